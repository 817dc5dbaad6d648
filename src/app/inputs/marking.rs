//! What is said of a typed marking, wherever one is typed.

use egui::Ui;

use crate::app::command::Command;
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Designation, LackingBelt, Unreadable};
use crate::drawing::Ink;
use crate::words::marking::{
    CHOOSE_YOURS, OUT_OF_RANGE, is_within_limits, lacking_words, pulleys_words, unreadable_words,
};

/// Says what to mind in choosing among the `readings`, of which `belt` is one.
pub fn advise(ui: &mut Ui, belt: &Designation, readings: &[Designation]) {
    match belt.doubt_words(readings) {
        Some(doubt) => theme::remark(ui, Ink::Caution, doubt),
        None => theme::remark(ui, Ink::Muted, CHOOSE_YOURS),
    };
    for sentence in pulleys_words(readings) {
        theme::remark(ui, Ink::Muted, sentence);
    }
}

/// Says why nothing is offered. Like the offers, it gives whether one was taken.
pub fn refuse(ui: &mut Ui, why: impl Into<String>) -> bool {
    theme::remark(ui, Ink::Caution, why);
    false
}

/// True once the form is asked for.
pub fn offer_own_belt(ui: &mut Ui, belt: LackingBelt, entered: bool, state: &mut State) -> bool {
    if !is_within_limits(belt.teeth, belt.width_mm) {
        return refuse(ui, OUT_OF_RANGE);
    }
    theme::remark(ui, Ink::Caution, lacking_words(&belt, state.style()));
    offer(ui, Command::DefineBelt(belt), entered, state)
}

/// Says why a marking gives no timing belt. True once the form for a V-belt or a chain is asked for.
pub fn explain_unreadable(
    ui: &mut Ui,
    text: &str,
    why: &Unreadable,
    entered: bool,
    state: &mut State,
) -> bool {
    let Unreadable::OtherDrive(old) = why else {
        return refuse(ui, unreadable_words(why, &state.catalog.understood_in(text), state.style()));
    };
    theme::remark(ui, Ink::Caution, format!("That is a {}, and not a timing belt.", old.words()));
    offer(ui, Command::Replace(text.into()), entered, state)
}

fn offer(ui: &mut Ui, command: Command, entered: bool, state: &mut State) -> bool {
    let is_taken = ui.add(egui::Button::selectable(true, command.label())).clicked() || entered;
    if is_taken {
        state.run(command);
    }
    is_taken
}
