//! Whether the tension lies within its range.

use super::checker::Checker;
use crate::design::{Role, TensionChoice};
use crate::solver::axis::stroke::Pulls;
use crate::solver::findings::{Excess, Finding, Shortfall, TensionFinding};
use crate::solver::loads::cases::{Case, CaseKind, Way};
use crate::solver::rounding::ROUNDING;
use crate::solver::shafts::motor::MotorLoad;
use crate::solver::tension::band::{Extreme, When};
use crate::solver::tension::spring::SLACK_SPAN_PART;
use crate::solver::tension::stiffness::Stiffness;
use crate::solver::tension::warming::Settable;
use crate::solver::tension::{JUMPS_UNDER, SetBy, TAUT_MARGIN, is_oversized};

impl Checker<'_> {
    pub(super) fn tension(&mut self) {
        let tensioning = &self.drive.tensioning;
        if let Some((Extreme { n: used_n, when }, least)) = tensioning.under_least().zip(tensioning.least) {
            // A span that goes slack at the end of a tolerance says as much.
            let is_told = when.is_by_tolerance() && tensioning.slack_case.is_some();
            self.flag(
                !is_told,
                Finding::TensionLow { used_n, least_n: least.n, assumed: least.assumed, when },
            );
        }
        if let Some((Extreme { n: used_n, when }, most_n)) = tensioning.over_most().zip(tensioning.most_n) {
            let could_be_less = matches!(tensioning.set_by(), Some(SetBy::Typed | SetBy::Spring))
                && tensioning.needed_n.is_none_or(|needed_n| needed_n <= most_n.max(used_n / 2.0));
            let cause = match when {
                When::AsSet if could_be_less => Excess::Typed,
                When::AsSet => Excess::Load,
                _ if tensioning.settable() == Some(Settable::BeltTooWeak) => Excess::Load,
                _ => Excess::State(when),
            };
            self.findings.push(Finding::TensionHigh { used_n, most_n, cause });
        }
        self.warming();
        self.spring();
    }

    fn warming(&mut self) {
        let (tensioning, has_cord) = (&self.drive.tensioning, self.drive.product.cord_material.is_some());
        if self.design.warming.is_some() && tensioning.warming.is_none() {
            self.flag(!has_cord, Finding::Tension(TensionFinding::CordUnknown));
            let lacks_ea =
                Stiffness::of(self.design, self.drive).is_none() && self.design.tension != TensionChoice::Fit;
            self.flag(lacks_ea, Finding::Tension(TensionFinding::StiffnessUnknown { is_fit: false }));
        }
        if let Some(((cold_n, hot_n), settable)) =
            tensioning.band.and_then(|band| band.cold_and_hot_n).zip(tensioning.settable())
        {
            self.flag(
                tensioning.is_in_doubt(),
                Finding::Tension(TensionFinding::Warming { cold_n, hot_n, settable }),
            );
        }
    }

    fn spring(&mut self) {
        let (tensioning, cases) = (&self.drive.tensioning, &self.drive.cases);
        let Some(spring) = tensioning.spring else { return };
        let (force_n, needed_n) = (spring.force_n, spring.needed_n.unwrap_or_default());
        let lack_n = |case: &Case| SLACK_SPAN_PART * case.force_n - case.reserve_n;
        let weakest = cases.iter().max_by(|a, b| lack_n(a).total_cmp(&lack_n(b)));
        let fault = match (tensioning.slack_case, weakest) {
            (Some(case), _) => {
                Some(TensionFinding::SpringYields { case: cases[case].kind, force_n, needed_n })
            }
            (None, Some(case)) if lack_n(case) > ROUNDING * case.force_n => {
                Some(TensionFinding::SpringWeak {
                    case: case.kind,
                    span_n: case.reserve_n,
                    wanted_n: SLACK_SPAN_PART * case.force_n,
                    needed_n,
                })
            }
            _ => None,
        };
        self.findings.extend(fault.into_iter().chain([TensionFinding::LiveSpring]).map(Finding::Tension));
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

    /// What the worst of the cases that go slack lacks. A spring has a finding of its own for that.
    pub(super) fn shortfall(&self) -> Option<Shortfall> {
        let tensioning = Some(&self.drive.tensioning).filter(|tensioning| tensioning.spring.is_none())?;
        let (case, Extreme { n: used_n, when }) =
            (&self.drive.cases[tensioning.slack_case?], tensioning.under_needed()?);
        Some(Shortfall {
            case: case.kind,
            needed_n: case.needed_n(),
            centrifugal_n: case.centrifugal_n,
            used_n,
            when,
            is_beyond_belt: tensioning.most_n.is_some_and(|most_n| TAUT_MARGIN * case.needed_n() > most_n),
            is_beyond_motor: self.overloads_a_motor_at(TAUT_MARGIN * case.needed_n()),
            jumps_under_n: self
                .jumps_under_n()
                .filter(|&least_n| used_n < least_n && !when.is_by_tolerance()),
        })
    }

    fn overloads_a_motor_at(&self, tension_n: f64) -> bool {
        let (design, drive) = (self.design, self.drive);
        let Some(present) = drive.tensioning.at_highest() else { return false };
        design.with_role(Role::Driver).any(|wheel| {
            MotorLoad::of(design, drive, wheel).is_some_and(|load| {
                !load.is_over_limit()
                    && drive.shaft_loads[wheel].used_n * tension_n / present.used_n > load.limit.0
            })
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
