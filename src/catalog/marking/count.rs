//! A count of belts in a seller's listing, which would be taken for a size.

use std::ops::Range;

use super::vocabulary;

/// These follow the count.
const PIECES: &str = "pc pcs pce piece pieces pack er st stk stück stck ks pz pzs pezzi piezas peças pièces uds unidades \
    stuks szt шт adet 个 条 件 本";
/// These come before it, perhaps with "of" or "de".
const LOTS: &str = "qty quantity pack set lot lote menge anzahl";

/// In any case, and without the marks round it.
fn is_in(list: &str, word: &str) -> bool {
    vocabulary::is_in(list, &word.trim_matches(['.', ',', ':', '(', ')']).to_lowercase())
}

/// What follows the digits that a word begins with.
fn after_number(word: &str) -> Option<&str> {
    let word = word.trim_matches(['(', ')', ',']);
    Some(word.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < word.len())
}

/// The words from `at` on that are a count: "10 pcs", "10er Pack", "pack of 10", or "10x" at the very beginning.
fn count_at(words: &[&str], at: usize) -> Option<Range<usize>> {
    let is_at = |index: usize, list: &str| words.get(index).is_some_and(|word| is_in(list, word));
    if is_at(at, LOTS) {
        let number = at + 1 + usize::from(is_at(at + 1, "of de"));
        return (after_number(words.get(number)?) == Some("")).then_some(at..number + 1);
    }
    let (unit, end) = match after_number(words[at])? {
        "" => (*words.get(at + 1)?, at + 2),
        unit => (unit, at + 1),
    };
    let is_count = is_in(PIECES, unit) || (at == 0 && is_in("x ×", unit));
    is_count.then(|| at..end + usize::from(is_at(end, "pack")))
}

pub fn without_count(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    match (0..words.len()).find_map(|at| count_at(&words, at)) {
        Some(count) => [&words[..count.start], &words[count.end..]].concat().join(" "),
        None => text.into(),
    }
}
