//! Reads a typed quantity: a number, a fraction or a sum, with an optional unit at its end.

use super::{
    Decimal, FAHRENHEIT, KG_M2_PER_LB_IN2, KG_PER_LB, KW_PER_HP, M_PER_FOOT, MM_PER_INCH, N_PER_LBF,
    Quantity, Style, Unit,
};

const MAX_CHARS: usize = 200;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ParseError {
    #[error("Type a number.")]
    Empty,
    #[error("That is too long for a number.")]
    TooLong,
    #[error("“{typed}” could mean {one} or {other}. Type one of those.")]
    Ambiguous { typed: String, one: String, other: String },
    #[error("“{0}” is not a number, or has a unit that does not fit this field.")]
    Unknown(String),
    #[error("The expression is not complete.")]
    Incomplete,
    #[error("The result is not a finite number.")]
    NotFinite,
    #[error("Type a whole number.")]
    NotWhole,
}

/// The metric value of `text`. Without a unit it is in the one that `style` shows.
pub fn parse(text: &str, quantity: Quantity, style: Style) -> Result<f64, ParseError> {
    if text.chars().count() > MAX_CHARS {
        return Err(ParseError::TooLong);
    }
    let text = normalise(text);
    let (sum, unit) = split_unit(text.trim(), quantity).unwrap_or((&text, quantity.unit(style.system)));
    if sum.trim().is_empty() {
        return Err(ParseError::Empty);
    }
    let mut reader = Reader { rest: sum, decimal: style.decimal };
    let value = unit.to_metric(reader.sum()?);
    if !reader.rest.trim().is_empty() {
        return Err(ParseError::Unknown(reader.rest.trim().into()));
    }
    if !value.is_finite() {
        return Err(ParseError::NotFinite);
    }
    if quantity != Quantity::Count {
        return Ok(value);
    }
    if (value - value.round()).abs() < 1e-9 { Ok(value.round()) } else { Err(ParseError::NotWhole) }
}

fn normalise(text: &str) -> String {
    let mut plain = String::new();
    for c in text.chars() {
        match c {
            '−' | '–' => plain.push('-'),
            '×' | '·' => plain.push('*'),
            '½' => plain.push_str(" 1/2"),
            '¼' => plain.push_str(" 1/4"),
            '¾' => plain.push_str(" 3/4"),
            '″' | '”' => plain.push('"'),
            c if c.is_whitespace() => plain.push(' '),
            c => plain.push(c.to_ascii_lowercase()),
        }
    }
    plain
}

/// The spellings of each unit, after [`normalise`], with its size in the metric one.
fn spellings(quantity: Quantity) -> &'static [(&'static [&'static str], f64)] {
    match quantity {
        Quantity::Length | Quantity::Give => &[
            (&["mm"], 1.0),
            (&["cm"], 10.0),
            (&["m"], 1000.0),
            (&["in", "inch", "inches", "\""], MM_PER_INCH),
            (&["ft"], 1000.0 * M_PER_FOOT),
        ],
        Quantity::Power => &[(&["kw"], 1.0), (&["w"], 0.001), (&["hp"], KW_PER_HP), (&["ps"], 0.735_498_75)],
        Quantity::Torque => &[
            (&["nm", "n*m", "n m"], 1.0),
            (&["ncm", "n*cm"], 0.01),
            (&["nmm", "n*mm"], 0.001),
            (&["knm"], 1000.0),
            (&["lbf*in", "lbf in", "lb-in", "lb in", "in-lb", "in lb"], N_PER_LBF * MM_PER_INCH / 1000.0),
            (&["lbf*ft", "lbf ft", "lb-ft", "lb ft", "ft-lb", "ft lb"], N_PER_LBF * M_PER_FOOT),
        ],
        Quantity::Force => &[(&["n"], 1.0), (&["kn"], 1000.0), (&["lbf", "lb"], N_PER_LBF)],
        Quantity::Rpm => &[(&["rpm", " 1/min", "/min", "r/min", "u/min", "min-1", "min⁻¹"], 1.0)],
        Quantity::Velocity => &[
            (&["m/s"], 1.0),
            (&["mm/s"], 0.001),
            (&["m/min"], 1.0 / 60.0),
            (&["ft/min", "fpm"], M_PER_FOOT / 60.0),
            (&["ft/s"], M_PER_FOOT),
            (&["in/s"], MM_PER_INCH / 1000.0),
        ],
        Quantity::Acceleration => &[
            (&["m/s²", "m/s2", "m/s^2"], 1.0),
            (&["mm/s²", "mm/s2", "mm/s^2"], 0.001),
            (&["ft/s²", "ft/s2", "ft/s^2"], M_PER_FOOT),
        ],
        Quantity::Mass => &[(&["kg"], 1.0), (&["g"], 0.001), (&["t"], 1000.0), (&["lb", "lbs"], KG_PER_LB)],
        Quantity::MassPerMetre => {
            &[(&["kg/m"], 1.0), (&["g/m"], 0.001), (&["lb/ft"], KG_PER_LB / M_PER_FOOT)]
        }
        Quantity::Temperature => &[(&["°c", "c"], 1.0)],
        Quantity::TemperatureRise => &[(&["k", "°c", "c"], 1.0), (&["°f", "f"], FAHRENHEIT.size)],
        Quantity::Angle | Quantity::Twist => &[(&["°", "deg"], 1.0)],
        Quantity::Frequency => &[(&["hz"], 1.0)],
        Quantity::Percent => &[(&["%"], 1.0)],
        Quantity::Hours => &[(&["h"], 1.0)],
        Quantity::Count => &[(&["t", "teeth"], 1.0)],
        Quantity::Seconds => &[(&["s"], 1.0), (&["ms"], 0.001), (&["min"], 60.0)],
        Quantity::Inertia => &[
            (&["kg*m²", "kgm²", "kgm2", "kg m²", "kg m2", "kg*m2"], 1.0),
            (&["kg*cm²", "kgcm²", "kgcm2", "kg cm²", "kg cm2", "kg*cm2"], 1e-4),
            (&["g*cm²", "gcm²", "gcm2", "g cm²", "g cm2", "g*cm2"], 1e-7),
            (&["lb*in²", "lb in²", "lb in2", "lb*in2"], KG_M2_PER_LB_IN2),
        ],
        Quantity::Number => &[(&["%"], 0.01)],
        Quantity::Stiffness | Quantity::TorsionalStiffness | Quantity::Volume => &[],
    }
}

/// Takes the longest unit off the end of `text`.
fn split_unit(text: &str, quantity: Quantity) -> Option<(&str, Unit)> {
    let scaled = spellings(quantity)
        .iter()
        .flat_map(|(names, size)| names.iter().map(|name| (*name, Unit::new("", *size, 0))));
    let shifted = ["°f", "f"].map(|name| (name, FAHRENHEIT));
    scaled
        .chain(shifted.into_iter().filter(|_| quantity == Quantity::Temperature))
        .filter_map(|(name, unit)| Some((text.strip_suffix(name)?, unit)))
        .filter(|(sum, _)| !sum.ends_with(char::is_alphabetic))
        .min_by_key(|(sum, _)| sum.len())
}

struct Reader<'a> {
    rest: &'a str,
    decimal: Decimal,
}

impl Reader<'_> {
    fn take(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Result<f64, ParseError> {
        let mut value = self.product()?;
        loop {
            if self.take('+') {
                value += self.product()?;
            } else if self.take('-') {
                value -= self.product()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<f64, ParseError> {
        let mut value = self.factor()?;
        loop {
            if self.take('*') {
                value *= self.factor()?;
            } else if self.take('/') {
                value /= self.factor()?;
            } else {
                return Ok(value);
            }
            if !value.is_finite() {
                return Err(ParseError::NotFinite);
            }
        }
    }

    fn factor(&mut self) -> Result<f64, ParseError> {
        if self.take('-') {
            Ok(-self.factor()?)
        } else if self.take('+') {
            self.factor()
        } else if self.take('(') {
            let value = self.sum()?;
            if self.take(')') { Ok(value) } else { Err(ParseError::Incomplete) }
        } else {
            self.number()
        }
    }

    fn number(&mut self) -> Result<f64, ParseError> {
        let text = self.rest.trim_start();
        let (token, mut rest) = split_while(text, |c| c.is_ascii_digit() || c == '.' || c == ',');
        if token.is_empty() {
            return Err(if text.is_empty() {
                ParseError::Incomplete
            } else {
                ParseError::Unknown(text.into())
            });
        }
        let mut token = token.to_owned();
        if let Ok(whole) = token.parse::<u64>() {
            if let Some((part, after)) = rest.strip_prefix(' ').and_then(proper_fraction) {
                self.rest = after;
                return Ok(whole as f64 + part);
            }
            // "1-1/2" is a mixed number in a workshop and a difference on a calculator.
            if let Some((_, after)) = rest.strip_prefix('-').and_then(proper_fraction) {
                let typed = &text[..text.len() - after.len()];
                let (one, other) = (typed.replace('-', " "), typed.replace('-', " - "));
                return Err(ParseError::Ambiguous { typed: typed.into(), one, other });
            }
            rest = join_spaced_thousands(&mut token, rest);
        }
        let mut plain = with_point(&token, self.decimal)?;
        if let Some(exponent) = rest.strip_prefix('e') {
            let (digits, after) =
                split_while(exponent.strip_prefix(['+', '-']).unwrap_or(exponent), is_digit);
            if !digits.is_empty() {
                plain.push_str(&rest[..rest.len() - after.len()]);
                rest = after;
            }
        }
        self.rest = rest;
        plain.parse().map_err(|_| ParseError::Unknown(token))
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

fn split_while(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

fn proper_fraction(text: &str) -> Option<(f64, &str)> {
    let (top, rest) = split_while(text.trim_start(), is_digit);
    let (bottom, rest) = split_while(rest.strip_prefix('/')?, is_digit);
    let (top, bottom) = (top.parse::<u8>().ok()?, bottom.parse::<u8>().ok()?);
    (0 < top && top < bottom && !rest.starts_with(['.', ',']))
        .then(|| (f64::from(top) / f64::from(bottom), rest))
}

/// Moves the further groups of "12 000,5" from `rest` to `token`.
fn join_spaced_thousands<'a>(token: &mut String, mut rest: &'a str) -> &'a str {
    if token.len() > 3 {
        return rest;
    }
    while let Some(next) = rest.strip_prefix([' ', '\'']) {
        let (group, after) = split_while(next, |c| is_digit(c) || c == '.' || c == ',');
        if split_while(group, is_digit).0.len() != 3 || token.contains(['.', ',']) {
            break;
        }
        token.push_str(group);
        rest = after;
    }
    rest
}

/// The digits of a number that groups its thousands with `mark`, as "1,450" may.
pub fn ungrouped(text: &str, mark: char) -> Option<String> {
    let mut groups = text.split(mark);
    let first = groups.next()?;
    let fits = (1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|g| g.len() == 3);
    let digits = text.replace(mark, "");
    (fits && text.contains(mark) && digits.chars().all(is_digit)).then_some(digits)
}

/// `token` with a decimal point and no thousands marks.
fn with_point(token: &str, decimal: Decimal) -> Result<String, ParseError> {
    let Some(at) = token.rfind(['.', ',']) else { return Ok(token.into()) };
    let (mark, other) = if token[at..].starts_with('.') { ('.', ',') } else { (',', '.') };
    let (whole, part) = (&token[..at], &token[at + 1..]);
    let unknown = || ParseError::Unknown(token.into());
    if whole.contains(mark) {
        return ungrouped(token, mark).ok_or_else(unknown);
    }
    if whole.contains(other) {
        return Ok(format!("{}.{part}", ungrouped(whole, other).ok_or_else(unknown)?));
    }
    let own_mark = if decimal == Decimal::Point { '.' } else { ',' };
    match ungrouped(token, mark) {
        Some(one) if mark != own_mark => {
            Err(ParseError::Ambiguous { typed: token.into(), one, other: format!("{whole}{own_mark}{part}") })
        }
        _ => Ok(format!("{whole}.{part}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::Quantity::*;
    use crate::units::System;

    #[test]
    fn numbers_are_read_as_people_type_them() {
        for (text, quantity, want) in [
            ("12,5", Length, 12.5),
            ("12.5", Length, 12.5),
            ("1 1/2 in", Length, 38.1),
            ("1½\"", Length, 38.1),
            ("-1 1/2 in", Length, -38.1),
            ("3/8 in", Length, 9.525),
            ("2*207.6", Length, 415.2),
            ("(400 + 450) / 2", Length, 425.0),
            ("0,4 m", Length, 400.0),
            ("0,450", Length, 0.45),
            ("15 hp", Power, 11.185_498),
            ("750 W", Power, 0.75),
            ("1450 rpm", Rpm, 1450.0),
            ("1450 1/min", Rpm, 1450.0),
            ("1451/min", Rpm, 1451.0),
            ("1 450", Rpm, 1450.0),
            ("1,450.5", Rpm, 1450.5),
            ("1.450,5", Rpm, 1450.5),
            ("1.5e3", Rpm, 1500.0),
            ("104 °F", Temperature, 40.0),
            ("−5", Temperature, -5.0),
            ("10 lbf·ft", Torque, 13.558_179),
        ] {
            let got = parse(text, quantity, Style::default()).unwrap();
            assert!((got - want).abs() < 1e-6, "{text} gave {got}");
        }
    }

    #[test]
    fn a_bare_number_is_in_the_unit_shown() {
        let style = Style { system: System::Imperial, ..Style::default() };
        assert_eq!(parse("2", Length, style), Ok(50.8));
        assert_eq!(parse("2 mm", Length, style), Ok(2.0));
    }

    #[test]
    fn what_could_mean_two_things_is_refused() {
        let comma = Style { decimal: Decimal::Comma, ..Style::default() };
        for (text, style) in [("1,450", Style::default()), ("1.450", comma), ("1-1/2", comma)] {
            assert!(matches!(parse(text, Length, style), Err(ParseError::Ambiguous { .. })), "{text}");
        }
        assert_eq!(parse("1,450", Length, comma), Ok(1.45));
    }

    #[test]
    fn nonsense_is_refused() {
        for text in
            ["", "nan", "inf", "1/0", "1e999", "12 kW", "5 km", "1..2", "2*", "(1", "12 34", ".", "mm"]
        {
            assert!(parse(text, Length, Style::default()).is_err(), "{text}");
        }
        assert_eq!(parse("36.5", Count, Style::default()), Err(ParseError::NotWhole));
        assert_eq!(parse(&"(".repeat(9999), Count, Style::default()), Err(ParseError::TooLong));
    }
}
