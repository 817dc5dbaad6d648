//! The torque that a hub must hold, and the torque at which a taper bush slips (rubber manual 5.4).

use crate::catalog::Bush;
use crate::design::{LoadClass, PrimeMover, Pulley, Service};

/// The manual describes five kinds of running; matching them to the load classes is our reading.
pub(in crate::solver) fn bush_safety(service: &Service) -> f64 {
    match (service.load, service.prime_mover) {
        (LoadClass::Light, PrimeMover::Uniform) => 1.0,
        (LoadClass::Light, PrimeMover::Irregular) => 1.5,
        (LoadClass::Medium, _) => 2.0,
        (LoadClass::Heavy, _) => 2.5,
        (LoadClass::VeryHeavy, _) => 3.0,
    }
}

/// The torque at which a bush slips. It is a range on a shaft that has neither key nor known diameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slip {
    pub least_nm: f64,
    pub most_nm: f64,
    /// The manual prints no figure for it.
    pub assumed: bool,
}

impl Slip {
    pub(in crate::solver) fn of(bush: &Bush, pulley: &Pulley) -> Self {
        if !pulley.keyless {
            let nm = bush.slip_keyed_nm;
            return Self { least_nm: nm, most_nm: nm, assumed: bush.slip_keyed_assumed };
        }
        let (least, most) = pulley.bore_mm.map_or(bush.bore_range_mm(), |bore| (bore, bore));
        let ((least_nm, low_assumed), (most_nm, high_assumed)) = (unkeyed(bush, least), unkeyed(bush, most));
        Self { least_nm, most_nm, assumed: low_assumed || high_assumed }
    }
}

/// Nm, and whether that is assumed. Under the smallest printed bore it falls with the bore's square,
/// and over the largest it stays: both err low.
fn unkeyed(bush: &Bush, bore_mm: f64) -> (f64, bool) {
    match (bush.unkeyed_slip_nm(bore_mm), bush.slip_nm.first(), bush.slip_nm.last()) {
        (Some(nm), ..) => (nm, false),
        (_, Some(first), _) if bore_mm < first.0 => (first.1 * (bore_mm / first.0).powi(2), true),
        (.., last) => (last.map_or(0.0, |last| last.1), true),
    }
}
