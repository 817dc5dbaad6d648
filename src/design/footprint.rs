//! The obstacles that a drive must keep clear of, and the enclosure that it must stay within.

use serde::{Deserialize, Serialize};

use super::{Design, limits};
use crate::geometry::{Area, Keep, Point, Polygon, Rect, Vec2};

/// The clearance where a design states none.
pub const USUAL_CLEARANCE_MM: f64 = 5.0;

/// The shape of an obstacle or of the enclosure, in the plane of the belt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Footprint {
    /// About the centre (`x_mm`, `y_mm`).
    Circle { x_mm: f64, y_mm: f64, diameter_mm: f64 },
    /// About the centre (`x_mm`, `y_mm`), with its sides along the axes.
    Rectangle { x_mm: f64, y_mm: f64, width_mm: f64, height_mm: f64 },
    /// Its sides must not cross. Make one from a `Vec` of `(x, y)`, with `into`.
    Polygon(Polygon),
}

/// One of a design's footprints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Barrier {
    /// Counted from 0.
    Obstacle(usize),
    Enclosure,
}

impl Barrier {
    pub fn keep(self) -> Keep {
        if self == Self::Enclosure { Keep::Inside } else { Keep::Outside }
    }

    /// "obstacle 2" or "the enclosure"
    pub fn name(self) -> String {
        match self {
            Self::Obstacle(index) => format!("obstacle {}", index + 1),
            Self::Enclosure => "the enclosure".into(),
        }
    }
}

impl Footprint {
    pub(crate) fn area(&self) -> Area<'_> {
        match self {
            &Self::Circle { x_mm, y_mm, diameter_mm } => {
                Area::Disc { centre: Point::new(x_mm, y_mm), radius: diameter_mm / 2.0 }
            }
            &Self::Rectangle { x_mm, y_mm, width_mm, height_mm } => {
                Area::Rectangle(Rect::from_center_size((x_mm, y_mm), (width_mm, height_mm)))
            }
            Self::Polygon(polygon) => Area::Polygon(polygon),
        }
    }

    /// The middle of the box round it.
    pub(crate) fn centre(&self) -> Point {
        match *self {
            Self::Circle { x_mm, y_mm, .. } | Self::Rectangle { x_mm, y_mm, .. } => Point::new(x_mm, y_mm),
            Self::Polygon(ref polygon) => polygon.bounds().center(),
        }
    }

    pub(crate) fn corner_count(&self) -> usize {
        self.area().with_corners(<[Point]>::len)
    }

    pub(crate) fn moved(&self, by: Vec2) -> Self {
        let mut moved = self.clone();
        match &mut moved {
            Self::Circle { x_mm, y_mm, .. } | Self::Rectangle { x_mm, y_mm, .. } => {
                (*x_mm, *y_mm) = tidy(self.centre() + by).into()
            }
            Self::Polygon(polygon) => {
                *polygon = Polygon::new(polygon.corners().iter().map(|&corner| tidy(corner + by)).collect())
            }
        }
        moved
    }

    /// The points that change its shape when they are dragged: its corners, or one point on a circle.
    pub(crate) fn handles(&self) -> Vec<Point> {
        match self.area() {
            Area::Disc { centre, radius } => vec![centre + Vec2::new(radius, 0.0)],
            area => area.with_corners(<[Point]>::to_vec),
        }
    }

    /// With one of its [handles](Self::handles) at another point. A rectangle keeps the opposite corner.
    pub(crate) fn with_handle_at(&self, handle: usize, to: Point) -> Self {
        let mut handles = self.handles();
        match *self {
            Self::Circle { .. } => Self::circle(self.centre(), to),
            Self::Rectangle { .. } => Self::rectangle(handles[(handle + 2) % 4], to),
            Self::Polygon(_) => {
                handles[handle] = to;
                Self::Polygon(Polygon::new(handles))
            }
        }
    }

    pub(crate) fn circle(centre: Point, through: Point) -> Self {
        let diameter_mm = limits::FOOTPRINT.clamp((200.0 * centre.distance(through)).round() / 100.0);
        Self::Circle { x_mm: centre.x, y_mm: centre.y, diameter_mm }
    }

    /// Between two opposite corners.
    pub(crate) fn rectangle(a: Point, b: Point) -> Self {
        let (Point { x: x_mm, y: y_mm }, size) = (tidy(a.midpoint(b)), tidy((b - a).to_point()));
        let [width_mm, height_mm] = [size.x, size.y].map(|mm| limits::FOOTPRINT.clamp(mm.abs()));
        Self::Rectangle { x_mm, y_mm, width_mm, height_mm }
    }
}

/// Without the last digits that adding leaves.
fn tidy(point: Point) -> Point {
    ((point.to_vec2() * 1e6).round() / 1e6).to_point()
}

impl Design {
    /// The obstacles, and then any enclosure.
    pub(crate) fn barriers(&self) -> impl Iterator<Item = (Barrier, &Footprint)> + Clone {
        let obstacles =
            self.obstacles.iter().enumerate().map(|(index, shape)| (Barrier::Obstacle(index), shape));
        obstacles.chain(self.enclosure.iter().map(|shape| (Barrier::Enclosure, shape)))
    }

    pub(crate) fn has_barriers(&self) -> bool {
        self.barriers().next().is_some()
    }

    pub(crate) fn footprint(&self, barrier: Barrier) -> Option<&Footprint> {
        match barrier {
            Barrier::Obstacle(index) => self.obstacles.get(index),
            Barrier::Enclosure => self.enclosure.as_ref(),
        }
    }

    pub(crate) fn required_clearance_mm(&self) -> f64 {
        self.clearance_mm.unwrap_or(USUAL_CLEARANCE_MM)
    }
}
