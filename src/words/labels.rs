//! Short names for typed values. JSON has its own, which these may differ from.

use crate::search::Availability;
use crate::solver::{Basis, Phase, Severity};

impl Severity {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }

    /// So that status is never colour alone.
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Self::Error => "✖",
            Self::Warning => "⚠",
            Self::Note => "•",
        }
    }
}

impl Basis {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Published => "published",
            Self::Entered => "entered",
            Self::Estimated => "estimated",
            Self::None => "none",
        }
    }
}

impl Phase {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Accelerating => "accelerating",
            Self::Braking => "braking",
            Self::MotorTorque => "motor torque",
        }
    }
}

impl Availability {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::ExStock => "in stock",
            Self::Listed => "listed",
            Self::NotExStock => "not in stock",
            Self::AskTheMaker => "ask the maker",
            Self::Announced => "announced",
            Self::SpecialBelt => "special belt",
            Self::SpecialPulleys => "special pulleys",
            Self::SpecialParts => "special parts",
        }
    }
}
