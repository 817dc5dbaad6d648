//! The move of a linear axis (rubber manual 4.3): a mass taken to and fro on a slope.

use crate::design::Linear;

const GRAVITY: f64 = 9.81;

/// The part of a linear axis's move that pulls hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// Gaining speed.
    Accelerating,
    /// Losing speed.
    Braking,
    /// The motor's stated torque.
    #[serde(rename = "motor torque")]
    MotorTorque,
}

/// Per kg: the pull down the slope, and the friction.
pub(super) fn resistance(duty: &Linear) -> (f64, f64) {
    let (sin, cos) = duty.incline_deg.abs().to_radians().sin_cos();
    (GRAVITY * sin, duty.friction * GRAVITY * cos)
}

/// Acceleration and deceleration.
pub(super) fn rates(duty: &Linear) -> Option<(f64, f64)> {
    duty.acceleration_m_s2.map(|up| (up, duty.deceleration_m_s2.unwrap_or(up)))
}

/// A stretch of the move with constant acceleration. Forces and speeds are positive uphill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub seconds: [f64; 2],
    pub speed_m_s: [f64; 2],
    pub force_n: f64,
}

/// The highest speed of a move over the whole travel, where the duty gives its rates.
pub(super) fn peak_speed(duty: &Linear) -> Option<f64> {
    let ((a1, a2), travel_m) = (rates(duty)?, duty.travel_mm? / 1000.0);
    Some(duty.speed_m_s.min((2.0 * travel_m * a1 * a2 / (a1 + a2)).sqrt()))
}

/// The move up the slope and back, where the duty gives mass, rates and travel.
pub fn stretches(duty: &Linear) -> Option<Vec<Stretch>> {
    let (mass, (a1, a2), v) = (duty.mass_kg?, rates(duty)?, peak_speed(duty)?);
    let (slope, friction) = resistance(duty);
    let steady = ((duty.travel_mm? / 1000.0 - v * v / (2.0 * a1) - v * v / (2.0 * a2)) / v).max(0.0);
    let mut clock = 0.0;
    let mut stretches = Vec::new();
    for way in [1.0, -1.0] {
        for (seconds, speeds, acceleration) in
            [(v / a1, [0.0, v], a1), (steady, [v, v], 0.0), (v / a2, [v, 0.0], -a2)]
        {
            if seconds > 1e-9 {
                let force_n = mass * (way * (acceleration + friction) + slope);
                stretches.push(Stretch {
                    seconds: [clock, clock + seconds],
                    speed_m_s: speeds.map(|v| way * v),
                    force_n,
                });
                clock += seconds;
            }
        }
    }
    Some(stretches)
}
