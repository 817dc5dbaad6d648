use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use proptest::prelude::*;

use super::job::{Judgement, judge};
use super::*;
use crate::catalog::{Base, Catalog, OwnProduct};
use crate::design::{Design, Duty, Rotary, TakeUp, Target, TensionChoice, Wheel};
use crate::project::Project;
use crate::solver::{Basis, Drive, Verdict};
use crate::testing::{assert_near, case, drive, only, seeded, solved};
use crate::units::Style;

fn found(design: &Design, catalog: &Catalog) -> Comparison {
    search(&Project::of(design), catalog, &AtomicBool::new(false))
}

fn keys(drives: &[Found]) -> Vec<(String, [u32; 2])> {
    let mut keys: Vec<_> = drives
        .iter()
        .map(|d| (format!("{} {} {}", d.product.id, d.width_mm, d.belt_teeth), d.pulley_teeth))
        .collect();
    keys.sort();
    keys
}

proptest! {
    #![proptest_config(seeded(12))]

    /// Each case takes one product of a kind: listed, force-limited, rated by the tooth, with no
    /// lengths, with no pulleys, by torque, with an add-on, with its start checked alone. Two more
    /// stand beside it in one width, since products share their pairs.
    #[test]
    fn the_search_equals_plain_enumeration(
        id in prop::sample::select(vec!["omega-hp-5m", "delta-chain-8mdc", "alpha-v-8m", "omega-high-load-14m", "std-s5m", "zr-xh",
            "powergrip-gt3-3m", "poly-chain-gt2-8m", "synchroflex-at5"]),
        torque_nm in 1.0..25.0_f64,
        speed_rpm in prop_oneof![20.0..120.0, 500.0..3000.0],
        ratio in 0.5..2.5,
        tolerance in 1.0..10.0,
        centres in 100.0..300.0,
        limited: bool,
        starts_with in prop::option::of(1.0..4.0_f64),
    ) {
        let mut catalog = only(&[id, "std-s5m", "std-s14m"]);
        for other in catalog.products.iter_mut().filter(|product| product.id != id) {
            Arc::make_mut(other).record.widths.truncate(1);
        }
        let pitch = catalog.product(id).unwrap().pitch_mm();
        let mut design = case("knitting-machine");
        design.belt.product = id.into();
        design.duty = Duty::Rotary(Rotary { power_kw: None, torque_nm: Some(torque_nm * (pitch / 6.0).powi(3)), speed_rpm });
        design.service.starting_torque_nm = starts_with.map(|times| times * torque_nm * (pitch / 6.0).powi(3));
        design.tension = if limited { TensionChoice::Taut } else { TensionChoice::Maker };
        design.target = Target {
            speed_rpm: Some(speed_rpm / ratio),
            tolerance_pct: Some(tolerance),
            centre_mm: Some((centres * pitch / 5.0, centres * pitch / 3.5)),
            max_diameter_mm: limited.then_some(22.0 * pitch),
            max_width_mm: limited.then_some(8.0 * pitch),
            max_shaft_load_n: limited.then_some(40.0 * pitch * pitch),
..Target::default()
        };
        prop_assert_eq!(keys(&found(&design, &catalog).drives), keys(&enumeration::enumerate_near_the_speed(&design, &catalog)));
    }

    #[test]
    fn the_search_equals_enumeration_for_idler_layouts(
        name in prop::sample::select(vec!["back-idler", "pivot-idler", "serpentine"]),
        id in prop::sample::select(vec!["omega-d8m", "omega-hp-5m", "delta-chain-8mdc", "alpha-flex-8m"]),
        power_kw in 0.3..3.0_f64,
        slot_mm in prop::option::of(10.0..60.0_f64),
    ) {
        let mut design = case(name);
        design.duty = Duty::Rotary(Rotary { power_kw: Some(power_kw), torque_nm: None, speed_rpm: 1200.0 });
        design.slot_mm = slot_mm.map(|mm| (-mm, mm));
        let catalog = only(&[id, &design.belt.product]);
        prop_assert_eq!(keys(&found(&design, &catalog).drives), keys(&enumeration::enumerate(&design, &catalog)));
    }

    #[test]
    fn the_search_equals_enumeration_for_linear_axes(
        id in prop::sample::select(vec!["omega-linear-5m", "alpha-v-8m", "alpha-linear-8m", "zr-linear-h"]),
        mass_kg in 2.0..60.0_f64,
        max_diameter_mm in prop::option::of(60.0..200.0_f64),
    ) {
        let mut design = case("linear-axis");
        if let Duty::Linear(duty) = &mut design.duty {
            duty.mass_kg = Some(mass_kg);
        }
        design.target.max_diameter_mm = max_diameter_mm;
        let catalog = only(&[id, &design.belt.product]);
        let drives = found(&design, &catalog).drives;
        prop_assert!(!drives.is_empty());
        prop_assert_eq!(keys(&drives), keys(&enumeration::enumerate(&design, &catalog)));
    }
}

#[test]
fn the_printed_drive_is_found_and_every_adopted_drive_passes() {
    for name in ["knitting-machine", "back-idler", "serpentine", "linear-axis"] {
        let (design, present) = (case(name), solved(&case(name)).drive.unwrap());
        let comparison = found(&design, Catalog::built_in());
        let is_present = |d: &Found| {
            d.product.id == present.product.id
                && d.size() == present.size()
                && d.pulley_teeth[0] == present.wheels[0].teeth.unwrap()
        };
        assert!(comparison.drives.iter().any(is_present), "{name}");
        for index in Arrangement::new(&comparison.drives, &Filter::default(), Rank::Mass).best {
            let drive = &comparison.drives[index];
            let solution = solved(&drive.applied_to(&comparison.job));
            assert_eq!(
                judge(solution.drive.as_ref().unwrap(), &solution.findings),
                Judgement::MeetsTheJob,
                "{name}: {}",
                drive.size()
            );
            assert_near(solution.drive.unwrap().layout.centre_mm(), drive.centre_mm, 1e-6);
        }
    }
}

#[test]
fn with_no_target_the_present_ratio_and_centres_are_kept() {
    let target = found(&case("alpha-flex"), &only(&["alpha-flex-8m"])).job.target;
    assert_near(target.speed_rpm, 750.0, 1e-9);
    assert_near(target.centre_mm.unwrap().1, 1.1 * 655.29, 0.01);
}

#[test]
fn a_take_up_that_collides_is_cured_by_a_longer_belt() {
    let mut design = case("knitting-machine");
    // The pitch circles alone take 117 mm, and 608 mm of belt gives 117.2 mm.
    (design.pulleys[1].x_mm, design.belt.teeth, design.target) = (122.0, Some(76), Default::default());
    let solution = solved(&design);
    assert!(
        solution.findings.iter().any(|finding| matches!(finding, crate::solver::Finding::Collision { .. }))
    );
    let cures = cures(&solution, Catalog::built_in());
    assert!(cures.iter().any(|cure| matches!(cure.change, Change::BeltLength { teeth: 77.., .. })));
}

/// One product, and an own belt that starts from it and has its table.
fn with_an_own_copy(id: &str) -> Catalog {
    let own = OwnProduct {
        id: "own-a".into(),
        name: "A".into(),
        base: Base::Product(id.into()),
        rating: Catalog::built_in().product(id).unwrap().power_table().cloned(),
        tooth_force: None,
    };
    only(&[id]).with_own([&own])
}

#[test]
fn an_own_belt_does_not_count_on_the_stock_of_its_base() {
    let drives = found(&case("knitting-machine"), &with_an_own_copy("omega-hp-8m")).drives;
    let (owns, makers): (Vec<_>, Vec<_>) = drives.iter().partition(|drive| drive.product.own.is_some());
    let in_stock = makers.iter().find(|drive| drive.is_ex_stock()).unwrap();
    let twin = owns.iter().find(|drive| drive.hardware() == in_stock.hardware()).unwrap();
    assert!(twin.drawback_words().contains(&"ask the maker".into()), "{:?}", twin.drawback_words());
}

#[test]
fn an_own_table_takes_the_place_of_the_estimate() {
    let drives = found(&case("paper-machine"), &with_an_own_copy("omega-high-power-8m")).drives;
    assert!(!drives.is_empty() && drives.iter().all(|drive| drive.basis == Basis::Entered));
}

#[test]
fn the_unbeaten_are_those_that_no_other_beats() {
    let drives = found(&case("knitting-machine"), Catalog::built_in()).drives;
    let scores = |d: &Found| [d.volume_dm3, d.mass_kg.unwrap_or(1e9), d.shaft_load_n.unwrap(), -d.strength()];
    let beats = |a: &Found, b: &Found| {
        let gains = || scores(a).into_iter().zip(scores(b)).map(|(a, b)| b - a);
        gains().all(|gain| gain > -1e-9) && gains().any(|gain| gain > 1e-9)
    };
    let want: Vec<bool> =
        drives.iter().map(|drive| !drives.iter().any(|other| beats(other, drive))).collect();
    for rank in Rank::ALL.into_iter().filter(|&rank| rank != Rank::Merit) {
        assert_eq!(Arrangement::new(&drives, &Filter::default(), rank).unbeaten, want);
    }
    let filter = Filter { ex_stock: true, published: true, ..Filter::default() };
    let kept = Arrangement::new(&drives, &filter, Rank::Reserve).ranked;
    assert!(
        !kept.is_empty()
            && kept.iter().all(|&i| drives[i].is_ex_stock() && drives[i].basis == Basis::Published)
    );
    assert!(kept.is_sorted_by(|&a, &b| drives[a].service_factor >= drives[b].service_factor));
}

#[test]
fn where_nothing_fits_the_limit_and_the_nearest_miss_are_named() {
    let catalog = only(&["omega-high-power-8m"]);
    let words = |change: fn(&mut Design)| {
        let mut design = case("knitting-machine");
        change(&mut design);
        found(&design, &catalog).miss.unwrap().words(Style::default())
    };
    // The smallest pair that gives 1830 rpm ± 1 % is 22 and 34 teeth, 86.58 mm across.
    assert!(
        words(|d| d.target.max_diameter_mm = Some(80.0))
            .contains("the maximum diameter. Allow larger pulleys")
    );
    let strong = words(|d| {
        d.duty = Duty::Rotary(Rotary { power_kw: Some(500.0), torque_nm: None, speed_rpm: 2850.0 })
    });
    assert!(strong.contains("strength") && strong.contains("8M 85"), "{strong}");
    assert!(
        words(|d| d.target.centre_mm = Some((415.3, 415.4)))
            .contains("the centre distance. Try a wider range")
    );
}

#[test]
fn a_failing_drive_is_offered_cures_that_pass() {
    let mut design = case("knitting-machine");
    design.belt.product = "omega-hp-8m".into();
    let cures = cures(&solved(&design), Catalog::built_in());
    let labels: Vec<String> = cures.iter().map(|cure| cure.label(Style::default())).collect();
    assert_eq!([&labels[0], &labels[2]], ["Wider belt: 50 mm", "Other belt: OMEGA High Power 8M, 30 mm"]);
    assert!(labels[1].starts_with("Larger pulleys"));
    assert!(cures.iter().all(|cure| solved(&cure.design).verdict() == Verdict::Pass));

    let short = case("belt-too-short");
    assert!(matches!(
        super::cures(&solved(&short), Catalog::built_in())[0].change,
        Change::BeltLength { .. }
    ));
}

/// DELTA Chain table 4.1.1: 80 teeth at 1000 rpm carry 23.52 kW, times 5.17 for 62 mm.
#[test]
fn the_charts_come_from_the_ratings() {
    let product = Catalog::built_in().product("delta-chain-8mdc").unwrap();
    assert_near(
        charts::envelope(product).iter().find(|point| point[0] == 1000.0).map(|point| point[1]),
        23.52 * 5.17,
        1e-9,
    );
    let mut design = case("paper-machine");
    design.belt.width_mm = Some(21.0);
    let curve = charts::capacity(&design, product, Catalog::built_in());
    assert_near(curve.iter().find(|point| point[0] == 1450.0).map(|point| point[1]), 22.28, 0.005);
}

fn cured(design: &Design, label: &str) -> Design {
    let cures = cures(&solved(design), Catalog::built_in());
    cures.into_iter().find(|cure| cure.label(Style::default()).starts_with(label)).unwrap().design
}

#[test]
fn a_wider_belt_changes_nothing_but_the_width() {
    let mut design = case("knitting-machine");
    (design.pulleys[1].x_mm, design.slot_mm) = (400.0, Some((-30.0, 30.0)));
    let wide = design.clone();
    design.belt.width_mm = Some(20.0);
    assert_eq!(cured(&design, "Wider belt"), wide);
}

#[test]
fn reversing_the_wheels_keeps_a_belt_only_if_it_suits_them() {
    let mut design = case("serpentine");
    design.change(Project::reverse_order);
    assert_eq!(cured(&design, "Reverse"), case("serpentine"));
    design.belt.teeth = Some(240);
    assert!(solved(&cured(&design, "Reverse")).drive.unwrap().layout.travel_mm().abs() < 30.0);
}

/// Every drive that is found for a case without its target, as it would be adopted.
fn adopted(name: &str, change: fn(&mut Design)) -> Vec<(Design, Drive)> {
    let mut design = Design { target: Target::default(), ..case(name) };
    change(&mut design);
    let found = found(&design, Catalog::built_in());
    assert!(!found.drives.is_empty());
    let designs = found.drives.iter().map(|drive| drive.applied_to(&found.job));
    designs.map(|design| (design.clone(), crate::testing::drive(&design))).collect()
}

#[test]
fn a_pair_keeps_its_slot_and_its_locked_pulley() {
    let locked = |d: &mut Design| (d.take_up, d.pulleys[1].locked, d.pulleys[1].x_mm) = (None, true, 415.0);
    for (_, drive) in adopted("knitting-machine", locked) {
        assert_near(drive.layout.circles[1].centre.x, 415.0, 0.0);
    }
    let slotted = |d: &mut Design| (d.pulleys[1].x_mm, d.slot_mm) = (415.0, Some((-20.0, 5.0)));
    for (design, drive) in adopted("knitting-machine", slotted) {
        assert!(design.slot_mm.is_some() && (395.0..=420.0).contains(&drive.layout.centre_mm().unwrap()));
    }
}

#[test]
fn fixed_centres_take_a_belt_within_its_tolerance() {
    let fixed = |d: &mut Design| (d.take_up, d.pulleys[1].x_mm) = (Some(TakeUp::Fixed), 415.2);
    let drives = adopted("knitting-machine", fixed);
    assert!(drives.iter().any(|(_, drive)| drive.belt_name() == "OMEGA High Power 1200 8M 30"));
    drives.iter().for_each(|(_, drive)| assert_near(drive.layout.centre_mm(), 415.2, 1e-9));
}

#[test]
fn a_layout_keeps_its_shafts_and_their_speeds() {
    for (_, drive) in adopted("serpentine", |d| d.pulleys[3].wheel = Wheel::Toothed(47)) {
        assert!(drive.layout.travel_mm().abs() <= 0.05 * drive.length_mm().unwrap());
        for (wheel, teeth) in drive.turning.iter().zip([32.0, 28.0, 40.0, 47.0]) {
            assert_near(wheel.speed_rpm / (950.0 * 32.0 / teeth), 1.0, 0.02 + 1e-9);
        }
    }
}

#[test]
fn a_layout_gets_another_ratio_for_another_speed() {
    let drives = adopted("back-idler", |d| d.target.speed_rpm = Some(725.0));
    let halves = |drive: &Drive| [drive.wheels[0].teeth, drive.wheels[2].teeth] == [Some(36), Some(72)];
    assert!(drives.iter().any(|(_, drive)| drive.product.id == "omega-8m" && halves(drive)));
}

/// 40 and 64 teeth give 906 rpm; the present 36 would need a special pulley of 58.
#[test]
fn a_layout_is_offered_listed_pulleys_near_its_own() {
    let drives = adopted("back-idler", |d| d.target.speed_rpm = Some(900.0));
    assert!(drives.iter().any(|(_, drive)| [0, 2].map(|i| drive.wheels[i].teeth) == [Some(40), Some(64)]));
}

#[test]
fn fixed_centres_out_of_tolerance_are_offered_the_place_that_fits() {
    let mut design = case("knitting-machine");
    (design.take_up, design.pulleys[1].x_mm) = (Some(TakeUp::Fixed), 414.0);
    design.belt.stiffness_n = Some(1e6);
    let moved = cured(&design, "Bore the holes");
    // The printed centres are 415.22 mm, and the printed tension is 925 N. The belt has 150 N at its nominal length.
    assert_near(moved.pulleys[1].x_mm, 415.22 + (925.0 - 150.0) * 1200.0 / 1e6 / 2.0, 0.01);
    assert_eq!(moved.take_up, design.take_up);
}

#[test]
fn a_stated_need_leaves_drives_out_and_counts_them() {
    let catalog = only(&["alpha-flex-8m", "omega-8m", "omega-high-power-epdm-8m"]);
    let with = |change: fn(&mut Design)| {
        let mut design = case("alpha-flex");
        change(&mut design);
        found(&design, &catalog)
    };
    let all = with(|_| {}).drives;
    let count = |id: &str| all.iter().filter(|drive| drive.product.id == id).count();
    assert!(count("alpha-flex-8m") > 0 && count("omega-8m") > 0);
    // Only EPDM reaches 120 °C, and only High Power is antistatic as standard.
    let hot = with(|d| d.service.ambient_c = Some(120.0));
    let antistatic = with(|d| d.service.antistatic = true);
    for (found, need) in [(hot, StatedNeed::Temperature), (antistatic, StatedNeed::Antistatic)] {
        assert_eq!(found.drives.len(), count("omega-high-power-epdm-8m"));
        assert_eq!(
            found.costs.each().collect::<Vec<_>>(),
            [(need, count("alpha-flex-8m") + count("omega-8m"))]
        );
    }
    let too_hot = with(|d| d.service.ambient_c = Some(200.0));
    assert!(too_hot.drives.is_empty());
    assert_eq!(too_hot.miss.unwrap().obstacle, Obstacle::Need(StatedNeed::Temperature));

    let limited = with(|d| d.pulleys[0].max_load_n = Some(600.0));
    assert!(
        !limited.drives.is_empty() && limited.drives.iter().all(|drive| drive.shaft_load_n <= Some(600.0))
    );
    assert_eq!(limited.costs.each().next(), Some((StatedNeed::LoadLimit, all.len() - limited.drives.len())));
}

/// 1505.5 N need 57.5 Nm on 30 teeth of 8 mm, and 61.3 Nm on 32.
#[test]
fn an_axis_is_offered_only_what_its_motor_can_move() {
    let mut design = case("linear-axis");
    if let Duty::Linear(duty) = &mut design.duty {
        (duty.torque_nm, duty.switching_allowance) = (Some(60.0), 0.0);
    }
    let found = found(&design, &only(&["omega-hp-linear-8m", "alpha-linear-8m"]));
    assert_eq!(found.drives.iter().map(|drive| drive.pulley_teeth[0]).max(), Some(30));
    assert!(found.costs.each().any(|(need, _)| need == StatedNeed::MotorTorque));
}

#[test]
fn without_a_speed_the_search_asks_for_one() {
    assert_eq!(found(&case("no-load"), Catalog::built_in()).miss.unwrap().obstacle, Obstacle::NoSpeed);
}

#[test]
fn a_slack_span_is_cured_by_a_taut_belt() {
    assert_eq!(cured(&case("hoist"), "Raise the tension to 1651 N"), case("hoist-taut"));
    assert_eq!(cured(&case("hard-start"), "Raise the tension").tension, TensionChoice::Taut);
}

#[test]
fn on_fixed_centres_the_best_fit_leads_and_the_holes_go_where_the_tension_is_right() {
    let mut design = case("fixed-centres");
    design.target.centre_mm = Some((440.0, 470.0));
    let found = search(&Project::of(&design), Catalog::built_in(), &AtomicBool::new(false));
    let outside = |found: &Found, job| drive(&found.applied_to(job)).tensioning.fit_outside_limits().unwrap();
    let best = found.drives.iter().min_by_key(|drive| drive.merit()).unwrap();
    let parts: Vec<f64> = found.drives.iter().map(|each| outside(each, &found.job)).collect();
    assert!(
        parts.iter().all(|&part| outside(best, &found.job) < part + 0.1)
            && parts.iter().any(|&part| part > 0.5)
    );
    let tensioning = drive(&best.applied_to(&found.job)).tensioning;
    assert_near(tensioning.tension().unwrap().used_n, tensioning.makers_n.unwrap(), 0.01);
}
