//! The few figures that a designer comes for. The verdict stands above them.

use super::parts::belt_supply;
use super::rows::NONE;
use super::tension::{mass_is_estimated, qualifier};
use crate::design::Design;
use crate::geometry::norm;
use crate::solver::{Drive, MotorLoad, Topic};
use crate::units::Quantity::{Force, Frequency, Length};
use crate::units::Style;

#[derive(Clone, Debug, PartialEq)]
pub struct KeyFigure {
    pub label: &'static str,
    pub value: String,
    pub remark: String,
    /// It must not be acted on before a finding is settled.
    pub is_in_doubt: bool,
    pub topic: Option<Topic>,
}

impl KeyFigure {
    fn new(label: &'static str, value: String, remark: String) -> Self {
        Self { label, value, remark, is_in_doubt: false, topic: None }
    }

    fn missing(label: &'static str, why: &str) -> Self {
        Self::new(label, NONE.into(), why.into())
    }
}

/// There are none where the belt has no path.
pub fn key_figures(design: &Design, drive: &Drive, style: Style) -> Vec<KeyFigure> {
    let figures = [belt, distance, frequency, shaft_load];
    figures
        .into_iter()
        .filter(|_| drive.layout.fit.is_ok())
        .map(|figure| figure(design, drive, style))
        .collect()
}

fn belt(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    let length = drive.length_mm().map_or(NONE.into(), |mm| style.brief(Length, mm));
    let width = style.brief(Length, drive.width_mm);
    if drive.width_is_lower_bound(design) {
        let remark =
            format!("{length} long, at least {width} wide. It is not rated: ask the maker for the width");
        return KeyFigure {
            is_in_doubt: true,
            ..KeyFigure::new("Lower bound for the belt", drive.order_name(), remark)
        };
    }
    let remark = format!("{length} long, {width} wide; {}", belt_supply(drive));
    KeyFigure::new("Belt to order", drive.order_name(), remark)
}

fn distance(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    if let Some(apart_mm) = design.axis().and_then(|duty| duty.clamp_distance_mm()) {
        return KeyFigure::new(
            "Between the clamps",
            style.brief(Length, apart_mm),
            adjustment(design, drive, style),
        );
    }
    let label =
        if design.loaded().count() > 2 { "Centres, driver to first shaft" } else { "Centre distance" };
    let value = drive.layout.centre_mm().map_or(NONE.into(), |mm| style.show(Length, mm));
    KeyFigure { topic: Some(Topic::Centre), ..KeyFigure::new(label, value, adjustment(design, drive, style)) }
}

/// How far the take-up must go, to fit the belt and to tension it.
fn adjustment(design: &Design, drive: &Drive, style: Style) -> String {
    let (allowance, circles) = (&drive.allowance, &drive.layout.circles);
    let track = match drive.layout.take_up {
        _ if drive.product.open_ended && design.slot_mm.is_some() => {
            return "The belt is cut to length, and tensioned in the slot".into();
        }
        _ if drive.product.open_ended => return "The belt is tensioned at its clamps".into(),
        None => return "Fixed: nothing takes up".into(),
        Some(track) => track,
    };
    let can_fit = allowance.fitting_short_mm.is_none();
    let assumed = if allowance.assumed { " (assumed)" } else { "" };
    let (opening, [to_fit, to_tension]) = if circles.len() == 2 {
        let centres =
            |at: f64| style.show(Length, norm(track.position(at) - circles[1 - track.circle].centre));
        ("Adjust to".to_owned(), [allowance.fitting_at, allowance.tensioned_at].map(|at| at.map(centres)))
    } else {
        let travels = [(allowance.fitting_mm, "back"), (allowance.tensioning_mm, "on")];
        (
            format!("Move {}", design.wheel_name(track.circle)),
            travels.map(|(mm, way)| Some(format!("{way} by {}", style.show(Length, mm?)))),
        )
    };
    let parts: Vec<String> = [
        to_fit.filter(|_| can_fit).map(|place| format!("{place} to fit{assumed}")),
        to_tension.map(|place| format!("{place} to tension")),
    ]
    .into_iter()
    .flatten()
    .collect();
    match (parts.is_empty(), can_fit) {
        (true, _) => "The take-up has too little travel".into(),
        (false, true) => format!("{opening} {}", parts.join(", ")),
        (false, false) => format!("{opening} {}; too little travel to slip the belt on", parts.join(", ")),
    }
}

/// "62.0 to 118.3 Hz", for a run-in belt whose load is not known.
pub fn frequency_range(design: &Design, drive: &Drive, style: Style) -> Option<String> {
    let free = drive.measuring_length(design.measure_on_span)?;
    let hz = |force_n| drive.frequency_hz(force_n, free.length_mm);
    match (drive.tensioning.least.map(|least| hz(least.n)), drive.tensioning.most_n.map(hz)) {
        (Some(least), Some(most)) if least < most => {
            Some(format!("{} to {}", style.value(Frequency, least), style.show(Frequency, most)))
        }
        (Some(least), _) => Some(format!("{} or more", style.show(Frequency, least))),
        (None, most) => Some(format!("up to {}", style.show(Frequency, most?))),
    }
}

fn frequency(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    const LABEL: &str = "Frequency to tension to";
    let (tensioning, free) = (&drive.tensioning, drive.measuring_length(design.measure_on_span));
    let Some(free) = free else { return KeyFigure::missing(LABEL, "No span is free to pluck") };
    let place = match free.span {
        Some(span) => format!("on {}", design.span_name(span)),
        None => format!("on {} of free belt", style.brief(Length, free.length_mm)),
    };
    let estimated = if mass_is_estimated(drive) { "; from an estimated belt mass" } else { "" };
    if tensioning.chosen.is_none() {
        let Some(range) = frequency_range(design, drive, style) else {
            return KeyFigure::missing(LABEL, "It needs a load, or a typed tension");
        };
        let is_assumed =
            tensioning.least.is_some_and(|least| least.assumed) || drive.product.method.tension.assumed;
        let assumed = if is_assumed { ", by an assumed rule" } else { "" };
        let narrows = match (tensioning.most_n, drive.governing()) {
            (Some(_), _) => "A load narrows it",
            (None, Some(_)) => "With no rating, the upper end is not known",
            (None, None) => "A speed gives the upper end",
        };
        return KeyFigure::new(
            LABEL,
            range,
            format!("For a run-in belt, {place}{assumed}{estimated}. {narrows}"),
        );
    }
    let Some(pluck) = drive.pluck(free) else {
        return KeyFigure::missing(LABEL, "Choose a span in one piece");
    };
    let qualified = qualifier(drive).map_or(String::new(), |qualifier| format!("; {}", qualifier.clause()));
    let [new, run_in] = [pluck.frequency_new_hz, pluck.frequency_used_hz].map(|hz| style.show(Frequency, hz));
    let remark = if new == run_in {
        format!("New or run in, {place}{qualified}{estimated}")
    } else {
        format!("New belt, {place}; {run_in} once run in{qualified}{estimated}")
    };
    KeyFigure {
        is_in_doubt: tensioning.is_in_doubt() || tensioning.is_too_high(),
        topic: Some(Topic::FrequencyNew(free.span)),
        ..KeyFigure::new(LABEL, new, remark)
    }
}

fn shaft_load(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    const LABEL: &str = "Peak shaft load";
    let Some(peak_n) = drive.peak_shaft_load_n() else {
        return KeyFigure::missing(LABEL, "It needs a load, or a typed tension");
    };
    let loads = drive.shaft_loads.iter().enumerate();
    let wheels: Vec<String> = loads
        .filter(|(_, load)| load.peak_n() >= peak_n * (1.0 - 1e-9))
        .map(|(wheel, _)| design.wheel_name(wheel))
        .collect();
    let place = if wheels.len() == drive.wheels.len() { "each shaft".into() } else { wheels.join(" and ") };
    let mut remark = format!("On {place}, at rest or in any load case");
    if let Some(MotorLoad { load_n, limit, .. }) = MotorLoad::of(design, drive, design.driver()) {
        let [load, limit] = [load_n, limit.0].map(|force_n| style.show(Force, force_n));
        remark += &format!(". In running, the motor carries {load} of its limit of {limit}");
    }
    KeyFigure {
        is_in_doubt: drive.tensioning.is_in_doubt(),
        ..KeyFigure::new(LABEL, style.show(Force, peak_n), remark)
    }
}
