//! Putting a wheel on the belt's other face.

use super::belt::{refit_belt, settle_wheel};
use super::outcome::Outcome;
use super::wheels::{PRESSES, has_path};
use crate::catalog::Product;
use crate::design::{Design, Role, Wheel, limits};
use crate::geometry::{Path, Point, Side};
use crate::solver::{self, Drive};

/// A wheel whose place was typed stays, and the belt is led to it. Any other goes to the belt.
pub(super) fn flip(design: &mut Design, drive: &Drive, wheel: usize) -> Outcome {
    let pulley = &mut design.pulleys[wheel];
    let may_move = (pulley.floating || pulley.placed) && !pulley.locked;
    (pulley.floating, pulley.placed) = (pulley.floating || pulley.placed, false);
    pulley.side = if pulley.side == Side::Inside { Side::Outside } else { Side::Inside };
    if pulley.side == Side::Outside && pulley.role == Role::Idler && !drive.product.profile.double_sided {
        let diameter = drive.wheels[wheel].part.outside_mm.max(drive.product.min_back_idler_mm).ceil();
        pulley.wheel = Wheel::Flat(limits::DIAMETER.clamp(diameter));
    }
    if !may_move {
        return lead_belt_to(design, &drive.product, wheel);
    }
    let at = |place: Point| {
        let mut moved = design.clone();
        moved.pulleys[wheel].move_to(place);
        moved
    };
    let trials: Vec<Design> = places_across(design, drive, wheel).into_iter().map(at).collect();
    if let Some(moved) = trials.iter().find(|trial| has_path(trial, &drive.product)).or(trials.first()) {
        design.clone_from(moved);
    }
    refit_belt(design);
    settle_wheel(design, wheel);
    Outcome::AsAsked
}

/// First its mirror image in the line that the belt would take without it, and then pressing that line.
fn places_across(flipped: &Design, drive: &Drive, wheel: usize) -> Vec<Point> {
    let mut others = drive.layout.circles.clone();
    let centre = others.remove(wheel).centre;
    let Some(path) = Path::sketch(&others) else { return Vec::new() };
    let span = path.spans[(wheel + others.len() - 1) % others.len()];
    let off = span.outward() * (centre - span.start).dot(span.outward());
    let circle = solver::circles(flipped, &drive.product)[wheel];
    let push = span.outward() * circle.side.sign() * circle.radius;
    let pressed = PRESSES.map(|part| (centre - off + push * (part - 1.0)).round());
    [centre - 2.0 * off].into_iter().chain(pressed).collect()
}

/// The order of the wheels stays if that makes a belt. Otherwise this one goes into the first span where it does.
fn lead_belt_to(design: &mut Design, product: &Product, wheel: usize) -> Outcome {
    let reordered = |place: usize| {
        let mut trial = design.clone();
        trial.move_in_order(wheel, place);
        has_path(&trial, product).then_some((place, trial))
    };
    let others = (1..design.pulleys.len()).filter(|_| !design.has_moving_motor());
    let Some((place, led)) = [wheel].into_iter().chain(others).find_map(reordered) else {
        return Outcome::FlippedOffBelt { wheel };
    };
    *design = led;
    refit_belt(design);
    if place == wheel { Outcome::AsAsked } else { Outcome::Reordered { wheel: place } }
}
