//! Each pulley is rated for what it carries: for each distinct power among the loaded pulleys, those that
//! carry that much or more form a group, and the smallest of the group must carry that power.

use super::train::Train;
use crate::design::{Design, Role};

/// Shares this near each other are one share.
const SAME_SHARE: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub(in crate::solver) struct Group {
    /// The part of the duty's power that it must carry.
    pub part: f64,
    /// The pulley whose size and speed are looked up.
    pub pulley: usize,
    /// The least share of a member. `None`: `pulley` is the only one.
    from_share: Option<f64>,
}

impl Group {
    pub fn all<'a>(design: &'a Design, train: &'a Train) -> impl Iterator<Item = Self> + Clone + 'a {
        let share = |wheel: usize| train.links[wheel].share;
        let is_first_with_its_share = move |&wheel: &usize| {
            let mut earlier = toothed(design).take_while(|&other| other < wheel);
            share(wheel) > 0.0 && earlier.all(|other| (share(other) - share(wheel)).abs() > SAME_SHARE)
        };
        let by_share = toothed(design).filter(is_first_with_its_share).map(move |wheel| {
            let group =
                Self { part: share(wheel), pulley: wheel, from_share: Some(share(wheel) - SAME_SHARE) };
            Self { pulley: smallest(train, group.members(design, train)).unwrap_or(wheel), ..group }
        });
        by_share.chain(Self::for_the_tightest_span(design, train))
    }

    /// One pulley by itself, rated for all that it can carry.
    pub fn alone(pulley: usize) -> Self {
        Self { part: 1.0, pulley, from_share: None }
    }

    /// Drivers that stand side by side add their pulls, so that one span may carry more than any pulley. The
    /// belt is then taken to be no stronger than it is on the largest pulley. This rule is our own.
    fn for_the_tightest_span(design: &Design, train: &Train) -> Option<Self> {
        if !design.has_several(Role::Driver) {
            return None;
        }
        let part = train.greatest_step(design);
        let largest =
            toothed(design).max_by(|&a, &b| train.links[a].ratio.total_cmp(&train.links[b].ratio))?;
        let exceeds_all = toothed(design).all(|wheel| part > train.links[wheel].share + SAME_SHARE);
        exceeds_all.then_some(Self { part, pulley: largest, from_share: None })
    }

    /// The same power, looked up for the smallest loaded pulley of all.
    pub fn on_smallest_of_all(self, design: &Design, train: &Train) -> Self {
        Self { pulley: smallest(train, toothed(design)).unwrap_or(self.pulley), ..self }
    }

    pub fn members<'a>(self, design: &'a Design, train: &'a Train) -> impl Iterator<Item = usize> + 'a {
        toothed(design).filter(move |&wheel| {
            self.from_share.map_or(wheel == self.pulley, |least| train.links[wheel].share >= least)
        })
    }

    /// i of the member that is driven fastest, against the slowest driver.
    pub fn least_ratio(self, design: &Design, train: &Train) -> f64 {
        let ratio = |wheel: usize| train.links[wheel].ratio;
        let slowest_driver = design.with_role(Role::Driver).map(ratio).fold(0.0, f64::max);
        let driven = self.members(design, train).filter(|&wheel| design.pulleys[wheel].role == Role::Driven);
        driven.map(|wheel| ratio(wheel) / slowest_driver).reduce(f64::min).unwrap_or(1.0)
    }

    /// Its pulley's speed over the fastest driven one's where that pulley drives, and else 1.
    pub fn speed_down_ratio(self, design: &Design, train: &Train) -> f64 {
        let driven = design.with_role(Role::Driven).filter(|&wheel| design.is_loaded(wheel));
        let least =
            driven.map(|wheel| train.links[wheel].ratio / train.links[self.pulley].ratio).reduce(f64::min);
        least.filter(|_| design.pulleys[self.pulley].role == Role::Driver).unwrap_or(1.0).max(1.0)
    }
}

fn toothed(design: &Design) -> impl Iterator<Item = usize> + Clone {
    design.loaded().filter(|&wheel| design.pulleys[wheel].wheel.teeth().is_some())
}

fn smallest(train: &Train, wheels: impl Iterator<Item = usize>) -> Option<usize> {
    wheels.min_by(|&a, &b| train.links[a].ratio.total_cmp(&train.links[b].ratio))
}
