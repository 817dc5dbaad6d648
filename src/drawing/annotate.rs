//! Dimensions and labels.

use super::ink::{Ink, Pen};
use super::labels::{Label, Labels, TEXT_DOTS, around, beside};
use super::list::{Dimension, Drawing, Layer, Owner, Shape};
use super::scene::{Detail, Scene, extent, wheel_discs};
use crate::design::Design;
use crate::font::Weight;
use crate::geometry::{Path, Point, Rect, Vec2, norm, unit};
use crate::solver::{Drive, Solution};
use crate::units::Quantity;

const UP: Vec2 = Vec2::new(0.0, 1.0);

/// What is left of a line once it is broken at every wheel and span, as a draughtsman would.
fn clear_pieces(scene: &Scene, from: Point, to: Point) -> Vec<[Point; 2]> {
    let (way, length, gap) = (unit(to - from), norm(to - from), scene.dots(3.0));
    let at_wheels = scene.circles.iter().enumerate().filter_map(|(wheel, circle)| {
        let (offset, radius) = (circle.centre - from, scene.outer_radius(wheel) + gap);
        let half = Some(radius.powi(2) - offset.cross(way).powi(2)).filter(|&square| square > 0.0)?.sqrt();
        Some((offset.dot(way) - half, offset.dot(way) + half))
    });
    let at_spans = scene.path.iter().flat_map(Path::straights).filter_map(|(_, span)| {
        let slant = Some(way.cross(span.direction)).filter(|slant| slant.abs() > 0.05)?;
        let [on_line, on_span] = [span.direction, way].map(|other| (span.start - from).cross(other) / slant);
        let half = (scene.drive.product.profile.belt_height_mm + gap) / slant.abs();
        (0.0..=span.length).contains(&on_span).then_some((on_line - half, on_line + half))
    });
    let mut breaks: Vec<(f64, f64)> = at_wheels.chain(at_spans).chain([(length, f64::INFINITY)]).collect();
    breaks.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut pieces, mut free_from) = (Vec::new(), 0.0);
    for (start, end) in breaks {
        if start - free_from > gap {
            pieces.push([from + way * free_from, from + way * start]);
        }
        free_from = end.max(free_from);
    }
    pieces
}

/// A dimension line with its arrows and text, `offset` from the two points that it measures.
pub(super) fn dimension(
    scene: &Scene,
    name: &'static str,
    ends: [Point; 2],
    offset: Vec2,
    label: Label,
    drawing: &mut Drawing,
    labels: &mut Labels,
) {
    let (side, along, dot) = (unit(offset), unit(ends[1] - ends[0]), drawing.dot_mm);
    let ([start, end], first_item) = (ends.map(|end| end + offset), drawing.items.len());
    for (from, to, outwards) in [(ends[0], start, -along), (ends[1], end, along)] {
        for [from, to] in clear_pieces(scene, from + side * 8.0 * dot, to + side * 4.0 * dot) {
            drawing.stroke(Layer::Dimensions, Pen::new(Ink::Faint, 0.7), Shape::Line(from, to));
        }
        labels.avoid_line(from, to);
        if norm(end - start) > 22.0 * dot {
            drawing.arrowhead(Layer::Dimensions, Ink::Accent, to, outwards);
        }
    }
    drawing.stroke(Layer::Dimensions, Pen::new(Ink::Accent, 1.0), Shape::Line(start, end)).owner =
        label.owner;
    labels.avoid_line(start, end);
    let beyond = [(end + along * 6.0 * dot, along), (start - along * 6.0 * dot, -along)];
    labels.place(
        &Label { layer: Layer::Dimensions, ..label },
        beside(start, end, side, 3.0 * dot).chain(beyond),
        drawing,
    );
    drawing.dimensions.push(Dimension { ends, offset, name, items: first_item..drawing.items.len() });
}

/// The centres that the dimension joins, and the way from them to where the wheels end on the nearer side.
fn centre_ends(design: &Design, discs: &[(Point, f64)]) -> ([Point; 2], Vec2) {
    let ends = [design.driver(), design.driven()].map(|wheel| discs[wheel].0);
    let across = unit(ends[1] - ends[0]).turn_90();
    let below = if across.y > 0.0 { -across } else { across };
    let reach = |side: Vec2| {
        discs.iter().map(|&(centre, radius)| (centre - ends[0]).dot(side) + radius).fold(0.0, f64::max)
    };
    let side = if reach(-below) < reach(below) - 1e-6 { -below } else { below };
    (ends, side * reach(side))
}

/// The box round a drive, its barriers and the ends of its centre dimension, but for that dimension's gap.
pub fn dimensioned_extent(solution: &Solution, tilt: f64) -> Rect {
    let all: Vec<_> = solution.each_belt().flat_map(|(_, _, drive)| wheel_discs(drive, tilt)).collect();
    super::stages::over_belts(solution, |each, drive| with_dimension(&each.design, drive, &all, tilt))
}

fn with_dimension(design: &Design, drive: &Drive, others: &[(Point, f64)], tilt: f64) -> Rect {
    let (ends, clear) =
        centre_ends(design, &wheel_discs(drive, tilt).chain(others.iter().copied()).collect::<Vec<_>>());
    let ends = ends.into_iter().filter(|_| !design.has_moving_motor());
    let area = ends.fold(extent(drive, tilt), |area, end| area.union_pt(end + clear));
    super::barriers_extent(design, tilt).map_or(area, |barriers| area.union(barriers))
}

/// It also keeps clear of the `others`, which are discs of another stage.
pub(super) fn centre_dimension(
    scene: &Scene,
    others: &[(Point, f64)],
    drawing: &mut Drawing,
    labels: &mut Labels,
) {
    let discs: Vec<_> = (scene.circles.iter().enumerate())
        .map(|(i, circle)| (circle.centre, scene.outer_radius(i)))
        .chain(others.iter().copied())
        .collect();
    let (ends, clear) = centre_ends(scene.design, &discs);
    let ink = if scene.path.is_some() { Ink::Accent } else { Ink::Bad };
    let text = scene.view.style.show(Quantity::Length, norm(ends[1] - ends[0]));
    let label = Label {
        lines: vec![(text, ink, Weight::Bold)],
        layer: Layer::Dimensions,
        owner: Some(Owner::CentreDimension),
    };
    let gap = scene.dots(if scene.view.detail == Detail::Full { 28.0 } else { 12.0 });
    dimension(scene, "", ends, clear + unit(clear) * gap, label, drawing, labels);
}

/// Places round a wheel: above it, or for a wheel of a larger layout away from the belt.
pub(super) fn near_wheel(scene: &Scene, wheel: usize) -> impl Iterator<Item = (Point, Vec2)> {
    let circle = scene.circles[wheel];
    let away = match &scene.path {
        Some(path) if scene.circles.len() > 2 => path.bisector(&scene.circles, wheel) * circle.side.sign(),
        _ => UP,
    };
    // Of the four square directions, the one nearest that.
    let square =
        if away.y.abs() > 0.35 { Vec2::new(0.0, away.y.signum()) } else { Vec2::new(away.x.signum(), 0.0) };
    let places = around(circle.centre, scene.outer_radius(wheel) + scene.dots(7.0), square, scene.dots(12.0));
    // A label that stands nearer another wheel would be read as that one's.
    places.filter(move |&(point, away)| {
        let gap = |i: usize| {
            norm(point + away * scene.dots(24.0) - scene.circles[i].centre) - scene.outer_radius(i)
        };
        (0..scene.circles.len()).all(|other| gap(other) >= gap(wheel))
    })
}

/// `loads` has lines for each wheel, if its shaft load is shown.
pub(super) fn wheel_labels(scene: &Scene, loads: &[Vec<String>], drawing: &mut Drawing, labels: &mut Labels) {
    let style = scene.view.style;
    for (i, (pulley, wheel)) in scene.design.pulleys.iter().zip(&scene.drive.wheels).enumerate() {
        let ink = if scene.culprits.contains(&i) { Ink::Bad } else { Ink::Text };
        let name = if pulley.name.trim().is_empty() {
            pulley.role.words().into()
        } else {
            Weight::Bold.elide(&pulley.name, 1.0, 12.0)
        };
        let size = match wheel.teeth {
            Some(teeth) => {
                format!("{teeth} teeth, ⌀{}", style.value(Quantity::Length, wheel.pitch_diameter_mm))
            }
            None => format!("flat, ⌀{}", style.brief_value(Quantity::Length, wheel.part.outside_mm)),
        };
        let lock = if pulley.locked && scene.view.on_screen { " (locked)" } else { "" };
        let mut lines = vec![
            (format!("{}  {name}{lock}", i + 1), ink, Weight::Bold),
            (size, Ink::Muted, Weight::Regular),
        ];
        lines.extend(scene.drive.wrap_deg(i).map(|wrap| {
            let mesh =
                scene.drive.teeth_in_mesh(i).map_or(String::new(), |teeth| format!(", {teeth} in mesh"));
            (format!("{}°{mesh}", style.fixed(wrap, 1)), Ink::Contact, Weight::Regular)
        }));
        let number = vec![((i + 1).to_string(), ink, Weight::Bold)];
        // Where room is short, less is said.
        let loads: Vec<_> = loads
            .get(i)
            .into_iter()
            .flatten()
            .map(|line| (line.clone(), Ink::Load, Weight::Regular))
            .collect();
        let forms = [
            [&lines[..], &loads].concat(),
            [&lines[..1], &loads].concat(),
            [&number[..], &loads].concat(),
            number,
        ];
        let _placed = forms.into_iter().skip(usize::from(scene.view.detail != Detail::Full)).any(|lines| {
            labels
                .place(&Label { lines, layer: Layer::Notes, owner: None }, near_wheel(scene, i), drawing)
                .is_some()
        });
    }
}

/// An error's message, beside the wheel that it is about.
pub(super) fn reason(scene: &Scene, wheel: usize, message: &str, drawing: &mut Drawing, labels: &mut Labels) {
    let lines = Weight::Regular
        .wrap(message, TEXT_DOTS, 220.0)
        .into_iter()
        .map(|line| (line, Ink::Bad, Weight::Regular));
    labels.place(
        &Label { lines: lines.collect(), layer: Layer::Shading, owner: None },
        near_wheel(scene, wheel),
        drawing,
    );
}

pub(super) fn span_gap(scene: &Scene) -> f64 {
    scene.drive.product.profile.tooth_side_mm() + scene.dots(2.0)
}

pub(super) fn span_labels(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    for (index, span) in scene.path.iter().flat_map(Path::straights) {
        let length = scene.view.style.show(Quantity::Length, span.length);
        let strand = scene.drive.strand_words(index);
        let full = strand.map_or(length.clone(), |strand| format!("{length}, {strand}"));
        let _placed = [full, length].into_iter().any(|text| {
            let label = Label { layer: Layer::Dimensions, ..Label::new(text, Ink::Muted) };
            labels
                .place(&label, beside(span.start, span.end, span.outward(), span_gap(scene)), drawing)
                .is_some()
        });
    }
}

pub(super) fn measured_span(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    let Some(span) = scene.measured() else {
        return;
    };
    drawing.stroke(Layer::Shading, Pen::new(Ink::Contact, 4.0), Shape::Line(span.start, span.end));
    let (middle, out) = (span.start.midpoint(span.end), span.outward());
    let (tip, tail) = (middle + out * span_gap(scene), middle + out * (span_gap(scene) + scene.dots(18.0)));
    drawing.stroke(Layer::Notes, Pen::new(Ink::Contact, 1.5), Shape::Line(tip + out * scene.dots(6.0), tail));
    drawing.arrowhead(Layer::Notes, Ink::Contact, tip, -out);
    labels.avoid_line(tip, tail);
    let label = Label {
        lines: vec![(
            format!("Measure here: free length {}", scene.view.style.brief(Quantity::Length, span.length)),
            Ink::Contact,
            Weight::Bold,
        )],
        layer: Layer::Notes,
        owner: None,
    };
    labels.place(&label, around(tail, scene.dots(3.0), out, scene.dots(8.0)), drawing);
}
