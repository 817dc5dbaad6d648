//! `pitchline-cli marking`: the belts that a marking can mean.

use std::io::{self, Write};

use serde::Serialize;

use super::Status;
use crate::catalog::{Catalog, Designation, Marking};
use crate::units::Style;
use crate::words::marking::{
    CHOOSE_YOURS, OUT_OF_RANGE, is_within_limits, lacking_words, pulleys_words, reading_words,
    unreadable_words,
};

/// The command's JSON.
#[derive(Default, Serialize)]
struct Answer {
    /// The likeliest first.
    readings: Vec<Reading>,
    /// Sentences for the user.
    notes: Vec<String>,
    /// Why there is no reading.
    error: Option<String>,
}

#[derive(Serialize)]
struct Reading {
    /// `None` for a profile that the catalogue lacks.
    product: Option<String>,
    pitch_mm: f64,
    length_mm: Option<f64>,
    width_mm: Option<f64>,
}

impl Reading {
    fn new(product: Option<String>, pitch_mm: f64, teeth: Option<u32>, width_mm: Option<f64>) -> Self {
        Self { product, pitch_mm, length_mm: teeth.map(|teeth| f64::from(teeth) * pitch_mm), width_mm }
    }
}

pub(super) fn run(text: &str, as_json: bool, style: Style, out: &mut impl Write) -> io::Result<Status> {
    let (catalog, mut answer, mut belts) = (Catalog::built_in(), Answer::default(), Vec::new());
    match catalog.read_marking(text) {
        Marking::Fits(found) => {
            belts.extend(found.into_iter().filter(|belt| is_within_limits(belt.teeth, belt.width_mm)))
        }
        Marking::Lacking(belt) if is_within_limits(belt.teeth, belt.width_mm) => {
            answer.readings.push(Reading::new(None, belt.pitch_mm, belt.teeth, belt.width_mm));
            answer.notes.push(lacking_words(&belt, style));
        }
        Marking::Lacking(_) => {}
        Marking::Unreadable(why) => {
            answer.error = Some(unreadable_words(&why, &catalog.understood_in(text), style))
        }
    }
    if let Some(first) = belts.first() {
        let reading = |belt: &Designation| {
            Reading::new(Some(belt.product.id.clone()), belt.product.pitch_mm(), belt.teeth, belt.width_mm)
        };
        answer.readings.extend(belts.iter().map(reading));
        answer.notes.extend(first.doubt_words(&belts).or((belts.len() > 1).then(|| CHOOSE_YOURS.into())));
        answer.notes.extend(pulleys_words(&belts));
    }
    if answer.readings.is_empty() {
        answer.error.get_or_insert_with(|| OUT_OF_RANGE.into());
    }
    if as_json {
        writeln!(out, "{}", serde_json::json!(answer))?;
    } else {
        write_belts(&belts, style, out)?;
        answer.notes.iter().chain(&answer.error).try_for_each(|sentence| writeln!(out, "{sentence}"))?;
    }
    Ok(if answer.error.is_some() { Status::NotPassed } else { Status::Fine })
}

/// Each size, and under it the products that it fits.
fn write_belts(belts: &[Designation], style: Style, out: &mut impl Write) -> io::Result<()> {
    let id_width = belts.iter().map(|belt| belt.product.id.len()).max().unwrap_or(0);
    let size = |belt: &Designation| reading_words(belt, style).unwrap_or("The marking gives no size".into());
    for alike in belts.chunk_by(|a, b| size(a) == size(b)) {
        writeln!(out, "{}", size(&alike[0]))?;
        for product in alike.iter().map(|belt| &belt.product) {
            writeln!(out, "  {:id_width$}  {}", product.id, product.name)?;
            product.caveat.iter().try_for_each(|caveat| writeln!(out, "  {:id_width$}  {caveat}", ""))?;
        }
    }
    Ok(())
}
