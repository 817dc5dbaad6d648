//! Edits, with no window.

use std::sync::atomic::AtomicBool;

use proptest::prelude::*;

use super::*;
use crate::catalog::Catalog;
use crate::design::limits::MAX_ALTERNATIVES;
use crate::design::{Design, DutyKind, Pulley, Role, TakeUp, Wheel, examples};
use crate::geometry::Point;
use crate::project::{Difference, Project};
use crate::report::alternatives::{contenders, side_by_side};
use crate::search::{Filter, Pick, recommend};
use crate::solver::{Drive, Verdict};
use crate::testing::{assert_near, case, drive, only, seeded, solved};

/// A project that is being edited.
struct Desk {
    project: Project,
    editor: Editor,
}

impl Desk {
    fn with(design: Design) -> Self {
        Self { project: Project::of(&design), editor: Editor::default() }
    }

    fn with_fixture(text: &str) -> Self {
        Self::with(Design::from_ron(text).unwrap())
    }

    /// An edit that leaves no valid design is taken back, as the window does.
    fn apply(&mut self, edit: Edit) -> Report {
        let (before, drive) = (self.project.clone(), self.drive());
        let report = self.editor.apply(edit, &mut self.project, &drive, Catalog::built_in());
        if self.design().validate().is_err() {
            self.project = before;
        }
        report
    }

    fn design(&self) -> Design {
        self.project.present_design()
    }

    fn drive(&self) -> Drive {
        drive(&self.design())
    }

    fn keep(&mut self, name: &str) {
        self.apply(Edit::Keep(name.into(), Box::new(self.project.choice.clone())));
    }

    fn picks(&self) -> Vec<Pick> {
        let catalog =
            only(&["omega-5m", "omega-8m", "omega-hp-5m", "omega-hp-8m", "zr-h", "synchroflex-at10"]);
        recommend(&self.project, &catalog, &Filter::default(), &AtomicBool::new(false)).picks.unwrap()
    }

    fn shafts(&self) -> Vec<Point> {
        let design = self.design();
        design.shafts().map(|wheel| design.pulleys[wheel].position()).collect()
    }
}

#[test]
fn an_alternative_that_turns_a_shaft_backwards_is_for_another_job_and_never_best() {
    let desk = Desk::with_fixture(include_str!("../../tests/fixtures/alternative-turns-backwards.ron"));
    assert_eq!(desk.project.difference_of(0), Some(Difference::Turns { wheel: 1 }));
    let rows = side_by_side(&contenders(&desk.project), Default::default());
    assert!(rows.iter().all(|row| !row.cells[1].is_best));
}

#[test]
fn a_second_driver_comes_back_from_an_axis_and_its_absence_is_told() {
    let mut desk = Desk::with_fixture(include_str!("../../tests/fixtures/two-drivers.ron"));
    desk.project.set_details(1, crate::project::Details { share: Some(0.5), ..Default::default() });
    let before = desk.design();
    assert!(desk.apply(Edit::SetMotion(DutyKind::Linear)).notes.contains(&Note::DriversSetAside));
    assert_eq!(desk.design().pulleys[1].role, Role::Driven);
    desk.apply(Edit::SetMotion(DutyKind::Rotary));
    assert_eq!(desk.design(), before);
}

/// 1450 rpm on 36 and 56 teeth give 932.14 rpm.
#[test]
fn a_speed_that_is_left_as_now_does_not_drift_from_card_to_card() {
    let mut design = case("back-idler");
    (design.pulleys[0].wheel, design.pulleys[2].wheel) = (Wheel::Toothed(36), Wheel::Toothed(56));
    design.duty = case("motor-brake").duty;
    let mut desk = Desk::with(design);
    let first_rpm = 1450.0 * 36.0 / 56.0;
    for _ in 0..4 {
        let off_rpm = |pick: &Pick| (pick.design.toothed_rpm(2).unwrap() - first_rpm).abs();
        let furthest = desk.picks().into_iter().max_by(|a, b| off_rpm(a).total_cmp(&off_rpm(b))).unwrap();
        desk.apply(Edit::Use(Box::new(furthest.choice)));
        assert_near(desk.design().toothed_rpm(2), first_rpm, 0.02 * first_rpm);
    }
    assert_near(desk.design().target.speed_rpm, first_rpm, 1e-9);
}

#[test]
fn keeping_three_cards_and_using_one_gives_three_alternatives() {
    let free_pair = Design { duty: case("back-idler").duty, ..examples::Template::TwoPulleys.design() };
    for design in [case("knitting-machine"), case("back-idler"), case("small-wrap"), free_pair] {
        let mut desk = Desk::with(design);
        let picks = desk.picks();
        for pick in picks.iter().take(3) {
            desk.apply(Edit::Keep(pick.found.order_name(), Box::new(pick.choice.clone())));
        }
        let last = picks.len().min(3) - 1;
        desk.apply(Edit::Use(Box::new(picks[last].choice.clone())));
        for project in [desk.project.clone(), Project::of(&desk.project.design())] {
            let all = contenders(&project);
            assert_eq!((all.len(), project.alternative_in_use()), (last + 1, Some(last)));
            assert!(
                all.iter().all(|each| each.has_present_job() && each.solution.verdict() == Verdict::Pass)
            );
        }
    }
}

#[test]
fn switching_with_a_full_list_loses_no_drive_and_no_name() {
    let mut desk = Desk::with(case("knitting-machine"));
    for teeth in (140..).take(MAX_ALTERNATIVES) {
        desk.apply(Edit::BeltTeeth(teeth));
        desk.keep(&format!("With {teeth}"));
    }
    desk.apply(Edit::BeltTeeth(200));
    let before = desk.project.design();
    let left = LeftDrive::Exchanged { index: 2 };
    assert_eq!(desk.apply(Edit::SwitchTo(2)).outcome, Outcome::Switched { left, difference: None });
    assert_eq!(
        (desk.design().belt.teeth, desk.project.design_of_alternative(2).belt.teeth),
        (Some(142), Some(200))
    );
    desk.apply(Edit::SwitchTo(2));
    assert_eq!(desk.project.design(), before);
}

#[test]
fn alternatives_follow_the_machine_and_keep_their_own_centres() {
    let mut desk = Desk::with(case("knitting-machine"));
    desk.project.choice.belt.teeth = None;
    desk.keep("Near");
    desk.apply(Edit::Centres(455.0));
    // The manual's 415.22 mm, and then the same along a line that rises 3 in 4.
    assert_near(drive(&desk.project.design_of_alternative(0)).layout.centre_mm(), 415.22, 0.005);
    desk.apply(Edit::Move(1, Point::new(332.0, 249.0)));
    let stands = drive(&desk.project.design_of_alternative(0)).layout.circles[1].centre;
    assert!(desk.project.difference_of(0).is_none() && stands.distance(Point::new(332.18, 249.13)) < 0.01);
}

#[test]
fn an_alternative_keeps_its_machine_while_the_project_has_other_shafts_or_another_motion() {
    let mut desk = Desk::with(case("knitting-machine"));
    desk.keep("Pair");
    let kept = desk.project.design_of_alternative(0);
    let Outcome::Added { wheel, .. } =
        desk.apply(Edit::Add(NewWheel::Driven, Some(Point::new(200.0, -160.0)))).outcome
    else {
        panic!("no wheel was added")
    };
    assert_eq!(
        (desk.project.difference_of(0), desk.project.design_of_alternative(0)),
        (Some(Difference::Shafts), kept.clone())
    );
    desk.apply(Edit::Remove(wheel));
    assert!(!desk.project.has_own_machine(0));
    desk.apply(Edit::SetMotion(DutyKind::Linear));
    assert_eq!(
        (desk.project.difference_of(0), desk.project.design_of_alternative(0)),
        (Some(Difference::Duty), kept)
    );
    desk.apply(Edit::SetMotion(DutyKind::Rotary));
    assert!(!desk.project.has_own_machine(0));
}

#[test]
fn a_switch_to_another_machine_leaves_the_other_alternatives_on_theirs() {
    let mut desk = Desk::with_fixture(include_str!("../../tests/fixtures/alternative-turns-backwards.ron"));
    let first = desk.design();
    desk.apply(Edit::SwitchTo(0));
    assert_eq!(
        [0, 1].map(|index| desk.project.difference_of(index)),
        [None, Some(Difference::Turns { wheel: 1 })]
    );
    desk.apply(Edit::SwitchTo(1));
    assert_eq!(desk.design(), first);
}

#[test]
fn deleting_a_new_idler_gives_the_shaft_its_take_up_back() {
    let pivot = TakeUp::Pivot { pulley: 1, x_mm: 0.0, y_mm: -250.0 };
    for (take_up, slot_mm) in [(pivot, Some((-30.0, 12.0))), (TakeUp::Fixed, None)] {
        let design = Design { take_up: Some(take_up), slot_mm, ..case("knitting-machine") };
        let mut desk = Desk::with(design.clone());
        desk.apply(Edit::Add(NewWheel::InsideIdler, None));
        assert!(
            !solved(&desk.design()).findings.iter().any(|finding| finding.code() == crate::Code::SmallIdler)
        );
        desk.apply(Edit::Remove(desk.design().moving_wheel().unwrap()));
        assert_eq!(desk.design(), design);
    }
}

#[test]
fn a_chosen_belts_centres_outlast_a_change_of_pulley_or_product() {
    let mut desk = Desk::with(case("knitting-machine"));
    // 1600 mm on 36 and 56 teeth stand 615.47 mm apart, and the neighbouring belts within 50 mm of that.
    desk.apply(Edit::BeltTeeth(200));
    desk.apply(Edit::Resize(1, Wheel::Toothed(64)));
    assert_near(desk.drive().layout.centre_mm(), 615.47, 50.0);
    desk.apply(Edit::Product(Catalog::built_in().product("omega-5m").unwrap().clone(), None, None));
    assert_near(desk.drive().layout.centre_mm(), 615.47, 50.0);
    assert_eq!(desk.shafts()[1], Point::new(415.0, 0.0));
}

#[test]
fn a_flipped_shaft_goes_into_the_span_that_can_reach_it() {
    // It is listed after the motor, but stands under the lower span, whose back it presses by some 12 mm.
    let [motor, far] = [Pulley::driver(72), Pulley::driven(72).at(800.0, 0.0)];
    let [top, low] = [Pulley::driven(24).at(400.0, 500.0), Pulley::driven(24).at(400.0, -110.0)];
    let builder = Design::builder("omega-d8m").pulleys([motor, low, top, far]).take_up(TakeUp::Fixed);
    let mut desk = Desk::with(builder.build().unwrap());
    assert_eq!(desk.apply(Edit::FlipSide(1)).outcome, Outcome::Reordered { wheel: 3 });
    assert!(desk.shafts()[3] == Point::new(400.0, -110.0) && desk.drive().layout.fit.is_ok());
}

#[test]
fn a_drive_with_an_idler_keeps_its_centres_when_a_pair_takes_another_belt() {
    for is_typed in [false, true] {
        let mut design = Design { title: Default::default(), ..case("knitting-machine") };
        design.pulleys[1].floating = !is_typed;
        let mut desk = Desk::with(design);
        desk.apply(Edit::Centres(600.0));
        desk.keep("Long");
        desk.apply(Edit::Centres(415.0));
        desk.apply(Edit::Add(NewWheel::BackIdler, None));
        let with_idler = desk.design();
        desk.apply(Edit::SwitchTo(0));
        assert_eq!(desk.project.design_of_alternative(1), with_idler);
        desk.apply(Edit::BeltTeeth(220));
        desk.project = Project::of(&desk.project.design());
        desk.apply(Edit::SwitchTo(1));
        assert_eq!(desk.design(), with_idler);
    }
}

#[test]
fn drives_that_differ_in_whether_a_shaft_moves_do_not_shift_each_other() {
    let type_a_slot = |desk: &mut Desk| {
        let before = desk.project.clone();
        desk.project.set_take_up(Some(TakeUp::Slide { pulley: 2, angle_deg: 0.0 }), Some((-60.0, 40.0)));
        follow_machine(&mut desk.project, &before);
    };
    let with_idler_kept = || {
        let mut design = case("knitting-machine");
        design.pulleys[1].floating = true;
        let mut desk = Desk::with(design);
        desk.apply(Edit::Add(NewWheel::BackIdler, None));
        desk.keep("With an idler");
        desk.apply(Edit::Remove(desk.design().first(Role::Idler).unwrap()));
        desk.apply(Edit::BeltTeeth(180));
        desk
    };
    for change in [type_a_slot, |desk: &mut Desk| _ = desk.apply(Edit::Centres(480.0))] {
        let mut desk = with_idler_kept();
        change(&mut desk);
        assert_eq!(desk.project.design_of_alternative(0).pulleys[2].position(), Point::new(415.0, 0.0));
    }
    // A place off the line of centres is another machine, for every drive.
    let mut desk = with_idler_kept();
    desk.apply(Edit::Move(1, Point::new(415.0, 30.0)));
    assert_eq!(desk.project.design_of_alternative(0).pulleys[2].position(), Point::new(415.0, 30.0));

    let mut desk = Desk::with(case("knitting-machine"));
    type_a_slot(&mut desk);
    desk.keep("In a slot");
    let in_a_slot = desk.project.design_of_alternative(0);
    desk.apply(Edit::Add(NewWheel::BackIdler, None));
    desk.apply(Edit::Centres(350.0));
    assert_eq!(desk.project.design_of_alternative(0), in_a_slot);
}

/// The belt of 1200 mm gives 415.22 mm, and its neighbours are 8 mm or more away.
#[test]
fn centres_that_lead_to_the_same_belt_are_the_same_drive() {
    let mut desk = Desk::with(case("knitting-machine"));
    desk.keep("First");
    desk.apply(Edit::Centres(417.0));
    assert_eq!(desk.project.alternative_in_use(), Some(0));
    desk.apply(Edit::Centres(500.0));
    assert_eq!(desk.project.alternative_in_use(), None);
}

/// The edit that a few random numbers stand for.
fn any_edit(desk: &Desk, (kind, index, x, y): (u8, usize, f64, f64)) -> Edit {
    let (wheel, kept) = (index % desk.design().pulleys.len(), index % desk.project.alternatives.len().max(1));
    match kind {
        0 => Edit::Move(wheel, Point::new(x, y)),
        1 => Edit::Centres(x.abs() + 100.0),
        2 => Edit::Resize(wheel, if y > 0.0 { Wheel::Toothed(24 + index as u32) } else { Wheel::Flat(80.0) }),
        3 => Edit::Role(wheel, [Role::Driver, Role::Driven, Role::Idler][x.abs() as usize % 3]),
        4 => Edit::FlipSide(wheel),
        5 => Edit::ToggleLock(wheel),
        6 => Edit::Remove(wheel),
        7 => Edit::Add([NewWheel::BackIdler, NewWheel::InsideIdler, NewWheel::Driven][index % 3], None),
        8 => Edit::SetMotion(if x > 0.0 { DutyKind::Linear } else { DutyKind::Rotary }),
        9 => Edit::ToggleMovingMotor,
        10 => Edit::SwitchTo(kept),
        11 => Edit::BeltTeeth(120 + 10 * index as u32),
        12 => Edit::RefitAlternative(kept),
        _ => Edit::Keep("Kept".into(), Box::new(desk.project.choice.clone())),
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// What the window shows of the alternatives is what their file gives when it is opened again.
    #[test]
    fn any_edits_leave_a_project_that_its_file_gives_back(
        name in prop::sample::select(vec!["knitting-machine", "pivot-idler", "serpentine", "two-motors", "moving-motor"]),
        steps in prop::collection::vec((0..16_u8, 0..12_usize, -500.0..500.0, -300.0..300.0), 14),
    ) {
        let mut desk = Desk::with(case(name));
        for step in steps {
            let (edit, before) = (any_edit(&desk, step), desk.project.design());
            let is_switch = matches!(edit, Edit::SwitchTo(_)) && desk.project.can_keep_alternative();
            desk.apply(edit);
            prop_assert!(!is_switch || desk.project.design().alternatives.starts_with(&before.alternatives));
            let design = desk.project.design();
            prop_assert_eq!(design.validate(), Ok(()));
            let reopened = Project::of(&design);
            prop_assert_eq!(&reopened.design(), &design);
            prop_assert_eq!(reopened.alternative_in_use(), desk.project.alternative_in_use());
            for index in 0..design.alternatives.len() {
                let [ours, theirs] = [&desk.project, &reopened].map(|project| project.difference_of(index));
                prop_assert_eq!(ours.is_some(), theirs.is_some(), "{:?} and {:?} in {}", ours, theirs, design.to_ron());
            }
        }
    }
}
