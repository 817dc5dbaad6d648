//! The rules that a solved drive is held to.

mod axis;
mod belt;
mod checker;
mod clearance;
mod fixed_centres;
mod rotary;
mod shafts;
mod strength;
mod take_up;
mod target;
mod tension;
mod tracking;
mod wheels;

pub use axis::HOIST_OVER_DEG;
use checker::Checker;
pub(super) use shafts::overloaded_bearings;

use super::drive::{Drive, Motion};
use super::findings::Finding;
use crate::design::{Design, Target};

pub(super) fn all(design: &Design, drive: &Drive, findings: &mut Vec<Finding>) {
    let mut checker = Checker { design, drive, findings };
    checker.fixed_centres();
    match &drive.motion {
        Motion::Rotary => {
            checker.rotary();
            checker.oversize();
        }
        Motion::Axis(axis) => checker.axis(axis),
    }
    checker.strength();
    checker.tension();
    checker.belt();
    checker.clearances();
    checker.barriers();
    for wheel in 0..drive.wheels.len() {
        checker.wheel(wheel);
        checker.hub(wheel);
        checker.motor(wheel);
        checker.bearings(wheel);
    }
    checker.tracking();
    checker.short_span();
    checker.take_up();
    checker.target(&design.target);
}

/// What a drive misses of a target, which need not be its design's own.
pub fn missed_targets(design: &Design, target: &Target, drive: &Drive) -> Vec<Finding> {
    let mut findings = Vec::new();
    Checker { design, drive, findings: &mut findings }.target(target);
    findings
}

/// Where a wheel's bearings cannot be fitted as they are entered.
pub(super) fn misfitting_bearings(design: &Design, drive: &Drive, wheel: usize) -> Vec<Finding> {
    let mut findings = Vec::new();
    Checker { design, drive, findings: &mut findings }.bearing_seats(wheel);
    findings
}
