//! Moving one circle until the path has a given length.

use std::f64::consts::PI;

use super::{Circle, Path, Point, Vec2, norm, rotate, unit};

/// The shortest and longest step of a scan, as parts of the path's length.
const STEP_LIMITS: (f64, f64) = (2e-4, 2e-2);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Guide {
    /// Along this unit vector.
    Slide(Vec2),
    /// About this point; positive travel is counter-clockwise.
    Pivot(Point),
}

impl Guide {
    /// Where a point that it guides from `origin` is `distance` from `centre`. Of two such places it is the one
    /// that is reached without passing nearest to `centre`, or furthest from it.
    pub fn place_at(self, origin: Point, centre: Point, distance: f64) -> Option<Point> {
        let (foot, way) = match self {
            Self::Slide(way) => (origin + way * way.dot(centre - origin), way),
            Self::Pivot(pivot) => {
                let (apart, arm) = (norm(pivot - centre), norm(origin - pivot));
                let along = (distance * distance - arm * arm + apart * apart) / (2.0 * apart);
                let towards = unit(pivot - centre);
                (centre + towards * along, towards.turn_90())
            }
        };
        let aside = (distance * distance - (foot - centre).hypot2()).sqrt();
        aside.is_finite().then(|| foot + way * aside.copysign(way.dot(origin - foot)))
    }
}

/// One circle's freedom to move. Travel is in mm along its line or arc, from `origin`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Track {
    pub circle: usize,
    pub origin: Point,
    pub guide: Guide,
}

impl Track {
    /// Sliding along the bisector of the circle's wrap.
    pub fn along_bisector(circles: &[Circle], circle: usize) -> Self {
        let origin = circles[circle].centre;
        let direction = match Path::sketch(circles) {
            Some(path) => path.bisector(circles, circle),
            None => unit(circles.iter().map(|other| origin - other.centre).fold(Vec2::ZERO, |a, b| a + b)),
        };
        Self { circle, origin, guide: Guide::Slide(direction) }
    }

    pub fn position(&self, travel: f64) -> Point {
        match self.guide {
            Guide::Slide(direction) => self.origin + direction * travel,
            Guide::Pivot(pivot) => {
                let arm = self.origin - pivot;
                if travel == 0.0 { self.origin } else { pivot + rotate(arm, travel / norm(arm).max(1e-9)) }
            }
        }
    }

    /// The unit vector along which the circle moves as its travel grows.
    pub fn direction(&self, travel: f64) -> Vec2 {
        match self.guide {
            Guide::Slide(direction) => direction,
            Guide::Pivot(pivot) => unit(self.position(travel) - pivot).turn_90(),
        }
    }

    fn reach(&self, circles: &[Circle], length: f64) -> f64 {
        match self.guide {
            Guide::Slide(_) => {
                let farthest =
                    circles.iter().map(|other| norm(other.centre - self.origin)).fold(0.0, f64::max);
                farthest + length / 2.0
            }
            Guide::Pivot(pivot) => PI * norm(self.origin - pivot),
        }
    }

    /// The least travel, either way, at which the circles make a belt of `length`.
    pub fn fit(&self, circles: &[Circle], length: f64) -> Option<f64> {
        let mut probe = Probe::new(self, circles, length);
        let start = probe.excess(0.0);
        if start.is_some_and(|excess| excess.abs() < probe.tolerance()) && probe.is_belt() {
            return Some(0.0);
        }
        let reach = self.reach(circles, length);
        // Both directions advance together, so that the scan can stop at the nearest solution.
        let mut fronts = [(1.0, 0.0, start), (-1.0, 0.0, start)];
        let mut best: Option<f64> = None;
        loop {
            let (sign, gone, last) = &mut fronts[usize::from(fronts[1].1 < fronts[0].1)];
            if *gone >= best.map_or(reach, f64::abs) {
                return best;
            }
            let next = (*gone + probe.step(*last, *gone)).min(reach);
            let here = probe.excess(*sign * next);
            if let Some(root) = probe.root((*sign * *gone, *last), (*sign * next, here)) {
                best = Some(best.filter(|best| best.abs() <= root.abs()).unwrap_or(root));
            }
            (*gone, *last) = (next, here);
        }
    }

    /// The travel at which the path has `length`, reached from travel `from` without the belt ever
    /// ceasing to be one. The error is the path length at which that ends.
    pub fn follow(&self, circles: &[Circle], from: f64, length: f64) -> Result<f64, f64> {
        let mut probe = Probe::new(self, circles, length);
        let Some(mut last) = probe.excess(from) else { return Err(length) };
        if last.abs() < probe.tolerance() {
            return Ok(from);
        }
        let nudged = probe.excess(from + 1e-4).unwrap_or(last);
        let sign = if (nudged - last) * last < 0.0 { 1.0 } else { -1.0 };
        let mut travel = from;
        while (travel - from).abs() < self.reach(circles, length) {
            let next = travel + sign * probe.step(Some(last), 0.0);
            let here = probe.excess(next);
            let is_belt = here.is_some() && probe.is_belt();
            if let Some(root) = probe.root((travel, Some(last)), (next, here)) {
                return Ok(root);
            }
            match here {
                Some(here) if is_belt && here.abs() < last.abs() => (travel, last) = (next, here),
                _ => break,
            }
        }
        Err(length + last)
    }
}

/// Tries positions without allocating for each.
struct Probe<'a> {
    take_up: &'a Track,
    circles: Vec<Circle>,
    path: Path,
    length: f64,
}

impl<'a> Probe<'a> {
    fn new(take_up: &'a Track, circles: &[Circle], length: f64) -> Self {
        Self { take_up, circles: circles.to_vec(), path: Path::default(), length }
    }

    fn tolerance(&self) -> f64 {
        1e-9_f64.max(self.length * 1e-13)
    }

    /// By how much the path at this travel is too long.
    fn excess(&mut self, travel: f64) -> Option<f64> {
        self.circles[self.take_up.circle].centre = self.take_up.position(travel);
        self.path.redraw(&self.circles).then_some(self.path.length - self.length)
    }

    /// Whether the position last tried makes a belt.
    fn is_belt(&self) -> bool {
        self.path.fault(&self.circles).is_none()
    }

    /// The path changes by at most twice the travel, so half the excess cannot skip a solution.
    fn step(&self, excess: Option<f64>, gone: f64) -> f64 {
        let (least, most) = (STEP_LIMITS.0 * self.length, STEP_LIMITS.1 * self.length);
        let safe = excess.map_or(0.0, |excess| excess.abs() / 2.0);
        // Far beyond the belt's own size nothing is near, and long steps keep the scan short.
        let most = if safe > self.length { safe - self.length / 2.0 } else { most };
        safe.min(most).max(least).max(gone * 1e-3)
    }

    /// The travel between two tries at which the excess is zero and the path a belt.
    fn root(&mut self, a: (f64, Option<f64>), b: (f64, Option<f64>)) -> Option<f64> {
        let (mut a, mut b) = ((a.0, a.1?), (b.0, b.1?));
        if a.1 * b.1 > 0.0 || a.1 == b.1 {
            return None;
        }
        // False position, Illinois variant.
        for _ in 0..60 {
            let travel = (a.0 * b.1 - b.0 * a.1) / (b.1 - a.1);
            let excess = self.excess(travel)?;
            if excess.abs() < self.tolerance() {
                return self.is_belt().then_some(travel);
            }
            a = if excess * b.1 < 0.0 { b } else { (a.0, a.1 / 2.0) };
            b = (travel, excess);
        }
        None
    }
}
