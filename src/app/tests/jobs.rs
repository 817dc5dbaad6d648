//! Whole jobs, each from a first start.

use egui_kittest::kittest::NodeT;

use super::*;
use crate::design::{LoadClass, Role as WheelRole};
use crate::design::{OtherJob, OtherMounting, Rotation, TakeUp};
use crate::editing::{Edit, NewWheel};
use crate::geometry::{Point, Side};
use crate::search::Rank;
use crate::solver::{Basis, Severity, Verdict};

const FAN: [(&str, &str); 7] = [
    ("Power", "5.5"),
    ("Motor speed", "1450"),
    ("Motor shaft", "38"),
    ("Output speed", "900"),
    ("Driven shaft", "40"),
    ("Centres", "500 to 600"),
    ("Driven machine", "fan"),
];

impl Window {
    fn fill_all(&mut self, fields: &[(&'static str, &str)]) {
        fields.iter().for_each(|(name, text)| self.fill(name, text));
    }

    fn with_fan() -> Self {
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
    assert!(window.shows("277.37 mm") && !window.shows("Still to give"));
    let is_range = |label: String| label.contains(" to ") && label.ends_with(" Hz");
    let ranges = |window: &Window| {
        let labels = window.harness.query_all_by_label_contains(" Hz").filter_map(|node| node.value());
        labels.filter(|label| is_range(label.clone())).count()
    };
    assert_eq!(ranges(&window), crate::jobs::USUAL_SPEEDS_RPM.len());
    window.fill("Driver speed", "1450");
    assert_eq!(ranges(&window), 2);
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
    ["Ex stock", "Alternatives (2)"].into_iter().for_each(|label| window.click(label));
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
    assert_eq!(window.design().bare(), kept[1].design);
    assert_eq!(window.design().alternatives, kept);
}

#[test]
fn alternatives_follow_a_change_of_the_duty() {
    let mut window = Window::with_fan();
    window.keep_the_drive();
    window.enter("Width", "50");
    window.enter("Power", "20");
    let design = window.design();
    assert_eq!(design.alternatives[0].design.duty, design.duty);
    assert_ne!(design.alternatives[0].design.belt, design.belt);
    ["Compare tab", "Alternatives (1)"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("✖ Fails") && !window.shows("another job"));
}

#[test]
fn a_usual_motor_fills_in_its_shaft_and_a_vague_machine_is_asked_about() {
    let mut window = Window::at_first_start();
    window.choose("Kind of motor", "IEC, 4 poles, 1450 rpm");
    window.choose("Size", "5.5 kW, frame 132S");
    window.fill_all(&[("Output speed", "2:1"), ("Centres", "500"), ("Driven machine", "pump")]);
    assert!(window.shows("Still to give: Driven machine."));
    window.click("Piston pump");
    window.click_first("Use ");
    let design = window.design();
    assert_eq!((design.pulleys[0].bore_mm, design.service.load), (Some(38.0), LoadClass::VeryHeavy));
    assert_eq!((design.target.speed_rpm, design.target.centre_mm), (Some(725.0), Some((450.0, 550.0))));
}

#[test]
fn a_forms_figures_keep_their_meaning_when_the_units_change() {
    let mut window = Window::at_first_start();
    window.fill_all(&FAN);
    window.click("Switch units");
    window.click_first("Use ");
    assert_eq!(window.design(), Window::with_fan().design());
}

#[test]
fn an_axis_takes_nothing_of_its_move_from_the_picture() {
    let mut window = Window::at_first_start();
    ["Lay out shafts or an axis", "Linear axis"].into_iter().for_each(|label| window.click(label));
    assert!(
        window.shows("Still to give: Centres; Travel; Mass moved; Carriage speed; Acceleration; Friction µ.")
    );
    let fields = [
        ("Centres", "1500"),
        ("Travel", "1100"),
        ("Mass moved", "12"),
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
fn a_new_idler_takes_up_and_no_shaft_moves() {
    let mut window = Window::with(crate::design::examples::Template::ThreeShafts.design());
    let shafts =
        |design: Design| design.loaded().map(|wheel| design.pulleys[wheel].position()).collect::<Vec<_>>();
    let before = shafts(window.design());
    window.press(Modifiers::NONE, Key::B);
    let design = window.design();
    assert_eq!(design.pulleys[design.moving_wheel().unwrap()].role, WheelRole::Idler);
    assert!(
        design.loaded().map(|wheel| window.drive().layout.circles[wheel].centre).eq(before.iter().copied())
    );
    assert_eq!(shafts(design), before);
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

/// The next belt is 208 mm longer, which is more than a roller on the back can take up.
#[test]
fn a_shaft_goes_on_taking_up_where_the_new_idler_reaches_no_belt() {
    use crate::design::Pulley;
    let pulleys = [Pulley::driver(36), Pulley::driven(90).at(640.31, 0.0)];
    let builder = Design::builder("delta-chain-8mdc").width_mm(21.0).belt_teeth(224).pulleys(pulleys);
    let mut window = Window::with(builder.build().unwrap());
    window.press(Modifiers::NONE, Key::B);
    assert!(window.drive().layout.fit.is_ok() && window.shows("the shaft still takes up"));
    assert_eq!(window.design().pulleys[window.design().driven()].x_mm, 640.31);
}

#[test]
fn a_nameplates_speed_and_a_typed_shaft_outlast_the_choice_of_a_motor() {
    let mut window = Window::at_first_start();
    window.fill_all(&[("Power", "5.5"), ("Motor speed", "1460"), ("Motor shaft", "32")]);
    window.choose("Kind of motor", "IEC, 4 poles, 1450 rpm");
    assert_eq!(
        ["Motor speed", "Motor shaft"].map(|name| window.field(name).value().unwrap()),
        ["1460", "32"]
    );
}

impl Window {
    fn keep_the_drive(&mut self) {
        self.click("Edit");
        self.click_first("Keep this drive");
    }
}

fn with_three_shafts() -> Window {
    let mut window = Window::at_first_start();
    window.click("Lay out shafts or an axis");
    window.fill_all(&[("Power", "3"), ("Motor speed", "960")]);
    window.fill_all(&[("Shaft A, x", "450"), ("Shaft A, y", "-80"), ("Shaft A, speed", "480")]);
    window.fill_all(&[("Shaft B, x", "300"), ("Shaft B, y", "120"), ("Shaft B, speed", "640")]);
    window.click_first("Use ");
    window
}

/// Gives the shaft too, which was kept at x 450 and is now at 470.
fn with_a_shaft_moved_since_keeping() -> (Window, usize) {
    let mut window = with_three_shafts();
    window.keep_the_drive();
    let shaft = window.design().loaded().last().unwrap();
    window.click("Table");
    window.enter(format!("x of wheel {}", shaft + 1).leak(), "470");
    (window, shaft)
}

#[test]
fn deleting_the_tensioner_moves_no_shaft() {
    let mut window = with_three_shafts();
    let tensioner = window.design().moving_wheel().unwrap();
    window.click("Table");
    window.click(&format!("Select wheel {}", tensioner + 1));
    window.harness.key_press(Key::Delete);
    window.settle();
    let places: Vec<_> = window.drive().layout.circles.iter().map(|c| (c.centre.x, c.centre.y)).collect();
    assert_eq!(places, [(0.0, 0.0), (300.0, 120.0), (450.0, -80.0)]);
    assert!(window.shows("nothing takes up the belt") && window.shows("✖ Fails"));
}

#[test]
fn alternatives_follow_a_change_of_the_rotation() {
    let mut window = with_three_shafts();
    window.keep_the_drive();
    window.app_mut().state.design.rotation = Rotation::CounterClockwise;
    window.settle();
    assert_eq!(window.design().alternatives[0].design.rotation, Rotation::CounterClockwise);
}

#[test]
fn a_switch_to_another_job_is_marked_and_told() {
    let (mut window, _) = with_a_shaft_moved_since_keeping();
    window.click("Alternatives (1)");
    assert!(window.shows("(another job)"));
    window.click_first("1  ");
    assert!(window.shows("The job has changed with the drive") && window.shows("stands at x 450 mm"));
}

#[test]
fn the_duty_and_names_follow_while_the_shafts_differ() {
    let mut window = with_three_shafts();
    window.keep_the_drive();
    window.app_mut().state.design.pulleys[0].name = "Engine".into();
    window.settle();
    window.app_mut().state.apply(Edit::Add(NewWheel::Driven, None));
    window.enter("Power", "5.5");
    let design = window.design();
    let kept = &design.alternatives[0].design;
    assert_eq!(kept.other_job(&design), Some(OtherJob::ShaftCount));
    assert_eq!((kept.duty, kept.pulleys[0].name.as_str()), (design.duty, "Engine"));
}

#[test]
fn a_pairs_alternatives_are_held_to_its_line_and_slot() {
    let mut window = Window::with(case("knitting-machine"));
    window.keep_the_drive();
    window.app_mut().state.apply(Edit::BeltTeeth(160));
    let difference = |window: &Window| window.design().alternatives[0].design.other_job(&window.design());
    assert_eq!(difference(&window), None);

    window.app_mut().state.apply(Edit::Move(1, Point::new(364.0, 273.0)));
    assert_eq!(difference(&window), Some(OtherJob::Mounting(OtherMounting::Place { wheel: 1 })));
    window.app_mut().state.apply(Edit::GiveJob(0));
    // The manual's 415.22 mm, along a line that rises 3 in 4.
    let place = window.design().alternatives[0].design.pulleys[1].position();
    assert!(difference(&window).is_none() && place.distance(Point::new(332.18, 249.13)) < 0.01);

    let design = &mut window.app_mut().state.design;
    (design.take_up, design.slot_mm) =
        (Some(TakeUp::Slide { pulley: 2, angle_deg: 36.87 }), Some((-25.0, 5.0)));
    window.settle();
    assert_eq!(difference(&window), Some(OtherJob::Mounting(OtherMounting::Guide { wheel: 1 })));
    ["Compare tab", "Alternatives (1)", "Give it this job"].into_iter().for_each(|label| window.click(label));
    // 415.22 mm is short of the slot, which begins at 430 mm.
    assert!(window.shows("✖ Fails") && !window.shows("another job"));
    let csv = window.app().compare.export(crate::export::Format::Csv, &window.app().state).unwrap();
    let csv = String::from_utf8(csv.bytes).unwrap();
    assert!(
        csv.contains("The present drive")
            && csv.contains("36 and 56")
            && csv.contains(",415.22")
            && csv.contains("beyond its slot"),
        "{csv}"
    );
}

#[test]
fn an_alternative_that_is_named_after_its_belt_follows_that_belt() {
    let belt_and_name = |window: &Window| {
        let kept = window.design().alternatives.remove(0);
        (crate::testing::solved(&kept.design).drive.unwrap().order_name(), kept.name)
    };
    let mut window = with_three_shafts();
    window.app_mut().state.design.belt.width_mm = None;
    window.keep_the_drive();
    let (first, _) = belt_and_name(&window);
    window.enter("Power", "9");
    let (wider, name) = belt_and_name(&window);
    assert!(wider != first && name == wider, "{first}, {wider}, {name}");

    let shaft = window.design().loaded().last().unwrap();
    window.app_mut().state.apply(Edit::Move(shaft, Point::new(650.0, -80.0)));
    window.app_mut().state.apply(Edit::GiveJob(0));
    let (longer, name) = belt_and_name(&window);
    assert!(longer != wider && name == longer, "{wider}, {longer}, {name}");
}

#[test]
fn a_switch_tells_where_the_drive_that_was_left_is_kept() {
    let mut window = with_three_shafts();
    window.keep_the_drive();
    window.app_mut().state.design.slot_mm = Some((-30.0, 20.0));
    window.settle();
    window.app_mut().state.apply(Edit::SwitchTo(0));
    window.settle();
    assert!(window.shows("is kept as alternative 2"));
    assert_eq!(window.design().alternatives[1].design.slot_mm, Some((-30.0, 20.0)));
}

#[test]
fn a_typed_centre_distance_leaves_the_slide_and_the_slot() {
    let mut design = case("knitting-machine");
    design.pulleys[1].y_mm = 60.0;
    design.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 0.0 });
    let mut window = Window::with(design);
    window.enter("Centre distance", "500");
    // A right triangle of 500 and 60 mm.
    let place = window.design().pulleys[1].position();
    assert!(place.distance(Point::new(496.387, 60.0)) < 1e-3, "{place}");
    window.app_mut().state.design.slot_mm = Some((-40.0, 15.0));
    window.enter("Centre distance", "600");
    assert_eq!(
        (window.design().pulleys[1].position(), window.design().slot_mm),
        (place, Some((-40.0, 15.0)))
    );
    assert!(window.shows("beyond its slot"));
    window.enter("Centre distance", "50");
    assert!(window.shows("No place on the slide"));
}

#[test]
fn a_shaft_on_its_arc_is_in_place_whatever_the_idlers() {
    let mut pair = case("knitting-machine");
    pair.take_up = Some(TakeUp::Pivot { pulley: 2, x_mm: 400.0, y_mm: -250.0 });
    pair.pulleys[1].move_to(Point::new(400.0, 0.0));
    let mut with_idler = pair.clone();
    with_idler
        .insert_pulley(0, crate::design::Pulley::idler(crate::design::Wheel::Flat(90.0), Side::Outside));
    // 70, 240 and 250 make a right triangle.
    pair.pulleys[1].move_to(Point::new(470.0, -10.0));
    assert_eq!(pair.other_job(&with_idler), None);
    pair.pulleys[1].move_to(Point::new(470.0, 0.0));
    assert_eq!(pair.other_job(&with_idler), Some(OtherJob::Mounting(OtherMounting::Place { wheel: 1 })));
}

#[test]
fn a_shaft_that_takes_up_is_another_job_where_an_idler_does() {
    let mut window = Window::with(case("knitting-machine"));
    window.keep_the_drive();
    window.app_mut().state.apply(Edit::Add(NewWheel::BackIdler, None));
    let design = window.design();
    let moves = OtherJob::Mounting(OtherMounting::Moves { wheel: 1 });
    assert_eq!(design.alternatives[0].design.other_job(&design), Some(moves));
    ["Compare tab", "Alternatives (1)"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("Factor needed") && window.shows("Fitting needs"));
}

#[test]
fn an_alternative_tells_where_its_shaft_stands_until_it_is_given_the_new_place() {
    let (mut window, shaft) = with_a_shaft_moved_since_keeping();
    ["Compare tab", "Alternatives (1)"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("stands at x 450 mm"));
    window.click("Give it this job");
    assert_eq!(window.design().alternatives[0].design.pulleys[shaft].x_mm, 470.0);
    assert!(!window.shows("another job"));
}

#[test]
fn a_speed_at_which_an_existing_drive_fails_is_not_called_unrated() {
    let mut window = Window::at_first_start();
    window.click("Check an existing drive");
    // 64 teeth of 14 mm run at 43.3 m/s at 2900 rpm, and Poly Chain's pulleys allow 33.02.
    window.fill_all(&[("Marking", "14MGT-2380-20"), ("Driver, teeth", "64"), ("Driven, teeth", "64")]);
    assert!(window.shows("✖ fails") && !window.shows("no rating"));
}
