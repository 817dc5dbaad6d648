//! What an application engineer would ask of the first drive.

use super::*;
use crate::catalog::IecMotor;
use crate::design::{Duty, Rotary, Start, TensionChoice};
use crate::jobs::near;
use crate::search::{GivenBelt, search};
use crate::solver::{Code, try_out};

fn first(design: &Design) -> Found {
    picks(design, Catalog::built_in()).swap_remove(0).found
}

fn all_drives(design: &Design, catalog: &Catalog) -> Vec<Found> {
    search(&Project::of(design), catalog, &AtomicBool::new(false)).drives
}

fn iec(power_kw: f64, speed_rpm: f64, start: Option<Start>) -> Motor {
    Motor { stated: Some(StatedMotor::Iec(IecMotor::new(power_kw, 4))), start, ..motor(power_kw, speed_rpm) }
}

fn codes(design: &Design) -> Vec<Code> {
    solved(design).findings.iter().map(Finding::code).collect()
}

#[test]
fn ordinary_jobs_lead_with_the_cheapest_common_belt_that_spares_the_motor() {
    // The lowest radial loads of frames 71, 90, 132S and 160L with four poles.
    for (power_kw, limit_n, ratio, centre_mm) in [
        (0.37, 320.0, 2.0, 250.0),
        (1.5, 660.0, 1.0, 400.0),
        (5.5, 1490.0, 1.6, 550.0),
        (15.0, 2450.0, 2.0, 700.0),
    ] {
        let job = pair(iec(power_kw, 1450.0, None), 1450.0 / ratio, near(centre_mm));
        let (cards, all) = (picks(&job, Catalog::built_in()), all_drives(&job, Catalog::built_in()));
        let (first, drive) = (&cards[0].found, solved(&cards[0].design).drive.unwrap());
        assert!(drive.shaft_loads[0].used_n <= limit_n && drive.running_load(0).unwrap().hypot() <= limit_n);
        assert!(!first.product.pulleys.own_groove && first.cost_index == 1.0, "{}", first.belt_name());
        let sound = all.iter().filter(|other| other.drawbacks == Drawbacks::NONE);
        assert!(
            sound.clone().count() > 0 && sound.clone().all(|other| other.cost >= first.cost * (1.0 - 1e-6))
        );
        assert!(cards.iter().all(|other| !other.found.beats(first)));
    }
}

#[test]
fn the_least_shaft_load_is_the_least_of_all_drives_with_no_warning() {
    for (power_kw, ratio, centre_mm) in [(0.75, 3.0, 390.0), (4.0, 1.5, 500.0), (22.0, 1.0, 800.0)] {
        let job = pair(iec(power_kw, 1450.0, None), 1450.0 / ratio, near(centre_mm));
        let sound = all_drives(&job, Catalog::built_in()).into_iter().filter(|drive| {
            drive.warnings == 0 && drive.listing != Listing::Announced && !drive.drawbacks.unused_teeth
        });
        let least_n = sound.filter_map(|drive| drive.shaft_load_n).fold(f64::MAX, f64::min);
        let cards = picks(&job, Catalog::built_in());
        let card = cards.iter().find(|pick| pick.why == Reason::LeastShaftLoad).unwrap();
        assert_near(card.found.shaft_load_n, least_n, 1e-5 * least_n);
    }
}

#[test]
fn a_belt_with_its_own_groove_leads_only_where_no_common_one_will_do() {
    let job = fixture("premium-first");
    assert!(!first(&job).product.pulleys.own_groove);
    let narrow = pair(motor(11.0, 730.0), 365.0, near(500.0));
    let narrow =
        narrow.to_builder().target(crate::Target { max_width_mm: Some(21.0), ..narrow.target }).draft();
    let catalog = only(&["omega-8m", "delta-chain-8mdc"]);
    assert!(all_drives(&narrow, &catalog).iter().all(|drive| drive.product.pulleys.own_groove));
    assert!(picks(&narrow, &catalog)[0].found.product.pulleys.own_groove);
}

#[test]
fn a_motor_that_is_not_named_is_spared_as_a_usual_one() {
    // Frame 280 takes 5150 N, and frame 80 takes 450 N.
    for (name, limit_n) in [("iec-75kw-bearing", 5150.0), ("h-belt-on-small-motor", 450.0)] {
        let strain = first(&fixture(name)).motor_strain.unwrap();
        assert!(strain.limit.assumed && strain.limit.n == limit_n && strain.load_n <= limit_n, "{name}");
    }
}

#[test]
fn a_gross_surplus_outweighs_stock() {
    assert!(first(&fixture("factor-21")).service_factor < Some(4.0 * 1.8));
}

#[test]
fn a_lift_leads_with_the_reserve_of_a_hoist() {
    assert!(first(&fixture("lift-medium")).service_factor >= Some(2.0));
}

#[test]
fn on_fixed_shafts_no_card_beats_the_first_in_every_figure() {
    let mut job = with_free_shaft(pair(motor(4.0, 2900.0), 5800.0, (250.0, 250.0)));
    job.take_up = Some(TakeUp::Fixed);
    let cards = picks(&job, Catalog::built_in());
    assert!(cards.len() > 1 && cards.iter().all(|other| !other.found.beats(&cards[0].found)));

    let compared =
        search(&Project::of(&job), Catalog::built_in(), &AtomicBool::new(false)).with_lead(&cards[0]);
    let all = Arrangement::new(&compared.drives, &Filter::default(), Rank::Merit);
    let top =
        &compared.drives[all.led_by(compared.lead(), &compared.drives).folded(&compared.drives).best[0]];
    assert!(top.is_same_drive(&cards[0].found) && compared.choice(top) == cards[0].choice);
}

#[test]
fn a_hard_start_is_not_met_with_a_tension_that_overloads_the_motor() {
    // Taut for 2.5 times 484 Nm, 5150 N on the shaft would take a pulley of 517 mm.
    let job = pair(iec(75.0, 1480.0, Some(Start::DirectOnLine)), 740.0, near(1100.0));
    let card = picks(&job, Catalog::built_in()).swap_remove(0);
    assert_eq!(card.design.tension, TensionChoice::Maker);
    assert!(
        !codes(&card.design).contains(&Code::MotorBearing)
            && codes(&card.design).contains(&Code::SpanGoesSlack)
    );
}

#[test]
fn a_card_takes_the_start_that_it_names_and_no_more() {
    let job = pair(iec(5.5, 1455.0, Some(Start::Soft)), 900.0, near(550.0));
    for Pick { mut design, found, greatest_start_nm, .. } in picks(&job, Catalog::built_in()) {
        let verdicts = [1.0, 1.01].map(|times| {
            design.service.starting_torque_nm = greatest_start_nm.map(|nm| times * nm);
            try_out(&design, &found.product, Catalog::built_in(), Placement::TakenUp).verdict()
        });
        assert_eq!(verdicts, [Verdict::Pass, Verdict::Fail], "{}", found.belt_name());
    }
}

#[test]
fn with_no_load_pulleys_are_found_for_a_given_belt() {
    let mut job = pair(motor(1.0, 1000.0), 500.0, (0.0, 300.0));
    job.duty = Duty::Rotary(Rotary { power_kw: None, torque_nm: None, speed_rpm: 1000.0 });
    let belt = GivenBelt { products: vec!["omega-5m".into()], teeth: Some(120), width_mm: Some(15.0) };
    let filter = Filter { belt: Some(belt), ..Filter::default() };
    let cards =
        recommend(&Project::of(&job), Catalog::built_in(), &filter, &AtomicBool::new(false)).picks.unwrap();
    for Pick { found, design, greatest_start_nm, .. } in cards {
        assert_eq!((found.size().as_str(), 2 * found.pulley_teeth[0]), ("600 5M 15", found.pulley_teeth[1]));
        assert_eq!(
            (found.service_factor, greatest_start_nm, solved(&design).verdict()),
            (None, None, Verdict::Unrated)
        );
    }
    assert!(!all_drives(&job, &only(&["omega-5m"])).is_empty());
}

#[test]
fn a_search_tells_its_progress_and_its_best_drives_so_far() {
    let job = shafts(motor(3.0, 960.0), Rotation::Clockwise, [(300.0, 120.0, 640.0), (450.0, -80.0, 480.0)]);
    let mut told = Vec::new();
    let mut observer = |part: f32, so_far: &dyn Fn() -> Option<Shortlist>| {
        told.push((part, so_far().map(|list| list.picks.unwrap().swap_remove(0).found.merit())))
    };
    let (catalog, cancel) = (only(&["omega-hp-8m"]), AtomicBool::new(false));
    let list = recommend_observed(&Project::of(&job), &catalog, &Filter::default(), &cancel, &mut observer);
    assert!(told.iter().all(|(part, _)| (0.0..=1.0).contains(part)));
    let merits: Vec<_> = told.into_iter().filter_map(|(_, merit)| merit).collect();
    assert!(merits.is_sorted_by(|a, b| a >= b));
    assert_eq!(merits.last(), Some(&list.picks.unwrap()[0].found.merit()));
}

/// A 5.5 kW motor with four poles has a shaft of 38 mm.
#[test]
fn with_no_motor_named_the_first_drive_takes_the_usual_motors_shaft() {
    let job = pair(motor(5.5, 1450.0), 906.0, near(370.0));
    let mut design = picks(&job, Catalog::built_in()).swap_remove(0).design;
    design.pulleys[0].bore_mm = Some(38.0);
    assert!(!codes(&design).contains(&Code::Bore));
}

/// The usual motor's shaft of 55 mm fits no small pulley that is in stock, but for the widest of 14M.
#[test]
fn a_needlessly_double_sided_belt_does_not_lead_by_being_in_stock() {
    let first = picks(&case("knitting-machine"), Catalog::built_in()).swap_remove(0);
    assert!(!first.found.drawbacks.unused_teeth);
}
