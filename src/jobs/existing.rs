//! A drive that stands in a machine, known by its belt's marking and its pulleys.

use std::sync::Arc;

use super::Conditions;
use super::shafts::with_sliding_motor;
use crate::catalog::{Catalog, Product};
use crate::design::{Design, Duty, LoadError, Pulley, Rotary};
use crate::geometry::two_circle_centres;
use crate::solver::{Code, Finding, Severity, solve};

/// Those of motors with 8, 6, 4 and 2 poles at 50 Hz, under load.
pub const USUAL_SPEEDS_RPM: [f64; 4] = [720.0, 960.0, 1450.0, 2900.0];

#[derive(Clone, Debug)]
pub struct ExistingDrive {
    pub product: Arc<Product>,
    pub belt_teeth: u32,
    pub width_mm: f64,
    /// The driver's, and the driven pulley's.
    pub pulley_teeth: [u32; 2],
    pub duty: Option<Rotary>,
    pub conditions: Conditions,
}

impl ExistingDrive {
    /// The centres are those that the belt gives.
    pub fn design(&self) -> Result<Design, LoadError> {
        let Self { product, belt_teeth, pulley_teeth: [driver, driven], .. } = self;
        let [a, b] = self.pulley_teeth.map(|teeth| product.pitch_diameter_mm(teeth) / 2.0);
        let Some(centre_mm) =
            two_circle_centres(a, b, product.length_mm(*belt_teeth)).filter(|&centre_mm| centre_mm > a + b)
        else {
            return Err(LoadError {
                line: None,
                message: "This belt is too short to go around both pulleys.".into(),
            });
        };
        let builder = Design::builder(&product.id).width_mm(self.width_mm).belt_teeth(*belt_teeth);
        let pulleys = [Pulley::driver(*driver), Pulley::driven(*driven)];
        let builder = with_sliding_motor(builder, pulleys, (1e3 * centre_mm).round() / 1e3);
        let mut design = self.conditions.given_to(builder).draft();
        design.set_product(product);
        design.duty = self.duty.map_or(Duty::Unknown, Duty::Rotary);
        design.to_builder().build()
    }
}

/// The greatest power at which a drive passes every check, and is warned of no force limit and no bush.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Capacity {
    pub power_kw: f64,
    /// What more power would draw, where the teeth could carry more.
    pub limited_by: Option<Code>,
}

impl Capacity {
    /// `teeth_kw` is the permissible power of the teeth at that speed.
    pub fn of(design: &Design, speed_rpm: f64, teeth_kw: f64) -> Self {
        let fault_at = |power_kw: f64| {
            let loaded = design.to_builder().power_kw(power_kw, speed_rpm).draft();
            let is_fault = |finding: &&Finding| {
                finding.severity() == Severity::Error
                    || matches!(finding, Finding::OverForceLimit { .. } | Finding::BushSlips { .. })
            };
            solve(&loaded, Catalog::built_in()).findings.iter().find(is_fault).map(Finding::code)
        };
        let Some(mut limit) = fault_at(teeth_kw) else {
            return Self { power_kw: teeth_kw, limited_by: None };
        };
        let (mut holds_kw, mut fails_kw) = (0.0, teeth_kw);
        for _ in 0..16 {
            let middle_kw = (holds_kw + fails_kw) / 2.0;
            match fault_at(middle_kw) {
                Some(fault) => (fails_kw, limit) = (middle_kw, fault),
                None => holds_kw = middle_kw,
            }
        }
        Self { power_kw: holds_kw, limited_by: Some(limit) }
    }
}
