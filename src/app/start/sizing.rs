//! The form for a new drive between two shafts.

use serde::{Deserialize, Serialize};

use super::motor::MotorRows;
use super::room::RoomRows;
use super::service::ServiceRows;
use super::sheet::{Empty, Sheet, Slot, Typed};
use crate::app::reading::{read_centres, read_output_speed};
use crate::app::state::State;
use crate::catalog::{Designation, Marking};
use crate::design::{Design, LoadError, Target, limits};
use crate::jobs::PairJob;
use crate::search::GivenBelt;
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
    room: RoomRows,
    /// The marking of a belt that the drive must use.
    belt: String,
}

pub fn tolerance_row(sheet: &mut Sheet, typed: &mut Typed, usual_pct: f64) -> Option<f64> {
    let usual = sheet.style.editable(Quantity::Percent, usual_pct);
    sheet.number("Speed tolerance ±", typed, limits::TOLERANCE, Empty::Means(&usual))
}

impl SizingForm {
    /// Also gives the belt that the drive must use, if any.
    pub fn show(
        &mut self,
        sheet: &mut Sheet,
        state: &mut State,
    ) -> Option<(Result<Design, LoadError>, Option<GivenBelt>)> {
        let style = sheet.style;
        sheet.heading("Motor");
        let motor = self.motor.show(sheet, Empty::Means("empty: pulleys only"));
        sheet.heading("Driven shaft");
        let slot = |name, typed, quantity, empty| Slot { name, typed, quantity, empty };
        // Until the motor is known a ratio is read against any speed, since no job comes of it.
        let motor_rpm = Some(motor.map_or(1000.0, |motor| motor.duty.speed_rpm));
        let empty = Empty::Lacks("speed, or a ratio as 2:1");
        let output_rpm = sheet.row(slot("Output speed", &mut self.output, Quantity::Rpm, empty), |text| {
            read_output_speed(text, motor_rpm, style)
        });
        let driven_shaft_mm =
            sheet.number("Driven shaft", &mut self.shaft, limits::DIAMETER, Empty::Means("not checked"));
        let belt = given_belt(&self.belt, state);
        let by_belt =
            belt.as_ref().and_then(|(_, length_mm)| Some((0.0, (length_mm.as_ref()? / 2.0).ceil())));
        let empty = if by_belt.is_some() {
            Empty::Means("from the belt length")
        } else {
            Empty::Lacks("e.g. 400, or 350 to 450")
        };
        let centre_mm = sheet
            .row(slot("Centre distance", &mut self.centres, Quantity::Length, empty), |text| {
                read_centres(text, style)
            });
        let tolerance_pct = tolerance_row(sheet, &mut self.tolerance, Target::DEFAULT_TOLERANCE_PCT);
        let room = self.room.show(sheet, "any");
        sheet.fold("A belt that you have", !self.belt.trim().is_empty(), |sheet| {
            sheet.text("Its marking", &mut self.belt, "600-5M-15, or just 5M");
            let is_unread = belt.is_none() && !self.belt.trim().is_empty();
            let problem =
                "The catalogue has no endless timing belt with this marking. Enter the profile, the \
                 length and the width.";
            sheet.refuse("the belt's marking", is_unread.then(|| problem.into()));
        });
        sheet.heading("Service");
        let conditions = self.service.show(sheet, motor.is_none_or(|motor| motor.duty.has_load()))?;
        let (motor, output_rpm, centre_mm) = (motor?, output_rpm?, centre_mm.or(by_belt)?);
        let job = PairJob { motor, conditions, output_rpm, tolerance_pct, driven_shaft_mm, centre_mm, room };
        Some((job.design(), belt.map(|(belt, _)| belt)))
    }
}

/// The likeliest size that a marking can mean, with its length if it gives one.
fn given_belt(marking: &str, state: &mut State) -> Option<(GivenBelt, Option<f64>)> {
    let Marking::Fits(mut found) =
        Some(marking).filter(|text| !text.trim().is_empty()).map(|text| state.read_marking(text))?
    else {
        return None;
    };
    found.retain(|belt| !belt.product.open_ended);
    let Designation { product, teeth, width_mm, .. } = found.first()?.clone();
    found.retain(|belt| {
        (belt.teeth, belt.width_mm, belt.product.pitch_mm()) == (teeth, width_mm, product.pitch_mm())
    });
    let products = found.iter().map(|belt| belt.product.id.clone()).collect();
    Some((GivenBelt { products, teeth, width_mm }, teeth.map(|teeth| product.length_mm(teeth))))
}
