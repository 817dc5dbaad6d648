//! The kinds of finding, by the names that programs know them by.

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        /// The kind of a finding. `docs/findings.md` says when each is raised.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] #[serde(rename = $name)] $variant,)*
        }

        impl Code {
            /// Every code of this release.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The code as JSON gives it.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

// These are promised to programs: add to them, never change one.
codes! {
    InvalidInput = "invalid-input",
    Overlap = "overlap",
    BeltMissesWheel = "belt-misses-wheel",
    BeltCrossesItself = "belt-crosses-itself",
    BeltThroughWheel = "belt-through-wheel",
    ReverseOrder = "reverse-order",
    TakeUpCannotReach = "take-up-cannot-reach",
    OutsideSlot = "outside-slot",
    Collision = "collision",
    BeltRubs = "belt-rubs",
    HitsObstacle = "hits-obstacle",
    WrongDirection = "wrong-direction",
    Overloaded = "overloaded",
    CordForce = "cord-force",
    TooFewTeeth = "too-few-teeth",
    NoMesh = "no-mesh",
    FewTeethInMesh = "few-teeth-in-mesh",
    IdlerTooSmall = "idler-too-small",
    ToothedOnBack = "toothed-on-back",
    BeltSpeed = "belt-speed",
    Temperature = "temperature",
    TemperatureUnknown = "temperature-unknown",
    BeltTooShort = "belt-too-short",
    Bore = "bore",
    BushSlips = "bush-slips",
    FixedCentresTolerance = "fixed-centres-tolerance",
    FixedCentres = "fixed-centres",
    OpenEnded = "open-ended",
    Travel = "travel",
    ClampTeeth = "clamp-teeth",
    Unrated = "unrated",
    EnteredRatingIgnored = "entered-rating-ignored",
    LowServiceFactor = "low-service-factor",
    TargetSpeed = "target-speed",
    TargetCentres = "target-centres",
    TargetDiameter = "target-diameter",
    TargetWidth = "target-width",
    TargetShaftLoad = "target-shaft-load",
    WiderThanPulley = "wider-than-pulley",
    UnusualCentres = "unusual-centres",
    LongWithoutFlanges = "long-without-flanges",
    NoFlanges = "no-flanges",
    IdlerInTightSpan = "idler-in-tight-span",
    FlatInsideIdler = "flat-inside-idler",
    ShortSpan = "short-span",
    CastPulleySpeed = "cast-pulley-speed",
    HighRatio = "high-ratio",
    KeylessHub = "keyless-hub",
    NoBeltNear = "no-belt-near",
    WeakMotor = "weak-motor",
    Oil = "oil",
    Antistatic = "antistatic",
    SpanGoesSlack = "span-goes-slack",
    Resonance = "resonance",
    SlotTooShort = "slot-too-short",
    CannotTension = "cannot-tension",
    FlangesMayTouch = "flanges-may-touch",
    OverRollLength = "over-roll-length",
    MeasuringSpan = "measuring-span",
    BeltNotStock = "belt-not-stock",
    UnlistedLength = "unlisted-length",
    UnlistedWidth = "unlisted-width",
    WidestShown = "widest-shown",
    PulleyNotStock = "pulley-not-stock",
    MadeToOrder = "made-to-order",
    UnlistedBore = "unlisted-bore",
    BoreUnchecked = "bore-unchecked",
    Balancing = "balancing",
    SameTeethMeet = "same-teeth-meet",
    TakeUpMoved = "take-up-moved",
    FittingTravel = "fitting-travel",
    LengthIgnored = "length-ignored",
    ReturnSpanSlack = "return-span-slack",
    SpeedNotReached = "speed-not-reached",
    SlackAtRest = "slack-at-rest",
    TensionLow = "tension-low",
    TensionHigh = "tension-high",
    OverForceLimit = "over-force-limit",
    ThinHub = "thin-hub",
    SharesMismatch = "shares-mismatch",
    NoLoad = "no-load",
    FrequentStarts = "frequent-starts",
    SmallIdler = "small-idler",
    EndlessBelt = "endless-belt",
    CarriageTouches = "carriage-touches",
    SteepAxis = "steep-axis",
    WeightUnknown = "weight-unknown",
    IdlerSpeed = "idler-speed",
    Caveat = "rating-caveat",
    WeakBrake = "weak-brake",
    HeavyWheels = "heavy-wheels",
    TargetDeflection = "target-deflection",
    TargetFrequency = "target-frequency",
    MotorPulley = "motor-pulley",
    Oversized = "oversized",
    SmallWrap = "small-wrap",
    IdlerOutOfMesh = "idler-out-of-mesh",
    WidthLowerBound = "width-lower-bound",
    MotorBearing = "motor-bearing",
    MotorPower = "motor-power",
    BearingLife = "bearing-life",
    BearingFit = "bearing-fit",
    HangingLoad = "hanging-load",
    FixedCentresSlack = "fixed-centres-slack",
    Warming = "warming",
    TensionUnknown = "tension-unknown",
    SpringYields = "spring-yields",
    SpringWeak = "spring-weak",
    LiveSpring = "live-spring",
    Noisy = "noisy",
    Counterweight = "counterweight",
    CannotBeMade = "cannot-be-made",
    HitsShaft = "hits-shaft",
    StageTakeUp = "stage-take-up",
    SteppedLayshaft = "stepped-layshaft",
}
