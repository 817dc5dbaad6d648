//! Recommendations with two stages.
//!
//! For each of a few splits of the ratio, each stage is searched for as an ordinary pair of pulleys. The layshaft is then
//! placed where both belts reach it, and the whole drive is solved.

mod job;
mod placing;
mod split;

use std::ops::ControlFlow;
use std::sync::atomic::Ordering;

pub use job::{Ends, StagedJob};
use split::Splitter;

use super::{MOST_PICKS, NoDrive, Pick, Reason, Request, Shortlist};
use crate::search::Filter;
use crate::search::merit::Risks;
use crate::search::threads::share_out;

/// The first stage's ratio, as a multiple of the square root of the whole. The likeliest comes first.
const SPLITS: [f64; 4] = [1.0, 1.3, 0.77, 1.65];
/// Over this ratio two stages are always offered, and from the second on they are where one stage gives no sound drive.
const HIGH_RATIO: f64 = 10.0;
const LEAST_RATIO: f64 = 2.5;

impl Request<'_> {
    /// The best drives with two stages, or why the likeliest split has none.
    pub(super) fn staged_picks(self, job: &StagedJob) -> Result<Vec<Pick>, NoDrive> {
        let filter = &Filter { two_stages: false, ..self.filter.clone() };
        let splitter = Splitter { job, catalog: self.catalog, filter, cancel: self.cancel };
        let (mut picks, mut failure) = (Vec::new(), None);
        let gather = |found| {
            match found {
                Ok(pick) => picks.push(pick),
                Err(why) => _ = failure.get_or_insert(why),
            }
            if self.cancel.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        share_out(&SPLITS, || |part: &f64| splitter.best(job.first_ratio(*part)), gather);
        picks.sort_by_key(|pick: &Pick| pick.found.merit());
        picks.dedup_by(|a, b| a.design == b.design);
        match failure.filter(|_| picks.is_empty()) {
            Some(why) => Err(NoDrive::InStages(Box::new(why))),
            None => Ok(ranked(picks)),
        }
    }

    /// Adds drives with two stages to those with one, where the job calls for that.
    pub(super) fn with_stages_if_needed(self, single: Shortlist, job: &StagedJob) -> Shortlist {
        let best = single.picks.as_ref().ok().and_then(|picks| picks.first());
        let is_high = job.step() > HIGH_RATIO + 1e-9;
        let is_sound = best.is_some_and(|best| best.found.drawbacks.risks == Risks::default());
        if self.filter.belt.is_some() || job.step() < LEAST_RATIO || (is_sound && !is_high) {
            return single;
        }
        let mut picks = match (self.staged_picks(job), best) {
            (Ok(picks), _) => picks,
            (Err(why), None) if is_high => return job.shortlist(Err(why)),
            (Err(_), _) => return single,
        };
        let Some(best) = best else { return job.shortlist(Ok(picks)) };
        let is_safer = picks[0].found.drawbacks.risks < best.found.drawbacks.risks;
        if !is_safer && !is_high {
            return single;
        }
        picks.insert(usize::from(picks[0].found.merit() < best.found.merit()), best.clone());
        job.shortlist(Ok(ranked(picks)))
    }
}

/// Gives each its reason and its cost against the first.
fn ranked(mut picks: Vec<Pick>) -> Vec<Pick> {
    picks.truncate(MOST_PICKS);
    let (first_cost, mut has_stages) = (picks.first().map_or(1.0, |first| first.found.cost), false);
    for (index, pick) in picks.iter_mut().enumerate() {
        pick.found.cost_index = pick.found.cost / first_cost;
        pick.why = match &pick.stages {
            _ if index == 0 => Reason::Recommended,
            None => Reason::OneStage,
            Some(_) if has_stages => Reason::AnotherSplit,
            Some(_) => Reason::TwoStages,
        };
        has_stages |= pick.stages.is_some();
    }
    picks
}
