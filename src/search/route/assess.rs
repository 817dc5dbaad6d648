//! How far a route is from being a good one.
//!
//! Each fault has a size, which shrinks as the fault does. That gives the search a slope to follow. The weights are our own.

use std::f64::consts::TAU;

use super::ground::beyond_pitch_mm;
use super::{Ground, Route, Stop, Way};
use crate::design::{Barrier, Rotation};
use crate::geometry::{Capsule, Circle, Path, Side, norm};

/// The wrap that a loaded pulley should have. It is a little over 60°, since the final pulleys differ from those assumed.
const WANTED_WRAP_DEG: f64 = 64.0;
/// With less, a loaded pulley is taken not to work at all, and an idler not to touch the belt.
const LEAST_WRAP_DEG: f64 = 25.0;
const LEAST_IDLER_WRAP_DEG: f64 = 20.0;
/// More wrap is welcome, up to so many teeth in mesh.
const WELCOME_MESH: f64 = 7.0;
/// An idler keeps this gap to other wheels, beyond the belt's height.
const WHEEL_GAP_MM: f64 = 6.0;
/// A span keeps this gap to a wheel that it passes.
const SPAN_GAP_MM: f64 = 2.0;
/// More room is welcome, up to this part of an idler's radius.
const WELCOME_ROOM: f64 = 0.8;

/// What any fault counts, besides its size.
const FAULT: f64 = 0.3;
const CROSSING: f64 = 1.0;
const NOT_A_LOOP: f64 = 2.5;
const NO_TANGENTS: f64 = 8.0;
/// The weights of the faults and of the lacking wrap, against the blemishes.
const FAULT_WEIGHT: f64 = 5.0;
const WRAP_WEIGHT: f64 = 3.0;
/// The blemishes: for each machine's size of belt, for no room to spare at one place, for each radian short of the welcome
/// wrap, and for idlers of which none is on the slack span.
const LENGTH: f64 = 0.25;
const CRAMPED: f64 = 0.12;
const FEW_IN_MESH: f64 = 0.3;
const OFF_SLACK_SPAN: f64 = 0.3;
/// The blemish of a path that is an idler's diameter or more from every listed belt.
const OFF_LIST: f64 = 0.5;

/// Why a route is not possible. A number is a wheel's index on that route.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Culprit {
    /// The belt does not run round this shaft.
    Unwrapped(usize),
    /// The belt or an idler runs into this shaft's pulley.
    InTheWay(usize),
    Blocked(Barrier),
    Crossing,
    /// The route is possible, and no listed belt can be tensioned on it.
    NoTensioner,
    NearShaft(usize, usize),
    NearBarrier(usize, Barrier),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Assessment {
    /// 0 for a route that is possible.
    pub faults: f64,
    /// In radians, over all loaded pulleys.
    pub lacking_wrap: f64,
    blemishes: f64,
    pub culprit: Culprit,
    culprits_fault: f64,
}

impl Assessment {
    pub fn total(self) -> f64 {
        FAULT_WEIGHT * self.faults + WRAP_WEIGHT * self.lacking_wrap + self.blemishes
    }

    fn fault(&mut self, size: f64, culprit: Option<Culprit>) {
        self.faults += size;
        if let Some(culprit) = culprit.filter(|_| size > self.culprits_fault) {
            (self.culprit, self.culprits_fault) = (culprit, size);
        }
    }
}

struct Assessor<'a> {
    ground: &'a Ground<'a>,
    stops: &'a [Stop],
    circles: &'a [Circle],
    /// From a pitch circle to the outside of its wheel.
    beyond_mm: f64,
    welcome_mm: f64,
    result: Assessment,
}

impl Ground<'_> {
    pub(super) fn assessed(&self, way: Way) -> Route {
        let circles: Vec<Circle> = way.stops.iter().map(|&stop| self.circle(stop, way.is_inverted)).collect();
        let mut assessor = Assessor {
            ground: self,
            stops: &way.stops,
            circles: &circles,
            beyond_mm: beyond_pitch_mm(self.product),
            welcome_mm: WELCOME_ROOM * self.idler_radius(Side::Inside),
            result: Assessment {
                faults: 0.0,
                lacking_wrap: 0.0,
                blemishes: 0.0,
                culprit: Culprit::Crossing,
                culprits_fault: 0.0,
            },
        };
        assessor.idlers();
        match Path::sketch(&circles) {
            Some(path) => {
                assessor.wraps(&path);
                assessor.spans(&path);
            }
            None => assessor.result.fault(NO_TANGENTS, None),
        }
        Route { assessment: assessor.result, way }
    }
}

impl Assessor<'_> {
    fn is_given(&self, index: usize) -> bool {
        matches!(self.stops[index], Stop::Given(_))
    }

    /// `spare_mm` is what a gap has beyond the least that it needs.
    fn room(&mut self, spare_mm: f64, culprit: Option<Culprit>) {
        if spare_mm < 0.0 {
            self.result.fault(FAULT - 0.4 * spare_mm / (self.welcome_mm - spare_mm), culprit);
        }
        self.result.blemishes += CRAMPED * (1.0 - spare_mm / self.welcome_mm).clamp(0.0, 1.0);
    }

    fn barriers(&mut self, capsule: Capsule) {
        let (job, required_mm) = (self.ground.job, self.ground.job.required_clearance_mm());
        for (barrier, shape) in job.barriers() {
            if let Some(gap) = shape.area().gap(capsule, barrier.keep(), required_mm + self.welcome_mm) {
                self.room(gap.mm - required_mm, Some(Culprit::Blocked(barrier)));
            }
        }
    }

    fn idlers(&mut self) {
        let (circles, gap_mm) = (self.circles, WHEEL_GAP_MM + self.ground.product.profile.belt_height_mm);
        let mut has_idlers = false;
        for (index, idler) in circles.iter().enumerate() {
            if self.is_given(index) {
                continue;
            }
            has_idlers = true;
            self.barriers(Capsule::disc(idler.centre, idler.radius + self.beyond_mm));
            for (other, wheel) in circles.iter().enumerate() {
                if self.is_given(other) || other < index {
                    let between_mm = norm(wheel.centre - idler.centre)
                        - wheel.radius
                        - idler.radius
                        - 2.0 * self.beyond_mm;
                    self.room(between_mm - gap_mm, self.is_given(other).then_some(Culprit::InTheWay(other)));
                }
            }
        }
        // The slack span is the one that leaves the driver.
        let runs_forward =
            (self.ground.job.rotation == Rotation::Clockwise) == (circles[0].side == Side::Inside);
        if has_idlers && self.is_given(if runs_forward { 1 } else { circles.len() - 1 }) {
            self.result.blemishes += OFF_SLACK_SPAN;
        }
    }

    fn wraps(&mut self, path: &Path) {
        let mut turn = 0.0;
        for (index, (&wrap, circle)) in path.wraps.iter().zip(self.circles).enumerate() {
            turn += circle.side.sign() * wrap;
            let is_loaded =
                matches!(self.stops[index], Stop::Given(wheel) if self.ground.job.is_loaded(wheel));
            let least = if is_loaded { LEAST_WRAP_DEG } else { LEAST_IDLER_WRAP_DEG }.to_radians();
            if wrap < least {
                self.result.fault(
                    FAULT + 0.5 * (least - wrap),
                    self.is_given(index).then_some(Culprit::Unwrapped(index)),
                );
            }
            if is_loaded {
                self.result.lacking_wrap += (WANTED_WRAP_DEG.to_radians() - wrap.max(least)).max(0.0);
                let welcome = WELCOME_MESH * self.ground.product.pitch_mm() / circle.radius;
                self.result.blemishes += FEW_IN_MESH * (welcome - wrap.max(least)).max(0.0);
            }
        }
        if (turn - TAU).abs() > 1e-6 {
            self.result.fault(NOT_A_LOOP, Some(Culprit::Crossing));
        }
        self.result.blemishes += LENGTH * path.length.abs() / self.ground.size_mm;
        let off_mm =
            self.ground.belts_mm.iter().map(|belt_mm| (belt_mm - path.length).abs()).reduce(f64::min);
        self.result.blemishes +=
            OFF_LIST * (off_mm.unwrap_or(0.0) / (2.0 * self.ground.idler_radius(Side::Inside))).min(1.0);
    }

    fn spans(&mut self, path: &Path) {
        let (circles, count, profile) = (self.circles, self.circles.len(), &self.ground.product.profile);
        let half_mm = profile.tooth_side_mm().max(profile.back_side_mm());
        for (index, span) in path.spans.iter().enumerate() {
            self.barriers(Capsule { ends: [span.start, span.end], radius: half_mm });
            for other in (0..count).filter(|&other| other != index && other != (index + 1) % count) {
                let Circle { centre, radius, .. } = circles[other];
                let between_mm = norm(span.nearest(centre) - centre) - radius - self.beyond_mm - half_mm;
                self.room(between_mm - SPAN_GAP_MM, self.is_given(other).then_some(Culprit::InTheWay(other)));
            }
            // Neighbours cross only where the belt misses the wheel between them, which is counted there.
            for other in index + 2..count - usize::from(index == 0) {
                if span.crosses(&path.spans[other]) {
                    self.result.fault(CROSSING, Some(Culprit::Crossing));
                }
            }
        }
    }
}
