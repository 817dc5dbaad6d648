//! The speeds that a maker marks as noisy (`catalog/noise.ron`).

use std::sync::LazyLock;

use serde::Deserialize;

use super::{ron_options, takes_width};

/// It is a mark in a rating table, and not a sound level.
#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NoiseMark {
    pitch_mm: f64,
    /// The belt that it is printed for.
    pub belt: String,
    /// `(width in mm, speed of the small pulley)`, by ascending width.
    from_rpm: Vec<(f64, f64)>,
    pub source: String,
}

impl NoiseMark {
    pub fn for_pitch(pitch_mm: f64) -> Option<&'static Self> {
        static BUILT_IN: LazyLock<Vec<NoiseMark>> = LazyLock::new(|| {
            ron_options().from_str(include_str!("../../catalog/noise.ron")).expect("the tests load it")
        });
        BUILT_IN.iter().find(|mark| mark.pitch_mm == pitch_mm)
    }

    /// A width that is not printed takes the next wider one, or else the widest.
    pub fn first_marked_rpm(&self, width_mm: f64) -> Option<f64> {
        let row = self.from_rpm.iter().find(|row| takes_width(row.0, width_mm));
        row.or(self.from_rpm.last()).map(|row| row.1)
    }
}
