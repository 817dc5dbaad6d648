//! Finds a file's format number with RON's own parser, whatever else the file holds.

use std::cell::Cell;
use std::fmt;

use ron::extensions::Extensions;
use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Visitor};

use crate::catalog::ron_options;

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Format,
    #[serde(other)]
    Other,
}

struct Probe<'a>(&'a Cell<Option<u64>>);

struct Number<'a>(&'a Cell<Option<u64>>);

/// The number, and the line that it stands on.
pub(super) fn stated_format(text: &str) -> Option<(u64, usize)> {
    let format = Cell::new(None);
    let stop = options().from_str_seed(text, Probe(&format)).err()?;
    Some((format.get()?, stop.span.end.line))
}

impl<'de> DeserializeSeed<'de> for Probe<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_struct("Design", &["format"], self)
    }
}

impl<'de> Visitor<'de> for Probe<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a Pitchline file")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(field) = fields.next_key()? {
            if let Field::Format = field {
                return fields.next_value_seed(Number(self.0));
            }
            fields.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Number<'_> {
    type Value = ();

    /// An error is the one way to stop the parser and learn its place.
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.0.set(Some(u64::deserialize(deserializer)?));
        Err(D::Error::custom("found"))
    }
}

/// `Rotary(power_kw: 1)` stands for `Rotary((power_kw: 1))`.
pub(super) fn options() -> ron::Options {
    ron_options().with_default_extension(Extensions::UNWRAP_VARIANT_NEWTYPES)
}
