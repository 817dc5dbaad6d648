//! Usual electric motors, and the smallest pulleys that NEMA allows on them (`catalog/motors.ron`).

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::ron_options;
use crate::units::{KW_PER_HP, MM_PER_INCH};

/// A column of NEMA's table holds for speeds within this factor of one of its two.
const SAME_SPEED: f64 = 1.15;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Motors {
    pub series: Vec<MotorSeries>,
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
}

impl MotorSeries {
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
