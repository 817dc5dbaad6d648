//! What the start page offers while no job is complete: recent files, examples and layouts, as pictures.

use std::sync::Arc;

use egui::{Align2, Sense, Ui, vec2};

use crate::app::canvas::thumbnail;
use crate::app::command::Command;
use crate::app::solved::Solved;
use crate::app::state::State;
use crate::app::theme;
use crate::design::examples::{EXAMPLES, Example, Template};
use crate::drawing::Ink;
use crate::font::Weight;

const TILE: egui::Vec2 = vec2(160.0, 112.0);
const CAPTION: f32 = 24.0;

#[derive(Default)]
pub struct Gallery {
    solved: Vec<(Example, Option<Arc<Solved>>)>,
}

impl Gallery {
    /// True where it is clicked.
    fn tile(&mut self, ui: &mut Ui, example: Example) -> bool {
        let (area, response) = ui.allocate_exact_size(TILE, Sense::click());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, example.name));
        let edge =
            egui::Stroke::new(1.0, theme::ink(ui, if response.hovered() { Ink::Accent } else { Ink::Rule }));
        ui.painter().rect(area, 5.0, theme::ink(ui, Ink::Paper), edge, egui::StrokeKind::Inside);
        if !self.solved.iter().any(|known| known.0 == example) {
            self.solved.push((example, Solved::new(example.design())));
        }
        for solved in self.solved.iter().filter(|known| known.0 == example).flat_map(|known| &known.1) {
            thumbnail(ui, area.with_max_y(area.bottom() - CAPTION).shrink(3.0), &solved.solution, None);
        }
        let (at, font) =
            (area.center_bottom() - vec2(0.0, 0.6 * CAPTION), theme::font(theme::BODY, Weight::Regular));
        ui.painter().text(at, Align2::CENTER_CENTER, example.name, font, theme::ink(ui, Ink::Text));
        response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked()
    }

    pub fn files_and_examples(&mut self, ui: &mut Ui, state: &mut State) {
        heading(ui, "Your designs");
        for path in state.settings.recent.clone().into_iter().take(6) {
            ui.horizontal(|ui| {
                Command::OpenPath(path.clone()).button(ui, state);
                let folder = path.parent().map(|folder| folder.to_string_lossy()).unwrap_or_default();
                ui.add(egui::Label::new(egui::RichText::new(folder).weak()).truncate());
            });
        }
        Command::Open.button(ui, state);
        heading(ui, "Worked examples");
        ui.horizontal_wrapped(|ui| {
            for example in EXAMPLES {
                if self.tile(ui, example) {
                    state.run(Command::New(example));
                }
            }
        });
    }

    /// The layout that was clicked.
    pub fn layouts(&mut self, ui: &mut Ui) -> Option<Template> {
        heading(ui, "Or start from a layout, and drag its wheels");
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            for template in Template::ALL {
                clicked = clicked.or(self.tile(ui, template.example()).then_some(template));
            }
        });
        clicked
    }
}

fn heading(ui: &mut Ui, title: &str) {
    ui.add_space(14.0);
    ui.label(theme::bold(title));
}
