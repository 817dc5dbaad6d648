//! What the designer enters, and nothing that follows from it.

mod edit;
pub mod examples;
mod file;
pub mod limits;
#[cfg(test)]
mod tests;
mod validate;

use std::sync::Arc;

pub use edit::pasted_pulleys;
pub use file::{FORMAT, LoadError, read_versioned, write_ron};
use serde::{Deserialize, Serialize};
pub use validate::Problem;

use crate::catalog::{Catalog, OwnProduct, Product};
use crate::geometry::{Point, Side};

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A drive's inputs, as a design file holds them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Design {
    pub(crate) format: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) title: Title,
    pub(crate) belt: Belt,
    pub(crate) duty: Duty,
    #[serde(default)]
    pub(crate) service: Service,
    pub(crate) pulleys: Vec<Pulley>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) rotation: Rotation,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) take_up: Option<TakeUp>,
    /// The take-up's least and greatest travel from the position entered, along its line or arc.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) slot_mm: Option<(f64, f64)>,
    /// The span that the fitter checks the tension on, counted from 1 by the wheel that it leaves.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) measure_on_span: Option<usize>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) target: Target,
    /// A copy of the product, where it is the designer's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) own_product: Option<OwnProduct>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Title {
    #[serde(skip_serializing_if = "is_default")]
    pub project: String,
    #[serde(skip_serializing_if = "is_default")]
    pub drawing: String,
    #[serde(skip_serializing_if = "is_default")]
    pub drive: String,
    #[serde(skip_serializing_if = "is_default")]
    pub calculation: String,
    #[serde(skip_serializing_if = "is_default")]
    pub sender: String,
    #[serde(skip_serializing_if = "is_default")]
    pub recipient: String,
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Belt {
    pub product: String,
    /// Left out: standard widths are tried upwards until one passes or none is left.
    #[serde(default, skip_serializing_if = "is_default")]
    pub width_mm: Option<f64>,
    /// Left out: the listed length nearest the path.
    #[serde(default, skip_serializing_if = "is_default")]
    pub teeth: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub entered_rating: Option<EnteredRating>,
}

/// P_N from a data sheet, with the operating point that it was typed for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EnteredRating {
    pub power_kw: f64,
    pub width_mm: f64,
    pub product: String,
    pub teeth: u32,
    pub speed_rpm: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Duty {
    Rotary(Rotary),
    Linear(Linear),
}

/// At the driver. One of power and torque is given.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rotary {
    #[serde(default, skip_serializing_if = "is_default")]
    pub power_kw: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub torque_nm: Option<f64>,
    pub speed_rpm: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Linear {
    #[serde(default, skip_serializing_if = "is_default")]
    pub mass_kg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub acceleration_m_s2: Option<f64>,
    /// Left out: as the acceleration.
    #[serde(default, skip_serializing_if = "is_default")]
    pub deceleration_m_s2: Option<f64>,
    pub speed_m_s: f64,
    #[serde(default)]
    pub friction: f64,
    #[serde(default)]
    pub incline_deg: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub travel_mm: Option<f64>,
    #[serde(default)]
    pub switching_allowance: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub measuring_span_mm: Option<f64>,
    /// The motor's. With a mass as well, the greater force governs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub torque_nm: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub carriage_mm: Option<f64>,
    /// The teeth that each clamping plate holds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub clamp_teeth: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Service {
    pub load: Load,
    pub prime_mover: PrimeMover,
    pub hours_per_day: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub occasional: bool,
    /// Adds the 0.2 for 16 to 24 hours a day that c0 already counts.
    #[serde(skip_serializing_if = "is_default")]
    pub long_hours_allowance: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub starting_torque_nm: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub braking_torque_nm: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub brake_on_driven: bool,
    /// Takes the place of everything above.
    #[serde(skip_serializing_if = "is_default")]
    pub c2: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub ambient_c: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub oil: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub antistatic: bool,
}

impl Default for Service {
    fn default() -> Self {
        Self {
            load: Load::Medium,
            prime_mover: PrimeMover::Uniform,
            hours_per_day: 8.0,
            occasional: false,
            long_hours_allowance: false,
            starting_torque_nm: None,
            braking_torque_nm: None,
            brake_on_driven: false,
            c2: None,
            ambient_c: None,
            oil: false,
            antistatic: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Load {
    Light,
    Medium,
    Heavy,
    VeryHeavy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PrimeMover {
    Uniform,
    Irregular,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pulley {
    pub role: Role,
    pub wheel: Wheel,
    #[serde(default, skip_serializing_if = "is_default")]
    pub side: Side,
    pub x_mm: f64,
    pub y_mm: f64,
    /// A driven pulley's part of the power, relative to the others'. Left out: 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub share: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The shaft's diameter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bore_mm: Option<f64>,
    /// The shaft has no key, so a taper bush holds by friction alone.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keyless: bool,
    /// It cannot be dragged, and takes up the belt only where `take_up` names it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub locked: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Driver,
    Driven,
    Idler,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Wheel {
    Toothed(u32),
    /// Its diameter in mm.
    Flat(f64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rotation {
    #[default]
    Clockwise,
    CounterClockwise,
}

/// Pulleys count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum TakeUp {
    Slide { pulley: usize, angle_deg: f64 },
    Pivot { pulley: usize, x_mm: f64, y_mm: f64 },
    Fixed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Target {
    /// Of the first driven pulley.
    #[serde(skip_serializing_if = "is_default")]
    pub speed_rpm: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub tolerance_pct: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub centre_mm: Option<(f64, f64)>,
    /// Pitch diameter.
    #[serde(skip_serializing_if = "is_default")]
    pub max_diameter_mm: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_width_mm: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_shaft_load_n: Option<f64>,
}

impl Target {
    pub const DEFAULT_TOLERANCE_PCT: f64 = 2.0;

    pub fn tolerance(&self) -> f64 {
        self.tolerance_pct.unwrap_or(Self::DEFAULT_TOLERANCE_PCT)
    }

    pub fn takes_speed(&self, rpm: f64) -> bool {
        self.speed_rpm.is_none_or(|wanted| 100.0 * (rpm / wanted - 1.0).abs() <= self.tolerance() + 1e-9)
    }

    pub fn takes_centres(&self, centre_mm: f64) -> bool {
        self.centre_mm.is_none_or(|(least, most)| (least - 1e-6..=most + 1e-6).contains(&centre_mm))
    }

    pub fn takes_diameter(&self, diameter_mm: f64) -> bool {
        self.max_diameter_mm.is_none_or(|most| diameter_mm <= most + 1e-9)
    }

    pub fn takes_width(&self, width_mm: f64) -> bool {
        self.max_width_mm.is_none_or(|most| width_mm <= most + 1e-9)
    }
}

impl Design {
    /// The design's own copy of its product if it has one, else the catalogue's.
    pub(crate) fn product(&self, catalog: &Catalog) -> Result<Arc<Product>, Problem> {
        let id = self.belt.product.trim();
        if let Some(own) = &self.own_product {
            // A copy that the belt does not name must be sound too, since it is saved again.
            let problem = |all: Vec<String>| Problem::new("own_product", format!("own_product: {}", all[0]));
            let product = own.resolve(catalog).map_err(problem)?;
            if product.id == id.to_lowercase() {
                return Ok(Arc::new(product));
            }
        }
        catalog.product(id).cloned().ok_or_else(|| {
            let (shown, nearest) =
                (id.chars().take(60).collect::<String>(), catalog.nearest_ids(id).join(", "));
            Problem::new("product", format!("there is no product “{shown}”; the nearest ids are {nearest}"))
        })
    }

    pub(crate) fn first(&self, role: Role) -> Option<usize> {
        self.pulleys.iter().position(|pulley| pulley.role == role)
    }

    pub(crate) fn driver(&self) -> usize {
        self.first(Role::Driver).unwrap_or(0)
    }

    /// The first driven pulley; a linear drive may have only idlers to return its belt.
    pub(crate) fn driven(&self) -> usize {
        self.first(Role::Driven).or(self.first(Role::Idler)).unwrap_or(0)
    }

    pub(crate) fn has_several_driven(&self) -> bool {
        self.pulleys.iter().filter(|pulley| pulley.role == Role::Driven).count() > 1
    }

    /// The wheel that takes up the belt, counted from 0.
    pub(crate) fn moving_wheel(&self) -> Option<usize> {
        match self.take_up {
            Some(TakeUp::Slide { pulley, .. } | TakeUp::Pivot { pulley, .. }) => pulley.checked_sub(1),
            Some(TakeUp::Fixed) => None,
            None => {
                let idler =
                    self.pulleys.iter().position(|pulley| pulley.role == Role::Idler && !pulley.locked);
                idler.or(self.pulleys.iter().rposition(|pulley| !pulley.locked))
            }
        }
    }

    /// Whether a wheel passes power to or from the belt. A linear drive's load is its carriage.
    pub(crate) fn is_loaded(&self, wheel: usize) -> bool {
        let role = self.pulleys[wheel].role;
        role == Role::Driver || (role == Role::Driven && self.linear().is_none())
    }

    /// "pulley 2" or "idler 3", as findings and reports name it.
    pub(crate) fn wheel_name(&self, wheel: usize) -> String {
        let is_idler = self.pulleys.get(wheel).is_some_and(|pulley| pulley.role == Role::Idler);
        format!("{} {}", if is_idler { "idler" } else { "pulley" }, wheel + 1)
    }

    /// "span 2–3": the wheels at its ends.
    pub(crate) fn span_name(&self, span: usize) -> String {
        format!("span {}–{}", span + 1, (span + 1) % self.pulleys.len() + 1)
    }

    pub(crate) fn linear(&self) -> Option<&Linear> {
        match &self.duty {
            Duty::Linear(linear) => Some(linear),
            Duty::Rotary(_) => None,
        }
    }
}

impl Pulley {
    pub fn new(role: Role, wheel: Wheel, side: Side, at: Point) -> Self {
        Self {
            role,
            wheel,
            side,
            x_mm: at.x,
            y_mm: at.y,
            share: None,
            name: String::new(),
            bore_mm: None,
            keyless: false,
            locked: false,
        }
    }

    pub fn position(&self) -> Point {
        Point::new(self.x_mm, self.y_mm)
    }

    pub fn move_to(&mut self, to: Point) {
        let within = |mm: f64| mm.clamp(limits::COORDINATE.min, limits::COORDINATE.max);
        (self.x_mm, self.y_mm) = (within(to.x), within(to.y));
    }
}

impl Wheel {
    pub fn teeth(self) -> Option<u32> {
        match self {
            Self::Toothed(teeth) => Some(teeth),
            Self::Flat(_) => None,
        }
    }
}

impl Role {
    pub fn words(self) -> &'static str {
        match self {
            Self::Driver => "Driver",
            Self::Driven => "Driven",
            Self::Idler => "Idler",
        }
    }
}

impl Load {
    pub const ALL: [Self; 4] = [Self::Light, Self::Medium, Self::Heavy, Self::VeryHeavy];

    pub fn words(self) -> &'static str {
        match self {
            Self::Light => "Light",
            Self::Medium => "Medium",
            Self::Heavy => "Heavy",
            Self::VeryHeavy => "Very heavy",
        }
    }

    /// The machines that the manuals put in this class.
    pub fn machines(self) -> &'static str {
        match self {
            Self::Light => "instruments, cameras, office machines, light conveyors",
            Self::Medium => "textile, printing, packaging and food machines, mixers, medium conveyors",
            Self::Heavy => "machine tools, woodworking machines, eccentrics, heavy conveyors",
            Self::VeryHeavy => "mills, calenders, extruders, hoists, piston pumps and compressors",
        }
    }
}

impl PrimeMover {
    pub fn words(self) -> &'static str {
        match self {
            Self::Uniform => "Uniform",
            Self::Irregular => "Irregular",
        }
    }

    pub fn machines(self) -> &'static str {
        match self {
            Self::Uniform => "electric motor, fast turbine, engine with many cylinders",
            Self::Irregular => "hydraulic motor, slow turbine, engine with few cylinders",
        }
    }
}
