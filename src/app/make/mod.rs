//! One wheel as a part: its face and section, the fields that change it, and the files to make it from.

mod fields;

use std::sync::Arc;

use egui::{Panel, Rect, Ui};

use super::canvas::{Camera, paint};
use super::command::{Command, Tab};
use super::field::Form;
use super::layout::{scrolled, side_panel};
use super::solved::Solved;
use super::state::State;
use super::{cards, rows, theme};
use crate::design::limits;
use crate::drawing::{self, Drawing, Ink};
use crate::export::part::PartFormat;
use crate::making::{Refusal, WheelPart};
use crate::report::{part_name, wheel_title, workshop};
use crate::solver::Severity;
use crate::units::Style;

/// The part of the picture's height that the two views take, where a groove is shown under them.
const VIEWS_PART: f32 = 0.7;
const PICTURE_MARGIN: egui::Vec2 = egui::vec2(14.0, 12.0);

#[derive(Default)]
pub struct MakePage {
    /// It belongs to a printer, and is no part of the design.
    clearance_mm: Option<f64>,
    shown: Option<Shown>,
}

/// The pictures, and all that they were drawn for.
struct Shown {
    solved: Arc<Solved>,
    asked: (usize, f64, Rect, Style),
    pictures: Vec<(Drawing, Camera)>,
}

impl MakePage {
    pub fn clearance_mm(&self) -> f64 {
        self.clearance_mm.unwrap_or(0.0)
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let style = state.style();
        state.selected.get_or_insert(0);
        side_panel(ui, Panel::left("make"), 282.0, |ui| {
            scrolled(ui, |ui| self.inputs(&mut Form { ui, style }, state))
        });
        state.refresh();
        let (solved, wheel) = (state.solved.clone(), state.selected.unwrap_or(0));
        let part = WheelPart::of(&solved.design, solved.drive(), wheel, self.clearance_mm());
        side_panel(ui, Panel::right("files"), 312.0, |ui| scrolled(ui, |ui| files(ui, wheel, &part, state)));
        egui::CentralPanel::no_frame().show(ui, |ui| {
            let screen = ui.available_rect_before_wrap();
            ui.painter().rect_filled(screen, 0.0, theme::ink(ui, Ink::Paper));
            match &part {
                Ok(part) => self.pictures(ui, screen, part, &solved, style),
                Err(refusal) => {
                    let words = egui::RichText::new(format!("✖ {}", refusal.words(style)))
                        .color(theme::ink(ui, Ink::Bad));
                    ui.put(screen.shrink(60.0), egui::Label::new(words.size(15.0)).wrap());
                }
            }
        });
    }

    fn inputs(&mut self, form: &mut Form, state: &mut State) {
        if form.ui.button("◂ Back to the drive").clicked() {
            state.run(Command::Show(Tab::Design));
        }
        let design = state.solved.design.clone();
        let titles: Vec<String> =
            (0..design.pulleys.len()).map(|wheel| wheel_title(&design, wheel)).collect();
        let wheels: Vec<_> =
            titles.iter().enumerate().map(|(wheel, title)| (Some(wheel), title.as_str())).collect();
        form.choice("Wheel", &mut state.selected, &wheels);
        let (wheel, style) = (state.selected.unwrap_or(0), form.style);
        form.ui.push_id(wheel, |ui| fields::show(&mut Form { ui, style }, wheel, state));
        if design.pulleys[wheel].wheel.teeth().is_some() {
            form.ui.separator();
            form.optional("Clearance", &mut self.clearance_mm, limits::CLEARANCE, "none");
            theme::remark(
                form.ui,
                Ink::Muted,
                "Clearance widens each side of a groove. For 3D printing, 0.05 to 0.1 mm is usual.",
            );
        }
    }

    fn pictures(&mut self, ui: &Ui, screen: Rect, part: &WheelPart, solved: &Arc<Solved>, style: Style) {
        let asked = (part.wheel, self.clearance_mm(), screen, style);
        self.shown.take_if(|shown| !Arc::ptr_eq(&shown.solved, solved) || shown.asked != asked);
        let shown = self.shown.get_or_insert_with(|| {
            let (upper, lower) =
                screen.split_top_bottom_at_fraction(if part.grooves.is_some() { VIEWS_PART } else { 1.0 });
            let size_mm = part.blank.envelope.rim.diameter_mm;
            let views = fitted(upper, size_mm, |dot_mm| drawing::part::views(part, dot_mm, style));
            let groove = part.toothing().map(|toothing| {
                fitted(lower, size_mm - toothing.root_mm(), |dot_mm| {
                    drawing::part::groove(toothing, dot_mm, style)
                })
            });
            Shown {
                solved: solved.clone(),
                asked,
                pictures: [Some(views), groove].into_iter().flatten().collect(),
            }
        });
        for (drawing, camera) in &shown.pictures {
            paint(&ui.painter_at(screen), drawing, camera, ui.visuals().dark_mode);
        }
    }
}

/// The lettering keeps its size, so the scale that fills the screen is found by trying.
fn fitted(screen: Rect, about_mm: f64, draw: impl Fn(f64) -> Drawing) -> (Drawing, Camera) {
    let mut dot_mm = about_mm / f64::from(screen.height().max(1.0));
    for _ in 0..6 {
        dot_mm = Camera::fitting(draw(dot_mm).bounds(), screen, PICTURE_MARGIN).dot_mm();
    }
    let drawing = draw(dot_mm);
    let camera = Camera::fitting(drawing.bounds(), screen, PICTURE_MARGIN);
    (drawing, camera)
}

fn files(ui: &mut Ui, wheel: usize, part: &Result<WheelPart, Refusal>, state: &mut State) {
    let (solved, style) = (state.solved.clone(), state.style());
    let drive = solved.drive();
    ui.label(theme::bold(part_name(drive, wheel, style)).size(15.0));
    let supply = drive.wheels[wheel]
        .part
        .stock()
        .map_or("Made to order", |_| "A stock pulley. You can buy it, or make a copy");
    theme::remark(ui, Ink::Muted, supply);
    let errors = solved.solution.findings.iter().filter(|finding| finding.severity() == Severity::Error);
    // The middle of the page already tells why a part is refused.
    for error in errors.filter(|error| part.is_ok() || !error.wheels(drive.wheels.len()).contains(&wheel)) {
        cards::finding(ui, error, &solved.design, style);
    }
    ui.add_enabled_ui(part.is_ok(), |ui| {
        ui.vertical_centered_justified(|ui| {
            for format in PartFormat::ALL {
                Command::ExportPart(format).button(ui, state);
            }
        });
    });
    let Ok(part) = part else { return };
    ui.separator();
    let mut data = workshop::data(drive, part, style);
    data.notes = workshop::part_notes(drive, part, style);
    rows::block(ui, &data, &solved.solution, style);
}
