//! The force that holds a take-up against the belt.

use crate::design::Design;
use crate::geometry::Vec2;
use crate::solver::drive::Drive;
use crate::solver::layout::{Layout, track};
use crate::solver::loads::cases::Case;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// A take-up that lengthens the path by less than this part of its travel only runs along the belt.
const LEAST_PATH_PER_TRAVEL: f64 = 1e-3;

/// How a take-up meets the belt, where it stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Push {
    pub wheel: usize,
    /// The unit vector along its travel that tightens the belt.
    pub direction: Vec2,
    /// That is the way in which its travel counts as positive.
    pub is_forward: bool,
    /// The parts of the arriving and of the leaving span's pull that act against that direction.
    pub(super) leverages: [f64; 2],
}

impl Push {
    /// Of the design's moving wheel, even where an open belt is cut to its path.
    pub fn of(design: &Design, layout: &Layout) -> Option<Self> {
        let track =
            layout.take_up.or_else(|| track(design, &layout.circles).filter(|_| design.can_take_spring()))?;
        let (arriving, leaving) = layout.path()?.spans_at(track.circle);
        let forward = track.direction(layout.travel_mm());
        let is_forward = forward.dot(arriving.direction - leaving.direction) >= 0.0;
        let direction = if is_forward { forward } else { -forward };
        let leverages = [direction.dot(arriving.direction), -direction.dot(leaving.direction)];
        Some(Self { wheel: track.circle, direction, is_forward, leverages })
    }

    /// |dL/ds|, by which the path grows for each millimetre of travel.
    pub fn path_per_travel(self) -> f64 {
        (self.leverages[0] + self.leverages[1]).max(LEAST_PATH_PER_TRAVEL)
    }

    pub fn can_tension(self) -> bool {
        self.path_per_travel() > LEAST_PATH_PER_TRAVEL
    }

    /// The mean of the take-up's two spans over the slackest span, weighted as they act on the take-up.
    pub(super) fn held_step_n(self, case: &Case, index: usize, work: &mut Working) -> f64 {
        let ([a, b], [before_n, after_n]) = (self.leverages, case.steps_at(self.wheel));
        let step_n = work.formula(
            Topic::CaseNeeds(index),
            (a * before_n + b * after_n) / self.path_per_travel(),
            "({a} · {ΔF_1} + {b} · {ΔF_2}) / {(dL/ds)}",
            &[a, before_n, b, after_n, self.path_per_travel()],
        );
        work.cite(
            "ΔF are the forces in the take-up's two spans, minus the force in the slackest span. a and b \
             are their components along the travel.",
        );
        step_n
    }
}

/// The force along its travel that holds a take-up, at the temperature of tensioning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TakeUpForce {
    pub push: Push,
    pub new_n: f64,
    pub used_n: f64,
}

impl TakeUpForce {
    pub fn of(design: &Design, drive: &Drive) -> Option<Self> {
        Self::explained(design, drive, &mut Working::skipped())
    }

    pub(in crate::solver) fn explained(design: &Design, drive: &Drive, work: &mut Working) -> Option<Self> {
        // An open belt is tensioned at its clamps, unless the design says how a wheel moves.
        let has_take_up = drive.layout.take_up.is_some()
            || design.slot_mm.is_some()
            || design.typed_guide().is_some()
            || drive.tensioning.spring.is_some();
        let push = Push::of(design, &drive.layout).filter(|push| has_take_up && push.can_tension())?;
        let (tension, ratio) = (drive.tensioning.tension()?, push.path_per_travel());
        let mut force_n = |topic, template, tension_n: f64| {
            let force_n = work.formula(topic, tension_n * ratio, template, &[tension_n, ratio]);
            work.cite(
                "dL/ds is the change of path length for each mm of take-up travel. Friction and weight \
                are not included.",
            );
            force_n
        };
        Some(Self {
            push,
            new_n: force_n(Topic::TakeUpForceNew, "{F_Tnew} · {(dL/ds)}", tension.new_n),
            used_n: force_n(Topic::TakeUpForceUsed, "{F_T} · {(dL/ds)}", tension.used_n),
        })
    }
}
