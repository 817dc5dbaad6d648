//! Which of a design's wheels can move, and where to.

use super::{Design, Role, TakeUp, TensionChoice};
use crate::catalog::Catalog;
use crate::geometry::{Guide, Point, Vec2, unit};

/// A shaft that is no further than this from a point or a line stands there.
const SAME_PLACE_MM: f64 = 0.01;

impl Design {
    /// The wheel that takes up the belt, counted from 0.
    pub(crate) fn moving_wheel(&self) -> Option<usize> {
        match self.take_up {
            Some(TakeUp::Slide { pulley, .. } | TakeUp::Pivot { pulley, .. }) => pulley.checked_sub(1),
            Some(TakeUp::Fixed) => None,
            None => {
                let idler =
                    self.pulleys.iter().position(|pulley| pulley.role == Role::Idler && !pulley.locked);
                idler.or(self.pulleys.iter().rposition(|pulley| !pulley.locked))
            }
        }
    }

    /// Whether nothing can tension the belt: no wheel moves, and it has no ends to pull.
    pub(crate) fn has_fixed_centres(&self) -> bool {
        let has_ends = || self.product(Catalog::built_in()).is_ok_and(|product| product.open_ended);
        self.moving_wheel().is_none() && !self.has_moving_motor() && !has_ends()
    }

    pub(crate) fn can_take_spring(&self) -> bool {
        self.moving_wheel().is_some() && !self.has_moving_motor()
    }

    /// `wanted`, or the nearest choice that this design's take-up allows.
    pub(crate) fn possible_tension(&self, wanted: TensionChoice) -> TensionChoice {
        match wanted {
            TensionChoice::Spring(_) if self.can_take_spring() => wanted,
            TensionChoice::Spring(_) | TensionChoice::Fit if self.has_fixed_centres() => TensionChoice::Fit,
            TensionChoice::Spring(_) | TensionChoice::Fit => TensionChoice::Taut,
            _ => wanted,
        }
    }

    /// The shaft that moves to take up the belt, where one does.
    pub(crate) fn moving_shaft(&self) -> Option<usize> {
        self.moving_wheel().filter(|&wheel| self.axis().is_none() && self.is_loaded(wheel))
    }

    /// The take-up of a rotary drive, where a recommendation proposed it.
    pub(crate) fn proposed_tensioner(&self) -> Option<usize> {
        let may_go = self.axis().is_none() && self.pulleys.len() > 2;
        self.moving_wheel()
            .filter(|&wheel| may_go && self.pulleys.get(wheel).is_some_and(|pulley| pulley.placed))
    }

    /// The wheel that gives way when the centres change: the take-up, or else the last that is not locked.
    pub(crate) fn free_wheel(&self) -> usize {
        self.moving_wheel().or_else(|| self.pulleys.iter().rposition(|pulley| !pulley.locked)).unwrap_or(1)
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

    /// The wheel that may be entered anywhere on its slide or arc, or on a pair's line of centres. A slot is measured from
    /// the place entered, and so ties its wheel to that.
    pub(crate) fn wheel_with_a_way(&self) -> Option<usize> {
        let has_a_way = self.is_pair() || self.typed_guide().is_some();
        (has_a_way && self.slot_mm.is_none()).then(|| self.free_wheel())
    }

    /// Whether a wheel could be entered at `point` with no change to the machine.
    pub(crate) fn can_stand_at(&self, wheel: usize, point: Point) -> bool {
        if self.wheel_with_a_way() == Some(wheel) {
            self.is_on_its_way(wheel, point)
        } else {
            point.distance(self.pulleys[wheel].position()) <= SAME_PLACE_MM
        }
    }

    /// Whether `point` lies on the slide, arc or line of centres of a wheel that moves, whatever its slot.
    pub(crate) fn is_on_its_way(&self, wheel: usize, point: Point) -> bool {
        let entered = self.pulleys[wheel].position();
        let off_mm = match self.typed_guide() {
            Some(Guide::Slide(way)) => way.cross(point - entered).abs(),
            Some(Guide::Pivot(pivot)) => (pivot.distance(point) - pivot.distance(entered)).abs(),
            None => return self.is_on_line_of_centres(wheel, point),
        };
        off_mm <= SAME_PLACE_MM
    }

    /// Whether `point` lies on the ray from the other shaft through `wheel`.
    pub(crate) fn is_on_line_of_centres(&self, wheel: usize, point: Point) -> bool {
        let other =
            if self.is_pair() { Some(1 - wheel) } else { self.shafts().find(|&other| other != wheel) };
        other.is_some_and(|other| {
            let [entered, from] = [wheel, other].map(|wheel| self.pulleys[wheel].position());
            point.distance(from + unit(entered - from) * point.distance(from)) <= SAME_PLACE_MM
        })
    }
}
