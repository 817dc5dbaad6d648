//! The bearings to order with an idler for which the designer has entered none.

use std::f64::consts::PI;

use super::bearings::{USUAL_LIFE_H, life_h};
use crate::catalog::{BearingSize, Bearings};
use crate::design::Design;
use crate::solver::drive::Drive;

/// The axle is taken to be a steel pin that is held at one end, this far from the wheel's edge.
const AXLE_GAP_MM: f64 = 5.0;
/// The bending stress that such a pin may have under the peak load, in N/mm². This is our own rule.
const AXLE_STRESS: f64 = 100.0;

/// σ = 32 · M / (π · d³)
fn least_axle_mm(peak_n: f64, face_mm: f64) -> f64 {
    (32.0 * peak_n * (face_mm / 2.0 + AXLE_GAP_MM) / (PI * AXLE_STRESS)).cbrt()
}

/// Equal bearings inside an idler. Two stand equally far from the belt's middle, and so share the load evenly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct IdlerBearings {
    pub size: &'static BearingSize,
    pub count: u32,
    pub life_h: f64,
}

impl IdlerBearings {
    /// The smallest that fit into the wheel and onto its axle, or one that is strong enough, hold the peak load, and last as long as is wanted.
    pub fn suggested(design: &Design, drive: &Drive, wheel: usize) -> Option<Self> {
        let (peak_n, axle_mm) = (drive.shaft_loads.get(wheel)?.peak_n(), design.pulleys[wheel].bore_mm);
        let wanted_h = design.target.min_bearing_life_h.unwrap_or(USUAL_LIFE_H);
        let seat_mm = drive.wheels[wheel].part.bearing_seat_mm();
        let fitting = Bearings::built_in().deep_groove.iter().filter_map(|size| {
            let ring = size.ring.filter(|ring| ring.outside_mm <= seat_mm)?;
            let count = if 2.0 * ring.width_mm <= drive.flat_face_mm() { 2 } else { 1 };
            let part = 1.0 / f64::from(count);
            let life_h = life_h(design, drive, wheel, size.dynamic_n, part)?;
            let takes_axle = match axle_mm {
                Some(mm) => (mm - size.bore_mm).abs() < 0.01,
                None => size.bore_mm >= least_axle_mm(peak_n, drive.flat_face_mm()),
            };
            let is_enough = life_h >= wanted_h && part * peak_n <= size.static_n;
            (takes_axle && is_enough).then_some((ring.outside_mm, Self { size, count, life_h }))
        });
        fitting.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, bearings)| bearings)
    }
}
