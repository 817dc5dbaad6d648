//! The plates that hold an axis's belt, and the length that an open belt is cut to.

use crate::catalog::Product;
use crate::design::{Design, Linear};
use crate::geometry::Path;

/// The only least number that a maker in the catalogue prints.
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
    /// The belt between the plates and the teeth in each, where the path alone would be too short.
    pub from_plates: Option<(f64, u32)>,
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
    /// The path rounded up to a whole tooth, or the belt between the plates and the teeth in them if that is more.
    pub fn of(design: &Design, product: &Product, path: &Path) -> Self {
        let rounded_up = |mm: f64| (mm / product.pitch_mm() - 1e-9).ceil() as u32;
        let whole_path = Self { teeth: rounded_up(path.length), from_plates: None };
        let with_plates = design.axis().and_then(|duty| {
            let free_mm = path.length - if path.clamps.is_some() { 0.0 } else { duty.carriage_mm? };
            let each = Plates::of(duty, product).teeth?;
            Some(Self {
                teeth: rounded_up(free_mm).saturating_add(2 * each),
                from_plates: Some((free_mm, each)),
            })
        });
        with_plates.filter(|cut| cut.teeth > whole_path.teeth).unwrap_or(whole_path)
    }
}
