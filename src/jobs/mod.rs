//! The jobs that people come with, each turned into a design.
//!
//! A design needs a belt and pulleys before any is chosen. Those that stand in here shape no recommendation,
//! which puts its own in their place.

mod axis;
mod existing;
mod machines;
mod order;
mod replacement;
mod shafts;
#[cfg(test)]
mod tests;

pub use axis::AxisJob;
pub use existing::{Capacity, ExistingDrive, USUAL_SPEEDS_RPM};
pub use machines::DrivenMachine;
pub use replacement::{FLOW_TOLERANCE_PCT, OldWheels, Outcome, Replacement};
pub use shafts::{DrivenShaft, Motor, PairJob, Room, ShaftsJob, near};

use crate::design::{DesignBuilder, LoadClass, PrimeMover, Service, Title};

/// What every job states of its service.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conditions {
    /// The machine's, for the title block.
    pub name: &'static str,
    pub load: LoadClass,
    pub prime_mover: PrimeMover,
    pub hours_per_day: f64,
}

impl Conditions {
    fn given_to(self, builder: DesignBuilder) -> DesignBuilder {
        let Self { name, load, prime_mover, hours_per_day } = self;
        builder
            .service(Service { load, prime_mover, hours_per_day, ..Service::default() })
            .title(Title { drive: name.into(), ..Title::default() })
    }
}
