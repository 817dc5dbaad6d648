//! Wheels from the rows of a spreadsheet.

use std::collections::BTreeSet;

use super::limits::{self, MAX_WHEELS};
use super::{Pulley, Role, Wheel};
use crate::catalog::import::split_cells;
use crate::geometry::{Point, Side};
use crate::units::{Style, parse};

const KEYWORDS: [&str; 8] = ["driver", "driven", "idler", "flat", "toothed", "inside", "outside", "back"];
/// A spreadsheet may hold a place in whole millimetres.
const SAME_PLACE_MM: f64 = 0.75;

/// A wheel of a new list, and the index of the present one that it is.
#[derive(Clone, Debug)]
pub struct PastedWheel {
    pub pulley: Pulley,
    pub was: Option<usize>,
}

/// Reads spreadsheet rows of x, y and a size: teeth, or a diameter with the word "flat". The words
/// driver, driven, idler, inside and outside may stand in further cells, and any other word is a name.
/// What a row leaves out stays as it is in the wheel of `present` that the row stands for.
pub fn pasted_pulleys(text: &str, present: &[Pulley], style: Style) -> Result<Vec<PastedWheel>, String> {
    let rows = rows(text, style)?;
    let wheel = |(row, was): (&Row, Option<usize>)| {
        let pulley = row.pulley(was.map(|wheel| &present[wheel]), style);
        Ok(PastedWheel { pulley: pulley.map_err(|problem| format!("Row {}: {problem}", row.number))?, was })
    };
    rows.iter().zip(wheels_meant(&rows, present)).map(wheel).collect()
}

fn rows(text: &str, style: Style) -> Result<Vec<Row>, String> {
    let separator = [b'\t', b';'].into_iter().find(|separator| text.as_bytes().contains(separator));
    let spaced = text.lines().all(|line| !line.contains(", "))
        && text.trim().lines().any(|line| line.trim().contains(' '));
    let separator = separator.unwrap_or(if spaced { b' ' } else { b',' });
    let is_number = |cell: &String| cell.starts_with(|c: char| c.is_ascii_digit() || "+-−.,".contains(c));
    let lines: Vec<Vec<String>> = text.lines().map(|line| split_cells(line, separator)).collect();
    let numeric: BTreeSet<usize> =
        lines.iter().flat_map(|line| (0..line.len()).filter(|&column| is_number(&line[column]))).collect();
    let mut rows = Vec::new();
    for (number, cells) in (1..).zip(&lines) {
        let (numbers, words): (Vec<String>, Vec<String>) =
            cells.iter().filter(|cell| !cell.is_empty()).cloned().partition(is_number);
        let Some(last) = cells.iter().rposition(is_number) else { continue };
        if numbers.len() < 3 && numeric.range(..last).any(|&column| cells[column].is_empty()) {
            return Err(format!("Row {number}: x or y is blank. Fill it in."));
        }
        if rows.len() == MAX_WHEELS {
            return Err(format!("A drive can have up to {MAX_WHEELS} wheels."));
        }
        rows.push(
            Row::read(number, &numbers, words, style)
                .map_err(|problem| format!("Row {number}: {problem}"))?,
        );
    }
    if rows.len() < 2 {
        return Err("Paste at least two rows of x, y and teeth.".into());
    }
    Ok(rows)
}

/// The present wheel that each row stands for: the one of its name, or at its place, or else the next of its role.
/// A row that states no role takes the next that is left, and passes idlers over where the numbers differ.
fn wheels_meant(rows: &[Row], present: &[Pulley]) -> Vec<Option<usize>> {
    let mut meant = vec![None; rows.len()];
    let assign = |meant: &mut Vec<Option<usize>>, suits: &dyn Fn(&Row, &Pulley) -> bool| {
        for (index, row) in rows.iter().enumerate() {
            let is_meant = |&wheel: &usize| !meant.contains(&Some(wheel)) && suits(row, &present[wheel]);
            meant[index] = meant[index].or((0..present.len()).find(is_meant));
        }
    };
    assign(&mut meant, &|row, pulley| {
        row.name().is_some_and(|name| name.eq_ignore_ascii_case(pulley.name.trim()))
    });
    let is_at = |row: &Row, pulley: &Pulley| row.place.distance(pulley.position()) <= SAME_PLACE_MM;
    // In a layout that is shifted whole, one wheel may come to another's place by chance.
    let in_place = rows.iter().filter(|row| present.iter().any(|pulley| is_at(row, pulley))).count();
    if in_place > 1 || rows.len() != present.len() {
        assign(&mut meant, &is_at);
    }
    assign(&mut meant, &|row, pulley| row.role() == Some(pulley.role));
    let open = rows.iter().zip(&meant).filter(|(row, wheel)| wheel.is_none() && row.role().is_none()).count();
    let takes_idlers = open + meant.iter().flatten().count() == present.len();
    assign(&mut meant, &|row, pulley| row.role().is_none() && (takes_idlers || pulley.role != Role::Idler));
    meant
}

struct Row {
    /// In the pasted text, from 1.
    number: usize,
    place: Point,
    size: Option<String>,
    words: Vec<String>,
}

fn read(text: &str, limit: limits::Limit, style: Style) -> Result<f64, String> {
    match parse(text, limit.quantity, style) {
        Ok(value) if limit.holds(value) => Ok(value),
        Ok(_) => Err(format!("“{text}” is out of range.")),
        Err(error) => Err(error.to_string()),
    }
}

impl Row {
    fn read(number: usize, numbers: &[String], words: Vec<String>, style: Style) -> Result<Self, String> {
        let (x, y, size) = match numbers {
            [x, y] => (x, y, None),
            [x, y, size] => (x, y, Some(size.clone())),
            _ => return Err(format!("expected x, y and a size, but there are {} numbers.", numbers.len())),
        };
        let place = Point::new(read(x, limits::COORDINATE, style)?, read(y, limits::COORDINATE, style)?);
        Ok(Self { number, place, size, words })
    }

    fn says(&self, keyword: &str) -> bool {
        self.words.iter().any(|word| word.eq_ignore_ascii_case(keyword))
    }

    fn name(&self) -> Option<&String> {
        self.words.iter().rfind(|word| !KEYWORDS.iter().any(|keyword| word.eq_ignore_ascii_case(keyword)))
    }

    /// A flat wheel is an idler unless it is called driven.
    fn role(&self) -> Option<Role> {
        let roles = [
            ("driven", Role::Driven),
            ("flat", Role::Idler),
            ("idler", Role::Idler),
            ("driver", Role::Driver),
        ];
        roles.into_iter().find(|(keyword, _)| self.says(keyword)).map(|(_, role)| role)
    }

    fn pulley(&self, present: Option<&Pulley>, style: Style) -> Result<Pulley, String> {
        let blank = || Pulley::new(Role::Driven, Wheel::Toothed(0), Side::Inside, Point::ZERO);
        let mut pulley = present.cloned().unwrap_or_else(blank);
        pulley.enter_place(self.place);
        pulley.take_role(self.role().unwrap_or(pulley.role));
        self.name().into_iter().for_each(|name| pulley.name.clone_from(name));
        // A driver or a driven pulley is toothed and inside, unless the row says otherwise.
        let is_called_loaded = self.role().is_some_and(|role| role != Role::Idler);
        if self.says("outside") || self.says("back") {
            pulley.side = Side::Outside;
        } else if self.says("inside") || is_called_loaded {
            pulley.side = Side::Inside;
        }
        let was_flat = pulley.wheel.teeth().is_none();
        let is_flat = self.says("flat") || (was_flat && !is_called_loaded && !self.says("toothed"));
        pulley.wheel = match &self.size {
            Some(size) if is_flat => Wheel::Flat(read(size, limits::DIAMETER, style)?),
            Some(size) => Wheel::Toothed(read(size, limits::PULLEY_TEETH, style)? as u32),
            None if present.is_some() && is_flat == was_flat => pulley.wheel,
            None => return Err("a new wheel needs its teeth or diameter as a third number.".into()),
        };
        Ok(pulley)
    }
}
