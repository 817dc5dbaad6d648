//! What a workshop needs to make and balance a pulley.

use super::{FittedWheel, Hardware};
use crate::catalog::Ramp;

/// With the balance grade G.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Balancing {
    /// A cast pulley comes balanced so, and one machined all over needs none.
    OnePlane {
        grade: f64,
    },
    TwoPlanes {
        grade: f64,
    },
}

pub(in crate::solver) fn balancing(wheel: &FittedWheel, hardware: &Hardware) -> Balancing {
    let (rule, speed) = (hardware.product.limits.balancing, hardware.top_speed_m_s);
    let face_mm = wheel.part.stock().map_or(hardware.width_mm, |stock| stock.face_mm);
    let is_wide = wheel.pitch_diameter_mm < rule.wide_under_faces * face_mm;
    if speed > rule.over_m_s || (is_wide && speed > rule.wide_over_m_s) {
        Balancing::TwoPlanes { grade: rule.grades.0 }
    } else {
        Balancing::OnePlane { grade: rule.grades.1 }
    }
}

/// What the drawing of a made-to-order pulley must state. `None`: the manuals print no figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Machining {
    pub outside_plus_mm: Option<f64>,
    pub pitch_mm: Option<f64>,
    pub pitch_90_mm: Option<f64>,
    pub axial_run_out_mm: Option<f64>,
    pub radial_run_out_mm: Option<f64>,
    /// For each 100 mm of face: the teeth against the bore, and the taper.
    pub parallelism_mm: Option<f64>,
    pub taper_mm: Option<f64>,
    pub balancing: Balancing,
}

pub fn machining(wheel: &FittedWheel, hardware: &Hardware) -> Machining {
    let (tables, outside) = (hardware.product.tolerances.as_deref(), wheel.part.outside_mm);
    let outside_plus_mm = tables.and_then(|tables| tables.outside.at(outside));
    Machining {
        outside_plus_mm,
        pitch_mm: tables.and_then(|tables| tables.pitch.at(outside)),
        pitch_90_mm: tables.and_then(|tables| tables.pitch_90.at(outside)),
        axial_run_out_mm: tables.and_then(|tables| Ramp::at(&tables.axial_run_out, outside)),
        radial_run_out_mm: tables.and_then(|tables| {
            let cap = outside_plus_mm.filter(|_| tables.radial_capped).unwrap_or(f64::INFINITY);
            Some(Ramp::at(&tables.radial_run_out, outside)?.min(cap))
        }),
        parallelism_mm: tables.map(|tables| 100.0 * tables.parallelism_per_mm),
        taper_mm: tables.map(|tables| 100.0 * tables.taper_per_mm),
        balancing: balancing(wheel, hardware),
    }
}
