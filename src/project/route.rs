//! Another way for the belt round the same shafts.

use super::Project;
use super::axle::{Axle, WheelId};
use super::choice::{Seat, Stop};
use super::machine::Machine;
use super::take_up::TakeUpBy;
use crate::design::{Pulley, Role};
use crate::geometry::Side;

/// One wheel of a new route.
#[derive(Clone, Debug)]
pub enum Waypoint {
    /// The wheel with this index on the present route, on this face of the belt.
    Present(usize, Side),
    NewIdler(Box<Pulley>),
}

impl Stop {
    /// Has the machine state the other face for a shaft, and leaves the drive as it is.
    pub(super) fn flip_on(&mut self, machine: &mut Machine) {
        if let Seat::Shaft { id, is_flipped, .. } = &mut self.on
            && let Some(shaft) = machine.shaft_mut(*id)
        {
            (shaft.side, *is_flipped) = (shaft.side.flipped_if(true), !*is_flipped);
        }
    }
}

impl Project {
    /// The present drive on shafts that stay, with no take-up, and with only those idlers that are locked.
    pub fn with_shafts_alone(&self) -> Self {
        let (mut project, design) = (self.without_alternatives(), self.present_design());
        for (wheel, pulley) in design.pulleys.iter().enumerate().rev() {
            if pulley.role == Role::Idler && !pulley.locked {
                project.remove_wheel(wheel);
            }
        }
        (project.choice.tensioner, project.machine.take_up) = (TakeUpBy::Nothing, TakeUpBy::Nothing);
        project
    }

    /// The same machine, with the belt led along `waypoints`. They must pass each of the present wheels once.
    pub fn along(&self, waypoints: &[Waypoint]) -> Self {
        let WheelId(first_new) = self.new_id();
        let stop = |(waypoint, new): (&Waypoint, usize)| match waypoint {
            Waypoint::NewIdler(pulley) => Stop::of(pulley, Seat::Idler(Axle::of(WheelId(new), pulley))),
            &Waypoint::Present(wheel, side) => {
                let mut stop = self.choice.route[wheel].clone();
                if let Seat::Shaft { id, is_flipped, .. } = &mut stop.on {
                    *is_flipped = self.machine.shaft(*id).is_some_and(|shaft| shaft.side != side);
                }
                stop
            }
        };
        let mut project = self.clone();
        project.choice.route = waypoints.iter().zip(first_new..).map(stop).collect();
        project.choice.measuring_span = None;
        project
    }

    /// Lets the first idler that is not locked take up the belt.
    pub fn with_any_tensioner(mut self) -> Self {
        self.choice.tensioner = TakeUpBy::Automatic;
        self
    }

    /// Has this machine state the same faces as that of `other`, if their shafts must turn alike. The drive stays as it is.
    pub(super) fn take_sides_of(&mut self, other: &Self) {
        let [ours, theirs] = [&*self, other].map(Self::present_design);
        let turns_alike = |wheel: usize| {
            (other.choice.index_of(self.choice.route[wheel].id())).is_some_and(|there| {
                ours.must_turn_against_driver(wheel) == theirs.must_turn_against_driver(there)
            })
        };
        if ours.shafts().all(turns_alike) {
            for stop in &mut self.choice.route {
                let [our_side, their_side] = [&self.machine, &other.machine]
                    .map(|machine| machine.shaft(stop.id()).map(|shaft| shaft.side));
                if our_side != their_side {
                    stop.flip_on(&mut self.machine);
                }
            }
        }
    }
}
