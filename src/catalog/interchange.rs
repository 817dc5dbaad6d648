//! The pulleys that belts are stated to run on (`catalog/interchange.ron`).

use serde::Deserialize;

/// One maker's statement. Of a pulley that is in neither list, the maker says nothing.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Interchange {
    /// What the `products` are called together.
    pub belts: String,
    /// Their ids.
    pub products: Vec<String>,
    /// Kinds of pulley, always of the belt's own pitch.
    pub runs_on: Vec<String>,
    #[serde(default)]
    pub not_on: Vec<String>,
    pub source: String,
}
