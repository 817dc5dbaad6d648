//! The pull on the plates that hold an axis's belt, and the teeth that it needs.

use crate::catalog::Product;
use crate::design::Linear;
use crate::solver::drive::Drive;
use crate::solver::layout::cut::Plates;
use crate::solver::loads::cases::Case;

impl Drive {
    /// The greatest pull on a plate. The end of an open belt holds its whole pull, and a plate on an endless one the
    /// difference of two.
    pub(in crate::solver) fn plate_pull_n(&self) -> f64 {
        let pull_n = |case: &Case| match self.carriage().filter(|_| self.product.open_ended) {
            Some(carriage) => case.span_pull_n(carriage.span),
            None => case.force_n,
        };
        self.cases.iter().map(pull_n).fold(0.0, f64::max)
    }

    /// What one tooth in a plate holds, where the belt is rated by the tooth.
    pub(in crate::solver) fn plate_tooth_n(&self) -> Option<f64> {
        Some(self.product.tooth_force_at_rest()? * self.width_mm)
    }

    /// An axis's plates. Where a loop's are not typed, they have the maker's least teeth, or more if the pull needs that.
    pub fn plates(&self) -> Option<Plates> {
        let duty = &self.axis()?.duty;
        let plates = Plates::of(duty, &self.product);
        let is_open = duty.clamp_teeth.is_none() && duty.clamp_distance_mm().is_none();
        let for_the_pull = self
            .plate_tooth_n()
            .filter(|_| is_open)
            .map_or(0, |each_n| (self.plate_pull_n() / each_n).ceil() as u32);
        Some(Plates { teeth: plates.teeth.map(|teeth| teeth.max(for_the_pull)), ..plates })
    }
}

/// A carriage on a loop is at least as long as the plates that the designer puts on it.
pub(in crate::solver) fn carriage_mm(duty: &Linear, product: &Product) -> f64 {
    let teeth = duty.clamp_teeth.filter(|_| duty.clamp_distance_mm().is_none()).unwrap_or(0);
    let plates_mm = product.length_mm(Plates::of(duty, product).count * teeth);
    duty.carriage_mm.unwrap_or(0.0).max(plates_mm)
}
