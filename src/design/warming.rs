//! How the frame's temperature changes after the belt is tensioned.

use serde::{Deserialize, Serialize};

use super::is_default;
use crate::catalog::Expansions;

/// Where the design does not say, the belt is taken to be tensioned at this temperature.
pub const ROOM_TEMPERATURE_C: f64 = 20.0;

/// The range of the frame's temperature, counted from the temperature at which the belt is tensioned.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Warming {
    /// The metal of the frame and the pulleys.
    pub frame: Frame,
    /// The coldest state. It is negative where the machine gets colder than at tensioning.
    #[serde(default)]
    pub least_k: f64,
    /// The hottest state.
    #[serde(default)]
    pub most_k: f64,
    /// The temperature of tensioning. It changes no force, and is taken as 20 °C where it is not given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tensioned_at_c: Option<f64>,
}

/// The metal of a machine's frame.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Frame {
    /// Steel or cast iron.
    Steel,
    /// Aluminium and its alloys.
    Aluminium,
    /// Another material, by its coefficient of expansion in 10⁻⁶/K.
    Expansion(f64),
}

impl Warming {
    /// A frame that is from `least_k` to `most_k` warmer than when the belt was tensioned.
    pub fn new(frame: Frame, least_k: f64, most_k: f64) -> Self {
        Self { frame, least_k, most_k, tensioned_at_c: None }
    }

    /// The frame's temperature at its coldest and at its hottest.
    pub(crate) fn ends_c(self) -> [f64; 2] {
        [self.least_k, self.most_k].map(|kelvin| self.tensioned_at_c.unwrap_or(ROOM_TEMPERATURE_C) + kelvin)
    }
}

impl Frame {
    /// In 10⁻⁶/K.
    pub(crate) fn expansion(self) -> f64 {
        match self {
            Self::Steel => Expansions::built_in().steel,
            Self::Aluminium => Expansions::built_in().aluminium,
            Self::Expansion(per_million_k) => per_million_k,
        }
    }
}
