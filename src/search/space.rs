//! The space that a drive takes.

use crate::design::Design;
use crate::geometry::{Circle, Vec2, unit};

/// The box round the circles, along the line of centres, times the belt's width.
pub fn space_dm3(design: &Design, circles: &[Circle], width_mm: f64) -> f64 {
    // Rounded to 1 mm³, so that drives of one size tie.
    (area_mm2(design, circles) * width_mm).round() / 1e6
}

pub fn area_mm2(design: &Design, circles: &[Circle]) -> f64 {
    let along = unit(circles[design.driven()].centre - circles[design.driver()].centre);
    let reach =
        |way: Vec2| circles.iter().map(|c| c.centre.to_vec2().dot(way) + c.radius).fold(f64::MIN, f64::max);
    (reach(along) + reach(-along)) * (reach(along.turn_90()) + reach(-along.turn_90()))
}

/// The box round a pair of pulleys at these centres.
pub fn pair_area_mm2([a, b]: [f64; 2], centre_mm: f64) -> f64 {
    (centre_mm + a + b) * 2.0 * a.max(b)
}
