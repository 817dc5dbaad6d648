//! Changes that touch several parts of a design at once, and choose what the designer left open.

mod alternatives;
mod arrangement;
mod belt;
mod edit;
mod motion;
mod take_up;
mod wheels;

pub use alternatives::carry_job;
pub use belt::settle_centres;
pub use edit::{Edit, Editor, Outcome, centre_ends};
pub use take_up::{TakeUpKind, set_take_up, take_up_for};
pub use wheels::{NewWheel, relieve_shaft};
