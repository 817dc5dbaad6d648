//! What is said of the ways to read a marking.

use crate::catalog::{Designation, Guess, Interchange, LackingBelt, OtherCode, Understood, Unreadable};
use crate::design::limits;
use crate::units::Quantity::Length;
use crate::units::Style;

pub const CHOOSE_YOURS: &str = "Ratings differ by make and grade. Choose the one that you have.";

pub fn is_within_limits(teeth: Option<u32>, width_mm: Option<f64>) -> bool {
    teeth.is_none_or(|teeth| limits::BELT_TEETH.holds(teeth.into()))
        && width_mm.is_none_or(|mm| limits::WIDTH.holds(mm))
}

/// "455 mm, 91 teeth, 16 mm wide", as far as a marking tells it.
fn size_words(pitch_mm: f64, teeth: Option<u32>, width_mm: Option<f64>, style: Style) -> Option<String> {
    let length =
        teeth.map(|teeth| format!("{}, {teeth} teeth", style.brief(Length, f64::from(teeth) * pitch_mm)));
    let width = width_mm.map(|mm| format!("{} wide", style.brief(Length, mm)));
    length.into_iter().chain(width).reduce(|length, width| format!("{length}, {width}"))
}

/// The size that a reading gives, after what it supposes.
pub fn reading_words(belt: &Designation, style: Style) -> Option<String> {
    let size = size_words(belt.product.pitch_mm(), belt.teeth, belt.width_mm, style);
    belt.guess_words().into_iter().chain(size).reduce(|guess, size| format!("{guess}: {size}"))
}

pub const OUT_OF_RANGE: &str = "That length or width is out of range.";

/// `understood` is what could be made out in the text.
pub fn unreadable_words(why: &Unreadable, understood: &Understood, style: Style) -> String {
    match why {
        Unreadable::Words => format!(
            "Pitchline cannot read that as a marking. {} Enter only the profile, length and width, as in \
             200-2GT-6 or 240 L 050.",
            understood_words(understood, style)
        ),
        Unreadable::OtherPitch { profile, pitch_mm, said_mm } => {
            let [has, said] = [pitch_mm, said_mm]
                .map(|mm| format!("{} {}", style.editable(Length, *mm), style.unit(Length)));
            format!("The rest of the marking reads as {profile}, whose pitch is {has}, and not {said}.")
        }
        Unreadable::OtherDrive(old) => format!(
            "That is a {}, not a timing belt. To find a timing belt for it, use “Replace a V-belt or a \
             chain” on the Start tab.",
            old.words()
        ),
        Unreadable::Welded { profile } => format!(
            "The catalogue has no welded {profile} belt. A welded belt carries about half as much as an \
             endless one. Add your belt in the Catalogue tab, with its maker's data."
        ),
        Unreadable::Size { profile, pitch_mm } => format!(
            "{} has a pitch of {} {}, but the length or the width is not clear from these numbers. \
             Makers use different codes, so add the unit to each size (8 inch, 25mm), or give the number \
             of teeth (80 teeth).",
            profile.as_deref().unwrap_or("This belt"),
            style.editable(Length, *pitch_mm),
            style.unit(Length)
        ),
    }
}

fn understood_words(understood: &Understood, style: Style) -> String {
    let Understood { profile, teeth, numbers, unknown_words } = understood;
    let profile = profile.as_ref().map_or("no known profile".into(), |(name, pitch_mm)| {
        format!("the profile {name} ({} {} pitch)", style.editable(Length, *pitch_mm), style.unit(Length))
    });
    let numbers = match &numbers[..] {
        [] => None,
        [only] => Some(format!("the number {only}")),
        _ => Some(format!("the numbers {}", listed(numbers, "and"))),
    };
    let found: Vec<String> =
        [Some(profile), teeth.map(|teeth| format!("{teeth} teeth")), numbers].into_iter().flatten().collect();
    let unknown = if unknown_words.is_empty() {
        String::new()
    } else {
        format!(" It did not understand “{}”.", unknown_words.join(" "))
    };
    format!("It found {}.{unknown}", found.join(", and "))
}

pub fn lacking_words(belt: &LackingBelt, style: Style) -> String {
    let size = size_words(belt.pitch_mm, belt.teeth, belt.width_mm, style);
    format!(
        "The catalogue has no {} belt, whose pitch is {}.{}",
        belt.profile,
        style.brief(Length, belt.pitch_mm),
        size.map_or(String::new(), |size| format!(" Yours is {size}."))
    )
}

/// "a, b and c"
fn listed(words: &[String], conjunction: &str) -> String {
    match words {
        [most @ .., last] if !most.is_empty() => format!("{} {conjunction} {last}", most.join(", ")),
        _ => words.concat(),
    }
}

impl Interchange {
    /// "HTD and RPP pulleys"
    pub fn pulleys_words(&self) -> String {
        let pulleys = format!("{} pulleys", listed(&self.runs_on, "and"));
        if self.not_on.is_empty() {
            pulleys
        } else {
            format!("{pulleys}, but not on {} pulleys", listed(&self.not_on, "or"))
        }
    }
}

/// Which pulleys the belts of a marking run on, a sentence for each range whose maker says.
pub fn pulleys_words(readings: &[Designation]) -> Vec<String> {
    let has_one_pitch = pitches_words(readings).is_none();
    let mut sentences = Vec::new();
    for product in readings.iter().map(|belt| &belt.product) {
        let Some(stated) = &product.interchange else { continue };
        let pitch =
            if has_one_pitch { String::new() } else { format!(" of {} mm pitch", product.pitch_mm()) };
        let sentence = format!("{} belts{pitch} run on {}.", stated.belts, stated.pulleys_words());
        if !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }
    sentences
}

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
                "Belts with the same pitch can have different teeth and pulleys. Choose the profile that you have."
            }
            Guess::MakersCode | Guess::OtherCode(_) => {
                "Makers code these sizes differently. Check the size against your belt, and then choose it."
            }
            Guess::Metres | Guess::NoMetres => {
                "“5m” can mean 5 metres of open belt, or the pitch. Open belt is offered only for linear drives."
            }
        });
        let alike = self.look_alike.as_ref().map(|alike| {
            format!(
                "That is a standard width of {alike}, which has a similar marking but different teeth \
                 and pulleys. Check which belt you have."
            )
        });
        let other_make = (!self.other_make.is_empty()
            && !matches!(self.guess, Some(Guess::Profile | Guess::Metres | Guess::NoMetres)))
        .then(|| {
            format!(
                "The catalogue has no “{}” belt of this size. These are the most similar belts, and \
                 their ratings may differ.",
                self.other_make.join(" ")
            )
        });
        [
            guess.map(String::from).or_else(|| pitches_words(readings)),
            alike.or(other_make),
            self.left_out_words(),
        ]
        .into_iter()
        .flatten()
        .reduce(|a, b| format!("{a} {b}"))
    }

    fn left_out_words(&self) -> Option<String> {
        let words = Some(self.unknown_words.join(" ")).filter(|words| !words.is_empty())?;
        Some(format!("Pitchline does not know “{words}”, and has ignored it. Check the size."))
    }

    /// What must still be kept in mind once this product is chosen.
    pub fn reminder_words(&self, readings: &[Self]) -> Option<String> {
        let name = &self.product.name;
        let pitches = pitches_words(readings).filter(|_| self.guess.is_none());
        let make = match (&self.look_alike, self.other_make.join(" ")) {
            (Some(alike), _) => Some(format!(
                "The marking was read as {name}. Check that your belt is not {alike}, which has a similar marking."
            )),
            (None, make) if make.is_empty() => self.product.caveat.clone(),
            (None, make) => Some(format!("{name} is used instead of “{make}”, whose rating may differ.")),
        };
        let width = (self.teeth.is_some() && self.width_mm.is_none())
            .then(|| "The marking gives no width. Check the width under Belt.".into());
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
