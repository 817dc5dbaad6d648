//! The dimensions of a workshop drawing. All their text is level.

use super::THIN;
use crate::drawing::{Drawing, Ink, Layer, Pen, Shape, TEXT_DOTS};
use crate::font::Weight;
use crate::geometry::{Point, Rect, Vec2, norm, unit};
use crate::units::{Quantity, Style};

const LINE: Pen = Pen::new(Ink::Accent, 0.8);
/// From one level dimension to the next, and from the part to the first.
pub(super) const ROW_DOTS: f64 = 24.0;
/// Two arrowheads need this much of their line.
const ARROWS_DOTS: f64 = 22.0;

pub(super) fn length(style: Style, mm: f64) -> String {
    style.brief_value(Quantity::Length, mm)
}

pub(super) fn diameter(style: Style, mm: f64) -> String {
    format!("⌀{}", length(style, mm))
}

impl Drawing {
    fn text_width(&self, text: &str) -> f64 {
        Weight::Regular.width(text, TEXT_DOTS * self.dot_mm)
    }

    /// On a patch of paper, which hides the lines behind it.
    pub(super) fn centred_text(&mut self, middle: Point, text: &str) {
        let (size, width) = (TEXT_DOTS * self.dot_mm, self.text_width(text));
        let patch = Rect::from_center_size(middle, (width + 0.3 * size, 1.15 * size));
        self.fill(Layer::Shading, Ink::Paper, Shape::rectangle(patch));
        let at = middle - Vec2::new(width / 2.0, 0.35 * size);
        self.fill(
            Layer::Dimensions,
            Ink::Accent,
            Shape::Text { at, text: text.into(), size, weight: Weight::Regular },
        );
    }

    /// Extension lines from the `ends` to the two ends of a dimension line, and that line with its arrows.
    fn dimension_line(&mut self, ends: [Point; 2], line: [Point; 2]) {
        let (dot, along) = (self.dot_mm, unit(line[1] - line[0]));
        let is_short = norm(line[1] - line[0]) < ARROWS_DOTS * dot;
        for (end, tip, outwards) in [(ends[0], line[0], -along), (ends[1], line[1], along)] {
            let way = unit(tip - end);
            if norm(tip - end) > 3.0 * dot {
                self.stroke(
                    Layer::Dimensions,
                    THIN,
                    Shape::Line(end + way * 2.0 * dot, tip + way * 4.0 * dot),
                );
            }
            self.arrowhead(Layer::Dimensions, Ink::Accent, tip, if is_short { -outwards } else { outwards });
        }
        self.stroke(Layer::Dimensions, LINE, Shape::Line(line[0], line[1]));
    }

    /// The distance in x between two points, written at the height `y`.
    pub(super) fn level_dimension(&mut self, ends: [Point; 2], y: f64, text: &str) {
        let line = ends.map(|end| Point::new(end.x, y));
        self.dimension_line(ends, line);
        let (dot, width) = (self.dot_mm, self.text_width(text));
        let middle = if norm(line[1] - line[0]) > width + 4.0 * dot {
            line[0].midpoint(line[1]) + Vec2::new(0.0, 9.0 * dot)
        } else {
            Point::new(line[0].x.max(line[1].x) + width / 2.0 + 13.0 * dot, y)
        };
        self.centred_text(middle, text);
    }

    /// The distance in y between two points, in a column beyond `from_x` on one `side`, which is −1 or 1. Gives where
    /// the next column may begin.
    pub(super) fn upright_dimension(&mut self, ends: [Point; 2], from_x: f64, side: f64, text: &str) -> f64 {
        let (dot, half) = (self.dot_mm, self.text_width(text) / 2.0 + 4.0 * self.dot_mm);
        let line = ends.map(|end| Point::new(from_x + side * half, end.y));
        self.dimension_line(ends, line);
        let top = if line[0].y > line[1].y { line[0] } else { line[1] };
        let is_short = norm(line[1] - line[0]) < (ARROWS_DOTS + 16.0) * dot;
        self.centred_text(
            if is_short { top + Vec2::new(0.0, 18.0 * dot) } else { line[0].midpoint(line[1]) },
            text,
        );
        from_x + side * 2.0 * half
    }

    /// An arrow from a text to a point. The text stands beyond the `knee`.
    pub(super) fn leader(&mut self, tip: Point, knee: Point, text: &str) {
        let (way, half) = (unit(tip - knee), self.text_width(text) / 2.0 + 3.0 * self.dot_mm);
        self.stroke(Layer::Dimensions, LINE, Shape::Line(knee, tip));
        self.arrowhead(Layer::Dimensions, Ink::Accent, tip, way);
        self.centred_text(knee + Vec2::new(if way.x > 1e-9 { -half } else { half }, 0.0), text);
    }
}
