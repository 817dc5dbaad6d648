//! A part cut along its axis, through the keyway. x runs along the shaft towards the hub.

use super::dimension::{ROW_DOTS, diameter, length};
use super::{CENTRE_LINE, EDGE, THIN, largest_radius_mm};
use crate::drawing::{Drawing, Ink, Layer, Shape};
use crate::geometry::{Affine, Point, Rect, Region, Vec2};
use crate::making::{Form, Tier, WheelPart};
use crate::solver::{Bore, Drum};
use crate::units::Style;

const HATCH_DOTS: f64 = 9.0;

/// The cut metal above the axis (`side` 1) or below it (−1). Teeth are not cut, as is usual.
fn cut(part: &WheelPart, side: f64) -> Vec<Point> {
    let ends = |tier: &Tier| {
        let radii = match tier.form {
            Form::Toothed => [part.blank.root_mm / 2.0; 2],
            Form::Keyed(keyway) if side > 0.0 => [keyway.top_mm; 2],
            _ => tier.radii_mm,
        };
        [Point::new(tier.from_mm, side * radii[0]), Point::new(tier.to_mm, side * radii[1])]
    };
    let (outer, inner) = (part.outer_tiers(), part.inner_tiers());
    let mut ring: Vec<Point> = outer.iter().flat_map(ends).chain(inner.iter().flat_map(ends).rev()).collect();
    ring.dedup();
    ring
}

/// Lines at 45° within a polygon.
fn hatch(ring: &[Point], drawing: &mut Drawing) {
    let (step, level) = (HATCH_DOTS * drawing.dot_mm, |point: Point| point.y - point.x);
    let [lowest, highest] =
        [f64::min, f64::max].map(|pick| ring.iter().copied().map(level).reduce(pick).unwrap_or(0.0));
    for line in (lowest / step).floor() as i32..=(highest / step) as i32 {
        let at = (f64::from(line) + 0.5) * step;
        let sides = ring
            .iter()
            .zip(ring.iter().cycle().skip(1))
            .filter(|&(&a, &b)| (level(a) < at) != (level(b) < at));
        let mut crossings: Vec<Point> =
            sides.map(|(&a, &b)| a.lerp(b, (at - level(a)) / (level(b) - level(a)))).collect();
        crossings.sort_by(|a, b| a.x.total_cmp(&b.x));
        for &[from, to] in crossings.as_chunks().0 {
            drawing.stroke(Layer::Shading, THIN, Shape::Line(from, to));
        }
    }
}

pub(super) fn section(part: &WheelPart, dot_mm: f64, style: Style) -> Drawing {
    let (mut drawing, envelope) = (Drawing::new(dot_mm), &part.blank.envelope);
    if part.toothing().is_some() {
        let Drum { diameter_mm, from_mm, to_mm } = envelope.face();
        let teeth = Rect::new(from_mm, -diameter_mm / 2.0, to_mm, diameter_mm / 2.0);
        drawing.fill(Layer::Outlines, Ink::Flange, Shape::rectangle(teeth)).outlined(EDGE);
    }
    for tier in part.inner_tiers() {
        let (Tier { from_mm, to_mm, .. }, [near, far]) = (tier, tier.radii_mm);
        let hollow = |top: [f64; 2]| {
            Shape::Convex(
                [(from_mm, -near), (to_mm, -far), (to_mm, top[1]), (from_mm, top[0])].map(Point::from).into(),
            )
        };
        if let Form::Keyed(keyway) = tier.form {
            drawing.fill(Layer::Hubs, Ink::Paper, hollow([keyway.top_mm; 2])).outlined(EDGE);
        }
        drawing.fill(Layer::Hubs, Ink::Paper, hollow([near, far])).outlined(EDGE);
    }
    for side in [1.0, -1.0] {
        let ring = cut(part, side);
        let metal = Shape::Region { region: Region::new(vec![ring.clone()]), placement: Affine::IDENTITY };
        drawing.fill(Layer::Outlines, Ink::Metal, metal).outlined(EDGE);
        hatch(&ring, &mut drawing);
    }
    screws(part, &mut drawing, style);
    let (from_mm, to_mm) = envelope.ends_mm();
    let axis = Shape::Line(Point::new(from_mm - 6.0 * dot_mm, 0.0), Point::new(to_mm + 6.0 * dot_mm, 0.0));
    drawing.stroke(Layer::Centres, CENTRE_LINE, axis);
    lengths(part, &mut drawing, style);
    diameters(part, &mut drawing, style);
    drawing
}

fn screws(part: &WheelPart, drawing: &mut Drawing, style: Style) {
    let Some((screws, boss)) = part.blank.set_screws.zip(part.blank.boss()) else { return };
    let Bore::Shaft { diameter_mm, keyway } = part.blank.bore else { return };
    let mut tip = Point::ZERO;
    for hole in part.screw_holes().into_iter().rev() {
        let shape = if hole.way.y == 0.0 {
            tip = Point::new(hole.height, hole.radius);
            Shape::Circle { centre: Point::new(hole.height, 0.0), radius: hole.radius }
        } else {
            let inner_mm =
                keyway.filter(|_| hole.way.y > 0.0).map_or(diameter_mm / 2.0, |keyway| keyway.top_mm);
            tip = Point::new(hole.height, hole.way.y * boss.diameter_mm / 2.0);
            let inner = Point::new(hole.height - hole.radius, hole.way.y * inner_mm);
            Shape::rectangle(Rect::from_points(inner, tip + Vec2::new(hole.radius, 0.0)))
        };
        drawing.fill(Layer::Hubs, Ink::Paper, shape).outlined(EDGE);
    }
    let knee = Point::new(
        boss.to_mm + 14.0 * drawing.dot_mm,
        largest_radius_mm(part) + 0.6 * ROW_DOTS * drawing.dot_mm,
    );
    let at = length(style, boss.length_mm() / 2.0);
    drawing.leader(tip, knee, &format!("{} × M{}, {at} from end", screws.count, screws.thread_mm));
}

fn lengths(part: &WheelPart, drawing: &mut Drawing, style: Style) {
    let (envelope, row, reach) = (&part.blank.envelope, ROW_DOTS * drawing.dot_mm, largest_radius_mm(part));
    let mut spans = vec![envelope.face(), envelope.rim];
    spans.extend(envelope.hub);
    spans.dedup_by(|a, b| (a.length_mm() - b.length_mm()).abs() < 1e-6);
    let mut measure = |drum: Drum, side: f64, y: f64| {
        let ends = [drum.from_mm, drum.to_mm].map(|x| Point::new(x, side * drum.diameter_mm / 2.0));
        drawing.level_dimension(ends, y, &length(style, drum.length_mm()));
    };
    for (index, drum) in (0..).zip(spans) {
        measure(drum, -1.0, -reach - (1.2 + f64::from(index)) * row);
    }
    let inner = part.inner_tiers();
    let seat = match part.blank.bore {
        Bore::Taper { seat, .. } => Some(seat),
        _ => Some(inner[0]).map(|tier| Drum {
            diameter_mm: 2.0 * tier.radii_mm[0],
            from_mm: tier.from_mm,
            to_mm: tier.to_mm,
        }),
    };
    if let Some(seat) = seat.filter(|_| inner.len() > 1) {
        measure(seat, 1.0, reach + 0.6 * row);
        let end_mm = envelope.ends_mm().1;
        if matches!(part.blank.bore, Bore::Taper { .. }) && end_mm - seat.to_mm > 0.005 {
            measure(Drum { from_mm: seat.to_mm, to_mm: end_mm, ..seat }, 1.0, reach + 1.6 * row);
        }
    }
}

fn diameters(part: &WheelPart, drawing: &mut Drawing, style: Style) {
    let (envelope, gap) = (&part.blank.envelope, 6.0 * drawing.dot_mm);
    let (from_mm, to_mm) = envelope.ends_mm();
    let size = |mm| diameter(style, mm);
    let (mut left, mut right) = (Vec::new(), Vec::new());
    match &part.blank.bore {
        &Bore::Pilot { diameter_mm } => left.push((diameter_mm, from_mm, size(diameter_mm))),
        &Bore::Shaft { diameter_mm, .. } => {
            left.push((diameter_mm, from_mm, format!("⌀{} H7", style.exact_length(diameter_mm))))
        }
        Bore::Taper { seat, .. } => {
            left.push((seat.tapered_mm(), from_mm, size(seat.tapered_mm())));
            right.push((seat.diameter_mm, to_mm, size(seat.diameter_mm)));
        }
        &Bore::Bearings { outside_mm, .. } => {
            left.push((outside_mm, from_mm, size(outside_mm)));
            right.extend(
                part.inner_tiers()
                    .get(1)
                    .map(|tier| (2.0 * tier.radii_mm[0], tier.to_mm, size(2.0 * tier.radii_mm[0]))),
            );
        }
    }
    right.extend(envelope.hub.map(|hub| (hub.diameter_mm, hub.to_mm, size(hub.diameter_mm))));
    let flange = envelope.flanges.into_iter().flatten().next();
    left.extend(flange.map(|flange| (flange.diameter_mm, flange.from_mm, size(flange.diameter_mm))));
    for (columns, mut x, side) in [(left, from_mm - gap, -1.0), (right, to_mm + gap, 1.0)] {
        for (diameter_mm, at_mm, text) in columns {
            x = drawing.upright_dimension(
                [-0.5, 0.5].map(|part| Point::new(at_mm, part * diameter_mm)),
                x,
                side,
                &text,
            );
        }
    }
}
