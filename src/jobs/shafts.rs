//! A motor and the shafts that it is to drive.

use super::Conditions;
use super::order::in_belt_order;
use crate::design::{Design, DesignBuilder, LoadError, Pulley, Rotation, TakeUp, Target, limits};
use crate::geometry::Point;
use crate::search::NEAR_PCT;

const STAND_IN_BELT: &str = "omega-5m";
const STAND_IN_TEETH: u32 = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motor {
    pub power_kw: f64,
    pub speed_rpm: f64,
    pub shaft_mm: Option<f64>,
    /// Its rating, where it is a NEMA general-purpose motor.
    pub nema_hp: Option<f64>,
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
}

#[derive(Clone, Debug, PartialEq)]
pub struct DrivenShaft {
    pub name: String,
    pub at: Point,
    pub speed_rpm: f64,
    /// With none, it shares what the others leave.
    pub power_kw: Option<f64>,
    pub shaft_mm: Option<f64>,
}

/// The range that a single centre distance stands for.
pub fn near(centre_mm: f64) -> (f64, f64) {
    [-NEAR_PCT, NEAR_PCT].map(|pct| limits::DISTANCE.clamp(centre_mm * (100.0 + pct) / 100.0)).into()
}

impl Motor {
    fn pulley(self) -> Pulley {
        Pulley { bore_mm: self.shaft_mm, nema_motor_hp: self.nema_hp, ..Pulley::driver(STAND_IN_TEETH) }
    }

    fn drives(self, conditions: Conditions) -> DesignBuilder {
        conditions.given_to(Design::builder(STAND_IN_BELT).power_kw(self.power_kw, self.speed_rpm))
    }
}

impl PairJob {
    pub fn design(&self) -> Result<Design, LoadError> {
        let middle_mm = (self.centre_mm.0 + self.centre_mm.1) / 2.0;
        let driven =
            Pulley { bore_mm: self.driven_shaft_mm, floating: true, ..Pulley::driven(STAND_IN_TEETH) };
        let target = Target {
            speed_rpm: Some(self.output_rpm),
            tolerance_pct: self.tolerance_pct,
            centre_mm: Some(self.centre_mm),
            ..Target::default()
        };
        let pulleys = [self.motor.pulley(), driven.at(middle_mm, 0.0)];
        self.motor.drives(self.conditions).pulleys(pulleys).target(target).build()
    }
}

impl ShaftsJob {
    pub fn design(&self) -> Result<Design, LoadError> {
        let motor =
            Pulley { name: "Motor".into(), ..self.motor.pulley().at(self.motor_at.x, self.motor_at.y) };
        let driven = self.shafts.iter().map(|shaft| Pulley {
            name: shaft.name.clone(),
            wanted_rpm: Some(shaft.speed_rpm),
            power_kw: shaft.power_kw,
            bore_mm: shaft.shaft_mm,
            ..Pulley::driven(STAND_IN_TEETH).at(shaft.at.x, shaft.at.y)
        });
        let pulleys = [motor].into_iter().chain(driven).collect();
        (self.motor.drives(self.conditions))
            .pulleys(in_belt_order(pulleys, self.rotation, self.motor.power_kw))
            .rotation(self.rotation)
            .take_up(TakeUp::Fixed)
            .target(Target { tolerance_pct: self.tolerance_pct, ..Target::default() })
            .build()
    }
}
