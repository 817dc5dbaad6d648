//! "Passes" means that the machine will work. Each rule is tried on both sides of its limit.

use std::f64::consts::PI;

use super::*;
use crate::design::{Linear, Rotary, TakeUp};
use crate::units::Style;

fn changed(name: &str, change: impl FnOnce(&mut Design)) -> Design {
    let mut design = case(name);
    change(&mut design);
    design
}

fn axis(design: &mut Design) -> &mut Linear {
    let Duty::Linear(duty) = &mut design.duty else { panic!("not an axis") };
    duty
}

/// Of the gravest finding with this code.
fn severity(design: &Design, code: Code) -> Option<Severity> {
    solved(design).findings.iter().filter(|finding| finding.code() == code).map(Finding::severity).min()
}

const ERROR: Option<Severity> = Some(Severity::Error);
const WARNING: Option<Severity> = Some(Severity::Warning);

/// 25 kg on a pulley of 80 / π mm radius takes 6.245 Nm.
#[test]
fn a_brake_must_hold_the_standing_load() {
    let with = |nm| changed("brake-cannot-hold", |design| design.service.braking_torque_nm = Some(nm));
    assert_eq!([6.24, 6.25].map(|nm| severity(&with(nm), Code::WeakBrake)), [ERROR, None]);
}

/// Friction takes 98.1 N, which is 2.498 Nm. Accelerating takes over 3.77 Nm.
#[test]
fn a_motor_that_stalls_fails_and_one_that_is_only_slow_warns() {
    let with = |nm| changed("motor-stalls", |design| axis(design).torque_nm = Some(nm));
    assert_eq!([2.49, 2.51, 4.5].map(|nm| severity(&with(nm), Code::WeakMotor)), [ERROR, WARNING, None]);
}

#[test]
fn a_servo_is_held_to_its_peak_and_to_its_rated_torque() {
    let needs = |rated_nm, peak_nm| {
        let design = changed("servo-rated-and-peak", |design| {
            (axis(design).torque_nm, design.service.starting_torque_nm) = (Some(rated_nm), Some(peak_nm));
        });
        let need = |finding: &Finding| match *finding {
            Finding::WeakMotor { need, .. } => Some(need),
            _ => None,
        };
        assert_eq!(solved(&design).verdict(), Verdict::Pass);
        solved(&design).findings.iter().filter_map(need).collect::<Vec<_>>()
    };
    // 30 kg at 10 m/s² on 19.1 mm take 5.73 Nm before the wheels' inertia, for 0.8 s of 13.9 s: 1.37 Nm RMS.
    assert_eq!(needs(2.0, 5.7), [MotorNeed::Peak]);
    assert_eq!(needs(1.35, 8.0), [MotorNeed::Rms]);
    assert_eq!(needs(1.5, 6.1), []);
}

/// F = 574.7 N at 6.96 m/s, and 0.174 kg/m add 8.4 N to its half.
#[test]
fn a_typed_tension_fails_under_half_of_what_running_needs() {
    let with = |force_n| changed("slack-belt", |design| design.tension = TensionChoice::Force(force_n));
    let severities = [147.0, 149.0, 295.0, 297.0].map(|n| severity(&with(n), Code::SpanGoesSlack));
    assert_eq!(severities, [ERROR, WARNING, WARNING, None]);
    let message = solved(&with(290.0)).findings[0].message(&with(290.0), Style::default());
    assert!(message.contains("centrifugal"), "{message}");
    // 240 N pull on a side of almost the whole belt's length.
    let axis_at = |force_n| changed("axis-slot", |design| design.tension = TensionChoice::Force(force_n));
    assert_eq!([100.0, 130.0].map(|n| severity(&axis_at(n), Code::ReturnSpanSlack)), [ERROR, WARNING]);
}

#[test]
fn centrifugal_force_counts_in_running_and_braking_but_not_in_a_start() {
    let design = changed("centrifugal", |design| {
        (design.service.starting_torque_nm, design.service.braking_torque_nm) = (Some(100.0), Some(100.0));
    });
    let (brief_n, speed_m_s) = (2000.0 * 100.0 * PI / 512.0, 512.0 * 3500.0 / 60_000.0_f64);
    let cases = drive(&design).cases;
    assert_near(cases[1].needed_n(), brief_n / 2.0, 1e-6);
    assert_near(cases[2].needed_n(), brief_n / 2.0 + 0.174 * speed_m_s.powi(2), 1e-6);
}

/// The roots are 176 / π − 2 · (0.686 + 3.295) = 48.06 mm across. The keyway's corners lie √(22.3² + 5²) = 22.85 mm from
/// the axis in a bore of 38 mm, and √(22.55² + 6²) = 23.33 mm in one of 38.5 mm.
#[test]
fn a_hub_needs_a_millimetre_over_its_keyway() {
    let with = |bore_mm, keyless| {
        changed("hub-wall", |design| {
            (design.pulleys[0].bore_mm, design.pulleys[0].keyless) = (Some(bore_mm), keyless)
        })
    };
    let designs = [with(38.0, false), with(38.5, false), with(46.0, true), with(46.5, true)];
    assert_eq!(designs.map(|design| severity(&design, Code::ThinHub)), [WARNING, ERROR, WARNING, ERROR]);
}

#[test]
fn a_shafts_own_limit_fails_the_drive_and_the_targets_only_warns() {
    let wished = changed("shaft-limit", |design| {
        (design.pulleys[0].max_load_n, design.target.max_shaft_load_n) = (None, Some(200.0));
    });
    let both = changed("shaft-limit", |design| design.target.max_shaft_load_n = Some(100.0));
    assert_eq!([wished, both].map(|design| severity(&design, Code::TargetShaftLoad)), [WARNING, ERROR]);
}

#[test]
fn a_start_is_shared_by_inertia_where_every_driven_wheel_has_one() {
    let per_radius_squared = |inertia: f64, teeth: f64| inertia / (teeth * teeth);
    let [motor, fan, pump] = [(0.04, 64.0), (0.1, 22.0), (0.01, 64.0)].map(|(j, z)| per_radius_squared(j, z));
    let on_fan_n = 2000.0 * 130.0 * PI / 512.0 * fan / (motor + fan + pump);
    let overload = drive(&case("start-follows-inertia")).ratings.peak_overload.unwrap();
    assert_eq!((overload.wheel, overload.sharing), (1, Sharing::ByInertia));
    assert_near(overload.force_n, on_fan_n, 1e-6);
    assert_near(overload.permissible_n, 1037.0, 1.0);
    assert_near(drive(&case("start-follows-inertia")).wheels[1].hold_nm, on_fan_n * 0.088 / PI, 1e-6);

    let unknown = changed("start-follows-inertia", |design| design.pulleys[2].inertia_kg_m2 = None);
    assert!(drive(&unknown).ratings.peak_overload.is_none());
    let stop = changed("start-follows-inertia", |design| {
        design.service.braking_torque_nm = design.service.starting_torque_nm.take();
    });
    assert_near(drive(&stop).ratings.peak_overload.unwrap().force_n, on_fan_n, 1e-6);
}

/// 80 Nm are 2011 N. The teeth hold 2205 N at rest, and 1050 N at 2900 rpm.
#[test]
fn a_stop_is_rated_at_speed_and_a_start_of_a_steel_cord_belt_at_rest() {
    let overload = drive(&case("brake-at-speed")).ratings.peak_overload.unwrap();
    assert_near(overload.force_n, 2010.6, 0.1);
    assert_near(overload.permissible_n, 1050.0, 1.0);
    let start = changed("brake-at-speed", |design| {
        design.service.starting_torque_nm = design.service.braking_torque_nm.take();
    });
    assert_eq!(severity(&start, Code::Overloaded), None);
}

#[test]
fn beyond_its_table_a_drive_is_unrated_or_overloaded_and_never_passes() {
    let with = |torque_nm| {
        let duty = Rotary { power_kw: None, torque_nm: Some(torque_nm), speed_rpm: 4000.0 };
        changed("beyond-the-speeds", |design| design.duty = Duty::Rotary(duty))
    };
    assert_eq!([20.7, 1.0].map(|nm| solved(&with(nm)).verdict()), [Verdict::Fail, Verdict::Unrated]);
    let open_width = case("width-beyond-the-speeds");
    assert!(codes(&open_width).contains(&"width-lower-bound"));
    let label = crate::report::key_figures(&open_width, &drive(&open_width), Style::default())[0].label;
    assert_eq!(label, "Minimum belt size");
    let narrower = changed("width-beyond-the-speeds", |design| design.belt.width_mm = Some(20.0));
    assert_eq!(severity(&narrower, Code::Overloaded), ERROR);
}

/// The longest T2.5 belt has 1475 mm, and two pulleys of 20 teeth take 50 mm of the path.
#[test]
fn a_belt_that_is_a_quarter_off_the_path_fails() {
    let with =
        |path_mm: f64| changed("no-belt-that-long", |design| design.pulleys[1].x_mm = (path_mm - 50.0) / 2.0);
    assert_eq!(
        [1480.0, 1960.0, 1970.0].map(|mm| severity(&with(mm), Code::NoBeltNear)),
        [None, WARNING, ERROR]
    );
}

#[test]
fn with_no_known_range_a_belt_is_rated_only_at_usual_temperatures() {
    let at = |ambient_c| changed("printer-belt", |design| design.service.ambient_c = Some(ambient_c));
    let verdicts = [-21.0, -20.0, 60.0, 61.0].map(|ambient_c| solved(&at(ambient_c)).verdict());
    assert_eq!(verdicts, [Verdict::Unrated, Verdict::Pass, Verdict::Pass, Verdict::Unrated]);
}

/// The tight span has 574.7 N and half of that again, where the tension is 574.7 N. It rings √1.5 times as high.
#[test]
fn a_span_may_ring_with_a_shaft_only_under_its_load() {
    let span_mm = 1000.0 * (1.5 * 574.7 / 0.174_f64).sqrt() / (2.0 * 1450.0 / 60.0);
    let design = changed("slack-belt", |design| {
        (design.tension, design.pulleys[1].x_mm) = (TensionChoice::Force(574.7), span_mm);
        design.belt.teeth = Some((span_mm / 4.0) as u32 + 36);
    });
    let is_under_load = |finding: &Finding| matches!(finding, Finding::Resonance { under_load: true, .. });
    assert!(solved(&design).findings.iter().any(is_under_load), "{:?}", codes(&design));
}

#[test]
fn a_steep_axis_wants_a_service_factor_of_two() {
    let lift = |mass_kg| {
        changed("brake-cannot-hold", |design| {
            (design.service.braking_torque_nm, design.service.c2) = (None, Some(1.3));
            axis(design).mass_kg = Some(mass_kg);
        })
    };
    // 12 teeth of 32 mm carry 3.0 N/mm each at 375 rpm, or 1200 N. Each kilogram pulls with 10.81 N.
    assert_eq!([50.0, 60.0].map(|kg| severity(&lift(kg), Code::SteepAxis)), [None, WARNING]);
}

/// 293 N stretch 11.92 m of belt by 8 mm.
#[test]
fn an_axis_slot_must_allow_half_the_stretch_in_the_way_that_tensions() {
    let with = |slot_mm| changed("axis-slot", |design| design.slot_mm = Some(slot_mm));
    let slots = [(0.0, 3.9), (-20.0, 0.0), (0.0, 4.1)];
    assert_eq!(slots.map(|slot| severity(&with(slot), Code::SlotTooShort)), [WARNING, WARNING, None]);
}

/// 20 kW pull 2874 N, so the belt needs over 720 N not to jump. The belt is 888 mm long at centres of 300 mm.
#[test]
fn a_slot_that_ends_before_the_belt_is_tensioned_fails() {
    let with = |to_mm| {
        changed("slack-belt", |design| {
            design.belt =
                design::Belt { teeth: Some(111), ..rotary("omega-hp-8m", 50.0, [36; 2], 1.0, 1.0).belt };
            design.duty = Duty::Rotary(Rotary { power_kw: Some(20.0), torque_nm: None, speed_rpm: 1450.0 });
            (design.tension, design.take_up) =
                (TensionChoice::Maker, Some(TakeUp::Slide { pulley: 2, angle_deg: 0.0 }));
            design.slot_mm = Some((-40.0, to_mm));
        })
    };
    assert_eq!([0.0, 1.0, 1.3].map(|mm| severity(&with(mm), Code::SlotTooShort)), [ERROR, WARNING, None]);
}

/// 33.8 lbf is a floor on T, and a belt is run in at 0.75 T.
#[test]
fn gatess_least_tension_comes_before_its_factors() {
    let design = case("gates-least-tension");
    assert_near(drive(&design).tensioning.tension().unwrap().used_n, 0.75 * 33.8 * 4.448_22, 0.01);
    assert_eq!(severity(&design, Code::TensionLow), None);
    let with_idler =
        |teeth| changed("gates-small-idler", |design| design.pulleys[1].wheel = Wheel::Toothed(teeth));
    assert_eq!([13, 14].map(|teeth| severity(&with_idler(teeth), Code::TooFewTeeth)), [ERROR, None]);
}

/// Each tooth of 25 mm holds 91 N at rest. The short side takes 231 N of the 240 N on top of the tension.
#[test]
fn a_clamp_needs_the_makers_teeth_and_those_that_the_pull_needs() {
    let with = |teeth, tension_n| {
        changed("axis-slot", |design| {
            (axis(design).clamp_teeth, design.tension) = (teeth, TensionChoice::Force(tension_n));
        })
    };
    let designs = [with(Some(6), 250.0), with(Some(7), 250.0), with(Some(7), 600.0)];
    assert_eq!(designs.map(|design| severity(&design, Code::ClampTeeth)), [ERROR, None, ERROR]);
    assert!(solved(&with(None, 600.0)).findings.contains(&Finding::ClampTeeth { teeth: None, least: 10 }));
}

#[test]
fn no_search_offers_a_drive_that_fails() {
    let (catalog, mut tried) = (Catalog::built_in(), 0);
    for name in [
        "brake-cannot-hold",
        "motor-stalls",
        "hub-wall",
        "shaft-limit",
        "start-follows-inertia",
        "brake-at-speed",
    ] {
        let mut offered: Vec<Design> =
            crate::recommend(&case(name), catalog).drives().map(|drive| drive.design).collect();
        let offers = crate::compare(&case(name), catalog);
        offered.extend(offers.best_of_each_product().map(|offer| offers.design_of(&offer).unwrap()));
        tried += offered.len();
        for design in offered {
            assert_eq!(solved(&design).verdict(), Verdict::Pass, "{name}: {:?}", codes(&design));
        }
    }
    assert!(tried > 20);
}

/// 80 teeth at 3500 rpm run at 37.3 m/s. The maker's rule gives 150 N, and m·v² alone is over 240 N. At 2950 rpm it is
/// 172 N, and 150 N are just over half of the 299 N needed.
#[test]
fn a_makers_rule_does_not_excuse_centrifugal_force() {
    let at = |speed_rpm| {
        let pulleys = [Pulley::driver(80), Pulley::driven(80).at(480.0, 0.0)];
        let mut design = Design::builder("omega-8m").pulleys(pulleys).build().unwrap();
        (design.belt.width_mm, design.tension) = (Some(30.0), TensionChoice::Maker);
        design.duty = Duty::Rotary(Rotary { power_kw: Some(8.0), torque_nm: None, speed_rpm });
        design
    };
    assert_eq!(
        [1450.0, 2950.0, 3500.0].map(|rpm| severity(&at(rpm), Code::SpanGoesSlack)),
        [None, WARNING, ERROR]
    );
}

/// The move pulls 240 N. A torque of 40 Nm pulls 2094 N, but only against a blocked carriage.
#[test]
fn an_axis_jumps_by_the_force_of_its_move_whatever_its_motor_could_give() {
    for is_rated_torque in [true, false] {
        let with = |tension_n| {
            changed("axis-slot", |design| {
                design.tension = TensionChoice::Force(tension_n);
                let torque = if is_rated_torque {
                    &mut axis(design).torque_nm
                } else {
                    &mut design.service.starting_torque_nm
                };
                *torque = Some(40.0);
            })
        };
        assert_eq!([100.0, 130.0].map(|n| severity(&with(n), Code::ReturnSpanSlack)), [ERROR, WARNING]);
    }
}

/// 30 kg hang on a radius of 60 / π mm, which takes 5.62 Nm at the pulley and a fifth of that at the motor.
#[test]
fn a_brake_on_the_return_pulley_is_not_geared() {
    let with = |brake_on_driven| {
        changed("axis-slot", |design| {
            (axis(design).incline_deg, axis(design).gear_ratio) = (90.0, Some(5.0));
            (design.service.braking_torque_nm, design.service.brake_on_driven) = (Some(2.0), brake_on_driven);
        })
    };
    assert_eq!([false, true].map(|on_driven| severity(&with(on_driven), Code::WeakBrake)), [None, ERROR]);
}

#[test]
fn a_flat_idler_needs_a_wall_too() {
    let with = |bore_mm| {
        changed("knitting-machine", |design| {
            let idler = Pulley::idler(Wheel::Flat(90.0), crate::Side::Outside).at(200.0, 100.0);
            design.pulleys.insert(1, Pulley { bore_mm: Some(bore_mm), ..idler });
        })
    };
    assert_eq!([87.9, 88.1].map(|mm| severity(&with(mm), Code::ThinHub)), [None, ERROR]);
}

#[test]
fn a_search_names_a_slot_that_allows_no_tensioning() {
    let design = changed("axis-slot", |design| design.slot_mm = Some((-5.0, 0.0)));
    let project = crate::project::Project::of(&design);
    let miss = crate::search::search(&project, Catalog::built_in(), &Default::default()).miss.unwrap();
    assert_eq!(miss.obstacle, crate::search::Obstacle::Slot);
}
