//! The search's yardstick: every combination goes through the solver, with no short cut.

use super::candidates::serves;
use super::{Found, job, meets_the_job};
use crate::catalog::Catalog;
use crate::design::{Design, Wheel};
use crate::geometry::Path;
use crate::solver::{Placement, Working, circles, solve_with};

/// For a design of two pulleys on the x axis, the driver first.
pub fn enumerate(design: &Design, catalog: &Catalog) -> Vec<Found> {
    let mut trial = job(design, catalog);
    let (least, most) = trial.target.centre_mm.unwrap_or_default();
    let mut drives = Vec::new();
    for product in catalog.products.iter().filter(|product| serves(product, design)) {
        for width_mm in product.widths_mm() {
            trial.belt.width_mm = Some(width_mm);
            let sizes = product.pulley_teeth(width_mm);
            for (&z1, &z2) in sizes.iter().flat_map(|z1| sizes.iter().map(move |z2| (z1, z2))) {
                (trial.pulleys[0].wheel, trial.pulleys[1].wheel) = (Wheel::Toothed(z1), Wheel::Toothed(z2));
                let touching = (product.pitch_diameter_mm(z1) + product.pitch_diameter_mm(z2)) / 2.0;
                trial.pulleys[1].x_mm = trial.pulleys[0].x_mm + ((least + most) / 2.0).max(touching);
                let mut belts: Vec<u32> = product.listed().iter().map(|entry| entry.0).collect();
                if let Some(path) = Path::sketch(&circles(&trial, product)).filter(|_| belts.is_empty()) {
                    belts = product.belts_around(path.length, 1);
                }
                for belt in belts {
                    trial.belt.teeth = Some(belt);
                    let solution =
                        solve_with(&trial, product, catalog, Placement::TakenUp, Working::skipped());
                    if meets_the_job(&solution) {
                        drives.extend(Found::new(&trial, &trial.target, &solution));
                    }
                }
            }
        }
    }
    drives
}
