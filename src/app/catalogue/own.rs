//! The dialog that defines a belt of the designer's, or imports a rating table.

use egui::Ui;

use super::ratings::power_grid;
use crate::app::command::Command;
use crate::app::field::Form;
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::import::{self, ImportError, Imported};
use crate::catalog::{Base, Catalog, Dimensions, OwnProduct, PowerUnit, Product, RatingTable};
use crate::design::limits::{self, Limit};
use crate::drawing::Ink;
use crate::units::{Quantity, Style, parse};

const SIZE: Limit = Limit::new(Quantity::Length, 0.0, 200.0);
const MAX_TABLE_CHARS: usize = 200_000;

#[derive(Default)]
pub struct OwnEditor {
    /// The id of the product being changed.
    editing: Option<String>,
    name: String,
    /// The built-in product whose rating is replaced; else the dimensions below hold.
    base: Option<String>,
    pitch_mm: Option<f64>,
    tooth_height_mm: Option<f64>,
    belt_height_mm: Option<f64>,
    pitch_offset_mm: Option<f64>,
    /// Of the narrowest width.
    mass_kg_m: Option<f64>,
    min_teeth: Option<f64>,
    widths: String,
    double_sided: bool,
    open_ended: bool,
    text: String,
    /// What `text` was read as; `None` while it is empty.
    imported: Option<Result<Imported, ImportError>>,
    unit: Option<PowerUnit>,
    table_width_mm: Option<f64>,
    width_factors: String,
    source: String,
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
        && state.design.own_product.as_ref().is_some_and(|copy| copy.id.eq_ignore_ascii_case(id))
    {
        state.design.own_product = product;
    }
    state.rebuild_catalog();
    Ok(())
}

/// Lists are parted by semicolons, since a comma may be a decimal mark.
fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(';').flat_map(|part| part.split(", ")).map(str::trim).filter(|item| !item.is_empty())
}

/// Every digit, in a form that no decimal setting can misread.
fn exact(value: f64) -> String {
    let text = value.to_string();
    if crate::units::ungrouped(&text, '.').is_some() { text + "0" } else { text }
}

impl OwnEditor {
    pub fn of(product: &Product) -> Self {
        let Some(own) = &product.own else {
            return Self {
                name: format!("{}, own table", product.name),
                base: Some(product.id.clone()),
                ..Self::default()
            };
        };
        let mut editor = Self { editing: Some(own.id.clone()), name: own.name.clone(), ..Self::default() };
        match &own.base {
            Base::Product(id) => editor.base = Some(id.clone()),
            Base::Dimensions(size) => {
                (editor.pitch_mm, editor.pitch_offset_mm) = (Some(size.pitch_mm), Some(size.pitch_offset_mm));
                (editor.tooth_height_mm, editor.belt_height_mm) =
                    (Some(size.tooth_height_mm), Some(size.belt_height_mm));
                editor.mass_kg_m = size.widths_mm.first().map(|width| width * size.mass_kg_m_per_mm);
                editor.widths = size
                    .widths_mm
                    .iter()
                    .map(|&mm| format!("{} mm", exact(mm)))
                    .collect::<Vec<_>>()
                    .join("; ");
                (editor.min_teeth, editor.double_sided, editor.open_ended) =
                    (Some(size.min_teeth.into()), size.double_sided, size.open_ended);
            }
        }
        if let Some(table) = &own.rating {
            let cell = |&power: &f64| if power == 0.0 { "\t-".into() } else { format!("\t{}", exact(power)) };
            let rows = table.rows.iter().map(|(rpm, cells)| {
                format!("\n{}{}", exact(*rpm), cells.iter().map(cell).collect::<String>())
            });
            let teeth: String = table.teeth.iter().map(|teeth| format!("\t{teeth}")).collect();
            editor.text = format!("rpm{teeth}{}", rows.collect::<String>());
            editor.imported = Some(Ok(Imported {
                teeth: table.teeth.clone(),
                rows: table.rows.clone(),
                ..Imported::default()
            }));
            (editor.unit, editor.table_width_mm, editor.source) =
                (Some(table.unit), Some(table.width_mm), table.source.clone());
            editor.width_factors = table
                .width_factors
                .iter()
                .map(|&(mm, by)| format!("{} mm: {}", exact(mm), exact(by)))
                .collect::<Vec<_>>()
                .join("; ");
        }
        editor
    }

    /// Another table, which need not have the last one's unit or width.
    pub fn set_text(&mut self, text: &str) {
        (self.unit, self.table_width_mm) = (None, None);
        self.text = text.chars().take(MAX_TABLE_CHARS).collect();
        self.read_text();
    }

    fn read_text(&mut self) {
        self.imported = match &self.text {
            text if text.chars().count() >= MAX_TABLE_CHARS => Some(Err(ImportError::TooLong)),
            text => (!text.trim().is_empty()).then(|| import::read(text)),
        };
        if let Some(Ok(table)) = &self.imported {
            (self.unit, self.table_width_mm) =
                (table.unit.or(self.unit), table.width_mm.or(self.table_width_mm));
        }
    }

    fn dimensions(&self, style: Style) -> Result<Dimensions, String> {
        let given = |value: Option<f64>, name: &str| value.ok_or_else(|| format!("Give the {name}."));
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
                "pitch-line offset: half of a pulley's pitch diameter less its outside diameter",
            )?,
            min_teeth: given(self.min_teeth, "smallest pulley's teeth")? as u32,
            mass_kg_m_per_mm: given(self.mass_kg_m, "mass of the narrowest belt")?
                / given(widths_mm.first().copied(), "widths")?,
            widths_mm,
            double_sided: self.double_sided,
            open_ended: self.open_ended,
        })
    }

    /// The table as far as it is known, for the preview.
    fn table(&self) -> Option<RatingTable> {
        let imported = self.imported.as_ref()?.as_ref().ok()?;
        Some(RatingTable {
            id: String::new(),
            width_mm: self.table_width_mm.unwrap_or(0.0),
            unit: self.unit.unwrap_or(PowerUnit::Kilowatt),
            teeth: imported.teeth.clone(),
            rows: imported.rows.clone(),
            width_factors: Vec::new(),
            corrections: Vec::new(),
            source: self.source.trim().into(),
        })
    }

    fn product(&self, state: &State) -> Result<OwnProduct, Vec<String>> {
        let style = state.style();
        let draft = || {
            let base = match &self.base {
                Some(id) => Base::Product(id.clone()),
                None => Base::Dimensions(self.dimensions(style)?),
            };
            match &self.imported {
                Some(Err(error)) => return Err(error.to_string()),
                Some(Ok(_)) if self.unit.is_none() => return Err("Choose the table's unit.".into()),
                Some(Ok(_)) if self.table_width_mm.is_none() => {
                    return Err("Give the belt width that the table is for.".into());
                }
                None if self.base.is_some() => return Err("Paste or load the rating table.".into()),
                _ => {}
            }
            let factor = |pair: &str| {
                let (width, factor) =
                    pair.split_once(':').ok_or("Write each width factor as “width: factor”.")?;
                let read = |text, quantity| {
                    parse(text, quantity, style).map_err(|error| format!("Width factors: {error}"))
                };
                Ok::<_, String>((read(width, Quantity::Length)?, read(factor, Quantity::Number)?))
            };
            let width_factors = items(&self.width_factors).map(factor).collect::<Result<_, _>>()?;
            // A design's copy must not replace another belt of the designer's that has its name.
            let replaced = self.editing.clone().filter(|id| state.hidden_own(id).is_none());
            let id = replaced.clone().unwrap_or_else(|| OwnProduct::id_for(&self.name));
            if replaced.is_none() && state.catalog.product(&id).is_some() {
                return Err("You have a different belt of that name already. Choose another name.".into());
            }
            Ok(OwnProduct {
                id,
                name: self.name.trim().into(),
                base,
                rating: self.table().map(|table| RatingTable { width_factors, ..table }),
            })
        };
        let own = draft().map_err(|problem: String| vec![problem])?;
        own.resolve(Catalog::built_in()).map(|_| own)
    }

    /// False once it is closed. `saved` is given the product's id.
    pub fn show(&mut self, ctx: &egui::Context, saved: &mut Option<String>, state: &mut State) -> bool {
        let title = if self.base.is_some() { "Import a rating table" } else { "Your own belt" };
        // Rows are meant for the table, whichever field has the focus.
        if let Some(rows) = self.text.is_empty().then(|| crate::app::take_pasted_rows(ctx)).flatten() {
            self.text = rows.chars().take(MAX_TABLE_CHARS).collect();
            self.read_text();
        }
        let dialog = if self.has_input() { crate::app::sticky_dialog } else { crate::app::dialog };
        dialog(ctx, title, 960.0, |ui: &mut Ui| {
            let height = (ctx.content_rect().height() - 220.0).clamp(120.0, 470.0);
            let (area, _) =
                ui.allocate_exact_size(egui::vec2(ui.available_width(), height), egui::Sense::hover());
            let (left, right) = area.split_left_right_at_x(area.left() + 300.0);
            let style = state.style();
            crate::app::scrolled(
                &mut ui.new_child(egui::UiBuilder::new().id_salt("fields").max_rect(left)),
                |ui| self.fields(&mut Form { ui, style }),
            );
            self.table_pane(
                &mut ui.new_child(
                    egui::UiBuilder::new().id_salt("table").max_rect(right.with_min_x(right.left() + 14.0)),
                ),
                state,
            );
            let product = self.product(state);
            let problems = product.as_ref().err().into_iter().flatten().take(3).chain(&self.failure);
            ui.push_id("problems", |ui| {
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
        })
    }

    /// A design that uses the belt whose rating was replaced goes on with the new table.
    fn take_over(&self, id: &str, state: &mut State) {
        let in_use =
            [&self.base, &self.editing].iter().any(|id| id.as_ref() == Some(&state.design.belt.product));
        if let Some(product) = state.catalog.product(id).filter(|_| in_use) {
            state.design.set_product(product);
            state.notice = Some((Ink::Good, format!("✓ The design now uses {}.", product.name)));
        }
    }

    pub fn has_input(&self) -> bool {
        self.pitch_mm.is_some() || !self.text.is_empty()
    }

    fn fields(&mut self, form: &mut Form) {
        let text_row = |form: &mut Form, label: &str, text: &mut String, hint: &str| {
            let editor = egui::TextEdit::singleline(text)
                .hint_text(hint)
                .char_limit(400)
                .desired_width(f32::INFINITY)
                .margin(egui::vec2(4.0, 3.0));
            form.row(label, |ui| ui.add(editor).accessible_name(label))
        };
        let name = text_row(form, "Name", &mut self.name, "GT2");
        if !form.ui.is_sizing_pass() && !std::mem::replace(&mut self.has_been_shown, true) {
            name.request_focus();
        }
        match self.base.as_ref().and_then(|id| Catalog::built_in().product(id)) {
            Some(base) => {
                _ = theme::remark(
                    form.ui,
                    Ink::Muted,
                    format!("Dimensions, lengths, pulleys and limits are those of {}.", base.name),
                )
            }
            None => {
                form.optional("Pitch", &mut self.pitch_mm, SIZE, "");
                form.optional("Tooth height", &mut self.tooth_height_mm, SIZE, "");
                form.optional("Belt height", &mut self.belt_height_mm, SIZE, "");
                form.optional("Pitch-line offset", &mut self.pitch_offset_mm, SIZE, "");
                form.optional("Fewest teeth", &mut self.min_teeth, limits::PULLEY_TEETH, "of a pulley");
                text_row(form, "Widths", &mut self.widths, "6; 9; 15");
                form.optional(
                    "Mass",
                    &mut self.mass_kg_m,
                    Limit::new(Quantity::MassPerMetre, 1e-5, 100.0),
                    "of the narrowest",
                );
                form.ui.checkbox(&mut self.double_sided, "Teeth on both sides");
                form.ui.checkbox(&mut self.open_ended, "Open-ended, for linear drives");
            }
        }
        form.ui.separator();
        form.choice(
            "Table's unit",
            &mut self.unit,
            &[
                (Some(PowerUnit::Kilowatt), "kW"),
                (Some(PowerUnit::Watt), "W"),
                (Some(PowerUnit::Horsepower), "hp"),
            ],
        );
        form.optional("Table's width", &mut self.table_width_mm, limits::WIDTH, "");
        text_row(form, "Width factors", &mut self.width_factors, "6: 1; 9: 1.64");
        text_row(form, "Source", &mut self.source, "maker, print, page");
        let without = if self.base.is_some() {
            "those of the built-in belt hold"
        } else {
            "a wider belt is estimated pro rata, and a narrower one is unrated"
        };
        theme::remark(form.ui, Ink::Muted, format!("Without width factors, {without}."));
    }

    fn table_pane(&mut self, ui: &mut Ui, state: &mut State) {
        ui.horizontal(|ui| {
            ui.label(theme::bold(if self.base.is_some() {
                "Rating table"
            } else {
                "Rating table (without one, the belt is unrated)"
            }));
            Command::ImportTable.button(ui, state);
        });
        egui::ScrollArea::vertical().id_salt("text").max_height(120.0).min_scrolled_height(120.0).show(
            ui,
            |ui| {
                let hint = "Paste from a spreadsheet or a PDF: a line of tooth counts, then a line for each \
                            speed with its powers.";
                let editor = egui::TextEdit::multiline(&mut self.text)
                    .hint_text(hint)
                    .char_limit(MAX_TABLE_CHARS)
                    .desired_rows(7);
                if ui.add(editor.desired_width(f32::INFINITY)).accessible_name("Rating table text").changed()
                {
                    self.read_text();
                }
            },
        );
        if let (Some(table), Some(Ok(imported))) = (self.table(), &self.imported) {
            let skipped: Vec<String> = imported.skipped_lines.iter().take(12).map(usize::to_string).collect();
            let passed = if skipped.is_empty() {
                String::new()
            } else {
                format!(" Lines passed over: {}.", skipped.join(", "))
            };
            theme::remark(
                ui,
                Ink::Muted,
                format!("Read as {} speeds by {} pulleys.{passed}", table.rows.len(), table.teeth.len()),
            );
            power_grid(ui, &table, 1.0, None, state.style());
        }
    }
}
