//! The take-up: its way, its fitting and tensioned positions, and the handles that set it.

use super::ink::{Dash, Ink, Pen};
use super::labels::{Label, Labels, around};
use super::list::{Drawing, Layer, Owner, Shape};
use super::scene::Scene;
use crate::geometry::{Guide, Point, Track, norm, unit};

/// The positions other than the nominal one, each with its name and ink.
fn positions(scene: &Scene, take_up: &Track) -> impl Iterator<Item = (Point, &'static str, Ink)> {
    let (allowance, travel) = (&scene.drive.allowance, scene.drive.layout.travel_mm());
    let entered = (travel.abs() > scene.dots(4.0)).then_some(0.0);
    let all = [
        (allowance.fitting_at, "for fitting", Ink::Faint),
        (allowance.tensioned_at, "tensioned", Ink::Faint),
        (entered, "entered position", Ink::Accent),
    ];
    all.into_iter().filter_map(|(at, name, ink)| Some((scene.place(take_up.position(at?)), name, ink)))
}

pub(super) fn draw(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    let Some(take_up) = &scene.drive.layout.take_up else { return };
    let (circle, travel) = (scene.circles[take_up.circle], scene.drive.layout.travel_mm());
    for (centre, _, ink) in positions(scene, take_up) {
        labels.avoid_disc(centre, circle.radius);
        drawing.stroke(
            Layer::TakeUp,
            Pen::new(ink, 0.7).with(Dash::Dashed),
            Shape::Circle { centre, radius: circle.radius },
        );
        drawing.stroke(
            Layer::TakeUp,
            Pen::new(Ink::Accent, 0.8),
            Shape::Circle { centre, radius: scene.dots(1.8) },
        );
    }
    let at = |travel: f64| scene.place(take_up.position(travel));
    let mut way = |from: f64, to: f64, pen: Pen| {
        let shape = match take_up.guide {
            Guide::Slide(_) => Shape::Line(at(from), at(to)),
            Guide::Pivot(pivot) => {
                let (centre, radius) = (scene.place(pivot), norm(take_up.origin - pivot).max(1e-6));
                Shape::Arc {
                    centre,
                    radius,
                    start: (at(from) - centre).atan2(),
                    sweep: ((to - from) / radius).clamp(-6.2, 6.2),
                }
            }
        };
        drawing.stroke(Layer::TakeUp, pen, shape);
        labels.avoid_line(at(from), at(to));
    };
    let stops = [scene.drive.allowance.fitting_at, scene.drive.allowance.tensioned_at]
        .map(|stop| stop.unwrap_or(travel));
    if let Some((least, most)) = scene.design.slot_mm {
        way(least, most, Pen::new(Ink::Load, 4.5));
    }
    if stops[0] != stops[1] {
        way(stops[0], stops[1], Pen::new(Ink::Accent, 1.2));
    }
    let thin = Pen::new(Ink::Accent, 0.8);
    let (handle, owner) = match take_up.guide {
        Guide::Pivot(pivot) => {
            drawing.stroke(
                Layer::TakeUp,
                Pen::new(Ink::Accent, 1.5),
                Shape::Line(scene.place(pivot), circle.centre),
            );
            labels.avoid_line(scene.place(pivot), circle.centre);
            (scene.place(pivot), Owner::PivotHandle)
        }
        Guide::Slide(_) if !scene.view.on_screen => return,
        Guide::Slide(_) => {
            // It stands clear of a spring on that side.
            let has_spring = scene.drive.tensioning.spring.is_some_and(|spring| !spring.push.is_forward);
            let handle = at(travel
                + scene.outer_radius(take_up.circle)
                + scene.dots(if has_spring { 52.0 } else { 24.0 }));
            drawing.stroke(Layer::Shading, thin.with(Dash::Dashed), Shape::Line(circle.centre, handle));
            (handle, Owner::SlideHandle)
        }
    };
    let knob = Shape::Circle { centre: handle, radius: scene.dots(4.5) };
    drawing.fill(Layer::TakeUp, Ink::Paper, knob).outlined(Pen::new(Ink::Accent, 1.6)).owned_by(owner);
    labels.avoid_disc(handle, scene.dots(6.0));
}

/// Names each position beside the part of its circle that stands clear of the wheel.
pub(super) fn label(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    let Some(take_up) = &scene.drive.layout.take_up else { return };
    let (circle, outer) = (scene.circles[take_up.circle], scene.outer_radius(take_up.circle));
    for (centre, name, ink) in positions(scene, take_up) {
        let shift = centre - circle.centre;
        let radius = circle.radius.max(outer - norm(shift)) + scene.dots(4.0);
        let ink = if ink == Ink::Faint { Ink::Muted } else { ink };
        let places = around(centre, radius, unit(shift), 0.0).take(7);
        labels.place(&Label { layer: Layer::TakeUp, ..Label::new(name, ink) }, places, drawing);
    }
}
