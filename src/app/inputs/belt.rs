//! The belt: product, width, length and a rating typed from a data sheet.

use std::sync::Arc;

use egui::Ui;

use crate::app::field::{Form, entry, follow_focus, hand_focus_back};
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Designation, Product, same_width};
use crate::design::{Duty, EnteredRating, Suitability, limits};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::solver::Basis;
use crate::units::Quantity::{Length, Rpm};

#[derive(Default)]
pub struct BeltPicker {
    typed: String,
}

/// A small button in the place of a field's unit, with the usual values under it.
pub(super) fn list_button(ui: &mut Ui, caption: &str, name: &str, entries: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().button_padding.x = 3.0;
    let button = egui::Button::new(egui::RichText::new(format!("{caption}▾")).size(theme::SMALL))
        .min_size(egui::vec2(36.0, 22.0));
    let response =
        ui.add(button.wrap_mode(egui::TextWrapMode::Extend)).on_hover_text(name).accessible_name(name);
    let list = egui::Popup::menu(&response)
        .show(|ui| egui::ScrollArea::vertical().max_height(380.0).show(ui, entries));
    hand_focus_back(&response, list.is_some());
}

impl BeltPicker {
    pub fn show(&mut self, form: &mut Form, state: &mut State) {
        let (solved, style) = (state.solved.clone(), form.style);
        let (drive, product) = (solved.drive(), &solved.drive().product);
        let width = form.ui.available_width();
        crate::app::field::menu(form.ui, "Product", &product.name, width, |ui| products(ui, product, state));
        self.finder(form, state);

        let mut chosen = None;
        let mut widths = |ui: &mut Ui| {
            list_button(ui, style.unit(Length), "Standard widths", |ui| {
                let mut offer = |ui: &mut Ui, width: Option<f64>, text: String| {
                    let is_set = width
                        .zip(solved.design.belt.width_mm)
                        .map_or(width == solved.design.belt.width_mm, |(a, b)| same_width(a, b));
                    if entry(ui, is_set, text) {
                        chosen = Some(width);
                    }
                };
                offer(ui, None, "The narrowest that passes".into());
                product.widths_mm().for_each(|width| offer(ui, Some(width), style.brief(Length, width)));
            });
        };
        let automatic = format!("auto: {}", style.brief_value(Length, drive.width_mm));
        let typed = form.field(
            "Width",
            state.design.belt.width_mm,
            limits::WIDTH,
            Some(&automatic),
            Some(&mut widths),
        );
        state.design.belt.width_mm = typed.or(chosen).unwrap_or(state.design.belt.width_mm);

        if !product.open_ended {
            length(form, state);
        }
        let size =
            drive.length_mm().zip(drive.layout.belt_teeth()).map_or(String::new(), |(length, teeth)| {
                format!("{}, {teeth} teeth, {}", style.brief(Length, length), drive.listing().words())
            });
        theme::remark(form.ui, Ink::Muted, size);
        if let (Duty::Linear(duty), Some(least)) = (&mut state.design.duty, product.clamp_teeth) {
            let hint = format!("at least {least}");
            if let Some(teeth) = form.field(
                "Teeth in clamp",
                duty.clamp_teeth.map(f64::from),
                limits::CLAMP_TEETH,
                Some(&hint),
                None,
            ) {
                duty.clamp_teeth = teeth.map(|teeth| teeth as u32);
            }
        }
        let needed = matches!(drive.duty.rating.basis, Basis::None | Basis::Entered)
            || state.design.belt.entered_rating.is_some();
        egui::CollapsingHeader::new("Rating from a data sheet")
            .id_salt(needed)
            .default_open(needed)
            .show_unindented(form.ui, |ui| {
                entered_rating(&mut Form { ui, style }, state);
            });
    }

    /// Takes a size as it is printed on a belt.
    fn finder(&mut self, form: &mut Form, state: &mut State) {
        let editor = egui::TextEdit::singleline(&mut self.typed)
            .hint_text("Find by marking: 1200-8M-30")
            .char_limit(80);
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
            let mut found = state.catalog.designations(&self.typed);
            let sound = |d: &Designation| {
                d.teeth.is_none_or(|z| limits::BELT_TEETH.holds(z.into()))
                    && d.width_mm.is_none_or(|mm| limits::WIDTH.holds(mm))
            };
            found.retain(|found| serves(&found.product, state) && sound(found));
            if found.is_empty() {
                theme::remark(
                    ui,
                    Ink::Caution,
                    "No belt has that marking. Give length, profile and width; the length must be a whole \
                     number of teeth.",
                );
            }
            // A marking does not tell the grade, so Enter keeps the present one if it can be meant.
            found.sort_by_key(|found| found.product.id != state.solved.drive().product.id);
            for (place, Designation { product, teeth, width_mm }) in found.into_iter().enumerate() {
                let text = format!(
                    "{}{}",
                    product.name,
                    teeth.map_or(String::new(), |teeth| format!(", {teeth} teeth"))
                );
                let button = egui::Button::selectable(place == 0, text).truncate();
                if ui.add(button).clicked() || (place == 0 && pressed(egui::Key::Enter)) {
                    state.edit(Edit::Product(product, teeth, width_mm));
                    self.typed.clear();
                }
            }
        });
        form.ui.add_space(-form.ui.spacing().item_spacing.y);
    }
}

fn serves(product: &Product, state: &State) -> bool {
    state.design.suitability(product) == Suitability::Made
}

/// One row for each range, with its profiles side by side.
fn products(ui: &mut Ui, present: &Product, state: &mut State) {
    let catalog = state.catalog.clone();
    let offered: Vec<&Arc<Product>> =
        catalog.products.iter().filter(|product| serves(product, state)).collect();
    let range = |product: &Product| {
        if product.own.is_some() { "Own belts".to_owned() } else { product.range.clone() }
    };
    egui::Grid::new("products").striped(true).spacing([10.0, 3.0]).show(ui, |ui| {
        for row in offered.chunk_by(|a, b| range(a) == range(b)) {
            ui.label(theme::bold(range(row[0])));
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for &product in row {
                    let text = if product.own.is_some() { &product.name } else { &product.profile.name };
                    let response =
                        ui.selectable_label(product.id == present.id, text).accessible_name(&product.name);
                    follow_focus(&response, product.id == present.id);
                    if response
                        .on_hover_text(format!("{}; rating: {}", product.name, Basis::of(product).words()))
                        .clicked()
                    {
                        state.edit(Edit::Product(product.clone(), None, None));
                        ui.close();
                    }
                }
            });
            ui.end_row();
        }
    });
}

fn length(form: &mut Form, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    let (drive, product) = (solved.drive(), &solved.drive().product);
    let mut chosen = None;
    let mut lengths = |ui: &mut Ui| {
        list_button(ui, "", "Listed lengths", |ui| {
            if entry(ui, solved.design.belt.teeth.is_none(), "The nearest to the path") {
                chosen = Some(None);
            }
            for teeth in product.belts_around(
                drive.length_mm().unwrap_or(0.0),
                if product.listed().is_empty() { 8 } else { 500 },
            ) {
                let text = format!(
                    "{}, {teeth} teeth, {}",
                    style.brief(Length, product.length_mm(teeth)),
                    product.listing(teeth).words()
                );
                if entry(ui, solved.design.belt.teeth == Some(teeth), text) {
                    chosen = Some(Some(teeth));
                }
                if drive.layout.belt_teeth() == Some(teeth) && ui.is_sizing_pass() {
                    ui.scroll_to_cursor(Some(egui::Align::Center));
                }
            }
        });
    };
    let automatic = drive.layout.belt_teeth().map_or("auto".into(), |teeth| format!("auto: {teeth}"));
    let typed = form.field(
        "Belt teeth",
        state.design.belt.teeth.map(f64::from),
        limits::BELT_TEETH,
        Some(&automatic),
        Some(&mut lengths),
    );
    match typed.map(|teeth| teeth.map(|teeth| teeth as u32)).or(chosen) {
        Some(Some(teeth)) => state.edit(Edit::BeltTeeth(teeth)),
        Some(None) => state.design.belt.teeth = None,
        None => {}
    }
}

fn entered_rating(form: &mut Form, state: &mut State) {
    let (drive, style) = (state.solved.drive(), form.style);
    let small = drive.duty.rating.pulley;
    let (teeth, speed_rpm) = (drive.wheels[small].teeth.unwrap_or(0), drive.duty.wheels[small].speed_rpm);
    let entered = &mut state.design.belt.entered_rating;
    let present = entered.as_ref().filter(|_| drive.duty.rating.typed);
    let (mut power_kw, mut width_mm) =
        (present.map(|e| e.power_kw), present.map_or(drive.width_mm, |e| e.width_mm));
    let changed = form.optional("Rated power", &mut power_kw, limits::POWER, "by table")
        | (power_kw.is_some() && form.number("for a width of", &mut width_mm, limits::WIDTH));
    if changed {
        *entered = power_kw.map(|power_kw| EnteredRating {
            power_kw,
            width_mm,
            product: drive.product.id.clone(),
            teeth,
            speed_rpm,
        });
    }
    let point = format!("{teeth} teeth at {}", style.show(Rpm, speed_rpm));
    theme::remark(
        form.ui,
        Ink::Muted,
        format!(
            "The maker's rating for {point}, at {}, before the mesh and length factors.",
            style.brief(Length, width_mm)
        ),
    );
    if entered.is_some() && !drive.duty.rating.typed && form.ui.button("Clear the ignored rating").clicked() {
        *entered = None;
    }
}
