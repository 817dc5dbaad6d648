//! How a wheel is made: its face, flanges and hub.

use serde::{Deserialize, Serialize};

use super::{Design, Pulley, Role, is_default};

/// The sides of a wheel that have a flange.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Flanges {
    /// One on each side.
    Both,
    /// Only on the side away from the hub.
    Near,
    /// Only on the hub's side.
    Far,
    /// None.
    Neither,
}

/// The hub of a wheel that is bored for its shaft, or for a taper bush. What is left out is chosen to suit the shaft.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Hub {
    /// Its outside diameter.
    #[serde(skip_serializing_if = "is_default")]
    pub diameter_mm: Option<f64>,
    /// How far it stands out from the wheel's side. With 0 the wheel has no hub.
    #[serde(skip_serializing_if = "is_default")]
    pub length_mm: Option<f64>,
    /// None, one or two.
    #[serde(skip_serializing_if = "is_default")]
    pub set_screws: Option<u8>,
}

/// All that the designer says about how one wheel is made. [`Pulley`] describes each field.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Make {
    pub face_mm: Option<f64>,
    pub flanges: Option<Flanges>,
    pub hub: Option<Hub>,
    pub taper_bush: Option<String>,
}

impl Flanges {
    /// Whether the near side has one, and the far side.
    pub(crate) fn sides(self) -> [bool; 2] {
        [matches!(self, Self::Both | Self::Near), matches!(self, Self::Both | Self::Far)]
    }

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Both => "with flanges",
            Self::Near => "one flange, away from the hub",
            Self::Far => "one flange, on the hub's side",
            Self::Neither => "no flanges",
        }
    }
}

impl Pulley {
    pub(crate) fn make(&self) -> Make {
        Make {
            face_mm: self.face_mm,
            flanges: self.flanges,
            hub: self.hub,
            taper_bush: self.taper_bush.clone(),
        }
    }

    pub(crate) fn set_make(&mut self, make: Make) {
        Make { face_mm: self.face_mm, flanges: self.flanges, hub: self.hub, taper_bush: self.taper_bush } =
            make;
    }

    /// An idler is bored for its bearings, whatever was typed while it had another role.
    pub(crate) fn asked_bush(&self) -> Option<&String> {
        self.taper_bush.as_ref().filter(|_| self.role != Role::Idler)
    }

    pub(crate) fn has_own_make(&self) -> bool {
        self.face_mm.is_some() || self.flanges.is_some() || self.hub.is_some() || self.taper_bush.is_some()
    }

    /// Whether a dimension is typed, which no listed pulley can be expected to have.
    pub(crate) fn has_own_dimensions(&self) -> bool {
        self.face_mm.is_some() || self.hub.is_some_and(|hub| hub.diameter_mm.or(hub.length_mm).is_some())
    }
}

impl Design {
    /// Face, flanges and hub were typed for the present wheels, and say nothing about those of another drive.
    pub(crate) fn forget_makes(&mut self) {
        self.pulleys.iter_mut().for_each(|pulley| pulley.set_make(Make::default()));
    }
}
