//! The best drive so far for one reason, and what another must be to beat it.

use super::reason::{Reason, WORTHWHILE};
use crate::search::Found;
use crate::search::merit::{Drawbacks, Score};

pub struct Incumbent {
    pub why: Reason,
    /// Drives are judged by their solved shaft load, which their keys only bound.
    is_by_shaft_load: bool,
    /// Those of the first drive offered. No drive has fewer.
    fewest: Drawbacks,
    to_beat: Option<(Drawbacks, Score)>,
    sizing_found: Option<usize>,
}

impl Incumbent {
    /// What is offered for its size or the like may have no more drawbacks than the `first`, and no drive more
    /// warnings.
    pub fn new(why: Reason, first: Option<&Found>, is_rotary: bool) -> Self {
        let is_by_shaft_load = why == Reason::LeastShaftLoad && is_rotary;
        let to_beat = first.map(|first| match why {
            Reason::AnotherProfile => (first.drawbacks.with_one_more_warning(), Score(i32::MIN)),
            _ if is_by_shaft_load => {
                (first.drawbacks, Score::of_amount((1.0 - WORTHWHILE) * first.shaft_load_n))
            }
            _ => (first.drawbacks, Score(i32::MAX)),
        });
        let fewest = first.map_or(Drawbacks::NONE, |first| first.drawbacks);
        Self { why, is_by_shaft_load, fewest, to_beat, sizing_found: None }
    }

    /// Whether a drive that is no better than this could yet win.
    pub fn may_be_beaten_by(&self, drawbacks: Drawbacks, score: Score) -> bool {
        self.to_beat.is_none_or(|best| (drawbacks.max(self.fewest), score) < best)
    }

    /// Whether a drive has no more drawbacks than the first.
    pub fn allows(&self, found: &Found) -> bool {
        found.drawbacks <= self.fewest
    }

    /// Gives whether the drive takes the lead. `key` is what its sizing was queued by.
    pub fn enter(&mut self, sizing: usize, found: &Found, key: Score) -> bool {
        let score = match self.why {
            _ if self.is_by_shaft_load => Score::of_amount(found.shaft_load_n),
            why if why.is_measured() => key,
            _ => found.score,
        };
        let leads = self.to_beat.is_none_or(|best| (found.drawbacks, score) < best);
        if leads {
            (self.to_beat, self.sizing_found) = (Some((found.drawbacks, score)), Some(sizing));
        }
        leads
    }

    /// The sizing of the best drive so far.
    pub fn sizing_found(&self) -> Option<usize> {
        self.sizing_found
    }
}
