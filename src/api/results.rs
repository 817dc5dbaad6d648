//! A solution's results and findings.

use serde::Serialize;

use crate::design::Design;
use crate::solver::{AxisResult, Basis, Code, Drive, Phase, Severity, Solution, SpanResult, direction_deg};
use crate::units::Style;
use crate::words::basis_sentence;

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
    /// In the design's order.
    pub pulleys: Vec<PulleyResults>,
    /// Span i runs from pulley i to the next. Empty where there is no path.
    pub spans: Vec<SpanResults>,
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
}

/// The static force in every span.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TensionResults {
    /// For a new belt.
    pub new_n: Option<f64>,
    /// For one that is run in.
    pub used_n: Option<f64>,
    /// The maker gives no rule, and another's is used.
    pub assumed: bool,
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

impl Solution {
    /// The drive's figures. `None` only where the design cannot be calculated at all.
    pub fn results(&self) -> Option<Results> {
        self.drive.as_ref().map(|drive| Results::of(&self.design, drive))
    }

    /// The errors, then the warnings, then the notes.
    pub fn findings(&self) -> Vec<FindingInfo> {
        let each = self.findings.iter().map(|finding| FindingInfo {
            severity: finding.severity(),
            code: finding.code(),
            message: finding.message(&self.design, Style::default()),
        });
        each.collect()
    }
}

impl Results {
    fn of(design: &Design, drive: &Drive) -> Self {
        let (factors, rating, allowance) = (&drive.duty.factors, &drive.duty.rating, &drive.allowance);
        Self {
            centre_mm: drive.layout.centre_mm(),
            path_length_mm: drive.layout.path().map(|path| path.length),
            belt: BeltResults::of(drive),
            factors: FactorResults {
                c0: Some(factors.c0),
                c1: rating.c1,
                c2: Some(factors.c2),
                c3: Some(factors.c3),
                c6: Some(factors.c6),
                c7: rating.c7,
            },
            rating: RatingResults {
                basis: rating.basis,
                source: basis_sentence(drive),
                table_kw: rating.table_kw,
                transmissible_kw: rating.transmissible_kw,
                design_kw: Some(rating.design_kw),
                actual_service_factor: rating.actual_service_factor,
            },
            tension: TensionResults {
                new_n: Some(drive.tension.new_n),
                used_n: Some(drive.tension.used_n),
                assumed: drive.product.method.tension.assumed,
            },
            allowance: AllowanceResults {
                tensioning_mm: allowance.tensioning_mm,
                fitting_mm: allowance.fitting_mm,
                assumed: allowance.assumed,
            },
            linear: drive.axis().map(|axis| LinearResults::of(drive, axis)),
            pulleys: (0..drive.wheels.len()).map(|wheel| PulleyResults::of(design, drive, wheel)).collect(),
            spans: drive.spans.iter().map(SpanResults::of).collect(),
        }
    }
}

impl BeltResults {
    fn of(drive: &Drive) -> Self {
        Self {
            product: drive.product.id.clone(),
            name: drive.belt_name(),
            designation: drive.layout.belt_teeth().map(|_| drive.size()),
            teeth: drive.layout.belt_teeth(),
            length_mm: drive.length_mm(),
            width_mm: drive.width_mm,
            speed_m_s: Some(drive.duty.load.speed_m_s),
        }
    }
}

impl LinearResults {
    fn of(drive: &Drive, axis: &AxisResult) -> Self {
        Self {
            phase: axis.phase,
            force_n: drive.duty.load.force_n,
            design_force_n: axis.design_force_n,
            permissible_force_n: axis.permissible_force_n,
            power_kw: drive.duty.load.power_kw,
            travel_per_turn_mm: axis.travel_per_turn_mm,
            measuring_span_mm: axis.measuring.map(|span| span.length_mm),
            frequency_new_hz: axis.measuring.map(|span| span.frequency_new_hz),
            frequency_used_hz: axis.measuring.map(|span| span.frequency_used_hz),
        }
    }
}

impl PulleyResults {
    fn of(design: &Design, drive: &Drive, i: usize) -> Self {
        let (wheel, at, load) = (&drive.wheels[i], drive.layout.position(i), drive.shaft_loads.get(i));
        Self {
            part: wheel.part.stock().map(|stock| stock.part.clone()),
            bush: wheel.part.bush.as_ref().map(|bush| bush.id.clone()),
            teeth: wheel.teeth,
            x_mm: at.map(|at| at.x),
            y_mm: at.map(|at| at.y),
            entered_x_mm: design.pulleys[i].x_mm,
            entered_y_mm: design.pulleys[i].y_mm,
            pitch_diameter_mm: wheel.pitch_diameter_mm,
            wrap_deg: drive.wrap_deg(i),
            teeth_in_mesh: drive.teeth_in_mesh(i),
            speed_rpm: Some(drive.duty.wheels[i].speed_rpm),
            torque_nm: Some(drive.duty.wheels[i].torque_nm),
            shaft_load_new_n: load.map(|load| load.new_n),
            shaft_load_used_n: load.map(|load| load.used_n),
            shaft_load_deg: load.map(|load| direction_deg(load.direction)),
            shaft_load_running_n: load.map(|load| load.running_n()),
            shaft_load_running_deg: load.and_then(|load| load.running_deg()),
        }
    }
}

impl SpanResults {
    fn of(span: &SpanResult) -> Self {
        Self {
            length_mm: span.length_mm,
            frequency_new_hz: Some(span.frequency_new_hz),
            frequency_used_hz: Some(span.frequency_used_hz),
            deflection_mm: Some(span.deflection_mm),
            running_force_n: span.running_force_n,
            running_pull_n: span.running_pull_n,
        }
    }
}
