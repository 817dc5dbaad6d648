//! One drive for a machine: its belt, its pulleys, its idlers, and the belt's route round them.

use super::axle::{Axle, Place, WheelId};
use super::machine::Machine;
use super::take_up::TakeUpBy;
use crate::catalog::{OwnProduct, Product};
use crate::design::{Belt, Make, Pulley, TensionChoice, Wheel};

#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub belt: Belt,
    /// A copy of the product, where it is the designer's own.
    pub own_product: Option<OwnProduct>,
    /// A spring and the fit hold only while the take-up allows them.
    pub tension: TensionChoice,
    /// Clockwise. It passes every shaft of the machine once.
    pub(super) route: Vec<Stop>,
    /// The idler that takes up the belt. With none, the machine's own take-up does.
    pub(super) tensioner: TakeUpBy,
    /// Where the fitter checks the tension.
    pub(super) measuring_span: Option<Span>,
    pub(super) carriage_span: Option<Span>,
}

/// A wheel on the belt's route.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Stop {
    pub wheel: Wheel,
    pub make: Make,
    pub on: Seat,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Seat {
    Shaft {
        id: WheelId,
        /// Where this drive has the shaft. That holds only as far as the machine lets the shaft move.
        own_place: Option<Place>,
        /// This drive meets the shaft with the belt's other face than the machine states. With every shaft so, each still
        /// turns as it did.
        is_flipped: bool,
    },
    Idler(Axle),
}

/// A span, by the wheels at its ends. It exists for as long as those two are neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span([WheelId; 2]);

impl Seat {
    pub fn shaft(id: WheelId) -> Self {
        Self::Shaft { id, own_place: None, is_flipped: false }
    }

    pub fn is_flipped(&self) -> bool {
        matches!(self, Self::Shaft { is_flipped: true, .. })
    }
}

impl Stop {
    /// The wheel of `pulley`, on a seat.
    pub fn of(pulley: &Pulley, on: Seat) -> Self {
        Self { wheel: pulley.wheel, make: pulley.make(), on }
    }

    /// As a design lists it. `None` where the machine has no such shaft.
    pub fn pulley(&self, machine: &Machine) -> Option<Pulley> {
        let mut pulley = self.axle(machine)?.with_wheel(self.wheel);
        pulley.set_make(self.make.clone());
        pulley.side = pulley.side.flipped_if(self.on.is_flipped());
        Some(pulley)
    }

    pub fn id(&self) -> WheelId {
        match &self.on {
            Seat::Shaft { id, .. } => *id,
            Seat::Idler(axle) => axle.id,
        }
    }

    pub fn idler(&self) -> Option<&Axle> {
        match &self.on {
            Seat::Shaft { .. } => None,
            Seat::Idler(axle) => Some(axle),
        }
    }

    /// `None` where the machine has no such shaft.
    pub fn axle<'a>(&'a self, machine: &'a Machine) -> Option<&'a Axle> {
        self.idler().or_else(|| machine.shaft(self.id()))
    }
}

impl Choice {
    /// Makes `product` the belt. An own product is copied into the choice.
    pub fn set_product(&mut self, product: &Product) {
        self.belt.set_product(product);
        self.own_product.clone_from(&product.own);
    }

    pub(super) fn index_of(&self, id: WheelId) -> Option<usize> {
        self.route.iter().position(|stop| stop.id() == id)
    }

    /// Where this drive has the shaft at `wheel`. An idler has no other place than its own, and is left as it is.
    pub(super) fn set_own_place(&mut self, wheel: usize, place: Place) {
        if let Seat::Shaft { own_place, .. } = &mut self.route[wheel].on {
            *own_place = Some(place);
        }
    }

    /// The span that leaves the wheel at `index`.
    pub(super) fn span_from(&self, index: usize) -> Option<Span> {
        Some(Span([self.route.get(index)?.id(), self.route[(index + 1) % self.route.len()].id()]))
    }

    /// The index of the wheel that a span leaves, whichever way round the wheels are now listed.
    pub(super) fn index_of_span(&self, Span([a, b]): Span) -> Option<usize> {
        let find = |span| (0..self.route.len()).find(|&index| self.span_from(index) == Some(span));
        find(Span([a, b])).or_else(|| find(Span([b, a])))
    }

    /// Whether its route passes exactly the shafts of `machine`.
    pub(super) fn has_shafts_of(&self, machine: &Machine) -> bool {
        let mut shafts = self.route.iter().filter(|stop| stop.idler().is_none());
        shafts.clone().count() == machine.shafts.len()
            && shafts.all(|stop| machine.shaft(stop.id()).is_some())
    }
}
