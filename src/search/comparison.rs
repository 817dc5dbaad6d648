//! The search itself.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use super::candidates::Candidates;
use super::found::Found;
use super::job::{job, meets_the_job};
use super::miss::{self, Miss};
use crate::catalog::Catalog;
use crate::design::Design;

/// The search ends here, which bounds its memory.
pub const MAX_DRIVES: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Comparison {
    /// The design searched for, with its target filled in from the present drive.
    pub job: Design,
    pub drives: Vec<Found>,
    /// False where the search was cancelled or reached [`MAX_DRIVES`].
    pub complete: bool,
    /// Why there is no drive, where there is none.
    pub miss: Option<Miss>,
}

pub fn search(design: &Design, catalog: &Catalog, cancel: &AtomicBool) -> Comparison {
    let job = job(design, catalog);
    // A usual job finds about ten drives for each product.
    let mut drives = Vec::with_capacity(12 * catalog.products.len());
    let flow = Candidates::new(&job, catalog, cancel).each(|design, trial| {
        if meets_the_job(&trial.drive, &trial.findings) {
            drives.extend(Found::new(design, &job.target, &trial.drive, &trial.findings));
        }
        if drives.len() < MAX_DRIVES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let miss = (drives.is_empty() && flow.is_continue()).then(|| miss::nearest(&job, catalog, cancel));
    Comparison { job, drives, complete: flow.is_continue(), miss }
}
