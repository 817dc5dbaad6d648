//! The plates that hold an axis's belt, and the length that an open belt is cut to.

use super::cases::Case;
use super::drive::Drive;
use crate::catalog::Product;
use crate::design::{Design, Linear};
use crate::geometry::Path;

/// The greatest of the least numbers that the makers in the catalogue print.
pub(super) const USUAL_TEETH: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plates {
    /// One for each end of an open belt; an endless belt needs one.
    pub count: u32,
    /// That each holds. A loop needs no number, since its plates lie on the path.
    pub teeth: Option<u32>,
    /// Neither the designer nor the maker gives the teeth.
    pub assumed: bool,
}

/// An open belt's length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    pub teeth: u32,
    /// Those of them in each plate beyond the path.
    pub beyond: Option<u32>,
}

impl Plates {
    pub fn of(duty: &Linear, product: &Product) -> Self {
        let (known, is_fixed) =
            (duty.clamp_teeth.or(product.clamp_teeth), duty.clamp_distance_mm().is_some());
        let assumed = is_fixed && known.is_none();
        let count = if product.open_ended || is_fixed { 2 } else { 1 };
        Self { count, teeth: known.or(assumed.then_some(USUAL_TEETH)), assumed }
    }
}

impl Drive {
    /// The greatest pull on a plate. The end of an open belt holds its whole pull, and a plate on an endless one the
    /// difference of two.
    pub(super) fn plate_pull_n(&self) -> f64 {
        let pull_n = |case: &Case| match self.carriage().filter(|_| self.product.open_ended) {
            Some(carriage) => case.span_pull_n(carriage.span),
            None => case.force_n,
        };
        self.cases.iter().map(pull_n).fold(0.0, f64::max)
    }

    /// What one tooth in a plate holds, where the belt is rated by the tooth.
    pub(super) fn plate_tooth_n(&self) -> Option<f64> {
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
pub(super) fn carriage_mm(duty: &Linear, product: &Product) -> f64 {
    let teeth = duty.clamp_teeth.filter(|_| duty.clamp_distance_mm().is_none()).unwrap_or(0);
    let plates_mm = product.length_mm(Plates::of(duty, product).count * teeth);
    duty.carriage_mm.unwrap_or(0.0).max(plates_mm)
}

impl Cut {
    /// The path rounded up to a whole tooth. A loop's plates lie on that path, and a moving motor's beyond it.
    pub fn of(design: &Design, product: &Product, path: &Path) -> Self {
        let fixed = design.axis().filter(|_| path.clamps.is_some());
        let beyond = fixed.and_then(|duty| Plates::of(duty, product).teeth);
        let on_path = (path.length / product.pitch_mm() - 1e-9).ceil() as u32;
        Self { teeth: on_path.saturating_add(2 * beyond.unwrap_or(0)), beyond }
    }
}
