//! The path is that of the pitch line; real wheels and a real belt need more room.

use std::f64::consts::PI;

use super::checker::Checker;
use crate::geometry::{Path, Side, Span, Vec2, norm};
use crate::solver::finding::Finding;

impl Checker<'_> {
    pub(super) fn clearances(&mut self) {
        let Some(path) = self.drive.layout.path() else { return };
        let count = self.drive.wheels.len();
        for wheel in 0..count {
            for other in wheel + 1..count {
                self.collision(path, wheel, other);
            }
            for (span, line) in
                path.straights().filter(|&(span, _)| span != wheel && (span + 1) % count != wheel)
            {
                self.rubbing(path, wheel, span, line);
            }
        }
    }

    /// How far a wheel reaches from its centre `towards`: with its belt where it is wrapped, else with its rim.
    fn reach_mm(&self, path: &Path, wheel: usize, towards: Vec2) -> f64 {
        let (circle, profile) = (self.drive.layout.circles[wheel], &self.drive.product.profile);
        let (arriving, leaving) = path.spans_at(wheel);
        let (after_start, before_end) =
            (towards.dot(arriving.direction) > 0.0, towards.dot(leaving.direction) < 0.0);
        let is_wrapped =
            if path.wraps[wheel] <= PI { after_start && before_end } else { after_start || before_end };
        match circle.side {
            _ if !is_wrapped => self.drive.wheels[wheel].part.outside_mm / 2.0,
            Side::Inside => circle.radius + profile.back_side_mm(),
            Side::Outside => circle.radius + profile.tooth_side_mm(),
        }
    }

    fn collision(&mut self, path: &Path, a: usize, b: usize) {
        let (circles, wheels) = (&self.drive.layout.circles, &self.drive.wheels);
        let apart = circles[b].centre - circles[a].centre;
        let rims_mm = (wheels[a].part.rim_mm() + wheels[b].part.rim_mm()) / 2.0;
        let by_mm = rims_mm.max(self.reach_mm(path, a, apart) + self.reach_mm(path, b, -apart)) - norm(apart);
        self.flag(by_mm > 0.0, Finding::Collision { wheels: [a, b], by_mm });
    }

    fn rubbing(&mut self, path: &Path, wheel: usize, span: usize, line: Span) {
        let profile = &self.drive.product.profile;
        let centre = self.drive.layout.circles[wheel].centre;
        let towards = line.nearest(centre) - centre;
        let facing_mm =
            if towards.dot(line.outward()) > 0.0 { profile.tooth_side_mm() } else { profile.back_side_mm() };
        // At a span's ends the belt is on a wheel, which `collision` covers.
        let is_beside = towards.dot(line.direction).abs() < 1e-6;
        let rubs = is_beside && norm(towards) < self.reach_mm(path, wheel, towards) + facing_mm;
        self.flag(rubs, Finding::Rubs { span, wheel });
    }
}
