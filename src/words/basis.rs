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
            parts.push("The designer typed the rating for this belt, pulley and speed.".into())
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
            "The pulley is larger than the table's last column, which is read at the same belt speed.".into(),
        );
    }
    if rated.length_extrapolated {
        parts.insert(
            1,
            "The belt is shorter than the printed length factors, which are taken pro rata.".into(),
        );
    }
    if rated.reading.is_some_and(|reading| reading.lowered) {
        parts.insert(1, "The table's cell has only one digit, and is taken lower by our own rule.".into());
    }
    if rated.width_extrapolated {
        parts.insert(1, "The width lies beyond the printed ones, and follows their trend.".into());
    }
    parts.join(" ")
}
