//! Cures for a belt that is too slack or too tight.

use super::{Change, Cure, Faulty, SideEffect};
use crate::catalog::Product;
use crate::design::{Design, TensionChoice, limits};
use crate::solver::{Code, Drive, Excess, Finding, Settable};

impl Faulty<'_> {
    pub(super) fn tension_cures(&self) -> Vec<Cure> {
        let cures = if self.drive.layout.is_on_fixed_centres {
            [self.bored_centres(), self.fit_as_it_is()]
        } else {
            [self.taut().or_else(|| self.middle_tension()), self.spring()]
        };
        cures.into_iter().flatten().collect()
    }

    /// The drive with another tension, unless that is too high.
    fn tensioned(&self, tension: TensionChoice, change: impl Fn(f64) -> Change) -> Option<Cure> {
        let design = Design { tension, ..self.design.clone() };
        let trial = self.tried(&design)?;
        let tensioning = Some(trial.drive.tensioning).filter(|tensioning| !tensioning.is_too_high())?;
        let mut cure = self.with_path(change(tensioning.tension()?.used_n), design)?;
        // More tension makes a shaft's overload worse, whether or not it is new.
        let overloads = trial.findings.iter().any(|finding| finding.code() == Code::TargetShaftLoad);
        if overloads && !cure.side_effects.contains(&SideEffect::MissesTarget) {
            cure.side_effects.push(SideEffect::MissesTarget);
        }
        Some(cure)
    }

    fn taut(&self) -> Option<Cure> {
        let tensioning = &self.drive.tensioning;
        let could_be_less = |finding: &Finding| {
            matches!(finding, Finding::TensionHigh { cause: Excess::Typed | Excess::State(_), .. })
        };
        if tensioning.slack_case.is_none()
            && !tensioning.is_too_low()
            && !self.findings.iter().any(could_be_less)
        {
            return None;
        }
        self.tensioned(TensionChoice::Taut, |used_n| match tensioning.spring {
            Some(_) => Change::LockSpring { used_n },
            None => Change::Taut { used_n },
        })
    }

    /// The middle of the tensions that are good both cold and hot.
    fn middle_tension(&self) -> Option<Cure> {
        let tensioning = Some(&self.drive.tensioning).filter(|tensioning| tensioning.is_in_doubt())?;
        let Settable::Between { from_n, to_n } = tensioning.settable()? else { return None };
        let middle_n = limits::FORCE.clamp((from_n + to_n?) / 2.0);
        self.tensioned(TensionChoice::Force(middle_n), |used_n| Change::Tension { used_n })
    }

    fn cannot_bear_the_warming(&self) -> bool {
        matches!(self.drive.tensioning.settable(), Some(Settable::Nothing { .. }))
    }

    /// The spring that the drive needs: in the place of a wrong one, or against warming.
    fn spring(&self) -> Option<Cure> {
        let has_wrong_spring = self.drive.tensioning.spring.is_some()
            && (self.drive.tensioning.is_in_doubt() || self.has(Code::SpringWeak));
        if !has_wrong_spring && !self.cannot_bear_the_warming() {
            return None;
        }
        let any_spring = Design { tension: TensionChoice::Spring(1.0), ..self.design.clone() };
        let force_n = self.tried(&any_spring)?.drive.tensioning.spring?.offered_n()?;
        self.tensioned(TensionChoice::Spring(force_n), |_| Change::Spring { force_n })
    }

    /// A belt of this pitch whose cord grows more nearly as the frame does.
    pub(super) fn other_cord(&self) -> Option<Cure> {
        if !self.cannot_bear_the_warming() {
            return None;
        }
        let design = &Design { tension: TensionChoice::Taut, ..self.design.clone() };
        Faulty { design, ..*self }
            .next_grade(|other: &Product| other.cord_material != self.product.cord_material)
    }

    fn has(&self, code: Code) -> bool {
        self.findings.iter().any(|finding| finding.code() == code)
    }

    /// The fixed centres at which the belt has the tension that it should have.
    fn bored_centres(&self) -> Option<Cure> {
        let is_off = (self.design.tension == TensionChoice::Fit && self.drive.tensioning.is_in_doubt())
            || [Code::FixedCentresSlack, Code::TensionHigh, Code::FixedCentresTolerance]
                .into_iter()
                .any(|code| self.has(code));
        let centre_mm = rounded_centre_mm(self.design, self.drive).filter(|_| is_off)?;
        let (driver, driven) = (self.design.driver(), self.design.driven());
        let moves_driver = self.design.is_pair() && self.design.free_wheel() == driver;
        let (wheel, other) = if moves_driver { (driver, driven) } else { (driven, driver) };
        let place = self.design.place_for_centres(wheel, other, centre_mm)?;
        let mut design = Design { tension: TensionChoice::Fit, ..self.design.clone() };
        design.pulleys[wheel].move_to(place);
        let is_moved = place.distance(self.design.pulleys[wheel].position()) > 0.005;
        self.with_path(Change::BoreAt { wheel, centre_mm }, design).filter(|cure| {
            is_moved && !cure.side_effects.iter().any(|effect| matches!(effect, SideEffect::Error(_)))
        })
    }

    /// The calculation takes the tension that the belt really gets.
    fn fit_as_it_is(&self) -> Option<Cure> {
        let fit = self.drive.tensioning.fit.filter(|_| self.design.tension != TensionChoice::Fit)?;
        let design = Design { tension: TensionChoice::Fit, ..self.design.clone() };
        self.with_path(Change::UseFit { nominal_n: fit.nominal_n() }, design)
            .filter(|_| !self.has(Code::FixedCentresTolerance))
    }
}

/// To a hundredth of a millimetre.
fn rounded_centre_mm(design: &Design, drive: &Drive) -> Option<f64> {
    drive.bored_centre_mm(design).map(|centre_mm| (100.0 * centre_mm).round() / 100.0)
}
