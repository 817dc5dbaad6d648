//! The move of a linear axis (rubber manual 4.3): a mass taken to and fro on a slope.

use crate::design::Linear;
use crate::solver::working::topic::Topic;
use crate::solver::working::{RUBBER_MANUAL, Working};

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

/// For each kg that moves: the pull down the slope, and the friction.
pub(in crate::solver) fn resistance(duty: &Linear) -> (f64, f64) {
    let (sin, cos) = duty.incline_deg.abs().to_radians().sin_cos();
    let unbalanced =
        duty.unbalanced_kg().zip(duty.moved_kg()).map_or(1.0, |(part_kg, all_kg)| part_kg / all_kg);
    (GRAVITY * sin * unbalanced, duty.friction * GRAVITY * cos)
}

/// Acceleration and deceleration.
fn rates(duty: &Linear) -> Option<(f64, f64)> {
    duty.acceleration_m_s2.map(|up| (up, duty.deceleration_m_s2.unwrap_or(up)))
}

/// The part of the load's weight that hangs on the belt, where the axis is not level.
pub(in crate::solver) fn weight_n(duty: &Linear) -> Option<f64> {
    Some(duty.moved_kg()? * resistance(duty).0).filter(|&weight_n| weight_n > 0.0)
}

/// The pull that keeps the carriage moving uphill at a steady speed.
pub(in crate::solver) fn steady_pull_n(duty: &Linear) -> f64 {
    let (slope, friction) = resistance(duty);
    duty.moved_kg().unwrap_or(0.0) * (slope + friction) + duty.process_n()
}

/// Accelerating uphill and braking downhill, each as its pull and its rate. The process force may have ended by
/// the time that the motor brakes, so it does not help.
pub(in crate::solver) fn hardest_phases(duty: &Linear) -> Option<[(f64, f64); 2]> {
    let (m, (a1, a2), (slope, friction)) = (duty.moved_kg()?, rates(duty)?, resistance(duty));
    Some([(m * (a1 + slope + friction) + duty.process_n(), a1), (m * (a2 + slope - friction), a2)])
}

/// The greatest force with which the belt pulls the carriage each way. That uphill is F_U.
#[derive(Clone, Copy, Debug)]
pub(in crate::solver) struct Pulls {
    pub up: (Phase, f64),
    /// It is negative where the weight keeps the belt pulling uphill throughout.
    pub down: (Phase, f64),
}

impl Pulls {
    pub fn of(duty: &Linear, driver_mm: f64, work: &mut Working) -> Self {
        let mut pulls = Self { up: (Phase::Accelerating, f64::MIN), down: (Phase::Accelerating, f64::MIN) };
        if let Some((m, [(accelerating_n, a1), (braking_n, a2)])) = duty.moved_kg().zip(hardest_phases(duty))
        {
            let (slope, _) = resistance(duty);
            explain_move(duty, [(accelerating_n, a1), (braking_n, a2)], work);
            pulls.take_in(Phase::Accelerating, accelerating_n, accelerating_n - 2.0 * m * slope);
            pulls.take_in(Phase::Braking, braking_n, braking_n - 2.0 * m * slope);
        } else {
            pulls.take_in(Phase::Accelerating, duty.process_n(), duty.process_n());
        }
        if let Some(torque) = duty.torque_nm {
            let (i, template) = (duty.gearing(), "2000 · {M} · {i} / {d_w}");
            let force_n = work.formula(
                Topic::MotorForce,
                2000.0 * torque * i / driver_mm,
                template,
                &[torque, i, driver_mm],
            );
            pulls.take_in(Phase::MotorTorque, force_n, force_n);
        }
        work.lookup(
            Topic::Force,
            pulls.up.1,
            format_args!("The highest force of the move; {RUBBER_MANUAL}, 4.3"),
        );
        pulls
    }

    /// Without the motor's torque, unless that is all that is known of the move.
    pub fn of_the_move(duty: &Linear, driver_mm: f64) -> Self {
        let torque_nm = duty.torque_nm.filter(|_| hardest_phases(duty).is_none());
        Self::of(&Linear { torque_nm, ..*duty }, driver_mm, &mut Working::skipped())
    }

    fn take_in(&mut self, phase: Phase, up_n: f64, down_n: f64) {
        for (most, force_n) in [(&mut self.up, up_n), (&mut self.down, down_n)] {
            if force_n > most.1 {
                *most = (phase, force_n);
            }
        }
    }
}

/// Records the two [`hardest_phases`].
fn explain_move(duty: &Linear, [(accelerating_n, a1), (braking_n, a2)]: [(f64, f64); 2], work: &mut Working) {
    let Some((m, unbalanced_kg)) = duty.moved_kg().zip(duty.unbalanced_kg()) else { return };
    let (angle, friction, process_n) = (duty.incline_deg.abs(), duty.friction, duty.process_n());
    let (accelerating, braking) = (Topic::AcceleratingForce, Topic::BrakingForce);
    if duty.counterweight_kg.is_some() {
        let masses = "m is the load and the counterweight together, and Δm their difference.";
        let template = "{m} · ({a_1} + {µ} · 9.81 · cos({α}°)) + {Δm} · 9.81 · sin({α}°) + {F_proc}";
        work.formula(
            accelerating,
            accelerating_n,
            template,
            &[m, a1, friction, angle, unbalanced_kg, angle, process_n],
        );
        work.cite(masses);
        let template = "{m} · ({a_2} − {µ} · 9.81 · cos({α}°)) + {Δm} · 9.81 · sin({α}°)";
        work.formula(braking, braking_n, template, &[m, a2, friction, angle, unbalanced_kg, angle]);
        return work.cite(masses);
    }
    let values = [m, a1, angle, friction, angle, process_n];
    let (template, values) = match duty.process_force_n {
        Some(_) => ("{m} · ({a_1} + 9.81 · sin({α}°) + {µ} · 9.81 · cos({α}°)) + {F_proc}", &values[..]),
        None => ("{m} · ({a_1} + 9.81 · sin({α}°) + {µ} · 9.81 · cos({α}°))", &values[..5]),
    };
    work.formula(accelerating, accelerating_n, template, values);
    let template = "{m} · ({a_2} + 9.81 · sin({α}°) − {µ} · 9.81 · cos({α}°))";
    work.formula(braking, braking_n, template, &[m, a2, angle, friction, angle]);
}

/// A stretch of the move with constant acceleration. Forces and speeds are positive uphill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub seconds: [f64; 2],
    pub speed_m_s: [f64; 2],
    pub acceleration_m_s2: f64,
    pub force_n: f64,
}

/// The highest speed of a move over the whole travel, where the duty gives its rates.
pub(in crate::solver) fn peak_speed(duty: &Linear) -> Option<f64> {
    let ((a1, a2), travel_m) = (rates(duty)?, duty.travel_mm? / 1000.0);
    Some(duty.speed_m_s.min((2.0 * travel_m * a1 * a2 / (a1 + a2)).sqrt()))
}

/// The move up the slope and back with the dwell after each, where the duty gives mass, rates and travel.
pub fn stretches(duty: &Linear) -> Option<Vec<Stretch>> {
    let (mass, (a1, a2), v) = (duty.moved_kg()?, rates(duty)?, peak_speed(duty)?);
    let (slope, friction) = resistance(duty);
    let steady = ((duty.travel_mm? / 1000.0 - v * v / (2.0 * a1) - v * v / (2.0 * a2)) / v).max(0.0);
    let mut clock = 0.0;
    let mut stretches = Vec::new();
    for way in [1.0, -1.0] {
        let dwell = (duty.dwell_s.unwrap_or(0.0), [0.0; 2], 0.0);
        for (seconds, speeds, acceleration) in
            [(v / a1, [0.0, v], a1), (steady, [v, v], 0.0), (v / a2, [v, 0.0], -a2), dwell]
        {
            if seconds > 1e-9 {
                let against_n = if speeds == [0.0; 2] { 0.0 } else { mass * friction + duty.process_n() };
                let force_n = mass * (way * acceleration + slope) + way * against_n;
                stretches.push(Stretch {
                    seconds: [clock, clock + seconds],
                    speed_m_s: speeds.map(|v| way * v),
                    acceleration_m_s2: way * acceleration,
                    force_n,
                });
                clock += seconds;
            }
        }
    }
    Some(stretches)
}
