//! The edits, and what each does to a design.

use std::sync::Arc;

use super::alternatives::{give_job, switch_to};
use super::belt::{change_product, refit_belt, settle_centres, settle_wheel};
use super::motion::{change_arrangement, change_motion};
use super::take_up::{TakeUpKind, take_up_for};
use super::wheels::{NewWheel, add, flip, relieve_shaft};
use crate::catalog::{Catalog, Product};
use crate::design::{Design, DutyKind, OtherJob, Pulley, Role, TakeUp, Wheel, limits};
use crate::geometry::{Point, unit};
use crate::solver::{self, Drive, Placement};

pub enum Edit {
    Replace(Box<Design>),
    /// With the length and width of a designation, where it gave them.
    Product(Arc<Product>, Option<u32>, Option<f64>),
    BeltTeeth(u32),
    Move(usize, Point),
    Centres(f64),
    Resize(usize, Wheel),
    Role(usize, Role),
    FlipSide(usize),
    ToggleLock(usize),
    Remove(usize),
    /// At a point, or else in the slack span.
    Add(NewWheel, Option<Point>),
    Pulleys(Vec<Pulley>),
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

/// What an edit did beyond what was asked, or why it did nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    AsAsked,
    /// The wheel stands where it was moved to.
    Moved,
    /// The wheel that was moved is the take-up, and has slid on to fit the belt.
    MovedOn {
        wheel: usize,
        by_mm: f64,
    },
    /// A belt that is named by its marking is one that the designer has, so it is kept from now on.
    KeepsBelt,
    OtherBelt {
        length_mm: f64,
    },
    Locked,
    /// No place on this wheel's slide or arc gives the centre distance.
    BeyondGuide {
        wheel: usize,
    },
    Added {
        wheel: usize,
        /// The shaft that took up until now.
        relieved: Option<usize>,
    },
    /// No listed belt is within the new idler's reach, so the shaft that took up still does.
    AddedFixed {
        wheel: usize,
    },
    Removed,
    /// The idler that took up is gone, and the shafts stay.
    NothingTakesUp,
    /// The idler that took up no longer does, and this shaft has taken its place.
    ShaftTakesUp {
        wheel: usize,
    },
    /// The drive has become an axis, with a template's mass and move.
    MadeUpMove,
    /// There was no room to keep the drive that an alternative has replaced.
    SwitchedWithoutKeeping(Option<OtherJob>),
    /// The drive that an alternative has replaced is now the alternative at this place.
    KeptAndSwitched {
        place: usize,
    },
    /// The alternative was for another job, which is now the design's.
    SwitchedJob(OtherJob),
}

/// What outlasts one edit, and is no part of the design.
#[derive(Default)]
pub struct Editor {
    /// Moving or resizing a wheel moves the take-up, and leaves the belt's length alone.
    pub keep_belt: bool,
    /// The design as it was before its motion was last switched, so that switching back loses nothing.
    other_motion: Option<Design>,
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
            Edit::Resize(wheel, size) if wheel < count => return self.resize(design, drive, wheel, size),
            Edit::Role(wheel, role) if wheel < count && design.can_take_role(wheel, role) => {
                design.set_role(wheel, role);
            }
            Edit::FlipSide(wheel) if wheel < count => return flip_side(design, drive, wheel),
            Edit::ToggleLock(wheel) if wheel < count => toggle_lock(design, wheel),
            Edit::Remove(wheel) if design.can_remove_pulley(wheel) => return remove_wheel(design, wheel),
            Edit::Add(kind, at) if design.can_add_pulley() => {
                return add_wheel(design, drive, kind, at, catalog);
            }
            Edit::Pulleys(pulleys) => {
                design.replace_pulleys(pulleys);
                refit_belt(design);
            }
            Edit::SetMotion(kind) if kind != design.duty.kind() => {
                let earlier =
                    self.other_motion.replace(design.clone()).filter(|earlier| earlier.duty.kind() == kind);
                let is_made_up = earlier.is_none() && kind == DutyKind::Linear;
                change_motion(design, drive, kind, earlier, catalog);
                return if is_made_up { Outcome::MadeUpMove } else { Outcome::AsAsked };
            }
            Edit::ToggleMovingMotor if design.axis().is_some() => change_arrangement(design, drive, catalog),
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
        design.pulleys[wheel].move_to(to);
        design.pulleys[wheel].placed = false;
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
        let from = design.pulleys[fixed].position();
        let entered = design.pulleys[moved].position();
        let Some(guide) = design.typed_guide().filter(|_| design.moving_shaft() == Some(moved)) else {
            return self.move_wheel(design, moved, from + unit(entered - from) * centre_mm);
        };
        let Some(to) = guide.place_at(entered, from, centre_mm) else {
            return Outcome::BeyondGuide { wheel: moved };
        };
        if design.slot_mm.is_none() {
            return self.move_wheel(design, moved, to);
        }
        if self.keep_belt {
            return Outcome::KeepsBelt;
        }
        // The slot is cut in the machine and stays. Only the belt changes, and may lie beyond it.
        let mut unslotted = Design { slot_mm: None, ..design.bare() };
        unslotted.pulleys[moved].move_to(to);
        unslotted.belt.teeth = None;
        let teeth =
            solver::solve(&unslotted, Catalog::built_in()).drive.and_then(|drive| drive.layout.belt_teeth());
        design.belt.teeth =
            teeth.filter(|&teeth| limits::BELT_TEETH.holds(teeth.into())).or(design.belt.teeth);
        Outcome::AsAsked
    }

    fn resize(&self, design: &mut Design, drive: &Drive, wheel: usize, size: Wheel) -> Outcome {
        let before = design.belt.teeth;
        (design.pulleys[wheel].wheel, design.pulleys[wheel].placed) = (size, false);
        if !self.keep_belt {
            refit_belt(design);
        }
        match design.belt.teeth {
            Some(teeth) if before != Some(teeth) => {
                Outcome::OtherBelt { length_mm: drive.product.length_mm(teeth) }
            }
            _ => Outcome::AsAsked,
        }
    }
}

fn add_wheel(
    design: &mut Design,
    drive: &Drive,
    kind: NewWheel,
    at: Option<Point>,
    catalog: &Catalog,
) -> Outcome {
    let put_in = |design: &mut Design| {
        let entered = solver::solve_placed(design, catalog, Placement::AsEntered).drive;
        let wheel =
            add(design, entered.as_ref().filter(|drive| drive.layout.fit.is_ok()).unwrap_or(drive), kind, at);
        refit_belt(design);
        settle_wheel(design, wheel);
        wheel
    };
    let has_belt =
        |design: &Design| solver::solve(design, catalog).drive.is_some_and(|drive| drive.layout.fit.is_ok());
    let mut unrelieved = design.clone();
    let relieved = (kind != NewWheel::Driven).then(|| relieve_shaft(design)).flatten();
    let wheel = put_in(design);
    if let Some(shaft) = relieved.filter(|_| !has_belt(design)) {
        unrelieved.take_up = unrelieved.take_up.or(take_up_for(drive, TakeUpKind::Slide, shaft));
        let wheel = put_in(&mut unrelieved);
        if has_belt(&unrelieved) {
            *design = unrelieved;
            return Outcome::AddedFixed { wheel };
        }
    }
    Outcome::Added { wheel, relieved }
}

/// Only one of a plain pair of shafts takes over from an idler unasked.
fn remove_wheel(design: &mut Design, wheel: usize) -> Outcome {
    let (shafts_stood, was_placed) = (design.moving_shaft().is_none(), design.pulleys[wheel].placed);
    design.remove_pulley(wheel);
    if shafts_stood && design.moving_shaft().is_some() && (was_placed || !design.is_pair()) {
        (design.take_up, design.slot_mm) = (Some(TakeUp::Fixed), None);
        return Outcome::NothingTakesUp;
    }
    refit_belt(design);
    Outcome::Removed
}

fn flip_side(design: &mut Design, drive: &Drive, wheel: usize) -> Outcome {
    if design.pulleys[wheel].locked {
        return Outcome::Locked;
    }
    if design.pulleys.len() > 2 {
        flip(design, drive, wheel);
        refit_belt(design);
        settle_wheel(design, wheel);
    }
    Outcome::AsAsked
}

fn toggle_lock(design: &mut Design, wheel: usize) {
    if !design.pulleys[wheel].locked && design.moving_wheel() == Some(wheel) {
        (design.take_up, design.slot_mm) = (None, None);
    }
    design.pulleys[wheel].locked ^= true;
}

/// Of the two pulleys that the centre distance joins, the one to move and the one that stays.
pub fn centre_ends(design: &Design) -> Option<(usize, usize)> {
    let (driver, driven) = (design.driver(), design.driven());
    [(driven, driver), (driver, driven)].into_iter().find(|ends| !design.pulleys[ends.0].locked)
}
