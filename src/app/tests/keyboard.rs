//! The window for those who use the keyboard, a screen reader or a small screen.

use egui_kittest::kittest::NodeT;

use super::*;
use crate::app::command::SHORTCUTS;

#[test]
fn a_further_modifier_makes_another_key() {
    let mut window = Window::with(case("back-idler"));
    window.app_mut().state.selected = Some(1);
    let design = window.design();
    for (shortcut, command) in SHORTCUTS {
        window.press(shortcut.modifiers | Modifiers::ALT, shortcut.logical_key);
        assert!(
            window.design() == design && !window.app().has_dialog() && !window.app().may_close,
            "{command:?}"
        );
    }
    [Key::B, Key::Backspace, Key::Delete].into_iter().for_each(|key| window.press(Modifiers::SHIFT, key));
    assert_eq!(window.design(), design);

    let scale = |window: &Window| window.app().canvas.camera.unwrap().scale;
    let before = scale(&window);
    window.press(Modifiers::SHIFT, Key::Plus);
    assert_near(scale(&window) / before, 1.25, 1e-6);
    window.press(Modifiers::NONE, Key::Backspace);
    assert_eq!(window.design().pulleys.len(), 2);
}

impl Window {
    /// Presses Tab until the focus comes round, and gives the names of the controls that had it out of sight.
    fn tab_round(&mut self) -> Vec<String> {
        let (ctx, mut met, mut hidden) = (self.harness.ctx.clone(), Vec::new(), Vec::new());
        ctx.all_styles_mut(|style| style.scroll_animation = egui::style::ScrollAnimation::none());
        loop {
            self.press(Modifiers::NONE, Key::Tab);
            let Some(id) = ctx.memory(|memory| memory.focused()) else { continue };
            if met.contains(&id) {
                assert!(met.len() > 12, "Tab reaches only {} controls", met.len());
                return hidden;
            }
            met.push(id);
            if !ctx.read_response(id).is_some_and(|control| control.interact_rect.is_positive()) {
                let focused = self.harness.get_by(|node| node.is_focused());
                hidden.push(focused.accesskit_node().label().unwrap_or_default());
            }
        }
    }
}

#[test]
fn tab_never_moves_out_of_sight() {
    let mut window = Window::with(case("back-idler"));
    window.harness.set_size(egui::vec2(1024.0, 600.0));
    window.settle();
    let mut window = window.unfolding("Service");
    assert_eq!(window.tab_round(), [""; 0]);
    window.click("Start tab");
    window.click("Lay out shafts or an axis");
    assert_eq!(window.tab_round(), [""; 0]);
}

#[test]
fn a_screen_reader_is_told_the_product_and_a_dialogs_name() {
    let mut window = Window::new();
    window.click("Product: OMEGA High Power 8M");
    assert!(window.harness.query_by_role_and_label(Role::Dialog, "Choose a belt").is_some());
}

/// A screen of 1920×1080 at 200 % leaves about 960×460 points.
#[test]
fn the_panels_shrink_to_a_small_window_and_the_users_zoom_stays() {
    let mut window = Window::new();
    for (size, zoom) in [([960.0, 460.0], 0.75), ([1280.0, 720.0], 1.0)] {
        let in_points = egui::Vec2::from(size) / window.harness.ctx.zoom_factor();
        window.harness.set_size(in_points);
        window.harness.step();
        window.harness.set_size(egui::Vec2::from(size) / zoom);
        window.settle();
        assert_eq!((window.harness.ctx.zoom_factor(), window.app().state.settings.zoom), (zoom, 1.0));
    }
}
