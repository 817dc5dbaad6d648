//! What the solver is sure to refuse, so that a search need not try it. Each bound errs towards trying.

use super::belt_power::{OperatingPoint, belt_power};
use super::factors::{Extra, service_factors, smallest_loaded};
use super::layout::LengthTolerance;
use super::rating::{carries, length_factor};
use super::rotary;
use super::working::Working;
use crate::catalog::Product;
use crate::design::{Design, Rotary};

/// What a pair of pulleys asks of any belt of one pitch.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    small_teeth: u32,
    small_rpm: f64,
    design_kw: f64,
}

/// The most that one product at one width can give for a [`Need`], with every tooth in mesh.
#[derive(Clone, Copy, Debug)]
pub struct Strength<'a> {
    product: &'a Product,
    belt_kw: f64,
    takes_length_factor: bool,
    design_kw: f64,
}

impl Need {
    pub fn of(design: &Design, duty: &Rotary, product: &Product) -> Self {
        let work = &mut Working::skipped();
        let load = rotary::load(design, product, duty, work);
        let small_teeth = smallest_loaded(design).1;
        Self {
            small_teeth,
            small_rpm: load.driver_rpm * f64::from(design.driver_teeth()) / f64::from(small_teeth),
            design_kw: load.power_kw * service_factors(design, &load, Extra::SpeedUp, work).c2,
        }
    }

    /// `None` where the product has no rating there.
    pub fn strength<'a>(&self, product: &'a Product, width_mm: f64) -> Option<Strength<'a>> {
        let point = OperatingPoint {
            teeth: self.small_teeth,
            rpm: self.small_rpm,
            width_mm,
            teeth_in_mesh: u32::MAX,
        };
        let power = belt_power(product, point, &mut Working::skipped()).ok()?;
        let takes_factors = power.table.is_some();
        let c1 = if takes_factors { product.method.rating.mesh_factor(u32::MAX) } else { 1.0 };
        let belt_kw = power.kw * c1 * (1.0 + 1e-6);
        Some(Strength { product, belt_kw, takes_length_factor: takes_factors, design_kw: self.design_kw })
    }
}

impl Strength<'_> {
    pub fn may_carry_on(&self, belt_teeth: u32) -> bool {
        let c7 = if self.takes_length_factor { length_factor(self.product, belt_teeth) } else { 1.0 };
        carries(self.belt_kw * c7, self.design_kw)
    }

    /// The catalogue's validation sees to it that c7 never falls with the length.
    pub fn may_carry_on_some_belt(&self) -> bool {
        self.may_carry_on(u32::MAX)
    }
}

/// The shortest and longest path that a belt can have on fixed centres.
pub fn fixed_paths_mm(product: &Product, belt_teeth: u32) -> (f64, f64) {
    let belt_mm = product.length_mm(belt_teeth);
    let tolerance_mm = LengthTolerance::of(product, belt_mm).mm;
    (belt_mm - tolerance_mm, belt_mm + tolerance_mm)
}
