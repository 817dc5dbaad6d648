//! What a drive must do.

use serde::{Deserialize, Serialize};

use super::is_default;
use crate::catalog::Product;
use crate::units::TORQUE_CONSTANT;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "a design has one duty, which is copied freely")]
pub enum Duty {
    /// A rotary drive of which not even the speed is known. A file says so by leaving the duty out.
    #[default]
    #[serde(skip)]
    Unknown,
    Rotary(Rotary),
    Linear(Linear),
}

/// At the driver. At most one of power and torque is given.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rotary {
    #[serde(default, skip_serializing_if = "is_default")]
    pub power_kw: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub torque_nm: Option<f64>,
    pub speed_rpm: f64,
}

/// Another steady load that the same rotary drive must carry, at the driver.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FurtherDuty {
    /// What findings and reports call it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// One of this and the torque is given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub power_kw: Option<f64>,
    /// One of this and the power is given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub torque_nm: Option<f64>,
    /// The driver's speed.
    pub speed_rpm: f64,
    /// Its share of the running time, for the bearings' lives. The first duty has the rest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub time_pct: Option<f64>,
}

/// How the static span force of a run-in belt is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TensionChoice {
    /// By the maker's rule for the greatest running force, and at least the least tension.
    #[default]
    Maker,
    /// That, and enough that no span goes slack in any load case.
    Taut,
    /// This many newtons.
    Force(f64),
    /// A spring pushes the take-up along its travel with this many newtons.
    Spring(f64),
    /// Nobody sets it: it is what the belt's length gives on fixed centres.
    Fit,
}

/// A carriage that is moved to and fro. It needs a mass with an acceleration, or a torque, or all three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Linear {
    /// All that moves with the carriage, a moving motor and its wheels too.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mass_kg: Option<f64>,
    /// From rest to full speed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub acceleration_m_s2: Option<f64>,
    /// Left out: as the acceleration.
    #[serde(default, skip_serializing_if = "is_default")]
    pub deceleration_m_s2: Option<f64>,
    /// The carriage's full speed.
    pub speed_m_s: f64,
    /// The guide's coefficient µ.
    #[serde(default)]
    pub friction: f64,
    /// From the level.
    #[serde(default)]
    pub incline_deg: f64,
    /// From end to end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub travel_mm: Option<f64>,
    /// Added to the service factor for frequent starts.
    #[serde(default)]
    pub switching_allowance: f64,
    /// The free length on which the tension is checked.
    #[serde(default, skip_serializing_if = "is_default")]
    pub measuring_span_mm: Option<f64>,
    /// The motor's, before any gearbox. With a mass as well, the greater force governs. It is the rated torque where
    /// the service gives a starting torque, and else the greatest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub torque_nm: Option<f64>,
    /// From clamp to clamp.
    #[serde(default, skip_serializing_if = "is_default")]
    pub carriage_mm: Option<f64>,
    /// The teeth that each clamping plate holds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub clamp_teeth: Option<u32>,
    /// A force such as cutting or pressing, which opposes the motion both ways.
    #[serde(default, skip_serializing_if = "is_default")]
    pub process_force_n: Option<f64>,
    /// The rest after each move.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dwell_s: Option<f64>,
    /// The motor's turns for one of the driver. Left out: 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gear_ratio: Option<f64>,
    /// The gearbox's, from 0.01 to 1. Left out: 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gear_efficiency: Option<f64>,
    /// A mass that moves the opposite way on the same slope, and takes its weight off the load's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub counterweight_kg: Option<f64>,
    /// The rotor's, with the gearbox's as the motor feels it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub motor_inertia_kg_m2: Option<f64>,
    /// The span of a loop that the carriage rides on, counted from 1 by the wheel that it leaves. Left out: the
    /// longest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub carriage_on_span: Option<usize>,
    /// Whether the belt moves, or the motor.
    #[serde(default, skip_serializing_if = "is_default")]
    pub arrangement: Arrangement,
}

/// The two ways to build a linear axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Arrangement {
    /// The belt runs round fixed wheels, and the carriage is clamped to it.
    #[default]
    Loop,
    /// An open belt is clamped to the frame at both ends, `clamp_distance_mm` apart along x. The carriage carries
    /// the wheels, which are listed from left to right.
    MovingMotor { clamp_distance_mm: f64 },
}

impl Rotary {
    /// The power, whether that or the torque is given.
    pub fn kw(&self) -> Option<f64> {
        self.power_kw.or(self.torque_nm.map(|nm| nm * self.speed_rpm / TORQUE_CONSTANT))
    }

    pub fn has_load(&self) -> bool {
        self.power_kw.or(self.torque_nm).is_some()
    }
}

impl FurtherDuty {
    /// A duty that is given by its power.
    pub fn power(name: impl Into<String>, power_kw: f64, speed_rpm: f64) -> Self {
        Self { name: name.into(), power_kw: Some(power_kw), torque_nm: None, speed_rpm, time_pct: None }
    }

    /// A duty that is given by its torque.
    pub fn torque(name: impl Into<String>, torque_nm: f64, speed_rpm: f64) -> Self {
        Self { name: name.into(), power_kw: None, torque_nm: Some(torque_nm), speed_rpm, time_pct: None }
    }

    pub(crate) fn rotary(&self) -> Rotary {
        Rotary { power_kw: self.power_kw, torque_nm: self.torque_nm, speed_rpm: self.speed_rpm }
    }
}

impl Linear {
    /// A mass on a level guide without friction.
    pub fn moving(mass_kg: f64, acceleration_m_s2: f64, speed_m_s: f64) -> Self {
        Self {
            mass_kg: Some(mass_kg),
            acceleration_m_s2: Some(acceleration_m_s2),
            speed_m_s,
            ..Self::default()
        }
    }

    pub(crate) fn gearing(&self) -> f64 {
        self.gear_ratio.unwrap_or(1.0)
    }

    pub(crate) fn efficiency(&self) -> f64 {
        self.gear_efficiency.unwrap_or(1.0)
    }

    /// The load and its counterweight together.
    pub(crate) fn moved_kg(&self) -> Option<f64> {
        Some(self.mass_kg? + self.counterweight_kg.unwrap_or(0.0))
    }

    /// The difference between the load and its counterweight, whichever is heavier.
    pub(crate) fn unbalanced_kg(&self) -> Option<f64> {
        Some((self.mass_kg? - self.counterweight_kg.unwrap_or(0.0)).abs())
    }

    /// The load then rises when it is let go, and the belt's hard pull is towards the lower end.
    pub(crate) fn is_overbalanced(&self) -> bool {
        self.incline_deg != 0.0 && self.mass_kg.is_some() && self.counterweight_kg > self.mass_kg
    }

    pub(crate) fn process_n(&self) -> f64 {
        self.process_force_n.unwrap_or(0.0)
    }

    /// Where the motor moves along a fixed belt.
    pub(crate) fn clamp_distance_mm(&self) -> Option<f64> {
        match self.arrangement {
            Arrangement::Loop => None,
            Arrangement::MovingMotor { clamp_distance_mm } => Some(clamp_distance_mm),
        }
    }
}

/// The two kinds of duty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DutyKind {
    Rotary,
    Linear,
}

/// How well a product serves a kind of duty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suitability {
    /// It is made for it, and so it is offered and compared.
    Made,
    /// An endless belt on a linear axis: it can be calculated, but is not offered.
    Usable,
    /// An open-ended belt cannot run round and round, and an endless one has no ends for a moving motor.
    Unusable,
}

impl Duty {
    pub fn has_load(&self) -> bool {
        match self {
            Self::Unknown => false,
            Self::Rotary(duty) => duty.has_load(),
            Self::Linear(_) => true,
        }
    }

    pub fn kind(&self) -> DutyKind {
        match self {
            Self::Unknown | Self::Rotary(_) => DutyKind::Rotary,
            Self::Linear(_) => DutyKind::Linear,
        }
    }
}

impl DutyKind {
    pub fn words(self) -> &'static str {
        match self {
            Self::Rotary => "rotary",
            Self::Linear => "linear",
        }
    }

    pub fn suitability(self, product: &Product) -> Suitability {
        match self {
            Self::Rotary if product.open_ended => Suitability::Unusable,
            Self::Rotary => Suitability::Made,
            // A maker offers an endless belt for axes by saying how to clamp it.
            Self::Linear if product.open_ended || product.clamp_teeth.is_some() || product.is_own_make() => {
                Suitability::Made
            }
            Self::Linear => Suitability::Usable,
        }
    }
}
