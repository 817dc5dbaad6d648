//! A drawing as DXF R12, which every CAD program reads, at 1:1 in mm.

use std::fmt::{Display, Write};

use super::LAYERS;
use crate::drawing::{Dash, Drawing, Item, Layer, Shape};
use crate::font::CAP_HEIGHT;
use crate::geometry::Point;

/// Pairs of a group code and its value.
#[derive(Default)]
struct Tags(String);

impl Tags {
    fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{code:>3}\r\n{value}\r\n");
        self
    }

    fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.tag(code, format_args!("{value:.9}"))
    }

    fn point(&mut self, code: u16, point: Point) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y).number(code + 20, 0.0)
    }

    fn begin(&mut self, kind: &str, layer: &str, line: &str) -> &mut Self {
        self.tag(0, kind).tag(8, layer).tag(6, line)
    }

    fn polyline(&mut self, ring: &[Point], layer: &str, line: &str) -> &mut Self {
        self.begin("POLYLINE", layer, line).tag(66, 1).point(10, Point::ZERO).tag(70, 1);
        for &corner in ring {
            self.tag(0, "VERTEX").tag(8, layer).point(10, corner);
        }
        self.tag(0, "SEQEND").tag(8, layer)
    }
}

fn layer_name(name: &str) -> String {
    name.to_uppercase().replace('-', "_")
}

fn line_type(dash: Dash) -> &'static str {
    match dash {
        Dash::Solid => "CONTINUOUS",
        Dash::Dashed => "DASHED",
        Dash::Chain => "CENTER",
    }
}

/// ASCII with nothing that a CAD program would take for a code.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '%' if text.contains("%%") => "%%%".into(),
        '⌀' => "%%c".into(),
        '°' => "%%d".into(),
        c if c.is_control() => " ".into(),
        c if c.is_ascii() && c != '\\' && c != '^' => c.to_string(),
        c if c <= '\u{ffff}' => format!("\\U+{:04X}", u32::from(c)),
        _ => "?".into(),
    };
    text.chars().map(escape).collect()
}

pub fn write(drawing: &Drawing) -> String {
    let (mut tags, area) = (Tags::default(), drawing.bounds());
    tags.tag(0, "SECTION")
        .tag(2, "HEADER")
        .tag(9, "$ACADVER")
        .tag(1, "AC1009")
        .tag(9, "$INSUNITS")
        .tag(70, 4);
    tags.tag(9, "$EXTMIN")
        .point(10, Point::new(area.x0, area.y0))
        .tag(9, "$EXTMAX")
        .point(10, Point::new(area.x1, area.y1));
    tags.tag(0, "ENDSEC").tag(0, "SECTION").tag(2, "TABLES").tag(0, "TABLE").tag(2, "LTYPE").tag(70, 3);
    for dash in [Dash::Solid, Dash::Dashed, Dash::Chain] {
        let pattern = dash.pattern();
        tags.tag(0, "LTYPE")
            .tag(2, line_type(dash))
            .tag(70, 0)
            .tag(3, line_type(dash))
            .tag(72, 65)
            .tag(73, pattern.len());
        tags.number(40, pattern.iter().sum::<f64>() * drawing.dot_mm);
        for (dots, sign) in pattern.iter().zip([1.0, -1.0].into_iter().cycle()) {
            tags.number(49, sign * dots * drawing.dot_mm);
        }
    }
    tags.tag(0, "ENDTAB").tag(0, "TABLE").tag(2, "LAYER").tag(70, LAYERS.len());
    for (layer, name) in LAYERS {
        let colour = match layer {
            Layer::PitchLine => 1,
            Layer::PitchCircles | Layer::Centres => 4,
            Layer::Dimensions => 3,
            Layer::Teeth | Layer::TakeUp => 8,
            _ => 7,
        };
        tags.tag(0, "LAYER")
            .tag(2, layer_name(name))
            .tag(70, 0)
            .tag(62, colour)
            .tag(6, line_type(Dash::Solid));
    }
    tags.tag(0, "ENDTAB").tag(0, "ENDSEC").tag(0, "SECTION").tag(2, "ENTITIES");
    for (layer, name) in LAYERS {
        drawing
            .items
            .iter()
            .filter(|item| item.layer == layer)
            .for_each(|item| entity(&mut tags, item, &layer_name(name)));
    }
    tags.tag(0, "ENDSEC").tag(0, "EOF");
    tags.0
}

fn entity(tags: &mut Tags, item: &Item, layer: &str) {
    let line = line_type(item.pen.map_or(Dash::Solid, |pen| pen.dash));
    match &item.shape {
        Shape::Line(from, to) => tags.begin("LINE", layer, line).point(10, *from).point(11, *to),
        Shape::Circle { centre, radius } => {
            tags.begin("CIRCLE", layer, line).point(10, *centre).number(40, *radius)
        }
        &Shape::Arc { centre, radius, start, sweep } => {
            // A DXF arc always runs counter-clockwise.
            let [from, to] = [start + sweep.min(0.0), start + sweep.max(0.0)]
                .map(|angle| angle.to_degrees().rem_euclid(360.0));
            tags.begin("ARC", layer, line)
                .point(10, centre)
                .number(40, radius)
                .number(50, from)
                .number(51, to)
        }
        Shape::Text { at, text, size, .. } => tags
            .begin("TEXT", layer, line)
            .point(10, *at)
            .number(40, size * CAP_HEIGHT)
            .tag(1, escaped(text))
            .number(41, 0.8),
        Shape::Convex(ring) => tags.polyline(ring, layer, line),
        Shape::Region(rings) => rings.iter().fold(tags, |tags, ring| tags.polyline(ring, layer, line)),
    };
}
