//! The range of every input, for files and fields alike. All lie well beyond real use.

use crate::units::Quantity::{self, *};

pub const MAX_WHEELS: usize = 32;
pub const MAX_FURTHER_DUTIES: usize = 16;
pub const MAX_ALTERNATIVES: usize = 6;
pub const MAX_BEARINGS: usize = 2;
pub const MAX_OBSTACLES: usize = 200;
/// Two bearings that are nearer than this are in one place.
pub const LEAST_BEARING_GAP_MM: f64 = 1.0;
pub const MAX_TEXT_CHARS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    pub quantity: Quantity,
    pub min: f64,
    pub max: f64,
}

impl Limit {
    pub const fn new(quantity: Quantity, min: f64, max: f64) -> Self {
        Self { quantity, min, max }
    }

    pub fn holds(self, value: f64) -> bool {
        (self.min..=self.max).contains(&value)
    }

    pub fn clamp(self, value: f64) -> f64 {
        value.clamp(self.min, self.max)
    }
}

pub const POWER: Limit = Limit::new(Power, 1e-6, 1e5);
pub const HORSEPOWER: Limit = Limit::new(Number, 0.01, 10_000.0);
pub const TORQUE: Limit = Limit::new(Torque, 1e-4, 1e7);
pub const RPM: Limit = Limit::new(Rpm, 1e-3, 1e6);
pub const FORCE: Limit = Limit::new(Force, 0.01, 1e8);
pub const WIDTH: Limit = Limit::new(Length, 0.5, 2000.0);
pub const BELT_TEETH: Limit = Limit::new(Count, 1.0, 100_000.0);
pub const PULLEY_TEETH: Limit = Limit::new(Count, 4.0, 2000.0);
pub const DIAMETER: Limit = Limit::new(Length, 1.0, 20_000.0);
pub const COORDINATE: Limit = Limit::new(Length, -2e6, 2e6);
pub const DISTANCE: Limit = Limit::new(Length, 0.0, 2e6);
pub const SPAN: Limit = Limit::new(Length, 1.0, 2e6);
pub const ANGLE: Limit = Limit::new(Angle, -360.0, 360.0);
pub const SHARE: Limit = Limit::new(Number, 1e-3, 1e6);
pub const HOURS: Limit = Limit::new(Hours, 0.0, 24.0);
pub const SERVICE_FACTOR: Limit = Limit::new(Number, 1.0, 100.0);
pub const ALLOWANCE: Limit = Limit::new(Number, 0.0, 10.0);
pub const TEMPERATURE: Limit = Limit::new(Temperature, -273.0, 1000.0);
pub const TOLERANCE: Limit = Limit::new(Percent, 0.0, 1000.0);
pub const MASS: Limit = Limit::new(Mass, 1e-3, 1e6);
pub const ACCELERATION: Limit = Limit::new(Acceleration, 1e-3, 1e4);
pub const VELOCITY: Limit = Limit::new(Velocity, 1e-4, 1000.0);
pub const FRICTION: Limit = Limit::new(Number, 0.0, 5.0);
pub const INCLINE: Limit = Limit::new(Angle, -90.0, 90.0);
pub const CLAMP_TEETH: Limit = Limit::new(Count, 1.0, 1000.0);
pub const PROCESS_FORCE: Limit = Limit::new(Force, 0.0, 1e8);
pub const DWELL: Limit = Limit::new(Seconds, 0.0, 1e6);
pub const GEAR_RATIO: Limit = Limit::new(Number, 0.01, 10_000.0);
pub const INERTIA: Limit = Limit::new(Inertia, 1e-9, 1e6);
pub const EA: Limit = Limit::new(Force, 100.0, 1e10);
pub const GIVE: Limit = Limit::new(Give, 1e-4, 1e4);
pub const FREQUENCY: Limit = Limit::new(Frequency, 0.01, 1e6);
pub const EFFICIENCY: Limit = Limit::new(Number, 0.01, 1.0);
pub const TIME_SHARE: Limit = Limit::new(Percent, 0.0, 100.0);
pub const LIFE: Limit = Limit::new(Hours, 1.0, 1e7);
pub const ALONG_SHAFT: Limit = Limit::new(Length, -20_000.0, 20_000.0);
pub const DAYS: Limit = Limit::new(Count, 1.0, 366.0);
pub const ENERGY: Limit = Limit::new(Number, 1.0, 1e9);
pub const V_PULLEY: Limit = Limit::new(Length, 20.0, 20_000.0);
pub const TEMPERATURE_RISE: Limit = Limit::new(TemperatureRise, -500.0, 500.0);
pub const EXPANSION: Limit = Limit::new(Number, -20.0, 500.0);
pub const CENTRE_TOLERANCE: Limit = Limit::new(Give, 0.0, 100.0);
pub const HUB_LENGTH: Limit = Limit::new(Length, 0.0, 2000.0);
pub const SET_SCREWS: Limit = Limit::new(Count, 0.0, 2.0);
pub const CLEARANCE: Limit = Limit::new(Give, 0.0, 2.0);
pub const FOOTPRINT: Limit = Limit::new(Length, 0.01, 4e6);
