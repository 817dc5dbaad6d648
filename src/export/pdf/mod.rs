//! Pages as a vector PDF.

mod fonts;

use fonts::Fonts;
use kurbo::{BezPath, PathEl, Shape as _};
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Date, Filter, Finish, Pdf, Rect, Ref, TextStr};

use crate::drawing::{Drawing, Ink, Item, Pen, Shape};
use crate::geometry::Point;
use crate::report::Document;

/// How far a curve may stray from its circle, in mm.
const TOLERANCE_MM: f64 = 0.005;

pub fn write(document: &Document) -> Vec<u8> {
    let (mut pdf, mut ids, mut fonts) = (Pdf::new(), Ref::new(1), Fonts::default());
    let contents: Vec<Vec<u8>> = document.pages.iter().map(|page| content(page, &mut fonts)).collect();
    let font_ids = fonts.write(&mut pdf, &mut ids);
    let (tree, (width, height)) = (ids.bump(), document.paper.size_mm());
    let mut pages = Vec::new();
    for content in contents {
        let stream = ids.bump();
        pdf.stream(stream, &deflated(&content)).filter(Filter::FlateDecode);
        let mut page = pdf.page(*pages.push_mut(ids.bump()));
        page.parent(tree).media_box(Rect::new(0.0, 0.0, points(width), points(height))).contents(stream);
        page.resources()
            .fonts()
            .pairs(font_ids.iter().map(|(name, id)| (pdf_writer::Name(name.as_bytes()), *id)));
        page.finish();
    }
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.catalog(ids.bump()).pages(tree);
    pdf.document_info(ids.bump())
        .title(TextStr(&document.title))
        .creator(TextStr("Pitchline"))
        .producer(TextStr(concat!("Pitchline ", env!("CARGO_PKG_VERSION"))))
        .creation_date(now());
    let id = fastrand::u128(..).to_be_bytes().to_vec();
    pdf.set_file_id((id.clone(), id));
    pdf.finish()
}

fn now() -> Date {
    let now = jiff::Timestamp::now().to_zoned(jiff::tz::TimeZone::UTC);
    let day = Date::new(now.year() as u16).month(now.month() as u8).day(now.day() as u8);
    day.hour(now.hour() as u8).minute(now.minute() as u8).second(now.second() as u8).utc_offset_hour(0)
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

/// Rounded to a hundredth of a point, which keeps the file small.
fn points(mm: f64) -> f32 {
    ((mm * 72.0 / 25.4 * 100.0).round() / 100.0) as f32
}

fn colour(ink: Ink) -> [f32; 3] {
    ink.rgb(false).map(|part| (f32::from(part) / 0.255).round() / 1000.0)
}

fn content(page: &Drawing, fonts: &mut Fonts) -> Vec<u8> {
    let mut content = Content::new();
    content.set_line_join(LineJoinStyle::RoundJoin);
    let (mut last_fill, mut last_pen) = (None, None);
    for Item { shape, fill, pen, .. } in &page.items {
        let pen = pen.filter(|pen| pen.dots > 0.0);
        if let Some([r, g, b]) = fill.filter(|&ink| last_fill.replace(ink) != Some(ink)).map(colour) {
            content.set_fill_rgb(r, g, b);
        }
        if let Some(Pen { ink, dots, dash }) = pen.filter(|&pen| last_pen.replace(pen) != Some(pen)) {
            let [r, g, b] = colour(ink);
            content.set_stroke_rgb(r, g, b).set_line_width(points(dots * page.dot_mm));
            content.set_dash_pattern(dash.pattern().iter().map(|dots| points(dots * page.dot_mm)), 0.0);
        }
        if let Shape::Text { at, text, size, weight } = shape {
            content.begin_text().next_line(points(at.x), points(at.y));
            fonts.show(&mut content, text, *weight, points(*size));
            content.end_text();
        } else if fill.is_some() || pen.is_some() {
            trace(&mut content, &path_of(shape));
            match (fill, pen) {
                (Some(_), Some(_)) => content.fill_even_odd_and_stroke(),
                (Some(_), None) => content.fill_even_odd(),
                (None, _) => content.stroke(),
            };
        }
    }
    content.finish().into_vec()
}

fn path_of(shape: &Shape) -> BezPath {
    let ring = |ring: &Vec<Point>| {
        let corners = ring
            .iter()
            .enumerate()
            .map(|(i, &at)| if i == 0 { PathEl::MoveTo(at) } else { PathEl::LineTo(at) });
        corners.chain(ring.first().map(|_| PathEl::ClosePath)).collect::<Vec<_>>()
    };
    match *shape {
        Shape::Line(from, to) => kurbo::Line::new(from, to).to_path(TOLERANCE_MM),
        Shape::Arc { centre, radius, start, sweep } => {
            kurbo::Arc::new(centre, (radius, radius), start, sweep, 0.0).to_path(TOLERANCE_MM)
        }
        Shape::Circle { centre, radius } => kurbo::Circle::new(centre, radius).to_path(TOLERANCE_MM),
        Shape::Convex(_) | Shape::Convexes { .. } | Shape::Star { .. } | Shape::Band { .. } => {
            shape.rings().iter().flat_map(ring).collect()
        }
        Shape::Text { .. } => BezPath::new(),
    }
}

fn trace(content: &mut Content, path: &BezPath) {
    for element in path {
        match element {
            PathEl::MoveTo(to) => content.move_to(points(to.x), points(to.y)),
            PathEl::LineTo(to) | PathEl::QuadTo(_, to) => content.line_to(points(to.x), points(to.y)),
            PathEl::CurveTo(a, b, to) => content.cubic_to(
                points(a.x),
                points(a.y),
                points(b.x),
                points(b.y),
                points(to.x),
                points(to.y),
            ),
            PathEl::ClosePath => content.close_path(),
        };
    }
}
