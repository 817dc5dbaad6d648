//! What a route must serve and avoid: the job's wheels at an assumed size, and its barriers.

use super::{Culprit, Route, Stop, Way};
use crate::catalog::Product;
use crate::design::{Barrier, Design, Footprint, Pulley, Role, Wheel};
use crate::geometry::{Capsule, Circle, Point, Side, bounds_of};
use crate::project::Waypoint;
use crate::solver::pitch_radius_mm;

/// The sizes by which a route is tried for larger pulleys than those assumed.
const GROWTHS: [f64; 6] = [1.1, 1.25, 1.5, 1.8, 2.2, 3.0];

#[derive(Clone)]
pub struct Ground<'a> {
    /// The shafts and the locked idlers, with the pulleys that are assumed.
    pub(super) job: &'a Design,
    pub(super) product: &'a Product,
    /// Each wheel of the job, on the side that it has while the driver is inside the belt.
    given: Vec<Circle>,
    /// The pitch radius of a new idler inside the belt, and on its back.
    idler_radii: [f64; 2],
    /// The diagonal of the box round the wheels.
    pub(super) size_mm: f64,
    /// The listed lengths; none where any length is made.
    pub(super) belts_mm: Vec<f64>,
}

impl Design {
    /// The wheel that a proposed idler gets. It is as large as the smallest loaded pulley, if the belt allows that.
    pub(in crate::search) fn proposed_idler(&self, product: &Product, side: Side) -> Wheel {
        let smallest = self
            .loaded()
            .filter_map(|wheel| self.pulleys[wheel].wheel.teeth())
            .min()
            .unwrap_or(product.min_teeth);
        if side == Side::Inside || product.profile.double_sided {
            Wheel::Toothed(smallest)
        } else {
            Wheel::roller(product, smallest)
        }
    }

    pub(in crate::search) fn size_proposed_idlers(&mut self, product: &Product) {
        for wheel in 0..self.pulleys.len() {
            if self.pulleys[wheel].placed {
                self.pulleys[wheel].wheel = self.proposed_idler(product, self.pulleys[wheel].side);
            }
        }
    }
}

/// How far a wheel with its flanges or its belt is taken to reach beyond its pitch circle.
pub(super) fn beyond_pitch_mm(product: &Product) -> f64 {
    product.flange_height_mm().max(product.profile.tooth_side_mm())
}

/// The first two things that leave no room for the pulleys of `job`, whatever the route.
pub fn lack_of_room(job: &Design, product: &Product) -> Option<Culprit> {
    let beyond_mm = beyond_pitch_mm(product);
    let disc = |wheel: usize| {
        Capsule::disc(
            job.pulleys[wheel].position(),
            pitch_radius_mm(&job.pulleys[wheel], product) + beyond_mm,
        )
    };
    (0..job.pulleys.len()).find_map(|wheel| {
        let ours = disc(wheel);
        let touches =
            |&other: &usize| ours.ends[0].distance(disc(other).ends[0]) < ours.radius + disc(other).radius;
        let is_hit = |barrier: Barrier, shape: &Footprint| {
            shape.area().gap(ours, barrier.keep(), job.required_clearance_mm()).is_some()
        };
        let shaft = (0..wheel).find(touches).map(|other| Culprit::NearShaft(other, wheel));
        shaft.or_else(|| {
            job.barriers()
                .find(|&(barrier, shape)| is_hit(barrier, shape))
                .map(|(barrier, _)| Culprit::NearBarrier(wheel, barrier))
        })
    })
}

impl<'a> Ground<'a> {
    pub fn new(job: &'a Design, product: &'a Product) -> Self {
        let circle = |(wheel, pulley): (usize, &Pulley)| Circle {
            centre: pulley.position(),
            radius: pitch_radius_mm(pulley, product),
            side: if pulley.role == Role::Idler {
                pulley.side
            } else {
                Side::Inside.flipped_if(job.must_turn_against_driver(wheel))
            },
        };
        let given: Vec<Circle> = job.pulleys.iter().enumerate().map(circle).collect();
        let idler_radius =
            |side| pitch_radius_mm(&Pulley::idler(job.proposed_idler(product, side), side), product);
        let size_mm = bounds_of(given.iter().map(|circle| circle.centre)).size().to_vec2().hypot().max(1.0);
        let listed = product.listed().iter().filter(|_| product.any_teeth().is_none());
        let belts_mm = listed.map(|entry| product.length_mm(entry.0)).collect();
        Self {
            job,
            product,
            given,
            belts_mm,
            idler_radii: [Side::Inside, Side::Outside].map(idler_radius),
            size_mm,
        }
    }

    pub(super) fn has_reversed_shaft(&self) -> bool {
        self.job.shafts().any(|wheel| self.given[wheel].side == Side::Outside)
    }

    /// The job's own order.
    pub(super) fn given_way(&self) -> Way {
        let mut stops: Vec<Stop> = (0..self.given.len()).map(Stop::Given).collect();
        stops.rotate_left(self.job.driver());
        Way { stops, is_inverted: false }
    }

    pub(super) fn idler_radius(&self, side: Side) -> f64 {
        self.idler_radii[usize::from(side == Side::Outside)]
    }

    pub(super) fn circle(&self, stop: Stop, is_inverted: bool) -> Circle {
        match stop {
            Stop::Idler { at, side } => Circle { centre: at, radius: self.idler_radius(side), side },
            Stop::Given(wheel) => {
                let is_shaft = self.job.pulleys[wheel].role != Role::Idler;
                Circle {
                    side: self.given[wheel].side.flipped_if(is_inverted && is_shaft),
                    ..self.given[wheel]
                }
            }
        }
    }

    /// The pitch diameter of the driver from which a route is no longer possible.
    pub fn too_large_driver_mm(&self, route: &Route) -> f64 {
        let is_too_much = |&growth: &f64| {
            let mut grown = self.clone();
            grown.given.iter_mut().for_each(|circle| circle.radius *= growth);
            grown.idler_radii = self.idler_radii.map(|radius| radius * growth);
            !grown.assessed(route.way.clone()).is_possible()
        };
        GROWTHS
            .into_iter()
            .find(is_too_much)
            .map_or(f64::INFINITY, |growth| growth * 2.0 * self.given[self.job.driver()].radius)
    }

    pub fn waypoints(&self, Route { way, .. }: &Route) -> Vec<Waypoint> {
        let waypoint = |&stop: &Stop| match stop {
            Stop::Given(wheel) => Waypoint::Present(wheel, self.circle(stop, way.is_inverted).side),
            Stop::Idler { at: Point { x, y }, side } => {
                let idler = Pulley::idler(self.job.proposed_idler(self.product, side), side).at(x, y);
                Waypoint::NewIdler(Box::new(Pulley { placed: true, ..idler }))
            }
        };
        way.stops.iter().map(waypoint).collect()
    }
}
