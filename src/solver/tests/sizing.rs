//! The moving motor, stiffness, and the motor of an axis.

use std::f64::consts::{PI, TAU};

use proptest::prelude::*;

use super::*;
use crate::design::{Arrangement, Linear};
use crate::geometry::Vec2;
use crate::project::Project;
use crate::testing::seeded;

fn changed(name: &str, change: impl FnOnce(&mut Linear)) -> Design {
    let mut design = case(name);
    let Duty::Linear(duty) = &mut design.duty else { panic!("the case is an axis") };
    change(duty);
    design
}

fn stiffness(design: &Design) -> crate::StiffnessResults {
    solved(design).results().unwrap().stiffness
}

fn motor(design: &Design) -> crate::MotorResults {
    solved(design).results().unwrap().motor.unwrap()
}

/// How far 1 N moves node `loaded` of a row of springs whose two ends are held, by the Thomas algorithm.
fn chain_mm(springs_n_mm: &[f64], loaded: usize) -> f64 {
    let nodes = springs_n_mm.len() - 1;
    let (mut diagonal, mut load) = (vec![0.0; nodes], vec![0.0; nodes]);
    load[loaded] = 1.0;
    for node in 0..nodes {
        diagonal[node] = springs_n_mm[node] + springs_n_mm[node + 1];
        if node > 0 {
            let factor = springs_n_mm[node] / diagonal[node - 1];
            diagonal[node] -= factor * springs_n_mm[node];
            load[node] += factor * load[node - 1];
        }
    }
    (loaded..nodes)
        .rev()
        .fold(0.0, |next, node| (load[node] + springs_n_mm[node + 1] * next) / diagonal[node])
}

#[test]
fn stiffness_agrees_with_a_chain_of_springs() {
    // Two pulleys of 160 mm round, 1900 mm apart, with a carriage of 200 mm that travels 1500 mm.
    let mut design = case("servo-lift");
    design.belt.stiffness_n = Some(500_000.0);
    let at = |gone_mm: f64| {
        let pieces_mm = [40.0, 100.0 + gone_mm, 1600.0 - gone_mm, 80.0, 1900.0, 40.0];
        1.0 / chain_mm(&pieces_mm.map(|mm| 500_000.0 / mm), 1)
    };
    let drive = drive(&design);
    let curve = Stiffness::of(&design, &drive).unwrap().along_travel(&design, &drive);
    curve.iter().for_each(|&[gone_mm, n_per_mm]| assert_near(n_per_mm, at(gone_mm), 1e-6));
    let least = (0..=1500).map(|mm| at(mm.into())).fold(f64::MAX, f64::min);
    assert_near(stiffness(&design).least_n_mm, least, 1e-3);
    assert_near(stiffness(&design).frequency_hz, (1000.0 * least / 25.0).sqrt() / TAU, 1e-3);
}

#[test]
fn a_slack_side_adds_no_stiffness() {
    let mut design = case("servo-lift");
    (design.belt.stiffness_n, design.tension) = (Some(500_000.0), TensionChoice::Force(250.0));
    // At the bottom the load hangs on all the belt but the 140 mm under the carriage.
    assert!(stiffness(&design).slack_side);
    assert_near(stiffness(&design).least_n_mm, 500_000.0 / (3760.0 - 140.0), 1e-6);
}

#[test]
fn a_driven_shaft_rings_by_its_inertia() {
    let mut design = case("torsional-stiffness");
    assert_eq!(stiffness(&design).frequency_hz, None);
    design.pulleys[1].inertia_kg_m2 = Some(0.01);
    // 6 Nm at the driven shaft, on two sides of 250 mm.
    let torsional = 200_000.0 * 2.0 / 250.0 * (150.0 / PI).powi(2) / 1000.0;
    assert_near(stiffness(&design).frequency_hz, (torsional / 0.01).sqrt() / TAU, 1e-6);
    assert_near(stiffness(&design).wind_up_deg, (6.0 / torsional).to_degrees(), 1e-6);
}

#[test]
fn a_typed_ea_follows_the_width_and_goes_with_the_product() {
    let mut design = case("torsional-stiffness");
    design.belt.change_width(15.0, Some(9.0));
    assert_near(design.belt.stiffness_n, 120_000.0, 1e-6);
    design.set_product(Catalog::built_in().product("omega-5m").unwrap());
    assert_eq!(stiffness(&design).basis, Basis::Estimated);
}

#[test]
fn a_target_that_cannot_be_checked_is_not_met() {
    let mut design = case("torsional-stiffness");
    design.target.min_frequency_hz = Some(1.0);
    assert!(codes(&design).contains(&"target-frequency"));
}

#[test]
fn rms_torque_agrees_with_a_numerical_integration() {
    let design = changed("servo-lift", |duty| {
        (duty.incline_deg, duty.friction, duty.deceleration_m_s2) = (30.0, 0.1, Some(8.0));
    });
    let (r, belt_kg) = (0.08 / PI, drive(&design).mass_kg_m * 3.96);
    let rotating = belt_kg * r * r + 2.0 * 0.000_04;
    let (weight_n, against_n) = (25.0 * 9.81 * 0.5, 0.1 * 25.0 * 9.81 * 0.75_f64.sqrt() + 20.0);
    let (dt, mut heat, mut seconds) = (1e-5, (weight_n * r / 3.0).powi(2), 1.0);
    for way in [1.0, -1.0] {
        let (mut gone, mut v, mut is_braking) = (0.0, 0.0_f64, false);
        while v >= 0.0 {
            is_braking |= 1.5 - gone <= v * v / 16.0;
            let a = if is_braking {
                -8.0
            } else if v < 2.0 {
                5.0
            } else {
                0.0
            };
            let force_n = 25.0 * way * a + weight_n + way * against_n;
            let torque = force_n * r / 3.0 + (rotating / 3.0 + 0.000_12 * 3.0) * way * a / r;
            (heat, seconds, gone, v) = (heat + torque * torque * dt, seconds + dt, gone + v * dt, v + a * dt);
        }
    }
    assert_near(motor(&design).rms_torque_nm, (heat / seconds).sqrt(), 1e-3);
}

#[test]
fn a_motor_s_torque_goes_through_the_gearbox_and_must_reach_the_peak() {
    let with_motor = |torque_nm| changed("servo-lift", |duty| duty.torque_nm = Some(torque_nm));
    // F_U alone asks for 3.31 Nm, and with all that turns the peak is 3.41 Nm.
    assert!(codes(&with_motor(3.35)).contains(&"weak-motor"));
    assert!(!codes(&with_motor(3.45)).contains(&"weak-motor"));
    assert_near(drive(&with_motor(4.0)).load().unwrap().force_n, 4.0 * 3.0 / (0.08 / PI), 1e-6);
}

#[test]
fn a_process_force_does_not_help_to_brake() {
    let design = changed("servo-lift", |duty| {
        (duty.deceleration_m_s2, duty.process_force_n) = (Some(20.0), Some(100.0))
    });
    let force_n = 25.0 * 29.81;
    assert_near(drive(&design).load().unwrap().force_n, force_n, 1e-6);
    assert!(motor(&design).peak_torque_nm.unwrap() > force_n * 0.08 / PI / 3.0);
}

#[test]
fn the_cut_length_has_the_teeth_for_the_plates() {
    // A path of 2192.52 mm is 439 teeth.
    let moving_motor = changed("moving-motor", |duty| duty.clamp_teeth = Some(12));
    assert_eq!(drive(&moving_motor).layout.belt_teeth(), Some(439 + 24));
    // A loop of 792 teeth holds its plates, and with 2 × 45 teeth they take 450 mm of its span.
    let long_plates = changed("servo-lift", |duty| duty.clamp_teeth = Some(45));
    assert_eq!(drive(&long_plates).layout.belt_teeth(), Some(792));
    assert!(codes(&long_plates).contains(&"travel"));
}

#[test]
fn the_deflection_does_not_jump_as_a_side_goes_slack() {
    let mut design = case("servo-lift");
    design.belt.stiffness_n = Some(500_000.0);
    // 390.25 N need 375.7 N to stay taut, and the softest taut place is then still the worst.
    design.tension = TensionChoice::Force(370.0);
    assert_near(stiffness(&design).deflection_mm, 390.25 / (500_000.0 * (1.0 / 1640.0 + 1.0 / 2120.0)), 1e-6);
    design.tension = TensionChoice::Force(250.0);
    assert_near(stiffness(&design).deflection_mm, 140.25 * 3620.0 / 500_000.0, 1e-6);
}

#[test]
fn the_deflection_is_that_of_the_hardest_duty_and_the_softest_shaft() {
    let mut design = case("torsional-stiffness");
    design.further_duties.push(crate::FurtherDuty::torque("peak", 6.0, 2000.0));
    assert_near(stiffness(&design).deflection_mm, 6.0 / (0.05 / PI) / 1600.0, 1e-6);

    let mut serpentine = case("serpentine");
    (serpentine.tension, serpentine.belt.stiffness_n) = (TensionChoice::Taut, Some(1e6));
    let as_listed = stiffness(&serpentine).deflection_mm.unwrap();
    serpentine.pulleys.rotate_left(2);
    (serpentine.take_up, serpentine.slot_mm) = (None, None);
    assert_near(stiffness(&serpentine).deflection_mm, as_listed, 0.02 * as_listed);
}

#[test]
fn a_heavy_return_wheel_overloads_the_belt_and_a_weak_motor_cannot_lift() {
    let mut design = case("servo-lift");
    // As 154 kg at the belt, it takes 771 N to accelerate; the belt is rated for 1076 N.
    design.pulleys[1].inertia_kg_m2 = Some(0.1);
    assert_eq!(codes(&design)[0], "overloaded");
    // Holding takes 2.08 Nm.
    assert_eq!(solved(&changed("servo-lift", |duty| duty.torque_nm = Some(2.0))).verdict(), Verdict::Fail);
}

#[test]
fn a_lifted_motor_hangs_from_the_upper_clamp() {
    for (incline_deg, upper) in [(90.0, 0), (-90.0, 1)] {
        let drive = drive(&changed("moving-motor", |duty| duty.incline_deg = incline_deg));
        let standing = drive.cases.last().unwrap();
        let ends_n = standing.span_ends_n(2);
        assert_near(ends_n[upper] - ends_n[1 - upper], 20.0 * 9.81, 1e-6);
        // At the bottom, that side is half the belt and half the travel long.
        assert_near(standing.needed_n(), 196.2 * (0.5 + 800.0 / 2192.52), 1e-3);
    }
}

#[test]
fn the_carriage_rides_on_the_span_chosen() {
    let mut design =
        changed("servo-lift", |duty| (duty.carriage_on_span, duty.travel_mm) = (Some(2), Some(900.0)));
    design.pulleys.push(Pulley::idler(Wheel::Toothed(32), crate::Side::Inside).at(1900.0, -1000.0));
    assert!(codes(&design).contains(&"travel"), "1100 mm do not fit in 1000");
    design.change(Project::reverse_order);
    assert_eq!(design.axis().unwrap().carriage_on_span, Some(2));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_frictionless_level_cycle_does_no_net_work(kg in 1.0..90.0, up in 0.5..30.0, down in 0.5..30.0, speed in 0.1..5.0) {
        let design = changed("servo-lift", |duty| {
            *duty = Linear { deceleration_m_s2: Some(down), travel_mm: Some(1200.0), gear_ratio: Some(4.0), ..Linear::moving(kg, up, speed) };
        });
        let drive = drive(&design);
        let cycle = Motor::of(&design, &drive, drive.axis().unwrap()).sizing.unwrap().cycle;
        let works = cycle.iter().map(|(part, nm)| nm * (part.speed_m_s[0] + part.speed_m_s[1]) * (part.seconds[1] - part.seconds[0]));
        prop_assert!(works.clone().sum::<f64>().abs() < 1e-9 * works.map(f64::abs).sum::<f64>());
    }

    #[test]
    fn doubling_ea_halves_the_deflection(ea_n in 1e4..1e7, name in prop::sample::select(vec!["servo-lift", "moving-motor", "serpentine"])) {
        let mut design = case(name);
        let [soft, stiff] = [ea_n, 2.0 * ea_n].map(|ea_n| {
            design.belt.stiffness_n = Some(ea_n);
            stiffness(&design).deflection_mm.unwrap()
        });
        prop_assert!((soft / stiff - 2.0).abs() < 1e-12);
    }

    #[test]
    fn a_moving_motor_s_belt_is_as_long_wherever_the_carriage_stands(place in 0.0..1.0, lift in 0.0..200.0, apart_mm in 1800.0..9000.0) {
        let mut design = changed("moving-motor", |duty| duty.arrangement = Arrangement::MovingMotor { clamp_distance_mm: apart_mm });
        design.pulleys[1].y_mm += lift;
        let drive = drive(&design);
        let path = drive.layout.path().unwrap();
        let moved = path.posed(crate::drawing::ride(&drive, place), 0.0);
        let arcs: f64 = drive.layout.circles.iter().zip(&path.wraps).map(|(circle, wrap)| circle.radius * wrap).sum();
        let straight: f64 = moved.straights().map(|(_, piece)| (piece.end - piece.start).hypot()).sum();
        prop_assert!((arcs + straight - path.length).abs() < 1e-6);
        // The wheels together take what the two clamps pull.
        for case in &drive.cases {
            let [right_n, left_n] = case.span_ends_n(2);
            let on_wheels: Vec2 = (0..3).map(|wheel| case.shaft_load(path, wheel)).sum();
            prop_assert!((on_wheels - Vec2::new(right_n - left_n, 0.0)).hypot() < 1e-6);
        }
    }
}
