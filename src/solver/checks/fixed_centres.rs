//! Whether a belt suits centres that cannot be adjusted.

use super::checker::Checker;
use crate::design::TensionChoice;
use crate::solver::findings::{Finding, TensionFinding};
use crate::solver::layout::LengthTolerance;
use crate::solver::rounding::ROUNDING;
use crate::solver::tension::fit::FitTension;

impl Checker<'_> {
    pub(super) fn fixed_centres(&mut self) {
        let drive = self.drive;
        let Some((path, belt_mm)) = drive.layout.path().zip(drive.length_mm()) else { return };
        if !drive.layout.is_on_fixed_centres {
            return;
        }
        let LengthTolerance { mm: tolerance_mm, assumed } = LengthTolerance::of(&drive.product, belt_mm);
        // A belt is stretched to get its tension, so the path may be longer by that too.
        let longest_mm =
            drive.wanted_path_mm().map_or(belt_mm, |wanted_mm| wanted_mm.max(belt_mm)) + tolerance_mm;
        let error_mm = path.length - belt_mm;
        let is_out_of_tolerance = error_mm < -tolerance_mm || path.length > longest_mm;
        let is_fit = self.design.tension == TensionChoice::Fit;
        self.flag(
            is_out_of_tolerance || !is_fit,
            Finding::FixedCentres { error_mm, tolerance_mm, assumed, is_out_of_tolerance },
        );
        let finding = match drive.tensioning.fit {
            Some(fit) if is_fit => self.whole_fit(fit),
            Some(fit) => self.fit_that_is_not_used(fit),
            None => is_fit.then_some(TensionFinding::StiffnessUnknown { is_fit }),
        };
        self.findings.extend(finding.map(Finding::Tension));
    }

    fn whole_fit(&self, fit: FitTension) -> Option<TensionFinding> {
        let tensioning = &self.drive.tensioning;
        let is_better = |centre_mm: &f64| {
            self.drive.layout.centre_mm().is_some_and(|now_mm| (now_mm - centre_mm).abs() > 0.005)
        };
        Some(TensionFinding::Fit {
            nominal_n: fit.nominal_n(),
            band: tensioning.band?,
            goes_slack: tensioning.slack_case.is_some() || tensioning.is_too_low(),
            over_most_n: tensioning.most_n.filter(|_| tensioning.is_too_high()),
            better_centre_mm: tensioning
                .is_in_doubt()
                .then(|| self.drive.bored_centre_mm(self.design))
                .flatten()
                .filter(is_better),
        })
    }

    fn fit_that_is_not_used(&self, fit: FitTension) -> Option<TensionFinding> {
        let nominal_n = fit.nominal_n();
        let needed_n =
            self.drive.tensioning.needed_n.filter(|&needed_n| nominal_n < needed_n * (1.0 - ROUNDING))?;
        Some(TensionFinding::FitTooSlack { nominal_n, needed_n })
    }
}
