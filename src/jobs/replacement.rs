//! A V-belt or a chain that a timing belt is to replace, with the same ratio and in the same room.

use std::f64::consts::PI;

use super::{Conditions, DrivenMachine, Motor, PairJob, Room};
use crate::catalog::{OldDrive, OldDrives};
use crate::design::{Design, LoadError, limits};
use crate::geometry::two_circle_centres;

/// With one centre distance given, we assume that the motor's slide allows this part of it either way.
const SLIDE_PART: f64 = 0.05;
/// A fan that turns more than this much faster takes more power than a timing belt saves.
pub const FLOW_TOLERANCE_PCT: f64 = 1.0;

/// The old drive's two wheels, the driver first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OldWheels {
    /// In proportion to the diameters that set the ratio.
    sizes: [f64; 2],
    outside_mm: [f64; 2],
}

impl OldWheels {
    /// V-belt pulleys by their datum diameters.
    pub fn pulleys(datum_mm: [f64; 2], over_datum_mm: f64) -> Self {
        Self { sizes: datum_mm, outside_mm: datum_mm.map(|mm| mm + over_datum_mm) }
    }

    /// The chain on a sprocket reaches beyond its pitch circle, which is all that is counted as room.
    pub fn sprockets(teeth: [f64; 2], pitch_mm: f64) -> Self {
        Self { sizes: teeth, outside_mm: teeth.map(|teeth| pitch_mm / (PI / teeth).sin()) }
    }

    /// The driven speed with no slip.
    pub fn output_rpm(self, motor_rpm: f64) -> f64 {
        motor_rpm * self.sizes[0] / self.sizes[1]
    }

    pub fn largest_mm(self) -> f64 {
        self.outside_mm[0].max(self.outside_mm[1])
    }

    /// Of pulleys, for a V-belt of this datum length.
    pub fn centres_for(self, length_mm: f64) -> Option<f64> {
        let [a, b] = self.sizes.map(|mm| mm / 2.0);
        two_circle_centres(a, b, length_mm).filter(|&centre_mm| centre_mm > a + b)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Replacement {
    pub old: OldDrive,
    pub wheels: OldWheels,
    pub motor: Motor,
    pub conditions: Conditions,
    pub centre_mm: (f64, f64),
    pub measured_rpm: Option<f64>,
    pub driven_shaft_mm: Option<f64>,
    pub tolerance_pct: Option<f64>,
    /// With no diameter given, it is that of the larger old wheel.
    pub room: Room,
    /// What the motor takes in a year.
    pub energy_kwh: f64,
    /// The old drive's. None is assumed for a chain.
    pub efficiency: Option<f64>,
}

/// What one new drive changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outcome {
    /// The new output speed over the measured one, less 1. A V-belt that was not measured has none.
    pub faster: Option<f64>,
    /// By what part a fan's or a centrifugal pump's power rises with that.
    pub more_power: Option<f64>,
    /// In a year, and negative where it takes more. `None` where the old drive's efficiency is not known.
    pub saved_kwh: Option<f64>,
}

impl Replacement {
    /// The range that one centre distance stands for.
    pub fn near(centre_mm: f64) -> (f64, f64) {
        [1.0 - SLIDE_PART, 1.0 + SLIDE_PART]
            .map(|part| limits::DISTANCE.clamp((part * centre_mm).round()))
            .into()
    }

    /// The measured speed where there is one, since the new belt does not slip.
    pub fn output_rpm(&self) -> f64 {
        self.measured_rpm.unwrap_or((10.0 * self.wheels.output_rpm(self.motor.duty.speed_rpm)).round() / 10.0)
    }

    pub fn drives_a_flow_machine(&self) -> bool {
        DrivenMachine::named(self.conditions.name).is_some_and(|machine| machine.is_flow_machine)
    }

    pub fn design(&self) -> Result<Design, LoadError> {
        let &Self { motor, conditions, centre_mm, driven_shaft_mm, tolerance_pct, .. } = self;
        let tolerance_pct = tolerance_pct.or(self.drives_a_flow_machine().then_some(FLOW_TOLERANCE_PCT));
        let room = Room {
            diameter_mm: self.room.diameter_mm.or(Some(self.wheels.largest_mm().ceil())),
            ..self.room
        };
        PairJob {
            motor,
            conditions,
            output_rpm: self.output_rpm(),
            tolerance_pct,
            driven_shaft_mm,
            centre_mm,
            room,
        }
        .design()
    }

    /// A machine that turns slower does less work, which is no saving.
    pub fn outcome(&self, new_rpm: f64) -> Outcome {
        let is_chain = matches!(self.old, OldDrive::Chain(_));
        let old_rpm =
            self.measured_rpm.or(is_chain.then(|| self.wheels.output_rpm(self.motor.duty.speed_rpm)));
        let faster = old_rpm.map(|old_rpm| new_rpm / old_rpm - 1.0);
        let more_power =
            faster.filter(|_| self.drives_a_flow_machine()).map(|faster| (1.0 + faster).powi(3) - 1.0);
        let saved_kwh = self.efficiency.map(|old| {
            let at_same_speed_kwh = self.energy_kwh * old / OldDrives::built_in().timing_belt_efficiency;
            self.energy_kwh - at_same_speed_kwh * (1.0 + more_power.unwrap_or(0.0).max(0.0))
        });
        Outcome { faster, more_power, saved_kwh }
    }
}
