//! What a frequency that was measured on the machine means.

use super::drive::Drive;
use super::forces::SpanResult;

/// A measured force within this part of the target counts as right. The manuals give no tolerance.
pub const TENSION_BAND: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advice {
    Tighten,
    Right,
    Slacken,
}

/// What a measured frequency means.
#[derive(Clone, Debug, PartialEq)]
pub struct Measured {
    pub force_n: f64,
    /// Above the target is positive.
    pub deviation_pct: f64,
    pub shaft_loads_n: Vec<f64>,
    pub advice: Advice,
}

/// The span force behind a frequency: F = 4·m·L²·f².
pub fn measured(drive: &Drive, span: &SpanResult, frequency_hz: f64, new_belt: bool) -> Measured {
    let tension = &drive.tension;
    let force_n = 4.0 * tension.mass_kg_m * (span.length_mm / 1000.0 * frequency_hz).powi(2);
    let deviation = force_n / if new_belt { tension.new_n } else { tension.used_n } - 1.0;
    let loads = drive.shaft_loads.iter();
    Measured {
        force_n,
        deviation_pct: 100.0 * deviation,
        shaft_loads_n: loads.map(|load| load.used_n * force_n / tension.used_n).collect(),
        advice: match deviation {
            low if low < -TENSION_BAND => Advice::Tighten,
            high if high > TENSION_BAND => Advice::Slacken,
            _ => Advice::Right,
        },
    }
}
