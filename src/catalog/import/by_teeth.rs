//! A table of powers or torques by speed and teeth, whichever of the two runs across.

use super::cells::{decimal_mark, is_blank, is_numeric, number, split_cells};
use super::title::{check_speed_unit, check_torque_unit, stated};
use super::{ImportError, Imported, SEPARATORS, lines};
use crate::units::ungrouped;

/// The tooth counts that a heading may have.
const TEETH: std::ops::RangeInclusive<u32> = 4..=2000;
/// No maker's table goes to larger pulleys, and nearly all go to higher speeds.
const MOST_USUAL_TEETH: u32 = 250;

/// A line that ends in ascending whole numbers.
struct Heading {
    numbers: Vec<u32>,
    /// The column of the first number.
    first: usize,
    /// The words before the numbers, in lower case.
    label: String,
    /// The numbers are written as tooth counts: "22T".
    is_marked: bool,
}

/// What stands under the heading.
#[derive(Default)]
struct Body {
    /// Each with its line's number, and from the column before the heading's numbers.
    rows: Vec<(usize, Vec<String>)>,
    skipped_lines: Vec<usize>,
    /// All text above the first row.
    title: String,
    since_last_row: String,
    /// The rows begin with tooth counts that are written as such.
    is_marked: bool,
}

pub fn read(text: &str) -> Result<Imported, ImportError> {
    let lines = lines(text)?;
    let (at, separator, heading) = find_heading(&lines).ok_or(ImportError::NoHeading)?;
    let body = Body::under(&heading, at, &lines, separator)?;
    if body.rows.is_empty() {
        return Err(ImportError::NoRows(at + 1));
    }
    if separator != b' ' && body.rows.iter().all(|row| row.1.len() <= heading.numbers.len()) {
        return Err(ImportError::HeadingMisfits(at + 1));
    }
    let rows = body.numbers(heading.numbers.len(), separator)?;
    check_speed_unit(&body.title)?;
    check_torque_unit(&body.title)?;
    let (unit, width_mm) = stated(&body.title);
    let was_turned =
        has_teeth_down(&heading, &rows, body.is_marked).ok_or(ImportError::UnclearTeeth(at + 1))?;
    let (teeth, rows) = if was_turned { turned(&heading.numbers, &rows) } else { (heading.numbers, rows) };
    if !teeth.iter().all(|count| TEETH.contains(count)) {
        return Err(ImportError::NoHeading);
    }
    Ok(Imported { teeth, rows, unit, width_mm, skipped_lines: body.skipped_lines, was_turned })
}

/// With its line's index and its separator. A title may end in two numbers too; the heading is the first such
/// line with the most.
fn find_heading(lines: &[&str]) -> Option<(usize, u8, Heading)> {
    let mut best: Option<(usize, u8, Heading)> = None;
    for (at, line) in lines.iter().enumerate() {
        let split = |&separator: &u8| {
            let cells = line.as_bytes().contains(&separator).then(|| split_cells(line, separator))?;
            Some((separator, Heading::of(&cells)?))
        };
        if let Some((separator, heading)) = SEPARATORS.iter().find_map(split) {
            // A row of whole watts can ascend too, but it has just one more value: its speed.
            if best.as_ref().is_none_or(|best| heading.numbers.len() > best.2.numbers.len() + 1) {
                best = Some((at, separator, heading));
            }
        }
    }
    best
}

/// The cell's number, if it is written as "22T".
fn marked_count(cell: &str) -> Option<&str> {
    cell.strip_suffix(['T', 't']).filter(|number| is_numeric(number))
}

/// "22,000" is a tooth count with decimals, and "1,450" a speed.
fn whole_number(cell: &str) -> Option<u32> {
    let cell = marked_count(cell).unwrap_or(cell);
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..=1e6).contains(number);
    let plain = cell.replace(',', ".").parse().ok().filter(is_whole).map(|number: f64| number as u32);
    let grouped = ['.', ',', ' '].into_iter().find_map(|mark| ungrouped(cell, mark)?.parse().ok());
    plain.filter(|count| TEETH.contains(count)).or(grouped).or(plain)
}

impl Heading {
    fn of(cells: &[String]) -> Option<Self> {
        let mut numbers: Vec<u32> = cells.iter().rev().map_while(|cell| whole_number(cell)).collect();
        numbers.reverse();
        let first = cells.len() - numbers.len();
        let is_marked = cells[first..].iter().any(|cell| marked_count(cell).is_some());
        let heading = Self { numbers, first, label: cells[..first].concat().to_lowercase(), is_marked };
        let ascends = heading.numbers.len() >= 2 && heading.numbers.is_sorted_by(|a, b| a < b);
        let is_of_diameters = heading.says(&["diam", "durchm"]) && !heading.names_teeth();
        let follows_numbers = cells[..first].iter().any(|cell| is_numeric(cell));
        (ascends && !is_of_diameters && !follows_numbers).then_some(heading)
    }

    fn says(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.label.contains(word))
    }

    fn names_teeth(&self) -> bool {
        self.says(&["teeth", "groove", "zähne"]) || self.label == "z"
    }
}

impl Body {
    /// `at` is the index of the heading's line. A table that ran over several pages repeats its heading.
    fn under(heading: &Heading, at: usize, lines: &[&str], separator: u8) -> Result<Self, ImportError> {
        let first_column = if separator == b' ' { 0 } else { heading.first.saturating_sub(1) };
        let mut body = Self { title: lines[..=at].join(" "), ..Self::default() };
        let mut is_under_heading = true;
        for (number, line) in (1..).zip(lines).skip(at + 1) {
            let all = split_cells(line, separator);
            if all.iter().all(|cell| is_blank(cell)) {
                continue;
            }
            let mut cells = all.get(first_column..).unwrap_or_default().to_vec();
            let count = cells.first().and_then(|cell| marked_count(cell)).map(String::from);
            let is_marked = count.map(|count| cells[0] = count).is_some();
            let again = Heading::of(&all);
            let is_repeated = again.as_ref().is_some_and(|again| again.numbers == heading.numbers);
            let is_other_heading =
                again.is_some_and(|again| !again.label.is_empty() && again.label == heading.label);
            // A heading with a spoilt cell would otherwise put the speeds' place one column on.
            if all[..first_column.min(all.len())].iter().any(|cell| is_numeric(cell)) {
                return Err(ImportError::HeadingMisfits(at + 1));
            }
            let has_speed = cells.first().is_some_and(|cell| is_numeric(cell));
            let has_powers =
                cells.len() > 2 && cells[1..].iter().all(|cell| is_numeric(cell) || is_blank(cell));
            let begins_as_number = cells.first().is_some_and(|cell| cell.starts_with(char::is_numeric));
            if is_repeated {
                body.skip(number, line);
                is_under_heading = true;
            } else if is_other_heading {
                return Err(ImportError::SecondTable(number));
            } else if has_speed && !(is_under_heading && are_diameters(&cells, &heading.numbers)) {
                if is_under_heading && body.is_left_by(&cells) {
                    return Err(ImportError::SecondTable(number));
                }
                body.rows.push((number, cells));
                body.is_marked |= is_marked && !heading.is_marked;
                body.since_last_row.clear();
                is_under_heading = false;
            } else if !has_speed && (begins_as_number || (has_powers && !is_under_heading)) {
                return Err(ImportError::NotANumber {
                    line: number,
                    cell: cells[0].chars().take(40).collect(),
                });
            } else {
                body.skip(number, line);
            }
        }
        Ok(body)
    }

    fn skip(&mut self, number: usize, line: &str) {
        self.skipped_lines.push(number);
        if self.rows.is_empty() {
            self.title = format!("{} {line}", self.title);
        } else {
            self.since_last_row = format!("{} {line}", self.since_last_row);
        }
    }

    /// Whether a row under a repeated heading belongs to another table: it begins again, or has another title.
    fn is_left_by(&self, row: &[String]) -> bool {
        let ((unit, width_mm), (first_unit, first_width_mm)) =
            (stated(&self.since_last_row), stated(&self.title));
        self.rows.iter().any(|earlier| earlier.1[0] == row[0])
            || unit.is_some_and(|unit| Some(unit) != first_unit)
            || width_mm.is_some_and(|mm| Some(mm) != first_width_mm)
    }

    /// Each row's first number, and its `wanted` others with 0 for a blank.
    fn numbers(&self, wanted: usize, separator: u8) -> Result<Vec<(f64, Vec<f64>)>, ImportError> {
        let mark = decimal_mark(self.rows.iter().flat_map(|row| &row.1));
        let row = |&(line, ref cells): &(usize, Vec<String>)| {
            let found = cells.len() - 1;
            if found > wanted {
                return Err(ImportError::TooManyCells { line, found, wanted });
            }
            if found < wanted && separator == b' ' {
                return Err(ImportError::AmbiguousBlanks { line, found, wanted });
            }
            let mut values =
                cells.iter().map(|cell| number(cell, mark, line)).collect::<Result<Vec<_>, _>>()?;
            values.resize(wanted + 1, 0.0);
            Ok((values.remove(0), values))
        };
        self.rows.iter().map(row).collect()
    }
}

/// Whether a line holds just the pitch diameters that makers print under the tooth counts.
fn are_diameters(cells: &[String], teeth: &[u32]) -> bool {
    let per_tooth =
        |(cell, &z): (&String, &u32)| Some(cell.replace(',', ".").parse::<f64>().ok()? / f64::from(z));
    let ratios: Option<Vec<f64>> = cells.iter().zip(teeth).map(per_tooth).collect();
    cells.len() == teeth.len()
        && ratios.is_some_and(|all| all.iter().all(|r| (r / all[0] - 1.0).abs() < 0.003))
}

/// Whether the rows begin with tooth counts, and not with speeds. `None` where it could be either.
///
/// The word in the corner cannot tell: some write it for the heading, and some for the first column.
fn has_teeth_down(heading: &Heading, rows: &[(f64, Vec<f64>)], rows_are_marked: bool) -> Option<bool> {
    if heading.is_marked || rows_are_marked {
        return Some(rows_are_marked);
    }
    let could_be_teeth = |numbers: &[f64]| {
        let usual = f64::from(*TEETH.start())..=f64::from(MOST_USUAL_TEETH);
        numbers.len() >= 2
            && numbers.is_sorted_by(|a, b| a < b)
            && numbers.iter().all(|number| number.fract() == 0.0 && usual.contains(number))
    };
    let across: Vec<f64> = heading.numbers.iter().copied().map(f64::from).collect();
    let down: Vec<f64> = rows.iter().map(|row| row.0).collect();
    if !could_be_teeth(&down) {
        return Some(false);
    }
    if !could_be_teeth(&across) {
        return Some(true);
    }
    // Speeds spread more widely than tooth counts do.
    let spread = |numbers: &[f64]| numbers[numbers.len() - 1] / numbers[0];
    let is_as_usual = spread(&down) >= spread(&across) && across[0] <= down[down.len() - 1];
    (is_as_usual && !heading.names_teeth()).then_some(false)
}

/// The tooth counts and a row for each speed, from a row for each pulley.
fn turned(speeds: &[u32], by_pulley: &[(f64, Vec<f64>)]) -> (Vec<u32>, Vec<(f64, Vec<f64>)>) {
    let at_speed =
        |(column, &rpm): (usize, &u32)| (f64::from(rpm), by_pulley.iter().map(|row| row.1[column]).collect());
    (by_pulley.iter().map(|row| row.0 as u32).collect(), speeds.iter().enumerate().map(at_speed).collect())
}
