//! Changes to a design that must keep its parts in agreement.

use std::collections::BTreeSet;

use super::limits::{self, MAX_WHEELS};
use super::{Design, Pulley, Role, Rotation, TakeUp, Wheel};
use crate::catalog::Product;
use crate::catalog::import::split_cells;
use crate::geometry::{Point, Side};
use crate::units::{Style, parse};

impl Design {
    /// Makes `product` the belt. An own product is copied into the design.
    pub(crate) fn set_product(&mut self, product: &Product) {
        self.belt.product.clone_from(&product.id);
        self.own_product.clone_from(&product.own);
    }

    /// Lets the take-up follow its wheel to a new place in the list, or ends it with the wheel. The span to
    /// measure on follows too, for as long as its two wheels stay neighbours.
    fn renumber(&mut self, old_count: usize, new_index: impl Fn(usize) -> Option<usize>) {
        let count = self.pulleys.len();
        self.measure_on_span = self.measure_on_span.and_then(|span| {
            let (from, to) = (new_index(span - 1)?, new_index(span % old_count)?);
            [(from, to), (to, from)].into_iter().find(|(a, b)| (a + 1) % count == *b).map(|ends| ends.0 + 1)
        });
        if let Some(TakeUp::Slide { pulley, .. } | TakeUp::Pivot { pulley, .. }) = &mut self.take_up {
            match new_index(*pulley - 1) {
                Some(index) => *pulley = index + 1,
                None => (self.take_up, self.slot_mm) = (None, None),
            }
        }
    }

    /// A slot belongs to its wheel, and ends when another becomes the take-up.
    fn keep_slot_of(&mut self, wheel: Option<usize>) {
        self.slot_mm = self.slot_mm.filter(|_| self.moving_wheel() == wheel);
    }

    pub(crate) fn can_add_pulley(&self) -> bool {
        self.pulleys.len() < MAX_WHEELS
    }

    /// Puts a wheel into a span, and gives its index.
    pub(crate) fn insert_pulley(&mut self, span: usize, pulley: Pulley) -> usize {
        let new_index = |index: usize| index + usize::from(index > span);
        let moving = self.moving_wheel().map(new_index);
        self.measure_on_span.take_if(|measured| *measured == span + 1);
        self.pulleys.insert(span + 1, pulley);
        self.renumber(self.pulleys.len() - 1, |index| Some(new_index(index)));
        self.keep_slot_of(moving);
        span + 1
    }

    /// A drive keeps its driver and one wheel for it to drive.
    pub(crate) fn can_remove_pulley(&self, index: usize) -> bool {
        match self.pulleys.get(index).map(|pulley| pulley.role) {
            Some(Role::Idler) => self.pulleys.len() > 2,
            Some(Role::Driven) => self.has_several_driven(),
            Some(Role::Driver) | None => false,
        }
    }

    pub(crate) fn remove_pulley(&mut self, removed: usize) {
        let new_index = |index: usize| (index != removed).then(|| index - usize::from(index > removed));
        let moving = self.moving_wheel().and_then(new_index);
        self.pulleys.remove(removed);
        self.renumber(self.pulleys.len() + 1, new_index);
        self.keep_slot_of(moving);
    }

    pub(crate) fn can_take_role(&self, index: usize, role: Role) -> bool {
        let pulley = &self.pulleys[index];
        match role {
            _ if pulley.role == role => true,
            Role::Idler => self.can_remove_pulley(index),
            Role::Driver => pulley.wheel.teeth().is_some(),
            Role::Driven => pulley.wheel.teeth().is_some() && pulley.role == Role::Idler,
        }
    }

    /// A new driver hands its former role to the old one.
    pub(crate) fn set_role(&mut self, index: usize, role: Role) {
        let moving = self.moving_wheel();
        if role == Role::Driver {
            let driver = self.driver();
            self.pulleys[driver].role = self.pulleys[index].role;
        }
        self.pulleys[index].role = role;
        self.keep_slot_of(moving);
    }

    /// Lists the wheels the other way round, from the same first one.
    pub(crate) fn reverse_order(&mut self) {
        let count = self.pulleys.len();
        self.pulleys[1..].reverse();
        self.renumber(count, |index| Some((count - index) % count));
    }

    pub(crate) fn reverse_rotation(&mut self) {
        self.rotation = match self.rotation {
            Rotation::Clockwise => Rotation::CounterClockwise,
            Rotation::CounterClockwise => Rotation::Clockwise,
        };
    }

    pub(crate) fn replace_pulleys(&mut self, pulleys: Vec<Pulley>) {
        let stays: Vec<bool> =
            self.pulleys.iter().zip(&pulleys).map(|(old, new)| old.role == new.role).collect();
        let old = std::mem::replace(&mut self.pulleys, pulleys);
        self.renumber(old.len(), |index| (stays.get(index) == Some(&true)).then_some(index));
    }
}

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
    pulley.move_to(Point::new(read(x, limits::COORDINATE)?, read(y, limits::COORDINATE)?));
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
    // These words outrank what a role implies, wherever they stand in the row.
    for word in words {
        match word.to_lowercase().as_str() {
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
