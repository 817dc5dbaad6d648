//! Reads a belt's marking as it is printed or spoken, in any order, case and spacing.

mod count;
mod languages;
mod other_codes;
mod part_numbers;
mod pitch;
mod rewording;
mod roll;
mod size;
mod understood;
mod vocabulary;
mod words;

use std::sync::Arc;

pub use other_codes::OtherCode;
use serde::{Deserialize, Serialize};
use size::{Codes, FEWEST_TEETH, Size};
pub use understood::Understood;
use vocabulary::{ENDLESS_WORDS, FILLERS, OPEN_WORDS, WELDED_WORDS};
use words::{Found, Number, Words};

use super::{Catalog, LackingProfiles, OldDrive, Product};

#[derive(Clone, Debug)]
pub enum Marking {
    /// Every product that it can mean, the plainest grade first. Never empty.
    Fits(Vec<Designation>),
    Lacking(LackingBelt),
    Unreadable(Unreadable),
}

#[derive(Clone, Debug)]
pub struct Designation {
    pub product: Arc<Product>,
    pub teeth: Option<u32>,
    pub width_mm: Option<f64>,
    /// The marking's words that name another make than this product's, in capitals.
    pub other_make: Vec<String>,
    /// The marking's words that are not known, and were left out of the reading.
    pub unknown_words: Vec<String>,
    /// A belt of another tooth form that is marked alike, and for which this width is a standard one.
    pub look_alike: Option<String>,
    /// Where there is one, the designer must choose this reading. It is never taken unasked.
    pub guess: Option<Guess>,
}

/// What a reading supposes that the marking does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Guess {
    /// The marking gives only a pitch.
    Profile,
    /// Its numbers are in the code of this product's maker, though they may as well be in another.
    MakersCode,
    OtherCode(OtherCode),
    /// A word such as "5m" is the length of a piece of open belt.
    Metres,
    /// That word is the pitch.
    NoMetres,
}

/// What a marking tells of a belt whose profile the catalogue lacks.
#[derive(Clone, Debug, PartialEq)]
pub struct LackingBelt {
    pub profile: String,
    pub pitch_mm: f64,
    pub double_sided: bool,
    pub teeth: Option<u32>,
    pub width_mm: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Unreadable {
    /// It names no profile, or holds a word that is unknown.
    Words,
    /// It names a profile or a pitch, but its numbers are no length of whole teeth and no width.
    Size { profile: Option<String>, pitch_mm: f64 },
    /// It names this profile, and in words another pitch than the profile's.
    OtherPitch { profile: String, pitch_mm: f64, said_mm: f64 },
    /// It is welded, and the catalogue's belts of this profile are not.
    Welded { profile: String },
    /// It is a V-belt's or a chain's.
    OtherDrive(OldDrive),
}

/// A marking, with what it says in words set apart from its profile and numbers.
#[derive(Clone)]
struct Typed {
    words: Words,
    open_ended: Option<bool>,
    is_welded: bool,
    teeth: Option<u32>,
    other_make: Vec<String>,
    unknown_words: Vec<String>,
}

impl Typed {
    fn of(text: &str) -> Self {
        let mut words = Words::of(text);
        let mut says = |any: &[&str]| !words.take_words(|word| any.contains(&word)).is_empty();
        let open_ended = match (says(&OPEN_WORDS), says(&ENDLESS_WORDS)) {
            (is_open, is_endless) if is_open != is_endless => Some(is_open),
            _ => None,
        };
        Self {
            words,
            open_ended,
            is_welded: false,
            teeth: None,
            other_make: Vec::new(),
            unknown_words: Vec::new(),
        }
    }

    fn in_catalogue_words(text: &str) -> Self {
        Self::of(&rewording::in_catalogue_words(&languages::in_english(text))).with_joint_told()
    }

    fn allows(&self, product: &Product) -> bool {
        self.open_ended.is_none_or(|is_open| is_open == product.open_ended)
    }

    fn with_teeth_counted(mut self) -> Self {
        self.teeth = self.words.take_teeth();
        self
    }

    fn with_joint_told(mut self) -> Self {
        self.is_welded = !self.words.take_words(|word| WELDED_WORDS.contains(&word)).is_empty();
        self
    }

    /// Keeps the words that `is_known`, though they may be makes.
    fn without_unknown_words(mut self, is_known: impl Fn(&str) -> bool) -> Self {
        let is_unknown = |word: &str| {
            vocabulary::may_be_passed_over(word) && !vocabulary::is_make(word) && !is_known(word)
        };
        self.unknown_words.extend(self.words.take_words(is_unknown));
        self
    }

    fn without_makes(mut self) -> Self {
        self.other_make = self.words.take_words(vocabulary::is_make);
        self
    }
}

/// The numbers beside a profile's name.
struct Numbers {
    values: Vec<Number>,
    /// As in [`Found`].
    gaps: usize,
    /// The name more often means another profile.
    is_second_meaning: bool,
}

impl Numbers {
    /// Of two readings, the likelier has fewer gaps in its name, and then fewer numbers beside it.
    fn doubt(&self) -> (usize, usize) {
        (self.gaps, self.values.len())
    }
}

/// The best way to read `typed` as one of `names`, some of the `known` phrases, and numbers.
fn numbers_beside<'a>(
    typed: &Words,
    names: impl Iterator<Item = &'a str>,
    known: &[&str],
) -> Option<Numbers> {
    let numbers = |Found { rest, gaps }| {
        Some(Numbers {
            values: rest.numbers(known.iter().copied().chain(FILLERS))?,
            gaps,
            is_second_meaning: false,
        })
    };
    let ways = names.flat_map(|name| typed.without(name)).filter_map(numbers);
    ways.min_by_key(Numbers::doubt)
}

impl Product {
    fn numbers_in(&self, typed: &Words) -> Option<Numbers> {
        // The printed form may add the grade to the profile: "8MHP". An own belt's names no profile.
        let printed = self.designation.replace("{length}", " ").replace("{width}", " ");
        let printed = (!self.is_own_make()).then_some(&printed);
        let names = [&self.profile.name].into_iter().chain(printed).chain(&self.profile.spoken);
        let names = names.filter(|name| name.contains(char::is_alphanumeric));
        // A lone letter, such as the M of ELATECH M, counts only within its whole name.
        let words = self.range.split(' ').chain(self.name.split(' ')).filter(|word| word.len() > 1);
        let known: Vec<&str> = [self.range.as_str()]
            .into_iter()
            .chain(words)
            .chain(self.method.marking_words.iter().map(String::as_str))
            .collect();
        numbers_beside(typed, names.map(String::as_str), &known).or_else(|| {
            let numbers =
                numbers_beside(typed, self.profile.also_meant_by.iter().map(String::as_str), &known)?;
            Some(Numbers { is_second_meaning: true, ..numbers })
        })
    }

    /// Each size that the numbers can be, that in the maker's own code first.
    fn designations(self: &Arc<Self>, numbers: &[Number], typed: &Typed) -> Vec<Designation> {
        let is_said = |word: &str| self.own.is_none() && !typed.words.without(word).is_empty();
        let foreign = self.method.foreign_words.iter().filter(|word| is_said(word));
        let other_make: Vec<String> = typed.other_make.iter().chain(foreign).cloned().collect();
        let codes = Codes::of(self);
        let own = codes.size(numbers, typed.teeth);
        let is_inch = self.length_code_mm != 1.0;
        let is_makers = is_inch && own.is_some() && [self.maker(), &self.range].into_iter().any(is_said);
        let others = if is_makers { Vec::new() } else { codes.other_sizes(numbers, typed.teeth, own) };
        let own = own
            .filter(|own| own.teeth.is_none_or(|teeth| teeth >= FEWEST_TEETH))
            .filter(|own| others.is_empty() || !own.width_mm.is_some_and(|mm| codes.is_far_too_wide(mm)))
            .map(|size| (size, (!others.is_empty()).then_some(Guess::MakersCode)));
        let others = others.into_iter().map(|(size, code)| (size, Some(Guess::OtherCode(code))));
        let designation = |(Size { teeth, width_mm }, guess)| {
            let (product, other_make, unknown_words) =
                (self.clone(), other_make.clone(), typed.unknown_words.clone());
            Designation { product, teeth, width_mm, other_make, unknown_words, look_alike: None, guess }
        };
        own.into_iter().chain(others).map(designation).collect()
    }
}

impl LackingProfiles {
    fn names_at(&self, pitch_mm: f64) -> Vec<String> {
        self.names.iter().map(|name| name.replace("{pitch}", &pitch_mm.to_string())).collect()
    }
}

impl Designation {
    fn has_odd_width(&self) -> bool {
        self.width_mm.is_some_and(|width_mm| self.product.standard_width(width_mm).is_none())
    }

    fn is_narrower_than_made(&self) -> bool {
        self.width_mm.is_some_and(|width_mm| self.product.widths_mm().all(|made_mm| width_mm < made_mm))
    }

    fn may_be_welded(&self) -> bool {
        self.product.is_welded() || self.product.own.is_some()
    }

    fn has_odd_length(&self) -> bool {
        self.teeth.is_some_and(|teeth| self.product.listed_entry(teeth).is_none())
    }

    fn is_printed_as(&self, text: &str) -> bool {
        let plain = |text: &str| text.to_uppercase().replace(|c: char| !c.is_alphanumeric(), "");
        self.width_mm.is_some_and(|width_mm| plain(&self.product.size(self.teeth, width_mm)) == plain(text))
    }

    fn runs_on_the_pulleys_of(&self, other: &Self) -> bool {
        self.product.profile.pulleys == other.product.profile.pulleys
    }
}

/// Puts the likeliest first. Where two tooth forms share a name, as the two 8MGT do, a standard width
/// tells which is meant, and then the order in which the maker prints the size.
fn ranked(all: Vec<Designation>, text: &str) -> Vec<Designation> {
    let has_like = |one: &Designation, is_odd: fn(&Designation) -> bool| {
        all.iter().any(|other| one.runs_on_the_pulleys_of(other) && !is_odd(other))
    };
    let width_tells = all.iter().any(|one| !one.has_odd_width());
    let is_meant = |one: &&Designation| {
        !width_tells || one.product.own.is_some() || has_like(one, Designation::has_odd_width)
    };
    let mut meant: Vec<Designation> = all.iter().filter(is_meant).cloned().collect();
    // A marking does not tell the grade, and each word that a range's name adds stands for a stronger one.
    meant.sort_by_key(|one| {
        let is_odd = (one.has_odd_width(), one.has_odd_length());
        let is_printed_so = |like: &Designation| one.runs_on_the_pulleys_of(like) && like.is_printed_as(text);
        (
            one.product.open_ended,
            !has_like(one, Designation::has_odd_length),
            !all.iter().any(is_printed_so),
            one.product.grade(),
            is_odd,
        )
    });
    meant
}

fn is_word_of(name: &str, word: &str) -> bool {
    name.split(|c: char| !c.is_alphabetic()).any(|part| part.to_uppercase() == word)
}

impl Marking {
    /// Empty where it fits no product.
    pub fn into_fits(self) -> Vec<Designation> {
        match self {
            Self::Fits(designations) => designations,
            Self::Lacking(_) | Self::Unreadable(_) => Vec::new(),
        }
    }
}

impl Catalog {
    pub(crate) fn read_marking(&self, text: &str) -> Marking {
        let old_drive = OldDrive::read(text);
        let text = count::without_count(&text.chars().take(200).collect::<String>());
        let text = &rewording::with_inches_spelt(&self.sdp_si_number_spelt(&text).unwrap_or(text));
        match (self.read_by_pitch(text).unwrap_or_else(|| self.read_piece(text)), old_drive) {
            // An own belt may have any name.
            (Marking::Fits(found), _) if found.iter().any(|belt| belt.product.own.is_some()) => {
                Marking::Fits(found)
            }
            (_, Some(old_drive)) => Marking::Unreadable(Unreadable::OtherDrive(old_drive)),
            (marking, None) => marking,
        }
    }

    fn read_whole(&self, text: &str) -> Marking {
        let plain = Typed::in_catalogue_words(text);
        let counted = plain.clone().with_teeth_counted();
        // The text as typed comes first, since "16T 5/455" has no 16 teeth and an own belt may have any name.
        let known = [plain.clone(), counted.clone()]
            .map(|typed| typed.without_unknown_words(|word| self.has_word(word)));
        let bare = known
            .clone()
            .map(|typed| typed.without_makes().without_unknown_words(|word| self.names_a_profile(word)));
        let readings = [Typed::of(text), plain, counted].into_iter().chain(known).chain(bare);
        let mut why = Unreadable::Words;
        for typed in readings {
            match self.read(&typed, text) {
                Marking::Unreadable(other) if why == Unreadable::Words => why = other,
                Marking::Unreadable(_) => {}
                marking => return marking,
            }
        }
        Marking::Unreadable(why)
    }

    /// Whether a word is in the name of some product, or may stand in its marking.
    fn has_word(&self, word: &str) -> bool {
        self.names_a_profile(word)
            || self.products.iter().any(|product| {
                let names =
                    [&product.name, &product.designation].into_iter().chain(&product.method.marking_words);
                names.into_iter().any(|name| is_word_of(name, word))
            })
    }

    fn names_a_profile(&self, word: &str) -> bool {
        let profiles = self.products.iter().map(|product| &product.profile);
        let ours = profiles.flat_map(|profile| [&profile.name].into_iter().chain(&profile.spoken));
        ours.chain(self.lacking.iter().flat_map(|kind| &kind.names)).any(|name| is_word_of(name, word))
    }

    fn read(&self, typed: &Typed, text: &str) -> Marking {
        let mut named: Vec<(&Arc<Product>, Numbers)> = (self.products.iter())
            .filter(|product| typed.allows(product))
            .filter_map(|product| Some((product, product.numbers_in(&typed.words)?)))
            .collect();
        named.sort_by_key(|(_, numbers)| numbers.is_second_meaning);
        let Some((first, best)) = named.iter().min_by_key(|(_, numbers)| numbers.gaps) else {
            return self
                .read_lacking(typed)
                .map_or(Marking::Unreadable(Unreadable::Words), |lacking| lacking.0);
        };
        let fits: Vec<Designation> = (named.iter().filter(|(_, numbers)| numbers.gaps == best.gaps))
            .flat_map(|(product, numbers)| product.designations(&numbers.values, typed))
            .collect();
        match self.read_lacking(typed) {
            Some((lacking, doubt)) if doubt < best.doubt() => lacking,
            _ if fits.is_empty() => {
                let (profile, pitch_mm) = (Some(first.profile.name.clone()), first.pitch_mm());
                Marking::Unreadable(Unreadable::Size { profile, pitch_mm })
            }
            _ if typed.is_welded => {
                match fits.into_iter().filter(Designation::may_be_welded).collect::<Vec<_>>() {
                    welded if welded.is_empty() => {
                        Marking::Unreadable(Unreadable::Welded { profile: first.profile.name.clone() })
                    }
                    welded => Marking::Fits(ranked(welded, text)),
                }
            }
            _ => Marking::Fits(self.with_look_alikes(ranked(fits, text), typed)),
        }
    }

    /// Adds the belts that only their width tells from these. They are the stronger, and so they come last.
    fn with_look_alikes(&self, mut found: Vec<Designation>, typed: &Typed) -> Vec<Designation> {
        for product in &self.products {
            let names = product.profile.told_by_width_from.iter().map(String::as_str);
            let known: Vec<&str> = product.method.marking_words.iter().map(String::as_str).collect();
            let alike = numbers_beside(&typed.words, names, &known)
                .and_then(|numbers| product.designations(&numbers.values, typed).into_iter().next())
                .filter(|alike| alike.teeth.is_some() && alike.width_mm.is_some() && !alike.has_odd_width())
                .filter(|_| found.iter().all(|other| other.product.id != product.id));
            let Some(alike) = alike else { continue };
            for other in found.iter_mut().filter(|other| other.has_odd_width()) {
                other.look_alike.get_or_insert_with(|| product.name.clone());
            }
            found.push(alike);
        }
        found
    }

    /// Every product that `text` can mean, the plainest grade first.
    pub(crate) fn designations(&self, text: &str) -> Vec<Designation> {
        self.read_marking(text).into_fits()
    }

    fn each_lacking(&self) -> impl Iterator<Item = (&LackingProfiles, f64)> {
        self.lacking.iter().flat_map(|kind| kind.pitches_mm.iter().map(move |&pitch_mm| (&**kind, pitch_mm)))
    }

    /// The reading as a profile that the catalogue lacks, with its [`Numbers::doubt`].
    fn read_lacking(&self, typed: &Typed) -> Option<(Marking, (usize, usize))> {
        let makers_words = self.products.iter().flat_map(|product| {
            product.range.split(' ').chain(product.method.marking_words.iter().map(String::as_str))
        });
        let mut known: Vec<&str> = makers_words.filter(|word| word.len() > 1).collect();
        known.sort_by_key(|word| (std::cmp::Reverse(word.len()), *word));
        known.dedup();
        let read = self.each_lacking().filter_map(|(kind, pitch_mm)| {
            let mut names = kind.names_at(pitch_mm);
            let numbers = numbers_beside(&typed.words, names.iter().map(String::as_str), &known)?;
            let (profile, double_sided) = (names.swap_remove(0), kind.double_sided);
            let marking = match Codes::metric(pitch_mm, kind.leading_width_code_mm)
                .size(&numbers.values, typed.teeth)
            {
                Some(Size { teeth, width_mm }) => {
                    Marking::Lacking(LackingBelt { profile, pitch_mm, double_sided, teeth, width_mm })
                }
                None => Marking::Unreadable(Unreadable::Size { profile: Some(profile), pitch_mm }),
            };
            Some((marking, numbers.doubt()))
        });
        read.min_by_key(|reading| reading.1)
    }

    /// The profile whose name is `name`, or else one of its words, as in "Acme S2M".
    fn lacking_named(&self, name: &str) -> Option<(&LackingProfiles, f64)> {
        [name.trim()].into_iter().chain(name.split_whitespace()).find_map(|name| {
            let is_named = |known: &String| known.eq_ignore_ascii_case(name);
            self.each_lacking().find(|(kind, pitch_mm)| kind.names_at(*pitch_mm).iter().any(is_named))
        })
    }

    /// An own belt that is named after a profile is marked as that profile is.
    pub(super) fn leading_width_code_mm(&self, name: &str) -> Option<f64> {
        let is_named = |known: &str| name.split_whitespace().any(|word| word.eq_ignore_ascii_case(known));
        let ours = || {
            self.products
                .iter()
                .find(|product| is_named(&product.profile.name))?
                .profile
                .leading_width_code_mm
        };
        self.lacking_named(name).map_or_else(ours, |(kind, _)| kind.leading_width_code_mm)
    }

    /// It goes by that profile's other names too.
    pub(super) fn lacking_names(&self, name: &str) -> Vec<String> {
        self.lacking_named(name).map_or(Vec::new(), |(kind, pitch_mm)| kind.names_at(pitch_mm))
    }
}
