//! Prices of belts and pulleys (`catalog/prices.ron`). They have no currency, and are only ever shown as ratios.

use std::sync::LazyLock;

use serde::Deserialize;

use super::ron_options;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prices {
    lists: Vec<PriceList>,
    belts: Vec<PricedBelts>,
    pulley: PulleyPrice,
}

/// A straight line through one product's prices in ContiTech's Price List Industry 2011.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct PriceList {
    name: String,
    per_mm: f64,
    per_mm_and_m: f64,
    /// Where it is a plain belt, which stands in for unpriced belts of about this pitch.
    #[serde(default)]
    plain_pitch_mm: Option<f64>,
}

/// Products that cost so many `times` the belt of a list.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct PricedBelts {
    list: String,
    times: f64,
    assumed: bool,
    products: Vec<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct PulleyPrice {
    base: f64,
    times: f64,
    diameter_exponent: f64,
    width_exponent: f64,
}

/// What one product costs, for each mm of width.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BeltPrice {
    per_mm: f64,
    per_mm_and_m: f64,
    /// No list prices this kind of belt, so it takes the price of the most similar one.
    pub assumed: bool,
}

impl BeltPrice {
    pub fn of(self, width_mm: f64, length_mm: f64) -> f64 {
        width_mm * (self.per_mm + self.per_mm_and_m * length_mm / 1000.0)
    }
}

impl PriceList {
    fn times(&self, factor: f64, assumed: bool) -> BeltPrice {
        BeltPrice { per_mm: factor * self.per_mm, per_mm_and_m: factor * self.per_mm_and_m, assumed }
    }
}

impl Prices {
    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Prices> = LazyLock::new(|| {
            ron_options()
                .from_str(include_str!("../../catalog/prices.ron"))
                .expect("the tests load the prices")
        });
        &BUILT_IN
    }

    /// `None` for a product that the file does not name.
    pub(super) fn of_product(&self, id: &str) -> Option<BeltPrice> {
        let belts = self.belts.iter().find(|belts| belts.products.iter().any(|priced| priced == id))?;
        let list = self.lists.iter().find(|list| list.name == belts.list)?;
        Some(list.times(belts.times, belts.assumed))
    }

    /// That of the plain belt with the nearest pitch.
    pub(super) fn by_pitch(&self, pitch_mm: f64) -> BeltPrice {
        let plain =
            self.lists.iter().filter_map(|list| Some(((list.plain_pitch_mm? / pitch_mm).ln().abs(), list)));
        let (_, nearest) = plain.min_by(|a, b| a.0.total_cmp(&b.0)).expect("the tests find a plain belt");
        nearest.times(1.0, true)
    }

    /// Of any wheel, by its pitch diameter and the belt's width.
    pub fn of_wheel(&self, diameter_mm: f64, width_mm: f64) -> f64 {
        let PulleyPrice { base, times, diameter_exponent, width_exponent } = self.pulley;
        base + times * (diameter_mm / 100.0).powf(diameter_exponent) * (width_mm / 10.0).powf(width_exponent)
    }
}
