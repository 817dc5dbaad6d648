//! Markings that may give the length of a piece of open belt, where "5m" can be five metres or a pitch of 5 mm.

use super::vocabulary::is_in;
use super::{Designation, Guess, Marking, Typed};
use crate::catalog::Catalog;

/// A smaller figure may be a width.
const SHORTEST_PIECE_MM: u32 = 200;

fn is_number(word: &str) -> bool {
    word.replace(',', ".").parse::<f64>().is_ok()
}

/// Units in which only a piece off the roll is measured.
const ROLL_UNITS: &str =
    "meters metres meter metre metros metro metri mètres mètre метров метра метр 米 ft feet foot";

/// The marking without its last length such as "5m", "16.4 ft" or "/5000 M". Millimetres count only for a belt that is
/// said to be open.
fn without_length(text: &str) -> Option<String> {
    if let Some((size, _)) = text.trim_end().strip_suffix(" M").and_then(|text| text.rsplit_once('/')) {
        return Some(size.into());
    }
    let is_open = Typed::in_catalogue_words(text).open_ended == Some(true);
    let words: Vec<&str> = text.split_whitespace().collect();
    let length_at = |at: usize| {
        let number = words[at].trim_end_matches(char::is_alphabetic);
        let (unit, end) = match &words[at][number.len()..] {
            "" => (*words.get(at + 1)?, at + 2),
            unit => (unit, at + 1),
        };
        let is_length = match unit.to_lowercase().as_str() {
            // A capital M is a profile's, and so is a small one that the width follows.
            "m" => {
                unit == "m" && !words[end..].iter().any(|word| word.starts_with(|c: char| c.is_ascii_digit()))
            }
            "mm" => is_open && number.parse().is_ok_and(|mm: u32| mm >= SHORTEST_PIECE_MM),
            unit => is_in(ROLL_UNITS, unit),
        };
        (is_length && is_number(number)).then_some(at..end)
    };
    let length = (0..words.len()).rev().find_map(length_at)?;
    Some([&words[..length.start], &words[length.end..]].concat().join(" "))
}

/// GT2 and 3GT are mostly sold by the metre, and their sellers put "5M" anywhere.
fn gt2_without_metres(text: &str) -> Option<String> {
    let text = Some(text.to_uppercase())
        .filter(|text| ["GT2", "2GT", "3GT"].iter().any(|name| text.contains(name)))?;
    let text = format!("{text} ").replace(" M ", "M ");
    let mut words: Vec<&str> = text.split_whitespace().collect();
    words.remove(words.iter().position(|word| word.strip_suffix('M').is_some_and(is_number))?);
    Some(words.join(" "))
}

impl Catalog {
    /// A whole belt, or a piece off the roll.
    pub(super) fn read_piece(&self, text: &str) -> Marking {
        let mut whole = self.read_whole(text);
        let gt2 = gt2_without_metres(text);
        let takes_any_width = gt2.is_some() || !matches!(whole, Marking::Fits(_));
        if let (Some(_), Marking::Fits(belts)) = (&gt2, &mut whole) {
            // With no length, or a width that is not made, "5M" may be metres even if no 2 mm belt is that wide.
            let is_doubtful = |belt: &&mut Designation| belt.teeth.is_none() || belt.has_odd_width();
            belts
                .iter_mut()
                .filter(is_doubtful)
                .for_each(|belt| _ = belt.guess.get_or_insert(Guess::NoMetres));
        }
        let rest = gt2.or_else(|| without_length(text));
        let mut pieces = rest.map_or(Vec::new(), |rest| self.read_whole(&rest).into_fits());
        pieces.retain(|piece| {
            piece.product.open_ended
                && piece.width_mm.is_some()
                && (takes_any_width || !piece.has_odd_width())
        });
        if pieces.is_empty() {
            return whole;
        }
        let is_other_pitch = |belt: &Designation| belt.product.pitch_mm() != pieces[0].product.pitch_mm();
        let mut others = whole.into_fits();
        others.retain(|belt| pieces.iter().all(|piece| piece.product.id != belt.product.id));
        others.retain(|belt| !is_other_pitch(belt) || belt.teeth.is_some() || !belt.has_odd_width());
        if others.iter().any(is_other_pitch) {
            pieces.iter_mut().for_each(|piece| piece.guess = Some(Guess::Metres));
            others.iter_mut().for_each(|belt| belt.guess = Some(Guess::NoMetres));
        }
        // The weaker reading comes first.
        Marking::Fits([pieces, others].concat())
    }
}
