//! A belt's tooth, for drawing.

use std::f64::consts::TAU;

use super::groove::Rim;
use crate::catalog::{Profile, ToothFamily};

/// A pulley with so many teeth is a straight rack, as far as a drawing can tell.
const RACK_TEETH: u32 = 20_000;

/// From root to root, as (along the belt, away from the root), within `tolerance_mm`. A tooth whose true form is not
/// known is drawn in a general one.
pub fn belt_tooth(profile: &Profile, tolerance_mm: f64) -> Vec<(f64, f64)> {
    let flank = true_flank(profile, tolerance_mm).unwrap_or_else(|| profile.general_flank(tolerance_mm));
    let left = flank.iter().map(|&(along, up)| (-along, up));
    left.chain(flank.iter().rev().copied().filter(|&(along, _)| along > 0.0)).collect()
}

/// From the root to the tip. The tooth gets the height that the belt's own maker prints.
fn true_flank(profile: &Profile, tolerance_mm: f64) -> Option<Vec<(f64, f64)>> {
    let shape = ToothFamily::of(profile)?.belt_tooth?;
    let outside_radius = f64::from(RACK_TEETH) * profile.pitch_mm / TAU;
    let rack = Rim {
        teeth: RACK_TEETH,
        pitch_mm: profile.pitch_mm,
        outside_radius,
        pitch_offset_mm: profile.pitch_offset_mm,
    };
    let points = rack.groove(shape, 0.0)?.reversed().flattened(tolerance_mm);
    let (root, scale) = (points[0].y, profile.tooth_height_mm / shape.depth_mm);
    Some(points.into_iter().map(|point| (point.x, (root - point.y) * scale)).collect())
}
