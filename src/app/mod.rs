//! The window. It holds a project, and derives everything else from it on each edit.

mod background;
mod bars;
#[cfg(feature = "bench")]
pub mod bench;
mod canvas;
mod cards;
mod catalogue;
mod command;
mod compare;
mod controls;
mod desktop;
mod dispatch;
mod field;
mod filing;
mod frame_import;
mod help;
mod history;
mod inputs;
mod keys;
mod launch;
mod layout;
mod make;
mod notices;
mod placement;
mod plots;
mod profiles;
mod reading;
mod report_tab;
mod results;
mod rows;
mod scroll;
mod solved;
mod stage_switch;
mod start;
mod state;
mod store;
#[cfg(test)]
mod tests;
mod theme;
mod typing;
mod wheel_fields;
mod wheel_table;

use std::path::PathBuf;

use command::{Command, Tab};
use egui::{Context, Panel, Ui, ViewportCommand};
use filing::{Event, Filing, Next};
pub use launch::run_window;
use layout::{ask, dialog, scroll_by_keys, scrolled, side_panel, sticky_dialog};
use scroll::FollowFocus;
use state::{Request, State};
use store::{Settings, Store, Theme};

use crate::design::examples::Template;

pub struct App {
    state: State,
    filing: Filing,
    tab: Tab,
    start: start::StartPage,
    canvas: canvas::Canvas,
    strip: canvas::Strip,
    picker: inputs::BeltPicker,
    results: results::Results,
    compare: compare::CompareTab,
    report: report_tab::ReportTab,
    catalogue: catalogue::CatalogueTab,
    make: make::MakePage,
    help: Option<help::Page>,
    frame_import: Option<frame_import::FrameImport>,
    /// The text of the dialog for pasted wheels, while that is open.
    pasted: Option<String>,
    /// The settings as they are on disk, and the title as the desktop has it.
    stored: Settings,
    title: String,
    /// The factor on the user's zoom that makes the panels fit a small window.
    shrinkage: f32,
    may_close: bool,
    waits_for_field: bool,
    pacer: typing::Pacer,
}

impl App {
    fn new(
        ctx: &Context,
        store: Store,
        settings: Settings,
        mut problems: Vec<String>,
        file: Option<PathBuf>,
        chooser: Box<dyn filing::chooser::Chooser>,
    ) -> Self {
        // glibc keeps free heap up to twice the largest block that was ever freed. Without this one, which is
        // never touched, every frame's meshes go back to the system and are faulted in again.
        drop(std::hint::black_box(Vec::<u8>::with_capacity(4 << 20)));
        theme::install(ctx);
        ctx.set_zoom_factor(settings.zoom);
        // Quitting goes through our own question about unsaved changes.
        ctx.options_mut(|options| options.quit_shortcuts.clear());
        ctx.options_mut(|options| options.fallback_theme = egui::Theme::Light);
        let own = store.own_products(&mut problems);
        let mut state = State::new(Template::TwoPulleys.design(), store, settings.clone(), own);
        let mut filing = Filing::new(&state, chooser);
        match (file, settings.recent.first()) {
            (Some(path), _) => filing.leave_for(ctx, Next::Open(path), &mut state),
            // The last design may be gone; the start page then shows.
            (None, Some(last)) => _ = filing.open(last, &mut state),
            (None, None) => {}
        }
        if !problems.is_empty() {
            filing.tell(
                "Some stored data could not be read",
                problems.join("\n")
                    + "\nNothing is deleted. An unreadable file is renamed before a new one is written.",
            );
        }
        Self {
            tab: if filing.path.is_some() { Tab::Design } else { Tab::Start },
            state,
            filing,
            start: Default::default(),
            canvas: Default::default(),
            strip: Default::default(),
            picker: Default::default(),
            results: Default::default(),
            compare: Default::default(),
            report: Default::default(),
            catalogue: Default::default(),
            make: Default::default(),
            help: None,
            frame_import: None,
            pasted: None,
            stored: settings,
            title: String::new(),
            shrinkage: 1.0,
            may_close: false,
            waits_for_field: false,
            pacer: Default::default(),
        }
    }

    fn has_dialog(&self) -> bool {
        self.filing.is_asking()
            || self.help.is_some()
            || self.frame_import.is_some()
            || self.pasted.is_some()
            || self.picker.is_open()
            || self.catalogue.editor.is_some()
            || self.catalogue.removing.is_some()
    }

    fn show(&mut self, ui: &mut Ui) {
        let ctx = &ui.ctx().clone();
        ctx.set_theme(match self.state.settings.theme {
            Theme::System => egui::ThemePreference::System,
            Theme::Light => egui::ThemePreference::Light,
            Theme::Dark => egui::ThemePreference::Dark,
        });
        self.state.in_gesture = false;
        self.take_input(ctx);
        let bar = egui::Frame::side_top_panel(ui.style());
        Panel::top("menus")
            .frame(bar.inner_margin(egui::Margin::symmetric(8, 4)))
            .show(ui, |ui| bars::menus(ui, self.tab, &mut self.state));
        Panel::bottom("status").exact_size(24.0).show(ui, |ui| {
            let view = self
                .canvas
                .camera
                .filter(|_| self.tab == Tab::Design)
                .map(|camera| (self.canvas.pointer, camera.scale));
            let saved = if self.filing.is_unsaved(&self.state) {
                ", not saved"
            } else if self.filing.path.is_some() {
                ", saved"
            } else {
                ""
            };
            bars::status(ui, view, &format!("{}{saved}", self.filing.name()), &mut self.state);
        });
        let (before, had_dialog) = (self.state.solved.clone(), self.has_dialog());
        match self.tab {
            Tab::Start => self.start.show(ui, &mut self.state),
            Tab::Design => self.design_tab(ui),
            Tab::Compare => self.compare.show(ui, &mut self.state),
            Tab::Report => self.report.show(ui, &mut self.state),
            Tab::Catalogue => self.catalogue.show(ui, &mut self.state),
            Tab::Make => self.make.show(ui, &mut self.state),
        }
        if !self.may_close && self.filing.unused_forms.as_ref() != self.start.unused_forms() {
            self.filing.unused_forms = self.start.unused_forms().cloned();
        }
        self.dialogs(ctx);
        layout::focus_ring(ctx);
        self.finish_frame(ctx);
        if !std::sync::Arc::ptr_eq(&before, &self.state.solved) || had_dialog != self.has_dialog() {
            ctx.request_repaint();
        }
    }

    /// Shortcuts, dropped files and pasted rows.
    fn take_input(&mut self, ctx: &Context) {
        let dropped = ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        if let Some(path) = dropped.as_ref().filter(|_| self.catalogue.editor.is_some()) {
            self.filing.load_table(path);
        }
        if !self.has_dialog() {
            Command::pressed(ctx, self.tab)
                .into_iter()
                .chain(dropped.map(Command::for_dropped_file))
                .for_each(|command| self.state.run(command));
            if self.tab == Tab::Design {
                self.pasted = keys::take_pasted_rows(ctx);
            }
        }
    }

    fn design_tab(&mut self, ui: &mut Ui) {
        let state = &mut self.state;
        if state.settings.wheel_table {
            let height =
                (74.0 + 25.0 * state.solved.design.pulleys.len() as f32).min(0.4 * ui.available_height());
            Panel::bottom("wheels").exact_size(height).resizable(false).show(ui, |ui| {
                egui::ScrollArea::both()
                    .auto_shrink(false)
                    .follow_focus(ui, |ui| wheel_table::show(ui, state));
            });
        }
        side_panel(ui, Panel::left("inputs"), 282.0, |ui| {
            scrolled(ui, |ui| inputs::show(ui, &mut self.picker, state))
        });
        state.refresh();
        side_panel(ui, Panel::right("results"), 312.0, |ui| {
            ui.scope(|ui| {
                ui.set_max_width(ui.available_width() - 8.0);
                results::verdict(ui, &state.solved, state.style());
            });
            scrolled(ui, |ui| self.results.show(ui, state));
        });
        if !state.solved.drive().product.open_ended {
            Panel::bottom("belts")
                .exact_size(78.0)
                .resizable(false)
                .show(ui, |ui| self.strip.show(ui, state));
        }
        Panel::top("tools").exact_size(34.0).resizable(false).show(ui, |ui| canvas::toolbar(ui, state));
        state.refresh();
        egui::CentralPanel::no_frame().show(ui, |ui| self.canvas.show(ui, state));
    }

    fn dialogs(&mut self, ctx: &Context) {
        self.picker.dialog(ctx, &mut self.state);
        self.catalogue.dialog(ctx, &mut self.state);
        self.help = self.help.filter(|&page| help::show(ctx, page, &self.state));
        self.pasted.take_if(|text| !wheel_table::paste_dialog(ctx, text, &mut self.state));
        self.frame_import =
            self.frame_import.take().and_then(|import| import.show(ctx, &mut self.canvas, &mut self.state));
        self.filing.show(ctx, &mut self.state);
    }

    /// Does what was asked for during the frame: first the edits, so that a save holds them.
    fn finish_frame(&mut self, ctx: &Context) {
        self.state.refresh();
        // A field enters its text when it loses the focus, so a command waits one frame for that.
        let has_command = self.state.requests.iter().any(|request| matches!(request, Request::Command(_)));
        self.waits_for_field = has_command && ctx.text_edit_focused() && !self.waits_for_field;
        if self.waits_for_field {
            ctx.memory_mut(egui::Memory::stop_text_input);
            ctx.request_repaint();
        }
        while !self.waits_for_field && !self.state.requests.is_empty() {
            let at = self
                .state
                .requests
                .iter()
                .position(|request| matches!(request, Request::Edit(_)))
                .unwrap_or(0);
            match self.state.requests.remove(at) {
                Request::Edit(edit) => {
                    self.canvas.let_go();
                    self.state.apply(edit);
                }
                Request::Command(command) if command.is_enabled(&self.state) => self.run(ctx, command),
                Request::Command(_) => {}
            }
            self.state.refresh();
            ctx.request_repaint();
        }
        for event in std::mem::take(&mut self.filing.events) {
            match event {
                Event::NewDocument => {
                    field::drop_drafts(ctx);
                    if matches!(self.tab, Tab::Start | Tab::Make) {
                        self.tab = Tab::Design;
                    }
                    (self.canvas, self.results, self.compare) = Default::default();
                }
                Event::FormUsed => self.start.mark_used(),
                Event::FormsRestored(forms) => (self.start.forms, self.tab) = (*forms, Tab::Start),
                Event::Table(text) => {
                    self.catalogue.editor.iter_mut().for_each(|editor| editor.set_text(&text))
                }
                Event::Quit => {
                    self.may_close = true;
                    self.store_settings(true);
                    ctx.send_viewport_cmd(ViewportCommand::Close);
                }
            }
            ctx.request_repaint();
        }
        if !self.state.in_gesture {
            self.state.history.commit(&self.state.project);
        }
        if ctx.dragged_id().is_none() {
            self.filing.keep_recovery_copy(ctx, &mut self.state);
        }
        self.follow_window(ctx);
        self.store_settings(false);
    }
}
