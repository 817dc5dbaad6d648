//! A few different drives for a job, the best first.
//!
//! The method is branch and bound. A `branch` holds the products of one profile and width, and a `sizing` is one set of
//! pulleys in a branch. A sizing's lower bound, the fewest drawbacks and the lowest cost that it could have, is known without the solver. Sizings are
//! solved in the order of their bounds, until none can beat the `incumbent`, which is the best drive so far. Each
//! further drive is found in the same way, under `constraints` that make it differ from those before it. Where the belt
//! needs another route, `routing` runs all this on each route that is proposed. `stages` runs it on each of two stages.

mod assumed;
mod branch;
mod branch_and_bound;
mod brief;
mod constraints;
mod effort;
mod incumbent;
mod length;
mod lower_bound;
mod reason;
mod retension;
mod routing;
mod sizing;
mod stages;
mod start;
mod strengths;
mod survey;
mod tensioner;
#[cfg(test)]
mod tests;
mod trials;

use std::sync::atomic::AtomicBool;

use branch_and_bound::BranchAndBound;
use brief::{Brief, Plan};
pub use reason::Reason;
use reason::WORTHWHILE;
pub use retension::with_new_tensioner;
pub use routing::Attempt;
use stages::{Ends, StagedJob};
use trials::Solved;

use super::{Drawbacks, Filter, Found, Miss, Observer, StatedNeed, search};
use crate::catalog::{Catalog, Listing};
use crate::design::Design;
use crate::project::{Choice, Project};
use crate::solver::Finding;

const MOST_PICKS: usize = 5;

#[derive(Clone, Debug)]
pub struct Pick {
    pub why: Reason,
    /// Of two stages, it has the parts of the first and the figures of the whole.
    pub found: Found,
    /// For the machine that was asked about, unless the pick [brings its own](Self::stages).
    pub choice: Choice,
    /// The project that was asked about, once it has adopted that choice.
    pub design: Design,
    /// The other grades that give the same drive, the plainest first.
    pub also_as: Vec<Found>,
    /// The greatest starting torque that it can take. `None` with no load.
    pub greatest_start_nm: Option<f64>,
    /// Each of two stages. Such a drive has a layshaft, and so is taken over as a whole design.
    pub stages: Option<Box<[Found; 2]>>,
}

#[derive(Clone, Debug)]
pub enum NoDrive {
    Miss(Box<Miss>),
    /// Drives exist, but none that the filter keeps.
    Filtered,
    /// No listed pulleys suit the belt that the designer has given.
    GivenBelt,
    /// No listed pulleys give every shaft its speed.
    Speeds,
    /// No belt is strong enough on the pulleys that do.
    Strength,
    /// No tensioner finds room on a slack span.
    NoRoom,
    /// The shafts' powers do not add up, as this finding says of the job.
    Powers(Box<(Design, Finding)>),
    /// What most of the drives that were tried fail by, with one of them.
    Fault(Box<(Design, Finding)>),
    /// The belt finds no way round the shafts and past the barriers.
    NoRoute(Box<Attempt>),
    /// So many sizes failed for this reason that only a sample of the rest was tried.
    InSample(Box<NoDrive>),
    /// Two stages were sought, and one of them or the whole failed for this reason.
    InStages(Box<NoDrive>),
    /// Two stages are recommended only from one input to one output.
    NotForStages,
    /// A recommendation would move it.
    LockedLayshaft,
}

impl NoDrive {
    fn holds_on_any_route(&self) -> bool {
        match self {
            Self::Speeds | Self::Filtered | Self::GivenBelt | Self::Powers(_) => true,
            Self::Fault(fault) => {
                matches!(StatedNeed::missed_in(&fault.1), Some(need) if need != StatedNeed::Clearance)
            }
            Self::InSample(why) => why.holds_on_any_route(),
            _ => false,
        }
    }

    /// One of the drives that were tried, where the reason tells of one.
    pub fn failing_drive(&self) -> Option<&Design> {
        match self {
            Self::Fault(fault) => Some(&fault.0),
            Self::NoRoute(attempt) => Some(&attempt.design),
            Self::InSample(why) | Self::InStages(why) => why.failing_drive(),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Shortlist {
    /// The design searched for, with its target filled in from the present drive.
    pub job: Design,
    /// Each drive has a tensioner that the design lacks.
    pub adds_tensioner: bool,
    /// The search chose the order of the shafts and the idlers.
    pub is_routed: bool,
    pub picks: Result<Vec<Pick>, NoDrive>,
}

/// The best few drives for the project's machine. The present drive gives whatever the target leaves open, and the route
/// if that serves.
pub fn recommend(project: &Project, catalog: &Catalog, filter: &Filter, cancel: &AtomicBool) -> Shortlist {
    recommend_observed(project, catalog, filter, cancel, &mut |_, _| {})
}

/// [`recommend`], whose result so far is the drives that it has found, if any.
pub fn recommend_observed(
    project: &Project,
    catalog: &Catalog,
    filter: &Filter,
    cancel: &AtomicBool,
    observer: &mut Observer<Option<Shortlist>>,
) -> Shortlist {
    let brief = &Brief::new(project, catalog);
    let request = Request { project, brief, catalog, filter, cancel };
    let staged = StagedJob::of(project, catalog);
    let is_layshaft_locked = project.shown_stage().is_some_and(|stage| {
        let design = project.present_design();
        design.pulleys[stage.layshaft_in(&design)].locked
    });
    let needs_stages = filter.two_stages || project.shown_stage().is_some();
    match &staged {
        Some(job) if is_layshaft_locked => return job.shortlist(Err(NoDrive::LockedLayshaft)),
        Some(job) if needs_stages || job.ends == Ends::OnOneAxis => {
            return job.shortlist(request.staged_picks(job));
        }
        None if needs_stages => return request.shortlist(Err(NoDrive::NotForStages), false),
        _ => {}
    }
    let refusal = match Miss::before_searching(&brief.job) {
        Some(miss) => Some(NoDrive::Miss(Box::new(miss))),
        None if project.present_design().validate().is_err() => Some(NoDrive::Speeds),
        None => brief
            .fault_in_the_powers(catalog)
            .map(|fault| NoDrive::Powers(Box::new((brief.job.clone(), fault)))),
    };
    let (picks, is_routed) =
        refusal.map_or_else(|| request.picks_on_any_route(observer), |why| (Err(why), false));
    let single = request.shortlist(picks, is_routed);
    match staged {
        Some(job) => request.with_stages_if_needed(single, &job),
        None => single,
    }
}

#[derive(Clone, Copy)]
struct Request<'a> {
    project: &'a Project,
    brief: &'a Brief,
    catalog: &'a Catalog,
    filter: &'a Filter,
    cancel: &'a AtomicBool,
}

type Chosen = Vec<(Reason, Solved)>;

/// Where even the first drive has a drawback, another takes its place that is better in every figure and only harder to get
/// or to fit. So does a cheaper one with no more drawbacks, which a search that ended early has missed.
fn takes_the_lead(other: &Found, first: &Found) -> bool {
    let is_as_sound = other.drawbacks.serious() <= first.drawbacks.serious();
    (first.drawbacks != Drawbacks::NONE && is_as_sound && other.beats(first))
        || (other.cost < first.cost && other.merit() < first.merit())
}

impl Request<'_> {
    fn shortlist(self, picks: Result<Vec<Pick>, NoDrive>, is_routed: bool) -> Shortlist {
        Shortlist {
            adds_tensioner: self.brief.adds_tensioner() || is_routed,
            is_routed,
            job: self.brief.job.clone(),
            picks,
        }
    }

    /// The first of the `drives` leads. One that beats it in every figure, but may not lead for its drawbacks, is left to
    /// the table of all drives.
    fn picks_of(self, drives: &[(Reason, &Solved)], also_as: impl Fn(&Solved) -> Vec<Found>) -> Vec<Pick> {
        let pick = |&(why, solved): &(Reason, &Solved)| {
            let (product, mut adopting) = (&solved.found.product, self.project.clone());
            let choice = self.brief.choice(&solved.design, product);
            adopting.adopt(choice.clone());
            Pick {
                why,
                found: Found {
                    cost_index: solved.found.cost / drives[0].1.found.cost,
                    ..solved.found.clone()
                },
                choice,
                design: adopting.design(),
                also_as: also_as(solved),
                greatest_start_nm: start::greatest_start_nm(&solved.design, product, self.catalog),
                stages: None,
            }
        };
        drives.iter().filter(|(_, other)| !other.found.beats(&drives[0].1.found)).map(pick).collect()
    }

    /// The best drive alone.
    fn first_pick(self) -> Result<Pick, NoDrive> {
        let mut searcher = BranchAndBound::new(self.brief, self.catalog, self.filter, self.cancel);
        let best = searcher
            .best(Reason::Recommended, &[], &|_| true, &mut |_, _| {})
            .ok_or_else(|| searcher.obstacle())?;
        Ok(self.picks_of(&[(Reason::Recommended, &best)], |solved| searcher.other_grades(solved)).remove(0))
    }

    fn picks(self, observer: &mut Observer<Option<Shortlist>>) -> Result<Vec<Pick>, NoDrive> {
        let mut searcher = BranchAndBound::new(self.brief, self.catalog, self.filter, self.cancel);
        let mut chosen = Chosen::new();
        if !self.choose(Reason::Recommended, &mut searcher, &mut chosen, observer) {
            return Err(self.why_none(&searcher));
        }
        loop {
            self.choose_further(&mut searcher, &mut chosen, observer);
            let first = &chosen[0].1.found;
            let leaders = (0..chosen.len()).filter(|&index| takes_the_lead(&chosen[index].1.found, first));
            let Some(better) = leaders.min_by_key(|&index| chosen[index].1.found.merit()) else { break };
            chosen = vec![(Reason::Recommended, chosen.swap_remove(better).1)];
        }
        let drives: Vec<_> = chosen.iter().map(|(why, solved)| (*why, solved)).collect();
        Ok(self.picks_of(&drives, |solved| searcher.other_grades(solved)))
    }

    fn choose_further(
        self,
        searcher: &mut BranchAndBound,
        chosen: &mut Chosen,
        observer: &mut Observer<Option<Shortlist>>,
    ) {
        use Reason::*;
        for why in [LeastShaftLoad, Smallest, Lightest, MostReserve] {
            if self.brief.job.duty.has_load() || matches!(why, Smallest | Lightest) {
                self.choose(why, searcher, chosen, observer);
            }
        }
        while chosen.len() < MOST_PICKS && self.choose(AnotherProfile, searcher, chosen, observer) {}
    }

    /// Adds the best drive for a reason, and gives whether there is one.
    fn choose(
        self,
        why: Reason,
        searcher: &mut BranchAndBound,
        chosen: &mut Chosen,
        observer: &mut Observer<Option<Shortlist>>,
    ) -> bool {
        // It must earn its own reason, and leave the earlier ones true. A belt that is not on sale yet is a last resort.
        let is_worthwhile = |drive: &Found| {
            let may_show = |(_, first): &(Reason, Solved)| {
                !drive.beats(&first.found) || takes_the_lead(drive, &first.found)
            };
            chosen.first().is_none_or(may_show)
                && chosen.iter().all(|(theirs, other)| {
                    drive.listing != Listing::Announced
                        && why.holds(drive, &other.found, WORTHWHILE)
                        && theirs.holds(&other.found, drive, 0.0)
                })
        };
        let mut report = |part: f32, best: Option<&Solved>| {
            let so_far = || {
                let all =
                    chosen.iter().map(|(why, solved)| (*why, solved)).chain(best.map(|best| (why, best)));
                let picks = self.picks_of(&all.collect::<Vec<_>>(), |_| Vec::new());
                (!picks.is_empty()).then(|| self.shortlist(Ok(picks), false))
            };
            // The first drive takes about as long as all the others.
            let done = if chosen.is_empty() { part } else { 1.0 + (chosen.len() as f32 - 1.0 + part) / 4.0 };
            observer(done / 2.0, &so_far);
        };
        let others: Vec<&Solved> = chosen.iter().map(|(_, solved)| solved).collect();
        let best = searcher.best(why, &others, &is_worthwhile, &mut report);
        best.map(|solved| chosen.push((why, solved))).is_some()
    }

    fn why_none(self, searcher: &BranchAndBound) -> NoDrive {
        let (brief, unfiltered) = (self.brief, &Filter::default());
        if self.filter.belt.is_some() {
            return NoDrive::GivenBelt;
        }
        if self.filter != unfiltered {
            let picks = Request { filter: unfiltered, ..self }.picks(&mut |_, _| {});
            return picks.err().unwrap_or(NoDrive::Filtered);
        }
        let compared = matches!(brief.plan, Plan::Pair | Plan::Axis)
            .then(|| search(&Project::of(&brief.job), self.catalog, self.cancel));
        compared
            .and_then(|compared| compared.miss)
            .map(Box::new)
            .map_or_else(|| searcher.obstacle(), NoDrive::Miss)
    }
}
