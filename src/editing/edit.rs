//! The edits, and what each does to a design.

use std::sync::Arc;

use super::alternatives::{give_job, switch_to};
use super::belt::{
    change_product, nearest_belt, refit_belt, refit_belt_to_centres, settle_centres, settle_wheel,
};
use super::flip::flip;
use super::handover::Handover;
use super::motion::{change_arrangement, change_motion};
use super::outcome::Outcome;
use super::wheels::NewWheel;
use crate::catalog::{Catalog, Product};
use crate::design::{Design, DutyKind, Role, Successor, Wheel};
use crate::geometry::Point;
use crate::solver::{self, Drive};

pub enum Edit {
    Replace(Box<Design>),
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
    Pulleys(Vec<Successor>),
    SetMotion(DutyKind),
    /// Between an axis's loop and a moving motor.
    ToggleMovingMotor,
    /// Keeps a drive as an alternative, under a name.
    Keep(String, Box<Design>),
    SwitchTo(usize),
    /// Gives an alternative the present design's job, and its shafts' places.
    GiveJob(usize),
    Discard(usize),
}

/// What outlasts one edit, and is no part of the design.
#[derive(Default)]
pub struct Editor {
    /// Moving or resizing a wheel moves the take-up, and leaves the belt's length alone.
    pub keep_belt: bool,
    /// The design as it was before its motion was last switched, so that switching back loses nothing.
    other_motion: Option<Design>,
    pub handover: Handover,
}

impl Editor {
    /// `drive` is the solution of `design` as it stands.
    pub fn apply(&mut self, edit: Edit, design: &mut Design, drive: &Drive, catalog: &Catalog) -> Outcome {
        let may_hand_over = matches!(edit, Edit::Remove(_) | Edit::ToggleLock(_) | Edit::Role(..))
            && design.moving_shaft().is_none();
        let outcome = self.carry_out(edit, design, drive, catalog);
        design
            .moving_shaft()
            .filter(|_| may_hand_over)
            .map_or(outcome, |wheel| Outcome::ShaftTakesUp { wheel })
    }

    fn carry_out(&mut self, edit: Edit, design: &mut Design, drive: &Drive, catalog: &Catalog) -> Outcome {
        let (count, kept) = (design.pulleys.len(), design.alternatives.len());
        match edit {
            Edit::Replace(other) => *design = *other,
            Edit::Product(product, teeth, width_mm) => {
                change_product(design, drive, &product, teeth, width_mm);
                if teeth.is_some() && !product.open_ended && !self.keep_belt {
                    self.keep_belt = true;
                    return Outcome::KeepsBelt;
                }
            }
            Edit::BeltTeeth(teeth) => {
                design.belt.teeth = Some(teeth);
                settle_centres(design);
            }
            Edit::Move(wheel, to) if wheel < count => return self.move_wheel(design, wheel, to),
            Edit::Centres(centre_mm) => return self.set_centres(design, centre_mm),
            Edit::DragCentres(centre_mm) => return self.drag_centres(design, centre_mm),
            Edit::SettleTakeUp => drive.layout.settle(design),
            Edit::Resize(wheel, size) if wheel < count => return self.resize(design, drive, wheel, size),
            Edit::Role(wheel, role) if wheel < count && design.can_take_role(wheel, role) => {
                design.set_role(wheel, role);
            }
            Edit::FlipSide(wheel) if wheel < count && count > 2 => return flip(design, drive, wheel),
            Edit::ToggleLock(wheel) if wheel < count => return toggle_lock(design, wheel),
            Edit::Remove(wheel) if design.can_remove_pulley(wheel) => {
                return self.handover.remove_wheel(design, wheel);
            }
            Edit::Add(kind, at) if design.can_add_pulley() => {
                return self.handover.add_wheel(design, drive, kind, at, catalog);
            }
            Edit::Pulleys(wheels) => return self.handover.replace_wheels(design, wheels),
            Edit::SetMotion(kind) if kind != design.duty.kind() => {
                let earlier =
                    self.other_motion.replace(design.clone()).filter(|earlier| earlier.duty.kind() == kind);
                let is_made_up = earlier.is_none() && kind == DutyKind::Linear;
                change_motion(design, drive, kind, earlier, catalog);
                return if is_made_up { Outcome::MadeUpMove } else { Outcome::AsAsked };
            }
            Edit::ToggleMovingMotor if design.axis().is_some() => {
                change_arrangement(design, drive, catalog);
                return Outcome::LaidOutAnew;
            }
            Edit::Keep(name, other) => design.keep_alternative(&name, &other),
            Edit::SwitchTo(place) if place < kept => return switch_to(design, drive, place),
            Edit::GiveJob(place) if place < kept && design.job_suits(&design.alternatives[place].design) => {
                give_job(design, place, self.keep_belt);
            }
            Edit::Discard(place) if place < kept => drop(design.alternatives.remove(place)),
            // The wheel has gone since the edit was asked for, or there is nothing to change.
            _ => {}
        }
        Outcome::AsAsked
    }

    fn move_wheel(&self, design: &mut Design, wheel: usize, to: Point) -> Outcome {
        design.pulleys[wheel].enter_place(to);
        if !self.keep_belt {
            refit_belt(design);
        }
        let Some(drive) = solver::solve(design, Catalog::built_in()).drive else { return Outcome::Moved };
        let by_mm = drive.layout.travel_mm().abs();
        let takes_up = drive.layout.take_up.is_some_and(|take_up| take_up.circle == wheel);
        if takes_up && by_mm > 0.005 { Outcome::MovedOn { wheel, by_mm } } else { Outcome::Moved }
    }

    fn set_centres(&self, design: &mut Design, centre_mm: f64) -> Outcome {
        let Some((moved, fixed)) = centre_ends(design) else { return Outcome::AsAsked };
        let Some(to) = design.place_for_centres(moved, fixed, centre_mm) else {
            return Outcome::BeyondGuide { wheel: moved };
        };
        if design.slot_mm.is_none() || design.moving_shaft() != Some(moved) {
            return self.move_wheel(design, moved, to);
        }
        if self.keep_belt {
            return Outcome::KeepsBelt;
        }
        // The slot is cut in the machine and stays. Only the belt changes, and may lie beyond it.
        let mut unslotted = Design { slot_mm: None, ..design.bare() };
        unslotted.pulleys[moved].move_to(to);
        design.belt.teeth = nearest_belt(&unslotted).or(design.belt.teeth);
        Outcome::AsAsked
    }

    fn drag_centres(&self, design: &mut Design, centre_mm: f64) -> Outcome {
        let outcome = self.set_centres(design, centre_mm);
        let Outcome::MovedOn { wheel, .. } = outcome else { return outcome };
        design.pulleys[wheel].floating = true;
        settle_wheel(design, wheel);
        Outcome::Moved
    }

    fn resize(&self, design: &mut Design, drive: &Drive, wheel: usize, size: Wheel) -> Outcome {
        let before = design.bare();
        (design.pulleys[wheel].wheel, design.pulleys[wheel].placed) = (size, false);
        if !self.keep_belt {
            refit_belt_to_centres(design, &before, drive);
        }
        match design.belt.teeth {
            Some(teeth) if before.belt.teeth != Some(teeth) => {
                Outcome::OtherBelt { length_mm: drive.product.length_mm(teeth) }
            }
            _ => Outcome::AsAsked,
        }
    }
}

/// A wheel that has been given a slide or a pivot goes on taking up.
fn toggle_lock(design: &mut Design, wheel: usize) -> Outcome {
    let takes_up = design.moving_wheel() == Some(wheel);
    let pulley = &mut design.pulleys[wheel];
    (pulley.locked, pulley.placed) = (!pulley.locked, false);
    match design.moving_wheel() {
        Some(moving) if moving == wheel && design.pulleys[wheel].locked => {
            return Outcome::LockedTakeUp { wheel };
        }
        moving if takes_up != (moving == Some(wheel)) => design.slot_mm = None,
        _ => {}
    }
    Outcome::AsAsked
}

/// Of the two pulleys that the centre distance joins, the one to move and the one that stays. A take-up moves first.
pub fn centre_ends(design: &Design) -> Option<(usize, usize)> {
    let (driver, driven) = (design.driver(), design.driven());
    let ends = [(driven, driver), (driver, driven)];
    let of_take_up = ends.into_iter().find(|ends| design.moving_shaft() == Some(ends.0));
    of_take_up.into_iter().chain(ends).find(|ends| !design.pulleys[ends.0].locked)
}
