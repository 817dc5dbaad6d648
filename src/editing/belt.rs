//! Keeping the belt in step with the wheels.

use crate::catalog::{Catalog, Product};
use crate::design::{Design, limits};
use crate::solver::{self, Drive};

/// Gives a design that names its belt's length the listed one nearest its path.
pub(super) fn refit_belt(design: &mut Design) {
    if let Some(before) = design.belt.teeth.take() {
        let drive = solver::solve(design, Catalog::built_in()).drive;
        let fitted = drive
            .as_ref()
            .filter(|drive| drive.layout.fit.is_ok())
            .and_then(|drive| drive.layout.belt_teeth());
        design.belt.teeth =
            Some(fitted.filter(|&teeth| limits::BELT_TEETH.holds(teeth.into())).unwrap_or(before));
    }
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

/// To choose a belt for two pulleys is to choose their centres. In a larger layout every entered place stays.
pub fn settle_centres(design: &mut Design) {
    if let Some(wheel) = design.moving_wheel().filter(|_| design.pulleys.len() == 2) {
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
    design.set_product(product);
    let nearest = |was: f64| product.widths_mm().min_by(|a, b| (a - was).abs().total_cmp(&(b - was).abs()));
    design.change_width(drive.width_mm, width_mm.or(design.belt.width_mm.and_then(nearest)));
    match teeth {
        _ if product.open_ended => design.belt.teeth = None,
        Some(teeth) => design.belt.teeth = Some(teeth),
        None => refit_belt(design),
    }
    if teeth.is_some_and(|teeth| Some(product.length_mm(teeth)) != drive.length_mm()) {
        settle_centres(design);
    }
}
