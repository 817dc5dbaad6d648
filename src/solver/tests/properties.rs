use std::f64::consts::TAU;

use proptest::prelude::*;

use super::*;
use crate::design::{FurtherDuty, Linear, Pulley, Rotation, TakeUp};
use crate::geometry::tests::layouts;
use crate::geometry::{Point, Vec2, rotate};
use crate::project::Project;
use crate::testing::{any_design, seeded};
use crate::units::{Quantity, Style, parse};

/// A double-sided belt round random wheels, each of which takes power or idles.
fn designs() -> impl Strategy<Value = Design> {
    (layouts(), any::<u8>()).prop_map(|(circles, idlers)| {
        let mut design = case("serpentine");
        let pulley = |(i, circle): (usize, &crate::geometry::Circle)| {
            let role = match i {
                0 => Role::Driver,
                i if i > 1 && idlers >> i & 1 == 1 => Role::Idler,
                _ => Role::Driven,
            };
            Pulley::new(role, Wheel::Toothed((circle.radius * TAU / 8.0) as u32), circle.side, circle.centre)
        };
        design.pulleys = circles.iter().enumerate().map(pulley).collect();
        (design.take_up, design.belt.teeth) = (None, None);
        design.belt.teeth = drive(&design).layout.belt_teeth();
        design
    })
}

fn results(drive: &Drive, wheel: usize) -> [f64; 5] {
    let (load, transmissible_kw) =
        (drive.shaft_loads[wheel], drive.governing().unwrap().rating.transmissible_kw);
    [
        drive.wrap_deg(wheel).unwrap(),
        load.new_n,
        load.peak_n(),
        drive.layout.travel_mm(),
        transmissible_kw.unwrap_or(0.0),
    ]
}

/// One more thing for a design to meet.
#[derive(Clone, Copy, Debug)]
enum Extra {
    Start(f64),
    Brake(f64, bool),
    Reverse,
    Duty(f64, f64),
}

impl Extra {
    /// A start or a brake that the design has already stays as it is.
    fn add_to(self, design: &mut Design) {
        let service = &mut design.service;
        match self {
            Self::Start(nm) => _ = service.starting_torque_nm.get_or_insert(nm),
            Self::Brake(nm, on_driven) if service.braking_torque_nm.is_none() => {
                (service.braking_torque_nm, service.brake_on_driven) = (Some(nm), on_driven)
            }
            Self::Brake(..) => {}
            Self::Reverse => service.reversing = true,
            Self::Duty(nm, rpm) => design.further_duties.push(FurtherDuty::torque("", nm, rpm)),
        }
    }
}

fn extra() -> impl Strategy<Value = Extra> {
    prop_oneof![
        (5.0..120.0).prop_map(Extra::Start),
        (5.0..120.0, any::<bool>()).prop_map(|(nm, on_driven)| Extra::Brake(nm, on_driven)),
        Just(Extra::Reverse),
        (5.0..60.0, 50.0..2000.0).prop_map(|(nm, rpm)| Extra::Duty(nm, rpm)),
    ]
}

/// With uneven shares, a second driver now and then, and up to three further load cases.
fn loaded_designs() -> impl Strategy<Value = Design> {
    let shares = prop::collection::vec(0.1..5.0, 8);
    (designs(), shares, prop::collection::vec(extra(), 0..4), any::<[bool; 2]>(), 0.2..6.0).prop_map(
        |(mut design, shares, extras, [taut, second_driver], kw)| {
            design.pulleys.iter_mut().zip(shares).for_each(|(pulley, share)| pulley.share = Some(share));
            if let Some(last) = design.pulleys.get_mut(2).filter(|_| second_driver) {
                last.role = Role::Driver;
            }
            design.duty = Duty::Rotary(Rotary { power_kw: Some(kw), torque_nm: None, speed_rpm: 950.0 });
            design.tension = if taut { TensionChoice::Taut } else { TensionChoice::Maker };
            extras.into_iter().for_each(|extra| extra.add_to(&mut design));
            design
        },
    )
}

/// Axes of two or three wheels, with the driver anywhere.
fn axes() -> impl Strategy<Value = Design> {
    (1.0..150.0, 0.5..12.0, -90.0..90.0, 0.0..0.4, 0..3_usize, any::<bool>()).prop_map(
        |(kg, rate, incline_deg, friction, driver, third)| {
            let mut design = case("hoist-taut");
            design.duty = Duty::Linear(Linear {
                incline_deg,
                friction,
                carriage_mm: Some(150.0),
                ..Linear::moving(kg, rate, 1.0)
            });
            design.pulleys.extend(third.then(|| Pulley::driven(30).at(1000.0, -500.0)));
            let driver = driver % design.pulleys.len();
            design.change(|project| project.set_role(driver, Role::Driver));
            design
        },
    )
}

fn agree(a: [f64; 5], b: [f64; 5]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-5)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_path_equals_the_belt_and_in_every_case_the_shaft_loads_cancel(design in loaded_designs()) {
        let drive = drive(&design);
        let Some(path) = drive.layout.path() else { return Ok(()) };
        let wheels = 0..path.spans.len();
        assert_near(drive.length_mm(), path.length, 1e-6);
        prop_assert!(drive.shaft_loads.iter().map(|load| load.direction * load.new_n).sum::<Vec2>().hypot() < 1e-6);
        for case in &drive.cases {
            prop_assert!(wheels.clone().map(|wheel| case.shaft_load(path, wheel)).sum::<Vec2>().hypot() < 1e-6);
        }
        // Round each wheel the span forces differ by its torque over its radius.
        for wheel in wheels {
            let [before, after] = drive.cases[0].pulls_n(wheel);
            prop_assert!(after >= 0.0);
            assert_near(drive.turning[wheel].torque_nm, (after - before).abs() * drive.wheels[wheel].pitch_diameter_mm / 2000.0, 1e-6);
        }
    }

    #[test]
    fn an_axis_s_shaft_loads_balance_the_pull_on_its_carriage(design in axes()) {
        let drive = drive(&design);
        let (path, carriage) = (drive.layout.path().unwrap(), drive.carriage().unwrap());
        let uphill = carriage.along * drive.axis().unwrap().duty.incline_deg.signum();
        for case in &drive.cases {
            let pull = if matches!(case.kind, CaseKind::Axis { pull: Way::Up, .. }) { uphill } else { -uphill };
            let on_shafts: Vec2 = (0..path.spans.len()).map(|wheel| case.shaft_load(path, wheel)).sum();
            prop_assert!((on_shafts + pull * case.force_n).hypot() < 1e-6);
        }
    }

    #[test]
    fn a_taut_belt_is_never_slack(mut design in prop_oneof![loaded_designs(), axes()]) {
        design.tension = TensionChoice::Taut;
        for case in drive(&design).cases.iter().filter(|case| case.has_forces()) {
            prop_assert!((0..design.pulleys.len()).flat_map(|wheel| case.pulls_n(wheel)).all(|pull_n| pull_n > 0.0));
        }
        prop_assert!(!codes(&design).iter().any(|code| ["span-goes-slack", "return-span-slack", "slack-at-rest"].contains(code)));
    }

    #[test]
    fn a_further_case_never_mends_a_drive_or_lowers_a_peak(design in loaded_designs(), extra in extra()) {
        let mut more = design.clone();
        extra.add_to(&mut more);
        prop_assert!(solved(&design).verdict() == Verdict::Pass || solved(&more).verdict() != Verdict::Pass);
        for (before, after) in drive(&design).shaft_loads.iter().zip(&drive(&more).shaft_loads) {
            prop_assert!(after.peak_n() >= before.peak_n() * (1.0 - 1e-8));
        }
    }

    #[test]
    fn starting_the_list_at_another_wheel_changes_no_finding(mut design in loaded_designs(), by in 1..8_usize) {
        let count = design.pulleys.len();
        design.take_up = Some(TakeUp::Slide { pulley: 1, angle_deg: 150.0 });
        let mut turned = design.clone();
        turned.pulleys.rotate_right(by % count);
        turned.take_up = Some(TakeUp::Slide { pulley: 1 + by % count, angle_deg: 150.0 });
        // The duty's speed and sense are the first driver's.
        prop_assume!(turned.driver() == by % count);
        let sorted = |design: &Design| {
            let mut codes = codes(design);
            // The take-up's travel goes by the distance to the first driven pulley.
            codes.retain(|code| !["fitting-travel", "cannot-tension"].contains(code));
            codes.sort();
            codes
        };
        prop_assert_eq!(solved(&design).verdict(), solved(&turned).verdict());
        if drive(&design).layout.fit.is_ok() {
            prop_assert_eq!(sorted(&design), sorted(&turned));
        }
    }

    #[test]
    fn moving_or_turning_a_layout_changes_no_result(design in designs(), angle in 0.0..TAU, x in -1e4..1e4, y in -1e4..1e4) {
        let mut moved = design.clone();
        for pulley in &mut moved.pulleys {
            pulley.move_to(Point::new(x, y) + rotate(pulley.position().to_vec2(), angle));
        }
        prop_assert_eq!(codes(&design), codes(&moved));
        let (a, b) = (drive(&design), drive(&moved));
        prop_assert!((0..a.shaft_loads.len()).all(|wheel| agree(results(&a, wheel), results(&b, wheel))));
    }

    #[test]
    fn a_mirrored_layout_gives_the_mirrored_result(mut design in designs()) {
        design.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 30.0 });
        let mut mirrored = design.clone();
        mirrored.pulleys.iter_mut().for_each(|pulley| pulley.y_mm = -pulley.y_mm);
        (mirrored.rotation, mirrored.take_up) = (Rotation::CounterClockwise, Some(TakeUp::Slide { pulley: 2, angle_deg: -30.0 }));
        mirrored.change(Project::reverse_order);
        let (a, b) = (drive(&design), drive(&mirrored));
        prop_assert_eq!(a.shaft_loads.len(), b.shaft_loads.len());
        for wheel in 0..a.shaft_loads.len() {
            let twin = (a.shaft_loads.len() - wheel) % a.shaft_loads.len();
            prop_assert!(agree(results(&a, wheel), results(&b, twin)));
            let (here, there) = (a.layout.circles[wheel].centre, b.layout.circles[twin].centre);
            prop_assert!(here.distance(Point::new(there.x, -there.y)) < 1e-6);
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_input_gives_a_panic_nan_or_infinity(design in any_design()) {
        let solution = solved(&design);
        let Some(drive) = &solution.drive else {
            prop_assert_eq!(solution.verdict(), Verdict::Fail);
            return Ok(());
        };
        // Debug prints every float; the catalogue's open-ended bands are rightly infinite.
        let Drive { hardware, train, turning, ratings, cases, tensioning, shaft_loads, cord, motion } = drive;
        let of_the_loads = (train, turning, ratings, cases, tensioning, shaft_loads, cord, motion);
        let all = format!("{:?}", (&hardware.layout, hardware.allowance, of_the_loads, &solution.findings));
        prop_assert!(!all.contains("NaN") && !all.contains("inf"), "{all}");
    }
}

/// Works out a line of the working as a checker's calculator would.
fn calculate(line: &str) -> f64 {
    let mut text = line
        .trim_end_matches(", rounded down")
        .replace('π', "3.14159265359")
        .replace('°', "")
        .replace('−', "-");
    let plain = |text: &str| {
        parse(text, Quantity::Number, Style::default())
            .unwrap_or_else(|error| panic!("{line}: {text}: {error}"))
    };
    let squared = |text: &str| {
        let words = text
            .split(' ')
            .map(|word| word.strip_suffix('²').map_or(word.into(), |base| format!("({base})*({base})")));
        words.collect::<Vec<String>>().join(" ")
    };
    while let Some(open) = text.rfind('(') {
        let close = open + text[open..].find(')').unwrap();
        let (before, value) = (&text[..open], plain(&squared(&text[open + 1..close])));
        let functions: [(&str, f64); 4] = [
            ("√", value.sqrt()),
            ("sin", value.to_radians().sin()),
            ("cos", value.to_radians().cos()),
            ("", value),
        ];
        let (before, value) = functions
            .into_iter()
            .find_map(|(name, value)| Some((before.strip_suffix(name)?, value)))
            .unwrap();
        text = format!("{before}{value:.9}{}", &text[close + 1..]);
    }
    let value = plain(&squared(&text));
    if line.ends_with("down") { value.floor() } else { value }
}

#[test]
fn every_line_of_the_working_gives_its_result_on_a_calculator() {
    let mut checked = 0;
    for name in [
        "knitting-machine",
        "paper-machine",
        "serpentine",
        "back-idler",
        "alpha-flex",
        "linear-axis",
        "gates-gt3",
        "poly-chain-pump",
        "further-duty",
        "speed-only",
        "hoist-taut",
        "two-motors",
    ] {
        let mut design = case(name);
        design.service.braking_torque_nm = Some(400.0);
        for step in solved(&design).working.steps() {
            if step.formula().is_empty() {
                assert!(!step.source.is_empty(), "{:?} has neither formula nor source", step.topic);
            } else {
                let line = step.substituted(Style::default());
                assert!(
                    (calculate(&line) - step.result).abs() <= 2e-3 + 1e-4 * step.result.abs(),
                    "{:?}: {line} is not {}",
                    step.topic,
                    step.result
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 200);
}
