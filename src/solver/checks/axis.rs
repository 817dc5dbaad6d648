//! What a linear axis asks of its belt, carriage and motor.

use super::checker::Checker;
use crate::design::LoadClass;
use crate::solver::axis::motor::Motor;
use crate::solver::axis::stroke::{peak_speed, resistance, steady_pull_n, weight_n};
use crate::solver::drive::AxisResult;
use crate::solver::findings::{Finding, MotorNeed};
use crate::solver::layout::cut::USUAL_TEETH;
use crate::solver::loads::cases::{CaseKind, Cause};
use crate::solver::rating::RatedDuty;
use crate::solver::rounding::ROUNDING;

/// A steeper axis lifts more than it carries along.
pub const HOIST_OVER_DEG: f64 = 45.0;
/// The least base factor of the class that the makers put hoists in.
const HOIST_SERVICE_FACTOR: f64 = 2.0;

impl Checker<'_> {
    pub(super) fn axis(&mut self, axis: &AxisResult) {
        let (drive, duty) = (self.drive, &axis.duty);
        if let Some(permissible_n) =
            axis.permissible_force_n.filter(|_| drive.duty().is_some_and(RatedDuty::is_overloaded))
        {
            let caps = |&&(mm, limit_n): &&(f64, f64)| {
                drive.width_mm >= mm && (permissible_n / limit_n - 1.0).abs() < 1e-6
            };
            let capped_at_mm = drive.product.working_tension_n.last().filter(caps).map(|widest| widest.0);
            self.findings.push(Finding::OverloadedLinear {
                permissible_n,
                design_n: axis.design_force_n,
                capped_at_mm,
            });
        }
        self.sag();
        self.clamp(axis);
        self.flag(duty.incline_deg != 0.0 && duty.mass_kg.is_none(), Finding::WeightUnknown);
        self.motor_torque(axis);
        self.flag(duty.counterweight_kg.is_some(), Finding::Counterweight);
        if let Some((brake_n, weight_n)) = axis.brake_n.zip(weight_n(duty)) {
            self.flag(brake_n < weight_n, Finding::WeakBrake { brake_n, weight_n });
        }
        if let Some(weight_n) = weight_n(duty).filter(|_| axis.brake_n.is_none()) {
            let (slope, friction) = resistance(duty);
            let is_steep = duty.incline_deg.abs() > HOIST_OVER_DEG;
            self.flag(is_steep || slope > friction, Finding::HangingLoad { weight_n });
        }
        self.dragged_inertia(axis);
        if duty.incline_deg.abs() > HOIST_OVER_DEG {
            self.hoist();
        }
        let cut = drive.layout.belt_teeth().zip(self.design.belt.teeth);
        self.flag(cut.is_some_and(|(cut, entered)| cut != entered), Finding::LengthIgnored);
        if let Some(peak) = peak_speed(duty) {
            self.flag(peak < duty.speed_m_s, Finding::SpeedNotReached { peak });
        }
        self.travel(axis);
    }

    fn hoist(&mut self) {
        let service = &self.design.service;
        match self.drive.actual_service_factor().filter(|&actual| actual < HOIST_SERVICE_FACTOR - ROUNDING) {
            Some(actual) => self.findings.push(Finding::HoistReserve { actual, least: HOIST_SERVICE_FACTOR }),
            None => {
                self.flag(service.load != LoadClass::VeryHeavy && service.c2.is_none(), Finding::SteepAxis)
            }
        }
    }

    /// The plates must hold the maker's least number of teeth. A belt that is rated by the tooth also says what they hold.
    fn clamp(&mut self, axis: &AxisResult) {
        let (drive, typed) = (self.drive, axis.duty.clamp_teeth);
        let Some(teeth) = drive.plates().and_then(|plates| plates.teeth) else { return };
        let force_n = drive.plate_pull_n();
        let too_weak_n = drive
            .plate_tooth_n()
            .map(|each_n| each_n * f64::from(teeth))
            .filter(|&holds_n| holds_n < force_n);
        self.findings.extend(match (drive.product.clamp_teeth, too_weak_n) {
            (Some(least), _) if teeth < least => Some(Finding::ClampTeeth { teeth: typed, least }),
            (_, Some(holds_n)) => Some(Finding::WeakClamp { teeth, holds_n, force_n }),
            (Some(_), None) => typed.is_none().then_some(Finding::ClampTeeth { teeth: None, least: teeth }),
            (None, None) => {
                (teeth < USUAL_TEETH).then_some(Finding::ShortClamp { teeth, usual: USUAL_TEETH })
            }
        });
    }

    fn sag(&mut self) {
        let Some(shortfall) = self.shortfall() else { return };
        let standing = self
            .drive
            .cases
            .iter()
            .find(|case| matches!(case.kind, CaseKind::Axis { cause: Cause::Standing, .. }));
        let lowest = self.drive.tensioning.band.map(|band| band.lowest);
        if let Some((standing, lowest)) = standing.filter(|case| case.goes_slack()).zip(lowest) {
            self.findings.push(Finding::SlackAtRest {
                needed_n: standing.needed_n(),
                used_n: lowest.n,
                when: lowest.when,
            });
        }
        self.findings.push(Finding::ReturnSpanSlack(shortfall));
    }

    /// With a starting torque given, the axis's motor torque is the rated one. Else it is the greatest too.
    fn motor_torque(&mut self, axis: &AxisResult) {
        let (duty, starting_nm) = (&axis.duty, self.design.service.starting_torque_nm);
        let Some(peak_nm) = starting_nm.or(duty.torque_nm) else { return };
        let greatest_nm = duty.torque_nm.map_or(peak_nm, |rated_nm| rated_nm.max(peak_nm));
        let radius_m = self.drive.layout.circles[self.design.driver()].radius / 1000.0;
        let at_motor_nm = |force_n: f64| force_n * radius_m / duty.gearing();
        let (holding_nm, moving_nm) = (
            at_motor_nm(weight_n(duty).unwrap_or(0.0)),
            at_motor_nm(steady_pull_n(duty)) / duty.efficiency(),
        );
        let sizing = Motor::of(self.design, self.drive, axis).sizing;
        let weak = |need, motor_nm: f64, needed_nm: f64| {
            (motor_nm < needed_nm - ROUNDING).then_some(Finding::WeakMotor { need, motor_nm, needed_nm })
        };
        let stalls = weak(MotorNeed::Holding, greatest_nm, holding_nm).or(weak(
            MotorNeed::Moving,
            greatest_nm,
            moving_nm,
        ));
        if let Some(stalls) = stalls {
            return self.findings.push(stalls);
        }
        self.findings
            .extend(sizing.as_ref().and_then(|sizing| weak(MotorNeed::Peak, peak_nm, sizing.peak_nm)));
        if let Some(rated_nm) = duty.torque_nm.filter(|_| starting_nm.is_some()) {
            self.findings.extend(match sizing.and_then(|sizing| sizing.rms_nm) {
                // A longer dwell lowers the RMS only as far as the holding torque.
                Some(rms_nm) if rms_nm <= rated_nm || holding_nm < rated_nm => {
                    weak(MotorNeed::Rms, rated_nm, rms_nm)
                }
                _ => weak(MotorNeed::Continuous, rated_nm, moving_nm),
            });
        }
    }

    fn dragged_inertia(&mut self, axis: &AxisResult) {
        let Some((dragged, rated)) = axis.dragged.zip(self.drive.duty()) else { return };
        let (force_n, without_n) = (axis.load.force_n + dragged.extra_n, axis.load.force_n);
        let overloads =
            axis.permissible_force_n.is_some_and(|permissible_n| rated.factors.c2 * force_n > permissible_n);
        let finding = Finding::HeavyWheels { force_n, without_n, overloads };
        self.flag(!rated.is_overloaded() && (overloads || dragged.is_heavy), finding);
    }

    fn travel(&mut self, axis: &AxisResult) {
        let (Some(carriage), duty) = (axis.carriage, &axis.duty) else { return };
        let needed_mm = duty.travel_mm.unwrap_or(0.0) + carriage.body_mm;
        if needed_mm > carriage.room_mm + ROUNDING {
            self.findings.push(Finding::Travel { needed_mm, free_mm: carriage.room_mm });
        } else if let Some(travel_mm) = duty.travel_mm {
            // A wheel's rim reaches along the span from the point where the belt leaves it.
            let (wheels, left_mm) = (&self.drive.wheels, (carriage.free_mm - travel_mm) / 2.0);
            let over = |wheel: usize| (wheel, wheels[wheel].part.rim_mm() / 2.0 - left_mm);
            let [start, end] = [carriage.span, (carriage.span + 1) % wheels.len()].map(over);
            let (wheel, by_mm) = if end.1 > start.1 { end } else { start };
            self.flag(by_mm > ROUNDING, Finding::CarriageTouches { wheel, by_mm });
        }
        if let Some(length_mm) = duty.measuring_span_mm {
            let free_mm = carriage.free_mm;
            self.flag(length_mm > free_mm + ROUNDING, Finding::MeasuringSpan { length_mm, free_mm });
        }
    }
}
