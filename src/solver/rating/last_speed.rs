//! What can be said of a belt that runs faster than its table reaches.
//!
//! A belt's permissible force only falls with its speed. So what overloads it at the table's last speed overloads it
//! at any higher one.

use super::belt_power::{OperatingPoint, belt_power};
use crate::catalog::{Product, Rating};
use crate::solver::working::Working;

/// The belt's rating at the highest speed that its table covers, where it runs faster than that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LastSpeed {
    /// Of the pulley that is looked up.
    pub rpm: f64,
    /// P_Ü there, as a force in the belt.
    pub permissible_n: f64,
    /// c2 · F
    pub design_n: Option<f64>,
}

/// The highest speed under that of `point` at which the table rates its pulley and width.
pub(in crate::solver) fn last_rated_rpm(product: &Product, point: OperatingPoint) -> Option<f64> {
    let is_rated = |&rpm: &f64| {
        rpm < point.rpm
            && belt_power(product, OperatingPoint { rpm, ..point }, &mut Working::skipped()).is_ok()
    };
    match &product.rating {
        Rating::Unrated => None,
        Rating::PerTooth { table, .. } => table.rows.iter().map(|row| row.0).rfind(is_rated),
        Rating::Table { table, .. } => {
            let table = table.for_width(point.width_mm);
            // A pulley beyond the last column reads that column at the same belt speed.
            let scale = f64::from(point.teeth.min(*table.teeth.last()?)) / f64::from(point.teeth);
            table.rows.iter().map(|row| row.0 * scale).rfind(is_rated)
        }
    }
}
