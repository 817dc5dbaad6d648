//! What the solver is sure to refuse, so that a search need not try it. Each bound errs towards trying.

use super::drive::Drive;
pub use super::hardware::parts::BestHub;
use super::layout::{LengthTolerance, pitch_radius_mm};
use super::loads::group::Group;
use super::loads::train::Train;
use super::loads::{Peaks, Running};
use super::rating::belt_power::{OperatingPoint, belt_power};
use super::rating::carries;
use super::rating::factors::{Exposure, checks_peaks_alone, service_factors};
use super::rotary::regime;
use super::rounding::ROUNDING;
use super::tension::rule::Least;
use super::tension::{TAUT_MARGIN, is_oversized};
use super::working::Working;
use crate::catalog::{Motors, Product};
use crate::design::{Design, Duty, Role, Rotary, TensionChoice};

/// What one duty asks of any belt on one group of pulleys.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    small_teeth: u32,
    small_rpm: f64,
    speed_down_ratio: f64,
    /// With a start, and without one.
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
    design_kw: f64,
}

impl Need {
    /// One for each duty and group of pulleys. They go by the teeth alone, so they hold for every pitch.
    pub fn each(design: &Design, duty: &Rotary, product: &Product) -> Vec<Self> {
        let work = &mut Working::skipped();
        let first = Running::rotary(design, product, duty, work);
        let train = Train::new(design, product, first.load.map(|load| load.power_kw));
        let mut duties = vec![(first, Peaks::of(design, product, &train, work))];
        for further in design.further_duties.iter().filter(|_| duty.has_load()) {
            duties.push((Running::rotary(design, product, &further.rotary(), work), Peaks::default()));
        }
        let need = |running: Running, peaks: Peaks, group: Group| {
            let exposure = Exposure::of(design, &train, group, running, peaks);
            let power_kw = running.load.map_or(0.0, |load| load.power_kw) * group.part;
            let design_kw = |exposure| {
                power_kw * service_factors(design, &exposure, regime(design), &mut Working::skipped()).c2
            };
            // A start and a stop must be carried, whatever service factor is typed.
            let brief_kw = |force_n: Option<f64>| {
                force_n.zip(running.load).map_or(0.0, |(force_n, load)| power_kw * force_n / load.force_n)
            };
            let braking_kw = brief_kw(peaks.braking_n);
            Self {
                small_teeth: design.pulleys[group.pulley].wheel.teeth().unwrap_or(1),
                small_rpm: exposure.small_rpm,
                speed_down_ratio: group.speed_down_ratio(design, &train),
                design_kw: design_kw(exposure).max(brief_kw(peaks.starting_n)).max(braking_kw),
                steady_design_kw: design_kw(exposure.without_peaks()).max(braking_kw),
            }
        };
        let in_duty =
            |(running, peaks)| Group::all(design, &train).map(move |group| need(running, peaks, group));
        duties.into_iter().flat_map(in_duty).collect()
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
        Strength { design_kw: self.design_kw_of(strength.product), ..strength }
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

    /// The same, but with no factor for the mesh either, so that neither idlers nor the belt's length change it.
    pub fn surplus(&self) -> f64 {
        self.full_mesh_kw / self.design_kw
    }

    pub fn may_carry_on_some_belt(&self) -> bool {
        carries(self.belt_kw * self.best_length_factor, self.design_kw)
    }
}

/// Whether a product's rating depends on the drive's ratio.
pub fn rates_by_ratio(product: &Product) -> bool {
    product.power_table().is_some_and(|table| table.each_width().any(|table| table.ratio_add_on.is_some()))
}

/// A solved rotary drive's [`Strength::surplus`], for the duty and the pulleys that govern.
pub fn surplus_of(drive: &Drive) -> Option<f64> {
    let rating = drive.governing().filter(|_| drive.axis().is_none())?.rating;
    Some(rating.full_mesh_kw? / (rating.design_kw? * rating.part))
}

/// The least tension of a run-in belt, or 0 where it has none.
pub fn least_tension_n(product: &Product, width_mm: f64) -> f64 {
    Least::of(product, width_mm, &mut Working::skipped()).map_or(0.0, |least| least.n)
}

/// What a rotary drive's first driver pulls with, whatever the belt's grade and length.
#[derive(Clone, Copy, Debug)]
pub struct DriverForces {
    /// In the hardest duty.
    steady_n: f64,
    /// In a start too.
    greatest_n: f64,
    /// On a pair, sin(β/2) at its shortest centres. Among more wheels the wrap is not known, and this is 0.
    half_wrap_sine: f64,
}

impl DriverForces {
    /// `None` for an axis, and with no load.
    pub fn of(design: &Design, product: &Product, pair_centre_mm: Option<f64>) -> Option<Self> {
        let (Duty::Rotary(duty), work) = (&design.duty, &mut Working::skipped()) else { return None };
        let mut force_n = |duty: &Rotary| Some(Running::rotary(design, product, duty, work).load?.force_n);
        let first_n = force_n(duty)?;
        let steady_n =
            design.further_duties.iter().filter_map(|duty| force_n(&duty.rotary())).fold(first_n, f64::max);
        let radius_mm = |wheel: usize| pitch_radius_mm(&design.pulleys[wheel], product);
        let starting_n =
            design.starting_torque_nm().map_or(0.0, |nm| 1000.0 * nm / radius_mm(design.driver()));
        let half_wrap_sine = pair_centre_mm.map_or(0.0, |centre_mm| {
            let [a, b] = [0, 1].map(radius_mm);
            (1.0 - ((a - b) / centre_mm.max(a + b)).powi(2)).sqrt()
        });
        // One of several drivers may carry next to nothing.
        let share = if design.has_several(Role::Driver) { 0.0 } else { 1.0 };
        Some(Self {
            steady_n: share * steady_n,
            greatest_n: share * steady_n.max(starting_n),
            half_wrap_sine,
        })
    }

    fn tension_n(self, product: &Product, least_n: f64, choice: TensionChoice) -> f64 {
        let rule = &product.method.tension;
        let taut_n = if choice == TensionChoice::Taut { TAUT_MARGIN * self.greatest_n / 2.0 } else { 0.0 };
        (rule.share * rule.run_in * self.steady_n).max(least_n).max(taut_n)
    }

    /// The least that [`Drive::lasting_load_n`] can be. No shaft carries less than the force that it transmits.
    pub fn lasting_load_n(self, product: &Product, least_n: f64, choice: TensionChoice) -> f64 {
        self.steady_n.max(2.0 * self.tension_n(product, least_n, choice) * self.half_wrap_sine)
            * (1.0 - ROUNDING)
    }

    /// The least that its peak shaft load can be.
    pub fn peak_load_n(self, product: &Product, least_n: f64, choice: TensionChoice) -> f64 {
        let rule = &product.method.tension;
        let new_n = self.tension_n(product, least_n, choice) * rule.new / rule.run_in;
        self.greatest_n.max(2.0 * new_n * self.half_wrap_sine) * (1.0 - ROUNDING)
    }

    /// Whether a belt with this least tension is sure to be far too large.
    pub fn is_sure_to_be_oversized(self, design: &Design, least_n: f64) -> bool {
        let is_all_known = design.service.braking_torque_nm.is_none() && !design.has_several(Role::Driver);
        is_all_known && is_oversized(least_n, self.greatest_n)
    }
}

/// No maker's tension stretches a belt by more than this part.
const MOST_STRAIN: f64 = 0.01;

/// The shortest and longest path that a belt can have on fixed centres.
pub fn fixed_paths_mm(product: &Product, belt_teeth: u32) -> (f64, f64) {
    let belt_mm = product.length_mm(belt_teeth);
    let tolerance_mm = LengthTolerance::of(product, belt_mm).mm;
    (belt_mm - tolerance_mm, belt_mm + tolerance_mm + MOST_STRAIN * belt_mm)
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

/// The centre distances at which a pair of pulleys draws no warning for them.
pub fn usual_centres_mm(product: &Product, [a, b]: [f64; 2]) -> (f64, f64) {
    product.limits.usual_centres.range_mm(2.0 * (a + b))
}
