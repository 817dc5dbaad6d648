//! Obstacles and routes in words.

use crate::design::{Barrier, Design};
use crate::geometry::Capsule;
use crate::search::Culprit;
use crate::solver::{Clearance, DrivePart};
use crate::units::Quantity::Length;
use crate::units::Style;

impl DrivePart {
    pub fn words(self, design: &Design) -> String {
        match self {
            Self::Span(span) => design.span_name(span),
            Self::Wheel(wheel) => design.wheel_called(wheel),
            Self::Travel(wheel) => format!("{}, within its travel", design.wheel_called(wheel)),
            Self::TensionedBelt => "the belt, when fully tensioned".into(),
        }
    }

    /// The same, to stand before a verb.
    pub(super) fn subject(self, design: &Design) -> String {
        let comma = if matches!(self, Self::Travel(_) | Self::TensionedBelt) { "," } else { "" };
        format!("{}{comma}", self.words(design))
    }
}

impl Clearance {
    /// For a gap that is less than `required_mm`.
    pub(super) fn message(&self, required_mm: f64, design: &Design, style: Style) -> String {
        let (part, barrier) = (self.part.subject(design), self.barrier.name());
        let [gap, required] = [self.gap.mm, required_mm].map(|mm| style.brief(Length, mm));
        match self.barrier {
            _ if self.gap.mm > 0.0 => {
                format!("{part} is only {gap} from {barrier}. The required clearance is {required}.")
            }
            Barrier::Obstacle(_) => format!("{part} runs into {barrier}."),
            Barrier::Enclosure => format!("{part} is not within the enclosure."),
        }
    }
}

impl Culprit {
    /// `attempt` is the design whose wheels it counts.
    pub(super) fn words(self, attempt: &Design) -> String {
        let name = |wheel: usize| attempt.shaft_name(wheel);
        match self {
            Self::Unwrapped(wheel) => {
                format!("No route reaches {} with three idlers or fewer.", name(wheel))
            }
            Self::InTheWay(wheel) => format!("The belt cannot get past {}.", name(wheel)),
            Self::NoTensioner => {
                "A route exists, but no listed belt length leaves space for a tensioner and its slot.".into()
            }
            Self::Crossing => {
                "The belt would have to cross itself to turn each shaft in its direction.".into()
            }
            Self::Blocked(Barrier::Enclosure) => {
                "The belt and its idlers do not fit within the enclosure.".into()
            }
            Self::Blocked(barrier) => format!("The belt cannot get past {}.", barrier.name()),
            Self::NearShaft(a, b) => {
                format!(
                    "There is not enough space for the required pulleys between {} and {}.",
                    name(a),
                    name(b)
                )
            }
            Self::NearBarrier(wheel, barrier) if is_beyond(attempt, wheel, barrier) => match barrier {
                Barrier::Enclosure => format!("The shaft of {} is outside the enclosure.", name(wheel)),
                Barrier::Obstacle(_) => format!("The shaft of {} is inside {}.", name(wheel), barrier.name()),
            },
            Self::NearBarrier(wheel, barrier) => {
                format!(
                    "There is not enough space for the required pulley between {} and {}.",
                    name(wheel),
                    barrier.name()
                )
            }
        }
    }
}

/// Whether a shaft's centre is on the wrong side of a barrier's edge.
fn is_beyond(design: &Design, wheel: usize, barrier: Barrier) -> bool {
    let centre = Capsule::disc(design.pulleys[wheel].position(), 0.0);
    design.footprint(barrier).is_some_and(|shape| shape.area().gap(centre, barrier.keep(), 1e-9).is_some())
}
