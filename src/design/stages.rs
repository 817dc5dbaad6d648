//! A design with two belts. The first stage's first driven shaft is the layshaft, and carries the second stage's driver.

use serde::{Deserialize, Serialize};

use super::problem::{Flaw, Key, Problem};
use super::{Belt, Design, Pulley, Role, TakeUp, TensionChoice, is_default};
use crate::catalog::OwnProduct;
use crate::geometry::Point;

/// Two points that are no further apart than this are one.
pub const SAME_AXIS_MM: f64 = 0.05;

/// One of the two belts of a design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// From the motor to the layshaft.
    First,
    /// From the layshaft to the output.
    Second,
}

/// The second belt. All else it shares with the first, and its loads follow from those of the first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NextStage {
    pub belt: Belt,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tension: TensionChoice,
    pub pulleys: Vec<Pulley>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub take_up: Option<TakeUp>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub slot_mm: Option<(f64, f64)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub measure_on_span: Option<usize>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub own_product: Option<OwnProduct>,
    /// From the first belt's middle to this one's, positive on the side of the hubs. Left out: as near as the wheels allow.
    #[serde(default, skip_serializing_if = "is_default")]
    pub plane_mm: Option<f64>,
    /// It is read only to be refused by name.
    #[serde(default, skip_serializing)]
    next_stage: Option<Box<NextStage>>,
}

impl Stage {
    pub(crate) const BOTH: [Self; 2] = [Self::First, Self::Second];

    pub(crate) fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::First => "Stage 1",
            Self::Second => "Stage 2",
        }
    }

    /// The wheel on the layshaft, in the design of this stage.
    pub(crate) fn layshaft_in(self, design: &Design) -> usize {
        match self {
            Self::First => design.driven(),
            Self::Second => design.driver(),
        }
    }

    /// The wheel on the input or the output shaft, in the design of this stage.
    pub(crate) fn end_in(self, design: &Design) -> usize {
        self.other().layshaft_in(design)
    }
}

impl NextStage {
    /// The belt, the wheels and the take-up of a design.
    pub fn of(design: &Design) -> Self {
        Self {
            belt: design.belt.clone(),
            tension: design.tension,
            pulleys: design.pulleys.clone(),
            take_up: design.take_up,
            slot_mm: design.slot_mm,
            measure_on_span: design.measure_on_span,
            own_product: design.own_product.clone(),
            plane_mm: None,
            next_stage: design.next_stage.clone(),
        }
    }

    fn driver_mut(&mut self) -> Option<&mut Pulley> {
        self.pulleys.iter_mut().find(|pulley| pulley.role == Role::Driver)
    }
}

impl Pulley {
    fn take_place_of(&mut self, other: &Self) {
        (self.x_mm, self.y_mm, self.floating, self.locked) =
            (other.x_mm, other.y_mm, other.floating, other.locked);
    }

    /// Takes what the two pulleys of the layshaft have in common. The shaft may be stepped, so each has its own bore.
    pub(crate) fn take_shaft_of(&mut self, other: &Self) {
        self.take_place_of(other);
        (self.name, self.bearings) = (other.name.clone(), other.bearings.clone());
        (self.max_load_n, self.inertia_kg_m2) = (other.max_load_n, other.inertia_kg_m2);
    }
}

impl Design {
    pub(crate) fn has_stages(&self) -> bool {
        self.next_stage.is_some()
    }

    /// Whether the driver sits on a layshaft, and so on no motor.
    pub(crate) fn is_on_layshaft(&self) -> bool {
        self.of_stage == Some(Stage::Second)
    }

    /// The wheel on the layshaft, where this is one of two stages.
    pub(crate) fn layshaft(&self) -> Option<usize> {
        Some(self.of_stage?.layshaft_in(self))
    }

    /// Whether a second stage could follow.
    pub(crate) fn can_add_stage(&self) -> bool {
        let layshaft = self.first(Role::Driven).map(|wheel| self.pulleys[wheel].wheel);
        !self.has_stages() && self.axis().is_none() && layshaft.is_some_and(|wheel| wheel.teeth().is_some())
    }

    /// One stage's belt and wheels, with the duty, service and target of the whole drive. This is what the designer
    /// edits. The solver works out the loads of each stage.
    pub(crate) fn entered_stage(&self, stage: Stage) -> Self {
        let first = Self { next_stage: None, alternatives: Vec::new(), ..self.clone() };
        let Some(mut next) = self.next_stage.clone().filter(|_| stage == Stage::Second) else { return first };
        if let Some((driver, layshaft)) = next.driver_mut().zip(first.pulleys.get(first.driven())) {
            driver.take_shaft_of(layshaft);
        }
        let NextStage { belt, tension, pulleys, take_up, slot_mm, measure_on_span, own_product, .. } = *next;
        Self { belt, tension, pulleys, take_up, slot_mm, measure_on_span, own_product, ..first }
    }

    /// This design with two stages, after one of them was changed to `entered`.
    pub(crate) fn with_stage(&self, stage: Stage, entered: &Self) -> Self {
        let mut other = self.entered_stage(stage.other());
        let (was, is) = (self.entered_stage(stage).end_of(stage), entered.end_of(stage));
        // An arm that swings about this stage's far shaft moves with that shaft.
        if let Some(TakeUp::Pivot { x_mm, y_mm, .. }) = &mut other.take_up
            && was != is
            && was.distance(Point::new(*x_mm, *y_mm)) <= SAME_AXIS_MM
        {
            (*x_mm, *y_mm) = (is.x, is.y);
        }
        let layshaft = stage.other().layshaft_in(&other);
        other.pulleys[layshaft].take_shaft_of(&entered.pulleys[stage.layshaft_in(entered)]);
        let mut whole = match stage {
            Stage::First => entered.joined(entered, &other),
            Stage::Second => entered.joined(&other, entered),
        };
        whole.set_plane_mm(self.plane_mm());
        whole
    }

    /// Where the input or the output shaft is entered, in the design of one stage.
    pub(crate) fn end_of(&self, stage: Stage) -> Point {
        self.pulleys[stage.end_in(self)].position()
    }

    /// This design's job, done by the belts of two others. The layshaft is that of `first`.
    pub(crate) fn joined(&self, first: &Self, second: &Self) -> Self {
        let NextStage { belt, tension, pulleys, take_up, slot_mm, measure_on_span, own_product, .. } =
            NextStage::of(first);
        let mut next = NextStage::of(second);
        if let Some(driver) = next.driver_mut() {
            driver.take_shaft_of(&Pulley::driver(1));
        }
        let next_stage = Some(Box::new(next));
        let mut whole = Self {
            belt,
            tension,
            pulleys,
            take_up,
            slot_mm,
            measure_on_span,
            own_product,
            next_stage,
            ..self.clone()
        };
        whole.seat_next_stage();
        whole
    }

    /// Puts the second stage's driver on the layshaft, wherever it was entered.
    pub(super) fn seat_next_stage(&mut self) {
        let layshaft = self.pulleys.get(self.driven()).cloned();
        if let Some((driver, layshaft)) =
            self.next_stage.as_mut().and_then(|next| next.driver_mut()).zip(layshaft)
        {
            driver.take_place_of(&layshaft);
        }
    }

    /// The copies of the designer's own products, of both stages.
    pub(crate) fn own_products(&self) -> impl Iterator<Item = &OwnProduct> {
        self.own_product.iter().chain(self.next_stage.iter().flat_map(|next| &next.own_product))
    }

    pub(crate) fn plane_mm(&self) -> Option<f64> {
        self.next_stage.as_ref()?.plane_mm
    }

    pub(crate) fn set_plane_mm(&mut self, plane_mm: Option<f64>) {
        self.next_stage.iter_mut().for_each(|next| next.plane_mm = plane_mm);
    }

    /// The first driven pulley of the last stage.
    pub(crate) fn output(&self) -> Option<&Pulley> {
        let pulleys = self.next_stage.as_ref().map_or(&self.pulleys, |next| &next.pulleys);
        pulleys.iter().find(|pulley| pulley.role == Role::Driven)
    }

    /// Of a toothed output, in a rotary duty.
    pub(crate) fn output_rpm(&self) -> Option<f64> {
        let (first_rpm, second) = (self.toothed_rpm(self.driven())?, self.entered_stage(Stage::Second));
        let ratio = f64::from(self.output()?.wheel.teeth()?) / f64::from(second.driver_teeth());
        Some(if self.has_stages() { first_rpm / ratio } else { first_rpm })
    }

    pub(crate) fn output_mut(&mut self) -> Option<&mut Pulley> {
        let pulleys = self.next_stage.as_mut().map_or(&mut self.pulleys, |next| &mut next.pulleys);
        pulleys.iter_mut().find(|pulley| pulley.role == Role::Driven)
    }

    /// Whether it is a rotary drive from one shaft to one other, by way of one stage or two.
    pub(crate) fn has_one_input_and_output(&self) -> bool {
        let is_plain = |pulleys: &[Pulley]| {
            [Role::Driver, Role::Driven]
                .into_iter()
                .all(|role| pulleys.iter().filter(|pulley| pulley.role == role).count() == 1)
        };
        self.axis().is_none()
            && is_plain(&self.pulleys)
            && self.next_stage.iter().all(|next| is_plain(&next.pulleys))
    }

    pub(super) fn validate_next_stage(&self) -> Result<(), Problem> {
        let Some(next) = &self.next_stage else { return Ok(()) };
        let drivers: Vec<&Pulley> =
            next.pulleys.iter().filter(|pulley| pulley.role == Role::Driver).collect();
        let flaw = match drivers[..] {
            _ if next.next_stage.is_some() => Some(StageFlaw::Third),
            _ if self.axis().is_some() => Some(StageFlaw::AfterAxis),
            _ if !self.entered_stage(Stage::First).can_add_stage() => Some(StageFlaw::NoLayshaft),
            _ if self.output().is_none() => Some(StageFlaw::NoOutput),
            [driver] => field_of_the_shaft(driver).map(StageFlaw::OnSecondDriver),
            _ => Some(StageFlaw::Drivers(drivers.len())),
        };
        flaw.map_or(Ok(()), |flaw| Err(Flaw::Stage(flaw).at("next_stage")))?;
        self.entered_stage(Stage::Second).validate().map_err(Problem::in_next_stage)
    }
}

/// Why a design cannot have the second stage that it gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StageFlaw {
    Third,
    AfterAxis,
    NoLayshaft,
    NoOutput,
    Drivers(usize),
    /// A field that belongs to the first stage.
    OnSecondDriver(&'static str),
}

impl std::fmt::Display for StageFlaw {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Third => {
                f.write_str("a design has at most two stages, and this next_stage has a third stage")
            }
            Self::AfterAxis => f.write_str("a linear axis cannot drive a next_stage"),
            Self::NoLayshaft => f.write_str(
                "next_stage needs a layshaft: the first Driven pulley of stage 1, which must be Toothed",
            ),
            Self::NoOutput => f.write_str("next_stage needs a Driven pulley"),
            Self::Drivers(count) => {
                write!(f, "next_stage has one Driver, on the layshaft; this one has {count}")
            }
            Self::OnSecondDriver(name) => {
                write!(f, "the Driver of next_stage sits on the layshaft, so {name} belongs in stage 1")
            }
        }
    }
}

impl Problem {
    pub(crate) fn in_next_stage(self) -> Self {
        self.within(Key::Field("next_stage"))
    }
}

fn field_of_the_shaft(driver: &Pulley) -> Option<&'static str> {
    let fields = [
        ("bearings", !driver.bearings.is_empty()),
        ("max_load_n", driver.max_load_n.is_some()),
        ("inertia_kg_m2", driver.inertia_kg_m2.is_some()),
        ("power_kw", driver.power_kw.is_some()),
        ("the motor", driver.motor().is_some()),
    ];
    fields.into_iter().find_map(|(name, is_given)| is_given.then_some(name))
}
