//! From a design to everything that follows from it. Every formula of the product is in here.
//!
//! [`solve`] lays the belt round the wheels (`layout`), and hands over to `rotary` or `axis`. Either one
//! chooses the parts (`hardware`) and holds its loads against them (`rating`, `cases`, `tension`,
//! `forces`). Last come the `checks`.

mod allowance;
mod axis;
mod belt_power;
pub mod bounds;
mod carriage;
mod cases;
mod checks;
mod clamps;
mod code;
mod drive;
mod envelope;
mod factors;
mod finding;
mod forces;
mod group;
mod hardware;
mod inertia;
mod last_speed;
mod layout;
mod load;
mod machining;
mod measuring;
mod motor;
mod parts;
mod pluck;
mod rating;
mod rotary;
mod severity;
mod slip;
mod slot;
mod solution;
mod stiffness;
mod stroke;
mod tension;
#[cfg(test)]
mod tests;
mod topic;
mod train;
mod working;

pub use belt_power::{Basis, OperatingPoint, belt_power};
pub use cases::{Case, CaseKind, Cause, Event, Sharing, Strand, Way};
pub use checks::{HOIST_OVER_DEG, missed_targets};
pub use clamps::Plates;
pub use code::Code;
pub use drive::{AxisResult, Drive, Motion};
pub use envelope::{Drum, Envelope};
pub use factors::{Governs, base_factor};
pub use finding::{Excess, Finding, MotorNeed, Shortfall};
pub use forces::direction_deg;
pub use layout::{Placement, circles, pitch_radius_mm, rough_length, sketch, trace};
pub use load::torque_nm;
pub use machining::{Balancing, machining};
pub use measuring::{Advice, BeltAge, measured};
pub use motor::Motor;
pub use parts::Origin;
pub use pluck::FreeLength;
pub use rating::{PeakOverload, RatedDuty};
pub use severity::Severity;
pub use slot::belts_in_slot;
pub use solution::{Solution, Trial, Verdict, solve, solve_placed, try_out};
pub use stiffness::Stiffness;
pub use stroke::{Phase, stretches};
pub use tension::SetBy;
pub use topic::Topic;
pub use working::{Step, Working};
