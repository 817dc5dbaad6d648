//! The table of load cases, as window, terminal and PDF show it.

use super::real_tension::forces_note;
use super::rows::NONE;
use super::tension::SLACK_BY_RULE;
use crate::design::Design;
use crate::geometry::norm;
use crate::solver::{Case, CaseKind, Drive, Event};
use crate::units::{Quantity, Style};

/// Beside the governing case.
pub const GOVERNS: &str = "▶";

pub struct CaseRow {
    pub kind: CaseKind,
    pub name: String,
    /// In the order of [`HEADINGS`].
    pub cells: [String; 3],
    /// The actual service factor and the one needed, for a steady duty.
    pub service_factor: Option<String>,
    pub governs: bool,
    pub goes_slack: bool,
    pub is_overloaded: bool,
}

/// Each in two words, for a narrow column. All are forces.
pub const HEADINGS: [[&str; 2]; 3] = [["Belt", "force"], ["Required", "tension"], ["Shaft", "load"]];

const LEGEND: &str = "▶ marks the governing case: it has the highest force, or it overloads the belt. “Shaft load” is the \
    highest load on any shaft. The span forces and the required tension follow Pitchline's own rule.";

pub fn legend(drive: &Drive, style: Style) -> String {
    let by_rule = drive.tensioning.is_slack_by_rule().then(|| SLACK_BY_RULE.to_owned());
    let parts: Vec<String> =
        [Some(LEGEND.into()), by_rule, forces_note(drive, style)].into_iter().flatten().collect();
    parts.join(" ")
}

pub fn rows(design: &Design, drive: &Drive, style: Style) -> Vec<CaseRow> {
    let governing = drive.governing_case();
    let force =
        |force_n: Option<f64>| force_n.map_or(NONE.into(), |force_n| style.value(Quantity::Force, force_n));
    let row = |(index, case): (usize, &Case)| {
        let duty = match case.kind {
            CaseKind::Rotary { event: Event::Running(duty), .. } => drive.ratings.duties.get(duty),
            _ => None,
        };
        let path = drive.layout.path();
        let shaft_n = path.and_then(|path| {
            (0..drive.wheels.len()).map(|wheel| norm(case.shaft_load(path, wheel))).reduce(f64::max)
        });
        CaseRow {
            kind: case.kind,
            name: case.kind.title(design),
            cells: [Some(case.force_n), path.map(|_| case.needed_n()), shaft_n].map(force),
            service_factor: duty.map(|duty| {
                let actual = duty
                    .rating
                    .actual_service_factor
                    .map_or("unrated".into(), |factor| style.show(Quantity::Number, factor));
                format!("{actual}, required {}", style.show(Quantity::Number, duty.factors.c2))
            }),
            governs: governing == Some(index),
            goes_slack: case.goes_slack(),
            is_overloaded: duty
                .is_some_and(|duty| duty.is_overloaded() || duty.is_overloaded_at_last_speed()),
        }
    };
    drive.cases.iter().enumerate().map(row).collect()
}

/// The whole table as text, its headings first.
pub fn table(design: &Design, drive: &Drive, style: Style) -> Vec<Vec<String>> {
    let forces = HEADINGS.map(|words| format!("{}, {}", words.join(" "), style.unit(Quantity::Force)));
    let headings = [&["Case".into()][..], &forces, &["Service factor".into(), "Goes slack".into()]].concat();
    let line = |row: CaseRow| {
        let name = if row.governs { format!("{GOVERNS} {}", row.name) } else { row.name };
        let state = if row.goes_slack {
            "yes"
        } else if drive.layout.fit.is_ok() {
            "no"
        } else {
            NONE
        };
        [&[name][..], &row.cells, &[row.service_factor.unwrap_or(NONE.into()), state.into()]].concat()
    };
    [headings].into_iter().chain(rows(design, drive, style).into_iter().map(line)).collect()
}
