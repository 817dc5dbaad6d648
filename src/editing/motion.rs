//! Turning a rotary drive into a linear one, and back.

use std::sync::Arc;

use super::arrangement::{make_loop, make_moving_motor};
use super::belt::{change_product, refit_belt};
use crate::catalog::{Catalog, Product};
use crate::design::examples::Template;
use crate::design::{Design, Duty, DutyKind, Role, Suitability, limits};
use crate::solver::{self, Drive};

/// `earlier` is the design as it was when it last had this kind of duty.
pub(super) fn change_motion(
    design: &mut Design,
    drive: &Drive,
    kind: DutyKind,
    earlier: Option<Design>,
    catalog: &Catalog,
) {
    match kind {
        DutyKind::Linear => make_linear(design, drive),
        DutyKind::Rotary => make_rotary(design, drive),
    }
    if let Some(earlier) = earlier {
        restore(design, earlier);
    } else if kind.suitability(&drive.product) != Suitability::Made {
        change_to_suited_product(design, drive, catalog);
    }
}

pub(super) fn change_arrangement(design: &mut Design, drive: &Drive, catalog: &Catalog) {
    if design.has_moving_motor() {
        return make_loop(design, drive);
    }
    if drive.product.open_ended {
        return make_moving_motor(design, drive);
    }
    // The idlers are sized for the belt, which must first be one with two ends.
    let open = catalog.products.iter().filter(|product| product.open_ended);
    if let Some(product) = most_alike(open, drive, DutyKind::Linear) {
        change_product(design, drive, product, None, None);
    }
    if let Some(drive) = solver::solve(design, catalog).drive {
        make_moving_motor(design, &drive);
    }
}

fn change_to_suited_product(design: &mut Design, drive: &Drive, catalog: &Catalog) {
    let suited = catalog.products.iter().filter(|product| design.suitability(product) == Suitability::Made);
    if let Some(product) = most_alike(suited, drive, design.duty.kind()) {
        change_product(design, drive, product, None, None);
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

fn make_linear(design: &mut Design, drive: &Drive) {
    design.duty = Template::LinearAxis.design().duty;
    design.further_duties.clear();
    // An axis has one motor.
    for wheel in design.with_role(Role::Driver).skip(1).collect::<Vec<_>>() {
        design.set_role(wheel, Role::Driven);
    }
    design.target.speed_rpm = None;
    if let Duty::Linear(duty) = &mut design.duty {
        let free_mm =
            drive.layout.path().zip(drive.longest_span()).map(|(path, span)| path.spans[span].length);
        // Three fifths of the span, in whole centimetres.
        (duty.travel_mm, duty.carriage_mm) =
            (free_mm.map(|mm| limits::SPAN.clamp((0.06 * mm).round() * 10.0)), None);
    }
}

/// It has no load until the designer gives one, and then needs a pulley to take it.
fn make_rotary(design: &mut Design, drive: &Drive) {
    if design.has_moving_motor() {
        make_loop(design, drive);
    }
    design.duty = Duty::Unknown;
    design.set_role(design.driven(), Role::Driven);
}

/// The belt is the earlier one too, unless the wheels have been changed meanwhile. A moving motor gets its
/// wheels back.
fn restore(design: &mut Design, mut earlier: Design) {
    if earlier.has_moving_motor() {
        (design.pulleys, design.take_up, design.slot_mm) = (earlier.pulleys.clone(), None, None);
        design.measure_on_span = earlier.measure_on_span;
    } else if let Duty::Linear(duty) = &mut earlier.duty {
        duty.carriage_on_span.take_if(|_| design.pulleys.len() != earlier.pulleys.len());
    }
    (design.duty, design.belt, design.own_product) = (earlier.duty, earlier.belt, earlier.own_product);
    (design.further_duties, design.tension) = (earlier.further_duties, earlier.tension);
    design.target.speed_rpm = earlier.target.speed_rpm;
    let fits = |drive: Drive| drive.layout.fit.as_ref().is_ok_and(|fit| fit.travel_mm.abs() < 0.01);
    if design.pulleys != earlier.pulleys
        && !solver::solve(design, Catalog::built_in()).drive.is_some_and(fits)
    {
        refit_belt(design);
    }
}
