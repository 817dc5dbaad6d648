//! The edits, and what each does to a project.

use std::sync::Arc;

use super::alternatives::{LentName, follow_machine, refit_alternative, switch_to};
use super::belt::{
    change_product, drive_of, enter_take_up_place, nearest_belt, refit_belt, refit_belt_to_centres,
    settle_centres, settle_wheel,
};
use super::flip::flip;
use super::motion::{change_arrangement, change_motion};
use super::outcome::{Note, Outcome, Report};
use super::stages::{add_stage, follow_layshaft, remove_stage, use_design};
use super::wheels::{NewWheel, add_wheel};
use crate::catalog::{Catalog, Product};
use crate::design::{Design, DutyKind, PastedWheel, Pulley, Role, Wheel};
use crate::geometry::Point;
use crate::project::{Choice, Details, Place, Project};
use crate::search::Cure;
use crate::solver::{Drive, Placement};

/// A wheel is given by its index on the belt's route, and an alternative by its index in the list.
pub enum Edit {
    /// A drive that a search found.
    Use(Box<Choice>),
    /// One that has two stages, or replaces two. It brings its own machine.
    UseDesign(Box<Design>),
    Cure(Box<Cure>),
    /// With the length and width of a designation, where it gave them.
    Product(Arc<Product>, Option<u32>, Option<f64>),
    BeltTeeth(u32),
    Move(usize, Point),
    Centres(f64),
    /// As [`Self::Centres`], but the distance is only roughly meant.
    DragCentres(f64),
    /// Enters the place where the take-up stands.
    SettleTakeUp,
    Resize(usize, Wheel),
    Role(usize, Role),
    FlipSide(usize),
    ToggleLock(usize),
    Remove(usize),
    /// At a point, or else in the slack span.
    Add(NewWheel, Option<Point>),
    Pulleys(Vec<PastedWheel>),
    SetMotion(DutyKind),
    /// Between an axis's loop and a moving motor.
    ToggleMovingMotor,
    /// Keeps a drive as an alternative, under a name.
    Keep(String, Box<Choice>),
    KeepDesign(String, Box<Design>),
    SwitchTo(usize),
    /// Puts an alternative on the present machine, with a belt and a tensioner that suit its shafts.
    RefitAlternative(usize),
    Discard(usize),
    AddStage,
    /// The one that is worked on.
    RemoveStage,
}

/// What outlasts one edit, and is no part of the project.
#[derive(Default)]
pub struct Editor {
    /// Moving or resizing a wheel moves the take-up, and leaves the belt's length alone.
    pub keep_belt: bool,
    /// The project as it was before its motion was last switched, so that switching back loses nothing.
    other_motion: Option<Project>,
    /// The drive as it was before a wheel was last added.
    before_adding: Option<Design>,
    /// The drive as it was before its centres were last made fixed.
    pub(super) before_fixing: Option<Design>,
    lent_name: LentName,
}

/// What one edit works with.
struct Work<'a> {
    project: &'a mut Project,
    /// The present drive before the edit, and its solution.
    before: Design,
    drive: &'a Drive,
    catalog: &'a Catalog,
    notes: Vec<Note>,
}

impl Editor {
    /// `drive` is the solution of the project's present drive as it stands.
    pub fn apply(&mut self, edit: Edit, project: &mut Project, drive: &Drive, catalog: &Catalog) -> Report {
        let (earlier, is_another_drive) = (
            project.clone(),
            matches!(edit, Edit::SwitchTo(_) | Edit::Use(_) | Edit::AddStage | Edit::RemoveStage),
        );
        let is_another_design = matches!(edit, Edit::SwitchTo(_) | Edit::UseDesign(_));
        let mut work = Work { before: project.present_design(), project, drive, catalog, notes: Vec::new() };
        let outcome = self.carry_out(edit, &mut work);
        let mut notes = work.notes;
        if project.ignores_wanted_centres() && !earlier.ignores_wanted_centres() {
            notes.push(Note::WantedCentresIgnored);
        }
        if !is_another_design && follow_layshaft(project, &earlier, self.keep_belt) {
            notes.push(Note::OtherStageRefitted);
        }
        // Another drive may bring its own machine or its own centres, which the alternatives do not follow.
        if !is_another_drive {
            follow_machine(project, &earlier);
        }
        Report { outcome, notes }
    }

    fn carry_out(&mut self, edit: Edit, work: &mut Work) -> Outcome {
        let (before, drive, catalog) = (&work.before.clone(), work.drive, work.catalog);
        let (count, kept) = (before.pulleys.len(), work.project.alternatives.len());
        let project = &mut *work.project;
        match edit {
            Edit::Use(choice) => {
                work.notes.extend(project.adopt(*choice).then_some(Note::SpeedWrittenDown));
                work.note_other_place();
                work.note_dropped_belt_figures();
            }
            Edit::UseDesign(design) => work.notes.extend(use_design(project, &design)),
            Edit::KeepDesign(name, design) => project.keep_design(&name, &design),
            Edit::AddStage if project.whole_drive().can_add_stage() => {
                return add_stage(project, drive, catalog);
            }
            Edit::RemoveStage if let Some(stage) = project.shown_stage() => {
                return remove_stage(project, stage);
            }
            Edit::SetMotion(DutyKind::Linear) if project.shown_stage().is_some() => {
                return Outcome::NeedsOneStage;
            }
            Edit::Cure(cure) => {
                cure.apply_to(project);
                work.note_dropped_belt_figures();
            }
            Edit::Product(product, teeth, width_mm) => {
                change_product(project, drive, &product, teeth, width_mm);
                if teeth.is_some() && !product.open_ended && !self.keep_belt {
                    self.keep_belt = true;
                    return Outcome::KeepsBelt;
                }
            }
            Edit::BeltTeeth(teeth) => {
                project.choice.belt.teeth = Some(teeth);
                settle_centres(project);
            }
            Edit::Move(wheel, to) if wheel < count => return self.move_wheel(project, wheel, to),
            Edit::Centres(centre_mm) => return self.set_centres(project, centre_mm),
            Edit::DragCentres(centre_mm) => return self.drag_centres(project, centre_mm),
            Edit::SettleTakeUp => enter_take_up_place(project, drive),
            Edit::Resize(wheel, size) if wheel < count => return self.resize(work, wheel, size),
            Edit::Role(wheel, role) if wheel < count && before.can_take_role(wheel, role) => {
                work.notes
                    .extend(loses_figures(&before.pulleys[wheel], role).then_some(Note::RoleFiguresDropped));
                project.set_role(wheel, role);
                return work.change_of_take_up();
            }
            Edit::FlipSide(wheel) if wheel < count && count > 2 => return flip(project, drive, wheel),
            Edit::ToggleLock(wheel) if wheel < count => return work.toggle_lock(wheel),
            Edit::Remove(wheel) if before.can_remove_pulley(wheel) => return self.remove(work, wheel),
            Edit::Add(kind, at) if before.can_add_pulley() => {
                self.before_adding = Some(before.clone());
                let outcome = add_wheel(project, drive, kind, at);
                work.note_guide_set_aside();
                return outcome;
            }
            Edit::Pulleys(wheels) if wheels.iter().all(|new| new.was.is_none_or(|was| was < count)) => {
                return work.paste(&wheels);
            }
            Edit::SetMotion(kind) if kind != before.duty.kind() => {
                let earlier = self.other_motion.replace(project.without_alternatives());
                let earlier = earlier.filter(|earlier| earlier.machine.duty.kind() == kind);
                let is_made_up = earlier.is_none() && kind == DutyKind::Linear;
                change_motion(project, drive, kind, earlier, catalog);
                work.notes.extend(before.has_several(Role::Driver).then_some(Note::DriversSetAside));
                return if is_made_up { Outcome::MadeUpMove } else { Outcome::AsAsked };
            }
            Edit::ToggleMovingMotor if before.axis().is_some() => {
                change_arrangement(project, drive, catalog);
                return Outcome::LaidOutAnew;
            }
            Edit::Keep(name, choice) => project.keep_alternative(&name, &choice),
            Edit::SwitchTo(index) if index < kept => {
                let outcome = switch_to(project, index, &mut self.lent_name);
                if matches!(outcome, Outcome::Switched { difference: None, .. }) {
                    work.note_other_place();
                }
                return outcome;
            }
            Edit::RefitAlternative(index) if index < kept && project.can_refit_alternative(index) => {
                let was = project.design_of_alternative(index);
                refit_alternative(project, index, self.keep_belt);
                if project.design_of_alternative(index) == was {
                    return Outcome::NotRefitted;
                }
            }
            Edit::Discard(index) if index < kept => drop(project.alternatives.remove(index)),
            // The wheel has gone since the edit was asked for, or there is nothing to change.
            _ => {}
        }
        Outcome::AsAsked
    }

    fn move_wheel(&self, project: &mut Project, wheel: usize, to: Point) -> Outcome {
        project.set_place(wheel, Place::Typed(to));
        if !self.keep_belt {
            refit_belt(project);
        }
        let Some(drive) = drive_of(&project.present_design(), Placement::TakenUp) else {
            return Outcome::Moved;
        };
        let by_mm = drive.layout.travel_mm().abs();
        let takes_up = drive.layout.take_up.is_some_and(|take_up| take_up.circle == wheel);
        if takes_up && by_mm > 0.005 { Outcome::MovedOn { wheel, by_mm } } else { Outcome::Moved }
    }

    fn set_centres(&self, project: &mut Project, centre_mm: f64) -> Outcome {
        let mut design = project.present_design();
        let Some((moved, fixed)) = centre_ends(&design) else { return Outcome::AsAsked };
        let Some(to) = design.place_for_centres(moved, fixed, centre_mm) else {
            return Outcome::BeyondGuide { wheel: moved };
        };
        if design.slot_mm.is_none() || design.moving_shaft() != Some(moved) {
            return self.move_wheel(project, moved, to);
        }
        if self.keep_belt {
            return Outcome::KeepsBelt;
        }
        // The slot is cut in the machine and stays. Only the belt changes, and may lie beyond it.
        design.slot_mm = None;
        design.pulleys[moved].move_to(to);
        project.choice.belt.teeth = nearest_belt(design).or(project.choice.belt.teeth);
        Outcome::AsAsked
    }

    fn drag_centres(&self, project: &mut Project, centre_mm: f64) -> Outcome {
        let outcome = self.set_centres(project, centre_mm);
        let Outcome::MovedOn { wheel, .. } = outcome else { return outcome };
        project.set_place(wheel, Place::Free(project.place(wheel).point()));
        settle_wheel(project, wheel);
        Outcome::Moved
    }

    fn resize(&self, work: &mut Work, wheel: usize, size: Wheel) -> Outcome {
        work.project.set_size(wheel, size);
        if !self.keep_belt {
            refit_belt_to_centres(work.project, &work.before, work.drive);
        }
        match work.project.choice.belt.teeth {
            Some(teeth) if work.before.belt.teeth != Some(teeth) => {
                Outcome::OtherBelt { length_mm: work.drive.product.length_mm(teeth) }
            }
            _ => Outcome::AsAsked,
        }
    }

    /// Removing the wheel that was added last brings back the belt that the drive had without it.
    fn remove(&self, work: &mut Work, wheel: usize) -> Outcome {
        work.project.remove_wheel(wheel);
        let (design, outcome) = (work.project.present_design(), work.change_of_take_up());
        let is_back = |earlier: &&Design| {
            earlier.pulleys == design.pulleys && earlier.belt.product == design.belt.product
        };
        match self.before_adding.as_ref().filter(is_back) {
            Some(earlier) => work.project.choice.belt.teeth = earlier.belt.teeth,
            None if outcome != Outcome::NothingTakesUp => refit_belt(work.project),
            None => {}
        }
        outcome
    }
}

fn has_guide(design: &Design) -> bool {
    design.typed_guide().is_some() || design.slot_mm.is_some()
}

/// Whether a shaft with a typed slide, pivot or slot took up the belt, and no longer does.
pub fn sets_guide_aside(before: &Design, after: &Design) -> bool {
    has_guide(before) && before.moving_shaft().is_some() && after.moving_shaft().is_none()
}

fn loses_figures(pulley: &Pulley, role: Role) -> bool {
    pulley.role != role && pulley.power_kw.or(pulley.share).or(pulley.wanted_rpm).is_some()
}

impl Work<'_> {
    /// What has taken over, where an idler took up the belt and no longer does.
    fn change_of_take_up(&self) -> Outcome {
        let design = self.project.present_design();
        let had_tensioner = self.before.moving_wheel().is_some() && self.before.moving_shaft().is_none();
        match (design.moving_wheel(), design.moving_shaft()) {
            (None, _) if had_tensioner => Outcome::NothingTakesUp,
            (_, Some(wheel)) if self.before.moving_shaft().is_none() => Outcome::ShaftTakesUp { wheel },
            _ => Outcome::AsAsked,
        }
    }

    /// A wheel that has been given a slide or a pivot goes on taking up.
    fn toggle_lock(&mut self, wheel: usize) -> Outcome {
        let pulley = &self.before.pulleys[wheel];
        self.project.set_details(wheel, Details { locked: !pulley.locked, ..Details::of(pulley) });
        if !pulley.locked && self.project.present_design().moving_wheel() == Some(wheel) {
            return Outcome::LockedTakeUp { wheel };
        }
        self.change_of_take_up()
    }

    fn paste(&mut self, wheels: &[PastedWheel]) -> Outcome {
        let index_now = |old: usize| wheels.iter().position(|new| new.was == Some(old));
        let changes_role = |new: &PastedWheel| {
            new.was.is_some_and(|was| loses_figures(&self.before.pulleys[was], new.pulley.role))
        };
        self.notes.extend(wheels.iter().any(changes_role).then_some(Note::RoleFiguresDropped));
        self.project.replace_wheels(wheels);
        refit_belt(self.project);
        if has_guide(&self.before) && self.before.moving_wheel().and_then(index_now).is_none() {
            self.notes.push(Note::GuideDropped);
        } else {
            self.note_guide_set_aside();
        }
        let is_new_idler =
            |&wheel: &usize| wheels[wheel].was.is_none() && wheels[wheel].pulley.role == Role::Idler;
        match self.project.present_design().moving_wheel().filter(is_new_idler) {
            Some(wheel) => Outcome::Added { wheel, relieved: self.before.moving_shaft().and_then(index_now) },
            None => Outcome::AsAsked,
        }
    }

    fn note_guide_set_aside(&mut self) {
        self.notes.extend(
            sets_guide_aside(&self.before, &self.project.present_design()).then_some(Note::GuideSetAside),
        );
    }

    fn note_other_place(&mut self) {
        let design = self.project.present_design();
        let Some((was, wheel)) = self.before.wheel_with_a_way().zip(design.wheel_with_a_way()) else {
            return;
        };
        let (was, is) = (&self.before.pulleys[was], &design.pulleys[wheel]);
        let is_moved_shaft =
            was.role != Role::Idler && is.role != Role::Idler && was.position() != is.position();
        self.notes.extend(
            (is_moved_shaft && !was.floating).then_some(Note::OtherPlace { wheel, typed: was.position() }),
        );
    }

    fn note_dropped_belt_figures(&mut self) {
        // A tension that the machine cannot take now is still kept in the choice.
        let new = Design { tension: self.project.choice.tension, ..self.project.present_design() };
        self.notes.extend(Note::of_dropped_figures(std::slice::from_ref(&self.before), &[new]));
    }
}

/// Of the two pulleys that the centre distance joins, the one to move and the one that stays. A take-up moves first.
pub fn centre_ends(design: &Design) -> Option<(usize, usize)> {
    let (driver, driven) = (design.driver(), design.driven());
    let ends = [(driven, driver), (driver, driven)];
    let of_take_up = ends.into_iter().find(|ends| design.moving_shaft() == Some(ends.0));
    of_take_up.into_iter().chain(ends).find(|ends| !design.pulleys[ends.0].locked)
}
