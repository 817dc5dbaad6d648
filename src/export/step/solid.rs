//! Solids whose faces are all level or upright: planes, and cylinders along z.
//!
//! An outline has the solid on its left, so one round the solid runs counter-clockwise and one round a hole clockwise.

use super::entities::{Entities, Id, flag, list, real};
use crate::geometry::{Bend, Corner, Outline, Point, unit};

const X: [f64; 3] = [1.0, 0.0, 0.0];
pub const Z: [f64; 3] = [0.0, 0.0, 1.0];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Facing {
    Up,
    Down,
}

pub struct Solid<'a> {
    entities: &'a mut Entities,
    faces: Vec<Id>,
}

/// An edge, and whether a face's boundary runs the way that it does.
#[derive(Clone, Copy)]
struct Stroke(Id, bool);

impl Stroke {
    fn back(self) -> Self {
        Self(self.0, !self.1)
    }
}

fn at_height(point: Point, z: f64) -> [f64; 3] {
    [point.x, point.y, z]
}

impl<'a> Solid<'a> {
    pub fn new(entities: &'a mut Entities) -> Self {
        Self { entities, faces: Vec::new() }
    }

    fn vertex(&mut self, at: [f64; 3]) -> Id {
        let point = self.entities.point(at);
        self.entities.add(format!("VERTEX_POINT('',{point})"))
    }

    fn edge(&mut self, ends: [[f64; 3]; 2], curve: String) -> Id {
        let ([from, to], curve) = (ends.map(|end| self.vertex(end)), self.entities.add(curve));
        self.entities.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
    }

    /// Either way between two points gives the same edge.
    fn line(&mut self, from: [f64; 3], to: [f64; 3]) -> Stroke {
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
        let ends = [from.at, to].map(|end| at_height(end, z));
        let Some(Bend { centre, radius, sweep }) = from.bend else { return self.line(ends[0], ends[1]) };
        let frame = self.entities.frame(at_height(centre, z), Z, X);
        let ends = if sweep > 0.0 { ends } else { [ends[1], ends[0]] };
        Stroke(self.edge(ends, format!("CIRCLE('',{frame},{})", real(radius))), sweep > 0.0)
    }

    /// The first boundary is the outer one.
    fn face(&mut self, boundaries: Vec<Vec<Stroke>>, surface: String, faces_outwards: bool) {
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
    pub fn wall(&mut self, outline: &Outline, [low, high]: [f64; 2]) {
        for (from, to) in outline.pieces() {
            let strokes = vec![
                self.level(from, to, low),
                self.line(at_height(to, low), at_height(to, high)),
                self.level(from, to, high).back(),
                self.line(at_height(from.at, high), at_height(from.at, low)),
            ];
            if let Some(Bend { centre, radius, sweep }) = from.bend {
                let frame = self.entities.frame(at_height(centre, low), Z, X);
                self.face(
                    vec![strokes],
                    format!("CYLINDRICAL_SURFACE('',{frame},{})", real(radius)),
                    sweep > 0.0,
                );
            } else {
                let way = unit(to - from.at);
                let frame = self.entities.frame(at_height(from.at, low), [way.y, -way.x, 0.0], Z);
                self.face(vec![strokes], format!("PLANE('',{frame})"), true);
            }
        }
    }

    /// A level face within the first outline, less the holes that the others make.
    pub fn lid(&mut self, outlines: &[Outline], z: f64, facing: Facing) {
        let boundary = |outline: &Outline| {
            let outline = if facing == Facing::Up { outline.clone() } else { outline.reversed() };
            outline.pieces().map(|(from, to)| self.level(from, to, z)).collect()
        };
        let boundaries = outlines.iter().map(boundary).collect();
        let frame = self.entities.frame([0.0, 0.0, z], Z, X);
        self.face(boundaries, format!("PLANE('',{frame})"), facing == Facing::Up);
    }

    pub fn finish(self, quoted_name: &str) -> Id {
        let shell = self.entities.add(format!("CLOSED_SHELL('',{})", list(self.faces)));
        self.entities.add(format!("MANIFOLD_SOLID_BREP({quoted_name},{shell})"))
    }
}
