//! The sortable table of drives. Only the rows in sight are laid out.

use egui::{Align, Layout, RichText, Ui};
use egui_extras::TableBuilder;

use super::{CompareTab, Listed, View};
use crate::app::field::choice;
use crate::app::scroll::FollowFocus;
use crate::app::state::State;
use crate::app::{cards, theme};
use crate::drawing::Ink;
use crate::report::column::Column;
use crate::report::comparison::{UNBEATEN, legend};
use crate::report::shortlist::also_as_in;
use crate::search::Rank;
use crate::solver::{Basis, solve};

const ROW_HEIGHT: f32 = 24.0;
/// With a second line for the other grades.
const FOLDED_ROW_HEIGHT: f32 = 34.0;

fn width(column: Column, wheels: usize) -> f32 {
    match column {
        Column::Teeth => 27.0 * wheels as f32,
        Column::Product => 180.0,
        Column::Belt => 112.0,
        Column::Supply => 98.0,
        Column::Basis => 74.0,
        Column::Fit => 76.0,
        Column::Diameters if wheels > 2 => 82.0,
        Column::Diameters => 72.0,
        Column::Deflection | Column::Frequency => 56.0,
        Column::Centres | Column::Warnings => 54.0,
        _ => 44.0,
    }
}

/// Numbers stand to the right, and words to the left with a gap after a column of numbers.
fn cell<R>(ui: &mut Ui, column: Column, content: impl FnOnce(&mut Ui) -> R) -> R {
    if column.names().1.is_some() {
        return ui.with_layout(Layout::right_to_left(Align::Center), content).inner;
    }
    ui.add_space(if matches!(column, Column::Basis | Column::Supply) { 8.0 } else { 0.0 });
    content(ui)
}

pub fn show(ui: &mut Ui, tab: &mut CompareTab, view: &View, state: &mut State) {
    let (style, choice_for) = (state.style(), tab.chooser());
    let width = |column| width(column, view.comparison.job.pulleys.len());
    ui.horizontal(|ui| {
        ui.label("Rank by");
        if choice(ui, "Rank by", &mut state.settings.rank, &Rank::ALL.map(|rank| (rank, rank.words())), 140.0)
        {
            tab.query.sort = None;
        }
        ui.checkbox(&mut state.settings.every_drive, "Every drive")
            .on_hover_text("Show each grade and each size in its own row");
    });
    egui::Panel::bottom("legend")
        .frame(egui::Frame::NONE)
        .show_separator_line(false)
        .show(ui, |ui| theme::remark(ui, Ink::Muted, legend(&view.arrangement)));
    if view.rows.is_empty() && !view.comparison.drives.is_empty() {
        theme::remark(
            ui,
            Ink::Caution,
            "No passing drive matches these filters. Some makers have belts only for linear axes.",
        );
    }
    egui::ScrollArea::horizontal().auto_shrink(false).follow_focus(ui, |ui| {
        ui.spacing_mut().item_spacing = egui::vec2(6.0, 0.0);
        let columns = &view.columns;
        let fixed: f32 = columns.iter().map(|&column| width(column) + 6.0).sum::<f32>() + 126.0;
        let spare = ((ui.available_width() - fixed) / columns.len() as f32).max(0.0).floor();
        let mut table = TableBuilder::new(ui)
            .striped(true)
            .auto_shrink(false)
            .cell_layout(Layout::left_to_right(Align::Center));
        for width in [28.0, 50.0, 12.0].into_iter().chain(columns.iter().map(|&column| width(column) + spare))
        {
            table = table.column(egui_extras::Column::exact(width).clip(true));
        }
        if std::mem::take(&mut tab.is_view_new) {
            table = table.vertical_scroll_offset(0.0);
        }
        let table = table.header(34.0, |mut header| {
            for text in ["Keep", "", ""] {
                header.col(|ui| _ = ui.label(RichText::new(text).size(theme::SMALL).weak()));
            }
            for &column in columns {
                header.col(|ui| cell(ui, column, |ui| heading(ui, column, tab, state)));
            }
        });
        table.body(|mut body| {
            crate::app::scroll_by_keys(body.ui_mut());
            body.rows(
                if view.arrangement.also_as.is_empty() { ROW_HEIGHT } else { FOLDED_ROW_HEIGHT },
                view.rows.len(),
                |mut row| {
                    let index = view.rows[row.index()];
                    let drive = &view.comparison.drives[index];
                    let listed = Listed {
                        found: drive,
                        tension: view.comparison.tension(drive),
                        choice: &|| choice_for(drive),
                    };
                    row.col(|ui| tab.keep_box(ui, &listed, "", state));
                    row.col(|ui| tab.use_button(ui, &listed, state));
                    row.col(|ui| {
                        _ = ui.colored_label(
                            theme::ink(ui, Ink::Contact),
                            if view.arrangement.unbeaten[index] { UNBEATEN } else { "" },
                        )
                    });
                    for &column in columns {
                        let cautious = match column {
                            Column::Basis => {
                                drive.basis != Basis::Published || drive.product.caveat.is_some()
                            }
                            Column::Supply => !drive.is_ex_stock() || drive.has_roller(),
                            Column::Warnings => drive.warnings > 0,
                            _ => column.is_estimate(drive) || column.misfits_motor(drive),
                        };
                        row.col(|ui| {
                            let text = RichText::new(column.marked_cell(drive, style))
                                .color(theme::ink(ui, if cautious { Ink::Caution } else { Ink::Text }));
                            if column == Column::Product
                                && let Some(also_as) =
                                    also_as_in(&view.arrangement, &view.comparison.drives, index)
                            {
                                ui.vertical(|ui| {
                                    ui.add_space(2.0);
                                    ui.add(egui::Label::new(text).truncate());
                                    ui.add(
                                        egui::Label::new(RichText::new(also_as).size(theme::SMALL).weak())
                                            .truncate(),
                                    );
                                });
                                return;
                            }
                            let label = cell(ui, column, |ui| ui.label(text));
                            if column == Column::Warnings && cautious {
                                label.on_hover_ui(|ui| {
                                    let solution = choice_for(drive).map(|choice| {
                                        solve(&state.project.design_with(&choice), &state.catalog)
                                    });
                                    solution.iter().for_each(|solution| cards::warnings(ui, solution, style));
                                });
                            }
                        });
                    }
                },
            );
        });
    });
}

/// A click sorts up, then down, then by rank again.
fn heading(ui: &mut Ui, column: Column, tab: &mut CompareTab, state: &State) {
    let sorted = tab.query.sort.filter(|sort| sort.0 == column).map(|sort| sort.1);
    let arrow = sorted.map_or("", |descends| if descends { " ▾" } else { " ▴" });
    let heading = column.heading(state.style());
    let (first, second) = heading.split_once([' ', ',']).unwrap_or((&heading, ""));
    let text =
        RichText::new(format!("{first}\n{}{arrow}", second.trim().replace(',', ""))).size(theme::SMALL);
    let button = egui::Button::new(if sorted.is_some() {
        text.color(theme::ink(ui, Ink::Accent))
    } else {
        text.weak()
    })
    .frame(false)
    .wrap_mode(egui::TextWrapMode::Extend);
    if ui
        .add(button)
        .accessible_name(format!("Sort by {}", column.names().0))
        .on_hover_cursor(egui::CursorIcon::PointingHand)
        .clicked()
    {
        tab.query.sort = match sorted {
            None => Some((column, false)),
            Some(false) => Some((column, true)),
            Some(true) => None,
        };
    }
}
