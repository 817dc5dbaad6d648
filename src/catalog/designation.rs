//! Reads a belt's size as it is printed on the belt or in a price list.

use std::sync::Arc;

use super::{Catalog, Product, same_width};

#[derive(Clone, Debug)]
pub struct Designation {
    pub product: Arc<Product>,
    pub teeth: Option<u32>,
    pub width_mm: Option<f64>,
}

/// Words that any marking may hold.
const FILLERS: [&str; 3] = ["MM", "X", "BELT"];

/// Runs of digits and runs of letters, in capitals: "1200-8m" is 1200, 8, M.
fn tokens(text: &str) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    let mut last = None;
    for c in text.chars().take(200) {
        let c = if c == ',' { '.' } else { c };
        let kind = (c.is_alphanumeric() || c == '.').then(|| c.is_alphabetic());
        match tokens.last_mut() {
            _ if kind.is_none() => {}
            Some(token) if kind == last => token.extend(c.to_uppercase()),
            _ => tokens.push(c.to_uppercase().collect()),
        }
        last = kind;
    }
    tokens
}

impl Catalog {
    /// Every product that `text` can mean, the plainest grade first.
    pub(crate) fn designations(&self, text: &str) -> Vec<Designation> {
        let typed = tokens(text);
        let mut found: Vec<_> = self.products.iter().filter_map(|product| read(product, &typed)).collect();
        // "S8M" also holds "8M"; the reading that explains more of the text as its profile is meant.
        let most = found.iter().map(|(explained, _)| *explained).max();
        found.retain(|(explained, _)| Some(*explained) == most);
        found.sort_by_key(|(_, designation)| designation.product.range.len());
        found.into_iter().map(|(_, designation)| designation).collect()
    }
}

fn read(product: &Arc<Product>, typed: &[String]) -> Option<(usize, Designation)> {
    let profile = tokens(&product.profile.name);
    // The printed form may add the grade to the profile: "8MHP".
    let printed = tokens(&product.designation.replace("{length}", "").replace("{width}", ""));
    let (at, count) = [&printed, &profile].into_iter().filter(|name| !name.is_empty()).find_map(|name| {
        Some((typed.windows(name.len()).position(|window| window == &name[..])?, name.len()))
    })?;
    let range = tokens(&product.name);
    let is_known = |word: &String| {
        FILLERS.contains(&word.as_str())
            || range.contains(word)
            || product.method.marking_words.contains(word)
    };
    let mut numbers = [Vec::new(), Vec::new()];
    for (side, tokens) in [&typed[..at], &typed[at + count..]].into_iter().enumerate() {
        for token in tokens {
            if token.starts_with(|c: char| !c.is_alphabetic()) {
                numbers[side].push(token.parse::<f64>().ok().filter(|number| (1e-3..1e7).contains(number))?);
            } else if !is_known(token) {
                return None;
            }
        }
    }
    let (length, width) = match (&numbers[0][..], &numbers[1][..]) {
        ([], []) => (None, None),
        ([], &[width]) if product.open_ended => (None, Some(width)),
        _ if product.open_ended => return None,
        (&[length], []) | ([], &[length]) => (Some(length), None),
        // Some makers print the width first, "300 S8M 1200"; a belt is always longer than wide.
        (&[a], &[b])
            if a * product.length_code_mm < b * product.width_code.0 || is_reversed(product, a, b) =>
        {
            (Some(b), Some(a))
        }
        (&[length], &[width]) | ([], &[length, width]) => (Some(length), Some(width)),
        _ => return None,
    };
    let teeth = match length {
        Some(code) => Some(teeth_of(product, code)?),
        None => None,
    };
    let designation =
        Designation { product: product.clone(), teeth, width_mm: width.map(|w| width_of(product, w)) };
    Some((profile.len(), designation))
}

fn is_reversed(product: &Product, first: f64, second: f64) -> bool {
    product.width_code.0 == 1.0 && first < second
}

fn teeth_of(product: &Product, code: f64) -> Option<u32> {
    let listed = product.listed().iter().find(|entry| entry.1.parse() == Ok(code)).map(|entry| entry.0);
    let teeth = product.whole_teeth(code * product.length_code_mm);
    listed.or(((product.length_mm(teeth) / product.length_code_mm - code).abs() < 0.51).then_some(teeth))
}

fn width_of(product: &Product, code: f64) -> f64 {
    let standard =
        |matches: &dyn Fn(&(f64, String)) -> bool| product.widths.iter().find(|w| matches(w)).map(|w| w.0);
    standard(&|width| width.1.parse() == Ok(code))
        .or_else(|| {
            let leading_mm = code * product.profile.leading_width_code_mm?;
            standard(&|width| same_width(width.0, leading_mm))
        })
        .unwrap_or(code * product.width_code.0)
}
