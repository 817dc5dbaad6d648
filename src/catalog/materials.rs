//! How much cords and frames grow with heat (`catalog/materials.ron`).

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::ron_options;

/// What a belt's tension cords are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum CordMaterial {
    Glass,
    Aramid,
    Carbon,
    Steel,
}

/// Coefficients of thermal expansion, in 10⁻⁶/K.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Expansions {
    glass: f64,
    aramid: f64,
    carbon: f64,
    pub steel: f64,
    pub aluminium: f64,
    pub source: String,
}

impl Expansions {
    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Expansions> = LazyLock::new(|| {
            ron_options().from_str(include_str!("../../catalog/materials.ron")).expect("the tests load it")
        });
        &BUILT_IN
    }
}

impl CordMaterial {
    /// In 10⁻⁶/K.
    pub fn expansion(self) -> f64 {
        let all = Expansions::built_in();
        match self {
            Self::Glass => all.glass,
            Self::Aramid => all.aramid,
            Self::Carbon => all.carbon,
            Self::Steel => all.steel,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Glass => "glass",
            Self::Aramid => "aramid",
            Self::Carbon => "carbon",
            Self::Steel => "steel",
        }
    }
}
