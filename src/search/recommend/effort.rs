//! How long the search goes on among more than two wheels, where no bound foresees every warning and every lack of room.
//!
//! Effort is counted in runs of the solver and not in time, so that the result does not depend on the computer.

use rustc_hash::FxHashMap;

use super::brief::{Brief, Plan};

/// For the first drive, and for each further one.
const MOST_RUNS: [usize; 2] = [12_000, 2_000];
/// The same on each route that the router proposes. A route that gives no drive by then is given up.
const ROUTE_RUNS: [usize; 2] = [3_000, 1_000];
/// Once this many times the runs have found nothing, the rest is sampled.
const SAMPLED_FROM: f32 = 1.5;

/// The effort for one drive.
pub struct Effort {
    /// `None` where every sizing may be tried.
    most_runs: Option<usize>,
    /// It stops when the runs are used, even with no drive.
    pub gives_up: bool,
    runs_before: usize,
    /// By branch: how many of its sizings have come up since sampling began.
    met: FxHashMap<usize, u32>,
}

impl Effort {
    pub fn new(brief: &Brief, is_first: bool, runs_before: usize) -> Self {
        let is_limited = matches!(brief.plan, Plan::AddTensioner | Plan::KeepTakeUp);
        let gives_up = brief.too_large_driver_mm.is_some();
        let most_runs = if gives_up { ROUTE_RUNS } else { MOST_RUNS }[usize::from(!is_first)];
        Self { most_runs: is_limited.then_some(most_runs), gives_up, runs_before, met: FxHashMap::default() }
    }

    /// The part of the allowed runs that is used, when the solver has run so often in all.
    pub fn spent(&self, runs: usize) -> f32 {
        self.most_runs.map_or(0.0, |most| (runs - self.runs_before) as f32 / most as f32)
    }

    /// Whether the next sizing of a branch is tried while there is no drive at all. Past the limit, that is its 1st, 8th,
    /// 64th and so on, so that every profile and width is tried with small pulleys and with large ones.
    pub fn tries(&mut self, branch: usize, runs: usize) -> bool {
        if self.spent(runs) < SAMPLED_FROM {
            return true;
        }
        let met = self.met.entry(branch).or_default();
        *met += 1;
        met.is_power_of_two() && met.ilog2().is_multiple_of(3)
    }

    pub fn has_sampled(&self) -> bool {
        self.met.values().any(|&met| met > 1)
    }
}
