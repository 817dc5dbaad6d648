//! Usual electric motors, and what their shafts can bear (`catalog/motors.ron`).

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::ron_options;
use crate::units::{KW_PER_HP, MM_PER_INCH};

/// A motor on the mains turns at this part of its series' usual speed: from a small one at 50 Hz to a large one at 60 Hz.
const MAINS_SPEEDS: std::ops::Range<f64> = 0.9..1.25;
/// A column of NEMA's table holds for speeds within this factor of one of its two.
const SAME_SPEED: f64 = 1.15;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Motors {
    pub series: Vec<MotorSeries>,
    pub iec_speeds_source: String,
    pub iec_radial_source: String,
    pub flanges: Vec<FlangeSize>,
    servo_source: String,
    stepper_source: String,
    pub smallest_pulleys: SmallestPulleys,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MotorStandard {
    /// Powers in kW, shafts in mm.
    Iec,
    /// Powers in hp, shafts in inches.
    Nema,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MotorSeries {
    pub standard: MotorStandard,
    pub poles: u32,
    /// A usual speed under load. The nameplate's differs a little.
    pub rpm: f64,
    pub sizes: Vec<MotorSize>,
    pub source: String,
}

/// In the units of its [`MotorStandard`].
#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MotorSize {
    pub power: f64,
    #[serde(default)]
    pub frame: Option<String>,
    #[serde(default)]
    pub shaft: Option<f64>,
    /// Its rated speed, where one was found for this size.
    #[serde(default)]
    pub rpm: Option<f64>,
    #[serde(default)]
    pub radial_n: Option<RadialLimit>,
}

/// The lowest and the highest radial load that makers print for one size of motor, in N.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct RadialLimit(pub f64, pub f64);

/// A three-phase motor of a usual IEC size, at 50 Hz.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct IecMotor {
    /// Its rated power.
    pub power_kw: f64,
    /// 2, 4 or 6.
    pub poles: u32,
}

/// A motor that is known by the side of its square flange, in mm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FlangeMotor {
    /// 40, 60, 80, 130 or 180.
    Servo(u32),
    /// 42, 56 or 85.
    Stepper(u32),
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FlangeSize {
    pub motor: FlangeMotor,
    pub radial_n: RadialLimit,
    /// The 17 of "NEMA 17".
    #[serde(default)]
    pub nema_size: Option<u32>,
}

impl IecMotor {
    /// A design is refused if the catalogue lacks this size.
    pub fn new(power_kw: f64, poles: u32) -> Self {
        Self { power_kw, poles }
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SmallestPulleys {
    /// Each column's speeds at 60 and at 50 Hz.
    rpm: Vec<(f64, f64)>,
    /// `(hp, the outside diameter in each column)`, ascending.
    inches_by_hp: Vec<(f64, Vec<Option<f64>>)>,
    pub source: String,
}

impl Motors {
    pub fn built_in() -> &'static Self {
        static MOTORS: LazyLock<Motors> = LazyLock::new(|| {
            ron_options()
                .from_str(include_str!("../../catalog/motors.ron"))
                .expect("the tests load the motors")
        });
        &MOTORS
    }

    pub fn iec_series(&self) -> impl Iterator<Item = &MotorSeries> {
        self.series.iter().filter(|series| series.standard == MotorStandard::Iec)
    }

    pub fn iec(&self, motor: IecMotor) -> Option<(&MotorSeries, &MotorSize)> {
        let series = self.iec_series().find(|series| series.poles == motor.poles)?;
        Some((series, series.sizes.iter().find(|size| (size.power / motor.power_kw - 1.0).abs() < 1e-3)?))
    }

    pub fn flange(&self, motor: FlangeMotor) -> Option<&FlangeSize> {
        self.flanges.iter().find(|size| size.motor == motor)
    }

    pub fn flange_source(&self, motor: FlangeMotor) -> &str {
        match motor {
            FlangeMotor::Servo(_) => &self.servo_source,
            FlangeMotor::Stepper(_) => &self.stepper_source,
        }
    }

    /// The smallest IEC motor that gives this power at about this speed and has at least this shaft, with its radial
    /// limit. A frame with no printed limit takes that of the next smaller one.
    pub fn usual_for(
        &self,
        power_kw: f64,
        rpm: f64,
        shaft_mm: Option<f64>,
    ) -> Option<(IecMotor, RadialLimit)> {
        let series = self.iec_series().find(|series| MAINS_SPEEDS.contains(&(rpm / series.rpm)))?;
        let is_enough = |size: &MotorSize| size.power >= 0.99 * power_kw && size.shaft >= shaft_mm;
        let index = series.sizes.iter().position(is_enough)?;
        let limit = series.sizes[..=index].iter().rev().find_map(|size| size.radial_n)?;
        Some((IecMotor::new(series.sizes[index].power, series.poles), limit))
    }
}

impl MotorSeries {
    pub fn rated_rpm(&self, size: &MotorSize) -> f64 {
        size.rpm.unwrap_or(self.rpm)
    }

    pub fn power_kw(&self, size: &MotorSize) -> f64 {
        size.power * if self.standard == MotorStandard::Nema { KW_PER_HP } else { 1.0 }
    }

    pub fn shaft_mm(&self, size: &MotorSize) -> Option<f64> {
        Some(size.shaft? * if self.standard == MotorStandard::Nema { MM_PER_INCH } else { 1.0 })
    }
}

impl SmallestPulleys {
    /// The least outside diameter, where one is printed. A power between two rows takes the greater's.
    pub fn diameter_mm(&self, hp: f64, rpm: f64) -> Option<f64> {
        let off = |&(at_60, at_50): &(f64, f64)| (rpm / at_60).ln().abs().min((rpm / at_50).ln().abs());
        let (column, off) = self.rpm.iter().map(off).enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let (_, inches) = self.inches_by_hp.iter().find(|row| hp <= row.0 * 1.01)?;
        inches[column].filter(|_| off <= SAME_SPEED.ln()).map(|inches| inches * MM_PER_INCH)
    }
}
