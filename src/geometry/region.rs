//! A filled shape of any form, and its triangles.

use std::hash::{Hash, Hasher};

use lyon::math::point;
use lyon::path::{EndpointId, IdEvent};
use lyon::tessellation::{BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers};

use super::{Point, Rect};

/// What lies within an odd number of rings, so that a ring within another is a hole.
///
/// A ring closes by itself, may run either way round, and may cross itself or others.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    rings: Vec<Vec<Point>>,
}

/// Triangles that cover a region once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Triangles {
    /// The rings' own corners, unrounded, and the points where rings cross.
    pub corners: Vec<Point>,
    /// For each triangle, three places in `corners`.
    pub indices: Vec<[u32; 3]>,
}

/// lyon works in `f32`, with tolerances that suit pixels. So it gets each region about the origin, at this size.
const WORKING_SIZE: f64 = 4096.0;

impl Region {
    /// A ring of under three corners holds nothing, and is left out.
    pub fn new(mut rings: Vec<Vec<Point>>) -> Self {
        rings.retain(|ring| ring.len() >= 3);
        Self { rings }
    }

    pub fn rings(&self) -> &[Vec<Point>] {
        &self.rings
    }

    /// There are none where the region has no size, or a corner is not finite.
    pub fn triangles(&self) -> Triangles {
        self.tessellate().unwrap_or_default()
    }

    fn tessellate(&self) -> Option<Triangles> {
        let corners = self.rings.concat();
        let first = *corners.first()?;
        let bounds = corners.iter().fold(Rect::from_points(first, first), |area, &at| area.union_pt(at));
        let (middle, scale) = (bounds.center(), WORKING_SIZE / bounds.size().max_side());
        if !scale.is_normal() || !corners.iter().all(|corner| corner.is_finite()) {
            return None;
        }
        let scaled: Vec<_> = (corners.iter().map(|&corner| (corner - middle) * scale))
            .map(|from_middle| point(from_middle.x as f32, from_middle.y as f32))
            .collect();
        let corner = |vertex: FillVertex| match vertex.as_endpoint_id() {
            Some(id) => corners[id.to_usize()],
            None => middle + kurbo::Vec2::new(vertex.position().x.into(), vertex.position().y.into()) / scale,
        };
        let mut found = VertexBuffers::<Point, u32>::new();
        FillTessellator::new()
            .tessellate_with_ids(
                self.edges(),
                &(&scaled[..], &scaled[..0]),
                None,
                &FillOptions::even_odd().with_tolerance(1e-3),
                &mut BuffersBuilder::new(&mut found, corner),
            )
            .ok()?;
        Some(Triangles { corners: found.vertices, indices: found.indices.as_chunks().0.to_vec() })
    }

    /// The rings as lyon's path, whose points are numbered through all rings.
    fn edges(&self) -> Vec<IdEvent> {
        let (mut edges, mut start) = (Vec::new(), 0);
        for ring in &self.rings {
            let (id, end) = (EndpointId::from_usize, start + ring.len() - 1);
            edges.push(IdEvent::Begin { at: id(start) });
            edges.extend((start..end).map(|from| IdEvent::Line { from: id(from), to: id(from + 1) }));
            edges.push(IdEvent::End { last: id(end), first: id(start), close: true });
            start = end + 1;
        }
        edges
    }
}

impl Hash for Region {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for ring in &self.rings {
            ring.len().hash(state);
            ring.iter().for_each(|corner| (corner.x.to_bits(), corner.y.to_bits()).hash(state));
        }
    }
}

#[cfg(test)]
impl Triangles {
    pub fn area(&self) -> f64 {
        let of_one = |indices: &[u32; 3]| {
            let [a, b, c] = indices.map(|index| self.corners[index as usize]);
            (b - a).cross(c - a).abs() / 2.0
        };
        self.indices.iter().map(of_one).sum()
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, TAU};

    use super::*;
    use crate::geometry::Vec2;
    use crate::testing::assert_near;

    fn ring(corners: &[(f64, f64)]) -> Vec<Point> {
        corners.iter().copied().map(Point::from).collect()
    }

    /// A star of n points between the radii R and r has the area n·R·r·sin(π/n).
    #[test]
    fn a_star_with_a_hole_is_covered_once_at_any_size_and_place() {
        for (size, centre) in [(1.0, Point::ZERO), (1e-3, Point::ZERO), (1.0, Point::new(1e6, -1e6))] {
            let corner = |k: u32| {
                centre + Vec2::from_angle(TAU * f64::from(k) / 400.0) * size * [50.0, 48.0][k as usize % 2]
            };
            let hole = [(-5.0, -5.0), (5.0, -5.0), (5.0, 5.0), (-5.0, 5.0)];
            let hole = hole.map(|at| centre + Vec2::from(at) * size).to_vec();
            let region = Region::new(vec![(0..400).map(corner).collect(), hole]);
            let triangles = region.triangles();
            assert_near(
                triangles.area() / size / size,
                200.0 * 50.0 * 48.0 * (PI / 200.0).sin() - 100.0,
                1e-5,
            );
            let given = region.rings().concat();
            assert!(triangles.corners.iter().all(|corner| given.contains(corner)));
        }
    }

    #[test]
    fn a_ring_may_cross_itself() {
        let bow_tie = ring(&[(10.0, 10.0), (14.0, 12.0), (14.0, 10.0), (10.0, 12.0)]);
        assert_near(Region::new(vec![bow_tie]).triangles().area(), 4.0, 1e-6);
    }

    #[test]
    fn a_region_with_no_size_or_with_no_number_has_no_triangles() {
        let rings = [
            vec![],
            ring(&[(0.0, 0.0), (1.0, 1.0)]),
            ring(&[(2.0, 2.0); 3]),
            ring(&[(0.0, 0.0), (1.0, 0.0), (f64::NAN, 1.0)]),
            ring(&[(0.0, 0.0), (1.0, 0.0), (f64::INFINITY, 1.0)]),
        ];
        for ring in rings {
            assert_eq!(Region::new(vec![ring]).triangles(), Triangles::default());
        }
    }
}
