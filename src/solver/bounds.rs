//! What the solver is sure to refuse, so that a search need not try it. Each bound errs towards trying.

use super::drive::Drive;
pub use super::hardware::parts::BestHub;
use super::layout::LengthTolerance;
use super::loads::group::Group;
use super::loads::train::Train;
use super::loads::{Peaks, Running};
use super::rating::belt_power::{OperatingPoint, belt_power};
use super::rating::carries;
use super::rating::factors::{Exposure, checks_peaks_alone, service_factors};
use super::rotary::regime;
use super::tension::{Least, is_oversized};
use super::working::Working;
use crate::catalog::{Motors, Product};
use crate::design::{Design, Duty, Rotary};

/// What the first duty asks of any belt on one group of pulleys. Further duties only ask more.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    small_teeth: u32,
    small_rpm: f64,
    speed_down_ratio: f64,
    /// The group's part of the power, with no service factor.
    power_kw: f64,
    /// With the starting and braking torque in the service factor, and without them.
    design_kw: f64,
    steady_design_kw: f64,
}

/// The small pulley's teeth and speed, and the ratio where a rating depends on it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct OperatingKey(u32, u64, Option<u64>);

/// The most that one product at one width can give for a [`Need`], with every tooth in mesh.
#[derive(Clone, Copy, Debug)]
pub struct Strength<'a> {
    product: &'a Product,
    belt_kw: f64,
    full_mesh_kw: f64,
    takes_length_factor: bool,
    /// The catalogue's validation sees to it that c7 never falls with the length.
    best_length_factor: f64,
    power_kw: f64,
    design_kw: f64,
}

impl Need {
    /// One for each group of pulleys. They go by the teeth alone, so they hold for every pitch.
    pub fn each(design: &Design, duty: &Rotary, product: &Product) -> Vec<Self> {
        let work = &mut Working::skipped();
        let running = Running::rotary(design, product, duty, work);
        let power_kw = running.load.map(|load| load.power_kw);
        let train = Train::new(design, product, power_kw);
        let peaks = Peaks::of(design, product, &train, work);
        let need = |group: Group| {
            let exposure = Exposure::of(design, &train, group, running, peaks);
            let power_kw = power_kw.unwrap_or(0.0) * group.part;
            let mut design_kw =
                |exposure| power_kw * service_factors(design, &exposure, regime(design), work).c2;
            Self {
                small_teeth: design.pulleys[group.pulley].wheel.teeth().unwrap_or(1),
                small_rpm: exposure.small_rpm,
                speed_down_ratio: group.speed_down_ratio(design, &train),
                power_kw,
                design_kw: design_kw(exposure),
                steady_design_kw: design_kw(exposure.without_peaks()),
            }
        };
        Group::all(design, &train).map(need).collect()
    }

    /// Needs with one key get the same from a product, whatever they ask. `ratio_counts`: see [`rates_by_ratio`].
    pub fn operating_key(&self, ratio_counts: bool) -> OperatingKey {
        OperatingKey(
            self.small_teeth,
            self.small_rpm.to_bits(),
            ratio_counts.then_some(self.speed_down_ratio.to_bits()),
        )
    }

    /// `strength`, which was found for a need with the same [`OperatingKey`], against this one.
    pub fn met_by<'a>(&self, strength: Strength<'a>) -> Strength<'a> {
        Strength { power_kw: self.power_kw, design_kw: self.design_kw_of(strength.product), ..strength }
    }

    fn design_kw_of(&self, product: &Product) -> f64 {
        if checks_peaks_alone(product) { self.steady_design_kw } else { self.design_kw }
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
            full_mesh_kw: power.full_mesh_kw,
            takes_length_factor: takes_factors,
            power_kw: self.power_kw,
            design_kw: self.design_kw_of(product),
            best_length_factor: if takes_factors { product.length_factor(u32::MAX).value } else { 1.0 },
        })
    }
}

impl Strength<'_> {
    pub fn may_carry_on(&self, belt_teeth: u32) -> bool {
        let c7 = if self.takes_length_factor { self.product.length_factor(belt_teeth).value } else { 1.0 };
        carries(self.belt_kw * c7, self.design_kw)
    }

    /// What it can give over what is needed, before the length factor.
    pub fn reserve(&self) -> f64 {
        self.belt_kw / self.design_kw
    }

    /// What it can give over the power itself. Neither idlers nor the belt's length change that.
    pub fn multiple(&self) -> f64 {
        self.full_mesh_kw / self.power_kw
    }

    pub fn may_carry_on_some_belt(&self) -> bool {
        carries(self.belt_kw * self.best_length_factor, self.design_kw)
    }
}

/// Whether a drive needs the same belt with every driven pulley that is no smaller than its driver.
pub fn is_rated_by_its_smaller_pulley_alone(design: &Design) -> bool {
    design.is_pair() && !design.service.has_peaks()
}

/// Whether a product's rating depends on the drive's ratio.
pub fn rates_by_ratio(product: &Product) -> bool {
    product.power_table().is_some_and(|table| table.each_width().any(|table| table.ratio_add_on.is_some()))
}

/// A solved drive's [`Strength::multiple`], for the pulleys that govern its first duty.
pub fn multiple_of(drive: &Drive) -> Option<f64> {
    let duty = drive.ratings.duties.first().filter(|_| drive.axis().is_none())?;
    Some(duty.rating.full_mesh_kw? / (duty.running.load?.power_kw * duty.rating.part))
}

/// The shortest and longest path that a belt can have on fixed centres.
pub fn fixed_paths_mm(product: &Product, belt_teeth: u32) -> (f64, f64) {
    let belt_mm = product.length_mm(belt_teeth);
    let tolerance_mm = LengthTolerance::of(product, belt_mm).mm;
    (belt_mm - tolerance_mm, belt_mm + tolerance_mm)
}

/// The warnings that toothed wheels draw by their size alone, whatever the belt's grade and length.
pub fn sure_warnings(design: &Design, product: &Product, width_mm: f64) -> u32 {
    let least_teeth = design.pulleys.iter().filter_map(|pulley| pulley.wheel.teeth()).min();
    let is_too_wide = least_teeth.is_some_and(|teeth| width_mm > product.pitch_diameter_mm(teeth));
    let least_mm = match (&design.duty, design.pulleys[design.driver()].nema_motor_hp) {
        (Duty::Rotary(duty), Some(hp)) => Motors::built_in().smallest_pulleys.diameter_mm(hp, duty.speed_rpm),
        _ => None,
    };
    // The outside diameter is smaller still.
    let is_too_small = least_mm.is_some_and(|least| product.pitch_diameter_mm(design.driver_teeth()) < least);
    u32::from(is_too_wide) + u32::from(is_too_small)
}

/// Whether a belt is sure to be far too large for a drive with these pulleys.
pub fn is_sure_to_be_oversized(design: &Design, product: &Product, width_mm: f64) -> bool {
    let work = &mut Working::skipped();
    let has_one_load = design.further_duties.is_empty() && !design.service.has_peaks();
    let (Duty::Rotary(duty), true) = (&design.duty, has_one_load) else { return false };
    let load = Running::rotary(design, product, duty, work).load;
    Least::of(product, width_mm, work)
        .zip(load)
        .is_some_and(|(least, load)| is_oversized(least.n, load.force_n))
}

/// The centre distances at which a pair of pulleys draws no warning for them.
pub fn usual_centres_mm(product: &Product, [a, b]: [f64; 2]) -> (f64, f64) {
    product.limits.usual_centres.range_mm(2.0 * (a + b))
}
