//! A display list on the screen. Curves are clipped in f64 and then flattened to the pixel.

use std::f64::consts::TAU;
use std::sync::Arc;

use egui::cache::{ComputerMut, FrameCache};
use egui::{Color32, Mesh, Painter, Pos2, Stroke};

use super::Camera;
use super::batch::Batch;
use crate::app::theme;
use crate::drawing::{Drawing, Item, Pen, Shape};
use crate::geometry::{Affine, Point, Rect, Region, Triangles, arc_points};

pub fn paint(painter: &Painter, drawing: &Drawing, camera: &Camera, dark: bool) {
    let window = camera.window().inflate(4.0 * camera.dot_mm(), 4.0 * camera.dot_mm());
    let mut brush = Brush {
        painter,
        camera,
        dark,
        window,
        dot_mm: drawing.dot_mm,
        shapes: Vec::with_capacity(2 * drawing.items.len()),
        batch: Batch::new(painter.pixels_per_point()),
        corners: Vec::new(),
    };
    drawing.items.iter().for_each(|item| brush.item(item));
    painter.extend(brush.shapes.into_iter().chain(brush.batch.take()));
}

/// Holds the triangles of each region that the last frame showed. In a drag, only the belt's are made anew.
type TriangleCache = FrameCache<Arc<Triangles>, Tessellator>;

#[derive(Default)]
struct Tessellator;

impl ComputerMut<&Region, Arc<Triangles>> for Tessellator {
    fn compute(&mut self, region: &Region) -> Arc<Triangles> {
        Arc::new(region.triangles())
    }
}

struct Brush<'a> {
    painter: &'a Painter,
    camera: &'a Camera,
    dark: bool,
    window: Rect,
    dot_mm: f64,
    shapes: Vec<egui::Shape>,
    /// What lies over `shapes`.
    batch: Batch,
    /// Kept only for its memory.
    corners: Vec<Pos2>,
}

impl Brush<'_> {
    fn item(&mut self, item: &Item) {
        let fill = item.fill.map(|ink| theme::colour(ink, self.dark));
        let pen = item.pen.filter(|pen| pen.dots > 0.0);
        let tolerance = 0.08 * self.camera.dot_mm();
        let curve = |centre, radius, start, sweep| {
            arc_points(centre, radius, start, sweep, tolerance).collect::<Vec<Point>>()
        };
        match &item.shape {
            Shape::Text { at, text, size, weight } => {
                let (points, colour) = ((size * self.camera.scale) as f32, fill.unwrap_or_default());
                if points > 1.5 && self.window.inflate(100.0 * size, *size).contains(*at) {
                    // Sizes are rounded a little, so that zooming does not fill the glyph cache.
                    let galley = self.painter.layout_no_wrap(
                        text.clone(),
                        theme::font((points * 8.0).round() / 8.0, *weight),
                        colour,
                    );
                    let baseline = galley
                        .rows
                        .first()
                        .and_then(|row| row.glyphs.first())
                        .map_or(points, |glyph| glyph.pos.y);
                    self.add(egui::Shape::galley(
                        self.camera.project(*at) - egui::vec2(0.0, baseline),
                        galley,
                        colour,
                    ));
                }
            }
            shape if !shape.bounds().overlaps(self.window) => {}
            Shape::Line(from, to) => self.stroke(&[*from, *to], false, pen),
            &Shape::Arc { centre, radius, start, sweep } => {
                self.stroke(&curve(centre, radius, start, sweep), false, pen)
            }
            &Shape::Circle { centre, radius } => {
                self.convex(&curve(centre, radius, 0.0, TAU)[1..], fill, pen)
            }
            Shape::Convex(ring) => self.convex(ring, fill, pen),
            Shape::Fans { corners, each } => {
                corners.chunks(*each).for_each(|ring| self.convex(ring, fill, pen))
            }
            Shape::Region { region, placement } => {
                if let Some(fill) = fill {
                    self.region(region, *placement, fill);
                }
                if pen.is_some() {
                    item.shape.rings().iter().for_each(|ring| self.stroke(ring, true, pen));
                }
            }
        }
    }

    fn add(&mut self, shape: egui::Shape) {
        self.shapes.extend(self.batch.take());
        self.shapes.push(shape);
    }

    fn projected(&self, points: &[Point]) -> Vec<Pos2> {
        points.iter().map(|&point| self.camera.project(point)).collect()
    }

    fn convex(&mut self, ring: &[Point], fill: Option<Color32>, pen: Option<Pen>) {
        if let Some(fill) = fill {
            self.corners.clear();
            self.corners.extend(ring.iter().map(|&point| self.camera.project(point)));
            self.batch.convex(&self.corners, fill);
        }
        self.stroke(ring, true, pen);
    }

    /// Its edges are not smoothed, since an outline runs over them.
    fn region(&mut self, region: &Region, placement: Affine, fill: Color32) {
        let triangles = (self.painter.ctx())
            .memory_mut(|memory| memory.caches.cache::<TriangleCache>().get(region).clone());
        let mut mesh = Mesh { indices: triangles.indices.as_flattened().to_vec(), ..Mesh::default() };
        mesh.reserve_vertices(triangles.corners.len());
        for &corner in &triangles.corners {
            mesh.colored_vertex(self.camera.project(placement * corner), fill);
        }
        self.add(egui::Shape::mesh(mesh));
    }

    fn stroke(&mut self, points: &[Point], closed: bool, pen: Option<Pen>) {
        let Some(pen) = pen else { return };
        let stroke = Stroke::new(
            (pen.dots * self.dot_mm * self.camera.scale) as f32,
            theme::colour(pen.ink, self.dark),
        );
        let pattern = pen.dash.pattern();
        if pattern.is_empty() && points.len() > 2 {
            let line = if closed { egui::Shape::closed_line } else { egui::Shape::line };
            return self.add(line(self.projected(points), stroke));
        }
        let (dot_mm, scale, window) = (self.dot_mm, self.camera.scale, self.window);
        let period = pattern.iter().sum::<f64>() * self.dot_mm;
        let mut gone = 0.0;
        for (i, &from) in points.iter().enumerate().take(points.len().saturating_sub(usize::from(!closed))) {
            let to = points[(i + 1) % points.len()];
            let length = crate::geometry::norm(to - from);
            let Some((first, last)) = clip(from, to, window).filter(|_| length > 0.0) else {
                gone += length;
                continue;
            };
            let mut piece = |a: f64, b: f64| {
                let ends = [a, b].map(|part| self.camera.project(from.lerp(to, part)));
                // egui keeps a whole line crisp by moving it to the nearest pixels.
                if pattern.is_empty() {
                    self.add(egui::Shape::line_segment(ends, stroke));
                } else {
                    self.batch.dash(ends, stroke);
                }
            };
            if period * scale < 2.0 {
                piece(first, last);
            } else {
                let mut at = ((gone + first * length) / period).floor() * period - gone;
                for (index, dots) in pattern.iter().cycle().enumerate() {
                    let (a, b) = ((at / length).max(first), ((at + dots * dot_mm) / length).min(last));
                    if a >= last {
                        break;
                    }
                    if index % 2 == 0 && a < b {
                        piece(a, b);
                    }
                    at += dots * dot_mm;
                }
            }
            gone += length;
        }
    }
}

/// The part of a line that lies within `window`, from 0 at its start to 1 at its end.
pub(super) fn clip(from: Point, to: Point, window: Rect) -> Option<(f64, f64)> {
    let (mut first, mut last) = (0.0_f64, 1.0_f64);
    for (start, step, least, most) in
        [(from.x, to.x - from.x, window.x0, window.x1), (from.y, to.y - from.y, window.y0, window.y1)]
    {
        if step == 0.0 {
            (least..=most).contains(&start).then_some(())?;
        } else {
            let (a, b) = ((least - start) / step, (most - start) / step);
            (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
        }
    }
    (first < last).then_some((first, last))
}
