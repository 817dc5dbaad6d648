//! Typed values and odd placings that must not let a drive pass.

use super::*;
use crate::design::FurtherDuty;
use crate::geometry::Side;

/// It is rated for 2856 N.
fn pair() -> Design {
    let mut design = case("knitting-machine");
    design.duty = Duty::Rotary(Rotary { power_kw: Some(4.0), torque_nm: None, speed_rpm: 1450.0 });
    (design.belt.product, design.target) = ("omega-hp-8m".into(), design::Target::default());
    design
}

fn with_take_off() -> Design {
    let mut design = pair();
    design.belt.teeth = None;
    design.pulleys.push(Pulley { power_kw: Some(0.055), ..Pulley::driven(32).at(200.0, -300.0) });
    design
}

fn verdict(design: &Design) -> Verdict {
    solved(design).verdict()
}

#[test]
fn a_typed_service_factor_does_not_excuse_a_start() {
    let mut design = pair();
    design.service.c2 = Some(1.5);
    // On 91.67 mm, these are 2618 N and 8727 N.
    for (torque_nm, expected) in [(120.0, Verdict::Pass), (400.0, Verdict::Fail)] {
        design.service.starting_torque_nm = Some(torque_nm);
        assert_eq!(verdict(&design), expected);
    }
}

#[test]
fn a_start_is_not_rated_at_a_further_duty_s_speed() {
    let mut design = pair();
    design.service.starting_torque_nm = Some(120.0);
    design.further_duties.push(FurtherDuty::power("fast", 1.0, 5000.0));
    assert!(!codes(&design).contains(&"overloaded"));
}

#[test]
fn a_brake_on_a_small_take_off_is_held_by_force_and_leaves_the_most_tension_alone() {
    let mut design = with_take_off();
    let most_n = drive(&design).tensioning.most_n;
    design.pulleys[2].has_brake = true;
    for (torque_nm, expected) in [(20.0, Verdict::Pass), (200.0, Verdict::Fail)] {
        design.service.braking_torque_nm = Some(torque_nm);
        assert_eq!((verdict(&design), drive(&design).tensioning.most_n), (expected, most_n));
    }
    design.pulleys[2] = Pulley { has_brake: true, ..Pulley::idler(Wheel::Toothed(32), Side::Inside) };
    assert!(design.validate().is_err());
}

#[test]
fn an_axis_s_brake_acts_on_its_own_pulley() {
    let mut design = case("hoist-taut");
    design.pulleys[1] = Pulley::driven(28).at(design.pulleys[1].x_mm, 0.0);
    (design.service.braking_torque_nm, design.service.brake_on_driven) = (Some(200.0), true);
    let force_n = drive(&design).cases.iter().map(|case| case.force_n).fold(0.0, f64::max);
    assert_near(force_n, 2000.0 * 200.0 * std::f64::consts::PI / (28.0 * 8.0), 1e-6);
}

#[test]
fn a_pulley_that_takes_more_than_the_duty_fails() {
    let mut design = pair();
    design.pulleys[1].power_kw = Some(40.0);
    assert_eq!((verdict(&design), codes(&design)[0]), (Verdict::Fail, "shares-mismatch"));
}

#[test]
fn a_tension_far_out_of_its_range_fails() {
    for force_n in [1.0, 50_000.0] {
        assert_eq!(verdict(&Design { tension: TensionChoice::Force(force_n), ..pair() }), Verdict::Fail);
    }
}

#[test]
fn two_teeth_in_a_clamp_do_not_hold_a_hoist() {
    let mut design = case("servo-lift");
    let Duty::Linear(duty) = &mut design.duty else { panic!("the case is an axis") };
    // 2 · 3.64 N/mm · 32 mm are 233 N, and the weight alone is 245 N.
    duty.clamp_teeth = Some(2);
    assert_eq!((verdict(&design), codes(&design)[0]), (Verdict::Fail, "clamp-teeth"));
}

#[test]
fn a_brake_is_held_against_the_fastest_duty_too() {
    let mut design = pair();
    // 2618 N are within the rating at 1450 rpm, and not at 5000.
    design.service.braking_torque_nm = Some(120.0);
    assert_eq!(verdict(&design), Verdict::Pass);
    design.further_duties.push(FurtherDuty::power("fast", 1.0, 5000.0));
    assert_eq!(codes(&design)[0], "overloaded");
}

#[test]
fn a_motor_that_holds_its_load_only_with_its_starting_torque_is_warned_of() {
    let mut design = case("servo-lift");
    let Duty::Linear(duty) = &mut design.duty else { panic!("the case is an axis") };
    (duty.torque_nm, design.service.starting_torque_nm) = (Some(1.5), Some(3.5));
    assert_eq!((verdict(&design), codes(&design)[0]), (Verdict::Pass, "weak-motor"));
}

#[test]
fn a_heavy_wheel_enters_the_cases_and_the_frequency() {
    let mut design = case("servo-lift");
    design.pulleys[1].inertia_kg_m2 = Some(0.02);
    // On a radius of 25.46 mm that is 30.84 kg, and the belt has 0.44 kg.
    assert_near(drive(&design).cases[0].force_n, 390.25 + 5.0 * 31.28, 0.1);
    let frequency_hz = solved(&design).results().unwrap().stiffness.frequency_hz;
    assert_near(frequency_hz, 24.771 * (25.0_f64 / 56.28).sqrt(), 0.01);
}
