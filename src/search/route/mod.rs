//! Finds ways for a belt round shafts that stay where they are, past the obstacles, with up to three idlers.
//!
//! It is a beam search on geometry alone, with pulleys of one assumed size. Routes with no idler come first. Each further
//! stage adds an idler to the best routes of the stage before, and improves them by small random changes. The random
//! numbers are seeded, so a job always gets the same routes. The solver judges the drives that are made of them.

mod assess;
mod changes;
#[cfg(any(test, feature = "bench"))]
pub mod generated;
mod ground;

use std::sync::atomic::{AtomicBool, Ordering};

use assess::Assessment;
pub use assess::Culprit;
pub use ground::{Ground, lack_of_room};

use crate::geometry::{Point, Side};

pub const MOST_IDLERS: usize = 3;

/// One wheel on a route.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Stop {
    /// A shaft or a locked idler, by its index in the job.
    Given(usize),
    Idler {
        at: Point,
        side: Side,
    },
}

/// Clockwise, from the driver.
#[derive(Clone, Debug)]
struct Way {
    stops: Vec<Stop>,
    /// The driver runs on the belt's back, and so does every shaft that turns as it does.
    is_inverted: bool,
}

#[derive(Clone, Debug)]
pub struct Route {
    way: Way,
    assessment: Assessment,
}

/// How widely one stage searches.
#[derive(Clone, Copy)]
pub struct Breadth {
    /// So many routes are passed on to the next stage.
    kept: usize,
    /// So many changes are tried on each new route.
    changes: usize,
}

impl Breadth {
    pub const QUICK: Self = Self { kept: 12, changes: 120 };
    pub const THOROUGH: Self = Self { kept: 48, changes: 260 };
}

/// So many places are tried for a new idler in each span.
const PLACES_IN_A_SPAN: usize = 20;
/// For each route that is kept, so many are improved.
const IMPROVED_FOR_EACH_KEPT: usize = 3;
/// A route that is offered gets so many more changes, to gain room.
const POLISHING_CHANGES: usize = 400;

pub struct Router<'a> {
    ground: &'a Ground<'a>,
    breadth: Breadth,
    random: fastrand::Rng,
    cancel: &'a AtomicBool,
    /// The last stage's, the best first.
    routes: Vec<Route>,
}

impl Route {
    /// It is a belt, and clear of everything.
    pub fn is_possible(&self) -> bool {
        self.assessment.faults == 0.0
    }

    /// It is possible, and every loaded pulley has its wrap.
    pub fn is_sound(&self) -> bool {
        self.is_possible() && self.assessment.lacking_wrap == 0.0
    }

    /// The worst of its faults.
    pub fn culprit(&self) -> Culprit {
        self.assessment.culprit
    }

    /// Less is better.
    pub fn penalty(&self) -> f64 {
        self.assessment.total()
    }

    /// Whether two pass their wheels in the same order and on the same sides.
    fn is_like(&self, other: &Self) -> bool {
        let is_alike = |pair: (&Stop, &Stop)| match pair {
            (Stop::Idler { side: ours, .. }, Stop::Idler { side: theirs, .. }) => ours == theirs,
            (ours, theirs) => ours == theirs,
        };
        self.way.is_inverted == other.way.is_inverted
            && self.way.stops.iter().zip(&other.way.stops).all(is_alike)
    }
}

/// The best `count` that differ from each other, sound ones first.
fn best_of(mut routes: Vec<Route>, count: usize) -> Vec<Route> {
    routes.sort_by(|a, b| b.is_sound().cmp(&a.is_sound()).then(a.penalty().total_cmp(&b.penalty())));
    let mut best: Vec<Route> = Vec::new();
    for route in routes {
        if best.len() < count && !best.iter().any(|kept| kept.is_like(&route)) {
            best.push(route);
        }
    }
    best
}

impl<'a> Router<'a> {
    pub fn new(ground: &'a Ground<'a>, breadth: Breadth, cancel: &'a AtomicBool) -> Self {
        Self { ground, breadth, random: fastrand::Rng::with_seed(1), cancel, routes: Vec::new() }
    }

    /// The best `count` routes with no idler, and at each further call with one idler more. Some may be impossible.
    pub fn next_stage(&mut self, count: usize) -> Vec<Route> {
        let starts = if self.routes.is_empty() { self.first_orders() } else { self.with_another_idler() };
        let improved = starts.into_iter().map(|route| self.improved(route, self.breadth.changes)).collect();
        self.routes = best_of(improved, self.breadth.kept);
        let offered: Vec<Route> = self.routes.iter().take(count).cloned().collect();
        best_of(offered.into_iter().map(|route| self.improved(route, POLISHING_CHANGES)).collect(), count)
    }

    /// The job's own order, and random ones.
    fn first_orders(&mut self) -> Vec<Route> {
        let (mut way, mut routes) = (self.ground.given_way(), Vec::new());
        for _ in 0..IMPROVED_FOR_EACH_KEPT * self.breadth.kept {
            routes.push(self.ground.assessed(way.clone()));
            if self.ground.has_reversed_shaft() {
                routes.push(self.ground.assessed(Way { is_inverted: true, ..way.clone() }));
            }
            self.random.shuffle(&mut way.stops[1..]);
        }
        best_of(routes, usize::MAX)
    }

    /// Each route with the best idler that is found for each of its spans.
    fn with_another_idler(&mut self) -> Vec<Route> {
        let (ground, mut routes) = (self.ground, Vec::new());
        for Route { way, .. } in &self.routes {
            for span in 0..way.stops.len() {
                let tries = (0..PLACES_IN_A_SPAN)
                    .map(|_| ground.assessed(way.with_idler_in(span, ground, &mut self.random)));
                routes.extend(tries.min_by(|a, b| a.penalty().total_cmp(&b.penalty())));
            }
        }
        best_of(routes, IMPROVED_FOR_EACH_KEPT * self.breadth.kept)
    }

    /// Keeps each change that makes the route better. One that is sound stays so.
    fn improved(&mut self, mut route: Route, changes: usize) -> Route {
        // With no idler there are only orders to try.
        let count = route.way.stops.len();
        let changes = if route.way.idlers().next().is_some() { changes } else { changes.min(count * count) };
        for _ in (0..changes).take_while(|_| !self.cancel.load(Ordering::Relaxed)) {
            let changed = self.ground.assessed(route.way.changed(self.ground, &mut self.random));
            if (!changed.is_sound(), changed.penalty()) < (!route.is_sound(), route.penalty()) {
                route = changed;
            }
        }
        route
    }
}
