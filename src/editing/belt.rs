//! Keeping the belt in step with the wheels.

use crate::catalog::{Catalog, Product};
use crate::design::{Design, limits};
use crate::project::Project;
use crate::solver::{self, Drive, Placement};

/// The drive of a valid design, without the working.
pub(super) fn drive_of(design: &Design, placement: Placement) -> Option<Drive> {
    let catalog = Catalog::built_in();
    let product = design.validate().and_then(|()| design.product(catalog)).ok()?;
    Some(solver::try_out(design, &product, catalog, placement).drive)
}

/// The listed belt nearest the path that the take-up can reach.
pub(super) fn nearest_belt(mut design: Design) -> Option<u32> {
    design.belt.teeth = None;
    drive_of(&design, Placement::TakenUp)?
        .layout
        .belt_teeth()
        .filter(|&teeth| limits::BELT_TEETH.holds(teeth.into()))
}

/// Where the choice names its belt's length, gives it the [`nearest_belt`] for the wheels of `design`.
fn refit_belt_to(project: &mut Project, design: Design) {
    if let Some(teeth) = &mut project.choice.belt.teeth {
        *teeth = nearest_belt(design).unwrap_or(*teeth);
    }
}

pub(super) fn refit_belt(project: &mut Project) {
    refit_belt_to(project, project.present_design());
}

/// [`refit_belt`] after a change that is to leave the centres as they were in `before`, whose drive is `drive`.
pub(super) fn refit_belt_to_centres(project: &mut Project, before: &Design, drive: &Drive) {
    refit_belt_to(
        project,
        drive.layout.to_choose_belt_for(&project.present_design(), before, &drive.product),
    );
}

/// Enters the place where the take-up stands in `drive`. Its slot stays where it is in the machine.
pub fn enter_take_up_place(project: &mut Project, drive: &Drive) {
    let (Some(take_up), mut design) = (drive.layout.take_up, project.present_design()) else { return };
    drive.layout.settle(&mut design);
    project.shift(take_up.circle, design.pulleys[take_up.circle].position());
    if design.slot_mm.is_some() {
        project.set_take_up(design.take_up, design.slot_mm);
    }
}

/// Enters the place where `wheel` comes to stand, if it is the take-up and no slot ties it to the machine.
pub(super) fn settle_wheel(project: &mut Project, wheel: usize) {
    let design = project.present_design();
    if design.moving_wheel() == Some(wheel)
        && design.slot_mm.is_none()
        && let Some(drive) = drive_of(&design, Placement::TakenUp)
    {
        enter_take_up_place(project, &drive);
    }
}

/// After a change of belt. A place that was typed stays, and the solver moves the take-up from there.
pub(super) fn settle_centres(project: &mut Project) {
    if let Some(wheel) = project.present_design().wheel_that_follows_belt() {
        settle_wheel(project, wheel);
    }
}

/// The teeth and the shafts stay; the belt is the new product's nearest in length and width.
pub(super) fn change_product(
    project: &mut Project,
    drive: &Drive,
    product: &Product,
    teeth: Option<u32>,
    width_mm: Option<f64>,
) {
    let before = project.present_design();
    project.choice.set_product(product);
    let belt = &mut project.choice.belt;
    let nearest = |was: f64| product.widths_mm().min_by(|a, b| (a - was).abs().total_cmp(&(b - was).abs()));
    belt.change_width(drive.width_mm, width_mm.or(belt.width_mm.and_then(nearest)));
    match teeth {
        _ if product.open_ended => belt.teeth = None,
        Some(teeth) => belt.teeth = Some(teeth),
        None => refit_belt_to_centres(project, &before, drive),
    }
    if teeth.is_some_and(|teeth| Some(product.length_mm(teeth)) != drive.length_mm()) {
        settle_centres(project);
    }
}
