//! The path of a belt round circles. It knows no belts.
//!
//! Lengths are in mm and angles in radians. x runs right, y up, and angles count counter-clockwise
//! from +x. Circles are listed clockwise round the loop, and span i runs from circle i to the next.
//! Everything is exact tangents and arcs, for two circles as for thirty.

mod area;
mod contour;
mod curve;
mod outline;
mod path;
mod polygon;
mod region;
mod take_up;
#[cfg(test)]
pub mod tests;

pub use area::{Area, Capsule, Gap, Keep, encloses};
pub use contour::{Grid, joined};
pub use curve::Curve;
pub use kurbo::{Affine, Point, Rect, Vec2};
pub use outline::{Bend, Corner, Outline, arc_points, turned_by};
pub use path::{Fault, Path, Span, distance_to_segment, two_circle_centres, two_circle_length};
pub use polygon::{MAX_CORNERS, Polygon};
pub use region::{Region, Triangles};
use serde::{Deserialize, Serialize};
pub use take_up::{Guide, Track};

/// Where a wheel lies: within the belt's loop, or against its back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    /// On the teeth.
    #[default]
    Inside,
    /// On the back.
    Outside,
}

impl Side {
    /// The other side if `is_flipped`, and else this one.
    pub(crate) fn flipped_if(self, is_flipped: bool) -> Self {
        if (self == Self::Inside) != is_flipped { Self::Inside } else { Self::Outside }
    }

    /// +1 where the path turns clockwise round the wheel.
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Inside => 1.0,
            Self::Outside => -1.0,
        }
    }
}

/// The circle that the belt's pitch line follows round one wheel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    pub centre: Point,
    pub radius: f64,
    pub side: Side,
}

/// Quicker than `hypot`, whose care for overflow our sizes never need.
pub fn norm(vector: Vec2) -> f64 {
    vector.hypot2().sqrt()
}

pub fn rotate(vector: Vec2, angle: f64) -> Vec2 {
    let (sin, cos) = angle.sin_cos();
    Vec2::new(vector.x * cos - vector.y * sin, vector.x * sin + vector.y * cos)
}

/// The direction of `vector`; +x where it has none.
pub fn unit(vector: Vec2) -> Vec2 {
    let length = norm(vector);
    if length > 1e-12 { vector / length } else { Vec2::new(1.0, 0.0) }
}

/// The box round some points.
pub fn bounds_of(points: impl IntoIterator<Item = Point>) -> Rect {
    points
        .into_iter()
        .map(|point| Rect::from_points(point, point))
        .reduce(|a, b| a.union(b))
        .unwrap_or_default()
}
