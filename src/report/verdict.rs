//! The verdict, as window and pages state it.

use super::page::{Align, BODY, Face, Setter};
use crate::drawing::Ink;
use crate::font::Weight;
use crate::solver::{Severity, Solution, Verdict};
use crate::units::Quantity::Number;
use crate::units::Style;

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
    let detail = solution.drive.as_ref().map_or(String::new(), |drive| {
        let (needs, basis) = (style.show(Number, drive.duty.factors.c2), drive.duty.rating.basis.words());
        match drive.duty.rating.actual_service_factor {
            Some(actual) => {
                format!("Service factor {}, needs {needs}; rating {basis}", style.show(Number, actual))
            }
            None if drive.layout.fit.is_err() => "The belt has no path".into(),
            None => format!("Needs a service factor of {needs}; no rating"),
        }
    });
    Headline { ink, title: title.into(), detail }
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
