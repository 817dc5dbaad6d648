//! The form for a linear axis.

use serde::{Deserialize, Serialize};

use super::motor::peak_torque_row;
use super::room::RoomRows;
use super::service::ServiceRows;
use super::sheet::{Empty, Sheet, Typed};
use crate::app::field::entry;
use crate::app::inputs::motor::{flange_entries, limit_remark};
use crate::app::theme;
use crate::catalog::FlangeMotor;
use crate::design::{Design, Linear, LoadError, StatedMotor, limits};
use crate::drawing::Ink;
use crate::jobs::AxisJob;
use crate::solver::HOIST_OVER_DEG;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct AxisForm {
    pub motor_moves: bool,
    length: Typed,
    travel: Typed,
    carriage: Typed,
    incline: Typed,
    mass: Typed,
    speed: Typed,
    acceleration: Typed,
    friction: Typed,
    shaft: Typed,
    service: ServiceRows,
    counterweight: Typed,
    motor: AxisMotorRows,
    room: RoomRows,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct AxisMotorRows {
    flange: Option<FlangeMotor>,
    rated_torque: Typed,
    peak_torque: Typed,
    brake_torque: Typed,
    gear_ratio: Typed,
    efficiency: Typed,
}

#[derive(Default)]
struct AxisMotor {
    rated_nm: Option<f64>,
    peak_nm: Option<f64>,
    brake_nm: Option<f64>,
    gear_ratio: Option<f64>,
    efficiency: Option<f64>,
}

impl AxisMotorRows {
    fn show(&mut self, sheet: &mut Sheet) -> AxisMotor {
        let style = sheet.style;
        let kind = self.flange.map(|motor| StatedMotor::Flange(motor).words(style));
        sheet.form().menu("Motor type", kind.as_deref().unwrap_or("Any"), |ui| {
            if entry(ui, kind.is_none(), "Any") {
                self.flange = None;
            }
            self.flange = flange_entries(ui, self.flange, style).or(self.flange);
        });
        let rated_nm =
            sheet.number("Rated torque", &mut self.rated_torque, limits::TORQUE, Empty::Means("not checked"));
        let motor = AxisMotor {
            rated_nm,
            peak_nm: peak_torque_row(sheet, &mut self.peak_torque, rated_nm),
            brake_nm: sheet.number(
                "Brake torque",
                &mut self.brake_torque,
                limits::TORQUE,
                Empty::Means("no brake"),
            ),
            gear_ratio: sheet.number(
                "Gear ratio",
                &mut self.gear_ratio,
                limits::GEAR_RATIO,
                Empty::Means("no gearbox"),
            ),
            efficiency: sheet.number(
                "Gear efficiency",
                &mut self.efficiency,
                limits::EFFICIENCY,
                Empty::Means("1, or e.g. 0.9"),
            ),
        };
        sheet.aside(|ui| {
            if let Some(flange) = self.flange.filter(|_| motor.gear_ratio.is_none_or(|ratio| ratio == 1.0)) {
                limit_remark(ui, StatedMotor::Flange(flange), style);
            }
        });
        motor
    }
}

impl AxisForm {
    pub fn show(&mut self, sheet: &mut Sheet) -> Option<Result<Design, LoadError>> {
        let needed = Empty::Lacks("");
        sheet.heading("Axis");
        sheet.form().choice("Arrangement", &mut self.motor_moves, &[(false, "Loop"), (true, "Moving motor")]);
        let motor_moves = self.motor_moves;
        sheet.aside(|ui| {
            if motor_moves {
                theme::remark(
                    ui,
                    Ink::Muted,
                    "The idler sizes and wheel positions are those in the picture. They limit the pulley \
                    size. You can change them later in the Design tab.",
                );
            }
        });
        let length_mm = sheet.number(
            if motor_moves { "Clamp distance" } else { "Centre distance" },
            &mut self.length,
            limits::SPAN,
            needed,
        );
        let travel_mm = sheet.number("Travel", &mut self.travel, limits::SPAN, needed);
        let carriage_mm = sheet.number(
            "Carriage length",
            &mut self.carriage,
            limits::DISTANCE,
            Empty::Means("not counted"),
        );
        let incline_deg =
            sheet.number("Incline", &mut self.incline, limits::INCLINE, Empty::Means("level")).unwrap_or(0.0);
        let shaft_mm =
            sheet.number("Motor shaft", &mut self.shaft, limits::DIAMETER, Empty::Means("not checked"));
        sheet.heading("Move");
        let mass_kg = sheet.number("Moving mass", &mut self.mass, limits::MASS, needed);
        let mut counterweight_kg = None;
        sheet.part(|sheet| {
            if incline_deg != 0.0 {
                counterweight_kg = sheet.number(
                    "Counterweight",
                    &mut self.counterweight,
                    limits::MASS,
                    Empty::Means("none"),
                );
            }
        });
        let speed_m_s = sheet.number("Carriage speed", &mut self.speed, limits::VELOCITY, needed);
        let acceleration = sheet.number(
            "Acceleration",
            &mut self.acceleration,
            limits::ACCELERATION,
            Empty::Lacks("also for braking"),
        );
        let friction = sheet.number(
            "Friction µ",
            &mut self.friction,
            limits::FRICTION,
            Empty::Lacks("of the guide, e.g. 0.1"),
        );
        let motor = sheet.fold("Motor and gearbox", self.motor != AxisMotorRows::default(), |sheet| {
            self.motor.show(sheet)
        });
        let room = self.room.show(sheet, "any");
        sheet.heading("Service");
        let is_steep = incline_deg.abs() > HOIST_OVER_DEG;
        sheet.aside(|ui| {
            if is_steep {
                theme::remark(
                    ui,
                    Ink::Caution,
                    "An axis this steep lifts its load. The maker classifies it as a hoist.",
                );
            }
        });
        let conditions = self.service.show(sheet, is_steep)?;
        let moving = Linear::moving(mass_kg?, acceleration?, speed_m_s?);
        let movement = Linear {
            friction: friction?,
            incline_deg,
            travel_mm,
            carriage_mm,
            counterweight_kg,
            torque_nm: motor.rated_nm,
            gear_ratio: motor.gear_ratio,
            gear_efficiency: motor.efficiency,
            ..moving
        };
        let job = AxisJob {
            movement,
            conditions,
            motor_moves,
            length_mm: length_mm?,
            shaft_mm,
            motor: self.motor.flange,
            starting_torque_nm: motor.peak_nm,
            braking_torque_nm: motor.brake_nm,
            room,
        };
        Some(job.design())
    }
}
