//! The load cases that one set of hardware meets, and the force in every span in each.

use crate::geometry::{Path, Vec2};
use crate::solver::axis::stroke::Phase;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseKind {
    Rotary {
        event: Event,
        reversed: bool,
    },
    /// The belt pulls the carriage one way, with the carriage at one end of its travel.
    Axis {
        cause: Cause,
        pull: Way,
        end: Way,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The duty is 0, and the further duties follow.
    Running(usize),
    Starting(Sharing),
    Braking(Sharing),
}

/// How the wheels share the force of a start or a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    /// As they share the power in running.
    ByPower,
    /// Each by its J / r².
    ByInertia,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Move(Phase),
    StartingTorque,
    BrakingTorque,
    /// The load's weight alone.
    Standing,
}

/// Along an axis. On a level one, up is +x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Up,
    Down,
}

/// How hard a span pulls, beside the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strand {
    Tight,
    Between,
    Slack,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub kind: CaseKind,
    /// F, the force that the belt transmits.
    pub force_n: f64,
    /// The forces over the slackest span's, just before and just after each wheel in the list's order.
    /// Empty where no belt fits.
    steps_n: Vec<[f64; 2]>,
    /// The mean of the steps that stays equal to the tension. It is weighted by length, since the belt's length cannot
    /// change. With a spring it is the mean that the take-up feels.
    pub mean_step_n: f64,
    /// m·v², the part of the tension that only holds the running belt on its pulleys.
    pub centrifugal_n: f64,
    /// The force in the slackest span if a belt could push: the highest tension less `mean_step_n`. Forces follow from it.
    pub reserve_n: f64,
    /// The same at the lowest tension, by which slack is judged.
    pub least_reserve_n: f64,
}

impl CaseKind {
    pub fn is_steady(self) -> bool {
        matches!(self, Self::Rotary { event: Event::Running(_), .. })
    }

    /// Whether the force comes from a starting or braking torque.
    pub fn is_peak(self) -> bool {
        matches!(
            self,
            Self::Rotary { event: Event::Starting(_) | Event::Braking(_), .. }
                | Self::Axis { cause: Cause::StartingTorque | Cause::BrakingTorque, .. }
        )
    }

    pub fn is_stop(self) -> bool {
        matches!(
            self,
            Self::Rotary { event: Event::Braking(_), .. } | Self::Axis { cause: Cause::BrakingTorque, .. }
        )
    }
}

impl Case {
    pub(in crate::solver) fn new(
        kind: CaseKind,
        force_n: f64,
        steps_n: Vec<[f64; 2]>,
        mean_step_n: f64,
    ) -> Self {
        Self { kind, force_n, steps_n, mean_step_n, centrifugal_n: 0.0, reserve_n: 0.0, least_reserve_n: 0.0 }
    }

    /// `rise` is the part of the force by which the pull grows over a wheel, in the list's order.
    pub(in crate::solver) fn round_a_loop(
        kind: CaseKind,
        force_n: f64,
        path: Option<&Path>,
        rise: impl Fn(usize) -> f64,
    ) -> Self {
        let Some(path) = path else { return Self::new(kind, force_n, Vec::new(), 0.0) };
        let mut level = 0.0;
        let mut steps_n: Vec<[f64; 2]> = (0..path.spans.len())
            .map(|wheel| {
                level += rise(wheel);
                [level - rise(wheel), level]
            })
            .collect();
        let least = steps_n.iter().map(|step| step[1]).fold(f64::MAX, f64::min);
        // Shares do not add exactly in binary, and the slackest span must have no step at all.
        let step_n = |level: f64| if level - least < 1e-12 { 0.0 } else { (level - least) * force_n };
        steps_n.iter_mut().for_each(|step| *step = step.map(step_n));
        let weighted: f64 = path.spans.iter().zip(&steps_n).map(|(span, step)| span.length * step[1]).sum();
        let mean_step_n = weighted / path.spans.iter().map(|span| span.length).sum::<f64>();
        Self::new(kind, force_n, steps_n, mean_step_n)
    }

    pub(in crate::solver) fn set_tension(&mut self, lowest_n: f64, highest_n: f64) {
        (self.least_reserve_n, self.reserve_n) = (lowest_n - self.mean_step_n, highest_n - self.mean_step_n);
    }

    /// The forces over the slackest span's, just before and just after a wheel.
    pub(in crate::solver) fn steps_at(&self, wheel: usize) -> [f64; 2] {
        self.steps_n[wheel]
    }

    /// With less tension than this, a span goes slack.
    pub fn needed_n(&self) -> f64 {
        self.mean_step_n + self.centrifugal_n
    }

    pub fn has_forces(&self) -> bool {
        !self.steps_n.is_empty()
    }

    /// The belt's pull just before and just after a wheel. A span that goes slack carries nothing.
    pub fn pulls_n(&self, wheel: usize) -> [f64; 2] {
        self.steps_n[wheel].map(|step| step + self.reserve_n.max(0.0))
    }

    /// At the span's start and at its end, which differ only where a carriage divides it.
    pub fn span_ends_n(&self, span: usize) -> [f64; 2] {
        [self.pulls_n(span)[1], self.pulls_n((span + 1) % self.steps_n.len())[0]]
    }

    pub fn span_pull_n(&self, span: usize) -> f64 {
        let [start, end] = self.span_ends_n(span);
        start.max(end)
    }

    /// The span's force over the slackest one's.
    pub fn step_n(&self, span: usize) -> f64 {
        self.steps_n[span][1]
    }

    pub(in crate::solver) fn greatest_step_n(&self) -> f64 {
        self.steps_n.iter().flatten().fold(0.0, |most, &step| step.max(most))
    }

    /// The force that a wheel passes to or from the belt.
    pub(in crate::solver) fn wheel_force_n(&self, wheel: usize) -> f64 {
        (self.steps_n[wheel][1] - self.steps_n[wheel][0]).abs()
    }

    /// Of the span's start.
    pub fn strand(&self, span: usize) -> Strand {
        match self.step_n(span) {
            0.0 => Strand::Slack,
            step if step > self.greatest_step_n() * (1.0 - 1e-9) => Strand::Tight,
            _ => Strand::Between,
        }
    }

    pub fn slack_span(&self) -> Option<usize> {
        (0..self.steps_n.len()).find(|&span| self.strand(span) == Strand::Slack)
    }

    pub fn goes_slack(&self) -> bool {
        self.least_reserve_n - self.centrifugal_n < -1e-9 * self.needed_n()
    }

    /// The slackest span carries nothing, even with no centrifugal force counted.
    pub fn has_unloaded_span(&self) -> bool {
        self.least_reserve_n < -1e-9 * self.mean_step_n
    }

    pub fn shaft_load(&self, path: &Path, wheel: usize) -> Vec2 {
        let ((arriving, leaving), [before_n, after_n]) = (path.spans_at(wheel), self.pulls_n(wheel));
        leaving.direction * after_n - arriving.direction * before_n
    }
}
