//! The service factor that a duty needs. Tables: rubber manual 2.3, DELTA Chain manual 3.3 and 3.4.

use super::load::Load;
use super::topic::Topic;
use super::working::{RUBBER_MANUAL, Working};
use crate::design::{Design, LoadClass, PrimeMover, Role, Service};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    pub c0: f64,
    pub c3: f64,
    pub c6: f64,
    pub c2: f64,
    pub governed_by: Governs,
    /// The greater of the starting and braking torque over the nominal one; 0 where neither is given.
    pub peak: f64,
}

/// Where c2 comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Governs {
    Sum,
    StartingTorque,
    BrakingTorque,
    /// The designer set it; the rules would give `by_rules`.
    Entered {
        by_rules: f64,
    },
}

/// What is added to c0 and c6.
#[derive(Clone, Copy)]
pub(super) enum Extra {
    /// c3
    SpeedUp,
    /// The designer's allowance for an axis's starts and stops.
    Switching(f64),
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

/// The smallest loaded pulley and its teeth.
pub(super) fn smallest_loaded(design: &Design) -> (usize, u32) {
    let loaded = design.pulleys.iter().enumerate().filter(|(i, _)| design.is_loaded(*i));
    loaded
        .filter_map(|(i, pulley)| Some((i, pulley.wheel.teeth()?)))
        .min_by_key(|pair| pair.1)
        .unwrap_or((0, 1))
}

/// c2 = c0 + c3 + c6, and at least the ratio of any starting or braking torque to the nominal one.
pub fn service_factors(design: &Design, load: &Load, extra: Extra, work: &mut Working) -> Factors {
    let service = &design.service;
    let teeth = |i: usize| f64::from(design.pulleys[i].wheel.teeth().unwrap_or(1));
    let driver_teeth = teeth(design.driver());

    let small_rpm = load.driver_rpm * driver_teeth / f64::from(smallest_loaded(design).1);
    let by_table = base_factor(service);
    let c0 = if small_rpm <= 100.0 + 1e-9 && by_table < 2.0 {
        work.lookup(Topic::C0, 2.0, format_args!("At least 2 at 100 rpm or less; {RUBBER_MANUAL}, 2.3"))
    } else {
        let (class, mover, hours) =
            (service.load.words(), service.prime_mover.words(), service.hours_per_day);
        work.lookup(
            Topic::C0,
            by_table,
            format_args!("Load: {class}; prime mover: {mover}; {hours} h a day; {RUBBER_MANUAL}, 2.3"),
        )
    };

    let driven = (0..design.pulleys.len()).filter(|&i| i != design.driver() && design.is_loaded(i));
    let ratio = driven.map(|i| teeth(i) / driver_teeth).reduce(f64::min).unwrap_or(1.0);
    let source = format_args!("For the ratio {ratio:.3}; Optibelt Technical Manual DELTA Chain, table 3.4.1");
    let c3 = work.lookup(Topic::C3, speed_up_allowance(ratio), source);

    let allowance = |applies: bool| if applies { 0.2 } else { 0.0 };
    let parts = [design.first(Role::Idler).is_some(), service.long_hours_allowance, service.occasional]
        .map(allowance);
    let c6 = work.formula(
        Topic::C6,
        parts[0] + parts[1] - parts[2],
        "{idler} + {long hours} − {occasional use}",
        &parts,
    );
    work.cite(format_args!("{RUBBER_MANUAL}, 2.3"));

    // The tables' tenths do not add exactly in binary.
    let tidy = |sum: f64| (sum * 1e9).round() / 1e9;
    let mut c2 = match extra {
        Extra::Switching(extra) => {
            work.formula(Topic::C2, tidy(c0 + c6 + extra), "{c_0} + {c_6} + {switching}", &[c0, c6, extra])
        }
        Extra::SpeedUp => work.formula(Topic::C2, tidy(c0 + c3 + c6), "{c_0} + {c_3} + {c_6}", &[c0, c3, c6]),
    };
    let mut governed_by = Governs::Sum;
    let nominal = load.driver_torque_nm();
    if let Some(torque) = service.starting_torque_nm.filter(|torque| torque / nominal > c2) {
        c2 = work.formula(Topic::C2, torque / nominal, "{M_A} / {M_N}", &[torque, nominal]);
        work.cite("The starting torque asks for more than the sum.");
        governed_by = Governs::StartingTorque;
    }
    let i = if service.brake_on_driven { ratio } else { 1.0 };
    if let Some(torque) = service.braking_torque_nm.filter(|torque| torque / (nominal * i) > c2) {
        c2 = work.formula(Topic::C2, torque / (nominal * i), "{M_Br} / ({M_N} · {i})", &[torque, nominal, i]);
        work.cite("The braking torque asks for more; i is 1 for a brake on the driver.");
        governed_by = Governs::BrakingTorque;
    }
    if let Some(entered) = service.c2 {
        governed_by = Governs::Entered { by_rules: c2 };
        c2 = work.lookup(Topic::C2, entered, "Set by the designer in place of the above.");
    }
    let peak_nm = service.starting_torque_nm.unwrap_or(0.0).max(service.braking_torque_nm.unwrap_or(0.0) / i);
    Factors { c0, c3, c6, c2, governed_by, peak: peak_nm / nominal }
}
