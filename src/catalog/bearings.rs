//! Ball bearings and their load ratings (`catalog/bearings.ron`).

use std::sync::LazyLock;

use serde::Deserialize;

use super::ron_options;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bearings {
    pub deep_groove: Vec<BearingSize>,
    deep_groove_source: String,
    /// For pillow blocks and flange units.
    inserts: Vec<BearingSize>,
    inserts_source: String,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BearingSize {
    /// "6208"
    pub size: String,
    pub bore_mm: f64,
    /// An insert's outside is that of its housing, which is not listed.
    #[serde(default)]
    pub ring: Option<Ring>,
    /// C
    pub dynamic_n: f64,
    /// C0
    pub static_n: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ring {
    pub outside_mm: f64,
    pub width_mm: f64,
}

impl BearingSize {
    /// An insert's width is not listed. It is at least that of the narrowest deep-groove bearing of its bore.
    pub fn least_width_mm(&self) -> f64 {
        let same_bore = Bearings::built_in().deep_groove.iter().filter(|size| size.bore_mm == self.bore_mm);
        let narrowest = || same_bore.filter_map(|size| size.ring).map(|ring| ring.width_mm).reduce(f64::min);
        self.ring.map(|ring| ring.width_mm).or_else(narrowest).unwrap_or(0.0)
    }
}

/// Seals, shields and clearances, none of which changes a rating.
const SUFFIXES: [&str; 18] = [
    "2RS1", "2RSH", "2RSR", "2RS", "2RZ", "2ZR", "2Z", "RS1", "RSH", "RSR", "RS", "ZZ", "Z", "DDU", "VV",
    "LLU", "C3", "C4",
];

impl Bearings {
    /// The sizes of the file, for a message.
    pub const RANGES: &str =
        "625, 626, 688, 608, 6000 to 6015, 6200 to 6215, 6300 to 6315 and UC201 to UC218";

    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Bearings> = LazyLock::new(|| {
            ron_options()
                .from_str(include_str!("../../catalog/bearings.ron"))
                .expect("the tests load the bearings")
        });
        &BUILT_IN
    }

    pub fn all(&self) -> impl Iterator<Item = &BearingSize> {
        self.deep_groove.iter().chain(&self.inserts)
    }

    /// The bearing that a designation names: "6208", "6208-2RS C3", "uc 205", or the housed unit "UCP205".
    pub fn named(&self, designation: &str) -> Option<&BearingSize> {
        if let Some(plain) = self.all().find(|bearing| bearing.size == designation) {
            return Some(plain);
        }
        let mut name = designation.to_uppercase().replace([' ', '-', '/', '.'], "");
        for housed in ["UCFL", "UCFC", "UCP", "UCF", "UCT"] {
            name = name.replacen(housed, "UC", 1);
        }
        let is_only_suffixes = |mut rest: &str| {
            while let Some(shorter) = SUFFIXES.iter().find_map(|suffix| rest.strip_prefix(suffix)) {
                rest = shorter;
            }
            rest.is_empty()
        };
        self.all().find(|bearing| name.strip_prefix(&bearing.size).is_some_and(is_only_suffixes))
    }

    pub fn source_of(&self, bearing: &BearingSize) -> &str {
        if bearing.ring.is_some() { &self.deep_groove_source } else { &self.inserts_source }
    }
}
