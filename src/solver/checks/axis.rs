//! What a linear axis asks of its belt, carriage and motor.

use super::checker::Checker;
use crate::solver::cases::{CaseKind, Cause};
use crate::solver::drive::AxisResult;
use crate::solver::finding::Finding;
use crate::solver::rating::{RatedDuty, SLACK};
use crate::solver::stroke::{Phase, peak_speed};

impl Checker<'_> {
    pub(super) fn axis(&mut self, axis: &AxisResult) {
        let (drive, duty) = (self.drive, &axis.duty);
        if let Some(permissible_n) =
            axis.permissible_force_n.filter(|_| drive.duty().is_some_and(RatedDuty::is_overloaded))
        {
            self.findings.push(Finding::OverloadedLinear { permissible_n, design_n: axis.design_force_n });
        }
        self.sag();
        if let Some(least) = drive.product.clamp_teeth {
            let teeth = duty.clamp_teeth;
            self.flag(teeth.is_none_or(|teeth| teeth < least), Finding::ClampTeeth { teeth, least });
        }
        let needed_nm = drive.turning[self.design.driver()].torque_nm;
        if let Some((motor_nm, needed_nm)) =
            duty.torque_nm.zip(needed_nm).filter(|_| axis.phase != Phase::MotorTorque)
        {
            self.flag(motor_nm < needed_nm - SLACK, Finding::WeakMotor { motor_nm, needed_nm });
        }
        let cut = drive.layout.belt_teeth().zip(self.design.belt.teeth);
        self.flag(cut.is_some_and(|(cut, entered)| cut != entered), Finding::LengthIgnored);
        if let Some(peak) = peak_speed(duty) {
            self.flag(peak < duty.speed_m_s, Finding::SpeedNotReached { peak });
        }
        self.travel(axis);
    }

    fn sag(&mut self) {
        let Some(shortfall) = self.shortfall() else { return };
        let standing = self
            .drive
            .cases
            .iter()
            .find(|case| matches!(case.kind, CaseKind::Axis { cause: Cause::Standing, .. }));
        if let Some(standing) = standing.filter(|case| case.goes_slack()) {
            self.findings
                .push(Finding::SlackAtRest { needed_n: standing.needed_n, used_n: shortfall.used_n });
        }
        self.findings.push(Finding::ReturnSpanSlack(shortfall));
    }

    fn travel(&mut self, axis: &AxisResult) {
        let Some(span) = axis.carriage.and_then(|carriage| self.drive.free_span(carriage.span)) else {
            return;
        };
        let (duty, free_mm) = (&axis.duty, span.length_mm);
        let carriage_mm = duty.carriage_mm.unwrap_or(0.0);
        let needed_mm = duty.travel_mm.unwrap_or(0.0) + carriage_mm;
        self.flag(needed_mm > free_mm + SLACK, Finding::Travel { needed_mm, free_mm });
        if let Some(length_mm) = duty.measuring_span_mm {
            let free_mm = (free_mm - carriage_mm).max(0.0);
            self.flag(length_mm > free_mm + SLACK, Finding::MeasuringSpan { length_mm, free_mm });
        }
    }
}
