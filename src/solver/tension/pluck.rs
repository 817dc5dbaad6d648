//! Checking the tension on a free length of belt: by its note, or by pressing it in.

use super::Tension;
use crate::catalog::by_width;
use crate::solver::axis::carriage::FreeLength;
use crate::solver::hardware::Hardware;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;
use crate::units::N_PER_LBF;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pluck {
    pub frequency_new_hz: f64,
    pub frequency_used_hz: f64,
    /// The test forces press the span in this far.
    pub deflection_mm: f64,
    pub test_force_new_n: f64,
    pub test_force_used_n: f64,
}

impl Hardware {
    /// The lowest note of a string: f = √(F / (4·m·L²)), with m in kg/m and L in m.
    pub fn frequency_hz(&self, force_n: f64, length_mm: f64) -> f64 {
        500.0 / length_mm * (force_n / self.mass_kg_m).sqrt()
    }

    /// A new belt is set to a note that is this many times that of a run-in one.
    pub fn new_over_run_in_hz(&self) -> f64 {
        let rule = &self.product.method.tension;
        (rule.new / rule.run_in).sqrt()
    }

    /// The span force behind a note: F = 4·m·L²·f².
    pub fn force_at_hz(&self, frequency_hz: f64, length_mm: f64) -> f64 {
        4.0 * self.mass_kg_m * (length_mm / 1000.0 * frequency_hz).powi(2)
    }

    pub fn free_span(&self, span: usize) -> Option<FreeLength> {
        Some(FreeLength { span: Some(span), length_mm: self.layout.path()?.spans.get(span)?.length })
    }
}

impl Pluck {
    pub(in crate::solver) fn new(
        hardware: &Hardware,
        tension: Tension,
        free: FreeLength,
        work: &mut Working,
    ) -> Self {
        let (product, FreeLength { span, length_mm }) = (&hardware.product, free);
        let mut frequency = |topic, template, force_n| {
            work.formula(
                topic,
                hardware.frequency_hz(force_n, length_mm),
                template,
                &[force_n, hardware.mass_kg_m, length_mm],
            )
        };
        let frequency_new_hz =
            frequency(Topic::FrequencyNew(span), "1000 · √({F_Tnew} / (4 · {m} · {L}²))", tension.new_n);
        let frequency_used_hz =
            frequency(Topic::FrequencyUsed(span), "1000 · √({F_T} / (4 · {m} · {L}²))", tension.used_n);

        let (rule, belt_mm) = (product.method.deflection, hardware.length_mm().unwrap_or(length_mm));
        let parts = rule.span_parts;
        let deflection_mm =
            work.formula(Topic::Deflection(span), length_mm / parts, "{L} / {k}", &[length_mm, parts]);
        let table = product.tension_table.as_ref().filter(|_| rule.counts_stretch);
        // A span under F that is pressed in by L/k pushes back with 4·F/k.
        let mut test_force = |topic, force_n: f64| match table
            .map(|table| by_width(&table.y_lbf, hardware.width_mm) * N_PER_LBF)
        {
            Some(y) => {
                let (pressed_n, values) =
                    (force_n + y * length_mm / belt_mm, [force_n, y, length_mm, belt_mm, parts]);
                work.formula(topic, 4.0 * pressed_n / parts, "4 · ({F_T} + {Y} · {L} / {L_w}) / {k}", &values)
            }
            None => work.formula(topic, 4.0 * force_n / parts, "4 · {F_T} / {k}", &[force_n, parts]),
        };
        let test_force_new_n = test_force(Topic::TestForceNew(span), tension.new_n);
        let test_force_used_n = test_force(Topic::TestForceUsed(span), tension.used_n);
        Self { frequency_new_hz, frequency_used_hz, deflection_mm, test_force_new_n, test_force_used_n }
    }
}
