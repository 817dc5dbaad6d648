//! What the tension and the load cases do to the shafts and the cords.

use super::{Tension, Tensioning};
use crate::catalog::force_at_width;
use crate::geometry::{Vec2, norm, unit};
use crate::solver::hardware::Hardware;
use crate::solver::layout::Fit;
use crate::solver::loads::cases::Case;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// The belt's pull on a shaft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShaftLoad {
    pub new_n: f64,
    pub used_n: f64,
    /// The static load's direction, as a unit vector.
    pub direction: Vec2,
    /// The case that loads this shaft most, and that load.
    pub worst: Option<(usize, Vec2)>,
}

/// The pull on the cords of a belt that has a limit for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cord {
    pub force_n: f64,
    pub permitted_n: f64,
}

impl ShaftLoad {
    /// One for each wheel; none where there is no tension.
    pub(in crate::solver) fn each(
        fit: &Fit,
        tensioning: &Tensioning,
        cases: &[Case],
        work: &mut Working,
    ) -> Vec<Self> {
        let Some(tension) = tensioning.at_highest() else { return Vec::new() };
        let is_raised = tensioning.rise_n() > 0.0;
        (0..fit.path.spans.len())
            .map(|wheel| Self::new(fit, wheel, tension, is_raised, cases, work))
            .collect()
    }

    fn new(
        fit: &Fit,
        wheel: usize,
        tension: Tension,
        is_raised: bool,
        cases: &[Case],
        work: &mut Working,
    ) -> Self {
        let ((arriving, leaving), wrap) = (fit.path.spans_at(wheel), fit.wrap_deg(wheel));
        // Two unit pulls add up to 2·sin(β/2).
        let pull = leaving.direction - arriving.direction;
        let mut at = |topic, template, force: f64| {
            let load_n = work.formula(topic, force * norm(pull), template, &[force, wrap]);
            if is_raised {
                work.cite("The tension is the highest that warming and tolerances give.");
            }
            load_n
        };
        let new_n = at(Topic::ShaftLoadNew(wheel), "2 · {F_Tnew} · sin({β}° / 2)", tension.new_n);
        let used_n = at(Topic::ShaftLoadUsed(wheel), "2 · {F_T} · sin({β}° / 2)", tension.used_n);
        let loads = cases.iter().map(|case| case.shaft_load(&fit.path, wheel)).enumerate();
        let worst = loads
            .reduce(|most, next| if next.1.hypot2() > most.1.hypot2() * (1.0 + 1e-9) { next } else { most });
        let load = Self { new_n, used_n, direction: unit(pull), worst };
        match load.peak_case() {
            Some(case) => explain_shaft_load(Topic::ShaftLoadPeak(wheel), fit, &cases[case], wheel, work),
            None => {
                _ = work.lookup(
                    Topic::ShaftLoadPeak(wheel),
                    new_n,
                    "The static load of a new belt. No load case gives a higher load.",
                )
            }
        }
        load
    }

    /// The greatest of all cases and the static load of a new belt.
    pub fn peak_n(&self) -> f64 {
        self.new_n.max(self.worst.map_or(0.0, |(_, load)| norm(load)))
    }

    /// `None` where the static load is the peak.
    pub fn peak_case(&self) -> Option<usize> {
        self.worst.filter(|&(_, load)| norm(load) > self.new_n * (1.0 + 1e-9)).map(|(case, _)| case)
    }
}

pub(in crate::solver) fn explain_shaft_load(
    topic: Topic,
    fit: &Fit,
    case: &Case,
    wheel: usize,
    work: &mut Working,
) {
    if work.is_recorded() {
        let ([a, b], template) =
            (case.pulls_n(wheel), "√({F_S1}² + {F_S2}² − 2 · {F_S1} · {F_S2} · cos({β}°))");
        work.formula(
            topic,
            norm(case.shaft_load(&fit.path, wheel)),
            template,
            &[a, b, a, b, fit.wrap_deg(wheel)],
        );
    }
}

impl Cord {
    /// The cords carry the force that `by_rule` works out for the design load, and the tightest span of any case.
    pub(in crate::solver) fn new(
        hardware: &Hardware,
        tension: Tension,
        cases: &[Case],
        work: &mut Working,
        by_rule: impl FnOnce(&mut Working) -> f64,
    ) -> Option<Self> {
        let (product, width_mm) = (&hardware.product, hardware.width_mm);
        let permitted_n = force_at_width(&product.cord_n, width_mm)?;
        work.lookup(Topic::CordLimit, permitted_n, format_args!("For {width_mm} mm; {}", product.source));
        let mut force_n = by_rule(work);
        let tightest_n = |case: &Case| case.greatest_step_n() + (tension.new_n - case.mean_step_n).max(0.0);
        let greatest_n = cases.iter().map(tightest_n).fold(tension.new_n, f64::max);
        if greatest_n > force_n {
            force_n = work.lookup(
                Topic::CordForce,
                greatest_n,
                "The tightest span of any load case, with a new belt.",
            );
        }
        Some(Self { force_n, permitted_n })
    }
}

/// The angle of a load from +x, from 0 to 360°. No load has no angle.
pub fn direction_deg(load: Vec2) -> Option<f64> {
    (load != Vec2::ZERO).then(|| (load.atan2().to_degrees() + 360.0 + 1e-9) % 360.0)
}
