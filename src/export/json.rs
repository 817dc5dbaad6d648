//! The JSON of the command line: the types of `api`, written out.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::api::{Offers, Recommendations};
use crate::catalog::Catalog;
use crate::design::Stage;
use crate::solver::Solution;

/// Metric and at full precision, with `null` for what the drive lacks.
pub fn solution(solution: &Solution) -> Value {
    let mut value = solution.results().map_or(json!({}), |results| json!(results));
    value["verdict"] = json!(solution.verdict());
    value["findings"] = json!(solution.findings());
    value["next_stage"] = json!(solution.stage(Stage::Second).map(self::solution));
    value["layshaft"] = json!(solution.layshaft());
    value["overall"] = json!(solution.overall());
    value
}

/// Writes drive by drive, since there may be a million.
pub fn comparison(out: &mut impl Write, offers: &Offers, rows: &[usize]) -> io::Result<()> {
    let left_out: Value =
        offers.left_out().map(|(need, drives)| json!({ "need": need, "drives": drives })).collect();
    let (complete, reason) = (offers.is_complete(), json!(offers.reason()));
    write!(out, "{{\"complete\":{complete},\"reason\":{reason},\"left_out\":{left_out},\"drives\":[")?;
    for (index, offer) in offers.at(rows).enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { "," }, json!(offer))?;
    }
    writeln!(out, "]}}")
}

pub fn recommendations(found: &Recommendations) -> Value {
    json!({ "reason": found.reason(), "drives": found.drives().collect::<Vec<_>>() })
}

pub fn catalog(catalog: &Catalog) -> Value {
    json!({ "products": catalog.products().collect::<Vec<_>>() })
}
