//! The JSON of the command line. Its names are promised to programs: add to them, never change one.

use serde_json::{Value, json};

use crate::catalog::{Catalog, Product, Supply};
use crate::design::Design;
use crate::report::basis_sentence;
use crate::search::{Comparison, Found};
use crate::solver::{Drive, Solution, SpanResult, Verdict, direction_deg};
use crate::units::Style;

/// Metric and at full precision, with `null` for what the drive lacks.
pub fn solution(design: &Design, solution: &Solution) -> Value {
    let mut value = solution.drive.as_ref().map_or(json!({}), |solved| drive(design, solved));
    value["verdict"] = json!(match solution.verdict() {
        Verdict::Pass => "pass",
        Verdict::Fail => "fail",
        Verdict::Unrated => "unrated",
    });
    let findings = solution.findings.iter().map(|finding| {
        let message = finding.message(design, Style::default());
        json!({ "severity": finding.severity().words(), "code": finding.code(), "message": message })
    });
    value["findings"] = findings.collect();
    value
}

fn drive(design: &Design, drive: &Drive) -> Value {
    let (factors, rating) = (&drive.factors, &drive.rating);
    json!({
        "centre_mm": drive.layout.centre_mm,
        "path_length_mm": drive.layout.path.as_ref().map(|path| path.length),
        "belt": {
            "product": drive.product.id,
            "name": drive.belt_name(),
            "designation": drive.layout.belt_teeth.map(|_| drive.size()),
            "teeth": drive.layout.belt_teeth,
            "length_mm": drive.length_mm(),
            "width_mm": drive.width_mm,
            "speed_m_s": drive.load.speed_m_s,
        },
        "factors": { "c0": factors.c0, "c1": rating.c1, "c2": factors.c2, "c3": factors.c3, "c6": factors.c6, "c7": rating.c7 },
        "rating": {
            "basis": rating.basis.words(),
            "source": basis_sentence(drive),
            "table_kw": rating.table_kw,
            "transmissible_kw": rating.transmissible_kw,
            "design_kw": rating.design_kw,
            "actual_service_factor": rating.actual_service_factor,
        },
        "tension": { "new_n": drive.tension.new_n, "used_n": drive.tension.used_n, "assumed": drive.product.method.tension.assumed },
        "allowance": {
            "tensioning_mm": drive.allowance.tensioning_mm,
            "fitting_mm": drive.allowance.fitting_mm,
            "assumed": drive.allowance.assumed,
        },
        "linear": drive.linear.map(|linear| json!({
            "phase": linear.phase.words(),
            "force_n": drive.load.force_n,
            "design_force_n": linear.design_force_n,
            "permissible_force_n": linear.permissible_force_n,
            "power_kw": drive.load.power_kw,
            "travel_per_turn_mm": linear.travel_per_turn_mm,
            "measuring_span_mm": linear.measuring.map(|span| span.length_mm),
            "frequency_new_hz": linear.measuring.map(|span| span.frequency_new_hz),
            "frequency_used_hz": linear.measuring.map(|span| span.frequency_used_hz),
        })),
        "pulleys": (0..drive.wheels.len()).map(|i| wheel(design, drive, i)).collect::<Value>(),
        "spans": drive.spans.iter().map(span).collect::<Value>(),
    })
}

fn wheel(design: &Design, drive: &Drive, i: usize) -> Value {
    let (wheel, load) = (&drive.wheels[i], drive.wheels[i].shaft_load);
    let at = drive.position(i);
    json!({
        "part": wheel.part.stock().map(|stock| &stock.part),
        "bush": wheel.part.bush.as_ref().map(|bush| &bush.id),
        "teeth": wheel.teeth,
        "x_mm": at.map(|at| at.x),
        "y_mm": at.map(|at| at.y),
        "entered_x_mm": design.pulleys[i].x_mm,
        "entered_y_mm": design.pulleys[i].y_mm,
        "pitch_diameter_mm": wheel.pitch_diameter_mm,
        "wrap_deg": wheel.wrap_deg,
        "teeth_in_mesh": wheel.teeth_in_mesh,
        "speed_rpm": wheel.speed_rpm,
        "torque_nm": wheel.torque_nm,
        "shaft_load_new_n": load.map(|load| load.new_n),
        "shaft_load_used_n": load.map(|load| load.used_n),
        "shaft_load_deg": load.map(|load| direction_deg(load.direction)),
        "shaft_load_running_n": load.and_then(|load| load.running_n()),
        "shaft_load_running_deg": load.and_then(|load| load.running_deg()),
    })
}

fn span(span: &SpanResult) -> Value {
    json!({
        "length_mm": span.length_mm,
        "frequency_new_hz": span.frequency_new_hz,
        "frequency_used_hz": span.frequency_used_hz,
        "deflection_mm": span.deflection_mm,
        "running_force_n": span.running_force_n,
        "running_pull_n": span.running_pull_n,
    })
}

/// Writes drive by drive, since there may be a million.
pub fn comparison(
    out: &mut impl std::io::Write,
    comparison: &Comparison,
    rows: &[usize],
    style: Style,
) -> std::io::Result<()> {
    let reason = comparison.miss.as_ref().map(|miss| miss.words(style));
    write!(out, "{{\"complete\":{},\"reason\":{},\"drives\":[", comparison.complete, json!(reason))?;
    for (place, &row) in rows.iter().enumerate() {
        write!(out, "{}{}", if place == 0 { "" } else { "," }, found(&comparison.drives[row]))?;
    }
    writeln!(out, "]}}")
}

fn found(drive: &Found) -> Value {
    json!({
        "product": drive.product.id,
        "designation": drive.size(),
        "width_mm": drive.width_mm,
        "pulley_teeth": drive.pulley_teeth,
        "belt_teeth": drive.belt_teeth,
        "centre_mm": drive.centre_mm,
        "take_up_travel_mm": drive.travel_mm,
        "speed_error_pct": drive.speed_error_pct,
        "actual_service_factor": drive.service_factor,
        "shaft_load_n": drive.shaft_load_n,
        "mass_kg": drive.mass_kg,
        "volume_dm3": drive.volume_dm3,
        "supply": drive.supply_words(),
        "warnings": drive.warnings,
        "basis": drive.basis.words(),
    })
}

pub fn catalog(catalog: &Catalog) -> Value {
    json!({ "products": catalog.products.iter().map(|each| product(each)).collect::<Value>() })
}

fn product(product: &Product) -> Value {
    let lengths = product.listed().iter().map(|(teeth, code, _)| {
        let listing = product.listing(*teeth);
        json!({ "teeth": teeth, "code": code, "stock": listing == crate::catalog::Listing::Stock, "supply": listing.words() })
    });
    let pulleys = product.pulleys.stock.iter().map(|pulley| {
        json!({ "part": pulley.part, "teeth": pulley.teeth, "width_mm": pulley.width_mm, "stock": pulley.supply == Supply::Stock })
    });
    json!({
        "id": product.id,
        "name": product.name,
        "pitch_mm": product.pitch_mm(),
        "widths_mm": product.widths_mm().collect::<Vec<_>>(),
        "open_ended": product.open_ended,
        "basis": crate::solver::Basis::of(product).words(),
        "source": product.source,
        "lengths": lengths.collect::<Value>(),
        "pulleys": pulleys.collect::<Value>(),
    })
}
