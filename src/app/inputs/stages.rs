//! Adding and removing a stage, and the distance between two belts.

use crate::app::command::Command;
use crate::app::field::Form;
use crate::app::state::State;
use crate::app::theme;
use crate::design::limits;
use crate::drawing::Ink;
use crate::units::Quantity::Length;

pub fn show(form: &mut Form, state: &mut State) {
    let solved = state.solved.clone();
    let Some(stages) = &solved.whole().stages else {
        theme::remark(
            form.ui,
            Ink::Muted,
            "The driven shaft becomes a layshaft (intermediate shaft), and drives a second belt.",
        );
        Command::AddStage.button(form.ui, state);
        return;
    };
    let typed_mm = solved.whole().design.plane_mm();
    let (mut plane_mm, hint) =
        (typed_mm, format!("nearest: {}", form.style.brief_value(Length, stages.plane_mm)));
    form.optional("Between the belts", &mut plane_mm, limits::ALONG_SHAFT, &hint);
    if plane_mm != typed_mm {
        state.project.change_whole(|whole| whole.set_plane_mm(plane_mm));
    }
    theme::remark(
        form.ui,
        Ink::Muted,
        "It is measured along the layshaft, from the first belt's middle to the second's.",
    );
    Command::RemoveStage.button(form.ui, state);
}
