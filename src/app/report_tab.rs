//! The title block, and the report's pages as they will be printed.

use std::sync::Arc;

use egui::{Sense, Ui, vec2};

use super::canvas::{Camera, paint};
use super::command::Command;
use super::field::{Form, section};
use super::scroll::FollowFocus;
use super::solved::Solved;
use super::state::State;
use super::theme;
use crate::design::limits::MAX_TEXT_CHARS;
use crate::drawing::Ink;
use crate::export::Format;
use crate::geometry::Point;
use crate::report::{self, Document, Options, Paper};

#[derive(Default)]
pub struct ReportTab {
    pages: Option<(Arc<Solved>, Options, Document)>,
}

impl ReportTab {
    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        super::side_panel(ui, egui::Panel::left("report inputs"), 300.0, |ui| {
            super::scrolled(ui, |ui| inputs(ui, state))
        });
        state.refresh();
        let (solved, options) = (&state.solved, state.report_options());
        self.pages.take_if(|(old, old_options, _)| !Arc::ptr_eq(old, solved) || *old_options != options);
        let (_, _, document) = self.pages.get_or_insert_with(|| {
            let document = report::report(&solved.whole().design, solved.whole(), &options);
            (solved.clone(), options, document)
        });
        let desk = egui::Frame::new().fill(theme::ink(ui, Ink::Rule)).inner_margin(8.0);
        egui::CentralPanel::default().frame(desk).show(ui, |ui| {
            if let Some(caveat) = document.caveat() {
                ui.colored_label(theme::ink(ui, Ink::Bad), format!("⚠ {caveat}"));
            }
            egui::ScrollArea::vertical().auto_shrink(false).follow_focus(ui, |ui| {
                super::scroll_by_keys(ui);
                pages(ui, document);
            });
        });
    }
}

fn pages(ui: &mut Ui, document: &Document) {
    let (width, height) = document.paper.size_mm();
    let scale = (f64::from(ui.available_width() - 16.0) / width).clamp(1.0, 4.4);
    let size = vec2((width * scale) as f32, (height * scale) as f32);
    for (index, page) in document.pages.iter().enumerate() {
        let (row, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), size.y + 10.0), Sense::hover());
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::Role::Image, true, format!("Page {}", index + 1))
        });
        if ui.is_rect_visible(row) {
            let screen = egui::Rect::from_center_size(row.center(), size);
            let painter = ui.painter_at(screen);
            painter.rect_filled(screen, 2.0, egui::Color32::WHITE);
            paint(
                &painter,
                page,
                &Camera { screen, centre: Point::new(width / 2.0, height / 2.0), scale },
                false,
            );
        }
    }
}

fn inputs(ui: &mut Ui, state: &mut State) {
    let style = state.style();
    section(ui, "Export", true, |ui| {
        for format in Format::ALL {
            ui.vertical_centered_justified(|ui| Command::Export(format).button(ui, state));
        }
        Form { ui, style }.choice(
            "Paper",
            &mut state.settings.paper,
            &[(Paper::A4, "A4"), (Paper::Letter, "Letter")],
        );
        ui.checkbox(&mut state.settings.installation_sheet, "Installation sheet");
        ui.checkbox(&mut state.settings.working, "Calculation steps");
    });
    section(ui, "Title block", true, |ui| {
        let title = &mut state.project.title;
        let lines = [
            ("Project", &mut title.project),
            ("Drawing no.", &mut title.drawing),
            ("Drive", &mut title.drive),
            ("Calculation no.", &mut title.calculation),
        ];
        for (label, text) in lines {
            let editor = egui::TextEdit::singleline(text)
                .char_limit(MAX_TEXT_CHARS)
                .desired_width(f32::INFINITY)
                .margin(vec2(4.0, 3.0));
            state.in_gesture |=
                Form { ui, style }.row(label, |ui| ui.add(editor).accessible_name(label).has_focus());
        }
        for (label, text) in
            [("Recipient", &mut title.recipient), ("Sender", &mut title.sender), ("Notes", &mut title.notes)]
        {
            ui.label(label);
            let editor = egui::TextEdit::multiline(text)
                .char_limit(MAX_TEXT_CHARS)
                .desired_width(f32::INFINITY)
                .desired_rows(3);
            state.in_gesture |= ui.add(editor).accessible_name(label).has_focus();
        }
    });
}
