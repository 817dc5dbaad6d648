//! Whether the belt will stay on its pulleys.

use super::checker::Checker;
use crate::design::Flanges;
use crate::geometry::norm;
use crate::solver::findings::Finding;

impl Checker<'_> {
    pub(super) fn tracking(&mut self) {
        let (design, drive) = (self.design, self.drive);
        let toothed = (0..drive.wheels.len()).filter(|&wheel| drive.wheels[wheel].teeth.is_some());
        let Some(wheel) = toothed.clone().min_by_key(|&wheel| drive.wheels[wheel].teeth) else { return };
        let (width_mm, diameter_mm) = (drive.width_mm, drive.wheels[wheel].pitch_diameter_mm);
        self.flag(width_mm > diameter_mm, Finding::WiderThanPulley { wheel, width_mm, diameter_mm });
        let Some(centre_mm) = drive.layout.centre_mm() else { return };
        let is_guided = |side: usize| drive.wheels.iter().any(|wheel| wheel.part.flanges.sides()[side]);
        if is_guided(0) && is_guided(1) {
            let limit_mm = drive.product.limits.flanges_over_diameters * diameter_mm;
            toothed
                .filter(|&wheel| drive.wheels[wheel].part.flanges != Flanges::Both)
                .for_each(|wheel| self.long_spans(wheel, limit_mm));
        } else {
            self.findings.push(Finding::NoFlanges);
        }
        if design.loaded().count() == 2 && design.is_loaded(design.driven()) {
            let sum: f64 = design.loaded().map(|wheel| drive.wheels[wheel].pitch_diameter_mm).sum();
            let range = drive.product.limits.usual_centres.range_mm(sum);
            self.flag(
                centre_mm < range.0 || centre_mm > range.1,
                Finding::UnusualCentres { centre_mm, range },
            );
        }
    }

    /// A flat wheel does not guide the belt, so the distance counts to the next toothed wheel either way.
    fn long_spans(&mut self, wheel: usize, limit_mm: f64) {
        let (wheels, circles) = (&self.drive.wheels, &self.drive.layout.circles);
        let mut others = (1..wheels.len())
            .map(|step| (wheel + step) % wheels.len())
            .filter(|&other| wheels[other].teeth.is_some());
        let neighbours = [others.clone().next(), others.next_back()];
        let far = neighbours
            .into_iter()
            .flatten()
            .find(|&other| norm(circles[other].centre - circles[wheel].centre) > limit_mm);
        self.findings.extend(far.map(|neighbour| Finding::LongWithoutFlanges { wheel, neighbour, limit_mm }));
    }
}
