//! A carriage that is to be moved.

use super::{Conditions, Room};
use crate::catalog::FlangeMotor;
use crate::design::examples::Template;
use crate::design::{Arrangement, Design, Linear, LoadError};

#[derive(Clone, Debug, PartialEq)]
pub struct AxisJob {
    pub movement: Linear,
    pub conditions: Conditions,
    pub motor_moves: bool,
    /// Between the pulleys' centres, or between the clamps where the motor moves.
    pub length_mm: f64,
    pub shaft_mm: Option<f64>,
    pub motor: Option<FlangeMotor>,
    /// The motor's peak torque, and its brake's.
    pub starting_torque_nm: Option<f64>,
    pub braking_torque_nm: Option<f64>,
    pub room: Room,
}

impl AxisJob {
    /// A moving motor's wheels stand as in its template.
    pub fn design(&self) -> Result<Design, LoadError> {
        let (template, arrangement) = if self.motor_moves {
            (Template::MovingMotor, Arrangement::MovingMotor { clamp_distance_mm: self.length_mm })
        } else {
            (Template::LinearAxis, Arrangement::Loop)
        };
        let mut design = template.design();
        if !self.motor_moves {
            design.pulleys[1].x_mm = self.length_mm;
        }
        let driver = design.driver();
        (design.pulleys[driver].bore_mm, design.pulleys[driver].flange_motor) = (self.shaft_mm, self.motor);
        let builder =
            self.conditions.given_to(design.to_builder()).linear(Linear { arrangement, ..self.movement });
        let mut design = builder.target(self.room.target()).draft();
        (design.service.starting_torque_nm, design.service.braking_torque_nm) =
            (self.starting_torque_nm, self.braking_torque_nm);
        design.to_builder().build()
    }
}
