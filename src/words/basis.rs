//! Where a rating comes from, in a few sentences.

use crate::catalog::Rating;
use crate::solver::{Basis, Drive};

/// On whose word the rating stands.
pub fn basis_sentence(drive: &Drive) -> String {
    let Some(rated) = drive.governing().map(|duty| &duty.rating) else {
        return "None. A rating needs a speed.".into();
    };
    let mut parts = vec![String::from(match rated.basis {
        Basis::Published => "Published.",
        Basis::Entered => "Entered.",
        Basis::Estimated => "Estimated.",
        Basis::None => return "None. No table covers this belt, pulley and speed.".into(),
    })];
    match &drive.product.rating {
        _ if rated.typed => {
            parts.push("The designer entered the rating for this belt, pulley and speed.".into())
        }
        Rating::Table { table, estimate, note } => {
            parts.extend(
                estimate
                    .iter()
                    .map(|estimate| estimate.rule.clone())
                    .chain(note.clone())
                    .chain(drive.product.caveat.clone()),
            );
            let source = if table.source.is_empty() { "the designer's own" } else { &table.source };
            parts.push(format!("Table: {source}."));
        }
        Rating::PerTooth { table, estimate, .. } => {
            parts.extend(estimate.clone());
            parts.push(format!("Rated by the teeth in mesh. Table: {}.", table.source))
        }
        Rating::Unrated => {}
    }
    if rated.reading.is_some_and(|reading| reading.beyond_columns) {
        parts.insert(
            1,
            "The pulley is larger than any in the table. The table's last column is used, at the same \
             belt speed."
                .into(),
        );
    }
    if rated.length_extrapolated {
        parts.insert(
            1,
            "The belt is shorter than any length in the table, so the length factor is reduced in proportion.".into(),
        );
    }
    if rated.reading.is_some_and(|reading| reading.lowered) {
        parts.insert(
            1,
            "The table gives this value with only one digit, so Pitchline uses a lower value.".into(),
        );
    }
    if rated.width_extrapolated {
        parts.insert(1, "The width is outside the published range, so the rating is extrapolated.".into());
    }
    parts.join(" ")
}

/// The catalogue puts an editor's note in square brackets. A customer's pages leave it out.
pub fn without_editors_notes(text: &str) -> String {
    let mut parts = text.split('[');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |kept, part| match part.split_once(']') {
        Some((_, after)) => format!("{}{after}", kept.trim_end()),
        None => format!("{kept}[{part}"),
    })
}
