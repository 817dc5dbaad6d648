//! What can be made out in a marking that cannot be read as a whole.

use super::vocabulary::{FILLERS, is_make};
use super::{Typed, rewording};
use crate::catalog::Catalog;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Understood {
    /// Its name and its pitch in mm.
    pub profile: Option<(String, f64)>,
    pub teeth: Option<u32>,
    /// The other numbers, which may be sizes.
    pub numbers: Vec<String>,
    pub unknown_words: Vec<String>,
}

impl Catalog {
    pub(crate) fn understood_in(&self, text: &str) -> Understood {
        let typed = Typed::in_catalogue_words(&rewording::with_inches_spelt(text)).with_teeth_counted();
        let ours = self.products.iter().map(|product| &product.profile).flat_map(|profile| {
            let names = [&profile.name].into_iter().chain(&profile.spoken);
            names.map(|name| (name.clone(), (profile.name.clone(), profile.pitch_mm)))
        });
        let lacking = self.each_lacking().map(|(kind, pitch_mm)| {
            let name = kind.names_at(pitch_mm).swap_remove(0);
            (name.clone(), (name, pitch_mm))
        });
        let found = ours.chain(lacking).filter_map(|(name, profile)| {
            let way = typed.words.without(&name).into_iter().find(|way| way.gaps == 0)?;
            name.contains(char::is_alphanumeric).then_some((name.len(), profile, way.rest))
        });
        let (profile, rest) = match found.min_by_key(|(letters, ..)| std::cmp::Reverse(*letters)) {
            Some((_, profile, rest)) => (Some(profile), rest),
            None => (None, typed.words),
        };
        let (numbers, mut unknown_words): (Vec<String>, Vec<String>) =
            rest.texts().map(String::from).partition(|text| text.parse::<f64>().is_ok_and(f64::is_finite));
        unknown_words.retain(|word| !FILLERS.contains(&word.as_str()) && !is_make(word));
        Understood { profile, teeth: typed.teeth, numbers, unknown_words }
    }
}
