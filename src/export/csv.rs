//! Tables for a spreadsheet: UTF-8 with a byte-order mark, and semicolons where decimals are commas.

use super::cell::inert;
use crate::design::Design;
use crate::report::alternatives::{Cell, Contender, side_by_side};
use crate::report::column::{Column, every_wheel};
use crate::report::shortlist::also_as_in;
use crate::report::{all_parts, verdict_line};
use crate::search::{Arrangement, Comparison};
use crate::solver::Solution;
use crate::units::{Decimal, Quantity, Style};

fn table(rows: impl IntoIterator<Item = Vec<String>>, style: Style) -> Vec<u8> {
    let mut builder = csv::WriterBuilder::new();
    builder
        .delimiter(if style.decimal == Decimal::Comma { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF);
    // Quotes keep a cell whole in a spreadsheet that splits at the other separator.
    let mut writer =
        builder.quote_style(csv::QuoteStyle::NonNumeric).from_writer("\u{feff}".as_bytes().to_vec());
    for row in rows {
        writer.write_record(row).expect("rows of one length are written to memory");
    }
    writer.into_inner().expect("memory needs no flushing")
}

pub fn parts(design: &Design, solution: &Solution, style: Style) -> Vec<u8> {
    let headings = [
        "Quantity",
        "Part",
        "Designation",
        "Details",
        "Supply",
        "For",
        "Project",
        "Drawing",
        "Verdict",
        "Maker",
        &format!("Outside diameter, {}", style.unit(Quantity::Length)),
    ]
    .map(String::from);
    // On every line, since lines are copied into orders one by one.
    let verdict = verdict_line(solution, style);
    let lines = all_parts(solution, style).into_iter().map(|line| {
        let (project, drawing) = (design.title.project.clone(), design.title.drawing.clone());
        let cells = [
            line.kind.into(),
            line.designation,
            line.detail,
            line.supply.into(),
            line.used_on,
            project,
            drawing,
            verdict.clone(),
            line.maker,
        ];
        let outside = line.outside_mm.map_or(String::new(), |mm| style.value(Quantity::Length, mm));
        [line.quantity.to_string()].into_iter().chain(cells.map(inert)).chain([outside]).collect()
    });
    table([headings.to_vec()].into_iter().chain(lines), style)
}

/// A column for each drive, as the window sets them side by side.
pub fn alternatives(all: &[Contender], style: Style) -> Vec<u8> {
    // A spreadsheet would read "12 / 24" as a date.
    let cell = |cell: &Cell| {
        if cell.is_numeric { cell.text.clone() } else { inert(cell.text.replace(" / ", " and ")) }
    };
    let line = |label: &str, cells: Vec<String>| [vec![label.to_owned()], cells].concat();
    let names = all.iter().map(|each| inert(each.name.clone())).collect();
    let rows = side_by_side(all, style);
    let figures = rows.iter().map(|row| line(&row.label, row.cells.iter().map(cell).collect()));
    let caveats =
        all.iter().map(|each| inert(each.drive().product.caveat.clone().unwrap_or_default())).collect();
    let remarks = all.iter().map(|each| inert(each.remarks(style).unwrap_or_default())).collect();
    let notes = [line("Caveat on the rating", caveats), line("Remarks", remarks)];
    table([line("Alternative", names)].into_iter().chain(figures).chain(notes), style)
}

pub fn comparison(found: &Comparison, arrangement: &Arrangement, rows: &[usize], style: Style) -> Vec<u8> {
    // A spreadsheet would read "12 / 24" as a date, so each pulley has a column of its own.
    let headings = Column::ALL.into_iter().flat_map(|column| match column.heading(style) {
        heading if column.is_pair() => vec![format!("{heading} (driver)"), format!("{heading} (driven)")],
        heading => vec![heading],
    });
    // Joined by a word, for the same reason.
    let further = |index: usize| {
        let also_as = also_as_in(arrangement, &found.drives, index).unwrap_or_default();
        let caveat = found.drives[index].product.caveat.clone().unwrap_or_default();
        let drive = &found.drives[index];
        let cost = style.value(Quantity::Number, drive.cost_index);
        let price_basis = if drive.product.price.assumed { "assumed" } else { "listed" };
        let wheels = every_wheel(drive).replace('/', "and");
        let [driver, driven] = drive.outside_mm.map(|mm| style.value(Quantity::Length, mm));
        [
            wheels,
            inert(also_as),
            inert(caveat),
            inert(drive.product.maker().into()),
            cost,
            price_basis.into(),
            driver,
            driven,
        ]
    };
    let lines = rows.iter().map(|&index| {
        let cells = Column::ALL.into_iter().flat_map(|column| {
            let is_number = column.names().1.is_some();
            let values =
                column.values(&found.drives[index], style).into_iter().map(Option::unwrap_or_default);
            values.map(move |value| if is_number { value } else { inert(value) })
        });
        let (drive, unbeaten) =
            (&found.drives[index], if arrangement.unbeaten[index] { "yes" } else { "no" });
        let stiffness = Column::OF_STIFFNESS.into_iter().flat_map(|column| column.values(drive, style));
        let stiffness =
            stiffness.map(Option::unwrap_or_default).chain([drive.stiffness_basis.words().into()]);
        cells.chain([unbeaten.into()]).chain(stiffness).chain(further(index)).collect()
    });
    let unit = style.unit(Quantity::Length);
    let stiffness = Column::OF_STIFFNESS.map(|column| column.heading(style));
    let headings = headings.chain(["Unbeaten".into()]).chain(stiffness).chain(
        [
            "Stiffness basis",
            "Teeth of each wheel",
            "Other grades",
            "Caveat on the rating",
            "Maker",
            "Cost index",
            "Price basis",
            &format!("Outside diameter, {unit} (driver)"),
            &format!("Outside diameter, {unit} (driven)"),
        ]
        .map(String::from),
    );
    table([headings.collect()].into_iter().chain(lines), style)
}
