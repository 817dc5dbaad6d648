use super::*;
use crate::catalog::{Catalog, Motors, OldDrive};
use crate::design::Rotation;
use crate::geometry::Point;
use crate::testing::{assert_near, motor};

const EIGHT_HOURS: Conditions =
    Conditions { name: "", load: LoadClass::Medium, prime_mover: PrimeMover::Uniform, hours_per_day: 8.0 };

#[test]
fn a_machine_is_taken_only_where_its_name_leaves_no_doubt() {
    let class = |typed| DrivenMachine::named(typed).map(|machine| machine.load);
    assert_eq!(
        ["Fans", "hoist", "pist pump"].map(class),
        [LoadClass::Medium, LoadClass::VeryHeavy, LoadClass::VeryHeavy].map(Some)
    );
    assert_eq!(["pump", "conveyor", "mill", "spaceship", ""].map(class), [None; 5]);
}

#[test]
fn shafts_are_listed_clockwise_from_the_motor_however_they_are_typed() {
    let shaft = |(x, y)| DrivenShaft {
        is_reversed: false,
        name: String::new(),
        at: Point::new(x, y),
        speed_rpm: 500.0,
        power_kw: None,
        shaft_mm: None,
    };
    let job = ShaftsJob {
        motor: motor(1.0, 1000.0),
        room: Room::default(),
        motor_at: Point::ZERO,
        rotation: Rotation::Clockwise,
        conditions: EIGHT_HOURS,
        tolerance_pct: None,
        shafts: [(300.0, 0.0), (0.0, 300.0), (300.0, 300.0)].map(shaft).to_vec(),
    };
    let places: Vec<_> =
        job.design().unwrap().pulleys.iter().map(|pulley| (pulley.x_mm, pulley.y_mm)).collect();
    assert_eq!(places, [(0.0, 0.0), (0.0, 300.0), (300.0, 300.0), (300.0, 0.0)]);
}

#[test]
fn a_belt_that_cannot_reach_round_its_pulleys_is_refused() {
    let product = Catalog::built_in().product("omega-5m").unwrap().clone();
    let drive = |belt_teeth| ExistingDrive {
        product: product.clone(),
        belt_teeth,
        width_mm: 15.0,
        pulley_teeth: [40, 40],
        duty: None,
        conditions: EIGHT_HOURS,
    };
    // Equal pulleys of 63.66 mm: a = (z_R − 40) · 5 / 2.
    assert_near(drive(100).design().unwrap().pulleys[0].x_mm, -150.0, 1e-9);
    assert!(drive(65).design().unwrap_err().message.contains("too short"));
}

#[test]
fn every_motor_series_grows_in_power_and_shaft_and_names_its_source() {
    for series in &Motors::built_in().series {
        assert!(
            series.sizes.is_sorted_by(|a, b| a.power < b.power && a.shaft <= b.shaft)
                && !series.source.is_empty()
        );
    }
}

#[test]
fn the_shafts_powers_stay_as_typed_under_a_larger_motor() {
    use crate::solver::{Code, Severity};
    let shaft = |(x, y, power_kw)| DrivenShaft {
        is_reversed: false,
        name: String::new(),
        at: Point::new(x, y),
        speed_rpm: 1000.0,
        power_kw: Some(power_kw),
        shaft_mm: None,
    };
    let job = ShaftsJob {
        motor: motor(7.5, 1000.0),
        room: Room::default(),
        motor_at: Point::ZERO,
        rotation: Rotation::Clockwise,
        conditions: EIGHT_HOURS,
        tolerance_pct: None,
        shafts: [(200.0, 200.0, 4.0), (400.0, 0.0, 1.5)].map(shaft).to_vec(),
    };
    let design = job.design().unwrap();
    assert_eq!([1, 2].map(|wheel| design.pulleys[wheel].power_kw), [Some(4.0), Some(1.5)]);
    for (motor_kw, severity) in [(7.5, Severity::Note), (4.0, Severity::Error)] {
        let findings =
            crate::testing::solved(&design.to_builder().power_kw(motor_kw, 1000.0).build().unwrap()).findings;
        let told = findings.iter().find(|finding| finding.code() == Code::SharesMismatch).unwrap();
        assert_eq!(told.severity(), severity);
    }
}

#[test]
fn the_cords_may_limit_what_a_drive_can_carry() {
    use crate::design::{Design, Pulley};
    let pulleys = [Pulley::driver(30), Pulley::driven(30).at(127.5, 0.0)];
    let design =
        Design::builder("synchroflex-t2.5").width_mm(4.0).speed_rpm(20.0).pulleys(pulleys).build().unwrap();
    let duty = *crate::testing::drive(&design).governing().unwrap();
    let capacity = Capacity::of(&design, 20.0, duty.rating.permissible_kw.unwrap());
    // Mulco permits 39 N at 4 mm, and the belt runs at 30 · 2.5 mm · 20 rpm = 0.025 m/s.
    assert_eq!(capacity.limited_by, Some(crate::solver::Code::CordForce));
    crate::testing::assert_near(capacity.power_kw, 39.0 * 0.025 / 1000.0 / duty.factors.c2, 1e-7);
}

#[test]
fn an_existing_drive_passes_at_the_power_that_it_is_said_to_carry() {
    use crate::design::{Design, Pulley};
    for (id, width_mm, speed_rpm) in
        [("delta-chain-8mdc", 62.0, 300.0), ("delta-chain-8mdc", 62.0, 20.0), ("omega-8m", 30.0, 1450.0)]
    {
        let pulleys = [Pulley::driver(40), Pulley::driven(80).at(960.0, 0.0)];
        let design =
            Design::builder(id).width_mm(width_mm).speed_rpm(speed_rpm).pulleys(pulleys).build().unwrap();
        let teeth_kw = crate::testing::drive(&design).governing().unwrap().rating.permissible_kw.unwrap();
        let Capacity { power_kw, limited_by } = Capacity::of(&design, speed_rpm, teeth_kw);
        let loaded = crate::testing::solved(&design.to_builder().power_kw(power_kw, speed_rpm).draft());
        assert_eq!(loaded.verdict(), crate::solver::Verdict::Pass, "{id} at {speed_rpm}");
        assert_eq!(limited_by.is_some(), power_kw < teeth_kw);
        if speed_rpm == 300.0 {
            // The force limit is 12,200 N, and the belt runs at 40 · 8 mm · 300 rpm = 1.6 m/s.
            let c2 = loaded.drive.unwrap().governing().unwrap().factors.c2;
            assert_eq!(limited_by, Some(crate::solver::Code::OverForceLimit));
            crate::testing::assert_near(power_kw, 12.2 * 1.6 / c2, 1e-3);
        }
    }
}

#[test]
fn machines_are_known_by_their_ordinary_names() {
    use LoadClass::{Heavy, Medium, VeryHeavy};
    let names = ["centrifugal fan", "belt conveyor", "Water pump", "lift", "spindle", "machine tool"];
    let classes = names.map(|typed| DrivenMachine::named(typed).map(|machine| machine.load));
    assert_eq!(classes, [Medium, Medium, Medium, VeryHeavy, Heavy, Heavy].map(Some));
}

fn v_belt(machine: &'static str, measured_rpm: Option<f64>) -> Replacement {
    Replacement {
        old: OldDrive::read("SPA 1250").unwrap(),
        wheels: OldWheels::pulleys([100.0, 200.0], 5.6),
        motor: motor(75.0, 1480.0),
        conditions: Conditions { name: machine, ..EIGHT_HOURS },
        centre_mm: (360.0, 400.0),
        measured_rpm,
        driven_shaft_mm: None,
        tolerance_pct: None,
        room: Room::default(),
        energy_kwh: 527_000.0,
        efficiency: Some(0.95),
    }
}

#[test]
fn a_replacement_keeps_the_ratio_and_the_room_and_its_motor_slides() {
    for (measured_rpm, wanted_rpm) in [(None, 740.0), (Some(725.0), 725.0)] {
        let design = v_belt("Fan", measured_rpm).design().unwrap();
        assert_eq!((design.target.speed_rpm, design.target.max_diameter_mm), (Some(wanted_rpm), Some(206.0)));
        assert_eq!(design.moving_wheel(), Some(design.driver()));
    }
    // Equal pulleys: a = (1250 − 100 π) / 2. A sprocket of 20 teeth: 12.7 / sin 9°.
    assert_near(OldWheels::pulleys([100.0; 2], 5.6).centres_for(1250.0), 467.92, 0.01);
    assert_near(OldWheels::sprockets([15.0, 20.0], 12.7).largest_mm(), 81.18, 0.01);
}

#[test]
fn the_saving_is_that_of_the_printed_example_less_what_a_faster_fan_takes() {
    // Motor Systems Tip Sheet 5: 527,000 kWh from 95 to 98 % save 16,130 kWh.
    assert_near(v_belt("Fan", Some(725.0)).outcome(725.0).saved_kwh, 16_130.0, 5.0);
    // 2 % faster: 527,000 − 510,867 · 1.02³.
    assert_near(v_belt("Fan", Some(725.0)).outcome(739.5).saved_kwh, -15_137.0, 5.0);
    for unchanged in [v_belt("Fan", Some(725.0)).outcome(715.0), v_belt("Mixer", Some(725.0)).outcome(739.5)]
    {
        assert_near(unchanged.saved_kwh, 16_130.0, 5.0);
    }
    let warns_of_the_fan =
        |job: Replacement| job.cautions().iter().any(|words| words.contains("3 % more power"));
    assert!(warns_of_the_fan(v_belt("Fan", None)) && !warns_of_the_fan(v_belt("Fan", Some(725.0))));
}

#[test]
fn no_speed_that_a_replaced_fan_may_get_turns_the_saving_into_a_loss() {
    let job = v_belt("Fan", Some(725.0));
    let fastest_rpm = 725.0 * (1.0 + job.design().unwrap().target.tolerance() / 100.0);
    assert!(job.outcome(fastest_rpm).saved_kwh.unwrap() > 0.0);
    assert_eq!(DrivenMachine::search("air compressor").len(), 3);
}
