//! Choosing the tension, and checking it on the machine.

use super::gauge;
use crate::app::field::{Form, entry};
use crate::app::solved::Solved;
use crate::app::state::State;
use crate::app::{rows, theme};
use crate::design::limits::{self, Limit};
use crate::design::{Duty, TensionChoice};
use crate::drawing::Ink;
use crate::editing::fitting_spring;
use crate::font::capitalised;
use crate::report::{self, Block};
use crate::solver::{self, Advice, BeltAge, FreeLength};
use crate::units::{Quantity, Style};

const FREQUENCY: Limit = Limit::new(Quantity::Frequency, 0.1, 20_000.0);

/// A frequency that was measured. It is no part of the design.
#[derive(Default)]
pub struct Measurement {
    hz: Option<f64>,
    /// The free length and the belt's mass for which that was typed.
    taken_on: Option<(FreeLength, f64)>,
    run_in: bool,
}

pub fn show(form: &mut Form, measurement: &mut Measurement, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    let free = solved.drive().measuring_length(solved.design.measure_on_span);
    choice(form, free, state);
    gauge::show(form.ui, &solved, style);
    for block in report::real_tension::blocks(&solved.design, solved.drive(), style) {
        form.ui.label(egui::RichText::new(&block.title).weak());
        rows::block(form.ui, &block, &solved.solution, style);
    }
    if let Some(free) = free {
        place_to_measure(form, free, state);
    }
    rows::block(form.ui, &report::tensioning(&solved.design, solved.drive(), style), &solved.solution, style);
    if let Some(free) = free {
        measurement.show(form, free, &solved);
    }
}

/// Typing a force or a frequency makes the tension a typed one, and clearing the force ends that.
fn choice(form: &mut Form, free: Option<FreeLength>, state: &mut State) {
    let (design, drive, style) = (&state.solved.design, state.solved.drive(), form.style);
    let tension = &mut state.project.choice.tension;
    let used_n = drive.tensioning.tension().map(|tension| tension.used_n);
    let typed_n = if let TensionChoice::Force(force_n) = design.tension { Some(force_n) } else { None };
    let start_n = used_n.or(drive.tensioning.least.map(|least| least.n)).unwrap_or(1.0);
    let mut choices = vec![
        (
            TensionChoice::Maker,
            if drive.product.method.tension.assumed { "The assumed rule" } else { "The maker's rule" },
            "The maker's tension for the highest running force",
        ),
        (
            TensionChoice::Taut,
            "Never slack",
            "The maker's tension, raised until no span goes slack in any load case",
        ),
        (
            TensionChoice::Force(typed_n.unwrap_or(limits::FORCE.clamp(start_n))),
            "Entered",
            "Enter your own force or frequency",
        ),
    ];
    if design.can_take_spring() {
        let force_n = if let TensionChoice::Spring(force_n) = design.tension { force_n } else { 0.0 };
        choices.push((
            TensionChoice::Spring(force_n),
            "A spring",
            "A spring pushes the take-up with a constant force",
        ));
    } else if design.has_fixed_centres() {
        choices.push((
            TensionChoice::Fit,
            "From the fit",
            "The tension that results from the belt length on these fixed centres",
        ));
    }
    let present = choices.iter().find(|choice| choice.0 == design.tension).map_or("", |choice| choice.1);
    form.menu("Tension", present, |ui| {
        for (choice, name, meaning) in choices {
            if entry(ui, choice == design.tension, format!("{name}\n{meaning}")) && choice != design.tension {
                *tension =
                    if let TensionChoice::Spring(_) = choice { fitting_spring(design) } else { choice };
            }
        }
    });
    match tension {
        TensionChoice::Spring(force_n) if design.can_take_spring() => {
            form.number("Spring force", force_n, limits::FORCE);
            return;
        }
        _ if design.tension == TensionChoice::Fit => return,
        _ => {}
    }
    let follows = |quantity, value: Option<f64>| {
        value.map_or("none".into(), |value| format!("= {}", style.value(quantity, value)))
    };
    if let Some(force_n) =
        form.field("Run-in tension", typed_n, limits::FORCE, Some(&follows(Quantity::Force, used_n)), None)
    {
        *tension = force_n.map_or(TensionChoice::Taut, TensionChoice::Force);
    }
    let Some(free) = free else { return };
    let hint =
        follows(Quantity::Frequency, used_n.map(|force_n| drive.frequency_hz(force_n, free.length_mm)));
    if let Some(Some(hz)) = form.field("or frequency", None, FREQUENCY, Some(&hint), None) {
        *tension = TensionChoice::Force(limits::FORCE.clamp(drive.force_at_hz(hz, free.length_mm)));
    }
}

fn place_to_measure(form: &mut Form, free: FreeLength, state: &mut State) {
    let (design, drive) = (&state.solved.design, state.solved.drive());
    let whole_spans = (0..drive.wheels.len())
        .filter_map(|span| drive.free_span(span)?.span)
        .filter(|&span| !drive.has_carriage_on(span));
    let beside_carriage = drive.carriage().map(|_| (None, "A length that I enter".to_owned()));
    let places: Vec<_> = beside_carriage
        .into_iter()
        .chain(whole_spans.map(|span| (Some(span), capitalised(&design.span_name(span)))))
        .collect();
    let mut span = free.span;
    if form.choice(
        "Measure on",
        &mut span,
        &places.iter().map(|(span, name)| (*span, name.as_str())).collect::<Vec<_>>(),
    ) {
        state.project.set_measuring_span(span);
    }
    if let (Duty::Linear(duty), None) = (&mut state.project.machine.duty, span) {
        let usual = form.style.brief_value(Quantity::Length, free.length_mm);
        form.optional("Measuring span", &mut duty.measuring_span_mm, limits::SPAN, &usual);
    }
}

impl Measurement {
    fn show(&mut self, form: &mut Form, free: FreeLength, solved: &Solved) {
        let (drive, style) = (solved.drive(), form.style);
        if self.taken_on.replace((free, drive.mass_kg_m)) != self.taken_on {
            self.hz = None;
        }
        form.optional("Measured", &mut self.hz, FREQUENCY, "type a frequency");
        form.choice("The belt is", &mut self.run_in, &[(false, "New"), (true, "Run in")]);
        let Some(hz) = self.hz else { return };
        let measured = solver::measured(
            &solved.design,
            drive,
            free,
            hz,
            if self.run_in { BeltAge::RunIn } else { BeltAge::New },
        );
        let (ink, advice) = advice_words(measured.advice, style);
        form.ui.label(theme::bold(advice).color(theme::ink(form.ui, ink)));
        let mut actual = Block::new("", style);
        actual.value("Measured tension", "F", Quantity::Force, measured.force_n);
        for (wheel, &load) in measured.shaft_loads_n.iter().enumerate() {
            actual.value(
                &format!("Actual shaft load, {}", solved.design.wheel_name(wheel)),
                "F_A",
                Quantity::Force,
                load,
            );
        }
        rows::block(form.ui, &actual, &solved.solution, style);
    }
}

fn advice_words(advice: Advice, style: Style) -> (Ink, String) {
    let percent = |value| style.brief(Quantity::Percent, value);
    match advice {
        Advice::Tighten { by_pct } => {
            (Ink::Caution, format!("▲ Tighten: the force is {} too low", percent(by_pct)))
        }
        Advice::Slacken { by_pct } => {
            (Ink::Caution, format!("▼ Slacken: the force is {} too high", percent(by_pct)))
        }
        Advice::Right { band_pct, assumed } => (
            Ink::Good,
            format!(
                "✓ Correct, within {} ±{}",
                if assumed { "an assumed" } else { "the maker's" },
                percent(band_pct)
            ),
        ),
        Advice::TargetInDoubt => {
            (Ink::Caution, "⚠ No advice is possible. First correct the tension warning above".into())
        }
        Advice::UnderLeast => (Ink::Caution, "▲ Too slack: that is below the minimum tension".into()),
        Advice::OverMost => (Ink::Caution, "▼ Too tight: that is above the maximum tension".into()),
        Advice::FitIsGood => (Ink::Good, "✓ This fit gives a tension within the limits".into()),
        Advice::InRange => (
            Ink::Muted,
            "No known limit is exceeded. Enter the load to check whether this tension is correct".into(),
        ),
    }
}
