//! Scroll areas that keep the keyboard's focus in sight, which egui's own do not.

use egui::scroll_area::ScrollAreaOutput;
use egui::{Id, ScrollArea, Ui, WidgetRect};

pub trait FollowFocus {
    /// As [`ScrollArea::show`], and scrolls to any control within that gets the focus.
    fn follow_focus<R>(self, ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> ScrollAreaOutput<R>;
}

impl FollowFocus for ScrollArea {
    fn follow_focus<R>(self, ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> ScrollAreaOutput<R> {
        self.show(ui, |ui| {
            let earlier = focused_so_far(ui);
            let inner = content(ui);
            let within =
                focused_so_far(ui).filter(|&widget| earlier.is_none_or(|other| other.id != widget.id));
            let (key, focused) = (ui.make_persistent_id("focus"), within.map(|widget| widget.id));
            let before =
                ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(key, None::<Id>), focused));
            if let Some(widget) = within.filter(|_| focused != before) {
                ui.scroll_to_rect(widget.rect, None);
            }
            inner
        })
    }
}

/// The control that has the focus, if it is in the layer of `ui` and has been laid out in this pass.
fn focused_so_far(ui: &Ui) -> Option<WidgetRect> {
    let id = ui.memory(|memory| memory.focused())?;
    let widget = ui.ctx().viewport(|viewport| viewport.this_pass.widgets.get(id).copied())?;
    (widget.layer_id == ui.layer_id()).then_some(widget)
}
