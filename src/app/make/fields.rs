//! The fields that change how a wheel is made. An empty one shows what is taken for it.

use crate::app::field::Form;
use crate::app::state::State;
use crate::app::theme;
use crate::design::{Flanges, Hub, Make, Role, limits};
use crate::drawing::Ink;
use crate::solver::{Blank, Bore};
use crate::units::Quantity::Length;

/// How a wheel is fixed to its shaft. A number is the place of a bush in the catalogue.
#[derive(Clone, Copy, PartialEq)]
enum Fixing {
    Bore,
    Bush(usize),
}

pub fn show(form: &mut Form, wheel: usize, state: &mut State) {
    let solved = state.solved.clone();
    let (pulley, drive, style) = (&solved.design.pulleys[wheel], solved.drive(), form.style);
    let (blank, mut make) = (Blank::of(&solved.design, drive, wheel), pulley.make());
    let is_idler = pulley.role == Role::Idler;
    state.edit_details(wheel, |details| {
        form.optional(
            if is_idler { "Axle diameter" } else { "Shaft diameter" },
            &mut details.bore_mm,
            limits::DIAMETER,
            "not given",
        );
        form.ui.add_enabled(
            !is_idler && details.bore_mm.is_some(),
            egui::Checkbox::new(&mut details.keyless, "The shaft has no key"),
        );
    });
    form.ui.separator();
    form.optional(
        "Face width",
        &mut make.face_mm,
        limits::WIDTH,
        &style.brief_value(Length, blank.envelope.face().length_mm()),
    );
    let mut flanges = drive.wheels[wheel].part.flanges;
    let sides = [
        (Flanges::Both, "Both sides"),
        (Flanges::Far, "Hub side only"),
        (Flanges::Near, "Opposite the hub"),
        (Flanges::Neither, "None"),
    ];
    if form.choice("Flanges", &mut flanges, &sides) {
        make.flanges = Some(flanges);
    }
    if !is_idler {
        fixing(form, &blank, &mut make, state);
    }
    hub(form, &blank, &mut make);
    if form.ui.add_enabled(pulley.has_own_make(), egui::Button::new("Use the standard part")).clicked() {
        make = Make::default();
    }
    theme::remark(
        form.ui,
        Ink::Muted,
        "A stock pulley keeps its catalogue dimensions. If you change one, the pulley is made to order.",
    );
    if make != pulley.make() {
        state.project.set_make(wheel, make);
    }
}

fn fixing(form: &mut Form, blank: &Blank, make: &mut Make, state: &State) {
    let bushes = &state.catalog.bushes;
    let mut fixing = match &blank.bore {
        Bore::Taper { bush, .. } => {
            bushes.iter().position(|other| other.id == bush.id).map_or(Fixing::Bore, Fixing::Bush)
        }
        _ => Fixing::Bore,
    };
    let names: Vec<String> = bushes.iter().map(|bush| format!("Taper bush {}", bush.id)).collect();
    let by_bush = names.iter().enumerate().map(|(index, name)| (Fixing::Bush(index), name.as_str()));
    let ways: Vec<_> = [(Fixing::Bore, "Plain bore")].into_iter().chain(by_bush).collect();
    if form.choice("Fixing", &mut fixing, &ways) {
        (make.taper_bush, make.hub) = match fixing {
            Fixing::Bore => (None, Some(Hub::default())),
            Fixing::Bush(index) => (Some(bushes[index].id.clone()), None),
        };
    }
}

fn hub(form: &mut Form, blank: &Blank, make: &mut Make) {
    let (mut hub, style, boss) = (make.hub.unwrap_or_default(), form.style, blank.boss());
    let usual = |mm: Option<f64>| mm.map_or("no hub".into(), |mm| style.brief_value(Length, mm));
    let mut is_changed = form.optional(
        "Hub diameter",
        &mut hub.diameter_mm,
        limits::DIAMETER,
        &usual(boss.map(|boss| boss.diameter_mm)),
    );
    is_changed |= form.optional(
        "Hub length",
        &mut hub.length_mm,
        limits::HUB_LENGTH,
        &usual(boss.map(|boss| boss.length_mm())),
    );
    let mut count = blank.set_screws.map_or(0, |screws| screws.count);
    let has_a_shaft = matches!(blank.bore, Bore::Shaft { .. });
    form.ui.add_enabled_ui(has_a_shaft, |ui| {
        if (Form { ui, style }).choice("Set screws", &mut count, &[(0, "None"), (1, "One"), (2, "Two")]) {
            (hub.set_screws, is_changed) = (Some(count), true);
        }
    });
    if is_changed {
        // A hub alone means a plain bore, so a wheel that has a bush keeps it by name.
        if let Bore::Taper { bush, .. } = &blank.bore {
            make.taper_bush = Some(bush.id.clone());
        }
        make.hub = Some(hub);
    }
}
