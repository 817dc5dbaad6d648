//! Whether the belt will stay on its pulleys.

use super::checker::Checker;
use crate::solver::finding::Finding;

impl Checker<'_> {
    pub(super) fn tracking(&mut self) {
        let (design, drive) = (self.design, self.drive);
        let (wheel, width_mm) = (drive.duty.rating.pulley, drive.width_mm);
        let diameter_mm = drive.wheels[wheel].pitch_diameter_mm;
        self.flag(width_mm > diameter_mm, Finding::WiderThanPulley { wheel, width_mm, diameter_mm });
        let Some(centre_mm) = drive.layout.centre_mm() else { return };
        let pair = [design.driver(), design.driven()];
        let limit_mm = drive.product.limits.flanges_over_diameters * diameter_mm;
        if !drive.wheels.iter().any(|wheel| wheel.part.flanged) {
            self.findings.push(Finding::NoFlanges);
        } else if let Some(&wheel) = pair.iter().find(|&&i| !drive.wheels[i].part.flanged) {
            self.flag(centre_mm > limit_mm, Finding::LongWithoutFlanges { wheel, limit_mm });
        }
        if design.loaded().count() == 2 {
            let sum: f64 = pair.iter().map(|&i| drive.wheels[i].pitch_diameter_mm).sum();
            let range = drive.product.limits.usual_centres.range_mm(sum);
            self.flag(
                centre_mm < range.0 || centre_mm > range.1,
                Finding::UnusualCentres { centre_mm, range },
            );
        }
    }
}
