//! The search over the whole catalogue.

use std::sync::atomic::AtomicBool;

use serde::Serialize;

use crate::catalog::Catalog;
use crate::design::{Design, Stage};
use crate::project::Project;
use crate::search::{self, Arrangement, Availability, Comparison, Filter, Found, Rank, StatedNeed};
use crate::solver::{Basis, solve};
use crate::units::Style;

/// The drives that serve a design's duty and target.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Offers {
    pub(crate) comparison: Comparison,
    pub(crate) arrangement: Arrangement,
}

/// One drive that passes and meets the target.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Offer {
    /// The product's id.
    pub product: String,
    /// The belt's size: "1200 8M 30".
    pub designation: String,
    /// The belt's.
    pub width_mm: f64,
    /// Of the driver and the first driven pulley; 0 for a flat wheel.
    pub pulley_teeth: [u32; 2],
    /// The belt's length in teeth.
    pub belt_teeth: u32,
    /// From the driver to the first driven pulley.
    pub centre_mm: f64,
    /// From where the take-up stands now, in a layout or a slot that was kept.
    pub take_up_travel_mm: f64,
    /// Against the speed wanted, of the driven shaft that is furthest off.
    pub speed_error_pct: Option<f64>,
    /// What the belt can transmit, over the power. With no load it is NaN, and `null` in JSON.
    pub actual_service_factor: f64,
    /// The most power that the teeth can carry, after the service factor.
    pub permissible_kw: f64,
    /// The greatest on any shaft. With no load it is NaN, and `null` in JSON.
    pub shaft_load_n: f64,
    /// What belt and wheels cost, over the first recommendation's; in a comparison, over that of the cheapest drive with
    /// the fewest drawbacks. It is an estimate from old price lists.
    pub cost_index: f64,
    /// Who makes the belt.
    pub maker: String,
    /// Of belt, pulleys and bushes, where the catalogue gives them all.
    pub mass_kg: Option<f64>,
    /// The box round the pitch circles, times the belt's width.
    pub volume_dm3: f64,
    /// How its parts are to be had.
    pub supply: Availability,
    /// How many the solver has for it.
    pub warnings: u32,
    /// Of its rating.
    pub basis: Basis,
    /// How far the belt gives under F_U.
    pub deflection_mm: Option<f64>,
    /// The lowest natural frequency.
    pub frequency_hz: Option<f64>,
    /// Of the EA behind those two.
    pub stiffness_basis: Basis,
    #[serde(skip)]
    index: usize,
}

/// Finds every drive for `design`'s duty and target. Where the target is silent, the present speed and
/// centres hold, within 2 % and 10 %. Of two stages the first is compared; [`Solution::stage`](crate::Solution::stage) gives
/// the design of either.
pub fn compare(design: &Design, catalog: &Catalog) -> Offers {
    let first = design.has_stages().then(|| solve(design, catalog).job_of(Stage::First)).flatten();
    let design = first.as_ref().unwrap_or(design);
    let comparison =
        search::search(&Project::of(design), &catalog.with_own(&design.own_product), &AtomicBool::new(false));
    let arrangement = Arrangement::new(&comparison.drives, &Filter::default(), Rank::default());
    Offers { comparison, arrangement }
}

impl Offers {
    /// Every drive, the most compact first.
    pub fn all(&self) -> impl ExactSizeIterator<Item = Offer> {
        self.at(&self.arrangement.ranked)
    }

    /// The most compact drive of each product, in that order.
    pub fn best_of_each_product(&self) -> impl ExactSizeIterator<Item = Offer> {
        self.at(&self.arrangement.best)
    }

    pub(crate) fn at(&self, indices: &[usize]) -> impl ExactSizeIterator<Item = Offer> {
        indices.iter().map(|&index| Offer::of(&self.comparison.drives[index], index))
    }

    /// False where the search stopped at its limit of a million drives.
    pub fn is_complete(&self) -> bool {
        self.comparison.complete
    }

    /// For each stated need that cost any: how many drives were left out for it.
    pub fn left_out(&self) -> impl Iterator<Item = (StatedNeed, usize)> {
        self.comparison.costs.each()
    }

    /// Why there is no drive, in words for the user.
    pub fn reason(&self) -> Option<String> {
        self.comparison.miss.as_ref().map(|miss| miss.words(Style::default()))
    }

    /// The design that was searched for, with `offer` in place of its own drive. `None` for an offer that
    /// is not one of these.
    pub fn design_of(&self, offer: &Offer) -> Option<Design> {
        let found = self.comparison.drives.get(offer.index)?;
        let is_it =
            (&found.product.id, found.pulley_teeth, found.belt_teeth, found.width_mm, found.centre_mm)
                == (&offer.product, offer.pulley_teeth, offer.belt_teeth, offer.width_mm, offer.centre_mm);
        is_it.then(|| found.applied_to(&self.comparison.job))
    }
}

impl Offer {
    pub(super) fn of(drive: &Found, index: usize) -> Self {
        Self {
            product: drive.product.id.clone(),
            designation: drive.size(),
            width_mm: drive.width_mm,
            pulley_teeth: drive.pulley_teeth,
            belt_teeth: drive.belt_teeth,
            centre_mm: drive.centre_mm,
            take_up_travel_mm: drive.travel_mm,
            speed_error_pct: drive.speed_error_pct,
            actual_service_factor: drive.service_factor.unwrap_or(f64::NAN),
            permissible_kw: drive.permissible_kw,
            shaft_load_n: drive.shaft_load_n.unwrap_or(f64::NAN),
            cost_index: drive.cost_index,
            maker: drive.product.maker().into(),
            mass_kg: drive.mass_kg,
            volume_dm3: drive.volume_dm3,
            supply: drive.availability(),
            warnings: drive.warnings,
            basis: drive.basis,
            deflection_mm: drive.deflection_mm,
            frequency_hz: drive.frequency_hz,
            stiffness_basis: drive.stiffness_basis,
            index,
        }
    }
}
