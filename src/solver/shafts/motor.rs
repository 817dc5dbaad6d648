//! The belt's pull on a motor's shaft, against what such a motor can bear.

use crate::catalog::RadialLimit;
use crate::design::{Design, StatedMotor};
use crate::solver::drive::Drive;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MotorLoad {
    pub motor: StatedMotor,
    pub load_n: f64,
    /// The load is held against its lower end.
    pub limit: RadialLimit,
}

impl Design {
    /// What makers allow on the motor under this wheel, unless the designer has typed a limit in its place.
    pub(crate) fn motor_limit(&self, wheel: usize) -> Option<RadialLimit> {
        self.motor_under(wheel).filter(|_| self.pulleys[wheel].max_load_n.is_none())?.radial_limit()
    }
}

impl Drive {
    /// The greater of the load at rest with a run-in belt and the load in any duty. A start is too brief to count.
    pub fn lasting_load_n(&self, wheel: usize) -> Option<f64> {
        let running = (0..self.ratings.duties.len()).filter_map(|duty| self.load_in_duty_n(wheel, duty));
        Some(running.fold(self.shaft_loads.get(wheel)?.used_n, f64::max))
    }
}

impl MotorLoad {
    /// `None` where the wheel has no motor with a known limit, or the belt has no tension.
    pub fn of(design: &Design, drive: &Drive, wheel: usize) -> Option<Self> {
        Self::explained(design, drive, wheel, &mut Working::skipped())
    }

    pub(super) fn explained(
        design: &Design,
        drive: &Drive,
        wheel: usize,
        work: &mut Working,
    ) -> Option<Self> {
        let (limit, motor) = (design.motor_limit(wheel)?, design.motor_under(wheel)?);
        let load_n = work.lookup(
            Topic::MotorShaftLoad(wheel),
            drive.lasting_load_n(wheel)?,
            "The higher of two shaft loads: at rest with a run-in belt, and in running.",
        );
        let source =
            format_args!("The lowest limit that any maker publishes for this size. {}", motor.source());
        work.lookup(Topic::MotorLimit(wheel), limit.0, source);
        Some(Self { motor, load_n, limit })
    }

    pub fn is_over_limit(self) -> bool {
        self.load_n > self.limit.0
    }
}
