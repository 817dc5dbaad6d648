mod advice;
mod routes;
mod stages;

use proptest::prelude::*;

use super::tensioner::Site;
use super::*;
use crate::design::{LoadClass, PrimeMover, Role, Rotation, StatedMotor, TakeUp, Wheel};
use crate::geometry::Point;
use crate::jobs::{Conditions, DrivenShaft, Motor, PairJob, ShaftsJob};
use crate::project::Project;
use crate::search::enumeration::enumerate_near_the_speed;
use crate::search::job::{Judgement, judge};
use crate::search::{Arrangement, Drawbacks, Rank};
use crate::solver::{Finding, Placement, Strand, Trial, Verdict, try_out};
use crate::testing::{assert_near, case, fixture, motor, only, seeded, solved};

const CONDITIONS: Conditions =
    Conditions { name: "", load: LoadClass::Medium, prime_mover: PrimeMover::Uniform, hours_per_day: 8.0 };

fn pair(motor: Motor, output_rpm: f64, centre_mm: (f64, f64)) -> Design {
    let job = PairJob {
        motor,
        conditions: CONDITIONS,
        output_rpm,
        tolerance_pct: None,
        driven_shaft_mm: None,
        centre_mm,
        room: Default::default(),
    };
    job.design().unwrap()
}

/// The same pair with its motor fixed at the origin, and its driven shaft free.
fn with_free_shaft(mut pair: Design) -> Design {
    (pair.pulleys[1].x_mm, pair.pulleys[0].x_mm) = (-pair.pulleys[0].x_mm, 0.0);
    (pair.pulleys[0].floating, pair.pulleys[1].floating) = (false, true);
    pair
}

/// Each shaft's x, y and speed.
fn shafts(motor: Motor, rotation: Rotation, shafts: [(f64, f64, f64); 2]) -> Design {
    let shaft = |(x, y, speed_rpm)| DrivenShaft {
        is_reversed: false,
        name: String::new(),
        at: Point::new(x, y),
        speed_rpm,
        power_kw: None,
        shaft_mm: None,
    };
    let shafts = shafts.map(shaft).to_vec();
    ShaftsJob {
        motor,
        motor_at: Point::ZERO,
        rotation,
        conditions: CONDITIONS,
        tolerance_pct: None,
        shafts,
        room: Default::default(),
    }
    .design()
    .unwrap()
}

fn picks(design: &Design, catalog: &Catalog) -> Vec<Pick> {
    recommend(&Project::of(design), catalog, &Filter::default(), &AtomicBool::new(false))
        .picks
        .unwrap_or_default()
}

fn assert_first_is_best(design: &Design, catalog: &Catalog, all: &[Found]) {
    let (first, best) =
        (picks(design, catalog).into_iter().next(), all.iter().min_by_key(|drive| drive.merit()));
    assert_eq!(first.is_some(), best.is_some());
    if let Some((Pick { found, .. }, best)) = first.zip(best) {
        assert!(
            found.merit() == best.merit() || (best.drawbacks != Drawbacks::NONE && found.beats(best)),
            "{} against {}",
            found.belt_name(),
            best.belt_name()
        );
    }
}

/// Every three listed pulleys that give the speeds, with every listed belt and every place for a tensioner.
fn enumerate_three_shafts(design: &Design, catalog: &Catalog) -> Vec<Found> {
    let (brief, mut all) = (Brief::new(&Project::of(design), catalog), Vec::new());
    let mut trial = brief.job.clone();
    for (product, width_mm) in
        catalog.products.iter().flat_map(|product| product.widths_mm().map(move |mm| (product, mm)))
    {
        let sizes = product.pulley_teeth(width_mm);
        for (&a, &b, &c) in sizes
            .iter()
            .flat_map(|a| sizes.iter().map(move |b| (a, b)))
            .flat_map(|(a, b)| sizes.iter().map(move |c| (a, b, c)))
        {
            let turns_right = |wheel, teeth: u32| {
                let rpm = brief.speed_rpm(0).unwrap() * f64::from(a) / f64::from(teeth);
                (rpm / brief.speed_rpm(wheel).unwrap() - 1.0).abs() <= 0.02 + 1e-12
            };
            if !(turns_right(1, b) && turns_right(2, c)) {
                continue;
            }
            trial
                .pulleys
                .iter_mut()
                .zip([a, b, c])
                .for_each(|(pulley, teeth)| pulley.wheel = Wheel::Toothed(teeth));
            (trial.belt.width_mm, trial.belt.teeth) = (Some(width_mm), None);
            let Some(site) =
                Site::new(&trial, &try_out(&trial, product, catalog, Placement::AsEntered).drive, catalog)
            else {
                continue;
            };
            for (belt, place) in
                product.listed().iter().flat_map(|belt| (0..site.place_count()).map(|place| (belt.0, place)))
            {
                trial.belt.teeth = Some(belt);
                let Some(design) = site.tensioned(place, &trial, product, catalog) else { continue };
                let Trial { drive, findings } = try_out(&design, product, catalog, Placement::TakenUp);
                if judge(&drive, &findings) == Judgement::MeetsTheJob {
                    all.extend(Found::new(&design, &design.target, &drive, &findings));
                }
            }
        }
    }
    all
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn the_first_recommendation_is_the_best_of_every_pair(
        ids in prop::sample::subsequence(vec!["omega-5m", "omega-d5m", "omega-hp-5m", "delta-chain-8mdc", "std-s5m", "zr-l", "synchroflex-at5"], 2),
        power_kw in prop_oneof![0.02..0.3, 0.3..4.0],
        speed_rpm in 300.0..3000.0,
        ratio in 0.6..3.0_f64,
        centres in 120.0..500.0,
        spread in prop::sample::select(vec![1.2, 4.0]),
        shaft_mm in prop::option::of(prop::sample::select(vec![14.0, 19.0, 24.0, 27.0])),
    ) {
        let design = pair(Motor { shaft_mm, ..motor(power_kw, speed_rpm) }, speed_rpm / ratio, (centres, spread * centres));
        let catalog = only(&ids);
        assert_first_is_best(&design, &catalog, &enumerate_near_the_speed(&design, &catalog));
    }

    #[test]
    fn the_first_recommendation_is_the_best_of_every_three_shafts(
        id in prop::sample::select(vec!["omega-5m", "omega-hp-8m", "zr-l"]),
        power_kw in 0.2..2.0,
        rotation in prop::sample::select(vec![Rotation::Clockwise, Rotation::CounterClockwise]),
        (x, y) in (180.0..320.0, 90.0..220.0),
        ratios in prop::sample::select(vec![(1.5, 2.0), (1.0, 1.25), (2.0, 1.2)]),
    ) {
        let design = shafts(motor(power_kw, 960.0), rotation, [(x, y, 960.0 / ratios.0), (x + 120.0, -80.0, 960.0 / ratios.1)]);
        let catalog = only(&[id]);
        assert_first_is_best(&design, &catalog, &enumerate_three_shafts(&design, &catalog));
    }
}

#[test]
fn ordinary_jobs_lead_with_no_drawback_and_every_reason_holds() {
    for (power_kw, ratio, centre_mm) in
        [(0.37, 2.0, 200.0), (1.5, 3.0, 350.0), (5.5, 1.6, 550.0), (15.0, 1.0, 600.0), (45.0, 2.5, 1000.0)]
    {
        let picks = picks(
            &pair(motor(power_kw, 1450.0), 1450.0 / ratio, crate::jobs::near(centre_mm)),
            Catalog::built_in(),
        );
        assert!(picks[0].found.drawbacks == Drawbacks::NONE && picks.len() >= 3, "{power_kw} kW");
        for (place, pick) in picks.iter().enumerate() {
            let solution = solved(&Design::from_ron(&pick.design.to_ron()).unwrap());
            assert_eq!(solution.verdict(), Verdict::Pass);
            assert_near(solution.drive.unwrap().peak_shaft_load_n(), pick.found.shaft_load_n.unwrap(), 1e-6);
            assert!(
                picks.iter().all(|other| pick.why.holds(&pick.found, &other.found, 0.0)),
                "{:?}",
                pick.why
            );
            assert!(picks[..place].iter().all(|other| other.found.hardware() != pick.found.hardware()));
            assert!(pick.also_as.iter().all(|other| other.hardware() == pick.found.hardware()));
        }
    }
}

#[test]
fn a_tensioner_stands_on_a_slack_span_and_its_slot_is_long_enough() {
    for rotation in [Rotation::Clockwise, Rotation::CounterClockwise] {
        let picks = picks(
            &shafts(motor(3.0, 960.0), rotation, [(300.0, 120.0, 640.0), (450.0, -80.0, 480.0)]),
            Catalog::built_in(),
        );
        assert!(picks.len() >= 3);
        for Pick { design, found, .. } in picks {
            let (drive, idler) = (solved(&design).drive.unwrap(), design.first(Role::Idler).unwrap());
            assert_eq!(drive.steady_case().unwrap().strand(idler), Strand::Slack);
            let ((least, most), allowance) = (design.slot_mm.unwrap(), drive.allowance);
            assert!(
                allowance.tensioned_at.unwrap() <= most
                    && (found.drawbacks.hard_to_fit || allowance.fitting_at.is_none_or(|at| least <= at))
            );
        }
    }
}

#[test]
fn no_pulley_is_smaller_than_nema_allows() {
    // Gates 17195, p. 8: 3.4 in for 10 hp at 1750 rpm. The belt alone would run on 22 teeth, which is 2.2 in.
    let nema = Motor { stated: Some(StatedMotor::Nema { hp: 10.0 }), ..motor(7.457, 1750.0) };
    for pick in picks(&pair(nema, 875.0, (400.0, 500.0)), Catalog::built_in()) {
        assert!(solved(&pick.design).drive.unwrap().wheels[0].part.outside_mm >= 3.4 * 25.4);
    }
}

#[test]
fn grades_of_one_drive_share_a_row_and_few_rows_have_a_star() {
    let drives =
        search(&Project::of(&case("knitting-machine")), Catalog::built_in(), &AtomicBool::new(false)).drives;
    let Arrangement { best, also_as, unbeaten, .. } =
        Arrangement::new(&drives, &Filter::default(), Rank::Merit).folded(&drives);
    for (place, &row) in best.iter().enumerate() {
        assert!(best[..place].iter().all(|&other| drives[other].hardware() != drives[row].hardware()));
        assert!(also_as[&row].iter().all(|&other| drives[other].hardware() == drives[row].hardware()));
    }
    assert!(also_as.values().any(|others| !others.is_empty()));
    assert!(3 * best.iter().filter(|&&row| unbeaten[row]).count() <= best.len());
}

#[test]
fn a_small_motor_on_long_centres_gets_a_small_belt() {
    for (power_kw, shaft_mm) in [(0.18, 11.0), (0.37, 14.0)] {
        let motor = Motor { shaft_mm: Some(shaft_mm), ..motor(power_kw, 2900.0) };
        let picks = picks(&pair(motor, 1450.0, crate::jobs::near(700.0)), Catalog::built_in());
        assert!(picks[0].found.shaft_load_n < Some(250.0), "{}", picks[0].found.belt_name());
    }
}

#[test]
fn with_a_tensioner_too_stock_belts_and_plain_grades_lead() {
    let job = fixture("four-shafts");
    let picks = picks(&job, Catalog::built_in());
    assert_eq!(picks[0].found.drawbacks, crate::search::merit::Drawbacks::NONE);
    for pick in picks {
        assert!(pick.also_as.iter().all(|other| other.drawbacks >= pick.found.drawbacks));
    }
}

/// Whether a drive would count as one for the machine of `job`, if it were kept beside it.
fn has_the_shafts_of(drive: &Design, job: &Design) -> bool {
    let alternatives = vec![crate::design::Alternative { name: String::new(), design: job.clone() }];
    let project = Project::of(&Design { alternatives, ..drive.clone() });
    // A job's own stand-in drive may have a shaft take up.
    matches!(project.difference_of(0), None | Some(crate::project::Difference::Moves { .. }))
        && !project.has_own_machine(0)
}

/// One tensioner cannot wrap the middle one of three shafts in a line by 60°.
fn passes_with_its_wraps(design: &Design) -> bool {
    let solution = solved(design);
    let is_allowed = |finding: &Finding| match finding {
        Finding::Resonance { .. } | Finding::IdlerInTightSpan { .. } => true,
        other => other.severity() == crate::Severity::Note,
    };
    solution.verdict() == Verdict::Pass && solution.findings.iter().all(is_allowed)
}

#[test]
fn idlers_lead_the_belt_round_the_middle_one_of_shafts_in_a_line() {
    for middle_y in [0.0, 20.0] {
        let job = shafts(
            motor(4.0, 1440.0),
            Rotation::CounterClockwise,
            [(300.0, middle_y, 720.0), (600.0, 0.0, 1800.0)],
        );
        let Pick { design, .. } = picks(&job, &only(&["omega-hp-8m"])).swap_remove(0);
        assert!(passes_with_its_wraps(&design));
        assert!(has_the_shafts_of(&design, &job));
    }
}

#[test]
fn shafts_in_a_line_get_their_tensioner_on_the_slack_span_in_either_rotation() {
    for rotation in [Rotation::Clockwise, Rotation::CounterClockwise] {
        for (x, y) in [(300.0, 0.0), (-300.0, 0.0), (180.0, -240.0)] {
            let job = shafts(motor(4.0, 1440.0), rotation, [(2.0 * x, 2.0 * y, 1800.0), (x, y, 720.0)]);
            let Pick { design, found, .. } = picks(&job, &only(&["omega-hp-8m"])).swap_remove(0);
            assert!(passes_with_its_wraps(&design), "{rotation:?} {x}");
            assert!(!found.drawbacks.off_slack_span && has_the_shafts_of(&design, &job));
        }
    }
}

#[test]
fn the_speed_error_is_that_of_the_shaft_that_is_furthest_off() {
    let job = shafts(motor(2.0, 1440.0), Rotation::Clockwise, [(300.0, 200.0, 720.0), (500.0, -80.0, 950.0)]);
    let picks = picks(&job, &only(&["omega-hp-8m"]));
    assert!(!picks.is_empty());
    for Pick { design, found, .. } in picks {
        let teeth = |pulley: &crate::design::Pulley| f64::from(pulley.wheel.teeth().unwrap());
        let errors = design.pulleys.iter().filter_map(|pulley| {
            let wanted_rpm = pulley.wanted_rpm?;
            Some((1440.0 * teeth(&design.pulleys[0]) / teeth(pulley) / wanted_rpm - 1.0).abs())
        });
        assert_near(found.speed_error_pct.unwrap().abs(), 100.0 * errors.fold(0.0, f64::max), 1e-9);
    }
}

#[test]
fn a_typed_slot_and_its_place_stay_as_they_are() {
    let mut job = with_free_shaft(pair(motor(7.5, 1460.0), 730.0, (540.0, 660.0)));
    job.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 0.0 });
    job.slot_mm = Some((-40.0, 30.0));
    let picks = picks(&job, Catalog::built_in());
    assert!(picks.len() > 1);
    for Pick { design, found, .. } in picks {
        assert_eq!((design.pulleys[1].x_mm, design.slot_mm), (600.0, job.slot_mm));
        assert!((560.0..=630.0).contains(&found.centre_mm));
    }
}

#[test]
fn a_shaft_stays_on_its_typed_slide_or_arc() {
    let mut job = with_free_shaft(pair(motor(4.0, 1440.0), 720.0, crate::jobs::near(450.0)));
    job.pulleys[1].y_mm = 100.0;
    let slide = TakeUp::Slide { pulley: 2, angle_deg: 0.0 };
    let pivot = TakeUp::Pivot { pulley: 2, x_mm: 450.0, y_mm: -100.0 };
    let offs: [fn(Point) -> f64; 2] =
        [|at| at.y - 100.0, |at| at.distance(Point::new(450.0, -100.0)) - 200.0];
    for (take_up, off_mm) in [slide, pivot].into_iter().zip(offs) {
        job.take_up = Some(take_up);
        let catalog = only(&["omega-hp-8m"]);
        let compared = search(&Project::of(&job), &catalog, &AtomicBool::new(false));
        let rows = compared
            .drives
            .iter()
            .map(|found| (Project::of(&job).design_with(&compared.choice(found)), found.centre_mm));
        let cards = picks(&job, &catalog).into_iter().map(|pick| (pick.design, pick.found.centre_mm));
        let all: Vec<_> = rows.chain(cards).collect();
        assert!(all.len() > 10);
        for (design, centre_mm) in all {
            let place = design.pulleys[1].position();
            assert_near(off_mm(place), 0.0, 1e-3);
            assert_near(place.distance(Point::ZERO), centre_mm, 1e-3);
            assert!(place.y > 0.0 && has_the_shafts_of(&design, &job));
        }
    }
}

#[test]
fn two_pulleys_are_offered_no_double_sided_belt() {
    for (power_kw, speed_rpm, output_rpm, centre_mm) in
        [(0.37, 1380.0, 2760.0, 175.0), (5.5, 2900.0, 1160.0, 407.0), (45.0, 1450.0, 2900.0, 1120.0)]
    {
        let job = pair(motor(power_kw, speed_rpm), output_rpm, crate::jobs::near(centre_mm));
        let picks = picks(&job, Catalog::built_in());
        assert!(picks.len() > 1 && picks.iter().all(|pick| !pick.found.product.profile.double_sided));
    }
}

#[test]
fn no_drive_is_offered_with_more_warnings_than_the_first() {
    let nema =
        Motor { stated: Some(StatedMotor::Nema { hp: 10.0 }), shaft_mm: Some(38.0), ..motor(7.5, 1750.0) };
    let picks = picks(&pair(nema, 700.0, crate::jobs::near(450.0)), Catalog::built_in());
    assert!(picks.len() > 1 && picks.iter().all(|pick| pick.found.warnings == 0));
}

#[test]
fn a_light_job_does_not_lead_with_a_belt_ten_times_too_strong() {
    for (power_kw, speed_rpm, ratio, centre_mm) in [(0.37, 1400.0, 2.0, 400.0), (2.0, 2850.0, 1.56, 550.0)] {
        let job = pair(motor(power_kw, speed_rpm), speed_rpm / ratio, crate::jobs::near(centre_mm));
        let first = picks(&job, Catalog::built_in()).swap_remove(0).found;
        assert!(first.service_factor < Some(6.4), "{}: {:?}", first.belt_name(), first.service_factor);
    }
}

#[test]
fn powers_that_do_not_add_up_are_told_before_any_belt_is_tried() {
    let mut job =
        shafts(motor(2.5, 960.0), Rotation::Clockwise, [(300.0, 120.0, 640.0), (450.0, -80.0, 480.0)]);
    (job.pulleys[1].power_kw, job.pulleys[2].power_kw) = (Some(2.0), Some(1.0));
    let cancelled = AtomicBool::new(true);
    let none =
        recommend(&Project::of(&job), Catalog::built_in(), &Filter::default(), &cancelled).picks.unwrap_err();
    assert!(none.words(Default::default()).contains("add up to 3.00 kW, but the motor gives only 2.50 kW"));
}

#[test]
fn a_take_up_beyond_its_slot_is_cured_by_a_longer_slot() {
    let job = shafts(motor(3.0, 960.0), Rotation::Clockwise, [(300.0, 120.0, 640.0), (450.0, -80.0, 480.0)]);
    let mut design = picks(&job, &only(&["omega-hp-8m"])).swap_remove(0).design;
    design.slot_mm = design.slot_mm.map(|(from, _)| (from - 10.0, from - 5.0));
    let solution = solved(&design);
    assert_eq!(solution.verdict(), Verdict::Fail);
    let cures = crate::search::cures(&solution, Catalog::built_in());
    let cure =
        cures.iter().find(|cure| matches!(cure.change, crate::search::Change::LongerSlot { .. })).unwrap();
    assert!(cure.design.belt == design.belt && cure.side_effects.is_empty());
    assert_eq!(solved(&cure.design).verdict(), Verdict::Pass);
}

#[test]
fn a_tensioner_is_placed_anew_for_a_shaft_that_has_moved() {
    let job = shafts(motor(3.0, 960.0), Rotation::Clockwise, [(300.0, 120.0, 640.0), (450.0, -80.0, 480.0)]);
    let mut design = picks(&job, &only(&["omega-hp-8m"])).swap_remove(0).design;
    let shaft = design.shafts().last().unwrap();
    design.pulleys[shaft].move_to(Point::new(600.0, -200.0));
    assert_eq!(solved(&design).verdict(), Verdict::Fail);
    let is_new =
        |cure: &crate::search::Cure| cure.change == crate::search::Change::NewTensioner { replaces: true };
    let cure = crate::search::cures(&solved(&design), Catalog::built_in()).into_iter().find(is_new).unwrap();
    let cured = solved(&cure.design);
    assert_eq!(cured.verdict(), Verdict::Pass);
    let circles = &cured.drive.as_ref().unwrap().layout.circles;
    let places: Vec<(f64, f64)> = cure.design.shafts().map(|wheel| circles[wheel].centre.into()).collect();
    assert_eq!(places, [(0.0, 0.0), (300.0, 120.0), (600.0, -200.0)]);

    // One that the designer has moved is theirs.
    design.pulleys.iter_mut().for_each(|pulley| pulley.placed = false);
    assert!(with_new_tensioner(&Project::of(&design), Catalog::built_in()).is_none());
}
