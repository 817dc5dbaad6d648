//! The belts that a take-up's slot allows.

use super::allowance::allowance;
use super::{Layout, Placement, SLOT_BELTS, circles, rough_length};
use crate::design::Design;
use crate::solver::hardware::Hardware;
use crate::solver::working::Working;

/// A belt that the take-up can reach and tension within its slot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SlotFit {
    pub teeth: u32,
    /// From the position entered.
    pub travel_mm: f64,
    /// The slot also reaches the position at which the belt slips over the flanges.
    pub room_to_fit: bool,
}

pub fn belts_in_slot(design: &Design, hardware: &Hardware) -> Vec<SlotFit> {
    let (Some((least, most)), product) = (design.slot_mm, &hardware.product) else { return Vec::new() };
    let within =
        |travel: Option<f64>| travel.is_some_and(|travel| (least - 1e-9..=most + 1e-9).contains(&travel));
    let entered = circles(design, product);
    let entered_mm = rough_length(&entered);
    // The path changes by at most twice the travel.
    let reach_mm = 2.0 * least.abs().max(most.abs());
    let mut trial = design.clone();
    let mut belts = product.belts_around(entered_mm, SLOT_BELTS);
    belts.retain(|&teeth| (product.length_mm(teeth) - entered_mm).abs() <= reach_mm);
    let fit = |teeth: u32| {
        trial.belt.teeth = Some(teeth);
        let layout =
            Layout::new(&trial, product, Placement::TakenUp, &mut Vec::new(), &mut Working::skipped());
        let allowance = allowance(
            &trial,
            product,
            &layout,
            &|wheel| &hardware.wheels[wheel].part,
            &mut Working::skipped(),
        );
        let room_to_fit = within(allowance.fitting_at) && allowance.fitting_short_mm.is_none();
        (within(Some(layout.travel_mm())) && within(allowance.tensioned_at)).then_some(SlotFit {
            teeth,
            travel_mm: layout.travel_mm(),
            room_to_fit,
        })
    };
    belts.into_iter().filter_map(fit).collect()
}
