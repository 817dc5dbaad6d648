//! A wheel with its grooves, bore and screw holes.

use std::f64::consts::PI;

use super::entities::{list, real};
use super::solid::{Solid, Stroke};
use crate::geometry::{Corner, Point};
use crate::making::{Face, ScrewHole, WheelPart};

/// Half of the edge where a hole meets a cylinder is a spline of so many cubic pieces. It strays by under 0.00002 mm.
const SPLINE_PIECES: u32 = 16;

/// Where a screw hole meets a wall. Its angle counts from the level, counter-clockwise as seen from outside.
#[derive(Clone, Copy)]
struct Mouth {
    hole: ScrewHole,
    /// The piece of the wall's outline that it lies in.
    wall: Corner,
}

impl Mouth {
    fn point(self, solid: &Solid, angle: f64) -> [f64; 3] {
        let ScrewHole { way, height, radius } = self.hole;
        let aside = radius * angle.cos();
        let along = self
            .wall
            .bend
            .map_or(way.dot(self.wall.at.to_vec2()), |bend| (bend.radius.powi(2) - aside * aside).sqrt());
        solid.at_height((way * along + way.turn_90() * aside).to_point(), height + radius * angle.sin())
    }

    /// The edges of its upper half and of its lower one.
    fn edges(self, solid: &mut Solid) -> [Stroke; 2] {
        let ends = [0.0, PI].map(|angle| self.point(solid, angle));
        [0, 1].map(|half| {
            let curve = if self.wall.bend.is_some() {
                self.spline(solid, half as f64 * PI)
            } else {
                self.circle(solid)
            };
            Stroke(solid.edge([ends[half], ends[1 - half]], curve), true)
        })
    }

    fn circle(self, solid: &mut Solid) -> String {
        let ScrewHole { way, height, radius } = self.hole;
        let centre = solid.at_height((way * way.dot(self.wall.at.to_vec2())).to_point(), height);
        let frame = solid.entities.frame(centre, [way.x, way.y, 0.0], [-way.y, way.x, 0.0]);
        format!("CIRCLE('',{frame},{})", real(radius))
    }

    fn spline(self, solid: &mut Solid, from_angle: f64) -> String {
        const NUDGE: f64 = 1e-5;
        let step = PI / f64::from(SPLINE_PIECES);
        let mut points = Vec::new();
        for knot in 0..=SPLINE_PIECES {
            let angle = from_angle + step * f64::from(knot);
            let [before, at, after] = [-NUDGE, 0.0, NUDGE].map(|by| self.point(solid, angle + by));
            let handle = |side: f64| {
                [0, 1, 2].map(|axis| at[axis] + side * (after[axis] - before[axis]) / NUDGE * step / 6.0)
            };
            points.extend([handle(-1.0), at, handle(1.0)]);
        }
        let points: Vec<_> =
            points[1..points.len() - 1].iter().map(|&point| solid.entities.point(point)).collect();
        let repeats = (0..=SPLINE_PIECES).map(|knot| if knot % SPLINE_PIECES == 0 { 4 } else { 3 });
        format!(
            "B_SPLINE_CURVE_WITH_KNOTS('',3,{},.UNSPECIFIED.,.F.,.F.,{},{},.UNSPECIFIED.)",
            list(points),
            list(repeats),
            list((0..=SPLINE_PIECES).map(|knot| real(knot.into())))
        )
    }
}

pub(super) fn model(solid: &mut Solid, part: &WheelPart) {
    let holes = part.screw_holes();
    // For each hole, its mouth in the hub's outside and then that in the bore.
    let mut mouths = vec![Vec::new(); holes.len()];
    for face in part.faces() {
        match face {
            Face::Lid { outlines, height, facing } => solid.lid(&outlines, height, facing),
            Face::Wall { outlines: [lower, upper], heights, is_bore } => {
                for (piece @ (wall, to), above) in lower.pieces().zip(upper.pieces()) {
                    let mut openings = Vec::new();
                    for (&hole, mouths) in holes
                        .iter()
                        .zip(&mut mouths)
                        .filter(|(hole, _)| hole.pierces(wall.at, to, heights, is_bore))
                    {
                        let [top, bottom] = mouths.push_mut(Mouth { hole, wall }).edges(solid);
                        openings.push(if is_bore {
                            vec![top, bottom]
                        } else {
                            vec![bottom.back(), top.back()]
                        });
                    }
                    solid.wall_piece([piece, above], heights, openings);
                }
            }
        }
    }
    for mouths in mouths {
        if let [outer, inner] = mouths[..] {
            tube(solid, outer, inner);
        }
    }
}

/// The two halves of a hole's own wall.
fn tube(solid: &mut Solid, outer: Mouth, inner: Mouth) {
    let ScrewHole { way, height, radius } = outer.hole;
    let inwards = [0.0, PI].map(|angle| solid.line(outer.point(solid, angle), inner.point(solid, angle)));
    let (outside, inside) = (outer.edges(solid), inner.edges(solid));
    let frame =
        solid.entities.frame(solid.at_height(Point::ZERO, height), [way.x, way.y, 0.0], [-way.y, way.x, 0.0]);
    for half in 0..2 {
        let edge = vec![outside[half], inwards[1 - half], inside[half].back(), inwards[half].back()];
        solid.face(vec![edge], format!("CYLINDRICAL_SURFACE('',{frame},{})", real(radius)), false);
    }
}
