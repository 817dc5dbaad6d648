//! The curves of the plots, read through the solver.

use std::sync::Arc;

use crate::catalog::{Catalog, Product, Rating};
use crate::design::{Design, Duty};
use crate::solver::{self, Drive, OperatingPoint, Placement, Working};

/// A drive's speed, what it must be good for, and what it can carry: the driver's rpm and kW, or for
/// a linear drive the carriage's m/s and N.
pub fn duty(drive: &Drive) -> Option<(f64, Option<f64>, Option<f64>)> {
    let duty = drive.duty()?;
    Some(match drive.axis() {
        Some(axis) => (duty.running.speed_m_s, Some(axis.design_force_n), axis.permissible_force_n),
        None => (duty.running.driver_rpm, duty.rating.design_kw, duty.rating.transmissible_kw),
    })
}

/// What a drive can carry, as in [`duty`], from near rest to 2.5 times its speed.
pub fn capacity(design: &Design, product: &Arc<Product>, catalog: &Catalog) -> Vec<[f64; 2]> {
    let point = |step: u32| {
        let (mut trial, scale) = (design.clone(), f64::from(step) / 40.0);
        match &mut trial.duty {
            Duty::Unknown => return None,
            Duty::Rotary(duty) => duty.speed_rpm *= scale,
            Duty::Linear(duty) => duty.speed_m_s *= scale,
        }
        let drive = solver::try_out(&trial, product, catalog, Placement::TakenUp).drive;
        let (speed, _, carries) = duty(&drive)?;
        Some([speed, carries?])
    };
    (1..=100).map_while(point).collect()
}

/// The most that a product carries at each speed of the small pulley: its widest standard belt on its
/// best listed or tabled pulley, before c1 and c7.
pub fn envelope(product: &Product) -> Vec<[f64; 2]> {
    let Some(width_mm) = product.widths_mm().next_back() else { return Vec::new() };
    let (speeds, sizes): (Vec<f64>, Vec<u32>) = match &product.rating {
        Rating::Table { table, .. } => (table.rows.iter().map(|row| row.0).collect(), table.teeth.clone()),
        Rating::PerTooth { table, .. } => {
            let narrowest = product.widths_mm().next().unwrap_or(width_mm);
            (table.rows.iter().map(|row| row.0).collect(), product.pulley_teeth(narrowest))
        }
        Rating::Unrated => return Vec::new(),
    };
    let most = |rpm: f64| {
        let points = sizes.iter().map(|&teeth| OperatingPoint {
            teeth,
            rpm,
            width_mm,
            teeth_in_mesh: teeth / 2,
            speed_down_ratio: 1.0,
        });
        let allowed = points.filter(|point| point.speed_m_s(product) <= product.max_speed_m_s);
        let powers =
            allowed.filter_map(|point| solver::belt_power(product, point, &mut Working::skipped()).ok());
        Some([rpm, powers.map(|power| power.kw).reduce(f64::max).filter(|&kw| kw > 0.0)?])
    };
    speeds.into_iter().filter_map(most).collect()
}
