//! The sets of pulleys that give every shaft its speed.

use std::num::NonZeroU32;
use std::ops::Range;

use super::branch::Branch;
use super::brief::{Brief, Plan};
use crate::catalog::Catalog;
use crate::design::{Design, Role, Wheel, limits};
use crate::search::job::{nearest_size, pulley_sizes, wanted_centre_mm};
use crate::search::layouts::wheel_sets;
use crate::search::merit::{Score, entered_area_mm2, pair_area_mm2};

/// Where one driver leaves more sets than this, each shaft takes only the size nearest its speed.
const MOST_SETS: usize = 64;

/// One set of wheels from one branch.
pub struct Sizing {
    pub branch: usize,
    /// Sizings of one branch and one driver stand together in a row.
    pub row: usize,
    pub driver_mm: f64,
    /// At the centres wished.
    pub space_mm3: f64,
    /// The worst shaft's, as a part of its speed.
    pub speed_error: f64,
    /// No drive on these pulleys scores less.
    pub score: Score,
}

#[derive(Default)]
pub struct Sizings {
    pub all: Vec<Sizing>,
    /// Each sizing's teeth in turn, in one list for all, since a wide job has thousands. A flat wheel has none.
    teeth: Vec<Option<NonZeroU32>>,
    wheel_count: usize,
    /// The first sizing of each row.
    rows: Vec<usize>,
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

    /// Branches are added in their order.
    pub fn rows_of(&self, branch: usize) -> Range<usize> {
        let start = |branch: usize| self.rows.partition_point(|&first| self.all[first].branch < branch);
        start(branch)..start(branch + 1)
    }

    /// The sizings in a row.
    pub fn row(&self, row: usize) -> Range<usize> {
        self.rows[row]..self.rows.get(row + 1).copied().unwrap_or(self.all.len())
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Whether a pair's `driver` is no larger than its other pulley.
    pub fn slows_down(&self, sizing: usize, driver: usize) -> bool {
        let teeth = self.teeth_of(sizing);
        teeth[driver] <= teeth[1 - driver]
    }

    pub fn add_branch(
        &mut self,
        index: usize,
        branch: &Branch,
        brief: &Brief,
        catalog: &Catalog,
        trial: &mut Design,
    ) {
        let (job, product) = (&brief.job, branch.product());
        self.wheel_count = job.pulleys.len();
        let speeds: Vec<(usize, f64)> = (0..job.pulleys.len())
            .filter_map(|wheel| Some((wheel, job.wanted_rpm_of(wheel, &job.target)?)))
            .collect();
        let (driver, driver_rpm) = (job.driver(), brief.speed_rpm(job.driver()).unwrap_or(0.0));
        let pair_centre_mm = wanted_centre_mm(&job.target).filter(|_| brief.plan == Plan::Pair);
        let kind = job.duty.kind();
        let mut add = |wheels: &[Wheel]| {
            let teeth = |wheel: usize| wheels[wheel].teeth().unwrap_or(1);
            let driver_mm = product.pitch_diameter_mm(teeth(driver));
            let area_mm2 = match pair_centre_mm {
                Some(centre_mm) => pair_area_mm2(
                    [0, 1].map(|wheel| product.pitch_diameter_mm(teeth(wheel)) / 2.0),
                    centre_mm,
                ),
                None => {
                    trial.pulleys.iter_mut().zip(wheels).for_each(|(pulley, wheel)| pulley.wheel = *wheel);
                    entered_area_mm2(trial, product)
                }
            };
            let rpm = |wheel: usize| driver_rpm * f64::from(teeth(driver)) / f64::from(teeth(wheel));
            let errors = speeds.iter().map(|&(wheel, wanted)| (rpm(wheel) / wanted - 1.0).abs());
            let (space_mm3, speed_error) = (area_mm2 * branch.width_mm, errors.fold(0.0, f64::max));
            let score = Score::of_pulleys(kind, space_mm3, driver_mm, speed_error);
            if self.all.last().is_none_or(|last| (last.branch, last.driver_mm) != (index, driver_mm)) {
                self.rows.push(self.all.len());
            }
            self.all.push(Sizing {
                branch: index,
                row: self.rows.len() - 1,
                driver_mm,
                space_mm3,
                speed_error,
                score,
            });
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
        if count(&choices) > MOST_SETS {
            for (choice, &(_, wanted)) in choices.iter_mut().zip(&shafts) {
                let off = |at: &usize| (rpm(choice[*at]) / wanted - 1.0).abs();
                let nearest = (0..choice.len()).min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or(0);
                *choice = &choice[nearest..=nearest];
            }
        }
        for mut set in 0..count(&choices) {
            for (choice, &(wheel, _)) in choices.iter().zip(&shafts) {
                (wheels[wheel], set) = (Wheel::Toothed(choice[set % choice.len()]), set / choice.len());
            }
            visit(&wheels);
        }
    }
}
