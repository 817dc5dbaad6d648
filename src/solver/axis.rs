//! A linear axis: its load, held against its hardware.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::drive::{AxisResult, Drive, Motion, RatedLoad};
use super::factors::{Extra, service_factors};
use super::forces::{self, SpanResult};
use super::hardware::{Demand, Hardware, Job};
use super::layout::{Fit, Layout};
use super::load::{Load, turning};
use super::rating::{self, Cord, LengthFactor};
use super::stroke::{Phase, rates, resistance};
use super::tension::Tension;
use super::topic::Topic;
use super::working::{RUBBER_MANUAL, Working};
use crate::design::Linear;

/// A metre of free belt gives a note that a meter reads well.
const USUAL_MEASURING_SPAN_MM: f64 = 1000.0;

pub(super) fn drive(job: Job, duty: &Linear, layout: Layout, width_mm: f64, work: &mut Working) -> Drive {
    let design = job.design;
    let (load, phase) = load(job, duty, work);
    let factors = service_factors(design, &load, Extra::Switching(duty.switching_allowance), work);
    let wheels = turning(design, &layout, &load, work);
    let hardware = Hardware::fit(job, layout, width_mm, &Demand::of(design, &load, &factors, &wheels), work);

    let rating = rating::rate(design, &hardware, &wheels, factors.c2, LengthFactor::None, work);
    let tension = Tension::for_force(&hardware, load.force_n, work);
    let cord = Cord::under(&hardware, work, |work| {
        let values = [tension.new_n, factors.c2, load.force_n];
        work.formula(Topic::CordForce, values[0] + values[1] * values[2], "{F_Tnew} + {c_2} · {F_U}", &values)
    });
    let rated = RatedLoad { load, factors, wheels, rating, cord };

    let (mut spans, mut shaft_loads, mut measuring) = (Vec::new(), Vec::new(), None);
    if let Ok(fit) = &hardware.layout.fit {
        spans = forces::spans_at_rest(fit, &tension, work);
        let pulls = |wheel| peak_pulls(fit, design.driver(), wheel, tension.used_n, load.force_n);
        shaft_loads = forces::shaft_loads(fit, &tension, pulls, work);
        measuring = Some(SpanResult::at_rest(None, measuring_length_mm(duty, fit), &tension, work));
    }
    let diameter = hardware.wheels[design.driver()].pitch_diameter_mm;
    let axis = AxisResult {
        duty: *duty,
        phase,
        design_force_n: design_force_n(&rated, work),
        permissible_force_n: permissible_force_n(&rated, work),
        travel_per_turn_mm: work.formula(Topic::TravelPerTurn, PI * diameter, "π · {d_w}", &[diameter]),
        measuring,
    };
    Drive { hardware, duty: rated, tension, spans, shaft_loads, motion: Motion::Axis(Box::new(axis)) }
}

fn load(job: Job, duty: &Linear, work: &mut Working) -> (Load, Phase) {
    let (driver, z, t) = (job.design.driver(), f64::from(job.design.driver_teeth()), job.product.pitch_mm());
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
        format_args!("The greatest of the forces above; {RUBBER_MANUAL}, 4.3"),
    );
    let v = duty.speed_m_s;
    let load = Load {
        driver_rpm: work.formula(
            Topic::Speed(driver),
            60_000.0 * v / (z * t),
            "60000 · {v} / ({z} · {t})",
            &[v, z, t],
        ),
        speed_m_s: v,
        power_kw: work.formula(Topic::Power, force_n * v / 1000.0, "{F_U} · {v} / 1000", &[force_n, v]),
        force_n,
    };
    (load, phase)
}

fn design_force_n(rated: &RatedLoad, work: &mut Working) -> f64 {
    let (c2, force_n) = (rated.factors.c2, rated.load.force_n);
    work.formula(Topic::DesignForce, c2 * force_n, "{c_2} · {F_U}", &[c2, force_n])
}

fn permissible_force_n(rated: &RatedLoad, work: &mut Working) -> Option<f64> {
    let (kw, v) = (rated.rating.transmissible_kw?, rated.load.speed_m_s);
    Some(work.formula(Topic::PermissibleForce, 1000.0 * kw / v, "1000 · {P_Ü} / {v}", &[kw, v]))
}

/// The free length beside the carriage that the fitter plucks.
fn measuring_length_mm(duty: &Linear, fit: &Fit) -> f64 {
    let free = fit.path.spans[fit.longest_span()].length - duty.carriage_mm.unwrap_or(0.0);
    // The carriage can free only the lengths that its travel reaches.
    let travel = duty.travel_mm.unwrap_or(free).min(free);
    let usual = USUAL_MEASURING_SPAN_MM.max((free - travel) / 2.0).min((free + travel) / 2.0);
    duty.measuring_span_mm.unwrap_or(usual.round().max(1.0))
}

/// The forces before and after a wheel when its shaft is loaded most: F_U acts either way, with the
/// carriage at the end of its span that it is pulled towards.
fn peak_pulls(fit: &Fit, driver: usize, wheel: usize, tension_n: f64, force_n: f64) -> (f64, f64) {
    let (spans, carriage) = (&fit.path.spans, fit.longest_span());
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
    match place(wheel).cmp(&place(driver)) {
        Ordering::Less => (ahead_n + force_n, ahead_n + force_n),
        Ordering::Greater => (behind_n + force_n, behind_n + force_n),
        Ordering::Equal if ahead_n > behind_n => (ahead_n + force_n, ahead_n),
        Ordering::Equal => (behind_n, behind_n + force_n),
    }
}
