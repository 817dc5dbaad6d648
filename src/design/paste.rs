//! Wheels from the rows of a spreadsheet.

use std::collections::BTreeSet;

use super::limits::{self, MAX_WHEELS};
use super::{Pulley, Role, Wheel};
use crate::catalog::import::split_cells;
use crate::geometry::{Point, Side};
use crate::units::{Style, parse};

/// Reads spreadsheet rows of x, y and a size: teeth, or a diameter with the word "flat". The words
/// driver, driven, idler, inside and outside may stand in further cells, and any other word is a name.
/// What a row leaves out stays as it is in the same row of `present`, whose idlers are passed over
/// where the number of wheels changes.
pub fn pasted_pulleys(text: &str, present: &[Pulley], style: Style) -> Result<Vec<Pulley>, String> {
    let separator = [b'\t', b';'].into_iter().find(|separator| text.as_bytes().contains(separator));
    let spaced = text.lines().all(|line| !line.contains(", "))
        && text.trim().lines().any(|line| line.trim().contains(' '));
    let separator = separator.unwrap_or(if spaced { b' ' } else { b',' });
    let mut pulleys: Vec<Pulley> = Vec::new();
    let is_number = |cell: &String| cell.starts_with(|c: char| c.is_ascii_digit() || "+-−.,".contains(c));
    let rows: Vec<Vec<String>> = text.lines().map(|line| split_cells(line, separator)).collect();
    let numeric: BTreeSet<usize> =
        rows.iter().flat_map(|row| (0..row.len()).filter(|&column| is_number(&row[column]))).collect();
    let same_count = rows.iter().filter(|row| row.iter().any(is_number)).count() == present.len();
    let present: Vec<&Pulley> =
        present.iter().filter(|pulley| same_count || pulley.role != Role::Idler).collect();
    for (index, cells) in rows.iter().enumerate() {
        let (numbers, words): (Vec<&String>, Vec<&String>) =
            cells.iter().filter(|cell| !cell.is_empty()).partition(|cell| is_number(cell));
        let Some(last) = cells.iter().rposition(is_number) else { continue };
        if numbers.len() < 3 && numeric.range(..last).any(|&column| cells[column].is_empty()) {
            return Err(format!("Row {}: x or y is blank. Fill it in.", index + 1));
        }
        if pulleys.len() == MAX_WHEELS {
            return Err(format!("A drive may have {MAX_WHEELS} wheels."));
        }
        let pulley = pasted_pulley(&numbers, &words, present.get(pulleys.len()).copied(), style);
        pulleys.push(pulley.map_err(|problem| format!("Row {}: {problem}", index + 1))?);
    }
    if pulleys.len() < 2 {
        return Err("Paste at least two rows of x, y and teeth.".into());
    }
    Ok(pulleys)
}

fn pasted_pulley(
    numbers: &[&String],
    words: &[&String],
    present: Option<&Pulley>,
    style: Style,
) -> Result<Pulley, String> {
    let read = |text: &str, limit: limits::Limit| match parse(text, limit.quantity, style) {
        Ok(value) if limit.holds(value) => Ok(value),
        Ok(_) => Err(format!("“{text}” is out of range.")),
        Err(error) => Err(error.to_string()),
    };
    let (x, y, size) = match numbers {
        [x, y] => (x, y, None),
        [x, y, size] => (x, y, Some(size)),
        _ => return Err(format!("expected x, y and a size, but there are {} numbers.", numbers.len())),
    };
    let blank = || Pulley::new(Role::Driven, Wheel::Toothed(0), Side::Inside, Point::ZERO);
    let mut pulley = present.cloned().unwrap_or_else(blank);
    pulley.enter_place(Point::new(read(x, limits::COORDINATE)?, read(y, limits::COORDINATE)?));
    let mut flat = pulley.wheel.teeth().is_none();
    for word in words {
        match word.to_lowercase().as_str() {
            "driver" => (pulley.role, pulley.side, flat) = (Role::Driver, Side::Inside, false),
            "driven" => (pulley.role, pulley.side, flat) = (Role::Driven, Side::Inside, false),
            "idler" => pulley.role = Role::Idler,
            "flat" | "toothed" | "inside" | "outside" | "back" => {}
            _ => pulley.name = word.to_string(),
        }
    }
    let is_called_driven = words.iter().any(|word| word.eq_ignore_ascii_case("driven"));
    // These words outrank what a role implies, wherever they stand in the row.
    for word in words {
        match word.to_lowercase().as_str() {
            "flat" if is_called_driven => flat = true,
            "flat" => (pulley.role, flat) = (Role::Idler, true),
            "toothed" => flat = false,
            "inside" => pulley.side = Side::Inside,
            "outside" | "back" => pulley.side = Side::Outside,
            _ => {}
        }
    }
    pulley.wheel = match size {
        Some(size) if flat => Wheel::Flat(read(size, limits::DIAMETER)?),
        Some(size) => Wheel::Toothed(read(size, limits::PULLEY_TEETH)? as u32),
        None if present.is_some() && flat == pulley.wheel.teeth().is_none() => pulley.wheel,
        None => return Err("a new wheel needs its teeth or diameter as a third number.".into()),
    };
    Ok(pulley)
}
