//! How much each finding weighs, and the code that programs know it by.
//!
//! An error means that the machine as entered will not work. What is only doubtful, or only a missed wish, is a warning.

use super::code::Code;
use super::{BearingMisfit, Excess, Finding, MotorNeed};
use crate::catalog::Listing;
use crate::design::Role;
use crate::geometry::Fault;

/// A typed tension under this part of the least, or over this many times the most, fails a drive. Both are our own.
const FAR_UNDER: f64 = 0.1;
const FAR_OVER: f64 = 3.0;

/// How much a finding weighs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The drive fails.
    Error,
    /// The drive may work, but something needs a decision.
    Warning,
    /// Something to know when ordering or fitting.
    Note,
}

impl Finding {
    fn class(&self) -> (Severity, Code) {
        use Severity::*;
        let error_if = |is_grave: bool| if is_grave { Error } else { Warning };
        match self {
            Self::Invalid(_) => (Error, Code::InvalidInput),
            Self::NoPath(Fault::Overlap(..)) => (Error, Code::Overlap),
            Self::NoPath(Fault::Misses(_)) => (Error, Code::BeltMissesWheel),
            Self::NoPath(Fault::SpansCross(..) | Fault::InsideOut) => (Error, Code::BeltCrossesItself),
            Self::NoPath(Fault::Through { .. }) => (Error, Code::BeltThroughWheel),
            Self::Reversed | Self::NoPath(Fault::RightToLeft) => (Error, Code::ReverseOrder),
            Self::NoPath(Fault::ClampsTooNear) => (Error, Code::Travel),
            Self::CannotReach { .. } => (Error, Code::TakeUpCannotReach),
            Self::OutsideSlot { .. } => (Error, Code::OutsideSlot),
            Self::Collision { .. } => (Error, Code::Collision),
            Self::FlangesMayTouch { .. } => (Warning, Code::FlangesMayTouch),
            Self::OnceTensioned(_) => (Warning, Code::CannotTension),
            Self::Oversized { .. } => (Warning, Code::Oversized),
            Self::HitsObstacle { .. } => (Error, Code::HitsObstacle),
            Self::WrongDirection { .. } => (Error, Code::WrongDirection),
            Self::Rubs { .. } => (Error, Code::BeltRubs),
            Self::SlackAtRest { .. } => (Error, Code::SlackAtRest),
            Self::TensionLow { used_n, least_n, when, .. } => {
                (error_if(*used_n < FAR_UNDER * least_n && !when.is_by_tolerance()), Code::TensionLow)
            }
            Self::TensionHigh { used_n, most_n, cause } => {
                let is_certain = match cause {
                    Excess::Load => false,
                    Excess::Typed => true,
                    Excess::State(when) => !when.is_by_tolerance(),
                };
                (error_if(is_certain && *used_n > FAR_OVER * most_n), Code::TensionHigh)
            }
            Self::Tension(finding) => finding.class(),
            Self::Stages(finding) => finding.class(),
            Self::Noisy { .. } => (Note, Code::Noisy),
            Self::OverForceLimit { .. } => (Warning, Code::OverForceLimit),
            Self::CannotBeMade { .. } => (Error, Code::CannotBeMade),
            Self::NoWall { .. } => (Error, Code::ThinHub),
            Self::ThinHub { .. } => (Warning, Code::ThinHub),
            // A motor is mostly larger than its loads.
            Self::SharesMismatch { role: Role::Driven, typed_kw, power_kw }
                if *typed_kw < 0.995 * power_kw =>
            {
                (Note, Code::SharesMismatch)
            }
            Self::SharesMismatch { typed_kw, power_kw, .. } => {
                (error_if(*typed_kw > 1.005 * power_kw), Code::SharesMismatch)
            }
            Self::NoLoad { .. } => (Note, Code::NoLoad),
            Self::FrequentStarts { .. } => (Note, Code::FrequentStarts),
            Self::SmallIdler { .. } => (Note, Code::SmallIdler),
            Self::Overloaded { .. }
            | Self::OverloadedAtLastSpeed { .. }
            | Self::OverloadedLinear { .. }
            | Self::OverloadedBriefly { .. } => (Error, Code::Overloaded),
            Self::CordForce { .. } => (Error, Code::CordForce),
            Self::TooFewTeeth { .. } => (Error, Code::TooFewTeeth),
            Self::NoMesh { .. } => (Error, Code::NoMesh),
            Self::FewInMesh { .. } => (Warning, Code::FewTeethInMesh),
            Self::SmallWrap { .. } => (Warning, Code::SmallWrap),
            Self::IdlerOutOfMesh { .. } => (Warning, Code::IdlerOutOfMesh),
            Self::IdlerTooSmall { .. } => (Error, Code::IdlerTooSmall),
            Self::ToothedOnBack { .. } => (Error, Code::ToothedOnBack),
            Self::BeltSpeed { .. } => (Error, Code::BeltSpeed),
            Self::Temperature { .. } => (Error, Code::Temperature),
            Self::TemperatureUnknown { .. } => (Warning, Code::TemperatureUnknown),
            Self::TooShort { .. } => (Error, Code::BeltTooShort),
            Self::Bore { .. } | Self::BoreThroughTeeth { .. } => (Error, Code::Bore),
            Self::BushSlips { certain, .. } => (if *certain { Error } else { Warning }, Code::BushSlips),
            Self::FixedCentres { is_out_of_tolerance: true, .. } => (Error, Code::FixedCentresTolerance),
            Self::FixedCentres { .. } => (Warning, Code::FixedCentres),
            Self::OpenEnded => (Error, Code::OpenEnded),
            Self::Endless => (Error, Code::EndlessBelt),
            Self::CarriageTouches { .. } => (Warning, Code::CarriageTouches),
            Self::SteepAxis => (Note, Code::SteepAxis),
            Self::HoistReserve { .. } => (Warning, Code::SteepAxis),
            Self::Caveat(_) => (Note, Code::Caveat),
            Self::WeightUnknown => (Warning, Code::WeightUnknown),
            Self::WeakClamp { .. } => (Error, Code::ClampTeeth),
            Self::ShortClamp { teeth, usual } => (error_if(2 * teeth < *usual), Code::ClampTeeth),
            Self::WeakBrake { .. } => (Error, Code::WeakBrake),
            Self::HeavyWheels { overloads: true, .. } => (Error, Code::Overloaded),
            Self::HeavyWheels { .. } => (Warning, Code::HeavyWheels),
            Self::MotorPulley { least_mm, .. } => {
                (if least_mm.is_some() { Warning } else { Note }, Code::MotorPulley)
            }
            Self::MotorBearing { .. } => (Warning, Code::MotorBearing),
            Self::MotorLimitUnknown { .. } => (Note, Code::MotorBearing),
            Self::MotorPower { .. } => (Warning, Code::MotorPower),
            Self::BearingLife { .. } | Self::BearingDented { .. } => (Warning, Code::BearingLife),
            Self::BearingAlone { .. } => (Warning, Code::BearingFit),
            Self::BearingMisplaced { misfit: BearingMisfit::SmallBore { .. }, .. } => {
                (Note, Code::BearingFit)
            }
            Self::BearingMisplaced { .. } => (Warning, Code::BearingFit),
            Self::Counterweight => (Note, Code::Counterweight),
            Self::BearingTooLarge { .. } => (Error, Code::BearingFit),
            Self::HangingLoad { .. } => (Note, Code::HangingLoad),
            Self::FastIdler { .. } => (Warning, Code::IdlerSpeed),
            Self::OverloadedByPeak(_) => (Error, Code::Overloaded),
            Self::TargetDeflection { .. } => (Warning, Code::TargetDeflection),
            Self::TargetFrequency { .. } => (Warning, Code::TargetFrequency),
            Self::Travel { .. } => (Error, Code::Travel),
            Self::ClampTeeth { teeth, .. } => (if teeth.is_some() { Error } else { Note }, Code::ClampTeeth),
            Self::Unrated { .. } | Self::SmoothWheel { .. } => (Warning, Code::Unrated),
            Self::EnteredIgnored => (Warning, Code::EnteredRatingIgnored),
            Self::LowServiceFactor { .. } => (Warning, Code::LowServiceFactor),
            Self::TargetSpeed { .. } => (Warning, Code::TargetSpeed),
            Self::TargetCentres { .. } => (Warning, Code::TargetCentres),
            Self::TargetDiameter { .. } => (Warning, Code::TargetDiameter),
            Self::TargetWidth { .. } => (Warning, Code::TargetWidth),
            Self::TargetShaftLoad { is_own_limit, .. } => (error_if(*is_own_limit), Code::TargetShaftLoad),
            Self::WiderThanPulley { .. } => (Warning, Code::WiderThanPulley),
            Self::UnusualCentres { .. } => (Warning, Code::UnusualCentres),
            Self::LongWithoutFlanges { .. } => (Warning, Code::LongWithoutFlanges),
            Self::NoFlanges => (Warning, Code::NoFlanges),
            Self::IdlerInTightSpan { .. } => (Warning, Code::IdlerInTightSpan),
            Self::FlatInside { .. } => (Warning, Code::FlatInsideIdler),
            Self::ShortSpan { .. } => (Warning, Code::ShortSpan),
            Self::CastTooFast { .. } => (Note, Code::CastPulleySpeed),
            Self::HighRatio { .. } => (Warning, Code::HighRatio),
            Self::KeylessHub { .. } => (Warning, Code::KeylessHub),
            Self::NoBeltNear { is_far, .. } => (error_if(*is_far), Code::NoBeltNear),
            Self::WeakMotor { need, .. } => {
                (error_if(matches!(need, MotorNeed::Holding | MotorNeed::Moving)), Code::WeakMotor)
            }
            Self::Oil => (Warning, Code::Oil),
            Self::Antistatic => (Warning, Code::Antistatic),
            Self::GoesSlack { shortfall, .. } => {
                (error_if(shortfall.jumps_under_n.is_some()), Code::SpanGoesSlack)
            }
            Self::Resonance { .. } => (Warning, Code::Resonance),
            Self::SlotTooShort { .. } | Self::SlotUnderStretch { .. } => (Warning, Code::SlotTooShort),
            Self::StaysSlack { by_slot: true, .. } => (Error, Code::SlotTooShort),
            Self::StaysSlack { .. } => (Error, Code::CannotTension),
            Self::CannotTension { .. } => (Warning, Code::CannotTension),
            Self::OverRoll { .. } => (Warning, Code::OverRollLength),
            Self::MeasuringSpan { .. } => (Warning, Code::MeasuringSpan),
            Self::Supply(Listing::Order | Listing::Announced) => (Note, Code::BeltNotStock),
            Self::Supply(_) => (Note, Code::UnlistedLength),
            Self::UnlistedWidth => (Note, Code::UnlistedWidth),
            Self::WidestShown => (Note, Code::WidestShown),
            Self::WidthIsLowerBound => (Note, Code::WidthLowerBound),
            Self::PulleyNotStock { .. } => (Note, Code::PulleyNotStock),
            Self::MadeToOrder { .. } => (Note, Code::MadeToOrder),
            Self::UnlistedBore { .. } => (Note, Code::UnlistedBore),
            Self::BoreUnchecked { .. } => (Note, Code::BoreUnchecked),
            Self::Balancing { .. } => (Note, Code::Balancing),
            Self::SameTeethMeet { .. } => (Note, Code::SameTeethMeet),
            Self::TakeUpMoved { .. } => (Note, Code::TakeUpMoved),
            Self::FittingShort { .. } => (Note, Code::FittingTravel),
            Self::LengthIgnored => (Note, Code::LengthIgnored),
            Self::ReturnSpanSlack(shortfall) => {
                (error_if(shortfall.jumps_under_n.is_some()), Code::ReturnSpanSlack)
            }
            Self::SpeedNotReached { .. } => (Note, Code::SpeedNotReached),
        }
    }

    pub fn severity(&self) -> Severity {
        self.class().0
    }

    pub fn code(&self) -> Code {
        self.class().1
    }
}
