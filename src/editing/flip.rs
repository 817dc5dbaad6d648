//! Putting a wheel on the belt's other face.

use super::belt::{refit_belt, settle_wheel};
use super::outcome::Outcome;
use super::wheels::{PRESSES, has_path};
use crate::catalog::Product;
use crate::design::{Design, Role, Wheel, limits};
use crate::geometry::{Path, Point, Side};
use crate::project::{Place, Project};
use crate::solver::{self, Drive};

/// A wheel whose place was typed stays, and the belt is led to it. Any other goes to the belt.
pub(super) fn flip(project: &mut Project, drive: &Drive, wheel: usize) -> Outcome {
    let pulley = project.present_design().pulleys.swap_remove(wheel);
    let is_typed = matches!(project.place(wheel), Place::Typed(_));
    if !is_typed {
        project.set_place(wheel, Place::Free(pulley.position()));
    }
    let side = if pulley.side == Side::Inside { Side::Outside } else { Side::Inside };
    project.set_side(wheel, side);
    if side == Side::Outside && pulley.role == Role::Idler && !drive.product.profile.double_sided {
        let diameter = drive.wheels[wheel].part.outside_mm.max(drive.product.min_back_idler_mm).ceil();
        project.set_size(wheel, Wheel::Flat(limits::DIAMETER.clamp(diameter)));
    }
    if is_typed || pulley.locked {
        return lead_belt_to(project, &drive.product, wheel);
    }
    let flipped = project.present_design();
    let makes_a_belt = |&&point: &&Point| {
        let mut moved = flipped.clone();
        moved.pulleys[wheel].move_to(point);
        has_path(&moved, &drive.product)
    };
    let points = places_across(&flipped, drive, wheel);
    if let Some(&point) = points.iter().find(makes_a_belt).or(points.first()) {
        project.shift(wheel, point);
    }
    refit_belt(project);
    settle_wheel(project, wheel);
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
fn lead_belt_to(project: &mut Project, product: &Product, wheel: usize) -> Outcome {
    let makes_a_belt = |&index: &usize| {
        let mut trial = project.without_alternatives();
        trial.move_in_order(wheel, index);
        has_path(&trial.present_design(), product)
    };
    let design = project.present_design();
    let others = (1..design.pulleys.len()).filter(|_| !design.has_moving_motor());
    let Some(index) = [wheel].into_iter().chain(others).find(makes_a_belt) else {
        return Outcome::FlippedOffBelt { wheel };
    };
    project.move_in_order(wheel, index);
    refit_belt(project);
    if index == wheel { Outcome::AsAsked } else { Outcome::Reordered { wheel: index } }
}
