//! The motor that a driver sits on, and how it starts.

use serde::{Deserialize, Serialize};

use super::{Design, Duty, Pulley, Role};
use crate::catalog::{FlangeMotor, IecMotor, Motors, RadialLimit};
use crate::units::torque_nm;

/// What a design says of a driver's motor. A file has one field for each kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StatedMotor {
    Iec(IecMotor),
    Nema { hp: f64 },
    Flange(FlangeMotor),
}

/// How a three-phase motor starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Start {
    /// Switched straight onto the mains: 2.5 times the rated torque is assumed.
    DirectOnLine,
    /// Through a soft starter or an inverter: 1.5 times the rated torque is assumed.
    Soft,
}

impl Start {
    pub(crate) const ALL: [Self; 2] = [Self::DirectOnLine, Self::Soft];

    /// The starting torque over the rated one. Both figures are our own.
    pub(crate) fn torque_ratio(self) -> f64 {
        match self {
            Self::DirectOnLine => 2.5,
            Self::Soft => 1.5,
        }
    }

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::DirectOnLine => "Direct on line",
            Self::Soft => "Soft starter or inverter",
        }
    }
}

impl StatedMotor {
    /// NEMA gives a smallest pulley in place of a load.
    pub fn radial_limit(self) -> Option<RadialLimit> {
        match self {
            Self::Iec(motor) => Motors::built_in().iec(motor)?.1.radial_n,
            Self::Flange(motor) => Some(Motors::built_in().flange(motor)?.radial_n),
            Self::Nema { .. } => None,
        }
    }

    /// Of its radial limit or its smallest pulley.
    pub fn source(self) -> &'static str {
        let motors = Motors::built_in();
        match self {
            Self::Iec(_) => &motors.iec_radial_source,
            Self::Flange(motor) => motors.flange_source(motor),
            Self::Nema { .. } => &motors.smallest_pulleys.source,
        }
    }
}

impl Pulley {
    pub(crate) fn motor(&self) -> Option<StatedMotor> {
        (self.iec_motor.map(StatedMotor::Iec))
            .or(self.flange_motor.map(StatedMotor::Flange))
            .or(self.nema_motor_hp.map(|hp| StatedMotor::Nema { hp }))
    }

    pub(crate) fn set_motor(&mut self, motor: Option<StatedMotor>) {
        (self.iec_motor, self.flange_motor, self.nema_motor_hp) = (None, None, None);
        match motor {
            Some(StatedMotor::Iec(motor)) => self.iec_motor = Some(motor),
            Some(StatedMotor::Flange(motor)) => self.flange_motor = Some(motor),
            Some(StatedMotor::Nema { hp }) => self.nema_motor_hp = Some(hp),
            None => {}
        }
    }
}

impl Design {
    /// The motor whose own shaft carries this wheel. Behind a gearbox, the wheel is on the gearbox's shaft.
    pub(crate) fn motor_under(&self, wheel: usize) -> Option<StatedMotor> {
        let has_gearbox = self.axis().is_some_and(|duty| duty.gearing() != 1.0);
        self.pulleys[wheel].motor().filter(|_| !has_gearbox)
    }

    /// The way of starting, where the starting torque follows from it and is not typed.
    pub(crate) fn assumed_start(&self) -> Option<Start> {
        self.service
            .start
            .filter(|_| self.service.starting_torque_nm.is_none() && self.rated_torque_nm().is_some())
    }

    /// The typed one, or else the one that is assumed for the way of starting.
    pub(crate) fn starting_torque_nm(&self) -> Option<f64> {
        let assumed_nm = || Some(self.service.start?.torque_ratio() * self.rated_torque_nm()?);
        self.service.starting_torque_nm.or_else(assumed_nm)
    }

    /// Whether there is a starting or a braking torque.
    pub(crate) fn has_peaks(&self) -> bool {
        self.starting_torque_nm().or(self.service.braking_torque_nm).is_some()
    }

    /// A rotary drive's torque in its first duty, or its motor's rated torque if that is more. A motor starts with its
    /// own torque, however light the load.
    pub(crate) fn rated_torque_nm(&self) -> Option<f64> {
        let Duty::Rotary(duty) = self.duty else { return None };
        let duty_nm = duty.torque_nm.or(duty.power_kw.map(|kw| torque_nm(kw, duty.speed_rpm)))?;
        let motor_nm =
            match self.pulleys.get(self.driver())?.motor().filter(|_| !self.has_several(Role::Driver)) {
                Some(StatedMotor::Iec(motor)) => Motors::built_in()
                    .iec(motor)
                    .map(|(series, size)| torque_nm(size.power, series.rated_rpm(size))),
                Some(StatedMotor::Nema { hp }) => {
                    Some(torque_nm(hp * crate::units::KW_PER_HP, duty.speed_rpm))
                }
                Some(StatedMotor::Flange(_)) | None => None,
            };
        Some(motor_nm.map_or(duty_nm, |motor_nm| motor_nm.max(duty_nm)))
    }
}
