//! The results of the drive as a whole, block by block.

use super::rows::Block;
use crate::design::{Design, Duty, TakeUp};
use crate::geometry::Guide;
use crate::solver::{AxisResult, Basis, Drive, Governs, Motion, RatedDuty, Topic};
use crate::units::Quantity::*;
use crate::units::Style;
use crate::words::{duty_name, start_words};

/// What the catalogue derives or assumes for this belt.
pub fn assumptions(drive: &Drive) -> Vec<String> {
    let stock = drive.product.length_list.iter().map(|list| format!("Lengths and stock: {}.", list.source));
    drive.product.assumed.iter().chain(&drive.product.profile.assumed).cloned().chain(stock).collect()
}

pub fn belt(drive: &Drive, style: Style) -> Block {
    let mut block = Block::new(format!("Timing belt {}", drive.order_name()), style);
    let label = if drive.product.open_ended { "Cut length" } else { "Pitch length" };
    block.nominal(label, "L_w", Length, drive.length_mm()).topic = Some(Topic::BeltLength);
    block.value("Number of teeth", "z_R", Count, drive.layout.belt_teeth().map(f64::from));
    let pitch = block.nominal("Pitch", "t", Length, drive.product.pitch_mm());
    // Inch pitches need a third decimal in mm.
    pitch.value = style.editable(Length, drive.product.pitch_mm());
    block.nominal("Width", "b", Length, drive.width_mm);
    let strays =
        drive.length_mm().and_then(|length| drive.product.width_tolerance_mm(drive.width_mm, length));
    if let Some((plus, minus)) = strays {
        let [plus, minus] = [plus, minus].map(|mm| style.brief_value(Length, mm));
        block.words("Width tolerance", format!("+{plus} −{minus}")).unit = style.unit(Length);
    }
    block.result(Topic::BeltSpeed, drive.duty().map(|duty| duty.running.speed_m_s));
    block.result(Topic::MeshFrequency, drive.mesh_hz());
    let (rating, basis) =
        (drive.duty().map(|duty| duty.rating), drive.duty().map_or(Basis::None, |duty| duty.rating.basis));
    let on_basis = format!("rating {}", basis.words());
    let results = [
        (Topic::ActualFactor, rating.and_then(|rating| rating.actual_service_factor)),
        (Topic::Transmissible, rating.and_then(|rating| rating.transmissible_kw)),
    ];
    for (topic, value) in results {
        // The working is that of the duty that governs.
        let row = block.result(topic, value).mark(basis != Basis::None, &on_basis);
        row.topic = row.topic.filter(|_| drive.ratings.governing == 0);
    }
    distance(&mut block, drive);
    block
}

/// The centre distance, or what stands for it with a moving motor.
pub(super) fn distance(block: &mut Block, drive: &Drive) {
    match drive.axis().and_then(|axis| axis.duty.clamp_distance_mm()) {
        Some(apart_mm) => block.nominal("Distance between the clamps", "", Length, apart_mm),
        None => block.result(Topic::Centre, drive.layout.centre_mm()),
    };
    let step_mm = drive.layout.path().and_then(|path| path.clamps).map(|[left, right]| right.y - left.y);
    if let Some(step_mm) = step_mm.filter(|step_mm| step_mm.abs() > 0.005) {
        block.value("Right clamp above the left", "", Length, step_mm);
    }
}

/// "Also “Slow”: 2 kW at 700 rpm, for 30 % of the time."
fn further_duty(design: &Design, index: usize, style: Style) -> String {
    let duty = &design.further_duties[index];
    let torque = || style.brief(Torque, duty.torque_nm.unwrap_or_default());
    format!(
        "Also {}: {} at {}{}.",
        duty_name(design, index + 1),
        duty.power_kw.map_or_else(torque, |kw| style.brief(Power, kw)),
        style.brief(Rpm, duty.speed_rpm),
        duty.time_pct.map_or(String::new(), |pct| format!(", for {} of the time", style.brief(Percent, pct)))
    )
}

pub fn duty(design: &Design, drive: &Drive, style: Style) -> Block {
    let service = &design.service;
    let mut block = Block::new("Duty and service factor", style);
    match &design.duty {
        Duty::Unknown => _ = block.words("Load and speed", "not given"),
        Duty::Rotary(duty) => {
            block.result(Topic::Power, drive.load().map(|load| load.power_kw));
            block.value("Driver speed", "n_1", Rpm, duty.speed_rpm);
            if let Some(wanted) = design.target.speed_rpm {
                let tolerance = format!("± {}", style.brief(Percent, design.target.tolerance()));
                block.value("Target speed", "", Rpm, wanted).mark(true, &tolerance);
            }
            block
                .notes
                .extend((0..design.further_duties.len()).map(|index| further_duty(design, index, style)));
        }
        Duty::Linear(duty) => {
            let given = [
                ("Moving mass", "m", Mass, duty.mass_kg),
                ("Counterweight", "m_c", Mass, duty.counterweight_kg),
                ("Acceleration", "a_1", Acceleration, duty.acceleration_m_s2),
                ("Deceleration", "a_2", Acceleration, duty.deceleration_m_s2.or(duty.acceleration_m_s2)),
                ("Speed", "v", Velocity, Some(duty.speed_m_s)),
                ("Incline", "α", Angle, Some(duty.incline_deg)),
                ("Travel", "s", Length, duty.travel_mm),
                ("Carriage length", "", Length, duty.carriage_mm),
                ("Process force", "F_proc", Force, duty.process_force_n),
                ("Dwell after each move", "", Seconds, duty.dwell_s),
                ("Gear ratio", "i", Number, duty.gear_ratio),
                ("Gearbox efficiency", "η", Number, duty.gear_efficiency),
                ("Motor inertia", "J_M", Inertia, duty.motor_inertia_kg_m2),
                ("Motor torque", "M", Torque, duty.torque_nm),
            ];
            for (label, symbol, quantity, value) in given.into_iter().filter(|row| row.3.is_some()) {
                block.nominal(label, symbol, quantity, value);
            }
            block.words("Friction coefficient", style.editable(Number, duty.friction)).symbol = "µ";
        }
    }
    block.words("Load class", service.load.words());
    block.words("Prime mover", service.prime_mover.words());
    block.nominal("Running time a day", "", Hours, service.hours_per_day);
    if let Some(start) = design.assumed_start() {
        block.result(Topic::StartingTorque, design.starting_torque_nm()).mark(true, "assumed");
        block.notes.push(format!("{}.", start_words(start, style)));
    }
    let further = [
        ("Starting torque", "M_A", Torque, service.starting_torque_nm),
        ("Braking torque", "M_Br", Torque, service.braking_torque_nm),
        ("Ambient temperature", "", Temperature, service.ambient_c),
    ];
    for (label, symbol, quantity, value) in further.into_iter().filter(|row| row.3.is_some()) {
        block
            .nominal(label, symbol, quantity, value)
            .mark(design.is_on_layshaft() && symbol == "M_A", "from stage 1");
    }
    let Some(factors) = drive.governing().map(|duty| duty.factors) else { return block };
    block.notes.extend(governing_duty(design, drive));
    block.result(Topic::C0, factors.c0);
    match &drive.motion {
        Motion::Axis(axis) => {
            block.value("Allowance for many cycles", "", Number, axis.duty.switching_allowance)
        }
        Motion::Rotary => block.result(Topic::C3, factors.c3),
    };
    block.result(Topic::C6, factors.c6);
    let why = match factors.governed_by {
        Governs::Sum => "",
        Governs::StartingTorque => "start",
        Governs::BrakingTorque => "brake",
        Governs::MakersLeast => "maker's minimum",
        Governs::Entered { .. } => "set",
    };
    block.result(Topic::C2, factors.c2).mark(!why.is_empty(), why);
    block
}

/// Which duty the factors and the rating are for, where there are several.
fn governing_duty(design: &Design, drive: &Drive) -> Option<String> {
    let name = duty_name(design, drive.ratings.governing);
    (drive.ratings.duties.len() > 1)
        .then(|| format!("The factors and the rating are for the hardest duty: {name}."))
}

pub fn rating(design: &Design, drive: &Drive, style: Style) -> Block {
    let mut block = Block::new("Rating", style);
    block.words("Rating basis", drive.basis().words());
    let Some(RatedDuty { running, rating: rated, .. }) = drive.governing() else { return block };
    block.notes.extend(governing_duty(design, drive));
    if design.loaded().count() > 2 {
        block.words("Governing pulley", (rated.pulley + 1).to_string());
        block.value("Its share of the power", "", Percent, 100.0 * rated.part);
    }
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
    let permissible = block.result(Topic::PermissiblePower, rated.permissible_kw);
    if let Some(kw) = rated.permissible_kw {
        permissible.value = style.value_at_most(crate::units::Quantity::Power, kw);
    }
    if let Some(load) = running.load {
        block.result(Topic::DesignPower, rated.design_kw);
        block.result(Topic::ActualFactor, rated.actual_service_factor);
        block.result(Topic::Force, load.force_n).topic =
            (drive.ratings.governing == 0).then_some(Topic::Force);
    }
    if let Some(cord) = drive.cord {
        block.result(Topic::CordForce, cord.force_n);
        block.result(Topic::CordLimit, cord.permitted_n);
    }
    block
}

pub fn linear(design: &Design, drive: &Drive, linear: &AxisResult, style: Style) -> Block {
    let driver = design.driver();
    let mut block = Block::new("Linear drive", style);
    match linear.carriage {
        _ if design.has_moving_motor() => _ = block.words("Arrangement", "moving motor"),
        Some(carriage) => _ = block.words("The carriage rides on", design.span_name(carriage.span)),
        None => {}
    }
    block.words("Hardest phase of the move", linear.phase.words());
    block.result(Topic::Force, linear.load.force_n);
    block.result(Topic::DesignForce, linear.design_force_n);
    block
        .result(Topic::PermissibleForce, linear.permissible_force_n)
        .mark(drive.basis() == Basis::Estimated, "estimated");
    block.result(Topic::DriverSpeed, drive.turning[driver].speed_rpm);
    block.result(Topic::Torque(driver), drive.turning[driver].torque_nm).label =
        "Driver torque in the hardest phase".into();
    block.result(Topic::Power, linear.load.power_kw).label = "Power in that phase, at full speed".into();
    block.result(Topic::TravelPerTurn, linear.travel_per_turn_mm);
    block.nominal("Belt length", "L_w", Length, drive.length_mm()).topic = Some(Topic::BeltLength);
    block.notes.push(
        "The running shaft loads are the peaks during the move, by Pitchline's own calculation. The \
         maker gives only static loads."
            .into(),
    );
    block
}

/// What the fitter needs to know of the take-up.
pub fn travel(design: &Design, drive: &Drive, style: Style) -> Block {
    let allowance = &drive.allowance;
    let mut block = Block::new("Take-up", style);
    let kind = match drive.layout.take_up {
        _ if drive.product.open_ended => match design.moving_wheel().filter(|_| design.slot_mm.is_some()) {
            Some(wheel) => format!("{} in its slot", design.wheel_name(wheel)),
            None => "at the clamps".into(),
        },
        Some(take_up) if matches!(take_up.guide, Guide::Pivot(_)) => {
            format!("pivoting {}", design.wheel_name(take_up.circle))
        }
        Some(take_up) => format!("sliding {}", design.wheel_name(take_up.circle)),
        None => "fixed centres".into(),
    };
    block.words("Tensioned by", kind);
    block.result(Topic::PathLength, drive.layout.path().map(|path| path.length));
    if drive.layout.take_up.is_some() {
        // The manual's symbols for these travels are x and y, which here are coordinates.
        block.result(Topic::Tensioning, allowance.tensioning_mm).symbol = "";
        block.result(Topic::Fitting, allowance.fitting_mm).mark(allowance.assumed, "assumed").symbol = "";
    }
    block
}

/// [`travel`], with the slot and the pivot.
pub fn take_up(design: &Design, drive: &Drive, style: Style) -> Block {
    let mut block = travel(design, drive, style);
    if let Some(Guide::Slide(way)) =
        drive.layout.take_up.map(|track| track.guide).filter(|_| !design.is_pair())
    {
        block.value("Angle of the slide to the x axis", "", Angle, way.atan2().to_degrees());
    }
    if let Some(((least, most), track)) = design.slot_mm.zip(drive.layout.take_up) {
        block.value("Slot from (relative)", "", Length, least);
        block.value("Slot to (relative)", "", Length, most);
        let (from, to) = (track.position(least), track.position(most));
        block.value("Slot start, x position", "", Length, from.x);
        block.value("Slot start, y position", "", Length, from.y);
        block.value("Slot end, x position", "", Length, to.x);
        block.value("Slot end, y position", "", Length, to.y);
    }
    if let Some(TakeUp::Pivot { x_mm, y_mm, .. }) = design.take_up {
        block.value("Pivot, x", "", Length, x_mm);
        block.value("Pivot, y", "", Length, y_mm);
    }
    block
}
