//! The search's yardstick: every combination goes through the solver, with no short cut.

use std::sync::Arc;

use super::found::Found;
use super::job::{Judgement, is_compared, job, judge, made_to_length};
use super::layouts;
use crate::catalog::{Catalog, Product};
use crate::design::{Design, Wheel};
use crate::geometry::Path;
use crate::solver::{Placement, Trial, circles, try_out};

/// A plain pair of pulleys must lie on the x axis, the driver first.
pub fn enumerate(design: &Design, catalog: &Catalog) -> Vec<Found> {
    enumerate_on(design, catalog, |_| true)
}

/// Leaves out the pairs of pulleys that are over twice the tolerance off the speed wanted. The solver still judges
/// every pair near the tolerance's edge, and the tests are spared most of their time.
#[cfg(test)]
pub fn enumerate_near_the_speed(design: &Design, catalog: &Catalog) -> Vec<Found> {
    let crate::design::Duty::Rotary(duty) = design.duty else { panic!("it takes a rotary pair") };
    let (target, teeth) = (job(design, catalog).target, |wheel: &Wheel| f64::from(wheel.teeth().unwrap()));
    enumerate_on(design, catalog, |wheels| {
        let rpm = duty.speed_rpm * teeth(&wheels[0]) / teeth(&wheels[1]);
        100.0 * (rpm / target.speed_rpm.unwrap() - 1.0).abs() <= 2.0 * target.tolerance()
    })
}

/// Only with the sets of wheels that are `worth_solving`.
fn enumerate_on(design: &Design, catalog: &Catalog, worth_solving: impl Fn(&[Wheel]) -> bool) -> Vec<Found> {
    let job = job(design, catalog);
    let present_pitch_mm = job.product(catalog).map_or(1.0, |present| present.pitch_mm());
    let (mut trial, mut drives) = (job.clone(), Vec::new());
    for product in catalog.products.iter().filter(|product| is_compared(product, design)) {
        for width_mm in product.widths_mm() {
            trial.belt.width_mm = Some(width_mm);
            let sets = if job.is_pair() {
                every_pair(&product.pulley_teeth(width_mm))
            } else {
                layouts::wheel_sets(&job, product, width_mm, present_pitch_mm)
            };
            for wheels in sets.into_iter().filter(|wheels| worth_solving(wheels)) {
                trial.pulleys.iter_mut().zip(wheels).for_each(|(pulley, wheel)| pulley.wheel = wheel);
                every_belt(&mut trial, product, catalog, &mut drives);
            }
        }
    }
    drives
}

fn every_pair(sizes: &[u32]) -> Vec<Vec<Wheel>> {
    sizes
        .iter()
        .flat_map(|&z1| sizes.iter().map(move |&z2| vec![Wheel::Toothed(z1), Wheel::Toothed(z2)]))
        .collect()
}

fn every_belt(trial: &mut Design, product: &Arc<Product>, catalog: &Catalog, drives: &mut Vec<Found>) {
    if let Some((least, most)) = trial.target.centre_mm.filter(|_| trial.is_pair()) {
        let touching: f64 = circles(trial, product).iter().map(|circle| circle.radius).sum();
        trial.pulleys[1].x_mm = trial.pulleys[0].x_mm + ((least + most) / 2.0).max(touching);
    }
    let Some(path) = Path::sketch(&circles(trial, product)) else { return };
    let belts = match (trial.is_pair(), product.listed()) {
        (true, []) => product.belts_around(path.length, 1),
        (true, listed) => {
            listed.iter().map(|entry| entry.0).chain(made_to_length(product, path.length)).collect()
        }
        // Where the shafts stay, only the belts next to the path are candidates at all.
        (false, []) => vec![product.whole_teeth(path.length)],
        (false, _) => product.belts_around(path.length, 2),
    };
    for belt in belts {
        trial.belt.teeth = Some(belt);
        let Trial { drive, findings } = try_out(trial, product, catalog, Placement::TakenUp);
        if judge(&drive, &findings) == Judgement::MeetsTheJob {
            drives.extend(Found::new(trial, &trial.target, &drive, &findings));
        }
    }
}
