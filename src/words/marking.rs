//! What is said of the ways to read a marking.

use crate::catalog::{Designation, Guess, OtherCode};

impl Designation {
    /// What the reader must know before taking this product's figures for those of the belt in hand.
    pub fn doubt_words(&self) -> Option<String> {
        let guess = self.guess.map(|guess| match guess {
            Guess::Profile => {
                "Belts of one pitch have different teeth and pulleys. Choose the profile that you have."
            }
            Guess::MakersCode | Guess::OtherCode(_) => {
                "Makers code these sizes differently. Measure the belt, and choose its size."
            }
            Guess::Metres | Guess::NoMetres => {
                "A word such as “5m” may be metres of open belt, or the pitch. Measure the pitch, and choose."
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
                "The catalogue has no “{}” belt of this size. These have its profile, but their ratings are their own.",
                self.other_make.join(" ")
            )
        });
        [guess.map(String::from), alike.or(other_make)]
            .into_iter()
            .flatten()
            .reduce(|a, b| format!("{a} {b}"))
    }

    /// What must still be kept in mind once this product is chosen.
    pub fn reminder_words(&self) -> Option<String> {
        let name = &self.product.name;
        match (&self.look_alike, self.other_make.join(" ")) {
            (Some(alike), _) => {
                Some(format!("Taken as {name}. Check that it is not {alike}, which is marked alike."))
            }
            (None, make) if make.is_empty() => self.product.caveat.clone(),
            (None, make) => Some(format!("{name} stands in for “{make}”, whose rating may differ.")),
        }
    }

    /// What this reading supposes, to stand before its size.
    pub fn guess_words(&self) -> Option<String> {
        Some(match self.guess? {
            Guess::Profile => format!("As {}", self.product.profile.name),
            Guess::Metres => format!("Cut by the metre, {} mm pitch", self.product.pitch_mm()),
            Guess::NoMetres => format!("With {} mm pitch", self.product.pitch_mm()),
            Guess::OtherCode(OtherCode::WidthInTenths) => "With the width in tenths of a mm".into(),
            Guess::MakersCode => format!("In {}'s code", self.product.maker()),
            Guess::OtherCode(OtherCode::LengthInTenths) => "In tenths of an inch".into(),
            Guess::OtherCode(OtherCode::LengthInTeeth) => "As a count of teeth".into(),
            Guess::OtherCode(OtherCode::LengthInMm) => "With the length in mm".into(),
            Guess::OtherCode(OtherCode::WidthInMm) => "With the width in mm".into(),
        })
    }
}
