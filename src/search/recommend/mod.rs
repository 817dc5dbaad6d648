//! A few different drives for a job, the best first.
//!
//! The method is branch and bound. A `branch` holds the products of one profile and width, and a `sizing` is one set of
//! pulleys in a branch. A sizing's lower bound, the best that it could score, is known without the solver. Sizings are
//! solved in the order of their bounds, until none can beat the `incumbent`, which is the best drive so far. Each
//! further drive is found in the same way, under `constraints` that make it differ from those before it.

mod branch;
mod branch_and_bound;
mod brief;
mod constraints;
mod incumbent;
mod length;
mod queue;
mod reason;
mod retension;
mod sizing;
mod strengths;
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
use trials::Solved;

use super::{Filter, Found, Miss, search};
use crate::catalog::{Catalog, Listing};
use crate::design::Design;
use crate::project::{Choice, Project};
use crate::solver::Finding;

const MOST_PICKS: usize = 5;

#[derive(Clone, Debug)]
pub struct Pick {
    pub why: Reason,
    pub found: Found,
    pub choice: Choice,
    /// The project that was asked about, once it has adopted that choice.
    pub design: Design,
    /// The other grades that give the same drive, the plainest first.
    pub also_as: Vec<Found>,
}

#[derive(Clone, Debug)]
pub enum NoDrive {
    Miss(Box<Miss>),
    /// Drives exist, but none that the filter keeps.
    Filtered,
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
}

#[derive(Clone, Debug)]
pub struct Shortlist {
    /// The design searched for, with its target filled in from the present drive.
    pub job: Design,
    /// Each drive has a tensioner that the design lacks.
    pub adds_tensioner: bool,
    pub picks: Result<Vec<Pick>, NoDrive>,
}

/// The best few drives for the project's machine. The present drive gives the route, and whatever the target leaves open.
pub fn recommend(project: &Project, catalog: &Catalog, filter: &Filter, cancel: &AtomicBool) -> Shortlist {
    let brief = Brief::new(project, catalog);
    let picks = match Miss::before_searching(&brief.job) {
        Some(miss) => Err(NoDrive::Miss(Box::new(miss))),
        None if project.present_design().validate().is_err() => Err(NoDrive::Speeds),
        None => match brief.fault_in_the_powers(catalog) {
            Some(fault) => Err(NoDrive::Powers(Box::new((brief.job.clone(), fault)))),
            None => picks(project, &brief, catalog, filter, cancel),
        },
    };
    Shortlist { adds_tensioner: brief.plan == Plan::AddTensioner, job: brief.job, picks }
}

fn picks(
    project: &Project,
    brief: &Brief,
    catalog: &Catalog,
    filter: &Filter,
    cancel: &AtomicBool,
) -> Result<Vec<Pick>, NoDrive> {
    use Reason::*;
    let mut searcher = BranchAndBound::new(brief, catalog, filter, cancel);
    let mut chosen: Vec<(Reason, Solved)> = Vec::new();
    let further = [AnotherProfile; MOST_PICKS - 1];
    for why in [Recommended, LeastShaftLoad, Smallest, Lightest, MostReserve].into_iter().chain(further) {
        let others: Vec<&Solved> = chosen.iter().map(|(_, solved)| solved).collect();
        // It must earn its own reason, and leave the earlier ones true. A belt that is not on sale yet is a last resort.
        let is_worthwhile = |drive: &Found| {
            chosen.iter().all(|(theirs, other)| {
                drive.listing != Listing::Announced
                    && why.holds(drive, &other.found, WORTHWHILE)
                    && theirs.holds(&other.found, drive, 0.0)
            })
        };
        match searcher.best(why, &others, is_worthwhile) {
            Some(solved) => chosen.push((why, solved)),
            None if why == Recommended => {
                return Err(why_none(project, &searcher, brief, catalog, filter, cancel));
            }
            None if why == AnotherProfile => break,
            None => {}
        }
        if chosen.len() == MOST_PICKS {
            break;
        }
    }
    let pick = |(why, solved): (Reason, Solved)| {
        let (choice, mut adopting) = (brief.choice(&solved.design, &solved.found.product), project.clone());
        adopting.adopt(choice.clone());
        Pick {
            why,
            also_as: searcher.other_grades(&solved),
            choice,
            design: adopting.design(),
            found: solved.found,
        }
    };
    Ok(chosen.into_iter().map(pick).collect())
}

fn why_none(
    project: &Project,
    searcher: &BranchAndBound,
    brief: &Brief,
    catalog: &Catalog,
    filter: &Filter,
    cancel: &AtomicBool,
) -> NoDrive {
    if *filter != Filter::default() {
        return picks(project, brief, catalog, &Filter::default(), cancel).err().unwrap_or(NoDrive::Filtered);
    }
    let compared = matches!(brief.plan, Plan::Pair | Plan::Axis)
        .then(|| search(&Project::of(&brief.job), catalog, cancel));
    compared
        .and_then(|compared| compared.miss)
        .map(Box::new)
        .map_or_else(|| searcher.obstacle(), NoDrive::Miss)
}
