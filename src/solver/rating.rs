//! What a drive can transmit: its belt's rating, less what mesh and length take from it.

use super::belt_power::{Basis, BeltPower, OperatingPoint, belt_power, by_width, typed_power};
use super::factors::smallest_loaded;
use super::hardware::Hardware;
use super::load::Turning;
use super::topic::Topic;
use super::working::Working;
use crate::catalog::{NoRating, Product, Rating, Reading};
use crate::design::Design;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rated {
    pub basis: Basis,
    /// The smallest loaded pulley, which is rated for the whole power.
    pub pulley: usize,
    /// Why the basis is `None`.
    pub missing: Option<NoRating>,
    pub reading: Option<Reading>,
    /// P_N at the table's width.
    pub table_kw: Option<f64>,
    pub width_factor: Option<f64>,
    pub width_extrapolated: bool,
    /// P_N is the one typed for this operating point.
    pub typed: bool,
    pub c1: Option<f64>,
    pub c7: Option<f64>,
    pub transmissible_kw: Option<f64>,
    pub design_kw: f64,
    pub actual_service_factor: Option<f64>,
}

/// The pull on a polyurethane belt's cords.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cord {
    pub force_n: f64,
    pub permitted_n: f64,
}

/// Whether c7 applies: only a belt that runs round and round gains by its length.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LengthFactor {
    Counts,
    None,
}

/// c7. A profile with no table has 1.
pub(super) fn length_factor(product: &Product, belt_teeth: u32) -> f64 {
    product.profile.length_factors.at(product.length_mm(belt_teeth)).unwrap_or(1.0)
}

/// So that a value which equals its limit on paper does so in binary too.
pub(super) const SLACK: f64 = 1e-9;

pub(super) fn carries(transmissible_kw: f64, design_kw: f64) -> bool {
    transmissible_kw >= design_kw * (1.0 - SLACK)
}

/// The worst of the loaded pulleys governs: the smallest for P_N, and the least wrapped for c1.
pub(super) fn rate(
    design: &Design,
    hardware: &Hardware,
    wheels: &[Turning],
    c2: f64,
    length: LengthFactor,
    work: &mut Working,
) -> Rated {
    let (product, power_kw) = (&hardware.product, wheels[design.driver()].power_kw);
    let design_kw = work.formula(Topic::DesignPower, power_kw * c2, "{P} · {c_2}", &[power_kw, c2]);
    let (pulley, teeth) = smallest_loaded(design);
    let in_mesh = design.loaded().filter_map(|wheel| hardware.teeth_in_mesh(wheel)).min();
    let (rpm, width_mm) = (wheels[pulley].speed_rpm, hardware.width_mm);
    let point = OperatingPoint { teeth, rpm, width_mm, teeth_in_mesh: in_mesh.unwrap_or(0) };
    let typed =
        design.belt.entered_rating.as_ref().and_then(|entered| typed_power(entered, product, point, work));
    let power = typed.map_or_else(|| belt_power(product, point, work), Ok);
    let table = power.ok().and_then(|power| power.table);

    let takes_factors = typed.is_some() || !matches!(product.rating, Rating::PerTooth { .. });
    let c1 = in_mesh.filter(|_| takes_factors).map(|teeth| c1(product, teeth, work));
    let belt_teeth = hardware.layout.belt_teeth().filter(|_| takes_factors && length == LengthFactor::Counts);
    let c7 = belt_teeth.map(|teeth| c7(product, teeth, work));
    let transmissible_kw =
        power.ok().filter(|_| in_mesh.is_some()).map(|power| transmissible(power, c1, c7, work));
    let actual_service_factor = transmissible_kw
        .map(|kw| work.formula(Topic::ActualFactor, kw / power_kw, "{P_Ü} / {P}", &[kw, power_kw]));
    Rated {
        basis: power.map_or(Basis::None, |power| power.basis),
        pulley,
        missing: power.err(),
        reading: power.ok().and_then(|power| power.reading),
        table_kw: table.map(|table| table.0),
        width_factor: table.map(|table| table.1.value),
        width_extrapolated: table
            .map_or(power.is_ok_and(|p| p.basis == Basis::Estimated), |table| table.1.extrapolated),
        typed: typed.is_some(),
        c1,
        c7,
        transmissible_kw,
        design_kw,
        actual_service_factor,
    }
}

fn c1(product: &Product, teeth_in_mesh: u32, work: &mut Working) -> f64 {
    let rule = &product.method.rating;
    let source = format_args!("For {teeth_in_mesh} teeth in mesh; {}", rule.source);
    work.lookup(Topic::C1, rule.mesh_factor(teeth_in_mesh), source)
}

fn c7(product: &Product, belt_teeth: u32, work: &mut Working) -> f64 {
    let has_table = !product.profile.length_factors.0.is_empty();
    let source = if has_table { &product.profile.source } else { "This profile has no length factor" };
    let length = product.length_mm(belt_teeth);
    work.lookup(Topic::C7, length_factor(product, belt_teeth), format_args!("For {length:.0} mm; {source}"))
}

fn transmissible(power: BeltPower, c1: Option<f64>, c7: Option<f64>, work: &mut Working) -> f64 {
    let (topic, kw) = (Topic::Transmissible, power.kw);
    match (c1, c7) {
        (Some(c1), Some(c7)) => work.formula(topic, kw * c1 * c7, "{P_b} · {c_1} · {c_7}", &[kw, c1, c7]),
        (Some(c1), None) => work.formula(topic, kw * c1, "{P_b} · {c_1}", &[kw, c1]),
        (None, _) => work.formula(topic, kw, "{P_b}", &[kw]),
    }
}

impl Cord {
    /// F_zul against the pull that `force_n` works out, for a belt that has such a limit.
    pub(super) fn under(
        hardware: &Hardware,
        work: &mut Working,
        force_n: impl FnOnce(&mut Working) -> f64,
    ) -> Option<Self> {
        let (product, width_mm) = (&hardware.product, hardware.width_mm);
        let permitted_n = by_width(&product.cord_n, width_mm)?;
        work.lookup(Topic::CordLimit, permitted_n, format_args!("For {width_mm} mm; {}", product.source));
        Some(Self { force_n: force_n(work), permitted_n })
    }
}
