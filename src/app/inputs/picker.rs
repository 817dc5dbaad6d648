//! Choosing the belt's product: by its profile in a dialog, or by its marking.

use std::ops::ControlFlow;

use egui::Ui;

use super::marking::{advise, explain_unreadable, offer_own_belt, refuse};
use crate::app::field::{Form, hand_focus_back};
use crate::app::profiles::{Offer, ProfileDialog};
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Designation, Marking, Product};
use crate::design::{DutyKind, Suitability};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::words::marking::{OUT_OF_RANGE, is_within_limits, reading_words};

#[derive(Default)]
pub struct BeltPicker {
    typed: String,
    dialog: Option<ProfileDialog>,
}

/// Whether a product suits the design's kind of duty.
fn serves(product: &Product, state: &State) -> bool {
    state.solved.design.suitability(product) == Suitability::Made
}

impl BeltPicker {
    pub fn is_open(&self) -> bool {
        self.dialog.is_some()
    }

    pub fn dialog(&mut self, ctx: &egui::Context, state: &mut State) {
        let Some(dialog) = &mut self.dialog else { return };
        let (catalog, present) = (state.catalog.clone(), state.solved.drive().product.clone());
        let offer = Offer {
            title: "Choose a belt",
            note: &format!("Belts for a {} drive.", state.project.machine.duty.kind().words()),
            catalog: &catalog,
            takes: &|product| serves(product, state),
            present: Some(&present),
        };
        let ControlFlow::Break(chosen) = dialog.show(ctx, &offer, state.style()) else { return };
        self.dialog = None;
        if let Some(product) = chosen.filter(|product| product.id != present.id) {
            state.edit(Edit::Product(product, None, None));
        }
    }

    pub(super) fn product_button(&mut self, ui: &mut Ui, state: &State) {
        let product = &state.solved.drive().product;
        let button = egui::Button::new(&product.name).right_text("Change…").truncate();
        let response = ui
            .add_sized([ui.available_width(), 22.0], button)
            .accessible_name(format!("Product: {}", product.name));
        if response.clicked() {
            self.dialog = Some(ProfileDialog::at(product));
        }
        hand_focus_back(&response, self.is_open());
    }

    /// Takes a size as it is printed on a belt.
    pub(super) fn finder(&mut self, form: &mut Form, state: &mut State) {
        let hint = match state.project.machine.duty.kind() {
            DutyKind::Linear => "Marking: 8M 30, 16 T5",
            DutyKind::Rotary => "Marking: 1200-8M-30, 16 T5/455",
        };
        let editor = egui::TextEdit::singleline(&mut self.typed).hint_text(hint).char_limit(80);
        let response = form
            .ui
            .add(editor.desired_width(f32::INFINITY).margin(egui::vec2(4.0, 3.0)))
            .accessible_name("Belt marking");
        let pressed = |key| response.lost_focus() && response.ctx.input(|input| input.key_pressed(key));
        if pressed(egui::Key::Escape) {
            self.typed.clear();
        }
        // Always one child, so that the ids of the rows below do not change.
        form.ui.push_id("found", |ui| {
            if self.typed.trim().is_empty() {
                return;
            }
            let entered = pressed(egui::Key::Enter);
            let is_taken = match state.read_marking(&self.typed) {
                Marking::Fits(found) => offer_products(ui, found, entered, state),
                Marking::Lacking(belt) => offer_own_belt(ui, belt, entered, state),
                Marking::Unreadable(why) => explain_unreadable(ui, &self.typed, &why, entered, state),
            };
            ui.add_space(ui.spacing().item_spacing.y);
            if is_taken {
                self.typed.clear();
            }
        });
        form.ui.add_space(-form.ui.spacing().item_spacing.y);
    }
}

/// True once one is chosen. `entered` chooses the first, which is the plainest, unless the readings are guesses.
fn offer_products(ui: &mut Ui, mut found: Vec<Designation>, entered: bool, state: &mut State) -> bool {
    found.retain(|found| is_within_limits(found.teeth, found.width_mm));
    if found.is_empty() {
        return refuse(ui, OUT_OF_RANGE);
    }
    found.retain(|found| serves(&found.product, state));
    if found.is_empty() {
        return refuse(
            ui,
            match state.project.machine.duty.kind() {
                DutyKind::Linear => {
                    "That is an endless belt, but the drive is linear. Enter only the profile and the width."
                }
                DutyKind::Rotary => "That is an open-ended belt, but the drive is rotary.",
            },
        );
    }
    let is_sure = found.iter().all(|belt| belt.guess.is_none());
    advise(ui, &found[0], &found);
    let (style, mut last_reading, mut is_taken) = (state.style(), None, false);
    for (index, belt) in found.iter().enumerate() {
        let reading = reading_words(belt, style);
        if let Some(words) = reading.as_ref().filter(|_| reading != last_reading) {
            ui.add_space(4.0);
            theme::remark(ui, Ink::Text, words);
        }
        last_reading = reading;
        let is_default = index == 0 && is_sure;
        let button = egui::Button::new(&belt.product.name).selected(is_default).truncate();
        let is_clicked = ui.add(button).clicked();
        if let Some(caveat) = &belt.product.caveat {
            theme::remark(ui, Ink::Caution, caveat);
        }
        if is_clicked || (is_default && entered) {
            state.edit_reminder = belt.reminder_words(&found);
            state.edit(Edit::Product(belt.product.clone(), belt.teeth, belt.width_mm));
            is_taken = true;
        }
    }
    is_taken
}
