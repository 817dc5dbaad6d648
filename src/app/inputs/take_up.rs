//! How the belt is tensioned, and which belts a slot allows.

use crate::app::field::Form;
use crate::app::state::State;
use crate::app::theme;
use crate::design::{Role, TakeUp, TensionChoice, limits};
use crate::drawing::Ink;
use crate::editing::{Edit, TakeUpKind as Kind, fitting_spring, take_up_for};
use crate::report::wheel_title;
use crate::solver::{Drive, USUAL_CENTRE_TOLERANCE_MM, belts_in_slot};
use crate::units::Quantity::{Give, Length};

pub fn show(form: &mut Form, state: &mut State) {
    let solved = state.solved.clone();
    let (design, drive) = (&solved.design, solved.drive());
    let mut kind = Kind::of(design);
    let mut wheel = design.moving_wheel().or(design.first(Role::Idler)).unwrap_or(design.pulleys.len() - 1);
    let kinds = [
        (Kind::Automatic, "Automatic"),
        (Kind::Slide, "Slide"),
        (Kind::Pivot, "Pivot"),
        (Kind::Fixed, if drive.product.open_ended { "At the clamps" } else { "Fixed centres" }),
    ];
    let mut changed = form.choice("Kind", &mut kind, &kinds);
    if matches!(kind, Kind::Slide | Kind::Pivot) {
        let titles: Vec<String> = (0..design.pulleys.len()).map(|wheel| wheel_title(design, wheel)).collect();
        let wheels: Vec<(usize, &str)> = titles.iter().map(String::as_str).enumerate().collect();
        changed |= form.choice("Moving wheel", &mut wheel, &wheels);
    }
    if changed {
        state.editor.choose_take_up(&mut state.project, drive, kind, wheel);
    }
    let (mut take_up, mut slot_mm) = (design.take_up, design.slot_mm);
    match &mut take_up {
        Some(TakeUp::Slide { angle_deg, .. }) => _ = form.number("Direction", angle_deg, limits::ANGLE),
        Some(TakeUp::Pivot { x_mm, y_mm, .. }) => {
            form.number("Pivot x", x_mm, limits::COORDINATE);
            form.number("Pivot y", y_mm, limits::COORDINATE);
        }
        Some(TakeUp::Fixed) => return centre_tolerance(form, state),
        // In a slide's two rows, so that the slot's fields stay put when a slot makes it one.
        None => {
            let title = wheel_title(design, wheel);
            for (name, told) in [("Moving wheel", title.as_str()), ("Direction", "into the belt")] {
                form.row(name, |ui| {
                    _ = ui.add(egui::Label::new(egui::RichText::new(told).weak()).truncate())
                });
            }
        }
    }
    slot_fields(form, &mut slot_mm, drive);
    // A slot is cut in one place and direction, so an automatic take-up is made definite.
    if design.slot_mm.is_none() && slot_mm.is_some() && take_up.is_none() {
        take_up = take_up_for(drive, Kind::Slide, wheel);
    }
    if (take_up, slot_mm) != (design.take_up, design.slot_mm) {
        state.project.set_take_up(take_up, slot_mm);
    }
    spring(form, state);
    if design.slot_mm.is_some() && !drive.product.open_ended {
        belts_for_the_slot(form, state);
    }
}

fn centre_tolerance(form: &mut Form, state: &mut State) {
    if state.solved.design.has_fixed_centres() {
        let usual = form.style.brief_value(Give, USUAL_CENTRE_TOLERANCE_MM);
        form.optional(
            "Tolerance ±",
            &mut state.project.machine.centre_tolerance_mm,
            limits::CENTRE_TOLERANCE,
            &usual,
        );
    }
}

fn spring(form: &mut Form, state: &mut State) {
    let (design, tension) = (&state.solved.design, &mut state.project.choice.tension);
    if !design.can_take_spring() {
        return;
    }
    let mut has_spring = matches!(tension, TensionChoice::Spring(_));
    if form.ui.checkbox(&mut has_spring, "A spring pushes it").changed() {
        *tension = if has_spring { fitting_spring(design) } else { TensionChoice::Taut };
    }
    if let TensionChoice::Spring(force_n) = tension {
        form.number("Spring force", force_n, limits::FORCE);
    }
}

fn slot_fields(form: &mut Form, slot_mm: &mut Option<(f64, f64)>, drive: &Drive) {
    // The end that is not typed leaves room for the present belt.
    let stops = [drive.allowance.fitting_at, drive.allowance.tensioned_at, Some(drive.layout.travel_mm())];
    let reach = stops.into_iter().flatten().fold(20.0, |most: f64, at| most.max(at.abs()));
    let reach = limits::COORDINATE.clamp((reach / 10.0).ceil() * 10.0);
    form.range(["Slot from", "Slot to"], slot_mm, limits::COORDINATE, ["no limit"; 2], (-reach, reach));
    theme::remark(
        form.ui,
        Ink::Muted,
        "The slot is measured from the wheel's entered position, in both directions. On a pivot, it is \
         measured along the arc.",
    );
}

fn belts_for_the_slot(form: &mut Form, state: &mut State) {
    let solved = state.solved.clone();
    let drive = solved.drive();
    let fits = belts_in_slot(&solved.design, drive);
    form.ui.label(if fits.is_empty() {
        "No belt can be tensioned in this slot."
    } else {
        "Belts that can be tensioned in this slot:"
    });
    for fit in fits {
        let (length, travel) = (
            form.style.brief(Length, drive.product.length_mm(fit.teeth)),
            form.style.value(Length, fit.travel_mm),
        );
        let text =
            format!("{length}, {} teeth, at {travel}{}", fit.teeth, if fit.room_to_fit { "" } else { " ⚠" });
        let chosen = form
            .ui
            .push_id(fit.teeth, |ui| ui.selectable_label(drive.layout.belt_teeth() == Some(fit.teeth), text))
            .inner;
        let tip = if fit.room_to_fit {
            "The slot is also long enough to fit this belt."
        } else {
            "The slot is too short to get this belt over the flanges."
        };
        if chosen.on_hover_text(tip).clicked() {
            state.edit(Edit::BeltTeeth(fit.teeth));
        }
    }
}
