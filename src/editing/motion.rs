//! Turning a rotary drive into a linear one, and back.

use std::sync::Arc;

use super::arrangement::{make_loop, make_moving_motor};
use super::belt::{change_product, drive_of, refit_belt};
use crate::catalog::{Catalog, Product};
use crate::design::examples::Template;
use crate::design::{Duty, DutyKind, Role, Suitability, Target, limits};
use crate::project::Project;
use crate::solver::{Drive, Placement};

/// `earlier` is the project as it was when it last had this kind of duty.
pub(super) fn change_motion(
    project: &mut Project,
    drive: &Drive,
    kind: DutyKind,
    earlier: Option<Project>,
    catalog: &Catalog,
) {
    match kind {
        DutyKind::Linear => make_linear(project, drive),
        DutyKind::Rotary => make_rotary(project, drive),
    }
    if let Some(earlier) = earlier {
        restore(project, earlier);
    } else if kind.suitability(&drive.product) != Suitability::Made {
        change_to_suited_product(project, drive, catalog);
    }
}

pub(super) fn change_arrangement(project: &mut Project, drive: &Drive, catalog: &Catalog) {
    if project.present_design().has_moving_motor() {
        return make_loop(project, drive);
    }
    if drive.product.open_ended {
        return make_moving_motor(project, drive);
    }
    // The idlers are sized for the belt, which must first be one with two ends.
    let open = catalog.products.iter().filter(|product| product.open_ended);
    if let Some(product) = most_alike(open, drive, DutyKind::Linear) {
        change_product(project, drive, product, None, None);
    }
    if let Some(drive) = drive_of(&project.present_design(), Placement::TakenUp) {
        make_moving_motor(project, &drive);
    }
}

fn change_to_suited_product(project: &mut Project, drive: &Drive, catalog: &Catalog) {
    let design = project.present_design();
    let suited = catalog.products.iter().filter(|product| design.suitability(product) == Suitability::Made);
    if let Some(product) = most_alike(suited, drive, design.duty.kind()) {
        change_product(project, drive, product, None, None);
    }
}

fn most_alike<'a>(
    products: impl Iterator<Item = &'a Arc<Product>>,
    drive: &Drive,
    kind: DutyKind,
) -> Option<&'a Arc<Product>> {
    products.min_by_key(|product| {
        (
            product.pulleys.id != drive.product.pulleys.id,
            product.open_ended != (kind == DutyKind::Linear),
            ((product.pitch_mm() - drive.product.pitch_mm()).abs() * 100.0) as u32,
        )
    })
}

fn set_wanted_speed(project: &mut Project, speed_rpm: Option<f64>) {
    project.set_target(Target { speed_rpm, ..project.present_design().target });
}

fn make_linear(project: &mut Project, drive: &Drive) {
    // An axis has one motor.
    for wheel in project.present_design().with_role(Role::Driver).skip(1) {
        project.set_role(wheel, Role::Driven);
    }
    project.machine.duty = Template::LinearAxis.design().duty;
    project.machine.further_duties.clear();
    set_wanted_speed(project, None);
    if let Duty::Linear(duty) = &mut project.machine.duty {
        let free_mm =
            drive.layout.path().zip(drive.longest_span()).map(|(path, span)| path.spans[span].length);
        // Three fifths of the span, in whole centimetres.
        (duty.travel_mm, duty.carriage_mm) =
            (free_mm.map(|mm| limits::SPAN.clamp((0.06 * mm).round() * 10.0)), None);
    }
}

/// It has no load until the designer gives one, and then needs a pulley to take it.
fn make_rotary(project: &mut Project, drive: &Drive) {
    if project.present_design().has_moving_motor() {
        make_loop(project, drive);
    }
    project.machine.duty = Duty::Unknown;
    project.set_role(project.present_design().driven(), Role::Driven);
}

/// The belt is the earlier one too, unless the wheels have been changed meanwhile. A moving motor gets its wheels back.
fn restore(project: &mut Project, earlier: Project) {
    let before = earlier.present_design();
    if before.has_moving_motor() {
        project.restore_wheels(&earlier);
    }
    (project.machine.duty, project.machine.further_duties) =
        (earlier.machine.duty, earlier.machine.further_duties.clone());
    if before.axis().is_none() {
        project.restore_drivers(&earlier);
    }
    let choice = &mut project.choice;
    (choice.belt, choice.own_product, choice.tension) =
        (earlier.choice.belt, earlier.choice.own_product, earlier.choice.tension);
    let design = project.present_design();
    let is_same_pair = (design.driver(), design.driven()) == (before.driver(), before.driven());
    let centre_mm = design.target.centre_mm.or(before.target.centre_mm.filter(|_| is_same_pair));
    project.set_target(Target { speed_rpm: before.target.speed_rpm, centre_mm, ..design.target });
    let fits = |drive: Drive| drive.layout.fit.as_ref().is_ok_and(|fit| fit.travel_mm.abs() < 0.01);
    if design.pulleys != before.pulleys && !drive_of(&design, Placement::TakenUp).is_some_and(fits) {
        refit_belt(project);
    }
}
