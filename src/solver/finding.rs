//! What the solver has to say about a drive, as data. The words are in `messages`.

use super::Slip;
use crate::catalog::{Listing, NoRating};
use crate::geometry::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    pub fn words(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }

    /// So that status is never colour alone.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Error => "✖",
            Self::Warning => "⚠",
            Self::Note => "○",
        }
    }
}

/// Wheels and spans are indices; values are metric.
#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Invalid(String),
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
    Rubs {
        span: usize,
        wheel: usize,
    },
    Overloaded {
        transmissible_kw: f64,
        design_kw: f64,
    },
    OverloadedLinear {
        permissible_n: f64,
        design_n: f64,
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
    TeethInMesh {
        wheel: usize,
        teeth: u32,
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
        range: (Option<f64>, f64),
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
    Travel {
        needed_mm: f64,
        free_mm: f64,
    },
    ClampTeeth {
        teeth: Option<u32>,
        least: u32,
    },

    Unrated(NoRating),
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
        limit_mm: f64,
    },
    NoFlanges,
    IdlerInTightSpan {
        wheel: usize,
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
    },
    HighRatio {
        wheel: usize,
        ratio: f64,
    },
    Oil,
    Antistatic,
    GoesSlack {
        span: usize,
        short_n: f64,
    },
    Resonance {
        span: usize,
        wheel: usize,
        span_hz: f64,
        shaft_hz: f64,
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
    },
    Balancing {
        wheel: usize,
    },
    SameTeethMeet {
        wheel: usize,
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
    ReturnSpanSlack,
    SpeedNotReached {
        peak: f64,
    },
}

impl Finding {
    /// The codes are promised to programs: add to them, never change one.
    fn class(&self) -> (Severity, &'static str) {
        use Severity::*;
        match self {
            Self::Invalid(_) => (Error, "invalid-input"),
            Self::NoPath(Fault::Overlap(..)) => (Error, "overlap"),
            Self::NoPath(Fault::Misses(_)) => (Error, "belt-misses-wheel"),
            Self::NoPath(Fault::SpansCross(..) | Fault::InsideOut) => (Error, "belt-crosses-itself"),
            Self::NoPath(Fault::Through { .. }) => (Error, "belt-through-wheel"),
            Self::Reversed => (Error, "reverse-order"),
            Self::CannotReach { .. } => (Error, "take-up-cannot-reach"),
            Self::OutsideSlot { .. } => (Error, "outside-slot"),
            Self::Collision { .. } => (Error, "collision"),
            Self::Rubs { .. } => (Error, "belt-rubs"),
            Self::Overloaded { .. } | Self::OverloadedLinear { .. } => (Error, "overloaded"),
            Self::CordForce { .. } => (Error, "cord-force"),
            Self::TooFewTeeth { .. } => (Error, "too-few-teeth"),
            Self::TeethInMesh { teeth: 0 | 1, .. } => (Error, "no-mesh"),
            Self::TeethInMesh { .. } => (Warning, "few-teeth-in-mesh"),
            Self::IdlerTooSmall { .. } => (Error, "idler-too-small"),
            Self::ToothedOnBack { .. } => (Error, "toothed-on-back"),
            Self::BeltSpeed { .. } => (Error, "belt-speed"),
            Self::Temperature { range: Some(_), .. } => (Error, "temperature"),
            Self::Temperature { range: None, .. } => (Warning, "temperature-unknown"),
            Self::TooShort { .. } => (Error, "belt-too-short"),
            Self::Bore { .. } => (Error, "bore"),
            Self::BushSlips { certain, .. } => (if *certain { Error } else { Warning }, "bush-slips"),
            Self::FixedCentres { error_mm, tolerance_mm, .. } if error_mm.abs() > *tolerance_mm => {
                (Error, "fixed-centres-tolerance")
            }
            Self::FixedCentres { .. } => (Warning, "fixed-centres"),
            Self::OpenEnded => (Error, "open-ended"),
            Self::Travel { .. } => (Error, "travel"),
            Self::ClampTeeth { teeth, .. } => (if teeth.is_some() { Error } else { Note }, "clamp-teeth"),
            Self::Unrated(_) => (Warning, "unrated"),
            Self::EnteredIgnored => (Warning, "entered-rating-ignored"),
            Self::LowServiceFactor { .. } => (Warning, "low-service-factor"),
            Self::TargetSpeed { .. } => (Warning, "target-speed"),
            Self::TargetCentres { .. } => (Warning, "target-centres"),
            Self::TargetDiameter { .. } => (Warning, "target-diameter"),
            Self::TargetWidth { .. } => (Warning, "target-width"),
            Self::TargetShaftLoad { .. } => (Warning, "target-shaft-load"),
            Self::WiderThanPulley { .. } => (Warning, "wider-than-pulley"),
            Self::UnusualCentres { .. } => (Warning, "unusual-centres"),
            Self::LongWithoutFlanges { .. } => (Warning, "long-without-flanges"),
            Self::NoFlanges => (Warning, "no-flanges"),
            Self::IdlerInTightSpan { .. } => (Warning, "idler-in-tight-span"),
            Self::FlatInside { .. } => (Warning, "flat-inside-idler"),
            Self::ShortSpan { .. } => (Warning, "short-span"),
            Self::CastTooFast { .. } => (Warning, "cast-pulley-speed"),
            Self::HighRatio { .. } => (Warning, "high-ratio"),
            Self::KeylessHub { .. } => (Warning, "keyless-hub"),
            Self::NoBeltNear { .. } => (Warning, "no-belt-near"),
            Self::WeakMotor { .. } => (Warning, "weak-motor"),
            Self::Oil => (Warning, "oil"),
            Self::Antistatic => (Warning, "antistatic"),
            Self::GoesSlack { .. } => (Warning, "span-goes-slack"),
            Self::Resonance { .. } => (Warning, "resonance"),
            Self::SlotTooShort { .. } => (Warning, "slot-too-short"),
            Self::CannotTension { .. } => (Warning, "cannot-tension"),
            Self::OverRoll { .. } => (Warning, "over-roll-length"),
            Self::MeasuringSpan { .. } => (Warning, "measuring-span"),
            Self::Supply(Listing::Order) => (Note, "belt-not-stock"),
            Self::Supply(_) => (Note, "unlisted-length"),
            Self::UnlistedWidth => (Note, "unlisted-width"),
            Self::WidestShown => (Note, "widest-shown"),
            Self::PulleyNotStock { .. } => (Note, "pulley-not-stock"),
            Self::MadeToOrder { .. } => (Note, "made-to-order"),
            Self::UnlistedBore { .. } => (Note, "unlisted-bore"),
            Self::BoreUnchecked { .. } => (Note, "bore-unchecked"),
            Self::Balancing { .. } => (Note, "balancing"),
            Self::SameTeethMeet { .. } => (Note, "same-teeth-meet"),
            Self::TakeUpMoved { .. } => (Note, "take-up-moved"),
            Self::FittingShort { .. } => (Note, "fitting-travel"),
            Self::LengthIgnored => (Note, "length-ignored"),
            Self::ReturnSpanSlack => (Note, "return-span-slack"),
            Self::SpeedNotReached { .. } => (Note, "speed-not-reached"),
        }
    }

    pub fn severity(&self) -> Severity {
        self.class().0
    }

    pub fn code(&self) -> &'static str {
        self.class().1
    }

    pub fn misses_target(&self) -> bool {
        self.code().starts_with("target-")
    }

    /// The wheels to mark on a drawing of `count` wheels.
    pub fn wheels(&self, count: usize) -> Vec<usize> {
        match *self {
            Self::NoPath(Fault::Overlap(a, b)) | Self::Collision { wheels: [a, b], .. } => vec![a, b],
            Self::NoPath(Fault::SpansCross(a, b)) => {
                // Two spans that cross are most often those of the wheel between them.
                let ends = [a, (a + 1) % count, b, (b + 1) % count];
                let shared: Vec<usize> =
                    ends[..2].iter().copied().filter(|end| ends[2..].contains(end)).collect();
                if shared.is_empty() || count == 3 { ends.to_vec() } else { shared }
            }
            Self::NoPath(Fault::InsideOut) | Self::Reversed => (0..count).collect(),
            Self::NoPath(Fault::Misses(wheel) | Fault::Through { circle: wheel, .. })
            | Self::CannotReach { wheel, .. }
            | Self::OutsideSlot { wheel, .. }
            | Self::Rubs { wheel, .. }
            | Self::TooFewTeeth { wheel, .. }
            | Self::TeethInMesh { wheel, .. }
            | Self::IdlerTooSmall { wheel, .. }
            | Self::ToothedOnBack { wheel }
            | Self::Bore { wheel, .. }
            | Self::BushSlips { wheel, .. } => vec![wheel],
            _ => Vec::new(),
        }
    }
}
