//! What the tension does to each span and each shaft.

use super::layout::Fit;
use super::tension::Tension;
use super::topic::Topic;
use super::working::Working;
use crate::geometry::{Vec2, norm, unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpanResult {
    pub length_mm: f64,
    pub frequency_new_hz: f64,
    pub frequency_used_hz: f64,
    pub deflection_mm: f64,
    /// With the spans' mean held at F_T, which makes it negative where the span goes slack.
    pub running_force_n: Option<f64>,
    /// What the span really carries: `running_force_n`, raised in every span until none pushes.
    pub running_pull_n: Option<f64>,
    pub strand: Option<Strand>,
}

/// How hard a span pulls, beside the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strand {
    Tight,
    Between,
    Slack,
}

/// The belt's pull on a shaft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShaftLoad {
    pub new_n: f64,
    pub used_n: f64,
    /// The static load's direction, as a unit vector.
    pub direction: Vec2,
    /// In N. An axis's is the peak over its move.
    pub running: Vec2,
}

impl SpanResult {
    /// The figures for checking the tension on a free length.
    pub(super) fn at_rest(
        index: Option<usize>,
        length_mm: f64,
        tension: &Tension,
        work: &mut Working,
    ) -> Self {
        let mut frequency = |topic, template, force_n| {
            let hz = tension.frequency_hz(force_n, length_mm);
            work.formula(topic, hz, template, &[force_n, tension.mass_kg_m, length_mm])
        };
        let frequency_new_hz =
            frequency(Topic::FrequencyNew(index), "1000 · √({F_Tnew} / (4 · {m} · {L}²))", tension.new_n);
        let frequency_used_hz =
            frequency(Topic::FrequencyUsed(index), "1000 · √({F_T} / (4 · {m} · {L}²))", tension.used_n);
        let values = [length_mm, tension.span_parts];
        Self {
            length_mm,
            frequency_new_hz,
            frequency_used_hz,
            deflection_mm: work.formula(
                Topic::Deflection(index),
                values[0] / values[1],
                "{L} / {k}",
                &values,
            ),
            running_force_n: None,
            running_pull_n: None,
            strand: None,
        }
    }
}

pub(super) fn spans_at_rest(fit: &Fit, tension: &Tension, work: &mut Working) -> Vec<SpanResult> {
    let spans = fit.path.spans.iter().enumerate();
    spans.map(|(i, span)| SpanResult::at_rest(Some(i), span.length, tension, work)).collect()
}

/// `pulls` gives the running forces of the spans before and after a wheel.
pub(super) fn shaft_loads(
    fit: &Fit,
    tension: &Tension,
    pulls: impl Fn(usize) -> (f64, f64),
    work: &mut Working,
) -> Vec<ShaftLoad> {
    let load = |wheel: usize| {
        let ((arriving, leaving), wrap) = (fit.path.spans_at(wheel), fit.wrap_deg(wheel));
        // Two unit pulls add up to 2·sin(β/2).
        let pull = leaving.direction - arriving.direction;
        let mut at =
            |topic, template, force: f64| work.formula(topic, force * norm(pull), template, &[force, wrap]);
        let new_n = at(Topic::ShaftLoadNew(wheel), "2 · {F_Tnew} · sin({β}° / 2)", tension.new_n);
        let used_n = at(Topic::ShaftLoadUsed(wheel), "2 · {F_T} · sin({β}° / 2)", tension.used_n);
        let (a, b) = pulls(wheel);
        let running = leaving.direction * b - arriving.direction * a;
        let template = "√({F_S1}² + {F_S2}² − 2 · {F_S1} · {F_S2} · cos({β}°))";
        work.formula(Topic::ShaftLoadRunning(wheel), norm(running), template, &[a, b, a, b, wrap]);
        ShaftLoad { new_n, used_n, direction: unit(pull), running }
    };
    (0..fit.path.spans.len()).map(load).collect()
}

impl ShaftLoad {
    pub fn running_n(&self) -> f64 {
        norm(self.running)
    }

    /// `None` for an idler in a span that goes slack, since it carries nothing.
    pub fn running_deg(&self) -> Option<f64> {
        (self.running != Vec2::ZERO).then(|| direction_deg(self.running))
    }

    pub fn peak_n(&self) -> f64 {
        self.new_n.max(self.running_n())
    }
}

/// The angle of a load from +x, from 0 to 360°.
pub fn direction_deg(load: Vec2) -> f64 {
    (load.atan2().to_degrees() + 360.0 + 1e-9) % 360.0
}
