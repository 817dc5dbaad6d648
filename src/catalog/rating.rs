//! Reading a rating table between its rows and columns.

use super::{PowerUnit, RatingTable, same_width};

/// Why a belt has no rating at an operating point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoRating {
    NoTable,
    TooFast {
        last_rpm: f64,
    },
    TooFewTeeth {
        first: u32,
    },
    BlankCell,
    /// No width factor reaches this width.
    Width,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    /// P_N at the table's width.
    pub kw: f64,
    /// The speed at which the table was read. Beyond its last column that is the speed that gives
    /// this column the same belt speed.
    pub rpm: f64,
    /// The rows and columns read between; a pair is equal on an exact hit.
    pub rows: (usize, usize),
    pub columns: (usize, usize),
    pub beyond_columns: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WidthFactor {
    pub value: f64,
    /// Outside the printed widths.
    pub extrapolated: bool,
}

/// The neighbours of `x` on an ascending axis, and how far it lies from the first to the second.
fn bracket<T>(axis: &[T], key: impl Fn(&T) -> f64, x: f64) -> Option<(usize, usize, f64)> {
    let high = axis.partition_point(|item| key(item) < x * (1.0 - 1e-9));
    let above = key(axis.get(high)?);
    if above <= x * (1.0 + 1e-9) {
        return Some((high, high, 0.0));
    }
    let low = high.checked_sub(1)?;
    Some((low, high, (x - key(&axis[low])) / (above - key(&axis[low]))))
}

/// Linear between ascending points, and nothing outside them.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> Option<f64> {
    let (low, high, part) = bracket(points, |point| point.0, x)?;
    Some(points[low].1 + (points[high].1 - points[low].1) * part)
}

impl PowerUnit {
    pub fn kw(self) -> f64 {
        match self {
            Self::Watt => 0.001,
            Self::Kilowatt => 1.0,
            Self::Horsepower => crate::units::KW_PER_HP,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Watt => "W",
            Self::Kilowatt => "kW",
            Self::Horsepower => "hp",
        }
    }
}

impl RatingTable {
    pub fn cell_kw(&self, row: usize, column: usize) -> Option<f64> {
        self.rows.get(row)?.1.get(column).filter(|&&cell| cell > 0.0).map(|cell| cell * self.unit.kw())
    }

    /// Linear in speed and teeth. Under the first row torque stays constant; nothing is
    /// extrapolated upwards.
    pub fn read(&self, teeth: u32, rpm: f64) -> Result<Reading, NoRating> {
        let (Some(&first), Some(&last), Some(slowest), Some(fastest)) =
            (self.teeth.first(), self.teeth.last(), self.rows.first(), self.rows.last())
        else {
            return Err(NoRating::NoTable);
        };
        let read_teeth = f64::from(teeth.min(last));
        let scale = f64::from(teeth) / read_teeth;
        let rpm = rpm * scale;
        let (left, right, across) =
            bracket(&self.teeth, |&z| f64::from(z), read_teeth).ok_or(NoRating::TooFewTeeth { first })?;
        let (top, bottom, down) = bracket(&self.rows, |row| row.0, rpm.max(slowest.0))
            .ok_or(NoRating::TooFast { last_rpm: fastest.0 / scale })?;
        let along = |row| {
            let (a, b) = self.cell_kw(row, left).zip(self.cell_kw(row, right)).ok_or(NoRating::BlankCell)?;
            Ok(a + (b - a) * across)
        };
        let (a, b) = (along(top)?, along(bottom)?);
        Ok(Reading {
            kw: (a + (b - a) * down) * (rpm / slowest.0).min(1.0),
            rpm,
            rows: (top, bottom),
            columns: (left, right),
            beyond_columns: teeth > last,
        })
    }

    pub fn width_factor(&self, width_mm: f64) -> Option<WidthFactor> {
        let factors = &self.width_factors[..];
        let printed = factors.iter().find(|factor| same_width(factor.0, width_mm)).map(|factor| factor.1);
        let own_width = same_width(self.width_mm, width_mm).then_some(1.0);
        if let Some(value) = printed.or(own_width).or_else(|| interpolate(factors, width_mm)) {
            return Some(WidthFactor { value, extrapolated: false });
        }
        let value = match factors {
            [a, b, ..] if width_mm < a.0 => line_through(*a, *b, width_mm),
            [.., a, b] => line_through(*a, *b, width_mm),
            // A belt's edges carry less, so pro rata errs low for a wider belt and high for a narrower.
            _ if width_mm > self.width_mm => width_mm / self.width_mm,
            _ => return None,
        };
        (value > 0.0).then_some(WidthFactor { value, extrapolated: true })
    }
}

fn line_through(a: (f64, f64), b: (f64, f64), x: f64) -> f64 {
    a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0)
}
