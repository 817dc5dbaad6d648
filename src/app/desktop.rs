//! The window as the desktop sees it: its title, its place and its closing.

use egui::{Context, ViewportCommand};

use super::command::Command;
use super::{App, placement, store};

impl App {
    /// A minimised window lays nothing out, so this runs apart from the frame.
    pub(super) fn guard_closing(&mut self, ctx: &Context) {
        if ctx.input(|input| input.viewport().close_requested()) && !self.may_close {
            let has_work = self.filing.is_unsaved(&self.state)
                || self.filing.unused_forms.is_some()
                || ctx.text_edit_focused()
                || self.catalogue.has_unsaved_belt();
            if has_work {
                [ViewportCommand::CancelClose, ViewportCommand::Minimized(false), ViewportCommand::Focus]
                    .into_iter()
                    .for_each(|command| ctx.send_viewport_cmd(command));
                self.state.run(Command::Quit);
                ctx.request_repaint();
            } else {
                self.store_settings(true);
            }
        }
    }

    pub(super) fn follow_window(&mut self, ctx: &Context) {
        let title = format!(
            "{}{} – Pitchline",
            self.filing.name(),
            if self.filing.is_unsaved(&self.state) { " *" } else { "" }
        );
        if self.title != title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        let (settings, zoom) = (&mut self.state.settings, ctx.zoom_factor());
        let (viewport, size) =
            (ctx.input(|input| input.viewport().clone()), ctx.viewport_rect().size() * zoom);
        settings.zoom = (100.0 * zoom / self.shrinkage).round() / 100.0;
        if self.shrinkage != placement::shrinkage(size) && viewport.minimized != Some(true) {
            self.shrinkage = placement::shrinkage(size);
            ctx.set_zoom_factor(settings.zoom * self.shrinkage);
        }
        match (&mut settings.window, viewport.maximized == Some(true)) {
            _ if viewport.minimized == Some(true) => {}
            // The size to come back to is the one from before.
            (Some(window), true) => window.maximised = true,
            (window, maximised) => {
                let position = viewport.outer_rect.map(|outer| (outer.min * zoom).into());
                *window = Some(store::Window { size: size.into(), position, maximised });
            }
        }
    }

    /// A window that is only moved or resized is stored when it closes.
    pub(super) fn store_settings(&mut self, closing: bool) {
        let settings = &self.state.settings;
        if !closing {
            self.stored.window = settings.window;
        }
        if closing || self.stored != *settings {
            self.stored = settings.clone();
            if let Err(error) = self.state.store.save_settings(settings) {
                self.state.notice =
                    Some((crate::drawing::Ink::Bad, format!("✖ The settings could not be saved: {error}")));
            }
        }
    }
}
