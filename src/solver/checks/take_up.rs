//! Whether the take-up can fit and tension the belt.

use super::checker::Checker;
use crate::solver::finding::Finding;
use crate::solver::rating::SLACK;

/// A take-up that travels more than this part of the belt's length is pointed out.
const FAR_TRAVEL: f64 = 0.05;

impl Checker<'_> {
    pub(super) fn take_up(&mut self) {
        let (layout, allowance) = (&self.drive.layout, &self.drive.allowance);
        let Some(wheel) = layout.take_up.filter(|_| layout.fit.is_ok()).map(|take_up| take_up.circle) else {
            return;
        };
        self.flag(allowance.tensioning_short, Finding::CannotTension { wheel });
        if let Some((needed_mm, freed_mm)) = allowance.fitting_short_mm {
            self.findings.push(Finding::FittingShort { wheel, needed_mm, freed_mm });
        }
        let Some((least, most)) = self.design.slot_mm else {
            let by_mm = layout.travel_mm().abs();
            let is_far = self.drive.length_mm().is_some_and(|length| by_mm > FAR_TRAVEL * length);
            return self.flag(is_far, Finding::TakeUpMoved { wheel, by_mm });
        };
        let beyond = |travel: f64| Some((least - travel).max(travel - most)).filter(|&by_mm| by_mm > SLACK);
        if let Some(by_mm) = beyond(layout.travel_mm()) {
            return self.findings.push(Finding::OutsideSlot { wheel, by_mm });
        }
        for (for_fitting, travel) in [(false, allowance.tensioned_at), (true, allowance.fitting_at)] {
            self.findings.extend(travel.and_then(beyond).map(|by_mm| Finding::SlotTooShort {
                wheel,
                for_fitting,
                by_mm,
            }));
        }
    }
}
