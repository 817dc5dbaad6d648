//! The menu bar and the status bar.

use egui::{Align, Layout, RichText, Ui};

use super::command::{Command, Tab, Task};
use super::state::State;
use super::store::Theme;
use super::{keys, theme};
use crate::design::examples::EXAMPLES;
use crate::editing::NewWheel;
use crate::export::Format;
use crate::geometry::Point;
use crate::report::{Paper, headline};
use crate::units::Quantity::Length;
use crate::units::{Decimal, System};

fn items(ui: &mut Ui, groups: &[&[Command]], state: &mut State) {
    for (index, group) in groups.iter().enumerate() {
        if index > 0 {
            ui.separator();
        }
        group.iter().for_each(|command| _ = command.clone().menu_item(ui, state));
    }
}

pub fn menus(ui: &mut Ui, tab: Tab, state: &mut State) {
    use Command::*;
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        let file = ui.menu_button("File", |ui| {
            ui.menu_button("New", |ui| items(ui, &[&Task::ALL.map(Start)], state));
            ui.menu_button("Examples", |ui| items(ui, &[&EXAMPLES.map(New)], state));
            items(ui, &[&[Open, OpenTyped]], state);
            ui.add_enabled_ui(!state.settings.recent.is_empty(), |ui| {
                ui.menu_button("Open recent", |ui| {
                    for path in state.settings.recent.clone() {
                        OpenPath(path.clone()).menu_item(ui, state).on_hover_text(path.to_string_lossy());
                    }
                });
            });
            items(
                ui,
                &[&[ImportFrame], &[Save, SaveAs], &Format::ALL.map(Export), &[ExportWithGrooves], &[Quit]],
                state,
            );
        });
        if keys::presses(ui.ctx(), egui::Key::F10) > 0 {
            file.response.request_focus();
            egui::Popup::open_id(ui.ctx(), egui::Popup::default_response_id(&file.response));
        }
        ui.menu_button("Edit", |ui| {
            let add = [NewWheel::InsideIdler, NewWheel::BackIdler, NewWheel::Driven].map(Add);
            let drive = [TypeCentres, LongerBelt, ShorterBelt, ReverseRotation, PasteRows, KeepAlternative];
            items(
                ui,
                &[
                    &[Undo, Redo],
                    &add,
                    &[NextWheel, FlipSide, ToggleLock, MakeWheel, Delete],
                    &drive,
                    &[AddStage, RemoveStage, ShowOtherStage],
                ],
                state,
            );
        });
        ui.menu_button("View", |ui| {
            items(ui, &[&Tab::ALL.map(Show), &[Fit, ZoomIn, ZoomOut, ToggleTable]], state);
            let settings = &mut state.settings;
            ui.checkbox(&mut settings.grid, "Grid");
            ui.checkbox(&mut settings.side_view, "Side view");
            ui.checkbox(&mut settings.load_arrows, "Shaft-load arrows");
            ui.separator();
            options(
                ui,
                &mut settings.style.system,
                &[(System::Metric, "Metric"), (System::Imperial, "Imperial")],
            );
            options(
                ui,
                &mut settings.style.decimal,
                &[(Decimal::Point, "Decimal point"), (Decimal::Comma, "Decimal comma")],
            );
            options(ui, &mut settings.paper, &[(Paper::A4, "A4 paper"), (Paper::Letter, "Letter paper")]);
            options(
                ui,
                &mut settings.theme,
                &[(Theme::System, "System theme"), (Theme::Light, "Light"), (Theme::Dark, "Dark")],
            );
        });
        ui.menu_button("Help", |ui| items(ui, &[&[Shortcuts, Troubleshooting, Storage, About]], state));
        ui.separator();
        ui.spacing_mut().button_padding.x = 14.0;
        for each in Tab::ALL {
            let label = Show(each).label();
            if ui
                .selectable_label(each == tab || (each, tab) == (Tab::Design, Tab::Make), theme::bold(&label))
                .accessible_name(format!("{label} tab"))
                .clicked()
            {
                state.run(Show(each));
            }
        }
        // The verdict stays in sight in every tab that is about the design.
        if !matches!(tab, Tab::Start | Tab::Design) {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let headline = headline(state.solved.whole(), state.style());
                ui.label(theme::bold(headline.title).color(theme::ink(ui, headline.ink)));
                let drive = state.solved.drive();
                ui.add(
                    egui::Label::new(
                        RichText::new(match drive.governing() {
                            _ if state.project.shown_stage().is_some() => state.solved.whole().order_name(),
                            Some(duty) => {
                                format!("{}, rating {}", drive.order_name(), duty.rating.basis.words())
                            }
                            None => drive.order_name(),
                        })
                        .weak(),
                    )
                    .truncate(),
                );
            });
        }
    });
}

fn options<T: PartialEq + Copy>(ui: &mut Ui, value: &mut T, options: &[(T, &str)]) {
    ui.horizontal(|ui| options.iter().for_each(|&(option, label)| _ = ui.radio_value(value, option, label)));
}

/// `view` is the pointer's place and the zoom, while the drawing is on show.
pub fn status(ui: &mut Ui, view: Option<(Option<Point>, f64)>, file: &str, state: &mut State) {
    let style = state.style();
    ui.style_mut().override_font_id = Some(theme::font(theme::SMALL, crate::font::Weight::Regular));
    ui.spacing_mut().interact_size.y = 18.0;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.weak(file);
        ui.separator();
        let (units, other) = if style.system == System::Metric {
            ("Metric", System::Imperial)
        } else {
            ("Imperial", System::Metric)
        };
        if ui
            .add(egui::Button::new(units).frame(false))
            .on_hover_text("Switch units")
            .accessible_name(format!("Switch units: {units}"))
            .clicked()
        {
            state.settings.style.system = other;
        }
        if let Some((pointer, scale)) = view {
            ui.separator();
            // A point of the screen is 1/96 inch by convention.
            ui.weak(format!("zoom {} %", style.significant(100.0 * scale * 25.4 / 96.0, 2)));
            if let Some(at) = pointer {
                ui.separator();
                ui.weak(format!("x {}   y {}", style.value(Length, at.x), style.show(Length, at.y)));
            }
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            if let Some((ink, text)) = &state.notice {
                ui.add(egui::Label::new(RichText::new(text).color(theme::ink(ui, *ink))).truncate());
            }
        });
    });
}
