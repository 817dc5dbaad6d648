//! Load cases, the tension, and each pulley's own rating.

use super::*;
use crate::design::FurtherDuty;

fn message(design: &Design, code: Code) -> String {
    solved(design).findings().into_iter().find(|finding| finding.code == code).expect("the finding").message
}

fn advice(design: &Design, force_n: f64, age: BeltAge) -> Advice {
    let drive = drive(design);
    let span = drive.free_span(0).unwrap();
    let measured = measured(design, &drive, span, drive.frequency_hz(force_n, span.length_mm), age);
    assert_near(measured.force_n, force_n, 1e-9);
    measured.advice
}

/// The printout's 94.32 Hz stand for 1063 N, and 2123 N on the shafts.
#[test]
fn a_measured_frequency_gives_back_its_force() {
    let design = case("knitting-machine");
    let right = measured(&design, &drive(&design), drive(&design).free_span(0).unwrap(), 94.32, BeltAge::New);
    assert_near(right.force_n, 1063.4, 0.1);
    assert_near(right.shaft_loads_n[0], 2122.8, 0.2);
    assert_eq!(right.advice, Advice::Right { band_pct: 5.0, assumed: true });
    assert!(matches!(advice(&design, 1000.0, BeltAge::New), Advice::Tighten { .. }));
    assert!(matches!(advice(&design, 1000.0, BeltAge::RunIn), Advice::Slacken { .. }));
}

#[test]
fn a_measurement_never_contradicts_a_finding() {
    assert!(
        message(&case("hard-start"), Code::SpanGoesSlack)
            .contains("(case: starting). To prevent this, a tension of 1200 N")
    );
    assert_eq!(advice(&case("hard-start"), 1320.0, BeltAge::RunIn), Advice::TargetInDoubt);
    assert!(matches!(advice(&case("hard-start-taut"), 1320.0, BeltAge::RunIn), Advice::Right { .. }));
    assert_eq!(advice(&case("overloaded-tension"), 758.6, BeltAge::RunIn), Advice::TargetInDoubt);
    let ranged = [50.0, 100.0, 140.0].map(|force_n| advice(&case("speed-only"), force_n, BeltAge::RunIn));
    assert_eq!(ranged, [Advice::UnderLeast, Advice::InRange, Advice::OverMost]);
}

/// Gates's example has T = 1652 N: 1.0 to 1.1 times that new, and 0.7 to 0.8 times run in. Y is 105.73 lbf.
#[test]
fn gates_belts_have_their_own_band_and_test_force() {
    let design = case("gates-gt3");
    let is_right = |times: f64, age| {
        matches!(advice(&design, times * 1652.0, age), Advice::Right { assumed: false, .. })
    };
    assert_eq!(
        [0.99, 1.01, 1.09, 1.11].map(|times| is_right(times, BeltAge::New)),
        [false, true, true, false]
    );
    assert_eq!(
        [0.69, 0.71, 0.79, 0.81].map(|times| is_right(times, BeltAge::RunIn)),
        [false, true, true, false]
    );
    let (drive, span_mm) = (drive(&design), 756.98);
    let pluck = drive.pluck(drive.free_span(0).unwrap()).unwrap();
    assert_near(pluck.deflection_mm, span_mm / 64.0, 0.01);
    assert_near(pluck.test_force_new_n, (1734.7 + 470.31 * span_mm / 2400.0) / 16.0, 0.05);
    // Run in, it has under half the force, which is as its maker wants it.
    assert!(drive.cases[0].goes_slack() && !codes(&design).contains(&"span-goes-slack"));
}

#[test]
fn a_small_gates_belt_wants_a_service_factor_of_one_and_a_half() {
    let mut design = case("small-gt");
    design.service.load = design::LoadClass::Light;
    assert_near(drive(&design).governing().unwrap().factors.c2, 1.5, 0.0);
}

/// 300 Nm on 79.58 mm are 7540 N, and at rest 12 teeth of AT10 hold 73.5 N for each cm of width.
#[test]
fn a_polyurethane_belts_start_is_held_against_its_teeth_at_rest() {
    let with_width = |width_mm| {
        let mut design = case("synchroflex-at10");
        (design.belt.width_mm, design.service.c2) = (Some(width_mm), None);
        design
    };
    assert!(
        message(&with_width(85.0), Code::Overloaded)
            .contains("hold 7497 N, but 7540 N is required (case: starting)")
    );
    assert_eq!(solved(&with_width(86.0)).verdict(), Verdict::Pass);
    assert_near(drive(&with_width(86.0)).governing().unwrap().factors.c2, 1.6, 0.0);
}

/// 100 Nm are 2181.7 N at the driver's 91.67 mm, and 1402.5 N at the driven pulley's 142.60 mm.
#[test]
fn a_brake_at_the_driver_turns_the_tight_side_and_one_at_the_machine_does_not() {
    for (on_driven, force_n, tight_span) in [(false, 2181.7, 0), (true, 1402.5, 1)] {
        let mut design = case("knitting-machine");
        (design.service.braking_torque_nm, design.service.brake_on_driven) = (Some(100.0), on_driven);
        let cases = drive(&design).cases;
        assert_near(cases[1].force_n, force_n, 0.05);
        assert_eq!([cases[0].strand(1), cases[1].strand(tight_span)], [Strand::Tight; 2]);
    }
}

/// 40 Nm on the take-off's 71.30 mm are 1122 N, where it otherwise carries 7.4 N.
#[test]
fn a_brake_puts_its_whole_force_on_its_own_pulley() {
    let mut design = case("small-take-off");
    (design.service.braking_torque_nm, design.service.brake_on_driven) = (Some(40.0), true);
    assert!(message(&design, Code::Overloaded).contains("pulley 2"));
    design.pulleys[2].has_brake = true;
    assert_eq!(solved(&design).verdict(), Verdict::Pass);
}

#[test]
fn a_take_off_that_carries_too_much_for_its_own_size_governs() {
    let mut design = case("small-take-off");
    design.pulleys[1].share = Some(99.0);
    let rating = drive(&design).governing().unwrap().rating;
    assert_eq!((solved(&design).verdict(), rating.pulley, rating.part), (Verdict::Fail, 1, 0.5));
}

#[test]
fn a_typed_power_is_taken_first_and_the_rest_is_shared() {
    let powers = |typed: [Option<f64>; 3]| {
        let mut design = case("serpentine");
        design.pulleys[1..].iter_mut().zip(typed).for_each(|(pulley, kw)| pulley.power_kw = kw);
        let powers: Vec<_> = drive(&design)
            .turning
            .iter()
            .map(|wheel| (wheel.power_kw.unwrap() * 1e6).round() / 1e6)
            .collect();
        (powers, codes(&design).contains(&"shares-mismatch"))
    };
    assert_eq!(powers([Some(0.5), None, None]), (vec![2.0, 0.5, 1.0, 0.5], false));
    assert_eq!(powers([Some(0.2), Some(1.5), Some(0.3)]), (vec![2.0, 0.2, 1.5, 0.3], false));
    assert_eq!(powers([Some(0.2), Some(0.5), Some(0.3)]), (vec![2.0, 0.4, 1.0, 0.6], true));
    assert_eq!(powers([Some(3.0), None, None]), (vec![2.0, 2.0, 0.0, 0.0], true));
}

/// Side by side, two drivers put all the force into one span; by turns with the driven pulleys, half.
#[test]
fn drivers_that_add_their_pulls_are_rated_for_the_span_between() {
    let part = |roles: [Role; 4]| {
        let mut design = rotary("omega-8m", 30.0, [40, 40], 4.0, 1000.0);
        let corners = [(0.0, 0.0), (0.0, 300.0), (300.0, 300.0), (300.0, 0.0)];
        design.pulleys = corners
            .iter()
            .zip(roles)
            .map(|(&(x, y), role)| Pulley { role, ..Pulley::driver(40).at(x, y) })
            .collect();
        drive(&design).governing().unwrap().rating.part
    };
    assert_eq!(part([Role::Driver, Role::Driver, Role::Driven, Role::Driven]), 1.0);
    assert_eq!(part([Role::Driver, Role::Driven, Role::Driver, Role::Driven]), 0.5);
}

#[test]
fn the_duty_that_fares_worst_is_named_and_governs() {
    let mut design = case("further-duty");
    assert!(message(&design, Code::Overloaded).contains("(case: “Inching”)"));
    assert_eq!(drive(&design).governing_case(), Some(1));
    design.further_duties = vec![FurtherDuty::power("Too fast", 1.0, 12_000.0)];
    assert_eq!(solved(&design).verdict(), Verdict::Unrated);
}

/// The factor that is set takes the start out of the rating, but not out of the cords: 2000 · 130 / 61.12 N.
#[test]
fn the_cords_carry_the_start_whatever_the_service_factor() {
    let mut design = case("alpha-flex");
    (design.service.c2, design.service.starting_torque_nm) = (Some(1.3), Some(130.0));
    assert_near(drive(&design).cord.unwrap().force_n, 4254.2, 0.1);
    assert!(codes(&design).contains(&"cord-force"));
}

#[test]
fn a_wider_belt_is_tried_only_where_width_can_mend_the_fault() {
    let width = |change: fn(&mut Design)| {
        let mut design = case("knitting-machine");
        design.belt.width_mm = None;
        change(&mut design);
        drive(&design).width_mm
    };
    assert_eq!(
        [width(|_| {}), width(|d| d.service.ambient_c = Some(150.0)), width(|d| d.duty = Duty::Unknown)],
        [30.0, 30.0, 20.0]
    );
}

/// The body of 37 teeth of 8M is 92.85 − 2 · 3.2 = 86.45 mm across, and 1/1.6 of that is 54.03 mm.
#[test]
fn a_shaft_in_a_special_pulley_is_held_against_its_root() {
    let first = |bore_mm| {
        let mut design = rotary("omega-8m", 30.0, [37, 56], 1.0, 1000.0);
        design.pulleys[0].bore_mm = Some(bore_mm);
        codes(&design).into_iter().find(|code| ["bore", "thin-hub", "bore-unchecked"].contains(code))
    };
    assert_eq!([54.0, 54.1, 86.4, 86.5].map(first), [None, Some("thin-hub"), Some("thin-hub"), Some("bore")]);
}

#[test]
fn a_listed_size_with_no_known_hub_is_not_special() {
    let mut design = case("gates-gt3");
    (design.pulleys[0].bore_mm, design.pulleys[1].wheel) = (Some(120.0), Wheel::Toothed(80));
    assert!(!codes(&design).contains(&"made-to-order") && codes(&design).contains(&"thin-hub"));
}

/// 150 teeth meet 2 of the grooves of 60, and 3 of those of 45.
#[test]
fn a_tooth_that_meets_only_two_grooves_is_noted() {
    let is_noted = |teeth| {
        let mut design = case("paper-machine");
        design.pulleys[1].wheel = Wheel::Toothed(teeth);
        codes(&design).contains(&"same-teeth-meet")
    };
    assert!(is_noted(60) && !is_noted(45));
}
