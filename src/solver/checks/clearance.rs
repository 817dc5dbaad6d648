//! The path is that of the pitch line; real wheels and a real belt need more room.

use std::f64::consts::PI;

use super::checker::Checker;
use crate::geometry::{Circle, Path, Side, Span, Vec2, norm};
use crate::solver::clearance::Clearance;
use crate::solver::drive::Drive;
use crate::solver::findings::Finding;
use crate::solver::rounding::ROUNDING;

/// The wheels and the belt with the take-up in one position.
struct Pose<'a> {
    drive: &'a Drive,
    circles: &'a [Circle],
    path: &'a Path,
}

impl Checker<'_> {
    pub(super) fn barriers(&mut self) {
        let required_mm = self.design.required_clearance_mm();
        let hits = Clearance::each_under(self.design, self.drive, required_mm - ROUNDING);
        self.findings.extend(
            hits.into_iter().map(|hit| Finding::HitsObstacle { clearance: Box::new(hit), required_mm }),
        );
    }

    pub(super) fn clearances(&mut self) {
        let (drive, before) = (self.drive, self.findings.len());
        let Some(path) = drive.layout.path() else { return };
        let pose = Pose { drive, circles: &drive.layout.circles, path };
        self.findings.extend(pose.clashes());
        if self.findings.len() == before {
            self.findings.extend(pose.near_flanges());
            self.findings
                .extend(clash_once_tensioned(drive).map(|clash| Finding::OnceTensioned(Box::new(clash))));
        }
    }
}

/// Two pulleys only move apart, but a third wheel may be pressed into something.
fn clash_once_tensioned(drive: &Drive) -> Option<Finding> {
    let track = drive.layout.take_up.filter(|_| drive.wheels.len() > 2)?;
    let mut circles = drive.layout.circles.clone();
    circles[track.circle].centre = track.position(drive.allowance.tensioned_at?);
    Pose { drive, circles: &circles, path: &Path::sketch(&circles)? }.clashes().next()
}

impl Pose<'_> {
    fn clashes(&self) -> impl Iterator<Item = Finding> {
        let count = self.circles.len();
        (0..count).flat_map(move |wheel| {
            let passing =
                self.path.straights().filter(move |&(span, _)| span != wheel && (span + 1) % count != wheel);
            let collisions = (wheel + 1..count).filter_map(move |other| self.collision(wheel, other));
            collisions.chain(passing.filter_map(move |(span, line)| self.rubbing(wheel, span, line)))
        })
    }

    /// Wheels that are clear as far as their sizes are known, and would not be with flanges of the usual size.
    fn near_flanges(&self) -> impl Iterator<Item = Finding> {
        let (count, wheels, product) = (self.circles.len(), &self.drive.wheels, &self.drive.product);
        let pairs = (0..count).flat_map(move |a| (a + 1..count).map(move |b| [a, b]));
        pairs.filter_map(move |[a, b]| {
            let rim_mm = |wheel: usize| wheels[wheel].part.likely_rim_mm(&product.profile);
            let by_mm = (rim_mm(a) + rim_mm(b)) / 2.0 - norm(self.circles[b].centre - self.circles[a].centre);
            (by_mm > 0.0).then_some(Finding::FlangesMayTouch { wheels: [a, b], by_mm })
        })
    }

    /// How far a wheel reaches from its centre `towards`: with its belt where it is wrapped, else with its rim.
    fn reach_mm(&self, wheel: usize, towards: Vec2) -> f64 {
        let (circle, profile) = (self.circles[wheel], &self.drive.product.profile);
        let (arriving, leaving) = self.path.spans_at(wheel);
        let (after_start, before_end) =
            (towards.dot(arriving.direction) > 0.0, towards.dot(leaving.direction) < 0.0);
        let is_wrapped =
            if self.path.wraps[wheel] <= PI { after_start && before_end } else { after_start || before_end };
        match circle.side {
            _ if !is_wrapped => self.drive.wheels[wheel].part.outside_mm / 2.0,
            Side::Inside => circle.radius + profile.back_side_mm(),
            Side::Outside => circle.radius + profile.tooth_side_mm(),
        }
    }

    fn collision(&self, a: usize, b: usize) -> Option<Finding> {
        let (circles, wheels) = (self.circles, &self.drive.wheels);
        let apart = circles[b].centre - circles[a].centre;
        let rims_mm = (wheels[a].part.rim_mm() + wheels[b].part.rim_mm()) / 2.0;
        let by_mm = rims_mm.max(self.reach_mm(a, apart) + self.reach_mm(b, -apart)) - norm(apart);
        (by_mm > 0.0).then_some(Finding::Collision { wheels: [a, b], by_mm })
    }

    fn rubbing(&self, wheel: usize, span: usize, line: Span) -> Option<Finding> {
        let profile = &self.drive.product.profile;
        let centre = self.circles[wheel].centre;
        let towards = line.nearest(centre) - centre;
        let facing_mm =
            if towards.dot(line.outward()) > 0.0 { profile.tooth_side_mm() } else { profile.back_side_mm() };
        // At a span's ends the belt is on a wheel, which `collision` covers.
        let is_beside = towards.dot(line.direction).abs() < 1e-6;
        let rubs = is_beside && norm(towards) < self.reach_mm(wheel, towards) + facing_mm;
        rubs.then_some(Finding::Rubs { span, wheel })
    }
}
