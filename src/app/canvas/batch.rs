//! Many small shapes as one mesh. A drawing has hundreds of teeth and dashes, which cost far more one by one.

use egui::{Color32, Mesh, Pos2, Shape, Stroke, Vec2};

pub struct Batch {
    mesh: Mesh,
    /// Every edge fades out over this width, in points.
    pixel: f32,
}

impl Batch {
    pub fn new(pixels_per_point: f32) -> Self {
        Self { mesh: Mesh::default(), pixel: pixels_per_point.recip() }
    }

    /// What was gathered since the last time, if anything.
    pub fn take(&mut self) -> Option<Shape> {
        // A copy is cheaper than growing the next mesh from nothing.
        let gathered = (!self.mesh.is_empty()).then(|| Shape::mesh(self.mesh.clone()));
        self.mesh.vertices.clear();
        self.mesh.indices.clear();
        gathered
    }

    /// The corners may run either way round.
    pub fn convex(&mut self, corners: &[Pos2], fill: Color32) {
        let [first, .., last] = *corners else { return };
        let twice_area: f32 =
            corners.windows(2).map(|pair| (pair[0] - first).rot90().dot(pair[1] - first)).sum();
        let outward = |from: Pos2, to: Pos2| unit((to - from).rot90()) * -twice_area.signum();
        let (base, count) = (self.mesh.vertices.len() as u32, corners.len() as u32);
        let mut before = outward(last, first);
        for (index, &corner) in (0..).zip(corners) {
            let next = if index + 1 < count { index + 1 } else { 0 };
            let after = outward(corner, corners[next as usize]);
            // The mitre is cut short at a sharp corner.
            let out = (before + after) / (1.0 + before.dot(after)).max(0.5) * self.pixel / 2.0;
            self.mesh.colored_vertex(corner - out, fill);
            self.mesh.colored_vertex(corner + out, Color32::TRANSPARENT);
            let (ours, theirs) = (base + 2 * index, base + 2 * next);
            self.mesh.indices.extend([ours, ours + 1, theirs + 1, ours, theirs + 1, theirs]);
            if index > 0 && next > 0 {
                self.mesh.indices.extend([base, ours, theirs]);
            }
            before = after;
        }
    }

    /// A line under a pixel wide is drawn one pixel wide, and paler.
    pub fn dash(&mut self, [from, to]: [Pos2; 2], stroke: Stroke) {
        let colour = stroke.color.gamma_multiply((stroke.width / self.pixel).clamp(0.0, 1.0));
        let (across, core) = (unit((to - from).rot90()), (stroke.width - self.pixel).max(0.0) / 2.0);
        let (base, edge) = (self.mesh.vertices.len() as u32, core + self.pixel);
        for (offset, colour) in
            [(-edge, Color32::TRANSPARENT), (-core, colour), (core, colour), (edge, Color32::TRANSPARENT)]
        {
            self.mesh.colored_vertex(from + across * offset, colour);
            self.mesh.colored_vertex(to + across * offset, colour);
        }
        self.mesh.indices.extend((base..base + 6).flat_map(|first| [first, first + 1, first + 2]));
    }
}

/// As `Vec2::normalized`, without its slow `hypot`.
fn unit(vector: Vec2) -> Vec2 {
    vector / vector.length_sq().sqrt().max(f32::MIN_POSITIVE)
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    /// Each triangle's area times its mean opacity.
    fn ink(batch: Batch) -> f32 {
        let of_triangle = |corners: &[u32]| {
            let [a, b, c] = [0, 1, 2].map(|corner| batch.mesh.vertices[corners[corner] as usize]);
            let opacity =
                [a, b, c].map(|vertex| f32::from(vertex.color.a()) / 255.0).iter().sum::<f32>() / 3.0;
            (b.pos - a.pos).rot90().dot(c.pos - a.pos).abs() / 2.0 * opacity
        };
        batch.mesh.indices.chunks(3).map(of_triangle).sum()
    }

    #[test]
    fn a_shape_takes_as_much_ink_as_its_area() {
        let mut corners = [pos2(0.0, 0.0), pos2(20.0, 0.0), pos2(20.0, 10.0), pos2(0.0, 10.0)];
        for _ in 0..2 {
            let mut batch = Batch::new(1.0);
            batch.convex(&corners, Color32::BLACK);
            assert!(batch.mesh.vertices[0].pos.y > 0.0 && batch.mesh.vertices[0].pos.y < 10.0);
            assert!((ink(batch) - 200.0).abs() < 1.0);
            corners.reverse();
        }
        for width in [0.5, 3.0] {
            let mut batch = Batch::new(1.0);
            batch.dash([pos2(0.0, 0.0), pos2(30.0, 40.0)], Stroke::new(width, Color32::BLACK));
            assert!((ink(batch) - 50.0 * width).abs() < 0.3);
        }
    }
}
