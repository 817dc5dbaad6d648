//! The keyways of parallel keys (`catalog/keyways.ron`).

use std::sync::LazyLock;

use serde::Deserialize;

use super::ron_options;
use crate::units::MM_PER_INCH;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Keyways {
    metric: Series,
    inch: Series,
}

/// In its own unit, which is the millimetre or the inch.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Series {
    /// A shaft of this diameter or less has no key.
    over: f64,
    /// Ascending.
    sizes: Vec<Size>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Size {
    /// The largest shaft that has this key.
    up_to: f64,
    width: f64,
    depth: f64,
    width_plus: f64,
    depth_plus: f64,
}

/// The keyway in a hub.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Keyway {
    pub width_mm: f64,
    /// From the shaft's axis to the keyway's top.
    pub top_mm: f64,
    /// A metric width may stray as far the other way, and an inch width may not.
    pub width_plus_mm: f64,
    pub depth_plus_mm: f64,
    pub is_inch: bool,
    /// The table ends at this shaft, which is thinner. Its last key is taken, which is too small.
    pub table_ends_at_mm: Option<f64>,
}

/// Whether a diameter is a whole number of sixteenths of an inch, and no whole number of millimetres.
pub fn is_inch_shaft(shaft_mm: f64) -> bool {
    let is_whole = |value: f64| (value - value.round()).abs() < 1e-6;
    is_whole(16.0 * shaft_mm / MM_PER_INCH) && !is_whole(shaft_mm)
}

impl Keyway {
    /// `None` for a shaft that is too thin for a key. One beyond the table takes the largest key.
    pub fn for_shaft(shaft_mm: f64) -> Option<Self> {
        static BUILT_IN: LazyLock<Keyways> = LazyLock::new(|| {
            ron_options()
                .from_str(include_str!("../../catalog/keyways.ron"))
                .expect("the tests load the keyways")
        });
        let is_inch = is_inch_shaft(shaft_mm);
        let (series, unit_mm) = if is_inch { (&BUILT_IN.inch, MM_PER_INCH) } else { (&BUILT_IN.metric, 1.0) };
        let shaft = Some(shaft_mm / unit_mm - 1e-9).filter(|&shaft| shaft > series.over)?;
        let size = series.sizes.iter().find(|size| shaft <= size.up_to).or(series.sizes.last())?;
        let (radius_mm, width_mm) = (shaft_mm / 2.0, size.width * unit_mm);
        let foot_mm = if is_inch { (radius_mm.powi(2) - width_mm.powi(2) / 4.0).sqrt() } else { radius_mm };
        Some(Self {
            width_mm,
            top_mm: foot_mm + size.depth * unit_mm,
            width_plus_mm: size.width_plus * unit_mm,
            depth_plus_mm: size.depth_plus * unit_mm,
            is_inch,
            table_ends_at_mm: (shaft > size.up_to).then_some(size.up_to * unit_mm),
        })
    }

    /// From the axis to the keyway's corners, which is where the wall is thinnest.
    pub fn reach_mm(self) -> f64 {
        self.top_mm.hypot(self.width_mm / 2.0)
    }
}
