//! Each wheel's part and results.

use super::rows::Block;
use super::tension::qualify;
use crate::catalog::is_inch_shaft;
use crate::design::{Design, Role};
use crate::font::capitalised;
use crate::geometry::{Side, norm};
use crate::solver::{self, Balancing, Drive, Topic};
use crate::units::Quantity::*;
use crate::units::{Style, System};
use crate::words::without_editors_notes;

/// "Pulley 1 (Motor)"
pub fn wheel_title(design: &Design, wheel: usize) -> String {
    let (title, name) = (capitalised(&design.wheel_name(wheel)), design.pulleys[wheel].name.trim());
    if name.is_empty() {
        title
    } else {
        format!("{title} ({})", crate::font::Weight::Bold.elide(name, 1.0, 30.0))
    }
}

/// "TB 36-8M-30", or what to ask a workshop for.
pub fn part_name(drive: &Drive, wheel: usize, style: Style) -> String {
    let result = &drive.wheels[wheel];
    match (result.part.stock(), result.teeth) {
        (Some(stock), _) => stock.part.clone(),
        (None, Some(teeth)) => format!(
            "{teeth} teeth, {}, for {}",
            drive.product.profile.name,
            style.brief(Length, drive.width_mm)
        ),
        (None, None) => format!("flat, ⌀{}", style.brief(Length, result.part.outside_mm)),
    }
}

/// A bush for an inch shaft is ordered in inches, whatever the units shown.
fn shaft_words(shaft_mm: f64, style: Style) -> String {
    let shown = style.brief(Length, shaft_mm);
    if style.system == System::Metric && is_inch_shaft(shaft_mm) {
        let in_inches = Style { system: System::Imperial, ..style };
        format!("{shown} ({} in)", in_inches.editable(Length, shaft_mm))
    } else {
        shown
    }
}

/// "bore 14–42 mm", or the shaft's own diameter.
pub fn bore_words(design: &Design, drive: &Drive, wheel: usize, style: Style) -> Option<String> {
    let part = &drive.wheels[wheel].part;
    if let Some(bore_mm) = design.pulleys[wheel].bore_mm {
        if design.pulleys[wheel].role == Role::Idler {
            return Some(format!("axle {}", shaft_words(bore_mm, style)));
        }
        let misfit = if part.stock().is_some() && !part.takes_bore(bore_mm) { " (does not fit)" } else { "" };
        return Some(format!("bore {}{misfit}", shaft_words(bore_mm, style)));
    }
    let bores = part.stock().filter(|_| design.pulleys[wheel].role != Role::Idler).map(|_| part.bores())?;
    let from =
        bores.least_mm.map_or("up to ".into(), |least| format!("{}–", style.brief_value(Length, least)));
    Some(format!(
        "bore {from}{}{}",
        style.brief(Length, bores.most_mm),
        if bores.assumed { " (assumed)" } else { "" }
    ))
}

/// Every row of the CAP printout's pulley block, in its order, and then the loads that it lacks.
pub fn wheel(design: &Design, drive: &Drive, i: usize, style: Style) -> Block {
    let (pulley, wheel, span) = (&design.pulleys[i], &drive.wheels[i], drive.free_span(i));
    let bush = wheel.part.bush.as_ref().map(|bush| format!("taper bush {}", bush.id));
    let title = [Some(part_name(drive, i, style)), bush, bore_words(design, drive, i, style)];
    let title =
        format!("{}: {}", wheel_title(design, i), title.into_iter().flatten().collect::<Vec<_>>().join(", "));
    let mut block = Block::new(title, style);
    let (load, at, tension) =
        (drive.shaft_loads.get(i), drive.layout.position(i), drive.tensioning.tension());
    let (turning, divided, pluck) =
        (drive.turning.get(i), drive.has_carriage_on(i), span.and_then(|span| drive.pluck(span)));
    let turns = if drive.layout.runs_forward == (pulley.side == Side::Inside) {
        "clockwise"
    } else {
        "counter-clockwise"
    };
    let side = if pulley.side == Side::Inside { "inside" } else { "on the back" };
    block.words("Role", format!("{}, {side}", pulley.role.words()));
    block.words("Direction", turns);
    block.result(Topic::Diameter(i), wheel.pitch_diameter_mm);
    block.result(Topic::OutsideDiameter(i), wheel.part.outside_mm);
    block.value("Number of teeth", "z", Count, wheel.teeth.map(f64::from));
    block.result(Topic::TeethInMesh(i), drive.teeth_in_mesh(i).map(f64::from));
    block.result(Topic::Wrap(i), drive.wrap_deg(i));
    block.result(Topic::Speed(i), turning.map(|turning| turning.speed_rpm));
    block.value(
        "Actual drive ratio",
        "i",
        Number,
        (i != design.driver()).then_some(drive.train.links[i].ratio),
    );
    block.result(Topic::WheelPower(i), turning.and_then(|turning| turning.power_kw));
    block.result(Topic::Torque(i), turning.and_then(|turning| turning.torque_nm));
    qualify(block.result(Topic::TensionNew, tension.map(|tension| tension.new_n)), drive);
    block
        .result(Topic::ShaftLoadNew(i), load.map(|load| load.new_n))
        .mark(drive.tensioning.rise_n() > 0.0, "at the highest tension");
    block
        .result(Topic::FrequencyNew(Some(i)), pluck.map(|pluck| pluck.frequency_new_hz))
        .mark(divided && pluck.is_some(), "with no carriage");
    qualify(block.result(Topic::TensionUsed, tension.map(|tension| tension.used_n)), drive);
    block
        .result(Topic::ShaftLoadUsed(i), load.map(|load| load.used_n))
        .mark(drive.tensioning.rise_n() > 0.0, "at the highest tension");
    block
        .result(Topic::FrequencyUsed(Some(i)), pluck.map(|pluck| pluck.frequency_used_hz))
        .mark(divided && pluck.is_some(), "with no carriage");
    block.result(Topic::SpanLength(i), span.map(|span| span.length_mm)).label =
        match divided && design.has_moving_motor() {
            true => "Total belt length to both clamps".into(),
            false => "Span length to the next wheel".into(),
        };
    block.value("X coordinate", "x", Length, at.map(|at| at.x));
    block.value("Y coordinate", "y", Length, at.map(|at| at.y));
    if drive.layout.take_up.is_some_and(|take_up| take_up.circle == i) {
        let deviation = at.map(|at| at - pulley.position());
        block.value("X, entered position", "x_s", Length, pulley.x_mm);
        block.value("Y, entered position", "y_s", Length, pulley.y_mm);
        block.value("X deviation from entered position", "Δx_s", Length, deviation.map(|by| by.x));
        block.value("Y deviation from entered position", "Δy_s", Length, deviation.map(|by| by.y));
    }
    add_loads(&mut block, design, drive, i);
    if design.layshaft() == Some(i) {
        block.notes.push(
            "These shaft loads are from this belt only. The section “Layshaft” gives the load from both belts.".into(),
        );
    }
    block.notes.extend(super::real_tension::forces_note(drive, style));
    block
}

fn add_loads(block: &mut Block, design: &Design, drive: &Drive, i: usize) {
    let Some(load) = drive.shaft_loads.get(i) else { return };
    block.value("Direction of static shaft load", "", Angle, solver::direction_deg(load.direction));
    if let Some((case, running)) = drive.steady_case().zip(drive.running_load(i)) {
        block.result(Topic::ShaftLoadRunning(i), norm(running));
        block.value("Direction of running shaft load", "", Angle, solver::direction_deg(running));
        let strand = drive.strand_words(i);
        block
            .result(Topic::RunningForce(i), case.span_pull_n(i))
            .mark(strand.is_some(), strand.unwrap_or_default());
    }
    let peak_case =
        load.peak_case().map_or("at rest, new".into(), |case| drive.cases[case].kind.words(design));
    block.result(Topic::ShaftLoadPeak(i), load.peak_n()).mark(true, &peak_case);
    if let Some(most_n) = design.pulleys[i].max_load_n {
        block.nominal("Shaft load limit", "", Force, most_n);
    }
}

/// The tolerances of a pulley that is made to order.
pub fn machining(design: &Design, drive: &Drive, i: usize, style: Style) -> Option<Block> {
    let wheel = Some(&drive.wheels[i]).filter(|wheel| wheel.part.is_made_to_order())?;
    let mut block = Block::new(format!("{}: made to order", wheel_title(design, i)), style);
    block.value("Outside diameter", "d_a", Length, wheel.part.outside_mm);
    tolerances(&mut block, drive, i, style);
    let faces_mm = drive.least_faces_mm();
    block.nominal("Minimum face between flanges", "b_f", Length, faces_mm.map(|face| face.0));
    block.nominal("Minimum face without flanges", "b", Length, faces_mm.map(|face| face.1));
    let strays =
        drive.length_mm().and_then(|length| drive.product.width_tolerance_mm(drive.width_mm, length));
    if let Some((plus, minus)) = strays {
        block.nominal("Belt width tolerance, plus", "", Length, Some(plus));
        block.nominal("Belt width tolerance, minus", "", Length, Some(minus));
    }
    Some(block)
}

/// Adds a wheel's tolerances, run-out and balancing. A flat wheel gets the run-out of a pulley of its size.
pub(super) fn tolerances(block: &mut Block, drive: &Drive, i: usize, style: Style) {
    let limits = solver::machining(&drive.wheels[i], drive);
    let of_teeth = [
        ("Outside diameter tolerance, plus", limits.outside_plus_mm),
        ("Pitch error, tooth to tooth", limits.pitch_mm),
        ("Pitch error over 90°", limits.pitch_90_mm),
    ];
    let of_any = [
        ("Axial run-out", limits.axial_run_out_mm),
        ("Radial run-out", limits.radial_run_out_mm),
        ("Parallelism, per 100 mm of face", limits.parallelism_mm),
        ("Taper, per 100 mm of face", limits.taper_mm),
    ];
    for (label, value) in of_teeth.into_iter().filter(|_| drive.wheels[i].teeth.is_some()).chain(of_any) {
        let row = block.value(label, "", Length, value);
        row.value = value.map_or(row.value.clone(), |mm| style.significant(style.convert(Length, mm), 2));
    }
    block.words(
        "Balancing",
        match limits.balancing {
            Balancing::TwoPlanes { grade } => format!("two planes, G {}", style.brief(Number, grade)),
            Balancing::OnePlane { grade } => format!("one plane, G {}, if cast", style.brief(Number, grade)),
        },
    );
    match &drive.product.tolerances {
        Some(tables) => {
            if drive.wheels[i].teeth.is_some() {
                block
                    .notes
                    .push("The whole taper must also lie within the outside diameter's tolerance.".into());
            }
            let of_large =
                tables.assumed_over.iter().filter(|(over_mm, _)| drive.wheels[i].part.outside_mm > *over_mm);
            let notes = of_large
                .map(|(_, words)| words)
                .chain(&tables.assumed)
                .map(|note| without_editors_notes(note));
            block.notes.extend(notes.filter(|note| !note.is_empty()));
            block.notes.push(format!("Source of the tolerances: {}.", tables.source));
        }
        None => {
            block.notes.push("The manuals give no tolerances for this profile. Ask the belt's maker.".into())
        }
    }
}
