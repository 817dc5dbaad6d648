//! Lines and arcs end to end, as CAD programs take them.

use std::f64::consts::{PI, TAU};

use super::{Circle, Path, Point, Vec2, rotate};

/// A straight piece or an arc that is shorter than this is left out, in mm.
const LEAST_MM: f64 = 1e-6;

/// A point, and the way from it to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub at: Point,
    /// `None`: straight on.
    pub bend: Option<Bend>,
}

/// In what is written to a CAD file, at most half a turn. A positive `sweep` runs counter-clockwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bend {
    pub centre: Point,
    pub radius: f64,
    pub sweep: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outline {
    pub corners: Vec<Corner>,
    pub is_closed: bool,
}

impl Corner {
    /// Turned about the origin by the angle of a unit vector.
    pub fn turned(self, direction: Vec2) -> Self {
        let turn = |point: Point| turned_by(point.to_vec2(), direction).to_point();
        Self { at: turn(self.at), bend: self.bend.map(|bend| Bend { centre: turn(bend.centre), ..bend }) }
    }
}

impl Outline {
    /// Counter-clockwise, in two halves.
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::circle_from(centre, Vec2::new(1.0, 0.0), radius)
    }

    /// [`Self::circle`], whose halves meet in the direction of a unit vector and opposite it.
    pub fn circle_from(centre: Point, direction: Vec2, radius: f64) -> Self {
        let half = |way: f64| Corner {
            at: centre + direction * way * radius,
            bend: Some(Bend { centre, radius, sweep: PI }),
        };
        Self { corners: vec![half(1.0), half(-1.0)], is_closed: true }
    }

    /// A belt's line at `offset` from its pitch line towards its back. It runs clockwise, or from left to right.
    /// `None` where a wheel is too small for that.
    pub fn along(path: &Path, circles: &[Circle], offset: f64) -> Option<Self> {
        let straight = |at| Corner { at, bend: None };
        let clamp = |end: usize| {
            path.clamps.map(|ends| straight(ends[end] + path.spans[circles.len() - 1].outward() * offset))
        };
        let mut corners = Vec::from_iter(clamp(0));
        for (wheel, circle) in circles.iter().enumerate() {
            let (sign, (arriving, leaving)) = (circle.side.sign(), path.spans_at(wheel));
            let radius = Some(circle.radius + sign * offset).filter(|&radius| radius > LEAST_MM)?;
            let parts = if radius * path.wraps[wheel] < LEAST_MM {
                0
            } else {
                (path.wraps[wheel] / PI - 1e-9).ceil() as u8
            };
            let bend = Bend {
                centre: circle.centre,
                radius,
                sweep: -sign * path.wraps[wheel] / f64::from(parts.max(1)),
            };
            let arm = |part: u8| rotate(arriving.outward() * sign * radius, bend.sweep * f64::from(part));
            corners.extend((0..parts).map(|part| Corner { at: circle.centre + arm(part), bend: Some(bend) }));
            corners.push(straight(leaving.start + leaving.outward() * offset));
        }
        corners.extend(clamp(1));
        Some(Self { corners, is_closed: path.clamps.is_none() })
    }

    /// The edges of a belt's body between two offsets, with the body on their left: the outer one first, and for a
    /// closed belt then the inner.
    pub fn of_belt(path: &Path, circles: &[Circle], [inner, outer]: [f64; 2]) -> Option<Vec<Self>> {
        let (inner, outer) =
            (Self::along(path, circles, inner)?, Self::along(path, circles, outer)?.reversed());
        Some(if inner.is_closed {
            vec![outer, inner]
        } else {
            vec![Self { corners: [inner.corners, outer.corners].concat(), is_closed: true }]
        })
    }

    /// Each corner with the next one's place.
    pub fn pieces(&self) -> impl DoubleEndedIterator<Item = (Corner, Point)> {
        let count = self.corners.len();
        (0..count - usize::from(!self.is_closed))
            .map(move |i| (self.corners[i], self.corners[(i + 1) % count].at))
    }

    /// A polygon whose sides stray from it by at most `tolerance`.
    pub fn flattened(&self, tolerance: f64) -> Vec<Point> {
        let mut points = Vec::new();
        for (from, _) in self.pieces() {
            points.push(from.at);
            if let Some(Bend { centre, radius, sweep }) = from.bend {
                points
                    .extend(arc_points(centre, radius, (from.at - centre).atan2(), sweep, tolerance).skip(1));
                points.pop();
            }
        }
        points.extend(self.corners.last().filter(|_| !self.is_closed).map(|end| end.at));
        points
    }

    pub fn reversed(&self) -> Self {
        let back = |(from, to): (Corner, Point)| Corner {
            at: to,
            bend: from.bend.map(|bend| Bend { sweep: -bend.sweep, ..bend }),
        };
        let end = (!self.is_closed).then(|| Corner { at: self.corners[0].at, bend: None });
        Self { corners: self.pieces().rev().map(back).chain(end).collect(), is_closed: self.is_closed }
    }
}

/// Points along an arc, both ends included, whose chords stray from it by at most `tolerance`.
pub fn arc_points(
    centre: Point,
    radius: f64,
    start: f64,
    sweep: f64,
    tolerance: f64,
) -> impl Iterator<Item = Point> {
    let step = (8.0 * tolerance / radius.max(tolerance)).sqrt().min(TAU / 12.0);
    let count = ((sweep.abs() / step).ceil() as usize).clamp(1, 4000);
    let turn = Vec2::from_angle(sweep / count as f64);
    let turned = move |way: &Vec2| Some(turned_by(*way, turn));
    let directions = std::iter::successors(Some(Vec2::from_angle(start)), turned).take(count + 1);
    directions.map(move |direction| centre + direction * radius)
}

/// `vector` turned by the angle of `direction`, a unit vector. That spares a sine and a cosine.
pub fn turned_by(vector: Vec2, direction: Vec2) -> Vec2 {
    direction * vector.x + direction.turn_90() * vector.y
}
