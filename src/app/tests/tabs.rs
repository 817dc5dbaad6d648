use super::*;
use crate::design::examples::{EXAMPLES, Template};

#[test]
fn two_profiles_are_kept_and_one_is_used_and_undone() {
    let mut window = Window::new();
    ["Compare tab", "All drives"].into_iter().for_each(|label| window.click(label));
    window.choose("Rank by", "Compactness");
    window.click("Keep DELTA Chain 1200 8MDC 21");
    window.click_first("Keep OMEGA HP ");
    window.click("Alternatives (2)");
    let before = window.design();
    assert!(window.shows("21 ●"));
    let pdf = window.app().compare.export(crate::export::Format::Pdf, &window.app().state).unwrap();
    let text = lopdf::Document::load_mem(&pdf.bytes).unwrap().extract_text(&[1, 2]).unwrap();
    assert!(text.contains("8MDC 21 TB 36") && text.contains("TB 36-8M-30") && pdf.caveat.is_none());
    window.click("Switch to DELTA Chain 1200 8MDC 21");
    assert_eq!(window.design().alternatives.len(), 3);
    assert_eq!(window.drive().belt_name(), "DELTA Chain 1200 8MDC 21");
    assert_near(window.drive().layout.centre_mm(), 415.22, 0.005);
    assert!(window.shows("✓ Passes"));
    window.ctrl(Key::Z);
    assert_eq!(window.design(), before);
}

#[test]
fn a_new_list_of_drives_begins_at_its_first_row() {
    const FIRST: &str = "Keep DELTA Chain 1200 8MDC 21";
    let mut window = Window::new();
    ["Compare tab", "All drives"].into_iter().for_each(|label| window.click(label));
    window.choose("Rank by", "Compactness");
    assert!(window.shows(FIRST));
    window.harness.event(Event::PointerMoved(egui::pos2(640.0, 500.0)));
    for _ in 0..3 {
        window.press(Modifiers::NONE, Key::PageDown);
    }
    assert!(!window.shows(FIRST));
    window.click("Published ratings");
    assert!(window.shows(FIRST));
    let csv = window.app().compare.export(crate::export::Format::Csv, &window.app().state).unwrap();
    let caveat = window.app().state.catalog.product("poly-chain-gt2-8m").unwrap().caveat.clone().unwrap();
    assert!(String::from_utf8(csv.bytes).unwrap().contains(&caveat));
}

#[test]
fn the_comparison_follows_the_job_and_its_filters() {
    let mut window = Window::new();
    window.click("Compare tab");
    ["All drives", "Every drive"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("drives pass."));
    window.click("Published ratings");
    assert!(window.shows("of them match the filters") && !window.shows("Keep OMEGA High Power"));
    window.enter("Max. belt width", "10");
    assert!(window.shows("No drive fits. Most drives fail because of the maximum width"));
}

#[test]
fn every_page_of_every_example_is_named_and_legible() {
    for (index, example) in
        [EXAMPLES[0], EXAMPLES[3], EXAMPLES[4], Template::OmegaWrap.example()].into_iter().enumerate()
    {
        let mut window = Window::with(example.design());
        window.app_mut().state.selected = Some(1);
        let design = [
            "Table",
            "Shaft loads",
            "Target",
            "Starting, braking, further duties",
            "Allowances and environment",
            "Pulley 1 results",
            "Belt data",
        ];
        let compare = [
            "Compare tab",
            "All drives",
            "Alternatives (0)",
            "Capacity",
            "Scatter",
            "Pre-selection",
            "Report tab",
        ];
        let catalogue = [
            "Catalogue tab",
            "Rating curves",
            "Lengths",
            "Pulleys",
            "Data and sources",
            "Add your own belt…",
            "Cancel",
        ];
        design.into_iter().chain(compare).chain(catalogue).for_each(|label| window.click(label));
        window.click("Help");
        window
            .harness
            .get_by_label_contains(["Troubleshooting", "Mouse and keys", "About"][index % 3])
            .click();
        window.settle();
        assert!(window.shows("Close"));
    }
}

#[test]
fn the_guide_points_at_the_drives_findings() {
    let mut window = Window::with(case("short-centres"));
    window.click("Help");
    window.harness.get_by_label_contains("Troubleshooting").click();
    window.settle();
    assert!(window.shows("In this drive: Pulley 1 has 4 teeth in mesh"));
}

#[test]
fn an_imported_table_replaces_the_estimate_and_travels_with_the_design() {
    let mut window = Window::new();
    window.click("Catalogue tab");
    window.click("Import a rating table for it…");
    let table = window.home.path().join("table.csv");
    let text = "Leistung [kW], Breite 20 mm\r\n\r\nn;30;40\r\n2000;16,5;24,5\r\n3000;24,5;34,5\r\n";
    std::fs::write(
        &table,
        [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
    )
    .unwrap();
    window.click("Load a file…");
    window.enter_path(&table);
    assert!(window.shows("Read as 2 speeds by 2 pulleys"));
    window.click("Save belt");
    // At 36 teeth 21.3 and 30.5 kW; at 2850 rpm 29.12 kW; times 1.58 for 30 mm.
    assert_near(window.drive().governing().unwrap().rating.transmissible_kw, 29.12 * 1.58, 1e-9);
    assert!(window.shows("rating entered"));
    assert_eq!(window.drive().belt_name(), "OMEGA High Power 1200 8M 30");
    let elsewhere = Design::from_ron(&window.design().to_ron()).unwrap();
    assert_near(
        crate::testing::drive(&elsewhere).governing().unwrap().rating.transmissible_kw,
        29.12 * 1.58,
        1e-9,
    );
    assert_eq!(Window::in_home(window.home.clone()).app().state.own.len(), 1);
}

#[test]
fn a_belt_is_defined_by_its_dimensions_alone() {
    let mut window = Window::new();
    window.click("Catalogue tab");
    window.click("Add your own belt…");
    let fields = [
        ("Name", "T10"),
        ("Pitch", "10"),
        ("Tooth height", "2,5"),
        ("Belt height", "4,5"),
        ("Pitch-line offset", "0,9"),
        ("Minimum teeth", "12"),
        ("Widths", "25; 16"),
        ("Mass", "80 g/m"),
    ];
    fields.into_iter().for_each(|(name, text)| window.enter(name, text));
    window.click("Save belt");
    window.click("Use in the design");
    assert!(window.shows("? Unrated"));
    ["Catalogue tab", "Remove…", "Remove"].into_iter().for_each(|label| window.click(label));
    assert!(Window::in_home(window.home.clone()).app().state.own.is_empty());
    assert_near(window.drive().mass_kg_m, 0.08 * 25.0 / 16.0, 1e-12);
    assert_near(window.drive().top_speed_m_s, 36.0 * 10.0 * 2850.0 / 60_000.0, 1e-12);
}

#[test]
fn adopting_a_drive_keeps_the_list_that_it_came_from() {
    let mut design = case("knitting-machine");
    design.target = Default::default();
    let mut window = Window::with(design);
    window.click("Compare tab");
    // 415.22 mm ± 10 %.
    let is_first_job = |window: &Window| window.shows("centre distance 373.7 to 456.74 mm");
    assert!(is_first_job(&window));
    window.click("All drives");
    window.choose("Rank by", "Compactness");
    window.click_first("Use OMEGA");
    assert!((window.drive().layout.centre_mm().unwrap() - 415.22).abs() > 1.0 && is_first_job(&window));
}

#[test]
fn a_designs_copy_does_not_replace_a_different_stored_belt() {
    let design = Design::from_ron(include_str!("../../../tests/fixtures/format-1/design.ron")).unwrap();
    let mine = crate::catalog::OwnProduct { rating: None, ..design.own_product.clone().unwrap() };
    let mut window = Window::with(design);
    let state = &mut window.app_mut().state;
    state.own = state.store.set_own_product(&mine.id, Some(mine.clone())).unwrap();
    ["Catalogue tab", "Edit, or import its table…"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("You have a different belt of that name"));
    window.fill("Name", "T5 from Hall 2");
    window.click("Save belt");
    let stored = &window.app().state.own;
    assert!(stored.len() == 2 && stored.contains(&mine));
    assert_eq!(window.drive().product.name, "T5 from Hall 2");
    window.ctrl(Key::Z);
    let state = &window.app().state;
    assert_eq!(state.hidden_own(&mine.id), Some(&mine));
}

#[test]
fn a_table_pasted_into_the_fresh_dialog_is_read() {
    let mut window = Window::new();
    ["Catalogue tab", "Import a rating table for it…"].into_iter().for_each(|label| window.click(label));
    window.harness.event(Event::Paste("n\t30\t40\n2000\t16.5\t24.5\n3000\t24.5\t34.5".into()));
    window.settle();
    assert!(window.shows("Read as 2 speeds by 2 pulleys"));
}

/// 23 kW at 2850 rpm takes a motor of 30 kW with a 55 mm shaft. Bush 1615 in the pulley of 36 teeth ends at 42 mm.
#[test]
fn a_drive_that_ranks_lower_for_the_motors_sake_is_marked() {
    let mut window = Window::new();
    ["Compare tab", "All drives"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("! 91.7 / 143"));
    assert!(window.shows("117 / 183") && !window.shows("! 117 / 183"));
}
