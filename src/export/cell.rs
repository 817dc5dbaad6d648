//! Text that stays text in a spreadsheet's cell.

/// In English, German, French, Spanish, Italian, Portuguese, Dutch, Swedish and Polish.
const MONTHS: &str = "\
    january february march april may june july august september october november december \
    januar jänner februar märz mrz mai juni juli oktober dezember \
    janvier février mars avril juin juillet août septembre octobre novembre décembre \
    enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre \
    gennaio febbraio aprile maggio giugno luglio settembre ottobre dicembre \
    janeiro fevereiro março maio junho julho setembro outubro novembro dezembro \
    januari februari maart mrt mei augustus maj augusti \
    styczeń luty marzec kwiecień czerwiec lipiec sierpień wrzesień październik listopad grudzień";

/// The other letters that a number or a date may hold.
const MARKS: [&str; 5] = ["e", "de", "年", "月", "日"];

/// `text`, with an apostrophe before it where a spreadsheet would run it as a formula or turn it into a value.
pub fn inert(text: String) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r', '\n']);
    if is_formula || reads_as_a_value(&text) { format!("'{text}") } else { text }
}

/// As "0047" becomes 47, "MAR-1" the first of March, and "true" a truth value.
fn reads_as_a_value(text: &str) -> bool {
    let text = text.trim().to_lowercase();
    if ["true", "false", "wahr", "falsch", "vrai", "faux", "#n/a"].contains(&text.as_str()) {
        return true;
    }
    let is_of_a_number = |c: char| c.is_numeric() || c.is_whitespace() || ".,/:-+%$€£¥()".contains(c);
    let is_month =
        |word: &str| word.chars().count() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word));
    let is_mark = |word: &str| match word {
        // "3 P" is a time of day, and "A-0047" no value.
        "a" | "p" | "am" | "pm" => text.ends_with(word),
        "t" | "z" => text.contains(':'),
        _ => MARKS.contains(&word),
    };
    let mut words = text.split(is_of_a_number).filter(|word| !word.is_empty());
    text.contains(char::is_numeric) && words.all(|word| is_month(word) || is_mark(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_would_become_a_date_or_a_value_is_marked_as_text() {
        let changed = [
            "1 Jan",
            "MAR-1",
            "Sept2",
            "March 2024",
            "3. März",
            "1 de enero",
            "2024年3月",
            "5 PM",
            "1E+5",
            "TRUE",
            "2024-03-01T10:00Z",
        ];
        for text in changed {
            assert_eq!(inert(text.into()), format!("'{text}"));
        }
        for text in ["March", "Line 2", "Marine 4", "A-0047", "16 T5/455", "1200 8M 30", "P 12"] {
            assert_eq!(inert(text.into()), text);
        }
    }
}
