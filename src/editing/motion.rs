//! Turning a rotary drive into a linear one, and back.

use std::sync::Arc;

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
        DutyKind::Rotary => make_rotary(design),
    }
    if let Some(earlier) = earlier {
        restore(design, earlier);
    } else if kind.suitability(&drive.product) != Suitability::Made {
        let unlike = |product: &&Arc<Product>| {
            (
                product.pulleys.id != drive.product.pulleys.id,
                product.open_ended != (kind == DutyKind::Linear),
                ((product.pitch_mm() - drive.product.pitch_mm()).abs() * 100.0) as u32,
            )
        };
        let suited = catalog.products.iter().filter(|product| kind.suitability(product) == Suitability::Made);
        if let Some(product) = suited.min_by_key(unlike) {
            change_product(design, drive, product, None, None);
        }
    }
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
fn make_rotary(design: &mut Design) {
    design.duty = Duty::Unknown;
    design.set_role(design.driven(), Role::Driven);
}

/// The belt is the earlier one too, unless the wheels have been changed meanwhile.
fn restore(design: &mut Design, earlier: Design) {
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
