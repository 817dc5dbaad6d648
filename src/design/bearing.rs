//! The bearings that a wheel's shaft runs in.

use serde::{Deserialize, Serialize};

use super::is_default;
use crate::catalog::{BearingSize, Bearings};

/// A ball bearing on a wheel's shaft. It has a `size` or a `rating_n`, and not both.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Bearing {
    /// Along the shaft from the belt's middle, positive on the side of the pulley's hub.
    pub at_mm: f64,
    /// Its designation, such as "6208" or "UC205".
    #[serde(default, skip_serializing_if = "is_default")]
    pub size: Option<String>,
    /// Its dynamic load rating C, for a bearing that the catalogue lacks.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rating_n: Option<f64>,
}

impl Bearing {
    /// A bearing of the catalogue.
    pub fn sized(at_mm: f64, size: impl Into<String>) -> Self {
        Self { at_mm, size: Some(size.into()), rating_n: None }
    }

    /// A ball bearing that is known by its dynamic load rating.
    pub fn rated(at_mm: f64, rating_n: f64) -> Self {
        Self { at_mm, size: None, rating_n: Some(rating_n) }
    }

    pub(crate) fn listed(&self) -> Option<&'static BearingSize> {
        Bearings::built_in().named(self.size.as_deref()?)
    }

    /// C. Every bearing of a valid design has one.
    pub(crate) fn dynamic_n(&self) -> Option<f64> {
        self.rating_n.or_else(|| Some(self.listed()?.dynamic_n))
    }
}
