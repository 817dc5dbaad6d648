//! From a design to everything that follows from it. Every formula of the product is in here.
//!
//! [`solve`] lays the belt round the wheels (`layout`), and hands over to `rotary` or `axis`. Either one
//! chooses the parts (`hardware`) and holds its load against them (`factors`, `rating`, `tension`,
//! `forces`). Last come the `checks`.

mod allowance;
mod axis;
mod belt_power;
pub mod bounds;
mod checks;
mod code;
mod drive;
mod factors;
mod finding;
mod forces;
mod hardware;
mod layout;
mod load;
mod machining;
mod measuring;
mod parts;
mod rating;
mod rotary;
mod slip;
mod slot;
mod solution;
mod stroke;
mod tension;
#[cfg(test)]
mod tests;
mod topic;
mod working;

pub use belt_power::{Basis, OperatingPoint, belt_power};
pub use checks::missed_targets;
pub use code::Code;
pub use drive::{AxisResult, Drive, Motion};
pub use factors::{Governs, base_factor};
pub use finding::{Finding, Severity};
pub use forces::{SpanResult, Strand, direction_deg};
pub use layout::{Placement, circles, rough_length};
pub use machining::{Balancing, machining};
pub use measuring::{Advice, TENSION_BAND, measured};
pub use slot::belts_in_slot;
pub use solution::{Solution, Trial, Verdict, solve, solve_placed, try_out};
pub use stroke::{Phase, stretches};
pub use topic::Topic;
pub use working::{Step, Working};
