//! The maker's rule for the tension, and the least tension of a belt.

use super::Tension;
use crate::catalog::{Cords, Product, by_width, force_at_width};
use crate::solver::hardware::Hardware;
use crate::solver::rating::RatedDuty;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;
use crate::units::N_PER_LBF;

/// The least tension of a steel-cord belt, as a part of its permitted cord force. SDP/SI's figures for T5
/// and T10 are 7 to 10 % of it.
const STEEL_CORD_PART: f64 = 0.075;
/// The unit of speed in Gates's formulas, 1000 ft/min, in m/s.
const SPEED_UNIT_M_S: f64 = 5.08;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Least {
    /// For a run-in belt.
    pub n: f64,
    /// It is printed for another belt, or derived.
    pub assumed: bool,
}

impl Least {
    pub(in crate::solver) fn of(product: &Product, width_mm: f64, work: &mut Working) -> Option<Self> {
        match (&product.cords, &product.tension_table) {
            (&Cords::Tabled { borrowed, .. }, Some(table)) => {
                let how =
                    if borrowed { "Assumed, because this belt's maker gives no value: that" } else { "That" };
                let source = format_args!("{how} of {} at {width_mm} mm; {}", table.belt, table.source);
                let n = work.lookup(
                    Topic::TensionLeast,
                    by_width(&table.least_lbf, width_mm) * N_PER_LBF,
                    source,
                );
                let run_in = product.method.tension.run_in;
                if run_in != 1.0 {
                    work.formula(Topic::TensionLeast, run_in * n, "{k_run} · {T_min}", &[run_in, n]);
                    work.cite(
                        "The table gives the minimum of the tension T, before the factor for a run-in belt.",
                    );
                }
                Some(Self { n: run_in * n, assumed: borrowed })
            }
            (Cords::Steel { .. }, _) => {
                let values = [STEEL_CORD_PART, force_at_width(&product.cord_n, width_mm)?];
                let n = work.formula(Topic::TensionLeast, values[0] * values[1], "{k} · {F_zul}", &values);
                work.cite(
                    "Assumed: the minimum tensions that SDP/SI publishes for steel cords are 7 to 10 % of F_zul.",
                );
                Some(Self { n, assumed: true })
            }
            _ => None,
        }
    }
}

/// The maker's rule for one belt.
pub(super) struct Rule<'a> {
    pub hardware: &'a Hardware,
    /// For a run-in belt.
    pub least_n: f64,
}

impl Rule<'_> {
    /// The run-in tension for a force in `duty`, which counts `times` over where the rule goes by design force.
    fn run_in_n(&self, topic: Topic, force_n: f64, times: f64, duty: &RatedDuty, work: &mut Working) -> f64 {
        let (product, width_mm) = (&self.hardware.product, self.hardware.width_mm);
        let rule = &product.method.tension;
        let share =
            rule.share_under.filter(|under| duty.factors.c2 < under.0).map_or(rule.share, |under| under.1);
        let mut figure_n = if rule.by_design_force {
            work.formula(topic, share * times * force_n, "{k} · {c_2} · {F}", &[share, times, force_n])
        } else {
            work.formula(topic, share * force_n, "{k} · {F}", &[share, force_n])
        };
        work.cite(format_args!(
            "{}{}",
            if rule.assumed { "Assumed, since the maker gives no rule: " } else { "" },
            rule.source
        ));
        if let Some(table) = product.tension_table.as_ref().filter(|_| rule.adds_centrifugal_force) {
            let (m, s) = (
                by_width(&table.mass_constant, width_mm) * N_PER_LBF,
                duty.running.speed_m_s / SPEED_UNIT_M_S,
            );
            figure_n = work.formula(topic, figure_n + m * s * s, "{T} + {m} · {S}²", &[figure_n, m, s]);
            work.cite("S is the belt's speed in 1000 ft/min.");
        }
        if rule.run_in == 1.0 {
            return figure_n;
        }
        let run_in_n = work.formula(topic, rule.run_in * figure_n, "{k_run} · {T}", &[rule.run_in, figure_n]);
        work.cite("The middle of the maker's band for a run-in belt.");
        run_in_n
    }

    /// The greatest over the duties of the rule at `load`: a force, and the service factor on it.
    fn greatest_n(
        &self,
        topic: Topic,
        duties: &[RatedDuty],
        load: impl Fn(&RatedDuty) -> Option<(f64, f64)>,
        work: &mut Working,
    ) -> Option<f64> {
        let at = |duty: &RatedDuty, work: &mut Working| {
            load(duty).map(|(force_n, times)| self.run_in_n(topic, force_n, times, duty, work))
        };
        let each = duties.iter().filter_map(|duty| Some((duty, at(duty, &mut Working::skipped())?)));
        let (duty, greatest_n) = each.max_by(|a, b| a.1.total_cmp(&b.1))?;
        if work.is_recorded() {
            at(duty, work);
        }
        Some(greatest_n)
    }

    /// No tension that a rule gives is under the least.
    fn at_least_n(&self, topic: Topic, rule_n: f64, work: &mut Working) -> f64 {
        if rule_n < self.least_n {
            work.lookup(topic, self.least_n, "The minimum tension, because that is higher.")
        } else {
            rule_n
        }
    }

    pub fn tension(&self, used_n: f64, work: &mut Working) -> Tension {
        let rule = &self.hardware.product.method.tension;
        let values = [rule.new / rule.run_in, used_n];
        Tension {
            new_n: work.formula(Topic::TensionNew, values[0] * values[1], "{k_new} · {F_T}", &values),
            used_n,
        }
    }

    /// The rule for the duty that asks most, and at least the least tension.
    fn floored_n(
        &self,
        topic: Topic,
        duties: &[RatedDuty],
        load: impl Fn(&RatedDuty) -> Option<(f64, f64)>,
        work: &mut Working,
    ) -> Option<f64> {
        let rule_n = self.greatest_n(topic, duties, load, work)?;
        Some(self.at_least_n(topic, rule_n, work))
    }

    /// The run-in tension for the load. `None` with no load.
    pub fn for_load_n(&self, topic: Topic, duties: &[RatedDuty], work: &mut Working) -> Option<f64> {
        self.floored_n(topic, duties, |duty| Some((duty.running.load?.force_n, duty.factors.c2)), work)
    }

    /// The rule at the power that the belt can transmit.
    pub fn most_n(&self, duties: &[RatedDuty], work: &mut Working) -> Option<f64> {
        self.floored_n(Topic::TensionMost, duties, |duty| Some((duty.transmissible_n()?, 1.0)), work)
    }

    /// With a speed and no load: the rule at the permissible power.
    pub fn for_permissible(&self, duties: &[RatedDuty], work: &mut Working) -> Option<Tension> {
        let permissible = |duty: &RatedDuty| {
            let force_n = duty.transmissible_n().filter(|_| duty.running.load.is_none())? / duty.factors.c2;
            Some((force_n, duty.factors.c2))
        };
        let used_n = self.floored_n(Topic::TensionForPermissible, duties, permissible, work)?;
        Some(self.tension(used_n, &mut Working::skipped()))
    }
}
