//! A page's display list as printpdf's drawing operations.

use kurbo::PathEl;
use printpdf::{
    Color, Line, LineDashPattern, LineJoinStyle, LinePoint, Op, PaintMode, Polygon, PolygonRing, Rgb,
    WindingOrder,
};

use super::fonts::Fonts;
use super::points;
use crate::drawing::{Drawing, Ink, Item, Pen, Shape};
use crate::geometry::Point;

/// How far a curve may stray from its circle, in mm.
const TOLERANCE_MM: f64 = 0.005;

pub fn of(page: &Drawing, fonts: &mut Fonts) -> Vec<Op> {
    let mut ops = vec![Op::SetLineJoinStyle { join: LineJoinStyle::Round }];
    let (mut last_fill, mut last_pen) = (None, None);
    for Item { shape, fill, pen, .. } in &page.items {
        let pen = pen.filter(|pen| pen.dots > 0.0);
        if let Some(ink) = fill.filter(|&ink| last_fill.replace(ink) != Some(ink)) {
            ops.push(Op::SetFillColor { col: colour(ink) });
        }
        if let Some(pen) = pen.filter(|&pen| last_pen.replace(pen) != Some(pen)) {
            ops.extend(take_pen(pen, page.dot_mm));
        }
        if let Shape::Text { at, text, size, weight } = shape {
            ops.extend([Op::StartTextSection, Op::SetTextCursor { pos: on_page(*at) }]);
            ops.extend(fonts.show(text, *weight, points(*size)));
            ops.push(Op::EndTextSection);
        } else {
            ops.extend(paint(shape, fill.is_some(), pen.is_some()));
        }
    }
    ops
}

fn colour(ink: Ink) -> Color {
    let [r, g, b] = ink.rgb(false).map(|part| (f32::from(part) / 0.255).round() / 1000.0);
    Color::Rgb(Rgb::new(r, g, b, None))
}

fn take_pen(Pen { ink, dots, dash }: Pen, dot_mm: f64) -> [Op; 3] {
    let pattern: Vec<f32> = dash.pattern().iter().map(|dots| points(dots * dot_mm).0).collect();
    [
        Op::SetOutlineColor { col: colour(ink) },
        Op::SetOutlineThickness { pt: points(dots * dot_mm) },
        Op::SetLineDashPattern { dash: LineDashPattern::new(0.0, &pattern) },
    ]
}

fn paint(shape: &Shape, is_filled: bool, is_stroked: bool) -> Option<Op> {
    let mode = match (is_filled, is_stroked) {
        (true, true) => PaintMode::FillStroke,
        (true, false) => PaintMode::Fill,
        (false, true) => PaintMode::Stroke,
        (false, false) => return None,
    };
    let open = |points| is_stroked.then_some(Op::DrawLine { line: Line { points, is_closed: false } });
    let rings = match *shape {
        Shape::Line(from, to) => return open(vec![corner(from), corner(to)]),
        Shape::Arc { centre, radius, start, sweep } => {
            return open(curve(kurbo::Arc::new(centre, (radius, radius), start, sweep, 0.0)));
        }
        Shape::Circle { centre, radius } => vec![curve(kurbo::Circle::new(centre, radius))],
        // printpdf closes only the last ring, so each returns to its first corner by itself.
        Shape::Convex(_) | Shape::Fans { .. } | Shape::Region { .. } => (shape.rings().iter())
            .map(|ring| ring.iter().chain(ring.first()).copied().map(corner).collect())
            .collect(),
        Shape::Text { .. } => return None,
    };
    let rings = rings.into_iter().map(|points| PolygonRing { points }).collect();
    Some(Op::DrawPolygon { polygon: Polygon { rings, mode, winding_order: WindingOrder::EvenOdd } })
}

/// A circle or an arc as cubic curves.
fn curve(shape: impl kurbo::Shape) -> Vec<LinePoint> {
    let handle = |at| LinePoint { p: on_page(at), bezier: true };
    let of_element = |element| match element {
        PathEl::MoveTo(to) | PathEl::LineTo(to) | PathEl::QuadTo(_, to) => vec![corner(to)],
        PathEl::CurveTo(first, second, to) => vec![handle(first), handle(second), corner(to)],
        PathEl::ClosePath => Vec::new(),
    };
    shape.path_elements(TOLERANCE_MM).flat_map(of_element).collect()
}

fn corner(at: Point) -> LinePoint {
    LinePoint { p: on_page(at), bezier: false }
}

fn on_page(at: Point) -> printpdf::Point {
    printpdf::Point { x: points(at.x), y: points(at.y) }
}
