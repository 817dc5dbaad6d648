//! Whether a motor and the bearings can bear what the belt does to them.

use super::checker::Checker;
use crate::catalog::BearingSize;
use crate::design::{Bearing, Design, Role, StatedMotor};
use crate::solver::findings::{BearingMisfit, Finding};
use crate::solver::shafts::bearings::{BearingLoad, USUAL_LIFE_H};
use crate::solver::shafts::motor::MotorLoad;

/// A power that is typed in other units may be off by this factor.
const SAME_POWER: f64 = 1.01;

/// A life that is too short, and a peak that dents a bearing.
pub(in crate::solver) fn overloaded_bearings(
    design: &Design,
    wheel: usize,
    loads: &[BearingLoad],
) -> Vec<Finding> {
    let (target_h, mut findings) = (design.target.min_bearing_life_h, Vec::new());
    for (bearing, &BearingLoad { peak_n, life_h, .. }) in loads.iter().enumerate() {
        let least_h = target_h.unwrap_or(USUAL_LIFE_H);
        if let Some(life_h) = life_h.filter(|&life_h| life_h < least_h) {
            findings.push(Finding::BearingLife {
                wheel,
                bearing,
                life_h,
                least_h,
                is_target: target_h.is_some(),
            });
        }
        let static_n = design.pulleys[wheel].bearings[bearing].listed().map(|size| size.static_n);
        if let Some(static_n) = static_n.filter(|&static_n| peak_n > static_n) {
            findings.push(Finding::BearingDented { wheel, bearing, peak_n, static_n });
        }
    }
    findings
}

impl Checker<'_> {
    pub(super) fn motor(&mut self, wheel: usize) {
        let (design, drive) = (self.design, self.drive);
        let Some(motor) = design.motor_under(wheel) else { return };
        if let Some(load) = MotorLoad::of(design, drive, wheel) {
            self.flag(load.is_over_limit(), Finding::MotorBearing { wheel, load });
        }
        let StatedMotor::Iec(iec) = motor else { return };
        let has_limit = motor.radial_limit().is_some() || design.pulleys[wheel].max_load_n.is_some();
        self.flag(!has_limit, Finding::MotorLimitUnknown { wheel });
        let powers =
            drive.ratings.duties.iter().filter_map(|duty| duty.running.load.map(|load| load.power_kw));
        if let Some(duty_kw) = powers.reduce(f64::max).map(|kw| kw * drive.train.links[wheel].share) {
            let is_over = design.axis().is_none() && duty_kw > SAME_POWER * iec.power_kw;
            self.flag(is_over, Finding::MotorPower { wheel, duty_kw, rated_kw: iec.power_kw });
        }
    }

    pub(super) fn bearings(&mut self, wheel: usize) {
        let (design, drive) = (self.design, self.drive);
        let pulley = &design.pulleys[wheel];
        if pulley.bearings.is_empty() {
            return;
        }
        self.findings.extend(overloaded_bearings(design, wheel, &BearingLoad::each(design, drive, wheel)));
        self.bearing_seats(wheel);
    }

    pub(super) fn bearing_seats(&mut self, wheel: usize) {
        let (pulley, drive) = (&self.design.pulleys[wheel], self.drive);
        let half_face_mm = drive.flat_face_mm() / 2.0;
        if let [only] = &pulley.bearings[..] {
            self.flag(only.at_mm.abs() > half_face_mm, Finding::BearingAlone { wheel, at_mm: only.at_mm });
        }
        let root_mm = drive.wheels[wheel].part.root_mm;
        for (bearing, entered) in pulley.bearings.iter().enumerate() {
            self.findings.extend(self.misfit(wheel, bearing).map(|misfit| Finding::BearingMisplaced {
                wheel,
                bearing,
                misfit,
            }));
            let is_inside_idler = pulley.role == Role::Idler && entered.at_mm.abs() < half_face_mm;
            let outside_mm = entered.listed().and_then(|size| size.ring).map(|ring| ring.outside_mm);
            if let Some(outside_mm) = outside_mm.filter(|&mm| is_inside_idler && mm >= root_mm) {
                self.findings.push(Finding::BearingTooLarge { wheel, bearing, outside_mm, root_mm });
            }
        }
    }

    fn misfit(&self, wheel: usize, bearing: usize) -> Option<BearingMisfit> {
        let pulley = &self.design.pulleys[wheel];
        let entered = &pulley.bearings[bearing];
        let width_of = |bearing: &Bearing| bearing.listed().map_or(0.0, BearingSize::least_width_mm);
        let has_hub = self.design.is_loaded(wheel);
        if has_hub && entered.at_mm.abs() < (self.drive.flat_face_mm() + width_of(entered)) / 2.0 {
            return Some(BearingMisfit::InPulley);
        }
        let earlier = pulley.bearings[..bearing].first();
        let width_mm = earlier.map(|other| (width_of(other) + width_of(entered)) / 2.0);
        if let Some((other, width_mm)) = earlier.zip(width_mm)
            && (other.at_mm - entered.at_mm).abs() < width_mm
        {
            return Some(BearingMisfit::Overlaps { width_mm });
        }
        let (bore_mm, shaft_mm) = (entered.listed()?.bore_mm, pulley.bore_mm?);
        (bore_mm < shaft_mm).then_some(BearingMisfit::SmallBore { bore_mm, shaft_mm })
    }
}
