//! Why a drive is recommended.

use crate::search::Found;

/// A drive is offered for being smaller, lighter or the like only if it beats the others by this part.
pub(super) const WORTHWHILE: f64 = 0.05;

/// Why a drive is among those recommended. Each reason holds among the drives offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub enum Reason {
    /// It is the cheapest of those with the fewest drawbacks.
    #[serde(rename = "recommended")]
    Recommended,
    /// It loads the shafts least.
    #[serde(rename = "least shaft load")]
    LeastShaftLoad,
    /// It takes the least space.
    #[serde(rename = "smallest")]
    Smallest,
    /// Its parts weigh least.
    #[serde(rename = "lightest")]
    Lightest,
    /// It has the greatest actual service factor.
    #[serde(rename = "most reserve")]
    MostReserve,
    /// It is the best on pulleys of another profile.
    #[serde(rename = "another profile")]
    AnotherProfile,
    /// It is the best on another route of the belt.
    #[serde(rename = "another route")]
    AnotherRoute,
    /// It is the best with one stage, where the first has two.
    #[serde(rename = "one stage")]
    OneStage,
    /// It is the best with two stages, where the first has one.
    #[serde(rename = "two stages")]
    TwoStages,
    /// It shares the ratio out to its two stages in another way.
    #[serde(rename = "another split")]
    AnotherSplit,
}

impl Reason {
    /// What the reason is about, where less is better.
    fn measure(self, drive: &Found) -> Option<f64> {
        match self {
            Self::LeastShaftLoad => drive.shaft_load_n,
            Self::Smallest => Some(drive.volume_dm3),
            Self::Lightest => drive.mass_kg,
            Self::MostReserve => Some(drive.strength().recip()),
            Self::Recommended
            | Self::AnotherProfile
            | Self::AnotherRoute
            | Self::OneStage
            | Self::TwoStages
            | Self::AnotherSplit => None,
        }
    }

    /// Whether it holds for `drive` against `other`, by the part `margin`.
    pub(super) fn holds(self, drive: &Found, other: &Found, margin: f64) -> bool {
        let measures = self.measure(drive).zip(self.measure(other));
        measures.is_none_or(|(ours, theirs)| ours <= theirs * (1.0 - margin))
    }
}
