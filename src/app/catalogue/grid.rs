//! The table in which the Catalogue tab lists figures.

use egui::Ui;

use crate::app::scroll::FollowFocus;
use crate::app::theme;

/// A table of text whose rows are laid out only in sight. `marked` cells are highlighted, and the
/// first of them is scrolled to when it changes.
pub fn grid(
    ui: &mut Ui,
    headings: &[(String, f32)],
    rows: usize,
    cell: &dyn Fn(usize, usize) -> String,
    marked: &dyn Fn(usize, usize) -> bool,
) {
    let first_marked = (0..rows).find(|&row| marked(row, 0));
    let id = ui.make_persistent_id("marked row");
    let is_new = ui
        .data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<Option<usize>>(id), first_marked))
        != first_marked;
    egui::ScrollArea::horizontal().auto_shrink(false).follow_focus(ui, |ui| {
        ui.spacing_mut().item_spacing = egui::vec2(2.0, 0.0);
        let mut table = egui_extras::TableBuilder::new(ui)
            .striped(true)
            .auto_shrink([true, false])
            .min_scrolled_height(60.0);
        table = table.cell_layout(egui::Layout::right_to_left(egui::Align::Center));
        for (_, width) in headings {
            table = table.column(egui_extras::Column::exact(*width).clip(true));
        }
        if let Some(row) = first_marked.filter(|_| is_new) {
            table = table.scroll_to_row(row, Some(egui::Align::Center)).animate_scrolling(false);
        }
        let table = table.header(22.0, |mut header| {
            headings.iter().for_each(|(text, _)| _ = header.col(|ui| _ = ui.label(theme::bold(text))))
        });
        table.body(|mut body| {
            crate::app::layout::scroll_by_keys(body.ui_mut());
            body.rows(20.0, rows, |mut row| {
                let index = row.index();
                for column in 0..headings.len() {
                    let (text, is_marked) = (cell(index, column), marked(index, column));
                    row.set_selected(is_marked);
                    row.col(|ui| _ = ui.label(if is_marked { theme::bold(text) } else { text.into() }));
                }
            });
        });
    });
}
