//! Whether the take-up can fit and tension the belt.

use super::checker::Checker;
use crate::solver::findings::Finding;
use crate::solver::rounding::ROUNDING;
use crate::solver::tension::push::Push;
use crate::solver::tension::stiffness::Stiffness;

/// A take-up that travels more than this part of the belt's length is pointed out.
const FAR_TRAVEL: f64 = 0.05;

impl Checker<'_> {
    pub(super) fn take_up(&mut self) {
        let (layout, allowance) = (&self.drive.layout, &self.drive.allowance);
        let Some(take_up) = layout.take_up.filter(|_| layout.fit.is_ok()) else {
            return self.findings.extend(self.slot_under_stretch());
        };
        let wheel = take_up.circle;
        let beyond_slot = |travel: f64| {
            let (least, most) = self.design.slot_mm?;
            Some((least - travel).max(travel - most)).filter(|&by_mm| by_mm > ROUNDING)
        };
        let outside = beyond_slot(layout.travel_mm()).map(|by_mm| Finding::OutsideSlot { wheel, by_mm });
        let too_short = |for_fitting: bool, travel: Option<f64>| {
            travel.and_then(beyond_slot).map(|by_mm| Finding::SlotTooShort { wheel, for_fitting, by_mm })
        };
        let for_fitting = too_short(true, allowance.fitting_at).filter(|_| outside.is_none());
        let for_tensioning = outside
            .or_else(|| self.stays_slack(wheel))
            .or(allowance.tensioning_short.then_some(Finding::CannotTension { wheel }))
            .or_else(|| too_short(false, allowance.tensioned_at))
            .or_else(|| {
                let spring = self.drive.tensioning.spring?;
                let [travel_mm, outward_mm] = [
                    spring.travel_mm(self.design, self.drive)?,
                    spring.outward_travel_mm(self.design, self.drive)?,
                ];
                let way = if spring.push.is_forward { 1.0 } else { -1.0 };
                [outward_mm, outward_mm - travel_mm]
                    .into_iter()
                    .find_map(|mm| too_short(false, Some(layout.travel_mm() + way * mm)))
            })
            .or_else(|| self.slot_under_stretch());
        self.findings.extend(for_tensioning.into_iter().chain(for_fitting));
        if let Some((needed_mm, freed_mm)) = allowance.fitting_short_mm {
            self.findings.push(Finding::FittingShort { wheel, needed_mm, freed_mm });
        }
        let by_mm = layout.travel_mm().abs();
        let is_far = self.drive.length_mm().is_some_and(|length| by_mm > FAR_TRAVEL * length);
        self.flag(is_far && self.design.slot_mm.is_none(), Finding::TakeUpMoved { wheel, by_mm });
    }

    /// A belt of its nominal length is assumed to have the least tension, and each further millimetre adds EA / L.
    fn stays_slack(&self, wheel: usize) -> Option<Finding> {
        let (drive, allowance) = (self.drive, &self.drive.allowance);
        let (gain_mm, least_n) = (allowance.most_gain_mm?, self.jumps_under_n()?);
        let stretched_n = Stiffness::of(self.design, drive)?.ea_n * gain_mm.max(0.0) / drive.length_mm()?;
        let reached_n = drive.tensioning.least.map_or(0.0, |least| least.n) + stretched_n;
        let by_slot = !allowance.tensioning_short;
        (reached_n < least_n).then_some(Finding::StaysSlack { wheel, by_slot, reached_n, least_n })
    }

    /// An axis's slot must allow the belt's stretch. An open belt is cut to its path, and needs no more than that.
    fn slot_under_stretch(&self) -> Option<Finding> {
        let (drive, (least, most)) =
            (self.drive, self.design.slot_mm.filter(|_| self.drive.axis().is_some())?);
        let (push, at_mm) = (Push::of(self.design, &drive.layout)?, drive.layout.travel_mm());
        let wheel = push.wheel;
        if !push.can_tension() {
            return Some(Finding::CannotTension { wheel });
        }
        let tension = drive.tensioning.tension()?;
        let stretch_mm = Stiffness::of(self.design, drive)?.stretch_mm? * tension.new_n / tension.used_n;
        let travel_mm = stretch_mm / push.path_per_travel();
        let room_mm = if push.is_forward { most - at_mm } else { at_mm - least }.max(0.0);
        (travel_mm > room_mm + ROUNDING).then_some(Finding::SlotUnderStretch {
            wheel,
            stretch_mm,
            travel_mm,
            room_mm,
        })
    }
}
