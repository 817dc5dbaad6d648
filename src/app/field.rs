//! The window's one number field, and the labelled rows that forms are made of.
//!
//! A field writes back only text that was changed, when it loses the focus. Text that is no valid
//! number stays in the field with the reason, and the stored value stays as it was.

use egui::{Key, Ui, vec2};

use super::layout::{may_skip_the_rest, unless_out_of_sight};
use super::reading::read_within;
use super::scroll::FollowFocus;
use super::{keys, theme};
use crate::design::limits::Limit;
use crate::drawing::Ink;
use crate::units::{Quantity, Style};

const LABEL_WIDTH: f32 = 112.0;
const UNIT_WIDTH: f32 = 38.0;

#[derive(Clone, Default)]
struct Draft {
    text: String,
    /// The field's text before the typing; when that changes, the draft is out of date.
    over: String,
    problem: Option<String>,
}

pub struct Field<'a> {
    /// The accessible name, which is also its id within its `Ui`.
    pub name: &'a str,
    pub limit: Limit,
    pub style: Style,
    /// What an empty field means. With none, it may not be empty.
    pub if_empty: Option<&'a str>,
    pub width: f32,
}

pub struct Outcome<T> {
    /// The new value, once it is entered.
    pub entered: Option<T>,
    pub problem: Option<String>,
    pub response: egui::Response,
}

impl Field<'_> {
    pub fn read(&self, text: &str) -> Result<Option<f64>, String> {
        if text.trim().is_empty() && self.if_empty.is_some() {
            return Ok(None);
        }
        read_within(text, self.limit, self.style).map(Some)
    }

    pub fn show(&self, ui: &mut Ui, value: Option<f64>) -> Outcome<Option<f64>> {
        let shown = value.map_or(String::new(), |value| self.style.editable(self.limit.quantity, value));
        self.show_text(
            ui,
            shown,
            |text| self.read(text),
            |value, steps| Some(Some(self.stepped(value?, steps))),
        )
    }

    /// The field for any value that `read` makes of its text, and that the arrow keys `step`.
    pub fn show_text<T>(
        &self,
        ui: &mut Ui,
        shown: String,
        read: impl Fn(&str) -> Result<T, String>,
        step: impl Fn(T, f64) -> Option<T>,
    ) -> Outcome<T> {
        let id = ui.make_persistent_id(self.name);
        let stored = ui.data(|data| data.get_temp::<Draft>(id)).filter(|draft| draft.over == shown);
        let mut draft =
            stored.unwrap_or_else(|| Draft { text: shown.clone(), over: shown.clone(), problem: None });
        let editor = egui::TextEdit::singleline(&mut draft.text)
            .id(id)
            .char_limit(200)
            .hint_text(self.if_empty.unwrap_or_default())
            .align(egui::Align2::RIGHT_CENTER)
            .text_color_opt(draft.problem.as_ref().map(|_| theme::ink(ui, Ink::Bad)));
        let response = ui.add_sized(vec2(self.width, 22.0), editor).accessible_name(self.name);
        if response.gained_focus() {
            select_all(ui, id, &draft.text);
        }

        let mut entered = None;
        let presses = |key| keys::presses(ui.ctx(), key) as f64;
        let steps = if response.has_focus() { presses(Key::ArrowUp) - presses(Key::ArrowDown) } else { 0.0 };
        if (response.lost_focus() || draft.problem.is_some()) && presses(Key::Escape) > 0.0
            || draft.text == shown && steps == 0.0
        {
            draft = Draft::default();
        } else if steps != 0.0 {
            entered = read(&draft.text).ok().and_then(|value| step(value, steps));
        } else if !ui.memory(|memory| memory.has_focus(id)) {
            match read(&draft.text) {
                Ok(value) => entered = Some(value),
                Err(problem) if shown.is_empty() => draft.problem = Some(problem),
                Err(problem) => draft.problem = Some(format!("{problem} The results still use {shown}.")),
            }
        }
        let problem = draft.problem.clone().filter(|_| entered.is_none());
        if entered.is_some() || draft.text == draft.over {
            ui.data_mut(|data| data.remove::<Draft>(id));
        } else {
            ui.data_mut(|data| data.insert_temp(id, draft));
        }
        Outcome { entered, problem, response }
    }

    /// An arrow key adds one, or for a small value one in its first digit.
    fn stepped(&self, value: f64, steps: f64) -> f64 {
        let (quantity, style) = (self.limit.quantity, self.style);
        let (shown, per_unit) =
            (style.convert(quantity, value), style.convert(quantity, 1.0) - style.convert(quantity, 0.0));
        let size = if quantity == Quantity::Count || shown == 0.0 {
            1.0
        } else {
            10_f64.powf((shown.abs() / 2.0).log10().floor()).min(1.0)
        };
        self.limit.clamp(((value + steps * size / per_unit) * 1e9).round() / 1e9)
    }
}

/// Puts every field back to its stored value.
pub fn drop_drafts(ctx: &egui::Context) {
    ctx.data_mut(|data| data.remove_by_type::<Draft>());
}

pub fn select_all(ui: &Ui, id: egui::Id, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = egui::TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ui.ctx(), id);
}

/// A column of rows, each a label and a control.
pub struct Form<'a> {
    pub ui: &'a mut Ui,
    pub style: Style,
}

impl Form<'_> {
    /// As [`Self::row`], but one that [may be skipped](may_skip_the_rest) only keeps its height.
    fn row_in_sight<R>(&mut self, label: &str, control: impl FnOnce(&mut Ui) -> R) -> Option<R> {
        if may_skip_the_rest(self.ui) {
            self.ui.allocate_space(vec2(0.0, 22.0));
            return None;
        }
        Some(self.row(label, control))
    }

    pub fn row<R>(&mut self, label: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
        let row = self.ui.horizontal(|ui| {
            let (cut, font) = (Some(egui::TextWrapMode::Truncate), egui::TextStyle::Body);
            let galley = egui::WidgetText::from(label).into_galley(ui, cut, LABEL_WIDTH, font);
            let width = ui.label(galley).rect.width();
            ui.add_space(LABEL_WIDTH - width);
            control(ui)
        });
        row.inner
    }

    /// A field and its unit, which `after` may replace with a control of the same width.
    pub fn field(
        &mut self,
        label: &str,
        value: Option<f64>,
        limit: Limit,
        if_empty: Option<&str>,
        after: Option<&mut dyn FnMut(&mut Ui)>,
    ) -> Option<Option<f64>> {
        self.field_by(label, limit, if_empty, after, |field, ui| field.show(ui, value))
    }

    /// A field that may be empty, for any value that `read` makes of its text.
    pub fn text<T>(
        &mut self,
        label: &str,
        shown: String,
        limit: Limit,
        if_empty: &str,
        read: impl Fn(&str) -> Result<T, String>,
    ) -> Option<Option<T>> {
        let read = |text: &str| (!text.trim().is_empty()).then(|| read(text)).transpose();
        self.field_by(label, limit, Some(if_empty), None, |field, ui| {
            field.show_text(ui, shown, read, |_, _| None)
        })
    }

    /// A field for a value that has a name and no unit.
    pub fn named<T>(
        &mut self,
        label: &str,
        shown: String,
        read: impl Fn(&str) -> Result<T, String>,
    ) -> Option<T> {
        let no_unit = Limit::new(Quantity::Number, 0.0, 0.0);
        self.field_by(label, no_unit, None, None, |field, ui| field.show_text(ui, shown, read, |_, _| None))
    }

    fn field_by<T>(
        &mut self,
        label: &str,
        limit: Limit,
        if_empty: Option<&str>,
        after: Option<&mut dyn FnMut(&mut Ui)>,
        show: impl FnOnce(Field, &mut Ui) -> Outcome<T>,
    ) -> Option<T> {
        let style = self.style;
        let (entered, problem) = self.row_in_sight(label, |ui| {
            let width = (ui.available_width() - UNIT_WIDTH - ui.spacing().item_spacing.x).max(40.0);
            let outcome = show(Field { name: label, limit, style, if_empty, width }, ui);
            match after {
                Some(after) => after(ui),
                None => {
                    _ = ui.add(
                        egui::Label::new(egui::RichText::new(style.unit(limit.quantity)).weak()).extend(),
                    )
                }
            }
            (outcome.entered, outcome.problem)
        })?;
        // Always one id is used, so that those of the rows below do not change.
        match problem {
            Some(problem) => _ = theme::remark(self.ui, Ink::Bad, format!("✖ {problem}")),
            None => self.ui.skip_ahead_auto_ids(1),
        }
        entered
    }

    pub fn number(&mut self, label: &str, value: &mut f64, limit: Limit) -> bool {
        self.field(label, Some(*value), limit, None, None).flatten().map(|entered| *value = entered).is_some()
    }

    pub fn optional(&mut self, label: &str, value: &mut Option<f64>, limit: Limit, if_empty: &str) -> bool {
        self.field(label, *value, limit, Some(if_empty), None).map(|entered| *value = entered).is_some()
    }

    /// Two ends, of which the one not typed gives way. With one empty, both are.
    pub fn range(
        &mut self,
        labels: [&str; 2],
        range: &mut Option<(f64, f64)>,
        limit: Limit,
        if_empty: [&str; 2],
        partner: (f64, f64),
    ) {
        let (least, most) = range.unwrap_or(partner);
        if let Some(entered) = self.field(labels[0], range.map(|ends| ends.0), limit, Some(if_empty[0]), None)
        {
            *range = entered.map(|least| (least, most.max(least)));
        }
        if let Some(entered) = self.field(labels[1], range.map(|ends| ends.1), limit, Some(if_empty[1]), None)
        {
            *range = entered.map(|most| (least.min(most), most));
        }
    }

    pub fn menu(&mut self, label: &str, current: &str, entries: impl FnOnce(&mut Ui)) {
        self.row_in_sight(label, |ui| menu(ui, label, current, ui.available_width(), entries));
    }

    pub fn choice<T: PartialEq + Copy>(&mut self, label: &str, value: &mut T, options: &[(T, &str)]) -> bool {
        self.row_in_sight(label, |ui| choice(ui, label, value, options, ui.available_width())) == Some(true)
    }
}

pub fn menu(ui: &mut Ui, name: &str, current: &str, width: f32, entries: impl FnOnce(&mut Ui)) {
    ui.scope(|ui| {
        ui.set_max_width(width);
        let combo =
            egui::ComboBox::from_id_salt(name).selected_text(current).width(width).height(420.0).truncate();
        let response = combo.show_ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            // A quick click raises a dialog in the same frame as its list, which would then stay behind it.
            ui.ctx().move_to_top(ui.layer_id());
            entries(ui);
        });
        let (is_open, button) = (response.inner.is_some(), response.response.accessible_name(name));
        hand_focus_back(&button, is_open);
    });
}

/// When a list that the keyboard opened closes, its button has the focus again.
pub fn hand_focus_back(button: &egui::Response, is_open: bool) {
    let (ctx, id) = (&button.ctx, button.id.with("by keyboard"));
    let by_keyboard = ctx.data(|data| data.get_temp::<()>(id)).is_some();
    if is_open && button.has_focus() {
        ctx.data_mut(|data| data.insert_temp(id, ()));
    } else if !is_open && by_keyboard {
        ctx.data_mut(|data| data.remove::<()>(id));
        button.request_focus();
    }
}

/// The keyboard enters a list at the entry that is chosen, and keeps its place in sight.
pub fn lead_focus(entry: &egui::Response, selected: bool) {
    let focused = entry.ctx.memory(|memory| memory.focused()).and_then(|id| entry.ctx.read_response(id));
    if selected && entry.enabled() && focused.is_some_and(|focused| focused.layer_id != entry.layer_id) {
        entry.request_focus();
    }
    if entry.gained_focus() {
        entry.scroll_to_me(None);
    }
}

/// An entry of a menu, which closes it also when chosen by the keyboard.
pub fn entry(ui: &mut Ui, selected: bool, text: impl Into<egui::WidgetText>) -> bool {
    let response = ui.selectable_label(selected, text.into());
    lead_focus(&response, selected);
    if response.clicked() {
        ui.close();
    }
    response.clicked()
}

pub fn choice<T: PartialEq + Copy>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    options: &[(T, &str)],
    width: f32,
) -> bool {
    let before = *value;
    let current = options.iter().find(|option| option.0 == before).map_or("", |option| option.1);
    menu(ui, name, current, width, |ui| {
        for &(option, text) in options {
            if entry(ui, option == before, text) {
                *value = option;
            }
        }
    });
    *value != before
}

/// Inputs that few need. They lie open where one of them `is_used`.
pub fn fold(form: &mut Form, title: &str, is_used: bool, body: impl FnOnce(&mut Form)) {
    let (style, header) = (form.style, egui::CollapsingHeader::new(title).default_open(is_used));
    let opened_for = form.ui.make_persistent_id((title, "opened"));
    let was_used =
        form.ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(opened_for, false), is_used));
    let header = header.open((is_used && !was_used).then_some(true));
    header.show_unindented(form.ui, |ui| body(&mut Form { ui, style }));
}

/// A part of a side panel that folds away.
pub fn section(ui: &mut Ui, title: &str, open: bool, body: impl FnOnce(&mut Ui)) {
    opened_section(ui, title, open, false, body);
}

/// A [`section`] that unfolds when it `must_open`.
pub fn opened_section(ui: &mut Ui, title: &str, open: bool, must_open: bool, body: impl FnOnce(&mut Ui)) {
    unless_out_of_sight(ui, title, |ui| {
        let header = egui::CollapsingHeader::new(theme::bold(title))
            .id_salt(title)
            .default_open(open)
            .open(must_open.then_some(true));
        header.show_unindented(ui, body);
        ui.separator();
    });
}

/// A small button in the place of a field's unit, with the usual values under it.
pub fn list_button(ui: &mut Ui, caption: &str, name: &str, entries: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().button_padding.x = 3.0;
    let button = egui::Button::new(egui::RichText::new(format!("{caption}▾")).size(theme::SMALL))
        .min_size(egui::vec2(36.0, 22.0));
    let response =
        ui.add(button.wrap_mode(egui::TextWrapMode::Extend)).on_hover_text(name).accessible_name(name);
    let list = egui::Popup::menu(&response)
        .show(|ui| egui::ScrollArea::vertical().max_height(380.0).follow_focus(ui, entries));
    hand_focus_back(&response, list.is_some());
}
