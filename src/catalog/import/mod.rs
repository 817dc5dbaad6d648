//! Reads a rating table that was pasted from a spreadsheet or a maker's PDF.
//!
//! The heading is a line of ascending tooth counts, and each row under it a speed and its powers or
//! torques. A tooth-force table has just two columns: the speed and the force.

use super::{TableUnit, ToothForceUnit};
use crate::units::ungrouped;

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
        "This reads as neither kind of table. Powers or torques need a heading of ascending tooth counts, above one \
         row for each speed. Tooth forces need just two columns, the speed and the force: delete the others."
    )]
    NoHeading,
    #[error("There is no row of a speed and its powers under the heading in line {0}.")]
    NoRows(usize),
    #[error(
        "The heading in line {0} does not fit the rows. It needs a whole number of teeth over every column \
         of powers, and no empty column."
    )]
    HeadingMisfits(usize),
    #[error("The heading gives the speeds in m/s. The table must go by the small pulley's rpm.")]
    SpeedsOfTheBelt,
    #[error(
        "The heading's unit is {0}, which Pitchline does not take. Convert the table to Nm, Ncm or lbf·in."
    )]
    OtherUnit(&'static str),
    #[error("The text is too long for a rating table.")]
    TooLong,
    #[error(
        "Line {line} has {found} values for {wanted} columns, and spaces do not show which cells are blank. \
         Put a dash in each blank cell."
    )]
    AmbiguousBlanks { line: usize, found: usize, wanted: usize },
    #[error(
        "Line {line} has {found} values for {wanted} columns. With decimal commas, part the cells by \
         semicolons or tabs."
    )]
    TooManyCells { line: usize, found: usize, wanted: usize },
    #[error("Line {line}: “{cell}” is not a number.")]
    NotANumber { line: usize, cell: String },
    #[error(
        "Line {line}: the mark in “{cell}” could part decimals or thousands. Write thousands without a mark."
    )]
    AmbiguousNumber { line: usize, cell: String },
}

pub fn split_cells(line: &str, separator: u8) -> Vec<String> {
    if separator == b' ' {
        return line.split_whitespace().map(String::from).collect();
    }
    let line = if separator == b'|' { line.trim().trim_start_matches('|') } else { line };
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(separator).from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let mut cells: Vec<String> = record.iter().map(|cell| cell.trim().into()).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

fn is_blank(cell: &str) -> bool {
    cell.chars().all(|c| "-–—".contains(c))
}

/// As a spreadsheet may write a number: "5,4E-01".
fn scientific(cell: &str) -> Option<f64> {
    let has_form = cell.starts_with(|c: char| c.is_ascii_digit()) && cell.contains(['e', 'E']);
    cell.replace(',', ".").parse().ok().filter(|value: &f64| has_form && value.is_finite())
}

fn is_numeric(cell: &str) -> bool {
    scientific(cell).is_some()
        || cell.contains(|c: char| c.is_ascii_digit())
            && cell.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'".contains(c))
}

/// The tooth counts that end a line, and the column of the first.
fn heading(cells: &[String]) -> Option<(Vec<u32>, usize)> {
    let count = |cell: &String| {
        let cell = cell.trim_end_matches(['T', 't']).replace(',', ".");
        cell.parse::<f64>().ok().filter(|z| z.fract() == 0.0 && (4.0..=2000.0).contains(z)).map(|z| z as u32)
    };
    let mut teeth: Vec<u32> = cells.iter().rev().map_while(count).collect();
    teeth.reverse();
    let first = cells.len() - teeth.len();
    let is_heading = teeth.len() >= 2 && teeth.is_sorted_by(|a, b| a < b);
    let label = cells[..first].concat().to_lowercase();
    let says = |words: &[&str]| words.iter().any(|word| label.contains(word));
    let is_of_diameters = says(&["diam", "durchm"]) && !says(&["teeth", "groove", "zähne"]);
    (is_heading && !is_of_diameters && !cells[..first].iter().any(|cell| is_numeric(cell)))
        .then_some((teeth, first))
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

/// `title` is all the text above the rows.
fn check_speed_unit(title: &str) -> Result<(), ImportError> {
    let title = title.to_lowercase();
    let is_of_the_belt = title.contains("m/s") && !["rpm", "min"].iter().any(|unit| title.contains(unit));
    if is_of_the_belt { Err(ImportError::SpeedsOfTheBelt) } else { Ok(()) }
}

/// Such a table must not be taken in a unit that looks alike, or in one that was chosen for another table.
fn check_torque_unit(title: &str) -> Result<(), ImportError> {
    const OTHER_UNITS: [(&str, &[&str]); 6] = [
        ("mNm", &["mnm", "nmm"]),
        ("kNm", &["knm"]),
        ("daNm", &["danm"]),
        ("oz·in", &["ozin", "ozfin", "inoz"]),
        ("lbf·ft", &["lbft", "lbfft", "ftlb", "ftlbf", "ftlbs"]),
        ("kgf·m or kgf·cm", &["kgfm", "kgfcm", "kgcm", "kpm", "kpcm"]),
    ];
    let joined = title.to_lowercase().replace(['·', '*', '-', '.'], "");
    let words: Vec<&str> = joined.split(|c: char| !c.is_alphabetic()).collect();
    // "oz in", but not "n mm", which may be the speed's symbol and a width's unit.
    let pairs: Vec<String> =
        words.windows(2).filter(|pair| pair[0].len() > 1).map(<[&str]>::concat).collect();
    let is_said = |form: &&str| words.contains(form) || pairs.iter().any(|pair| pair == form);
    let other = OTHER_UNITS.iter().find(|unit| unit.1.iter().any(is_said));
    other.map_or(Ok(()), |unit| Err(ImportError::OtherUnit(unit.0)))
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

/// Every digit, in a form that no decimal setting can misread.
pub fn exact(value: f64) -> String {
    let text = value.to_string();
    if ungrouped(&text, '.').is_some() { text + "0" } else { text }
}

/// A table by speed and teeth.
pub fn read(text: &str) -> Result<Imported, ImportError> {
    let lines = lines(text)?;
    // A title may end in two numbers too; the heading is the first such line with the most.
    let mut best: Option<(usize, u8, Vec<u32>, usize)> = None;
    for (at, line) in lines.iter().enumerate() {
        let split = |&separator: &u8| {
            let cells = line.as_bytes().contains(&separator).then(|| split_cells(line, separator))?;
            Some((separator, heading(&cells)?))
        };
        if let Some((separator, (teeth, first))) = SEPARATORS.iter().find_map(split) {
            // A row of whole watts can ascend too, but it has just one more value: its speed.
            if best.as_ref().is_none_or(|best| teeth.len() > best.2.len() + 1) {
                best = Some((at, separator, teeth, first));
            }
        }
    }
    let (at, separator, teeth, first) = best.ok_or(ImportError::NoHeading)?;
    let speed_column = if separator == b' ' { 0 } else { first.saturating_sub(1) };

    let mut table = Imported::default();
    let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
    let mut above = lines[..=at].join(" ");
    for (index, line) in lines.iter().enumerate().skip(at + 1) {
        let all = split_cells(line, separator);
        let cells = all.get(speed_column..).unwrap_or_default();
        if all.iter().all(|cell| is_blank(cell)) {
            continue;
        }
        // A heading with a spoilt cell would otherwise put the speeds' place one column on.
        if all[..speed_column.min(all.len())].iter().any(|cell| is_numeric(cell)) {
            return Err(ImportError::HeadingMisfits(at + 1));
        }
        let has_speed = cells.first().is_some_and(|cell| is_numeric(cell));
        let has_powers = cells.len() > 2 && cells[1..].iter().all(|cell| is_numeric(cell) || is_blank(cell));
        let begins_as_number = cells.first().is_some_and(|cell| cell.starts_with(char::is_numeric));
        if has_speed && !(rows.is_empty() && are_diameters(cells, &teeth)) {
            rows.push((index + 1, cells.to_vec()));
        } else if !has_speed && (begins_as_number || (has_powers && !rows.is_empty())) {
            return Err(ImportError::NotANumber {
                line: index + 1,
                cell: cells[0].chars().take(40).collect(),
            });
        } else {
            table.skipped_lines.push(index + 1);
            if rows.is_empty() {
                above = format!("{above} {line}");
            }
        }
    }
    if rows.is_empty() {
        return Err(ImportError::NoRows(at + 1));
    }
    if separator != b' ' && rows.iter().all(|row| row.1.len() <= teeth.len()) {
        return Err(ImportError::HeadingMisfits(at + 1));
    }
    let mark = decimal_mark(rows.iter().flat_map(|row| &row.1));
    for (line, cells) in rows {
        let (found, wanted) = (cells.len() - 1, teeth.len());
        if found > wanted {
            return Err(ImportError::TooManyCells { line, found, wanted });
        }
        if found < wanted && separator == b' ' {
            return Err(ImportError::AmbiguousBlanks { line, found, wanted });
        }
        let mut values = cells.iter().map(|cell| number(cell, mark, line)).collect::<Result<Vec<_>, _>>()?;
        values.resize(wanted + 1, 0.0);
        table.rows.push((values.remove(0), values));
    }
    check_speed_unit(&above)?;
    check_torque_unit(&above)?;
    (table.unit, table.width_mm) = stated(&above);
    Ok(Imported { teeth, ..table })
}

/// Whether a line holds just the pitch diameters that makers print under the tooth counts.
fn are_diameters(cells: &[String], teeth: &[u32]) -> bool {
    let per_tooth =
        |(cell, &z): (&String, &u32)| Some(cell.replace(',', ".").parse::<f64>().ok()? / f64::from(z));
    let ratios: Option<Vec<f64>> = cells.iter().zip(teeth).map(per_tooth).collect();
    cells.len() == teeth.len()
        && ratios.is_some_and(|all| all.iter().all(|r| (r / all[0] - 1.0).abs() < 0.003))
}

/// The decimal mark of the cells that leave no doubt, if they agree.
fn decimal_mark<'a>(cells: impl Iterator<Item = &'a String>) -> Option<char> {
    let mut marks = cells.filter_map(|cell| {
        let mark = cell.chars().rfind(|c| ".,".contains(*c))?;
        (is_numeric(cell) && ungrouped(cell, mark).is_none()).then_some(mark)
    });
    let first = marks.next()?;
    marks.all(|mark| mark == first).then_some(first)
}

fn number(cell: &str, decimal_mark: Option<char>, line: usize) -> Result<f64, ImportError> {
    if let Some(value) = scientific(cell).or(is_blank(cell).then_some(0.0)) {
        return Ok(value);
    }
    let shown = || cell.chars().take(40).collect();
    let text: String = cell.chars().map(|c| if c.is_whitespace() || c == '\'' { ' ' } else { c }).collect();
    let (whole, part) = match (decimal_mark, text.rfind(['.', ','])) {
        (Some(mark), _) => text.rsplit_once(mark).unwrap_or((&text, "")),
        (None, _) if ungrouped(&text, '.').or(ungrouped(&text, ',')).is_some() => {
            return Err(ImportError::AmbiguousNumber { line, cell: shown() });
        }
        (None, Some(at)) => (&text[..at], &text[at + 1..]),
        (None, None) => (&text[..], ""),
    };
    let whole = ['.', ',', ' '].into_iter().find_map(|mark| ungrouped(whole, mark)).unwrap_or(whole.into());
    let value =
        format!("{whole}.{part}").parse::<f64>().ok().filter(|value| value.is_finite() && is_numeric(cell));
    value.ok_or_else(|| ImportError::NotANumber { line, cell: shown() })
}

/// The unit and the belt width that a title names.
fn stated(title: &str) -> (Option<TableUnit>, Option<f64>) {
    let lower = title.to_lowercase();
    let words: Vec<&str> = lower
        .split(|c: char| !c.is_alphanumeric() && !".,_".contains(c))
        .map(|word| word.trim_matches(['.', ',']))
        .filter(|word| !word.is_empty())
        .collect();
    let says = |names: &[&str]| words.iter().any(|word| names.contains(word));
    let holds = |forms: &[&str]| forms.iter().any(|form| lower.contains(form));
    let (kilowatt, watt) = (says(&["kw", "kilowatt", "kilowatts"]), says(&["w", "watt", "watts"]));
    // A bare "HP" may be the belt's grade.
    let horsepower = !kilowatt && !watt && holds(&["(hp)", "[hp]", "in hp", "horsepower"]);
    let named = [
        (kilowatt, TableUnit::Kilowatt),
        (watt, TableUnit::Watt),
        (horsepower, TableUnit::Horsepower),
        (says(&["nm"]) || holds(&["n·m", "n-m", "n*m"]), TableUnit::NewtonMetre),
        (says(&["ncm"]) || holds(&["n·cm", "n-cm", "n*cm"]), TableUnit::NewtonCentimetre),
        (
            holds(&["lbf·in", "lbf*in", "lbf-in", "lbf in", "lb·in", "lb-in", "lb in", "in-lb"]),
            TableUnit::PoundInch,
        ),
    ];
    let mut units = named.into_iter().filter_map(|(is_named, unit)| is_named.then_some(unit));
    let unit = units.next().filter(|_| units.next().is_none());
    let after_width = words.iter().position(|word| word.contains("width") || word.contains("breite"));
    let width = after_width.and_then(|at| {
        words[at..].windows(2).take(4).find(|pair| pair[1] == "mm")?[0].replace(',', ".").parse().ok()
    });
    let before_wide =
        || words.windows(3).find(|three| three[1..] == ["mm", "wide"])?[0].replace(',', ".").parse().ok();
    (unit, width.or_else(before_wide).filter(|width| (0.5..=2000.0).contains(width)))
}
