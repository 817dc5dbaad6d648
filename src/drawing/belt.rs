//! The belt: its body, teeth and pitch line, or its outline in red where it cannot be.

use super::ink::{Dash, Ink, Pen};
use super::list::{Drawing, Layer, Owner, Shape};
use super::scene::Scene;
use crate::geometry::{Affine, Circle, Path, Point, Region, Vec2, arc_points, rotate};
use crate::making::belt_tooth;

/// How far a drawn tooth or groove may stray from its true form.
pub(super) fn tooth_tolerance_mm(scene: &Scene) -> f64 {
    if scene.view.is_exact { scene.drive.product.pitch_mm() / 500.0 } else { scene.dots(0.25) }
}

/// Leaves out the points that lie too near the one before them to be seen. That spares a frame most of them.
pub(super) fn thinned(scene: &Scene, mut points: Vec<Point>) -> Vec<Point> {
    if scene.view.on_screen {
        points.dedup_by(|next, kept| next.distance_squared(*kept) < scene.dots(1.5).powi(2));
    }
    points
}

/// A tooth's outline from root to root, with x along the belt and y away from the root.
pub(super) fn tooth(scene: &Scene) -> Vec<Point> {
    let form = belt_tooth(&scene.drive.product.profile, tooth_tolerance_mm(scene));
    let left = form.into_iter().map(Point::from).filter(|point| point.x < -1e-9);
    let left = thinned(scene, left.collect());
    let tip = Point::new(0.0, scene.drive.product.profile.tooth_height_mm);
    left.iter()
        .copied()
        .chain([tip])
        .chain(left.iter().rev().map(|point| Point::new(-point.x, point.y)))
        .collect()
}

/// The distance along the belt, from the start of span 0, at which it leaves a wheel.
pub(super) fn distance_at(path: &Path, circles: &[Circle], wheel: usize) -> f64 {
    (0..wheel).map(|i| path.spans[i].length + circles[i + 1].radius * path.wraps[i + 1]).sum()
}

/// The belt's arc on a wheel, at `offset` from the pitch line towards its back.
pub(super) fn arc(path: &Path, circles: &[Circle], wheel: usize, offset: f64) -> Shape {
    let (circle, sign) = (circles[wheel], circles[wheel].side.sign());
    let start = (path.spans_at(wheel).0.outward() * sign).atan2();
    Shape::Arc {
        centre: circle.centre,
        radius: (circle.radius + sign * offset).max(1e-3),
        start,
        sweep: -sign * path.wraps[wheel],
    }
}

fn outline(path: &Path, circles: &[Circle], offset: f64, layer: Layer, pen: Pen, drawing: &mut Drawing) {
    for (i, span) in path.straights() {
        let shift = span.outward() * offset;
        // No wheel can stand between a moving motor and its clamps.
        let takes_wheels = path.clamps.is_none() || i + 1 < circles.len();
        drawing.stroke(layer, pen, Shape::Line(span.start + shift, span.end + shift)).owner =
            takes_wheels.then_some(Owner::Span(i));
    }
    for wheel in (0..circles.len()).filter(|&wheel| path.wraps[wheel] > 1e-9) {
        drawing.stroke(layer, pen, arc(path, circles, wheel, offset));
    }
}

pub(super) fn draw(scene: &Scene, drawing: &mut Drawing) {
    let (profile, circles) = (&scene.drive.product.profile, &scene.circles);
    let Some(path) = &scene.path else {
        if let Some(sketch) = scene.sketch() {
            outline(&sketch, circles, 0.0, Layer::Notes, Pen::new(Ink::Bad, 1.5).with(Dash::Dashed), drawing);
        }
        return;
    };
    // Where teeth are too small to draw, the body takes in half of them.
    let blur = if scene.shows_teeth() || scene.view.is_exact { 0.0 } else { profile.tooth_height_mm / 2.0 };
    let [root, back] = scene.drive.belt_faces_mm();
    let faces = [root - blur, if profile.double_sided { back + blur } else { back }];
    let edge = |offset: f64| {
        let mut points = Vec::new();
        for wheel in 0..circles.len() {
            if let Shape::Arc { centre, radius, start, sweep } = arc(path, circles, wheel, offset) {
                points.extend(arc_points(centre, radius, start, sweep, scene.dots(0.1)));
            }
        }
        let end =
            |end: usize| path.clamps.map(|ends| ends[end] + path.spans[circles.len() - 1].outward() * offset);
        end(0).into_iter().chain(points).chain(end(1)).collect::<Vec<Point>>()
    };
    let [inner, outer] = faces.map(edge);
    let rings = match path.clamps {
        None => vec![inner, outer],
        Some(_) => vec![inner.into_iter().chain(outer.into_iter().rev()).collect()],
    };
    let body = Shape::Region { region: Region::new(rings), placement: Affine::IDENTITY };
    drawing.fill(Layer::Shading, Ink::Belt, body);
    if scene.shows_teeth() {
        teeth(scene, path, drawing);
    }
    for offset in faces {
        outline(path, circles, offset, Layer::Belt, Pen::new(Ink::Belt, 1.0), drawing);
    }
    // On a belt only a few dots thick, a full line would hide it.
    let dots = ((faces[1] - faces[0]) / scene.dots(6.0)).clamp(0.25, 1.0);
    outline(path, circles, 0.0, Layer::PitchLine, Pen::new(Ink::PitchLine, dots), drawing);
}

fn teeth(scene: &Scene, path: &Path, drawing: &mut Drawing) {
    let (profile, circles) = (&scene.drive.product.profile, &scene.circles);
    let (tooth, pitch) = (tooth(scene), profile.pitch_mm);
    // The tooth is sunk into the body as far as the pitch line, so that no seam shows on a curve.
    let raised = tooth.iter().map(|point| Point::new(point.x, point.y + profile.pitch_offset_mm));
    let form: Vec<Point> = [Point::ZERO].into_iter().chain(raised).collect();
    let mut corners = Vec::new();
    let mut add = |at: Point, outward: Vec2| {
        if !scene.is_visible(at, pitch) {
            return;
        }
        for side in [-1.0, 1.0].into_iter().take(1 + usize::from(profile.double_sided)) {
            let corner = |point: Point| at + (outward.turn_90() * point.x + outward * point.y) * side;
            corners.extend(form.iter().copied().map(corner));
        }
    };
    // Teeth stand at whole pitches along the path; `next` is the way to the next one.
    let mut next = 0.0;
    let mut along = |length: f64, place: &mut dyn FnMut(f64)| {
        while next < length - 1e-6 {
            place(next);
            next += pitch;
        }
        next -= length;
    };
    for (i, span) in path.spans.iter().enumerate() {
        // An open belt goes on from its left clamp where it reaches the right one.
        let clamps = path.clamps.filter(|_| i + 1 == circles.len());
        along(span.length, &mut |gone| {
            let is_past = clamps.is_some_and(|[_, right]| gone > (right - span.start).dot(span.direction));
            let (from, gone) = if is_past { (span.end, gone - span.length) } else { (span.start, gone) };
            add(from + span.direction * gone, span.outward());
        });
        let wheel = (i + 1) % circles.len();
        let (circle, sign) = (circles[wheel], circles[wheel].side.sign());
        along(circle.radius * path.wraps[wheel], &mut |gone| {
            let outward = rotate(span.outward(), -sign * gone / circle.radius);
            add(circle.centre + outward * sign * circle.radius, outward);
        });
    }
    if !corners.is_empty() {
        drawing.fill(Layer::Shading, Ink::Belt, Shape::Fans { corners, each: form.len() });
    }
}
