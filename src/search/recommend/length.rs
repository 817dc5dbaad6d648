//! The belt lengths that are tried on a set of wheels which has its take-up.

use super::brief::{Brief, Plan};
use crate::catalog::Product;
use crate::design::Design;
use crate::geometry::two_circle_centres;
use crate::search::candidates::{belts_within, path_lengths};
use crate::search::layouts::belts_near;
use crate::solver::{self, pitch_radius_mm};

/// A belt that is worth solving.
#[derive(Clone, Copy)]
pub struct Length {
    pub teeth: u32,
    /// For a pair of pulleys.
    pub centre_mm: Option<f64>,
}

/// Of a pair of pulleys.
pub fn radii(design: &Design, product: &Product) -> [f64; 2] {
    [0, 1].map(|wheel| pitch_radius_mm(&design.pulleys[wheel], product))
}

/// `given` is the one length that the designer allows, if any.
pub fn lengths(brief: &Brief, design: &Design, product: &Product, given: Option<u32>) -> Vec<Length> {
    if brief.plan != Plan::Pair {
        let path = solver::sketch(design, &solver::circles(design, product));
        let belts = path.map_or(Vec::new(), |path| belts_near(product, path.length));
        return belts.into_iter().map(|teeth| Length { teeth, centre_mm: None }).collect();
    }
    let (target, [a, b]) = (&design.target, radii(design, product));
    let belts =
        given.map_or_else(|| belts_within(path_lengths([a, b], target), product, false), |teeth| vec![teeth]);
    let length = |teeth: u32| {
        let centre_mm =
            two_circle_centres(a, b, product.length_mm(teeth)).filter(|&mm| target.takes_centres(mm))?;
        Some(Length { teeth, centre_mm: Some(centre_mm) })
    };
    belts.into_iter().filter_map(length).collect()
}
