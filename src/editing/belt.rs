//! Keeping the belt in step with the wheels.

use crate::catalog::{Catalog, Product};
use crate::design::{Design, limits};
use crate::solver::{self, Drive};

/// The listed belt nearest the path that the take-up can reach.
pub(super) fn nearest_belt(design: &Design) -> Option<u32> {
    let mut open = design.bare();
    open.belt.teeth = None;
    let drive = solver::solve(&open, Catalog::built_in()).drive?;
    drive.layout.belt_teeth().filter(|&teeth| limits::BELT_TEETH.holds(teeth.into()))
}

/// Gives a design that names its belt's length the [`nearest_belt`].
pub(super) fn refit_belt(design: &mut Design) {
    if design.belt.teeth.is_some() {
        design.belt.teeth = nearest_belt(design).or(design.belt.teeth);
    }
}

/// [`refit_belt`] after a change that is to leave the centres as they were in `before`, whose drive is `drive`.
pub(super) fn refit_belt_to_centres(design: &mut Design, before: &Design, drive: &Drive) {
    let mut places = drive.layout.to_choose_belt_for(design, before, &drive.product);
    refit_belt(&mut places);
    design.belt.teeth = places.belt.teeth;
}

/// Enters the place where `wheel` comes to stand, if it is the take-up and no slot ties it to the machine.
pub(super) fn settle_wheel(design: &mut Design, wheel: usize) {
    if design.moving_wheel() == Some(wheel)
        && design.slot_mm.is_none()
        && let Some(drive) = solver::solve(design, Catalog::built_in()).drive
    {
        drive.layout.settle(design);
    }
}

/// After a change of belt. A place that was typed stays, and the solver moves the take-up from there.
pub fn settle_centres(design: &mut Design) {
    if let Some(wheel) = design.wheel_that_follows_belt() {
        settle_wheel(design, wheel);
    }
}

/// The teeth and the shafts stay; the belt is the new product's nearest in length and width.
pub(super) fn change_product(
    design: &mut Design,
    drive: &Drive,
    product: &Product,
    teeth: Option<u32>,
    width_mm: Option<f64>,
) {
    let before = design.bare();
    design.set_product(product);
    let nearest = |was: f64| product.widths_mm().min_by(|a, b| (a - was).abs().total_cmp(&(b - was).abs()));
    design.change_width(drive.width_mm, width_mm.or(design.belt.width_mm.and_then(nearest)));
    match teeth {
        _ if product.open_ended => design.belt.teeth = None,
        Some(teeth) => design.belt.teeth = Some(teeth),
        None => refit_belt_to_centres(design, &before, drive),
    }
    if teeth.is_some_and(|teeth| Some(product.length_mm(teeth)) != drive.length_mm()) {
        settle_centres(design);
    }
}
