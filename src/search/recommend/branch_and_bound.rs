//! Goes through the sizings in the order of their lower bounds, for as long as one could beat the incumbent.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::NoDrive;
use super::branch::Branch;
use super::brief::Brief;
use super::constraints::Constraints;
use super::incumbent::Incumbent;
use super::queue::Queue;
use super::reason::{Reason, WORTHWHILE};
use super::sizing::{Sizing, Sizings};
use super::trials::{LowerBound, Solved, StrengthBound, Trials};
use crate::catalog::Catalog;
use crate::search::merit::{Drawbacks, Score};
use crate::search::{Filter, Found};
use crate::solver::Finding;
use crate::solver::bounds::is_rated_by_its_smaller_pulley_alone;

/// A drive that is more than this many times as strong as needed is not offered for its reserve.
const MOST_RESERVE: f64 = 3.0;

#[derive(Clone, Copy)]
enum Bounding {
    Unknown,
    /// No belt of its branch is strong enough.
    Infeasible,
    Known(LowerBound),
}

pub struct BranchAndBound<'a> {
    brief: &'a Brief,
    catalog: &'a Catalog,
    cancel: &'a AtomicBool,
    branches: Vec<Branch<'a>>,
    sizings: Sizings,
    /// Branches with the same lower bound form a run. For each run that was opened: its last branch, plus one.
    opened: Vec<usize>,
    /// By sizing.
    bounds: Vec<Bounding>,
    /// The driver, where the drive [`is_rated_by_its_smaller_pulley_alone`].
    slowing_driver: Option<usize>,
    /// By row, where it was asked for and some belt is strong enough: what its sizings that slow down have in common.
    row_strengths: Vec<Option<StrengthBound>>,
    solved: FxHashMap<usize, Option<Box<Solved>>>,
    trials: Trials<'a>,
    /// No drive with as many drawbacks can be offered, given the best so far. It only ever falls.
    upper_bound: Option<Drawbacks>,
}

impl<'a> BranchAndBound<'a> {
    pub fn new(brief: &'a Brief, catalog: &'a Catalog, filter: &'a Filter, cancel: &'a AtomicBool) -> Self {
        Self {
            brief,
            catalog,
            cancel,
            branches: Branch::all(brief, catalog, filter),
            sizings: Sizings::default(),
            opened: Vec::new(),
            bounds: Vec::new(),
            slowing_driver: is_rated_by_its_smaller_pulley_alone(&brief.job).then(|| brief.job.driver()),
            row_strengths: Vec::new(),
            solved: FxHashMap::default(),
            trials: Trials::new(brief, catalog, filter),
            upper_bound: None,
        }
    }

    /// The best drive for a reason that differs from the `others`, of which the first is the best of all.
    pub fn best(
        &mut self,
        why: Reason,
        others: &[&Solved],
        is_worthwhile: impl Fn(&Found) -> bool,
    ) -> Option<Solved> {
        let mut incumbent = Incumbent::new(why, others.first().map(|first| &first.found), self.is_rotary());
        // For the least shaft load the largest drivers come first, so one drive stands for its branch.
        let mut is_pruned = vec![false; self.branches.len()];
        for run in 0.. {
            let least_drawbacks = self.branches.get(self.start_of(run)).map(Branch::drawbacks);
            let Some(least_drawbacks) = least_drawbacks
                .filter(|&least_drawbacks| incumbent.may_be_beaten_by(least_drawbacks, Score(i32::MIN)))
            else {
                break;
            };
            for (key, sizing) in self.queue(run, why, others) {
                if !incumbent.may_be_beaten_by(least_drawbacks, key) || self.cancel.load(Ordering::Relaxed) {
                    break;
                }
                let branch = self.sizings.all[sizing].branch;
                if is_pruned[branch] || !self.is_worth_solving(sizing, key, &incumbent) {
                    continue;
                }
                let Some(Solved { found, .. }) = self.solved(sizing) else { continue };
                let is_worthwhile = is_worthwhile(found);
                is_pruned[branch] =
                    why == Reason::LeastShaftLoad && (incumbent.allows(found) || !is_worthwhile);
                let drawbacks = found.drawbacks;
                if is_worthwhile && incumbent.enter(sizing, found, key) && why == Reason::Recommended {
                    self.upper_bound = Some(drawbacks.with_one_more_warning());
                }
            }
        }
        self.solved(incumbent.sizing_found()?).cloned()
    }

    fn is_rotary(&self) -> bool {
        self.brief.job.axis().is_none()
    }

    fn is_worth_solving(&mut self, sizing: usize, key: Score, incumbent: &Incumbent) -> bool {
        let Some(lower_bound) = self.lower_bound(sizing) else { return false };
        if !incumbent.may_be_beaten_by(lower_bound.drawbacks, key) {
            return false;
        }
        incumbent.why.is_measured() || {
            let (branch, score) = (self.try_on(sizing), self.sizings.all[sizing].score);
            let mut bounds_by_belt =
                self.trials.bounds_by_belt(branch, &self.branches[branch], lower_bound, score);
            bounds_by_belt.any(|(drawbacks, score)| incumbent.may_be_beaten_by(drawbacks, score))
        }
    }

    /// Puts a sizing's wheels on the trial design, and gives its branch.
    fn try_on(&mut self, sizing: usize) -> usize {
        self.sizings.put_on(sizing, &mut self.trials.design);
        self.sizings.all[sizing].branch
    }

    /// The first branch of a run.
    fn start_of(&self, run: usize) -> usize {
        run.checked_sub(1).map_or(0, |before| self.opened[before])
    }

    /// Makes the sizings of the next run.
    fn open(&mut self) {
        let first_branch = self.start_of(self.opened.len());
        let least_drawbacks = self.branches[first_branch].drawbacks();
        let end = self.branches.partition_point(|branch| branch.drawbacks() <= least_drawbacks);
        for (index, branch) in self.branches.iter().enumerate().take(end).skip(first_branch) {
            self.sizings.add_branch(index, branch, self.brief, self.catalog, &mut self.trials.design);
        }
        self.bounds.resize(self.sizings.all.len(), Bounding::Unknown);
        self.row_strengths.resize(self.sizings.row_count(), None);
        self.opened.push(end);
    }

    /// The sizings of a run that could be offered for a reason.
    fn queue(&mut self, run: usize, why: Reason, others: &[&Solved]) -> Queue {
        if run == self.opened.len() {
            self.open();
        }
        let (mut queue, worthwhile) = (Queue::default(), self.worthwhile(why, others));
        if worthwhile.is_empty() {
            return queue;
        }
        let constraints = Constraints::new(why, others, &self.sizings, &self.branches);
        for branch in self.start_of(run)..self.opened[run] {
            let Some(for_branch) = constraints.for_branch(&self.branches[branch]) else { continue };
            for row in self.sizings.rows_of(branch) {
                let row = self.sizings.row(row);
                let is_admitted = |searcher: &Self, sizing: usize| {
                    !matches!(searcher.bounds[sizing], Bounding::Infeasible)
                        && for_branch.takes(&searcher.sizings.all[sizing])
                };
                let Some(first) = row.clone().find(|&sizing| is_admitted(self, sizing)) else { continue };
                if why == Reason::Lightest && self.driver_kg(first).is_none_or(|kg| kg > *worthwhile.end()) {
                    continue;
                }
                for sizing in first..row.end {
                    if is_admitted(self, sizing)
                        && let Some(key) = self.key(sizing, why, others, &worthwhile)
                    {
                        queue.push(key, sizing);
                    }
                }
            }
        }
        queue
    }

    /// A sizing's lower bound for a reason, where less is better. `None`: its estimate is not `worthwhile`.
    fn key(
        &mut self,
        sizing: usize,
        why: Reason,
        others: &[&Solved],
        worthwhile: &RangeInclusive<f64>,
    ) -> Option<Score> {
        let Sizing { score, space_mm3, driver_mm, .. } = self.sizings.all[sizing];
        Some(match why {
            Reason::Recommended | Reason::AnotherProfile => score,
            Reason::Smallest => Score::of_amount(space_mm3),
            Reason::LeastShaftLoad if !self.is_rotary() => score,
            // No shaft load is less than the force transmitted. Of equal drivers, the smaller drive comes first.
            Reason::LeastShaftLoad => {
                let first = others.first()?;
                let theirs = &self.sizings.all[first.sizing];
                let force_n = first.force_n * theirs.driver_mm / driver_mm;
                Score::of_amount(force_n * (1.0 + 1e-4 * space_mm3 / theirs.space_mm3))
            }
            Reason::Lightest | Reason::MostReserve => {
                Score::of_amount(self.estimate(sizing, why).filter(|ours| worthwhile.contains(ours))?)
            }
        })
    }

    /// A sizing's mass, or the inverse of its reserve.
    fn estimate(&mut self, sizing: usize, why: Reason) -> Option<f64> {
        if why == Reason::MostReserve {
            return Some(self.strength_bound(sizing)?.reserve.recip());
        }
        let branch = self.try_on(sizing);
        self.trials.least_kg(branch, &self.branches[branch])
    }

    fn driver_kg(&mut self, sizing: usize) -> Option<f64> {
        let branch = self.try_on(sizing);
        self.trials.hub(branch, &self.branches[branch], self.brief.job.driver())?.least_kg
    }

    /// The estimates that would make a sizing worth offering beside the `others`.
    fn worthwhile(&mut self, why: Reason, others: &[&Solved]) -> RangeInclusive<f64> {
        let is_capped = why == Reason::MostReserve && self.is_rotary();
        let theirs = others.iter().filter_map(|other| self.estimate(other.sizing, why));
        let most = theirs.fold(f64::INFINITY, f64::min) * (1.0 - WORTHWHILE);
        (if is_capped { MOST_RESERVE.recip() } else { 0.0 })..=most
    }

    /// `None` where no belt of its branch is strong enough.
    fn strength_bound(&mut self, sizing: usize) -> Option<StrengthBound> {
        let Sizing { branch, row, .. } = self.sizings.all[sizing];
        let stands_for_row = self.stands_for_row(sizing);
        if let Some(known) = self.row_strengths[row].filter(|_| stands_for_row) {
            return Some(known);
        }
        self.try_on(sizing);
        let strength_bound = self.trials.strength_bound(branch, &self.branches[branch]);
        if stands_for_row {
            self.row_strengths[row] = strength_bound;
        }
        if strength_bound.is_none() {
            for other in self.sizings.row(row) {
                if other == sizing || (stands_for_row && self.stands_for_row(other)) {
                    self.bounds[other] = Bounding::Infeasible;
                }
            }
        }
        strength_bound
    }

    /// Whether a belt can do on it what it can on each other such sizing of its row, since only the small pulley counts.
    fn stands_for_row(&self, sizing: usize) -> bool {
        !self.branches[self.sizings.all[sizing].branch].rates_by_ratio
            && self.slowing_driver.is_some_and(|driver| self.sizings.slows_down(sizing, driver))
    }

    fn lower_bound(&mut self, sizing: usize) -> Option<LowerBound> {
        let strength_bound = match self.bounds[sizing] {
            Bounding::Unknown => self.strength_bound(sizing)?,
            Bounding::Infeasible => return None,
            Bounding::Known(lower_bound) => return Some(lower_bound),
        };
        let branch = self.try_on(sizing);
        let lower_bound = self.trials.lower_bound(branch, &self.branches[branch], strength_bound);
        self.bounds[sizing] = Bounding::Known(lower_bound);
        Some(lower_bound)
    }

    fn solved(&mut self, sizing: usize) -> Option<&Solved> {
        let lower_bound = self.lower_bound(sizing)?;
        let (branch, score) = (self.try_on(sizing), self.sizings.all[sizing].score);
        let solve = || {
            self.trials
                .best_belt(sizing, &self.branches[branch], lower_bound, score, self.upper_bound)
                .map(Box::new)
        };
        self.solved.entry(sizing).or_insert_with(solve).as_deref()
    }

    pub fn other_grades(&self, solved: &Solved) -> Vec<Found> {
        self.trials.other_grades(solved, &self.branches[self.sizings.all[solved.sizing].branch])
    }

    /// Why no drive was found, once every sizing has been tried.
    pub fn obstacle(&self) -> NoDrive {
        match self.trials.commonest_fault() {
            _ if self.sizings.all.is_empty() => NoDrive::Speeds,
            _ if self.solved.is_empty() => NoDrive::Strength,
            Some((_, Finding::Overloaded { .. })) => NoDrive::Strength,
            Some(fault) => NoDrive::Fault(Box::new(fault)),
            None => NoDrive::NoRoom,
        }
    }
}
