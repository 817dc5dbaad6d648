//! One groove, enlarged, with its depth, its radii and its flank's angle.

use super::dimension::ROW_DOTS;
use super::{CENTRE_LINE, EDGE};
use crate::drawing::{Drawing, Ink, Layer, Shape};
use crate::geometry::{Affine, Bend, Corner, Outline, Point, Region, Vec2, rotate};
use crate::making::Toothing;
use crate::units::{Quantity, Style, System};

/// So much metal is shown under the groove, as a part of its depth.
const UNDER_FLOOR: f64 = 0.35;
/// From one leader's text to the next.
const LEADER_DOTS: f64 = 17.0;

/// From the middle of one land to that of the next.
fn outline(toothing: &Toothing) -> Outline {
    let mut corners = toothing.one_pitch();
    let half_land = Bend {
        centre: Point::ZERO,
        radius: toothing.outside_mm / 2.0,
        sweep: toothing.land_mm() / toothing.outside_mm,
    };
    let (start, last) = (corners[0].at, corners.len() - 1);
    corners[last].bend = Some(half_land);
    corners.push(Corner { at: rotate(corners[last].at.to_vec2(), half_land.sweep).to_point(), bend: None });
    corners.insert(
        0,
        Corner { at: rotate(start.to_vec2(), -half_land.sweep).to_point(), bend: Some(half_land) },
    );
    Outline { corners, is_closed: false }
}

/// The groove keeps its place on the pulley, so the drawing lies far from the origin.
pub fn groove(toothing: &Toothing, dot_mm: f64, style: Style) -> Drawing {
    let (mut drawing, outline) = (Drawing::new(dot_mm), outline(toothing));
    let fine = |mm: f64| {
        style.fixed(style.convert(Quantity::Length, mm), if style.system == System::Metric { 3 } else { 4 })
    };
    let (outside, root, right) =
        (toothing.outside_mm / 2.0, toothing.root_mm() / 2.0, outline.corners[0].at.x);
    let bottom = root - UNDER_FLOOR * (outside - root);
    let mut ring = outline.flattened(0.05 * dot_mm);
    ring.extend([Point::new(-right, bottom), Point::new(right, bottom)]);
    drawing.fill(
        Layer::Shading,
        Ink::Metal,
        Shape::Region { region: Region::new(vec![ring]), placement: Affine::IDENTITY },
    );
    // An arc's box is that of its whole circle, so the long ones are drawn as their chords.
    for ends in outline.flattened(0.05 * dot_mm).windows(2) {
        drawing.stroke(Layer::Grooves, EDGE, Shape::Line(ends[0], ends[1]));
    }
    drawing.stroke(
        Layer::Centres,
        CENTRE_LINE,
        Shape::Line(Point::new(0.0, bottom), Point::new(0.0, outside + 8.0 * dot_mm)),
    );
    let depth = [root, outside].map(|y| Point::new(0.0, y));
    drawing.upright_dimension(depth, -right - 4.0 * dot_mm, -1.0, &fine(outside - root));
    let mouth = toothing.half.corners[toothing.half.corners.len() - 1].at;
    let ends = [Point::new(-mouth.x, mouth.y), mouth];
    drawing.level_dimension(ends, outside + 0.7 * ROW_DOTS * dot_mm, &fine(2.0 * mouth.x));

    let mut lowest = f64::MAX;
    for (from, to) in toothing.half.pieces().rev() {
        let (middle, text) = match from.bend {
            Some(Bend { centre, .. }) if centre == Point::ZERO => continue,
            Some(Bend { centre, radius, sweep }) => {
                (centre + rotate(from.at - centre, sweep / 2.0), format!("R{}", fine(radius)))
            }
            None if from.at.x == 0.0 => (from.at.midpoint(to), format!("flat, {} wide", fine(2.0 * to.x))),
            None => {
                let way: Vec2 = to - from.at;
                (
                    from.at.midpoint(to),
                    format!(
                        "{} to the centre line",
                        style.brief(Quantity::Angle, way.x.atan2(way.y).to_degrees())
                    ),
                )
            }
        };
        lowest = (middle.y - 6.0 * dot_mm).min(lowest - LEADER_DOTS * dot_mm);
        drawing.leader(middle, Point::new(right + 10.0 * dot_mm, lowest), &text);
    }
    drawing
}
