//! Alternatives, as the job and the shafts change.

use super::jobs::with_three_shafts;
use super::*;
use crate::design::{Rotation, TakeUp};
use crate::editing::{Edit, NewWheel};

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

#[test]
fn alternatives_follow_a_change_of_the_rotation() {
    let mut window = with_three_shafts();
    window.keep_the_drive();
    window.app_mut().state.project.machine.rotation = Rotation::CounterClockwise;
    window.settle();
    assert_eq!(window.design().alternatives[0].design.rotation, Rotation::CounterClockwise);
}

#[test]
fn a_pairs_alternatives_are_held_to_its_line_and_slot() {
    let mut window = Window::with(case("knitting-machine"));
    window.keep_the_drive();
    window.app_mut().state.apply(Edit::BeltTeeth(160));
    window.apply(Edit::Move(1, Point::new(364.0, 273.0)));
    let slide = TakeUp::Slide { pulley: 2, angle_deg: 36.87 };
    window.app_mut().state.project.set_take_up(Some(slide), Some((-25.0, 5.0)));
    window.settle();
    ["Compare tab", "Alternatives (1)"].into_iter().for_each(|label| window.click(label));
    // 415.22 mm is short of the slot, which begins at 430 mm.
    assert!(window.shows("✖ Fails") && !window.shows("another job"));
    let csv = window.app().compare.export(crate::export::Format::Csv, &window.app().state).unwrap();
    let csv = String::from_utf8(csv.bytes).unwrap();
    assert!(
        csv.contains("Current drive")
            && csv.contains("36 and 56")
            && csv.contains(",415.22")
            && csv.contains("outside its slot"),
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
    window.app_mut().state.project.choice.belt.width_mm = None;
    window.keep_the_drive();
    let (first, _) = belt_and_name(&window);
    window.enter("Power", "9");
    let (wider, name) = belt_and_name(&window);
    assert!(wider != first && name == wider, "{first}, {wider}, {name}");

    let shaft = window.design().loaded().last().unwrap();
    window.app_mut().state.apply(Edit::Move(shaft, Point::new(650.0, -80.0)));
    window.app_mut().state.apply(Edit::RefitAlternative(0));
    let (longer, name) = belt_and_name(&window);
    assert!(longer != wider && name == longer, "{wider}, {longer}, {name}");
}

#[test]
fn a_switch_tells_where_the_drive_that_was_left_is_kept() {
    let mut window = with_three_shafts();
    window.keep_the_drive();
    window.set_slot((-30.0, 20.0));
    window.app_mut().state.apply(Edit::SwitchTo(0));
    window.settle();
    assert!(window.shows("is kept as alternative 2"));
    assert_eq!(window.design().alternatives[1].design.slot_mm, Some((-30.0, 20.0)));
}

#[test]
fn an_alternative_for_another_job_is_marked_and_can_be_given_this_one() {
    let text = include_str!("../../../tests/fixtures/alternative-turns-backwards.ron");
    let mut window = Window::with(Design::from_ron(text).unwrap());
    window.click("Alternatives (1)");
    assert!(window.shows("(different job)"));
    window.click_first("1  ");
    assert!(window.shows("is for a different job, and") && window.shows("pulley 2 turns the other way"));
    ["Compare tab", "Alternatives (2)", "Update to this job"]
        .into_iter()
        .for_each(|label| window.click(label));
    assert!(!window.shows("It is for another job"));
}

#[test]
fn a_shaft_that_takes_up_is_another_job_where_an_idler_does() {
    let mut window = Window::with(case("knitting-machine"));
    window.keep_the_drive();
    window.apply(Edit::Add(NewWheel::BackIdler, None));
    ["Compare tab", "Alternatives (1)"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("pulley 2 moves to tension the belt") && window.shows("over the flanges"));
}

#[test]
fn an_alternative_follows_a_shaft_that_is_moved_and_can_be_refitted() {
    let mut window = with_three_shafts();
    window.keep_the_drive();
    let shaft = window.design().loaded().last().unwrap();
    window.apply(Edit::Move(shaft, Point::new(650.0, -80.0)));
    assert_eq!(window.design().alternatives[0].design.pulleys[shaft].x_mm, 650.0);
    ["Compare tab", "Alternatives (1)"].into_iter().for_each(|label| window.click(label));
    assert!(!window.shows("another job"));
    window.click_first("Refit ");
    let refitted = crate::testing::solved(&window.design().alternatives[0].design);
    assert_eq!(refitted.verdict(), crate::Verdict::Pass);
}

#[test]
fn a_card_is_not_in_use_while_the_design_has_another_tension() {
    let mut window =
        Window::with(Design { tension: crate::design::TensionChoice::Taut, ..case("knitting-machine") });
    window.click("Compare tab");
    window.click_first("Use ");
    let is_offered = |window: &Window| {
        let name = format!("Use {}", window.drive().order_name());
        !egui_kittest::kittest::NodeT::accesskit_node(&window.harness.get_all_by_label(&name).next().unwrap())
            .is_disabled()
    };
    assert!(!is_offered(&window));
    window.app_mut().state.project.choice.tension = crate::design::TensionChoice::Force(900.0);
    window.settle();
    assert!(is_offered(&window));
}
