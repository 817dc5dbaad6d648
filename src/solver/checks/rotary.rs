//! What only a belt that runs round and round can suffer.

use super::checker::Checker;
use crate::catalog::NoiseMark;
use crate::design::Role;
use crate::solver::findings::Finding;
use crate::solver::loads::cases::{Case, CaseKind, Event, Strand};

/// A span that rings within this part of a shaft's frequency may flutter.
const RESONANCE_BAND: f64 = 0.1;
/// A belt tooth that meets no more of a pulley's grooves than this wears with them.
const FEW_GROOVES: u32 = 2;

fn greatest_common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl Checker<'_> {
    pub(super) fn rotary(&mut self) {
        let (design, drive) = (self.design, self.drive);
        for (index, duty) in drive.ratings.duties.iter().enumerate().filter(|(_, duty)| duty.is_overloaded())
        {
            self.findings.push(Finding::Overloaded {
                transmissible_kw: duty.rating.transmissible_kw.unwrap_or_default(),
                design_kw: duty.rating.design_kw.unwrap_or_default(),
                duty: index,
                wheel: (design.loaded().count() > 2).then_some(duty.rating.pulley),
                short_of_mesh: duty.rating.short_of_mesh,
            });
        }
        self.findings.extend(self.noise());
        let Ok(fit) = &drive.layout.fit else { return };
        let slack_span = drive.tensioning.slack_case.and_then(|case| drive.cases[case].slack_span());
        self.findings.extend(
            slack_span.zip(self.shortfall()).map(|(span, shortfall)| Finding::GoesSlack { span, shortfall }),
        );
        for wheel in design.with_role(Role::Idler) {
            let tight = drive.cases.iter().filter(|case| case.strand(wheel) == Strand::Tight);
            let hardest = tight.reduce(|most, case| if case.force_n > most.force_n { case } else { most });
            self.findings.extend(hardest.map(|case| Finding::IdlerInTightSpan { wheel, case: case.kind }));
        }
        // Wheels that turn at one speed excite the same span.
        let ratio = |wheel: usize| drive.train.links[wheel].ratio;
        for wheel in
            (0..drive.wheels.len()).filter(|&wheel| (0..wheel).all(|earlier| ratio(earlier) != ratio(wheel)))
        {
            self.findings.extend(self.resonance(wheel));
        }
        for (wheel, teeth) in design.loaded().filter_map(|wheel| Some((wheel, drive.wheels[wheel].teeth?))) {
            let grooves = teeth / greatest_common_divisor(fit.belt_teeth, teeth);
            self.flag(grooves <= FEW_GROOVES, Finding::SameTeethMeet { wheel, grooves });
        }
    }

    /// The smallest pulley turns fastest.
    fn noise(&self) -> Option<Finding> {
        let drive = self.drive;
        let mark = NoiseMark::for_pitch(drive.product.pitch_mm())?;
        let driver_rpm = drive.ratings.duties.iter().map(|duty| duty.running.driver_rpm).reduce(f64::max)?;
        let rpm =
            self.design.loaded().map(|wheel| driver_rpm / drive.train.links[wheel].ratio).reduce(f64::max)?;
        let from_rpm = mark.first_marked_rpm(drive.width_mm)?;
        (rpm >= from_rpm).then_some(Finding::Noisy { rpm, from_rpm, mark })
    }

    /// The first span that rings with this wheel's shaft in any duty: at the tension, or else at its force in that duty.
    fn resonance(&self, wheel: usize) -> Option<Finding> {
        let drive = self.drive;
        let (path, tension) = drive.layout.path().zip(drive.tensioning.tension())?;
        let rings = |duty: usize, span: usize, force_n: f64, under_load: bool| {
            let shaft_hz =
                drive.ratings.duties[duty].running.driver_rpm / drive.train.links[wheel].ratio / 60.0;
            let span_hz = drive.frequency_hz(force_n, path.spans[span].length);
            let finding = || Finding::Resonance {
                span,
                wheel,
                span_hz,
                shaft_hz,
                band: RESONANCE_BAND,
                duty,
                under_load,
            };
            ((span_hz - shaft_hz).abs() <= RESONANCE_BAND * shaft_hz).then(finding)
        };
        let spans = || 0..path.spans.len();
        let at_rest = |duty: usize| {
            spans().find_map(|span| {
                rings(duty, span, tension.used_n, false).or_else(|| rings(duty, span, tension.new_n, false))
            })
        };
        let under_load = |case: &Case| match case.kind {
            CaseKind::Rotary { event: Event::Running(duty), .. } => {
                let slackest_n = (tension.used_n - case.mean_step_n).max(0.0);
                spans().find_map(|span| rings(duty, span, slackest_n + case.step_n(span), true))
            }
            _ => None,
        };
        (0..drive.ratings.duties.len()).find_map(at_rest).or_else(|| drive.cases.iter().find_map(under_load))
    }
}
