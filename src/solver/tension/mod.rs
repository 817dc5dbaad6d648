//! The belt's tension: how it comes about, how far it strays, and the range that it may lie in.

pub(super) mod band;
pub(super) mod fit;
pub(super) mod forces;
pub(super) mod measuring;
pub(super) mod pluck;
pub(super) mod push;
pub(super) mod rule;
pub(super) mod spring;
pub(super) mod stiffness;
pub(super) mod warming;

use band::{Band, Extreme, When};
use fit::FitTension;
use rule::{Least, Rule};
use spring::SpringLoad;
use warming::WarmingEffect;

use crate::catalog::Product;
use crate::design::{Design, TensionChoice};
use crate::solver::hardware::Hardware;
use crate::solver::loads::cases::Case;
use crate::solver::rating::RatedDuty;
use crate::solver::rounding::ROUNDING;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// A taut belt has this many times the tension needed. On two pulleys that gives the rubber manual's 0.55 · F.
pub const TAUT_MARGIN: f64 = 1.1;
/// The part of the tension that normal work needs under which a drive fails. This is our own rule.
pub(super) const JUMPS_UNDER: f64 = 0.5;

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
    /// At the temperature of tensioning. `None` with no load, unless a force, a spring or the fit gives it.
    pub chosen: Option<(Tension, SetBy)>,
    /// How far warming and tolerances take the tension from that.
    pub band: Option<Band>,
    pub least: Option<Least>,
    /// The most that any case needs to keep its spans taut.
    pub needed_n: Option<f64>,
    pub most_n: Option<f64>,
    /// The maker's tension for the load.
    pub makers_n: Option<f64>,
    /// With a speed and no load: the maker's tension for the permissible power.
    pub for_permissible: Option<Tension>,
    /// Of the cases in which a span goes slack, the one that needs most.
    pub slack_case: Option<usize>,
    /// Where the design states a warming, and the belt's EA and cord are known.
    pub warming: Option<WarmingEffect>,
    /// On fixed centres, where the belt's EA is known.
    pub fit: Option<FitTension>,
    pub spring: Option<SpringLoad>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetBy {
    MakersRule,
    Least,
    Taut,
    Typed,
    Spring,
    Fit,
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
        let spring = SpringLoad::applied(design, hardware, least, cases, work);
        let needed_n = cases.iter().filter(|case| case.has_forces()).map(Case::needed_n).reduce(f64::max);
        if let Some(needed_n) = needed_n {
            work.lookup(
                Topic::TensionNeeded,
                needed_n,
                "The highest tension that any load case requires to prevent a slack span.",
            );
        }
        let fit = FitTension::of(design, hardware, least, work);
        let makers_n = match design.tension {
            TensionChoice::Maker | TensionChoice::Taut => rule.for_load_n(Topic::TensionUsed, duties, work),
            _ => rule.for_load_n(Topic::TensionUsed, duties, &mut Working::skipped()),
        };
        let mut tensioning = Self {
            chosen: None,
            band: None,
            least,
            needed_n,
            most_n: None,
            makers_n,
            for_permissible: None,
            slack_case: None,
            warming: WarmingEffect::of(design, hardware, work),
            fit,
            spring,
        };
        tensioning.chosen = tensioning.choose(design.tension, &rule, work);
        tensioning.band = Band::of(&tensioning, work);
        let (lowest_n, highest_n) =
            tensioning.band.map_or((0.0, 0.0), |band| (band.lowest.n, band.highest.n));
        cases.iter_mut().for_each(|case| case.set_tension(lowest_n, highest_n));
        Self {
            most_n: rule.most_n(duties, work),
            for_permissible: rule.for_permissible(duties, work),
            slack_case: tensioning.worst_slack_case(design, cases),
            ..tensioning
        }
    }

    fn choose(&self, choice: TensionChoice, rule: &Rule, work: &mut Working) -> Option<(Tension, SetBy)> {
        let topic = Topic::TensionUsed;
        let (used_n, set_by) = match choice {
            TensionChoice::Force(force_n) => {
                (work.lookup(topic, force_n, "Entered by the designer."), SetBy::Typed)
            }
            TensionChoice::Spring(_) => (self.spring?.tension_n(work), SetBy::Spring),
            TensionChoice::Fit => {
                (work.lookup(topic, self.fit?.nominal_n(), "The tension that the fit gives."), SetBy::Fit)
            }
            TensionChoice::Maker | TensionChoice::Taut => {
                let makers_n = self.makers_n?;
                match self
                    .taut_n()
                    .filter(|&taut_n| choice == TensionChoice::Taut && taut_n > makers_n * (1.0 + ROUNDING))
                {
                    Some(taut_n) => (self.explain_taut(taut_n, work), SetBy::Taut),
                    None if makers_n == rule.least_n => (makers_n, SetBy::Least),
                    None => (makers_n, SetBy::MakersRule),
                }
            }
        };
        if matches!(set_by, SetBy::Spring | SetBy::Fit) {
            let new_n = work.lookup(
                Topic::TensionNew,
                used_n,
                "The tension cannot be adjusted, so a new belt has the same tension.",
            );
            return Some((Tension { new_n, used_n }, set_by));
        }
        Some((rule.tension(used_n, work), set_by))
    }

    fn least_n(&self) -> f64 {
        self.least.map_or(0.0, |least| least.n)
    }

    /// The lowest tension that draws no finding.
    pub fn floor_n(&self) -> f64 {
        self.least_n().max(self.needed_n.unwrap_or(0.0))
    }

    /// The least and the greatest change of tension by warming.
    fn gains_n(&self) -> (f64, f64) {
        self.warming.map_or((0.0, 0.0), WarmingEffect::range_n)
    }

    /// The tension to set, so that the belt is taut at every temperature.
    fn taut_n(&self) -> Option<f64> {
        Some((TAUT_MARGIN * self.needed_n?).max(self.least_n()) - self.gains_n().0)
    }

    fn explain_taut(&self, taut_n: f64, work: &mut Working) -> f64 {
        let (topic, needed_n) = (Topic::TensionUsed, self.needed_n.unwrap_or_default());
        if self.warming.is_some() {
            let values = [taut_n + self.gains_n().0, self.gains_n().0];
            work.formula(topic, taut_n, "{F_taut} − {ΔF_warm}", &values);
            work.cite(
                "Pitchline's own rule. F_taut is 1.1 times the required tension, and at least the \
                 minimum tension. ΔF_warm is the lowest change caused by warming.",
            );
        } else {
            work.formula(topic, taut_n, "{k_taut} · {F_Tneed}", &[TAUT_MARGIN, needed_n]);
            work.cite("Pitchline's own rule, so that no span goes slack in any case.");
        }
        taut_n
    }

    fn worst_slack_case(&self, design: &Design, cases: &[Case]) -> Option<usize> {
        let (tension, band) = self.tension().zip(self.band)?;
        // A maker's rule is made for two pulleys in steady running, and may let the slack span go quite slack. It
        // never excuses a want of tension against centrifugal force, or a loss by cooling.
        let is_makers_own = design.tension == TensionChoice::Maker
            && design.pulleys.len() == 2
            && band.lowest.n >= tension.used_n;
        let is_excused = |case: &Case| {
            is_makers_own
                && case.kind.is_steady()
                && band.lowest.n - case.centrifugal_n >= JUMPS_UNDER * case.mean_step_n
        };
        let slack = (0..cases.len()).filter(|&case| cases[case].goes_slack() && !is_excused(&cases[case]));
        slack.reduce(|most, case| {
            if cases[case].needed_n() > cases[most].needed_n() * (1.0 + ROUNDING) { case } else { most }
        })
    }

    pub fn tension(&self) -> Option<Tension> {
        self.chosen.map(|(tension, _)| tension)
    }

    pub fn set_by(&self) -> Option<SetBy> {
        self.chosen.map(|(_, set_by)| set_by)
    }

    /// What warming and tolerances can add to the tension.
    pub fn rise_n(&self) -> f64 {
        self.tension()
            .zip(self.band)
            .map_or(0.0, |(tension, band)| (band.highest.n - tension.used_n).max(0.0))
    }

    /// The tension that loads shafts and cords at rest.
    pub fn at_highest(&self) -> Option<Tension> {
        let (Tension { new_n, used_n }, rise_n) = (self.tension()?, self.rise_n());
        Some(Tension { new_n: new_n + rise_n, used_n: used_n + rise_n })
    }

    pub fn under_least(&self) -> Option<Extreme> {
        self.band?.under(self.least?.n)
    }

    pub fn over_most(&self) -> Option<Extreme> {
        let (band, most_n) = self.band.zip(self.most_n)?;
        let under_load = self
            .spring
            .map(|spring| Extreme { n: band.highest.n + spring.mean_rise_n, when: When::UnderLoad });
        band.over(most_n).or(under_load.filter(|mean| mean.n > most_n * (1.0 + ROUNDING)))
    }

    /// The tension at which [`Self::slack_case`] goes slack.
    pub fn under_needed(&self) -> Option<Extreme> {
        self.slack_case?;
        let band = self.band?;
        Some(band.under(self.needed_n?).unwrap_or(band.lowest))
    }

    pub fn is_too_low(&self) -> bool {
        self.under_least().is_some()
    }

    pub fn is_too_high(&self) -> bool {
        self.over_most().is_some()
    }

    /// Whether keeping every span taut takes more than the most tension.
    pub fn taut_is_too_high(&self) -> bool {
        let highest_n = self.taut_n().map(|taut_n| taut_n + self.gains_n().1);
        highest_n.zip(self.most_n).is_some_and(|(highest_n, most_n)| highest_n > most_n * (1.0 + ROUNDING))
    }

    /// Each limit that the tension passes, at any temperature or tolerance.
    pub fn breaches(&self) -> impl Iterator<Item = When> {
        [self.under_least(), self.under_needed(), self.over_most()]
            .into_iter()
            .flatten()
            .map(|extreme| extreme.when)
    }

    /// Whether a finding speaks against the tension itself, so that it must not stand as advice.
    pub fn is_in_doubt(&self) -> bool {
        self.breaches().any(|when| !when.is_by_tolerance())
    }

    /// The maker's rule leaves a span slack in steady running, which is by design and draws no finding.
    pub fn is_slack_by_rule(&self) -> bool {
        let is_short = |(band, needed_n): (Band, f64)| band.under(needed_n).is_some();
        self.slack_case.is_none() && self.band.zip(self.needed_n).is_some_and(is_short)
    }

    /// Whether the figure stands on a rule or a least tension that is borrowed.
    pub fn is_assumed(&self, product: &Product) -> bool {
        match self.set_by() {
            Some(SetBy::Spring) => false,
            Some(SetBy::Fit) => self.fit.is_some_and(|fit| fit.reference_is_assumed),
            Some(SetBy::Least) if self.least.is_some_and(|least| least.assumed) => true,
            _ => product.method.tension.assumed,
        }
    }
}
