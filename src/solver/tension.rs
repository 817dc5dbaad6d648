//! Pretension, by the maker's rule.

use super::hardware::Hardware;
use super::topic::Topic;
use super::working::Working;

/// F_T, the static force in every span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tension {
    pub new_n: f64,
    pub used_n: f64,
    /// The forces that deflect a span by its length over `span_parts`.
    pub test_force_new_n: f64,
    pub test_force_used_n: f64,
    pub span_parts: f64,
    pub mass_kg_m: f64,
}

impl Tension {
    pub(super) fn for_force(hardware: &Hardware, force_n: f64, work: &mut Working) -> Self {
        let (product, width_mm) = (&hardware.product, hardware.width_mm);
        let (rule, span_parts) = (&product.method.tension, product.method.deflection.span_parts);
        let used_n =
            work.formula(Topic::TensionUsed, rule.run_in * force_n, "{k} · {F_U}", &[rule.run_in, force_n]);
        let how = if rule.assumed {
            "Assumed, since the maker gives no rule"
        } else {
            "From the power transmitted"
        };
        work.cite(format_args!("{how}; {}", rule.source));
        let new_n =
            work.formula(Topic::TensionNew, rule.new * used_n, "{k_new} · {F_T}", &[rule.new, used_n]);
        // A span under F_T that is pressed in by L/k pushes back with 4·F_T/k.
        let mut test_force =
            |topic, template, n: f64| work.formula(topic, n / (span_parts / 4.0), template, &[n, span_parts]);
        let test_force_new_n = test_force(Topic::TestForceNew, "4 · {F_Tnew} / {k}", new_n);
        let test_force_used_n = test_force(Topic::TestForceUsed, "4 · {F_T} / {k}", used_n);
        let source = format_args!("For {width_mm} mm; {}", product.profile.source);
        let mass_kg_m = work.lookup(Topic::BeltMass, product.mass_kg_m(width_mm), source);
        Self { new_n, used_n, test_force_new_n, test_force_used_n, span_parts, mass_kg_m }
    }

    /// The lowest note of a string: f = √(F / (4·m·L²)), with m in kg/m and L in m.
    pub fn frequency_hz(&self, force_n: f64, length_mm: f64) -> f64 {
        500.0 / length_mm * (force_n / self.mass_kg_m).sqrt()
    }
}
