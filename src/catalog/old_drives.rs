//! V-belts and roller chains that a timing belt may replace (`catalog/old-drives.ron`), and their markings.

use std::sync::LazyLock;

use serde::Deserialize;

use super::ron_options;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OldDrives {
    pub v_belts: Vec<VSection>,
    pub v_belts_source: String,
    pub chains: Vec<Chain>,
    pub chains_source: String,
    pub v_belt_efficiency: f64,
    pub timing_belt_efficiency: f64,
    pub efficiencies_source: String,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VSection {
    /// The wrapped belt's, and the cogged one's.
    pub names: Vec<String>,
    /// A pulley's outside diameter less its datum diameter, which sets the ratio.
    pub over_datum_mm: f64,
    /// The belt's outside length less its datum length, where its marking gives a length in mm.
    #[serde(default)]
    over_length_mm: Option<f64>,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Chain {
    pub name: String,
    pub pitch_mm: f64,
}

/// What a marking tells of a drive that is no timing belt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OldDrive {
    VBelt { section: &'static VSection, datum_length_mm: Option<f64> },
    Chain(&'static Chain),
}

/// Words that may stand round a size, and tell nothing more.
const PLAIN_WORDS: [&str; 15] = [
    "V", "BELT", "VBELT", "WEDGE", "OPTIBELT", "GATES", "SK", "VB", "MM", "LD", "LW", "LP", "X", "LINKS",
    "LINK",
];
/// Words that say that a bare number is a chain's size.
const CHAIN_WORDS: [&str; 8] = ["CHAIN", "ROLLER", "ANSI", "ASA", "RS", "#", "ISO", "DIN"];

/// The runs of letters and of digits in a text, and any "#".
fn tokens(text: &str) -> Vec<String> {
    let kind = |c: &char| (c.is_alphabetic(), c.is_ascii_digit(), *c == '#');
    let characters: Vec<char> = text.chars().take(80).flat_map(char::to_uppercase).collect();
    let runs = characters.chunk_by(|a, b| kind(a) == kind(b));
    runs.filter(|run| kind(&run[0]) != (false, false, false)).map(|run| run.iter().collect()).collect()
}

impl OldDrives {
    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<OldDrives> = LazyLock::new(|| {
            ron_options()
                .from_str(include_str!("../../catalog/old-drives.ron"))
                .expect("the tests load the V-belts and chains")
        });
        &BUILT_IN
    }
}

impl OldDrive {
    /// Reads "SPA 1250", "B 52", "08B-1" or "ANSI 40". A bare "40" is not taken for a chain.
    pub fn read(text: &str) -> Option<Self> {
        Self::read_v_belt(&tokens(text)).or_else(|| Self::read_chain(&tokens(text), false))
    }

    /// [`Self::read`], where nothing but a V-belt or a chain can be meant.
    pub fn read_expected(text: &str) -> Option<Self> {
        Self::read(text).or_else(|| Self::read_chain(&tokens(text), true))
    }

    fn read_v_belt(tokens: &[String]) -> Option<Self> {
        // "3V" is two tokens, of which the second is otherwise a plain word.
        let (section, name) = (0..tokens.len()).flat_map(|at| [at..at + 2, at..at + 1]).find_map(|name| {
            let joined = tokens.get(name.clone())?.concat();
            let section =
                OldDrives::built_in().v_belts.iter().find(|section| section.names.contains(&joined))?;
            Some((section, name))
        })?;
        let telling = |tokens: &'_ [String]| -> Vec<String> {
            tokens.iter().filter(|token| !PLAIN_WORDS.contains(&token.as_str())).cloned().collect()
        };
        // A number before a one-letter section is a chain's size, and before any other the count of belts.
        let is_count = |token: &String| token.len() == 1 && tokens[name.clone()].concat().len() > 1;
        if !telling(&tokens[..name.start]).iter().all(is_count) {
            return None;
        }
        let (marked_mm, is_outside) = match &telling(&tokens[name.end..])[..] {
            [] => (None, false),
            [length] => (Some(length.parse::<u32>().ok()?), false),
            [length, outside] if outside == "LA" => (Some(length.parse::<u32>().ok()?), true),
            _ => return None,
        };
        let datum_mm =
            |(marked_mm, over_mm): (u32, f64)| f64::from(marked_mm) - if is_outside { over_mm } else { 0.0 };
        Some(Self::VBelt { section, datum_length_mm: marked_mm.zip(section.over_length_mm).map(datum_mm) })
    }

    fn read_chain(tokens: &[String], is_expected: bool) -> Option<Self> {
        let is_chain_word = |token: &&String| CHAIN_WORDS.contains(&token.as_str());
        let is_plain = |token: &&String| is_chain_word(token) || PLAIN_WORDS.contains(&token.as_str());
        let telling: Vec<&str> = tokens.iter().filter(|token| !is_plain(token)).map(String::as_str).collect();
        let (name, rest) = match telling[..] {
            [number, "B", ref rest @ ..] => (format!("{number:0>2}B"), rest),
            [number, ref rest @ ..] if is_expected || tokens.iter().any(|token| is_chain_word(&token)) => {
                (number.to_owned(), rest)
            }
            _ => return None,
        };
        // The strands, and then perhaps the links.
        let is_rest_sound = rest.len() <= 2 && rest.iter().all(|token| token.parse::<u32>().is_ok());
        OldDrives::built_in().chains.iter().find(|chain| chain.name == name && is_rest_sound).map(Self::Chain)
    }

    /// "V-belt SPA", or "roller chain 08B"
    pub fn words(self) -> String {
        match self {
            Self::VBelt { section, .. } => format!("V-belt {}", section.names[0]),
            Self::Chain(chain) => format!("roller chain {}", chain.name),
        }
    }
}
