//! Whether the belt carries its loads, and whether that is known.

use super::checker::Checker;
use crate::catalog::{NoRating, Rating, force_at_width};
use crate::solver::findings::Finding;
use crate::solver::loads::cases::CaseKind;
use crate::solver::rating::RatedDuty;
use crate::solver::rating::factors::{Governs, checks_peaks_alone};
use crate::solver::rating::last_speed::LastSpeed;
use crate::solver::rounding::ROUNDING;

/// A force limit is warned of up to this many times the speed that it is printed for. This is our own rule.
const NEAR_RANGE: f64 = 2.0;

/// What is known of a duty that no table covers.
fn without_rating(index: usize, duty: &RatedDuty) -> Option<Finding> {
    let wheel = duty.rating.pulley;
    match duty.last_speed.filter(|_| duty.is_overloaded_at_last_speed()) {
        Some(LastSpeed { rpm: last_rpm, permissible_n, design_n }) => Some(Finding::OverloadedAtLastSpeed {
            wheel,
            duty: index,
            last_rpm,
            permissible_n,
            design_n: design_n?,
        }),
        None => {
            let at_last_speed = duty.last_speed.map(|last| NoRating::TooFast { last_rpm: last.rpm });
            Some(Finding::Unrated { why: at_last_speed.or(duty.rating.missing)?, duty: index, wheel })
        }
    }
}

impl Checker<'_> {
    pub(super) fn strength(&mut self) {
        let (design, drive) = (self.design, self.drive);
        self.peaks_on_teeth();
        // Most often the service factor has taken the peak in, and the duty's own finding says so.
        let is_told =
            drive.duty().is_some_and(|duty| duty.is_overloaded() || duty.is_overloaded_at_last_speed());
        self.findings.extend(drive.ratings.peak_overload.filter(|_| !is_told).map(Finding::OverloadedByPeak));
        if let Some(cord) = drive.cord.filter(|cord| cord.force_n > cord.permitted_n) {
            self.findings.push(Finding::CordForce { force_n: cord.force_n, permitted_n: cord.permitted_n });
        }
        for (index, duty) in drive.ratings.duties.iter().enumerate() {
            self.findings.extend(without_rating(index, duty));
            self.force_limit(index, duty);
        }
        self.flag(drive.width_is_lower_bound(design), Finding::WidthIsLowerBound);
        self.flag(design.belt.entered_rating.is_some() && !drive.ratings.uses_typed, Finding::EnteredIgnored);
        let Some(load) = drive.load() else {
            let has_other_loads = design.has_peaks() || !design.further_duties.is_empty();
            return self.findings.push(Finding::NoLoad { has_other_loads });
        };
        self.findings.extend(drive.smooth_loaded_wheel().map(|wheel| Finding::SmoothWheel { wheel }));
        let mismatch = drive.train.mismatch;
        self.findings.extend(mismatch.map(|(role, typed_kw)| Finding::SharesMismatch {
            role,
            typed_kw,
            power_kw: load.power_kw,
        }));
        self.service_factor(load.force_n);
    }

    fn service_factor(&mut self, running_n: f64) {
        let (service, duties) = (&self.design.service, &self.drive.ratings.duties);
        let asked = duties.iter().filter_map(|duty| match duty.factors.governed_by {
            Governs::Entered { by_rules } => Some(by_rules),
            _ => None,
        });
        if let Some((entered, by_rules)) = service.c2.zip(asked.reduce(f64::max)) {
            self.flag(entered < by_rules - ROUNDING, Finding::LowServiceFactor { entered, by_rules });
        }
        if service.frequent_starts || service.reversing {
            let peaks = self.drive.cases.iter().filter(|case| case.kind.is_peak());
            let peak_ratio = peaks.map(|case| case.force_n / running_n).reduce(f64::max);
            self.findings.push(Finding::FrequentStarts { c2: duties[0].factors.c2, peak_ratio });
        }
    }

    /// A force limit is printed for slow, large pulleys only, and one that is smaller or a little faster is unlikely
    /// to carry more.
    fn force_limit(&mut self, index: usize, duty: &RatedDuty) {
        let (drive, product) = (self.drive, &self.drive.product);
        let (Some(range), Some(load)) = (product.method.rating.force_limit_holds, duty.running.load) else {
            return;
        };
        let Some(limit_n) = force_at_width(&product.force_limit_n, drive.width_mm) else { return };
        let design_n = duty.factors.c2 * load.force_n;
        // Where the limit caps the rating, the duty is told to be overloaded.
        let is_capped = duty.transmissible_n().is_some_and(|force_n| (force_n / limit_n - 1.0).abs() < 1e-6);
        let is_near_the_range = |wheel: usize| {
            duty.running.driver_rpm / drive.train.links[wheel].ratio
                <= NEAR_RANGE * range.up_to_rpm + ROUNDING
        };
        self.flag(
            design_n > limit_n * (1.0 + ROUNDING)
                && !is_capped
                && self.design.loaded().any(is_near_the_range),
            Finding::OverForceLimit { design_n, limit_n, duty: index, from_teeth: range.from_teeth },
        );
    }

    /// Of the starts and stops that the teeth do not hold at rest, the worst.
    fn peaks_on_teeth(&mut self) {
        let drive = self.drive;
        let Rating::PerTooth { max_teeth_in_mesh, .. } = &drive.product.rating else { return };
        let Some(at_rest) =
            drive.product.tooth_force_at_rest().filter(|_| checks_peaks_alone(&drive.product))
        else {
            return;
        };
        let mut worst: Option<(f64, Finding)> = None;
        // A stop is held against the lower rating at its running speed, wherever there is one.
        let is_stop_rated = drive.ratings.peak_overload.is_some();
        let is_checked = |kind: CaseKind| kind.is_peak() && !(kind.is_stop() && is_stop_rated);
        for case in drive.cases.iter().filter(|case| is_checked(case.kind)) {
            for (wheel, teeth) in
                self.design.loaded().filter_map(|wheel| Some((wheel, drive.teeth_in_mesh(wheel)?)))
            {
                let permissible_n = at_rest * f64::from(teeth.min(*max_teeth_in_mesh)) * drive.width_mm;
                let force_n = case.wheel_force_n(wheel);
                if force_n - permissible_n > worst.as_ref().map_or(0.0, |worst| worst.0) {
                    worst = Some((
                        force_n - permissible_n,
                        Finding::OverloadedBriefly { wheel, case: case.kind, permissible_n, force_n },
                    ));
                }
            }
        }
        self.findings.extend(worst.map(|worst| worst.1));
    }
}
