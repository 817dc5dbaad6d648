use super::*;
use crate::geometry::{Point, Side};
use crate::testing::case;
use crate::units::Style;

const KNITTING: &str = include_str!("../../tests/cases/knitting-machine.ron");

#[test]
fn a_design_survives_its_file() {
    let fixture = Design::from_ron(include_str!("../../tests/fixtures/format-1/design.ron")).unwrap();
    let linear = Design::from_ron(include_str!("../../tests/fixtures/format-1/linear.ron")).unwrap();
    let newer = [
        include_str!("../../tests/fixtures/format-2/design.ron"),
        include_str!("../../tests/fixtures/format-2/no-load.ron"),
        include_str!("../../tests/fixtures/format-2/alternatives.ron"),
        include_str!("../../tests/fixtures/format-2/moving-motor.ron"),
        include_str!("../../tests/fixtures/format-3/design.ron"),
        include_str!("../../tests/fixtures/format-3/lift.ron"),
        include_str!("../../tests/fixtures/format-3/spring.ron"),
        include_str!("../../tests/fixtures/format-3/fit.ron"),
        include_str!("../../tests/fixtures/format-3/made.ron"),
        include_str!("../../tests/fixtures/format-3/obstacles.ron"),
        include_str!("../../tests/fixtures/format-3/stages.ron"),
    ];
    let examples = examples::EXAMPLES
        .into_iter()
        .chain(examples::Template::ALL.map(examples::Template::example))
        .map(|example| example.design());
    for design in examples.chain([fixture, linear]).chain(newer.map(|text| Design::from_ron(text).unwrap())) {
        assert_eq!(Design::from_ron(&design.to_ron()).unwrap(), design);
    }
}

#[test]
fn only_the_real_format_field_counts() {
    let before = |prose: &str| KNITTING.replacen("format: 1,", &format!("{prose}\n    format: 1,"), 1);
    assert_eq!(Design::from_ron(&before("/* a /* b */ format: 7 */")), Ok(case("knitting-machine")));
    let (_, rest) = KNITTING.split_once("belt:").unwrap();
    let raw = format!("(title: (notes: r#\"a \" format: 7\"#), format: 1, belt:{rest}");
    assert_eq!(Design::from_ron(&raw).unwrap().title.notes, "a \" format: 7");
    let newer = Design::from_ron("(\n    novelty: Kind(format: 1, more: [(1, 2)]),\n    format: 0x07,\n)")
        .unwrap_err();
    assert!(newer.line == Some(3) && newer.message.contains("format 7, from a newer"), "{newer}");
}

#[test]
fn a_product_id_may_have_any_letter_case() {
    let shouted = KNITTING.replace("omega-high-power-8m", " OMEGA-High-Power-8M");
    assert_eq!(Design::from_ron(&shouted).unwrap(), case("knitting-machine"));
}

#[test]
fn odd_spaces_count_only_within_a_text() {
    for odd in ["\u{a0}", "\u{202f}", "\u{3000}", " \u{200b}", "\u{feff} "] {
        let text =
            KNITTING.replace(": ", &format!(":{odd}")).replace("knitting machine", &format!("a{odd}b"));
        let mut want = case("knitting-machine");
        want.title.project = format!("Circular a{odd}b");
        assert_eq!(Design::from_ron(&text), Ok(want));
    }
}

#[test]
fn each_mistake_gets_its_cause_and_line() {
    for (right, wrong, line, cause) in [
        ("power_kw", "powr_kw", 6, "did you mean “power_kw”"),
        ("high-power-8m", "high-power-8", 5, "nearest ids are omega-high-power-8m"),
        ("power_kw: 23", "power_kw: 23,5", 6, "“23,5” has a comma"),
        ("power_kw: 23", "power_kw: NaN", 6, "power_kw is NaN"),
        ("power_kw: 23", "power_kw: -23", 6, "power_kw is -23"),
        ("power_kw: 23", "power_kw: 23, torque_nm: 5", 6, "either power_kw or torque_nm"),
        ("speed_rpm: 1830", "speed_rpm: 0", 12, "speed_rpm is 0"),
        ("Toothed(56)", "Toothed(0)", 10, "pulley 2: the number of teeth is 0"),
        ("Toothed(56)", "Toothed(56.5)", 10, "whole, positive numbers"),
        ("Toothed(36)", "Flat(36)", 9, "must be Toothed"),
        ("x_mm: 415", "x_mm: inf", 10, "pulley 2: x_mm is inf"),
        ("teeth: 150", "teeth: 100001", 5, "to 100000"),
        ("Driven", "Driver", 8, "needs a Driven pulley"),
        ("format: 1,", "format: 2, tension: Force(0),", 3, "tension is 0"),
        (
            "format: 1,",
            "format: 2, further_duties: [(power_kw: 1, speed_rpm: 1),\n(speed_rpm: 1)],",
            4,
            "further duty 2: the duty needs",
        ),
        ("x_mm: 415", "x_mm: −415", 10, "(U+2212) cannot be read here; write a plain minus"),
        ("\"omega-high-power-8m\"", "“omega-8m”", 5, "write a straight quote"),
        ("Medium", "medium", 7, "did you mean “Medium”"),
        ("(400, 450)", "(450, 400)", 12, "smaller value first"),
        ("format: 1,", "format: 4, colour: Red,", 3, "newer Pitchline"),
        ("format: 1,", "format: 1, take_up: Slide(pulley: 3, angle_deg: 0),", 3, "names pulley 3"),
    ] {
        let error = Design::from_ron(&KNITTING.replace(right, wrong)).unwrap_err();
        assert!(error.message.contains(cause) && error.line == Some(line), "{wrong}: {error}");
    }
    assert_eq!(Design::from_ron(" // nothing\n").unwrap_err().to_string(), "the file is empty");
    assert!(Design::from_ron("%PDF-1.7").unwrap_err().message.contains("not a Pitchline file"));
}

#[test]
fn an_own_product_is_checked_even_where_the_belt_does_not_name_it() {
    let text = include_str!("../../tests/fixtures/format-1/design.ron").replacen("own-t5", "omega-5m", 1);
    assert!(Design::from_ron(&text).is_ok());
    assert!(
        Design::from_ron(&text.replace("pitch_mm: 5", "pitch_mm: NaN"))
            .unwrap_err()
            .message
            .contains("pitch")
    );
}

#[test]
fn rows_from_a_spreadsheet_become_wheels() {
    let present = case("knitting-machine").pulleys;
    let paste = |text| {
        let wheels = pasted_pulleys(text, &present, Style::default());
        wheels.map(|wheels| wheels.into_iter().map(|wheel| wheel.pulley).collect::<Vec<_>>())
    };
    let rows = paste("x\ty\tz\n0\t0\t30\tMotor\n150,5\t40\t80\tflat\tback\n\n400\t-10\t60\n").unwrap();
    let read: Vec<_> =
        rows.iter().map(|p| (p.role, p.wheel, p.side, p.x_mm, p.y_mm, p.name.as_str())).collect();
    assert_eq!(
        read,
        [
            (Role::Driver, Wheel::Toothed(30), Side::Inside, 0.0, 0.0, "Motor"),
            (Role::Idler, Wheel::Flat(80.0), Side::Outside, 150.5, 40.0, ""),
            (Role::Driven, Wheel::Toothed(60), Side::Inside, 400.0, -10.0, ""),
        ]
    );
    assert_eq!(paste("1,2\n300,4").unwrap()[1].position(), Point::new(300.0, 4.0));
    assert!(paste("0;0\n1,450;0").unwrap_err().starts_with("Row 2"));
    for blank in ["0\t0\t36\n400\t\t56", "0;0;36\n;10;56"] {
        assert!(paste(blank).unwrap_err().starts_with("Row 2: x or y is blank"));
    }
    let pair = pasted_pulleys("0;0;28\n400;0;64", &case("back-idler").pulleys, Style::default()).unwrap();
    assert_eq!((pair[1].pulley.role, pair[1].pulley.wheel), (Role::Driven, Wheel::Toothed(64)));
    let mut design = case("back-idler");
    design.change(|project| project.replace_wheels(&pair));
    assert_eq!(design.take_up, None, "the idler's slide ends with it");
    assert!(paste("0 0\n1 0\n2 0").unwrap_err().contains("third number"));
}

#[test]
fn a_mistake_about_a_motor_or_a_bearing_names_its_field() {
    let text = include_str!("../../tests/fixtures/format-3/design.ron");
    for (right, wrong, line, cause) in [
        ("6208", "6408", 12, "pulley 2, bearing 1: size “6408” is not in the catalogue"),
        ("at_mm: 270", "at_mm: 70", 12, "pulley 2: at_mm puts both bearings in one place"),
        (
            "rating_n: 19500",
            "rating_n: 1, size: \"6208\"",
            12,
            "bearing 2: a bearing needs either size or rating_n",
        ),
        ("19500)", "19500), (at_mm: 9, rating_n: 1)", 12, "bearings can have up to 2"),
        ("time_pct: 30", "time_pct: 130", 6, "further duty 1: time_pct is 130"),
        ("30)]", "30), (power_kw: 1, speed_rpm: 9, time_pct: 71)]", 6, "time_pct adds up to 101 %"),
        ("5.5, poles", "6, poles", 9, "iec_motor has power_kw 6; the sizes are"),
        ("poles: 4", "poles: 8", 9, "iec_motor has 8 poles"),
        ("bore_mm: 38", "nema_motor_hp: 5", 9, "only one of iec_motor"),
    ] {
        let error = Design::from_ron(&text.replacen(right, wrong, 1)).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

#[test]
fn a_tension_that_the_take_up_does_not_allow_is_refused_by_name() {
    let spring = include_str!("../../tests/fixtures/format-3/spring.ron");
    let fit = include_str!("../../tests/fixtures/format-3/fit.ron");
    for (text, right, wrong, line, cause) in [
        (spring, "Pivot(pulley: 2, x_mm: 70, y_mm: 60)", "Fixed", 6, "no take-up for a spring"),
        (spring, "Spring(40)", "Spring(-1)", 6, "tension is -1"),
        (spring, "Spring(40)", "Fit", 6, "this belt can be tensioned"),
        (spring, "least_k: -10", "least_k: 31", 7, "least_k must not be greater than most_k"),
        (fit, "omega-5m", "omega-linear-5m", 6, "for an endless belt"),
        (fit, "tolerance_mm: 0.1", "tolerance_mm: -0.1", 8, "centre_tolerance_mm is -0.1"),
    ] {
        let error = Design::from_ron(&text.replacen(right, wrong, 1)).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

#[test]
fn a_second_stage_that_cannot_be_is_refused_by_name() {
    let text = include_str!("../../tests/fixtures/format-3/stages.ron");
    let third = "next_stage: (belt: (product: \"omega-5m\"), pulleys: []), plane_mm";
    let axis = "Linear(torque_nm: 2.4, speed_m_s: 1)";
    for (right, wrong, line, cause) in [
        ("plane_mm", third, 12, "has a third stage"),
        ("Rotary(torque_nm: 2.4, speed_rpm: 3000)", axis, 12, "a linear axis cannot drive a next_stage"),
        ("Toothed(96)", "Flat(150)", 12, "must be Toothed"),
        ("Driven, wheel: Toothed(120)", "Idler, wheel: Toothed(120)", 12, "needs a Driven pulley"),
        ("191.356, y_mm: 0),", "191.356, y_mm: 0, max_load_n: 9),", 12, "max_load_n belongs in stage 1"),
        ("Toothed(120)", "Toothed(1)", 17, "stage 2: pulley 2: the number of teeth is 1"),
        ("omega-hp-8m", "omega-hp-9m", 13, "stage 2: there is no product"),
    ] {
        let error = Design::from_ron(&text.replacen(right, wrong, 1)).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}
