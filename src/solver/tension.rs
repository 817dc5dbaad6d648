//! Pretension, how to measure it, and the loads that follow from it.

use super::{Drive, Layout, Load, ShaftLoad, SpanResult, Strand, Tension, Topic, WheelResult, Working};
use crate::catalog::Product;
use crate::design::Design;
use crate::geometry::{norm, unit};

/// A measured force within this part of the target counts as right. The manuals give no tolerance.
pub const TENSION_BAND: f64 = 0.05;

pub(super) fn statics(product: &Product, width_mm: f64, force_n: f64, work: &mut Working) -> Tension {
    let rule = &product.method.tension;
    let used_n =
        work.formula(Topic::TensionUsed, rule.run_in * force_n, "{k} · {F_U}", &[rule.run_in, force_n]);
    work.cite(match rule.assumed {
        true => "Assumed: the maker gives no rule, so that for rubber belts is used.",
        false => "The maker's rule for pretension, from the power transmitted and not the rating.",
    });
    let new_n = work.formula(Topic::TensionNew, rule.new * used_n, "{k_new} · {F_T}", &[rule.new, used_n]);
    let source = format_args!("For {width_mm} mm; {}", product.profile.source);
    Tension {
        new_n,
        used_n,
        // A span under F_T that is pressed in by L/50 pushes back with 4·F_T/50.
        test_force_new_n: work.formula(Topic::TestForceNew, new_n / 12.5, "{F_Tnew} / 12.5", &[new_n]),
        test_force_used_n: work.formula(Topic::TestForceUsed, used_n / 12.5, "{F_T} / 12.5", &[used_n]),
        mass_kg_m: work.lookup(Topic::BeltMass, product.mass_kg_m(width_mm), source),
    }
}

/// The lowest note of a string: f = √(F / (4·m·L²)), with m in kg/m and L in m.
fn frequency_hz(force_n: f64, mass_kg_m: f64, length_mm: f64) -> f64 {
    500.0 / length_mm * (force_n / mass_kg_m).sqrt()
}

/// The figures for checking the tension on a free length.
pub(super) fn free_span(
    index: Option<usize>,
    length_mm: f64,
    tension: &Tension,
    work: &mut Working,
) -> SpanResult {
    let mut frequency = |topic, template, force_n| {
        let hz = frequency_hz(force_n, tension.mass_kg_m, length_mm);
        work.formula(topic, hz, template, &[force_n, tension.mass_kg_m, length_mm])
    };
    SpanResult {
        length_mm,
        frequency_new_hz: frequency(
            Topic::FrequencyNew(index),
            "1000 · √({F_Tnew} / (4 · {m} · {L}²))",
            tension.new_n,
        ),
        frequency_used_hz: frequency(
            Topic::FrequencyUsed(index),
            "1000 · √({F_T} / (4 · {m} · {L}²))",
            tension.used_n,
        ),
        deflection_mm: work.formula(Topic::Deflection(index), length_mm / 50.0, "{L} / 50", &[length_mm]),
        running_force_n: None,
        running_pull_n: None,
        strand: None,
    }
}

pub(super) fn spans(
    design: &Design,
    layout: &Layout,
    tension: &Tension,
    load: &Load,
    wheels: &[WheelResult],
    work: &mut Working,
) -> Vec<SpanResult> {
    let Some(path) = &layout.path else { return Vec::new() };
    let mut spans: Vec<SpanResult> = path
        .spans
        .iter()
        .enumerate()
        .map(|(i, span)| free_span(Some(i), span.length, tension, work))
        .collect();
    if design.linear().is_some() {
        return spans;
    }
    // The belt leaves the driver slackest, and each driven pulley adds its part of F. The belt's
    // length cannot change, so the length-weighted mean stays F_T.
    let (count, driver) = (spans.len(), design.driver());
    let (mut part, mut weighted, mut length) = (0.0, 0.0, 0.0);
    for step in 0..count {
        let wheel = if layout.runs_forward { driver + step } else { driver + count - step } % count;
        let span = &mut spans[if layout.runs_forward { wheel } else { (wheel + count - 1) % count }];
        part += if wheel == driver { 0.0 } else { wheels[wheel].power_kw / load.power_kw };
        span.running_force_n = Some(part * load.force_n);
        span.strand = Some(match part {
            0.0 => Strand::Slack,
            part if part > 1.0 - 1e-12 => Strand::Tight,
            _ => Strand::Between,
        });
        weighted += part * load.force_n * span.length_mm;
        length += span.length_mm;
    }
    let (used_n, mean_n) = (tension.used_n, weighted / length);
    for (i, span) in spans.iter_mut().enumerate() {
        let (topic, step_n) = (Topic::RunningForce(i), span.running_force_n.unwrap_or(0.0));
        let force_n = used_n + step_n - mean_n;
        span.running_force_n = Some(force_n);
        span.running_pull_n = Some(if used_n < mean_n {
            work.formula(topic, step_n, "{part} · {F_U}", &[step_n / load.force_n, load.force_n]);
            work.cite("The slack span carries nothing, so each span carries only its part of F_U.");
            step_n
        } else {
            work.formula(topic, force_n, "{F_T} + {ΔF} − {ΔF_mean}", &[used_n, step_n, mean_n]);
            work.cite("ΔF is this span's force over the slack span's; its mean is weighted by span length.");
            force_n
        });
    }
    spans
}

/// The running forces of the spans before and after a wheel of a rotary drive.
pub(super) fn running_pulls(spans: &[SpanResult], wheel: usize) -> Option<(f64, f64)> {
    spans[(wheel + spans.len() - 1) % spans.len()].running_pull_n.zip(spans[wheel].running_pull_n)
}

pub(super) fn shaft_loads(
    layout: &Layout,
    tension: &Tension,
    pulls: impl Fn(usize) -> Option<(f64, f64)>,
    wheels: &mut [WheelResult],
    work: &mut Working,
) {
    let Some(path) = &layout.path else { return };
    for (i, wheel) in wheels.iter_mut().enumerate() {
        let (arriving, leaving) = path.spans_at(i);
        // Two unit pulls add up to 2·sin(β/2).
        let pull = leaving.direction - arriving.direction;
        let wrap = wheel.wrap_deg.unwrap_or(0.0);
        let mut at =
            |topic, template, force: f64| work.formula(topic, force * norm(pull), template, &[force, wrap]);
        let new_n = at(Topic::ShaftLoadNew(i), "2 · {F_Tnew} · sin({β}° / 2)", tension.new_n);
        let used_n = at(Topic::ShaftLoadUsed(i), "2 · {F_T} · sin({β}° / 2)", tension.used_n);
        let running = pulls(i).map(|(a, b)| {
            let sum = leaving.direction * b - arriving.direction * a;
            let template = "√({F_S1}² + {F_S2}² − 2 · {F_S1} · {F_S2} · cos({β}°))";
            work.formula(Topic::ShaftLoadRunning(i), norm(sum), template, &[a, b, a, b, wrap]);
            sum
        });
        wheel.shaft_load = Some(ShaftLoad { new_n, used_n, direction: unit(pull), running });
    }
}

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
    let loads = drive.wheels.iter().filter_map(|wheel| wheel.shaft_load);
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
