//! The drives worth solving. Every short cut here leaves out only what the solver would refuse.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{free_pair, is_pair, set_centres, set_teeth};
use crate::catalog::{Base, Catalog, Product, Rating};
use crate::design::{Design, Role, Wheel, limits};
use crate::geometry::{Path, two_circle_centres, two_circle_length};
use crate::solver::{self, Basis, OperatingPoint, Placement, Solution, Working};

pub(super) struct Candidates<'a> {
    job: &'a Design,
    catalog: &'a Catalog,
    cancel: &'a AtomicBool,
    /// Whether belts that are plainly too weak are solved too.
    pub weak_too: bool,
}

struct Pair {
    teeth: [u32; 2],
    small_rpm: f64,
    needed_kw: f64,
}

/// Whether a product is one to compare for this kind of duty.
pub fn serves(product: &Product, job: &Design) -> bool {
    let fits_duty = if job.linear().is_some() { product.is_linear() } else { !product.open_ended };
    fits_duty && !matches!(product.rating, Rating::Unrated)
}

/// The listed belts that give centres within a range; with no list, the whole-tooth
/// belts either side of the range's middle.
fn belts_for(product: &Product, radii: [f64; 2], (least, most): (f64, f64)) -> Vec<u32> {
    let length = |centres: f64| two_circle_length(radii[0], radii[1], centres.max(radii[0] + radii[1]));
    let listed = product.listed();
    if listed.is_empty() {
        return product.belts_around(length((least + most) / 2.0), 1);
    }
    let [first, end] = [length(least) - 1e-3, length(most) + 1e-3]
        .map(|length| listed.partition_point(|entry| product.length_mm(entry.0) < length));
    listed[first..end].iter().map(|entry| entry.0).collect()
}

impl<'a> Candidates<'a> {
    pub fn new(job: &'a Design, catalog: &'a Catalog, cancel: &'a AtomicBool) -> Self {
        Self { job, catalog, cancel, weak_too: false }
    }

    /// Solves each candidate and hands it to `visit`.
    pub fn each(&self, mut visit: impl FnMut(&Design, &Solution) -> ControlFlow<()>) -> ControlFlow<()> {
        if self.job.validate().is_err() {
            return ControlFlow::Continue(());
        }
        let mut trial = self.job.clone();
        // Speeds and service factors go by teeth alone, and many products have the same sizes.
        let mut known = HashMap::new();
        // An estimate gives way to the designer's own table for the same belt.
        let replaced: Vec<&String> = (self.catalog.products.iter())
            .filter_map(|product| match &product.own.as_ref()?.base {
                Base::Product(id) if product.power_table().is_some() => self.catalog.product(id),
                _ => None,
            })
            .filter_map(|base| (Basis::of(base) == Basis::Estimated).then_some(&base.id))
            .collect();
        for product in self
            .catalog
            .products
            .iter()
            .filter(|product| serves(product, self.job) && !replaced.contains(&&product.id))
        {
            let mut judge = |trial: &Design| {
                if self.cancel.load(Ordering::Relaxed) {
                    return ControlFlow::Break(());
                }
                visit(
                    trial,
                    &solver::solve_with(trial, product, self.catalog, Placement::TakenUp, Working::skipped()),
                )
            };
            for width_mm in product.widths_mm().filter(|&width| self.job.target.takes_width(width)) {
                trial.belt.width_mm = Some(width_mm);
                if is_pair(self.job) {
                    self.pairs(&mut trial, product, width_mm, &mut known, &mut judge)?;
                } else {
                    self.layouts(&mut trial, product, width_mm, &mut judge)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// The pairs of these sizes that give the wanted speed, each with the power that it must be good for.
    fn matching_pairs(&self, trial: &mut Design, product: &Product, sizes: &[u32]) -> Vec<Pair> {
        let (target, mut work) = (&self.job.target, Working::skipped());
        let rpm = solver::load(trial, product, &mut work).driver_rpm;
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
                let load = solver::load(trial, product, &mut work);
                let needed_kw = load.power_kw * solver::service_factors(trial, &load, &mut work).c2;
                pairs.push(Pair { teeth: [z1, z2], small_rpm: output_rpm(z1.min(z2)), needed_kw });
            }
        }
        pairs
    }

    fn pairs(
        &self,
        trial: &mut Design,
        product: &Arc<Product>,
        width_mm: f64,
        known: &mut HashMap<Vec<u32>, Vec<Pair>>,
        judge: &mut impl FnMut(&Design) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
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
        free_pair(trial);
        for pair in known.entry(sizes).or_insert_with_key(|sizes| self.matching_pairs(trial, product, sizes))
        {
            let point = OperatingPoint {
                teeth: pair.teeth[0].min(pair.teeth[1]),
                rpm: pair.small_rpm,
                width_mm,
                teeth_in_mesh: u32::MAX,
            };
            let Ok(power) = solver::belt_power(product, point, &mut Working::skipped()) else { continue };
            let is_too_weak = |belt: u32| {
                let c7 = if power.table.is_some() { solver::length_factor(product, belt) } else { 1.0 };
                !self.weak_too && power.kw * c7 < pair.needed_kw * (1.0 - 1e-6)
            };
            // c7 never falls with the length.
            if is_too_weak(u32::MAX) {
                continue;
            }
            set_teeth(trial, pair.teeth);
            let radii = pair.teeth.map(|teeth| product.pitch_diameter_mm(teeth) / 2.0);
            for belt in belts_for(product, radii, target.centre_mm.unwrap_or((0.0, limits::DISTANCE.max))) {
                if is_too_weak(belt) || !limits::BELT_TEETH.holds(belt.into()) {
                    continue;
                }
                let centres = two_circle_centres(radii[0], radii[1], product.length_mm(belt));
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

    /// The shafts stay where they are, and the wheels keep their size as nearly as the pitch allows.
    /// A plain linear axis tries every listed pulley instead.
    fn layouts(
        &self,
        trial: &mut Design,
        product: &Arc<Product>,
        width_mm: f64,
        judge: &mut impl FnMut(&Design) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Ok(present) = self.job.product(self.catalog) else { return ControlFlow::Continue(()) };
        let teeth_now = f64::from(self.job.pulleys[self.job.driver()].wheel.teeth().unwrap_or(1));
        let pitch_scale = present.pitch_mm() / product.pitch_mm();
        let mut sizes = product.pulley_teeth(width_mm);
        let plain_axis = self.job.pulleys.len() == 2;
        if !plain_axis {
            let same_size = teeth_now * pitch_scale;
            let off = |&teeth: &u32| (f64::from(teeth) / same_size - 1.0).abs();
            let listed = sizes.iter().copied().min_by(|a, b| off(a).total_cmp(&off(b)));
            sizes = vec![
                listed
                    .filter(|teeth| pitch_scale != 1.0 && off(teeth) < 0.1)
                    .unwrap_or(same_size.round() as u32),
            ];
        }
        for driver_teeth in sizes {
            for (pulley, was) in trial.pulleys.iter_mut().zip(&self.job.pulleys) {
                let Wheel::Toothed(teeth) = was.wheel else { continue };
                let scale = if was.role == Role::Idler && !plain_axis {
                    pitch_scale
                } else {
                    f64::from(driver_teeth) / teeth_now
                };
                pulley.wheel =
                    Wheel::Toothed(limits::PULLEY_TEETH.clamp((f64::from(teeth) * scale).round()) as u32);
            }
            let Some(path) = Path::sketch(&solver::circles(trial, product)) else { continue };
            let belts = product.belts_around(path.length, if product.listed().is_empty() { 1 } else { 2 });
            for belt in belts.into_iter().take(if product.open_ended { 1 } else { 4 }) {
                trial.belt.teeth = Some(belt);
                if limits::BELT_TEETH.holds(belt.into()) {
                    judge(trial)?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}
