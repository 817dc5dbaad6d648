//! The table of load cases. A click on one shows its forces on the drawing.

use egui::{Align2, Sense, Ui, pos2, vec2};

use crate::app::state::State;
use crate::app::{rows, theme};
use crate::drawing::Ink;
use crate::font::Weight;
use crate::report::cases::{self, CaseRow, GOVERNS, HEADINGS};
use crate::solver::{CaseKind, Topic};
use crate::units::Quantity;

const COLUMN_WIDTH: f32 = 52.0;
const MARK_WIDTH: f32 = 13.0;

/// The right edge of a column of figures.
fn column_edge(area: egui::Rect, column: usize) -> f32 {
    area.right() - 3.0 - COLUMN_WIDTH * (HEADINGS.len() - 1 - column) as f32
}

pub fn show(ui: &mut Ui, state: &mut State) {
    let (solved, style) = (state.solved.clone(), state.style());
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        headings(ui, style.unit(Quantity::Force));
        for (index, case) in cases::rows(&solved.design, solved.drive(), style).iter().enumerate() {
            let is_chosen = state.case == Some(case.kind);
            let response = ui.push_id(index, |ui| row(ui, case, is_chosen)).inner;
            if response.clicked() {
                choose(state, (!is_chosen).then_some(case.kind));
            }
            rows::explain(response, Some(Topic::CaseNeeds(index)), &solved.solution, style);
        }
    });
    theme::remark(
        ui,
        Ink::Muted,
        format!("Click a case to see it on the drawing. {}", cases::legend(solved.drive(), style)),
    );
}

/// An axis's case takes the carriage to its end of the travel.
fn choose(state: &mut State, case: Option<CaseKind>) {
    state.case = case;
    if let Some((CaseKind::Axis { end, .. }, carriage)) = case.zip(state.solved.drive().carriage()) {
        state.carriage = carriage.fraction_at(end);
    }
}

fn headings(ui: &mut Ui, unit: &str) {
    let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), Sense::hover());
    let text = |at, align, text: &str| {
        ui.painter().text(
            at,
            align,
            text,
            theme::font(theme::SMALL, Weight::Regular),
            theme::ink(ui, Ink::Muted),
        );
    };
    text(area.left_bottom() + vec2(MARK_WIDTH, -2.0), Align2::LEFT_BOTTOM, &format!("Forces in {unit}"));
    for (column, [first, second]) in HEADINGS.into_iter().enumerate() {
        text(pos2(column_edge(area, column), area.top()), Align2::RIGHT_TOP, first);
        text(pos2(column_edge(area, column), area.bottom() - 2.0), Align2::RIGHT_BOTTOM, second);
    }
}

fn row(ui: &mut Ui, case: &CaseRow, is_chosen: bool) -> egui::Response {
    let font = theme::font(12.0, if case.governs { Weight::Bold } else { Weight::Regular });
    let (width, text) = (ui.available_width(), theme::ink(ui, Ink::Text));
    let name_width = width - MARK_WIDTH - COLUMN_WIDTH * HEADINGS.len() as f32 + 4.0;
    let name = ui.painter().layout(case.name.clone(), font.clone(), text, name_width);
    let remarks = [
        case.service_factor.as_ref().map(|factor| format!("service factor {factor}")),
        case.goes_slack.then(|| "goes slack".into()),
    ];
    let remark = remarks.into_iter().flatten().collect::<Vec<_>>().join("; ");
    let remark_ink = if case.is_overloaded {
        Ink::Bad
    } else if case.goes_slack {
        Ink::Caution
    } else {
        Ink::Muted
    };
    let small = theme::font(theme::SMALL, Weight::Regular);
    let beneath = (!remark.is_empty())
        .then(|| ui.painter().layout(remark.clone(), small, theme::ink(ui, remark_ink), width - MARK_WIDTH));

    let height = name.size().y + beneath.as_ref().map_or(0.0, |galley| galley.size().y) + 6.0;
    let (area, response) = ui.allocate_exact_size(vec2(width, height), Sense::click());
    response.widget_info(|| {
        let (governs, figures) = (if case.governs { ", governs" } else { "" }, case.cells.join(", "));
        egui::WidgetInfo::selected(
            egui::Role::Button,
            true,
            is_chosen,
            format!("Case {}{governs}: {figures}; {remark}", case.name),
        )
    });
    let (painter, top) = (ui.painter(), area.top() + 3.0);
    if is_chosen || response.hovered() {
        painter.rect_filled(
            area,
            3.0,
            if is_chosen {
                ui.visuals().selection.bg_fill
            } else {
                ui.visuals().widgets.inactive.weak_bg_fill
            },
        );
    }
    painter.hline(area.x_range(), area.top(), egui::Stroke::new(1.0, theme::ink(ui, Ink::Rule)));
    if case.governs {
        painter.text(
            pos2(area.left() + 1.0, top),
            Align2::LEFT_TOP,
            GOVERNS,
            theme::font(11.0, Weight::Regular),
            theme::ink(ui, Ink::Accent),
        );
    }
    if let Some(beneath) = beneath {
        painter.galley(pos2(area.left() + MARK_WIDTH, top + name.size().y), beneath, text);
    }
    painter.galley(pos2(area.left() + MARK_WIDTH, top), name, text);
    for (column, cell) in case.cells.iter().enumerate() {
        painter.text(pos2(column_edge(area, column), top), Align2::RIGHT_TOP, cell, font.clone(), text);
    }
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}
