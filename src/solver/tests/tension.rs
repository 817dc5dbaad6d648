//! Fixed centres, warming and springs.

use super::*;
use crate::design::{Frame, TakeUp, Warming};
use crate::geometry::{Vec2, unit};
use crate::search::{Change, cures};
use crate::testing::fixture;
use crate::units::Style;

/// 4 kW at 1450 rpm on 36 teeth of 8 mm.
const FORCE_N: f64 = 4000.0 / (36.0 * 8.0 * 1450.0 / 60_000.0);

fn changes(design: &Design) -> Vec<Change> {
    cures(&solved(design), Catalog::built_in()).into_iter().map(|cure| cure.change).collect()
}

fn messages(design: &Design) -> String {
    solved(design).findings.iter().map(|finding| finding.message(design, Style::default())).collect()
}

fn warmed(design: &Design, frame: Frame, least_k: f64, most_k: f64) -> Design {
    design.to_builder().warming(Warming::new(frame, least_k, most_k)).draft()
}

/// 500 kN · (23.6 − 5.0) · 10⁻⁶ is 9.3 N for each kelvin.
#[test]
fn shafts_and_bearings_carry_the_hot_tension() {
    let mut design = case("warm-frame");
    design.pulleys[1].bearings = vec![design::Bearing::rated(0.0, 20_000.0)];
    let (drive, hot_n) = (drive(&design), 350.0 + 9.3 * 40.0);
    assert_near(drive.shaft_loads[0].used_n, 2.0 * hot_n, 1e-6);
    let life_h = (20_000.0 / (2.0 * hot_n)).powi(3) * 1e6 / (60.0 * 1450.0);
    assert_near(BearingLoad::each(&design, &drive, 1)[0].life_h.unwrap(), life_h, 1e-3);
}

#[test]
fn taut_is_taut_when_cold() {
    let design = case("warm-frame").to_builder().tension(TensionChoice::Taut).draft();
    let tensioning = drive(&design).tensioning;
    assert_near(tensioning.tension().unwrap().used_n, 1.1 * tensioning.needed_n.unwrap() + 9.3 * 15.0, 1e-6);
    assert!(!codes(&design).contains(&"span-goes-slack"));
}

#[test]
fn a_steel_cord_in_a_steel_frame_keeps_its_tension() {
    let design = warmed(&case("synchroflex-at10"), Frame::Steel, -30.0, 60.0);
    assert_eq!(codes(&design), codes(&case("synchroflex-at10")));
    assert!(!drive(&design).tensioning.band.unwrap().is_wide());
}

#[test]
fn a_frame_that_grows_less_than_the_cord_is_slack_when_hot() {
    let design = warmed(&case("warm-frame"), Frame::Expansion(1.0), 0.0, 50.0);
    assert!(messages(&design).contains("250 N when the frame is hot"), "{}", messages(&design));
}

#[test]
fn the_advised_tensions_draw_no_finding_and_those_beyond_them_do() {
    let design = case("warm-frame");
    let Some(Settable::Between { from_n, to_n: Some(to_n) }) = drive(&design).tensioning.settable() else {
        panic!()
    };
    for (force_n, is_good) in
        [(from_n - 1.0, false), (from_n + 1.0, true), (to_n - 1.0, true), (to_n + 1.0, false)]
    {
        let typed = design.to_builder().tension(TensionChoice::Force(force_n)).draft();
        assert_eq!(!codes(&typed).contains(&"warming"), is_good, "{force_n}");
    }
}

#[test]
fn where_no_tension_suits_the_warming_a_spring_does() {
    let design = warmed(&case("warm-frame"), Frame::Expansion(42.0), -30.0, 60.0);
    assert!(messages(&design).contains("No tension is correct at both temperatures"));
    assert_eq!(solved(&design).verdict(), Verdict::Fail);
    // Two equal spans pull on the sliding pulley, and the slack one must keep F / 7.
    let force_n = 10.0 * (2.0 * (FORCE_N / 2.0 + FORCE_N / 7.0) / 10.0).ceil();
    assert!(changes(&design).contains(&Change::Spring { force_n }), "{:?}", changes(&design));
    let sprung = design.to_builder().tension(TensionChoice::Spring(force_n)).draft();
    assert_eq!(drive(&sprung).tensioning.band.unwrap().cold_and_hot_n, Some((force_n / 2.0, force_n / 2.0)));
    assert_eq!(solved(&sprung).verdict(), Verdict::Pass);
}

#[test]
fn the_belt_balances_the_spring_in_every_case() {
    let mut axis = case("linear-axis").to_builder().tension(TensionChoice::Spring(9000.0)).draft();
    axis.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 20.0 });
    for (design, force_n) in [(fixture("format-3/spring"), 40.0), (case("spring"), 150.0), (axis, 9000.0)] {
        let drive = drive(&design);
        let way = match design.take_up.unwrap() {
            TakeUp::Slide { angle_deg, .. } => Vec2::from_angle(angle_deg.to_radians()),
            _ => unit(drive.layout.circles[1].centre.to_vec2() - Vec2::new(70.0, 60.0)).turn_90(),
        };
        assert!(!drive.cases.is_empty());
        for case in &drive.cases {
            assert_near(case.shaft_load(drive.layout.path().unwrap(), 1).dot(way).abs(), force_n, 1e-6);
        }
    }
}

#[test]
fn the_spring_that_is_asked_for_is_just_enough() {
    let design = case("spring").to_builder().power_kw(14.0, 1450.0).draft();
    let needed_n = drive(&design).tensioning.spring.unwrap().needed_n.unwrap();
    let with = |force_n| design.to_builder().tension(TensionChoice::Spring(force_n)).draft();
    assert_near(drive(&with(needed_n)).cases[0].span_pull_n(0), 3.5 * FORCE_N / 7.0, 1e-6);
    assert!(
        !codes(&with(needed_n)).contains(&"spring-weak")
            && codes(&with(0.99 * needed_n)).contains(&"spring-weak")
    );
}

/// On two equal pulleys dL/ds is 2. The belt's tolerance is ± 0.36 mm of centres.
#[test]
fn a_spring_travels_by_tolerance_stretch_and_warming() {
    let design = case("warm-frame").to_builder().tension(TensionChoice::Spring(800.0)).draft();
    let drive = drive(&design);
    let length_mm = 4.0 * 0.36 + 400.0 * 1200.0 / 500_000.0 + 18.6e-6 * 55.0 * 1200.0;
    assert_near(drive.tensioning.spring.unwrap().travel_mm(&design, &drive).unwrap(), length_mm / 2.0, 1e-9);
}

#[test]
fn the_side_with_the_spring_adds_no_stiffness() {
    let design = case("spring");
    let drive = drive(&design);
    let (path, circles) = (drive.layout.path().unwrap(), &drive.layout.circles);
    let tight_mm =
        path.spans[2].length + (circles[0].radius * path.wraps[0] + circles[2].radius * path.wraps[2]) / 2.0;
    let stiffness = Stiffness::of(&design, &drive).unwrap();
    assert_near(stiffness.spring.unwrap().n_per_mm, stiffness.ea_n / tight_mm, 1e-6);
    assert_near(stiffness.spring.unwrap().deflection_mm.unwrap(), FORCE_N * tight_mm / stiffness.ea_n, 1e-9);
}

#[test]
fn holes_bored_as_advised_give_the_makers_tension_and_no_error() {
    // The softer belt must be stretched by more than its tolerance.
    for ea_n in [600_000.0, 100_000.0] {
        let mut design = case("fixed-centres");
        design.belt.stiffness_n = Some(ea_n);
        design.pulleys[1].x_mm = drive(&design).bored_centre_mm(&design).unwrap();
        assert_near(design.pulleys[1].x_mm, 456.0 + (0.7 * FORCE_N - 233.5) * 600.0 / ea_n, 1e-6);
        assert_near(drive(&design).tensioning.tension().unwrap().used_n, 0.7 * FORCE_N, 1e-3);
        assert_eq!(solved(&design).verdict(), Verdict::Pass);
    }
}

#[test]
fn a_fit_fails_where_its_nominal_belt_is_slack_and_not_where_only_the_tolerance_is() {
    let mut design = case("fixed-centres");
    assert_eq!(solved(&design).verdict(), Verdict::Pass);
    assert!(changes(&design).contains(&Change::NewTensioner { replaces: false }));
    design.pulleys[1].x_mm = 455.8;
    assert_eq!(solved(&design).verdict(), Verdict::Fail);
    assert!(changes(&design).contains(&Change::BoreAt { wheel: 1, centre_mm: 456.17 }));
    assert!(!messages(&design).contains("Taut"));
}

#[test]
fn a_tensioner_is_offered_with_a_wider_belt_where_it_would_overload_the_present_one() {
    let pulleys = [Pulley::driver(18), Pulley::driven(18).at(260.1, 0.0)];
    let builder = Design::builder("synchroflex-t10").width_mm(16.0).power_kw(0.75, 1400.0).pulleys(pulleys);
    let mut design = builder.take_up(TakeUp::Fixed).build().unwrap();
    (design.belt.teeth, design.tension) = (Some(70), TensionChoice::Fit);
    assert!(messages(&design).contains("Add a tensioner"));
    let offered = cures(&solved(&design), Catalog::built_in());
    let cure = offered.iter().find(|cure| cure.change == Change::NewTensioner { replaces: false }).unwrap();
    assert!(cure.side_effects.iter().any(|effect| effect.words(Style::default()) == "25 mm wide"));
    assert_eq!((cure.design.belt.width_mm, solved(&cure.design).verdict()), (Some(25.0), Verdict::Pass));
}

#[test]
fn warming_first_takes_up_a_loose_fit() {
    let mut design = warmed(&case("fixed-centres"), Frame::Aluminium, 0.0, 30.0);
    design.pulleys[1].x_mm = 455.7;
    let (cold_n, hot_n) = drive(&design).tensioning.band.unwrap().cold_and_hot_n.unwrap();
    assert_eq!(cold_n, 0.0);
    assert_near(hot_n, 233.5 - 300.0 + 600_000.0 * 24.2e-6 * 30.0, 1e-6);
}

#[test]
fn with_no_ea_the_figures_are_not_given() {
    let mut design = fixture("format-3/spring");
    (design.belt.stiffness_n, design.tension) = (None, TensionChoice::Force(50.0));
    assert!(messages(&design).contains("Enter EA") && drive(&design).tensioning.warming.is_none());
    (design.take_up, design.tension) = (Some(TakeUp::Fixed), TensionChoice::Fit);
    assert!(codes(&design).contains(&"tension-unknown") && drive(&design).shaft_loads.is_empty());
}

/// Gates marks 55 mm from 1750 rpm.
#[test]
fn a_fast_14m_drive_is_noted_as_noisy() {
    for (teeth, rpm, is_noisy) in
        [([32, 64], 1700.0, false), ([32, 64], 1750.0, true), ([64, 32], 900.0, true)]
    {
        assert_eq!(codes(&rotary("omega-hp-14m", 55.0, teeth, 10.0, rpm)).contains(&"noisy"), is_noisy);
    }
    assert!(!codes(&rotary("omega-hp-8m", 50.0, [32, 64], 10.0, 2900.0)).contains(&"noisy"));
}

#[test]
fn every_built_in_belt_has_a_cord() {
    assert!(Catalog::built_in().products.iter().all(|product| product.cord_material.is_some()));
}

/// 0.5 mm more centres stretch the belt by 1 mm in 1200, which is 500 N.
#[test]
fn a_belt_stretched_onto_fixed_centres_loads_the_shafts_whatever_tension_is_assumed() {
    let mut design = case("fixed-centres-slack");
    (design.pulleys[1].x_mm, design.pulleys[0].max_load_n) = (456.5, Some(1400.0));
    assert_near(drive(&design).shaft_loads[0].peak_n(), 2.0 * 733.5, 1e-6);
    assert_eq!(solved(&design).verdict(), Verdict::Fail);
}

#[test]
fn the_machine_also_starts_at_the_temperature_of_tensioning() {
    let design = warmed(&case("warm-frame"), Frame::Aluminium, 30.0, 60.0)
        .to_builder()
        .tension(TensionChoice::Force(20.0));
    assert_eq!(solved(&design.draft()).verdict(), Verdict::Fail);
}

#[test]
fn a_frame_may_be_too_hot_for_the_belt() {
    assert!(codes(&warmed(&case("warm-frame"), Frame::Steel, 0.0, 150.0)).contains(&"temperature"));
}

/// The tight span is about half of the belt, so the mean lies some F / 2 above the spring's span.
#[test]
fn with_a_spring_the_mean_under_load_is_held_to_the_most_tension() {
    let design = case("spring");
    let tensioning = drive(&design).tensioning;
    let for_most_n = tensioning.most_n.unwrap() * 150.0 / tensioning.tension().unwrap().used_n;
    for (part, is_too_high) in [(0.75, false), (0.9, true)] {
        let design = design.to_builder().tension(TensionChoice::Spring(part * for_most_n)).draft();
        assert_eq!(codes(&design).contains(&"tension-high"), is_too_high);
    }
}

/// The frame takes 600,000 · (23.6 + 0.6) · 15 / 10⁶ = 217.8 N from a carbon cord when it is cold.
#[test]
fn the_centres_to_bore_allow_for_the_cold() {
    let mut design = warmed(&case("fixed-centres"), Frame::Aluminium, -15.0, 0.0);
    design.pulleys[1].x_mm = drive(&design).bored_centre_mm(&design).unwrap();
    let tensioning = drive(&design).tensioning;
    assert_near(tensioning.tension().unwrap().used_n - tensioning.makers_n.unwrap(), 217.8, 0.01);
    assert_eq!(solved(&design).verdict(), Verdict::Pass);
}

#[test]
fn a_springs_slot_must_allow_its_working_travel() {
    let mut design = warmed(&case("warm-frame"), Frame::Aluminium, -150.0, 0.0)
        .to_builder()
        .tension(TensionChoice::Spring(800.0))
        .draft();
    design.take_up = Some(crate::design::TakeUp::Slide { pulley: 2, angle_deg: 0.0 });
    // Half of: 0.8 mm of tolerance at most, 0.8 mm of stretch, and 1200 · 18.6 · 150 / 10⁶ = 3.35 mm of shrinking.
    for (slot_to_mm, is_short) in [(2.0, true), (2.9, false)] {
        design.slot_mm = Some((-60.0, slot_to_mm));
        assert_eq!(codes(&design).contains(&"slot-too-short"), is_short);
    }
}
