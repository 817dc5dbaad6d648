//! A part as a binary STL: a closed mesh in mm, in which neighbouring faces share their corners.

use std::f64::consts::{PI, TAU};

use crate::geometry::{Outline, Point, Region, Vec2};
use crate::making::{Face, Facing, ScrewHole, WheelPart};

/// How far a facet may stray from the true surface.
const TOLERANCE_MM: f64 = 0.003;
/// The least number of facets round a circle, and those across a screw hole.
const ROUND_FACETS: u32 = 180;
const HOLE_FACETS: u32 = 16;
/// Two corners of a circle are at least this angle apart.
const LEAST_ANGLE: f64 = 1e-3;
const HEADER_BYTES: usize = 80;

type Vertex = [f64; 3];

/// An upright line of a wall, and the heights between which a screw hole opens it.
#[derive(Clone, Copy)]
struct Column {
    foot: Point,
    head: Point,
    gap: Option<Gap>,
}

#[derive(Clone, Copy)]
struct Gap {
    hole: usize,
    heights: [f64; 2],
}

/// Where a hole opens in a wall: the foot of each column, and the heights between which it is open.
type Mouth = Vec<(Point, [f64; 2])>;

struct Mesher {
    holes: Vec<ScrewHole>,
    /// Every circle about the axis has its corners at these angles, so that any two can be joined.
    angles: Vec<f64>,
    triangles: Vec<[Vertex; 3]>,
    /// For each hole, the columns that it opens in the hub's outside and in the bore.
    mouths: Vec<[Mouth; 2]>,
}

fn at(point: Point, z: f64) -> Vertex {
    [point.x, point.y, z]
}

/// The places across a hole, from one side to the other, which crowd towards its sides.
fn across(hole: ScrewHole) -> impl Iterator<Item = f64> {
    (0..=HOLE_FACETS).map(move |step| hole.radius * (PI * f64::from(step) / f64::from(HOLE_FACETS)).cos())
}

impl Mesher {
    fn new(part: &WheelPart) -> Self {
        let holes = part.screw_holes();
        let pierced =
            [part.outer_tiers(), part.inner_tiers()].map(|tiers| tiers[tiers.len() - 1].radii_mm[1]);
        let of_holes = holes.iter().flat_map(|&hole| {
            pierced.into_iter().flat_map(move |radius| {
                across(hole).map(move |aside| hole.way.atan2() + (aside / radius).asin())
            })
        });
        let largest_mm = part.blank.envelope.rim.diameter_mm / 2.0;
        let count = ROUND_FACETS.max((TAU * (largest_mm / (80.0 * TOLERANCE_MM)).sqrt()) as u32);
        let even = (0..count).map(|step| TAU * f64::from(step) / f64::from(count));
        let mut angles: Vec<f64> = of_holes.chain(even).map(|angle| angle.rem_euclid(TAU)).collect();
        angles.sort_by(f64::total_cmp);
        angles.dedup_by(|next, kept| *next - *kept < LEAST_ANGLE);
        Self { mouths: vec![Default::default(); holes.len()], holes, angles, triangles: Vec::new() }
    }

    /// An outline gives the same corners whichever way it runs.
    fn corners(&self, outline: &Outline) -> Vec<Point> {
        if outline.corners.iter().filter_map(|corner| corner.bend).any(|bend| bend.centre != Point::ZERO) {
            return outline.flattened(TOLERANCE_MM);
        }
        let mut corners = Vec::new();
        for (from, to) in outline.pieces() {
            let mut inner: Vec<Point> = match from.bend {
                Some(bend) => {
                    let turn = |angle: f64| {
                        ((angle - from.at.to_vec2().atan2()) * bend.sweep.signum()).rem_euclid(TAU)
                    };
                    let margin = LEAST_ANGLE / 2.0;
                    let mut within: Vec<f64> = self
                        .angles
                        .iter()
                        .copied()
                        .filter(|&angle| (margin..bend.sweep.abs() - margin).contains(&turn(angle)))
                        .collect();
                    within.sort_by(|&a, &b| turn(a).total_cmp(&turn(b)));
                    within
                        .into_iter()
                        .map(|angle| (Vec2::from_angle(angle) * bend.radius).to_point())
                        .collect()
                }
                // Only the keyway's top is level, and a screw may stand on it.
                None if from.at.y == to.y => {
                    let on_key = self.holes.iter().filter(|hole| hole.way.y > 0.0);
                    on_key.flat_map(|&hole| across(hole)).map(|x| Point::new(x, to.y)).collect()
                }
                None => Vec::new(),
            };
            if from.bend.is_none() && to.x > from.at.x {
                inner.reverse();
            }
            corners.push(from.at);
            corners.extend(inner);
        }
        corners
    }

    /// The grooves are cut into corners in one direction only, since rounding would make the other's differ.
    fn ring(&self, outline: &Outline, is_clockwise: bool) -> Vec<Point> {
        if !is_clockwise {
            return self.corners(outline);
        }
        let mut corners = self.corners(&outline.reversed());
        corners[1..].reverse();
        corners
    }

    /// Fills the band between two lines that run side by side. `rank` grows along both.
    fn zip(&mut self, left: &[Vertex], right: &[Vertex], rank: impl Fn(Vertex) -> f64) {
        let (mut i, mut j) = (0, 0);
        while i + 1 < left.len() || j + 1 < right.len() {
            if j + 1 == right.len() || (i + 1 < left.len() && rank(left[i + 1]) <= rank(right[j + 1])) {
                self.triangles.push([left[i], right[j], left[i + 1]]);
                i += 1;
            } else {
                self.triangles.push([left[i], right[j], right[j + 1]]);
                j += 1;
            }
        }
    }

    fn wall(&mut self, outlines: &[Outline; 2], [low, high]: [f64; 2], is_bore: bool) {
        let [feet, heads] = outlines.each_ref().map(|outline| self.ring(outline, is_bore));
        let mut columns: Vec<Column> =
            feet.into_iter().zip(heads).map(|(foot, head)| Column { foot, head, gap: None }).collect();
        for index in 0..self.holes.len() {
            if (low..high).contains(&self.holes[index].height) {
                self.open(&mut columns, index, is_bore);
            }
        }
        for (index, &left) in columns.iter().enumerate() {
            let right = columns[(index + 1) % columns.len()];
            let height = |vertex: Vertex| vertex[2];
            match left.gap.zip(right.gap).filter(|(a, b)| a.hole == b.hole) {
                Some((a, b)) => {
                    let under =
                        |column: Column, gap: Gap| [at(column.foot, low), at(column.foot, gap.heights[0])];
                    let over =
                        |column: Column, gap: Gap| [at(column.foot, gap.heights[1]), at(column.head, high)];
                    self.zip(&under(left, a), &under(right, b), height);
                    self.zip(&over(left, a), &over(right, b), height);
                }
                None => {
                    let whole = |column: Column| -> Vec<Vertex> {
                        let side_of_hole = column.gap.map(|gap| at(column.foot, gap.heights[0]));
                        [Some(at(column.foot, low)), side_of_hole, Some(at(column.head, high))]
                            .into_iter()
                            .flatten()
                            .collect()
                    };
                    self.zip(&whole(left), &whole(right), height);
                }
            }
        }
    }

    /// Opens the columns that a hole passes through. The outermost two only touch it.
    fn open(&mut self, columns: &mut [Column], index: usize, is_bore: bool) {
        let hole = self.holes[index];
        let aside = |column: &Column| hole.way.cross(column.foot.to_vec2());
        let is_met = |column: &&mut Column| {
            hole.way.dot(column.foot.to_vec2()) > 0.0 && aside(column).abs() <= 1.01 * hole.radius
        };
        let mut met: Vec<&mut Column> = columns.iter_mut().filter(is_met).collect();
        met.sort_by(|a, b| aside(a).total_cmp(&aside(b)));
        let last = met.len().saturating_sub(1);
        for (place, column) in met.into_iter().enumerate() {
            let half = (hole.radius.powi(2) - aside(column).powi(2)).max((0.05 * hole.radius).powi(2)).sqrt();
            let half = if place == 0 || place == last { 0.0 } else { half };
            let heights = [hole.height - half, hole.height + half];
            column.gap = Some(Gap { hole: index, heights });
            self.mouths[index][usize::from(is_bore)].push((column.foot, heights));
        }
    }

    fn tubes(&mut self) {
        for (index, mouths) in std::mem::take(&mut self.mouths).into_iter().enumerate() {
            let way = self.holes[index].way;
            let aside = |vertex: Vertex| way.cross(Vec2::new(vertex[0], vertex[1]));
            let edges = |half: usize| {
                mouths.each_ref().map(|mouth| {
                    mouth.iter().map(|&(point, heights)| at(point, heights[half])).collect::<Vec<_>>()
                })
            };
            let ([outer_floor, inner_floor], [outer_roof, inner_roof]) = (edges(0), edges(1));
            self.zip(&inner_floor, &outer_floor, aside);
            self.zip(&outer_roof, &inner_roof, aside);
        }
    }

    fn lid(&mut self, [outer, inner]: &[Outline; 2], z: f64, facing: Facing) {
        let cover = Region::new(vec![self.ring(outer, false), self.ring(inner, true)]).triangles();
        let corners = |indices: &[u32; 3]| indices.map(|index| cover.corners[index as usize]);
        // All of lyon's triangles turn the same way, which one without an area cannot tell by itself.
        let twice_area: f64 = cover.indices.iter().map(corners).map(|[a, b, c]| (b - a).cross(c - a)).sum();
        let is_kept = (twice_area > 0.0) == (facing == Facing::Up);
        let triangles =
            cover.indices.iter().map(corners).map(|[a, b, c]| if is_kept { [a, b, c] } else { [a, c, b] });
        self.triangles.extend(triangles.map(|triangle| triangle.map(|corner| at(corner, z))));
    }
}

/// Each counter-clockwise as seen from outside.
pub(super) fn triangles(part: &WheelPart) -> Vec<[Vertex; 3]> {
    let mut mesher = Mesher::new(part);
    for face in part.faces() {
        match face {
            Face::Wall { outlines, heights, is_bore } => mesher.wall(&outlines, heights, is_bore),
            Face::Lid { outlines, height, facing } => mesher.lid(&outlines, height, facing),
        }
    }
    mesher.tubes();
    mesher.triangles
}

/// `title` is cut to the 80 characters of ASCII that the header holds.
pub fn write(part: &WheelPart, title: &str) -> Vec<u8> {
    let triangles = triangles(part);
    let mut bytes: Vec<u8> = title.bytes().filter(u8::is_ascii).take(HEADER_BYTES).collect();
    bytes.resize(HEADER_BYTES, b' ');
    bytes.extend((triangles.len() as u32).to_le_bytes());
    for corners @ [a, b, c] in triangles {
        let [u, v] = [b, c].map(|corner| [0, 1, 2].map(|axis| corner[axis] - a[axis]));
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
        let length = normal.iter().map(|part| part * part).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        let numbers = normal.map(|part| part / length).into_iter().chain(corners.into_iter().flatten());
        // Adding zero takes the sign off a −0, so that equal corners have equal bytes.
        bytes.extend(numbers.flat_map(|number| (number as f32 + 0.0).to_le_bytes()));
        bytes.extend([0, 0]);
    }
    bytes
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::design::{Design, Flanges, Hub, Pulley, Wheel};
    use crate::testing::{assert_near, drive};

    fn mesh(product: &str, driven: Pulley) -> Vec<[Vertex; 3]> {
        let pulleys = [Pulley::driver(40), driven.at(900.0, 0.0)];
        let design = Design::builder(product).pulleys(pulleys).build().unwrap();
        triangles(&WheelPart::of(&design, &drive(&design), 1, 0.0).unwrap())
    }

    fn volume(triangles: &[[Vertex; 3]]) -> f64 {
        let of_one = |[a, b, c]: &[Vertex; 3]| {
            (0..3)
                .map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
                .sum::<f64>()
        };
        triangles.iter().map(of_one).sum::<f64>() / 6.0
    }

    #[test]
    fn every_edge_joins_two_triangles_that_turn_the_same_way() {
        let bored = |teeth, bore_mm, set_screws| Pulley {
            bore_mm: Some(bore_mm),
            hub: Some(Hub { set_screws: Some(set_screws), ..Hub::default() }),
            ..Pulley::driven(teeth)
        };
        for (product, pulley) in [
            ("omega-8m", Pulley::driven(36)),
            ("omega-8m", Pulley::driven(200)),
            ("omega-8m", bored(35, 25.4, 2)),
            ("printer-2gt", bored(20, 5.0, 2)),
            ("printer-2gt", bored(40, 8.0, 2)),
            ("printer-2gt", Pulley { flanges: Some(Flanges::Neither), ..bored(20, 5.0, 1) }),
            ("synchroflex-at5", Pulley { flanges: Some(Flanges::Near), ..bored(31, 14.0, 1) }),
            ("std-s8m", Pulley { taper_bush: Some("1615".into()), ..Pulley::driven(44) }),
        ] {
            let (triangles, mut edges) = (mesh(product, pulley), HashSet::new());
            for triangle in &triangles {
                let [a, b, c] = triangle.map(|corner| corner.map(|mm| (mm as f32 + 0.0).to_bits()));
                assert!(
                    [(a, b), (b, c), (c, a)].into_iter().all(|edge| edge.0 != edge.1 && edges.insert(edge)),
                    "{product} {triangle:?}"
                );
            }
            assert!(
                edges.iter().all(|&(from, to)| edges.contains(&(to, from))) && volume(&triangles) > 0.0,
                "{product}"
            );
        }
    }

    /// A drum of ⌀50 × 30 with a hub of ⌀30 × 12, bored to 10 mm, less two holes of ⌀2.5 through 10 mm of wall.
    #[test]
    fn a_plain_wheel_has_the_volume_of_its_cylinders() {
        let hub = Hub { diameter_mm: Some(30.0), length_mm: Some(12.0), set_screws: Some(2) };
        let wheel = Pulley {
            wheel: Wheel::Flat(50.0),
            face_mm: Some(30.0),
            bore_mm: Some(10.0),
            keyless: true,
            hub: Some(hub),
            ..Pulley::driven(40)
        };
        let wanted = PI / 4.0 * (2500.0 * 30.0 + 900.0 * 12.0 - 100.0 * 42.0 - 2.0 * 6.25 * 10.0);
        assert_near(volume(&mesh("omega-5m", wheel)), wanted, 3e-4 * wanted);
    }
}
