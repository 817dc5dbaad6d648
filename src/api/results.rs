//! A solution's results and findings.

use serde::Serialize;

use super::sizing::{MotorResults, StiffnessResults};
use crate::design::Rotation;
use crate::geometry::Side;
use crate::solver::{Basis, Code, Phase, Severity};

/// All figures of a solved drive.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Results {
    /// From the driver to the first driven pulley; `None` where the wheels make no belt.
    pub centre_mm: Option<f64>,
    /// Along the pitch line.
    pub path_length_mm: Option<f64>,
    /// The belt to order.
    pub belt: BeltResults,
    /// The service and rating factors.
    pub factors: FactorResults,
    /// What the belt can carry.
    pub rating: RatingResults,
    /// The static force in every span.
    pub tension: TensionResults,
    /// The travel that the take-up needs.
    pub allowance: AllowanceResults,
    /// What a linear axis adds.
    pub linear: Option<LinearResults>,
    /// The least gap to any obstacle or to the enclosure; 0 where the drive hits one. `None` with neither, or with no path.
    pub least_clearance_mm: Option<f64>,
    /// In the design's order.
    pub pulleys: Vec<PulleyResults>,
    /// Span i runs from pulley i to the next. Empty where there is no path.
    pub spans: Vec<SpanResults>,
    /// Every load case; none with no load.
    pub cases: Vec<CaseResults>,
    /// How far the belt springs.
    pub stiffness: StiffnessResults,
    /// Of a linear axis.
    pub motor: Option<MotorResults>,
}

/// The belt to order.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BeltResults {
    /// The product's id.
    pub product: String,
    /// Range and size: "OMEGA 1200 8M 30".
    pub name: String,
    /// The size alone: "1200 8M 30".
    pub designation: Option<String>,
    /// Its length in teeth.
    pub teeth: Option<u32>,
    /// Its pitch length.
    pub length_mm: Option<f64>,
    /// As entered, or as chosen.
    pub width_mm: f64,
    /// At the duty's speed.
    pub speed_m_s: Option<f64>,
    /// How often a tooth meets a pulley at that speed.
    pub mesh_hz: Option<f64>,
}

/// The factors of `docs/method.md`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FactorResults {
    /// The base service factor.
    pub c0: Option<f64>,
    /// For the teeth in mesh.
    pub c1: Option<f64>,
    /// The service factor needed.
    pub c2: Option<f64>,
    /// The allowance for a speed-up drive.
    pub c3: Option<f64>,
    /// The fatigue allowance.
    pub c6: Option<f64>,
    /// For the belt's length.
    pub c7: Option<f64>,
}

/// What the belt can carry.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RatingResults {
    /// On whose word.
    pub basis: Basis,
    /// The table and print, in words for the user.
    pub source: String,
    /// P_N at the table's width.
    pub table_kw: Option<f64>,
    /// P_Ü.
    pub transmissible_kw: Option<f64>,
    /// The power times c2.
    pub design_kw: Option<f64>,
    /// P_Ü over the power.
    pub actual_service_factor: Option<f64>,
    /// P_Ü over c2: the most power that the drive may be given.
    pub permissible_kw: Option<f64>,
    /// The pulley that governs, counted from 1.
    pub pulley: Option<usize>,
    /// The duty that these figures and the factors are for, which is the one that fares worst. The first is
    /// 0, and the further duties follow.
    pub duty: Option<usize>,
}

/// The static force in every span.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TensionResults {
    /// For a new belt.
    pub new_n: Option<f64>,
    /// For one that is run in.
    pub used_n: Option<f64>,
    /// How it was chosen.
    pub choice: TensionKind,
    /// The least for this belt, run in.
    pub least_n: Option<f64>,
    /// With less, a span goes slack in some case.
    pub needed_n: Option<f64>,
    /// The maker's rule at the transmissible power.
    pub most_n: Option<f64>,
    /// With a speed and no load: the maker's rule at the permissible power.
    pub for_permissible_n: Option<f64>,
    /// The note of the least tension, on the length that is measured.
    pub least_frequency_hz: Option<f64>,
    /// That of the most.
    pub most_frequency_hz: Option<f64>,
    /// That of the tension for the permissible power.
    pub for_permissible_hz: Option<f64>,
    /// It stands on a rule or a least tension that is borrowed.
    pub assumed: bool,
    /// The force along its travel that holds the take-up, run in.
    pub take_up_force_n: Option<f64>,
    /// The run-in tension at the coldest end of the design's warming.
    pub cold_n: Option<f64>,
    /// That at the hottest end.
    pub hot_n: Option<f64>,
    /// On fixed centres, where the belt's EA is known.
    pub fit: Option<FitResults>,
    /// Where a spring pushes the take-up.
    pub spring: Option<SpringResults>,
}

/// The tension that a belt gets on fixed centres, at the temperature of fitting.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FitResults {
    /// With belt and centres at their nominal sizes.
    pub nominal_n: f64,
    /// At the loose end of their tolerances.
    pub least_n: f64,
    /// At the tight end.
    pub most_n: f64,
    /// The centre distance that gives the maker's tension, or with no load the belt's least.
    pub centre_mm: Option<f64>,
    /// The maker prints no force at which the belt has its nominal length.
    pub assumed: bool,
}

/// What a spring on the take-up must give.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SpringResults {
    /// The least force that draws no finding.
    pub needed_n: Option<f64>,
    /// The travel over which it must give that force.
    pub travel_mm: Option<f64>,
}

/// The travel that the take-up needs from its nominal position.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AllowanceResults {
    /// Outwards.
    pub tensioning_mm: Option<f64>,
    /// Inwards.
    pub fitting_mm: Option<f64>,
    /// The fitting travel is that of another pitch.
    pub assumed: bool,
}

/// What a linear axis adds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LinearResults {
    /// The part of the move that gives `force_n`.
    pub phase: Phase,
    /// F_U, the greatest pull on the carriage.
    pub force_n: f64,
    /// That times c2.
    pub design_force_n: f64,
    /// What the belt can pull.
    pub permissible_force_n: Option<f64>,
    /// F_U at full speed.
    pub power_kw: f64,
    /// For one turn of the driver.
    pub travel_per_turn_mm: f64,
    /// The free length on which the tension is checked.
    pub measuring_span_mm: Option<f64>,
    /// Of that length, for a new belt.
    pub frequency_new_hz: Option<f64>,
    /// The same, run in.
    pub frequency_used_hz: Option<f64>,
}

/// One wheel. Angles count counter-clockwise from +x.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PulleyResults {
    /// The stock designation; `None` for a wheel that is made to order.
    pub part: Option<String>,
    /// The taper bush's size.
    pub bush: Option<String>,
    /// `None` for a flat wheel.
    pub teeth: Option<u32>,
    /// Where it ends up.
    pub x_mm: Option<f64>,
    /// Where it ends up.
    pub y_mm: Option<f64>,
    /// Where the design has it.
    pub entered_x_mm: f64,
    /// Where the design has it.
    pub entered_y_mm: f64,
    /// Of the belt's pitch line round it.
    pub pitch_diameter_mm: f64,
    /// Over the teeth, or of a flat wheel.
    pub outside_diameter_mm: f64,
    /// The face of the belt that it runs on.
    #[serde(serialize_with = "side_code")]
    pub side: Side,
    /// As the drawing shows it.
    #[serde(serialize_with = "rotation_code")]
    pub turns: Rotation,
    /// The arc of contact.
    pub wrap_deg: Option<f64>,
    /// Rounded down.
    pub teeth_in_mesh: Option<u32>,
    /// At the duty's speed.
    pub speed_rpm: Option<f64>,
    /// Under the duty's load.
    pub torque_nm: Option<f64>,
    /// At rest, with a new belt.
    pub shaft_load_new_n: Option<f64>,
    /// At rest, run in.
    pub shaft_load_used_n: Option<f64>,
    /// The direction of those two.
    pub shaft_load_deg: Option<f64>,
    /// Under the duty's load; for an axis, the peak over its move.
    pub shaft_load_running_n: Option<f64>,
    /// Its direction.
    pub shaft_load_running_deg: Option<f64>,
    /// The greatest of all cases and the static load of a new belt.
    pub shaft_load_peak_n: Option<f64>,
    /// Its part of the duty's power.
    pub power_kw: Option<f64>,
    /// The most that its shaft may carry: as typed, or else the lowest that makers allow for its motor.
    pub load_limit_n: Option<f64>,
    /// In the design's order. Empty where none is entered, or the belt has no tension.
    pub bearings: Vec<BearingResults>,
}

/// One bearing of a wheel's shaft.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BearingResults {
    /// Under the duty's load; for an axis, the greatest of its move.
    pub load_n: f64,
    /// Under the shaft's peak load.
    pub peak_n: f64,
    /// L10h over all duties. `None` where no speed is known, or the bearing carries nothing.
    pub life_h: Option<f64>,
}

/// One free length of belt.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SpanResults {
    /// From tangent to tangent.
    pub length_mm: f64,
    /// Its note at the right tension, with a new belt.
    pub frequency_new_hz: Option<f64>,
    /// The same, run in.
    pub frequency_used_hz: Option<f64>,
    /// How far the test force presses it in.
    pub deflection_mm: Option<f64>,
    /// Under the duty's load; negative where the span goes slack.
    pub running_force_n: Option<f64>,
    /// What it then really carries.
    pub running_pull_n: Option<f64>,
}

/// How a design chooses its tension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TensionKind {
    /// By the maker's rule.
    Maker,
    /// Taut in every case.
    Taut,
    /// As a typed force.
    Force,
    /// By a spring on the take-up.
    Spring,
    /// By the belt's length on fixed centres.
    Fit,
}

/// One load case.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CaseResults {
    /// For the user. Its wording may change.
    pub name: String,
    /// What programs should go by.
    pub kind: CaseCause,
    /// The drive runs backwards, or an axis's belt pulls downhill.
    pub reversed: bool,
    /// It has the greatest force, or is a duty that overloads the belt.
    pub governs: bool,
    /// The force that the belt transmits.
    pub force_n: f64,
    /// With less tension, a span goes slack.
    pub needed_n: Option<f64>,
    /// What each span carries; where a carriage divides it, its tighter part. Empty where there is no path.
    pub span_pulls_n: Vec<f64>,
    /// The load on each shaft. Empty where there is no path.
    pub shaft_loads_n: Vec<f64>,
}

/// What loads the belt in a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum CaseCause {
    /// The duty, or a further one.
    Running,
    /// The starting torque.
    Starting,
    /// The braking torque.
    Braking,
    /// An axis's move, or its motor's torque.
    Moving,
    /// An axis's load at rest.
    Standing,
}

/// Something that the solver has to say about a drive.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FindingInfo {
    /// Any error fails the drive.
    pub severity: Severity,
    /// What programs should go by.
    pub code: Code,
    /// For the user, in metric units. Its wording may change.
    pub message: String,
}

fn side_code<S: serde::Serializer>(side: &Side, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(if *side == Side::Inside { "inside" } else { "outside" })
}

fn rotation_code<S: serde::Serializer>(rotation: &Rotation, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(if *rotation == Rotation::Clockwise { "clockwise" } else { "counter-clockwise" })
}
