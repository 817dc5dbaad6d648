//! The controls for one wheel that the inputs, the table of wheels and the drawing share.

use egui::Ui;

use super::field::{Form, entry, list_button, menu};
use super::state::State;
use super::theme;
use crate::design::{Role, Wheel, limits};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::units::Quantity::Length;

/// A field for a wheel's teeth or diameter; `listed` adds the stock sizes beside it.
pub fn wheel_size(form: &mut Form, label: &str, wheel: usize, listed: bool, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    let (drive, mut chosen) = (solved.drive(), None);
    let size = match solved.design.pulleys[wheel].wheel {
        Wheel::Flat(diameter) => {
            form.field(label, Some(diameter), limits::DIAMETER, None, None).flatten().map(Wheel::Flat)
        }
        Wheel::Toothed(present) => {
            let mut sizes = |ui: &mut Ui| {
                list_button(ui, "", &format!("Listed sizes for {}", solved.design.wheel_name(wheel)), |ui| {
                    if drive.product.pulleys.stock.is_empty() && drive.product.pulleys.listed_teeth.is_empty()
                    {
                        ui.weak("All are made to order.");
                    }
                    for teeth in drive.product.pulley_teeth(drive.width_mm) {
                        if entry(
                            ui,
                            teeth == present,
                            format!(
                                "{teeth} teeth, ⌀{}",
                                style.show(Length, drive.product.pitch_diameter_mm(teeth))
                            ),
                        ) {
                            chosen = Some(teeth);
                        }
                    }
                });
            };
            let after: Option<&mut dyn FnMut(&mut Ui)> = if listed { Some(&mut sizes) } else { None };
            let typed = form.field(label, Some(present.into()), limits::PULLEY_TEETH, None, after);
            typed.flatten().map(|teeth| teeth as u32).or(chosen).map(Wheel::Toothed)
        }
    };
    if let Some(size) = size {
        state.edit(Edit::Resize(wheel, size));
    }
}

pub fn role_menu(ui: &mut Ui, name: &str, wheel: usize, width: f32, state: &mut State) {
    let present = state.solved.design.pulleys[wheel].role;
    menu(ui, name, present.words(), width, |ui| {
        for role in [Role::Driver, Role::Driven, Role::Idler] {
            if ui
                .add_enabled_ui(state.solved.design.can_take_role(wheel, role), |ui| {
                    entry(ui, role == present, role.words())
                })
                .inner
            {
                state.edit(Edit::Role(wheel, role));
            }
        }
    });
}

/// Where the take-up stands, if that is not the place entered.
pub fn take_up_place(ui: &mut Ui, state: &mut State) {
    let (solved, style) = (state.solved.clone(), state.style());
    let layout = &solved.drive().layout;
    let Some(take_up) = layout.take_up.filter(|_| layout.travel_mm().abs() > 0.005) else { return };
    let (name, at) = (solved.design.wheel_name(take_up.circle), layout.circles[take_up.circle].centre);
    let [x, y] = [at.x, at.y].map(|mm| style.show(Length, mm));
    theme::remark(ui, Ink::Caution, format!("With this belt, {name} is at x {x}, y {y}."));
    if ui.button("Use this position").clicked() {
        state.edit(Edit::SettleTakeUp);
    }
}
