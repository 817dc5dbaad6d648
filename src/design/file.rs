//! The design file: RON with a format number, read with messages that name cause and line.

use std::fmt;
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::locate::{line_at, with_plain_spaces, without_prose};
use super::problem::{Key, Problem};
use super::version::{options, stated_format};
use super::{Design, Stage};
use crate::catalog::Catalog;
use crate::files;

/// The newest format that this release reads, and the one that it writes.
pub const FORMAT: u32 = 3;

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct LoadError {
    /// Counted from 1, where the cause has a place.
    pub line: Option<usize>,
    /// The cause, in words for the user.
    pub message: String,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl From<std::io::Error> for LoadError {
    fn from(error: std::io::Error) -> Self {
        Self { line: None, message: error.to_string() }
    }
}

/// Reads any of our files. The format comes first, so that a newer file is not called misspelt.
pub fn read_versioned<T: DeserializeOwned>(text: &str) -> Result<T, LoadError> {
    if text.len() as u64 > 3 * files::MAX_FILE_BYTES {
        return Err(LoadError { line: None, message: "the text is over the limit of 4 MB".into() });
    }
    let text = &with_plain_spaces(text);
    let code = without_prose(text);
    if code.trim().is_empty() {
        return Err(LoadError { line: None, message: "the file is empty".into() });
    }
    if let Some((format, line)) =
        stated_format(text).filter(|stated| !(1..=FORMAT.into()).contains(&stated.0))
    {
        let message = match format {
            0 => "there is no format 0; the first is 1".into(),
            _ => format!(
                "the file has format {format}, from a newer Pitchline; this one reads up to format {FORMAT}"
            ),
        };
        return Err(LoadError { line: Some(line), message });
    }
    options().from_str(text).map_err(|error| explain(&error, &code))
}

pub fn write_ron<T: Serialize>(value: &T, depth: usize) -> String {
    let pretty = ron::ser::PrettyConfig::new().depth_limit(depth).new_line("\n");
    options().to_string_pretty(value, pretty).expect("our types hold nothing that RON cannot write") + "\n"
}

fn explain(error: &ron::error::SpannedError, code: &str) -> LoadError {
    use ron::Error;
    let line = error.span.end.line;
    let unknown = |kind: &str, found: &str, known: &[&str]| {
        let found: String = found.chars().take(60).collect();
        let likeness = |name: &&&str| strsim::jaro_winkler(&found.to_lowercase(), &name.to_lowercase());
        match known
            .iter()
            .filter(|name| likeness(name) > 0.8)
            .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
        {
            Some(nearest) => format!("there is no {kind} “{found}”; did you mean “{nearest}”?"),
            None => format!("there is no {kind} “{found}” here; expected one of {}", known.join(", ")),
        }
    };
    let source = code.lines().nth(line.saturating_sub(1)).unwrap_or_default();
    let counts = ["Toothed(", "teeth:", "pulley:"].into_iter().flat_map(|name| source.split(name).skip(1));
    let at_point = counts
        .map(str::trim_start)
        .any(|value| value.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(['.', '-']));
    let is_ours = code.trim_start().starts_with('(');
    let odd = source.chars().find(|c| is_ours && !c.is_ascii() && !c.is_alphabetic());
    let message = match (&error.code, decimal_comma(source)) {
        _ if let Some(c) = odd => odd_character(c),
        (Error::NoSuchStructField { expected, found, .. }, _) => unknown("field", found, expected),
        (Error::NoSuchEnumVariant { expected, found, .. }, _) => unknown("choice", found, expected),
        (Error::MissingStructField { field, .. }, _) => format!("the field “{field}” is missing"),
        (Error::DuplicateStructField { field, .. }, _) => format!("the field “{field}” is given twice"),
        (_, Some(number)) => {
            format!("“{number}” has a comma; write decimals with a point, and thousands without a mark")
        }
        (Error::ExpectedNamedStructLike(_) | Error::ExpectedDifferentStructName { .. }, _) if !is_ours => {
            "this is not a Pitchline file, which begins with “(”".into()
        }
        _ if at_point => "teeth and pulleys are counted in whole, positive numbers".into(),
        (other, _) => other.to_string().chars().take(200).collect(),
    };
    LoadError { line: Some(line), message }
}

/// A word processor puts its own quotes and dashes in the place of typed ones.
fn odd_character(c: char) -> String {
    let advice = match c {
        '“' | '”' | '„' | '«' | '»' | '‘' | '’' => "write a straight quote (\") in its place",
        '−' | '–' | '—' | '‐' | '‑' => "write a plain minus (-) in its place",
        _ => "it is allowed only in text between straight quotes",
    };
    format!("the character {c} (U+{:04X}) cannot be read here; {advice}", u32::from(c))
}

/// A number such as "7,5" that is a field's value or a wheel's size.
fn decimal_comma(line: &str) -> Option<&str> {
    line.split(':').skip(1).find_map(|value| {
        let value = value.trim_start();
        let value = value
            .strip_prefix("Flat(")
            .or(value.strip_prefix("(").filter(|v| v.contains(", ")))
            .unwrap_or(value);
        let end = value.find(|c: char| !c.is_ascii_digit() && !",.-".contains(c)).unwrap_or(value.len());
        Some(value[..end].trim_end_matches(',')).filter(|number| number.contains(','))
    })
}

impl Design {
    /// Reads and validates the text of a design file.
    pub fn from_ron(text: &str) -> Result<Self, LoadError> {
        let design: Self = read_versioned(text)?;
        if design.format == 0 {
            return Err(LoadError {
                line: Some(text.trim_end().lines().count()),
                message: "the field “format” is missing".into(),
            });
        }
        design
            .checked()
            .map_err(|problem| LoadError { line: line_at(text, &problem.keys), message: problem.to_string() })
    }

    /// The design with its product's id as the catalogue spells it, if it can be calculated. Each format only
    /// adds fields to the one before, so an older design needs no more than the new number.
    pub(super) fn checked(mut self) -> Result<Self, Problem> {
        self.validate()?;
        self.format = FORMAT;
        self.belt.product = self.product(Catalog::built_in())?.id.clone();
        self.seat_next_stage();
        let second = self.has_stages().then(|| self.entered_stage(Stage::Second));
        if let Some((next, second)) = self.next_stage.as_mut().zip(second) {
            next.belt.product =
                second.product(Catalog::built_in()).map_err(Problem::in_next_stage)?.id.clone();
        }
        for (index, alternative) in self.alternatives.iter_mut().enumerate() {
            let keys = [Key::Field("design"), Key::Alternative(index), Key::Field("alternatives")];
            let checked = alternative.design.clone().checked();
            alternative.design =
                checked.map_err(|problem| keys.into_iter().fold(problem, Problem::within))?;
        }
        Ok(self)
    }

    /// Reads a design file in UTF-8, UTF-16 or Windows-1252.
    pub fn open(path: &Path) -> Result<Self, LoadError> {
        Self::from_ron(&files::read_text(path)?)
    }

    /// The text of the design's file.
    pub fn to_ron(&self) -> String {
        write_ron(self, 2)
    }
}
