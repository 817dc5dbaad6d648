//! Expected values are printed in the manuals or worked out beside each test.

mod barriers;
mod findings;
mod hubs;
mod linear;
mod loads;
mod makers;
mod overrides;
mod properties;
mod shafts;
mod sizing;
mod stages;
mod tension;
mod verdicts;

use super::*;
use crate::catalog::Catalog;
use crate::design::{
    self, Design, Duty, EnteredRating, Pulley, Role, Rotary, TensionChoice, Wheel, examples,
};
use crate::testing::{assert_near, case, drive, solved};

fn rotary(product: &str, width_mm: f64, teeth: [u32; 2], power_kw: f64, speed_rpm: f64) -> Design {
    let mut design = case("paper-machine");
    design.belt = design::Belt {
        product: product.into(),
        width_mm: Some(width_mm),
        teeth: None,
        entered_rating: None,
        stiffness_n: None,
    };
    design.duty = Duty::Rotary(Rotary { power_kw: Some(power_kw), torque_nm: None, speed_rpm });
    design.target = design::Target::default();
    (design.pulleys[0].wheel, design.pulleys[1].wheel) = (Wheel::Toothed(teeth[0]), Wheel::Toothed(teeth[1]));
    design
}

fn codes(design: &Design) -> Vec<&'static str> {
    solved(design).findings.iter().map(|finding| finding.code().as_str()).collect()
}

#[test]
fn every_example_passes_and_every_template_once_it_has_a_load() {
    for example in
        examples::EXAMPLES.into_iter().chain(examples::Template::ALL.map(examples::Template::example))
    {
        let mut design = example.design();
        if !design.duty.has_load() {
            assert_eq!(solved(&design).verdict(), Verdict::Unrated, "{}", example.name);
            design.duty = case("back-idler").duty;
        }
        assert_eq!(solved(&design).verdict(), Verdict::Pass, "{}: {:?}", example.name, codes(&design));
    }
}

#[test]
fn every_product_solves_a_typical_drive() {
    for product in &Catalog::built_in().products {
        let small = product.min_teeth + 10;
        let mut design = match product.open_ended {
            true => examples::Template::LinearAxis.design(),
            false => rotary("", 1.0, [small, 2 * small], 0.005, 1000.0),
        };
        (design.belt.product, design.belt.width_mm) = (product.id.clone(), None);
        match &mut design.duty {
            Duty::Linear(duty) => duty.mass_kg = Some(0.2),
            _ => design.pulleys[1].x_mm = 4.0 * product.pitch_diameter_mm(small),
        }
        let verdict = if Basis::of(product) == Basis::None { Verdict::Unrated } else { Verdict::Pass };
        assert_eq!(solved(&design).verdict(), verdict, "{}: {:?}", product.id, codes(&design));
    }
}

#[test]
fn service_factors_follow_the_tables() {
    let factors = |change: &dyn Fn(&mut Design)| {
        // 10 kW at 954.93 rpm is 100 Nm; the ratio is 2.
        let mut design = rotary("omega-8m", 30.0, [30, 60], 10.0, 3000.0 / std::f64::consts::PI);
        change(&mut design);
        drive(&design).governing().unwrap().factors.c2
    };
    assert_near(factors(&|d| d.service.hours_per_day = 16.0), 1.6, 0.0);
    assert_near(
        factors(&|d| (d.service.hours_per_day, d.service.long_hours_allowance) = (17.0, true)),
        1.9,
        0.0,
    );
    assert_near(factors(&|d| d.service.occasional = true), 1.4, 0.0);
    assert_near(
        factors(&|d| {
            (d.service.load, d.service.prime_mover) =
                (design::LoadClass::Heavy, design::PrimeMover::Irregular)
        }),
        2.0,
        0.0,
    );
    assert_near(factors(&|d| d.service.starting_torque_nm = Some(250.0)), 2.5, 1e-9);
    assert_near(factors(&|d| d.service.braking_torque_nm = Some(600.0)), 6.0, 1e-9);
    assert_near(
        factors(&|d| (d.service.braking_torque_nm, d.service.brake_on_driven) = (Some(600.0), true)),
        3.0,
        1e-9,
    );
    assert_near(
        factors(&|d| (d.service.c2, d.service.starting_torque_nm) = (Some(1.2), Some(250.0))),
        1.2,
        0.0,
    );
    for (driven, c3) in
        [(80, 0.0), (79, 0.1), (57, 0.1), (56, 0.2), (40, 0.2), (39, 0.3), (28, 0.3), (27, 0.4)]
    {
        assert_near(
            drive(&rotary("omega-5m", 15.0, [100, driven], 0.1, 500.0)).governing().unwrap().factors.c3,
            c3,
            0.0,
        );
    }
    assert_near(
        drive(&rotary("omega-8m", 30.0, [30, 60], 0.1, 100.0)).governing().unwrap().factors.c0,
        2.0,
        0.0,
    );
    assert_near(
        drive(&rotary("omega-8m", 30.0, [60, 30], 0.1, 100.0)).governing().unwrap().factors.c0,
        1.6,
        0.0,
    );
}

/// 8MDC, 21 mm, 80 teeth at 100 rpm: the table gives 3.01 · 1.75 = 5.27 kW, and the force limit
/// 4000 N · 1.0667 m/s = 4.27 kW.
#[test]
fn the_force_limit_caps_a_slow_drive() {
    let rated =
        |rpm| drive(&rotary("delta-chain-8mdc", 21.0, [80, 80], 1.0, rpm)).governing().unwrap().rating;
    assert_near(rated(100.0).transmissible_kw, 4.0 * 640.0 * 100.0 / 60_000.0, 1e-9);
    assert_near(rated(200.0).transmissible_kw, 5.49 * 1.75 * rated(200.0).c7.unwrap(), 1e-9);
}

#[test]
fn what_is_beyond_the_print_is_called_estimated() {
    let basis = |width, teeth| {
        drive(&rotary("omega-8m", width, [teeth, teeth], 1.0, 500.0)).governing().unwrap().rating.basis
    };
    assert_eq!([basis(30.0, 80), basis(40.0, 80)], [Basis::Published; 2]);
    assert_eq!([basis(30.0, 90), basis(100.0, 80)], [Basis::Estimated; 2]);
}

#[test]
fn a_typed_rating_holds_only_for_its_operating_point() {
    let mut design = case("beyond-the-table");
    let entered = EnteredRating {
        power_kw: 5.0,
        width_mm: 30.0,
        product: "omega-8m".into(),
        teeth: 22,
        speed_rpm: 5000.0,
    };
    design.belt.entered_rating = Some(entered);
    assert_eq!(drive(&design).governing().unwrap().rating.basis, Basis::Entered);
    // 20 mm against 30 mm, and c7 = 0.9 for 800 mm.
    assert_near(drive(&design).governing().unwrap().rating.transmissible_kw, 5.0 / 1.58 * 0.9, 1e-9);
    design.pulleys[0].wheel = Wheel::Toothed(23);
    assert_eq!(solved(&design).verdict(), Verdict::Unrated);
    assert!(codes(&design).contains(&"entered-rating-ignored"));
}

#[test]
fn an_own_belt_gives_geometry_and_tension_and_its_table_a_rating() {
    let mut design = Design::from_ron(include_str!("../../../tests/fixtures/format-1/design.ron")).unwrap();
    assert_near(drive(&design).governing().unwrap().rating.transmissible_kw, 0.9, 1e-12);
    design.belt.entered_rating = None;
    assert_eq!(drive(&design).governing().unwrap().rating.basis, Basis::Entered);
    assert_near(drive(&design).governing().unwrap().rating.transmissible_kw, 0.27 * 1.6, 1e-12);
    design.own_product.as_mut().unwrap().rating = None;
    assert_eq!(solved(&design).verdict(), Verdict::Unrated);
    // 2 Nm on a pitch radius of 15.915 mm.
    assert_near(drive(&design).tensioning.tension().unwrap().used_n, 0.55 * 2000.0 / 15.9155, 1e-3);
}

/// 2 kW on 32 teeth of 8 mm at 950 rpm is F = 493.42 N, shared 1 : 2 : 1.
#[test]
fn a_span_that_goes_slack_carries_nothing_and_the_others_carry_the_load() {
    let drive = drive(&case("serpentine"));
    let running = &drive.cases[0];
    for (span, part) in [0.0, 0.25, 0.75, 1.0].into_iter().enumerate() {
        assert_near(running.span_pull_n(span), part * 493.42, 0.01);
    }
    assert!(running.goes_slack());
    // Only the tight span pulls on the driver.
    assert_near(drive.running_load(0).unwrap().hypot(), 493.42, 0.01);
}

/// Equal pulleys make spans of 150 mm and twice 1421 mm, so x = 0.004 · 1496 mm. The far spans lie
/// within 3.1° of the slide, which therefore travels 0.14 % more.
#[test]
fn an_idler_that_leads_the_belt_far_round_gets_travel_for_all_of_it() {
    let mut design = rotary("omega-8m", 30.0, [36, 36], 2.0, 1450.0);
    design.pulleys.push(Pulley { role: Role::Idler, ..design.pulleys[1].clone() });
    design.pulleys[1].move_to((0.0, 150.0).into());
    design.pulleys[2].move_to((1419.0, 75.0).into());
    (design.belt.teeth, design.take_up) = (Some(410), None);
    assert_near(drive(&design).allowance.tensioning_mm, 5.984 * 1.0014, 0.001);
}

/// Equal pulleys shorten the path by twice their travel; their flanges would meet after 5 mm.
#[test]
fn a_slot_limits_the_belt_that_a_take_up_frees() {
    let mut design = rotary("omega-8m", 30.0, [44, 44], 2.0, 1450.0);
    (design.belt.teeth, design.pulleys[1].x_mm) = (Some(75), 124.0);
    assert_near(drive(&design).allowance.fitting_short_mm.unwrap().1, 10.0, 1e-6);
    design.slot_mm = Some((-2.0, 5.0));
    assert_near(drive(&design).allowance.fitting_short_mm.unwrap().1, 4.0, 1e-6);
}

#[test]
fn an_idlers_travel_changes_the_path_by_twice_the_allowance() {
    let mut design = case("back-idler");
    let nominal = drive(&design);
    design.pulleys[1].y_mm = nominal.layout.circles[1].centre.y - nominal.allowance.tensioning_mm.unwrap();
    design.take_up = Some(design::TakeUp::Fixed);
    assert_near(drive(&design).layout.path().unwrap().length, 1200.0 + 2.0 * 0.004 * 400.0, 1e-6);
    assert_eq!(nominal.allowance.fitting_mm, None, "the idler lifts off before it frees 66 mm");
}

/// Equal pulleys of 32 teeth: a = (L − 256) / 2, x = 0.004·a and y = 33.
#[test]
fn a_slot_lists_the_belts_that_it_can_tension() {
    let mut design = rotary("omega-8m", 30.0, [32, 32], 1.0, 1000.0);
    (design.pulleys[1].x_mm, design.slot_mm) = (470.0, Some((-30.0, 15.0)));
    let fits = belts_in_slot(&design, &drive(&design));
    let product = Catalog::built_in().product("omega-8m").unwrap();
    let centres = |teeth: u32| f64::from(teeth * 8 - 256) / 2.0;
    let listed = product
        .listed()
        .iter()
        .map(|entry| entry.0)
        .filter(|&z| z > 32 && centres(z) >= 440.0 && centres(z) * 1.004 <= 485.0);
    let want: Vec<_> = listed.map(|teeth| (teeth, centres(teeth) - 33.0 >= 440.0)).collect();
    assert!(want.len() > 2);
    assert_eq!(fits.iter().map(|fit| (fit.teeth, fit.room_to_fit)).collect::<Vec<_>>(), want);
}

/// Rubber manual 5.1, for an outside diameter of 35 · 8 / π − 1.372 = 87.75 mm.
#[test]
fn a_special_pulley_gets_the_printed_tolerances() {
    let drive = drive(&rotary("omega-8m", 30.0, [35, 101], 1.0, 1000.0));
    let small = machining(&drive.wheels[0], &drive);
    assert_eq!(
        (small.outside_plus_mm, small.pitch_90_mm, drive.least_faces_mm()),
        (Some(0.1), Some(0.1), Some((34.0, 38.0)))
    );
    // 255.82 mm: 0.25 + 0.0005 · 5.82.
    assert_near(machining(&drive.wheels[1], &drive).axial_run_out_mm, 0.2529, 1e-4);
}

#[test]
fn a_flat_idler_on_poly_chains_teeth_must_exceed_forty_of_them() {
    // Gates 17595 allows one only above the size of 40 teeth: 40 · 8 / π = 101.86 mm, and 178.25 mm at 14 mm.
    for (product, width_mm, least_mm) in
        [("poly-chain-gt2-8m", 21.0, 102.0), ("poly-chain-gt2-14m", 20.0, 179.0)]
    {
        let is_too_small = |diameter_mm| {
            let idler = design::Pulley::new(
                design::Role::Idler,
                Wheel::Flat(diameter_mm),
                crate::geometry::Side::Inside,
                crate::geometry::Point::new(400.0, 150.0),
            );
            let pulleys = [design::Pulley::driver(40), idler, design::Pulley::driven(40).at(800.0, 0.0)];
            let design = Design::builder(product).width_mm(width_mm).pulleys(pulleys).build().unwrap();
            codes(&design).contains(&"idler-too-small")
        };
        assert!(is_too_small(least_mm - 1.0) && !is_too_small(least_mm), "{product}");
    }
}
