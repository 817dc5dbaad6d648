use super::*;
use crate::design::Linear;

fn axis(change: impl Fn(&mut Linear)) -> Design {
    let mut design = case("linear-axis");
    if let Duty::Linear(duty) = &mut design.duty {
        change(duty);
    }
    design
}

/// 100 · (11 + 4.905 − 0.84957) N, as the manual prints.
#[test]
fn braking_governs_the_printed_example() {
    let drive = drive(&axis(|_| {}));
    assert_eq!(drive.axis().unwrap().phase, Phase::Braking);
    assert_near(drive.load().unwrap().force_n, 1505.543, 1e-3);
    assert_near(drive.turning[0].torque_nm, 1505.543 * 0.050_929_6, 1e-3);
    assert_near(drive.axis().unwrap().travel_per_turn_mm, 320.0, 1e-9);
}

/// 100 · (3 + 4.905 + 0.84957) N against 100 · (4 + 4.905 − 0.84957) N.
#[test]
fn accelerating_governs_where_braking_is_gentle() {
    let drive = drive(&axis(|duty| duty.deceleration_m_s2 = Some(4.0)));
    assert_eq!(drive.axis().unwrap().phase, Phase::Accelerating);
    assert_near(drive.load().unwrap().force_n, 875.457, 1e-3);
}

/// 100 · (11 + 9.81) N: the guide carries no weight, so there is no friction.
#[test]
fn a_vertical_axis_carries_the_whole_weight() {
    for incline in [90.0, -90.0] {
        assert_near(drive(&axis(|duty| duty.incline_deg = incline)).load().unwrap().force_n, 2081.0, 1e-9);
    }
}

/// 2000 · 100 Nm / 101.859 mm.
#[test]
fn the_motors_torque_governs_where_it_is_greater() {
    assert_near(drive(&axis(|duty| duty.torque_nm = Some(100.0))).load().unwrap().force_n, 1963.495, 1e-3);
    assert_near(drive(&axis(|duty| duty.torque_nm = Some(10.0))).load().unwrap().force_n, 1505.543, 1e-3);
    let is_weak = |nm| codes(&axis(|duty| duty.torque_nm = Some(nm))).contains(&"weak-motor");
    // The carriage alone takes 76.7 Nm, and belt and pulleys some 1.6 Nm more.
    assert!(is_weak(77.0) && !is_weak(79.0));
}

/// At 750 rpm F_spez is (5.123 + 4.966) / 2; 12 teeth count for ALPHA LINEAR and 6 for ALPHA V.
#[test]
fn polyurethane_belts_are_rated_by_tooth_and_cord() {
    for (id, teeth, cord_n) in [("alpha-linear-8m", 12.0, 4320.0), ("alpha-v-8m", 6.0, 2160.0)] {
        let mut design = axis(|_| {});
        design.belt.product = id.into();
        let drive = drive(&design);
        assert_near(drive.axis().unwrap().permissible_force_n, 5.0445 * teeth * 30.0, 1e-6);
        assert_near(drive.cord.unwrap().force_n, (0.55 * 1.15 + 2.0) * 1505.543, 1e-2);
        assert_eq!(codes(&design).contains(&"cord-force"), cord_n < 3963.0);
    }
}

#[test]
fn the_belt_is_cut_to_a_whole_tooth_and_checked_against_travel_and_roll() {
    let mut design = axis(|_| {});
    design.pulleys[1].x_mm = 2600.5;
    assert_eq!(drive(&design).layout.belt_teeth(), Some(691));
    assert_near(drive(&design).layout.centre_mm(), 2600.5, 0.0);
    design.pulleys[1].x_mm = 15_000.0;
    assert!(codes(&design).contains(&"over-roll-length"));
    assert!(codes(&axis(|duty| duty.carriage_mm = Some(501.0))).contains(&"travel"));
    design = axis(|duty| duty.clamp_teeth = Some(7));
    design.belt.product = "alpha-linear-8m".into();
    assert!(
        solved(&design)
            .findings
            .iter()
            .any(|f| f.code() == Code::ClampTeeth && f.severity() == Severity::Error)
    );
}

#[test]
fn the_move_covers_the_travel_and_peaks_at_the_governing_force() {
    for travel_mm in [2100.0, 9000.0] {
        let stretches =
            stretches(&drive(&axis(|duty| duty.travel_mm = Some(travel_mm))).axis().unwrap().duty).unwrap();
        let metres = stretches
            .iter()
            .map(|s| (s.speed_m_s[0] + s.speed_m_s[1]).abs() / 2.0 * (s.seconds[1] - s.seconds[0]));
        assert_near(metres.sum::<f64>(), 2.0 * travel_mm / 1000.0, 1e-9);
        assert_near(stretches.iter().map(|s| s.force_n.abs()).reduce(f64::max), 1505.543, 1e-3);
    }
}

/// The belt is 5520 mm long. At the top of the travel, 250 mm from the return pulley, the side that pulls
/// uphill is 80 + 2600 + 160 + 250 mm long, and at the bottom 2100 mm longer. Pulling downhill takes
/// 100 · (11 − 4.905 − 0.84957) N, through 80 + 250 mm at the bottom and 2100 mm more at the top.
#[test]
fn each_way_and_each_end_is_a_case() {
    let drive = drive(&axis(|_| {}));
    let (up_n, down_n) = (1505.543, 524.543);
    let want = [(up_n, 5190.0), (up_n, 3090.0), (down_n, 330.0), (down_n, 2430.0), (490.5, 5190.0)];
    assert_eq!(drive.cases.len(), want.len());
    for (case, (force_n, tight_mm)) in drive.cases.iter().zip(want) {
        assert_near(case.force_n, force_n, 1e-3);
        assert_near(case.needed_n(), force_n * tight_mm / 5520.0, 1e-3);
    }
    // Pulling uphill the other side sags, so the return pulley carries twice the force. The driver
    // carries most when the short side pulls downhill.
    assert_near(drive.shaft_loads[1].peak_n(), 2.0 * up_n, 1e-2);
    assert_near(
        drive.cases[2].shaft_load(drive.layout.path().unwrap(), 0).x,
        2.0 * (0.55 * up_n - down_n * 330.0 / 5520.0) + down_n,
        1e-2,
    );
    let mut design = axis(|_| {});
    design.target.max_shaft_load_n = Some(3000.0);
    assert!(codes(&design).contains(&"target-shaft-load"));
}

/// With the motor at the top the load hangs on 80 + 2700 mm of the 6120 mm of belt.
#[test]
fn a_hoist_that_is_driven_from_above_needs_less_tension() {
    let mut swapped = case("hoist");
    (swapped.pulleys[0].role, swapped.pulleys[1].role) = (Role::Driven, Role::Driver);
    let mut downhill = case("hoist");
    if let Duty::Linear(duty) = &mut downhill.duty {
        duty.incline_deg = -90.0;
    }
    for design in [swapped, downhill] {
        assert_near(drive(&design).tensioning.needed_n, 1546.5 * 2780.0 / 6120.0, 1e-6);
        assert_eq!(solved(&design).verdict(), Verdict::Pass);
    }
}

/// Equal pulleys at the corners of a 3-4-5 triangle, with the carriage on its longest side. A corner's
/// load is twice the tight force times the cosine of half its angle.
#[test]
fn a_return_pulley_carries_the_force_of_its_own_side() {
    let mut design = axis(|duty| duty.incline_deg = 0.0);
    design.pulleys.push(design.pulleys[1].clone());
    design.pulleys[1].move_to((0.0, 3000.0).into());
    design.pulleys[2].move_to((4000.0, 0.0).into());
    design.tension = TensionChoice::Force(1000.0);
    let loads: Vec<_> = drive(&design).shaft_loads.iter().map(|load| load.peak_n()).collect();
    // Of the 12320 mm, each side is shortest with the carriage 1450 mm from its corner. The arcs are 320 mm
    // times the corners' outer angles, of which the driver's counts half.
    let force_n = 100.0 * (11.0 - 0.981);
    let shortest_mm =
        [40.0 + 3000.0 + 320.0 * 126.87 / 360.0 + 1450.0, 40.0 + 4000.0 + 320.0 * 143.13 / 360.0 + 1450.0];
    let tight_n = shortest_mm.map(|mm| 1000.0 + force_n * (1.0 - mm / 12_320.0));
    assert_near(loads[1], 2.0 * tight_n[0] * 0.8_f64.sqrt(), 1e-2);
    assert_near(loads[2], 2.0 * tight_n[1] * 0.9_f64.sqrt(), 1e-2);
}

#[test]
fn the_measuring_span_must_lie_beside_the_carriage() {
    let warns = |span_mm| {
        let design = axis(|duty| (duty.carriage_mm, duty.measuring_span_mm) = (Some(400.0), Some(span_mm)));
        codes(&design).contains(&"measuring-span")
    };
    assert!(warns(2201.0) && !warns(2200.0));
}

/// The manual's y for 8M with flanges on both pulleys.
#[test]
fn an_endless_belt_must_pass_the_return_pulleys_flanges_too() {
    let mut design = axis(|_| {});
    design.belt.product = "alpha-v-8m".into();
    assert_near(drive(&design).allowance.fitting_mm, 33.0, 0.0);
}
