//! The drives worth solving. Every short cut here leaves out only what the solver would refuse.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::job::{made_to_length, products, pulley_sizes, set_centres, set_teeth};
use super::layouts;
use crate::catalog::{Catalog, Product};
use crate::design::{Design, Duty, Rotary, Target, limits};
use crate::geometry::{two_circle_centres, two_circle_length};
use crate::solver::bounds::{Need, fixed_paths_mm};
use crate::solver::{self, Placement, Trial};

const ROUNDING_MM: f64 = 1e-3;

pub(super) struct Candidates<'a> {
    job: &'a Design,
    catalog: &'a Catalog,
    cancel: &'a AtomicBool,
    /// Whether belts that are plainly too weak are solved too.
    pub tries_weak_belts: bool,
}

/// What one thread keeps from one product to the next.
pub(super) struct Scratch {
    trial: Design,
    known: KnownPairs,
    present_pitch_mm: Option<f64>,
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
type KnownPairs = FxHashMap<(u64, Vec<u32>), Vec<Pair>>;

/// The path's length at the least, the middle and the greatest centres wanted.
pub(super) fn path_lengths(radii: [f64; 2], target: &Target) -> [f64; 3] {
    let (touching, (least, most)) =
        (radii[0] + radii[1], target.centre_mm.unwrap_or((0.0, limits::DISTANCE.max)));
    [least, (least + most) / 2.0, most]
        .map(|centres| two_circle_length(radii[0], radii[1], centres.max(touching)))
}

/// The listed belts within those lengths; with no list, the whole-tooth belts either side of the middle.
/// Fixed centres also take belts that are off by their tolerance.
pub(super) fn belts_within([least, middle, most]: [f64; 3], product: &Product, fixed: bool) -> Vec<u32> {
    let listed = product.listed();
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

impl Pair {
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

    /// A job that is not valid has none.
    pub fn products(&self) -> Vec<&'a Arc<Product>> {
        if self.job.validate().is_ok() { products(self.job, self.catalog).collect() } else { Vec::new() }
    }

    pub fn scratch(&self) -> Scratch {
        Scratch {
            trial: self.job.clone(),
            known: KnownPairs::default(),
            present_pitch_mm: self.job.product(self.catalog).ok().map(|present| present.pitch_mm()),
        }
    }

    /// Solves each candidate and hands it to `visit`.
    pub fn each(&self, mut visit: impl FnMut(&Design, &Trial) -> ControlFlow<()>) -> ControlFlow<()> {
        let mut scratch = self.scratch();
        self.products().into_iter().try_for_each(|product| self.each_of(product, &mut scratch, &mut visit))
    }

    /// [`Self::each`], for one of the [`Self::products`].
    pub fn each_of(
        &self,
        product: &Arc<Product>,
        Scratch { trial, known, present_pitch_mm }: &mut Scratch,
        mut visit: impl FnMut(&Design, &Trial) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // No trace of the product before may stay, or the last digits would depend on which thread came first.
        trial.pulleys.clone_from(&self.job.pulleys);
        let mut judge = |trial: &Design| {
            if self.cancel.load(Ordering::Relaxed) {
                return ControlFlow::Break(());
            }
            visit(trial, &solver::try_out(trial, product, self.catalog, Placement::TakenUp))
        };
        for width_mm in product.widths_mm().filter(|&width| self.job.target.takes_width(width)) {
            trial.belt.width_mm = Some(width_mm);
            if let Duty::Rotary(duty) = &self.job.duty
                && self.job.is_pair()
            {
                let pairs = known
                    .entry((product.pitch_mm().to_bits(), pulley_sizes(self.job, product, width_mm)))
                    .or_insert_with_key(|(_, sizes)| self.matching_pairs(trial, duty, product, sizes));
                self.try_pairs(trial, pairs, product, width_mm, &mut judge)?;
            } else if let Some(pitch_mm) = *present_pitch_mm {
                layouts::each(self.job, trial, product, width_mm, pitch_mm, &mut judge)?;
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
                let lengths_mm = path_lengths(radii, target);
                pairs.push(Pair {
                    teeth: [z1, z2],
                    radii,
                    need: Need::each(trial, duty, product)[0],
                    lengths_mm,
                    centres_mm: BTreeMap::new(),
                });
            }
        }
        pairs
    }

    /// Where the target leaves fixed centres some room, they go as near as it allows to those for the maker's tension.
    fn bore_for_tension(&self, trial: &mut Design, product: &Arc<Product>) {
        let Some((least, most)) = self.job.target.centre_mm.filter(|(least, most)| least < most) else {
            return;
        };
        let drive = solver::try_out(trial, product, self.catalog, Placement::TakenUp).drive;
        if let Some(centre_mm) = drive.bored_centre_mm(trial) {
            set_centres(trial, centre_mm.clamp(least, most));
        }
    }

    fn try_pairs(
        &self,
        trial: &mut Design,
        pairs: &mut [Pair],
        product: &Arc<Product>,
        width_mm: f64,
        judge: &mut impl FnMut(&Design) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let target = &self.job.target;
        let fixed = self.job.moving_wheel().is_none();
        for pair in pairs {
            let Some(strength) = pair.need.strength(product, width_mm) else { continue };
            if !self.tries_weak_belts && !strength.may_carry_on_some_belt() {
                continue;
            }
            set_teeth(trial, pair.teeth);
            for belt in belts_within(pair.lengths_mm, product, fixed) {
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
                if fixed {
                    self.bore_for_tension(trial, product);
                }
                judge(trial)?;
            }
        }
        ControlFlow::Continue(())
    }
}
