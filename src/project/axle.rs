//! What a wheel turns on: a shaft of the machine, or the axle of an idler.

use crate::design::{Bearing, Pulley, Role, StatedMotor, Wheel, limits};
use crate::geometry::{Point, Side};

/// Names one wheel of a project, whatever its number in the belt's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WheelId(pub(super) usize);

/// Where an axle is entered, and who decided that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// The designer typed it.
    Typed(Point),
    /// It was worked out or dragged. A flip may move it, and so may a pair's next belt.
    Free(Point),
    /// A recommendation put an idler here, and the next one may replace that idler.
    Proposed(Point),
}

/// All about a wheel but its size, which is chosen with the belt.
#[derive(Clone, Debug, PartialEq)]
pub struct Axle {
    pub id: WheelId,
    pub role: Role,
    /// The belt's face that it runs on. Shafts on the same face turn the same way.
    pub side: Side,
    pub place: Place,
    pub details: Details,
}

/// What the designer may say of an axle. [`Pulley`] describes each field.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Details {
    pub name: String,
    pub share: Option<f64>,
    pub power_kw: Option<f64>,
    pub bore_mm: Option<f64>,
    pub keyless: bool,
    pub max_load_n: Option<f64>,
    pub inertia_kg_m2: Option<f64>,
    pub has_brake: bool,
    pub locked: bool,
    pub wanted_rpm: Option<f64>,
    pub motor: Option<StatedMotor>,
    pub bearings: Vec<Bearing>,
}

impl Place {
    pub(super) fn of(pulley: &Pulley) -> Self {
        match (pulley.placed, pulley.floating) {
            (true, _) => Self::Proposed(pulley.position()),
            (false, true) => Self::Free(pulley.position()),
            (false, false) => Self::Typed(pulley.position()),
        }
    }

    pub fn point(self) -> Point {
        let (Self::Typed(point) | Self::Free(point) | Self::Proposed(point)) = self;
        point
    }

    /// The same kind of place at another point, within the limits of a coordinate.
    pub fn at(self, point: Point) -> Self {
        let point = Point::new(limits::COORDINATE.clamp(point.x), limits::COORDINATE.clamp(point.y));
        match self {
            Self::Typed(_) => Self::Typed(point),
            Self::Free(_) => Self::Free(point),
            Self::Proposed(_) => Self::Proposed(point),
        }
    }

    pub(super) fn enter_in(self, pulley: &mut Pulley) {
        (pulley.x_mm, pulley.y_mm) = self.point().into();
        (pulley.floating, pulley.placed) = (matches!(self, Self::Free(_)), matches!(self, Self::Proposed(_)));
    }
}

impl Details {
    pub fn of(pulley: &Pulley) -> Self {
        let &Pulley {
            share, power_kw, bore_mm, keyless, max_load_n, inertia_kg_m2, has_brake, locked, ..
        } = pulley;
        Self {
            name: pulley.name.clone(),
            share,
            power_kw,
            bore_mm,
            keyless,
            max_load_n,
            inertia_kg_m2,
            has_brake,
            locked,
            wanted_rpm: pulley.wanted_rpm,
            motor: pulley.motor(),
            bearings: pulley.bearings.clone(),
        }
    }
}

impl Axle {
    pub(super) fn of(id: WheelId, pulley: &Pulley) -> Self {
        Self {
            id,
            role: pulley.role,
            side: pulley.side,
            place: Place::of(pulley),
            details: Details::of(pulley),
        }
    }

    /// The axle with a wheel on it, as a design lists it.
    pub(super) fn with_wheel(&self, wheel: Wheel) -> Pulley {
        let Details {
            name,
            share,
            power_kw,
            bore_mm,
            keyless,
            max_load_n,
            inertia_kg_m2,
            has_brake,
            locked,
            wanted_rpm,
            motor,
            bearings,
        } = self.details.clone();
        let mut pulley = Pulley {
            name,
            share,
            power_kw,
            bore_mm,
            keyless,
            max_load_n,
            inertia_kg_m2,
            has_brake,
            locked,
            wanted_rpm,
            bearings,
            ..Pulley::new(self.role, wheel, self.side, Point::ZERO)
        };
        pulley.set_motor(motor);
        self.place.enter_in(&mut pulley);
        pulley
    }

    /// A proposed idler becomes the designer's own once they change anything about it.
    pub(super) fn claim(&mut self) {
        if let Place::Proposed(point) = self.place {
            self.place = Place::Typed(point);
        }
    }
}
