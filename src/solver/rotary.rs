//! A rotary drive: its load, held against its hardware.

use super::drive::{Drive, Motion, RatedLoad};
use super::factors::{Extra, service_factors};
use super::forces::{self, SpanResult, Strand};
use super::hardware::{Demand, Hardware, Job};
use super::layout::Layout;
use super::load::{Load, TORQUE_CONSTANT, turning};
use super::rating::{self, Cord, LengthFactor};
use super::tension::Tension;
use super::topic::Topic;
use super::working::Working;
use crate::catalog::Product;
use crate::design::{Design, Rotary};

pub(super) fn drive(job: Job, duty: &Rotary, layout: Layout, width_mm: f64, work: &mut Working) -> Drive {
    let design = job.design;
    let load = load(design, job.product, duty, work);
    let factors = service_factors(design, &load, Extra::SpeedUp, work);
    let wheels = turning(design, &layout, &load, work);
    let hardware = Hardware::fit(job, layout, width_mm, &Demand::of(design, &load, &factors, &wheels), work);

    let rating = rating::rate(design, &hardware, &wheels, factors.c2, LengthFactor::Counts, work);
    let tension = Tension::for_force(&hardware, load.force_n, work);
    let cord = Cord::under(&hardware, work, |work| cord_force_n(&load, factors.c2, tension.new_n, work));
    let rated = RatedLoad { load, factors, wheels, rating, cord };

    let (mut spans, mut shaft_loads) = (Vec::new(), Vec::new());
    if let Ok(fit) = &hardware.layout.fit {
        spans = forces::spans_at_rest(fit, &tension, work);
        let mean_n = step(&mut spans, design.driver(), hardware.layout.runs_forward, &rated);
        run(&mut spans, tension.used_n, mean_n, load.force_n, work);
        let pull = |span: usize| spans[span % spans.len()].running_pull_n.unwrap_or(0.0);
        shaft_loads =
            forces::shaft_loads(fit, &tension, |wheel| (pull(wheel + spans.len() - 1), pull(wheel)), work);
    }
    Drive { hardware, duty: rated, tension, spans, shaft_loads, motion: Motion::Rotary }
}

pub(super) fn load(design: &Design, product: &Product, duty: &Rotary, work: &mut Working) -> Load {
    let (z, t, n) = (f64::from(design.driver_teeth()), product.pitch_mm(), duty.speed_rpm);
    let power_kw = duty.power_kw.unwrap_or_else(|| {
        let torque = duty.torque_nm.unwrap_or_default();
        work.formula(Topic::Power, torque * n / TORQUE_CONSTANT, "{M} · {n} / 9549.3", &[torque, n])
    });
    let v = work.formula(Topic::BeltSpeed, z * t * n / 60_000.0, "{z} · {t} · {n} / 60000", &[z, t, n]);
    let force_n = work.formula(Topic::Force, 1000.0 * power_kw / v, "1000 · {P} / {v}", &[power_kw, v]);
    Load { driver_rpm: n, speed_m_s: v, power_kw, force_n }
}

/// The tight span's force at design load.
fn cord_force_n(load: &Load, c2: f64, new_n: f64, work: &mut Working) -> f64 {
    let (values, design_n) = ([new_n, c2, load.force_n], c2 * load.force_n);
    if design_n > new_n + design_n / 2.0 {
        work.formula(Topic::CordForce, design_n, "{c_2} · {F_U}", &values[1..])
    } else {
        work.formula(Topic::CordForce, new_n + design_n / 2.0, "{F_Tnew} + {c_2} · {F_U} / 2", &values)
    }
}

/// The belt leaves the driver slackest, and each driven pulley adds its part of F. Enters each span's
/// force over the slackest one's, and gives their mean, weighted by length.
fn step(spans: &mut [SpanResult], driver: usize, runs_forward: bool, rated: &RatedLoad) -> f64 {
    let (count, load) = (spans.len(), &rated.load);
    let (mut part, mut weighted, mut length) = (0.0, 0.0, 0.0);
    for step in 0..count {
        let wheel = if runs_forward { driver + step } else { driver + count - step } % count;
        let span = &mut spans[if runs_forward { wheel } else { (wheel + count - 1) % count }];
        part += if wheel == driver { 0.0 } else { rated.wheels[wheel].power_kw / load.power_kw };
        span.running_force_n = Some(part * load.force_n);
        span.strand = Some(match part {
            0.0 => Strand::Slack,
            part if part > 1.0 - 1e-12 => Strand::Tight,
            _ => Strand::Between,
        });
        weighted += part * load.force_n * span.length_mm;
        length += span.length_mm;
    }
    weighted / length
}

/// The belt's length cannot change, so the spans' mean stays F_T, unless the slackest would have to push.
fn run(spans: &mut [SpanResult], used_n: f64, mean_n: f64, force_n: f64, work: &mut Working) {
    for (i, span) in spans.iter_mut().enumerate() {
        let (topic, step_n) = (Topic::RunningForce(i), span.running_force_n.unwrap_or(0.0));
        let taut_n = used_n + step_n - mean_n;
        span.running_force_n = Some(taut_n);
        span.running_pull_n = Some(if used_n < mean_n {
            work.formula(topic, step_n, "{part} · {F_U}", &[step_n / force_n, force_n]);
            work.cite("The slack span carries nothing, so each span carries only its part of F_U.");
            step_n
        } else {
            work.formula(topic, taut_n, "{F_T} + {ΔF} − {ΔF_mean}", &[used_n, step_n, mean_n]);
            work.cite("ΔF is this span's force over the slack span's; its mean is weighted by span length.");
            taut_n
        });
    }
}
