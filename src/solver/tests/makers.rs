//! A maker that no code knows of, added as data alone.

use std::sync::atomic::AtomicBool;

use super::*;
use crate::project::Project;
use crate::search::enumeration::enumerate_near_the_speed;
use crate::search::search;

const PRODUCTS: &str = r#"[(
    id: "invented-8m", range: "Invented", profile: "8M", designation: "{length} 8M {width}",
    length_code_mm: 1, width_code: (1, 0), widths: [(20, "20"), (30, "30")], lengths: "omega-8m",
    rating: Table(table: "omega-8m"), method: "invented", cords: Unknown,
    min_teeth: 22, min_back_idler_mm: 60, max_speed_m_s: 80, oil: Good, antistatic: Yes, source: "Invented",
)]"#;
const METHODS: &str = r#"[(
    id: "invented", maker: "Invented",
    rating: (mesh_factors: [(8, 0.5), (20, 1.25)], source: "Invented"),
    tension: (share: 0.9, run_in: 1, new: 1.5, source: "Invented"),
    deflection: (span_parts: 100),
    limits: "invented",
)]"#;
const LIMITS: &str = r#"[(
    id: "invented", max_ratio: 1.5, cast_iron_m_s: 5, flat_idler_over_teeth: 60, flanges_over_diameters: 3,
    usual_centres: (least: 2, clearance_mm: 0, most: 3),
    balancing: (over_m_s: 6, wide_over_m_s: 6, wide_under_faces: 4, grades: (2.5, 16)),
    tensioning_travel: 0.01, unflanged_fitting_mm: [(inf, 9)], misalignment_deg: [(inf, 0.1)], source: "Invented",
)]"#;

fn catalog() -> Catalog {
    let mut catalog = Catalog::with_records(PRODUCTS, METHODS, LIMITS);
    catalog.products.retain(|product| ["invented-8m", "omega-8m"].contains(&product.id.as_str()));
    catalog
}

/// 4 kW at 6.96 m/s is F = 574.71 N; the centres are 415.22 mm and the spans 414.44 mm, with 17 teeth in mesh.
#[test]
fn the_solver_follows_its_rules() {
    let mut design = rotary("omega-8m", 30.0, [36, 56], 4.0, 1450.0);
    design.belt.teeth = Some(150);
    let usual = drive(&design);
    // The slack span's 28.7 N ring at 15.5 Hz, as the driven pulley turns.
    assert_eq!(codes(&design), ["resonance"]);
    design.belt.product = "invented-8m".into();
    let solution = solve(&design, &catalog());
    let drive = solution.drive.as_ref().unwrap();
    assert_near(drive.tensioning.tension().unwrap().used_n, 0.9 * 574.71, 0.01);
    assert_near(drive.tensioning.tension().unwrap().new_n, 1.35 * 574.71, 0.01);
    let pluck = drive.pluck(drive.free_span(0).unwrap()).unwrap();
    assert_near(pluck.test_force_used_n, 0.04 * 0.9 * 574.71, 0.01);
    assert_near(pluck.deflection_mm, 4.1444, 1e-4);
    assert_near(drive.allowance.tensioning_mm, 4.1522, 1e-4);
    assert_near(
        drive.governing().unwrap().rating.transmissible_kw,
        0.5 * usual.governing().unwrap().rating.transmissible_kw.unwrap(),
        1e-9,
    );
    let messages: Vec<String> = solution.findings().into_iter().map(|finding| finding.message).collect();
    for limit in
        ["have at least 20", "recommended maximum of 1.5", "limit of 5 m/s", "grade 2.5", "469 mm to 703 mm"]
    {
        assert!(messages.iter().any(|message| message.contains(limit)), "{limit}: {messages:#?}");
    }
}

/// Its c1 rises above 1, so a bound that took 1 for the most would lose drives.
#[test]
fn the_search_follows_its_rules() {
    let mut design = rotary("omega-8m", 30.0, [36, 56], 9.0, 1450.0);
    design.target.max_shaft_load_n = Some(2000.0);
    let drives = search(&Project::of(&design), &catalog(), &AtomicBool::new(false)).drives;
    assert_eq!(drives.len(), enumerate_near_the_speed(&design, &catalog()).len());
    let invented: Vec<_> = drives.iter().filter(|drive| drive.product.id == "invented-8m").collect();
    assert!(!invented.is_empty() && invented.len() < drives.len());
    for drive in invented {
        // The belt speed is z · 8 · 1450 / 60000, and nearly half a turn of wrap doubles the new tension.
        let force_n = 9000.0 / (f64::from(drive.pulley_teeth[0]) * 8.0 * 1450.0 / 60_000.0);
        assert_near(drive.shaft_load_n.unwrap() / force_n, 2.68, 0.025);
    }
}
