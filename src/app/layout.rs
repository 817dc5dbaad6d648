//! Panels and dialogs in the window's one manner.

use egui::{Context, Key, Ui};

use super::scroll::FollowFocus;
use super::{keys, theme};
use crate::font::Weight;

pub fn side_panel(ui: &mut Ui, panel: egui::Panel, width: f32, content: impl FnOnce(&mut Ui)) {
    let margin = egui::Margin { left: 10, right: 4, top: 6, bottom: 0 };
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(margin);
    panel.exact_size(width).resizable(false).frame(frame).show(ui, content);
}

/// The bar always has its room, so that the rows keep their width as sections open.
pub fn scrolled(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let always = egui::scroll_area::ScrollBarVisibility::AlwaysVisible;
    egui::ScrollArea::vertical().auto_shrink(false).scroll_bar_visibility(always).follow_focus(ui, content);
}

/// During a drag on the drawing, what comes below a panel's lower edge need not be laid out. At other times the
/// keyboard and screen readers must be able to reach it.
pub fn may_skip_the_rest(ui: &Ui) -> bool {
    ui.cursor().top() > ui.clip_rect().bottom() && ui.ctx().dragged_id() == Some(canvas_id())
}

/// Content that [may be skipped](may_skip_the_rest) only keeps its height.
pub fn unless_out_of_sight(ui: &mut Ui, name: &str, content: impl FnOnce(&mut Ui)) {
    let (id, top) = (ui.make_persistent_id((name, "height")), ui.cursor().top());
    if let Some(height) = may_skip_the_rest(ui).then(|| ui.data(|data| data.get_temp::<f32>(id))).flatten() {
        ui.allocate_space(egui::vec2(0.0, height - ui.spacing().item_spacing.y));
        return;
    }
    content(ui);
    ui.data_mut(|data| data.insert_temp(id, ui.cursor().top() - top));
}

/// Lets Page Up and Page Down move the scroll area that `ui` is in.
pub fn scroll_by_keys(ui: &Ui) {
    let pages = keys::presses(ui.ctx(), Key::PageUp) as f32 - keys::presses(ui.ctx(), Key::PageDown) as f32;
    if pages != 0.0 && ui.memory(|memory| memory.allows_interaction(ui.layer_id())) {
        ui.scroll_with_delta(egui::vec2(0.0, 0.85 * pages * ui.clip_rect().height()));
    }
}

fn modal(ctx: &Context, title: &str, width: f32, content: impl FnOnce(&mut Ui)) -> egui::ModalResponse<()> {
    let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16.0);
    let id = egui::Id::unique(title);
    let area = egui::Modal::default_area(id).role(egui::Role::Dialog).accessible_name(title);
    egui::Modal::new(id).area(area).frame(frame).show(ctx, |ui| {
        ui.set_width(width.min(ctx.content_rect().width() - 64.0));
        ui.label(egui::RichText::new(title).font(theme::font(16.0, Weight::Bold)));
        ui.add_space(4.0);
        content(ui);
    })
}

/// False once `ui.close()` or Escape has closed it.
pub fn dialog(ctx: &Context, title: &str, width: f32, content: impl FnOnce(&mut Ui)) -> bool {
    let shown = modal(ctx, title, width, content);
    let escaped = shown.is_top_modal
        && !shown.any_popup_open
        && ctx.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Escape));
    !(escaped || shown.response.should_close())
}

/// A dialog with much typing in it, which a stray Escape must not throw away.
pub fn sticky_dialog(ctx: &Context, title: &str, width: f32, content: impl FnOnce(&mut Ui)) -> bool {
    !modal(ctx, title, width, content).response.should_close()
}

/// A row of buttons, of which the first has the focus to begin with.
pub fn buttons(ui: &mut Ui, labels: &[&str]) -> Option<usize> {
    ui.add_space(6.0);
    let responses =
        ui.horizontal(|ui| labels.iter().map(|label| ui.button(*label)).collect::<Vec<_>>()).inner;
    if ui.memory(|memory| memory.focused()).is_none() {
        responses[0].request_focus();
    }
    responses.iter().position(egui::Response::clicked)
}

/// The index of the button pressed. Escape presses the last.
pub fn ask(ctx: &Context, title: &str, text: &str, labels: &[&str]) -> Option<usize> {
    let mut pressed = None;
    let open = dialog(ctx, title, 460.0, |ui| {
        ui.add(egui::Label::new(text).wrap().selectable(true));
        pressed = buttons(ui, labels);
    });
    pressed.or((!open).then_some(labels.len() - 1))
}

/// A ring round whatever has the keyboard's focus, since not every control shows it by itself.
pub fn focus_ring(ctx: &Context) {
    let Some(focused) = ctx.memory(|memory| memory.focused()).filter(|&id| id != canvas_id()) else {
        return;
    };
    // A control that has just gone, as with its dialog, keeps the focus for one more frame.
    let shown = ctx.viewport(|viewport| viewport.this_pass.widgets.get(focused).copied());
    if let Some(widget) = shown.filter(|widget| widget.interact_rect.is_positive()) {
        let stroke = egui::Stroke::new(
            1.5,
            theme::colour(crate::drawing::Ink::Accent, ctx.theme() == egui::Theme::Dark),
        );
        ctx.layer_painter(widget.layer_id).rect_stroke(
            widget.interact_rect,
            4.0,
            stroke,
            egui::StrokeKind::Inside,
        );
    }
}

/// That of the drawing in the Design tab.
pub fn canvas_id() -> egui::Id {
    egui::Id::unique("drawing")
}
