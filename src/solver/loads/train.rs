//! How speed and power pass from wheel to wheel. None of it depends on where the wheels stand.

use crate::catalog::Product;
use crate::design::{Design, Role};
use crate::solver::layout::pitch_radius_mm;

#[derive(Clone, Debug)]
pub struct Train {
    pub links: Vec<Link>,
    /// Where the powers typed for the wheels of one role cannot be met: that role, and their sum.
    pub mismatch: Option<(Role, f64)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// The first driver's speed over this wheel's.
    pub ratio: f64,
    /// The part of the duty's power that it gives or takes.
    pub share: f64,
}

impl Train {
    pub(in crate::solver) fn new(design: &Design, product: &Product, power_kw: Option<f64>) -> Self {
        let radius = |wheel: usize| pitch_radius_mm(&design.pulleys[wheel], product);
        // Teeth give exact ratios, and a smooth wheel turns with its pitch line.
        let ratio = |wheel: usize| match design.pulleys[wheel].wheel.teeth() {
            Some(teeth) => f64::from(teeth) / f64::from(design.driver_teeth()),
            None => radius(wheel) / radius(design.driver()),
        };
        let links = (0..design.pulleys.len()).map(|wheel| Link { ratio: ratio(wheel), share: 0.0 }).collect();
        let mut train = Self { links, mismatch: None };
        for role in [Role::Driver, Role::Driven] {
            train.share_out(design, role, power_kw);
        }
        train
    }

    /// Wheels with a typed power take that, and the others share the rest. Typed powers that do not add
    /// up so are scaled until they do.
    fn share_out(&mut self, design: &Design, role: Role, power_kw: Option<f64>) {
        let wheels = design.with_role(role).filter(|&wheel| design.is_loaded(wheel));
        let typed = |wheel: usize| design.pulleys[wheel].power_kw;
        let weight = |wheel: usize| {
            if typed(wheel).is_some() { 0.0 } else { design.pulleys[wheel].share.unwrap_or(1.0) }
        };
        let (typed_kw, weights): (f64, f64) =
            (wheels.clone().filter_map(typed).sum(), wheels.clone().map(weight).sum());
        // With no load, the typed powers are taken for an even part of the whole.
        let even_kw = || {
            typed_kw * wheels.clone().count() as f64 / wheels.clone().filter_map(typed).count().max(1) as f64
        };
        let whole_kw = power_kw.unwrap_or_else(even_kw).max(f64::MIN_POSITIVE);
        let typed_part = if weights > 0.0 { (typed_kw / whole_kw).min(1.0) } else { 1.0 };
        let starves_others = weights > 0.0 && typed_part >= 1.0;
        if typed_kw > 0.0 && (starves_others || (typed_part * whole_kw / typed_kw - 1.0).abs() > 0.005) {
            self.mismatch = Some((role, typed_kw));
        }
        for wheel in wheels {
            self.links[wheel].share = match typed(wheel) {
                Some(kw) => typed_part * kw / typed_kw,
                None => (1.0 - typed_part) * weight(wheel) / weights,
            };
        }
    }

    /// By what part of the belt's force its pull rises over a wheel, the way the belt runs.
    pub(in crate::solver) fn rise(&self, design: &Design, wheel: usize) -> f64 {
        let share = self.links[wheel].share;
        if design.pulleys[wheel].role == Role::Driver { -share } else { share }
    }

    /// The greatest part of the belt's force that any span carries over the slackest one.
    pub(in crate::solver) fn greatest_step(&self, design: &Design) -> f64 {
        let (mut level, mut least, mut most) = (0.0_f64, 0.0_f64, 0.0_f64);
        for wheel in 0..self.links.len() {
            level += self.rise(design, wheel);
            (least, most) = (least.min(level), most.max(level));
        }
        most - least
    }
}
