//! A drawing as SVG at 1:1. One unit is a millimetre; y is the design's with its sign changed.

use std::f64::consts::PI;

use super::LAYERS;
use crate::drawing::{Drawing, Ink, Item, Layer, Shape};
use crate::font::Weight;
use crate::geometry::{Point, Vec2};

fn number(value: f64) -> String {
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}

fn pair(point: Point) -> String {
    format!("{} {}", number(point.x), number(-point.y))
}

fn colour(ink: Option<Ink>) -> String {
    ink.map_or("none".into(), |ink| {
        let [red, green, blue] = ink.rgb(false);
        format!("#{red:02x}{green:02x}{blue:02x}")
    })
}

fn escaped(text: &str) -> String {
    let allowed: String =
        text.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub fn write(drawing: &Drawing) -> String {
    let area = drawing.bounds().inflate(10.0 * drawing.dot_mm, 10.0 * drawing.dot_mm);
    let (width, height, corner) =
        (number(area.width()), number(area.height()), pair(Point::new(area.x0, area.y1)));
    let mut svg = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" \
         xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"{width}mm\" height=\"{height}mm\" \
         viewBox=\"{corner} {width} {height}\" font-family=\"DejaVu Sans Condensed, Arial Narrow, sans-serif\" \
         stroke-linejoin=\"round\">\n"
    );
    // Layers cannot interleave as the display list does, so the fills all go below the lines.
    let is_filled_body = |item: &Item| {
        item.fill.is_some() && matches!(item.layer, Layer::Shading | Layer::Outlines | Layer::Teeth)
    };
    let fills = drawing.items.iter().filter(|item| is_filled_body(item) || item.layer == Layer::Shading);
    let shading =
        fills.map(|item| Item { pen: item.pen.filter(|_| item.layer == Layer::Shading), ..item.clone() });
    group(&mut svg, "shading", shading, drawing.dot_mm);
    for (layer, name) in LAYERS {
        let items = drawing.items.iter().filter(|item| item.layer == layer);
        group(
            &mut svg,
            name,
            items.map(|item| Item { fill: item.fill.filter(|_| !is_filled_body(item)), ..item.clone() }),
            drawing.dot_mm,
        );
    }
    svg + "</svg>\n"
}

fn group(svg: &mut String, name: &str, items: impl Iterator<Item = Item>, dot_mm: f64) {
    *svg += &format!("<g id=\"{name}\" inkscape:groupmode=\"layer\" inkscape:label=\"{name}\">\n");
    svg.extend(items.map(|item| element(&item, dot_mm) + "\n"));
    *svg += "</g>\n";
}

fn element(item: &Item, dot_mm: f64) -> String {
    let mut paint = format!("fill=\"{}\"", colour(item.fill));
    if let Some(pen) = item.pen {
        paint += &format!(
            " stroke=\"{}\" stroke-width=\"{}\"",
            colour(Some(pen.ink)),
            number(pen.dots.max(0.3) * dot_mm)
        );
        let dashes: Vec<String> = pen.dash.pattern().iter().map(|dots| number(dots * dot_mm)).collect();
        if !dashes.is_empty() {
            paint += &format!(" stroke-dasharray=\"{}\"", dashes.join(" "));
        }
    }
    let ring = |points: &Vec<Point>| {
        format!("M{}Z", points.iter().map(|&point| pair(point)).collect::<Vec<_>>().join("L"))
    };
    let path = |data: String| format!("<path d=\"{data}\" fill-rule=\"evenodd\" {paint}/>");
    match &item.shape {
        Shape::Line(from, to) => path(format!("M{}L{}", pair(*from), pair(*to))),
        &Shape::Arc { centre, radius, start, sweep } => {
            let [from, to] =
                [start, start + sweep].map(|angle| pair(centre + Vec2::from_angle(angle) * radius));
            let (radius, large, clockwise) =
                (number(radius), u8::from(sweep.abs() > PI), u8::from(sweep < 0.0));
            path(format!("M{from}A{radius} {radius} 0 {large} {clockwise} {to}"))
        }
        Shape::Circle { centre, radius } => {
            format!(
                "<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {paint}/>",
                number(centre.x),
                number(-centre.y),
                number(*radius)
            )
        }
        Shape::Convex(_) | Shape::Fans { .. } | Shape::Region { .. } => {
            path(item.shape.rings().iter().map(ring).collect())
        }
        Shape::Text { at, text, size, weight } => {
            let (x, y, size) = (number(at.x), number(-at.y), number(*size));
            let bold = if *weight == Weight::Bold { " font-weight=\"bold\"" } else { "" };
            format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{bold} {paint}>{}</text>", escaped(text))
        }
    }
}
