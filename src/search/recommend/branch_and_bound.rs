//! Goes through the sizings in the order of their lower bounds, for as long as one could beat the incumbent.
//!
//! A bound is made tighter in stages, each dearer than the last. A sizing goes back into the queue after each stage, so
//! only the most promising ever reach the solver.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::NoDrive;
use super::branch::Branch;
use super::brief::{Brief, Plan};
use super::constraints::Constraints;
use super::effort::Effort;
use super::incumbent::{Incumbent, Standing};
use super::lower_bound::{Bounds, LowerBound};
use super::reason::{Reason, WORTHWHILE};
use super::sizing::Sizings;
use super::survey::Survey;
use super::trials::{Candidates, Solved, Trials};
use crate::catalog::{Catalog, Product};
use crate::design::Design;
use crate::search::merit::{Drawbacks, Score};
use crate::search::{Filter, Found};
use crate::solver::Finding;

/// A drive that is more than this many times as strong as needed is not offered for its reserve.
const MOST_RESERVE: f64 = 3.0;

/// What is done next to an entry of the queue. Of equal bounds, the one that is further on comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Solve { sizing: usize, measure: Score },
    Survey { sizing: usize, measure: Score },
    Bound { sizing: usize, measure: Score },
    Open { branch: usize },
}

type Queue = BinaryHeap<Reverse<(Standing, Step)>>;

pub struct BranchAndBound<'a> {
    brief: &'a Brief,
    catalog: &'a Catalog,
    cancel: &'a AtomicBool,
    branches: Vec<Branch<'a>>,
    sizings: Sizings,
    bounds: Bounds<'a>,
    /// By sizing. `None`: no tensioner can make it work.
    surveys: FxHashMap<usize, Option<Survey>>,
    trials: Trials<'a>,
    /// Some belt may be strong enough on some sizing.
    has_strong_belt: bool,
    has_sampled: bool,
}

impl<'a> BranchAndBound<'a> {
    pub fn new(brief: &'a Brief, catalog: &'a Catalog, filter: &'a Filter, cancel: &'a AtomicBool) -> Self {
        Self {
            brief,
            catalog,
            cancel,
            branches: Branch::all(brief, catalog, filter),
            sizings: Sizings::default(),
            bounds: Bounds::new(brief, catalog),
            surveys: FxHashMap::default(),
            trials: Trials::new(brief, catalog, filter),
            has_strong_belt: false,
            has_sampled: false,
        }
    }

    /// The best drive for a reason that differs from the `others`, of which the first is the best of all. `observer` is
    /// told the part of the work that is done, and the best drive so far.
    pub fn best(
        &mut self,
        why: Reason,
        others: &[&Solved],
        is_worthwhile: &dyn Fn(&Found) -> bool,
        observer: &mut dyn FnMut(f32, Option<&Solved>),
    ) -> Option<Solved> {
        let mut incumbent = Incumbent::new(why, others.first().map(|first| &first.found), is_worthwhile);
        let (constraints, worthwhile) =
            (Constraints::new(why, others, &self.sizings, &self.branches), self.worthwhile(why, others));
        let open = |branch: &Branch| {
            let bound = Standing { measure: Score::LEAST, drawbacks: branch.drawbacks(), cost: Score::LEAST };
            Reverse((bound, Step::Open { branch: branch.index }))
        };
        let mut queue: Queue = self.branches.iter().map(open).collect();
        let mut effort = Effort::new(self.brief, others.is_empty(), self.trials.runs);
        while let Some(Reverse((bound, step))) = queue.pop() {
            let (spent, may_stop) = (effort.spent(self.trials.runs), incumbent.has_an_answer());
            if self.cancel.load(Ordering::Relaxed) || ((may_stop || effort.gives_up) && spent > 1.0) {
                break;
            }
            // The rest of the queue is no better.
            if incumbent.matches_or_beats(bound) {
                break;
            }
            if !incumbent.may_be_beaten_by(bound) {
                continue;
            }
            match step {
                Step::Open { branch } => self.open(branch, &incumbent, &constraints, &worthwhile, &mut queue),
                Step::Bound { sizing, measure } => self.bound(sizing, measure, &incumbent, &mut queue),
                Step::Survey { sizing, .. } | Step::Solve { sizing, .. }
                    if !may_stop && !effort.tries(self.sizings.all[sizing].branch, self.trials.runs) => {}
                // Half of the runs are kept for the solver, which the surveys must not use up.
                Step::Survey { .. } if may_stop && spent > 0.5 => {}
                Step::Survey { sizing, measure } if incumbent.has_an_answer() => {
                    self.survey(sizing);
                    let next = Step::Solve { sizing, measure };
                    queue.extend(
                        self.standing(sizing, measure, &incumbent).map(|bound| Reverse((bound, next))),
                    );
                }
                Step::Survey { sizing, measure } | Step::Solve { sizing, measure } => {
                    self.solve(sizing, measure, &mut incumbent);
                    let emptied = 1.0 - queue.len() as f32 / self.sizings.all.len() as f32;
                    observer(
                        if may_stop { spent.max(emptied) } else { emptied }.clamp(0.0, 1.0),
                        incumbent.best(),
                    );
                }
            }
        }
        self.has_sampled |= effort.has_sampled();
        incumbent.best().cloned()
    }

    /// Queues those of a branch's sizings that could be offered.
    fn open(
        &mut self,
        branch: usize,
        incumbent: &Incumbent,
        constraints: &Constraints,
        worthwhile: &RangeInclusive<f64>,
        queue: &mut Queue,
    ) {
        let Some(constraints) = constraints.for_branch(&self.branches[branch]) else { return };
        let Branch { grades, width_mm, .. } = &self.branches[branch];
        let prices = grades.iter().map(|grade| grade.product);
        let (Some(cheapest), width_mm) =
            (prices.min_by_key(|product| Score::of(product.price.of(1.0, 1000.0))), *width_mm)
        else {
            return;
        };
        for sizing in self.sizings.of_branch(&self.branches[branch], self.brief, self.catalog) {
            let own = self.sizings.all[sizing];
            let measure = match incumbent.why {
                _ if !constraints.takes(&own) => continue,
                // Only the next stage knows the load, so waiting in the queue would spare none of them that stage.
                Reason::LeastShaftLoad => {
                    self.bound(sizing, Score::LEAST, incumbent, queue);
                    continue;
                }
                Reason::Smallest => Score::of(own.space_mm3),
                Reason::Lightest | Reason::MostReserve => match self.estimate(sizing, incumbent.why) {
                    Some(estimate) if worthwhile.contains(&estimate) => Score::of(estimate),
                    _ => continue,
                },
                _ => Score::LEAST,
            };
            let cost = Score::of(own.cost(cheapest, width_mm, own.shortest_mm));
            let bound = Standing { measure, drawbacks: self.branches[branch].drawbacks(), cost };
            queue.push(Reverse((bound, Step::Bound { sizing, measure })));
        }
    }

    /// Queues a sizing by what its belts could give, unless none of them could win.
    fn bound(&mut self, sizing: usize, measure: Score, incumbent: &Incumbent, queue: &mut Queue) {
        let next = if self.needs_survey(sizing) {
            Step::Survey { sizing, measure }
        } else {
            Step::Solve { sizing, measure }
        };
        queue.extend(self.standing(sizing, measure, incumbent).map(|bound| Reverse((bound, next))));
    }

    /// Puts a sizing's wheels and width on the trial design, and gives its branch.
    fn try_on(&mut self, sizing: usize) -> usize {
        let branch = self.sizings.all[sizing].branch;
        self.sizings.put_on(sizing, &mut self.trials.design);
        self.trials.design.size_proposed_idlers(self.branches[branch].product());
        self.trials.design.belt.width_mm = Some(self.branches[branch].width_mm);
        branch
    }

    fn lower_bounds(&mut self, sizing: usize) -> Vec<LowerBound<'a>> {
        let branch = self.try_on(sizing);
        let bounds = self.bounds.each(&self.trials.design, &self.branches[branch], &self.sizings.all[sizing]);
        self.has_strong_belt |= !bounds.is_empty();
        bounds
    }

    /// The best that a sizing could give, by all that is known of it. `None` where that cannot beat the incumbent.
    fn standing(&mut self, sizing: usize, measure: Score, incumbent: &Incumbent) -> Option<Standing> {
        let bounds = self.lower_bounds(sizing);
        let survey = match self.surveys.get(&sizing) {
            Some(survey) => Some(survey.as_ref()?),
            None => None,
        };
        let each = bounds.iter().map(|bound| bound.standing(incumbent.why, measure, survey));
        each.filter(|&standing| incumbent.may_be_beaten_by(standing)).min()
    }

    fn needs_survey(&self, sizing: usize) -> bool {
        self.brief.plan == Plan::AddTensioner && !self.surveys.contains_key(&sizing)
    }

    fn survey(&mut self, sizing: usize) {
        if self.needs_survey(sizing) {
            let first = self.lower_bounds(sizing).first().map(|bound| bound.grade.product);
            let survey = first.and_then(|product| self.trials.survey(product));
            self.surveys.insert(sizing, survey);
        }
    }

    fn solve(&mut self, sizing: usize, measure: Score, incumbent: &mut Incumbent) {
        self.survey(sizing);
        let bounds = &self.lower_bounds(sizing);
        let survey = match self.surveys.get(&sizing) {
            Some(None) => return,
            known => known.and_then(Option::as_ref),
        };
        let candidates =
            Candidates { index: sizing, sizing: self.sizings.all[sizing], bounds, survey, measure };
        self.trials.try_belts(&candidates, incumbent);
    }

    /// A sizing's mass, or the inverse of its reserve.
    fn estimate(&mut self, sizing: usize, why: Reason) -> Option<f64> {
        let branch = self.try_on(sizing);
        let (design, branch) = (&self.trials.design, &self.branches[branch]);
        match why {
            Reason::MostReserve => self.bounds.reserve(design, branch).map(f64::recip),
            _ => self.bounds.least_kg(design, branch),
        }
    }

    /// The estimates that would make a sizing worth offering beside the `others`.
    fn worthwhile(&mut self, why: Reason, others: &[&Solved]) -> RangeInclusive<f64> {
        let is_capped = why == Reason::MostReserve && self.brief.job.axis().is_none();
        let theirs = others.iter().filter_map(|other| self.estimate(other.sizing, why));
        let most = theirs.fold(f64::INFINITY, f64::min) * (1.0 - WORTHWHILE);
        (if is_capped { MOST_RESERVE.recip() } else { 0.0 })..=most
    }

    /// Every set of pulleys that may be strong enough. `visit` is given the job with it, its most
    /// promising product, and the best that those could give.
    pub fn each_strong_sizing(
        &mut self,
        mut visit: impl FnMut(usize, &Design, &'a Arc<Product>, (Drawbacks, Score)),
    ) {
        for branch in 0..self.branches.len() {
            for sizing in self.sizings.of_branch(&self.branches[branch], self.brief, self.catalog) {
                let bounds = self.lower_bounds(sizing).into_iter();
                let merits =
                    bounds.map(|bound| ((bound.drawbacks, Score::of(bound.cost)), bound.grade.product));
                if let Some((merit, product)) = merits.min_by_key(|(merit, _)| *merit) {
                    visit(sizing, &self.trials.design, product, merit);
                }
            }
        }
    }

    /// The job with a sizing's wheels and width.
    pub fn design_of(&mut self, sizing: usize) -> Design {
        self.try_on(sizing);
        self.trials.design.clone()
    }

    pub fn other_grades(&self, solved: &Solved) -> Vec<Found> {
        self.trials.other_grades(solved, &self.branches[self.sizings.all[solved.sizing].branch])
    }

    /// Why no drive was found.
    pub fn obstacle(&self) -> NoDrive {
        let why = match self.trials.commonest_fault() {
            _ if self.sizings.all.is_empty() => NoDrive::Speeds,
            _ if !self.has_strong_belt => NoDrive::Strength,
            Some((_, Finding::Overloaded { .. })) => NoDrive::Strength,
            Some(fault) => NoDrive::Fault(Box::new(fault)),
            None => NoDrive::NoRoom,
        };
        if self.has_sampled { NoDrive::InSample(Box::new(why)) } else { why }
    }
}
