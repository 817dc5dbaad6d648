//! A spring on the take-up. It holds one force in every case, so the belt's length no longer fixes the mean tension.

use super::push::Push;
use super::rule::Least;
use super::stiffness::ea_n;
use super::warming::relative_expansion;
use crate::design::{Design, TensionChoice, limits};
use crate::solver::drive::Drive;
use crate::solver::hardware::Hardware;
use crate::solver::layout::LengthTolerance;
use crate::solver::loads::cases::Case;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// Gates wants the tight span at most 8 times as tight as the slack one, which then carries F / 7.
pub const SLACK_SPAN_PART: f64 = 1.0 / 7.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpringLoad {
    pub push: Push,
    pub force_n: f64,
    /// The least force that gives the belt its least tension, and the slackest span F / 7 in every case.
    pub needed_n: Option<f64>,
    /// The most by which a load raises the belt's mean force over the tension at rest.
    pub(super) mean_rise_n: f64,
}

impl SpringLoad {
    /// Lets the design's spring, if it has one, hold the belt in each of the `cases`.
    pub(super) fn applied(
        design: &Design,
        hardware: &Hardware,
        least: Option<Least>,
        cases: &mut [Case],
        work: &mut Working,
    ) -> Option<Self> {
        let TensionChoice::Spring(force_n) = design.tension else { return None };
        let push = Push::of(design, &hardware.layout)?;
        let (mut mean_rise_n, mut tension_n) = (0.0_f64, least.map(|least| least.n));
        for (index, case) in cases.iter_mut().enumerate() {
            let held_n = push.held_step_n(case, index, work);
            mean_rise_n = mean_rise_n.max(case.mean_step_n - held_n);
            // The spring takes up what centrifugal force stretches the belt by.
            (case.mean_step_n, case.centrifugal_n) = (held_n, 0.0);
            tension_n = Some(tension_n.unwrap_or(0.0).max(held_n + SLACK_SPAN_PART * case.force_n));
        }
        let needed_n = tension_n.map(|tension_n| {
            let values = [tension_n, push.path_per_travel()];
            let needed_n =
                work.formula(Topic::SpringNeeded, values[0] * values[1], "{F_T} · {(dL/ds)}", &values);
            work.cite(
                "F_T leaves F / 7 in the slackest span in every load case (Gates), and is at least the \
                minimum tension.",
            );
            needed_n
        });
        Some(Self { push, force_n, needed_n, mean_rise_n })
    }

    /// [`Self::needed_n`], rounded up to two digits.
    pub fn offered_n(self) -> Option<f64> {
        let needed_n = self.needed_n.filter(|&needed_n| needed_n > 0.0)?;
        let step_n = 10_f64.powf(needed_n.log10().floor() - 1.0);
        Some(limits::FORCE.clamp((needed_n / step_n).ceil() * step_n))
    }

    /// At rest.
    pub(super) fn tension_n(self, work: &mut Working) -> f64 {
        let values = [self.force_n, self.push.path_per_travel()];
        let tension_n =
            work.formula(Topic::TensionUsed, values[0] / values[1], "{F_spring} / {(dL/ds)}", &values);
        work.cite("dL/ds is the change of path length for each mm of take-up travel.");
        tension_n
    }

    /// The travel over which the spring must give its force. `None` where the belt's EA is not known, or the cord of a
    /// belt that warms.
    pub fn travel_mm(self, design: &Design, drive: &Drive) -> Option<f64> {
        self.explained_travel_mm(design, drive, &mut Working::skipped())
    }

    /// The part of that travel that lies beyond the belt's nominal length. The slot must allow it.
    pub(in crate::solver) fn outward_travel_mm(self, design: &Design, drive: &Drive) -> Option<f64> {
        let belt_mm = drive.length_mm()?;
        // A frame that grows more than the belt pushes the take-up back, and one that shrinks more lets it out.
        let [cold, hot] = design.warming.map_or([0.0; 2], |warming| [warming.least_k, warming.most_k]);
        let growth = relative_expansion(design, drive).unwrap_or(0.0) * belt_mm / 1e6;
        let inward_mm =
            LengthTolerance::of(&drive.product, belt_mm).mm + (growth * cold).max(growth * hot).max(0.0);
        Some(self.travel_mm(design, drive)? - inward_mm / self.push.path_per_travel())
    }

    pub(in crate::solver) fn explained_travel_mm(
        self,
        design: &Design,
        drive: &Drive,
        work: &mut Working,
    ) -> Option<f64> {
        let (belt_mm, (ea_n, _)) = (drive.length_mm()?, ea_n(design, drive, &mut Working::skipped())?);
        let tolerance_mm = LengthTolerance::of(&drive.product, belt_mm).mm;
        let stretch_mm = (drive.tensioning.tension()?.used_n + self.mean_rise_n) * belt_mm / ea_n;
        let warming_mm = match design.warming {
            Some(warming) => {
                let range_k = warming.most_k.max(0.0) - warming.least_k.min(0.0);
                relative_expansion(design, drive)?.abs() * range_k * belt_mm / 1e6
            }
            None => 0.0,
        };
        let ratio = self.push.path_per_travel();
        let travel_mm = work.formula(
            Topic::SpringTravel,
            (2.0 * tolerance_mm + stretch_mm + warming_mm) / ratio,
            "(2 · {ΔL_tol} + {ΔL_load} + {ΔL_warm}) / {(dL/ds)}",
            &[tolerance_mm, stretch_mm, warming_mm, ratio],
        );
        work.cite(
            "Pitchline's own rule: the belt's length tolerance, its stretch under the highest load, and \
            the warming.",
        );
        Some(travel_mm)
    }
}
