//! The service factor that a duty needs. Tables: rubber manual 2.3, DELTA Chain manual 3.3 and 3.4.

use crate::catalog::{Product, Rating};
use crate::design::{Design, LoadClass, PrimeMover, Service};
use crate::solver::loads::group::Group;
use crate::solver::loads::train::Train;
use crate::solver::loads::{Peaks, Running};
use crate::solver::working::topic::Topic;
use crate::solver::working::{RUBBER_MANUAL, Working};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    pub c0: f64,
    pub c3: f64,
    pub c6: f64,
    pub c2: f64,
    pub governed_by: Governs,
}

/// Where c2 comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Governs {
    Sum,
    StartingTorque,
    BrakingTorque,
    MakersLeast,
    /// The designer set it; the rules would give `by_rules`.
    Entered {
        by_rules: f64,
    },
}

/// What the kind of drive decides about its rating.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Regime {
    /// The belt is bent more than round two pulleys, which c6 allows for.
    pub is_bent_more: bool,
    /// An axis's allowance for its starts and stops, in place of c3.
    pub switching: Option<f64>,
    /// Only a belt that runs round and round gains by its length.
    pub takes_length_factor: bool,
}

/// What the service factor needs to know of one group of pulleys in one duty.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Exposure {
    pub small_rpm: f64,
    least_ratio: f64,
    /// The brief force, and the steady one that it is compared with.
    starting_n: Option<[f64; 2]>,
    braking_n: Option<[f64; 2]>,
    makers_least: Option<f64>,
}

/// Whether starting and braking are held against the belt's teeth, and stay out of its service factor.
pub(in crate::solver) fn checks_peaks_alone(product: &Product) -> bool {
    product.method.rating.checks_peaks_alone && matches!(product.rating, Rating::PerTooth { .. })
}

impl Exposure {
    pub fn of(design: &Design, train: &Train, group: Group, running: Running, peaks: Peaks) -> Self {
        let steady_n = running.load.map(|load| load.force_n);
        Self {
            small_rpm: running.driver_rpm / train.links[group.pulley].ratio,
            least_ratio: group.least_ratio(design, train),
            starting_n: peaks.starting_n.zip(steady_n).map(Into::into),
            braking_n: peaks.braking_n.zip(steady_n).map(Into::into),
            makers_least: None,
        }
    }

    pub fn without_peaks(self) -> Self {
        Self { starting_n: None, braking_n: None, ..self }
    }

    /// With what a product's maker adds to the job's factor, or takes out of it.
    pub fn for_product(self, product: &Product) -> Self {
        let exposure = Self { makers_least: product.method.rating.least_service_factor, ..self };
        if checks_peaks_alone(product) { exposure.without_peaks() } else { exposure }
    }
}

/// c0 by the driven machine, the prime mover and the hours a day, before the rule for slow drives.
pub fn base_factor(service: &Service) -> f64 {
    let row = match service.load {
        LoadClass::Light => [1.3, 1.4, 1.4, 1.5],
        LoadClass::Medium => [1.6, 1.7, 1.8, 1.9],
        LoadClass::Heavy => [1.8, 1.9, 2.0, 2.1],
        LoadClass::VeryHeavy => [2.0, 2.1, 2.2, 2.3],
    };
    row[2 * usize::from(service.prime_mover == PrimeMover::Irregular)
        + usize::from(service.hours_per_day > 16.0)]
}

/// c3 by i = z_driven / z_driver.
fn speed_up_allowance(ratio: f64) -> f64 {
    let bands = [(0.80, 0.0), (0.57, 0.1), (0.40, 0.2), (0.28, 0.3)];
    bands.into_iter().find(|band| ratio >= band.0 - 1e-12).map_or(0.4, |band| band.1)
}

fn c0(service: &Service, small_rpm: f64, work: &mut Working) -> f64 {
    let by_table = base_factor(service);
    if small_rpm <= 100.0 + 1e-9 && by_table < 2.0 {
        return work.lookup(
            Topic::C0,
            2.0,
            format_args!("At least 2 at 100 rpm or less; {RUBBER_MANUAL}, 2.3"),
        );
    }
    let (class, mover, hours) = (service.load.words(), service.prime_mover.words(), service.hours_per_day);
    work.lookup(
        Topic::C0,
        by_table,
        format_args!("Load: {class}; prime mover: {mover}; {hours} h a day; {RUBBER_MANUAL}, 2.3"),
    )
}

fn c6(service: &Service, is_bent_more: bool, work: &mut Working) -> f64 {
    let parts = [is_bent_more, service.long_hours_allowance, service.occasional]
        .map(|applies| if applies { 0.2 } else { 0.0 });
    let c6 = work.formula(
        Topic::C6,
        parts[0] + parts[1] - parts[2],
        "{further wheels} + {long hours} − {occasional use}",
        &parts,
    );
    work.cite(format_args!("{RUBBER_MANUAL}, 2.3"));
    c6
}

/// c2 = c0 + c3 + c6, and at least the ratio of any starting or braking torque to the nominal one.
pub(in crate::solver) fn service_factors(
    design: &Design,
    exposure: &Exposure,
    regime: Regime,
    work: &mut Working,
) -> Factors {
    let (service, ratio) = (&design.service, exposure.least_ratio);
    let c0 = c0(service, exposure.small_rpm, work);
    let source = format_args!("For the ratio {ratio:.3}; Optibelt Technical Manual DELTA Chain, table 3.4.1");
    let c3 = work.lookup(Topic::C3, speed_up_allowance(ratio), source);
    let c6 = c6(service, regime.is_bent_more, work);

    // The tables' tenths do not add exactly in binary.
    let tidy = |sum: f64| (sum * 1e9).round() / 1e9;
    let c2 = match regime.switching {
        Some(extra) => {
            work.formula(Topic::C2, tidy(c0 + c6 + extra), "{c_0} + {c_6} + {switching}", &[c0, c6, extra])
        }
        None => work.formula(Topic::C2, tidy(c0 + c3 + c6), "{c_0} + {c_3} + {c_6}", &[c0, c3, c6]),
    };
    let mut factors = Factors { c0, c3, c6, c2, governed_by: Governs::Sum };
    factors.raise(exposure, work);
    if let Some(entered) = service.c2 {
        factors.governed_by = Governs::Entered { by_rules: factors.c2 };
        factors.c2 =
            work.lookup(Topic::C2, entered, "Entered by the designer. It replaces the factors above.");
    }
    factors
}

impl Factors {
    fn raise(&mut self, exposure: &Exposure, work: &mut Working) {
        let peaks = [
            (exposure.starting_n, Governs::StartingTorque, "{F_start} / {F_U}"),
            (exposure.braking_n, Governs::BrakingTorque, "{F_brake} / {F_U}"),
        ];
        for (forces, governs, template) in peaks {
            if let Some(forces) = forces.filter(|[brief_n, steady_n]| brief_n / steady_n > self.c2) {
                (self.c2, self.governed_by) =
                    (work.formula(Topic::C2, forces[0] / forces[1], template, &forces), governs);
                work.cite("The ratio of this torque to the nominal torque is higher than the factors above.");
            }
        }
        if let Some(least) = exposure.makers_least.filter(|&least| least > self.c2) {
            self.c2 = work.lookup(Topic::C2, least, "The minimum that this belt's maker requires.");
            self.governed_by = Governs::MakersLeast;
        }
    }
}
