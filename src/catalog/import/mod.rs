//! Reads a rating table that was pasted from a spreadsheet or a maker's PDF.
//!
//! The heading is a line of ascending tooth counts, and each row under it a speed and its powers or
//! torques, or the other way round. A tooth-force table has just two columns: the speed and the force.

mod by_teeth;
mod cells;
mod title;

pub use by_teeth::read;
use cells::{decimal_mark, is_numeric, number};
pub use cells::{exact, split_cells};
use title::check_speed_unit;

use super::{TableUnit, ToothForceUnit};

/// Tried in this order; a space stands for any run of white space.
const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
pub(super) const MAX_LINES: usize = 5000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Imported {
    pub teeth: Vec<u32>,
    /// As in [`super::RatingTable`]: a blank cell is 0.
    pub rows: Vec<(f64, Vec<f64>)>,
    /// What the text above the rows says, if it says it beyond doubt.
    pub unit: Option<TableUnit>,
    pub width_mm: Option<f64>,
    /// The lines under the heading that are no rows, counted from 1.
    pub skipped_lines: Vec<usize>,
    /// The text has its speeds in the heading, and a row for each pulley.
    pub was_turned: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ImportedForces {
    /// `(rpm, force)`
    pub rows: Vec<(f64, f64)>,
    /// What the text above the rows says, if it says it beyond doubt.
    pub unit: Option<ToothForceUnit>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum AnyTable {
    ByTeeth(Imported),
    ToothForce(ImportedForces),
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ImportError {
    #[error(
        "This table cannot be read. A power or torque table needs a heading of ascending tooth counts, \
         and one row for each speed. A tooth-force table needs exactly two columns: speed and force."
    )]
    NoHeading,
    #[error("The heading in line {0} has no rows of speeds and powers under it.")]
    NoRows(usize),
    #[error(
        "The heading in line {0} does not fit the rows. It needs a whole number of teeth over every column \
         of powers, and no empty column."
    )]
    HeadingMisfits(usize),
    #[error(
        "Either the heading in line {0} or the first column could be the tooth counts. Write T after each tooth \
         count, as in 22T."
    )]
    UnclearTeeth(usize),
    #[error("Another table begins at line {0}. Paste only one table, for one width and in one unit.")]
    SecondTable(usize),
    #[error("The heading gives the speeds in m/s. The table must use the rpm of the small pulley.")]
    SpeedsOfTheBelt,
    #[error(
        "The heading's unit is {0}, which Pitchline does not take. Convert the table to Nm, Ncm or lbf·in."
    )]
    OtherUnit(&'static str),
    #[error("The text is too long for a rating table.")]
    TooLong,
    #[error(
        "Line {line} has {found} values for {wanted} columns, so it is not clear which cells are blank. \
         Put a dash in each blank cell."
    )]
    AmbiguousBlanks { line: usize, found: usize, wanted: usize },
    #[error(
        "Line {line} has {found} values for {wanted} columns. If you use decimal commas, separate the \
         cells with semicolons or tabs."
    )]
    TooManyCells { line: usize, found: usize, wanted: usize },
    #[error("Line {line}: “{cell}” is not a number.")]
    NotANumber { line: usize, cell: String },
    #[error(
        "Line {line}: “{cell}” could have a decimal mark or a thousands separator. Write numbers without \
         thousands separators."
    )]
    AmbiguousNumber { line: usize, cell: String },
}

/// A table of either kind, which its shape tells.
pub fn read_any(text: &str) -> Result<AnyTable, ImportError> {
    let lines = lines(text)?;
    match SEPARATORS.iter().find_map(|&separator| two_columns(&lines, separator)) {
        Some(rows) => tooth_forces(&lines, &rows).map(AnyTable::ToothForce),
        None => read(text).map(AnyTable::ByTeeth),
    }
}

/// The rows by their lines' indices, if there are several and all have just two cells. Mulco's further columns
/// are passed over, where the second is headed as a tooth force and they as its torque and power.
fn two_columns(lines: &[&str], separator: u8) -> Option<Vec<(usize, [String; 2])>> {
    let (mut rows, mut is_headed) = (Vec::new(), false);
    for (index, line) in lines.iter().enumerate() {
        let mut cells: Vec<String> =
            split_cells(line, separator).into_iter().skip_while(String::is_empty).collect();

        // Spaces part a heading's words too, so they do not show its columns.
        is_headed |= rows.is_empty() && separator != b' ' && heads_one_force(&cells);
        if is_headed && cells.len() <= 4 {
            cells.truncate(2);
        }
        // A title may begin with a digit too: "5 mm pitch".
        let is_title = rows.is_empty() && !cells.iter().all(|cell| is_numeric(cell));
        if !is_title && cells.first().is_some_and(|cell| cell.starts_with(char::is_numeric)) {
            rows.push((index, cells.try_into().ok()?));
        }
    }
    (rows.len() >= 2).then_some(rows)
}

fn heads_one_force(cells: &[String]) -> bool {
    let names = |cell: &String, units: &[&str]| units.iter().any(|unit| cell.to_lowercase().contains(unit));
    let is_force = |cell: &String| names(cell, &["n/cm", "n/mm"]);
    let is_torque_or_power = |cell: &String| !is_force(cell) && names(cell, &["ncm", "nm", "w/"]);
    matches!(cells, [_, force, rest @ ..] if is_force(force) && rest.iter().all(is_torque_or_power))
}

fn tooth_forces(lines: &[&str], rows: &[(usize, [String; 2])]) -> Result<ImportedForces, ImportError> {
    let mark = decimal_mark(rows.iter().flat_map(|row| &row.1));
    let row = |(index, [rpm, force]): &(usize, [String; 2])| {
        Ok((number(rpm, mark, index + 1)?, number(force, mark, index + 1)?))
    };
    let title = lines[..rows[0].0].concat().to_lowercase().replace(' ', "");
    check_speed_unit(&title)?;
    let unit = match (title.contains("n/mm"), title.contains("n/cm")) {
        (true, false) => Some(ToothForceUnit::NewtonPerMm),
        (false, true) => Some(ToothForceUnit::NewtonPerCm),
        _ => None,
    };
    Ok(ImportedForces { rows: rows.iter().map(row).collect::<Result<_, _>>()?, unit })
}

fn lines(text: &str) -> Result<Vec<&str>, ImportError> {
    let lines: Vec<&str> = text.trim_start_matches('\u{feff}').lines().take(MAX_LINES + 1).collect();
    if lines.len() > MAX_LINES { Err(ImportError::TooLong) } else { Ok(lines) }
}
