//! The pinned drives side by side, drawn at one scale.

use std::sync::Arc;

use egui::{RichText, Sense, Ui, vec2};

use super::CompareTab;
use crate::app::canvas::{Camera, paint};
use crate::app::state::{Solved, State};
use crate::app::{plots, theme};
use crate::catalog::Catalog;
use crate::design::Design;
use crate::drawing::{self, Detail, Ink, View};
use crate::geometry::Point;
use crate::report::comparison::{Pinned, SideBySideRow, side_by_side};
use crate::search::{Found, charts};
use crate::solver::Severity;
use crate::units::Style;

const LABEL_WIDTH: f32 = 150.0;
const DRAWING_HEIGHT: f32 = 140.0;

pub struct Pin {
    pub found: Found,
    pub solved: Arc<Solved>,
    pub capacity: Vec<[f64; 2]>,
}

impl Pin {
    pub fn pinned(&self) -> Pinned<'_> {
        Pinned {
            found: &self.found,
            design: &self.solved.design,
            solution: &self.solved.solution,
            drive: self.solved.drive(),
        }
    }

    /// The drive, solved for `job`; that need not be the job it was found for, nor need it pass.
    pub fn new(found: Found, job: &Design) -> Option<Self> {
        let solved = Solved::new(found.applied_to(job))?;
        let found = Found::new(&solved.design, &job.target, solved.drive(), &solved.solution.findings)
            .unwrap_or(found);
        Some(Self {
            capacity: charts::capacity(&solved.design, &found.product, Catalog::built_in()),
            found,
            solved,
        })
    }
}

pub fn warnings(ui: &mut Ui, pin: Option<&Pin>, style: Style) {
    let Some(Solved { design, solution }) = pin.map(|pin| &*pin.solved) else { return };
    for finding in solution.findings.iter().filter(|finding| finding.severity() != Severity::Note) {
        let ink = crate::report::severity_ink(finding.severity());
        theme::remark(ui, ink, format!("{} {}", finding.severity().sign(), finding.message(design, style)));
    }
}

pub fn show(ui: &mut Ui, tab: &mut CompareTab, state: &mut State) {
    if tab.pins.is_empty() {
        ui.label("Tick “Pin” beside up to four drives in the table, and they stand here side by side.");
        return;
    }
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        crate::app::scroll_by_keys(ui);
        ui.spacing_mut().item_spacing = vec2(8.0, 0.0);
        let width = ((ui.available_width() - LABEL_WIDTH) / tab.pins.len() as f32 - 10.0).clamp(60.0, 420.0);
        let cell = |ui: &mut Ui, width: f32, content: &mut dyn FnMut(&mut Ui)| {
            ui.allocate_ui_with_layout(vec2(width, 17.0), egui::Layout::top_down(egui::Align::Min), |ui| {
                ui.set_width(width);
                content(ui);
            });
        };
        ui.horizontal_top(|ui| {
            cell(ui, LABEL_WIDTH, &mut |_| {});
            for (index, found) in tab.pins.iter().map(|pin| pin.found.clone()).enumerate().collect::<Vec<_>>()
            {
                cell(ui, width, &mut |ui| {
                    ui.add(
                        egui::Label::new(theme::bold(&found.product.name).color(plots::series_colour(index)))
                            .truncate(),
                    );
                    ui.horizontal(|ui| {
                        tab.adopt_button(ui, &found, state);
                        tab.pin_box(ui, &found, "Pinned");
                    });
                });
            }
        });
        let style = state.style();
        drawings(ui, &tab.pins, width, style);
        let pinned: Vec<_> = tab.pins.iter().map(Pin::pinned).collect();
        for SideBySideRow { label, cells, differs } in side_by_side(&pinned, style) {
            let fill = if differs {
                ui.visuals().selection.bg_fill.gamma_multiply(0.45)
            } else {
                egui::Color32::TRANSPARENT
            };
            egui::Frame::new().fill(fill).inner_margin(egui::Margin::symmetric(0, 1)).show(ui, |ui| {
                ui.spacing_mut().interact_size.y = 16.0;
                ui.horizontal_top(|ui| {
                    cell(ui, LABEL_WIDTH, &mut |ui| _ = ui.weak(&label));
                    for value in &cells {
                        let text = if differs { theme::bold(value) } else { RichText::new(value) };
                        cell(ui, width, &mut |ui| _ = ui.add(egui::Label::new(text.clone()).truncate()));
                    }
                });
            });
        }
        ui.horizontal_top(|ui| {
            cell(ui, LABEL_WIDTH, &mut |_| {});
            tab.pins.iter().for_each(|pin| cell(ui, width, &mut |ui| warnings(ui, Some(pin), style)));
        });
    });
}

fn drawings(ui: &mut Ui, pins: &[Pin], width: f32, style: Style) {
    let (dark, size) = (ui.visuals().dark_mode, vec2(width, DRAWING_HEIGHT));
    let fitted =
        |pin: &Pin, screen| Camera::fitting(drawing::extent(pin.solved.drive(), 0.0), screen, vec2(8.0, 8.0));
    let scale = pins
        .iter()
        .map(|pin| fitted(pin, egui::Rect::from_min_size(egui::Pos2::ZERO, size)).scale)
        .fold(f64::MAX, f64::min);
    ui.horizontal_top(|ui| {
        let (screen, _) = ui.allocate_exact_size(vec2(LABEL_WIDTH, DRAWING_HEIGHT), Sense::hover());
        let camera = Camera { screen, centre: Point::ZERO, scale };
        let bar = drawing::scale_bar(Point::new(camera.window().x0 + 2.0 / scale, 0.0), 0.9 / scale, style);
        paint(ui.painter(), &bar, &Camera { screen: screen.expand(100.0), ..camera }, dark);
        for pin in pins {
            let (screen, _) = ui.allocate_exact_size(size, Sense::hover());
            let (painter, camera) = (ui.painter_at(screen), Camera { scale, ..fitted(pin, screen) });
            painter.rect_filled(screen, 4.0, theme::ink(ui, Ink::Paper));
            let view = View { detail: Detail::Bare, ..View::new(camera.dot_mm(), style) };
            paint(&painter, &drawing::draw(&pin.solved.design, &pin.solved.solution, view), &camera, dark);
        }
    });
    ui.add_space(4.0);
}
