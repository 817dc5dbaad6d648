//! The rows of a job's form. Their text is read as it is typed, and belongs to no design yet.

use egui::{Ui, vec2};
use serde::{Deserialize, Serialize};

use crate::app::field::{Form, select_all};
use crate::app::reading::read_within;
use crate::app::theme;
use crate::design::limits::Limit;
use crate::drawing::Ink;
use crate::units::{Quantity, Style, with_unit};

const UNIT_WIDTH: f32 = 44.0;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Typed {
    pub text: String,
    /// The units and the decimal mark that it was typed under.
    style: Style,
}

/// The style follows the window's even in an empty field, so only the text tells of an entry.
impl PartialEq for Typed {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

/// What an empty field means.
#[derive(Clone, Copy)]
pub enum Empty<'a> {
    /// The job cannot be done yet. The hint says what to type.
    Lacks(&'a str),
    /// The hint says what holds instead.
    Means(&'a str),
}

/// What keeps a form from being a job.
#[derive(Default)]
pub struct Gaps {
    pub missing: Vec<String>,
    pub faulty: Vec<String>,
    /// What is wrong with the fields since the last were shown.
    problems: Vec<String>,
}

pub struct Sheet<'a> {
    pub ui: &'a mut Ui,
    pub style: Style,
    pub gaps: &'a mut Gaps,
}

/// One field. Its name is also its id.
pub struct Slot<'a> {
    pub name: &'a str,
    pub typed: &'a mut Typed,
    pub quantity: Quantity,
    pub empty: Empty<'a>,
}

impl Typed {
    pub fn new(text: String, style: Style) -> Self {
        Self { text, style }
    }

    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    fn is_bare_number(&self) -> bool {
        self.text.trim_end().ends_with(|c: char| c.is_ascii_digit()) && !self.text.contains(':')
    }

    /// Rewrites the text so that it means under `style` what it meant.
    fn follow(&mut self, quantity: Quantity, style: Style) {
        if self.style.unit(quantity) != style.unit(quantity) && self.is_bare_number() {
            self.text = with_unit(self.text.trim(), self.style.unit(quantity));
        }
        if self.style.decimal != style.decimal && !self.text.contains("..") {
            self.text = self
                .text
                .chars()
                .map(|c| {
                    if c == '.' {
                        ','
                    } else if c == ',' {
                        '.'
                    } else {
                        c
                    }
                })
                .collect();
        }
        self.style = style;
    }
}

impl Gaps {
    pub fn are_none(&self) -> bool {
        self.missing.is_empty() && self.faulty.is_empty()
    }

    pub fn words(&self) -> String {
        let (opening, names) = if self.faulty.is_empty() {
            ("Please enter", &self.missing)
        } else {
            ("Please correct", &self.faulty)
        };
        format!("{opening}: {}.", names.join("; "))
    }
}

impl Sheet<'_> {
    pub fn form(&mut self) -> Form<'_> {
        Form { ui: self.ui, style: self.style }
    }

    pub fn heading(&mut self, title: &str) {
        self.ui.add_space(6.0);
        self.ui.label(theme::bold(title));
    }

    /// A field alone. Text is not called wrong while it is still being typed.
    pub fn cell<T>(&mut self, slot: Slot, width: f32, read: impl Fn(&str) -> Result<T, String>) -> Option<T> {
        let Slot { name, typed, quantity, empty } = slot;
        typed.follow(quantity, self.style);
        let id = self.ui.make_persistent_id(name);
        let is_typing = self.ui.memory(|memory| memory.has_focus(id));
        let is_wrong = !is_typing && !typed.text.trim().is_empty() && read(&typed.text).is_err();
        let (Empty::Lacks(hint) | Empty::Means(hint)) = empty;
        let editor = egui::TextEdit::singleline(&mut typed.text)
            .id(id)
            .char_limit(200)
            .hint_text(hint)
            .align(egui::Align2::RIGHT_CENTER)
            .text_color_opt(is_wrong.then(|| theme::ink(self.ui, Ink::Bad)));
        let response = self.ui.add_sized(vec2(width, 22.0), editor).accessible_name(name);
        if response.gained_focus() {
            select_all(self.ui, id, &typed.text);
        }
        if typed.text.trim().is_empty() {
            self.gaps.missing.extend(matches!(empty, Empty::Lacks(_)).then(|| name.to_owned()));
            return None;
        }
        let note = |problem: String| {
            self.gaps.faulty.push(name.into());
            self.gaps.problems.extend(is_wrong.then_some(problem));
        };
        read(&typed.text).map_err(note).ok()
    }

    pub fn number_cell(
        &mut self,
        name: &str,
        typed: &mut Typed,
        limit: Limit,
        empty: Empty,
        width: f32,
    ) -> Option<f64> {
        let style = self.style;
        self.cell(Slot { name, typed, quantity: limit.quantity, empty }, width, |text| {
            read_within(text, limit, style)
        })
    }

    /// Says what is wrong with the fields above.
    pub fn problems(&mut self) {
        let problems = std::mem::take(&mut self.gaps.problems);
        self.aside(|ui| {
            problems.iter().for_each(|problem| _ = theme::remark(ui, Ink::Bad, format!("✖ {problem}")))
        });
    }

    /// What comes and goes under a row. It is always one child, so that the ids of the rows below stay.
    pub fn aside(&mut self, content: impl FnOnce(&mut Ui)) {
        let gap = self.ui.spacing().item_spacing.y;
        if self.ui.scope(content).response.rect.height() == 0.0 {
            self.ui.add_space(-gap);
        }
    }

    /// An [`Self::aside`] that holds rows.
    pub fn part(&mut self, rows: impl FnOnce(&mut Sheet)) {
        let (style, gaps) = (self.style, &mut *self.gaps);
        Sheet { ui: self.ui, style, gaps: &mut Gaps::default() }
            .aside(|ui| rows(&mut Sheet { ui, style, gaps }));
    }

    /// Rows that few need. They stay open while one of them `is_used`, so that no entry counts unseen.
    pub fn fold<T: Default>(&mut self, title: &str, is_used: bool, rows: impl FnOnce(&mut Sheet) -> T) -> T {
        let (style, gaps) = (self.style, &mut *self.gaps);
        let header = egui::CollapsingHeader::new(title).open(is_used.then_some(true));
        header
            .show_unindented(self.ui, |ui| rows(&mut Sheet { ui, style, gaps }))
            .body_returned
            .unwrap_or_default()
    }

    /// A row for a text that is no number.
    pub fn text(&mut self, name: &str, text: &mut String, hint: &str) {
        self.form().row(name, |ui| {
            let editor = egui::TextEdit::singleline(text).hint_text(hint).char_limit(80);
            ui.add_sized([ui.available_width(), 22.0], editor).accessible_name(name);
        });
    }

    /// Says under the last row what is wrong with the entries together.
    pub fn refuse(&mut self, name: &str, problem: Option<String>) {
        self.gaps.faulty.extend(problem.as_ref().map(|_| name.to_owned()));
        self.gaps.problems.extend(problem);
        self.problems();
    }

    /// A label, a field and its unit.
    pub fn row<T>(&mut self, slot: Slot, read: impl Fn(&str) -> Result<T, String>) -> Option<T> {
        let (style, gaps) = (self.style, &mut *self.gaps);
        let value = Form { ui: self.ui, style }.row(slot.name, |ui| {
            // Text that names its own unit gets no second one.
            let has_unit = slot.typed.text.trim().is_empty() || slot.typed.is_bare_number();
            let (unit, width) = (style.unit(slot.quantity), ui.available_width() - UNIT_WIDTH);
            let value = Sheet { ui, style, gaps }.cell(slot, width, read);
            ui.add(egui::Label::new(egui::RichText::new(if has_unit { unit } else { "" }).weak()).extend());
            value
        });
        self.problems();
        value
    }

    pub fn number(&mut self, name: &str, typed: &mut Typed, limit: Limit, empty: Empty) -> Option<f64> {
        let style = self.style;
        self.row(Slot { name, typed, quantity: limit.quantity, empty }, |text| {
            read_within(text, limit, style)
        })
    }
}
