//! What a moving motor adds: the carriage that carries the wheels, and the belt's two clamps.

use super::annotate::dimension;
use super::ink::{Dash, Ink, Pen};
use super::labels::{Label, Labels};
use super::list::{Drawing, Layer, Owner, Shape};
use super::scene::{Scene, View, plate_mm};
use crate::geometry::{Point, Vec2};
use crate::solver::Drive;
use crate::units::Quantity;

/// How far the wheels are from where they were entered, with the carriage at a place from 0 to 1.
pub fn ride(drive: &Drive, fraction: f64) -> Vec2 {
    let has_clamps = drive.layout.path().is_some_and(|path| path.clamps.is_some());
    let carriage = drive.carriage().filter(|_| has_clamps);
    carriage.map_or(Vec2::ZERO, |carriage| carriage.along * (0.5 - fraction) * carriage.travel_mm)
}

/// For the fitter, the carriage stands where it frees the length to be plucked.
pub(super) fn ride_in(drive: &Drive, view: &View) -> Vec2 {
    match drive.carriage().filter(|carriage| view.measured_span == Some(carriage.span)) {
        Some(carriage) => {
            let beyond_middle_mm = carriage.measuring.length_mm - carriage.free_mm / 2.0;
            ride(drive, (0.5 + beyond_middle_mm / carriage.travel_mm.max(1e-9)).clamp(0.0, 1.0))
        }
        None => ride(drive, view.carriage),
    }
}

fn slab(from: Point, along: Vec2, across: Vec2) -> Vec<Point> {
    vec![from, from + along, from + along + across, from + across]
}

pub(super) fn parts(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    let Some((path, carriage)) = scene.path.as_ref().zip(scene.drive.carriage()) else { return };
    let (Some(clamps), rail) = (path.clamps, path.spans[carriage.span]) else { return };
    let (along, up) = (rail.direction, rail.outward());
    let grip = scene.drive.product.profile.belt_height_mm + scene.dots(4.0);
    for (clamp, outwards) in clamps.into_iter().zip([-along, along]) {
        let plate =
            slab(clamp - up * grip, outwards * plate_mm(scene.drive).max(scene.dots(8.0)), up * 2.0 * grip);
        (0..4).for_each(|side| labels.avoid_line(plate[side], plate[(side + 1) % 4]));
        drawing.fill(Layer::Outlines, Ink::Metal, Shape::Convex(plate)).outlined(Pen::new(Ink::Edge, 1.0));
    }

    let middle = rail.start.midpoint(rail.end);
    let reach = |way: Vec2| {
        let reaches = scene.circles.iter().enumerate();
        reaches
            .map(|(i, circle)| (circle.centre - middle).dot(way) + scene.outer_radius(i))
            .fold(0.0, f64::max)
    };
    let half = (carriage.body_mm / 2.0).max(reach(along)).max(reach(-along)).max(scene.dots(18.0));
    let (corner, length) = (middle - along * half - up * (reach(-up) + scene.dots(4.0)), along * 2.0 * half);
    let frame = slab(corner, length, up * (reach(-up) + reach(up) + scene.dots(7.0)));
    for side in 1..4 {
        let (from, to) = (frame[side], frame[(side + 1) % 4]);
        drawing.stroke(Layer::Notes, Pen::new(Ink::Accent, 0.8).with(Dash::Dashed), Shape::Line(from, to));
        labels.avoid_line(from, to);
    }
    let base = slab(corner, length, -up * scene.dots(12.0));
    labels.avoid_line(base[2], base[3]);
    drawing
        .fill(Layer::Notes, Ink::Metal, Shape::Convex(base))
        .outlined(Pen::new(Ink::Accent, 1.5))
        .owned_by(Owner::Carriage);
}

/// Below the belt and the travel.
pub(super) fn clamp_dimension(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    let Some((path, carriage)) = scene.path.as_ref().zip(scene.drive.carriage()) else { return };
    let (Some([left, right]), rail) = (path.clamps, path.spans[carriage.span]) else { return };
    let text = format!("clamps {}", scene.view.style.brief(Quantity::Length, carriage.room_mm));
    let ends = [left, left + rail.direction * (right - left).dot(rail.direction)];
    // The travel's label stands between the two lines, and is written level however steep they are.
    let below = scene.drive.product.profile.belt_height_mm + scene.dots(54.0 + 84.0 * rail.direction.y.abs());
    dimension(scene, "clamps", ends, -rail.outward() * below, Label::new(text, Ink::Accent), drawing, labels);
}
