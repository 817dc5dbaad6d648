mod layouts;
mod machine;
mod makers;
mod markings;
mod own;
mod sources;
#[cfg(feature = "gui")]
mod workbooks;

use proptest::prelude::*;

use super::import::{self, ImportError};
use super::*;
use crate::testing::{assert_near, seeded};

fn product(id: &str) -> &'static Product {
    Catalog::built_in().product(id).unwrap()
}

fn table(id: &str) -> RatingTable {
    product(id).power_table().unwrap().clone()
}

#[test]
fn the_built_in_data_pass_the_validation() {
    let catalog = Catalog::built_in();
    for product in &catalog.products {
        assert_eq!(validate::product(product, catalog), Vec::<String>::new(), "{}", product.id);
        assert!(std::ptr::eq(product, catalog.product(&product.id.to_uppercase()).unwrap()), "an id twice");
    }
}

#[test]
fn a_reference_that_does_not_resolve_is_named() {
    let mut records = Records::embedded().unwrap();
    records.lengths.retain(|list| list.id != "omega-5m");
    assert!(records.resolve().unwrap_err().contains("unknown omega-5m"));
}

#[test]
fn the_docs_list_every_product() {
    let page = include_str!("../../../docs/catalogue.md");
    for product in &Catalog::built_in().products {
        assert!(page.contains(&format!("`{}`", product.id)), "{}", product.id);
    }
}

#[test]
fn width_factors_that_count_from_another_width_are_refused() {
    // These are 5M's, which count from 9 mm; the table is for 20 mm.
    let width_factors = vec![(9.0, 1.0), (15.0, 1.87), (25.0, 3.4)];
    let problems = validate::table(&RatingTable { width_factors, ..table("omega-8m") }, 8.0);
    assert!(problems[0].contains("too high for its width"));
}

#[test]
fn the_validation_catches_a_shifted_row_a_wrong_cell_and_a_wrong_unit() {
    let problems = |table: &RatingTable| validate::table(table, 8.0).join(" ");
    let good = table("delta-chain-8mdc");
    for turn in [<[f64]>::rotate_right, <[f64]>::rotate_left] {
        let mut shifted = good.clone();
        turn(&mut shifted.rows[13].1, 1);
        assert!(problems(&shifted).contains("row for 1000 rpm seems to be shifted by one column"));
    }
    let mut slipped = good.clone();
    slipped.rows[13].1[4] = 77.6;
    assert!(problems(&slipped).contains("1000 rpm and 32 teeth differs too much"));
    for (id, wrong, size) in
        [("omega-8m", TableUnit::Watt, "small"), ("zr-mxl", TableUnit::Kilowatt, "large")]
    {
        let problems = validate::table(&RatingTable { unit: wrong, ..table(id) }, product(id).pitch_mm());
        assert!(problems[0].contains(&format!("far too {size}")));
    }
}

#[test]
fn a_row_moved_one_column_is_caught_in_every_table() {
    for product in &Catalog::built_in().products {
        let Some(mut table) = product.power_table().cloned() else { continue };
        let row = &mut table.rows[10].1;
        row.insert(0, 0.0);
        row.pop();
        assert!(!validate::table(&table, product.pitch_mm()).is_empty(), "{}", product.id);
    }
}

/// Cells from DELTA Chain table 4.1.1.
#[test]
fn a_table_is_read_between_under_and_beside_its_cells() {
    let table = table("delta-chain-8mdc");
    let kw = |teeth, rpm| table.read(teeth, rpm).map(|reading| reading.kw);
    assert_near(kw(36, 1400.0).ok(), 12.34, 1e-12);
    assert_near(kw(37, 1500.0).ok(), (12.34 + 13.25 + 13.90 + 14.95) / 4.0, 1e-12);
    assert_near(kw(40, 5.0).ok(), 0.16 / 2.0, 1e-12);
    assert_near(kw(160, 500.0).ok(), 23.52, 1e-12);
    assert_near(kw(80, 2800.0).ok(), 58.87, 1e-12);
    assert_eq!(kw(80, 2801.0), Err(NoRating::BlankCell));
    assert_eq!(kw(22, 5501.0), Err(NoRating::TooFast { last_rpm: 5500.0 }));
    assert_eq!(kw(21, 1000.0), Err(NoRating::TooFewTeeth { first: 22 }));
}

#[test]
fn width_factors_are_interpolated_and_marked_beyond_the_print() {
    let table = table("omega-8m");
    let factor = |width| table.width_factor(width).unwrap();
    assert_near(factor(40.0).value, (1.58 + 2.73) / 2.0, 1e-12);
    assert_near(factor(10.0).value, 1.0 - 0.58, 1e-12);
    assert!(!factor(40.0).extrapolated && factor(10.0).extrapolated);
    assert_eq!(table.width_factor(2.0), None);
}

#[test]
fn a_table_is_imported_however_it_was_saved() {
    for text in [
        "rpm,20,24,28\n100,0.5,0.6,0.7\n1450,5.25,6.5,\n",
        "rpm,20,24,28\n1E+02,5E-01,6.0E-01,0.7\n1.45E+03,5.25,6.5,\n",
        "Power [kW]\r\n\r\nrpm;20;24;28\r\n100;0,5;0,6;0,7\r\n;;;\r\n1.450;5,25;6,5;\r\n",
        "\t20\t24\t28\n\t31.83\t38.20\t44.56\n100\t0.5\t0.6\t0.7\n1,450\t5.25\t6.5",
        "Size 5\nSpeed n 20 24 28\n31,83 38,20 44,56\n100  0,5 0,6 0,7\n1450 5,25 6,5 –\nSubject to change",
        "n,20,24,28\n100,\"0,5\",\"0,6\",\"0,7\"\n1450,\"5,25\",\"6,5\",\n",
        "| n | 20 | 24 | 28 |\n|--|--|--|--|\n| 100 | 0.5 | 0.6 | 0.7 |\n| 1 450 | 5.25 | 6.5 | |",
    ] {
        let table = import::read(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(table.teeth, [20, 24, 28]);
        assert_eq!(table.rows, [(100.0, vec![0.5, 0.6, 0.7]), (1450.0, vec![5.25, 6.5, 0.0])], "{text}");
    }
    let unit = |title: &str| import::read(&format!("{title}\nn 20 24\n100 1.1 1.2")).unwrap().unit;
    assert_eq!([unit("Rated power (hp)"), unit("OMEGA HP 8M")], [Some(TableUnit::Horsepower), None]);
    let titled =
        import::read("Rated power [W] for a belt width of 9 mm\nn 20 24\n10 11 12\n20 21 22").unwrap();
    assert_eq!(
        (titled.unit, titled.width_mm, titled.teeth),
        (Some(TableUnit::Watt), Some(9.0), vec![20, 24])
    );
}

#[test]
fn an_import_does_not_guess() {
    let error = |text| import::read(text).unwrap_err();
    assert_eq!(
        error("n 20 24 28\n100 1 2 3\n200 4.5 6"),
        ImportError::AmbiguousBlanks { line: 3, found: 2, wanted: 3 }
    );
    assert!(matches!(error("n;20;24\n100;900;1,050"), ImportError::AmbiguousNumber { line: 2, .. }));
    assert!(matches!(error("n,20,24\n100,0,5,0,6"), ImportError::TooManyCells { line: 2, .. }));
    assert!(matches!(error("n;20;24\n100;0.5;O.6"), ImportError::NotANumber { line: 2, .. }));
    for spoilt in ["n,n/a,24,28\n100,0.5,0.6,0.7", "n,,24,28\n100,0.5,0.6,0.7", "n,20,x\n10,11,12\n20,21,22"]
    {
        assert!(matches!(error(spoilt), ImportError::HeadingMisfits(_)), "{spoilt}");
    }
    assert!(matches!(error("n;20;24\n100;1;2\n#REF!;2;4"), ImportError::NotANumber { line: 3, .. }));
    assert_eq!(error("a letter"), ImportError::NoHeading);
}

#[test]
fn an_own_table_replaces_an_estimate_and_keeps_the_width_factors() {
    let rating = RatingTable { width_mm: 30.0, width_factors: Vec::new(), ..table("omega-hp-8m") };
    let base = Base::Product("omega-high-power-8m".into());
    let own =
        OwnProduct { id: "own-a".into(), name: "A".into(), base, rating: Some(rating), tooth_force: None };
    let product = own.resolve(Catalog::built_in()).unwrap();
    assert_near(product.power_table().unwrap().width_factor(50.0).unwrap().value, 2.73 / 1.58, 1e-12);
    assert!(OwnProduct { id: "OMEGA-8M".into(), ..own }.resolve(Catalog::built_in()).is_err());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_text_upsets_the_readers(text in "([0-9]{1,4}|[ \t;,.|\"\n-]|8M|T5|S3M|GT|L|é|kW|width|mm){0,40}") {
        if let Ok(import::AnyTable::ByTeeth(table)) = import::read_any(&text) {
            prop_assert!(table.rows.iter().all(|row| row.1.len() == table.teeth.len() && row.0.is_finite()));
        }
        prop_assert!(Catalog::built_in().designations(&text).iter().all(|d| d.teeth != Some(0)));
    }
}

#[test]
fn a_makers_table_is_accepted_for_each_of_its_belts_widths() {
    let mut refused = Vec::new();
    for base in &Catalog::built_in().products {
        let Some(printed) = base.power_table() else { continue };
        for width_mm in base.widths_mm() {
            let factor = printed.width_factor(width_mm).unwrap().value;
            let mut table = RatingTable {
                width_mm,
                width_factors: Vec::new(),
                ratio_add_on: None,
                wider: Vec::new(),
                ..printed.clone()
            };
            table.rows.iter_mut().flat_map(|row| &mut row.1).for_each(|cell| *cell *= factor);
            let (id, name) = ("own-a".into(), "A".into());
            let own = OwnProduct {
                id,
                name,
                base: Base::Product(base.id.clone()),
                rating: Some(table),
                tooth_force: None,
            };
            if let Err(problems) = own.resolve(Catalog::built_in()) {
                refused.push(format!("{} {width_mm}: {}", base.id, problems[0]));
            }
        }
    }
    assert!(refused.is_empty(), "{refused:#?}");
}
