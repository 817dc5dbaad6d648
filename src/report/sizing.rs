//! The results that size the machine round the belt: its stiffness, and an axis's motor.

use super::rows::Block;
use crate::design::{Design, Role};
use crate::solver::{AxisResult, Basis, Drive, Motor, Stiffness, Topic};
use crate::units::{Quantity, Style};

/// One curve, for the window and the page alike.
pub struct Chart {
    pub title: &'static str,
    pub x: (&'static str, Quantity),
    pub y: (&'static str, Quantity),
    /// Metric.
    pub points: Vec<[f64; 2]>,
}

pub fn stiffness(design: &Design, drive: &Drive, style: Style) -> Block {
    let Some(stiffness) = Stiffness::of(design, drive) else {
        let mut block = Block::new("Stiffness", style);
        block.notes.push(
            "The stiffness of this belt is not known. It needs the belt's EA from a data sheet.".into(),
        );
        return block;
    };
    let is_estimated = stiffness.basis == Basis::Estimated;
    let mut block = Block::new(if is_estimated { "Stiffness (estimated)" } else { "Stiffness" }, style);
    block.result(Topic::Ea, stiffness.ea_n).mark(true, stiffness.basis.words());
    if let Some(spring) = stiffness.spring {
        let place = match drive.axis() {
            Some(_) => "Minimum stiffness at the carriage".into(),
            None => format!("Stiffness at {}", design.wheel_name(design.driven())),
        };
        block.result(Topic::Stiffness, spring.n_per_mm).label = place;
        let figures = [
            (Topic::TorsionalStiffness, spring.torsional_nm_rad),
            (Topic::Springing, spring.deflection_mm),
            (Topic::WindUp, spring.wind_up_deg),
        ];
        for (topic, value) in figures.into_iter().filter(|figure| figure.1.is_some()) {
            block.result(topic, value);
        }
        block.result(Topic::NaturalFrequency, spring.frequency_hz);
        let is_rotary = drive.axis().is_none();
        let notes = [
            (
                spring.is_one_sided && drive.tensioning.spring.is_some(),
                "The side with the spring adds no stiffness. The drive is stiffer with its take-up locked.",
            ),
            (
                spring.is_one_sided && drive.tensioning.spring.is_none(),
                "One side goes slack under the load and adds no stiffness. A higher tension makes the drive stiffer.",
            ),
            (
                is_rotary && design.has_several(Role::Driven),
                "Deflection and wind-up are the highest values of any driven pulley, calculated with the \
                 whole load on that pulley.",
            ),
            (
                is_rotary && spring.frequency_hz.is_none(),
                "The natural frequency is not calculated, because the inertia of the driven machine is not entered.",
            ),
            (drive.ratings.duties.len() > 1, "The deflection is for the hardest duty."),
            (
                drive.cases.iter().any(|case| case.kind.is_peak()),
                "The deflection is for the running load, not for the starting or braking torque.",
            ),
            (
                !is_rotary && spring.frequency_hz.is_none(),
                "The natural frequency is not calculated, because the moving mass is not entered.",
            ),
        ];
        block.notes.extend(notes.into_iter().filter(|note| note.0).map(|note| note.1.into()));
    }
    block.result(Topic::Stretch, stiffness.stretch_mm);
    block.notes.push(
        "Only the stretch of the cords is counted, with the driver held still. Tooth deflection, \
         backlash, pitch error, frame, gearbox and motor are not included, so the real machine is less \
         stiff."
            .into(),
    );
    block
}

pub fn motor(design: &Design, drive: &Drive, axis: &AxisResult, style: Style) -> Block {
    let (motor, mut block) = (Motor::of(design, drive, axis), Block::new("Motor", style));
    block.result(Topic::MotorSpeed, motor.speed_rpm);
    let Some(sizing) = motor.sizing else {
        block.notes.extend(
            axis.duty
                .mass_kg
                .is_none()
                .then(|| "The torques are not calculated, because the moving mass is not entered.".into()),
        );
        return block;
    };
    block.result(Topic::LoadInertia, sizing.load_inertia_kg_m2).mark(sizing.is_estimated, "estimated");
    block.result(Topic::InertiaRatio, sizing.inertia_ratio);
    block.result(Topic::PeakTorque, sizing.peak_nm);
    block.result(Topic::RmsTorque, sizing.rms_nm);
    block.result(Topic::HoldingTorque, sizing.holding_nm);
    let notes = [
        (sizing.is_estimated, "A wheel without an entered inertia is estimated as a solid disc."),
        (
            sizing.inertia_ratio.is_none(),
            "The motor's own inertia is not entered, so the torques do not include it.",
        ),
        (
            sizing.rms_nm.is_some() && sizing.cycle.iter().all(|part| part.1.abs() < 0.999 * sizing.peak_nm),
            "The peak torque occurs when braking without the process force, so it is higher than the plot shows.",
        ),
        (
            sizing.rms_nm.is_some()
                && sizing.cycle.iter().all(|part| part.0.speed_m_s[1].abs() < 0.999 * axis.duty.speed_m_s),
            "The motor speed is for the carriage's full speed. This short travel does not reach that speed.",
        ),
        (sizing.rms_nm.is_none(), "The RMS torque is not calculated, because the travel is not entered."),
        (
            axis.duty.gear_efficiency.is_none(),
            "Losses in the gearbox, the bearings and the belt are not included. Choose a motor with some \
             reserve.",
        ),
        (
            axis.duty.gear_efficiency.is_some(),
            "Gearbox losses are included while the motor drives the load. Losses in the bearings and the \
             belt are not included.",
        ),
    ];
    block.notes.extend(notes.into_iter().filter(|note| note.0).map(|note| note.1.into()));
    block
}

pub fn stiffness_chart(design: &Design, drive: &Drive) -> Option<Chart> {
    let carriage = drive.carriage().filter(|carriage| carriage.travel_mm > 0.0)?;
    let is_level = drive.axis()?.duty.incline_deg == 0.0;
    let from = match (is_level, carriage.along.x.abs() >= carriage.along.y.abs()) {
        (true, true) => "Travel from the left",
        _ if drive.axis()?.duty.is_overbalanced() => "Travel from the upper end",
        _ => "Travel from the lower end",
    };
    Some(Chart {
        title: "Stiffness along the travel",
        x: (from, Quantity::Length),
        y: ("Stiffness", Quantity::Stiffness),
        points: Stiffness::of(design, drive)?.along_travel(design, drive),
    })
}

pub fn torque_chart(design: &Design, drive: &Drive) -> Option<Chart> {
    let points = Motor::of(design, drive, drive.axis()?).sizing?.curve();
    let (x, y) = (("Time", Quantity::Seconds), ("Torque", Quantity::Torque));
    (!points.is_empty()).then_some(Chart { title: "Motor torque over the cycle", x, y, points })
}
