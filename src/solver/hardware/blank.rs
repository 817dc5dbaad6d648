//! A wheel with every dimension that a workshop needs, but for the form of its grooves.

use std::sync::Arc;

use super::envelope::{Drum, Envelope};
use super::set_screws::SetScrews;
use crate::catalog::{BearingSize, Bush, Hub, Keyway};
use crate::design::{Design, Role};
use crate::solver::Drive;
use crate::solver::shafts::idler::IdlerBearings;

/// A pilot bore is about this part of the root diameter, within these limits.
const PILOT_OF_ROOT: f64 = 0.2;
const PILOT_MM: (f64, f64) = (2.0, 30.0);
/// The angle between the two sides of a taper bush.
pub const TAPER_DEG: f64 = 8.0;

#[derive(Clone, Debug)]
pub struct Blank {
    pub envelope: Envelope,
    /// At the floors of the grooves; of a flat wheel, its diameter.
    pub root_mm: f64,
    pub bore: Bore,
    pub set_screws: Option<SetScrews>,
    /// The diameter of the shaft, where it is given.
    pub shaft_mm: Option<f64>,
    /// Where a face is typed: the one that the belt should have.
    pub usual_face_mm: Option<f64>,
}

#[derive(Clone, Debug)]
pub enum Bore {
    /// No shaft is given, so it is left to be finished.
    Pilot {
        diameter_mm: f64,
    },
    Shaft {
        diameter_mm: f64,
        keyway: Option<Keyway>,
    },
    Taper {
        bush: Arc<Bush>,
        seat: Drum,
    },
    /// An idler's. Two stand at its ends, against a shoulder, and one stands in its middle.
    Bearings {
        size: &'static BearingSize,
        outside_mm: f64,
        width_mm: f64,
        count: u32,
    },
}

impl Bore {
    fn of(design: &Design, drive: &Drive, wheel: usize, envelope: &Envelope, root_mm: f64) -> Self {
        let (pulley, part) = (&design.pulleys[wheel], &drive.wheels[wheel].part);
        if let Some((bush, seat)) = part.bush.clone().zip(envelope.bush) {
            return Self::Taper { bush, seat };
        }
        if let Some(bearings) = Self::for_bearings(design, drive, wheel, envelope) {
            return bearings;
        }
        if let Some(diameter_mm) = pulley.bore_mm {
            return Self::Shaft { diameter_mm, keyway: design.keyway(wheel) };
        }
        let printed_mm = part
            .stock()
            .and_then(|stock| if let Hub::Pilot { pilot_mm, .. } = stock.hub { pilot_mm } else { None });
        Self::Pilot {
            diameter_mm: printed_mm
                .unwrap_or((PILOT_OF_ROOT * root_mm).floor().clamp(PILOT_MM.0, PILOT_MM.1)),
        }
    }

    /// The bearings that are entered within an idler, or else those that are suggested for it.
    fn for_bearings(design: &Design, drive: &Drive, wheel: usize, envelope: &Envelope) -> Option<Self> {
        let pulley = Some(&design.pulleys[wheel]).filter(|pulley| pulley.role == Role::Idler)?;
        let (size, count) = if pulley.bearings.is_empty() {
            IdlerBearings::suggested(design, drive, wheel).map(|bearings| (bearings.size, bearings.count))?
        } else {
            let (from_mm, to_mm) = envelope.ends_mm();
            let mut inside =
                pulley.bearings.iter().filter(|bearing| (from_mm..to_mm).contains(&bearing.at_mm));
            let size = inside.next()?.listed()?;
            (size, 1 + u32::from(inside.any(|other| other.listed() == Some(size))))
        };
        size.ring.map(|ring| Self::Bearings {
            size,
            outside_mm: ring.outside_mm,
            width_mm: ring.width_mm,
            count,
        })
    }

    /// From the axis to the furthest metal that it takes away.
    pub fn reach_mm(&self) -> f64 {
        match self {
            Self::Shaft { keyway: Some(keyway), .. } => keyway.reach_mm(),
            Self::Pilot { diameter_mm } | Self::Shaft { diameter_mm, .. } => diameter_mm / 2.0,
            Self::Taper { bush, .. } => (bush.seat.screw_circle_mm + bush.seat.screw_mm) / 2.0,
            Self::Bearings { outside_mm, .. } => outside_mm / 2.0,
        }
    }
}

impl Drum {
    /// The diameter at the small end of a taper bush's seat.
    pub fn tapered_mm(self) -> f64 {
        self.diameter_mm - 2.0 * self.length_mm() * (TAPER_DEG / 2.0).to_radians().tan()
    }
}

impl Drive {
    /// The diameter at the floors of a wheel's grooves.
    pub fn groove_root_mm(&self, wheel: usize) -> f64 {
        let fitted = &self.wheels[wheel];
        fitted.part.outside_mm - 2.0 * fitted.teeth.map_or(0.0, |teeth| self.product.groove_depth_mm(teeth))
    }
}

impl Blank {
    pub fn of(design: &Design, drive: &Drive, wheel: usize) -> Self {
        let (envelope, root_mm) = (Envelope::of(design, drive, wheel), drive.groove_root_mm(wheel));
        let bore = Bore::of(design, drive, wheel, &envelope, root_mm);
        let (shaft_mm, usual_face_mm) = (
            design.pulleys[wheel].bore_mm,
            design.pulleys[wheel].face_mm.map(|_| drive.usual_face_mm(wheel)),
        );
        let mut blank = Self { envelope, root_mm, bore, set_screws: None, shaft_mm, usual_face_mm };
        let Bore::Shaft { diameter_mm, keyway } = blank.bore else { return blank };
        let typed = design.pulleys[wheel].hub.and_then(|hub| hub.set_screws);
        // One holds a key in place, and two hold a shaft that has none. A stock pulley has none that is printed.
        let is_ours = drive.wheels[wheel].part.stock().is_none() && design.is_loaded(wheel);
        let usual = if is_ours { 1 + u8::from(keyway.is_none()) } else { 0 };
        let screws = SetScrews::for_shaft(diameter_mm, keyway, typed.unwrap_or(usual));
        if screws.count > 0 && (typed.is_some() || blank.screw_fault(screws).is_none()) {
            blank.set_screws = Some(screws);
        }
        blank
    }

    /// The part of the hub that stands out on the far side, and holds the set screws.
    pub fn boss(&self) -> Option<Drum> {
        self.envelope.hub_ends()[1]
    }
}
