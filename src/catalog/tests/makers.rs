//! The makers' kinds of table and list. Expected figures are cells of the prints.

use super::super::lengths::LengthFactor;
use super::*;
use crate::design::Design;
use crate::testing::{drive, solved};

const KW_PER_HP: f64 = 0.745_699_87;

fn hp(id: &str, teeth: u32, rpm: f64, width_mm: f64, ratio: f64) -> Result<f64, NoRating> {
    let found = product(id).power_table().unwrap().look_up(teeth, rpm, width_mm, ratio)?;
    Ok((found.reading.kw + found.add_on_kw) * found.factor.value / KW_PER_HP)
}

fn two_pulleys(belt: &str, duty: &str, [driver, driven]: [u32; 2], centres_mm: f64) -> Design {
    let text = format!(
        "(format: 1, belt: ({belt}), duty: {duty}, pulleys: [
            (role: Driver, wheel: Toothed({driver}), x_mm: 0, y_mm: 0),
            (role: Driven, wheel: Toothed({driven}), x_mm: {centres_mm}, y_mm: 0)])"
    );
    Design::from_ron(&text).unwrap()
}

fn transmissible_kw(belt: &str, rpm: f64, teeth: [u32; 2], centres_mm: f64) -> Option<f64> {
    let duty = format!("Rotary(power_kw: 0.01, speed_rpm: {rpm})");
    drive(&two_pulleys(belt, &duty, teeth, centres_mm)).governing().unwrap().rating.transmissible_kw
}

/// Gates 17195, pp. 3–4; Gates 17595; Mulco, pp. 42–43; and 1.43 lbf·in · 0.95 at 1000 rpm.
#[test]
fn the_makers_examples_are_rated_as_printed() {
    for (belt, rpm, teeth, centres_mm, kw) in [
        (r#"product: "powergrip-gt3-8m", width_mm: 50, teeth: 300"#, 1160.0, [72, 144], 763.0, 75.167),
        (r#"product: "poly-chain-gt2-14m", width_mm: 20, teeth: 170"#, 1160.0, [40, 80], 765.0, 43.87),
        (r#"product: "synchroflex-at10", width_mm: 100, teeth: 150"#, 800.0, [25, 25], 625.0, 20.88),
        (r#"product: "powergrip-gt3-2m", width_mm: 6, teeth: 100"#, 1000.0, [20, 40], 70.0, 0.016073),
    ] {
        assert_near(transmissible_kw(belt, rpm, teeth, centres_mm), kw, 1e-3 * kw);
    }
}

#[test]
fn the_add_on_goes_by_the_ratios_band_and_only_to_a_speed_down_drive() {
    let added = |rpm, ratio| {
        hp("poly-chain-gt2-14m", 40, rpm, 20.0, ratio).unwrap()
            - hp("poly-chain-gt2-14m", 40, rpm, 20.0, 1.0).unwrap()
    };
    assert_near(added(1160.0, 1.99), 2.27, 1e-6);
    assert_near(added(1160.0, 2.0), 2.65, 1e-6);
    assert_near(added(1080.0, 9.0), (2.93 + 3.40) / 2.0, 1e-6);
    let belt = r#"product: "poly-chain-gt2-14m", width_mm: 20, teeth: 170"#;
    assert_near(transmissible_kw(belt, 580.0, [80, 40], 765.0), 43.87 - 2.65 * 1.01 * KW_PER_HP, 0.02);
}

#[test]
fn each_width_is_read_in_its_own_table() {
    assert_near(hp("powergrip-gt3-5m", 18, 200.0, 9.0, 1.0).ok(), 0.12, 1e-6);
    assert_near(hp("powergrip-gt3-5m", 18, 200.0, 15.0, 1.0).ok(), 0.22, 1e-6);
    // Halfway between the factors 1 and 1.851.
    assert_near(hp("powergrip-gt3-5m", 18, 200.0, 12.0, 1.0).ok(), 0.22 * 1.4255 / 1.851, 1e-6);
    // The 85 mm table lacks the small pulleys that the 30 mm one rates.
    let smallest = |width_mm| hp("powergrip-gt3-8m", 22, 1160.0, width_mm, 1.0);
    assert!(smallest(30.0).is_ok());
    assert_eq!([smallest(85.0), smallest(70.0)], [Err(NoRating::TooFewTeeth { first: 34 }); 2]);
}

#[test]
fn a_torque_table_is_linear_in_torque() {
    let table = table("powergrip-gt3-3m");
    let kw = |lbf_in: f64, rpm: f64| lbf_in * 0.112_984_8 * rpm / 9549.297;
    assert_near(table.read(20, 150.0).unwrap().kw, kw((13.51 + 12.01) / 2.0, 150.0), 1e-7);
    assert_near(table.read(20, 4.0).unwrap().kw, kw(18.5, 4.0), 1e-9);
}

/// The table gives 1.63 lbf·in on 20 teeth at 10 rpm, which is 28.9 N.
#[test]
fn open_ended_belting_pulls_at_most_its_working_tension() {
    let force_n = |id: &str| {
        let kw = transmissible_kw(&format!(r#"product: "{id}", width_mm: 6"#), 10.0, [20, 20], 105.0);
        kw.unwrap() * 1000.0 / (20.0 * 2.0 * 10.0 / 60_000.0)
    };
    assert_near(force_n("powergrip-gt3-2m"), 28.93, 0.01);
    assert_near(force_n("powergrip-gt3-linear-2m"), 26.0, 1e-9);
}

#[test]
fn an_unprinted_length_takes_a_factor_that_errs_low() {
    let factor = |id, teeth| product(id).length_factor(teeth);
    assert_eq!(factor("poly-chain-gt2-8m", 89), LengthFactor { value: 0.79, extrapolated: false });
    assert_eq!(factor("poly-chain-gt2-8m", 90).value, 0.83);
    assert_near(factor("powergrip-gt3-2m", 37).value, 0.7 * 0.74, 1e-12);
    let short = two_pulleys(
        r#"product: "powergrip-gt3-2m", teeth: 37"#,
        "Rotary(power_kw: 0.001, speed_rpm: 100)",
        [12, 12],
        25.0,
    );
    assert_eq!(drive(&short).governing().unwrap().rating.basis.words(), "estimated");
    for product in &Catalog::built_in().products {
        assert!((1..1000).map(|teeth| product.length_factor(teeth).value).is_sorted(), "{}", product.id);
    }
}

#[test]
fn a_length_is_supplied_as_its_list_says() {
    for (id, teeth, listing) in [
        ("powergrip-gt3-8m", 300, Listing::Stock),
        ("powergrip-gt3-2m", 101, Listing::Listed),
        ("synchroflex-t5", 91, Listing::Listed),
        ("synchroflex-at3", 50, Listing::Doubtful),
        ("brecoflex-t5", 214, Listing::Unlisted),
        ("brecoflex-t5", 216, Listing::MadeToLength),
        ("brecoflex-t5", 3001, Listing::Unlisted),
        ("omega-high-power-d8m", 300, Listing::Announced),
        ("omega-high-power-epdm-8m", 70, Listing::OnRequest),
        ("omega-high-power-epdm-8m", 75, Listing::Borrowed),
    ] {
        assert_eq!(product(id).listing(teeth), listing, "{id} {teeth}");
    }
    // 990, 1040 and 1075 mm are listed, and from there any length is made.
    assert_eq!(product("brecoflex-t5").belts_around(1060.0, 2), [198, 208, 215, 216]);
    assert_eq!(product("brecoflex-t5").belts_around(20_000.0, 2), [2999, 3000]);
}

#[test]
fn a_listed_pulley_size_is_a_column_of_gatess_table() {
    let gates = product("powergrip-gt3-8m");
    assert!(gates.is_listed_size(30.0, 53) && !gates.is_listed_size(30.0, 54));
    assert!(gates.is_listed_size(30.0, 22) && !gates.is_listed_size(85.0, 22));
    assert!(!product("omega-2m").is_listed_size(6.0, 20));
}

#[test]
fn every_product_rates_a_typical_drive() {
    for product in &Catalog::built_in().products {
        for width_mm in product.widths_mm() {
            let belt = format!(r#"product: "{}", width_mm: {width_mm}"#, product.id);
            let rpm = 4000.0 / product.pitch_mm();
            let kw = transmissible_kw(&belt, rpm, [40, 60], 40.0 * product.pitch_mm());
            assert_eq!(kw.is_some_and(|kw| kw > 0.0), product.id != "rubber-s3m", "{belt}");
        }
    }
}

/// Mulco, p. 99: T5 needs 10 teeth, and 15 with back bending.
#[test]
fn back_bending_needs_a_larger_pulley() {
    let mut design = two_pulleys(
        r#"product: "synchroflex-t5""#,
        "Rotary(power_kw: 0.01, speed_rpm: 500)",
        [12, 24],
        200.0,
    );
    let has_too_few = |design: &Design| {
        solved(design).findings.iter().any(|found| found.code().as_str() == "too-few-teeth")
    };
    assert!(!has_too_few(&design));
    let idler = "(role: Idler, wheel: Flat(30), side: Outside, x_mm: 100, y_mm: -20)";
    design.pulleys.push(ron_options().from_str(idler).unwrap());
    assert!(has_too_few(&design));
}

#[test]
fn the_validation_covers_the_new_kinds_of_table() {
    let spoilt = |spoil: fn(&mut RatingTable)| {
        let mut table = table("poly-chain-gt2-14m");
        spoil(&mut table);
        validate::table(&table, 14.0).join(" ")
    };
    assert!(
        spoilt(|table| table.wider[1].rows[20].1[8] *= 2.0)
            .contains("For 68 mm: The cell for 800 rpm and 36 teeth")
    );
    assert!(
        spoilt(|table| table.wider[0].rows = table.rows.clone())
            .contains("For 37 mm: The table does not follow")
    );
    assert!(
        spoilt(|table| table.ratio_add_on.as_mut().unwrap().rows[20].1[3] = 7.8)
            .contains("must not decrease")
    );
    assert!(spoilt(|table| _ = table.ratio_add_on.as_mut().unwrap().rows.pop()).contains("needs a cell"));

    let Rating::PerTooth { table, .. } = &product("synchroflex-t5").rating else {
        panic!("T5 is rated by the tooth")
    };
    let mut per_cm = ToothForceTable::clone(table);
    per_cm.rows.iter_mut().for_each(|row| row.1 *= 10.0);
    assert!(validate::tooth_forces(&per_cm, 5.0).unwrap().contains("far too large"));
    per_cm.rows[5].1 *= 2.0;
    assert!(validate::tooth_forces(&per_cm, 5.0).unwrap().contains("force at 100 rpm"));
}

/// Rubber manual 1.1, 1.3 and 5.4; DELTA Chain manual 1.3.
#[test]
fn width_tolerances_and_shallow_keyways_are_as_printed() {
    let tolerance = |id, width_mm, length_mm| product(id).width_tolerance_mm(width_mm, length_mm);
    assert_eq!(tolerance("omega-8m", 30.0, 1200.0), Some((0.8, 1.2)));
    assert_eq!(tolerance("omega-8m", 50.0, 1680.0), Some((1.2, 1.6)));
    assert_eq!(tolerance("omega-5m", 9.0, 2000.0), None);
    assert_eq!(tolerance("zr-xl", 9.525, 254.0), Some((0.5, 0.8)));
    assert_eq!(tolerance("delta-chain-8mdc", 62.0, 1200.0), Some((1.2, 1.6)));
    let keyway = |bush, bore_mm| Catalog::built_in().bush(bush).unwrap().shallow_keyway(bore_mm);
    assert_eq!(keyway("1008", 25.0).unwrap().size_mm, Some((8.0, 1.3)));
    assert_eq!(keyway("1108", 25.0), None);
}

/// Gates's Light Power manual: torques for 6 mm (p. 18), its width factors, and its working tensions (p. 59).
#[test]
fn printer_belt_is_never_rated_above_gatess_figures() {
    let cells = [
        (10.0, 1.51),
        (100.0, 1.12),
        (200.0, 1.0),
        (300.0, 0.93),
        (400.0, 0.88),
        (500.0, 0.84),
        (1000.0, 0.73),
        (2000.0, 0.61),
    ];
    let cells = cells.map(|(rpm, nm)| (20, rpm, nm)).into_iter().chain([(38, 100.0, 2.1)]);
    for (teeth, rpm, nm) in cells {
        for (width_mm, factor, working_n) in [(6, 1.0, 169.0), (9, 1.64, 276.0)] {
            let belt = format!(r#"product: "printer-2gt", width_mm: {width_mm}, teeth: 600"#);
            let speed_m_s = f64::from(teeth) * 2.0 * rpm / 60_000.0;
            let rated_n = 1000.0 * transmissible_kw(&belt, rpm, [teeth; 2], 570.0).unwrap() / speed_m_s;
            let gates_n = f64::min(factor * nm * 1000.0 * std::f64::consts::PI / f64::from(teeth), working_n);
            assert!(
                (0.99 * gates_n..=gates_n + 1e-6).contains(&rated_n),
                "{rated_n} for {gates_n} at {rpm} rpm"
            );
        }
    }
}

#[test]
fn masses_temperatures_and_oil_are_the_makers() {
    for (id, g_per_m_per_mm) in [
        ("powergrip-gt3-2m", 1.4),
        ("powergrip-gt3-3m", 2.8),
        ("powergrip-gt3-5m", 4.05),
        ("printer-2gt", 1.3),
    ] {
        assert_near(100.0 * product(id).mass_kg_m(10.0), g_per_m_per_mm, 1e-9);
        assert_eq!(product(id).profile.mass_is_derived, id == "powergrip-gt3-5m");
    }
    for (id, range, oil) in [
        ("powergrip-gt3-linear-3m", (-34.0, 85.0), OilResistance::Limited),
        ("poly-chain-gt2-14m", (-54.0, 85.0), OilResistance::Good),
        ("synchroflex-t5", (-30.0, 80.0), OilResistance::Good),
        ("synchroflex-gen3-at10", (-30.0, 100.0), OilResistance::Good),
        ("brecoflex-at20", (-30.0, 80.0), OilResistance::Good),
    ] {
        assert_eq!((product(id).temperature_c, product(id).oil), (Some(range), oil), "{id}");
    }
}

#[test]
fn each_statement_on_pulleys_names_products_that_exist_and_have_no_other() {
    for stated in Records::embedded().unwrap().interchange {
        for id in &stated.products {
            assert_eq!(product(id).interchange.as_ref(), Some(&stated), "{id}");
        }
    }
}
