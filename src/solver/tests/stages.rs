//! Two stages. The fixture's spans leave their lines of centres by γ, with sin γ = 0.29942 and 0.37150.

use super::*;
use crate::design::{Bearing, Stage, Start, TakeUp};
use crate::testing::fixture;

/// 2 · F · cos γ, of the first belt along −x and of the second along +y.
const PULLS_N: [f64; 2] = [190.82, 557.06];

fn reducer() -> Design {
    fixture("format-3/stages")
}

fn changed(design: &Design, stage: Stage, change: impl FnOnce(&mut Design)) -> Design {
    let mut entered = design.entered_stage(stage);
    change(&mut entered);
    design.with_stage(stage, &entered)
}

fn second(design: &Design) -> Solution {
    solved(design).stage(Stage::Second).unwrap().clone()
}

#[test]
fn the_second_stage_gets_the_speed_and_the_torque_of_the_layshaft() {
    let solution = solved(&reducer());
    assert_eq!(solution.verdict(), Verdict::Pass);
    let output = &second(&reducer()).results().unwrap().pulleys[1];
    assert_near(output.speed_rpm, 150.0, 1e-9);
    assert_near(output.torque_nm, 48.0, 1e-3);
    assert_near(solution.overall().unwrap().ratio, 20.0, 1e-12);
    assert_near(solution.layshaft().unwrap().load_n, PULLS_N[0].hypot(PULLS_N[1]), 0.02);
}

#[test]
fn each_bearing_carries_its_part_of_each_belt() {
    let mut design = reducer();
    design.duty = Duty::Rotary(Rotary { power_kw: None, torque_nm: None, speed_rpm: 3000.0 });
    // The belts lie at 0 and 64 mm, and the bearings at −40 and 110 mm.
    for (bearing, [first_mm, second_mm]) in
        solved(&design).layshaft().unwrap().bearings.iter().zip([[110.0, 46.0], [40.0, 104.0]])
    {
        let load_n = (PULLS_N[0] * first_mm).hypot(PULLS_N[1] * second_mm) / 150.0;
        let rating_n = design.pulleys[1].bearings[0].dynamic_n().unwrap();
        assert_near(bearing.load_n, load_n, 0.02);
        assert_near(
            bearing.life_h.unwrap() / ((rating_n / load_n).powi(3) * 1e6 / (60.0 * 750.0)),
            1.0,
            1e-3,
        );
    }
}

#[test]
fn in_running_each_tight_span_turns_its_pull_aside() {
    let mut design = reducer();
    design.pulleys[1].bearings = vec![Bearing::rated(32.0, 500.0)];
    // F_U is 125.66 and 314.16 N. Clockwise, the lower span of the first belt is tight, and the right one of the second.
    let sum = [-PULLS_N[0] + 314.16 * 0.37150, 125.66 * 0.29942 + PULLS_N[1]];
    assert_near(solved(&design).layshaft().unwrap().bearings[0].load_n, f64::hypot(sum[0], sum[1]), 0.1);
    assert!(codes(&design).contains(&"bearing-life") && codes(&design).contains(&"bearing-fit"));
}

#[test]
fn starts_stops_and_further_duties_pass_through_the_layshaft() {
    let mut design = reducer();
    (design.service.start, design.service.braking_torque_nm) = (Some(Start::DirectOnLine), Some(5.0));
    design.further_duties.push(design::FurtherDuty {
        name: String::new(),
        power_kw: None,
        torque_nm: Some(3.0),
        speed_rpm: 400.0,
        time_pct: None,
    });
    let loaded = second(&design).design;
    assert_near(loaded.service.starting_torque_nm, 2.5 * 2.4 * 4.0, 1e-9);
    assert_near(loaded.service.braking_torque_nm, 20.0, 1e-9);
    assert_eq!((loaded.further_duties[0].torque_nm, loaded.further_duties[0].speed_rpm), (Some(12.0), 100.0));

    design.service.brake_on_driven = true;
    let on_each =
        Stage::BOTH.map(|stage| solved(&design).stage(stage).unwrap().design.service.braking_torque_nm);
    assert_eq!(on_each, [Some(1.0), Some(5.0)]);
}

#[test]
fn the_worse_verdict_holds() {
    let weak = changed(&reducer(), Stage::Second, |second| {
        (second.belt.product, second.belt.width_mm, second.belt.teeth) = ("omega-3m".into(), Some(6.0), None);
    });
    assert_eq!(solved(&weak).stage(Stage::First).unwrap().verdict(), Verdict::Pass);
    assert_eq!(solved(&weak).verdict(), Verdict::Fail);
    let smooth = changed(&reducer(), Stage::Second, |second| second.pulleys[1].wheel = Wheel::Flat(300.0));
    assert_eq!(solved(&smooth).verdict(), Verdict::Unrated);
}

#[test]
fn wind_up_and_inertia_are_referred_through_the_ratios() {
    let mut design = changed(&reducer(), Stage::Second, |second| second.pulleys[1].inertia_kg_m2 = Some(4.0));
    design.pulleys[1].inertia_kg_m2 = Some(0.32);
    let (solution, twist) =
        (solved(&design), |each: &Solution| each.results().unwrap().stiffness.wind_up_deg.unwrap());
    let overall = solution.overall().unwrap();
    assert_near(overall.wind_up_deg, twist(&solution) / 5.0 + twist(&second(&design)), 1e-12);
    // The motor's pulley and both belts add under 0.0001 kg·m².
    assert_near(overall.inertia_kg_m2, 4.0 / 400.0 + 0.32 / 16.0 + 0.00005, 0.00005);
    assert!(overall.frequency_hz < second(&design).results().unwrap().stiffness.frequency_hz);
}

#[test]
fn a_pulley_may_not_run_into_the_other_stages_shaft_unless_they_are_in_line() {
    let with_output_at = |x_mm, y_mm| {
        changed(&reducer(), Stage::Second, |second| {
            (second.pulleys[1].x_mm, second.pulleys[1].y_mm, second.belt.teeth) = (x_mm, y_mm, None);
        })
    };
    // The output pulley's radius is 153 mm, and the motor stands at the origin.
    assert!(codes(&with_output_at(-60.0, 120.0)).contains(&"hits-shaft"));
    assert!(!codes(&with_output_at(60.0, 260.0)).contains(&"hits-shaft"));
    let mut coaxial =
        changed(&with_output_at(0.0, 0.0), Stage::Second, |second| second.take_up = Some(TakeUp::Fixed));
    coaxial.take_up = Some(TakeUp::Fixed);
    assert!(!codes(&coaxial).contains(&"hits-shaft"));
}

#[test]
fn one_stages_take_up_may_not_undo_the_other() {
    let sliding = changed(&reducer(), Stage::Second, |second| {
        (second.take_up, second.belt.teeth) =
            (Some(TakeUp::Slide { pulley: 1, angle_deg: -90.0 }), Some(163));
    });
    assert!(codes(&sliding).contains(&"stage-take-up"));
    let fixed = changed(&reducer(), Stage::Second, |second| second.take_up = Some(TakeUp::Fixed));
    assert!(codes(&fixed).contains(&"stage-take-up"));

    let swinging =
        Design { take_up: Some(TakeUp::Pivot { pulley: 2, x_mm: 191.356, y_mm: 329.023 }), ..sliding };
    let stages = solved(&swinging).stages.unwrap();
    assert!(!codes(&swinging).contains(&"stage-take-up") && stages.tensioned_first == Some(Stage::Second));
    let [first, second] = stages.both();
    assert_near(first.centre(1).distance(second.centre(0)), 0.0, 1e-4);
    assert_near(first.drive.layout.path().unwrap().length, 700.0, 1e-4);
    assert_near(second.drive.layout.path().unwrap().length, 163.0 * 8.0, 1e-4);
}

#[test]
fn the_targets_and_the_planes_are_checked_for_the_whole() {
    let mut design = reducer();
    // From input to output it is √(191.356² + 329.023²) = 380.62 mm.
    design.target.centre_mm = Some((380.0, 381.0));
    assert!(!codes(&design).contains(&"target-centres") && !codes(&design).contains(&"target-speed"));
    design.target = design::Target {
        centre_mm: Some((180.0, 340.0)),
        speed_rpm: Some(750.0),
        max_shaft_load_n: Some(660.0),
        ..design.target
    };
    design.set_plane_mm(Some(20.0));
    for code in ["target-centres", "target-speed", "target-shaft-load", "collision"] {
        assert!(codes(&design).contains(&code), "{code}");
    }
}

#[test]
fn one_diameter_on_either_pulley_is_the_layshafts() {
    let mut design = changed(&reducer(), Stage::Second, |second| second.pulleys[0].bore_mm = Some(25.0));
    let bores = |design: &Design| {
        loaded_stages(design, Catalog::built_in())
            .unwrap()
            .map(|each| each.pulleys[each.layshaft().unwrap()].bore_mm)
    };
    assert_eq!(bores(&design), [Some(20.0), Some(25.0)]);
    design.pulleys[1].bore_mm = None;
    assert_eq!(bores(&design), [Some(25.0); 2]);
}

#[test]
fn another_first_stage_is_sought_for_the_speed_that_the_output_needs() {
    let mut design = reducer();
    (design.target.speed_rpm, design.target.centre_mm) = (Some(148.0), Some((370.62, 400.0)));
    let target = solved(&design).job_of(Stage::First).unwrap().target;
    assert_near(target.speed_rpm, 148.0 * 5.0, 1e-9);
    assert_near(target.centre_mm.unwrap().1, 191.356 + 10.0, 0.02);
}
