//! Whether the drive is the one that the designer asked for.

use super::checker::Checker;
use crate::design::Target;
use crate::solver::findings::Finding;
use crate::solver::tension::stiffness::Stiffness;

impl Checker<'_> {
    pub(super) fn target(&mut self, target: &Target) {
        let drive = self.drive;
        self.stiffness(target);
        for (wheel, turning) in drive.turning.iter().enumerate() {
            let (rpm, tolerance_pct) = (turning.speed_rpm, target.tolerance());
            let missed =
                self.design.wanted_rpm_of(wheel, target).filter(|&wanted| !target.is_near(rpm, wanted));
            self.findings.extend(missed.map(|wanted| Finding::TargetSpeed {
                wheel,
                rpm,
                wanted,
                tolerance_pct,
            }));
        }
        if let Some((centre_mm, range)) = drive.layout.centre_mm().zip(target.centre_mm) {
            self.flag(!target.takes_centres(centre_mm), Finding::TargetCentres { centre_mm, range });
        }
        if let (Some(most_mm), width_mm) = (target.max_width_mm, drive.width_mm) {
            self.flag(!target.takes_width(width_mm), Finding::TargetWidth { width_mm, most_mm });
        }
        for (wheel, result) in drive.wheels.iter().enumerate() {
            if let (Some(most_mm), diameter_mm) = (target.max_diameter_mm, result.pitch_diameter_mm) {
                self.flag(
                    !target.takes_diameter(diameter_mm),
                    Finding::TargetDiameter { wheel, diameter_mm, most_mm },
                );
            }
            if let Some(load) = drive.shaft_loads.get(wheel) {
                let (load_n, case) = (load.peak_n(), load.peak_case().map(|case| drive.cases[case].kind));
                let limits =
                    [(self.design.pulleys[wheel].max_load_n, true), (target.max_shaft_load_n, false)];
                self.findings.extend(limits.into_iter().find_map(|(most_n, is_own_limit)| {
                    let most_n = most_n.filter(|&most_n| load_n > most_n)?;
                    Some(Finding::TargetShaftLoad { wheel, load_n, most_n, case, is_own_limit })
                }));
            }
        }
    }

    fn stiffness(&mut self, target: &Target) {
        if target.max_deflection_mm.or(target.min_frequency_hz).is_none() || self.drive.layout.fit.is_err() {
            return;
        }
        let spring = Stiffness::of(self.design, self.drive).and_then(|stiffness| stiffness.spring);
        if let Some(most_mm) = target.max_deflection_mm {
            let deflection_mm = spring.and_then(|spring| spring.deflection_mm);
            self.flag(
                deflection_mm.is_none_or(|mm| mm > most_mm),
                Finding::TargetDeflection { deflection_mm, most_mm },
            );
        }
        if let Some(least_hz) = target.min_frequency_hz {
            let frequency_hz = spring.and_then(|spring| spring.frequency_hz);
            self.flag(
                frequency_hz.is_none_or(|hz| hz < least_hz),
                Finding::TargetFrequency { frequency_hz, least_hz },
            );
        }
    }
}
