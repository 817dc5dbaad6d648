//! Two stages in the window.

use super::*;
use crate::app::command::Command;
use crate::design::Stage;
use crate::editing::{Edit, NewWheel};
use crate::solver::Verdict;
use crate::testing::fixture;

impl Window {
    fn file(&self) -> Design {
        self.app().state.solved.whole().design.clone()
    }

    fn command(&mut self, command: Command) {
        self.app_mut().state.run(command);
        self.settle();
    }
}

#[test]
fn adding_and_removing_a_stage_are_one_undo_step_each_and_switching_is_none() {
    let mut window = Window::with(case("knitting-machine"));
    let single = window.file();
    window.command(Command::AddStage);
    let double = window.file();
    assert_eq!(window.app().state.solved.whole().verdict(), Verdict::Pass);
    assert!(double.has_stages() && window.shows("Overall ratio"));
    window.press(Modifiers::NONE, Key::O);
    assert_eq!((window.app().state.solved.stage(), window.file()), (Stage::First, double.clone()));
    window.command(Command::RemoveStage);
    // The layshaft of the knitting machine turns at 2850 · 36 / 56 rpm.
    assert_near(window.drive().turning[0].speed_rpm, 2850.0 * 36.0 / 56.0, 1e-9);
    window.ctrl(Key::Z);
    assert_eq!(window.file(), double);
    window.ctrl(Key::Z);
    assert_eq!(window.file(), single);
}

#[test]
fn dragging_the_layshaft_moves_both_belts() {
    let mut window = Window::with(fixture("format-3/stages"));
    window.drag((191.0, 0.0), (260.0, -90.0));
    let (design, stages) = (window.file(), window.app().state.solved.whole().stages.clone().unwrap());
    let [first, second] = stages.both();
    assert!(first.centre(1).x > 240.0 && first.centre(1) == second.centre(0));
    assert!(design.belt.teeth > Some(140) && design.next_stage.unwrap().belt.teeth > Some(160));
    assert_eq!(window.app().state.solved.whole().verdict(), Verdict::Pass);
}

#[test]
fn the_duty_the_target_and_the_layshaft_are_the_same_in_both_stages() {
    let mut window = Window::with(fixture("format-3/stages"));
    let before = window.file();
    window.command(Command::ShowOtherStage);
    window.app_mut().state.selected = Some(0);
    window.settle();
    assert_eq!(window.file(), before);
    window.enter("Driver speed", "1500");
    assert_near(window.drive().turning[1].speed_rpm, 75.0, 1e-9);
    window.app_mut().state.edit_details(0, |details| details.bearings[1].at_mm = 120.0);
    window.settle();
    assert_eq!((window.file().pulleys[1].bearings[1].at_mm, window.file().target), (120.0, before.target));
}

#[test]
fn a_pulley_that_is_added_to_the_first_stage_does_not_become_the_layshaft() {
    for y_mm in [150.0, -150.0] {
        let mut window = Window::with(fixture("format-3/stages"));
        window.app_mut().state.edit(Edit::Add(NewWheel::Driven, Some((60.0, y_mm).into())));
        window.settle();
        let design = window.file();
        assert_eq!((design.pulleys.len(), design.pulleys[design.driven()].wheel.teeth()), (3, Some(96)));
    }
}

#[test]
fn an_alternative_with_other_stages_follows_the_duty_and_comes_back_whole() {
    let mut window = Window::with(fixture("format-3/stages"));
    window.command(Command::KeepAlternative);
    window.command(Command::ShowOtherStage);
    window.command(Command::LongerBelt);
    window.enter("or torque", "2");
    let file = window.file();
    assert_eq!(file.alternatives[0].design.duty, file.duty);
    assert_eq!(window.app().state.project.difference_of(0), None);
    assert_eq!(crate::project::Project::of(&Design::from_ron(&file.to_ron()).unwrap()).design(), file);
    window.app_mut().state.edit(Edit::SwitchTo(0));
    window.settle();
    let teeth = |design: &Design| design.next_stage.as_ref().unwrap().belt.teeth;
    let now = window.file();
    assert_eq!((teeth(&now), teeth(&now.alternatives[1].design)), (Some(160), teeth(&file)));
}

#[test]
fn a_drive_that_replaces_both_stages_tells_what_was_typed_for_them() {
    let mut window = Window::with(Design { slot_mm: Some((-20.0, 20.0)), ..fixture("format-3/stages") });
    window.app_mut().state.edit(Edit::UseDesign(Box::new(case("knitting-machine"))));
    window.settle();
    assert!(
        window.shows("slot that you entered was removed") && window.shows("The tension that you entered")
    );
}
