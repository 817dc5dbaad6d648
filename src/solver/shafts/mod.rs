//! What the belt's pull does to the machine: to a motor's shaft, and to the bearings of any shaft.

pub(super) mod bearings;
pub(super) mod idler;
pub(super) mod motor;

use super::drive::Drive;
use super::loads::cases::{CaseKind, Event};
use super::working::Working;
use crate::design::Design;
use crate::geometry::norm;

impl Drive {
    /// A shaft's load in one duty, in the worse direction of turning. With a typed tension and no load, it is the load at
    /// rest. For an axis it is the greatest of the move.
    fn load_in_duty_n(&self, wheel: usize, duty: usize) -> Option<f64> {
        let (path, at_rest) = (self.layout.path()?, self.shaft_loads.get(wheel)?);
        let in_duty = self.cases.iter().filter(|case| match case.kind {
            CaseKind::Rotary { event, .. } => event == Event::Running(duty),
            CaseKind::Axis { .. } => true,
        });
        Some(
            in_duty.map(|case| norm(case.shaft_load(path, wheel))).reduce(f64::max).unwrap_or(at_rest.used_n),
        )
    }
}

/// Records each motor's load and each bearing's life.
pub(super) fn explain(design: &Design, drive: &Drive, work: &mut Working) {
    for wheel in 0..design.pulleys.len() {
        motor::MotorLoad::explained(design, drive, wheel, work);
        bearings::BearingLoad::explained(design, drive, wheel, work);
    }
}
