//! The random changes that are tried on a route.

use std::f64::consts::TAU;

use fastrand::Rng;

use super::{Ground, Stop, Way};
use crate::geometry::{Area, Point, Side, Vec2, norm, unit};

/// An idler is shifted by up to one of these parts of the machine's size.
const SHIFTS: [f64; 4] = [0.01, 0.03, 0.1, 0.25];

fn direction(random: &mut Rng) -> Vec2 {
    Vec2::from_angle(TAU * random.f64())
}

impl Way {
    /// The indices of the idlers that may be changed.
    pub fn idlers(&self) -> impl Iterator<Item = usize> {
        (0..self.stops.len()).filter(|&index| matches!(self.stops[index], Stop::Idler { .. }))
    }

    /// With a new idler after the stop `span`: beside that span, near one of its wheels, or near a barrier's corner.
    pub fn with_idler_in(&self, span: usize, ground: &Ground, random: &mut Rng) -> Self {
        let side = Side::Inside.flipped_if(random.bool());
        let ends = [span, (span + 1) % self.stops.len()]
            .map(|index| ground.circle(self.stops[index], self.is_inverted));
        let (radius, apart) = (ground.idler_radius(side), ends[1].centre - ends[0].centre);
        let mut round = |centre: Point, beyond_mm: f64| {
            centre + direction(random) * (beyond_mm + radius * (1.4 + 2.0 * random.f64()))
        };
        let near_ends = ends.map(|end| round(end.centre, end.radius));
        let at = match (random.u8(..6), &ground.job.obstacles[..]) {
            (end @ (0 | 1), _) => near_ends[usize::from(end)],
            (2 | 3, obstacles @ [_, ..]) => {
                let (corner, size_mm) = match obstacles[random.usize(..obstacles.len())].area() {
                    Area::Disc { centre, radius } => (centre, radius),
                    area => (area.with_corners(|corners| corners[random.usize(..corners.len())]), 0.0),
                };
                corner
                    + direction(random)
                        * (size_mm + ground.job.required_clearance_mm() + radius * (1.2 + 1.5 * random.f64()))
            }
            _ => {
                let aside_mm = (random.f64() - 0.5) * (norm(apart) + 6.0 * radius);
                ends[0].centre + apart * random.f64() + unit(apart).turn_90() * aside_mm
            }
        };
        let mut way = self.clone();
        way.stops.insert(span + 1, Stop::Idler { at: at.round(), side });
        way
    }

    /// With an idler shifted or placed anew, or with the wheels in another order.
    pub fn changed(&self, ground: &Ground, random: &mut Rng) -> Self {
        let (mut way, count) = (self.clone(), self.stops.len());
        let idler = random.choice(self.idlers().collect::<Vec<_>>());
        let [first, second] = [(); 2].map(|()| random.usize(1..count));
        match (random.u8(..20), idler) {
            (0..12, Some(idler)) => {
                if let Stop::Idler { at, .. } = &mut way.stops[idler] {
                    let shift_mm =
                        (ground.size_mm * SHIFTS[random.usize(..SHIFTS.len())] * random.f64()).max(1.0);
                    *at = (*at + direction(random) * shift_mm).round();
                }
            }
            (12..17, Some(idler)) => {
                way.stops.remove(idler);
                way = way.with_idler_in(random.usize(..count - 1), ground, random);
            }
            (kind, _) if kind % 3 == 0 => way.stops[first.min(second)..=first.max(second)].reverse(),
            _ => {
                let stop = way.stops.remove(first);
                way.stops.insert(second, stop);
            }
        }
        way
    }
}
