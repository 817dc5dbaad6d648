//! The machine, apart from the drives that are chosen for it.
//!
//! A [`Design`](crate::design::Design) is flat: it is what a file holds and what the solver reads. A [`Project`] holds the
//! same inputs by their owners. The [`Machine`] is what the designer is given, and a [`Choice`] is one drive for it. Wheels
//! are named by a [`WheelId`], so nothing has to follow them when their order changes.

mod alternatives;
mod axle;
mod choice;
mod compose;
mod difference;
mod found;
mod machine;
mod route;
mod split;
mod stages;
mod take_up;
#[cfg(test)]
mod tests;
mod wheels;

pub use alternatives::Alternative;
pub use axle::{Details, Place};
pub use choice::Choice;
pub use difference::Difference;
pub use machine::Machine;
pub use route::Waypoint;

use crate::design::{Title, Underlay};

/// One machine, the drive that is being worked on, and the other drives that are kept for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Project {
    pub title: Title,
    /// The frame's drawing.
    pub underlay: Option<Underlay>,
    pub machine: Machine,
    pub choice: Choice,
    pub alternatives: Vec<Alternative>,
}

impl Project {
    /// The machine and its present drive alone.
    pub fn without_alternatives(&self) -> Self {
        let Self { title, machine, choice, .. } = self;
        Self {
            title: title.clone(),
            underlay: self.underlay.clone(),
            machine: machine.clone(),
            choice: choice.clone(),
            alternatives: Vec::new(),
        }
    }
}
