//! The verdict, as window and pages state it.

use super::page::{Align, BODY, Face, Setter};
use crate::design::Design;
use crate::drawing::Ink;
use crate::font::Weight;
use crate::solver::{Drive, Finding, Severity, Solution, Verdict};
use crate::units::Quantity::{Number, Power};
use crate::units::Style;
use crate::words::duty_name;

/// The verdict in a sign, a word and a sentence.
pub struct Headline {
    pub ink: Ink,
    pub title: String,
    pub detail: String,
}

pub fn headline(solution: &Solution, style: Style) -> Headline {
    let (ink, title) = match solution.verdict() {
        Verdict::Pass => (Ink::Good, "✓ Passes"),
        Verdict::Fail => (Ink::Bad, "✖ Fails"),
        Verdict::Unrated => (Ink::Caution, "? Unrated"),
    };
    let detail = match &solution.stages {
        Some(stages) => {
            format!("{}: {}", stages.weaker().stage.name(), full_detail(stages.weaker().solution, style))
        }
        None => full_detail(solution, style),
    };
    let is_rated = solution.drive.is_some()
        && solution.each_belt().all(|(_, _, drive)| drive.is_rated() && drive.layout.fit.is_ok());
    let has_other_cause = solution.verdict() == Verdict::Fail
        && is_rated
        && !solution.findings.iter().any(Finding::is_overload);
    let detail = if has_other_cause { format!("The cause is not an overload. {detail}") } else { detail };
    let warnings = solution.findings.iter().filter(|finding| finding.severity() == Severity::Warning).count();
    let title = match warnings {
        1 if solution.verdict() == Verdict::Pass => format!("{title}, with a warning"),
        2.. if solution.verdict() == Verdict::Pass => format!("{title}, with {warnings} warnings"),
        _ => title.into(),
    };
    Headline { ink: if ink == Ink::Good && warnings > 0 { Ink::Caution } else { ink }, title, detail }
}

fn full_detail(solution: &Solution, style: Style) -> String {
    let mut detail =
        solution.drive.as_ref().map_or(String::new(), |drive| detail(&solution.design, drive, style));
    let is_overloaded_otherwise = |finding: &Finding| {
        matches!(
            finding,
            Finding::OverloadedBriefly { .. }
                | Finding::OverloadedByPeak(_)
                | Finding::HeavyWheels { overloads: true, .. }
        )
    };
    if solution.findings.iter().any(is_overloaded_otherwise) {
        detail += "; a peak load exceeds that rating";
    }
    if solution.findings.iter().any(|finding| matches!(finding, Finding::CordForce { .. })) {
        detail += "; the cords are overloaded";
    }
    if solution.findings.iter().any(Finding::voids_rating) {
        detail += ", but not for this temperature";
    }
    detail
}

/// The verdict in one line, with the first error if there is one.
pub fn verdict_line(solution: &Solution, style: Style) -> String {
    let Headline { title, detail, .. } = headline(solution, style);
    let error = solution.findings.iter().find(|finding| finding.severity() == Severity::Error);
    format!("{title}: {}", error.map_or(detail, |error| error.message(&solution.design, style)))
}

fn detail(design: &Design, drive: &Drive, style: Style) -> String {
    if drive.layout.fit.is_err() {
        return "The belt has no valid path".into();
    }
    let Some(duty) = drive.governing() else { return "No load is entered".into() };
    let (needs, basis) = (style.show(Number, duty.factors.c2), duty.rating.basis.words());
    let case = if drive.ratings.duties.len() > 1 {
        format!(" in {}", duty_name(design, drive.ratings.governing))
    } else {
        String::new()
    };
    match (duty.rating.actual_service_factor, duty.rating.permissible_kw) {
        (Some(actual), _) if drive.smooth_loaded_wheel().is_some() => {
            format!(
                "Service factor {} on the teeth, required {needs}; friction is not rated",
                style.show(Number, actual)
            )
        }
        (Some(actual), _) => {
            format!("Service factor {}{case}, required {needs}; rating {basis}", style.show(Number, actual))
        }
        (None, Some(kw)) => format!(
            "No load is entered. The teeth can carry {} at a service factor of {needs}; rating {basis}",
            style.show_at_most(Power, kw)
        ),
        (None, None) if duty.is_overloaded_at_last_speed() => {
            format!(
                "Required service factor {needs}{case}; overloaded even at the highest speed in the table"
            )
        }
        (None, None) => format!("Required service factor {needs}{case}; no rating"),
    }
}

pub fn severity_ink(severity: Severity) -> Ink {
    match severity {
        Severity::Error => Ink::Bad,
        Severity::Warning => Ink::Caution,
        Severity::Note => Ink::Muted,
    }
}

pub(super) fn set_verdict(page: &mut Setter, solution: &Solution, style: Style) {
    let headline = headline(solution, style);
    page.need(8.0);
    page.top += 4.0;
    let width = page.text(1.5, page.top, &headline.title, Face(4.2, Weight::Bold, headline.ink), Align::Left);
    page.text(width + 5.5, page.top, &headline.detail, BODY, Align::Left);
    page.top += 2.0;
}
