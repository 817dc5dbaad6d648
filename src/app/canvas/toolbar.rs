//! The row of controls above the drawing.

use egui::Ui;

use super::{BarrierKind, Tool};
use crate::app::command::Command;
use crate::app::field::entry;
use crate::app::scroll::FollowFocus;
use crate::app::state::State;
use crate::editing::{Edit, NewWheel};

/// The room that all the controls need side by side.
const FULL_WIDTH: f32 = 630.0;

pub fn toolbar(ui: &mut Ui, state: &mut State) {
    let is_narrow = ui.available_width() < FULL_WIDTH;
    let bar = egui::ScrollArea::horizontal()
        .scroll_bar_visibility(egui::scroll_area::ScrollBarVisibility::AlwaysHidden);
    bar.follow_focus(ui, |ui| {
        ui.horizontal_centered(|ui| {
            if ui.button("Fit").on_hover_text("Show the whole drive (F)").clicked() {
                state.run(Command::Fit);
            }
            ui.menu_button("Add wheel", |ui| {
                for kind in [NewWheel::InsideIdler, NewWheel::BackIdler, NewWheel::Driven] {
                    Command::Add(kind).menu_item(ui, state);
                }
            });
            ui.menu_button("Add obstacle", |ui| barrier_menu(ui, state));
            let kept = state.project.alternatives.len();
            let title = if kept == 0 { "Alternatives".into() } else { format!("Alternatives ({kept})") };
            ui.menu_button(title, |ui| alternatives(ui, state));
            if !state.solved.drive().product.open_ended {
                let tip = "The belt length stays the same when you move or resize a wheel.";
                if ui.checkbox(&mut state.editor.keep_belt, "Keep belt").on_hover_text(tip).changed()
                    && state.editor.keep_belt
                {
                    state.project.choice.belt.teeth = state.solved.drive().layout.belt_teeth();
                }
            }
            if is_narrow {
                ui.menu_button("Show", |ui| extras(ui, state));
            } else {
                extras(ui, state);
            }
        });
    });
}

/// The tools that draw an obstacle, and those that draw the enclosure.
pub fn barrier_menu(ui: &mut Ui, state: &mut State) {
    let mut tools = |ui: &mut Ui, kind| {
        let from_frame = state.project.underlay.as_ref().map(|_| Tool::Pick(kind));
        for tool in [Tool::Circle(kind), Tool::Rectangle(kind), Tool::Polygon(kind, Vec::new())]
            .into_iter()
            .chain(from_frame)
        {
            if ui.button(tool.label()).clicked() {
                state.tool = Some(tool);
            }
        }
    };
    tools(ui, BarrierKind::Obstacle);
    ui.separator();
    ui.menu_button("Enclosure", |ui| tools(ui, BarrierKind::Enclosure));
    Command::ImportFrame.menu_item(ui, state);
}

fn extras(ui: &mut Ui, state: &mut State) {
    ui.checkbox(&mut state.settings.side_view, "Side view");
    ui.checkbox(&mut state.settings.load_arrows, "Shaft loads");
    ui.checkbox(&mut state.settings.wheel_table, "Table");
}

fn alternatives(ui: &mut Ui, state: &mut State) {
    let (solved, in_use) = (state.solved.clone(), state.project.alternative_in_use());
    for (index, alternative) in solved.project.alternatives.iter().enumerate() {
        let name = crate::font::Weight::Regular.elide(&alternative.name, 1.0, 30.0);
        let job = if solved.project.difference_of(index).is_some() { " (different job)" } else { "" };
        if entry(ui, in_use == Some(index), format!("{}  {name}{job}", index + 1)) {
            state.edit(Edit::SwitchTo(index));
        }
    }
    Command::KeepAlternative.menu_item(ui, state);
}
