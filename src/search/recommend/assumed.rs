//! The sizes of pulleys that routes are sought for, before any drive is known.

use std::sync::Arc;

use super::branch_and_bound::BranchAndBound;
use crate::catalog::Product;
use crate::design::{Design, Pulley};
use crate::search::merit::{Drawbacks, Score};
use crate::search::route::lack_of_room;
use crate::solver::pitch_radius_mm;

/// A pulley is not assumed for a shaft that is thicker than this part of its pitch diameter.
const BORE_OF_PITCH: f64 = 0.6;
/// With so many teeth, a wrap of 72° has six in mesh.
const MANY_TEETH: u32 = 30;
/// Each smaller size is at most this part of the one before, and there are up to so many.
const SMALLER: f64 = 0.75;
const MOST_SMALLER: usize = 3;

/// A set of pulleys that may be strong enough, on the job's shafts.
pub struct Assumed {
    pub design: Design,
    pub product: Arc<Product>,
}

struct Size<'a> {
    sizing: usize,
    product: &'a Arc<Product>,
    merit: (Drawbacks, Score),
    driver_mm: f64,
    has_many_teeth: bool,
    has_room: bool,
}

impl Assumed {
    /// Of those that have room on the shafts: the most promising, the most promising with many teeth, and ever smaller ones.
    /// If none has room, it is the smallest of all.
    pub fn all(searcher: &mut BranchAndBound) -> Vec<Self> {
        let mut all = Vec::new();
        searcher.each_strong_sizing(|sizing, design, product, merit| {
            let takes_shaft = |pulley: &Pulley| {
                pulley.bore_mm.is_none_or(|mm| mm < BORE_OF_PITCH * 2.0 * pitch_radius_mm(pulley, product))
            };
            if design.pulleys.iter().all(takes_shaft) {
                all.push(Size {
                    sizing,
                    product,
                    merit,
                    driver_mm: product.pitch_diameter_mm(design.driver_teeth()),
                    has_many_teeth: design
                        .loaded()
                        .all(|wheel| design.pulleys[wheel].wheel.teeth() >= Some(MANY_TEETH)),
                    has_room: lack_of_room(design, product).is_none(),
                });
            }
        });
        let best = |is_meant: &dyn Fn(&Size) -> bool| {
            all.iter().filter(|size| size.has_room && is_meant(size)).min_by_key(|size| size.merit)
        };
        let first = best(&|_| true).or_else(|| all.iter().min_by(|a, b| a.driver_mm.total_cmp(&b.driver_mm)));
        let smaller =
            std::iter::successors(first, |last| best(&|size| size.driver_mm <= SMALLER * last.driver_mm))
                .skip(1);
        let mut chosen: Vec<&Size> = first
            .into_iter()
            .chain(best(&|size| size.has_many_teeth))
            .chain(smaller.take(MOST_SMALLER))
            .collect();
        chosen.dedup_by_key(|size| size.sizing);
        let assumed = |size: &Size| {
            let mut design = searcher.design_of(size.sizing);
            design.set_product(size.product);
            design.belt.teeth = None;
            Self { design, product: size.product.clone() }
        };
        chosen.into_iter().map(assumed).collect()
    }
}
