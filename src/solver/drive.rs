//! A solved drive: its hardware, and what its load does to it. A value that does not exist is `None`.

use std::ops::Deref;

use super::factors::Factors;
use super::forces::{ShaftLoad, SpanResult};
use super::hardware::Hardware;
use super::load::{Load, Turning};
use super::rating::{Cord, Rated};
use super::stroke::Phase;
use super::tension::Tension;
use crate::design::Linear;

#[derive(Clone, Debug)]
pub struct Drive {
    pub hardware: Hardware,
    pub duty: RatedLoad,
    pub tension: Tension,
    /// This and the shaft loads are empty where no belt fits.
    pub spans: Vec<SpanResult>,
    pub shaft_loads: Vec<ShaftLoad>,
    pub motion: Motion,
}

/// One load, held against the hardware.
#[derive(Clone, Debug)]
pub struct RatedLoad {
    pub load: Load,
    pub factors: Factors,
    pub wheels: Vec<Turning>,
    pub rating: Rated,
    pub cord: Option<Cord>,
}

#[derive(Clone, Debug)]
pub enum Motion {
    Rotary,
    Axis(Box<AxisResult>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AxisResult {
    pub duty: Linear,
    pub phase: Phase,
    pub design_force_n: f64,
    pub permissible_force_n: Option<f64>,
    pub travel_per_turn_mm: f64,
    /// The free length to pluck, where there is a path.
    pub measuring: Option<SpanResult>,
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

    /// The greatest load on any shaft, new or running.
    pub fn peak_shaft_load_n(&self) -> Option<f64> {
        self.shaft_loads.iter().map(ShaftLoad::peak_n).reduce(f64::max)
    }

    pub fn has_carriage_on(&self, span: usize) -> bool {
        self.axis().is_some() && self.longest_span() == Some(span)
    }

    /// The span that tension is checked on: the one `chosen` (counted from 1), else an axis's free length
    /// (which has no index), else the longest.
    pub fn measuring_span(&self, chosen: Option<usize>) -> Option<(Option<usize>, SpanResult)> {
        let indexed = |span: usize| Some((Some(span), *self.spans.get(span)?));
        (chosen.map(|span| span - 1))
            .filter(|&span| !self.has_carriage_on(span))
            .and_then(indexed)
            .or_else(|| Some((None, self.axis()?.measuring?)))
            .or_else(|| indexed(self.longest_span()?))
    }
}
