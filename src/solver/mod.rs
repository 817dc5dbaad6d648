//! From a design to everything that follows from it. Every formula of the product is in here.
//!
//! [`solve`] goes through these steps, each a folder:
//!
//! 1. `layout`: the belt's path, its length, and the take-up's travel.
//! 2. `loads`: the speed, power and force at each wheel, and the load cases.
//! 3. `hardware`: the pulleys and bushes.
//! 4. `rating`: what the belt carries, and the service factor.
//! 5. `tension`: the belt's tension, and the shaft loads, frequency and stiffness that follow from it.
//! 6. `shafts`: what those loads do to a motor and to bearings.
//! 7. `checks`: each result against its limit. They give `findings`.
//!
//! `rotary` and `axis` put steps 2 to 5 together into a `drive`. Each step records its formulas in the `working`. For a
//! design with two belts, `stages` solves each belt in this way.

mod axis;
pub mod bounds;
mod checks;
mod clearance;
mod drive;
mod findings;
mod hardware;
mod layout;
mod loads;
mod rating;
mod rotary;
mod rounding;
mod shafts;
mod solution;
mod stages;
mod tension;
#[cfg(test)]
mod tests;
mod working;

pub use axis::carriage::FreeLength;
pub use axis::motor::Motor;
pub use axis::stroke::{Phase, stretches};
pub use checks::{HOIST_OVER_DEG, missed_targets};
pub use clearance::{Clearance, DrivePart};
pub use drive::{AxisResult, Drive, Motion};
pub use findings::code::Code;
pub use findings::severity::Severity;
pub use findings::{BearingMisfit, Excess, Finding, MotorNeed, PeakOverload, Shortfall, TensionFinding};
pub use hardware::blank::{Blank, Bore, TAPER_DEG};
pub use hardware::envelope::{Drum, Envelope};
pub use hardware::fault::PartFault;
pub use hardware::machining::{Balancing, machining};
pub use hardware::parts::Origin;
pub use layout::cut::Plates;
pub use layout::slot::belts_in_slot;
pub use layout::{Placement, circles, pitch_radius_mm, rough_length, sketch, trace};
pub use loads::cases::{Case, CaseKind, Cause, Event, Sharing, Strand, Way};
pub use rating::RatedDuty;
pub use rating::belt_power::{Basis, OperatingPoint, belt_power};
pub use rating::factors::{Governs, base_factor};
pub use shafts::bearings::{BearingLoad, USUAL_LIFE_H};
pub use shafts::idler::IdlerBearings;
pub use shafts::motor::MotorLoad;
pub use solution::{Solution, Trial, Verdict, solve, solve_placed, try_out};
pub use stages::{SolvedStage, StageFinding, Stages, loaded_stages};
pub use tension::SetBy;
pub use tension::band::{Band, Extreme, When};
pub use tension::fit::{FitTension, USUAL_CENTRE_TOLERANCE_MM};
pub use tension::forces::direction_deg;
pub use tension::measuring::{Advice, BeltAge, allowed_deviation, measured};
pub use tension::push::{Push, TakeUpForce};
pub use tension::spring::SpringLoad;
pub use tension::stiffness::Stiffness;
pub use tension::warming::Settable;
pub use working::topic::Topic;
pub use working::{Step, Working};
