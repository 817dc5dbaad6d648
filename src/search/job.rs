//! What is searched for, what counts as found, and how a trial differs from the design.

use super::needs::StatedNeed;
use crate::catalog::{Catalog, Listing, Product, Rating};
use crate::design::{Design, Role, Suitability, TensionChoice, Wheel};
use crate::geometry::{Side, norm, unit};
use crate::solver::{Drive, Finding, Severity, solve};

/// Only a rated belt that is made for the duty can pass.
pub fn is_compared(product: &Product, job: &Design) -> bool {
    job.suitability(product) == Suitability::Made && !matches!(product.rating, Rating::Unrated)
}

/// With no centre range in the target, the present centres ± this. Shafts that are fixed stay.
pub fn usual_centre_tolerance_pct(design: &Design) -> f64 {
    if design.moving_wheel().is_some() { 10.0 } else { 0.0 }
}

/// The design with the present speed and centres as its target, where it states none.
pub(super) fn job(design: &Design, catalog: &Catalog) -> Design {
    let mut job = design.clone();
    // A typed rating, EA and tension belong to the present belt.
    (job.belt.entered_rating, job.belt.stiffness_n) = (None, None);
    if let TensionChoice::Force(_) = job.tension {
        job.tension = TensionChoice::Taut;
    }
    if let Some(drive) = solve(design, catalog).drive.filter(|_| design.is_loaded(design.driven())) {
        let circles = &drive.layout.circles;
        let centre_mm = norm(circles[design.driven()].centre - circles[design.driver()].centre);
        let margin = centre_mm * usual_centre_tolerance_pct(design) / 100.0;
        job.target.speed_rpm =
            job.target.speed_rpm.or(drive.turning.get(design.driven()).map(|wheel| wheel.speed_rpm));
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
        _ => (finding.misses_target() || finding.severity() == Severity::Error) && !is_need(finding),
    };
    if !drive.is_rated() || findings.iter().any(is_fault) {
        Judgement::Unfit
    } else if findings.iter().any(is_need) {
        Judgement::MissesNeeds
    } else {
        Judgement::MeetsTheJob
    }
}

/// Two pulleys and nothing else, whose centres the search may change.
pub(super) fn is_pair(design: &Design) -> bool {
    design.pulleys.len() == 2 && design.with_role(Role::Driven).any(|wheel| design.is_loaded(wheel))
}

/// Moves the free pulley of a pair along the line of centres. One in a slot is left to the solver,
/// which holds it to that slot.
pub(super) fn set_centres(design: &mut Design, centre_mm: f64) {
    if design.slot_mm.is_some() && design.moving_wheel().is_some() {
        return;
    }
    let unlocked = || design.pulleys.iter().rposition(|pulley| !pulley.locked);
    let moved = design.moving_wheel().or_else(unlocked).unwrap_or(1);
    let from = design.pulleys[usize::from(moved == 0)].position();
    let direction = unit(design.pulleys[moved].position() - from);
    design.pulleys[moved].move_to(from + direction * centre_mm);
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

pub(super) fn free_pair(design: &mut Design) {
    design.pulleys.iter_mut().for_each(|pulley| pulley.side = Side::Inside);
}
