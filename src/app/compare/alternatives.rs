//! The design's alternatives side by side, drawn at one scale.

use std::sync::Arc;

use egui::{RichText, Sense, Ui, vec2};

use super::Listed;
use crate::app::canvas::{Camera, common_scale, paint, thumbnail};
use crate::app::command::Command;
use crate::app::scroll::FollowFocus;
use crate::app::solved::Solved;
use crate::app::state::State;
use crate::app::{cards, theme};
use crate::catalog::Catalog;
use crate::design::Stage;
use crate::drawing::{self, Ink};
use crate::editing::Edit;
use crate::geometry::Point;
use crate::report::alternatives::{BEST, Cell, Contender, LEGEND, contenders, side_by_side};
use crate::search::{Found, charts};
use crate::units::Style;

const LABEL_WIDTH: f32 = 140.0;
/// A belt's name usually fits this.
const NAME_WIDTH: f32 = 250.0;
const DRAWING_HEIGHT: f32 = 96.0;

/// The alternatives, solved.
#[derive(Default)]
pub struct Kept {
    of: Option<Arc<Solved>>,
    pub contenders: Vec<Contender>,
    /// One curve for each contender.
    pub capacities: Vec<Vec<[f64; 2]>>,
    /// The design's own drive, to be known again in the lists.
    pub present: Option<Found>,
    /// The one that the lists are for, of two.
    stage: Option<Stage>,
}

impl Kept {
    pub fn update(&mut self, state: &State) {
        if self.of.as_ref().is_some_and(|old| Arc::ptr_eq(old, &state.solved)) {
            return;
        }
        let solved = self.of.insert(state.solved.clone());
        self.present =
            Found::new(&solved.design, &solved.design.target, solved.drive(), &solved.solution.findings);
        self.contenders = contenders(&solved.project);
        self.stage = solved.project.shown_stage();
        let capacity = |each: &Contender| {
            let stage = each.solution.stage(solved.stage()).unwrap_or(&each.solution);
            let product = &stage.drive.as_ref().unwrap_or(each.drive()).product;
            charts::capacity(&stage.design, product, Catalog::built_in())
        };
        self.capacities = self.contenders.iter().map(capacity).collect();
    }

    /// The alternative that is this drive, for the present job.
    pub(super) fn index_of(&self, listed: &Listed) -> Option<usize> {
        let is_it = |each: &&Contender| {
            let (found, design) = each.belt_of(self.stage);
            each.has_present_job() && listed.is(found, design)
        };
        self.contenders.iter().filter(is_it).find_map(|each| each.alternative)
    }
}

/// A label, and a cell of `width` for each of the `items`.
fn line<T>(ui: &mut Ui, label: &str, width: f32, items: &[T], mut content: impl FnMut(&mut Ui, &T)) {
    let cell = |ui: &mut Ui, width: f32, content: &mut dyn FnMut(&mut Ui)| {
        ui.allocate_ui_with_layout(vec2(width, 16.0), egui::Layout::top_down(egui::Align::Min), |ui| {
            ui.set_width(width);
            content(ui);
        });
    };
    ui.horizontal_top(|ui| {
        cell(ui, LABEL_WIDTH, &mut |ui| _ = ui.weak(label));
        items.iter().for_each(|item| cell(ui, width, &mut |ui| content(ui, item)));
    });
}

pub fn show(ui: &mut Ui, kept: &Kept, state: &mut State) {
    let (all, style) = (&kept.contenders[..], state.style());
    if all.is_empty() {
        ui.label(
            "Tick “Keep” beside a drive to list it here as an alternative. Alternatives are saved with \
            the design.",
        );
        return Command::KeepAlternative.button(ui, state);
    }
    egui::ScrollArea::vertical().auto_shrink(false).follow_focus(ui, |ui| {
        crate::app::scroll_by_keys(ui);
        ui.spacing_mut().item_spacing = vec2(8.0, 3.0);
        let width = ((ui.available_width() - LABEL_WIDTH) / all.len() as f32 - 10.0).clamp(60.0, 420.0);
        line(ui, "", width, all, |ui, each| _ = ui.push_id(each.alternative, |ui| head(ui, each, state)));
        drawings(ui, all, width, style);
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = 16.0;
        for (index, row) in side_by_side(all, style).iter().enumerate() {
            let fill = if index % 2 == 0 { theme::ink(ui, Ink::Paper) } else { egui::Color32::TRANSPARENT };
            egui::Frame::new().fill(fill).inner_margin(egui::Margin::symmetric(0, 1)).show(ui, |ui| {
                line(ui, &row.label, width, &row.cells, |ui, cell| value(ui, cell, row.differs()));
                // The verdict is the first row.
                if index == 0 && all.iter().any(|each| each.faults().next().is_some()) {
                    line(ui, "", width, all, |ui, each| chief_fault(ui, each, style));
                }
            });
        }
        if all.iter().any(|each| each.faults().nth(1).is_some()) {
            line(ui, "Other findings", width, all, |ui, each| {
                each.faults()
                    .skip(1)
                    .for_each(|fault| cards::finding(ui, fault, &each.solution.design, style))
            });
        }
        theme::remark(ui, Ink::Muted, LEGEND);
    });
}

/// The others would push the figures out of sight, and stand under them.
fn chief_fault(ui: &mut Ui, each: &Contender, style: Style) {
    each.faults().take(1).for_each(|fault| cards::finding(ui, fault, &each.solution.design, style));
    if let count @ 1.. = each.faults().skip(1).count() {
        theme::remark(ui, Ink::Muted, format!("{count} more are listed below."));
    }
}

fn value(ui: &mut Ui, cell: &Cell, differs: bool) {
    let (text, ink) = match cell.ink {
        _ if cell.is_best => (theme::bold(format!("{} {BEST}", cell.text)), Ink::Good),
        Ink::Text => (RichText::new(&cell.text), if differs { Ink::Text } else { Ink::Muted }),
        verdict => (theme::bold(&cell.text), verdict),
    };
    ui.add(egui::Label::new(text.color(theme::ink(ui, ink))).wrap());
}

/// One line of text, which wraps in a narrow column.
fn name_field(ui: &mut Ui, index: usize, state: &mut State) {
    let name = &mut state.project.alternatives[index].name;
    let editor = egui::TextEdit::multiline(name)
        .font(theme::font(theme::BODY, crate::font::Weight::Bold))
        .desired_width(f32::INFINITY)
        .desired_rows(if ui.available_width() < NAME_WIDTH { 2 } else { 1 })
        .return_key(None)
        .char_limit(80);
    let field = ui.add(editor).accessible_name(format!("Name of alternative {}", index + 1));
    if field.changed() {
        *name = name.replace(['\n', '\r'], " ");
    }
    if field.has_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
        field.surrender_focus();
    }
    state.in_gesture |= field.has_focus();
}

/// Its name, and what can be done with it.
fn head(ui: &mut Ui, each: &Contender, state: &mut State) {
    let Some(index) = each.alternative.filter(|&index| index < state.project.alternatives.len()) else {
        ui.horizontal(|ui| ui.add(egui::Label::new(theme::bold(&each.name)).truncate()));
        if ui.add_enabled(state.project.can_keep_alternative(), egui::Button::new("Keep it too")).clicked() {
            state.run(Command::KeepAlternative);
        }
        return;
    };
    name_field(ui, index, state);
    ui.horizontal_wrapped(|ui| {
        let switch = egui::Button::new(if each.is_present { "In use" } else { "Use" });
        if ui
            .add_enabled(!each.is_present, switch)
            .accessible_name(format!("Switch to {}", each.name))
            .clicked()
        {
            state.edit(Edit::SwitchTo(index));
        }
        if ui.button("Remove").accessible_name(format!("Remove {}", each.name)).clicked() {
            state.edit(Edit::Discard(index));
        }
    });
    if let Some(words) = each.other_job_words(state.style()) {
        theme::remark(ui, Ink::Caution, words);
        if state.project.has_own_machine(index)
            && state.project.can_refit_alternative(index)
            && ui.button("Update to this job").clicked()
        {
            state.edit(Edit::RefitAlternative(index));
        }
    } else if each.needs_refitting() && !each.is_present {
        let button = ui.button("Refit the belt").accessible_name(format!("Refit {}", each.name));
        if button
            .on_hover_text(
                "Find a belt length for the current shaft positions, and a tensioner if one is required",
            )
            .clicked()
        {
            state.edit(Edit::RefitAlternative(index));
        }
    }
}

fn drawings(ui: &mut Ui, all: &[Contender], width: f32, style: Style) {
    let size = vec2(width, DRAWING_HEIGHT);
    let scale = common_scale(all.iter().map(|each| &each.solution), size);
    ui.horizontal_top(|ui| {
        let (screen, _) = ui.allocate_exact_size(vec2(LABEL_WIDTH, DRAWING_HEIGHT), Sense::hover());
        let camera = Camera { screen, centre: Point::ZERO, scale };
        let bar = drawing::scale_bar(Point::new(camera.window().x0 + 2.0 / scale, 0.0), 0.8 / scale, style);
        for each in all {
            let (screen, _) = ui.allocate_exact_size(size, Sense::hover());
            thumbnail(ui, screen, &each.solution, Some(scale));
        }
        // Its figure may reach into the first drawing's margin.
        paint(ui.painter(), &bar, &Camera { screen: screen.expand(100.0), ..camera }, ui.visuals().dark_mode);
    });
}
