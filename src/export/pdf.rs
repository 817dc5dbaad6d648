//! Pages as a vector PDF, with the used part of the font embedded.

use std::collections::BTreeSet;

use allsorts::binary::read::ReadScope;
use allsorts::font_data::FontData;
use allsorts::subset::{CmapTarget, SubsetProfile, subset};
use kurbo::{BezPath, PathEl, Shape as _};
use printpdf::{
    Color, LineDashPattern, LineJoinStyle, LinePoint, Mm, Op, PaintMode, ParsedFont, PdfDocument,
    PdfFontHandle, PdfPage, PdfSaveOptions, Polygon, PolygonRing, Pt, Rgb, TextItem, WindingOrder,
};

use crate::drawing::{Drawing, Ink, Item, Shape};
use crate::font::Weight;
use crate::geometry::Point;
use crate::report::Document;

pub fn write(document: &Document) -> Vec<u8> {
    let mut pdf = PdfDocument::new(&document.title);
    pdf.metadata.info.creator = "Pitchline".into();
    pdf.metadata.info.producer = concat!("Pitchline ", env!("CARGO_PKG_VERSION")).into();
    let now = printpdf::OffsetDateTime::now();
    (pdf.metadata.info.creation_date, pdf.metadata.info.modification_date) = (now, now);
    let fonts = [Weight::Regular, Weight::Bold]
        .map(|weight| PdfFontHandle::External(pdf.add_font(&font(document, weight))));
    let (width, height) = document.paper.size_mm();
    let pages = document
        .pages
        .iter()
        .map(|page| PdfPage::new(Mm(width as f32), Mm(height as f32), operations(page, &fonts)));
    pdf.with_pages(pages.collect()).save(&PdfSaveOptions::default(), &mut Vec::new())
}

/// printpdf would embed the whole face, so it is handed only the glyphs in use.
fn font(document: &Document, weight: Weight) -> ParsedFont {
    let texts = document.pages.iter().flat_map(|page| &page.items).filter_map(|item| match &item.shape {
        Shape::Text { text, weight: used, .. } if *used == weight => Some(text),
        _ => None,
    });
    let glyphs: BTreeSet<u16> =
        texts.flat_map(|text| text.chars()).chain([' ']).filter_map(|c| weight.glyph(c)).chain([0]).collect();
    let cut = || {
        let tables = ReadScope::new(weight.bytes()).read::<FontData>().ok()?.table_provider(0).ok()?;
        let bytes =
            subset(&tables, &Vec::from_iter(glyphs), &SubsetProfile::Minimal, CmapTarget::Unicode).ok()?;
        ParsedFont::from_bytes(&bytes, 0, &mut Vec::new())
    };
    cut()
        .or_else(|| ParsedFont::from_bytes(weight.bytes(), 0, &mut Vec::new()))
        .expect("DejaVu is a valid font")
}

/// Rounded to a hundredth of a point, which keeps the file small.
fn points(mm: f64) -> Pt {
    Pt(((mm * 72.0 / 25.4 * 100.0).round() / 100.0) as f32)
}

fn place(point: Point) -> printpdf::Point {
    printpdf::Point { x: points(point.x), y: points(point.y) }
}

fn colour(ink: Ink) -> Color {
    let [r, g, b] = ink.rgb(false).map(|part| (f32::from(part) / 0.255).round() / 1000.0);
    Color::Rgb(Rgb { r, g, b, icc_profile: None })
}

fn curve(path: BezPath) -> Vec<LinePoint> {
    let point = |at: Point, bezier| LinePoint { p: place(at), bezier };
    let elements = path.into_iter().flat_map(|element| match element {
        PathEl::MoveTo(to) | PathEl::LineTo(to) => vec![point(to, false)],
        PathEl::CurveTo(first, second, to) => vec![point(first, true), point(second, true), point(to, false)],
        PathEl::QuadTo(..) | PathEl::ClosePath => Vec::new(),
    });
    elements.collect()
}

fn operations(page: &Drawing, fonts: &[PdfFontHandle; 2]) -> Vec<Op> {
    let mut ops = vec![Op::SetLineJoinStyle { join: LineJoinStyle::Round }];
    let (mut last_fill, mut last_pen) = (None, None);
    for Item { shape, fill, pen, .. } in &page.items {
        let pen = pen.filter(|pen| pen.dots > 0.0);
        if let Some(ink) = fill.filter(|&ink| last_fill.replace(ink) != Some(ink)) {
            ops.push(Op::SetFillColor { col: colour(ink) });
        }
        if let Some(pen) = pen.filter(|&pen| last_pen.replace(pen) != Some(pen)) {
            let pattern = pen.dash.pattern().iter().map(|dots| points(dots * page.dot_mm).0).collect();
            ops.push(Op::SetOutlineColor { col: colour(pen.ink) });
            ops.push(Op::SetOutlineThickness { pt: points(pen.dots * page.dot_mm) });
            ops.push(Op::SetLineDashPattern { dash: LineDashPattern { offset: 0.0, pattern } });
        }
        let straight = |ring: &[Point]| {
            ring.iter().map(|&at| LinePoint { p: place(at), bezier: false }).collect::<Vec<_>>()
        };
        let open = |points| Op::DrawLine { line: printpdf::Line { points, is_closed: false } };
        let closed = |rings: Vec<Vec<LinePoint>>| {
            let mode = match (fill, pen) {
                (Some(_), Some(_)) => PaintMode::FillStroke,
                (Some(_), None) => PaintMode::Fill,
                (None, _) => PaintMode::Stroke,
            };
            let rings = rings.into_iter().map(|points| PolygonRing { points }).collect();
            Op::DrawPolygon { polygon: Polygon { rings, mode, winding_order: WindingOrder::EvenOdd } }
        };
        match shape {
            _ if fill.is_none() && pen.is_none() => {}
            Shape::Line(from, to) => ops.push(open(straight(&[*from, *to]))),
            &Shape::Arc { centre, radius, start, sweep } => {
                ops.push(open(curve(
                    kurbo::Arc::new(centre, (radius, radius), start, sweep, 0.0).to_path(0.005),
                )));
            }
            &Shape::Circle { centre, radius } => {
                ops.push(closed(vec![curve(kurbo::Circle::new(centre, radius).to_path(0.005))]))
            }
            Shape::Convex(ring) => ops.push(closed(vec![straight(ring)])),
            Shape::Region(rings) => ops.push(closed(rings.iter().map(|ring| straight(ring)).collect())),
            Shape::Text { at, text, size, weight } => ops.extend([
                Op::StartTextSection,
                Op::SetFont { font: fonts[*weight as usize].clone(), size: points(*size) },
                Op::SetTextCursor { pos: place(*at) },
                Op::ShowText { items: vec![TextItem::Text(text.clone())] },
                Op::EndTextSection,
            ]),
        }
    }
    ops
}
