//! Which wheel takes up the belt. A shaft's slide belongs to the machine, and a tensioner's to the drive.

use super::Project;
use super::axle::WheelId;
use super::choice::Choice;
use super::machine::Machine;
use crate::design::{Design, TakeUp};

/// Among a machine's shafts, or among a drive's idlers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TakeUpBy {
    Nothing,
    /// The first idler that is not locked; of shafts, the last. It moves straight into the belt.
    Automatic,
    Wheel(WheelId, Mount),
}

/// How a wheel can move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mount {
    /// `None` is straight into the belt.
    guide: Option<Guide>,
    /// The least and greatest travel from the axle's place.
    slot_mm: Option<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Guide {
    Slide { angle_deg: f64 },
    Pivot { x_mm: f64, y_mm: f64 },
}

impl TakeUpBy {
    pub fn is(self, id: WheelId) -> bool {
        matches!(self, Self::Wheel(wheel, _) if wheel == id)
    }

    /// The take-up of `design`, whose wheels are those of `choice`.
    pub fn of(design: &Design, choice: &Choice) -> Self {
        let guide = match design.take_up {
            Some(TakeUp::Fixed) => return Self::Nothing,
            Some(TakeUp::Slide { angle_deg, .. }) => Some(Guide::Slide { angle_deg }),
            Some(TakeUp::Pivot { x_mm, y_mm, .. }) => Some(Guide::Pivot { x_mm, y_mm }),
            None => None,
        };
        let is_stated = guide.is_some() || design.slot_mm.is_some();
        match design.moving_wheel().and_then(|wheel| choice.route.get(wheel)).filter(|_| is_stated) {
            Some(stop) => Self::Wheel(stop.id(), Mount { guide, slot_mm: design.slot_mm }),
            None => Self::Automatic,
        }
    }
}

/// Enters the take-up and its slot in `design`, which already has the wheels of `choice`.
pub(super) fn enter_take_up(design: &mut Design, machine: &Machine, choice: &Choice) {
    let has_free_idler =
        choice.route.iter().any(|stop| stop.idler().is_some_and(|idler| !idler.details.locked));
    let by = match choice.tensioner {
        TakeUpBy::Nothing => machine.take_up,
        TakeUpBy::Automatic if !has_free_idler => machine.take_up,
        by => by,
    };
    match by {
        TakeUpBy::Nothing => design.take_up = Some(TakeUp::Fixed),
        TakeUpBy::Automatic => {}
        TakeUpBy::Wheel(id, Mount { guide, slot_mm }) => {
            let wheel = choice.index_of(id);
            design.take_up = wheel.zip(guide).map(|(wheel, guide)| match guide {
                Guide::Slide { angle_deg } => TakeUp::Slide { pulley: wheel + 1, angle_deg },
                Guide::Pivot { x_mm, y_mm } => TakeUp::Pivot { pulley: wheel + 1, x_mm, y_mm },
            });
            design.slot_mm = slot_mm.filter(|_| design.moving_wheel() == wheel);
        }
    }
    if design.moving_wheel().is_none() {
        design.slot_mm = machine.unused_slot_mm;
    }
}

impl Project {
    /// Sets the take-up as a design states it. An idler's leaves the machine's own as it is, for the day that the idler goes.
    pub fn set_take_up(&mut self, take_up: Option<TakeUp>, slot_mm: Option<(f64, f64)>) {
        let design = Design { take_up, slot_mm, ..self.present_design() };
        self.take_take_up_of(&design);
        if let Some(wheel) = design.moving_wheel() {
            self.axle_mut(wheel).claim();
        }
    }

    /// `design` must have this project's present wheels.
    pub(super) fn take_take_up_of(&mut self, design: &Design) {
        let by = TakeUpBy::of(design, &self.choice);
        let moving = design.moving_wheel().and_then(|wheel| self.choice.route.get(wheel));
        self.machine.unused_slot_mm = design.slot_mm.filter(|_| moving.is_none());
        if moving.is_some_and(|stop| stop.idler().is_some()) {
            self.choice.tensioner = by;
        } else {
            self.machine.take_up = by;
            self.choice.tensioner =
                if design.take_up.is_none() { TakeUpBy::Automatic } else { TakeUpBy::Nothing };
        }
    }

    /// Lets an idler take up the belt, unless one does so already. An axis keeps its take-up.
    pub(super) fn prefer_a_tensioner(&mut self) {
        let design = self.present_design();
        let has_tensioner =
            design.moving_wheel().is_some_and(|wheel| self.choice.route[wheel].idler().is_some());
        if design.axis().is_none() && !has_tensioner {
            self.choice.tensioner = TakeUpBy::Automatic;
        }
    }
}
