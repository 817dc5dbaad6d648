//! Choosing how the belt is taken up.

use super::Editor;
use super::belt::drive_of;
use crate::design::{Design, TakeUp, TensionChoice, limits};
use crate::geometry::Track;
use crate::project::Project;
use crate::solver::{Drive, Placement};

/// A spring begins with this force where nothing says what the drive needs.
const USUAL_SPRING_N: f64 = 100.0;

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
    // A spring gives way to the fit by itself, and comes back with the take-up.
    if project.present_design().has_fixed_centres()
        && !matches!(project.choice.tension, TensionChoice::Spring(_))
    {
        project.choice.tension = TensionChoice::Fit;
    }
}

impl Editor {
    /// [`set_take_up`]. Going back from fixed centres to the same kind of take-up restores its wheel, direction and slot.
    pub fn choose_take_up(&mut self, project: &mut Project, drive: &Drive, kind: TakeUpKind, wheel: usize) {
        let present = project.present_design();
        let has_same_wheels = |earlier: &Design| {
            earlier
                .pulleys
                .iter()
                .map(|pulley| pulley.role)
                .eq(present.pulleys.iter().map(|pulley| pulley.role))
        };
        let was_fixed = TakeUpKind::of(&present) == TakeUpKind::Fixed;
        match self
            .before_fixing
            .take()
            .filter(|earlier| was_fixed && TakeUpKind::of(earlier) == kind && has_same_wheels(earlier))
        {
            Some(earlier) => project.set_take_up(earlier.take_up, earlier.slot_mm),
            None => set_take_up(project, drive, kind, wheel),
        }
        self.before_fixing = (kind == TakeUpKind::Fixed).then_some(present);
    }
}

/// The spring that the drive needs.
pub fn fitting_spring(design: &Design) -> TensionChoice {
    let with_spring = Design { tension: TensionChoice::Spring(USUAL_SPRING_N), ..design.clone() };
    let spring = drive_of(&with_spring, Placement::TakenUp).and_then(|drive| drive.tensioning.spring);
    TensionChoice::Spring(spring.and_then(|spring| spring.offered_n()).unwrap_or(USUAL_SPRING_N))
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
