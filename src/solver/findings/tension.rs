//! What is found about fixed centres, warming and springs.

use super::code::Code;
use super::severity::Severity;
use crate::solver::loads::cases::CaseKind;
use crate::solver::tension::band::Band;
use crate::solver::tension::warming::Settable;

/// All tensions are those of a run-in belt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TensionFinding {
    /// The tension is that of the fit, and this is all of it.
    Fit {
        nominal_n: f64,
        band: Band,
        goes_slack: bool,
        /// The most tension, where the band passes it.
        over_most_n: Option<f64>,
        /// The centre distance to bore, where the nominal tension is out of its limits.
        better_centre_mm: Option<f64>,
    },
    /// The calculation takes another tension than the fit gives, and that is too little.
    FitTooSlack {
        nominal_n: f64,
        needed_n: f64,
    },

    /// The tension passes a limit when the frame is cold or hot.
    Warming {
        cold_n: f64,
        hot_n: f64,
        settable: Settable,
    },
    /// The effect of the warming, or of the fit, cannot be given.
    StiffnessUnknown {
        is_fit: bool,
    },
    CordUnknown,
    SpringYields {
        case: CaseKind,
        force_n: f64,
        needed_n: f64,
    },
    SpringWeak {
        case: CaseKind,
        span_n: f64,
        wanted_n: f64,
        needed_n: f64,
    },
    LiveSpring,
}

impl TensionFinding {
    pub(super) fn class(self) -> (Severity, Code) {
        use Severity::*;
        match self {
            Self::Fit { .. } => (Warning, Code::FixedCentres),
            Self::FitTooSlack { .. } => (Warning, Code::FixedCentresSlack),
            Self::Warming { .. } => (Warning, Code::Warming),
            Self::StiffnessUnknown { .. } | Self::CordUnknown => (Warning, Code::TensionUnknown),
            Self::SpringYields { .. } => (Error, Code::SpringYields),
            Self::SpringWeak { .. } => (Warning, Code::SpringWeak),
            Self::LiveSpring => (Note, Code::LiveSpring),
        }
    }
}
