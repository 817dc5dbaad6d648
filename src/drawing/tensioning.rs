//! What tensions the belt: a spring, or the fitter's push on the take-up.

use super::ink::{Ink, Pen};
use super::labels::{Label, Labels, around};
use super::list::{Drawing, Layer, Shape};
use super::scene::Scene;
use crate::geometry::{Point, Vec2, rotate};
use crate::solver::{Push, TakeUpForce};
use crate::units::Quantity;

const COIL_DOTS: f64 = 34.0;
const COIL_HALF_WIDTH_DOTS: f64 = 6.0;
const ZIGZAGS: u32 = 8;
const ARROW_DOTS: f64 = 30.0;

/// Behind the wheel, where nothing else of the belt is: its rim there, and the direction away from it.
fn behind(scene: &Scene, push: Push) -> (Point, Vec2) {
    let away = -rotate(push.direction, scene.view.tilt);
    (scene.circles[push.wheel].centre + away * scene.outer_radius(push.wheel), away)
}

pub(super) fn draw(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    match scene.drive.tensioning.spring {
        Some(spring) => coil(scene, spring.push, spring.force_n, drawing, labels),
        None if scene.view.for_the_fitter => {
            if let Some(force) = TakeUpForce::of(scene.design, scene.drive) {
                arrow(scene, force.push, drawing, labels);
            }
        }
        None => {}
    }
}

/// A rod from the wheel's centre, a coil, and the wall that it stands on.
fn coil(scene: &Scene, push: Push, force_n: f64, drawing: &mut Drawing, labels: &mut Labels) {
    let ((rim, away), pen) = (behind(scene, push), Pen::new(Ink::Accent, 1.4));
    let (start, side) = (rim + away * scene.dots(4.0), away.turn_90() * scene.dots(COIL_HALF_WIDTH_DOTS));
    let wall = start + away * scene.dots(COIL_DOTS);
    let turns = (0..ZIGZAGS).map(|turn| {
        start.lerp(wall, (f64::from(turn) + 0.5) / f64::from(ZIGZAGS))
            + if turn % 2 == 0 { side } else { -side }
    });
    let corners: Vec<Point> =
        [scene.circles[push.wheel].centre, start].into_iter().chain(turns).chain([wall]).collect();
    for pair in corners.windows(2) {
        drawing.stroke(Layer::TakeUp, pen, Shape::Line(pair[0], pair[1]));
    }
    drawing.stroke(
        Layer::TakeUp,
        Pen::new(Ink::Accent, 2.6),
        Shape::Line(wall + side * 1.6, wall - side * 1.6),
    );
    labels.avoid_disc(start.midpoint(wall), scene.dots(COIL_DOTS / 2.0));
    let text = format!("spring {}", scene.view.style.show(Quantity::Force, force_n));
    let label = Label { layer: Layer::TakeUp, ..Label::new(text, Ink::Accent) };
    labels.place(
        &label,
        around(start.midpoint(wall), scene.dots(COIL_DOTS / 2.0 + 4.0), away, scene.dots(8.0)),
        drawing,
    );
}

fn arrow(scene: &Scene, push: Push, drawing: &mut Drawing, labels: &mut Labels) {
    let (rim, away) = behind(scene, push);
    let tip = rim + away * scene.dots(3.0);
    let tail = tip + away * scene.dots(ARROW_DOTS);
    drawing.stroke(
        Layer::TakeUp,
        Pen::new(Ink::Accent, 2.0),
        Shape::Line(tip + away * scene.dots(6.0), tail),
    );
    drawing.arrowhead(Layer::TakeUp, Ink::Accent, tip, -away);
    labels.avoid_line(tip, tail);
    let label = Label { layer: Layer::TakeUp, ..Label::new("Push to tension", Ink::Accent) };
    labels.place(&label, around(tail, scene.dots(3.0), away, scene.dots(8.0)), drawing);
}
