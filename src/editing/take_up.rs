//! Choosing how the belt is taken up.

use crate::design::{Design, TakeUp, limits};
use crate::geometry::Track;
use crate::project::Project;
use crate::solver::Drive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TakeUpKind {
    Automatic,
    Slide,
    Pivot,
    Fixed,
}

impl TakeUpKind {
    pub fn of(design: &Design) -> Self {
        match design.take_up {
            None => Self::Automatic,
            Some(TakeUp::Slide { .. }) => Self::Slide,
            Some(TakeUp::Pivot { .. }) => Self::Pivot,
            Some(TakeUp::Fixed) => Self::Fixed,
        }
    }
}

/// The wheels stay where they are entered, and a slot stays for as long as its wheel has a slide or a pivot.
pub fn set_take_up(project: &mut Project, drive: &Drive, kind: TakeUpKind, wheel: usize) {
    let design = project.present_design();
    let keeps_slot =
        matches!(kind, TakeUpKind::Slide | TakeUpKind::Pivot) && design.moving_wheel() == Some(wheel);
    project.set_take_up(take_up_for(drive, kind, wheel), design.slot_mm.filter(|_| keeps_slot));
}

/// The take-up of this kind for a wheel, set along the way that tensions the belt best.
pub fn take_up_for(drive: &Drive, kind: TakeUpKind, wheel: usize) -> Option<TakeUp> {
    let (circle, pulley) = (drive.layout.circles[wheel], wheel + 1);
    let along = Track::along_bisector(&drive.layout.circles, wheel).position(1.0) - circle.centre;
    match kind {
        TakeUpKind::Automatic => None,
        TakeUpKind::Fixed => Some(TakeUp::Fixed),
        // Adding zero takes the sign off a −0.
        TakeUpKind::Slide => {
            Some(TakeUp::Slide { pulley, angle_deg: along.atan2().to_degrees().round() + 0.0 })
        }
        TakeUpKind::Pivot => {
            let pivot = (circle.centre + (along.turn_90() * 2.2 - along * 1.2) * circle.radius).round();
            Some(TakeUp::Pivot {
                pulley,
                x_mm: limits::COORDINATE.clamp(pivot.x),
                y_mm: limits::COORDINATE.clamp(pivot.y),
            })
        }
    }
}
