//! The results, block by block.

use super::rows::Block;
use crate::design::{Design, Duty, Role, TakeUp};
use crate::font::capitalised;
use crate::geometry::{Guide, Side};
use crate::solver::{self, AxisResult, Balancing, Basis, Drive, Governs, Motion, SpanResult, Strand, Topic};
use crate::units::{Quantity::*, Style};

/// What the catalogue derives or assumes for this belt.
pub fn assumptions(drive: &Drive) -> Vec<String> {
    let stock = drive
        .product
        .length_list
        .iter()
        .map(|list| format!("Lengths and stock marks are as printed in: {}.", list.source));
    drive.product.assumed.iter().chain(&drive.product.profile.assumed).cloned().chain(stock).collect()
}

pub fn belt(drive: &Drive, style: Style) -> Block {
    let mut block = Block::new(format!("Timing belt {}", drive.belt_name()), style);
    let label = if drive.product.open_ended { "Cut length" } else { "Pitch length" };
    block.nominal(label, "L_w", Length, drive.length_mm()).topic = Some(Topic::BeltLength);
    block.value("Number of teeth", "z_R", Count, drive.layout.belt_teeth().map(f64::from));
    let pitch = block.nominal("Pitch", "t", Length, drive.product.pitch_mm());
    // Inch pitches need a third decimal in mm.
    pitch.value = style.editable(Length, drive.product.pitch_mm());
    block.nominal("Width", "b", Length, drive.width_mm);
    block.result(Topic::BeltSpeed, drive.duty.load.speed_m_s);
    let basis = drive.duty.rating.basis;
    let on_basis = format!("rating {}", basis.words());
    block
        .result(Topic::ActualFactor, drive.duty.rating.actual_service_factor)
        .mark(basis != Basis::None, &on_basis);
    block
        .result(Topic::Transmissible, drive.duty.rating.transmissible_kw)
        .mark(basis != Basis::None, &on_basis);
    block.result(Topic::Centre, drive.layout.centre_mm());
    block
}

pub fn duty(design: &Design, drive: &Drive, style: Style) -> Block {
    let (service, factors) = (&design.service, &drive.duty.factors);
    let mut block = Block::new("Duty and service factor", style);
    match &design.duty {
        Duty::Rotary(duty) => {
            block.result(Topic::Power, drive.duty.load.power_kw);
            block.value("Driver speed", "n_1", Rpm, duty.speed_rpm);
            if let Some(wanted) = design.target.speed_rpm {
                let tolerance = format!("± {}", style.brief(Percent, design.target.tolerance()));
                block.value("Wanted speed", "", Rpm, wanted).mark(true, &tolerance);
            }
        }
        Duty::Linear(duty) => {
            let given = [
                ("Mass moved", "m", Mass, duty.mass_kg),
                ("Acceleration", "a_1", Acceleration, duty.acceleration_m_s2),
                ("Deceleration", "a_2", Acceleration, duty.deceleration_m_s2.or(duty.acceleration_m_s2)),
                ("Speed", "v", Velocity, Some(duty.speed_m_s)),
                ("Incline", "α", Angle, Some(duty.incline_deg)),
                ("Travel", "s", Length, duty.travel_mm),
                ("Carriage length", "", Length, duty.carriage_mm),
                ("Motor torque", "M", Torque, duty.torque_nm),
            ];
            for (label, symbol, quantity, value) in given.into_iter().filter(|row| row.3.is_some()) {
                block.nominal(label, symbol, quantity, value);
            }
            block.words("Friction coefficient", style.editable(Number, duty.friction)).symbol = "µ";
        }
    }
    block.words("Driven machine", service.load.words());
    block.words("Prime mover", service.prime_mover.words());
    block.nominal("Running time a day", "", Hours, service.hours_per_day);
    let further = [
        ("Starting torque", "M_A", Torque, service.starting_torque_nm),
        ("Braking torque", "M_Br", Torque, service.braking_torque_nm),
        ("Ambient temperature", "", Temperature, service.ambient_c),
    ];
    for (label, symbol, quantity, value) in further.into_iter().filter(|row| row.3.is_some()) {
        block.nominal(label, symbol, quantity, value);
    }
    block.result(Topic::C0, factors.c0);
    match &drive.motion {
        Motion::Axis(axis) => block.value("Switching allowance", "", Number, axis.duty.switching_allowance),
        Motion::Rotary => block.result(Topic::C3, factors.c3),
    };
    block.result(Topic::C6, factors.c6);
    let why = match factors.governed_by {
        Governs::Sum => "",
        Governs::StartingTorque => "start",
        Governs::BrakingTorque => "brake",
        Governs::Entered { .. } => "set",
    };
    block.result(Topic::C2, factors.c2).mark(!why.is_empty(), why);
    block
}

pub fn rating(drive: &Drive, style: Style) -> Block {
    let rated = &drive.duty.rating;
    let mut block = Block::new("Rating", style);
    block.words("Rating basis", rated.basis.words());
    let factors = [
        (Topic::TableRating, rated.table_kw),
        (Topic::WidthFactor, rated.width_factor),
        (Topic::C1, rated.c1),
        (Topic::C7, rated.c7),
    ];
    for (topic, value) in factors.into_iter().filter(|row| row.1.is_some()) {
        block.result(topic, value);
    }
    block.result(Topic::Transmissible, rated.transmissible_kw);
    block.result(Topic::DesignPower, rated.design_kw);
    block.result(Topic::ActualFactor, rated.actual_service_factor);
    block.result(Topic::Force, drive.duty.load.force_n);
    if let Some(cord) = drive.duty.cord {
        block.result(Topic::CordForce, cord.force_n);
        block.result(Topic::CordLimit, cord.permitted_n);
    }
    block
}

pub fn linear(design: &Design, drive: &Drive, linear: &AxisResult, style: Style) -> Block {
    let driver = design.driver();
    let mut block = Block::new("Linear drive", style);
    block.words("Governing phase", linear.phase.words());
    block.result(Topic::Force, drive.duty.load.force_n);
    block.result(Topic::DesignForce, linear.design_force_n);
    block
        .result(Topic::PermissibleForce, linear.permissible_force_n)
        .mark(drive.duty.rating.basis == Basis::Estimated, "estimated");
    block.result(Topic::Speed(driver), drive.duty.load.driver_rpm).label = "Motor speed".into();
    block.result(Topic::Torque(driver), drive.duty.wheels[driver].torque_nm).label =
        "Motor torque, peak".into();
    block.result(Topic::Power, drive.duty.load.power_kw).label = "Motor power at full speed".into();
    block.result(Topic::TravelPerTurn, linear.travel_per_turn_mm);
    block.nominal("Belt length", "L_w", Length, drive.length_mm()).topic = Some(Topic::BeltLength);
    block.notes.push(
        "The running shaft loads are derived, as the peak over the move. The maker gives static ones only."
            .into(),
    );
    block
}

pub fn tensioning(design: &Design, drive: &Drive, style: Style) -> Block {
    let (tension, assumed) = (&drive.tension, drive.product.method.tension.assumed);
    let mut block = Block::new("Tensioning", style);
    block.result(Topic::TensionNew, tension.new_n).mark(assumed, "assumed");
    block.result(Topic::TensionUsed, tension.used_n).mark(assumed, "assumed");
    if let Some((index, span)) = drive.measuring_span(design.measure_on_span) {
        match index {
            Some(index) => {
                let row = block.result(Topic::SpanLength(index), span.length_mm);
                row.label = format!("Length of {}", design.span_name(index));
                row
            }
            None => block.value("Measuring span", "L", Length, span.length_mm),
        };
        block.result(Topic::FrequencyNew(index), span.frequency_new_hz);
        block.result(Topic::FrequencyUsed(index), span.frequency_used_hz);
        block.result(Topic::Deflection(index), span.deflection_mm);
        block.result(Topic::TestForceNew, tension.test_force_new_n);
        block.result(Topic::TestForceUsed, tension.test_force_used_n);
    }
    block
}

/// What the fitter needs to know of the take-up.
pub fn travel(design: &Design, drive: &Drive, style: Style) -> Block {
    let allowance = &drive.allowance;
    let mut block = Block::new("Take-up", style);
    let kind = match drive.layout.take_up {
        _ if drive.product.open_ended => "at the clamps".into(),
        Some(take_up) if matches!(take_up.guide, Guide::Pivot(_)) => {
            format!("{} swings", design.wheel_name(take_up.circle))
        }
        Some(take_up) => format!("{} slides", design.wheel_name(take_up.circle)),
        None => "fixed centres".into(),
    };
    block.words("Tensioned by", kind);
    block.result(Topic::PathLength, drive.layout.path().map(|path| path.length));
    if drive.layout.take_up.is_some() {
        block.result(Topic::Tensioning, allowance.tensioning_mm);
        block.result(Topic::Fitting, allowance.fitting_mm).mark(allowance.assumed, "assumed");
    }
    block
}

/// [`travel`], with the slot and the pivot.
pub fn take_up(design: &Design, drive: &Drive, style: Style) -> Block {
    let mut block = travel(design, drive, style);
    if let Some((least, most)) = design.slot_mm.filter(|_| drive.layout.take_up.is_some()) {
        block.value("Slot from, as entered", "", Length, least);
        block.value("Slot to", "", Length, most);
    }
    if let Some(TakeUp::Pivot { x_mm, y_mm, .. }) = design.take_up {
        block.value("Pivot, x", "", Length, x_mm);
        block.value("Pivot, y", "", Length, y_mm);
    }
    block
}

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

/// "bore 14–42 mm", or the shaft's own diameter.
pub fn bore_words(design: &Design, drive: &Drive, wheel: usize, style: Style) -> Option<String> {
    Some(match (design.pulleys[wheel].bore_mm, drive.wheels[wheel].part.bore_range_mm()) {
        (Some(bore), _) => format!("bore {}", style.brief(Length, bore)),
        (None, (Some(least), Some(most))) => {
            format!("bore {}–{}", style.brief_value(Length, least), style.brief(Length, most))
        }
        (None, (_, most)) => format!("bore up to {}", style.brief(Length, most?)),
    })
}

/// Every row of the CAP printout's pulley block, in its order, and then the loads that it lacks.
pub fn wheel(design: &Design, drive: &Drive, i: usize, style: Style) -> Block {
    let (pulley, wheel, span) = (&design.pulleys[i], &drive.wheels[i], drive.spans.get(i));
    let bush = wheel.part.bush.as_ref().map(|bush| format!("taper bush {}", bush.id));
    let title = [Some(part_name(drive, i, style)), bush, bore_words(design, drive, i, style)];
    let title =
        format!("{}: {}", wheel_title(design, i), title.into_iter().flatten().collect::<Vec<_>>().join(", "));
    let mut block = Block::new(title, style);
    let (load, at, assumed) =
        (drive.shaft_loads.get(i), drive.layout.position(i), drive.product.method.tension.assumed);
    let (turning, divided) = (drive.duty.wheels[i], drive.has_carriage_on(i));
    let turns = if drive.layout.runs_forward == (pulley.side == Side::Inside) {
        "clockwise"
    } else {
        "counter-clockwise"
    };
    block.words(
        format!(
            "{}, {}",
            pulley.role.words(),
            if pulley.side == Side::Inside { "inside" } else { "outside" }
        ),
        turns,
    );
    block.result(Topic::Diameter(i), wheel.pitch_diameter_mm);
    block.value("Number of teeth", "z", Count, wheel.teeth.map(f64::from));
    block.result(Topic::TeethInMesh(i), drive.teeth_in_mesh(i).map(f64::from));
    block.result(Topic::Wrap(i), drive.wrap_deg(i));
    block.result(Topic::Speed(i), turning.speed_rpm);
    block.value("Actual drive ratio", "i", Number, (pulley.role != Role::Driver).then_some(turning.ratio));
    block.result(Topic::WheelPower(i), turning.power_kw);
    block.result(Topic::Torque(i), turning.torque_nm);
    block.result(Topic::TensionNew, drive.tension.new_n).mark(assumed, "assumed");
    block.result(Topic::ShaftLoadNew(i), load.map(|load| load.new_n));
    block
        .result(Topic::FrequencyNew(Some(i)), span.map(|span| span.frequency_new_hz))
        .mark(divided, "with no carriage");
    block.result(Topic::TensionUsed, drive.tension.used_n).mark(assumed, "assumed");
    block.result(Topic::ShaftLoadUsed(i), load.map(|load| load.used_n));
    block
        .result(Topic::FrequencyUsed(Some(i)), span.map(|span| span.frequency_used_hz))
        .mark(divided, "with no carriage");
    block.result(Topic::SpanLength(i), span.map(|span| span.length_mm)).label =
        format!("Span length to {}", design.wheel_name((i + 1) % drive.wheels.len()));
    block.value("X coordinate", "x", Length, at.map(|at| at.x));
    block.value("Y coordinate", "y", Length, at.map(|at| at.y));
    if drive.layout.take_up.is_some_and(|take_up| take_up.circle == i) {
        let deviation = at.map(|at| at - pulley.position());
        block.value("X input coordinate", "x_s", Length, pulley.x_mm);
        block.value("Y input coordinate", "y_s", Length, pulley.y_mm);
        block.value("X deviation from input", "Δx_s", Length, deviation.map(|by| by.x));
        block.value("Y deviation from input", "Δy_s", Length, deviation.map(|by| by.y));
    }
    block.value(
        "Direction of static shaft load",
        "",
        Angle,
        load.map(|load| solver::direction_deg(load.direction)),
    );
    if let Some((load, span)) = load.zip(span) {
        block.result(Topic::ShaftLoadRunning(i), load.running_n()).mark(drive.axis().is_some(), "peak");
        block.value("Direction of running shaft load", "", Angle, load.running_deg());
        if let Some(pull_n) = span.running_pull_n {
            let strand = strand_words(span);
            block.result(Topic::RunningForce(i), pull_n).mark(strand.is_some(), strand.unwrap_or_default());
        }
    }
    block
}

pub fn strand_words(span: &SpanResult) -> Option<&'static str> {
    match span.strand? {
        Strand::Slack if span.running_force_n? < 0.0 => Some("goes slack"),
        Strand::Tight => Some("tight"),
        Strand::Slack => Some("slack"),
        Strand::Between => None,
    }
}

/// The tolerances of a pulley that is made to order.
pub fn machining(design: &Design, drive: &Drive, i: usize, style: Style) -> Option<Block> {
    let wheel =
        Some(&drive.wheels[i]).filter(|wheel| wheel.teeth.is_some() && wheel.part.stock().is_none())?;
    let limits = solver::machining(wheel, drive);
    let mut block = Block::new(format!("{}: made to order", wheel_title(design, i)), style);
    block.value("Outside diameter", "d_a", Length, wheel.part.outside_mm);
    for (label, value) in [
        ("Its tolerance, plus only", limits.outside_plus_mm),
        ("Pitch error, tooth to tooth", limits.pitch_mm),
        ("Pitch error over 90°", limits.pitch_90_mm),
        ("Axial run-out", limits.axial_run_out_mm),
        ("Radial run-out", limits.radial_run_out_mm),
    ] {
        let row = block.value(label, "", Length, value);
        row.value = value.map_or(row.value.clone(), |mm| style.significant(style.convert(Length, mm), 2));
    }
    block.nominal("Least face between flanges", "b_f", Length, limits.face_mm.map(|face| face.0));
    block.nominal("Least face without flanges", "b", Length, limits.face_mm.map(|face| face.1));
    block.words(
        "Balancing",
        match limits.balancing {
            Balancing::TwoPlanes { grade } => format!("two planes, G {}", style.brief(Number, grade)),
            Balancing::OnePlane { grade } => format!("one plane, G {}, if cast", style.brief(Number, grade)),
        },
    );
    match &drive.product.tolerances {
        Some(tables) => {
            block.notes.extend(tables.assumed.iter().cloned().chain([format!("Source: {}.", tables.source)]))
        }
        None => {
            block.notes.push("The manuals print no tolerances for this profile. Ask the belt's maker.".into())
        }
    }
    Some(block)
}
