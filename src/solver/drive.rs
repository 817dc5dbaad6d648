//! A solved drive: its hardware, and what its loads do to it. A value that does not exist is `None`.

use std::ops::Deref;

use super::axis::carriage::{Carriage, FreeLength};
use super::axis::motor::Dragged;
use super::axis::stroke::Phase;
use super::hardware::Hardware;
use super::loads::cases::{Case, CaseKind, Event};
use super::loads::train::Train;
use super::loads::{Load, Turning};
use super::rating::belt_power::Basis;
use super::rating::{RatedDuty, Ratings};
use super::tension::Tensioning;
use super::tension::forces::{Cord, ShaftLoad};
use super::tension::pluck::Pluck;
use super::working::Working;
use super::working::topic::Topic;
use crate::design::{Design, Linear};
use crate::geometry::Vec2;

#[derive(Clone, Debug)]
pub struct Drive {
    pub hardware: Hardware,
    pub train: Train,
    /// Each wheel in the first duty; empty where no speed is known.
    pub turning: Vec<Turning>,
    /// The duty and the further ones; none where no speed is known.
    pub ratings: Ratings,
    /// Empty with no load.
    pub cases: Vec<Case>,
    pub tensioning: Tensioning,
    /// Empty where no belt fits, or there is no tension.
    pub shaft_loads: Vec<ShaftLoad>,
    pub cord: Option<Cord>,
    pub motion: Motion,
}

#[derive(Clone, Debug)]
pub enum Motion {
    Rotary,
    Axis(Box<AxisResult>),
}

#[derive(Clone, Copy, Debug)]
pub struct AxisResult {
    pub duty: Linear,
    /// F_U, and the part of the move that gives it.
    pub load: Load,
    pub phase: Phase,
    /// The move's greatest pull each way, with any heavy wheels; negative where there is none.
    pub uphill_n: f64,
    pub downhill_n: f64,
    pub dragged: Option<Dragged>,
    /// The braking torque as a force in the belt.
    pub brake_n: Option<f64>,
    pub design_force_n: f64,
    pub permissible_force_n: Option<f64>,
    pub travel_per_turn_mm: f64,
    /// Where there is a path.
    pub carriage: Option<Carriage>,
}

impl Deref for Drive {
    type Target = Hardware;

    fn deref(&self) -> &Hardware {
        &self.hardware
    }
}

impl Drive {
    pub fn axis(&self) -> Option<&AxisResult> {
        match &self.motion {
            Motion::Axis(axis) => Some(axis),
            Motion::Rotary => None,
        }
    }

    pub fn carriage(&self) -> Option<&Carriage> {
        self.axis()?.carriage.as_ref()
    }

    pub fn has_carriage_on(&self, span: usize) -> bool {
        self.carriage().is_some_and(|carriage| carriage.span == span)
    }

    /// The design's first duty.
    pub fn duty(&self) -> Option<&RatedDuty> {
        self.ratings.duties.first()
    }

    pub fn load(&self) -> Option<Load> {
        self.duty()?.running.load
    }

    /// How often a tooth meets a pulley, in the first duty. It is the pitch of the drive's noise.
    pub fn mesh_hz(&self) -> Option<f64> {
        self.explained_mesh_hz(&mut Working::skipped())
    }

    pub(super) fn explained_mesh_hz(&self, work: &mut Working) -> Option<f64> {
        let (v, t) = (self.duty()?.running.speed_m_s, self.product.pitch_mm());
        Some(work.formula(Topic::MeshFrequency, 1000.0 * v / t, "1000 · {v} / {t}", &[v, t]))
    }

    /// The duty that fares worst, whose rating is the drive's.
    pub fn governing(&self) -> Option<&RatedDuty> {
        self.ratings.duties.get(self.ratings.governing)
    }

    pub fn basis(&self) -> Basis {
        self.governing().map_or(Basis::None, |duty| duty.rating.basis)
    }

    pub fn actual_service_factor(&self) -> Option<f64> {
        self.governing()?.rating.actual_service_factor
    }

    /// The first loaded wheel that has no teeth. Its grip by friction is not rated.
    pub fn smooth_loaded_wheel(&self) -> Option<usize> {
        (0..self.wheels.len())
            .find(|&wheel| self.wheels[wheel].teeth.is_none() && self.train.links[wheel].share > 0.0)
    }

    /// Whether there is a load, and a rating for all of it.
    pub fn is_rated(&self) -> bool {
        self.actual_service_factor().is_some() && self.smooth_loaded_wheel().is_none()
    }

    /// Whether the solver chose the width for a load that it has no rating for. A narrower belt would not do, and
    /// this one may not.
    pub fn width_is_lower_bound(&self, design: &Design) -> bool {
        let lacks_rating = self.ratings.duties.iter().any(|duty| duty.rating.missing.is_some());
        let is_overloaded = |duty: &RatedDuty| duty.is_overloaded() || duty.is_overloaded_at_last_speed();
        design.belt.width_mm.is_none()
            && self.load().is_some()
            && lacks_rating
            && self.product.widths.len() > 1
            && !self.ratings.duties.iter().any(is_overloaded)
    }

    /// The case of a duty that overloads the belt; else that with the greatest force, and of several such
    /// the one that needs most tension.
    pub fn governing_case(&self) -> Option<usize> {
        let overloaded = CaseKind::Rotary { event: Event::Running(self.ratings.governing), reversed: false };
        let fails = self.ratings.duties.len() > 1
            && (self.governing()?.is_overloaded() || self.governing()?.is_overloaded_at_last_speed());
        let weight = |case: &Case| (fails && case.kind == overloaded, case.force_n, case.needed_n());
        (0..self.cases.len()).reduce(|most, case| {
            if weight(&self.cases[case]) > weight(&self.cases[most]) { case } else { most }
        })
    }

    /// The first duty of a rotary drive, with its forces. An axis has no steady case.
    pub fn steady_case(&self) -> Option<&Case> {
        self.cases.first().filter(|case| case.kind.is_steady() && case.has_forces())
    }

    /// The span that is slackest in steady running. With no load, it is the one that leaves the driver.
    pub fn slack_span(&self, design: &Design) -> usize {
        let (driver, count) = (design.driver(), self.wheels.len());
        let leaving = if self.layout.runs_forward { driver } else { (driver + count - 1) % count };
        self.steady_case().and_then(Case::slack_span).unwrap_or(leaving)
    }

    /// A shaft's load in the first duty, or for an axis the greatest over its move.
    pub fn running_load(&self, wheel: usize) -> Option<Vec2> {
        match self.steady_case() {
            Some(case) => Some(case.shaft_load(self.layout.path()?, wheel)),
            None => self.shaft_loads.get(wheel)?.worst.map(|(_, load)| load),
        }
    }

    /// The greatest load on any shaft, at rest or in any case.
    pub fn peak_shaft_load_n(&self) -> Option<f64> {
        self.shaft_loads.iter().map(ShaftLoad::peak_n).reduce(f64::max)
    }

    /// Where the tension is checked: on the span `chosen` (counted from 1), else beside a carriage, else on
    /// the longest span.
    pub fn measuring_length(&self, chosen: Option<usize>) -> Option<FreeLength> {
        (chosen.map(|span| span - 1))
            .filter(|&span| !self.has_carriage_on(span))
            .and_then(|span| self.free_span(span))
            .or_else(|| self.carriage().map(|carriage| carriage.measuring))
            .or_else(|| self.free_span(self.longest_span()?))
    }

    pub fn pluck(&self, free: FreeLength) -> Option<Pluck> {
        let tension = self.tensioning.tension().filter(|_| self.is_in_one_piece(free))?;
        Some(Pluck::new(self, tension, free, &mut Working::skipped()))
    }

    /// The span to a moving motor's clamps is two pieces, whose sum has no note.
    fn is_in_one_piece(&self, free: FreeLength) -> bool {
        free.span != Some(self.wheels.len() - 1)
            || self.layout.path().is_none_or(|path| path.clamps.is_none())
    }

    /// Records how the tension is checked on each free length.
    pub(super) fn explain_plucks(&self, work: &mut Working) {
        let Some(tension) = self.tensioning.tension() else { return };
        let spans = (0..self.wheels.len())
            .filter_map(|span| self.free_span(span))
            .filter(|&free| self.is_in_one_piece(free));
        for free in spans.chain(self.carriage().map(|carriage| carriage.measuring)) {
            Pluck::new(self, tension, free, work);
        }
    }
}
