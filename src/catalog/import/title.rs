//! What the text above a table's rows says of its units and its width.

use super::ImportError;
use crate::catalog::TableUnit;

/// `title` is all the text above the rows.
pub fn check_speed_unit(title: &str) -> Result<(), ImportError> {
    let title = title.to_lowercase();
    let is_of_the_belt = title.contains("m/s") && !["rpm", "min"].iter().any(|unit| title.contains(unit));
    if is_of_the_belt { Err(ImportError::SpeedsOfTheBelt) } else { Ok(()) }
}

/// Such a table must not be taken in a unit that looks alike, or in one that was chosen for another table.
pub fn check_torque_unit(title: &str) -> Result<(), ImportError> {
    const OTHER_UNITS: [(&str, &[&str]); 6] = [
        ("mNm", &["mnm", "nmm"]),
        ("kNm", &["knm"]),
        ("daNm", &["danm"]),
        ("oz·in", &["ozin", "ozfin", "inoz"]),
        ("lbf·ft", &["lbft", "lbfft", "ftlb", "ftlbf", "ftlbs"]),
        ("kgf·m or kgf·cm", &["kgfm", "kgfcm", "kgcm", "kpm", "kpcm"]),
    ];
    let joined = title.to_lowercase().replace(['·', '*', '-', '.'], "");
    let words: Vec<&str> = joined.split(|c: char| !c.is_alphabetic()).collect();
    // "oz in", but not "n mm", which may be the speed's symbol and a width's unit.
    let pairs: Vec<String> =
        words.windows(2).filter(|pair| pair[0].len() > 1).map(<[&str]>::concat).collect();
    let is_said = |form: &&str| words.contains(form) || pairs.iter().any(|pair| pair == form);
    let other = OTHER_UNITS.iter().find(|unit| unit.1.iter().any(is_said));
    other.map_or(Ok(()), |unit| Err(ImportError::OtherUnit(unit.0)))
}

/// The unit and the belt width that a title names.
pub fn stated(title: &str) -> (Option<TableUnit>, Option<f64>) {
    let lower = title.to_lowercase();
    let words: Vec<&str> = lower
        .split(|c: char| !c.is_alphanumeric() && !".,_".contains(c))
        .map(|word| word.trim_matches(['.', ',']))
        .filter(|word| !word.is_empty())
        .collect();
    let says = |names: &[&str]| words.iter().any(|word| names.contains(word));
    let holds = |forms: &[&str]| forms.iter().any(|form| lower.contains(form));
    let (kilowatt, watt) = (says(&["kw", "kilowatt", "kilowatts"]), says(&["w", "watt", "watts"]));
    // A bare "HP" may be the belt's grade.
    let horsepower = !kilowatt && !watt && holds(&["(hp)", "[hp]", "in hp", "horsepower"]);
    let named = [
        (kilowatt, TableUnit::Kilowatt),
        (watt, TableUnit::Watt),
        (horsepower, TableUnit::Horsepower),
        (says(&["nm"]) || holds(&["n·m", "n-m", "n*m"]), TableUnit::NewtonMetre),
        (says(&["ncm"]) || holds(&["n·cm", "n-cm", "n*cm"]), TableUnit::NewtonCentimetre),
        (
            holds(&["lbf·in", "lbf*in", "lbf-in", "lbf in", "lb·in", "lb-in", "lb in", "in-lb"]),
            TableUnit::PoundInch,
        ),
    ];
    let mut units = named.into_iter().filter_map(|(is_named, unit)| is_named.then_some(unit));
    let unit = units.next().filter(|_| units.next().is_none());
    let after_width = words.iter().position(|word| word.contains("width") || word.contains("breite"));
    let width = after_width.and_then(|at| {
        words[at..].windows(2).take(4).find(|pair| pair[1] == "mm")?[0].replace(',', ".").parse().ok()
    });
    let before_wide =
        || words.windows(3).find(|three| three[1..] == ["mm", "wide"])?[0].replace(',', ".").parse().ok();
    (unit, width.or_else(before_wide).filter(|width| (0.5..=2000.0).contains(width)))
}
