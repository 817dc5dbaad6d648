//! The dialog that defines a belt of the designer's, or imports a rating table.

use std::ops::ControlFlow;

use egui::Ui;

use super::own_table::{OwnTable, items, text_row};
use crate::app::field::{Form, hand_focus_back};
use crate::app::profiles::{Offer, ProfileDialog};
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::import::exact;
use crate::catalog::{Base, Catalog, CordMaterial, Dimensions, LackingBelt, OwnProduct, Product, ToothForm};
use crate::design::limits::{self, Limit};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::units::{Quantity, Style, parse};

const SIZE: Limit = Limit::new(Quantity::Length, 0.0, 200.0);

#[derive(Default)]
pub struct OwnEditor {
    /// The id of the product being changed.
    editing: Option<String>,
    /// The belt that the designer has, where a marking led here.
    marked: Option<LackingBelt>,
    /// That marking was typed for the open design, which then takes the belt.
    is_for_design: bool,
    name: String,
    /// The id of the built-in product that it starts from.
    base: Option<String>,
    base_dialog: Option<ProfileDialog>,
    /// The base product's dimensions are only copied, and those below hold.
    changes_dimensions: bool,
    pitch_mm: Option<f64>,
    tooth_height_mm: Option<f64>,
    belt_height_mm: Option<f64>,
    pitch_offset_mm: Option<f64>,
    mass_kg_m: Option<f64>,
    /// The width that has this mass; else the narrowest.
    mass_width_mm: Option<f64>,
    min_teeth: Option<f64>,
    widths: String,
    double_sided: bool,
    open_ended: bool,
    /// A copied tooth form, with the pitch that it is for.
    tooth: Option<(ToothForm, f64)>,
    cord: Option<CordMaterial>,
    table: OwnTable,
    failure: Option<String>,
    has_been_shown: bool,
}

/// Saves a product in the own catalogue, or removes it.
pub fn store(id: &str, product: Option<OwnProduct>, state: &mut State) -> Result<(), String> {
    state.own = state
        .store
        .set_own_product(id, product.clone())
        .map_err(|error| format!("Your catalogue could not be saved: {error}."))?;
    if product.is_some()
        && state.project.choice.own_product.as_ref().is_some_and(|copy| copy.id.eq_ignore_ascii_case(id))
    {
        state.project.choice.own_product = product;
    }
    state.rebuild_catalog();
    Ok(())
}

fn widths_text(widths_mm: impl IntoIterator<Item = f64>) -> String {
    widths_mm.into_iter().map(|mm| format!("{} mm", exact(mm))).collect::<Vec<_>>().join("; ")
}

impl OwnEditor {
    pub fn of(product: &Product) -> Self {
        let Some(own) = &product.own else {
            let mut editor = Self { name: format!("{}, own table", product.name), ..Self::default() };
            editor.start_from(product);
            return editor;
        };
        let (editing, table) = (Some(own.id.clone()), OwnTable::of(own));
        let mut editor = Self { editing, name: own.name.clone(), table, ..Self::default() };
        match &own.base {
            Base::Product(id) => {
                editor.base = Some(id.clone());
                editor.set_dimensions(&Dimensions::of(product));
            }
            Base::Dimensions(size) => editor.set_dimensions(size),
        }
        editor
    }

    pub fn of_marking(belt: LackingBelt, is_for_design: bool) -> Self {
        Self {
            name: belt.profile.clone(),
            pitch_mm: Some(belt.pitch_mm),
            widths: widths_text(belt.width_mm),
            double_sided: belt.double_sided,
            marked: Some(belt),
            is_for_design,
            ..Self::default()
        }
    }

    fn start_from(&mut self, product: &Product) {
        self.base = Some(product.id.clone());
        self.set_dimensions(&Dimensions::of(product));
        // What the marking tells outranks what is copied.
        if let Some(belt) = &self.marked {
            (self.changes_dimensions, self.open_ended) = (true, false);
            (self.pitch_mm, self.double_sided) = (Some(belt.pitch_mm), belt.double_sided);
            if let Some(width_mm) = belt.width_mm.filter(|&mm| product.standard_width(mm).is_none()) {
                self.widths = widths_text(product.widths_mm().chain([width_mm]));
            }
            if belt.double_sided && !product.profile.double_sided {
                self.belt_height_mm = Some(2.0 * product.profile.tooth_side_mm());
                // A second row of teeth adds to it, by no rule that we know.
                self.mass_kg_m = None;
            }
        }
    }

    fn set_dimensions(&mut self, size: &Dimensions) {
        (self.pitch_mm, self.pitch_offset_mm) = (Some(size.pitch_mm), Some(size.pitch_offset_mm));
        (self.tooth_height_mm, self.belt_height_mm) = (Some(size.tooth_height_mm), Some(size.belt_height_mm));
        self.mass_width_mm = size.widths_mm.first().copied();
        self.mass_kg_m = self.mass_width_mm.map(|width| width * size.mass_kg_m_per_mm);
        self.widths = widths_text(size.widths_mm.iter().copied());
        (self.min_teeth, self.double_sided, self.open_ended) =
            (Some(size.min_teeth.into()), size.double_sided, size.open_ended);
        self.tooth = size.tooth.map(|tooth| (tooth, size.pitch_mm));
        self.cord = size.cord;
    }

    /// The id of the built-in product of which only the rating changes.
    fn kept_base(&self) -> Option<&String> {
        self.base.as_ref().filter(|_| !self.changes_dimensions)
    }

    pub fn set_text(&mut self, text: &str) {
        self.table.load(text);
    }

    fn dimensions(&self, style: Style) -> Result<Dimensions, String> {
        let given = |value: Option<f64>, name: &str| value.ok_or_else(|| format!("Enter the {name}."));
        let pitch_mm = given(self.pitch_mm, "pitch")?;
        let widths = items(&self.widths)
            .map(|width| parse(width, Quantity::Length, style).map_err(|error| format!("Widths: {error}")));
        let mut widths_mm = widths.collect::<Result<Vec<f64>, _>>()?;
        widths_mm.sort_by(f64::total_cmp);
        Ok(Dimensions {
            pitch_mm,
            tooth_height_mm: given(self.tooth_height_mm, "tooth height")?,
            belt_height_mm: given(self.belt_height_mm, "belt height")?,
            pitch_offset_mm: given(
                self.pitch_offset_mm,
                "pitch-line offset: (pitch diameter − outside diameter) / 2",
            )?,
            min_teeth: given(self.min_teeth, "minimum number of pulley teeth")? as u32,
            mass_kg_m_per_mm: given(self.mass_kg_m, "mass")?
                / given(self.mass_width_mm.or(widths_mm.first().copied()), "widths")?,
            widths_mm,
            double_sided: self.double_sided,
            open_ended: self.open_ended,
            tooth: self.tooth.map(|(tooth, for_pitch_mm)| tooth.scaled(pitch_mm / for_pitch_mm)),
            cord: self.cord,
        })
    }

    fn draft(&self, state: &State) -> Result<OwnProduct, String> {
        // A table that was just loaded and cannot be read matters more than the fields that are still empty.
        let (rating, tooth_force) =
            (self.table.rating(state.style())?, self.table.tooth_force(state.style())?);
        if let Some(contradiction) = self.table.contradiction(state.style()) {
            return Err(contradiction);
        }
        let base = match self.kept_base() {
            Some(id) => Base::Product(id.clone()),
            None => Base::Dimensions(self.dimensions(state.style())?),
        };
        // A design's copy must not replace another belt of the designer's that has its name.
        let replaced = self.editing.clone().filter(|id| state.hidden_own(id).is_none());
        let id = replaced.clone().unwrap_or_else(|| OwnProduct::id_for(&self.name));
        if replaced.is_none() && state.catalog.product(&id).is_some() {
            return Err("You have a different belt of that name already. Choose another name.".into());
        }
        Ok(OwnProduct { id, name: self.name.trim().into(), base, rating, tooth_force })
    }

    fn product(&self, state: &State) -> Result<OwnProduct, Vec<String>> {
        let own = self.draft(state).map_err(|problem| vec![problem])?;
        own.resolve(Catalog::built_in()).map(|_| own)
    }

    /// False once it is closed. `saved` is given the product's id.
    pub fn show(&mut self, ctx: &egui::Context, saved: &mut Option<String>, state: &mut State) -> bool {
        // Rows are meant for the table, whichever field has the focus.
        if let Some(rows) = self.table.is_empty().then(|| crate::app::keys::take_pasted_rows(ctx)).flatten() {
            self.table.paste(&rows);
        }
        let dialog = if self.has_input() { crate::app::sticky_dialog } else { crate::app::dialog };
        let is_open = dialog(ctx, "Your own belt", 960.0, |ui: &mut Ui| {
            let height = (ctx.content_rect().height() - 220.0).clamp(120.0, 520.0);
            let (area, _) =
                ui.allocate_exact_size(egui::vec2(ui.available_width(), height), egui::Sense::hover());
            let (left, right) = area.split_left_right_at_x(area.left() + 360.0);
            let style = state.style();
            crate::app::scrolled(
                &mut ui.new_child(egui::UiBuilder::new().id_salt("fields").max_rect(left)),
                |ui| self.fields(&mut Form { ui, style }),
            );
            self.table.pane(
                &mut ui.new_child(
                    egui::UiBuilder::new().id_salt("table").max_rect(right.with_min_x(right.left() + 14.0)),
                ),
                state,
            );
            let product = self.product(state);
            let problems = product.as_ref().err().into_iter().flatten().take(3).chain(&self.failure);
            ui.push_id("problems", |ui| {
                // The line is kept free, so that the dialog does not jump as a message comes and goes.
                ui.set_min_height(ui.text_style_height(&egui::TextStyle::Body));
                problems.for_each(|problem| _ = ui.colored_label(theme::ink(ui, Ink::Caution), problem))
            });
            ui.horizontal(|ui| {
                if let (true, Ok(own)) =
                    (ui.add_enabled(product.is_ok(), egui::Button::new("Save belt")).clicked(), product)
                {
                    *saved = Some(own.id.clone());
                    self.failure = store(&own.id.clone(), Some(own), state).err();
                    if self.failure.is_none() {
                        self.take_over(saved.as_deref().unwrap_or_default(), state);
                        ui.close();
                    }
                }
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
            });
        });
        self.choose_base(ctx, state.style());
        is_open
    }

    /// The design goes on with the belt whose marking was typed, or with the new table of the belt that
    /// it uses.
    fn take_over(&self, id: &str, state: &mut State) {
        let Some(product) = state.catalog.product(id).cloned() else { return };
        let new_table = self.kept_base().filter(|_| !self.table.is_empty());
        let in_use = [new_table, self.editing.as_ref()].contains(&Some(&state.project.choice.belt.product));
        let told = (Ink::Good, format!("✓ The design now uses {}.", product.name));
        match self.marked.as_ref().filter(|_| self.is_for_design) {
            Some(belt) => state.apply(Edit::Product(product, belt.teeth, belt.width_mm)),
            None if in_use => state.project.choice.set_product(&product),
            None => return,
        }
        state.tell_of_change(told);
    }

    /// Whether closing the dialog would lose some work.
    pub fn has_input(&self) -> bool {
        let is_typed = match (&self.base, &self.marked) {
            (Some(_), _) => self.changes_dimensions,
            (None, Some(_)) => self.tooth_height_mm.is_some(),
            (None, None) => self.pitch_mm.is_some(),
        };
        is_typed || !self.table.is_empty()
    }

    fn fields(&mut self, form: &mut Form) {
        if let Some(belt) = &self.marked {
            let told = format!(
                "The catalogue has no {} belt. Enter its dimensions from a data sheet, or start from a \
                 similar belt and correct them.",
                belt.profile
            );
            theme::remark(form.ui, Ink::Caution, told);
        }
        let name = text_row(form, "Name", &mut self.name, "S3M");
        if !form.ui.is_sizing_pass() && !std::mem::replace(&mut self.has_been_shown, true) {
            name.request_focus();
        }
        self.base_row(form);
        if self.kept_base().is_some() {
            let told = "The dimensions, lengths, pulleys, limits and length factor are copied from the catalogue \
                belt. Its rating is not copied.";
            theme::remark(form.ui, Ink::Muted, told);
        } else {
            self.dimension_fields(form);
            let cords = [
                (None, "Not known"),
                (Some(CordMaterial::Glass), "Glass"),
                (Some(CordMaterial::Aramid), "Aramid"),
                (Some(CordMaterial::Carbon), "Carbon"),
                (Some(CordMaterial::Steel), "Steel"),
            ];
            form.choice("Cord", &mut self.cord, &cords);
        }
        form.ui.separator();
        let base = self.kept_base().and_then(|id| Catalog::built_in().product(id));
        self.table.fields(form, base.map(AsRef::as_ref));
    }

    fn base_row(&mut self, form: &mut Form) {
        let catalog = Catalog::built_in();
        let base = self.base.as_ref().and_then(|id| catalog.product(id));
        form.row("Start from", |ui| {
            let name = base.map_or("No other belt", |base| &base.name);
            let button = egui::Button::new(name).right_text("Choose…").truncate();
            let response = ui
                .add_sized([ui.available_width(), 22.0], button)
                .accessible_name(format!("Belt to start from: {name}"));
            if response.clicked() {
                // A belt of the same pitch is the likeliest.
                let like = catalog.products.iter().find(|product| Some(product.pitch_mm()) == self.pitch_mm);
                self.base_dialog = base.or(like).or(catalog.products.first()).map(|at| ProfileDialog::at(at));
            }
            hand_focus_back(&response, self.base_dialog.is_some());
        });
        if base.is_some() {
            form.ui.horizontal(|ui| {
                ui.checkbox(&mut self.changes_dimensions, "Change its dimensions");
                if ui.button("Start from no belt").clicked() {
                    (self.base, self.tooth) = (None, None);
                }
            });
        }
    }

    fn choose_base(&mut self, ctx: &egui::Context, style: Style) {
        let Some(dialog) = &mut self.base_dialog else { return };
        let catalog = Catalog::built_in();
        let offer = Offer {
            title: "Choose a belt to start from",
            note: "Its dimensions are copied, but not its rating.",
            catalog,
            takes: &|_| true,
            present: self.base.as_ref().and_then(|id| catalog.product(id)).map(AsRef::as_ref),
        };
        let ControlFlow::Break(chosen) = dialog.show(ctx, &offer, style) else { return };
        self.base_dialog = None;
        if let Some(product) = chosen {
            self.start_from(&product);
        }
    }

    fn dimension_fields(&mut self, form: &mut Form) {
        form.optional("Pitch", &mut self.pitch_mm, SIZE, "");
        form.optional("Tooth height", &mut self.tooth_height_mm, SIZE, "");
        form.optional("Belt height", &mut self.belt_height_mm, SIZE, "");
        form.optional("Pitch-line offset", &mut self.pitch_offset_mm, SIZE, "");
        form.optional("Minimum teeth", &mut self.min_teeth, limits::PULLEY_TEETH, "of a pulley");
        text_row(form, "Widths", &mut self.widths, "6; 9; 15");
        let mass = Limit::new(Quantity::MassPerMetre, 1e-5, 100.0);
        form.optional("Mass", &mut self.mass_kg_m, mass, "");
        form.optional("at a width of", &mut self.mass_width_mm, limits::WIDTH, "the narrowest");
        form.ui.checkbox(&mut self.double_sided, "Teeth on both sides");
        form.ui.checkbox(&mut self.open_ended, "Open-ended, for linear drives");
    }
}
