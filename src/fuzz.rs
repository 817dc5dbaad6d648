//! What `tests/fuzz/run` feeds with arbitrary bytes. It is no part of the API.

use std::io::{Cursor, Write};

use crate::catalog::{Base, Catalog, OwnProduct, OwnToothForce, RatingTable, import};
use crate::design::{Design, examples, pasted_pulleys};
use crate::export::{self, Format};
use crate::report::{self, Options, Paper};
use crate::units::Quantity::*;
use crate::units::{Decimal, Style, System, parse};
use crate::{files, search, solve};

/// Panics where the part called `target` mishandles `bytes`.
pub fn feed(target: &str, bytes: &[u8]) {
    let text = &files::decode(bytes);
    let other = Style { system: System::Imperial, decimal: Decimal::Comma };
    let style = if bytes.len().is_multiple_of(2) { Style::default() } else { other };
    match target {
        "quantity" => quantity(text, style),
        "designation" => {
            Catalog::built_in().read_marking(text);
            let found = Catalog::built_in().designations(text);
            assert!(
                found
                    .iter()
                    .all(|d| d.teeth != Some(0) && d.width_mm.is_none_or(|mm| mm > 0.0 && mm.is_finite()))
            );
        }
        "table" => table(text, style),
        "workbook" => workbook(bytes, style),
        "design" => design(text, style, bytes.len()),
        _ => panic!("the targets are quantity, designation, table, workbook and design"),
    }
}

/// What is read is finite, and its text in a field reads back as itself.
fn quantity(text: &str, style: Style) {
    for quantity in [Length, Power, Torque, Rpm, Velocity, Temperature, Count] {
        let Ok(value) = parse(text, quantity, style) else { continue };
        assert!(value.is_finite());
        if value.abs() < 1e9 {
            let again = parse(&style.editable(quantity, value), quantity, style).expect("a field's own text");
            assert!((again - value).abs() <= 2e-3 + 1e-4 * value.abs());
        }
    }
}

/// Changed bytes would only break a zip file's checksum. So unless they are one, they are the sheet of a sound workbook.
fn workbook(bytes: &[u8], style: Style) {
    let (sound, sheet): (&[u8], _) = if bytes.windows(7).any(|part| part == b"office:") {
        (include_bytes!("../tests/fixtures/workbooks/rating.ods"), "content.xml")
    } else {
        (include_bytes!("../tests/fixtures/workbooks/rating.xlsx"), "xl/worksheets/sheet1.xml")
    };
    let repacked = || {
        let (mut parts, mut packed) =
            (zip::ZipArchive::new(Cursor::new(sound))?, zip::ZipWriter::new(Cursor::new(Vec::new())));
        let kept = parts.index_for_name(sheet);
        for index in (0..parts.len()).filter(|&index| Some(index) != kept) {
            packed.raw_copy_file(parts.by_index_raw(index)?)?;
        }
        packed.start_file(
            sheet,
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )?;
        packed.write_all(bytes)?;
        packed.finish().map(Cursor::into_inner)
    };
    let file = if bytes.starts_with(b"PK") {
        bytes.to_vec()
    } else {
        repacked().expect("the sound workbooks are zip files")
    };
    crate::catalog::workbook::text_of(&file).iter().for_each(|text| table(text, style));
}

fn table(text: &str, style: Style) {
    let _ = pasted_pulleys(text, &[], style);
    let (rating, tooth_force) = match import::read_any(text) {
        Ok(import::AnyTable::ByTeeth(import::Imported { teeth, rows, .. })) => {
            assert!(rows.iter().all(|row| row.1.len() == teeth.len()));
            (Some(RatingTable { width_mm: 20.0, teeth, rows, ..RatingTable::default() }), None)
        }
        Ok(import::AnyTable::ToothForce(import::ImportedForces { rows, unit })) => {
            let (unit, cord_n) = (unit.unwrap_or_default(), vec![(20.0, 3000.0)]);
            (None, Some(OwnToothForce { unit, rows, max_teeth_in_mesh: 12, cord_n, source: String::new() }))
        }
        Err(_) => return,
    };
    let base = Base::Product("omega-8m".into());
    let own = OwnProduct { id: "own".into(), name: "Own".into(), base, rating, tooth_force };
    let Ok(product) = own.resolve(Catalog::built_in()) else { return };
    let mut design = examples::EXAMPLES[0].design();
    design.set_product(&product);
    let rated = solve(&design, Catalog::built_in())
        .drive
        .expect("a valid design")
        .governing()
        .expect("it has a speed")
        .rating;
    assert!(rated.transmissible_kw.is_none_or(|kw| kw.is_finite() && kw > 0.0));
}

fn design(text: &str, style: Style, dice: usize) {
    let Ok(design) = Design::from_ron(text) else { return };
    assert_eq!(Design::from_ron(&design.to_ron()).as_ref(), Ok(&design));
    let solution = solve(&design, Catalog::built_in());
    assert!(solution.drive.is_some() && solution.working.steps().iter().all(|step| step.result.is_finite()));
    crate::to_json(&design, &solution);
    let options =
        Options { style, paper: Paper::A4, date: String::new(), installation_sheet: true, working: true };
    // The slow ones take turns.
    match dice % 8 {
        0 => _ = export::drive(Format::Pdf, &design, &solution, &options),
        1 => _ = export::drive(Format::Svg, &design, &solution, &options),
        2 => _ = export::drive(Format::Dxf, &design, &solution, &options),
        3 => _ = export::drive(Format::Csv, &design, &solution, &options),
        4 => _ = search::cures(&solution, Catalog::built_in()),
        5 | 6 => assert!(
            !String::from_utf8_lossy(&export::drive(Format::Step, &design, &solution, &options).bytes)
                .contains("(NaN")
        ),
        _ => _ = report::text::solution(&design, &solution, style),
    }
}
