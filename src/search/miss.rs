//! Where no drive fits: the limit that shuts most out, and the drive that comes nearest.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use super::candidates::Candidates;
use super::found::Found;
use super::needs::{Costs, StatedNeed};
use crate::catalog::Catalog;
use crate::design::{Design, Duty, Target};
use crate::solver::{Finding, PeakOverload, Severity, Trial};

/// A limit that shuts drives out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Strength,
    Diameter,
    Width,
    Need(StatedNeed),
    Centres,
    Speed,
    /// The take-up's slot is too short to tension the belt.
    Slot,
    /// Any other error of the solver's.
    Other,
    NoSpeed,
    SmoothWheel,
}

#[derive(Clone, Debug)]
pub struct Miss {
    pub obstacle: Obstacle,
    /// How many drives that limit shuts out.
    pub excluded: usize,
    /// The nearest of them, with what it misses.
    pub nearest: Option<(Found, Design, Vec<Finding>)>,
}

/// The limit that a finding breaks, and by what part.
fn breach(finding: &Finding) -> Option<(Obstacle, f64)> {
    Some(match *finding {
        Finding::Overloaded { transmissible_kw: has, design_kw: needs, .. }
        | Finding::OverloadedBriefly { permissible_n: has, force_n: needs, .. }
        | Finding::OverloadedByPeak(PeakOverload { permissible_n: has, force_n: needs, .. })
        | Finding::OverloadedLinear { permissible_n: has, design_n: needs, .. }
        | Finding::CordForce { permitted_n: has, force_n: needs } => {
            (Obstacle::Strength, needs / has.max(1e-9) - 1.0)
        }
        Finding::TargetDiameter { diameter_mm, most_mm, .. } => {
            (Obstacle::Diameter, diameter_mm / most_mm - 1.0)
        }
        Finding::TargetWidth { width_mm, most_mm } => (Obstacle::Width, width_mm / most_mm - 1.0),
        Finding::TargetShaftLoad { load_n, most_n, .. } => {
            (Obstacle::Need(StatedNeed::LoadLimit), load_n / most_n - 1.0)
        }
        Finding::TargetDeflection { deflection_mm: Some(mm), most_mm } => {
            (Obstacle::Need(StatedNeed::Deflection), mm / most_mm - 1.0)
        }
        Finding::TargetFrequency { frequency_hz: Some(hz), least_hz } => {
            (Obstacle::Need(StatedNeed::Frequency), least_hz / hz - 1.0)
        }
        Finding::BearingLife { life_h, least_h, is_target: true, .. } => {
            (Obstacle::Need(StatedNeed::BearingLife), (least_h / life_h).cbrt() - 1.0)
        }
        Finding::TargetCentres { centre_mm, range } => {
            (Obstacle::Centres, (range.0 - centre_mm).max(centre_mm - range.1) / centre_mm)
        }
        Finding::TargetSpeed { rpm, wanted, tolerance_pct, .. } => {
            (Obstacle::Speed, (rpm / wanted - 1.0).abs() - tolerance_pct / 100.0)
        }
        Finding::HitsObstacle { ref clearance, required_mm } => {
            (Obstacle::Need(StatedNeed::Clearance), (required_mm - clearance.gap.mm) / 100.0)
        }
        Finding::SlotUnderStretch { travel_mm, room_mm, .. } => (Obstacle::Slot, 1.0 - room_mm / travel_mm),
        Finding::SlotTooShort { for_fitting: false, .. } => (Obstacle::Slot, 1.0),
        _ => match StatedNeed::missed_in(finding) {
            Some(need) => (Obstacle::Need(need), 1.0),
            None if finding.severity() == Severity::Error => (Obstacle::Other, 1.0),
            None => return None,
        },
    })
}

/// The target without these limits. Speed and centres are widened, so that the work stays bounded.
fn eased(mut target: Target, limits: &[Obstacle]) -> Target {
    for limit in limits {
        match limit {
            Obstacle::Diameter => target.max_diameter_mm = None,
            Obstacle::Width => target.max_width_mm = None,
            Obstacle::Centres => {
                target.centre_mm = target.centre_mm.map(|(least, most)| (least / 2.0, most * 2.0))
            }
            Obstacle::Speed => target.tolerance_pct = Some(target.tolerance() + 10.0),
            _ => {}
        }
    }
    target
}

/// Counts, for each of `limits`, the drives that break it and none beyond `limits`.
fn excluded_by(limits: &[Obstacle], job: &Design, catalog: &Catalog, cancel: &AtomicBool) -> Vec<Miss> {
    let loose = Design { target: eased(job.target, limits), ..job.clone() };
    let mut candidates = Candidates::new(&loose, catalog, cancel);
    candidates.tries_weak_belts = limits.contains(&Obstacle::Strength);
    let mut misses: Vec<_> = limits.iter().map(|&limit| (f64::MAX, Miss::plain(limit))).collect();
    let _ = candidates.each(|trial, solution| {
        let drive = &solution.drive;
        // The targets are held against the job's own, not against the eased ones.
        let breaks = |finding: &&Finding| !finding.misses_target() && breach(finding).is_some();
        let mut findings: Vec<Finding> = solution.findings.iter().filter(breaks).cloned().collect();
        findings.extend(crate::solver::missed_targets(trial, &job.target, drive));
        let breaches: Vec<(Obstacle, f64)> = findings.iter().filter_map(breach).collect();
        if breaches.iter().all(|breach| limits.contains(&breach.0)) {
            let distance: f64 = breaches.iter().map(|breach| breach.1).sum();
            for (best, miss) in
                misses.iter_mut().filter(|(_, miss)| breaches.iter().any(|b| b.0 == miss.obstacle))
            {
                miss.excluded += 1;
                if let Some(found) = nearer(distance, best, trial, job, solution) {
                    miss.nearest = Some((found, trial.clone(), findings.clone()));
                }
            }
        }
        ControlFlow::Continue(())
    });
    misses.into_iter().map(|(_, miss)| miss).filter(|miss| miss.excluded > 0).collect()
}

fn nearer(distance: f64, best: &mut f64, trial: &Design, job: &Design, solution: &Trial) -> Option<Found> {
    let found = (distance < *best)
        .then(|| Found::new(trial, &job.target, &solution.drive, &solution.findings))
        .flatten()?;
    *best = distance;
    Some(found)
}

/// First each limit is eased alone, which finds the one that is worth giving up. Only if that lets no
/// drive in are they eased together.
pub(super) fn nearest(job: &Design, costs: Costs, catalog: &Catalog, cancel: &AtomicBool) -> Miss {
    use Obstacle::*;
    let costly = costs.each().map(|(need, _)| Need(need));
    let alone = [Strength, Diameter, Width, Centres, Speed]
        .into_iter()
        .chain(job.slot_mm.map(|_| Slot))
        .chain(costly)
        .map(|limit| vec![limit]);
    let with_needs = |limits: &[Obstacle]| vec![[limits, &StatedNeed::ALL.map(Need)].concat()];
    let rounds: [Vec<Vec<Obstacle>>; 4] = [
        alone.collect(),
        with_needs(&[Strength, Diameter, Width]),
        with_needs(&[Strength, Diameter, Width, Slot, Other]),
        vec![vec![Centres, Speed, Strength]],
    ];
    let best = rounds.iter().find_map(|round| {
        let misses = round.iter().flat_map(|limits| excluded_by(limits, job, catalog, cancel));
        misses.max_by_key(|miss| miss.excluded)
    });
    best.unwrap_or(Miss::plain(Other))
}

impl Miss {
    fn plain(obstacle: Obstacle) -> Self {
        Self { obstacle, excluded: 0, nearest: None }
    }

    /// What keeps every drive from passing, whatever its belt.
    pub(super) fn before_searching(job: &Design) -> Option<Self> {
        if job.duty == Duty::Unknown {
            return Some(Self::plain(Obstacle::NoSpeed));
        }
        job.loaded()
            .any(|wheel| job.pulleys[wheel].wheel.teeth().is_none())
            .then(|| Self::plain(Obstacle::SmoothWheel))
    }
}
