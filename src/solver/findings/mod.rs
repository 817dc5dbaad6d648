//! What the solver has to say about a drive, as data. The words are in `words`.

pub(super) mod code;
pub(super) mod severity;
mod tension;

use code::Code;
pub use tension::TensionFinding;

use crate::catalog::{Listing, NoRating, NoiseMark};
use crate::design::{Problem, Role};
use crate::geometry::Fault;
use crate::solver::clearance::{Clearance, DrivePart};
use crate::solver::hardware::fault::PartFault;
use crate::solver::hardware::parts::Bores;
use crate::solver::hardware::slip::Slip;
use crate::solver::loads::cases::{CaseKind, Sharing};
use crate::solver::shafts::motor::MotorLoad;
use crate::solver::stages::StageFinding;
use crate::solver::tension::band::When;

/// A start or a stop that puts more on a pulley than the belt is rated for there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PeakOverload {
    pub wheel: usize,
    pub is_start: bool,
    pub sharing: Sharing,
    pub permissible_n: f64,
    pub force_n: f64,
}

/// A case needs more tension than the belt has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shortfall {
    pub case: CaseKind,
    pub needed_n: f64,
    /// The part of `needed_n` that is centrifugal force.
    pub centrifugal_n: f64,
    pub used_n: f64,
    pub when: When,
    /// A taut belt would have more than the most tension.
    pub is_beyond_belt: bool,
    /// A taut belt would overload the shaft of a motor that is now within its limit.
    pub is_beyond_motor: bool,
    /// Where the tension is so low that the belt jumps in normal work: the least at which it would not.
    pub jumps_under_n: Option<f64>,
}

/// What an axis asks of its motor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MotorNeed {
    /// Of its greatest torque: to hold the load, to keep it moving, and to make the move's hardest part.
    Holding,
    Moving,
    Peak,
    /// Of its rated torque: the cycle's RMS, or steady moving where no cycle is known.
    Rms,
    Continuous,
}

/// Why a bearing cannot be built as it is entered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BearingMisfit {
    /// It stands within a pulley that is fixed to the shaft.
    InPulley,
    /// It overlaps the wheel's other bearing.
    Overlaps { width_mm: f64 },
    /// Its bore is smaller than the pulley's, so the shaft must have a step.
    SmallBore { bore_mm: f64, shaft_mm: f64 },
}

/// Why a tension is over the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// The load asks for it, and the belt is too weak for that.
    Load,
    /// The designer's force or spring.
    Typed,
    /// Warming, or the fit on fixed centres.
    State(When),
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
    HitsObstacle {
        clearance: Box<Clearance>,
        required_mm: f64,
    },
    /// It turns as the driver does, and its wanted speed is negative.
    WrongDirection {
        wheel: usize,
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
    /// The belt runs faster than its table reaches, and is overloaded even at the table's last speed.
    OverloadedAtLastSpeed {
        wheel: usize,
        duty: usize,
        last_rpm: f64,
        permissible_n: f64,
        design_n: f64,
    },
    /// A starting or braking force is more than the teeth hold at rest.
    OverloadedBriefly {
        wheel: usize,
        case: CaseKind,
        permissible_n: f64,
        force_n: f64,
    },
    SlackAtRest {
        when: When,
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
    SmallWrap {
        wheel: usize,
        wrap_deg: f64,
        least_deg: f64,
    },
    IdlerOutOfMesh {
        wheel: usize,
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
        range: (f64, f64),
    },
    /// The belt has no known range. `beyond` is the range assumed for any belt, where the ambient lies outside it.
    TemperatureUnknown {
        ambient: f64,
        beyond: Option<(f64, f64)>,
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
    /// Too little metal is left between the teeth's roots and the bore, or its keyway.
    NoWall {
        wheel: usize,
        bore_mm: f64,
        keyway_mm: Option<f64>,
        wall_mm: f64,
        least_mm: f64,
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
        /// The belt cannot be used on this path.
        is_out_of_tolerance: bool,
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
    MotorBearing {
        wheel: usize,
        load: MotorLoad,
    },
    /// No maker's figure was found for this frame.
    MotorLimitUnknown {
        wheel: usize,
    },
    /// An axis has a counterweight, which is taken to hang on a rope of its own.
    Counterweight,
    CannotBeMade {
        wheel: usize,
        fault: Box<PartFault>,
    },
    MotorPower {
        wheel: usize,
        duty_kw: f64,
        rated_kw: f64,
    },
    BearingLife {
        wheel: usize,
        bearing: usize,
        life_h: f64,
        least_h: f64,
        is_target: bool,
    },
    /// Its peak load is over its static rating.
    BearingDented {
        wheel: usize,
        bearing: usize,
        peak_n: f64,
        static_n: f64,
    },
    /// A shaft's only bearing stands beside the wheel, where the belt tilts it.
    BearingMisplaced {
        wheel: usize,
        bearing: usize,
        misfit: BearingMisfit,
    },
    BearingAlone {
        wheel: usize,
        at_mm: f64,
    },
    /// It stands inside an idler, and is no smaller than that.
    BearingTooLarge {
        wheel: usize,
        bearing: usize,
        outside_mm: f64,
        root_mm: f64,
    },
    /// An axis with no brake runs away under this force when its motor lets go.
    HangingLoad {
        weight_n: f64,
    },
    FastIdler {
        wheel: usize,
        rpm: f64,
        most_rpm: f64,
    },
    OverloadedByPeak(PeakOverload),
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
    /// A steep axis has less reserve than a hoist should have.
    HoistReserve {
        actual: f64,
        least: f64,
    },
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
        when: When,
    },
    Tension(TensionFinding),
    Stages(Box<StageFinding>),
    /// The small pulley turns at a speed that a maker marks as noisy.
    Noisy {
        rpm: f64,
        from_rpm: f64,
        mark: &'static NoiseMark,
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
        /// The machine would be another one than that entered.
        is_far: bool,
    },
    WeakMotor {
        need: MotorNeed,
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
        /// The limit is what this wheel's shaft can bear, and not the target's wish.
        is_own_limit: bool,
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
        /// At the span's force in running, and not at the tension.
        under_load: bool,
    },
    SlotTooShort {
        wheel: usize,
        for_fitting: bool,
        by_mm: f64,
    },
    CannotTension {
        wheel: usize,
    },
    /// The take-up's travel ends before the belt has the tension that it needs to work.
    StaysSlack {
        wheel: usize,
        /// It is the slot that ends the travel.
        by_slot: bool,
        reached_n: f64,
        least_n: f64,
    },
    /// An axis's slot does not allow for the belt's stretch.
    SlotUnderStretch {
        wheel: usize,
        stretch_mm: f64,
        travel_mm: f64,
        room_mm: f64,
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
    WidthIsLowerBound,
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

    /// Whether it follows from the machine as entered, so that every belt would draw it.
    pub fn is_the_machines_own(&self) -> bool {
        matches!(
            self,
            Self::IdlerInTightSpan { .. }
                | Self::MotorPower { .. }
                | Self::BearingAlone { .. }
                | Self::BearingMisplaced { .. }
                | Self::SharesMismatch { .. }
                | Self::LowServiceFactor { .. }
                | Self::WeightUnknown
        )
    }

    /// Whether nothing says that the belt will last, although it has a rating.
    pub fn voids_rating(&self) -> bool {
        matches!(
            self,
            Self::TemperatureUnknown { beyond: Some(_), .. }
                | Self::Tension(TensionFinding::StiffnessUnknown { is_fit: true })
        )
    }

    pub fn is_of_one_stage(&self) -> bool {
        matches!(self, Self::Stages(finding) if matches!(**finding, StageFinding::InStage { .. }))
    }

    /// Whether another route for the belt might end it.
    pub fn is_of_the_route(&self) -> bool {
        matches!(
            self,
            Self::NoPath(_) | Self::HitsObstacle { .. } | Self::WrongDirection { .. } | Self::Rubs { .. }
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
            Self::Bore { .. }
                | Self::BushSlips { certain: true, .. }
                | Self::Collision { .. }
                | Self::HitsObstacle { .. }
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
            Self::Stages(ref finding) => match **finding {
                StageFinding::HitsShaft {
                    part: DrivePart::Wheel(wheel) | DrivePart::Travel(wheel), ..
                } => vec![wheel],
                _ => Vec::new(),
            },
            Self::NoPath(Fault::RightToLeft | Fault::ClampsTooNear) => vec![0, count - 1],
            Self::NoPath(Fault::InsideOut) | Self::Reversed => (0..count).collect(),
            Self::NoPath(Fault::Misses(wheel) | Fault::Through { circle: wheel, .. })
            | Self::CannotReach { wheel, .. }
            | Self::OutsideSlot { wheel, .. }
            | Self::Rubs { wheel, .. }
            | Self::WrongDirection { wheel }
            | Self::CarriageTouches { wheel, .. }
            | Self::TooFewTeeth { wheel, .. }
            | Self::NoMesh { wheel, .. }
            | Self::FewInMesh { wheel, .. }
            | Self::IdlerTooSmall { wheel, .. }
            | Self::ToothedOnBack { wheel }
            | Self::Bore { wheel, .. }
            | Self::BoreThroughTeeth { wheel, .. }
            | Self::NoWall { wheel, .. }
            | Self::CannotBeMade { wheel, .. }
            | Self::SmallWrap { wheel, .. }
            | Self::IdlerOutOfMesh { wheel }
            | Self::StaysSlack { wheel, .. }
            | Self::TargetShaftLoad { wheel, is_own_limit: true, .. }
            | Self::BushSlips { wheel, .. } => vec![wheel],
            _ => Vec::new(),
        }
    }
}
