//! The rating of an own belt, as its dialog holds it: a table's text, and what goes with that kind of table.

use egui::Ui;

use super::ratings::{force_grid, rating_grid};
use crate::app::command::Command;
use crate::app::field::Form;
use crate::app::scroll::FollowFocus;
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::import::{self, AnyTable, ImportError, Imported, ImportedForces, exact};
use crate::catalog::{OwnProduct, OwnToothForce, Product, RatingTable, TableUnit, ToothForceUnit};
use crate::design::limits::{self, Limit};
use crate::drawing::Ink;
use crate::units::{Quantity, Style, parse};

const MAX_TABLE_CHARS: usize = 200_000;
const TEETH_IN_MESH: Limit = Limit::new(Quantity::Count, 1.0, 50.0);

#[derive(Default)]
pub struct OwnTable {
    text: String,
    /// What `text` was read as; `None` while it is empty.
    read: Option<Result<AnyTable, ImportError>>,
    unit: Option<TableUnit>,
    width_mm: Option<f64>,
    /// The unit is the one that the text last named, and goes when the text no longer does.
    unit_is_stated: bool,
    /// Of the last table that could be read, by which an edit is told from another table.
    last_rows: Vec<(f64, Vec<f64>)>,
    width_factors: String,
    force_unit: Option<ToothForceUnit>,
    max_teeth_in_mesh: Option<f64>,
    cord_forces: String,
    source: String,
}

/// Lists are parted by semicolons, since a comma may be a decimal mark.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(';').flat_map(|part| part.split(", ")).map(str::trim).filter(|item| !item.is_empty())
}

pub fn text_row(form: &mut Form, label: &str, text: &mut String, hint: &str) -> egui::Response {
    let editor = egui::TextEdit::singleline(text)
        .hint_text(hint)
        .char_limit(400)
        .desired_width(f32::INFINITY)
        .margin(egui::vec2(4.0, 3.0));
    form.row(label, |ui| ui.add(editor).accessible_name(label))
}

/// Reads "6: 1; 9: 1.64", which is the field called `label`.
fn by_width(text: &str, label: &str, quantity: Quantity, style: Style) -> Result<Vec<(f64, f64)>, String> {
    let read = |text, quantity| parse(text, quantity, style).map_err(|error| format!("{label}: {error}"));
    let pair = |item| match str::split_once(item, ':') {
        Some((width, value)) => Ok((read(width, Quantity::Length)?, read(value, quantity)?)),
        None => Err(format!("{label}: write each as “width: value”.")),
    };
    items(text).map(pair).collect()
}

fn by_width_text(pairs: &[(f64, f64)], unit: &str) -> String {
    let each = pairs.iter().map(|&(mm, value)| format!("{} mm: {}{unit}", exact(mm), exact(value)));
    each.collect::<Vec<_>>().join("; ")
}

fn force_rows(rows: &[(f64, f64)]) -> Vec<(f64, Vec<f64>)> {
    rows.iter().map(|&(rpm, force)| (rpm, vec![force])).collect()
}

impl OwnTable {
    pub fn of(own: &OwnProduct) -> Self {
        match (&own.rating, &own.tooth_force) {
            (Some(table), _) => Self::of_rating(table),
            (None, Some(forces)) => Self::of_tooth_force(forces),
            (None, None) => Self::default(),
        }
    }

    fn of_rating(table: &RatingTable) -> Self {
        let cell = |&value: &f64| if value == 0.0 { "\t-".into() } else { format!("\t{}", exact(value)) };
        let row = |(rpm, cells): &(f64, Vec<f64>)| {
            format!("\n{}{}", exact(*rpm), cells.iter().map(cell).collect::<String>())
        };
        let teeth: String = table.teeth.iter().map(|teeth| format!("\t{teeth}")).collect();
        let imported =
            Imported { teeth: table.teeth.clone(), rows: table.rows.clone(), ..Imported::default() };
        Self {
            text: format!("rpm{teeth}{}", table.rows.iter().map(row).collect::<String>()),
            read: Some(Ok(AnyTable::ByTeeth(imported))),
            last_rows: table.rows.clone(),
            unit: Some(table.unit),
            width_mm: Some(table.width_mm),
            width_factors: by_width_text(&table.width_factors, ""),
            source: table.source.clone(),
            ..Self::default()
        }
    }

    fn of_tooth_force(forces: &OwnToothForce) -> Self {
        let rows = forces.rows.iter().map(|&(rpm, force)| format!("\n{}\t{}", exact(rpm), exact(force)));
        Self {
            text: format!("rpm\tforce{}", rows.collect::<String>()),
            read: Some(Ok(AnyTable::ToothForce(ImportedForces { rows: forces.rows.clone(), unit: None }))),
            last_rows: force_rows(&forces.rows),
            force_unit: Some(forces.unit),
            max_teeth_in_mesh: Some(forces.max_teeth_in_mesh.into()),
            cord_forces: by_width_text(&forces.cord_n, " N"),
            source: forces.source.clone(),
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Another table, which need not have the last one's unit or width.
    pub fn load(&mut self, text: &str) {
        (self.unit, self.width_mm, self.force_unit) = (None, None, None);
        self.paste(text);
    }

    pub fn paste(&mut self, text: &str) {
        self.text = text.chars().take(MAX_TABLE_CHARS).collect();
        self.read_text();
    }

    fn read_text(&mut self) {
        self.read = match &self.text {
            text if text.chars().count() >= MAX_TABLE_CHARS => Some(Err(ImportError::TooLong)),
            text => (!self.is_empty()).then(|| import::read_any(text)),
        };
        if let Some(Ok(table)) = &self.read {
            let rows = match table {
                AnyTable::ByTeeth(table) => table.rows.clone(),
                AnyTable::ToothForce(forces) => force_rows(&forces.rows),
            };
            let before = std::mem::replace(&mut self.last_rows, rows);
            if before.len() > 1 && !before.iter().any(|row| self.last_rows.contains(row)) {
                (self.unit, self.width_mm, self.force_unit) = (None, None, None);
            }
        }
        match &self.read {
            Some(Ok(AnyTable::ByTeeth(table))) => {
                self.unit = table.unit.or(self.unit.filter(|_| !self.unit_is_stated));
                (self.width_mm, self.unit_is_stated) =
                    (table.width_mm.or(self.width_mm), table.unit.is_some());
            }
            Some(Ok(AnyTable::ToothForce(forces))) => {
                self.force_unit = forces.unit.or(self.force_unit.filter(|_| !self.unit_is_stated));
                self.unit_is_stated = forces.unit.is_some();
            }
            Some(Err(_)) | None => {}
        }
    }

    fn table(&self) -> Result<Option<&AnyTable>, String> {
        self.read.as_ref().map(|read| read.as_ref().map_err(ImportError::to_string)).transpose()
    }

    /// `None` unless the text is a table by speed and teeth.
    pub fn rating(&self, style: Style) -> Result<Option<RatingTable>, String> {
        let Some(AnyTable::ByTeeth(imported)) = self.table()? else { return Ok(None) };
        Ok(Some(RatingTable {
            unit: self.unit.ok_or("Choose the table's unit.")?,
            width_mm: self.width_mm.ok_or("Enter the belt width that the table is for.")?,
            teeth: imported.teeth.clone(),
            rows: imported.rows.clone(),
            width_factors: by_width(&self.width_factors, "Width factors", Quantity::Number, style)?,
            source: self.source.trim().into(),
            ..RatingTable::default()
        }))
    }

    /// `None` unless the text is a tooth-force table.
    pub fn tooth_force(&self, style: Style) -> Result<Option<OwnToothForce>, String> {
        let Some(AnyTable::ToothForce(imported)) = self.table()? else { return Ok(None) };
        Ok(Some(OwnToothForce {
            unit: self.force_unit.ok_or("Choose the table's unit.")?,
            rows: imported.rows.clone(),
            max_teeth_in_mesh: self
                .max_teeth_in_mesh
                .ok_or("Enter the maximum number of teeth in mesh that may be counted.")?
                as u32,
            cord_n: by_width(&self.cord_forces, "Cord forces", Quantity::Force, style)?,
            source: self.source.trim().into(),
        }))
    }

    /// Where the form gives the table another unit or width than its own heading does.
    pub fn contradiction(&self, style: Style) -> Option<String> {
        fn other<T: PartialEq>(stated: Option<T>, chosen: Option<T>) -> Option<T> {
            stated.filter(|stated| chosen.is_some_and(|chosen| chosen != *stated))
        }
        let stated = match self.table().ok()?? {
            AnyTable::ToothForce(forces) => other(forces.unit, self.force_unit)?.symbol().to_owned(),
            AnyTable::ByTeeth(table) => match other(table.unit, self.unit) {
                Some(unit) => unit.symbol().to_owned(),
                None => style.brief(Quantity::Length, other(table.width_mm, self.width_mm)?),
            },
        };
        Some(format!("The table's heading says {stated}. Choose that, or correct the heading in the text."))
    }

    /// `base` is the product whose other data hold.
    pub fn fields(&mut self, form: &mut Form, base: Option<&Product>) {
        let remark = if matches!(self.read, Some(Ok(AnyTable::ToothForce(_)))) {
            let units = [ToothForceUnit::NewtonPerMm, ToothForceUnit::NewtonPerCm];
            form.choice("Table's unit", &mut self.force_unit, &units.map(|unit| (Some(unit), unit.symbol())));
            form.optional("Teeth in mesh", &mut self.max_teeth_in_mesh, TEETH_IN_MESH, "maximum counted");
            text_row(form, "Cord forces", &mut self.cord_forces, "10: 330 N; 16: 570 N");
            match base {
                Some(base) if !base.cord_n.is_empty() => {
                    "If you enter no cord forces, those of the built-in belt are used."
                }
                _ => "Enter the permitted cord force for each width.",
            }
        } else {
            use TableUnit::*;
            let units = [Kilowatt, Watt, Horsepower, NewtonMetre, NewtonCentimetre, PoundInch];
            form.choice("Table's unit", &mut self.unit, &units.map(|unit| (Some(unit), unit.symbol())));
            form.optional("Table's width", &mut self.width_mm, limits::WIDTH, "");
            text_row(form, "Width factors", &mut self.width_factors, "6: 1; 9: 1.64");
            match base.and_then(Product::power_table) {
                Some(_) => "If you enter no width factors, those of the built-in belt are used.",
                None => {
                    "If you enter no width factors, a wider belt is estimated in proportion to its \
                     width, and a narrower belt is not rated."
                }
            }
        };
        text_row(form, "Source", &mut self.source, "maker, edition, page");
        theme::remark(form.ui, Ink::Muted, remark);
    }

    /// The text, and under it what it was read as.
    pub fn pane(&mut self, ui: &mut Ui, state: &mut State) {
        ui.horizontal(|ui| {
            ui.label(theme::bold("Rating table (without one, the belt is unrated)"));
            Command::ImportTable.button(ui, state);
        });
        let hint = "Paste from a spreadsheet or a PDF, or load a .csv, .xlsx or .ods file.\n\
                    Power or torque: a line of tooth counts, then a line for each speed.\n\
                    Tooth force: two columns, the speed and the force.";
        egui::ScrollArea::vertical()
            .id_salt("text")
            .max_height(120.0)
            .min_scrolled_height(120.0)
            .follow_focus(ui, |ui| {
                let editor = egui::TextEdit::multiline(&mut self.text)
                    .hint_text(hint)
                    .char_limit(MAX_TABLE_CHARS)
                    .desired_rows(7);
                if ui.add(editor.desired_width(f32::INFINITY)).accessible_name("Rating table text").changed()
                {
                    self.read_text();
                }
            });
        match &self.read {
            Some(Ok(AnyTable::ByTeeth(imported))) => self.preview(ui, imported, state.style()),
            Some(Ok(AnyTable::ToothForce(forces))) => {
                theme::remark(
                    ui,
                    Ink::Muted,
                    format!("Read as one tooth's force at {} speeds.", forces.rows.len()),
                );
                let unit = self.force_unit.map_or("Force", ToothForceUnit::symbol);
                force_grid(ui, &forces.rows, unit, None, state.style());
            }
            Some(Err(_)) | None => {}
        }
    }

    fn preview(&self, ui: &mut Ui, imported: &Imported, style: Style) {
        let skipped: Vec<String> = imported.skipped_lines.iter().take(12).map(usize::to_string).collect();
        let passed = match &skipped[..] {
            [] => String::new(),
            [line] => format!(" Line {line} is ignored."),
            _ => format!(" Lines {} are ignored.", skipped.join(", ")),
        };
        let (teeth, rows) = (imported.teeth.clone(), imported.rows.clone());
        let (speeds, pulleys) = (rows.len(), teeth.len());
        let turned = if imported.was_turned {
            " The heading contains the speeds, so rows and columns were swapped."
        } else {
            ""
        };
        theme::remark(
            ui,
            Ink::Muted,
            format!("Read as {speeds} speeds by {pulleys} pulleys.{turned}{passed}"),
        );
        let table =
            RatingTable { unit: self.unit.unwrap_or_default(), teeth, rows, ..RatingTable::default() };
        rating_grid(ui, &table, self.unit.map_or("unit?", TableUnit::symbol), 1.0, None, style);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_pasted_over_another_does_not_inherit_its_unit() {
        let (mut table, style) = (OwnTable::default(), Style::default());
        let headed = |title: &str| format!("{title}, width 6 mm\nrpm;16;20\n100;9;12\n200;8;11");
        for (title, refusal) in [("Torque", "Choose"), ("Torque, mN·m", "mNm"), ("Torque (oz in)", "oz·in")]
        {
            table.paste(&headed("Torque, Ncm"));
            assert_eq!(table.rating(style).unwrap().unwrap().unit, TableUnit::NewtonCentimetre);
            table.paste(&headed(title));
            assert!(table.rating(style).unwrap_err().contains(refusal), "{title}");
        }
    }

    #[test]
    fn a_saved_tables_unit_and_width_survive_an_edit_and_not_another_table() {
        let rows = vec![(100.0, vec![9.0, 12.0]), (200.0, vec![8.0, 11.0])];
        let saved = RatingTable {
            unit: TableUnit::NewtonMetre,
            width_mm: 6.0,
            teeth: vec![16, 20],
            rows,
            ..RatingTable::default()
        };
        let mut table = OwnTable::of_rating(&saved);
        table.paste("rpm;16;20\n100;9;12\n200;8;10");
        assert_eq!((table.unit, table.width_mm), (Some(TableUnit::NewtonMetre), Some(6.0)));
        table.paste("rpm;16;20\n100;1;2\n200;2;3");
        assert_eq!((table.unit, table.width_mm), (None, None));
        table.paste("Torque (N·m), 10 mm wide\nrpm;16;20\n100;5;6\n200;4;5");
        assert_eq!((table.unit, table.width_mm), (Some(TableUnit::NewtonMetre), Some(10.0)));
    }

    #[test]
    fn the_form_may_not_contradict_the_tables_heading() {
        let (mut table, style) = (OwnTable::default(), Style::default());
        table.load("Rated torque (lbf-in), width 6 mm\nrpm;16;20\n100;9;12\n200;8;11");
        assert_eq!(table.contradiction(style), None);
        table.width_mm = Some(15.0);
        assert!(table.contradiction(style).unwrap().contains("6 mm"));
        table.unit = Some(TableUnit::NewtonMetre);
        assert!(table.contradiction(style).unwrap().contains("lbf"));
    }
}
