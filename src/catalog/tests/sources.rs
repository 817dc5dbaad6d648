//! The sums were taken from the sources by readers that share nothing with the conversion. Each figure is
//! weighted by its place, so a moved one changes the sum as a wrong one does.

use serde_json::Value;

use super::*;

const BELTS: &str = include_str!("../../../tests/fixtures/belt-source-sums.json");
const PULLEYS: &str = include_str!("../../../tests/fixtures/pulley-source-sums.json");
/// Gates, Mulco and Elatech, and the T and AT pulleys.
const MAKERS: &str = include_str!("../../../tests/fixtures/makers-source-sums.json");

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// Holds `got` to every sum that the first of `sources` to have any gives.
fn agree(what: &str, sources: &[&Value], got: &[(&str, f64)]) {
    let sums =
        sources.iter().find_map(|sums| sums.as_object()).unwrap_or_else(|| panic!("no sums for {what}"));
    for (key, want) in sums {
        let got = got.iter().find(|sum| sum.0 == key).unwrap().1;
        assert!((got - want.as_f64().unwrap()).abs() < 1e-3, "{what}: {key} is {got}, not {want}");
    }
}

fn grid_sums(rows: &[(f64, Vec<f64>)]) -> [(&'static str, f64); 3] {
    let cells = rows.iter().enumerate().flat_map(|(r, row)| {
        row.1.iter().enumerate().map(move |(c, cell)| cell * ((1 + r) * (1 + 2 * c)) as f64)
    });
    [
        ("cells", cells.clone().filter(|&cell| cell > 0.0).count() as f64),
        ("weighted_sum", cells.sum()),
        ("rpm_sum", by_place(rows.iter().map(|row| row.0))),
    ]
}

/// The source has one heading for all the widths, with blanks under the sizes that a width lacks.
fn under_all_columns(table: &RatingTable, all: &RatingTable) -> Vec<(f64, Vec<f64>)> {
    let cell = |cells: &[f64], teeth| table.teeth.binary_search(teeth).map_or(0.0, |column| cells[column]);
    table
        .rows
        .iter()
        .map(|(rpm, cells)| (*rpm, all.teeth.iter().map(|teeth| cell(cells, teeth)).collect()))
        .collect()
}

fn by_place(values: impl Iterator<Item = f64>) -> f64 {
    values.zip(1..).map(|(value, place)| value * f64::from(place)).sum()
}

#[test]
fn every_rating_cell_equals_its_source() {
    let (records, belts, makers) = (Records::embedded().unwrap(), json(BELTS), json(MAKERS));
    let mut add_ons = 0;
    // That table is an estimate, which `makers` holds to the cells that it was built from.
    for all in records.ratings.iter().filter(|table| table.id != "light-power-2mgt") {
        for table in all.each_width() {
            let key = format!("{} {}", all.id, table.width_mm);
            agree(
                &key,
                &[&belts["ratings"][&all.id], &makers["ratings"][&key]],
                &grid_sums(&under_all_columns(table, all)),
            );
            if let Some(add_on) = &table.ratio_add_on {
                agree(&key, &[&makers["add_ons"][&key]], &grid_sums(&add_on.rows));
                add_ons += 1;
            }
        }
    }
    assert_eq!(add_ons, makers["add_ons"].as_object().unwrap().len());
    for (id, sums) in makers["tooth_forces_n_per_cm"].as_object().unwrap() {
        let rows = &records.tooth_forces.iter().find(|table| table.id == *id).unwrap().rows;
        let got = [
            ("rpm_sum", by_place(rows.iter().map(|row| row.0))),
            ("weighted_sum", by_place(rows.iter().map(|row| 10.0 * row.1))),
        ];
        agree(id, &[sums], &got);
    }
}

#[test]
fn cord_forces_masses_and_stiffness_equal_their_sources() {
    let sum = |pairs: &[(f64, f64)]| pairs.iter().map(|(width, value)| width * value).sum::<f64>();
    for (id, sums) in json(MAKERS)["by_width"].as_object().unwrap() {
        let product = product(id);
        let got = [
            ("force_sum", sum(&product.cord_n) + sum(&product.working_tension_n)),
            ("mass_sum", sum(&product.record.mass_kg_m)),
            ("ea_sum", if let Cords::Steel { ea_n, .. } = &product.cords { sum(ea_n) } else { 0.0 }),
        ];
        agree(id, &[sums], &got);
    }
}

#[test]
fn lengths_and_their_factors_equal_their_sources() {
    let (belts, makers) = (json(BELTS), json(MAKERS));
    for product in &Catalog::built_in().products {
        let Some(list) = &product.length_list else { continue };
        let sum = |of: &dyn Fn(u32, Supply) -> f64| list.lengths.iter().map(|l| of(l.0, l.2)).sum::<f64>();
        let printed_factor = |teeth| Some(product.length_factor(teeth)).filter(|factor| !factor.extrapolated);
        let got = [
            ("count", sum(&|_, _| 1.0)),
            ("teeth_sum", sum(&|teeth, _| teeth.into())),
            ("stock", sum(&|_, supply| (supply == Supply::Stock).into())),
            (
                "doubtful_teeth_sum",
                sum(&|teeth, supply| if supply == Supply::Doubtful { teeth.into() } else { 0.0 }),
            ),
            (
                "factor_sum",
                sum(&|teeth, _| printed_factor(teeth).map_or(0.0, |c7| c7.value * f64::from(teeth))),
            ),
        ];
        agree(&list.id, &[&belts["lengths"][&list.id], &makers["lengths"][&list.id]], &got);
    }
}

#[test]
fn stock_pulleys_equal_their_sources() {
    fn sizes(pulley: &StockPulley) -> f64 {
        let Hub::Pilot { pilot_mm, max_mm, hub_mm } = pulley.hub else { return 0.0 };
        let each = [
            (1.0, pulley.flange_mm),
            (2.0, Some(pulley.face_mm)),
            (3.0, hub_mm),
            (5.0, pilot_mm),
            (7.0, max_mm),
        ];
        let sum: f64 = each.iter().map(|(weight, mm)| weight * mm.unwrap_or(0.0)).sum();
        f64::from(pulley.teeth) * pulley.width_mm * sum
    }
    let (records, pulleys, makers) = (Records::embedded().unwrap(), json(PULLEYS), json(MAKERS));
    for family in records.families.iter().filter(|family| !family.stock.is_empty()) {
        let sum = |of: fn(&StockPulley) -> f64| family.stock.iter().map(of).sum::<f64>();
        let got = [
            ("count", sum(|_| 1.0)),
            ("teeth_sum", sum(|p| p.teeth.into())),
            ("outside_sum", sum(|p| p.outside_mm)),
            ("weight_sum", sum(|p| p.weight_kg.unwrap_or(0.0))),
            ("taper", sum(|p| matches!(p.hub, Hub::Taper(_)).into())),
            ("stock", sum(|p| (p.supply == Supply::Stock).into())),
            ("size_sum", sum(sizes)),
        ];
        agree(&family.id, &[&pulleys[&family.id], &makers["pulleys"][&family.id]], &got);
    }
    assert_eq!(records.families.iter().map(|family| family.stock.len()).sum::<usize>(), 970 + 288);
}
