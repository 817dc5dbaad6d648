//! The panel of results.

mod cases;
mod gauge;
mod key;
mod tension;

use std::sync::Arc;

use egui::{RichText, Ui, vec2};
use key::unbroken;
pub use key::{key_figures, verdict};

use super::command::{Command, Tab};
use super::field::{Form, section};
use super::layout::may_skip_the_rest;
use super::solved::Solved;
use super::stage_switch::stage_switch;
use super::state::State;
use super::{plots, rows, theme};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::export::Format;
use crate::font::capitalised;
use crate::report::{self, Block};
use crate::search::{Cure, cures};
use crate::solver::Finding;
use crate::solver::{Band, Basis, Code, Severity, Verdict};
use crate::units::{Quantity, Style};

#[derive(Default)]
pub struct Results {
    cures: Vec<Cure>,
    cures_for: Option<Arc<Solved>>,
    measurement: tension::Measurement,
    /// Of the last frame; when it changes, the findings are brought into sight.
    verdict: Option<Verdict>,
}

fn findings(ui: &mut Ui, solved: &Solved, style: Style, is_listed: impl Fn(Severity) -> bool) {
    for finding in solved.whole().findings.iter().filter(|finding| is_listed(finding.severity())) {
        if may_skip_the_rest(ui) {
            break;
        }
        let severity = finding.severity();
        ui.horizontal_top(|ui| {
            let sign = RichText::new(severity.sign()).color(theme::ink(ui, report::severity_ink(severity)));
            ui.add_sized(vec2(14.0, 15.0), egui::Label::new(sign))
                .on_hover_text(capitalised(severity.words()));
            let message = unbroken(&finding.message(&solved.whole().design, style));
            ui.add(egui::Label::new(RichText::new(message).size(12.5)).wrap());
        });
    }
}

impl Results {
    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let (solved, style) = (state.solved.clone(), state.style());
        let (design, drive) = (&solved.design, solved.drive());
        let block = |ui: &mut Ui, block: Block| rows::block(ui, &block, &solved.solution, style);
        if self.verdict.replace(solved.whole().verdict()) != self.verdict {
            ui.scroll_to_cursor(Some(egui::Align::TOP));
        }
        // One child each, so that the ids below do not change with the number of findings. An error comes before
        // the figures that it spoils.
        ui.push_id("errors", |ui| {
            findings(ui, &solved, style, |severity| severity == Severity::Error);
            self.cures(ui, state);
            if drive.axis().is_none()
                && solved.other_stage().is_none()
                && solved.solution.findings.iter().any(Finding::is_of_the_route)
            {
                ui.vertical_centered_justified(|ui| Command::FindRoute.button(ui, state));
            }
        });
        ui.push_id("stage", |ui| stage_switch(ui, state));
        key_figures(ui, &solved, style);
        ui.push_id("gauge", |ui| {
            if drive.tensioning.band.is_some_and(Band::is_wide) {
                gauge::show(ui, &solved, style);
            }
        });
        ui.push_id("findings", |ui| findings(ui, &solved, style, |severity| severity != Severity::Error));
        ui.vertical_centered_justified(|ui| Command::Export(Format::Pdf).button(ui, state));
        ui.separator();
        if let Some((whole, stages)) = solved.whole().stages.as_ref().map(|stages| (solved.whole(), stages)) {
            for each in [report::stages::whole, report::stages::layshaft]
                .map(|block| block(&whole.design, stages, style))
            {
                section(ui, &each.title, true, |ui| rows::block(ui, &each, whole, style));
            }
        }
        section(ui, "Parts to order", true, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for line in report::all_parts(solved.whole(), style) {
                if may_skip_the_rest(ui) {
                    break;
                }
                let part =
                    format!("{} × {}", line.quantity, [line.maker, line.designation].join(" ").trim_start());
                ui.add(egui::Label::new(part).wrap().selectable(true));
                theme::remark(ui, Ink::Muted, format!("{}; {}", line.detail, line.supply));
                ui.add_space(3.0);
            }
        });
        let has_figures =
            |wheel: usize| design.motor_limit(wheel).is_some() || !design.pulleys[wheel].bearings.is_empty();
        if (0..drive.wheels.len()).any(has_figures) {
            section(ui, "Motor shaft and bearings", true, |ui| {
                for each in (0..drive.wheels.len())
                    .filter_map(|wheel| report::shafts::block(design, drive, wheel, style))
                {
                    ui.label(RichText::new(&each.title).weak());
                    block(ui, each);
                }
            });
        }
        if let Some(axis) = drive.axis() {
            section(ui, "Linear drive", false, |ui| {
                block(ui, report::linear(design, drive, axis, style));
                plots::motion(ui, &axis.duty, style);
            });
        }
        if !drive.cases.is_empty() {
            section(ui, "Load cases", false, |ui| cases::show(ui, state));
        }
        section(ui, "Tensioning", false, |ui| {
            tension::show(&mut Form { ui, style }, &mut self.measurement, state)
        });
        if let Some(axis) = drive.axis() {
            section(ui, "Motor", false, |ui| {
                block(ui, report::motor(design, drive, axis, style));
                if let Some(chart) = report::torque_chart(design, drive) {
                    plots::chart(ui, chart, style);
                }
            });
        }
        section(ui, "Stiffness", false, |ui| {
            block(ui, report::stiffness(design, drive, style));
            if let Some(chart) = report::stiffness_chart(design, drive) {
                plots::chart(ui, chart, style);
            }
        });
        if design.has_barriers() {
            section(ui, "Clearances", false, |ui| {
                report::barriers::block(design, drive, style).into_iter().for_each(|each| block(ui, each))
            });
        }
        section(ui, "Take-up travel", false, |ui| block(ui, report::take_up(design, drive, style)));
        section(ui, "Rating", false, |ui| {
            block(ui, report::rating(design, drive, style));
            theme::remark(
                ui,
                if drive.basis() == Basis::Published { Ink::Muted } else { Ink::Caution },
                crate::words::basis_sentence(drive),
            );
        });
        section(ui, "Service factor", false, |ui| block(ui, report::duty(design, drive, style)));
        section(ui, "Belt data", false, |ui| {
            let mut belt = report::belt(drive, style);
            belt.notes = report::assumptions(drive);
            block(ui, belt);
        });
        for wheel in 0..drive.wheels.len() {
            ui.push_id(wheel, |ui| {
                section(ui, &format!("{} results", capitalised(&design.wheel_name(wheel))), false, |ui| {
                    block(ui, report::wheel(design, drive, wheel, style));
                    if let Some(machining) = report::machining(design, drive, wheel, style) {
                        ui.label(theme::bold("Made to order"));
                        block(ui, machining);
                    }
                });
            });
        }
    }

    /// Not during a drag, where they would flicker and cost time.
    fn cures(&mut self, ui: &mut Ui, state: &mut State) {
        let style = state.style();
        if !self.cures_for.as_ref().is_some_and(|old| Arc::ptr_eq(old, &state.solved)) {
            if ui.ctx().dragged_id().is_some() {
                return;
            }
            self.cures = cures(&state.solved.solution, &state.catalog);
            self.cures_for = Some(state.solved.clone());
        }
        let is_overloaded =
            state.solved.solution.findings.iter().any(|finding| finding.code() == Code::Overloaded);
        if is_overloaded
            && self.cures.is_empty()
            && ui.button("No small change is enough. Compare all belts").clicked()
        {
            state.run(Command::Show(Tab::Compare));
        }
        for cure in &self.cures {
            let mended = if cure.change.is_of_the_tension() {
                "corrects the tension"
            } else if cure.still_fails {
                "corrects one fault"
            } else {
                "corrects the layout"
            };
            let outcome = cure
                .service_factor
                .map_or(mended.into(), |factor| format!("✓ {}", style.show(Quantity::Number, factor)));
            let outcome = RichText::new(outcome)
                .color(theme::ink(ui, if cure.service_factor.is_some() { Ink::Good } else { Ink::Muted }));
            let label = cure.label(style);
            let button = egui::Button::new(&label)
                .right_text(outcome)
                .wrap()
                .min_size(vec2(ui.available_width(), 24.0));
            if ui.add(button).accessible_name(&label).on_hover_text("Apply this change").clicked() {
                state.edit(Edit::Cure(Box::new(cure.clone())));
            }
            if !cure.side_effects.is_empty() {
                let effects: Vec<String> =
                    cure.side_effects.iter().map(|effect| effect.words(style)).collect();
                theme::remark(ui, Ink::Caution, format!("After this change: {}", effects.join("; ")));
            }
        }
    }
}
