//! A closed ring of corners, with what is worked out about it once.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Point, Rect, area::nearest_between, bounds_of};

/// A polygon with more corners is not searched for crossings, which would take long. No design may hold one.
pub const MAX_CORNERS: usize = 2000;

/// The corners of a closed outline, in mm. They may run either way round.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<(f64, f64)>", into = "Vec<(f64, f64)>")]
pub struct Polygon {
    corners: Arc<[Point]>,
    bounds: Rect,
    /// Two sides that cross or touch. Side i leaves corner i.
    crossing: Option<[usize; 2]>,
}

impl Polygon {
    /// A corner that repeats the one before it is left out, as is a last one that repeats the first.
    pub(crate) fn new(mut corners: Vec<Point>) -> Self {
        corners.dedup();
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        let crossing = (3..=MAX_CORNERS).contains(&corners.len()).then(|| first_crossing(&corners)).flatten();
        Self { bounds: bounds_of(corners.iter().copied()), corners: corners.into(), crossing }
    }

    pub(crate) fn corners(&self) -> &[Point] {
        &self.corners
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.bounds
    }

    pub(crate) fn crossing(&self) -> Option<[usize; 2]> {
        self.crossing
    }
}

fn first_crossing(corners: &[Point]) -> Option<[usize; 2]> {
    let count = corners.len();
    let side = |index: usize| [corners[index], corners[(index + 1) % count]];
    let boxes: Vec<Rect> = (0..count).map(|index| bounds_of(side(index))).collect();
    let meet = |a: usize, b: usize| {
        let (ours, theirs) = (side(a), side(b));
        if b == a + 1 || (a == 0 && b + 1 == count) {
            // Neighbours share a corner, and overlap only where one runs back along the other.
            let (first, second) = (ours[1] - ours[0], theirs[1] - theirs[0]);
            return first.cross(second).abs() < 1e-9 && first.dot(second) < 0.0;
        }
        let [on_ours, on_theirs] = nearest_between(ours, theirs);
        on_ours.distance_squared(on_theirs) < 1e-18
    };
    (0..count)
        .find_map(|a| (a + 1..count).find(|&b| boxes[a].overlaps(boxes[b]) && meet(a, b)).map(|b| [a, b]))
}

impl From<Vec<(f64, f64)>> for Polygon {
    fn from(corners: Vec<(f64, f64)>) -> Self {
        Self::new(corners.into_iter().map(Point::from).collect())
    }
}

impl From<Polygon> for Vec<(f64, f64)> {
    fn from(polygon: Polygon) -> Self {
        polygon.corners.iter().map(|&corner| corner.into()).collect()
    }
}
