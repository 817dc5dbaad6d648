//! The form for a new drive between two shafts.

use serde::{Deserialize, Serialize};

use super::motor::MotorRows;
use super::service::ServiceRows;
use super::sheet::{Empty, Sheet, Slot, Typed};
use crate::app::reading::{read_centres, read_output_speed};
use crate::design::{Design, LoadError, Target, limits};
use crate::jobs::PairJob;
use crate::units::Quantity;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SizingForm {
    motor: MotorRows,
    service: ServiceRows,
    output: Typed,
    shaft: Typed,
    centres: Typed,
    tolerance: Typed,
}

pub fn tolerance_row(sheet: &mut Sheet, typed: &mut Typed) -> Option<f64> {
    let usual = sheet.style.editable(Quantity::Percent, Target::DEFAULT_TOLERANCE_PCT);
    sheet.number("Speed within ±", typed, limits::TOLERANCE, Empty::Means(&usual))
}

impl SizingForm {
    pub fn show(&mut self, sheet: &mut Sheet) -> Option<Result<Design, LoadError>> {
        let style = sheet.style;
        sheet.heading("Motor");
        let motor = self.motor.show(sheet);
        sheet.heading("Driven shaft");
        let slot = |name, typed, quantity, hint| Slot { name, typed, quantity, empty: Empty::Lacks(hint) };
        // Until the motor is known a ratio is read against any speed, since no job comes of it.
        let motor_rpm = Some(motor.map_or(1000.0, |motor| motor.speed_rpm));
        let output_rpm = sheet
            .row(slot("Output speed", &mut self.output, Quantity::Rpm, "speed, or a ratio as 2:1"), |text| {
                read_output_speed(text, motor_rpm, style)
            });
        let driven_shaft_mm =
            sheet.number("Driven shaft", &mut self.shaft, limits::DIAMETER, Empty::Means("not checked"));
        let centre_mm = sheet.row(
            slot("Centres", &mut self.centres, Quantity::Length, "one to be near, or a range"),
            |text| read_centres(text, style),
        );
        let tolerance_pct = tolerance_row(sheet, &mut self.tolerance);
        sheet.heading("Service");
        let conditions = self.service.show(sheet, true)?;
        let (motor, output_rpm, centre_mm) = (motor?, output_rpm?, centre_mm?);
        Some(PairJob { motor, conditions, output_rpm, tolerance_pct, driven_shaft_mm, centre_mm }.design())
    }
}
