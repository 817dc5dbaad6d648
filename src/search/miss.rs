//! Where no drive fits: the limit that shuts most out, and the drive that comes nearest.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use super::{Candidates, Found};
use crate::catalog::Catalog;
use crate::design::{Design, Target};
use crate::solver::{Finding, Severity, Solution};
use crate::units::{Quantity, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Strength,
    Diameter,
    Width,
    ShaftLoad,
    Centres,
    Speed,
    /// Any other error of the solver's.
    Other,
}

#[derive(Clone, Debug)]
pub struct Miss {
    pub limit: Limit,
    /// How many drives that limit shuts out.
    pub excluded: usize,
    /// The nearest of them, with what it misses.
    pub nearest: Option<(Found, Design, Vec<Finding>)>,
}

/// The limit that a finding breaks, and by what part.
fn breach(finding: &Finding) -> Option<(Limit, f64)> {
    Some(match *finding {
        Finding::Overloaded { transmissible_kw: has, design_kw: needs }
        | Finding::OverloadedLinear { permissible_n: has, design_n: needs }
        | Finding::CordForce { permitted_n: has, force_n: needs } => {
            (Limit::Strength, needs / has.max(1e-9) - 1.0)
        }
        Finding::TargetDiameter { diameter_mm, most_mm, .. } => {
            (Limit::Diameter, diameter_mm / most_mm - 1.0)
        }
        Finding::TargetWidth { width_mm, most_mm } => (Limit::Width, width_mm / most_mm - 1.0),
        Finding::TargetShaftLoad { load_n, most_n, .. } => (Limit::ShaftLoad, load_n / most_n - 1.0),
        Finding::TargetCentres { centre_mm, range } => {
            (Limit::Centres, (range.0 - centre_mm).max(centre_mm - range.1) / centre_mm)
        }
        Finding::TargetSpeed { rpm, wanted, tolerance_pct, .. } => {
            (Limit::Speed, (rpm / wanted - 1.0).abs() - tolerance_pct / 100.0)
        }
        _ if finding.severity() == Severity::Error => (Limit::Other, 1.0),
        _ => return None,
    })
}

/// The target without these limits. Speed and centres are widened, so that the work stays bounded.
fn eased(mut target: Target, limits: &[Limit]) -> Target {
    for limit in limits {
        match limit {
            Limit::Diameter => target.max_diameter_mm = None,
            Limit::Width => target.max_width_mm = None,
            Limit::Centres => {
                target.centre_mm = target.centre_mm.map(|(least, most)| (least / 2.0, most * 2.0))
            }
            Limit::Speed => target.tolerance_pct = Some(target.tolerance() + 10.0),
            Limit::Strength | Limit::ShaftLoad | Limit::Other => {}
        }
    }
    target
}

/// Counts, for each of `limits`, the drives that break it and none beyond `limits`.
fn excluded_by(limits: &[Limit], job: &Design, catalog: &Catalog, cancel: &AtomicBool) -> Vec<Miss> {
    let loose = Design { target: eased(job.target, limits), ..job.clone() };
    let mut candidates = Candidates::new(&loose, catalog, cancel);
    candidates.weak_too = limits.contains(&Limit::Strength);
    let mut misses: Vec<_> =
        limits.iter().map(|&limit| (f64::MAX, Miss { limit, excluded: 0, nearest: None })).collect();
    let _ = candidates.each(|trial, solution| {
        let Some(drive) = &solution.drive else { return ControlFlow::Continue(()) };
        let mut findings: Vec<Finding> =
            solution.findings.iter().filter(|f| f.severity() == Severity::Error).cloned().collect();
        findings.extend(crate::solver::missed_targets(trial, &job.target, drive));
        let breaches: Vec<(Limit, f64)> = findings.iter().filter_map(breach).collect();
        if breaches.iter().all(|breach| limits.contains(&breach.0)) {
            let distance: f64 = breaches.iter().map(|breach| breach.1).sum();
            for (best, miss) in
                misses.iter_mut().filter(|(_, miss)| breaches.iter().any(|b| b.0 == miss.limit))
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

fn nearer(distance: f64, best: &mut f64, trial: &Design, job: &Design, solution: &Solution) -> Option<Found> {
    let found = (distance < *best).then(|| Found::new(trial, &job.target, solution)).flatten()?;
    *best = distance;
    Some(found)
}

/// First each limit is eased alone, which finds the one that is worth giving up. Only if that lets no
/// drive in are they eased together.
pub(super) fn nearest(job: &Design, catalog: &Catalog, cancel: &AtomicBool) -> Miss {
    use Limit::*;
    let rounds: [&[&[Limit]]; 4] = [
        &[&[Strength], &[Diameter], &[Width], &[ShaftLoad], &[Centres], &[Speed]],
        &[&[Strength, Diameter, Width, ShaftLoad]],
        &[&[Strength, Diameter, Width, ShaftLoad, Other]],
        &[&[Centres, Speed, Strength]],
    ];
    let best = rounds.iter().find_map(|round| {
        let misses = round.iter().flat_map(|limits| excluded_by(limits, job, catalog, cancel));
        misses.max_by_key(|miss| miss.excluded)
    });
    best.unwrap_or(Miss { limit: Other, excluded: 0, nearest: None })
}

impl Miss {
    pub fn words(&self, style: Style) -> String {
        let limit = match self.limit {
            _ if self.excluded == 0 => {
                return "No drive fits: no rated pulleys and listed belt come near this speed and these \
                        centres."
                    .into();
            }
            Limit::Strength => "the belts' strength",
            Limit::Diameter => "the largest diameter",
            Limit::Width => "the largest width",
            Limit::ShaftLoad => "the shaft-load limit",
            Limit::Centres => "the centre range",
            Limit::Speed => "the speed tolerance",
            Limit::Other => "a rule of the solver's",
        };
        let mut words = format!(
            "No drive fits. The limit that excludes most is {limit}: it shuts out {}.",
            self.excluded
        );
        if let Some((found, design, findings)) = &self.nearest {
            let ([z1, z2], centres) = (found.pulley_teeth, style.show(Quantity::Length, found.centre_mm));
            words +=
                &format!(" The nearest miss is {} on {z1} and {z2} teeth at {centres}.", found.belt_name());
            words.extend(
                findings.iter().take(2).map(|finding| format!(" {}", finding.message(design, style))),
            );
        }
        words
    }
}
