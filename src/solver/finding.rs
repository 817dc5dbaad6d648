//! What the solver has to say about a drive, as data. The words are in `words`.

use super::cases::CaseKind;
use super::code::Code;
use super::parts::Bores;
use super::rating::PeakOverload;
use super::slip::Slip;
use crate::catalog::{Listing, NoRating};
use crate::design::{Problem, Role};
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

/// A case needs more tension than the belt has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shortfall {
    pub case: CaseKind,
    pub needed_n: f64,
    pub used_n: f64,
    /// A taut belt would have more than the most tension.
    pub is_beyond_belt: bool,
}

/// Why a tension is over the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// The load asks for it, and the belt is too weak for that.
    Load,
    Typed,
}

/// Wheels and spans are indices; values are metric.
#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Invalid(Box<Problem>),
    NoPath(Fault),
    Reversed,
    CannotReach {
        wheel: usize,
        belt_mm: f64,
        path_mm: Option<f64>,
    },
    OutsideSlot {
        wheel: usize,
        by_mm: f64,
    },
    Collision {
        wheels: [usize; 2],
        by_mm: f64,
    },
    /// With flanges whose size is assumed.
    FlangesMayTouch {
        wheels: [usize; 2],
        by_mm: f64,
    },
    Rubs {
        span: usize,
        wheel: usize,
    },
    /// A collision or rubbing that comes about as the take-up tensions the belt.
    OnceTensioned(Box<Finding>),
    /// The belt's least tension is many times its greatest force.
    Oversized {
        least_n: f64,
        force_n: f64,
    },
    Overloaded {
        transmissible_kw: f64,
        design_kw: f64,
        duty: usize,
        /// Where the pulleys are rated apart: the one that governs.
        wheel: Option<usize>,
        /// The pulley whose few teeth in mesh lower the rating.
        short_of_mesh: Option<usize>,
    },
    /// A starting or braking force is more than the teeth hold at rest.
    OverloadedBriefly {
        wheel: usize,
        case: CaseKind,
        permissible_n: f64,
        force_n: f64,
    },
    SlackAtRest {
        needed_n: f64,
        used_n: f64,
    },
    OverloadedLinear {
        permissible_n: f64,
        design_n: f64,
        /// The widest belt with a printed working tension, where that is the limit.
        capped_at_mm: Option<f64>,
    },
    CordForce {
        force_n: f64,
        permitted_n: f64,
    },
    TooFewTeeth {
        wheel: usize,
        teeth: u32,
        least: u32,
    },
    NoMesh {
        wheel: usize,
        teeth: u32,
        least: u32,
    },
    FewInMesh {
        wheel: usize,
        teeth: u32,
        full: u32,
    },
    IdlerTooSmall {
        wheel: usize,
        diameter_mm: f64,
        least_mm: f64,
    },
    ToothedOnBack {
        wheel: usize,
    },
    BeltSpeed {
        speed: f64,
        limit: f64,
    },
    Temperature {
        ambient: f64,
        range: Option<(f64, f64)>,
    },
    TooShort {
        length_mm: f64,
        least_mm: f64,
    },
    Bore {
        wheel: usize,
        bore_mm: f64,
        bores: Bores,
    },
    BoreThroughTeeth {
        wheel: usize,
        bore_mm: f64,
        root_mm: f64,
    },
    /// Without a shaft diameter no hub was chosen for the torque, so it is only a warning.
    BushSlips {
        wheel: usize,
        hold_nm: f64,
        slip: Slip,
        /// No choice of shaft is left that could cure it.
        certain: bool,
    },
    FixedCentres {
        error_mm: f64,
        tolerance_mm: f64,
        assumed: bool,
    },
    OpenEnded,
    /// A moving motor's belt has no ends.
    Endless,
    /// At the end of the travel, a loop's carriage reaches this wheel, or this wheel a moving motor's clamp.
    CarriageTouches {
        wheel: usize,
        by_mm: f64,
    },
    /// An inclined axis that is given by its torque alone.
    WeightUnknown,
    /// The clamp's teeth hold less than the belt pulls on them.
    WeakClamp {
        teeth: u32,
        holds_n: f64,
        force_n: f64,
    },
    /// The belt's maker prints no least number.
    ShortClamp {
        teeth: u32,
        usual: u32,
    },
    /// `least_mm` is `None` where NEMA prints no figure for this power and speed.
    MotorPulley {
        wheel: usize,
        outside_mm: f64,
        least_mm: Option<f64>,
    },
    FastIdler {
        wheel: usize,
        rpm: f64,
        most_rpm: f64,
    },
    OverloadedByPeak(PeakOverload),
    CannotLift {
        motor_nm: f64,
        holding_nm: f64,
    },
    /// Both are forces at the belt.
    WeakBrake {
        brake_n: f64,
        weight_n: f64,
    },
    /// The driver's pull with the inertia of the belt and the other wheels, and without it.
    HeavyWheels {
        force_n: f64,
        without_n: f64,
        overloads: bool,
    },
    SteepAxis,
    /// The catalogue's own sentence.
    Caveat(String),
    Travel {
        needed_mm: f64,
        free_mm: f64,
    },
    ClampTeeth {
        teeth: Option<u32>,
        least: u32,
    },

    Unrated {
        why: NoRating,
        duty: usize,
        wheel: usize,
    },
    SmoothWheel {
        wheel: usize,
    },
    TensionLow {
        used_n: f64,
        least_n: f64,
        assumed: bool,
    },
    TensionHigh {
        used_n: f64,
        most_n: f64,
        cause: Excess,
    },
    OverForceLimit {
        design_n: f64,
        limit_n: f64,
        duty: usize,
        from_teeth: u32,
    },
    ThinHub {
        wheel: usize,
        bore_mm: f64,
        most_mm: f64,
    },
    SharesMismatch {
        role: Role,
        typed_kw: f64,
        power_kw: f64,
    },
    EnteredIgnored,
    KeylessHub {
        wheel: usize,
        hold_nm: f64,
    },
    NoBeltNear {
        path_mm: f64,
        nearest_mm: f64,
    },
    WeakMotor {
        motor_nm: f64,
        needed_nm: f64,
    },
    LowServiceFactor {
        entered: f64,
        by_rules: f64,
    },
    TargetSpeed {
        wheel: usize,
        rpm: f64,
        wanted: f64,
        tolerance_pct: f64,
    },
    TargetCentres {
        centre_mm: f64,
        range: (f64, f64),
    },
    TargetDiameter {
        wheel: usize,
        diameter_mm: f64,
        most_mm: f64,
    },
    TargetWidth {
        width_mm: f64,
        most_mm: f64,
    },
    TargetShaftLoad {
        wheel: usize,
        load_n: f64,
        most_n: f64,
        /// `None` is the static load of a new belt.
        case: Option<CaseKind>,
    },
    /// With no figure, the target cannot be checked.
    TargetDeflection {
        deflection_mm: Option<f64>,
        most_mm: f64,
    },
    TargetFrequency {
        frequency_hz: Option<f64>,
        least_hz: f64,
    },
    WiderThanPulley {
        wheel: usize,
        width_mm: f64,
        diameter_mm: f64,
    },
    UnusualCentres {
        centre_mm: f64,
        range: (f64, f64),
    },
    LongWithoutFlanges {
        wheel: usize,
        neighbour: usize,
        limit_mm: f64,
    },
    NoFlanges,
    IdlerInTightSpan {
        wheel: usize,
        case: CaseKind,
    },
    FlatInside {
        wheel: usize,
        over_mm: Option<f64>,
    },
    ShortSpan {
        span: usize,
        length_mm: f64,
        least_mm: f64,
    },
    CastTooFast {
        wheel: usize,
        speed: f64,
        limit: f64,
    },
    HighRatio {
        wheel: usize,
        ratio: f64,
        most: f64,
    },
    Oil,
    Antistatic,
    GoesSlack {
        span: usize,
        shortfall: Shortfall,
    },
    Resonance {
        span: usize,
        wheel: usize,
        span_hz: f64,
        shaft_hz: f64,
        band: f64,
        duty: usize,
    },
    SlotTooShort {
        wheel: usize,
        for_fitting: bool,
        by_mm: f64,
    },
    CannotTension {
        wheel: usize,
    },
    OverRoll {
        length_mm: f64,
        roll_mm: f64,
    },
    MeasuringSpan {
        length_mm: f64,
        free_mm: f64,
    },

    Supply(Listing),
    UnlistedWidth,
    WidestShown,
    LengthIgnored,
    PulleyNotStock {
        wheel: usize,
    },
    MadeToOrder {
        wheel: usize,
    },
    UnlistedBore {
        wheel: usize,
        bore_mm: f64,
    },
    BoreUnchecked {
        wheel: usize,
        most_mm: f64,
    },
    Balancing {
        wheel: usize,
        grade: f64,
    },
    SameTeethMeet {
        wheel: usize,
        grooves: u32,
    },
    TakeUpMoved {
        wheel: usize,
        by_mm: f64,
    },
    FittingShort {
        wheel: usize,
        needed_mm: f64,
        freed_mm: f64,
    },
    ReturnSpanSlack(Shortfall),
    NoLoad {
        /// Starting, braking or further duties are stated.
        has_other_loads: bool,
    },
    FrequentStarts {
        c2: f64,
        /// The greatest starting or braking force over the running one.
        peak_ratio: Option<f64>,
    },
    SmallIdler {
        wheel: usize,
        pulley: usize,
    },
    SpeedNotReached {
        peak: f64,
    },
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
            Self::Rubs { .. } => (Error, Code::BeltRubs),
            Self::SlackAtRest { .. } => (Error, Code::SlackAtRest),
            Self::TensionLow { used_n, least_n, .. } => {
                (error_if(*used_n < FAR_UNDER * least_n), Code::TensionLow)
            }
            Self::TensionHigh { used_n, most_n, cause } => {
                (error_if(*cause == Excess::Typed && *used_n > FAR_OVER * most_n), Code::TensionHigh)
            }
            Self::OverForceLimit { .. } => (Warning, Code::OverForceLimit),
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
            Self::Overloaded { .. } | Self::OverloadedLinear { .. } | Self::OverloadedBriefly { .. } => {
                (Error, Code::Overloaded)
            }
            Self::CordForce { .. } => (Error, Code::CordForce),
            Self::TooFewTeeth { .. } => (Error, Code::TooFewTeeth),
            Self::NoMesh { .. } => (Error, Code::NoMesh),
            Self::FewInMesh { .. } => (Warning, Code::FewTeethInMesh),
            Self::IdlerTooSmall { .. } => (Error, Code::IdlerTooSmall),
            Self::ToothedOnBack { .. } => (Error, Code::ToothedOnBack),
            Self::BeltSpeed { .. } => (Error, Code::BeltSpeed),
            Self::Temperature { range: Some(_), .. } => (Error, Code::Temperature),
            Self::Temperature { range: None, .. } => (Warning, Code::TemperatureUnknown),
            Self::TooShort { .. } => (Error, Code::BeltTooShort),
            Self::Bore { .. } | Self::BoreThroughTeeth { .. } => (Error, Code::Bore),
            Self::BushSlips { certain, .. } => (if *certain { Error } else { Warning }, Code::BushSlips),
            Self::FixedCentres { error_mm, tolerance_mm, .. } if error_mm.abs() > *tolerance_mm => {
                (Error, Code::FixedCentresTolerance)
            }
            Self::FixedCentres { .. } => (Warning, Code::FixedCentres),
            Self::OpenEnded => (Error, Code::OpenEnded),
            Self::Endless => (Error, Code::EndlessBelt),
            Self::CarriageTouches { .. } => (Warning, Code::CarriageTouches),
            Self::SteepAxis => (Note, Code::SteepAxis),
            Self::Caveat(_) => (Note, Code::Caveat),
            Self::WeightUnknown => (Warning, Code::WeightUnknown),
            Self::WeakClamp { .. } => (Error, Code::ClampTeeth),
            Self::ShortClamp { teeth, usual } => (error_if(2 * teeth < *usual), Code::ClampTeeth),
            Self::CannotLift { .. } => (Error, Code::WeakMotor),
            Self::WeakBrake { .. } => (Warning, Code::WeakBrake),
            Self::HeavyWheels { overloads: true, .. } => (Error, Code::Overloaded),
            Self::HeavyWheels { .. } => (Warning, Code::HeavyWheels),
            Self::MotorPulley { least_mm, .. } => {
                (if least_mm.is_some() { Warning } else { Note }, Code::MotorPulley)
            }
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
            Self::TargetShaftLoad { .. } => (Warning, Code::TargetShaftLoad),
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
            Self::NoBeltNear { .. } => (Warning, Code::NoBeltNear),
            Self::WeakMotor { .. } => (Warning, Code::WeakMotor),
            Self::Oil => (Warning, Code::Oil),
            Self::Antistatic => (Warning, Code::Antistatic),
            Self::GoesSlack { .. } => (Warning, Code::SpanGoesSlack),
            Self::Resonance { .. } => (Warning, Code::Resonance),
            Self::SlotTooShort { .. } => (Warning, Code::SlotTooShort),
            Self::CannotTension { .. } => (Warning, Code::CannotTension),
            Self::OverRoll { .. } => (Warning, Code::OverRollLength),
            Self::MeasuringSpan { .. } => (Warning, Code::MeasuringSpan),
            Self::Supply(Listing::Order | Listing::Announced) => (Note, Code::BeltNotStock),
            Self::Supply(_) => (Note, Code::UnlistedLength),
            Self::UnlistedWidth => (Note, Code::UnlistedWidth),
            Self::WidestShown => (Note, Code::WidestShown),
            Self::PulleyNotStock { .. } => (Note, Code::PulleyNotStock),
            Self::MadeToOrder { .. } => (Note, Code::MadeToOrder),
            Self::UnlistedBore { .. } => (Note, Code::UnlistedBore),
            Self::BoreUnchecked { .. } => (Note, Code::BoreUnchecked),
            Self::Balancing { .. } => (Note, Code::Balancing),
            Self::SameTeethMeet { .. } => (Note, Code::SameTeethMeet),
            Self::TakeUpMoved { .. } => (Note, Code::TakeUpMoved),
            Self::FittingShort { .. } => (Note, Code::FittingTravel),
            Self::LengthIgnored => (Note, Code::LengthIgnored),
            Self::ReturnSpanSlack(_) => (Warning, Code::ReturnSpanSlack),
            Self::SpeedNotReached { .. } => (Note, Code::SpeedNotReached),
        }
    }

    pub fn severity(&self) -> Severity {
        self.class().0
    }

    pub fn code(&self) -> Code {
        self.class().1
    }

    pub fn misses_target(&self) -> bool {
        use Code::*;
        matches!(
            self.code(),
            TargetSpeed
                | TargetCentres
                | TargetDiameter
                | TargetWidth
                | TargetShaftLoad
                | TargetDeflection
                | TargetFrequency
        )
    }

    pub fn is_overload(&self) -> bool {
        matches!(self.code(), Code::Overloaded | Code::CordForce)
    }

    /// Whether it speaks against a drive, and another width might end that. Each width has its own
    /// pulleys, and may have its own table.
    pub(super) fn depends_on_width(&self) -> bool {
        let is_of_the_parts = matches!(
            self,
            Self::Bore { .. } | Self::BushSlips { certain: true, .. } | Self::Collision { .. }
        );
        let is_too_weak = matches!(
            self,
            Self::TensionHigh { cause: Excess::Load, .. }
                | Self::WeakClamp { .. }
                | Self::TargetDeflection { deflection_mm: Some(_), .. }
                | Self::TargetFrequency { frequency_hz: Some(_), .. }
        );
        self.is_overload() || is_of_the_parts || is_too_weak || matches!(self, Self::Unrated { .. })
    }

    /// The wheels to mark on a drawing of `count` wheels.
    pub fn wheels(&self, count: usize) -> Vec<usize> {
        match *self {
            Self::NoPath(Fault::Overlap(a, b))
            | Self::Collision { wheels: [a, b], .. }
            | Self::FlangesMayTouch { wheels: [a, b], .. } => vec![a, b],
            Self::NoPath(Fault::SpansCross(a, b)) => {
                // Two spans that cross are most often those of the wheel between them.
                let ends = [a, (a + 1) % count, b, (b + 1) % count];
                let shared: Vec<usize> =
                    ends[..2].iter().copied().filter(|end| ends[2..].contains(end)).collect();
                if shared.is_empty() || count == 3 { ends.to_vec() } else { shared }
            }
            Self::NoPath(Fault::RightToLeft | Fault::ClampsTooNear) => vec![0, count - 1],
            Self::NoPath(Fault::InsideOut) | Self::Reversed => (0..count).collect(),
            Self::NoPath(Fault::Misses(wheel) | Fault::Through { circle: wheel, .. })
            | Self::CannotReach { wheel, .. }
            | Self::OutsideSlot { wheel, .. }
            | Self::Rubs { wheel, .. }
            | Self::CarriageTouches { wheel, .. }
            | Self::TooFewTeeth { wheel, .. }
            | Self::NoMesh { wheel, .. }
            | Self::FewInMesh { wheel, .. }
            | Self::IdlerTooSmall { wheel, .. }
            | Self::ToothedOnBack { wheel }
            | Self::Bore { wheel, .. }
            | Self::BoreThroughTeeth { wheel, .. }
            | Self::BushSlips { wheel, .. } => vec![wheel],
            _ => Vec::new(),
        }
    }
}
