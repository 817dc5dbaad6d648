//! The edits that a designer makes to a project. Each also chooses what was left open, such as the belt's length.

mod alternatives;
mod arrangement;
mod belt;
mod edit;
mod flip;
mod motion;
mod outcome;
mod stages;
mod take_up;
#[cfg(test)]
mod tests;
mod wheels;

pub use alternatives::follow_machine;
pub use belt::enter_take_up_place;
pub use edit::{Edit, Editor, centre_ends, sets_guide_aside};
pub use outcome::{LeftDrive, Note, Outcome, Report};
pub use stages::follow_layshaft;
pub use take_up::{TakeUpKind, fitting_spring, set_take_up, take_up_for};
pub use wheels::NewWheel;
