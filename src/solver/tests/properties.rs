use std::f64::consts::TAU;

use proptest::prelude::*;

use super::*;
use crate::design::{Pulley, Rotation, TakeUp};
use crate::geometry::{Point, Vec2, rotate, tests::layouts};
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
    let load = drive.shaft_loads[wheel];
    [
        drive.wrap_deg(wheel).unwrap(),
        load.new_n,
        load.running_n(),
        drive.layout.travel_mm(),
        drive.duty.rating.transmissible_kw.unwrap_or(0.0),
    ]
}

fn agree(a: [f64; 5], b: [f64; 5]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-5)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_path_equals_the_belt_and_shaft_loads_cancel(design in designs()) {
        let drive = drive(&design);
        prop_assume!(drive.layout.fit.is_ok());
        assert_near(drive.length_mm(), drive.layout.path().unwrap().length, 1e-6);
        let loads = || drive.shaft_loads.iter();
        let sums = [loads().map(|l| l.direction * l.new_n).sum::<Vec2>(), loads().map(|l| l.running).sum()];
        prop_assert!(sums.iter().all(|sum| sum.hypot() < 1e-6));
        // Round each wheel the span forces differ by its torque over its radius.
        for (i, wheel) in drive.wheels.iter().enumerate() {
            let [before, after] = [(i + drive.spans.len() - 1) % drive.spans.len(), i].map(|s| drive.spans[s].running_pull_n.unwrap());
            prop_assert!(after >= 0.0);
            assert_near((after - before).abs() * wheel.pitch_diameter_mm / 2000.0, drive.duty.wheels[i].torque_nm, 1e-6);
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
        prop_assert!((0..a.spans.len()).all(|wheel| agree(results(&a, wheel), results(&b, wheel))));
    }

    #[test]
    fn a_mirrored_layout_gives_the_mirrored_result(mut design in designs()) {
        design.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 30.0 });
        let mut mirrored = design.clone();
        mirrored.pulleys.iter_mut().for_each(|pulley| pulley.y_mm = -pulley.y_mm);
        (mirrored.rotation, mirrored.take_up) = (Rotation::CounterClockwise, Some(TakeUp::Slide { pulley: 2, angle_deg: -30.0 }));
        mirrored.reverse_order();
        let (a, b) = (drive(&design), drive(&mirrored));
        prop_assert_eq!(a.spans.len(), b.spans.len());
        for wheel in 0..a.spans.len() {
            let twin = (a.spans.len() - wheel) % a.spans.len();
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
        let Drive { hardware, duty, tension, spans, shaft_loads, motion } = drive;
        let all = format!("{:?}", (&hardware.layout, hardware.allowance, duty, tension, spans, shaft_loads, motion, &solution.findings));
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
    let value = plain(&text);
    if line.ends_with("down") { value.floor() } else { value }
}

#[test]
fn every_line_of_the_working_gives_its_result_on_a_calculator() {
    let mut checked = 0;
    for name in ["knitting-machine", "paper-machine", "serpentine", "back-idler", "alpha-flex", "linear-axis"]
    {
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
