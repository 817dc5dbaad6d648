//! The keyways of metric parallel keys (`catalog/keyways.ron`).

use std::sync::LazyLock;

use serde::Deserialize;

use super::ron_options;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Keyways {
    /// A shaft of this diameter or less has no key.
    over_mm: f64,
    /// Ascending.
    sizes: Vec<Keyway>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Keyway {
    /// The largest shaft that has this key.
    up_to_mm: f64,
    /// t2
    hub_depth_mm: f64,
}

impl Keyways {
    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Keyways> = LazyLock::new(|| {
            ron_options()
                .from_str(include_str!("../../catalog/keyways.ron"))
                .expect("the tests load the keyways")
        });
        &BUILT_IN
    }

    /// How far the keyway for a shaft reaches into the hub. A shaft beyond the table takes the largest key.
    pub fn hub_depth_mm(&self, shaft_mm: f64) -> Option<f64> {
        let size = self.sizes.iter().find(|size| shaft_mm <= size.up_to_mm).or(self.sizes.last())?;
        (shaft_mm > self.over_mm).then_some(size.hub_depth_mm)
    }
}
