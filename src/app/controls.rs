//! A command as a menu entry or a button.

use super::command::Command;
use super::state::State;

impl Command {
    pub fn is_enabled(&self, state: &State) -> bool {
        let (project, design) = (&state.project, &state.solved.design);
        match self {
            Self::Undo => state.history.can_undo(project),
            Self::Redo => state.history.can_redo(),
            Self::Add(_) => design.can_add_pulley(),
            Self::AddStage => state.solved.whole().design.can_add_stage(),
            Self::RemoveStage | Self::ShowOtherStage => project.shown_stage().is_some(),
            Self::FlipSide => {
                let wheel = state.selected.and_then(|wheel| design.pulleys.get(wheel));
                wheel.is_some_and(|wheel| !wheel.locked) && design.pulleys.len() > 2
            }
            Self::KeepAlternative => project.can_keep_alternative() && project.alternative_in_use().is_none(),
            Self::ToggleLock | Self::MakeWheel | Self::ExportPart(_) => state.selected.is_some(),
            Self::Delete => {
                state.selected_barrier.is_some()
                    || state.selected.is_some_and(|wheel| design.can_remove_pulley(wheel))
            }
            Self::ShorterBelt | Self::LongerBelt => !state.solved.drive().product.open_ended,
            _ => true,
        }
    }

    /// A menu entry with its shortcut.
    pub fn menu_item(self, ui: &mut egui::Ui, state: &mut State) -> egui::Response {
        let shortcut = self.shortcut().map_or(String::new(), |shortcut| ui.ctx().format_shortcut(&shortcut));
        let response =
            ui.add_enabled(self.is_enabled(state), egui::Button::new(self.label()).shortcut_text(shortcut));
        if response.clicked() {
            state.run(self);
            ui.close();
        }
        response
    }

    pub fn button(self, ui: &mut egui::Ui, state: &mut State) {
        if ui.add_enabled(self.is_enabled(state), egui::Button::new(self.label())).clicked() {
            state.run(self);
        }
    }
}
