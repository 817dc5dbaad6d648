//! The drives worth solving. Every short cut here leaves out only what the solver would refuse.

use std::collections::{BTreeMap, HashMap};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use super::job::{free_pair, is_compared, is_pair, made_to_length, set_centres, set_teeth};
use super::layouts;
use crate::catalog::{Base, Catalog, Product, Rating};
use crate::design::{Design, Duty, Rotary, limits};
use crate::geometry::{two_circle_centres, two_circle_length};
use crate::solver::bounds::{Need, fixed_paths_mm};
use crate::solver::{self, Basis, Placement, Trial};

const ROUNDING_MM: f64 = 1e-3;

pub(super) struct Candidates<'a> {
    job: &'a Design,
    catalog: &'a Catalog,
    cancel: &'a AtomicBool,
    /// Whether belts that are plainly too weak are solved too.
    pub tries_weak_belts: bool,
}

/// Two pulleys that give the wanted speed, with all about them that does not depend on the belt's grade.
struct Pair {
    teeth: [u32; 2],
    radii: [f64; 2],
    need: Need,
    lengths_mm: [f64; 3],
    /// By the belt's teeth, as far as they were asked for.
    centres_mm: BTreeMap<u32, Option<f64>>,
}

/// The pairs for a pitch (its bits) and a list of sizes, which many products have in common.
type KnownPairs = HashMap<(u64, Vec<u32>), Vec<Pair>>;

impl Pair {
    /// The path's length at the least, the middle and the greatest centres wanted.
    fn lengths(radii: [f64; 2], (least, most): (f64, f64)) -> [f64; 3] {
        let touching = radii[0] + radii[1];
        [least, (least + most) / 2.0, most]
            .map(|centres| two_circle_length(radii[0], radii[1], centres.max(touching)))
    }

    /// The listed belts within those lengths; with no list, the whole-tooth belts either side of the middle.
    /// Fixed centres also take belts that are off by their tolerance.
    fn belts(&self, product: &Product, fixed: bool) -> Vec<u32> {
        let ([least, middle, most], listed) = (self.lengths_mm, product.listed());
        if listed.is_empty() {
            return product.belts_around(middle, 1);
        }
        let paths_mm =
            |teeth| if fixed { fixed_paths_mm(product, teeth) } else { [product.length_mm(teeth); 2].into() };
        let first = listed.partition_point(|entry| paths_mm(entry.0).1 < least - ROUNDING_MM);
        let end = listed.partition_point(|entry| paths_mm(entry.0).0 < most + ROUNDING_MM);
        let mut belts: Vec<u32> = listed[first..end].iter().map(|entry| entry.0).collect();
        belts.extend(made_to_length(product, middle));
        belts
    }

    fn centres_for(&mut self, belt: u32, product: &Product) -> Option<f64> {
        *self
            .centres_mm
            .entry(belt)
            .or_insert_with(|| two_circle_centres(self.radii[0], self.radii[1], product.length_mm(belt)))
    }
}

impl<'a> Candidates<'a> {
    pub fn new(job: &'a Design, catalog: &'a Catalog, cancel: &'a AtomicBool) -> Self {
        Self { job, catalog, cancel, tries_weak_belts: false }
    }

    /// Solves each candidate and hands it to `visit`.
    pub fn each(&self, mut visit: impl FnMut(&Design, &Trial) -> ControlFlow<()>) -> ControlFlow<()> {
        if self.job.validate().is_err() {
            return ControlFlow::Continue(());
        }
        let mut trial = self.job.clone();
        let mut known = KnownPairs::new();
        let present_pitch_mm = self.job.product(self.catalog).map(|present| present.pitch_mm());
        // An estimate gives way to the designer's own table for the same belt.
        let replaced: Vec<&String> = (self.catalog.products.iter())
            .filter_map(|product| match &product.own.as_ref()?.base {
                Base::Product(id) if !matches!(product.rating, Rating::Unrated) => self.catalog.product(id),
                _ => None,
            })
            .filter_map(|base| (Basis::of(base) == Basis::Estimated).then_some(&base.id))
            .collect();
        for product in self
            .catalog
            .products
            .iter()
            .filter(|product| is_compared(product, self.job) && !replaced.contains(&&product.id))
        {
            let mut judge = |trial: &Design| {
                if self.cancel.load(Ordering::Relaxed) {
                    return ControlFlow::Break(());
                }
                visit(trial, &solver::try_out(trial, product, self.catalog, Placement::TakenUp))
            };
            for width_mm in product.widths_mm().filter(|&width| self.job.target.takes_width(width)) {
                trial.belt.width_mm = Some(width_mm);
                if let Duty::Rotary(duty) = &self.job.duty
                    && is_pair(self.job)
                {
                    let pairs = known.entry((product.pitch_mm().to_bits(), self.sizes(product, width_mm)));
                    let pairs = pairs.or_insert_with_key(|(_, sizes)| {
                        self.matching_pairs(&mut trial, duty, product, sizes)
                    });
                    self.try_pairs(&mut trial, pairs, product, width_mm, &mut judge)?;
                } else if let Ok(pitch_mm) = present_pitch_mm {
                    layouts::each(self.job, &mut trial, product, width_mm, pitch_mm, &mut judge)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn matching_pairs(
        &self,
        trial: &mut Design,
        duty: &Rotary,
        product: &Product,
        sizes: &[u32],
    ) -> Vec<Pair> {
        let (target, rpm) = (&self.job.target, duty.speed_rpm);
        let mut pairs = Vec::new();
        for &z1 in sizes {
            let output_rpm = |z2: u32| rpm * f64::from(z1) / f64::from(z2);
            let too_fast = |&z2: &u32| {
                target.speed_rpm.is_some_and(|wanted| output_rpm(z2) > wanted)
                    && !target.takes_speed(output_rpm(z2))
            };
            for &z2 in sizes[sizes.partition_point(too_fast)..]
                .iter()
                .take_while(|&&z2| target.takes_speed(output_rpm(z2)))
            {
                set_teeth(trial, [z1, z2]);
                let radii = [z1, z2].map(|teeth| product.pitch_diameter_mm(teeth) / 2.0);
                let lengths_mm =
                    Pair::lengths(radii, target.centre_mm.unwrap_or((0.0, limits::DISTANCE.max)));
                pairs.push(Pair {
                    teeth: [z1, z2],
                    radii,
                    need: Need::of(trial, duty, product),
                    lengths_mm,
                    centres_mm: BTreeMap::new(),
                });
            }
        }
        pairs
    }

    /// The pulleys to choose from, ascending.
    fn sizes(&self, product: &Product, width_mm: f64) -> Vec<u32> {
        let target = &self.job.target;
        let mut sizes = product.pulley_teeth(width_mm);
        // The pulleys that the designer has chosen for a belt of their own are to be had.
        if product.own.is_some() && product.id == self.job.belt.product {
            sizes.extend(self.job.pulleys.iter().filter_map(|pulley| pulley.wheel.teeth()));
            sizes.sort();
            sizes.dedup();
        }
        sizes.retain(|&teeth| {
            teeth >= product.min_teeth && target.takes_diameter(product.pitch_diameter_mm(teeth))
        });
        sizes
    }

    fn try_pairs(
        &self,
        trial: &mut Design,
        pairs: &mut [Pair],
        product: &Product,
        width_mm: f64,
        judge: &mut impl FnMut(&Design) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let target = &self.job.target;
        free_pair(trial);
        let fixed = self.job.moving_wheel().is_none();
        for pair in pairs {
            let Some(strength) = pair.need.strength(product, width_mm) else { continue };
            if !self.tries_weak_belts && !strength.may_carry_on_some_belt() {
                continue;
            }
            set_teeth(trial, pair.teeth);
            for belt in pair.belts(product, fixed) {
                let is_too_weak = !self.tries_weak_belts && !strength.may_carry_on(belt);
                if is_too_weak || !limits::BELT_TEETH.holds(belt.into()) {
                    continue;
                }
                let centres = pair.centres_for(belt, product).map(|exact| match target.centre_mm {
                    Some((least, most)) if fixed => exact.max(least).min(most),
                    _ => exact,
                });
                let Some(centre_mm) = centres.filter(|&centres| target.takes_centres(centres)) else {
                    continue;
                };
                trial.belt.teeth = Some(belt);
                set_centres(trial, centre_mm);
                judge(trial)?;
            }
        }
        ControlFlow::Continue(())
    }
}
