//! What a drive can transmit in one duty: its belt's rating, less what mesh and length take from it.

pub(super) mod belt_power;
pub(super) mod factors;
pub(super) mod last_speed;

use belt_power::{Basis, BeltPower, OperatingPoint, belt_power, typed_power};
use factors::{Exposure, Factors, Regime, checks_peaks_alone, service_factors};
use last_speed::{LastSpeed, last_rated_rpm};

use crate::catalog::{NoRating, Product, Rating, Reading, force_at_width, interpolate};
use crate::design::Design;
use crate::solver::findings::PeakOverload;
use crate::solver::hardware::Hardware;
use crate::solver::loads::cases::Sharing;
use crate::solver::loads::group::Group;
use crate::solver::loads::inertia::InertiaShares;
use crate::solver::loads::train::Train;
use crate::solver::loads::{Peaks, Running};
use crate::solver::rounding::ROUNDING;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// One duty, held against the hardware. Factors and rating are those of the pulleys that fare worst.
#[derive(Clone, Copy, Debug)]
pub struct RatedDuty {
    pub running: Running,
    pub factors: Factors,
    pub rating: Rated,
    /// Where there is no rating because the belt runs too fast for its table.
    pub last_speed: Option<LastSpeed>,
    /// The least P_Ü of any group, which need not be the one with the least reserve.
    weakest_kw: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rated {
    pub basis: Basis,
    /// The pulley that was looked up, its speed, and the part of the power that it is rated for.
    pub pulley: usize,
    pub pulley_rpm: f64,
    pub part: f64,
    /// Why the basis is `None`.
    pub missing: Option<NoRating>,
    pub reading: Option<Reading>,
    /// P_N at the table's width.
    pub table_kw: Option<f64>,
    pub width_factor: Option<f64>,
    pub width_extrapolated: bool,
    /// The belt is shorter than any that a length factor is printed for.
    pub length_extrapolated: bool,
    /// P_N is the one typed for this operating point.
    pub typed: bool,
    pub c1: Option<f64>,
    /// The wheel whose few teeth in mesh bring c1 under 1.
    pub short_of_mesh: Option<usize>,
    pub c7: Option<f64>,
    /// See [`BeltPower::full_mesh_kw`].
    pub full_mesh_kw: Option<f64>,
    /// P_Ü, scaled to the whole power.
    pub transmissible_kw: Option<f64>,
    pub permissible_kw: Option<f64>,
    pub design_kw: Option<f64>,
    pub actual_service_factor: Option<f64>,
}

pub(super) fn carries(transmissible_kw: f64, design_kw: f64) -> bool {
    transmissible_kw >= design_kw * (1.0 - ROUNDING)
}

impl RatedDuty {
    pub fn is_overloaded(&self) -> bool {
        self.rating
            .transmissible_kw
            .zip(self.rating.design_kw)
            .is_some_and(|(has, needs)| !carries(has, needs))
    }

    /// Beyond the table's speeds: whether the same torque already overloads the belt at the last of them.
    pub fn is_overloaded_at_last_speed(&self) -> bool {
        self.last_speed
            .is_some_and(|last| last.design_n.is_some_and(|needs| !carries(last.permissible_n, needs)))
    }

    /// The force that the belt is sure not to carry more than.
    fn most_force_n(&self) -> Option<f64> {
        self.transmissible_n().or(self.last_speed.map(|last| last.permissible_n))
    }

    /// P_Ü as a force in the belt.
    pub(super) fn transmissible_n(&self) -> Option<f64> {
        Some(1000.0 * self.weakest_kw? / self.running.speed_m_s)
    }

    /// Less is worse. An overload is worst, then what is not rated (the smallest pulley first), and then
    /// the least reserve.
    fn standing(&self) -> (u8, f64) {
        let power_kw = self.running.load.map_or(1.0, |load| load.power_kw);
        match self.rating.permissible_kw {
            Some(kw) => (if self.is_overloaded() { 0 } else { 2 }, kw / power_kw),
            None if self.is_overloaded_at_last_speed() => (0, f64::INFINITY),
            None => (1, -self.rating.pulley_rpm),
        }
    }

    pub(super) fn fares_worse_than(&self, other: &Self) -> bool {
        self.standing() < other.standing()
    }
}

/// Rates duties on one set of hardware.
#[derive(Clone, Copy)]
pub(super) struct Rater<'a> {
    pub design: &'a Design,
    pub hardware: &'a Hardware,
    pub train: &'a Train,
    pub peaks: Peaks,
    pub inertia: Option<&'a InertiaShares>,
    pub regime: Regime,
}

/// Every duty, rated.
#[derive(Clone, Debug, Default)]
pub struct Ratings {
    pub duties: Vec<RatedDuty>,
    /// The duty that fares worst.
    pub governing: usize,
    /// A typed P_N holds for some pulley in some duty.
    pub uses_typed: bool,
    /// The worst, whatever the service factor is.
    pub peak_overload: Option<PeakOverload>,
}

impl Ratings {
    fn note_worst(&mut self, overloads: impl Iterator<Item = PeakOverload>) {
        let excess = |overload: &PeakOverload| overload.force_n / overload.permissible_n;
        self.peak_overload =
            overloads.chain(self.peak_overload).max_by(|a, b| excess(a).total_cmp(&excess(b)));
    }
}

impl Rater<'_> {
    /// The working is that of the duty and the pulleys that govern.
    pub fn rate(&self, runnings: &[Running], work: &mut Working) -> Ratings {
        let mut ratings = Ratings { duties: Vec::with_capacity(runnings.len()), ..Ratings::default() };
        let mut governing = None;
        for (index, &running) in runnings.iter().enumerate() {
            // A start leads to the first duty, and enters only its service factor. A stop may end any duty.
            let rater = Self { peaks: if index == 0 { self.peaks } else { Peaks::default() }, ..*self };
            let held = Peaks { starting_n: rater.peaks.starting_n, ..self.peaks };
            let (group, duty) = rater.worst_group(running, held, &mut ratings);
            if index == 0 || duty.fares_worse_than(&ratings.duties[ratings.governing]) {
                (ratings.governing, governing) = (index, Some((rater, group)));
            }
            ratings.duties.push(duty);
        }
        if let Some((rater, group)) = governing.filter(|_| work.is_recorded()) {
            rater.rate_group(runnings[ratings.governing], group, work);
        }
        ratings
    }

    fn worst_group(&self, running: Running, held: Peaks, ratings: &mut Ratings) -> (Group, RatedDuty) {
        let mut weakest_kw: Option<f64> = None;
        let groups = Group::all(self.design, self.train).map(|group| self.rate_or_fall_back(running, group));
        let groups = groups.inspect(|&(group, duty)| {
            ratings.uses_typed |= duty.rating.typed;
            weakest_kw = weakest_kw.into_iter().chain(duty.weakest_kw).reduce(f64::min);
            ratings.note_worst(self.peak_overloads(group, &duty, held));
        });
        let worst = groups.reduce(|worst, next| if next.1.fares_worse_than(&worst.1) { next } else { worst });
        let (group, duty) = worst.expect("some driver has a share");
        if let Some(shares) = self.inertia {
            ratings.note_worst(self.inertia_overloads(running, held, shares));
        }
        (group, RatedDuty { weakest_kw: duty.weakest_kw.and(weakest_kw), ..duty })
    }

    /// A group carries its share of a start or a stop, and all of a brake that is on one of its pulleys.
    fn peak_overloads(
        &self,
        group: Group,
        duty: &RatedDuty,
        held: Peaks,
    ) -> impl Iterator<Item = PeakOverload> + use<> {
        let braked =
            held.braked.filter(|&wheel| (self.train.links[wheel].share - group.part).abs() < ROUNDING);
        let peaks = [
            (true, group.pulley, self.start_at_speed_n(held).map(|force_n| force_n * group.part)),
            (
                false,
                braked.unwrap_or(group.pulley),
                held.braking_n.map(|force_n| force_n * braked.map_or(group.part, |_| 1.0)),
            ),
        ];
        let rated_n = duty.most_force_n();
        peaks.into_iter().filter_map(move |(is_start, wheel, force_n)| {
            let (permissible_n, force_n) = (rated_n? * group.part, force_n?);
            let overload =
                PeakOverload { wheel, is_start, sharing: Sharing::ByPower, permissible_n, force_n };
            (!carries(permissible_n, force_n)).then_some(overload)
        })
    }

    /// Each toothed pulley alone, against its share of a start and of a stop by the driver.
    fn inertia_overloads(
        &self,
        running: Running,
        held: Peaks,
        shares: &InertiaShares,
    ) -> impl Iterator<Item = PeakOverload> {
        let toothed = self.design.loaded().filter(|&wheel| self.hardware.wheels[wheel].teeth.is_some());
        toothed.flat_map(move |wheel| {
            let rated_n = self.rate_or_fall_back(running, Group::alone(wheel)).1.most_force_n();
            let peaks = [(true, self.start_at_speed_n(held)), (false, held.braking_at_driver_n())];
            peaks.into_iter().filter_map(move |(is_start, force_n)| {
                let (permissible_n, force_n) = (rated_n?, force_n? * shares.on_wheel(wheel));
                let overload =
                    PeakOverload { wheel, is_start, sharing: Sharing::ByInertia, permissible_n, force_n };
                (!carries(permissible_n, force_n)).then_some(overload)
            })
        })
    }

    /// The starting force, unless the maker holds that against the teeth at rest.
    fn start_at_speed_n(&self, held: Peaks) -> Option<f64> {
        held.starting_n.filter(|_| !checks_peaks_alone(&self.hardware.product))
    }

    /// A rating that was typed for the smallest pulley also serves larger ones that no table covers.
    fn rate_or_fall_back(&self, running: Running, group: Group) -> (Group, RatedDuty) {
        let rate = |group| (group, self.rate_group(running, group, &mut Working::skipped()));
        let own = rate(group);
        if own.1.rating.missing.is_none() || self.design.belt.entered_rating.is_none() {
            return own;
        }
        Some(rate(group.on_smallest_of_all(self.design, self.train)))
            .filter(|(_, duty)| duty.rating.typed)
            .unwrap_or(own)
    }

    fn rate_group(&self, running: Running, group: Group, work: &mut Working) -> RatedDuty {
        let (design, product) = (self.design, &self.hardware.product);
        let exposure = Exposure::of(design, self.train, group, running, self.peaks);
        let factors = service_factors(design, &exposure.for_product(product), self.regime, work);
        let mut rating = self.capacity(group, exposure.small_rpm, work);
        let c2 = factors.c2;
        rating.permissible_kw = rating
            .transmissible_kw
            .map(|kw| work.formula(Topic::PermissiblePower, kw / c2, "{P_Ü} / {c_2}", &[kw, c2]));
        if let Some(power_kw) = running.load.map(|load| load.power_kw) {
            rating.design_kw =
                Some(work.formula(Topic::DesignPower, power_kw * c2, "{P} · {c_2}", &[power_kw, c2]));
            rating.actual_service_factor = (rating.transmissible_kw)
                .map(|kw| work.formula(Topic::ActualFactor, kw / power_kw, "{P_Ü} / {P}", &[kw, power_kw]));
        }
        let last_speed = rating.missing.and_then(|_| {
            let rpm = last_rated_rpm(product, self.operating_point(group, exposure.small_rpm).0)?;
            let kw = self.capacity(group, rpm, &mut Working::skipped()).transmissible_kw?;
            let speed_m_s = running.speed_m_s * rpm / exposure.small_rpm;
            let design_n = running.load.map(|load| c2 * load.force_n);
            Some(LastSpeed { rpm, permissible_n: 1000.0 * kw / speed_m_s, design_n })
        });
        RatedDuty { running, factors, rating, last_speed, weakest_kw: rating.transmissible_kw }
    }

    /// The group's smallest pulley at a speed; and its least wrapped one, where there is a path.
    fn operating_point(&self, group: Group, rpm: f64) -> (OperatingPoint, Option<usize>) {
        let (design, hardware) = (self.design, self.hardware);
        let members = group.members(design, self.train);
        let (in_mesh, least_wrapped) =
            members.filter_map(|wheel| Some((hardware.teeth_in_mesh(wheel)?, wheel))).min().unzip();
        let point = OperatingPoint {
            teeth: hardware.wheels[group.pulley].teeth.unwrap_or(1),
            rpm,
            width_mm: hardware.width_mm,
            teeth_in_mesh: in_mesh.unwrap_or(0),
            speed_down_ratio: group.speed_down_ratio(design, self.train),
        };
        (point, least_wrapped)
    }

    /// The group's smallest pulley gives P_N, and its least wrapped one c1.
    fn capacity(&self, group: Group, rpm: f64, work: &mut Working) -> Rated {
        let (design, hardware, product) = (self.design, self.hardware, &self.hardware.product);
        let (point, least_wrapped) = self.operating_point(group, rpm);
        let in_mesh = least_wrapped.map(|_| point.teeth_in_mesh);
        let typed = design
            .belt
            .entered_rating
            .as_ref()
            .and_then(|entered| typed_power(entered, product, point, work));
        let power = typed.map_or_else(|| belt_power(product, point, work), Ok);
        let table = power.ok().and_then(|power| power.table);

        let takes_factors = typed.is_some() || !matches!(product.rating, Rating::PerTooth { .. });
        let c1 = in_mesh.filter(|_| takes_factors).map(|teeth| c1(product, teeth, work));
        let belt_teeth =
            hardware.layout.belt_teeth().filter(|_| takes_factors && self.regime.takes_length_factor);
        let c7 = belt_teeth.map(|teeth| c7(product, teeth, work));
        let length_extrapolated = belt_teeth.is_some_and(|teeth| product.length_factor(teeth).extrapolated);
        let transmissible_kw = power.ok().filter(|_| in_mesh.is_some()).map(|power| {
            let kw = capped(product, point, factored(power, c1, c7, work), work);
            scaled_to_the_whole(kw, group.part, work)
        });
        let has_no_cord_figure = || power.is_ok() && interpolate(&product.cord_n, point.width_mm).is_none();
        Rated {
            basis: power.map_or(Basis::None, |power| {
                if length_extrapolated { Basis::Estimated } else { power.basis }
            }),
            pulley: group.pulley,
            pulley_rpm: rpm,
            part: group.part,
            missing: power.err(),
            reading: power.ok().and_then(|power| power.reading),
            table_kw: table.map(|table| table.0),
            width_factor: table.map(|table| table.1.value),
            width_extrapolated: table.map_or_else(has_no_cord_figure, |table| table.1.extrapolated),
            length_extrapolated,
            typed: typed.is_some(),
            c1,
            short_of_mesh: least_wrapped.filter(|_| c1.is_some_and(|c1| c1 < 1.0)),
            c7,
            full_mesh_kw: power.ok().map(|power| power.full_mesh_kw),
            transmissible_kw,
            permissible_kw: None,
            design_kw: None,
            actual_service_factor: None,
        }
    }
}

fn c1(product: &Product, teeth_in_mesh: u32, work: &mut Working) -> f64 {
    let rule = &product.method.rating;
    let source = format_args!("For {teeth_in_mesh} teeth in mesh; {}", rule.source);
    work.lookup(Topic::C1, rule.mesh_factor(teeth_in_mesh), source)
}

fn c7(product: &Product, belt_teeth: u32, work: &mut Working) -> f64 {
    let (factor, length) = (product.length_factor(belt_teeth), product.length_mm(belt_teeth));
    let source = if product.profile.length_factors.0.is_empty() {
        "This profile has no length factor"
    } else if factor.extrapolated {
        "Estimated in proportion, below the published lengths"
    } else {
        &product.profile.source
    };
    work.lookup(Topic::C7, factor.value, format_args!("For {length:.0} mm; {source}"))
}

fn factored(power: BeltPower, c1: Option<f64>, c7: Option<f64>, work: &mut Working) -> f64 {
    let (topic, kw) = (Topic::Transmissible, power.kw);
    match (c1, c7) {
        (Some(c1), Some(c7)) => work.formula(topic, kw * c1 * c7, "{P_b} · {c_1} · {c_7}", &[kw, c1, c7]),
        (Some(c1), None) => work.formula(topic, kw * c1, "{P_b} · {c_1}", &[kw, c1]),
        (None, _) => work.formula(topic, kw, "{P_b}", &[kw]),
    }
}

/// A force limit is a maximum, which no factor lifts a belt over.
fn capped(product: &Product, point: OperatingPoint, kw: f64, work: &mut Working) -> f64 {
    let range = product.method.rating.force_limit_holds;
    let (limits, why) = if range
        .is_some_and(|range| point.rpm <= range.up_to_rpm + ROUNDING && point.teeth >= range.from_teeth)
    {
        (&product.force_limit_n, "The belt's force limit for slow drives on large pulleys governs.")
    } else {
        (&product.working_tension_n, "The belt's working tension governs.")
    };
    let v = point.speed_m_s(product);
    let Some(limit) = force_at_width(limits, point.width_mm).filter(|limit| limit * v / 1000.0 < kw) else {
        return kw;
    };
    let capped =
        work.formula(Topic::Transmissible, limit * v / 1000.0, "{F_Nperm} · {v} / 1000", &[limit, v]);
    work.cite(why);
    capped
}

fn scaled_to_the_whole(kw: f64, part: f64, work: &mut Working) -> f64 {
    if part > 1.0 - ROUNDING {
        return kw;
    }
    let whole_kw = work.formula(Topic::Transmissible, kw / part, "{P_Ü} / {share}", &[kw, part]);
    work.cite(
        "The governing pulley carries only its share of the power, so its rating is scaled to the total \
         power.",
    );
    whole_kw
}
