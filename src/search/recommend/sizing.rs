//! The sets of pulleys that give every shaft its speed.

use std::num::NonZeroU32;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::branch::Branch;
use super::brief::{Brief, Plan};
use crate::catalog::{Catalog, Product};
use crate::design::{Design, Role, Wheel, limits};
use crate::search::candidates::path_lengths;
use crate::search::job::{nearest_size, pulley_sizes, wanted_centre_mm};
use crate::search::layouts::wheel_sets;
use crate::search::{cost, space};
use crate::solver;

/// Where several driven shafts leave one driver more sets than this, the sizes that are furthest off their speeds go.
const MOST_SETS: usize = 16;
/// A belt that the design's own take-up reaches is taken to be at least this part of the path as entered.
const SHORTEST_PART: f64 = 0.75;

/// One set of wheels from one branch.
#[derive(Clone, Copy)]
pub struct Sizing {
    pub branch: usize,
    pub driver_mm: f64,
    /// At the centres wished.
    pub space_mm3: f64,
    /// The worst shaft's, as a part of its speed.
    pub speed_error: f64,
    /// With the smallest tensioner, where one is to be added.
    pub wheels_cost: f64,
    /// No belt on these wheels is shorter.
    pub shortest_mm: f64,
}

#[derive(Default)]
pub struct Sizings {
    pub all: Vec<Sizing>,
    /// Each sizing's teeth in turn, in one list for all, since a wide job has thousands. A flat wheel has none.
    teeth: Vec<Option<NonZeroU32>>,
    wheel_count: usize,
    /// By branch, as far as they were asked for.
    ranges: FxHashMap<usize, Range<usize>>,
}

impl Sizings {
    fn teeth_of(&self, sizing: usize) -> &[Option<NonZeroU32>] {
        &self.teeth[sizing * self.wheel_count..][..self.wheel_count]
    }

    /// Flat wheels stay as they are.
    pub fn put_on(&self, sizing: usize, design: &mut Design) {
        for (pulley, teeth) in design.pulleys.iter_mut().zip(self.teeth_of(sizing)) {
            pulley.wheel = teeth.map_or(pulley.wheel, |teeth| Wheel::Toothed(teeth.get()));
        }
    }

    /// The indices of a branch's sizings, which are made when first asked for.
    pub fn of_branch(&mut self, branch: &Branch, brief: &Brief, catalog: &Catalog) -> Range<usize> {
        if !self.ranges.contains_key(&branch.index) {
            let first = self.all.len();
            self.add_branch(branch, brief, catalog);
            self.ranges.insert(branch.index, first..self.all.len());
        }
        self.ranges[&branch.index].clone()
    }

    fn add_branch(&mut self, branch: &Branch, brief: &Brief, catalog: &Catalog) {
        let (job, product, mut trial) = (&brief.job, branch.product(), brief.job.clone());
        self.wheel_count = job.pulleys.len();
        let mut add = |wheels: &[Wheel]| {
            trial.pulleys.iter_mut().zip(wheels).for_each(|(pulley, wheel)| pulley.wheel = *wheel);
            if brief
                .too_large_driver_mm
                .is_some_and(|mm| product.pitch_diameter_mm(trial.driver_teeth()) >= mm)
            {
                return;
            }
            trial.size_proposed_idlers(product);
            self.all.push(Sizing::of(&trial, branch, brief));
            self.teeth.extend(wheels.iter().map(|wheel| wheel.teeth().and_then(NonZeroU32::new)));
        };
        let present_pitch_mm = || job.product(catalog).map_or(1.0, |present| present.pitch_mm());
        match brief.plan {
            Plan::Axis => wheel_sets(job, product, branch.width_mm, present_pitch_mm())
                .iter()
                .for_each(|wheels| add(wheels)),
            Plan::Pair => each_set(brief, &pulley_sizes(job, product, branch.width_mm), 1.0, add),
            _ => each_set(
                brief,
                &pulley_sizes(job, product, branch.width_mm),
                present_pitch_mm() / product.pitch_mm(),
                add,
            ),
        }
    }
}

impl Sizing {
    /// `design` is the job with this sizing's wheels.
    fn of(design: &Design, branch: &Branch, brief: &Brief) -> Self {
        let (circles, width_mm) = (solver::circles(design, branch.product()), branch.width_mm);
        let speed_error = |wheel: usize| {
            Some((design.toothed_rpm(wheel)? / design.wanted_rpm_of(wheel, &design.target)? - 1.0).abs())
        };
        let path_mm = || solver::sketch(design, &circles).map_or(0.0, |path| path.length);
        let radii = [circles[0].radius, circles[1].radius];
        let (mut area_mm2, mut wheels_cost) =
            (space::area_mm2(design, &circles), cost::of_wheels(&circles, width_mm));
        let shortest_mm = match brief.plan {
            Plan::Pair => {
                area_mm2 =
                    wanted_centre_mm(&design.target).map_or(area_mm2, |mm| space::pair_area_mm2(radii, mm));
                path_lengths(radii, &design.target)[0]
            }
            Plan::AddTensioner if design.pulleys.iter().any(|pulley| pulley.placed) => {
                SHORTEST_PART * path_mm()
            }
            Plan::AddTensioner => {
                let smallest =
                    design.loaded().map(|wheel| circles[wheel]).min_by(|a, b| a.radius.total_cmp(&b.radius));
                wheels_cost += cost::of_wheels(smallest.as_slice(), width_mm);
                path_mm()
            }
            Plan::KeepTakeUp | Plan::Axis => SHORTEST_PART * path_mm(),
        };
        Self {
            branch: branch.index,
            driver_mm: 2.0 * circles[design.driver()].radius,
            space_mm3: area_mm2 * width_mm,
            speed_error: (0..circles.len()).filter_map(speed_error).fold(0.0, f64::max),
            wheels_cost,
            shortest_mm,
        }
    }

    /// Of a drive on these wheels, at the least.
    pub fn cost(&self, product: &Product, width_mm: f64, length_mm: f64) -> f64 {
        self.wheels_cost + product.price.of(width_mm, length_mm)
    }
}

/// Each driver among `sizes`, with each size that gives the other shafts their speeds. An idler keeps about
/// its diameter, for which its teeth change by `pitch_scale`.
fn each_set(brief: &Brief, sizes: &[u32], pitch_scale: f64, mut visit: impl FnMut(&[Wheel])) {
    let (job, driver) = (&brief.job, brief.job.driver());
    let Some(driver_rpm) = brief.speed_rpm(driver) else { return };
    let mut wheels: Vec<Wheel> = job.pulleys.iter().map(|pulley| pulley.wheel).collect();
    for (wheel, _) in wheels.iter_mut().zip(&job.pulleys).filter(|pair| pair.1.role == Role::Idler) {
        if let Some(exact) = wheel.teeth().map(|teeth| f64::from(teeth) * pitch_scale) {
            let whole = limits::PULLEY_TEETH.clamp(exact.round()) as u32;
            *wheel = Wheel::Toothed(nearest_size(sizes, exact).map_or(whole, |size| size.0));
        }
    }
    let shafts: Vec<(usize, f64)> = job
        .loaded()
        .filter(|&wheel| wheel != driver)
        .filter_map(|wheel| Some((wheel, brief.speed_rpm(wheel)?)))
        .collect();
    let mut choices: Vec<&[u32]> = Vec::new();
    // A larger driver calls for larger pulleys, so each shaft's range of sizes only ever moves up.
    let mut ranges = vec![0..0; shafts.len()];
    for &teeth in sizes {
        wheels[driver] = Wheel::Toothed(teeth);
        let rpm = |size: u32| driver_rpm * f64::from(teeth) / f64::from(size);
        choices.clear();
        for (range, &(_, wanted)) in ranges.iter_mut().zip(&shafts) {
            let is_near = |size: &&u32| job.target.is_near(rpm(**size), wanted);
            let is_too_fast = |size: &&u32| rpm(**size) > wanted && !is_near(size);
            range.start += sizes[range.start..].iter().take_while(is_too_fast).count();
            range.end = range.end.max(range.start);
            range.end += sizes[range.end..].iter().take_while(is_near).count();
            choices.push(&sizes[range.clone()]);
        }
        if let ([choice], [(wheel, _)]) = (&choices[..], &shafts[..]) {
            for &size in *choice {
                wheels[*wheel] = Wheel::Toothed(size);
                visit(&wheels);
            }
            continue;
        }
        let count = |choices: &[&[u32]]| {
            choices.iter().fold(1, |sets: usize, sizes| sets.saturating_mul(sizes.len()))
        };
        while count(&choices) > MOST_SETS {
            let most = (0..choices.len()).max_by_key(|&shaft| choices[shaft].len()).unwrap_or(0);
            let (choice, off) = (choices[most], |size: u32| (rpm(size) / shafts[most].1 - 1.0).abs());
            let last = choice.len() - 1;
            choices[most] = if off(choice[0]) > off(choice[last]) { &choice[1..] } else { &choice[..last] };
        }
        for mut set in 0..count(&choices) {
            for (choice, &(wheel, _)) in choices.iter().zip(&shafts) {
                (wheels[wheel], set) = (Wheel::Toothed(choice[set % choice.len()]), set / choice.len());
            }
            visit(&wheels);
        }
    }
}
