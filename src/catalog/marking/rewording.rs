//! Other ways to say what the catalogue has one word for.

/// "TP" is Gates's mark for teeth on both sides, by which each such profile also goes.
const PHRASES: [(&str, &str); 11] = [
    // What is left of the French "double denture" and "double face".
    ("DOUBLE DOUBLE SIDED", " TP "),
    ("DOUBLE FACE", " TP "),
    ("DOUBLE SIDED", " TP "),
    ("DOUBLE-SIDED", " TP "),
    ("TWIN POWER", " TP "),
    ("TWINPOWER", " TP "),
    ("GEN 3", " GEN III "),
    ("GEN3", " GEN III "),
    ("BFX", " BRECOFLEX "),
    ("Z = ", " Z"),
    ("Z=", " Z"),
];

/// The longer comes before its own beginning.
const INCH_MARKS: [&str; 8] = ["inches", "-inch", "inch", "in", "\"", "″", "”", "''"];

/// B is the German "Breite".
const LABELS: [(char, &str); 3] = [('L', "LONG"), ('W', "WIDE"), ('B', "WIDE")];
const LABELLED_UNITS: [&str; 5] = ["MM", "INCH", "TEETH", "TOOTH", "ZÄHNE"];

/// The marking with its first "L=852" or "W=6mm" as "852 MM LONG" or "6 MM WIDE". Such a figure is never a code.
fn with_a_label_spelt(text: &str) -> Option<String> {
    text.match_indices('=').find_map(|(at, _)| {
        let (before, after) = (text[..at].trim_end(), text[at + 1..].trim_start());
        let (head, measure) =
            LABELS.iter().find_map(|&(label, measure)| Some((before.strip_suffix(label)?, measure)))?;
        let rest = after.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        let (number, rest) = (&after[..after.len() - rest.len()], rest.trim_start());
        let stated = LABELLED_UNITS.iter().find_map(|&unit| Some((unit, rest.strip_prefix(unit)?)));
        let (unit, tail) = stated.unwrap_or(("MM", rest));
        let is_label =
            !head.ends_with(char::is_alphabetic) && number.starts_with(|c: char| c.is_ascii_digit());
        is_label.then(|| format!("{head} {number} {unit} {measure} {tail}"))
    })
}

/// The marking with "6MM W" and "77 INCH L" as "6MM WIDE" and "77 INCH LONG". L is a profile too, so it is taken for
/// the length only where the width is labelled likewise.
fn with_letters_after_units_spelt(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    let label = |at: usize| {
        let has_unit = ["MM", "INCH"].iter().any(|unit| at > 0 && words[at - 1].ends_with(unit));
        words[at].split([',', '.', ';']).next().filter(|_| has_unit)
    };
    let has_width = (0..words.len()).any(|at| matches!(label(at), Some("W" | "WD")));
    let spelt = |at: usize| match label(at) {
        Some(letters @ ("W" | "WD")) => words[at].replacen(letters, "WIDE", 1),
        Some("L") if has_width => words[at].replacen('L', "LONG", 1),
        Some("LG") => words[at].replacen("LG", "LONG", 1),
        _ => words[at].into(),
    };
    (0..words.len()).map(spelt).collect::<Vec<_>>().join(" ")
}

pub fn in_catalogue_words(text: &str) -> String {
    let text = text.to_uppercase().split_whitespace().collect::<Vec<_>>().join(" ");
    let mut text = PHRASES.iter().fold(text, |text, (said, word)| text.replace(said, word));
    while let Some(spelt) = with_a_label_spelt(&text) {
        text = spelt;
    }
    let text = with_letters_after_units_spelt(&text);
    match text.strip_prefix('D') {
        Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit()) => format!("TP {rest}"),
        _ => text,
    }
}

/// "3/8" as 0.375, if it is a fraction that inches are given in.
fn fraction(word: &str) -> Option<f64> {
    let (over, under) = word.split_once('/')?;
    let (over, under): (u8, u8) = (over.parse().ok()?, under.parse().ok()?);
    (over < under && [2, 4, 5, 8, 16, 32].contains(&under)).then(|| f64::from(over) / f64::from(under))
}

/// The word without a fraction of an inch at its end, as in "240L-1/2" and "240L3/4", and that fraction.
fn split_fraction(word: &str) -> Option<(&str, f64)> {
    let before = word.rsplit_once('/')?.0.trim_end_matches(|c: char| c.is_ascii_digit());
    // The 5 of "T5/16" is the profile's.
    let is_in_a_name = before.ends_with(['T', 't']);
    let part = fraction(&word[before.len()..]).filter(|_| !is_in_a_name)?;
    Some((before.strip_suffix('-').unwrap_or(before), part))
}

/// The marking with each way to write an inch after a number as the word "inch".
fn with_inch_marks_spelt(text: &str) -> String {
    let mut spaced = String::new();
    let mut rest = text.trim().strip_prefix('"').map_or(text, |quoted| quoted.trim_end_matches('"'));
    while let Some(next) = rest.chars().next() {
        let follows_digit = spaced.trim_end().ends_with(|c: char| c.is_ascii_digit());
        let is_here = |unit: &&&str| {
            let (head, tail) = rest.split_at_checked(unit.len()).unwrap_or_default();
            head.eq_ignore_ascii_case(unit)
                && !(unit.ends_with(char::is_alphabetic) && tail.starts_with(char::is_alphabetic))
        };
        match INCH_MARKS.iter().filter(|_| follows_digit).find(is_here) {
            Some(unit) => (spaced, rest) = (format!("{} inch ", spaced.trim_end()), &rest[unit.len()..]),
            None => {
                spaced.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
    }
    spaced
}

/// The marking with each length in inches as a decimal number and the word "inch": `1 1/2"` becomes `1.5 inch`.
/// A fraction at the end, or before "wide", "pitch" or "x", is in inches too.
pub fn with_inches_spelt(text: &str) -> String {
    let spaced = with_inch_marks_spelt(text);
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let mut spelt: Vec<String> = Vec::new();
    for (at, &word) in words.iter().enumerate() {
        let next = words.get(at + 1).map_or(String::new(), |next| next.to_lowercase());
        let may_be_inches = ["", "inch", "wide", "pitch", "x"].contains(&next.trim_end_matches(','));
        match split_fraction(word).filter(|_| may_be_inches) {
            Some((before, part)) => {
                spelt.extend((!before.is_empty()).then(|| before.into()));
                let whole = spelt.pop_if(|word| word.len() == 1 && word.parse::<u8>().is_ok());
                let inches = whole.and_then(|word| word.parse().ok()).unwrap_or(0.0) + part;
                spelt.push(if next == "inch" { inches.to_string() } else { format!("{inches} inch") });
            }
            // ".75" must keep its point.
            None if word.starts_with('.') && word.parse::<f64>().is_ok() => spelt.push(format!("0{word}")),
            None => spelt.push(word.into()),
        }
    }
    spelt.join(" ")
}
