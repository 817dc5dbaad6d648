//! Markings that may give the length of a piece of open belt, where "5m" can be five metres or a pitch of 5 mm.

use super::{Designation, Guess, Marking};
use crate::catalog::Catalog;

fn is_number(word: &str) -> bool {
    word.replace(',', ".").parse::<f64>().is_ok()
}

/// The marking without a last word such as "5m", or without "/5000 M".
fn without_last_length(text: &str) -> Option<String> {
    let text = text.trim_end();
    if let Some((size, _)) = text.strip_suffix(" M").and_then(|text| text.rsplit_once('/')) {
        return Some(size.into());
    }
    let number =
        ["m", "meters", "metres", "meter", "metre"].iter().find_map(|unit| text.strip_suffix(unit))?;
    let (size, metres) = number.trim_end().rsplit_once(' ')?;
    is_number(metres).then(|| size.into())
}

/// GT2 is mostly sold by the metre, and its sellers put "5M" anywhere.
fn gt2_without_metres(text: &str) -> Option<String> {
    let text = Some(text.to_uppercase()).filter(|text| text.contains("GT2") || text.contains("2GT"))?;
    let mut words: Vec<&str> = text.split_whitespace().collect();
    words.remove(words.iter().position(|word| word.strip_suffix('M').is_some_and(is_number))?);
    Some(words.join(" "))
}

impl Catalog {
    /// A whole belt, or a piece off the roll.
    pub(super) fn read_piece(&self, text: &str) -> Marking {
        let whole = self.read_whole(text);
        let gt2 = gt2_without_metres(text);
        let takes_any_width = gt2.is_some() || !matches!(whole, Marking::Fits(_));
        let rest = gt2.or_else(|| without_last_length(text));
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
