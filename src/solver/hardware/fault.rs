//! Why a wheel cannot be made as it is entered, and the size that would do.

use std::sync::Arc;

use super::blank::{Blank, Bore};
use super::set_screws::SetScrews;
use crate::catalog::{Bush, Catalog, Keyway};
use crate::solver::rounding::ROUNDING;

/// A wheel with less metal than this round its bore cannot be made or used. This is our own rule.
pub const LEAST_WALL_MM: f64 = 1.0;
/// Between two flanges, the belt needs at least this much play.
const LEAST_PLAY_MM: f64 = 0.5;
/// The metal beside a set screw's thread, on each side.
const BESIDE_SCREW_MM: f64 = 1.0;
/// A set screw needs a thread of this part of its diameter.
const LEAST_THREAD: f64 = 0.5;

#[derive(Clone, Debug, PartialEq)]
pub enum PartFault {
    NarrowFace {
        face_mm: f64,
        belt_mm: f64,
        usual_mm: f64,
    },
    /// No key is listed for a shaft over this.
    UnknownKey {
        most_mm: f64,
    },
    /// The bush is not made for this shaft. `smallest` is one that is.
    BushBore {
        size: String,
        shaft_mm: f64,
        smallest: Option<String>,
    },
    /// The bore or its keyway comes too near the grooves. `most_mm` is the largest shaft that does not, and the
    /// hub may ask for less.
    Bore {
        bore_mm: f64,
        is_keyed: bool,
        most_mm: Option<f64>,
        fits_without_key: bool,
    },
    Bearing {
        outside_mm: f64,
        most_mm: f64,
    },
    /// The bush's screws come too near the grooves. `largest` is a bush whose screws do not.
    Bush {
        size: String,
        largest: Option<String>,
    },
    ThinHub {
        diameter_mm: f64,
        least_mm: f64,
        for_screws: bool,
    },
    ShortHub {
        length_mm: f64,
        least_mm: f64,
        for_screws: bool,
    },
    ThinShaftForScrews {
        least_mm: f64,
    },
}

/// To the next half millimetre.
fn rounded_up(mm: f64) -> f64 {
    (2.0 * mm - ROUNDING).ceil() / 2.0
}

/// The largest shaft, in steps of half a millimetre, that reaches no further than `reach_mm` with any keyway.
fn largest_shaft_mm(reach_mm: f64, is_keyed: bool) -> Option<f64> {
    let sizes = (2..=(4.0 * reach_mm + ROUNDING) as u32).rev().map(|halves| f64::from(halves) / 2.0);
    sizes.into_iter().find(|&mm| {
        Keyway::for_shaft(mm).filter(|_| is_keyed).is_none_or(|keyway| keyway.reach_mm() <= reach_mm)
    })
}

impl Blank {
    pub fn fault(&self, belt_mm: f64) -> Option<PartFault> {
        self.face_fault(belt_mm)
            .or_else(|| self.rim_fault())
            .or_else(|| self.fixing_fault())
            .or_else(|| self.hub_fault())
            .or_else(|| self.screw_fault(self.set_screws?))
    }

    fn face_fault(&self, belt_mm: f64) -> Option<PartFault> {
        let (face_mm, usual_mm) = (self.envelope.face().length_mm(), self.usual_face_mm?);
        let play_mm = if self.envelope.flanges.iter().all(Option::is_some) { LEAST_PLAY_MM } else { 0.0 };
        (face_mm < belt_mm + play_mm - ROUNDING).then_some(PartFault::NarrowFace {
            face_mm,
            belt_mm,
            usual_mm,
        })
    }

    fn fixing_fault(&self) -> Option<PartFault> {
        match &self.bore {
            Bore::Shaft { keyway: Some(keyway), .. } => {
                keyway.table_ends_at_mm.map(|most_mm| PartFault::UnknownKey { most_mm })
            }
            Bore::Taper { bush, .. } => {
                let shaft_mm = self.shaft_mm?;
                let takes = |bush: &Bush| {
                    (bush.bore_range_mm().0 - ROUNDING..=bush.bore_range_mm().1 + ROUNDING)
                        .contains(&shaft_mm)
                };
                let smallest =
                    Catalog::built_in().bushes.iter().find(|bush| takes(bush)).map(|bush| bush.id.clone());
                (!takes(bush)).then(|| PartFault::BushBore { size: bush.id.clone(), shaft_mm, smallest })
            }
            _ => None,
        }
    }

    fn rim_fault(&self) -> Option<PartFault> {
        let room_mm = self.root_mm / 2.0 - LEAST_WALL_MM;
        if self.bore.reach_mm() <= room_mm + ROUNDING {
            return None;
        }
        Some(match &self.bore {
            &Bore::Pilot { diameter_mm: bore_mm } => PartFault::Bore {
                bore_mm,
                is_keyed: false,
                most_mm: largest_shaft_mm(room_mm, false),
                fits_without_key: false,
            },
            &Bore::Shaft { diameter_mm: bore_mm, keyway } => {
                let is_keyed = keyway.is_some();
                PartFault::Bore {
                    bore_mm,
                    is_keyed,
                    most_mm: largest_shaft_mm(room_mm, is_keyed),
                    fits_without_key: is_keyed && bore_mm / 2.0 <= room_mm,
                }
            }
            &Bore::Bearings { outside_mm, .. } => {
                PartFault::Bearing { outside_mm, most_mm: (2.0 * room_mm).floor() }
            }
            Bore::Taper { bush, seat } => {
                let fits = |bush: &&Arc<Bush>| {
                    Bore::Taper { bush: Arc::clone(bush), seat: *seat }.reach_mm() <= room_mm
                };
                let largest = Catalog::built_in().bushes.iter().rfind(fits).map(|bush| bush.id.clone());
                PartFault::Bush { size: bush.id.clone(), largest }
            }
        })
    }

    fn hub_fault(&self) -> Option<PartFault> {
        // A stock pulley's seat suits its bush, however the printed figures were rounded.
        if matches!(self.bore, Bore::Taper { .. }) && !self.envelope.is_schematic {
            return None;
        }
        let least_mm = 2.0 * (self.bore.reach_mm() + LEAST_WALL_MM);
        if let Some(hub) = self.envelope.hub.filter(|hub| hub.diameter_mm < least_mm - ROUNDING) {
            return Some(PartFault::ThinHub {
                diameter_mm: hub.diameter_mm,
                least_mm: rounded_up(least_mm),
                for_screws: false,
            });
        }
        let Bore::Taper { bush, seat } = &self.bore else { return None };
        let (lack_mm, length_mm) =
            (bush.length_mm - seat.length_mm(), self.boss().map_or(0.0, |boss| boss.length_mm()));
        (lack_mm >= 1.0).then(|| PartFault::ShortHub {
            length_mm,
            least_mm: rounded_up(length_mm + lack_mm),
            for_screws: false,
        })
    }

    pub(super) fn screw_fault(&self, screws: SetScrews) -> Option<PartFault> {
        let Bore::Shaft { diameter_mm: shaft_mm, keyway } = self.bore else { return None };
        if shaft_mm < screws.least_shaft_mm() {
            return Some(PartFault::ThinShaftForScrews { least_mm: rounded_up(screws.least_shaft_mm()) });
        }
        let (length_mm, least_mm) =
            (self.boss().map_or(0.0, |boss| boss.length_mm()), screws.thread_mm + 2.0 * BESIDE_SCREW_MM);
        let Some(boss) = self.boss().filter(|_| length_mm >= least_mm - ROUNDING) else {
            return Some(PartFault::ShortHub { length_mm, least_mm, for_screws: true });
        };
        let under_mm = keyway.filter(|_| screws.is_on_key).map_or(shaft_mm / 2.0, |keyway| keyway.top_mm);
        let least_mm = 2.0 * (under_mm + LEAST_THREAD * screws.thread_mm);
        (boss.diameter_mm < least_mm - ROUNDING).then(|| PartFault::ThinHub {
            diameter_mm: boss.diameter_mm,
            least_mm: rounded_up(least_mm),
            for_screws: true,
        })
    }
}
