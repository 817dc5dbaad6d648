//! The conditions that a drive works in.

use serde::{Deserialize, Serialize};

use super::{Start, is_default};

/// The conditions that a drive works in. The default is a medium load from an electric motor, 8 h a day.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Service {
    /// How hard the driven machine is on the belt.
    pub load: LoadClass,
    /// How evenly the driver turns.
    pub prime_mover: PrimeMover,
    /// Running time.
    pub hours_per_day: f64,
    /// Takes 0.2 off the service factor.
    #[serde(skip_serializing_if = "is_default")]
    pub occasional: bool,
    /// Adds the 0.2 for 16 to 24 hours a day that c0 already counts.
    #[serde(skip_serializing_if = "is_default")]
    pub long_hours_allowance: bool,
    /// How a rotary drive's motor starts. It gives an assumed starting torque, unless one is typed.
    #[serde(skip_serializing_if = "is_default")]
    pub start: Option<Start>,
    /// At the driver.
    #[serde(skip_serializing_if = "is_default")]
    pub starting_torque_nm: Option<f64>,
    /// At the shaft that has the brake.
    #[serde(skip_serializing_if = "is_default")]
    pub braking_torque_nm: Option<f64>,
    /// The brake is on the driven shaft, not on the driver.
    #[serde(skip_serializing_if = "is_default")]
    pub brake_on_driven: bool,
    /// The drive also runs backwards.
    #[serde(skip_serializing_if = "is_default")]
    pub reversing: bool,
    /// It starts and stops often.
    #[serde(skip_serializing_if = "is_default")]
    pub frequent_starts: bool,
    /// The service factor, in place of the one that follows from all the above.
    #[serde(skip_serializing_if = "is_default")]
    pub c2: Option<f64>,
    /// The temperature round the belt.
    #[serde(skip_serializing_if = "is_default")]
    pub ambient_c: Option<f64>,
    /// The belt meets oil.
    #[serde(skip_serializing_if = "is_default")]
    pub oil: bool,
    /// The belt must be antistatic.
    #[serde(skip_serializing_if = "is_default")]
    pub antistatic: bool,
}

impl Default for Service {
    fn default() -> Self {
        Self {
            load: LoadClass::Medium,
            prime_mover: PrimeMover::Uniform,
            hours_per_day: 8.0,
            occasional: false,
            long_hours_allowance: false,
            start: None,
            starting_torque_nm: None,
            braking_torque_nm: None,
            brake_on_driven: false,
            reversing: false,
            frequent_starts: false,
            c2: None,
            ambient_c: None,
            oil: false,
            antistatic: false,
        }
    }
}

/// The class of the driven machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum LoadClass {
    /// Instruments, office machines, light conveyors.
    Light,
    /// Textile, printing and packaging machines, mixers.
    Medium,
    /// Machine tools, heavy conveyors.
    Heavy,
    /// Mills, extruders, hoists, piston pumps.
    VeryHeavy,
}

/// What turns the driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PrimeMover {
    /// An electric motor, or an engine with many cylinders.
    Uniform,
    /// A hydraulic motor, or an engine with few cylinders.
    Irregular,
}

impl LoadClass {
    pub(crate) const ALL: [Self; 4] = [Self::Light, Self::Medium, Self::Heavy, Self::VeryHeavy];

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Light => "Light",
            Self::Medium => "Medium",
            Self::Heavy => "Heavy",
            Self::VeryHeavy => "Very heavy",
        }
    }

    /// The machines that the manuals put in this class.
    pub(crate) fn machines(self) -> &'static str {
        match self {
            Self::Light => "instruments, cameras, office machines, light conveyors",
            Self::Medium => "textile, printing, packaging and food machines, mixers, medium conveyors",
            Self::Heavy => "machine tools, woodworking machines, eccentrics, heavy conveyors",
            Self::VeryHeavy => "mills, calenders, extruders, hoists, piston pumps and compressors",
        }
    }
}

impl PrimeMover {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Uniform => "Uniform",
            Self::Irregular => "Irregular",
        }
    }

    pub(crate) fn machines(self) -> &'static str {
        match self {
            Self::Uniform => "electric motor, fast turbine, or piston engine with many cylinders",
            Self::Irregular => "hydraulic motor, slow turbine, or piston engine with few cylinders",
        }
    }
}
