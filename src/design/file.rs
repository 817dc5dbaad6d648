//! The design file: RON with a format number, read with messages that name cause and line.

use std::fmt;
use std::path::Path;

use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Design, Problem};
use crate::catalog::{Catalog, ron_options};
use crate::files;

/// The newest format that this release reads, and the one that it writes.
pub const FORMAT: u32 = 1;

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

/// `Rotary(power_kw: 1)` stands for `Rotary((power_kw: 1))`.
fn options() -> ron::Options {
    ron_options().with_default_extension(Extensions::UNWRAP_VARIANT_NEWTYPES)
}

/// Reads any of our files. The format comes first, so that a newer file is not called misspelt.
pub fn read_versioned<T: DeserializeOwned>(text: &str) -> Result<T, LoadError> {
    let text = text.trim_start_matches('\u{feff}');
    let code = without_prose(text);
    if text.len() as u64 > 3 * files::MAX_FILE_BYTES {
        return Err(LoadError { line: None, message: "the text is over the limit of 4 MB".into() });
    }
    if code.trim().is_empty() {
        return Err(LoadError { line: None, message: "the file is empty".into() });
    }
    if let Some(at) = find_field(&code, "format", 0) {
        let value = code[at..].split(':').nth(1).unwrap_or_default().trim_start();
        let digits = &value[..value.find(|c: char| !c.is_ascii_digit()).unwrap_or(value.len())];
        let message = match digits.parse::<u64>() {
            Ok(0) => Some("there is no format 0; the first is 1".into()),
            Ok(format) if format > FORMAT.into() => Some(format!(
                "the file has format {format}, from a newer Pitchline; this one reads up to format {FORMAT}"
            )),
            _ => None,
        };
        if let Some(message) = message {
            return Err(LoadError { line: Some(line_of(&code, at)), message });
        }
    }
    options().from_str(text).map_err(|error| explain(&error, &code))
}

pub fn write_ron<T: Serialize>(value: &T, depth: usize) -> String {
    let pretty = ron::ser::PrettyConfig::new().depth_limit(depth).new_line("\n");
    options().to_string_pretty(value, pretty).expect("our types hold nothing that RON cannot write") + "\n"
}

/// `text` with its strings and comments blanked, and its lines kept.
fn without_prose(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let end = if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else if rest.starts_with("/*") {
            rest.find("*/").map_or(rest.len(), |end| end + 2)
        } else if c == '"' {
            let mut escaped = true;
            let closes = |c: char| {
                let plain = !escaped;
                escaped = plain && c == '\\';
                plain && c == '"'
            };
            code.push('"');
            rest.find(closes).map_or(rest.len(), |end| end + 1)
        } else {
            code.push(c);
            rest = &rest[c.len_utf8()..];
            continue;
        };
        code.extend(rest[..end].matches('\n'));
        rest = &rest[end..];
    }
    code
}

fn line_of(code: &str, at: usize) -> usize {
    code[..at].matches('\n').count() + 1
}

/// Where `name` next stands as a whole word.
fn find_field(code: &str, name: &str, from: usize) -> Option<usize> {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut places = code[from..].match_indices(name).map(|(at, _)| from + at);
    places.find(|&at| !code[..at].ends_with(in_word) && !code[at + name.len()..].starts_with(in_word))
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
    let message = match (&error.code, decimal_comma(source)) {
        (Error::NoSuchStructField { expected, found, .. }, _) => unknown("field", found, expected),
        (Error::NoSuchEnumVariant { expected, found, .. }, _) => unknown("choice", found, expected),
        (Error::MissingStructField { field, .. }, _) => format!("the field “{field}” is missing"),
        (Error::DuplicateStructField { field, .. }, _) => format!("the field “{field}” is given twice"),
        (_, Some(number)) => {
            format!("“{number}” has a comma; write decimals with a point, and thousands without a mark")
        }
        (Error::ExpectedNamedStructLike(_) | Error::ExpectedDifferentStructName { .. }, _)
            if !code.trim_start().starts_with('(') =>
        {
            "this is not a Pitchline file, which begins with “(”".into()
        }
        _ if at_point => "teeth and pulleys are counted in whole, positive numbers".into(),
        (other, _) => other.to_string().chars().take(200).collect(),
    };
    LoadError { line: Some(line), message }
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

/// The line of the value that a problem is about.
fn locate(problem: &Problem, text: &str) -> Option<usize> {
    let code = without_prose(text);
    let mut from = 0;
    if let Some(pulley) = problem.pulley {
        // Every pulley has one role, so the n-th role lies within the n-th pulley's brackets.
        let role = (0..=pulley).try_fold(0, |at, _| find_field(&code, "role", at + 1))?;
        let mut depth = 0;
        from = code[..role].rfind(|c| {
            depth += i32::from(c == ')') - i32::from(c == '(');
            depth < 0
        })?;
    }
    let field = if problem.field.contains(' ') { "wheel" } else { problem.field };
    // Some names stand in several places; the one meant is the first whose value is the one reported.
    let mut places =
        std::iter::successors(find_field(&code, field, from), |&at| find_field(&code, field, at + 1));
    let first = places.clone().next()?;
    let reported = |at: &usize| {
        let value =
            code[*at..].split([':', ',', ')']).nth(1).and_then(|value| value.trim().parse::<f64>().ok());
        value.is_some_and(|value| problem.message.contains(&format!(" is {value};")))
    };
    Some(line_of(&code, places.find(reported).unwrap_or(first)))
}

impl Design {
    /// Reads and validates the text of a design file.
    pub fn from_ron(text: &str) -> Result<Self, LoadError> {
        let mut design: Self = read_versioned(text)?;
        let product = design.validate().and_then(|()| design.product(Catalog::built_in()));
        let product = product
            .map_err(|problem| LoadError { line: locate(&problem, text), message: problem.message })?;
        design.belt.product = product.id.clone();
        Ok(design)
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
