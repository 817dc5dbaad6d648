//! Endless lines and circles with a direction of travel, and the roundings between them.

use super::{Bend, Corner, Point, Vec2, norm, unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Curve {
    /// `way` is a unit vector.
    Line { through: Point, way: Vec2 },
    /// A positive radius runs counter-clockwise, so that the centre is on its left.
    Circle { centre: Point, radius: f64 },
}

impl Curve {
    /// The curve that keeps `distance` to its left.
    fn shifted(self, distance: f64) -> Self {
        match self {
            Self::Line { through, way } => Self::Line { through: through + way.turn_90() * distance, way },
            Self::Circle { centre, radius } => Self::Circle { centre, radius: radius - distance },
        }
    }

    /// Where a circle crosses another curve.
    fn crossings(self, other: Self) -> Option<[Point; 2]> {
        let (foot, way, centre, radius) = match (self, other) {
            (Self::Line { through, way }, Self::Circle { centre, radius })
            | (Self::Circle { centre, radius }, Self::Line { through, way }) => {
                (through + way * way.dot(centre - through), way, centre, radius)
            }
            (Self::Circle { centre, radius }, Self::Circle { centre: far, radius: far_radius }) => {
                let (apart, towards) = (norm(far - centre), unit(far - centre));
                let along = (apart * apart + radius * radius - far_radius * far_radius) / (2.0 * apart);
                (centre + towards * along, towards.turn_90(), centre, radius)
            }
            (Self::Line { .. }, Self::Line { .. }) => return None,
        };
        let half = (radius * radius - (foot - centre).hypot2()).sqrt();
        half.is_finite().then(|| [foot + way * half, foot - way * half])
    }

    /// The circle of a signed `radius` that leads from this curve onto the next. Of two, it is the one nearer to `near`.
    pub fn rounding(self, next: Self, radius: f64, near: Point) -> Option<Self> {
        let [a, b] = self.shifted(radius).crossings(next.shifted(radius))?;
        Some(Self::Circle { centre: if a.distance(near) < b.distance(near) { a } else { b }, radius })
    }

    /// Where it touches the next curve, to which it must be tangent.
    pub fn joint(self, next: Self) -> Point {
        match (self, next) {
            (Self::Line { through, way }, Self::Circle { centre, .. })
            | (Self::Circle { centre, .. }, Self::Line { through, way }) => {
                through + way * way.dot(centre - through)
            }
            (Self::Circle { centre, radius }, Self::Circle { centre: far, radius: far_radius }) => {
                centre - (far - centre) * (radius / (far_radius - radius))
            }
            (Self::Line { .. }, Self::Line { through, .. }) => through,
        }
    }

    /// The piece between two of its points, the short way, and its length. That is negative where `to` lies behind `from`.
    pub fn piece(self, from: Point, to: Point) -> (Corner, f64) {
        match self {
            Self::Line { way, .. } => (Corner { at: from, bend: None }, way.dot(to - from)),
            Self::Circle { centre, radius } => {
                let [a, b] = [from - centre, to - centre];
                let sweep = a.cross(b).atan2(a.dot(b));
                (
                    Corner { at: from, bend: Some(Bend { centre, radius: radius.abs(), sweep }) },
                    sweep * radius,
                )
            }
        }
    }
}
