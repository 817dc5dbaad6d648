//! The verdict and the key figures, in large type.

use egui::{RichText, Sense, Ui, vec2};

use crate::app::solved::Solved;
use crate::app::{rows, theme};
use crate::drawing::Ink;
use crate::font::Weight;
use crate::report;
use crate::solver::Topic;
use crate::units::Style;

/// The verdict, with a bar of the service factor against the one needed.
pub fn verdict(ui: &mut Ui, solved: &Solved, style: Style) {
    let weaker = solved.whole().stages.as_ref().map(|stages| stages.weaker());
    let (solution, drive) =
        weaker.map_or((&solved.solution, solved.drive()), |weaker| (weaker.solution, weaker.drive));
    let headline = report::headline(solved.whole(), style);
    let colour = theme::ink(ui, headline.ink);
    ui.label(RichText::new(&headline.title).font(theme::font(19.0, Weight::Bold)).color(colour));
    rows::explain(
        ui.add(egui::Label::new(&headline.detail).wrap()),
        Some(Topic::ActualFactor),
        solution,
        style,
    );
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 12.0), Sense::hover());
    let track = bar.shrink2(vec2(0.0, 3.0));
    ui.painter().rect_filled(track, 3.0, theme::ink(ui, Ink::Rule));
    if let Some((actual, duty)) = drive.actual_service_factor().zip(drive.governing()) {
        // The factor needed stands at the middle.
        let part = (actual / duty.factors.c2 / 2.0).min(1.0) as f32;
        ui.painter().rect_filled(track.with_max_x(track.left() + part * track.width()), 3.0, colour);
        ui.painter().vline(bar.center().x, bar.y_range(), egui::Stroke::new(2.0, theme::ink(ui, Ink::Text)));
    }
}

/// Keeps each number on one line with the unit or word after it.
pub fn unbroken(text: &str) -> String {
    let before = " ".chars().chain(text.chars());
    text.chars()
        .zip(before)
        .map(|(c, before)| if c == ' ' && before.is_ascii_digit() { '\u{a0}' } else { c })
        .collect()
}

pub fn key_figures(ui: &mut Ui, solved: &Solved, style: Style) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for figure in report::key_figures(&solved.design, solved.drive(), style) {
            theme::remark(ui, Ink::Muted, figure.label);
            let colour = theme::ink(ui, if figure.is_in_doubt { Ink::Bad } else { Ink::Text });
            let value = RichText::new(&figure.value).font(theme::font(17.0, Weight::Bold)).color(colour);
            rows::explain(
                ui.add(egui::Label::new(value).wrap().selectable(true)),
                figure.topic,
                &solved.solution,
                style,
            );
            theme::remark(ui, Ink::Text, unbroken(&figure.remark));
            ui.add_space(7.0);
        }
    });
}
