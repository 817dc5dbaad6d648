//! How hard a start a drive can take.

use std::sync::Arc;

use crate::catalog::{Catalog, Product};
use crate::design::{Design, limits};
use crate::solver::{Finding, Placement, Severity, try_out};

/// So many halvings narrow the whole range of torques, on a logarithmic scale, to a part in ten thousand.
const HALVINGS: usize = 18;

/// The greatest starting torque at which neither the belt is overloaded nor a bush slips. `None` with no load.
pub fn greatest_start_nm(design: &Design, product: &Arc<Product>, catalog: &Catalog) -> Option<f64> {
    let mut trial = Some(design.clone()).filter(|design| design.duty.has_load())?;
    let is_fault = |finding: &Finding| {
        finding.is_overload()
            || (matches!(finding, Finding::BushSlips { .. }) && finding.severity() == Severity::Error)
    };
    let (mut holds_nm, mut fails_nm) = (limits::TORQUE.min, limits::TORQUE.max);
    for _ in 0..HALVINGS {
        let middle_nm = (holds_nm * fails_nm).sqrt();
        trial.service.starting_torque_nm = Some(middle_nm);
        if try_out(&trial, product, catalog, Placement::TakenUp).findings.iter().any(is_fault) {
            fails_nm = middle_nm;
        } else {
            holds_nm = middle_nm;
        }
    }
    Some(holds_nm)
}
