//! Whether the tension lies within its range.

use super::checker::Checker;
use crate::solver::axis::stroke::Pulls;
use crate::solver::findings::{Excess, Finding, Shortfall};
use crate::solver::loads::cases::{Case, CaseKind, Way};
use crate::solver::tension::{JUMPS_UNDER, SetBy, TAUT_MARGIN, is_oversized};

impl Checker<'_> {
    pub(super) fn tension(&mut self) {
        let tensioning = &self.drive.tensioning;
        let Some((tension, set_by)) = tensioning.chosen else { return };
        let used_n = tension.used_n;
        if let Some(least) = tensioning.least.filter(|_| tensioning.is_too_low()) {
            self.findings.push(Finding::TensionLow { used_n, least_n: least.n, assumed: least.assumed });
        }
        if let Some(most_n) = tensioning.most_n.filter(|_| tensioning.is_too_high()) {
            let could_be_less = set_by == SetBy::Typed
                && tensioning.needed_n.is_none_or(|needed_n| needed_n <= most_n.max(used_n / 2.0));
            let cause = if could_be_less { Excess::Typed } else { Excess::Load };
            self.findings.push(Finding::TensionHigh { used_n, most_n, cause });
        }
    }

    /// An axis may be far stronger than needed for the sake of its stiffness.
    pub(super) fn oversize(&mut self) {
        let force_n = self.drive.cases.iter().map(|case| case.force_n).reduce(f64::max);
        if let Some((least, force_n)) =
            self.drive.tensioning.least.zip(force_n).filter(|_| self.design.duty.has_load())
        {
            self.flag(is_oversized(least.n, force_n), Finding::Oversized { least_n: least.n, force_n });
        }
    }

    /// What the worst of the cases that go slack lacks.
    pub(super) fn shortfall(&self) -> Option<Shortfall> {
        let tensioning = &self.drive.tensioning;
        let (case, tension) = (&self.drive.cases[tensioning.slack_case?], tensioning.tension()?);
        Some(Shortfall {
            case: case.kind,
            needed_n: case.needed_n(),
            centrifugal_n: case.centrifugal_n,
            used_n: tension.used_n,
            is_beyond_belt: tensioning.most_n.is_some_and(|most_n| TAUT_MARGIN * case.needed_n() > most_n),
            jumps_under_n: self.jumps_under_n().filter(|&least_n| tension.used_n < least_n),
        })
    }

    /// With less tension than this, the belt is taken to jump its teeth in normal work.
    pub(super) fn jumps_under_n(&self) -> Option<f64> {
        let needs = self.drive.cases.iter().filter_map(|case| self.needed_in_normal_work_n(case));
        needs.reduce(f64::max).map(|needed_n| JUMPS_UNDER * needed_n)
    }

    /// Normal work is steady running, or an axis's move. An axis's case has the greatest pull of any cause, so it is
    /// scaled down to the move's own.
    fn needed_in_normal_work_n(&self, case: &Case) -> Option<f64> {
        let CaseKind::Axis { pull, .. } = case.kind else {
            return case.kind.is_steady().then(|| case.needed_n());
        };
        let driver_mm = self.drive.wheels[self.design.driver()].pitch_diameter_mm;
        let pulls = Pulls::of_the_move(self.design.axis()?, driver_mm);
        let (_, move_n) = if pull == Way::Up { pulls.up } else { pulls.down };
        Some(case.needed_n() * (move_n / case.force_n).clamp(0.0, 1.0))
    }
}
