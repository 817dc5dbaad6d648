//! While a wheel is dragged: where each belt fits exactly, where the wheel cannot go, and where the
//! drive would fail. The other wheels stand still, so this is worked out once for a drag.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use egui::{Align2, Color32, ColorImage, Painter, Pos2, Stroke, TextureHandle, TextureOptions};

use super::Camera;
use crate::app::theme;
use crate::catalog::{Catalog, Product};
use crate::design::Design;
use crate::drawing::{Drawing, Ink, Layer, Shape};
use crate::font::Weight;
use crate::geometry::{Grid, Point, Rect, joined};
use crate::solver::{DrivePart, Finding, Placement, Verdict, try_out};
use crate::units::{Quantity, Style};

/// The side of a sampled cell, in points of the screen, on a window of usual size.
const CELL: f64 = 3.0;
/// A cell on a region's edge is sampled this many times finer.
const FINER: usize = 3;
const MAX_CELLS: f64 = 45_000.0;
const GUIDES_EACH_SIDE: usize = 12;

#[derive(Clone, Copy)]
enum Spot {
    /// Or a barrier is in the way.
    NoPath,
    Path {
        length_mm: f64,
        fails: bool,
    },
}

pub struct Guides {
    area: Rect,
    shading: TextureHandle,
    curves: Vec<Curve>,
}

/// Where one belt fits.
struct Curve {
    teeth: u32,
    length_mm: f64,
    /// Short and even, as places for the label.
    pieces: Vec<[Point; 2]>,
    /// The same, with far fewer points to paint.
    lines: Vec<Vec<Point>>,
}

/// The belts to snap to near a path: the listed ones, or with no list every fifth tooth count.
pub fn snap_belts(product: &Product, path_mm: f64, each_side: usize) -> Vec<u32> {
    let every = if product.listed().is_empty() { 5 } else { 1 };
    product
        .belts_around(path_mm, each_side * every)
        .into_iter()
        .filter(|teeth| teeth % every as u32 == 0)
        .collect()
}

impl Guides {
    pub fn new(
        ctx: &egui::Context,
        design: &Design,
        product: &Arc<Product>,
        wheel: usize,
        camera: &Camera,
        cancel: &AtomicBool,
    ) -> Self {
        let (area, mut trial) = (camera.window(), design.clone());
        let cell_mm = (CELL * camera.dot_mm()).max((area.area() / MAX_CELLS).sqrt());
        let [columns, rows] = [area.width(), area.height()].map(|mm| (mm / cell_mm) as usize + 2);
        (trial.belt.teeth, trial.slot_mm) = (None, None);
        // Only what the wheel and its own spans hit is barred. Any other hit fails the drive wherever this wheel is.
        let count = design.pulleys.len();
        let is_barred = |finding: &Finding| {
            matches!(finding, Finding::HitsObstacle { clearance, .. } if match clearance.part {
                DrivePart::Wheel(hit) | DrivePart::Travel(hit) => hit == wheel,
                DrivePart::Span(span) => span == wheel || (span + 1) % count == wheel,
                DrivePart::TensionedBelt => true,
            })
        };
        let mut spot_at = |at| {
            if cancel.load(Ordering::Relaxed) {
                return Spot::NoPath;
            }
            trial.pulleys[wheel].move_to(at);
            let solution = try_out(&trial, product, Catalog::built_in(), Placement::AsEntered);
            match solution.drive.layout.path() {
                Some(path) if !solution.findings.iter().any(is_barred) => {
                    Spot::Path { length_mm: path.length, fails: solution.verdict() == Verdict::Fail }
                }
                _ => Spot::NoPath,
            }
        };
        let grid = Grid::sample(area, columns, rows, &mut spot_at);
        let length =
            |spot: &Spot| if let Spot::Path { length_mm, .. } = spot { Some(*length_mm) } else { None };
        let (least, most) = grid
            .samples
            .iter()
            .filter_map(length)
            .fold((f64::MAX, 0.0_f64), |(a, b), mm| (a.min(mm), b.max(mm)));
        let mut belts = if product.open_ended || least > most {
            Vec::new()
        } else {
            snap_belts(product, (least + most) / 2.0, 200)
        };
        belts.retain(|&teeth| (least..=most).contains(&product.length_mm(teeth)));
        let levels: Vec<f64> = belts.iter().map(|&teeth| product.length_mm(teeth)).collect();
        let curves = belts.into_iter().zip(&levels).zip(grid.contours(&levels, length)).map(
            |((teeth, &length_mm), pieces)| Curve {
                teeth,
                length_mm,
                lines: joined(&pieces, 0.15 * camera.dot_mm()),
                pieces,
            },
        );

        let dark = ctx.theme() == egui::Theme::Dark;
        let fine = grid.refined(FINER, |spot| shade(*spot, dark), |at| shade(spot_at(at), dark));
        let (columns, rows) = (fine.columns, fine.rows);
        let shading = ctx.load_texture("guides", softened(&fine), TextureOptions::LINEAR);
        // A sample is the middle of its pixel.
        let area =
            area.inflate(area.width() / (columns - 1) as f64 / 2.0, area.height() / (rows - 1) as f64 / 2.0);
        Self { area, shading, curves: curves.collect() }
    }

    /// Under the drawing: the shading, and the curves of the belts nearest `belt`.
    pub fn paint(&self, painter: &Painter, camera: &Camera, belt: Option<u32>, dark: bool) {
        let corners = [Point::new(self.area.x0, self.area.y1), Point::new(self.area.x1, self.area.y0)]
            .map(|at| camera.project(at));
        let whole = egui::Rect::from_min_max(Pos2::ZERO, egui::pos2(1.0, 1.0));
        painter.image(
            self.shading.id(),
            egui::Rect::from_two_pos(corners[0], corners[1]),
            whole,
            Color32::WHITE,
        );
        let accent = theme::colour(Ink::Accent, dark);
        for Curve { teeth, lines, .. } in self.near(belt) {
            let stroke = if Some(*teeth) == belt {
                Stroke::new(1.6, accent)
            } else {
                Stroke::new(1.0, accent.gamma_multiply(0.35))
            };
            let projected = |line: &Vec<Point>| line.iter().map(|&at| camera.project(at)).collect();
            painter.extend(lines.iter().map(|line| egui::Shape::line(projected(line), stroke)));
        }
    }

    fn near(&self, belt: Option<u32>) -> &[Curve] {
        let at = self.curves.partition_point(|curve| Some(curve.teeth) < belt);
        &self.curves[at.saturating_sub(GUIDES_EACH_SIDE)..(at + GUIDES_EACH_SIDE + 1).min(self.curves.len())]
    }

    /// Over the drawing: each curve's length, clear of the drive and of the others, and the legend.
    pub fn label(
        &self,
        painter: &Painter,
        camera: &Camera,
        belt: Option<u32>,
        drawing: &Drawing,
        style: Style,
        dark: bool,
    ) {
        let (paper, accent) = (theme::colour(Ink::Paper, dark), theme::colour(Ink::Accent, dark));
        let mut taken = obstacles(drawing, camera);
        let room = camera.screen.shrink(6.0).with_max_y(camera.screen.bottom() - 36.0);
        let mut curves: Vec<_> = self.near(belt).iter().collect();
        curves.sort_by_key(|curve| curve.teeth.abs_diff(belt.unwrap_or(0)));
        let texts = curves.into_iter().flat_map(|Curve { teeth, length_mm, pieces: curve, .. }| {
            let (length, is_present) =
                (style.brief_value(Quantity::Length, *length_mm), Some(*teeth) == belt);
            let full = is_present.then(|| format!("{length}, {teeth} teeth"));
            let weight = if is_present { Weight::Bold } else { Weight::Regular };
            full.into_iter().chain([length]).map(move |text| (teeth, text, weight, curve))
        });
        let mut labelled = None;
        for (teeth, text, weight, curve) in texts {
            if labelled == Some(teeth) {
                continue;
            }
            let galley = painter.layout_no_wrap(text, theme::font(theme::SMALL, weight), accent);
            // Pieces run from the bottom up, so labels gather along the top, out of the drive's way.
            let mut boxes = curve
                .iter()
                .rev()
                .step_by(2)
                .map(|ends| egui::Rect::from_center_size(camera.project(ends[0]), galley.size()));
            if let Some(area) = boxes.find(|area| {
                room.contains_rect(*area) && taken.iter().all(|other| !other.expand(2.0).intersects(*area))
            }) {
                painter.rect_filled(area.expand(1.0), 3.0, paper);
                painter.galley(area.min, galley, accent);
                taken.push(area);
                labelled = Some(teeth);
            }
        }
        let mut at = camera.screen.right_bottom() + egui::vec2(-10.0, -16.0);
        for (spot, words) in
            [(Spot::Path { length_mm: 0.0, fails: true }, "drive fails"), (Spot::NoPath, "no belt path")]
        {
            let text = painter.text(
                at,
                Align2::RIGHT_CENTER,
                words,
                theme::font(theme::SMALL, Weight::Regular),
                theme::colour(Ink::Text, dark),
            );
            let swatch = egui::Rect::from_center_size(
                text.left_center() - egui::vec2(17.0, 0.0),
                egui::vec2(26.0, 10.0),
            );
            painter.rect(
                swatch,
                2.0,
                paper.blend(shade(spot, dark)),
                Stroke::new(1.0, theme::colour(Ink::Faint, dark)),
                egui::StrokeKind::Inside,
            );
            at.x = swatch.left() - 12.0;
        }
    }
}

/// The samples as a picture, each blended with its four neighbours so that no edge shows steps.
fn softened(grid: &Grid<Color32>) -> ColorImage {
    let (columns, rows) = (grid.columns, grid.rows);
    let pixel = |index: usize| {
        let (column, row) = (index % columns, rows - 1 - index / columns);
        let at =
            |column: usize, row: usize| grid.samples[row.min(rows - 1) * columns + column.min(columns - 1)];
        let own = at(column, row);
        let beside = [
            at(column.saturating_sub(1), row),
            at(column + 1, row),
            at(column, row.saturating_sub(1)),
            at(column, row + 1),
        ];
        if beside == [own; 4] {
            return own;
        }
        let [r, g, b, a] = [0, 1, 2, 3].map(|part| {
            ((beside.iter().map(|other| u32::from(other[part])).sum::<u32>() + 2 * u32::from(own[part])) / 6)
                as u8
        });
        Color32::from_rgba_premultiplied(r, g, b, a)
    };
    ColorImage::new([columns, rows], (0..columns * rows).map(pixel).collect())
}

fn shade(spot: Spot, dark: bool) -> Color32 {
    match spot {
        Spot::NoPath => theme::colour(Ink::Muted, dark).gamma_multiply(0.2),
        Spot::Path { fails: true, .. } => theme::colour(Ink::Bad, dark).gamma_multiply(0.13),
        Spot::Path { fails: false, .. } => Color32::TRANSPARENT,
    }
}

/// The screen's boxes round the drawing's labels and wheels, and along its spans.
fn obstacles(drawing: &Drawing, camera: &Camera) -> Vec<egui::Rect> {
    let boxed = |a: Point, b: Point| egui::Rect::from_two_pos(camera.project(a), camera.project(b));
    let mut boxes = Vec::new();
    for item in &drawing.items {
        match (&item.shape, item.layer) {
            (Shape::Text { .. }, _) | (_, Layer::PitchCircles) => {
                let area = item.shape.bounds();
                boxes.push(boxed(area.origin(), Point::new(area.x1, area.y1)));
            }
            (Shape::Line(from, to), Layer::PitchLine) => {
                let at = |step: u8| from.lerp(*to, f64::from(step) / 10.0);
                boxes.extend((0..10).map(|step| boxed(at(step), at(step + 1)).expand(3.0)));
            }
            _ => {}
        }
    }
    boxes
}
