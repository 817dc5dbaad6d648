//! A part seen along its axis, from the hub's side.

use super::dimension::{ROW_DOTS, diameter, length};
use super::{CENTRE_LINE, EDGE, THIN, largest_radius_mm};
use crate::catalog::{BushSeat, Keyway};
use crate::drawing::{Dash, Drawing, Ink, Layer, Shape};
use crate::geometry::{Point, Vec2};
use crate::making::{Form, WheelPart, bore_outline};
use crate::solver::Bore;
use crate::units::Style;

fn circle(radius: f64) -> Shape {
    Shape::Circle { centre: Point::ZERO, radius }
}

/// With no dimensions. The grooves are shown whole, as if the flange in front of them were taken off.
pub fn bare_face(part: &WheelPart, dot_mm: f64) -> Drawing {
    let (mut drawing, envelope) = (Drawing::new(dot_mm), &part.blank.envelope);
    if let Some(flange) = envelope.flanges.into_iter().flatten().next() {
        drawing.fill(Layer::Outlines, Ink::Flange, circle(flange.diameter_mm / 2.0)).outlined(THIN);
    }
    match part.toothing() {
        Some(toothing) => {
            drawing.outline(Layer::Grooves, (Ink::Metal, EDGE), &toothing.outline(), Point::ZERO);
            drawing.stroke(Layer::PitchCircles, CENTRE_LINE, circle(part.pitch_diameter_mm / 2.0));
        }
        None => {
            _ = drawing
                .fill(Layer::Outlines, Ink::Metal, circle(envelope.rim.diameter_mm / 2.0))
                .outlined(EDGE)
        }
    }
    if let Some(hub) = envelope.hub {
        drawing.stroke(Layer::Outlines, EDGE, circle(hub.diameter_mm / 2.0));
    }
    bore(part, &mut drawing);
    let reach = largest_radius_mm(part).max(part.pitch_diameter_mm / 2.0) + 6.0 * dot_mm;
    for arm in [Vec2::new(reach, 0.0), Vec2::new(0.0, reach)] {
        drawing.stroke(Layer::Centres, CENTRE_LINE, Shape::Line((-arm).to_point(), arm.to_point()));
    }
    drawing
}

fn bore(part: &WheelPart, drawing: &mut Drawing) {
    let tiers = part.inner_tiers();
    let front = tiers[tiers.len() - 1];
    let least_mm = tiers.iter().flat_map(|tier| tier.radii_mm).fold(f64::MAX, f64::min);
    if let Form::Keyed(keyway) = front.form {
        drawing.outline(Layer::Hubs, (Ink::Paper, EDGE), &bore_outline(least_mm, Some(keyway)), Point::ZERO);
    } else {
        if let Bore::Taper { bush, .. } = &part.blank.bore {
            for centre in screw_places(&bush.seat) {
                drawing
                    .fill(Layer::Hubs, Ink::Paper, Shape::Circle { centre, radius: bush.seat.screw_mm / 2.0 })
                    .outlined(EDGE);
            }
        }
        if front.radii_mm[1] > least_mm {
            drawing.fill(Layer::Hubs, Ink::Flange, circle(front.radii_mm[1])).outlined(EDGE);
        }
        drawing.fill(Layer::Hubs, Ink::Paper, circle(least_mm)).outlined(EDGE);
    }
    let hub_mm = part.blank.boss().map_or(0.0, |boss| boss.diameter_mm / 2.0);
    for hole in part.screw_holes() {
        for aside in [-hole.radius, hole.radius] {
            let on = |radius: f64| {
                (hole.way * (radius * radius - aside * aside).sqrt() + hole.way.turn_90() * aside).to_point()
            };
            let start = match front.form {
                Form::Keyed(keyway) if hole.way.y > 0.0 => on(keyway.top_mm.hypot(aside)),
                _ => on(least_mm),
            };
            drawing.stroke(Layer::Shading, THIN.with(Dash::Dashed), Shape::Line(start, on(hub_mm)));
        }
    }
}

/// The holes of a taper bush, whose slit is at +y. A bush with two screws has a third hole, to release it.
fn screw_places(seat: &BushSeat) -> [Point; 3] {
    let from_slit_deg: [f64; 3] = if seat.screws == 2 { [85.0, -85.0, 180.0] } else { [60.0, -52.0, 180.0] };
    from_slit_deg
        .map(|angle| (Vec2::from_angle((90.0 + angle).to_radians()) * seat.screw_circle_mm / 2.0).to_point())
}

pub(super) fn face(part: &WheelPart, dot_mm: f64, style: Style) -> Drawing {
    let (mut drawing, row) = (bare_face(part, dot_mm), ROW_DOTS * dot_mm);
    let (reach, outside) = (
        largest_radius_mm(part).max(part.pitch_diameter_mm / 2.0),
        part.blank.envelope.rim.diameter_mm / 2.0,
    );
    let across = |radius: f64| [-radius, radius].map(|x| Point::new(x, 0.0));
    let mut below = -reach - 1.2 * row;
    if part.toothing().is_some() {
        let sizes =
            [("root", part.blank.root_mm), ("outside", 2.0 * outside), ("pitch", part.pitch_diameter_mm)];
        for (name, mm) in sizes {
            drawing.level_dimension(across(mm / 2.0), below, &format!("{} {name}", diameter(style, mm)));
            below -= row;
        }
    } else {
        drawing.level_dimension(across(outside), below, &diameter(style, 2.0 * outside));
    }
    match &part.blank.bore {
        &Bore::Shaft { diameter_mm, keyway: Some(Keyway { width_mm, top_mm, .. }) } => {
            let corners = [-0.5, 0.5].map(|part| Point::new(part * width_mm, top_mm));
            drawing.level_dimension(corners, reach + 0.6 * row, &style.exact_length(width_mm));
            let ends = [Point::new(0.0, -diameter_mm / 2.0), corners[0]];
            drawing.upright_dimension(
                ends,
                -reach - 4.0 * dot_mm,
                -1.0,
                &length(style, top_mm + diameter_mm / 2.0),
            );
        }
        Bore::Taper { bush, .. } => {
            let screws = format!("{} screws", diameter(style, bush.seat.screw_circle_mm));
            drawing.stroke(Layer::Centres, CENTRE_LINE, circle(bush.seat.screw_circle_mm / 2.0));
            drawing.level_dimension(across(bush.seat.screw_circle_mm / 2.0), reach + 0.6 * row, &screws);
        }
        _ => {}
    }
    drawing
}
