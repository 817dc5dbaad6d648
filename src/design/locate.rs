//! Finding a value in the text of a file.

use std::ops::Range;

use super::problem::Key;

enum Piece<'a> {
    Code(char),
    Comment(&'a str),
    Quoted(&'a str),
}

fn pieces(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (before, rest) = text.split_at(at);
        let c = rest.chars().next()?;
        let piece = if rest.starts_with("//") {
            Piece::Comment(&rest[..rest.find('\n').unwrap_or(rest.len())])
        } else if rest.starts_with("/*") {
            Piece::Comment(&rest[..comment_length(rest)])
        } else if let Some(length) = raw_string_length(rest).filter(|_| !before.ends_with(in_word)) {
            Piece::Quoted(&rest[..length])
        } else if c == '"' {
            Piece::Quoted(&rest[..string_length(rest)])
        } else {
            Piece::Code(c)
        };
        at += match piece {
            Piece::Code(c) => c.len_utf8(),
            Piece::Comment(prose) | Piece::Quoted(prose) => prose.len(),
        };
        Some(piece)
    })
}

/// `text` with its strings and comments blanked, and its lines kept.
pub(super) fn without_prose(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    for piece in pieces(text) {
        match piece {
            Piece::Code(c) => code.push(c),
            Piece::Comment(prose) => code.extend(prose.matches('\n')),
            Piece::Quoted(prose) => code.extend(["\""].into_iter().chain(prose.matches('\n'))),
        }
    }
    code
}

/// Mail programs and web pages bring no-break spaces and characters of no width, which RON does not take. Outside
/// strings, the first become plain spaces and the second are left out.
pub(super) fn with_plain_spaces(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for piece in pieces(text) {
        match piece {
            Piece::Code(
                '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}',
            ) => {}
            Piece::Code(c) => plain.push(if c.is_whitespace() && !c.is_ascii() { ' ' } else { c }),
            Piece::Comment(prose) | Piece::Quoted(prose) => plain.push_str(prose),
        }
    }
    plain
}

/// Of the string in quotes that `text` begins with.
fn string_length(text: &str) -> usize {
    let mut escaped = true;
    let closes = |c: char| {
        let plain = !escaped;
        escaped = plain && c == '\\';
        plain && c == '"'
    };
    text.find(closes).map_or(text.len(), |end| end + 1)
}

/// Of the block comment that `text` begins with, which may hold others.
fn comment_length(text: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        let step = i32::from(pair == b"/*") - i32::from(pair == b"*/");
        (depth, at) = (depth + step, at + if step == 0 { 1 } else { 2 });
        if depth == 0 {
            return at;
        }
    }
    text.len()
}

/// Of a string such as `r#"…"#`, if `text` begins with one.
fn raw_string_length(text: &str) -> Option<usize> {
    let marks = text.strip_prefix('r')?.bytes().take_while(|&byte| byte == b'#').count();
    let inside = text[1 + marks..].strip_prefix('"')?;
    let end = inside.find(&format!("\"{}", "#".repeat(marks)));
    Some(end.map_or(text.len(), |end| end + 2 * marks + 3))
}

fn line_of(code: &str, at: usize) -> usize {
    code[..at].matches('\n').count() + 1
}

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Each character within `part` with its place, and the number of brackets that are open before it.
fn depths(code: &str, part: Range<usize>) -> impl Iterator<Item = (usize, char, i32)> {
    code[part.clone()].char_indices().scan(0, move |depth, (at, c)| {
        let before = *depth;
        *depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        Some((part.start + at, c, before))
    })
}

/// From `start` to the comma or bracket that ends the value there.
fn value_from(code: &str, start: usize) -> Range<usize> {
    let end = depths(code, start..code.len()).find(|&(_, c, depth)| depth == 0 && ",)]}".contains(c));
    start..end.map_or(code.len(), |(at, ..)| at)
}

/// Of the fields of this name within `part`, the one in the fewest brackets: the others belong to inner parts.
fn field(code: &str, part: Range<usize>, name: &str) -> Option<Range<usize>> {
    let begins_field = |at: usize| {
        !code[..at].ends_with(in_word)
            && code[at..].strip_prefix(name).is_some_and(|rest| rest.trim_start().starts_with(':'))
    };
    let (at, ..) =
        depths(code, part).filter(|&(at, ..)| begins_field(at)).min_by_key(|&(.., depth)| depth)?;
    Some(value_from(code, at))
}

fn item(code: &str, part: Range<usize>, index: usize) -> Option<Range<usize>> {
    let mut start = part.start + code[part].find('[')? + 1;
    for _ in 0..index {
        start = (value_from(code, start).end + 1).min(code.len());
    }
    Some(value_from(code, code.len() - code[start..].trim_start().len()))
}

/// The line of the value at `place`, or of as much of the way there as the text spells out.
pub(super) fn line_at(text: &str, keys: &[Key]) -> Option<usize> {
    let code = without_prose(&with_plain_spaces(text));
    let parts = keys.iter().scan(0..code.len(), |part, key| {
        *part = match *key {
            Key::Field(name) => field(&code, part.clone(), name),
            Key::Pulley(index)
            | Key::Duty(index)
            | Key::Alternative(index)
            | Key::Bearing(index)
            | Key::Obstacle(index) => item(&code, part.clone(), index),
        }?;
        Some(part.start)
    });
    parts.last().map(|at| line_of(&code, at))
}
