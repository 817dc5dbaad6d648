//! One wheel as a workshop sees it: its face, its section, and one groove enlarged.

mod dimension;
mod face;
mod groove;
mod section;

pub use face::bare_face;
pub use groove::groove;

use super::ink::{Dash, Ink, Pen};
use super::list::Drawing;
use crate::geometry::Vec2;
use crate::making::WheelPart;
use crate::units::Style;

const EDGE: Pen = Pen::new(Ink::Text, 1.3);
const THIN: Pen = Pen::new(Ink::Edge, 0.6);
const CENTRE_LINE: Pen = THIN.with(Dash::Chain);
/// Between the two views.
const GAP_DOTS: f64 = 16.0;

/// The face as seen from the hub's side, and to its right the section through the keyway. Both have their dimensions.
pub fn views(part: &WheelPart, dot_mm: f64, style: Style) -> Drawing {
    let (mut drawing, section) = (face::face(part, dot_mm, style), section::section(part, dot_mm, style));
    let shift = drawing.bounds().x1 + GAP_DOTS * dot_mm - section.bounds().x0;
    drawing.append(section, 1.0, Vec2::new(shift, 0.0));
    drawing
}

/// Over the flanges, the hub or the teeth, whichever is largest.
fn largest_radius_mm(part: &WheelPart) -> f64 {
    part.outer_tiers().iter().flat_map(|tier| tier.radii_mm).fold(0.0, f64::max)
}
