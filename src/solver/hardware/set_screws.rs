//! The radial screws that hold a hub on its shaft. Their sizes are our own rule.

use crate::catalog::Keyway;

/// `(the largest shaft, the metric thread, its coarse pitch)` in mm.
const SIZES: [(f64, f64, f64); 9] = [
    (3.9, 2.0, 0.4),
    (10.0, 3.0, 0.5),
    (12.0, 4.0, 0.7),
    (17.0, 5.0, 0.8),
    (22.0, 6.0, 1.0),
    (38.0, 8.0, 1.25),
    (58.0, 10.0, 1.5),
    (85.0, 12.0, 1.75),
    (f64::INFINITY, 16.0, 2.0),
];
/// Two wider holes than this part of the bore would meet each other.
const MOST_OF_BORE: f64 = 0.65;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SetScrews {
    pub count: u8,
    /// 6 for M6.
    pub thread_mm: f64,
    /// The hole before it is tapped.
    pub drill_mm: f64,
    /// The first stands over the key.
    pub is_on_key: bool,
}

impl SetScrews {
    pub(super) fn for_shaft(shaft_mm: f64, keyway: Option<Keyway>, count: u8) -> Self {
        let (_, thread_mm, pitch_mm) = SIZES[SIZES.partition_point(|size| size.0 < shaft_mm)];
        let drill_mm = thread_mm - pitch_mm;
        Self {
            count,
            thread_mm,
            drill_mm,
            is_on_key: keyway.is_some_and(|keyway| drill_mm < 0.95 * keyway.width_mm),
        }
    }

    pub(super) fn least_shaft_mm(self) -> f64 {
        self.drill_mm / MOST_OF_BORE
    }

    /// From +x, a quarter turn apart. The keyway is at 90°.
    pub fn angles_deg(self) -> impl Iterator<Item = f64> {
        let first_deg = if self.is_on_key { 90.0 } else { 180.0 };
        (0..self.count).map(move |screw| first_deg + 90.0 * f64::from(screw))
    }
}
