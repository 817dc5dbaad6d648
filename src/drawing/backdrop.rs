//! The grid and the scale bar.

use super::ink::{Ink, Pen};
use super::list::{Drawing, Layer, Shape};
use crate::font::Weight;
use crate::geometry::{Point, Rect, Vec2};
use crate::units::{Quantity, Style};

/// The least of 1, 2 or 5 times a power of ten, in the unit shown, that is at least `least_mm`.
pub fn round_step(least_mm: f64, style: Style) -> f64 {
    let per_mm = style.convert(Quantity::Length, 1.0);
    let decade = 10_f64.powf((least_mm * per_mm).log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|step| step * decade >= least_mm * per_mm).unwrap_or(10.0) * decade
        / per_mm
}

pub fn grid(window: Rect, dot_mm: f64, style: Style) -> Drawing {
    let mut drawing = Drawing::new(dot_mm);
    let step = round_step(28.0 * dot_mm, style);
    let lines = |from: f64, to: f64| ((from / step).ceil() as i64..=(to / step).floor() as i64).take(1000);
    let pen = |line: i64| Pen::new(if line == 0 { Ink::Rule } else { Ink::Grid }, 1.0);
    for line in lines(window.x0, window.x1) {
        let x = line as f64 * step;
        drawing.stroke(
            Layer::Shading,
            pen(line),
            Shape::Line(Point::new(x, window.y0), Point::new(x, window.y1)),
        );
    }
    for line in lines(window.y0, window.y1) {
        let y = line as f64 * step;
        drawing.stroke(
            Layer::Shading,
            pen(line),
            Shape::Line(Point::new(window.x0, y), Point::new(window.x1, y)),
        );
    }
    drawing
}

/// A bar of a round length, with its left end at `start`.
pub fn scale_bar(start: Point, dot_mm: f64, style: Style) -> Drawing {
    let mut drawing = Drawing::new(dot_mm);
    let length = round_step(56.0 * dot_mm, style);
    let (end, tick, pen) =
        (start + Vec2::new(length, 0.0), Vec2::new(0.0, 4.0 * dot_mm), Pen::new(Ink::Muted, 1.2));
    for (from, to) in [(start, end), (start - tick, start + tick), (end - tick, end + tick)] {
        drawing.stroke(Layer::Notes, pen, Shape::Line(from, to));
    }
    let (at, text) = (end + Vec2::new(6.0, -4.0) * dot_mm, style.brief(Quantity::Length, length));
    drawing.fill(
        Layer::Notes,
        Ink::Muted,
        Shape::Text { at, text, size: 11.0 * dot_mm, weight: Weight::Regular },
    );
    drawing
}
