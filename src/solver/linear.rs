//! Linear drives (rubber manual 4.3): a mass moved to and fro on a slope.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::working::RUBBER_MANUAL;
use super::{Factors, Layout, LinearResult, Load, Rated, Tension, Topic, WheelResult, Working, tension};
use crate::design::Linear;

const GRAVITY: f64 = 9.81;
/// A metre of free belt gives a note that a meter reads well.
const USUAL_MEASURING_SPAN_MM: f64 = 1000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Accelerating,
    Braking,
    MotorTorque,
}

impl Phase {
    pub fn words(self) -> &'static str {
        match self {
            Self::Accelerating => "accelerating",
            Self::Braking => "braking",
            Self::MotorTorque => "motor torque",
        }
    }
}

/// Per kg: the pull down the slope, and the friction.
fn resistance(duty: &Linear) -> (f64, f64) {
    let (sin, cos) = duty.incline_deg.abs().to_radians().sin_cos();
    (GRAVITY * sin, duty.friction * GRAVITY * cos)
}

/// Acceleration and deceleration.
fn rates(duty: &Linear) -> Option<(f64, f64)> {
    duty.acceleration_m_s2.map(|up| (up, duty.deceleration_m_s2.unwrap_or(up)))
}

pub(super) fn load(duty: &Linear, z: f64, t: f64, driver: usize, work: &mut Working) -> Load {
    let mut forces = [(Phase::Accelerating, 0.0), (Phase::Braking, 0.0), (Phase::MotorTorque, 0.0)];
    if let Some((m, (a1, a2))) = duty.mass_kg.zip(rates(duty)) {
        let ((slope, friction), angle) = (resistance(duty), duty.incline_deg.abs());
        let template = "{m} · ({a_1} + 9.81 · sin({α}°) + {µ} · 9.81 · cos({α}°))";
        let values = [m, a1, angle, duty.friction, angle];
        forces[0].1 = work.formula(Topic::AcceleratingForce, m * (a1 + slope + friction), template, &values);
        let template = "{m} · ({a_2} + 9.81 · sin({α}°) − {µ} · 9.81 · cos({α}°))";
        let values = [m, a2, angle, duty.friction, angle];
        forces[1].1 = work.formula(Topic::BrakingForce, m * (a2 + slope - friction), template, &values);
    }
    if let Some(torque) = duty.torque_nm {
        let diameter = z * t / PI;
        forces[2].1 = work.formula(
            Topic::MotorForce,
            2000.0 * torque / diameter,
            "2000 · {M} / {d_w}",
            &[torque, diameter],
        );
    }
    let (phase, force_n) =
        forces.into_iter().fold(forces[0], |most, next| if next.1 > most.1 { next } else { most });
    work.lookup(
        Topic::Force,
        force_n,
        format_args!("The greatest of the forces: {}; {RUBBER_MANUAL}, 4.3", phase.words()),
    );
    let v = duty.speed_m_s;
    Load {
        driver_rpm: work.formula(
            Topic::Speed(driver),
            60_000.0 * v / (z * t),
            "60000 · {v} / ({z} · {t})",
            &[v, z, t],
        ),
        speed_m_s: v,
        power_kw: work.formula(Topic::Power, force_n * v / 1000.0, "{F_U} · {v} / 1000", &[force_n, v]),
        force_n,
        phase: Some(phase),
    }
}

#[expect(clippy::too_many_arguments, reason = "each is a separate earlier result")]
pub(super) fn results(
    duty: &Linear,
    layout: &Layout,
    load: &Load,
    factors: &Factors,
    rating: &Rated,
    tension: &Tension,
    driver: &WheelResult,
    work: &mut Working,
) -> LinearResult {
    let (force, v, diameter) = (load.force_n, load.speed_m_s, driver.pitch_diameter_mm);
    let free_mm = layout.path.as_ref().zip(layout.longest_span()).map(|(path, span)| {
        let free = path.spans[span].length - duty.carriage_mm.unwrap_or(0.0);
        // The carriage can free only the lengths that its travel reaches.
        let travel = duty.travel_mm.unwrap_or(free).min(free);
        let usual = USUAL_MEASURING_SPAN_MM.max((free - travel) / 2.0).min((free + travel) / 2.0);
        duty.measuring_span_mm.unwrap_or(usual.round().max(1.0))
    });
    LinearResult {
        phase: load.phase.unwrap_or(Phase::Accelerating),
        design_force_n: work.formula(
            Topic::DesignForce,
            factors.c2 * force,
            "{c_2} · {F_U}",
            &[factors.c2, force],
        ),
        permissible_force_n: (rating.transmissible_kw)
            .map(|kw| work.formula(Topic::PermissibleForce, 1000.0 * kw / v, "1000 · {P_Ü} / {v}", &[kw, v])),
        travel_per_turn_mm: work.formula(Topic::TravelPerTurn, PI * diameter, "π · {d_w}", &[diameter]),
        measuring: free_mm.map(|length| tension::free_span(None, length, tension, work)),
    }
}

/// The forces before and after a wheel when its shaft is loaded most: F_U acts either way, with the
/// carriage at the end of its span that it is pulled towards.
pub(super) fn peak_pulls(
    layout: &Layout,
    driver: usize,
    wheel: usize,
    tension_n: f64,
    force_n: f64,
) -> Option<(f64, f64)> {
    let (spans, carriage) = (&layout.path.as_ref()?.spans, layout.longest_span()?);
    // Wheels and spans are counted round the loop, from the far end of the carriage's span.
    let place = |i: usize| (i + spans.len() - carriage - 1) % spans.len();
    let length = |within: &dyn Fn(usize) -> bool| -> f64 {
        spans.iter().enumerate().filter(|(i, _)| within(*i)).map(|(_, span)| span.length).sum()
    };
    let ahead_mm = length(&|i| place(i) < place(driver));
    let behind_mm = length(&|i| place(i) >= place(driver) && i != carriage);
    // The spans' mean stays F_T, unless the unloaded side goes slack.
    let slack_n = |tight_mm: f64| (tension_n - force_n * tight_mm / length(&|_| true)).max(0.0);
    let (ahead_n, behind_n) = (slack_n(ahead_mm), slack_n(behind_mm));
    Some(match place(wheel).cmp(&place(driver)) {
        Ordering::Less => (ahead_n + force_n, ahead_n + force_n),
        Ordering::Greater => (behind_n + force_n, behind_n + force_n),
        Ordering::Equal if ahead_n > behind_n => (ahead_n + force_n, ahead_n),
        Ordering::Equal => (behind_n, behind_n + force_n),
    })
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
pub fn motion(duty: &Linear) -> Option<Vec<Stretch>> {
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
