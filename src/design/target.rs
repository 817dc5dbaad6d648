//! What a drive is wanted to be.

use serde::{Deserialize, Serialize};

use super::is_default;

/// What a drive is wanted to be. A miss is a warning, and keeps a drive out of a comparison.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Target {
    /// Of the first driven pulley.
    #[serde(skip_serializing_if = "is_default")]
    pub speed_rpm: Option<f64>,
    /// Of the speed. Left out: 2.
    #[serde(skip_serializing_if = "is_default")]
    pub tolerance_pct: Option<f64>,
    /// The least and greatest centre distance.
    #[serde(skip_serializing_if = "is_default")]
    pub centre_mm: Option<(f64, f64)>,
    /// Pitch diameter.
    #[serde(skip_serializing_if = "is_default")]
    pub max_diameter_mm: Option<f64>,
    /// The belt's.
    #[serde(skip_serializing_if = "is_default")]
    pub max_width_mm: Option<f64>,
    /// On any shaft.
    #[serde(skip_serializing_if = "is_default")]
    pub max_shaft_load_n: Option<f64>,
    /// How far the belt may give under F_U, at the carriage or at the driven pulley's pitch line.
    #[serde(skip_serializing_if = "is_default")]
    pub max_deflection_mm: Option<f64>,
    /// The lowest natural frequency of the load on the belt.
    #[serde(skip_serializing_if = "is_default")]
    pub min_frequency_hz: Option<f64>,
    /// Of every bearing that is entered. Left out: a life under 20,000 h only draws a warning.
    #[serde(skip_serializing_if = "is_default")]
    pub min_bearing_life_h: Option<f64>,
}

impl Target {
    pub(crate) const DEFAULT_TOLERANCE_PCT: f64 = 2.0;

    pub(crate) fn tolerance(&self) -> f64 {
        self.tolerance_pct.unwrap_or(Self::DEFAULT_TOLERANCE_PCT)
    }

    pub(crate) fn takes_speed(&self, rpm: f64) -> bool {
        self.speed_rpm.is_none_or(|wanted| self.is_near(rpm, wanted))
    }

    /// Whether a speed is the wanted one, within the tolerance.
    pub(crate) fn is_near(&self, rpm: f64, wanted: f64) -> bool {
        100.0 * (rpm / wanted - 1.0).abs() <= self.tolerance() + 1e-9
    }

    pub(crate) fn takes_centres(&self, centre_mm: f64) -> bool {
        self.centre_mm.is_none_or(|(least, most)| (least - 1e-6..=most + 1e-6).contains(&centre_mm))
    }

    pub(crate) fn takes_diameter(&self, diameter_mm: f64) -> bool {
        self.max_diameter_mm.is_none_or(|most| diameter_mm <= most + 1e-9)
    }

    pub(crate) fn takes_width(&self, width_mm: f64) -> bool {
        self.max_width_mm.is_none_or(|most| width_mm <= most + 1e-9)
    }
}
