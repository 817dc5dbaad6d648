//! The window, driven by pointer and keys through egui_kittest.

mod alternatives;
mod barriers;
mod drawing;
mod fields;
mod filing;
mod forms;
mod jobs;
mod keyboard;
mod loads;
mod machine;
mod making;
mod monkey;
mod picker;
mod places;
mod stages;
mod tabs;
mod tension;

use std::path::Path;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::App;
use super::filing::chooser::NoDesktop;
use super::store::Store;
use crate::design::Design;
use crate::geometry::Point;
use crate::solver::Drive;
use crate::testing::{assert_near, case};

struct Window {
    harness: Harness<'static, Option<App>>,
    home: std::rc::Rc<tempfile::TempDir>,
}

impl Window {
    fn at_first_start() -> Self {
        Self::in_home(tempfile::tempdir().unwrap().into())
    }

    /// With the first worked example open.
    fn new() -> Self {
        let mut window = Self::at_first_start();
        window.click(crate::design::examples::EXAMPLES[0].name);
        window
    }

    fn with(design: Design) -> Self {
        let mut window = Self::at_first_start();
        window.app_mut().state.begin(design);
        window.app_mut().tab = super::Tab::Design;
        window.settle();
        window
    }

    fn unfolding(mut self, section: &str) -> Self {
        self.click(section);
        self
    }

    fn in_home(home: std::rc::Rc<tempfile::TempDir>) -> Self {
        let store = Store { folder: home.path().into() };
        let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| match app {
            Some(app) => {
                app.guard_closing(ui.ctx());
                app.show(ui);
            }
            // As under eframe, the fonts are set before the first frame is laid out.
            None => {
                let mut problems = Vec::new();
                let settings = store.settings(&mut problems);
                *app = Some(App::new(ui.ctx(), store.clone(), settings, problems, None, Box::new(NoDesktop)));
                ui.ctx().request_repaint();
            }
        };
        let harness =
            Harness::builder().with_size([1280.0, 720.0]).with_max_steps(30).build_ui_state(frame, None);
        let mut window = Self { harness, home };
        window.settle();
        window
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    fn app_mut(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    fn design(&self) -> Design {
        self.app().state.project.design()
    }

    fn drive(&self) -> &Drive {
        self.app().state.solved.drive()
    }

    /// Runs frames until nothing more is asked for and no search is under way.
    fn settle(&mut self) {
        self.harness.run();
        let is_busy = |app: &App| match app.tab {
            super::Tab::Compare => app.compare.is_busy(),
            super::Tab::Start => app.start.cards.is_busy(),
            _ => matches!(app.frame_import, Some(super::frame_import::FrameImport::Reading(_))),
        };
        while is_busy(self.app()) {
            std::thread::sleep(std::time::Duration::from_millis(40));
            self.harness.step();
            if !is_busy(self.app()) {
                self.harness.run();
            }
        }
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    fn click(&mut self, label: &str) {
        let (ctx, area) = (self.harness.ctx.clone(), self.harness.get_by_label(label).rect());
        let is_whole = |control: &egui::WidgetRect| {
            control.interact_rect.expand(0.5).contains_rect(area)
                && area.expand(0.5).contains_rect(control.rect)
        };
        let is_in_sight = ctx.viewport(|viewport| {
            viewport.prev_pass.widgets.layers().any(|layer| layer.1.iter().any(is_whole))
        });
        if !is_in_sight {
            self.harness.get_by_label(label).scroll_to_me();
            self.settle();
        }
        self.harness.get_by_label(label).click();
        self.settle();
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.hold_key(modifiers, key);
        self.settle();
    }

    /// Runs a frame with the key down, and lets it go in the next. kittest's own way takes four.
    fn hold_key(&mut self, modifiers: Modifiers, key: Key) {
        let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
        self.harness.input_mut().events.extend([Event::ModifiersChanged(modifiers), event(true)]);
        self.harness.step();
        self.harness.input_mut().events.extend([event(false), Event::ModifiersChanged(Modifiers::NONE)]);
    }

    fn ctrl(&mut self, key: Key) {
        self.press(Modifiers::COMMAND, key);
    }

    fn field(&self, name: &'static str) -> egui_kittest::Node<'_> {
        let with_role = |role| self.harness.query_by_role_and_label(role, name);
        with_role(Role::TextInput).or_else(|| with_role(Role::MultilineTextInput)).expect(name)
    }

    /// Replaces a field's text, and leaves the focus in it.
    fn fill(&mut self, name: &'static str, text: &str) {
        self.field(name).focus();
        self.settle();
        self.hold_key(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.into()));
        self.settle();
    }

    fn enter(&mut self, name: &'static str, text: &str) {
        self.fill(name, text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    /// Clicks the first of the controls whose names begin so.
    fn click_first(&mut self, beginning: &str) {
        self.harness.get_all_by_label_contains(beginning).next().unwrap().click();
        self.settle();
    }

    fn enter_path(&mut self, path: &Path) {
        self.enter("Path", path.to_str().unwrap());
    }

    fn on_screen(&self, x: f64, y: f64) -> Pos2 {
        self.app().canvas.camera.unwrap().project(Point::new(x, y))
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        self.harness.event(Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
        self.harness.step();
    }

    fn glide(&mut self, from: Pos2, to: Pos2) {
        for step in 0..=4_u8 {
            self.harness.hover_at(from.lerp(to, f32::from(step) / 4.0));
            self.harness.step();
        }
    }

    /// Presses at one point of the drawing and moves to another, which it gives on the screen.
    fn hold(&mut self, from: (f64, f64), to: (f64, f64)) -> Pos2 {
        let (from, to) = (self.on_screen(from.0, from.1), self.on_screen(to.0, to.1));
        self.glide(from, from);
        self.button(from, true);
        self.glide(from, to);
        to
    }

    fn drag(&mut self, from: (f64, f64), to: (f64, f64)) {
        let end = self.hold(from, to);
        self.button(end, false);
        self.settle();
    }
}
