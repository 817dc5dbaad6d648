//! A marking cut into runs of digits and runs of letters, from which known words are struck out.

use crate::units::MM_PER_INCH;

#[derive(Clone, Debug)]
struct Run {
    text: String,
    /// Nothing stands between it and the run before.
    joined: bool,
}

impl Run {
    fn is_letters(&self) -> bool {
        self.text.starts_with(char::is_alphabetic)
    }
}

/// In capitals, with a decimal point for a comma: "1200-8m" is 1200, 8, M.
fn runs(text: &str) -> Vec<Run> {
    let chars: Vec<char> = text.chars().take(200).collect();
    let is_digit_at = |at: usize| chars.get(at).is_some_and(char::is_ascii_digit);
    let mut runs: Vec<Run> = Vec::new();
    let mut last_was_letter = None;
    for (at, &c) in chars.iter().enumerate() {
        let is_point = ".,".contains(c) && is_digit_at(at.wrapping_sub(1)) && is_digit_at(at + 1);
        let is_letter = (c.is_alphanumeric() || is_point).then(|| c.is_alphabetic());
        let capitals = if is_point { '.' } else { c }.to_uppercase();
        match runs.last_mut() {
            _ if is_letter.is_none() => {}
            Some(run) if is_letter == last_was_letter => run.text.extend(capitals),
            _ => runs.push(Run { text: capitals.collect(), joined: last_was_letter.is_some() }),
        }
        last_was_letter = is_letter;
    }
    runs
}

/// A number that is no part of a name, with what the words after it say of it.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    pub value: f64,
    /// The unit's size. With no unit, the number is the maker's code.
    pub unit_mm: Option<f64>,
    pub measure: Option<Measure>,
    /// It begins with a zero, as only a code does.
    pub is_padded: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Length,
    Width,
}

/// What is left of a marking.
#[derive(Clone, Debug)]
pub struct Words {
    /// `None` where a run is struck out.
    runs: Vec<Option<Run>>,
}

/// One way to find a name in a marking.
#[derive(Clone, Debug)]
pub struct Found {
    pub rest: Words,
    /// The gaps within its words. In "200-3GT-2", 3GT has none and GT2 has one.
    pub gaps: usize,
}

impl Words {
    pub fn of(text: &str) -> Self {
        Self { runs: runs(text).into_iter().map(Some).collect() }
    }

    /// Where `word` ends if it begins at `start`. Its letters may be spaced out: "8 M GT".
    fn end_of(&self, word: &[Run], start: usize) -> Option<usize> {
        let mut at = start;
        for part in word {
            let mut wanted = part.text.as_str();
            while !wanted.is_empty() {
                wanted = wanted.strip_prefix(&self.runs.get(at)?.as_ref()?.text)?;
                if !part.is_letters() && !wanted.is_empty() {
                    return None;
                }
                at += 1;
            }
        }
        (at > start).then_some(at)
    }

    /// Every way to strike out `name`, whose words may stand apart and in any order.
    pub fn without(&self, name: &str) -> Vec<Found> {
        // Most names are not there at all, which their first letters tell at less cost.
        let begins_a_run = |word: &str| {
            let first = word.chars().find(|c| c.is_alphanumeric()).and_then(|c| c.to_uppercase().next());
            first.is_none_or(|first| self.runs.iter().flatten().any(|run| run.text.starts_with(first)))
        };
        if !name.split_whitespace().all(begins_a_run) {
            return Vec::new();
        }
        let mut ways = vec![Found { rest: self.clone(), gaps: 0 }];
        for word in name.split_whitespace().map(runs).filter(|word| !word.is_empty()) {
            let strike = |way: &Found, start: usize| {
                let end = way.rest.end_of(&word, start)?;
                let mut way = way.clone();
                way.gaps += way.rest.runs[start + 1..end].iter().flatten().filter(|run| !run.joined).count();
                way.rest.runs[start..end].fill(None);
                Some(way)
            };
            let starts = 0..self.runs.len();
            // A name that repeats itself, in a marking that does, could be found in millions of ways.
            ways =
                ways.iter().flat_map(|way| starts.clone().filter_map(|at| strike(way, at))).take(8).collect();
        }
        ways
    }

    /// The runs that are not struck out.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.runs.iter().flatten().map(|run| run.text.as_str())
    }

    fn text_at(&self, at: usize) -> Option<&str> {
        Some(&self.runs.get(at)?.as_ref()?.text)
    }

    /// Strikes out a length that is given in teeth, as in "110 teeth", "110T", "110Z", "Z110" and "B110MXL".
    /// A Z that stands apart between two numbers belongs to the greater.
    pub fn take_teeth(&mut self) -> Option<u32> {
        let is_joined =
            |at: usize| self.runs.get(at).is_some_and(|run| run.as_ref().is_some_and(|run| run.joined));
        let number = |at: usize| self.text_at(at)?.parse::<u32>().ok();
        let (at, teeth) = (0..self.runs.len()).find_map(|at| {
            let count = match (self.text_at(at)?, self.text_at(at + 1)?) {
                (count, "TEETH" | "TOOTH" | "ZÄHNE") | ("Z", count) => count,
                (count, "T" | "Z") if is_joined(at + 1) && !is_joined(at + 2) => count,
                (count, "Z") if !is_joined(at + 2) && number(at) > number(at + 2) => count,
                ("B", count) if is_joined(at + 1) => count,
                _ => return None,
            };
            Some((at, count.parse().ok()?))
        })?;
        self.runs[at..at + 2].fill(None);
        Some(teeth)
    }

    /// Strikes out the words that `is_wanted`, and gives them.
    pub fn take_words(&mut self, is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
        let taken = self
            .runs
            .iter_mut()
            .filter_map(|run| run.take_if(|run| run.is_letters() && is_wanted(&run.text)));
        taken.map(|run| run.text).collect()
    }

    fn number_at(&self, at: usize) -> Option<Number> {
        let value = self.text_at(at)?.parse().ok().filter(|value| (1e-3..1e7).contains(value))?;
        let unit_mm = match self.text_at(at + 1) {
            Some("MM") => Some(1.0),
            Some("INCH") => Some(MM_PER_INCH),
            _ => None,
        };
        let measure = match self.text_at(at + 1 + usize::from(unit_mm.is_some())) {
            Some("LONG") => Some(Measure::Length),
            Some("WIDE") => Some(Measure::Width),
            _ => None,
        };
        Some(Number { value, unit_mm, measure, is_padded: self.text_at(at)?.starts_with('0') })
    }

    /// The numbers that are left once the `known` phrases are struck out, unless other words are left too.
    pub fn numbers<'a>(mut self, known: impl IntoIterator<Item = &'a str>) -> Option<Vec<Number>> {
        let with_units = self.clone();
        for phrase in known.into_iter().map(runs).filter(|phrase| phrase.iter().any(Run::is_letters)) {
            for start in 0..self.runs.len() {
                if let Some(end) = self.end_of(&phrase, start) {
                    self.runs[start..end].fill(None);
                }
            }
        }
        (0..self.runs.len())
            .filter(|&at| self.runs[at].is_some())
            .map(|at| with_units.number_at(at))
            .collect()
    }
}
