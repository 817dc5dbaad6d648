//! The page that the fitter takes to the machine.

use super::page::{Align, BODY, FINE, Face, ROW, Setter};
use super::rows::NONE;
use super::verdict::{set_verdict, severity_ink};
use super::{blocks, real_tension, tension, wheels};
use crate::design::{Stage, TakeUp};
use crate::drawing::{Detail, Ink, Pen, View};
use crate::font::capitalised;
use crate::solver::{Code, Finding, FreeLength, Severity, Solution, Topic};
use crate::units::Quantity::*;
use crate::units::Style;

const MAX_FINDINGS: usize = 3;

fn bears_on_tension(finding: &Finding) -> bool {
    use Code::*;
    matches!(
        finding.code(),
        SpanGoesSlack
            | ReturnSpanSlack
            | SlackAtRest
            | TensionLow
            | TensionHigh
            | MeasuringSpan
            | Warming
            | FixedCentres
            | FixedCentresSlack
            | SpringWeak
            | TensionUnknown
    )
}

/// For one belt of a solution, under the verdict of the whole.
pub(super) fn sheet(page: &mut Setter, whole: &Solution, stage: Stage, style: Style) {
    let Some((_, solution, drive)) = whole.each_belt().find(|each| each.0 == stage) else { return };
    let design = &solution.design;
    set_verdict(page, whole, style);
    // Errors come first, and then what bears on the tension.
    let mut warnings: Vec<_> =
        solution.findings.iter().filter(|finding| finding.severity() != Severity::Note).collect();
    warnings.sort_by_key(|finding| (finding.severity(), !bears_on_tension(finding)));
    for finding in warnings.iter().take(MAX_FINDINGS) {
        let text = format!("{} {}", finding.severity().sign(), finding.message(design, style));
        page.paragraph(1.5, &text, Face(FINE.0, FINE.1, severity_ink(finding.severity())));
    }
    if warnings.len() > MAX_FINDINGS {
        page.paragraph(1.5, "The calculation lists more findings.", FINE);
    }
    let Some(FreeLength { span: index, length_mm }) = drive.measuring_length(design.measure_on_span) else {
        return;
    };
    let view = View {
        detail: Detail::Numbered,
        measured_span: index.or(drive.carriage().map(|carriage| carriage.span)),
        for_the_fitter: true,
        ..View::new(1.0, style)
    };

    let mut tensioning = tension::tensioning(design, drive, style);
    tensioning.title =
        format!("Tension, on {}", index.map_or("the measuring span".into(), |span| design.span_name(span)));
    real_tension::add_temperature(&mut tensioning, design);
    let mut fitting = blocks::travel(design, drive, style);
    fitting.title = format!("Fitting {}", drive.order_name());
    let moving = drive.layout.take_up.map(|take_up| take_up.circle).filter(|_| drive.wheels.len() > 2);
    match moving.and_then(|wheel| drive.layout.position(wheel)) {
        Some(at) => {
            fitting.value("Take-up position, x", "", Length, at.x);
            fitting.value("Take-up position, y", "", Length, at.y);
        }
        None => blocks::distance(&mut fitting, drive),
    }
    fitting.nominal(
        "Maximum shaft misalignment, ±",
        "",
        Angle,
        drive.product.limits.misalignment_deg.at(drive.width_mm),
    );
    if let Some(TakeUp::Pivot { x_mm, y_mm, .. }) = design.take_up {
        fitting.value("Pivot, x", "", Length, x_mm);
        fitting.value("Pivot, y", "", Length, y_mm);
        fitting
            .notes
            .push("The force on the take-up acts at the wheel's centre, at right angles to the arm.".into());
    }
    if let Some(spring) = drive.tensioning.spring {
        fitting.value("Spring force, along the travel", "", Force, spring.force_n);
        fitting.result(Topic::SpringTravel, spring.travel_mm(design, drive));
        fitting.notes.push(
            "The take-up must stay free to move. If it is locked, these tensions are not valid.".into(),
        );
    }
    if drive.tensioning.fit.is_some() {
        real_tension::add_centre_tolerance(&mut fitting, design);
    }
    fitting.notes.extend(whole.stages.as_deref().and_then(super::stages::order_of_tensioning));
    fitting.notes.push("Fit the belt without tension. Never force it over a flange.".into());
    let for_the_fitter = solution.findings.iter().filter(|finding| {
        matches!(finding, Finding::FittingShort { .. } | Finding::ClampTeeth { teeth: None, .. })
    });
    fitting.notes.extend(for_the_fitter.map(|finding| finding.message(design, style)));
    if index.is_none() {
        fitting
            .notes
            .push(format!("Hold the carriage so that {} of belt is free.", style.brief(Length, length_mm)));
    }

    if drive.axis().is_some_and(|axis| axis.duty.incline_deg != 0.0) {
        fitting.notes.push(
            "Support the load while you tension and measure, so that its weight is not on the belt.".into(),
        );
    }

    // The drawing takes what the lines below it leave of the page.
    let below = 60.0
        + ROW * fitting.rows.len().max(tensioning.rows.len()) as f64
        + 6.0 * fitting.notes.len().max(tensioning.notes.len()) as f64
        + 4.7 * drive.wheels.len().min(8) as f64;
    page.figure(design, solution, view, (page.room() - below).clamp(44.0, 110.0));
    page.blocks(&[tensioning, fitting]);

    let columns = [
        ("Wheel", 0.2, Align::Left),
        ("Part", 0.3, Align::Left),
        ("Bush", 0.1, Align::Left),
        ("Tighten to", 0.12, Align::Right),
        ("Tightened", 0.14, Align::Right),
        ("Checked again", 0.14, Align::Right),
    ];
    let rows: Vec<Vec<String>> = (drive.wheels.iter().enumerate())
        .map(|(i, wheel)| {
            let bush = match &wheel.part.bush {
                Some(bush) => {
                    [bush.id.clone(), style.brief(Torque, bush.tightening_nm), "☐".into(), "☐".into()]
                }
                None => [NONE, NONE, "", ""].map(String::from),
            };
            [capitalised(&design.wheel_name(i)), wheels::part_name(drive, i, style)]
                .into_iter()
                .chain(bush)
                .collect()
        })
        .collect();
    page.table(&columns.map(|(heading, part, align)| (heading.into(), part, align)), &rows, BODY);
    if drive.wheels.iter().any(|wheel| wheel.part.bush.is_some()) {
        page.top -= 2.0;
        page.paragraph(
            1.5,
            "After 30 to 60 minutes of running, check the screws of the bushes again with a torque wrench.",
            FINE,
        );
        page.top += 2.0;
    }

    page.title("Measured", 28.0);
    let (length, force) = (style.unit(Length), style.unit(Force));
    let blanks = [
        [
            "Frequency, new (Hz)".into(),
            "Frequency, run in (Hz)".into(),
            format!("Deflection ({length}) at test force ({force})"),
        ],
        [
            format!(
                "{} ({length})",
                match moving {
                    Some(_) => "Take-up position",
                    None if design.has_moving_motor() => "Distance between the clamps",
                    None => "Centre distance",
                }
            ),
            "Date".into(),
            "Name and signature".into(),
        ],
    ];
    let third = page.width() / 3.0;
    for row in blanks {
        page.top += 13.0;
        for (column, caption) in row.iter().enumerate() {
            let x = third * column as f64 + 1.5;
            page.rule(x, x + third - 6.0, page.top - 3.2, Pen::new(Ink::Text, 0.7));
            page.text(x, page.top, caption, FINE, Align::Left);
        }
    }
}
