//! The wheels, and how one of them takes up the belt.

use serde::{Deserialize, Serialize};

use super::{Bearing, Flanges, Hub, is_default, limits};
use crate::catalog::{FlangeMotor, IecMotor, Product};
use crate::geometry::{Point, Side};

/// One wheel of a drive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pulley {
    /// What it does.
    pub role: Role,
    /// Its kind and size.
    pub wheel: Wheel,
    /// The face of the belt that it runs on.
    #[serde(default, skip_serializing_if = "is_default")]
    pub side: Side,
    /// To the right.
    pub x_mm: f64,
    /// Upwards.
    pub y_mm: f64,
    /// Its part of the power, relative to the other drivers' or driven pulleys'. Left out: 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub share: Option<f64>,
    /// Its part of the duty's power in kW, in place of a share. The others share what is left.
    #[serde(default, skip_serializing_if = "is_default")]
    pub power_kw: Option<f64>,
    /// The designer's name for it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The shaft's diameter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bore_mm: Option<f64>,
    /// The shaft has no key, so a taper bush holds by friction alone.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keyless: bool,
    /// The most that its shaft may carry, such as a motor's permitted radial load.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_load_n: Option<f64>,
    /// Its own inertia; on a rotary drive's driven shaft, with all that the shaft turns.
    #[serde(default, skip_serializing_if = "is_default")]
    pub inertia_kg_m2: Option<f64>,
    /// Of several driven pulleys, this one has the brake. With none marked, the smallest is taken.
    #[serde(default, skip_serializing_if = "is_default")]
    pub has_brake: bool,
    /// It cannot be dragged, and takes up the belt only where `take_up` names it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub locked: bool,
    /// The speed that a driven shaft is to turn at, within the target's tolerance. If it is negative, the shaft must turn
    /// against the driver.
    #[serde(default, skip_serializing_if = "is_default")]
    pub wanted_rpm: Option<f64>,
    /// A driver sits on a NEMA general-purpose motor of so many horsepower, which limits how small it may be.
    #[serde(default, skip_serializing_if = "is_default")]
    pub nema_motor_hp: Option<f64>,
    /// A driver sits on this IEC motor, which limits its shaft load.
    #[serde(default, skip_serializing_if = "is_default")]
    pub iec_motor: Option<IecMotor>,
    /// A driver sits on this servo or stepper, which limits its shaft load.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flange_motor: Option<FlangeMotor>,
    /// Those that its shaft runs in: none, one or two.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bearings: Vec<Bearing>,
    /// The width that the belt runs on, between any flanges. With it, the wheel is made to order.
    #[serde(default, skip_serializing_if = "is_default")]
    pub face_mm: Option<f64>,
    /// Left out: as the stock pulley has them, both on a toothed wheel that is made to order, and none on a flat one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flanges: Option<Flanges>,
    /// With it and no `taper_bush`, the wheel is bored for its shaft.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hub: Option<Hub>,
    /// The size of the taper bush that the wheel is to have, such as "1610".
    #[serde(default, skip_serializing_if = "is_default")]
    pub taper_bush: Option<String>,
    /// An idler that a recommendation placed, and that the next one may place anew.
    #[serde(default, skip_serializing_if = "is_default")]
    pub placed: bool,
    /// Its place was worked out or dragged, and not typed. A flip may move it, and so may a pair's next belt.
    #[serde(default, skip_serializing_if = "is_default")]
    pub floating: bool,
}

/// What a wheel does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Role {
    /// It gives power to the belt.
    Driver,
    /// It takes power from the belt.
    Driven,
    /// It only guides the belt.
    Idler,
}

/// A wheel's kind and size.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Wheel {
    /// Its number of teeth.
    Toothed(u32),
    /// Its diameter in mm.
    Flat(f64),
}

/// The way that the driver turns, as the drawing shows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Rotation {
    /// With the clock.
    #[default]
    Clockwise,
    /// Against the clock.
    CounterClockwise,
}

/// How the belt is tensioned. Pulleys count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum TakeUp {
    /// `pulley` slides along a line at `angle_deg` from +x.
    Slide { pulley: usize, angle_deg: f64 },
    /// `pulley` swings about the point (`x_mm`, `y_mm`).
    Pivot { pulley: usize, x_mm: f64, y_mm: f64 },
    /// No wheel moves.
    Fixed,
}

impl Pulley {
    /// A toothed driver inside the belt, at the origin.
    pub fn driver(teeth: u32) -> Self {
        Self::new(Role::Driver, Wheel::Toothed(teeth), Side::Inside, Point::ZERO)
    }

    /// A toothed driven pulley inside the belt, at the origin.
    pub fn driven(teeth: u32) -> Self {
        Self::new(Role::Driven, Wheel::Toothed(teeth), Side::Inside, Point::ZERO)
    }

    /// An idler at the origin.
    pub fn idler(wheel: Wheel, side: Side) -> Self {
        Self::new(Role::Idler, wheel, side, Point::ZERO)
    }

    /// The same wheel at another place.
    #[must_use]
    pub fn at(self, x_mm: f64, y_mm: f64) -> Self {
        Self { x_mm, y_mm, ..self }
    }

    pub(crate) fn new(role: Role, wheel: Wheel, side: Side, at: Point) -> Self {
        Self {
            role,
            wheel,
            side,
            x_mm: at.x,
            y_mm: at.y,
            share: None,
            power_kw: None,
            max_load_n: None,
            inertia_kg_m2: None,
            has_brake: false,
            name: String::new(),
            bore_mm: None,
            keyless: false,
            locked: false,
            wanted_rpm: None,
            nema_motor_hp: None,
            iec_motor: None,
            flange_motor: None,
            bearings: Vec::new(),
            face_mm: None,
            flanges: None,
            hub: None,
            taper_bush: None,
            placed: false,
            floating: false,
        }
    }

    pub(crate) fn position(&self) -> Point {
        Point::new(self.x_mm, self.y_mm)
    }

    /// Puts it at a place that the designer gave, where it stays.
    pub(crate) fn enter_place(&mut self, place: Point) {
        self.move_to(place);
        (self.placed, self.floating) = (false, false);
    }

    /// A share, a brake, a wanted speed or a motor belongs to the role that it was given for.
    pub(crate) fn take_role(&mut self, role: Role) {
        if self.role != role {
            (self.role, self.share, self.power_kw, self.has_brake) = (role, None, None, false);
            (self.wanted_rpm, self.placed) = (None, false);
            self.set_motor(None);
        }
    }

    pub(crate) fn move_to(&mut self, to: Point) {
        let within = |mm: f64| mm.clamp(limits::COORDINATE.min, limits::COORDINATE.max);
        (self.x_mm, self.y_mm) = (within(to.x), within(to.y));
    }
}

impl Wheel {
    /// For the belt's back: no smaller than the maker allows or than a pulley of `teeth`, in steps of 5 mm.
    pub(crate) fn roller(product: &Product, teeth: u32) -> Self {
        let least_mm = product.min_back_idler_mm.max(product.pitch_diameter_mm(teeth));
        Self::Flat(limits::DIAMETER.clamp((least_mm / 5.0).ceil() * 5.0))
    }

    pub(crate) fn teeth(self) -> Option<u32> {
        match self {
            Self::Toothed(teeth) => Some(teeth),
            Self::Flat(_) => None,
        }
    }
}

impl Rotation {
    pub(crate) fn reversed(self) -> Self {
        match self {
            Self::Clockwise => Self::CounterClockwise,
            Self::CounterClockwise => Self::Clockwise,
        }
    }
}

impl Role {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Driver => "Driver",
            Self::Driven => "Driven",
            Self::Idler => "Idler",
        }
    }
}
