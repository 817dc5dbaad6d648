//! What is said of the ways to read a marking.

use crate::catalog::{Designation, Guess, OtherCode};

/// A caution, where a marking's readings differ in pitch.
fn pitches_words(readings: &[Designation]) -> Option<String> {
    let mut pitches_mm: Vec<f64> = readings.iter().map(|belt| belt.product.pitch_mm()).collect();
    pitches_mm.sort_by(f64::total_cmp);
    pitches_mm.dedup();
    let each: Vec<String> = pitches_mm.iter().map(f64::to_string).collect();
    (each.len() > 1)
        .then(|| format!("This marking fits belts of {} mm pitch. Check which you have.", each.join(" or ")))
}

impl Designation {
    /// What the reader must know before taking this product's figures for those of the belt in hand.
    /// It is one of the `readings`.
    pub fn doubt_words(&self, readings: &[Self]) -> Option<String> {
        let guess = self.guess.map(|guess| match guess {
            Guess::Profile => {
                "Belts of one pitch have different teeth and pulleys. Choose the profile that you have."
            }
            Guess::MakersCode | Guess::OtherCode(_) => {
                "Makers code these sizes differently. Check the size against your belt, and then choose it."
            }
            Guess::Metres | Guess::NoMetres => {
                "A word such as “5m” may be metres of open belt, or the pitch. Open belt is offered for a linear duty."
            }
        });
        let alike = self.look_alike.as_ref().map(|alike| {
            format!(
                "That width is a standard one of {alike}, which is marked alike but has other teeth and pulleys. \
                 Check which belt you have."
            )
        });
        let other_make = (!self.other_make.is_empty() && !matches!(self.guess, Some(Guess::Profile | Guess::Metres | Guess::NoMetres))).then(|| {
            format!(
                "The catalogue has no “{}” belt of this size. These are the nearest, and their ratings are their own.",
                self.other_make.join(" ")
            )
        });
        [guess.map(String::from).or_else(|| pitches_words(readings)), alike.or(other_make)]
            .into_iter()
            .flatten()
            .reduce(|a, b| format!("{a} {b}"))
    }

    /// What must still be kept in mind once this product is chosen.
    pub fn reminder_words(&self, readings: &[Self]) -> Option<String> {
        let name = &self.product.name;
        let pitches = pitches_words(readings).filter(|_| self.guess.is_none());
        let make = match (&self.look_alike, self.other_make.join(" ")) {
            (Some(alike), _) => {
                Some(format!("Taken as {name}. Check that it is not {alike}, which is marked alike."))
            }
            (None, make) if make.is_empty() => self.product.caveat.clone(),
            (None, make) => Some(format!("{name} stands in for “{make}”, whose rating may differ.")),
        };
        let width = (self.teeth.is_some() && self.width_mm.is_none())
            .then(|| "The marking gives no width. Check the one under Belt.".into());
        [width, pitches, make].into_iter().flatten().reduce(|all, next| format!("{all} {next}"))
    }

    /// What this reading supposes, to stand before its size.
    pub fn guess_words(&self) -> Option<String> {
        Some(match self.guess? {
            Guess::Profile => format!("As {}", self.product.profile.name),
            Guess::Metres => format!("Cut by the metre, {} mm pitch", self.product.pitch_mm()),
            Guess::NoMetres => format!("With {} mm pitch", self.product.pitch_mm()),
            Guess::OtherCode(OtherCode::WidthInTenths) => "With the width in tenths of a mm".into(),
            Guess::MakersCode if self.product.length_code_mm == 1.0 => "In millimetres".into(),
            Guess::MakersCode => format!("In {}'s code", self.product.maker()),
            Guess::OtherCode(OtherCode::LengthInTenths) => "In tenths of an inch".into(),
            Guess::OtherCode(OtherCode::LengthInTeeth) => "As a count of teeth".into(),
            Guess::OtherCode(OtherCode::LengthInMm) => "With the length in mm".into(),
            Guess::OtherCode(OtherCode::WidthInMm) => "In the inch code, with the width in mm".into(),
        })
    }
}
