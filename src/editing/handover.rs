//! Adding and deleting wheels, by which the take-up passes from a shaft to an idler and back.

use super::belt::{refit_belt, settle_wheel};
use super::outcome::Outcome;
use super::wheels::{NewWheel, add};
use crate::catalog::Catalog;
use crate::design::{Design, Pulley, Role, Successor, TakeUp, limits};
use crate::geometry::Point;
use crate::solver::{self, Drive, Placement};

#[derive(Default)]
pub struct Handover {
    /// The design as it was before an idler took over, so that deleting the idler loses no slide, pivot or slot.
    before: Option<Design>,
}

impl Handover {
    /// Lets an idler that is about to be added take up, unless another idler does. Gives the shaft that did.
    pub fn relieve_shaft(&mut self, design: &mut Design) -> Option<usize> {
        let moving = design.moving_wheel();
        if design.axis().is_some() || moving.is_some_and(|wheel| design.pulleys[wheel].role == Role::Idler) {
            return None;
        }
        self.before = Some(design.bare());
        (design.take_up, design.slot_mm) = (None, None);
        moving
    }

    pub(super) fn add_wheel(
        &mut self,
        design: &mut Design,
        drive: &Drive,
        kind: NewWheel,
        at: Option<Point>,
        catalog: &Catalog,
    ) -> Outcome {
        let relieved = (kind != NewWheel::Driven).then(|| self.relieve_shaft(design)).flatten();
        let with_path = |design: &Design, placement| {
            solver::solve_placed(design, catalog, placement).drive.filter(|drive| drive.layout.fit.is_ok())
        };
        let entered = with_path(design, Placement::AsEntered);
        let wheel = add(design, entered.as_ref().unwrap_or(drive), kind, at);
        refit_belt(design);
        let relieved = relieved.map(|shaft| shaft + usize::from(shaft >= wheel));
        let mut outcome = Outcome::Added { wheel, relieved };
        if design.moving_wheel() == Some(wheel)
            && with_path(design, Placement::TakenUp).is_none()
            && let Ok(path) = solver::trace(design, &solver::circles(design, &drive.product))
        {
            let teeth = limits::BELT_TEETH.clamp(drive.product.whole_teeth(path.length).into());
            (design.belt.teeth, outcome) = (Some(teeth as u32), Outcome::AddedOffList { wheel });
        }
        settle_wheel(design, wheel);
        outcome
    }

    /// Pasted wheels, of which a new idler takes up as one that is added does.
    pub(super) fn replace_wheels(&mut self, design: &mut Design, wheels: Vec<Successor>) -> Outcome {
        let new_idler = wheels.iter().position(|new| new.was.is_none() && new.pulley.role == Role::Idler);
        let shaft = new_idler.and_then(|_| self.relieve_shaft(design));
        let relieved = shaft.and_then(|shaft| wheels.iter().position(|new| new.was == Some(shaft)));
        design.replace_pulleys(wheels);
        refit_belt(design);
        match new_idler.filter(|&wheel| design.moving_wheel() == Some(wheel)) {
            Some(wheel) => Outcome::Added { wheel, relieved },
            None => Outcome::AsAsked,
        }
    }

    /// A shaft takes over from an idler only where it took up before, or is one of a plain pair.
    pub(super) fn remove_wheel(&self, design: &mut Design, wheel: usize) -> Outcome {
        let (shafts_stood, was_placed) = (design.moving_shaft().is_none(), design.pulleys[wheel].placed);
        design.remove_pulley(wheel);
        let falls_to_shaft = shafts_stood && design.moving_shaft().is_some();
        if let Some(before) =
            self.before.as_ref().filter(|before| falls_to_shaft && is_back_at(design, before))
        {
            (design.take_up, design.slot_mm) = (before.take_up, before.slot_mm);
            if design.pulleys == before.pulleys && design.belt.product == before.belt.product {
                design.belt.teeth = before.belt.teeth;
                return Outcome::Removed;
            }
        } else if falls_to_shaft && (was_placed || !design.is_pair()) {
            (design.take_up, design.slot_mm) = (Some(TakeUp::Fixed), None);
            return Outcome::NothingTakesUp;
        }
        refit_belt(design);
        Outcome::Removed
    }
}

/// Whether the wheels are those of `before`, and the one that took up then stands where it did.
fn is_back_at(design: &Design, before: &Design) -> bool {
    let role = |pulley: &Pulley| pulley.role;
    design.pulleys.iter().map(role).eq(before.pulleys.iter().map(role))
        && (before.moving_wheel())
            .is_none_or(|wheel| design.pulleys[wheel].position() == before.pulleys[wheel].position())
}
