//! Markings that state a pitch in words, with a profile's name or in place of one.

use super::{Designation, FILLERS, Guess, Marking, Typed, Unreadable, languages, ranked};
use crate::catalog::Catalog;
use crate::units::MM_PER_INCH;

/// Names that have several pitches.
const SERIES: [&str; 5] = ["GT2", "GT3", "HTD", "CHAIN", "POLYCHAIN"];

/// A length in a marking that may be the belt's pitch.
struct Pitch {
    mm: f64,
    /// The word "pitch" stands beside it. Else it only follows one of [`SERIES`]: "GT3 5mm".
    is_named: bool,
    /// The marking without it.
    rest: String,
}

fn pitches(text: &str) -> Vec<Pitch> {
    let text = languages::in_english(text).to_uppercase();
    let text =
        SERIES.iter().fold(text, |text, series| text.replace(&format!("{series}-"), &format!("{series} ")));
    let text: String = text.replace("MM", " MM ").replace(", ", " ").chars().take(200).collect();
    let words: Vec<&str> = text.split_whitespace().collect();
    let pitch_at = |at: usize| {
        let (before, after) = (words[..at].last().copied(), words.get(at + 2).copied());
        let is_named = [before, after].contains(&Some("PITCH"));
        let unit_mm = match *words.get(at + 1)? {
            "MM" if is_named || before.is_some_and(|word| SERIES.contains(&word)) => 1.0,
            "INCH" if is_named => MM_PER_INCH,
            _ => return None,
        };
        let value =
            words[at].replace(',', ".").parse::<f64>().ok().filter(|value| (0.01..100.0).contains(value));
        let micrometres = 1e3 * unit_mm * value?;
        let rest: Vec<&str> =
            words[..at].iter().chain(&words[at + 2..]).copied().filter(|&word| word != "PITCH").collect();
        Some(Pitch { mm: micrometres.round() / 1e3, is_named, rest: rest.join(" ") })
    };
    (0..words.len()).filter_map(pitch_at).take(2).collect()
}

impl Catalog {
    /// `text` has its inches spelt. `None` where no pitch in it bears on its reading.
    pub(super) fn read_by_pitch(&self, text: &str) -> Option<Marking> {
        let pitches = pitches(text);
        for pitch in &pitches {
            let mut found = self.of_pitch(pitch);
            if let Some(marking) = self.read_pitch_alone(pitch, &found) {
                return Some(marking);
            }
            if found.is_empty() {
                continue;
            }
            // "GT2 5mm 300" may yet be 5 mm wide, but no such belt is made 3 mm wide.
            if !pitch.is_named {
                let others = self.read_piece(text).into_fits().into_iter();
                found.extend(
                    others.filter(|other| {
                        other.product.pitch_mm() != pitch.mm && !other.is_narrower_than_made()
                    }),
                );
            }
            return Some(Marking::Fits(found));
        }
        let named = pitches.iter().find(|pitch| pitch.is_named)?;
        matches!(self.read_piece(text), Marking::Unreadable(Unreadable::Words))
            .then(|| self.read_without(named))
    }

    /// The pitch may complete the profile's name, or only repeat it.
    fn of_pitch(&self, pitch: &Pitch) -> Vec<Designation> {
        let fits = |marking: Marking| -> Vec<Designation> {
            marking.into_fits().into_iter().filter(|found| found.product.pitch_mm() == pitch.mm).collect()
        };
        let completed = fits(self.read_whole(&format!("{} {}M", pitch.rest, pitch.mm)));
        if completed.is_empty() { fits(self.read_piece(&pitch.rest)) } else { completed }
    }

    /// Tooth forms of one pitch differ in rating and pulleys, so each is offered as a guess. `None` where the
    /// marking names a profile, or the range of one that is `found`.
    fn read_pitch_alone(&self, pitch: &Pitch, found: &[Designation]) -> Option<Marking> {
        let typed = Typed::in_catalogue_words(&pitch.rest).with_teeth_counted().without_makes();
        let typed = typed.without_unknown_words(|word| self.names_a_profile(word));
        let is_maker = |word: &String| self.makers().iter().any(|maker| maker.eq_ignore_ascii_case(word));
        let names_a_range =
            !typed.other_make.iter().all(is_maker) && found.iter().any(|found| found.other_make.is_empty());
        let numbers = typed.words.clone().numbers(FILLERS).filter(|_| pitch.is_named && !names_a_range)?;
        let mut products: Vec<_> = (self.products.iter())
            .filter(|product| product.pitch_mm() == pitch.mm && !product.profile.double_sided)
            .collect();
        let profiles: Vec<&str> = products.iter().map(|product| product.profile.name.as_str()).collect();
        let first_profile = *profiles.first()?;
        products.sort_by_key(|product| profiles.iter().position(|&name| name == product.profile.name));
        let mut guesses = Vec::new();
        for alike in products.chunk_by(|a, b| a.profile.name == b.profile.name) {
            let allowed = alike.iter().filter(|product| typed.allows(product));
            guesses.extend(ranked(
                allowed.flat_map(|product| product.designations(&numbers, &typed)).collect(),
                "",
            ));
        }
        if guesses.is_empty() {
            return Some(Marking::Unreadable(Unreadable::Size { profile: None, pitch_mm: pitch.mm }));
        }
        guesses.retain(|guess| !typed.is_welded || guess.may_be_welded());
        if guesses.is_empty() {
            return Some(Marking::Unreadable(Unreadable::Welded { profile: first_profile.into() }));
        }
        for guess in &mut guesses {
            let name = format!("{} {}", guess.product.maker(), guess.product.name).to_uppercase();
            guess.other_make.retain(|word| !name.contains(word));
            guess.guess = guess.guess.or(Some(Guess::Profile));
        }
        Some(Marking::Fits(guesses))
    }

    /// What a marking tells where no product has both its name and the pitch that it states.
    fn read_without(&self, pitch: &Pitch) -> Marking {
        let (profile, pitch_mm) = match self.read_piece(&pitch.rest) {
            Marking::Fits(found) => (found[0].product.profile.name.clone(), found[0].product.pitch_mm()),
            Marking::Lacking(belt) if belt.pitch_mm == pitch.mm => return Marking::Lacking(belt),
            Marking::Lacking(belt) => (belt.profile, belt.pitch_mm),
            // "GT2" or "HTD" may have been read at its usual pitch, so a size that misfits tells nothing.
            Marking::Unreadable(_) => return Marking::Unreadable(Unreadable::Words),
        };
        Marking::Unreadable(Unreadable::OtherPitch { profile, pitch_mm, said_mm: pitch.mm })
    }
}
