//! What the designer is given: the shafts, their loads, and what is wanted of a drive.

use super::axle::{Axle, WheelId};
use super::stages::Link;
use super::take_up::TakeUpBy;
use crate::design::{
    Barrier, Duty, DutyKind, Footprint, FurtherDuty, Linear, Rotation, Service, Stage, Target, Warming,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    /// The span that an axis's carriage rides on depends on the belt's route, and is the choice's.
    pub duty: Duty,
    pub further_duties: Vec<FurtherDuty>,
    pub service: Service,
    pub rotation: Rotation,
    pub warming: Option<Warming>,
    /// How far fixed centres may stray either way.
    pub centre_tolerance_mm: Option<f64>,
    pub obstacles: Vec<Footprint>,
    pub enclosure: Option<Footprint>,
    pub clearance_mm: Option<f64>,
    pub(super) target: Target,
    /// The driver and the driven shaft that the target's speed and centres were given for.
    pub(super) target_shafts: Option<[WheelId; 2]>,
    /// The drivers and the driven shafts, in the order of their ids.
    pub(super) shafts: Vec<Axle>,
    /// The shaft that can move. It does so in a drive that has no tensioner.
    pub(super) take_up: TakeUpBy,
    /// A slot that a file gives although no wheel moves. It is only kept, to be saved again.
    pub(super) unused_slot_mm: Option<(f64, f64)>,
    /// Where this is one of two stages.
    pub(super) link: Option<Box<Link>>,
    /// Where this is one stage by itself, for a search.
    pub(super) of_stage: Option<Stage>,
}

impl Machine {
    /// Replaces a barrier, or adds an obstacle after the last one. With no `shape` it is removed.
    pub fn set_footprint(&mut self, barrier: Barrier, shape: Option<Footprint>) {
        match barrier {
            Barrier::Obstacle(index) => {
                let count = self.obstacles.len();
                self.obstacles.splice(index.min(count)..(index + 1).min(count), shape);
            }
            Barrier::Enclosure => self.enclosure = shape,
        }
    }

    pub(super) fn shaft(&self, id: WheelId) -> Option<&Axle> {
        self.shafts.iter().find(|shaft| shaft.id == id)
    }

    pub(super) fn shaft_mut(&mut self, id: WheelId) -> Option<&mut Axle> {
        self.shafts.iter_mut().find(|shaft| shaft.id == id)
    }

    pub(super) fn add_shaft(&mut self, shaft: Axle) {
        self.shafts.insert(self.shafts.partition_point(|other| other.id < shaft.id), shaft);
    }

    /// Rotary or linear, and whether the motor moves. A drive for one kind of motion does not suit another.
    pub(super) fn motion(&self) -> (DutyKind, bool) {
        let has_moving_motor = |duty: &Linear| duty.clamp_distance_mm().is_some();
        (self.duty.kind(), matches!(&self.duty, Duty::Linear(duty) if has_moving_motor(duty)))
    }
}
