//! The tensions that one belt can have, over the frame's temperatures and the tolerances of a fit.

use super::{SetBy, Tensioning};
use crate::solver::rounding::ROUNDING;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// The state of the machine in which the belt has a tension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    /// The tension is set, and stays.
    AsSet,
    /// On fixed centres, with belt and centres at their nominal sizes.
    NominalFit,
    Cold,
    Hot,
    /// A spring lets the load raise the mean of the spans.
    UnderLoad,
    /// On fixed centres, at the ends of the tolerances and at the worst temperature.
    LoosestFit,
    TightestFit,
}

impl When {
    /// Only some of the machines that are built will be in this state.
    pub fn is_by_tolerance(self) -> bool {
        matches!(self, Self::LoosestFit | Self::TightestFit)
    }
}

/// One end of a [`Band`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extreme {
    pub n: f64,
    pub when: When,
}

/// All forces are those of a run-in belt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub lowest: Extreme,
    pub highest: Extreme,
    /// The same with no tolerance counted: every machine meets these.
    pub lowest_nominal: Extreme,
    pub highest_nominal: Extreme,
    /// At the two ends of the warming.
    pub cold_and_hot_n: Option<(f64, f64)>,
}

impl Band {
    pub(super) fn of(tensioning: &Tensioning, work: &mut Working) -> Option<Self> {
        let (tension, set_by) = tensioning.chosen?;
        let fit = tensioning.fit.filter(|_| set_by == SetBy::Fit);
        // A loose belt's slack must be taken up before warming gives it any tension.
        let start_n = fit.map_or(tension.used_n, |fit| fit.signed_n);
        let cold_and_hot_n = tensioning.warming.map(|warming| {
            let mut at = |topic, gain_n: f64| match start_n + gain_n {
                ..0.0 => work.lookup(topic, 0.0, "The belt is loose at this temperature."),
                sum_n => work.formula(topic, sum_n, "{F_T} + {ΔF_warm}", &[start_n, gain_n]),
            };
            (at(Topic::TensionCold, warming.cold_gain_n), at(Topic::TensionHot, warming.hot_gain_n))
        });
        let unchanged =
            Extreme { n: tension.used_n, when: if fit.is_some() { When::NominalFit } else { When::AsSet } };
        let (least_gain_n, most_gain_n) = tensioning.gains_n();
        let warmed = cold_and_hot_n.into_iter().flat_map(|(cold_n, hot_n)| {
            [Extreme { n: cold_n, when: When::Cold }, Extreme { n: hot_n, when: When::Hot }]
        });
        // A belt that is stretched onto fixed centres loads the shafts, whatever tension the design assumes.
        let stretched =
            tensioning.fit.map(|fit| Extreme { n: fit.signed_n + most_gain_n, when: When::NominalFit });
        let lowest_nominal =
            warmed.clone().fold(unchanged, |lowest, next| if next.n < lowest.n { next } else { lowest });
        let highest_nominal = warmed
            .chain(stretched)
            .fold(unchanged, |highest, next| if next.n > highest.n { next } else { highest });
        let (lowest, highest) = fit.map_or((lowest_nominal, highest_nominal), |fit| {
            (
                Extreme { n: (start_n + least_gain_n - fit.spread_n).max(0.0), when: When::LoosestFit },
                Extreme { n: (start_n + most_gain_n + fit.spread_n).max(0.0), when: When::TightestFit },
            )
        });
        Some(Self { lowest, highest, lowest_nominal, highest_nominal, cold_and_hot_n })
    }

    /// The state in which the tension is under a limit. One that every machine meets comes first.
    pub fn under(self, limit_n: f64) -> Option<Extreme> {
        [self.lowest_nominal, self.lowest].into_iter().find(|end| end.n < limit_n * (1.0 - ROUNDING))
    }

    /// As [`Self::under`], for an upper limit.
    pub fn over(self, limit_n: f64) -> Option<Extreme> {
        [self.highest_nominal, self.highest].into_iter().find(|end| end.n > limit_n * (1.0 + ROUNDING))
    }

    /// Whether the tension changes at all.
    pub fn is_wide(self) -> bool {
        self.lowest.when != When::AsSet || self.highest.when != When::AsSet
    }
}
