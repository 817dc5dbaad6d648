//! Whole jobs, each from a first start.

use egui_kittest::kittest::NodeT;

use super::*;
use crate::design::{LoadClass, Role as WheelRole};
use crate::geometry::Point;
use crate::search::Rank;
use crate::solver::{Basis, Severity, Verdict};

pub const FAN: [(&str, &str); 7] = [
    ("Power", "5.5"),
    ("Motor speed", "1450"),
    ("Motor shaft", "38"),
    ("Output speed", "900"),
    ("Driven shaft", "40"),
    ("Centre distance", "500 to 600"),
    ("Driven machine", "fan"),
];

impl Window {
    pub fn fill_all(&mut self, fields: &[(&'static str, &str)]) {
        fields.iter().for_each(|(name, text)| self.fill(name, text));
    }

    pub fn with_fan() -> Self {
        let mut window = Self::at_first_start();
        window.fill_all(&FAN);
        window.click_first("Use ");
        window
    }

    fn passes_without_warning(&self) -> bool {
        let solution = &self.app().state.solved.solution;
        solution.verdict() == Verdict::Pass
            && solution.findings.iter().all(|finding| finding.severity() == Severity::Note)
    }
}

#[test]
fn a_fan_drive_is_sized_and_exported_in_two_clicks() {
    let mut window = Window::with_fan();
    let (design, drive) = (window.design(), window.drive());
    assert!(window.passes_without_warning() && drive.basis() == Basis::Published);
    assert_eq!(drive.listing(), crate::catalog::Listing::Stock);
    assert!(drive.wheels.iter().all(|wheel| wheel.part.supply() == Some(crate::catalog::Supply::Stock)));
    assert_near(drive.layout.centre_mm(), 550.0, 50.0);
    assert_near(drive.turning[1].speed_rpm, 900.0, 18.0);
    assert_eq!([0, 1].map(|wheel| design.pulleys[wheel].bore_mm), [Some(38.0), Some(40.0)]);
    let belt = drive.order_name();

    window.click("Export report as PDF…");
    assert!(window.field("Path").value().unwrap().ends_with("Fan.pdf"));
    let path = window.home.path().join("fan.pdf");
    window.enter_path(&path);
    let pdf = lopdf::Document::load(path).unwrap();
    let first = pdf.extract_text(&[1]).unwrap();
    assert!(first.contains("Passes") && first.contains(&belt) && !first.contains("Table:"));
    assert!(pdf.extract_text(&pdf.get_pages().into_keys().collect::<Vec<_>>()).unwrap().contains("Table:"));
}

#[test]
fn an_existing_drive_is_checked_without_a_power() {
    let mut window = Window::at_first_start();
    window.click("Check an existing drive");
    window.fill_all(&[("Marking", "HTD 800-5M-15"), ("Driver, teeth", "24"), ("Driven, teeth", "72")]);
    assert!(window.shows("277.37 mm") && !window.shows("Please enter"));
    let is_range = |label: String| label.contains(" to ") && label.ends_with(" Hz");
    let ranges = |window: &Window| {
        let labels = window.harness.query_all_by_label_contains(" Hz").filter_map(|node| node.value());
        labels.filter(|label| is_range(label.clone())).count()
    };
    // One for a run-in belt, and one for a new belt.
    assert_eq!(ranges(&window), 2 * crate::jobs::USUAL_SPEEDS_RPM.len());
    window.fill("Driver speed", "1450");
    assert_eq!(ranges(&window), 3);
    window.click("Open this drive");
    assert_near(window.drive().layout.centre_mm(), 277.37, 0.005);
    assert!(window.app().state.editor.keep_belt && !window.design().duty.has_load());
}

#[test]
fn three_fixed_shafts_get_their_pulleys_and_a_tensioner() {
    let mut window = Window::at_first_start();
    window.click("Lay out shafts or an axis");
    window.fill_all(&[("Power", "3"), ("Motor speed", "960")]);
    window.fill_all(&[
        ("Shaft A, x", "450"),
        ("Shaft A, y", "-80"),
        ("Shaft A, speed", "2:1"),
        ("Shaft A, power", "1"),
    ]);
    window.fill_all(&[
        ("Shaft B, x", "300"),
        ("Shaft B, y", "120"),
        ("Shaft B, speed", "640"),
        ("Shaft B, power", "2"),
    ]);
    window.click_first("Use ");
    let (design, drive) = (window.design(), window.drive());
    assert!(window.passes_without_warning());
    assert_eq!(design.pulleys[design.moving_wheel().unwrap()].role, WheelRole::Idler);
    let shafts: Vec<usize> = design.loaded().collect();
    for (wheel, (x, y, rpm, kw)) in shafts.into_iter().zip([
        (0.0, 0.0, 960.0, 3.0),
        (300.0, 120.0, 640.0, 2.0),
        (450.0, -80.0, 480.0, 1.0),
    ]) {
        assert_eq!(drive.layout.circles[wheel].centre, Point::new(x, y));
        assert_near(drive.turning[wheel].speed_rpm, rpm, 0.02 * rpm);
        assert_near(drive.turning[wheel].power_kw, kw, 1e-9);
    }
}

#[test]
fn two_alternatives_and_the_filters_survive_a_restart() {
    let mut window = Window::with_fan();
    window.click("Compare tab");
    for card in [0, 1] {
        window
            .harness
            .get_all_by_label_contains("Keep ")
            .filter(|node| node.accesskit_node().role() == Role::CheckBox)
            .nth(card)
            .unwrap()
            .click();
        window.settle();
    }
    ["In stock", "Alternatives (2)"].into_iter().for_each(|label| window.click(label));
    window.fill("Name of alternative 2", "Gentle on the bearings");
    let (kept, path) = (window.design().alternatives, window.home.path().join("fan.ron"));
    window.ctrl(Key::S);
    window.enter_path(&path);

    let mut window = Window::in_home(window.home.clone());
    assert_eq!(window.design().alternatives, kept);
    assert!(window.app().state.settings.filter.ex_stock && window.app().state.settings.rank == Rank::Merit);
    ["Compare tab", "Alternatives (2)", "Switch to Gentle on the bearings"]
        .into_iter()
        .for_each(|label| window.click(label));
    assert_eq!(
        Design { title: Default::default(), alternatives: Vec::new(), ..window.design() },
        kept[1].design
    );
    assert_eq!(window.design().alternatives, kept);
}

#[test]
fn a_usual_motor_fills_in_its_shaft_and_a_vague_machine_is_asked_about() {
    let mut window = Window::at_first_start();
    window.choose("Motor type", "IEC, 4 poles, about 1450 rpm");
    window.choose("Size", "5.5 kW, frame 132S");
    window.fill_all(&[("Output speed", "2:1"), ("Centre distance", "500"), ("Driven machine", "pump")]);
    assert!(window.shows("Please enter: Driven machine."));
    window.click("Piston pump");
    window.click_first("Use ");
    let design = window.design();
    assert_eq!((design.pulleys[0].bore_mm, design.service.load), (Some(38.0), LoadClass::VeryHeavy));
    assert_eq!((design.target.speed_rpm, design.target.centre_mm), (Some(727.5), Some((450.0, 550.0))));
}

#[test]
fn a_forms_figures_keep_their_meaning_when_the_units_change() {
    let mut window = Window::at_first_start();
    window.fill_all(&FAN);
    window.click_first("Switch units: ");
    window.click_first("Use ");
    assert_eq!(window.design(), Window::with_fan().design());
}

#[test]
fn an_axis_takes_nothing_of_its_move_from_the_picture() {
    let mut window = Window::at_first_start();
    ["Lay out shafts or an axis", "Linear axis"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows(
        "Please enter: Centre distance; Travel; Moving mass; Carriage speed; Acceleration; Friction µ."
    ));
    let fields = [
        ("Centre distance", "1500"),
        ("Travel", "1100"),
        ("Moving mass", "12"),
        ("Carriage speed", "2"),
        ("Acceleration", "4"),
        ("Friction µ", "0.1"),
    ];
    window.fill_all(&fields);
    window.click_first("Use ");
    assert!(window.passes_without_warning());
    assert_near(window.drive().layout.centre_mm(), 1500.0, 1e-9);
    assert_near(window.drive().axis().unwrap().load.force_n, 12.0 * (4.0 + 0.1 * 9.81), 0.01);
}

#[test]
fn the_comparisons_pdf_has_the_designs_title_block() {
    let mut window = Window::with_fan();
    window.click("Report tab");
    window.fill("Project", "Kiln 3");
    ["Compare tab", "Export PDF…"].into_iter().for_each(|label| window.click(label));
    let path = window.home.path().join("comparison.pdf");
    window.enter_path(&path);
    assert!(lopdf::Document::load(path).unwrap().extract_text(&[1]).unwrap().contains("Kiln 3"));
}

#[test]
fn a_nameplates_speed_and_a_typed_shaft_outlast_the_choice_of_a_motor() {
    let mut window = Window::at_first_start();
    window.fill_all(&[("Power", "5.5"), ("Motor speed", "1460"), ("Motor shaft", "32")]);
    window.choose("Motor type", "IEC, 4 poles, about 1450 rpm");
    assert_eq!(
        ["Motor speed", "Motor shaft"].map(|name| window.field(name).value().unwrap()),
        ["1460", "32"]
    );
}

pub fn with_three_shafts() -> Window {
    let mut window = Window::at_first_start();
    window.click("Lay out shafts or an axis");
    window.fill_all(&[("Power", "3"), ("Motor speed", "960")]);
    window.fill_all(&[("Shaft A, x", "450"), ("Shaft A, y", "-80"), ("Shaft A, speed", "480")]);
    window.fill_all(&[("Shaft B, x", "300"), ("Shaft B, y", "120"), ("Shaft B, speed", "640")]);
    window.click_first("Use ");
    window
}

#[test]
fn a_speed_at_which_an_existing_drive_fails_is_not_called_unrated() {
    let mut window = Window::at_first_start();
    window.click("Check an existing drive");
    // 64 teeth of 14 mm run at 43.3 m/s at 2900 rpm, and Poly Chain's pulleys allow 33.02.
    window.fill_all(&[("Marking", "14MGT-2380-20"), ("Driver, teeth", "64"), ("Driven, teeth", "64")]);
    assert!(window.shows("✖ fails") && !window.shows("no rating"));
}
