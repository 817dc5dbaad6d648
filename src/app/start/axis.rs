//! The form for a linear axis.

use serde::{Deserialize, Serialize};

use super::service::ServiceRows;
use super::sheet::{Empty, Sheet, Typed};
use crate::app::theme;
use crate::design::{Design, Linear, LoadError, limits};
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
}

impl AxisForm {
    pub fn show(&mut self, sheet: &mut Sheet) -> Option<Result<Design, LoadError>> {
        let needed = Empty::Lacks("");
        sheet.heading("Axis");
        sheet.form().choice("Arrangement", &mut self.motor_moves, &[(false, "Loop"), (true, "Moving motor")]);
        let motor_moves = self.motor_moves;
        sheet.aside(|ui| {
            if motor_moves {
                theme::remark(ui, Ink::Muted, "The idlers' size and the wheels' places are those of the picture's layout, and limit the pulley. Change them in the Design tab.");
            }
        });
        let length_mm = sheet.number(
            if motor_moves { "Clamps apart" } else { "Centres" },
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
        let mass_kg = sheet.number("Mass moved", &mut self.mass, limits::MASS, needed);
        let speed_m_s = sheet.number("Carriage speed", &mut self.speed, limits::VELOCITY, needed);
        let acceleration = sheet.number(
            "Acceleration",
            &mut self.acceleration,
            limits::ACCELERATION,
            Empty::Lacks("and braking"),
        );
        let friction =
            sheet.number("Friction µ", &mut self.friction, limits::FRICTION, Empty::Lacks("of the guide"));
        sheet.heading("Service");
        let is_steep = incline_deg.abs() > HOIST_OVER_DEG;
        sheet.aside(|ui| {
            if is_steep {
                theme::remark(
                    ui,
                    Ink::Caution,
                    "So steep an axis lifts its load. The maker classes that as a hoist.",
                );
            }
        });
        let conditions = self.service.show(sheet, is_steep)?;
        let moving = Linear::moving(mass_kg?, acceleration?, speed_m_s?);
        let movement = Linear { friction: friction?, incline_deg, travel_mm, carriage_mm, ..moving };
        Some(AxisJob { movement, conditions, motor_moves, length_mm: length_mm?, shaft_mm }.design())
    }
}
