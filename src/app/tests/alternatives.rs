//! Alternatives, as the job and the shafts change.

use super::jobs::with_three_shafts;
use super::*;
use crate::design::{OtherJob, OtherMounting, Rotation, TakeUp};
use crate::editing::{Edit, NewWheel};
use crate::geometry::Side;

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

impl Window {
    fn keep_the_drive(&mut self) {
        self.click("Edit");
        self.click_first("Keep this drive");
    }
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
    let given = crate::testing::solved(&window.design().alternatives[0].design);
    assert_eq!(given.design.pulleys[1].position(), Point::new(364.0, 273.0));
    let place = given.drive.unwrap().layout.circles[1].centre;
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
    // On fixed centres of 430 mm, no listed belt fits without a tensioner.
    window.app_mut().state.apply(Edit::Move(design.driven(), Point::new(430.0, 0.0)));
    window.settle();
    window.click("Give it this job");
    let given = crate::testing::solved(&window.design().alternatives[0].design);
    assert!(given.design.pulleys.iter().any(|pulley| pulley.placed) && !window.shows("another job"));
    assert_near(given.drive.unwrap().layout.centre_mm(), 430.0, 1e-9);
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
