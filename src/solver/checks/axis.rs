//! What a linear axis asks of its belt, carriage and motor.

use super::checker::Checker;
use crate::solver::drive::AxisResult;
use crate::solver::finding::Finding;
use crate::solver::rating::SLACK;
use crate::solver::stroke::{Phase, peak_speed};

impl Checker<'_> {
    pub(super) fn axis(&mut self, axis: &AxisResult) {
        let (drive, duty) = (self.drive, &axis.duty);
        if let Some(least) = drive.product.clamp_teeth {
            let teeth = duty.clamp_teeth;
            self.flag(teeth.is_none_or(|teeth| teeth < least), Finding::ClampTeeth { teeth, least });
        }
        if let Some(motor_nm) = duty.torque_nm.filter(|_| axis.phase != Phase::MotorTorque) {
            let needed_nm = drive.duty.wheels[self.design.driver()].torque_nm;
            self.flag(motor_nm < needed_nm - SLACK, Finding::WeakMotor { motor_nm, needed_nm });
        }
        let cut = drive.layout.belt_teeth().zip(self.design.belt.teeth);
        self.flag(cut.is_some_and(|(cut, entered)| cut != entered), Finding::LengthIgnored);
        self.flag(drive.tension.used_n < drive.duty.load.force_n, Finding::ReturnSpanSlack);
        if let Some(peak) = peak_speed(duty) {
            self.flag(peak < duty.speed_m_s, Finding::SpeedNotReached { peak });
        }
        let Some(free_mm) = drive.longest_span().map(|span| drive.spans[span].length_mm) else { return };
        let needed_mm = duty.travel_mm.unwrap_or(0.0) + duty.carriage_mm.unwrap_or(0.0);
        self.flag(needed_mm > free_mm + SLACK, Finding::Travel { needed_mm, free_mm });
        if let Some(length_mm) = duty.measuring_span_mm {
            let free_mm = (free_mm - duty.carriage_mm.unwrap_or(0.0)).max(0.0);
            self.flag(length_mm > free_mm + SLACK, Finding::MeasuringSpan { length_mm, free_mm });
        }
    }
}
