//! A line's cells, and the numbers in them.

use super::ImportError;
use crate::units::ungrouped;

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

pub fn is_blank(cell: &str) -> bool {
    cell.chars().all(|c| "-–—".contains(c))
}

/// As a spreadsheet may write a number: "5,4E-01".
fn scientific(cell: &str) -> Option<f64> {
    let has_form = cell.starts_with(|c: char| c.is_ascii_digit()) && cell.contains(['e', 'E']);
    cell.replace(',', ".").parse().ok().filter(|value: &f64| has_form && value.is_finite())
}

pub fn is_numeric(cell: &str) -> bool {
    scientific(cell).is_some()
        || cell.contains(|c: char| c.is_ascii_digit())
            && cell.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'".contains(c))
}

/// Every digit, in a form that no decimal setting can misread.
pub fn exact(value: f64) -> String {
    let text = value.to_string();
    if ungrouped(&text, '.').is_some() { text + "0" } else { text }
}

/// The decimal mark of the cells that leave no doubt, if they agree.
pub fn decimal_mark<'a>(cells: impl Iterator<Item = &'a String>) -> Option<char> {
    let mut marks = cells.filter_map(|cell| {
        let mark = cell.chars().rfind(|c| ".,".contains(*c))?;
        (is_numeric(cell) && ungrouped(cell, mark).is_none()).then_some(mark)
    });
    let first = marks.next()?;
    marks.all(|mark| mark == first).then_some(first)
}

pub fn number(cell: &str, decimal_mark: Option<char>, line: usize) -> Result<f64, ImportError> {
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
