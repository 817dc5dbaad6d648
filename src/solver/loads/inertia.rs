//! How wheels share a start or a stop when it is their inertia that resists it. This rule is our own.

use super::train::Train;
use crate::catalog::Product;
use crate::design::{Design, Role};
use crate::solver::layout::pitch_radius_mm;

/// Each wheel takes the share J / r² of the motor's force. A driver's share does not pass through the belt.
#[derive(Clone, Debug)]
pub(in crate::solver) struct InertiaShares {
    /// For each wheel, the part of the motor's force by which the belt's pull rises over it in a start.
    rises: Vec<f64>,
}

impl InertiaShares {
    /// `None` where a driven wheel has no inertia, or where sharing by power is sure to ask as much of every wheel.
    pub fn of(design: &Design, product: &Product, train: &Train) -> Option<Self> {
        let pulleys = &design.pulleys;
        let resisting = pulleys.iter().filter(|pulley| pulley.role != Role::Driver);
        let is_shared = resisting.filter(|pulley| pulley.inertia_kg_m2.is_some()).count() > 1;
        let is_known = design.with_role(Role::Driven).all(|wheel| pulleys[wheel].inertia_kg_m2.is_some());
        if !(is_shared && is_known && design.has_peaks()) {
            return None;
        }
        let mass = |wheel: usize| {
            pulleys[wheel].inertia_kg_m2.unwrap_or(0.0) / pitch_radius_mm(&pulleys[wheel], product).powi(2)
        };
        let total: f64 = (0..pulleys.len()).map(mass).sum();
        let rise = |wheel: usize| mass(wheel) / total + train.rise(design, wheel).min(0.0);
        (total > 0.0).then(|| Self { rises: (0..pulleys.len()).map(rise).collect() })
    }

    /// The part of the motor's force that the belt transmits.
    pub fn through_belt(&self) -> f64 {
        self.rises.iter().filter(|&&rise| rise > 0.0).sum()
    }

    /// As [`Train::rise`]: a part of the force that the belt transmits.
    pub fn rise(&self, wheel: usize) -> f64 {
        self.rises[wheel] / self.through_belt()
    }

    /// The part of the motor's force that passes between a wheel and the belt.
    pub fn on_wheel(&self, wheel: usize) -> f64 {
        self.rises[wheel].abs()
    }
}
