//! Motors, bearings, gearboxes and counterweights.

use crate::catalog::{FlangeMotor, IecMotor};
use crate::design::{Bearing, Design, Duty, FurtherDuty, Linear, Pulley, Start, TensionChoice, Wheel};
use crate::geometry::Side;
use crate::report::all_parts;
use crate::solver::{BearingLoad, Code, Finding, IdlerBearings, Motor, Severity, Verdict};
use crate::testing::{assert_near, case, drive, fixture, solved};
use crate::units::Style;

fn severity_of(design: &Design, code: Code) -> Option<Severity> {
    solved(design).findings.iter().find(|finding| finding.code() == code).map(|finding| finding.severity())
}

fn bearings(design: &Design) -> Vec<BearingLoad> {
    BearingLoad::each(design, &drive(design), 0)
}

fn axis(design: &mut Design) -> &mut Linear {
    let Duty::Linear(duty) = &mut design.duty else { panic!("not an axis") };
    duty
}

#[test]
fn a_load_between_two_bearings_divides_as_nsk_prints() {
    // NSK E1102e, p. A35: 5500 N, 59.9 and 23.9 mm from the bearings.
    let mut design = Design { tension: TensionChoice::Force(2750.0), ..case("one-bearing") };
    design.pulleys[0].bearings = vec![Bearing::rated(-59.9, 29_100.0), Bearing::sized(23.9, "6208-2RS C3")];
    let loads = bearings(&design);
    assert_near(loads[0].load_n, 1569.0, 0.5);
    assert_near(loads[1].load_n, 3931.0, 0.5);
    // A new belt pulls 1.15 times as hard.
    assert_near(loads[1].peak_n, 1.15 * 3931.4, 0.5);
}

#[test]
fn the_hardest_duty_without_a_share_takes_the_time_that_is_left() {
    // At 900 rpm the bearing lasts 29,206 h, and its load is the same in every duty.
    let at = |rpm: f64, time_pct| FurtherDuty { time_pct, ..FurtherDuty::power("", 4.0, rpm) };
    for (further_duties, life_h) in [
        (vec![at(1800.0, None)], 29_206.0 / 2.0),
        (vec![at(450.0, None)], 29_206.0),
        (vec![at(450.0, Some(100.0))], 29_206.0 * 2.0),
        (vec![at(450.0, Some(50.0)), at(1800.0, None)], 29_206.0 / (0.5 * 0.5 + 0.5 * 2.0)),
    ] {
        assert_near(bearings(&Design { further_duties, ..case("one-bearing") })[0].life_h, life_h, 2.0);
    }
}

#[test]
fn a_bearing_is_held_to_the_target_to_its_static_rating_and_to_its_place() {
    let mut design = case("one-bearing");
    design.target.min_bearing_life_h = Some(30_000.0);
    assert_eq!(severity_of(&design, Code::BearingLife), Some(Severity::Warning));
    // A 608 has a static rating of 1370 N.
    (design.target.min_bearing_life_h, design.pulleys[0].bearings) =
        (Some(1.0), vec![Bearing::sized(0.0, "608")]);
    assert_eq!(severity_of(&design, Code::BearingLife), Some(Severity::Warning));
    let stands_alone = |design: &Design| {
        solved(design).findings.iter().any(|finding| matches!(finding, Finding::BearingAlone { .. }))
    };
    assert!(!stands_alone(&design));
    design.pulleys[0].bearings[0].at_mm = 80.0;
    assert!(stands_alone(&design));
}

#[test]
fn a_typed_limit_replaces_the_motors_and_a_gearbox_takes_the_load_off_it() {
    let mut design = case("motor-bearing");
    design.pulleys[0].max_load_n = Some(3000.0);
    assert_eq!(severity_of(&design, Code::MotorBearing), None);
    assert_eq!(solved(&design).results().unwrap().pulleys[0].load_limit_n, Some(3000.0));
    // 8 kW from a motor of 7.5 kW.
    assert_eq!(severity_of(&design, Code::MotorPower), Some(Severity::Warning));
    (design.pulleys[0].max_load_n, design.pulleys[0].iec_motor) = (None, Some(IecMotor::new(45.0, 2)));
    assert_eq!(severity_of(&design, Code::MotorBearing), Some(Severity::Note));

    let mut lift = fixture("format-3/lift");
    lift.pulleys[0].flange_motor = Some(FlangeMotor::Stepper(42));
    assert_eq!(severity_of(&lift, Code::MotorBearing), None);
    axis(&mut lift).gear_ratio = None;
    assert_eq!(severity_of(&lift, Code::MotorBearing), Some(Severity::Warning));
}

#[test]
fn a_start_follows_the_motors_rated_torque_unless_one_is_typed() {
    // 5.5 kW at 1455 rpm is 36.097 Nm, however little the machine takes.
    let mut design = fixture("format-3/design").to_builder().power_kw(2.0, 1455.0).draft();
    assert_near(design.starting_torque_nm(), 1.5 * 36.097, 0.01);
    design.service.start = Some(Start::DirectOnLine);
    // The pulley's diameter is 48 · 8 / π mm.
    let hardest_n = drive(&design).cases.iter().map(|case| case.force_n).fold(0.0, f64::max);
    assert_near(hardest_n, 2000.0 * 2.5 * 36.097 / 122.231, 0.1);
    design.service.starting_torque_nm = Some(50.0);
    assert_eq!((design.starting_torque_nm(), design.assumed_start()), (Some(50.0), None));
}

#[test]
fn a_gearbox_costs_torque_only_while_the_motor_drives() {
    let mut lift = fixture("format-3/lift");
    lift.pulleys.iter_mut().for_each(|pulley| pulley.inertia_kg_m2 = Some(1e-9));
    let drive = drive(&lift);
    let sizing = Motor::of(&lift, &drive, drive.axis().unwrap()).sizing.unwrap();
    // 70 kg and the belt at 1 m/s², and 10 kg of weight, on a radius of 25.465 mm.
    let (belt_kg, at_motor_m) = (drive.mass_kg_m * 3.96, 0.025_465 / 5.0);
    assert_near(sizing.peak_nm, (70.0 + belt_kg + 98.1) * at_motor_m / 0.9, 1e-4);
    assert_near(sizing.holding_nm, 98.1 * at_motor_m, 1e-4);
    let steady = sizing.cycle.iter().filter(|(part, _)| part.acceleration_m_s2 == 0.0).map(|(_, nm)| *nm);
    let [up_nm, down_nm] = steady.collect::<Vec<_>>()[..] else { panic!("two moves") };
    assert_near(up_nm, 98.1 * at_motor_m / 0.9, 1e-4);
    assert_near(down_nm, 98.1 * at_motor_m, 1e-4);
    // A motor that holds the load may still not lift it.
    axis(&mut lift).torque_nm = Some(1.05 * 98.1 * at_motor_m);
    assert_eq!(severity_of(&lift, Code::WeakMotor), Some(Severity::Error));
}

#[test]
fn a_counterweight_that_is_heavier_than_its_load_pulls_the_other_way() {
    let mut swapped = case("counterweight");
    (axis(&mut swapped).mass_kg, axis(&mut swapped).counterweight_kg) = (Some(30.0), Some(40.0));
    let mut upside_down = case("counterweight");
    axis(&mut upside_down).incline_deg = -90.0;
    let needs = |design| drive(design).cases.iter().map(|case| case.needed_n()).collect::<Vec<_>>();
    assert_eq!(needs(&swapped), needs(&upside_down));
    assert_near(drive(&swapped).load().unwrap().force_n, 168.1, 1e-9);
}

#[test]
fn a_load_that_would_run_away_with_no_brake_draws_a_note() {
    let mut lift = case("counterweight");
    assert_eq!(severity_of(&lift, Code::HangingLoad), Some(Severity::Note));
    lift.service.braking_torque_nm = Some(5.0);
    assert_eq!(severity_of(&lift, Code::HangingLoad), None);
    // Friction holds a load on a slope of under atan µ.
    let mut ramp = case("counterweight");
    for (incline_deg, has_note) in [(0.0, false), (5.0, false), (7.0, true)] {
        *axis(&mut ramp) = Linear { incline_deg, friction: 0.1, counterweight_kg: None, ..*axis(&mut ramp) };
        assert_eq!(severity_of(&ramp, Code::HangingLoad).is_some(), has_note, "{incline_deg}°");
    }
}

#[test]
fn an_idler_is_ordered_with_bearings_and_never_with_a_bush() {
    for product in ["omega-hp-8m", "delta-chain-8mdc"] {
        let idler = Pulley::idler(Wheel::Toothed(36), Side::Inside).at(200.0, 100.0);
        let pulleys = [Pulley::driver(36), idler, Pulley::driven(56).at(400.0, 0.0)];
        let mut design = Design::builder(product).power_kw(4.0, 1450.0).pulleys(pulleys).build().unwrap();
        let drive = drive(&design);
        assert!(drive.wheels[0].part.bush.is_some() && drive.wheels[1].part.bush.is_none());
        let IdlerBearings { size, count, life_h } = IdlerBearings::suggested(&design, &drive, 1).unwrap();
        let each_n = drive.running_load(1).unwrap().hypot() / f64::from(count);
        assert_near(life_h, (size.dynamic_n / each_n).powi(3) * 1e6 / (60.0 * 1450.0), 1e-6 * life_h);
        let lines = all_parts(&solved(&design), Style::default());
        assert!(
            life_h >= 20_000.0 && lines.iter().any(|line| line.kind == "Bearing" && line.quantity == count)
        );
        assert_eq!(lines[0].maker, "Optibelt");
        // A 6210 is 90 mm across.
        design.pulleys[1].bearings = vec![Bearing::sized(0.0, "6210")];
        assert_eq!(solved(&design).verdict(), Verdict::Fail);
    }
}

#[test]
fn a_further_duty_can_overload_the_motor_too() {
    let mut design = fixture("format-3/design");
    assert_eq!(severity_of(&design, Code::MotorPower), None);
    design.further_duties[0].power_kw = Some(7.5);
    assert_eq!(severity_of(&design, Code::MotorPower), Some(Severity::Warning));
}

/// The belt is 30 mm wide on a shaft of 40 mm. A 6208 is 18 mm wide, and a 6205 has a bore of 25 mm.
#[test]
fn a_bearing_that_cannot_be_built_is_pointed_out() {
    for (first, second, severity) in [
        ((70.0, "6208"), (88.0, "6208"), None),
        ((70.0, "6208"), (87.0, "6208"), Some(Severity::Warning)),
        ((4.0, "UC208"), (270.0, "UC208"), Some(Severity::Warning)),
        ((70.0, "6208"), (270.0, "6205"), Some(Severity::Note)),
    ] {
        let mut design = fixture("format-3/design");
        design.pulleys[1].bearings = [first, second].map(|(at_mm, size)| Bearing::sized(at_mm, size)).into();
        assert_eq!(severity_of(&design, Code::BearingFit), severity, "{first:?} {second:?}");
    }
}

#[test]
fn an_idlers_bearings_take_a_pin_that_is_strong_enough() {
    let design = case("back-idler");
    let drive = drive(&design);
    let bore_mm = IdlerBearings::suggested(&design, &drive, 1).unwrap().size.bore_mm;
    let moment = drive.shaft_loads[1].peak_n() * drive.width_mm / 2.0;
    assert!(moment / (0.1 * bore_mm.powi(3)) < 100.0, "{bore_mm}");
}

/// A taut belt has 0.55 times the starting force of 2.5 · 49 Nm / 45.8 mm in each span, and frame 132 allows 1910 N.
#[test]
fn a_slack_start_is_not_told_to_overload_the_motor() {
    let mut design =
        fixture("format-3/design").to_builder().power_kw(7.5, 1462.0).tension(TensionChoice::Maker).draft();
    (design.service.start, design.further_duties) = (Some(Start::DirectOnLine), Vec::new());
    (design.pulleys[0].wheel, design.belt.width_mm) = (Wheel::Toothed(36), Some(85.0));
    design.pulleys[0].iec_motor = Some(IecMotor::new(7.5, 4));
    let findings = solved(&design).findings;
    let slack = findings.iter().find(|finding| finding.code() == Code::SpanGoesSlack).unwrap();
    let message = slack.message(&design, Style::default());
    assert!(message.contains("more softly") && !message.contains("Taut"), "{message}");
}
