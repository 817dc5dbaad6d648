//! Whether the tension lies within its range.

use super::checker::Checker;
use crate::solver::finding::{Excess, Finding, Shortfall};
use crate::solver::tension::{SetBy, TAUT_MARGIN, is_oversized};

/// The part of the tension that normal work needs under which a drive fails. This is our own rule.
const JUMPS_UNDER: f64 = 0.5;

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
        let (case, (tension, set_by)) = (&self.drive.cases[tensioning.slack_case?], tensioning.chosen?);
        Some(Shortfall {
            case: case.kind,
            needed_n: case.needed_n(),
            centrifugal_n: case.centrifugal_n,
            used_n: tension.used_n,
            is_beyond_belt: tensioning.most_n.is_some_and(|most_n| TAUT_MARGIN * case.needed_n() > most_n),
            jumps_under_n: self
                .jumps_under_n()
                .filter(|&least_n| set_by == SetBy::Typed && tension.used_n < least_n),
        })
    }

    /// With less tension than this, the belt is taken to jump its teeth in normal work.
    pub(super) fn jumps_under_n(&self) -> Option<f64> {
        let normal = self.drive.cases.iter().filter(|case| case.kind.is_normal_work());
        normal.map(|case| JUMPS_UNDER * case.needed_n()).reduce(f64::max)
    }
}
