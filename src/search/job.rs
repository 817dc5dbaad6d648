//! What is searched for, what counts as found, and how a trial differs from the design.

use std::sync::Arc;

use super::needs::StatedNeed;
use crate::catalog::{Base, Catalog, Listing, Product, Rating};
use crate::design::{Design, Suitability, Target, TensionChoice, Wheel};
use crate::geometry::norm;
use crate::project::{Choice, Place, Project};
use crate::solver::{Basis, Drive, Finding, Placement, Severity, solve, try_out};

const SAME_CENTRES_MM: f64 = 0.01;

/// Only a rated belt that is made for the duty can pass.
pub fn is_compared(product: &Product, job: &Design) -> bool {
    job.suitability(product) == Suitability::Made && !matches!(product.rating, Rating::Unrated)
}

/// The products to try. An estimate gives way to the designer's own table for the same belt.
pub(super) fn products<'a>(job: &'a Design, catalog: &'a Catalog) -> impl Iterator<Item = &'a Arc<Product>> {
    let replaced: Vec<&String> = (catalog.products.iter())
        .filter_map(|product| match &product.own.as_ref()?.base {
            Base::Product(id) if !matches!(product.rating, Rating::Unrated) => catalog.product(id),
            _ => None,
        })
        .filter_map(|base| (Basis::of(base) == Basis::Estimated).then_some(&base.id))
        .collect();
    catalog
        .products
        .iter()
        .filter(move |product| is_compared(product, job) && !replaced.contains(&&product.id))
}

/// The pulleys to choose from, ascending.
pub(super) fn pulley_sizes(job: &Design, product: &Product, width_mm: f64) -> Vec<u32> {
    let mut sizes = product.pulley_teeth(width_mm);
    // The pulleys that the designer has chosen for a belt of their own are to be had.
    if product.own.is_some() && product.id == job.belt.product {
        sizes.extend(job.pulleys.iter().filter_map(|pulley| pulley.wheel.teeth()));
        sizes.sort();
        sizes.dedup();
    }
    sizes.retain(|&teeth| {
        teeth >= product.min_teeth && job.target.takes_diameter(product.pitch_diameter_mm(teeth))
    });
    sizes
}

/// Centres are "near" a distance within this many per cent of it.
pub const NEAR_PCT: f64 = 10.0;

/// With no centre range in the target, the present centres ± this. Shafts that are fixed stay.
pub fn usual_centre_tolerance_pct(design: &Design) -> f64 {
    if design.moving_wheel().is_some() && design.proposed_tensioner().is_none() { NEAR_PCT } else { 0.0 }
}

/// The design with the present speed and centres as its target, where it states none.
pub(super) fn job(design: &Design, catalog: &Catalog) -> Design {
    let mut job = design.clone();
    // A typed rating, EA, tension and spring belong to the present belt.
    (job.belt.entered_rating, job.belt.stiffness_n) = (None, None);
    job.forget_makes();
    if let TensionChoice::Force(_) | TensionChoice::Spring(_) = job.tension {
        job.tension = TensionChoice::Taut;
    }
    if let Some(drive) = solve(design, catalog).drive.filter(|_| design.is_loaded(design.driven())) {
        let circles = &drive.layout.circles;
        let centre_mm = norm(circles[design.driven()].centre - circles[design.driver()].centre);
        let margin = centre_mm * usual_centre_tolerance_pct(design) / 100.0;
        let present_rpm = drive.turning.get(design.driven()).map(|wheel| wheel.speed_rpm);
        job.target.speed_rpm = design.wanted_rpm(&design.target).or(present_rpm);
        job.target.centre_mm.get_or_insert((centre_mm - margin, centre_mm + margin));
        drive.layout.settle(&mut job);
    }
    job
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Judgement {
    MeetsTheJob,
    /// It would, but for needs that the designer stated.
    MissesNeeds,
    Unfit,
}

pub(super) fn judge(drive: &Drive, findings: &[Finding]) -> Judgement {
    let keeps_layout = drive.wheels.len() > 2;
    let is_need = |finding: &Finding| StatedNeed::missed_in(finding).is_some();
    let is_fault = |finding: &Finding| match finding {
        Finding::TakeUpMoved { .. } => keeps_layout,
        Finding::SlotTooShort { for_fitting, .. } => !for_fitting,
        Finding::SlotUnderStretch { .. } => true,
        _ => (finding.misses_target() || finding.severity() == Severity::Error) && !is_need(finding),
    };
    let has_rating = match drive.load() {
        Some(_) => drive.is_rated(),
        None => drive.governing().is_some_and(|duty| duty.rating.permissible_kw.is_some()),
    };
    if !has_rating || findings.iter().any(is_fault) {
        Judgement::Unfit
    } else if findings.iter().any(is_need) {
        Judgement::MissesNeeds
    } else {
        Judgement::MeetsTheJob
    }
}

/// Moves the free pulley of a pair along its slide or arc, or else the line of centres. One in a slot is left to
/// the solver, which holds it to that slot.
pub(super) fn set_centres(design: &mut Design, centre_mm: f64) {
    if design.slot_mm.is_some() && design.moving_wheel().is_some() {
        return;
    }
    let moved = design.free_wheel();
    if let Some(place) = design.place_for_centres(moved, usize::from(moved == 0), centre_mm) {
        design.pulleys[moved].move_to(place);
    }
}

/// The choice for a design that a search found. A pair's free shaft goes along its way to the centres found. A typed
/// place stays, provided that the belt brings the shaft from there to those centres.
pub(super) fn choice_of(found: &Design, project: &Project, product: &Arc<Product>) -> Choice {
    let choice = project.choice_from(found);
    let design = project.design_with(&choice);
    let Some(wheel) = design.wheel_with_a_way().filter(|_| design.is_pair()) else { return choice };
    let point = found.pulleys[wheel].position();
    let stands = match project.place(wheel) {
        Place::Typed(_) => {
            try_out(&design, product, Catalog::built_in(), Placement::TakenUp).drive.layout.position(wheel)
        }
        place => Some(place.point()),
    };
    if stands.is_some_and(|stands| stands.distance(point) <= SAME_CENTRES_MM) {
        return choice;
    }
    project.choice_with_shaft_at(choice, wheel, point)
}

pub(super) fn set_teeth(design: &mut Design, teeth: [u32; 2]) {
    for (wheel, teeth) in [design.driver(), design.driven()].into_iter().zip(teeth) {
        design.pulleys[wheel].wheel = Wheel::Toothed(teeth);
    }
}

/// Where any length is made beside the listed ones: the unlisted belts next to a path.
pub(super) fn made_to_length(product: &Product, path_mm: f64) -> impl Iterator<Item = u32> {
    let around = product.any_teeth().map_or(Vec::new(), |_| product.belts_around(path_mm, 1));
    around.into_iter().filter(|&teeth| product.listing(teeth) == Listing::MadeToLength)
}

/// The size nearest `wanted` teeth, and the part by which it is off.
pub(super) fn nearest_size(sizes: &[u32], wanted: f64) -> Option<(u32, f64)> {
    sizes
        .iter()
        .map(|&teeth| (teeth, (f64::from(teeth) / wanted - 1.0).abs()))
        .min_by(|a, b| a.1.total_cmp(&b.1))
}

/// The middle of the target's range.
pub(super) fn wanted_centre_mm(target: &Target) -> Option<f64> {
    target.centre_mm.map(|(least, most)| (least + most) / 2.0).filter(|&middle| middle > 0.0)
}
