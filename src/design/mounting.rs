//! Where a design's shafts stand and how one may move, held against another design of the same machine.

use super::{Design, Role, TakeUp};
use crate::geometry::{Guide, Point, Vec2, unit};

/// A shaft that is no further than this from a place or a line stands there.
const SAME_PLACE_MM: f64 = 0.01;

/// Why a drive could not go on another design's shafts as it is. The wheels are the drive's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OtherMounting {
    Place {
        wheel: usize,
    },
    /// This shaft takes up the belt, and the other design's does not.
    Moves {
        wheel: usize,
    },
    /// Its line, pivot or slot is not the other design's.
    Guide {
        wheel: usize,
    },
}

impl TakeUp {
    fn for_wheel(self, wheel: usize) -> Self {
        match self {
            Self::Slide { angle_deg, .. } => Self::Slide { pulley: wheel + 1, angle_deg },
            Self::Pivot { x_mm, y_mm, .. } => Self::Pivot { pulley: wheel + 1, x_mm, y_mm },
            Self::Fixed => Self::Fixed,
        }
    }
}

impl Design {
    /// The wheels that belong to the machine, round the belt from the driver. Idlers belong to the drive.
    pub(crate) fn shafts(&self) -> impl Iterator<Item = usize> {
        (self.driver()..self.pulleys.len())
            .chain(0..self.driver())
            .filter(|&wheel| self.pulleys[wheel].role != Role::Idler)
    }

    /// The shaft that moves to take up the belt, where one does.
    pub(crate) fn moving_shaft(&self) -> Option<usize> {
        self.moving_wheel().filter(|&wheel| self.axis().is_none() && self.is_loaded(wheel))
    }

    /// The wheel that gives way when the centres change: the take-up, or else the last that is not locked.
    pub(crate) fn free_wheel(&self) -> Option<usize> {
        self.moving_wheel().or_else(|| self.pulleys.iter().rposition(|pulley| !pulley.locked))
    }

    /// The take-up's line or pivot, unless that is left to the solver.
    pub(crate) fn typed_guide(&self) -> Option<Guide> {
        match self.take_up? {
            TakeUp::Slide { angle_deg, .. } => {
                // Quarter turns are made exact, so that a wheel on a square slide keeps its other coordinate.
                let along = Vec2::from_angle(angle_deg.to_radians());
                Some(Guide::Slide(if angle_deg % 90.0 == 0.0 { along.round() } else { along }))
            }
            TakeUp::Pivot { x_mm, y_mm, .. } => Some(Guide::Pivot(Point::new(x_mm, y_mm))),
            TakeUp::Fixed => None,
        }
    }

    /// The take-up of a pair, where neither a typed place nor a slot ties it to the machine.
    pub(crate) fn wheel_that_follows_belt(&self) -> Option<usize> {
        let is_free = self.pulleys.len() == 2 && self.slot_mm.is_none();
        self.moving_wheel().filter(|&wheel| is_free && self.pulleys[wheel].floating)
    }

    /// Where `moved` is `centre_mm` from `fixed`: on its slide or arc, or else on the line between them.
    pub(crate) fn place_for_centres(&self, moved: usize, fixed: usize, centre_mm: f64) -> Option<Point> {
        let [entered, from] = [moved, fixed].map(|wheel| self.pulleys[wheel].position());
        match self.typed_guide().filter(|_| self.moving_wheel() == Some(moved)) {
            Some(guide) => guide.place_at(entered, from, centre_mm),
            None => Some(from + unit(entered - from) * centre_mm),
        }
    }

    /// The first shaft whose typed place in `before` is no longer the one entered, with that place.
    pub(crate) fn shaft_moved_since(&self, before: &Self) -> Option<(usize, Point)> {
        let is_alike = self.shafts().count() == before.shafts().count();
        self.shafts().zip(before.shafts()).filter(|_| is_alike).find_map(|(wheel, theirs)| {
            let was = &before.pulleys[theirs];
            let has_moved = was.position().distance(self.pulleys[wheel].position()) > SAME_PLACE_MM;
            (has_moved && !was.floating).then_some((wheel, was.position()))
        })
    }

    /// `machine` must have as many shafts.
    pub(crate) fn other_mounting(&self, machine: &Self) -> Option<OtherMounting> {
        self.shafts().zip(machine.shafts()).find_map(|(wheel, theirs)| {
            let moves = self.moving_shaft() == Some(wheel);
            let may_move = machine.moving_shaft() == Some(theirs);
            let has_their_guide = moves
                && self.slot_mm == machine.slot_mm
                && self.take_up == machine.take_up.map(|take_up| take_up.for_wheel(wheel));
            if moves && !may_move {
                Some(OtherMounting::Moves { wheel })
            } else if may_move && !has_their_guide && (moves || machine.slot_mm.is_some()) {
                Some(OtherMounting::Guide { wheel })
            } else {
                let is_in_place = machine.allows_place(theirs, self.pulleys[wheel].position());
                (!is_in_place).then_some(OtherMounting::Place { wheel })
            }
        })
    }

    /// With no slot, a shaft that takes up may stand anywhere on its slide or arc, or on a pair's line of centres.
    fn allows_place(&self, wheel: usize, place: Point) -> bool {
        let entered = self.pulleys[wheel].position();
        let has_a_way = self.is_pair() || self.typed_guide().is_some();
        if !has_a_way || self.slot_mm.is_some() || self.free_wheel() != Some(wheel) {
            return place.distance(entered) <= SAME_PLACE_MM;
        }
        let off_mm = match self.typed_guide() {
            Some(Guide::Slide(way)) => way.cross(place - entered).abs(),
            Some(Guide::Pivot(pivot)) => (pivot.distance(place) - pivot.distance(entered)).abs(),
            None => {
                let other = self.pulleys[1 - wheel].position();
                place.distance(other + unit(entered - other) * place.distance(other))
            }
        };
        off_mm <= SAME_PLACE_MM
    }

    /// Puts the shafts where `machine` has them, and lets one move only as it may there.
    pub(crate) fn take_mounting_of(&mut self, machine: &Self) {
        let had_moving_shaft = self.moving_shaft().is_some();
        let shafts: Vec<(usize, usize)> = self.shafts().zip(machine.shafts()).collect();
        for &(wheel, theirs) in &shafts {
            let (ours, theirs) = (&mut self.pulleys[wheel], &machine.pulleys[theirs]);
            ours.move_to(theirs.position());
            (ours.locked, ours.floating) = (theirs.locked, theirs.floating);
        }
        match shafts.iter().find(|shaft| machine.moving_shaft() == Some(shaft.1)) {
            Some(&(wheel, _)) if had_moving_shaft || machine.slot_mm.is_some() => {
                self.take_up = machine.take_up.map(|take_up| take_up.for_wheel(wheel));
                self.slot_mm = machine.slot_mm;
            }
            None if had_moving_shaft => {
                // An idler takes over, if there is one.
                (self.take_up, self.slot_mm) = (None, None);
                self.take_up = self.moving_shaft().map(|_| TakeUp::Fixed);
            }
            _ => {}
        }
    }
}
