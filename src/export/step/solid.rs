//! Solids of level planes, upright walls, cones about z, and radial holes.
//!
//! An outline has the solid on its left, so one round the solid runs counter-clockwise and one round a hole clockwise.

use super::entities::{Entities, Id, flag, list, real};
use crate::geometry::{Bend, Corner, Outline, Point, Vec2, unit};
use crate::making::Facing;

const X: [f64; 3] = [1.0, 0.0, 0.0];
pub const Z: [f64; 3] = [0.0, 0.0, 1.0];

pub struct Solid<'a> {
    pub(super) entities: &'a mut Entities,
    faces: Vec<Id>,
    /// Everything that is added is moved by this.
    pub shift: Vec2,
    /// And raised by this.
    pub lift_mm: f64,
}

/// An edge, and whether a face's boundary runs the way that it does.
#[derive(Clone, Copy)]
pub(super) struct Stroke(pub Id, pub bool);

impl Stroke {
    pub fn back(self) -> Self {
        Self(self.0, !self.1)
    }
}

impl<'a> Solid<'a> {
    pub fn new(entities: &'a mut Entities) -> Self {
        Self { entities, faces: Vec::new(), shift: Vec2::ZERO, lift_mm: 0.0 }
    }

    pub(super) fn at_height(&self, point: Point, z: f64) -> [f64; 3] {
        [point.x + self.shift.x, point.y + self.shift.y, z + self.lift_mm]
    }

    fn vertex(&mut self, at: [f64; 3]) -> Id {
        let point = self.entities.point(at);
        self.entities.add(format!("VERTEX_POINT('',{point})"))
    }

    pub(super) fn edge(&mut self, ends: [[f64; 3]; 2], curve: String) -> Id {
        let ([from, to], curve) = (ends.map(|end| self.vertex(end)), self.entities.add(curve));
        self.entities.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
    }

    /// Either way between two points gives the same edge.
    pub(super) fn line(&mut self, from: [f64; 3], to: [f64; 3]) -> Stroke {
        if to < from {
            return self.line(to, from).back();
        }
        let way = [0, 1, 2].map(|axis| to[axis] - from[axis]);
        let length = way.iter().map(|part| part * part).sum::<f64>().sqrt();
        let (start, direction) =
            (self.entities.point(from), self.entities.direction(way.map(|part| part / length)));
        let vector = self.entities.add(format!("VECTOR('',{direction},1.)"));
        Stroke(self.edge([from, to], format!("LINE('',{start},{vector})")), true)
    }

    /// An arc's edge always runs counter-clockwise.
    fn level(&mut self, from: Corner, to: Point, z: f64) -> Stroke {
        let ends = [from.at, to].map(|end| self.at_height(end, z));
        let Some(Bend { centre, radius, sweep }) = from.bend else { return self.line(ends[0], ends[1]) };
        let frame = self.entities.frame(self.at_height(centre, z), Z, X);
        let ends = if sweep > 0.0 { ends } else { [ends[1], ends[0]] };
        Stroke(self.edge(ends, format!("CIRCLE('',{frame},{})", real(radius))), sweep > 0.0)
    }

    /// The first boundary is the outer one.
    pub(super) fn face(&mut self, boundaries: Vec<Vec<Stroke>>, surface: String, faces_outwards: bool) {
        let mut bounds = Vec::new();
        for (index, strokes) in boundaries.into_iter().enumerate() {
            let oriented = |Stroke(edge, forward)| {
                self.entities.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(forward)))
            };
            let edges = list(strokes.into_iter().map(oriented));
            let ring = self.entities.add(format!("EDGE_LOOP('',{edges})"));
            let kind = if index == 0 { "FACE_OUTER_BOUND" } else { "FACE_BOUND" };
            bounds.push(self.entities.add(format!("{kind}('',{ring},.T.)")));
        }
        let surface = self.entities.add(surface);
        self.faces.push(self.entities.add(format!(
            "ADVANCED_FACE('',{},{surface},{})",
            list(bounds),
            flag(faces_outwards)
        )));
    }

    /// The upright faces along an outline.
    pub fn wall(&mut self, outline: &Outline, heights: [f64; 2]) {
        outline.pieces().for_each(|piece| self.wall_piece([piece; 2], heights, Vec::new()));
    }

    /// The face from a piece of a lower outline to the like piece of an upper one, less the `holes`.
    pub(super) fn wall_piece(
        &mut self,
        [lower, upper]: [(Corner, Point); 2],
        [low, high]: [f64; 2],
        holes: Vec<Vec<Stroke>>,
    ) {
        let edge = vec![
            self.level(lower.0, lower.1, low),
            self.line(self.at_height(lower.1, low), self.at_height(upper.1, high)),
            self.level(upper.0, upper.1, high).back(),
            self.line(self.at_height(upper.0.at, high), self.at_height(lower.0.at, low)),
        ];
        let boundaries = [vec![edge], holes].concat();
        let Some((below, above)) = lower.0.bend.zip(upper.0.bend) else {
            let way = unit(lower.1 - lower.0.at);
            let frame = self.entities.frame(self.at_height(lower.0.at, low), [way.y, -way.x, 0.0], Z);
            return self.face(boundaries, format!("PLANE('',{frame})"), true);
        };
        // A cone's axis points to its wide end.
        let growth = above.radius - below.radius;
        let (narrow, z, axis) = if growth < 0.0 { (above, high, [0.0, 0.0, -1.0]) } else { (below, low, Z) };
        let (frame, radius) =
            (self.entities.frame(self.at_height(narrow.centre, z), axis, X), real(narrow.radius));
        let surface = if growth == 0.0 {
            format!("CYLINDRICAL_SURFACE('',{frame},{radius})")
        } else {
            format!("CONICAL_SURFACE('',{frame},{radius},{})", real(growth.abs().atan2(high - low)))
        };
        self.face(boundaries, surface, below.sweep > 0.0);
    }

    /// A level face within the first outline, less the holes that the others make.
    pub fn lid(&mut self, outlines: &[Outline], z: f64, facing: Facing) {
        let boundary = |outline: &Outline| {
            let outline = if facing == Facing::Up { outline.clone() } else { outline.reversed() };
            outline.pieces().map(|(from, to)| self.level(from, to, z)).collect()
        };
        let boundaries = outlines.iter().map(boundary).collect();
        let frame = self.entities.frame([0.0, 0.0, z + self.lift_mm], Z, X);
        self.face(boundaries, format!("PLANE('',{frame})"), facing == Facing::Up);
    }

    pub fn finish(self, quoted_name: &str) -> Id {
        let shell = self.entities.add(format!("CLOSED_SHELL('',{})", list(self.faces)));
        self.entities.add(format!("MANIFOLD_SOLID_BREP({quoted_name},{shell})"))
    }
}
