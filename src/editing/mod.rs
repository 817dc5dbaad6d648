//! Changes that touch several parts of a design at once, and choose what the designer left open.

mod alternatives;
mod arrangement;
mod belt;
mod edit;
mod flip;
mod handover;
mod motion;
mod outcome;
mod take_up;
mod wheels;

pub use alternatives::carry_job;
pub use belt::settle_centres;
pub use edit::{Edit, Editor, centre_ends};
pub use outcome::{LeftDrive, Outcome};
pub use take_up::{TakeUpKind, set_take_up, take_up_for};
pub use wheels::NewWheel;
