//! The control that chooses which of two stages is worked on.

use egui::Ui;

use super::command::Command;
use super::state::State;
use super::theme;
use crate::design::Stage;

/// It shows nothing for a design with one stage.
pub fn stage_switch(ui: &mut Ui, state: &mut State) {
    let Some(shown) = state.project.shown_stage() else { return };
    ui.horizontal(|ui| {
        for stage in Stage::BOTH {
            let hint = if stage == Stage::First {
                "From the motor to the layshaft (O)"
            } else {
                "From the layshaft to the output (O)"
            };
            let button = ui.add(egui::Button::new(theme::bold(stage.name())).selected(stage == shown));
            if button.on_hover_text(hint).clicked() && stage != shown {
                state.run(Command::ShowOtherStage);
            }
        }
    });
}
