//! From a design to everything that follows from it. Every formula of the product is in here.

mod allowance;
mod checks;
mod factors;
mod finding;
mod layout;
mod linear;
mod messages;
mod parts;
mod rating;
mod slip;
mod solution;
mod tension;
#[cfg(test)]
mod tests;
mod topic;
mod working;

use std::f64::consts::TAU;
use std::sync::Arc;

pub use allowance::belts_in_slot;
pub use checks::missed_targets;
pub use factors::{base_factor, service_factors};
pub use finding::{Finding, Severity};
pub use layout::{Layout, Placement, circles, rough_length};
pub use linear::{Phase, motion};
pub use parts::{Balancing, Part, machining, permitted_misalignment_deg};
pub use rating::{Basis, OperatingPoint, belt_power, length_factor};
pub use slip::Slip;
pub use solution::*;
pub use tension::{Advice, TENSION_BAND, measured};
pub use topic::Topic;
pub use working::{Step, Working};

use crate::catalog::{Catalog, Product};
use crate::design::{Design, Duty, Pulley, Role};

/// kW = Nm · rpm / this
const TORQUE_CONSTANT: f64 = 60_000.0 / TAU;

/// Solves a drive. It is pure, and gives a solution for any design: what is wrong is in the findings.
pub fn solve(design: &Design, catalog: &Catalog) -> Solution {
    match design.validate().and_then(|()| design.product(catalog)) {
        Ok(product) => solve_with(design, &product, catalog, Placement::TakenUp, Working::recorded()),
        Err(problem) => Solution {
            drive: None,
            findings: vec![Finding::Invalid(problem.message)],
            working: Working::skipped(),
        },
    }
}

/// [`solve`] for a valid design, with `product` in place of the one that it names.
pub fn solve_with(
    design: &Design,
    product: &Arc<Product>,
    catalog: &Catalog,
    placement: Placement,
    mut work: Working,
) -> Solution {
    let mut findings = Vec::new();
    let layout = Layout::new(design, product, placement, &mut findings, &mut work);
    let at_width = |width_mm: f64, layout: Layout, mut findings: Vec<Finding>, mut work: Working| {
        let drive = drive(design, product, catalog, width_mm, layout, &mut work);
        checks::all(design, &drive, &mut findings);
        findings.sort_by_key(Finding::severity);
        Solution { drive: Some(drive), findings, working: work }
    };
    let width_mm = design.belt.width_mm.map(|mm| product.standard_width(mm).map_or(mm, |width| width.0));
    let width_mm = width_mm.or_else(|| {
        let passes = |&width: &f64| {
            at_width(width, layout.clone(), findings.clone(), Working::skipped()).verdict() == Verdict::Pass
        };
        product.widths_mm().find(passes)
    });
    if width_mm.is_none() && layout.path.is_some() && product.widths_mm().nth(1).is_some() {
        findings.push(Finding::WidestShown);
    }
    at_width(width_mm.or(product.widths_mm().next_back()).unwrap_or(1.0), layout, findings, work)
}

/// What the driver does.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub driver_rpm: f64,
    pub speed_m_s: f64,
    pub power_kw: f64,
    /// F, the force that the belt transmits.
    pub force_n: f64,
    /// For a linear drive, the phase of the move that gives that force.
    pub phase: Option<Phase>,
}

pub fn load(design: &Design, product: &Product, work: &mut Working) -> Load {
    let (z, t) = (f64::from(design.pulleys[design.driver()].wheel.teeth().unwrap_or(1)), product.pitch_mm());
    match &design.duty {
        Duty::Linear(duty) => linear::load(duty, z, t, design.driver(), work),
        Duty::Rotary(duty) => {
            let n = duty.speed_rpm;
            let power_kw = duty.power_kw.unwrap_or_else(|| {
                let torque = duty.torque_nm.unwrap_or_default();
                work.formula(Topic::Power, torque * n / TORQUE_CONSTANT, "{M} · {n} / 9549.3", &[torque, n])
            });
            let v =
                work.formula(Topic::BeltSpeed, z * t * n / 60_000.0, "{z} · {t} · {n} / 60000", &[z, t, n]);
            let force_n =
                work.formula(Topic::Force, 1000.0 * power_kw / v, "1000 · {P} / {v}", &[power_kw, v]);
            Load { driver_rpm: n, speed_m_s: v, power_kw, force_n, phase: None }
        }
    }
}

fn drive(
    design: &Design,
    product: &Arc<Product>,
    catalog: &Catalog,
    width_mm: f64,
    layout: Layout,
    work: &mut Working,
) -> Drive {
    let load = load(design, product, work);
    let factors = service_factors(design, &load, work);
    let hub_factor = slip::hub_factor(&design.service, &factors);
    let part = |pulley: &Pulley, torque_nm: f64| {
        Part::choose(pulley, product, catalog, width_mm, torque_nm * hub_factor)
    };
    let mut wheels = wheels(design, &layout, &load, part, work);
    let rating = rating::rate(design, product, width_mm, &layout, &wheels, &load, factors.c2, work);
    let tension = tension::statics(product, width_mm, load.force_n, work);
    let spans = tension::spans(design, &layout, &tension, &load, &wheels, work);
    let pulls = |wheel| match design.linear() {
        Some(_) => linear::peak_pulls(&layout, design.driver(), wheel, tension.used_n, load.force_n),
        None => tension::running_pulls(&spans, wheel),
    };
    tension::shaft_loads(&layout, &tension, pulls, &mut wheels, work);
    let allowance = layout.allowance(design, product, &wheels, work);
    let linear = design.linear().map(|duty| {
        linear::results(duty, &layout, &load, &factors, &rating, &tension, &wheels[design.driver()], work)
    });
    let cord = rating::cord(product, width_mm, &load, factors.c2, tension.new_n, work);
    Drive {
        product: product.clone(),
        width_mm,
        layout,
        load,
        factors,
        rating,
        cord,
        tension,
        allowance,
        wheels,
        spans,
        linear,
    }
}

fn wheels(
    design: &Design,
    layout: &Layout,
    load: &Load,
    part: impl Fn(&Pulley, f64) -> Part,
    work: &mut Working,
) -> Vec<WheelResult> {
    let is_consumer = |i: usize| design.pulleys[i].role == Role::Driven && design.is_loaded(i);
    let share_of = |i: usize| if is_consumer(i) { design.pulleys[i].share.unwrap_or(1.0) } else { 0.0 };
    let shares: f64 = (0..design.pulleys.len()).map(share_of).sum();
    let driver = design.driver();
    let (driver_mm, driver_teeth) =
        (2.0 * layout.circles[driver].radius, design.pulleys[driver].wheel.teeth());
    let wheel = |(i, pulley): (usize, &Pulley)| {
        let (teeth, diameter) = (pulley.wheel.teeth(), 2.0 * layout.circles[i].radius);
        let n1 = load.driver_rpm;
        let speed_rpm = match driver_teeth.zip(teeth).map(|(z1, z)| (f64::from(z1), f64::from(z))) {
            _ if i == driver => n1,
            Some((z1, z)) => work.formula(Topic::Speed(i), n1 * z1 / z, "{n_1} · {z_1} / {z}", &[n1, z1, z]),
            None => {
                let values = [n1, driver_mm, diameter];
                work.formula(Topic::Speed(i), n1 * driver_mm / diameter, "{n_1} · {d_w1} / {d_w}", &values)
            }
        };
        let power_kw = match is_consumer(i) {
            true => {
                let values = [load.power_kw, share_of(i), shares];
                let power = load.power_kw * share_of(i) / shares;
                work.formula(Topic::WheelPower(i), power, "{P} · {share} / {all shares}", &values)
            }
            false if i == driver => load.power_kw,
            false => 0.0,
        };
        let torque = TORQUE_CONSTANT * power_kw / speed_rpm;
        let torque_nm = work.formula(Topic::Torque(i), torque, "9549.3 · {P} / {n}", &[power_kw, speed_rpm]);
        let wrap_deg = layout.path.as_ref().map(|path| path.wraps[i].max(0.0).to_degrees());
        let teeth_in_mesh = teeth.map(f64::from).zip(wrap_deg).map(|(z, wrap)| {
            let whole = (z * wrap / 360.0 + 1e-9).floor();
            work.formula(Topic::TeethInMesh(i), whole, "{z} · {β} / 360, rounded down", &[z, wrap]) as u32
        });
        WheelResult {
            teeth,
            pitch_diameter_mm: diameter,
            speed_rpm,
            ratio: n1 / speed_rpm,
            power_kw,
            torque_nm,
            wrap_deg,
            teeth_in_mesh,
            shaft_load: None,
            part: part(pulley, torque_nm),
        }
    };
    design.pulleys.iter().enumerate().map(wheel).collect()
}
