//! The rules that a solved drive is held to.

use super::parts::balancing;
use super::slip::hub_factor;
use super::{Balancing, Drive, Finding, Governs, Phase, Slip, Strand, linear};
use crate::catalog::{Antistatic, Listing, Material, OilResistance, Supply};
use crate::design::{Design, Role, Target, Wheel};
use crate::geometry::{Side, norm};

/// So that a value which equals its limit on paper does so in binary too.
const SLACK: f64 = 1e-9;

/// A take-up that travels more than this part of the belt's length is pointed out.
const FAR_TRAVEL: f64 = 0.05;

struct Checks<'a> {
    design: &'a Design,
    drive: &'a Drive,
    findings: &'a mut Vec<Finding>,
}

pub(super) fn all(design: &Design, drive: &Drive, findings: &mut Vec<Finding>) {
    let mut checks = Checks { design, drive, findings };
    checks.strength();
    checks.belt();
    checks.clearances();
    for wheel in 0..drive.wheels.len() {
        checks.wheel(wheel);
        checks.hub(wheel);
    }
    checks.tracking();
    checks.spans();
    checks.take_up();
    checks.linear();
    checks.target(&design.target);
}

/// What a drive misses of a target, which need not be its design's own.
pub fn missed_targets(design: &Design, target: &Target, drive: &Drive) -> Vec<Finding> {
    let mut findings = Vec::new();
    Checks { design, drive, findings: &mut findings }.target(target);
    findings
}

impl Checks<'_> {
    fn flag(&mut self, applies: bool, finding: Finding) {
        if applies {
            self.findings.push(finding);
        }
    }

    fn strength(&mut self) {
        let (rating, design_kw) = (&self.drive.rating, self.drive.rating.design_kw);
        if let Some(transmissible_kw) = rating.transmissible_kw.filter(|&kw| kw < design_kw * (1.0 - SLACK)) {
            self.findings.push(
                match self.drive.linear.and_then(|l| l.permissible_force_n.zip(Some(l.design_force_n))) {
                    Some((permissible_n, design_n)) => Finding::OverloadedLinear { permissible_n, design_n },
                    None => Finding::Overloaded { transmissible_kw, design_kw },
                },
            );
        }
        if let Some(cord) = self.drive.cord.filter(|cord| cord.force_n > cord.permitted_n) {
            self.findings.push(Finding::CordForce { force_n: cord.force_n, permitted_n: cord.permitted_n });
        }
        self.findings.extend(rating.missing.map(Finding::Unrated));
        self.flag(self.design.belt.entered_rating.is_some() && !rating.typed, Finding::EnteredIgnored);
        if let (Governs::Entered { by_rules }, entered) =
            (self.drive.factors.governed_by, self.drive.factors.c2)
        {
            self.flag(entered < by_rules - SLACK, Finding::LowServiceFactor { entered, by_rules });
        }
    }

    fn belt(&mut self) {
        let (drive, service, product) = (self.drive, &self.design.service, &self.drive.product);
        let (speed, limit) = (drive.load.speed_m_s, product.max_speed_m_s);
        self.flag(speed > limit + SLACK, Finding::BeltSpeed { speed, limit });
        self.flag(product.open_ended && self.design.linear().is_none(), Finding::OpenEnded);
        if let (Some(ambient), range) = (service.ambient_c, product.temperature_c) {
            let outside = range.is_none_or(|(least, most)| ambient < least - SLACK || ambient > most + SLACK);
            self.flag(outside, Finding::Temperature { ambient, range });
        }
        self.flag(service.oil && product.oil != OilResistance::Good, Finding::Oil);
        self.flag(service.antistatic && product.antistatic != Antistatic::Yes, Finding::Antistatic);
        self.flag(product.standard_width(drive.width_mm).is_none(), Finding::UnlistedWidth);
        let Some(length_mm) = drive.length_mm() else { return };
        if let Some(least_mm) = product.min_length.at(drive.width_mm) {
            self.flag(length_mm < least_mm, Finding::TooShort { length_mm, least_mm });
        }
        if let Some(roll_mm) = product.roll_mm {
            self.flag(length_mm > roll_mm, Finding::OverRoll { length_mm, roll_mm });
        }
        let listing = drive.listing();
        self.flag(!matches!(listing, Listing::Stock | Listing::CutToLength), Finding::Supply(listing));
    }

    /// The path is that of the pitch line; real wheels and a real belt need more room.
    fn clearances(&mut self) {
        let (drive, profile) = (self.drive, &self.drive.product.profile);
        let (Some(path), circles) = (&drive.layout.path, &drive.layout.circles) else { return };
        let count = circles.len();
        // The part of a wheel that lies towards `towards`: its belt where it is wrapped, else its rim.
        let reach = |i: usize, towards: crate::geometry::Vec2| {
            let (arriving, leaving) = path.spans_at(i);
            let wrapped = match (towards.dot(arriving.direction) > 0.0, towards.dot(leaving.direction) < 0.0)
            {
                (after, before) if path.wraps[i] <= std::f64::consts::PI => after && before,
                (after, before) => after || before,
            };
            let belt = if circles[i].side == Side::Inside {
                profile.back_side_mm()
            } else {
                profile.tooth_side_mm()
            };
            if wrapped { circles[i].radius + belt } else { drive.wheels[i].part.outside_mm / 2.0 }
        };
        for a in 0..count {
            for b in a + 1..count {
                let apart = circles[b].centre - circles[a].centre;
                let rim = |i: usize| {
                    drive.wheels[i].part.flange_mm().unwrap_or(drive.wheels[i].part.outside_mm) / 2.0
                };
                let by_mm = (rim(a) + rim(b)).max(reach(a, apart) + reach(b, -apart)) - norm(apart);
                self.flag(by_mm > 0.0, Finding::Collision { wheels: [a, b], by_mm });
            }
            for (span, line) in path.spans.iter().enumerate().filter(|(i, _)| *i != a && (i + 1) % count != a)
            {
                let nearest = line.nearest(circles[a].centre);
                let towards = nearest - circles[a].centre;
                let facing = if towards.dot(line.outward()) > 0.0 {
                    profile.tooth_side_mm()
                } else {
                    profile.back_side_mm()
                };
                // At a span's ends the belt is on a wheel, which the check above covers.
                let beside = towards.dot(line.direction).abs() < 1e-6;
                self.flag(
                    beside && norm(towards) < reach(a, towards) + facing,
                    Finding::Rubs { span, wheel: a },
                );
            }
        }
    }

    fn wheel(&mut self, wheel: usize) {
        let (drive, product) = (self.drive, &self.drive.product);
        let (pulley, result) = (&self.design.pulleys[wheel], &drive.wheels[wheel]);
        let on_teeth = pulley.side == Side::Inside || product.profile.double_sided;
        match pulley.wheel {
            Wheel::Toothed(teeth) => {
                self.flag(
                    teeth < product.min_teeth,
                    Finding::TooFewTeeth { wheel, teeth, least: product.min_teeth },
                );
                self.flag(!on_teeth, Finding::ToothedOnBack { wheel });
                let repeats = drive.layout.belt_teeth.is_some_and(|belt| belt % teeth == 0);
                self.flag(
                    repeats && self.design.is_loaded(wheel) && drive.linear.is_none(),
                    Finding::SameTeethMeet { wheel },
                );
                match result.part.stock() {
                    Some(stock) => {
                        let speed = drive.load.speed_m_s;
                        self.flag(stock.supply != Supply::Stock, Finding::PulleyNotStock { wheel });
                        self.flag(
                            stock.material == Some(Material::CastIron) && speed > 30.0,
                            Finding::CastTooFast { wheel, speed },
                        );
                    }
                    None => self.findings.push(Finding::MadeToOrder { wheel }),
                }
            }
            Wheel::Flat(diameter_mm) => {
                let least_mm = match pulley.side {
                    Side::Inside => product.pitch_diameter_mm(product.min_teeth),
                    Side::Outside => product.min_back_idler_mm,
                };
                self.flag(
                    diameter_mm < least_mm - 0.005,
                    Finding::IdlerTooSmall { wheel, diameter_mm, least_mm },
                );
                let over_mm = Some(product.pitch_diameter_mm(40)).filter(|_| !product.no_flat_inside_idler);
                self.flag(
                    on_teeth && over_mm.is_none_or(|over| diameter_mm <= over),
                    Finding::FlatInside { wheel, over_mm },
                );
            }
        }
        self.flag(balancing(result, drive) == Balancing::TwoPlanes, Finding::Balancing { wheel });
        if self.design.is_loaded(wheel) {
            let teeth = result.teeth_in_mesh.unwrap_or(u32::MAX);
            self.flag(teeth < 6, Finding::TeethInMesh { wheel, teeth });
            let ratio = result.ratio.max(1.0 / result.ratio);
            self.flag(ratio > 10.0 + SLACK, Finding::HighRatio { wheel, ratio });
        }
        let tight = drive.spans.get(wheel).is_some_and(|span| span.strand == Some(Strand::Tight));
        self.flag(pulley.role == Role::Idler && tight, Finding::IdlerInTightSpan { wheel });
    }

    fn hub(&mut self, wheel: usize) {
        let (pulley, result) = (&self.design.pulleys[wheel], &self.drive.wheels[wheel]);
        let (part, hold_nm) =
            (&result.part, result.torque_nm * hub_factor(&self.design.service, &self.drive.factors));
        if let Some(bore_mm) = pulley.bore_mm {
            let (least, most) = part.bore_range_mm();
            let groove_mm =
                if result.teeth.is_some() { self.drive.product.profile.tooth_height_mm } else { 0.0 };
            let root_mm = part.outside_mm - 2.0 * groove_mm;
            if !part.takes_bore(bore_mm) || bore_mm >= root_mm {
                return self.findings.push(Finding::Bore {
                    wheel,
                    bore_mm,
                    range: (least, most.unwrap_or(root_mm)),
                });
            }
            self.flag(
                part.bush.as_ref().is_some_and(|bush| !bush.has_bore(bore_mm)),
                Finding::UnlistedBore { wheel, bore_mm },
            );
            self.flag(result.teeth.is_some() && most.is_none(), Finding::BoreUnchecked { wheel });
        }
        self.flag(
            pulley.keyless && part.bush.is_none() && hold_nm > 0.0,
            Finding::KeylessHub { wheel, hold_nm },
        );
        if let Some(slip) = part.bush.as_ref().map(|bush| Slip::of(bush, pulley)) {
            let certain = !part.shaft_decides;
            self.flag(hold_nm > slip.least_nm, Finding::BushSlips { wheel, hold_nm, slip, certain });
        }
    }

    /// Whether the belt will stay on its pulleys.
    fn tracking(&mut self) {
        let (design, drive) = (self.design, self.drive);
        let (wheel, width_mm) = (drive.rating.pulley, drive.width_mm);
        let diameter_mm = drive.wheels[wheel].pitch_diameter_mm;
        self.flag(width_mm > diameter_mm, Finding::WiderThanPulley { wheel, width_mm, diameter_mm });
        let Some(centre_mm) = drive.layout.centre_mm else { return };
        let pair = [design.driver(), design.driven()];
        let limit_mm = 8.0 * diameter_mm;
        if !drive.wheels.iter().any(|wheel| wheel.part.flanged) {
            self.findings.push(Finding::NoFlanges);
        } else if let Some(&wheel) = pair.iter().find(|&&i| !drive.wheels[i].part.flanged) {
            self.flag(centre_mm > limit_mm, Finding::LongWithoutFlanges { wheel, limit_mm });
        }
        if (0..drive.wheels.len()).filter(|&i| design.is_loaded(i)).count() == 2 {
            let sum: f64 = pair.iter().map(|&i| drive.wheels[i].pitch_diameter_mm).sum();
            let range = (0.5 * sum + 15.0, 2.0 * sum);
            self.flag(
                centre_mm < range.0 || centre_mm > range.1,
                Finding::UnusualCentres { centre_mm, range },
            );
        }
    }

    fn spans(&mut self) {
        let drive = self.drive;
        if let Some(least_mm) = drive.product.min_span_widths.map(|widths| widths * drive.width_mm) {
            let shortest =
                drive.spans.iter().map(|span| span.length_mm).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((span, length_mm)) = shortest {
                self.flag(length_mm < least_mm, Finding::ShortSpan { span, length_mm, least_mm });
            }
        }
        if drive.linear.is_some() {
            return;
        }
        let slack = drive.spans.iter().position(|span| span.strand == Some(Strand::Slack));
        if let Some((span, force_n)) = slack.and_then(|span| Some((span, drive.spans[span].running_force_n?)))
        {
            self.flag(force_n < 0.0, Finding::GoesSlack { span, short_n: -force_n });
        }
        for (wheel, result) in drive.wheels.iter().enumerate() {
            let shaft_hz = result.speed_rpm / 60.0;
            let notes = drive
                .spans
                .iter()
                .enumerate()
                .flat_map(|(i, s)| [(i, s.frequency_used_hz), (i, s.frequency_new_hz)]);
            if let Some((span, span_hz)) =
                notes.into_iter().find(|note| (note.1 - shaft_hz).abs() <= 0.1 * shaft_hz)
            {
                self.findings.push(Finding::Resonance { span, wheel, span_hz, shaft_hz });
            }
        }
    }

    fn take_up(&mut self) {
        let (layout, allowance) = (&self.drive.layout, &self.drive.allowance);
        let Some(wheel) = layout.take_up.filter(|_| layout.path.is_some()).map(|take_up| take_up.circle)
        else {
            return;
        };
        self.flag(allowance.tensioning_short, Finding::CannotTension { wheel });
        if let Some((needed_mm, freed_mm)) = allowance.fitting_short_mm {
            self.findings.push(Finding::FittingShort { wheel, needed_mm, freed_mm });
        }
        let Some((least, most)) = self.design.slot_mm else {
            let by_mm = layout.travel_mm.abs();
            let is_far = self.drive.length_mm().is_some_and(|length| by_mm > FAR_TRAVEL * length);
            return self.flag(is_far, Finding::TakeUpMoved { wheel, by_mm });
        };
        let beyond = |travel: f64| Some((least - travel).max(travel - most)).filter(|&by_mm| by_mm > SLACK);
        if let Some(by_mm) = beyond(layout.travel_mm) {
            return self.findings.push(Finding::OutsideSlot { wheel, by_mm });
        }
        for (for_fitting, travel) in [(false, allowance.tensioned_at), (true, allowance.fitting_at)] {
            self.findings.extend(travel.and_then(beyond).map(|by_mm| Finding::SlotTooShort {
                wheel,
                for_fitting,
                by_mm,
            }));
        }
    }

    fn linear(&mut self) {
        let (drive, Some(duty)) = (self.drive, self.design.linear()) else { return };
        if let Some(least) = drive.product.clamp_teeth {
            let teeth = duty.clamp_teeth;
            self.flag(teeth.is_none_or(|teeth| teeth < least), Finding::ClampTeeth { teeth, least });
        }
        if let Some(motor_nm) = duty.torque_nm.filter(|_| drive.load.phase != Some(Phase::MotorTorque)) {
            let needed_nm = drive.wheels[self.design.driver()].torque_nm;
            self.flag(motor_nm < needed_nm - SLACK, Finding::WeakMotor { motor_nm, needed_nm });
        }
        let cut = drive.layout.belt_teeth.zip(self.design.belt.teeth);
        self.flag(cut.is_some_and(|(cut, entered)| cut != entered), Finding::LengthIgnored);
        self.flag(drive.tension.used_n < drive.load.force_n, Finding::ReturnSpanSlack);
        if let Some(peak) = linear::peak_speed(duty) {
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

    fn target(&mut self, target: &Target) {
        let drive = self.drive;
        if let Some(wanted) = target.speed_rpm.filter(|_| drive.linear.is_none()) {
            let wheel = self.design.driven();
            let (rpm, tolerance_pct) = (drive.wheels[wheel].speed_rpm, target.tolerance());
            self.flag(!target.takes_speed(rpm), Finding::TargetSpeed { wheel, rpm, wanted, tolerance_pct });
        }
        if let Some((centre_mm, range)) = drive.layout.centre_mm.zip(target.centre_mm) {
            self.flag(!target.takes_centres(centre_mm), Finding::TargetCentres { centre_mm, range });
        }
        if let (Some(most_mm), width_mm) = (target.max_width_mm, drive.width_mm) {
            self.flag(!target.takes_width(width_mm), Finding::TargetWidth { width_mm, most_mm });
        }
        for (wheel, result) in drive.wheels.iter().enumerate() {
            if let (Some(most_mm), diameter_mm) = (target.max_diameter_mm, result.pitch_diameter_mm) {
                self.flag(
                    !target.takes_diameter(diameter_mm),
                    Finding::TargetDiameter { wheel, diameter_mm, most_mm },
                );
            }
            if let Some((most_n, load_n)) =
                target.max_shaft_load_n.zip(result.shaft_load.map(|load| load.peak_n()))
            {
                self.flag(load_n > most_n, Finding::TargetShaftLoad { wheel, load_n, most_n });
            }
        }
    }
}
