//! What the designer enters, and nothing that follows from it.

mod bearing;
mod builder;
mod duty;
pub mod examples;
mod file;
mod footprint;
mod inputs;
pub mod limits;
mod locate;
mod make;
mod motor;
mod paste;
mod problem;
mod pulley;
mod service;
mod stages;
mod take_up;
mod target;
#[cfg(test)]
mod tests;
mod underlay;
mod validate;
mod version;
mod warming;

pub use bearing::Bearing;
pub use builder::DesignBuilder;
pub use duty::{Arrangement, Duty, DutyKind, FurtherDuty, Linear, Rotary, Suitability, TensionChoice};
pub use file::{FORMAT, LoadError, read_versioned, write_ron};
pub use footprint::{Barrier, Footprint, USUAL_CLEARANCE_MM};
pub use inputs::{Alternative, Belt, Design, EnteredRating, Title};
pub use make::{Flanges, Hub, Make};
pub use motor::{Start, StatedMotor};
pub use paste::{PastedWheel, pasted_pulleys};
pub use problem::Problem;
pub use pulley::{Pulley, Role, Rotation, TakeUp, Wheel};
pub use service::{LoadClass, PrimeMover, Service};
pub use stages::{NextStage, SAME_AXIS_MM, Stage};
pub use target::Target;
pub use underlay::{Stroke, Underlay, Vertex};
pub use warming::{Frame, ROOM_TEMPERATURE_C, Warming};

/// Such a value is left out of a file.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
