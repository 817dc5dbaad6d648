//! The belt's one tension, and the range that it may lie in.

pub(super) mod forces;
pub(super) mod measuring;
pub(super) mod pluck;
pub(super) mod stiffness;

use crate::catalog::{Cords, Product, by_width, force_at_width};
use crate::design::{Design, TensionChoice};
use crate::solver::hardware::Hardware;
use crate::solver::loads::cases::Case;
use crate::solver::rating::RatedDuty;
use crate::solver::rounding::ROUNDING;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;
use crate::units::N_PER_LBF;

/// A taut belt has this many times the tension needed. On two pulleys that gives the rubber manual's 0.55 · F.
pub const TAUT_MARGIN: f64 = 1.1;
/// The part of the tension that normal work needs under which a drive fails. This is our own rule.
pub(super) const JUMPS_UNDER: f64 = 0.5;
/// The least tension of a steel-cord belt, as a part of its permitted cord force. SDP/SI's figures for T5
/// and T10 are 7 to 10 % of it.
const STEEL_CORD_PART: f64 = 0.075;
/// The unit of speed in Gates's formulas, 1000 ft/min, in m/s.
const SPEED_UNIT_M_S: f64 = 5.08;

/// Our own rule: the least tension is over five times the force, and enough to matter to a small motor's bearings.
pub(super) fn is_oversized(least_n: f64, force_n: f64) -> bool {
    least_n > 5.0 * force_n && least_n > 100.0
}

/// F_T, the static force in every span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tension {
    pub new_n: f64,
    pub used_n: f64,
}

/// The tension that holds, and its limits. All forces are those of a run-in belt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tensioning {
    /// `None` with no load, unless one is typed.
    pub chosen: Option<(Tension, SetBy)>,
    pub least: Option<Least>,
    /// The most that any case needs to keep its spans taut.
    pub needed_n: Option<f64>,
    pub most_n: Option<f64>,
    /// With a speed and no load: the maker's tension for the permissible power.
    pub for_permissible: Option<Tension>,
    /// Of the cases in which a span goes slack, the one that needs most.
    pub slack_case: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetBy {
    MakersRule,
    Least,
    Taut,
    Typed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Least {
    /// For a run-in belt.
    pub n: f64,
    /// It is printed for another belt, or derived.
    pub assumed: bool,
}

impl Least {
    pub(super) fn of(product: &Product, width_mm: f64, work: &mut Working) -> Option<Self> {
        match (&product.cords, &product.tension_table) {
            (&Cords::Tabled { borrowed, .. }, Some(table)) => {
                let how =
                    if borrowed { "Assumed, since this belt's maker prints none: that" } else { "That" };
                let source = format_args!("{how} of {} at {width_mm} mm; {}", table.belt, table.source);
                let n = work.lookup(
                    Topic::TensionLeast,
                    by_width(&table.least_lbf, width_mm) * N_PER_LBF,
                    source,
                );
                let run_in = product.method.tension.run_in;
                if run_in != 1.0 {
                    work.formula(Topic::TensionLeast, run_in * n, "{k_run} · {T_min}", &[run_in, n]);
                    work.cite("The table's figure is a floor on T, before the factor for a run-in belt.");
                }
                Some(Self { n: run_in * n, assumed: borrowed })
            }
            (Cords::Steel { .. }, _) => {
                let values = [STEEL_CORD_PART, force_at_width(&product.cord_n, width_mm)?];
                let n = work.formula(Topic::TensionLeast, values[0] * values[1], "{k} · {F_zul}", &values);
                work.cite(
                    "Assumed: the least tensions that SDP/SI prints for steel cords are 7 to 10 % of F_zul.",
                );
                Some(Self { n, assumed: true })
            }
            _ => None,
        }
    }
}

/// The maker's rule for one belt.
struct Rule<'a> {
    hardware: &'a Hardware,
    /// For a run-in belt.
    least_n: f64,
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
            work.lookup(topic, self.least_n, "The least tension, since that is more.")
        } else {
            rule_n
        }
    }

    fn tension(&self, used_n: f64, work: &mut Working) -> Tension {
        let rule = &self.hardware.product.method.tension;
        let values = [rule.new / rule.run_in, used_n];
        Tension {
            new_n: work.formula(Topic::TensionNew, values[0] * values[1], "{k_new} · {F_T}", &values),
            used_n,
        }
    }

    fn choose(
        &self,
        choice: TensionChoice,
        duties: &[RatedDuty],
        needed_n: Option<f64>,
        work: &mut Working,
    ) -> Option<(f64, SetBy)> {
        let topic = Topic::TensionUsed;
        if let TensionChoice::Force(force_n) = choice {
            return Some((work.lookup(topic, force_n, "Typed by the designer."), SetBy::Typed));
        }
        let load = |duty: &RatedDuty| Some((duty.running.load?.force_n, duty.factors.c2));
        let rule_n = self.greatest_n(topic, duties, load, work)?;
        let makers_n = self.at_least_n(topic, rule_n, work);
        match needed_n.filter(|needed_n| {
            choice == TensionChoice::Taut && TAUT_MARGIN * needed_n > makers_n * (1.0 + ROUNDING)
        }) {
            Some(needed_n) => {
                let taut_n = work.formula(
                    topic,
                    TAUT_MARGIN * needed_n,
                    "{k_taut} · {F_Tneed}",
                    &[TAUT_MARGIN, needed_n],
                );
                work.cite("Our own rule, so that no span goes slack in any case.");
                Some((taut_n, SetBy::Taut))
            }
            None => Some((makers_n, if makers_n > rule_n { SetBy::Least } else { SetBy::MakersRule })),
        }
    }
}

impl Tensioning {
    /// Chooses the tension, and enters it in the cases.
    pub(super) fn new(
        design: &Design,
        hardware: &Hardware,
        duties: &[RatedDuty],
        cases: &mut [Case],
        work: &mut Working,
    ) -> Self {
        let least = Least::of(&hardware.product, hardware.width_mm, work);
        let rule = Rule { hardware, least_n: least.map_or(0.0, |least| least.n) };
        let needed_n = cases.iter().filter(|case| case.has_forces()).map(Case::needed_n).reduce(f64::max);
        if let Some(needed_n) = needed_n {
            work.lookup(
                Topic::TensionNeeded,
                needed_n,
                "The most that any load case needs to keep every span taut.",
            );
        }
        let chosen = rule
            .choose(design.tension, duties, needed_n, work)
            .map(|(used_n, by)| (rule.tension(used_n, work), by));
        let used_n = chosen.map_or(0.0, |(tension, _)| tension.used_n);
        cases.iter_mut().for_each(|case| case.reserve_n = used_n - case.mean_step_n);

        let most_n =
            rule.greatest_n(Topic::TensionMost, duties, |duty| Some((duty.transmissible_n()?, 1.0)), work);
        let most_n = most_n.map(|rule_n| rule.at_least_n(Topic::TensionMost, rule_n, work));
        let permissible = |duty: &RatedDuty| {
            let force_n = duty.transmissible_n().filter(|_| duty.running.load.is_none())? / duty.factors.c2;
            Some((force_n, duty.factors.c2))
        };
        let for_permissible =
            rule.greatest_n(Topic::TensionForPermissible, duties, permissible, work).map(|rule_n| {
                rule.tension(
                    rule.at_least_n(Topic::TensionForPermissible, rule_n, work),
                    &mut Working::skipped(),
                )
            });

        // A maker's rule is made for two pulleys in steady running, and may let the slack span go quite slack. It
        // never excuses a want of tension against centrifugal force.
        let is_makers_own = design.tension == TensionChoice::Maker && design.pulleys.len() == 2;
        let is_excused = |case: &Case| {
            is_makers_own
                && case.kind.is_steady()
                && used_n - case.centrifugal_n >= JUMPS_UNDER * case.mean_step_n
        };
        let counts = |case: &Case| case.goes_slack() && !is_excused(case);
        let slack = (0..cases.len()).filter(|&case| counts(&cases[case]));
        let slack_case = slack.reduce(|most, case| {
            if cases[case].needed_n() > cases[most].needed_n() * (1.0 + ROUNDING) { case } else { most }
        });
        Self { chosen, least, needed_n, most_n, for_permissible, slack_case }
    }

    pub fn tension(&self) -> Option<Tension> {
        self.chosen.map(|(tension, _)| tension)
    }

    pub fn is_too_low(&self) -> bool {
        self.tension()
            .zip(self.least)
            .is_some_and(|(tension, least)| tension.used_n < least.n * (1.0 - ROUNDING))
    }

    pub fn is_too_high(&self) -> bool {
        self.tension()
            .zip(self.most_n)
            .is_some_and(|(tension, most_n)| tension.used_n > most_n * (1.0 + ROUNDING))
    }

    /// Whether keeping every span taut takes more than the most tension.
    pub fn taut_is_too_high(&self) -> bool {
        self.needed_n
            .zip(self.most_n)
            .is_some_and(|(needed_n, most_n)| TAUT_MARGIN * needed_n > most_n * (1.0 + ROUNDING))
    }

    /// Whether a finding speaks against the tension, so that it must not stand as advice.
    pub fn is_in_doubt(&self) -> bool {
        self.is_too_low() || self.is_too_high() || self.slack_case.is_some()
    }

    /// The maker's rule leaves a span slack in steady running, which is by design and draws no finding.
    pub fn is_slack_by_rule(&self) -> bool {
        self.slack_case.is_none()
            && self
                .tension()
                .zip(self.needed_n)
                .is_some_and(|(tension, needed_n)| tension.used_n < needed_n * (1.0 - ROUNDING))
    }

    /// Whether the figure stands on a rule or a least tension that is borrowed.
    pub fn is_assumed(&self, product: &Product) -> bool {
        let is_least = matches!(self.chosen, Some((_, SetBy::Least)));
        product.method.tension.assumed || (is_least && self.least.is_some_and(|least| least.assumed))
    }
}
