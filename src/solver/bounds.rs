//! What the solver is sure to refuse, so that a search need not try it. Each bound errs towards trying.

use super::belt_power::{OperatingPoint, belt_power};
use super::factors::{Exposure, checks_peaks_alone, service_factors};
use super::group::Group;
use super::layout::LengthTolerance;
use super::load::{Peaks, Running};
use super::rating::carries;
use super::rotary::regime;
use super::train::Train;
use super::working::Working;
use crate::catalog::Product;
use crate::design::{Design, Rotary};

/// What the first duty asks of any belt of one pitch on a pair of pulleys. Further duties only ask more.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    small_teeth: u32,
    small_rpm: f64,
    speed_down_ratio: f64,
    /// With the starting and braking torque in the service factor, and without them.
    design_kw: f64,
    steady_design_kw: f64,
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
        let running = Running::rotary(design, product, duty, work);
        let power_kw = running.load.map(|load| load.power_kw);
        let train = Train::new(design, product, power_kw);
        let group = Group::all(design, &train).next().expect("the driver has a share");
        let exposure = Exposure::of(design, &train, group, running, Peaks::of(design, product, &train, work));
        let mut design_kw =
            |exposure| power_kw.unwrap_or(0.0) * service_factors(design, &exposure, regime(design), work).c2;
        Self {
            small_teeth: design.pulleys[group.pulley].wheel.teeth().unwrap_or(1),
            small_rpm: exposure.small_rpm,
            speed_down_ratio: group.speed_down_ratio(design, &train),
            design_kw: design_kw(exposure),
            steady_design_kw: design_kw(exposure.without_peaks()),
        }
    }

    /// `None` where the product has no rating there.
    pub fn strength<'a>(&self, product: &'a Product, width_mm: f64) -> Option<Strength<'a>> {
        let Self { small_teeth: teeth, small_rpm: rpm, speed_down_ratio, .. } = *self;
        let point = OperatingPoint { teeth, rpm, width_mm, teeth_in_mesh: u32::MAX, speed_down_ratio };
        let power = belt_power(product, point, &mut Working::skipped()).ok()?;
        let takes_factors = power.table.is_some();
        let c1 = if takes_factors { product.method.rating.mesh_factor(u32::MAX) } else { 1.0 };
        Some(Strength {
            product,
            belt_kw: power.kw * c1 * (1.0 + 1e-6),
            takes_length_factor: takes_factors,
            design_kw: if checks_peaks_alone(product) { self.steady_design_kw } else { self.design_kw },
        })
    }
}

impl Strength<'_> {
    pub fn may_carry_on(&self, belt_teeth: u32) -> bool {
        let c7 = if self.takes_length_factor { self.product.length_factor(belt_teeth).value } else { 1.0 };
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
