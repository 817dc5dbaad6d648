//! A motor and the shafts that it is to drive.

use super::Conditions;
use super::order::in_belt_order;
use crate::design::{
    Design, DesignBuilder, Duty, LoadError, Pulley, Rotary, Rotation, Start, StatedMotor, TakeUp, Target,
    limits,
};
use crate::geometry::{Point, Side};
use crate::search::NEAR_PCT;

const STAND_IN_BELT: &str = "omega-5m";
const STAND_IN_TEETH: u32 = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motor {
    /// With neither power nor torque, no load is known.
    pub duty: Rotary,
    pub shaft_mm: Option<f64>,
    pub stated: Option<StatedMotor>,
    pub start: Option<Start>,
    /// In place of the one that is assumed for the way of starting.
    pub starting_torque_nm: Option<f64>,
}

/// The room that a drive may take.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Room {
    pub diameter_mm: Option<f64>,
    pub width_mm: Option<f64>,
}

/// Two shafts, whose centres may be chosen within a range.
#[derive(Clone, Debug, PartialEq)]
pub struct PairJob {
    pub motor: Motor,
    pub conditions: Conditions,
    pub output_rpm: f64,
    pub tolerance_pct: Option<f64>,
    pub driven_shaft_mm: Option<f64>,
    pub centre_mm: (f64, f64),
    pub room: Room,
}

/// Shafts that cannot move.
#[derive(Clone, Debug, PartialEq)]
pub struct ShaftsJob {
    pub motor: Motor,
    pub motor_at: Point,
    pub rotation: Rotation,
    pub conditions: Conditions,
    pub tolerance_pct: Option<f64>,
    pub shafts: Vec<DrivenShaft>,
    pub room: Room,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DrivenShaft {
    pub name: String,
    pub at: Point,
    pub speed_rpm: f64,
    /// It turns against the motor.
    pub is_reversed: bool,
    /// With none, it shares what the others leave.
    pub power_kw: Option<f64>,
    pub shaft_mm: Option<f64>,
}

/// The range that a single centre distance stands for.
pub fn near(centre_mm: f64) -> (f64, f64) {
    [-NEAR_PCT, NEAR_PCT].map(|pct| limits::DISTANCE.clamp(centre_mm * (100.0 + pct) / 100.0)).into()
}

impl Room {
    pub(super) fn target(self) -> Target {
        Target { max_diameter_mm: self.diameter_mm, max_width_mm: self.width_mm, ..Target::default() }
    }
}

impl Motor {
    fn pulley(self) -> Pulley {
        let mut pulley = Pulley { bore_mm: self.shaft_mm, ..Pulley::driver(STAND_IN_TEETH) };
        pulley.set_motor(self.stated);
        pulley
    }

    fn drives(self, conditions: Conditions) -> DesignBuilder {
        let mut design = conditions.given_to(Design::builder(STAND_IN_BELT)).draft();
        design.duty = Duty::Rotary(self.duty);
        (design.service.start, design.service.starting_torque_nm) = (self.start, self.starting_torque_nm);
        design.to_builder()
    }
}

/// A pair whose driven machine stands at the origin, with its motor on a slide to the left of it.
pub(super) fn with_sliding_motor(
    builder: DesignBuilder,
    [motor, driven]: [Pulley; 2],
    centre_mm: f64,
) -> DesignBuilder {
    let motor = Pulley { floating: true, ..motor.at(-centre_mm, 0.0) };
    builder.pulleys([motor, driven]).take_up(TakeUp::Slide { pulley: 1, angle_deg: 180.0 })
}

impl PairJob {
    pub fn design(&self) -> Result<Design, LoadError> {
        let middle_mm = (self.centre_mm.0 + self.centre_mm.1) / 2.0;
        let driven = Pulley { bore_mm: self.driven_shaft_mm, ..Pulley::driven(STAND_IN_TEETH) };
        let target = Target {
            speed_rpm: Some(self.output_rpm),
            tolerance_pct: self.tolerance_pct,
            centre_mm: Some(self.centre_mm),
            ..self.room.target()
        };
        let builder = self.motor.drives(self.conditions).target(target);
        with_sliding_motor(builder, [self.motor.pulley(), driven], middle_mm).build()
    }
}

impl ShaftsJob {
    pub fn design(&self) -> Result<Design, LoadError> {
        let motor =
            Pulley { name: "Motor".into(), ..self.motor.pulley().at(self.motor_at.x, self.motor_at.y) };
        let driven = self.shafts.iter().map(|shaft| Pulley {
            name: shaft.name.clone(),
            wanted_rpm: Some(if shaft.is_reversed { -shaft.speed_rpm } else { shaft.speed_rpm }),
            side: Side::Inside.flipped_if(shaft.is_reversed),
            power_kw: shaft.power_kw,
            bore_mm: shaft.shaft_mm,
            ..Pulley::driven(STAND_IN_TEETH).at(shaft.at.x, shaft.at.y)
        });
        let pulleys = [motor].into_iter().chain(driven).collect();
        (self.motor.drives(self.conditions))
            .pulleys(in_belt_order(pulleys, self.rotation, self.motor.duty.kw().unwrap_or(1.0)))
            .rotation(self.rotation)
            .take_up(TakeUp::Fixed)
            .target(Target { tolerance_pct: self.tolerance_pct, ..self.room.target() })
            .build()
    }
}
