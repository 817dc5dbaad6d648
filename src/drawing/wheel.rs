//! A pulley or idler: flange, teeth and bore under the belt, and its marks over it.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::belt;
use super::ink::{Dash, Ink, Pen};
use super::list::{Drawing, Layer, Owner, Shape};
use super::scene::{Detail, Scene};
use crate::catalog::Keyway;
use crate::geometry::{Affine, Outline, Point, Region, Side, Vec2, turned_by};
use crate::making::{Toothing, bore_outline};
use crate::solver::Envelope;

const EDGE: Pen = Pen::new(Ink::Edge, 1.0);

pub(super) fn body(scene: &Scene, wheel: usize, drawing: &mut Drawing) {
    let (centre, part) = (scene.circles[wheel].centre, &scene.drive.wheels[wheel].part);
    if !scene.is_visible(centre, scene.outer_radius(wheel)) {
        return;
    }
    let disc = |diameter: f64| Shape::Circle { centre, radius: diameter / 2.0 };
    if let Some(flange) = scene.drive.flange_as_built_mm(wheel) {
        drawing
            .fill(Layer::Outlines, Ink::Flange, disc(flange))
            .outlined(Pen::new(Ink::Faint, 1.0))
            .owned_by(Owner::Wheel(wheel));
    }
    match scene.drive.wheels[wheel].teeth.filter(|_| scene.shows_teeth() || scene.view.is_exact) {
        Some(teeth) => {
            drawing.fill(Layer::Teeth, Ink::Metal, toothed_rim(scene, wheel, teeth)).outlined(EDGE);
            // The outside diameter is what CAD needs of the rim, and what picking takes hold of.
            drawing.stroke(Layer::Outlines, Pen::new(Ink::Edge, 0.0), disc(part.outside_mm))
        }
        None => drawing.fill(Layer::Outlines, Ink::Metal, disc(part.outside_mm)).outlined(EDGE),
    }
    .owned_by(Owner::Wheel(wheel));
    // With no shaft given there is no bore. On a screen or a page, thin rings show the least and the largest.
    let (bores, shaft) = (part.bores(), scene.design.pulleys[wheel].bore_mm);
    if shaft.is_none() && !scene.view.is_exact {
        for bore in [bores.least_mm, (!bores.assumed).then_some(bores.most_mm)].into_iter().flatten() {
            drawing.stroke(Layer::Shading, Pen::new(Ink::Edge, 0.5), disc(bore));
        }
    }
    hub_and_bore(scene, wheel, drawing);
}

fn hub_and_bore(scene: &Scene, wheel: usize, drawing: &mut Drawing) {
    let (centre, envelope) = (scene.circles[wheel].centre, Envelope::of(scene.design, scene.drive, wheel));
    let disc = |diameter: f64| Shape::Circle { centre, radius: diameter / 2.0 };
    if scene.view.is_exact {
        for drum in envelope.hub.into_iter().chain(envelope.bush) {
            drawing.stroke(Layer::Hubs, Pen::new(Ink::Edge, 0.7), disc(drum.diameter_mm));
        }
    }
    let Some(bore_mm) = envelope.held_bore_mm() else { return };
    // A bush's keyway may be a shallow one, and is not drawn.
    let fits = |keyway: &Keyway| {
        envelope.bush.is_none()
            && keyway.table_ends_at_mm.is_none()
            && 2.0 * keyway.reach_mm() < scene.drive.groove_root_mm(wheel)
    };
    match scene.design.keyway(wheel).filter(fits) {
        Some(keyway) => drawing.outline(
            Layer::Hubs,
            (Ink::Paper, EDGE),
            &bore_outline(bore_mm / 2.0, Some(keyway)),
            centre,
        ),
        None => _ = drawing.fill(Layer::Hubs, Ink::Paper, disc(bore_mm)).outlined(EDGE),
    }
}

/// The grooves are turned so that they meet the belt's teeth.
fn toothed_rim(scene: &Scene, wheel: usize, teeth: u32) -> Shape {
    let (circle, profile) = (scene.circles[wheel], &scene.drive.product.profile);
    let phase = scene.path.as_ref().map_or(0.0, |path| {
        let (sign, gone) = (circle.side.sign(), belt::distance_at(path, &scene.circles, wheel));
        // Wheel 0 is met at the end of the path, which need not be a whole number of teeth long.
        let gone = if wheel == 0 { path.length } else { gone };
        (path.spans[wheel].outward() * sign).atan2() + sign * (gone % profile.pitch_mm) / circle.radius
    });
    let pitch = one_pitch(scene, wheel, teeth);
    let groove = |k: u32| {
        let turn = Vec2::from_angle(TAU * f64::from(k) / f64::from(teeth));
        pitch.iter().map(move |corner| turned_by(corner.to_vec2(), turn).to_point())
    };
    Shape::Region {
        region: Region::new(vec![(0..teeth).flat_map(groove).collect()]),
        placement: Affine::rotate(phase - FRAC_PI_2).then_translate(circle.centre.to_vec2()),
    }
}

/// The groove at +y, counter-clockwise. Where its true form is not known, it is a little larger than the belt's tooth.
fn one_pitch(scene: &Scene, wheel: usize, teeth: u32) -> Vec<Point> {
    let outside_mm = scene.drive.wheels[wheel].part.outside_mm;
    if let Some(toothing) = Toothing::new(&scene.drive.product, teeth, outside_mm, 0.0) {
        let groove = Outline { corners: toothing.one_pitch(), is_closed: false };
        return belt::thinned(scene, groove.flattened(belt::tooth_tolerance_mm(scene)));
    }
    let corner = |tooth: Point| {
        let radius = (outside_mm / 2.0 - 1.06 * tooth.y).max(0.2 * outside_mm);
        let angle = 1.08 * tooth.x / scene.circles[wheel].radius.min(radius + tooth.y / 2.0);
        (Vec2::from_angle(FRAC_PI_2 + angle) * radius).to_point()
    };
    belt::tooth(scene).into_iter().map(corner).collect()
}

pub(super) fn marks(scene: &Scene, wheel: usize, drawing: &mut Drawing) {
    let circle = scene.circles[wheel];
    let (centre, radius) = (circle.centre, circle.radius);
    let chain = Pen::new(Ink::PitchLine, 0.7).with(Dash::Chain);
    drawing
        .stroke(Layer::PitchCircles, chain, Shape::Circle { centre, radius })
        .owned_by(Owner::Wheel(wheel));
    for arm in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)].map(|arm| arm * scene.dots(5.0).min(radius / 2.0)) {
        drawing.stroke(Layer::Centres, Pen::new(Ink::Text, 0.8), Shape::Line(centre - arm, centre + arm));
    }
    if scene.culprits.contains(&wheel) {
        let ring = Shape::Circle { centre, radius: scene.outer_radius(wheel) + scene.dots(2.0) };
        drawing.stroke(Layer::Shading, Pen::new(Ink::Bad, 2.5), ring);
    }
    let Some(path) = scene.path.as_ref().filter(|_| scene.view.detail == Detail::Full) else { return };

    let (profile, sign) = (&scene.drive.product.profile, circle.side.sign());
    let clear = if circle.side == Side::Inside { profile.back_side_mm() } else { profile.tooth_side_mm() }
        + scene.dots(3.0);
    drawing.stroke(
        Layer::Shading,
        Pen::new(Ink::Contact, 2.5),
        belt::arc(path, &scene.circles, wheel, sign * clear),
    );
    let (arriving, leaving) = path.spans_at(wheel);
    for span in [arriving, leaving] {
        let out = span.outward() * sign;
        drawing.stroke(
            Layer::Shading,
            Pen::new(Ink::Contact, 0.8),
            Shape::Line(centre, centre + out * (radius + clear)),
        );
    }

    let within_mm = 0.8 * (scene.drive.wheels[wheel].part.outside_mm / 2.0 - profile.tooth_height_mm);
    let has_room = within_mm > scene.dots(14.0);
    // Where the shafts differ in direction, a small pulley has its arrow outside.
    let matters = scene.design.is_loaded(wheel)
        && scene.design.loaded().any(|other| scene.design.turns_against_driver(other));
    if has_room || matters {
        let arrow_radius = if has_room { within_mm } else { scene.outer_radius(wheel) + scene.dots(7.0) };
        let turn = if scene.runs_forward() { -sign } else { sign };
        let (middle, sweep) =
            (path.bisector(&scene.circles, wheel).atan2(), turn * (scene.dots(44.0) / arrow_radius).min(1.3));
        let (start, head) = (middle - sweep / 2.0, turn * scene.dots(7.0) / arrow_radius);
        drawing.stroke(
            Layer::Shading,
            Pen::new(Ink::Text, 1.1),
            Shape::Arc { centre, radius: arrow_radius, start, sweep: sweep - head },
        );
        let tip = centre + Vec2::from_angle(start + sweep) * arrow_radius;
        drawing.arrowhead(
            Layer::Shading,
            Ink::Text,
            tip,
            Vec2::from_angle(start + sweep - 0.6 * head + turn * FRAC_PI_2),
        );
    }
}
