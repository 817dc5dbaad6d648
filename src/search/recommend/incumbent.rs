//! The best drive so far for one reason, and what another must be to beat it.

use super::reason::{Reason, WORTHWHILE};
use super::trials::Solved;
use crate::search::Found;
use crate::search::merit::{Drawbacks, Score};

/// How good a drive is for one reason, or the best that it could be. Less is better, and the first field decides most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Standing {
    /// What the reason is about, such as the space. For a reason that measures nothing, it is the same for all.
    pub measure: Score,
    pub drawbacks: Drawbacks,
    pub cost: Score,
}

pub struct Incumbent<'a> {
    pub why: Reason,
    /// The first drive that is offered, unless that is the one being sought.
    first: Option<&'a Found>,
    /// What a drive must be besides, beside those that are already offered.
    is_worthwhile: &'a dyn Fn(&Found) -> bool,
    best: Option<(Standing, Solved)>,
}

impl<'a> Incumbent<'a> {
    pub fn new(why: Reason, first: Option<&'a Found>, is_worthwhile: &'a dyn Fn(&Found) -> bool) -> Self {
        Self { why, first, is_worthwhile, best: None }
    }

    /// Whether a drive with these drawbacks may be offered beside the first.
    fn admits(&self, ours: Drawbacks) -> bool {
        let Some(theirs) = self.first.map(|first| first.drawbacks) else { return true };
        let is_sound = ours.risks <= theirs.risks && ours.cautions <= theirs.cautions;
        match self.why {
            Reason::LeastShaftLoad => is_sound && ours.unused_teeth <= theirs.unused_teeth,
            // A belt with a groove of its own is made to be small, and its card shows what that costs.
            Reason::Smallest => is_sound && Drawbacks { own_groove: theirs.own_groove, ..ours } <= theirs,
            Reason::Lightest | Reason::MostReserve => is_sound && ours <= theirs,
            _ => is_sound,
        }
    }

    /// Whether the best drive so far is at least as good as this.
    pub fn matches_or_beats(&self, bound: Standing) -> bool {
        self.best.as_ref().is_some_and(|(best, _)| *best <= bound)
    }

    /// Whether a drive that is no better than this could yet win.
    pub fn may_be_beaten_by(&self, bound: Standing) -> bool {
        let first_load_n =
            self.first.and_then(|first| first.shaft_load_n).filter(|_| self.why == Reason::LeastShaftLoad);
        !self.matches_or_beats(bound)
            && self.admits(bound.drawbacks)
            && first_load_n.is_none_or(|load_n| bound.measure <= Score::of((1.0 - WORTHWHILE) * load_n))
    }

    /// Gives whether the drive takes the lead. `measure` is its sizing's, and holds for any reason but the shaft load.
    pub fn enter(&mut self, solved: Solved, measure: Score) -> bool {
        let load_n = solved.found.shaft_load_n.filter(|_| self.why == Reason::LeastShaftLoad);
        let (drawbacks, cost) = solved.found.merit();
        let standing = Standing { measure: load_n.map_or(measure, Score::of), drawbacks, cost };
        let leads = self.may_be_beaten_by(standing) && (self.is_worthwhile)(&solved.found);
        if leads {
            self.best = Some((standing, solved));
        }
        leads
    }

    pub fn best(&self) -> Option<&Solved> {
        self.best.as_ref().map(|(_, solved)| solved)
    }

    /// Whether the search has a drive to offer, even if this reason finds none.
    pub fn has_an_answer(&self) -> bool {
        self.first.is_some() || self.best.is_some()
    }
}
