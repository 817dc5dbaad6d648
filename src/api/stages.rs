//! What a design with two stages adds to the results.

use serde::Serialize;

use super::BearingResults;
use crate::solver::Solution;

/// The shaft that carries a pulley of each stage. Its loads are the vector sums of both belts'.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LayshaftResults {
    /// At rest, with run-in belts. `None` where a belt has no path or no tension.
    pub load_n: Option<f64>,
    /// The greatest, at rest or in any load case.
    pub peak_n: Option<f64>,
    /// From the first belt's middle to the second's.
    pub plane_mm: f64,
    /// Under both belts, each in its plane.
    pub bearings: Vec<BearingResults>,
}

/// From the input shaft to the output shaft.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OverallResults {
    /// The input's speed over the output's.
    pub ratio: f64,
    /// Between the two shafts.
    pub centre_mm: f64,
    /// Of the output under the load, with the motor held.
    pub wind_up_deg: Option<f64>,
    /// A lower bound of the lowest natural frequency, where the output's inertia is given.
    pub frequency_hz: Option<f64>,
    /// Of all that the motor turns, at its shaft. Wheels whose inertia is not given are estimated.
    pub inertia_kg_m2: Option<f64>,
}

impl Solution {
    /// `None` with one stage.
    pub fn layshaft(&self) -> Option<LayshaftResults> {
        let stages = self.stages.as_ref()?;
        let layshaft = stages.layshaft.as_ref();
        Some(LayshaftResults {
            load_n: layshaft.map(|layshaft| layshaft.load_n),
            peak_n: layshaft.map(|layshaft| layshaft.peak_n),
            plane_mm: stages.plane_mm,
            bearings: layshaft
                .iter()
                .flat_map(|layshaft| &layshaft.bearings)
                .copied()
                .map(BearingResults::of)
                .collect(),
        })
    }

    /// `None` with one stage.
    pub fn overall(&self) -> Option<OverallResults> {
        let whole = self.stages.as_ref()?.whole;
        Some(OverallResults {
            ratio: whole.ratio,
            centre_mm: whole.centre_mm,
            wind_up_deg: whole.wind_up_deg,
            frequency_hz: whole.frequency_hz,
            inertia_kg_m2: whole.inertia_kg_m2,
        })
    }
}
