//! The length that an open belt is cut to, with the teeth that its clamping plates hold.

use crate::catalog::Product;
use crate::design::{Design, Linear};
use crate::geometry::Path;

/// The greatest of the least numbers that the makers in the catalogue print.
pub(in crate::solver) const USUAL_TEETH: u32 = 8;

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

impl Cut {
    /// The path rounded up to a whole tooth. A loop's plates lie on that path, and a moving motor's beyond it.
    pub fn of(design: &Design, product: &Product, path: &Path) -> Self {
        let fixed = design.axis().filter(|_| path.clamps.is_some());
        let beyond = fixed.and_then(|duty| Plates::of(duty, product).teeth);
        let on_path = (path.length / product.pitch_mm() - 1e-9).ceil() as u32;
        Self { teeth: on_path.saturating_add(2 * beyond.unwrap_or(0)), beyond }
    }
}
