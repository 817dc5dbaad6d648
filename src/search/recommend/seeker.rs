//! Goes through the sizings, the most promising first, for as long as one could beat the best so far.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::brief::Brief;
use super::contest::Contest;
use super::queue::Queue;
use super::rivals::Rivals;
use super::shelf::Shelf;
use super::sizing::{Sizing, Sizings};
use super::trials::{Ability, Prospect, Solved, Trials};
use super::{NoDrive, Reason, WORTHWHILE};
use crate::catalog::Catalog;
use crate::search::merit::{Drawbacks, Score};
use crate::search::{Filter, Found};
use crate::solver::Finding;
use crate::solver::bounds::asks_alike_when_slowing;

/// A drive that is more than this many times as strong as needed is not offered for its reserve.
const MOST_RESERVE: f64 = 3.0;

#[derive(Clone, Copy)]
enum Outlook {
    Unknown,
    /// No belt of its shelf is strong enough.
    Hopeless,
    Known(Prospect),
}

pub struct Seeker<'a> {
    brief: &'a Brief,
    catalog: &'a Catalog,
    cancel: &'a AtomicBool,
    shelves: Vec<Shelf<'a>>,
    sizings: Sizings,
    /// For each run of equally promising shelves that was opened: its last shelf, plus one.
    opened: Vec<usize>,
    /// By sizing.
    outlooks: Vec<Outlook>,
    /// The driver, where the job [`asks_alike_when_slowing`].
    slowing_driver: Option<usize>,
    /// By row, where it was asked for and some belt is strong enough: what its sizings that slow down have in common.
    row_abilities: Vec<Option<Ability>>,
    solved: FxHashMap<usize, Option<Box<Solved>>>,
    trials: Trials<'a>,
    /// No drive with as many drawbacks can be offered, given the best so far. It only ever falls.
    ceiling: Option<Drawbacks>,
}

impl<'a> Seeker<'a> {
    pub fn new(brief: &'a Brief, catalog: &'a Catalog, filter: &'a Filter, cancel: &'a AtomicBool) -> Self {
        Self {
            brief,
            catalog,
            cancel,
            shelves: Shelf::all(brief, catalog, filter),
            sizings: Sizings::default(),
            opened: Vec::new(),
            outlooks: Vec::new(),
            slowing_driver: asks_alike_when_slowing(&brief.job).then(|| brief.job.driver()),
            row_abilities: Vec::new(),
            solved: FxHashMap::default(),
            trials: Trials::new(brief, catalog, filter),
            ceiling: None,
        }
    }

    /// The best drive for a reason that differs from the `others`, of which the first is the best of all.
    pub fn best(
        &mut self,
        why: Reason,
        others: &[&Solved],
        is_worthwhile: impl Fn(&Found) -> bool,
    ) -> Option<Solved> {
        let mut contest = Contest::new(why, others.first().map(|first| &first.found), self.is_rotary());
        // For the least shaft load the largest drivers come first, so one drive stands for its shelf.
        let mut spent = vec![false; self.shelves.len()];
        for run in 0.. {
            let promise = self.shelves.get(self.start_of(run)).map(Shelf::drawbacks);
            let Some(promise) = promise.filter(|&promise| contest.is_open_to(promise, Score(i32::MIN)))
            else {
                break;
            };
            for (key, sizing) in self.queue(run, why, others) {
                if !contest.is_open_to(promise, key) || self.cancel.load(Ordering::Relaxed) {
                    break;
                }
                let shelf = self.sizings.all[sizing].shelf;
                if spent[shelf] || !self.is_worth_solving(sizing, key, &contest) {
                    continue;
                }
                let Some(Solved { found, .. }) = self.solved(sizing) else { continue };
                let is_worthwhile = is_worthwhile(found);
                spent[shelf] = why == Reason::LeastShaftLoad && (contest.allows(found) || !is_worthwhile);
                let drawbacks = found.drawbacks;
                if is_worthwhile && contest.enter(sizing, found, key) && why == Reason::Recommended {
                    self.ceiling = Some(drawbacks.with_one_more_warning());
                }
            }
        }
        self.solved(contest.leader()?).cloned()
    }

    fn is_rotary(&self) -> bool {
        self.brief.job.axis().is_none()
    }

    fn is_worth_solving(&mut self, sizing: usize, key: Score, contest: &Contest) -> bool {
        let Some(prospect) = self.prospect(sizing) else { return false };
        if !contest.is_open_to(prospect.drawbacks, key) {
            return false;
        }
        contest.why.is_measured() || {
            let (shelf, score) = (self.try_on(sizing), self.sizings.all[sizing].score);
            let mut hopes = self.trials.hopes(shelf, &self.shelves[shelf], prospect, score);
            hopes.any(|(drawbacks, score)| contest.is_open_to(drawbacks, score))
        }
    }

    /// Puts a sizing's wheels on the trial design, and gives its shelf.
    fn try_on(&mut self, sizing: usize) -> usize {
        self.sizings.put_on(sizing, &mut self.trials.design);
        self.sizings.all[sizing].shelf
    }

    /// The first shelf of a run.
    fn start_of(&self, run: usize) -> usize {
        run.checked_sub(1).map_or(0, |before| self.opened[before])
    }

    /// Makes the sizings of the next run.
    fn open(&mut self) {
        let first_shelf = self.start_of(self.opened.len());
        let promise = self.shelves[first_shelf].drawbacks();
        let end = self.shelves.partition_point(|shelf| shelf.drawbacks() <= promise);
        for (index, shelf) in self.shelves.iter().enumerate().take(end).skip(first_shelf) {
            self.sizings.add_shelf(index, shelf, self.brief, self.catalog, &mut self.trials.design);
        }
        self.outlooks.resize(self.sizings.all.len(), Outlook::Unknown);
        self.row_abilities.resize(self.sizings.row_count(), None);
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
        let rivals = Rivals::new(why, others, &self.sizings, &self.shelves);
        for shelf in self.start_of(run)..self.opened[run] {
            let Some(admission) = rivals.admission(&self.shelves[shelf]) else { continue };
            for row in self.sizings.rows_of(shelf) {
                let row = self.sizings.row(row);
                let is_admitted = |seeker: &Self, sizing: usize| {
                    !matches!(seeker.outlooks[sizing], Outlook::Hopeless)
                        && admission.takes(&seeker.sizings.all[sizing])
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

    /// What a sizing promises for a reason, where less is better. `None`: its estimate is not `worthwhile`.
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
            return Some(self.ability(sizing)?.reserve.recip());
        }
        let shelf = self.try_on(sizing);
        self.trials.least_kg(shelf, &self.shelves[shelf])
    }

    fn driver_kg(&mut self, sizing: usize) -> Option<f64> {
        let shelf = self.try_on(sizing);
        self.trials.hub(shelf, &self.shelves[shelf], self.brief.job.driver())?.least_kg
    }

    /// The estimates that would make a sizing worth offering beside the `others`.
    fn worthwhile(&mut self, why: Reason, others: &[&Solved]) -> RangeInclusive<f64> {
        let is_capped = why == Reason::MostReserve && self.is_rotary();
        let theirs = others.iter().filter_map(|other| self.estimate(other.sizing, why));
        let most = theirs.fold(f64::INFINITY, f64::min) * (1.0 - WORTHWHILE);
        (if is_capped { MOST_RESERVE.recip() } else { 0.0 })..=most
    }

    /// `None` where no belt of its shelf is strong enough.
    fn ability(&mut self, sizing: usize) -> Option<Ability> {
        let Sizing { shelf, row, .. } = self.sizings.all[sizing];
        let stands_for_row = self.stands_for_row(sizing);
        if let Some(known) = self.row_abilities[row].filter(|_| stands_for_row) {
            return Some(known);
        }
        self.try_on(sizing);
        let ability = self.trials.ability(shelf, &self.shelves[shelf]);
        if stands_for_row {
            self.row_abilities[row] = ability;
        }
        if ability.is_none() {
            for other in self.sizings.row(row) {
                if other == sizing || (stands_for_row && self.stands_for_row(other)) {
                    self.outlooks[other] = Outlook::Hopeless;
                }
            }
        }
        ability
    }

    /// Whether a belt can do on it what it can on each other such sizing of its row, since only the small pulley counts.
    fn stands_for_row(&self, sizing: usize) -> bool {
        !self.shelves[self.sizings.all[sizing].shelf].rates_by_ratio
            && self.slowing_driver.is_some_and(|driver| self.sizings.slows_down(sizing, driver))
    }

    fn prospect(&mut self, sizing: usize) -> Option<Prospect> {
        let ability = match self.outlooks[sizing] {
            Outlook::Unknown => self.ability(sizing)?,
            Outlook::Hopeless => return None,
            Outlook::Known(prospect) => return Some(prospect),
        };
        let shelf = self.try_on(sizing);
        let prospect = self.trials.prospect(shelf, &self.shelves[shelf], ability);
        self.outlooks[sizing] = Outlook::Known(prospect);
        Some(prospect)
    }

    fn solved(&mut self, sizing: usize) -> Option<&Solved> {
        let prospect = self.prospect(sizing)?;
        let (shelf, score) = (self.try_on(sizing), self.sizings.all[sizing].score);
        let solve = || {
            self.trials.best_belt(sizing, &self.shelves[shelf], prospect, score, self.ceiling).map(Box::new)
        };
        self.solved.entry(sizing).or_insert_with(solve).as_deref()
    }

    pub fn other_grades(&self, solved: &Solved) -> Vec<Found> {
        self.trials.other_grades(solved, &self.shelves[self.sizings.all[solved.sizing].shelf])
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
