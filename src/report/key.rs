//! The few figures that a designer comes for. The verdict stands above them.

use super::parts::belt_supply;
use super::rows::NONE;
use super::tension::{mass_is_estimated, qualifier};
use crate::design::{Design, TensionChoice};
use crate::geometry::norm;
use crate::solver::{BeltAge, Drive, MotorLoad, SpringLoad, Topic};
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
    let figures = [belt, distance, tension, shaft_load];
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
            format!("{length} long, at least {width} wide. It is not rated, so ask the maker for the width");
        return KeyFigure {
            is_in_doubt: true,
            ..KeyFigure::new("Minimum belt size", drive.order_name(), remark)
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
    let label = if design.loaded().count() > 2 { "Driver to first driven shaft" } else { "Centre distance" };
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
        None => return where_to_bore(design, drive, style),
        Some(track) => track,
    };
    let can_fit = allowance.fitting_short_mm.is_none();
    let assumed = if allowance.assumed { " (assumed)" } else { "" };
    let (opening, [to_fit, to_tension]) = if circles.len() == 2 {
        let centres =
            |at: f64| style.show(Length, norm(track.position(at) - circles[1 - track.circle].centre));
        (
            "The centre distance must be adjustable to".to_owned(),
            [allowance.fitting_at, allowance.tensioned_at].map(|at| at.map(centres)),
        )
    } else {
        let travels = [allowance.fitting_mm, allowance.tensioning_mm];
        (
            format!("Travel of {}:", design.wheel_name(track.circle)),
            travels.map(|mm| Some(style.show(Length, mm?))),
        )
    };
    let parts: Vec<String> = [
        to_fit.filter(|_| can_fit).map(|place| format!("{place} to fit the belt{assumed}")),
        to_tension.map(|place| format!("{place} to tension it")),
    ]
    .into_iter()
    .flatten()
    .collect();
    match (parts.is_empty(), can_fit) {
        (true, _) => "The take-up has too little travel".into(),
        (false, true) => format!("{opening} {}", parts.join(", ")),
        (false, false) => {
            format!("{opening} {}. There is too little travel to fit the belt", parts.join(", "))
        }
    }
}

fn where_to_bore(design: &Design, drive: &Drive, style: Style) -> String {
    match drive.bored_centre_mm(design).zip(drive.wanted_fit_n()) {
        Some((centre_mm, wanted_n)) => format!(
            "Fixed. Bore the holes {} apart for the {} tension of {}",
            style.show(Length, centre_mm),
            match drive.tensioning.makers_n {
                _ if design.warming.is_some() => "installation",
                Some(_) => "maker's",
                None => "minimum",
            },
            style.show(Force, wanted_n)
        ),
        None => "Fixed. Nothing tensions the belt".into(),
    }
}

fn tension(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    match drive.tensioning.spring {
        _ if drive.layout.is_on_fixed_centres || design.tension == TensionChoice::Fit => {
            fit(design, drive, style)
        }
        Some(spring) => self::spring(design, drive, spring, style),
        None => frequency(design, drive, style),
    }
}

fn fit(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    const LABEL: &str = "Tension from the fit";
    let tensioning = &drive.tensioning;
    let Some(fit) = tensioning.fit else {
        return KeyFigure::missing(LABEL, "It needs the belt's stiffness EA");
    };
    let (least_n, most_n) = fit.range_n();
    let mut remark =
        format!("{} to {} with the tolerances", style.value(Force, least_n), style.show(Force, most_n));
    if fit.reference_is_assumed {
        remark += "; the tension at the belt's nominal length is assumed";
    }
    if let Some(assumed) = tensioning.tension().filter(|_| design.tension != TensionChoice::Fit) {
        remark += &format!(". The load cases assume {}", style.show(Force, assumed.used_n));
    }
    let is_within = (tensioning.floor_n()..=tensioning.most_n.unwrap_or(f64::MAX)).contains(&fit.nominal_n());
    KeyFigure {
        is_in_doubt: !is_within,
        topic: Some(Topic::FitNominal),
        ..KeyFigure::new(LABEL, style.show(Force, fit.nominal_n()), remark)
    }
}

fn spring(design: &Design, drive: &Drive, spring: SpringLoad, style: Style) -> KeyFigure {
    let needed = spring
        .needed_n
        .map(|needed_n| format!("At least {} is required", style.show_at_least(Force, needed_n)));
    let travel = spring
        .travel_mm(design, drive)
        .map(|mm| format!("The spring must give this force over {} of travel", style.show(Length, mm)))
        .or(Some("Enter the belt's stiffness EA to get the spring's travel".into()));
    let remark: Vec<String> = [needed, travel].into_iter().flatten().collect();
    KeyFigure {
        is_in_doubt: drive.tensioning.is_in_doubt(),
        ..KeyFigure::new("Spring force", style.show(Force, spring.force_n), remark.join(". "))
    }
}

/// "62.0 to 118.3 Hz", for a belt whose load is not known.
pub fn frequency_range(design: &Design, drive: &Drive, age: BeltAge, style: Style) -> Option<String> {
    let free = drive.measuring_length(design.measure_on_span)?;
    let raised = if age == BeltAge::New { drive.new_over_run_in_hz() } else { 1.0 };
    let hz = |force_n| raised * drive.frequency_hz(force_n, free.length_mm);
    match (drive.tensioning.least.map(|least| hz(least.n)), drive.tensioning.most_n.map(hz)) {
        (Some(least), Some(most)) if least < most => {
            Some(format!("{} to {}", style.value(Frequency, least), style.show(Frequency, most)))
        }
        (Some(least), _) => Some(format!("{} or more", style.show(Frequency, least))),
        (None, most) => Some(format!("up to {}", style.show(Frequency, most?))),
    }
}

fn frequency(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    const LABEL: &str = "Tension the belt to this frequency";
    let (tensioning, free) = (&drive.tensioning, drive.measuring_length(design.measure_on_span));
    let Some(free) = free else { return KeyFigure::missing(LABEL, "No span is free for measuring") };
    let place = match free.span {
        Some(span) => format!("on {}", design.span_name(span)),
        None => format!("on {} of free belt", style.brief(Length, free.length_mm)),
    };
    let estimated = if mass_is_estimated(drive) { "; from an estimated belt mass" } else { "" };
    if tensioning.chosen.is_none() {
        let [Some(range), Some(new)] =
            [BeltAge::RunIn, BeltAge::New].map(|age| frequency_range(design, drive, age, style))
        else {
            return KeyFigure::missing(LABEL, "Enter a load or a tension");
        };
        let is_assumed =
            tensioning.least.is_some_and(|least| least.assumed) || drive.product.method.tension.assumed;
        let assumed = if is_assumed { ", by an assumed rule" } else { "" };
        let narrows = match (tensioning.most_n, drive.governing()) {
            (Some(_), _) => "Enter a load to get one value",
            (None, Some(_)) => "The belt has no rating, so the maximum is not known",
            (None, None) => "Enter a speed to get the maximum",
        };
        return KeyFigure::new(
            LABEL,
            range,
            format!("For a run-in belt, {place}{assumed}{estimated}. For a new belt: {new}. {narrows}"),
        );
    }
    let Some(pluck) = drive.pluck(free) else {
        return KeyFigure::missing(LABEL, "Choose an undivided span");
    };
    let qualified = qualifier(drive).map_or(String::new(), |qualifier| format!("; {}", qualifier.clause()));
    let qualified = match tensioning.band.and_then(|band| band.cold_and_hot_n) {
        Some((cold_n, hot_n)) => {
            format!(
                "{qualified}. The tension is {} cold and {} hot",
                style.show(Force, cold_n),
                style.show(Force, hot_n)
            )
        }
        None => qualified,
    };
    let [new, run_in] = [pluck.frequency_new_hz, pluck.frequency_used_hz].map(|hz| style.show(Frequency, hz));
    let remark = if new == run_in {
        format!("New or run in, {place}{estimated}{qualified}")
    } else {
        format!("New belt, {place}. After running in: {run_in}{estimated}{qualified}")
    };
    KeyFigure {
        is_in_doubt: tensioning.is_in_doubt(),
        topic: Some(Topic::FrequencyNew(free.span)),
        ..KeyFigure::new(LABEL, new, remark)
    }
}

fn shaft_load(design: &Design, drive: &Drive, style: Style) -> KeyFigure {
    const LABEL: &str = "Peak shaft load";
    let Some(peak_n) = drive.peak_shaft_load_n() else {
        return KeyFigure::missing(LABEL, "Enter a load or a tension");
    };
    let loads = drive.shaft_loads.iter().enumerate();
    let wheels: Vec<String> = loads
        .filter(|(_, load)| load.peak_n() >= peak_n * (1.0 - 1e-9))
        .map(|(wheel, _)| design.wheel_name(wheel))
        .collect();
    let place = if wheels.len() == drive.wheels.len() { "each shaft".into() } else { wheels.join(" and ") };
    let mut remark = format!("On {place}, at rest or in any load case");
    if let Some(band) = drive.tensioning.band.filter(|_| drive.tensioning.rise_n() > 0.0) {
        remark += band.highest.when.clause(design);
    }
    if design.layshaft().is_some() {
        remark += ". The layshaft carries the other belt too";
    }
    if let Some(MotorLoad { load_n, limit, .. }) = MotorLoad::of(design, drive, design.driver()) {
        let [load, limit] = [load_n, limit.0].map(|force_n| style.show(Force, force_n));
        remark += &format!(". In running, the motor carries {load} of its limit of {limit}");
    }
    KeyFigure {
        is_in_doubt: drive.tensioning.is_in_doubt(),
        ..KeyFigure::new(LABEL, style.show(Force, peak_n), remark)
    }
}
