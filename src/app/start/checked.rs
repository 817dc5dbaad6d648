//! What is found of a drive that exists.

use std::sync::Arc;

use egui::{RichText, Ui};

use crate::app::canvas::thumbnail;
use crate::app::command::Command;
use crate::app::scroll::FollowFocus;
use crate::app::solved::Solved;
use crate::app::state::State;
use crate::app::{cards, results, theme};
use crate::design::{Design, Duty};
use crate::drawing::Ink;
use crate::jobs::{Capacity, USUAL_SPEEDS_RPM};
use crate::report::{NONE, frequency_range};
use crate::solver::{BeltAge, Code, Finding, Severity};
use crate::units::Quantity::{Number, Power, Rpm, Torque};
use crate::units::{Style, torque_nm};

/// The form's drive, solved. It is kept for as long as the form gives the same design.
pub struct Checked {
    solved: Arc<Solved>,
    /// Where no load is given: at its speed, or else at usual ones.
    speeds: Vec<AtSpeed>,
}

struct AtSpeed {
    rpm: f64,
    solved: Arc<Solved>,
    /// `None` where the drive has no rating, or fails.
    capacity: Option<Capacity>,
}

impl AtSpeed {
    fn of(design: &Design, rpm: f64) -> Option<Self> {
        let solved = Solved::new(design.to_builder().speed_rpm(rpm).draft())?;
        let teeth_kw = solved.drive().governing().and_then(|duty| duty.rating.permissible_kw);
        let capacity =
            teeth_kw.filter(|_| error(&solved).is_none()).map(|kw| Capacity::of(&solved.design, rpm, kw));
        Some(Self { rpm, solved, capacity })
    }

    fn show(&self, ui: &mut Ui, style: Style) {
        let (design, drive) = (&self.solved.design, self.solved.drive());
        ui.label(style.brief(Rpm, self.rpm));
        match (drive.governing().zip(self.capacity), error(&self.solved)) {
            (Some((duty, Capacity { power_kw, limited_by })), _) => {
                let limit = match limited_by {
                    None => String::new(),
                    Some(Code::CordForce) => ", limited by its cords".into(),
                    Some(Code::BushSlips) => ", limited by a taper bush".into(),
                    Some(Code::OverForceLimit) => ", limited by its maximum force".into(),
                    Some(other) => format!(", limited by the check “{}”", other.as_str().replace('-', " ")),
                };
                let power = style.show_at_most(Power, power_kw);
                ui.label(format!("{power}{limit}, rating {}", duty.rating.basis.words()));
                ui.label(style.show_at_most(Torque, torque_nm(power_kw, self.rpm)));
                ui.label(style.show(Number, duty.factors.c2));
                for age in [BeltAge::RunIn, BeltAge::New] {
                    ui.label(frequency_range(design, drive, age, style).unwrap_or(NONE.into()));
                }
            }
            (None, Some(error)) => {
                ui.colored_label(theme::ink(ui, Ink::Bad), "✖ fails: hover for the reason")
                    .on_hover_text(error.message(design, style));
            }
            (None, None) => _ = ui.weak("no rating"),
        }
        ui.end_row();
    }
}

fn error(solved: &Solved) -> Option<&Finding> {
    solved.solution.findings.iter().find(|finding| finding.severity() == Severity::Error)
}

impl Checked {
    /// `before`, if it is of this design.
    pub fn of(design: Design, before: Option<Self>) -> Option<Self> {
        if before.as_ref().is_some_and(|before| before.solved.design == design) {
            return before;
        }
        let speeds_rpm = match design.duty {
            _ if design.duty.has_load() => Vec::new(),
            Duty::Rotary(duty) => vec![duty.speed_rpm],
            _ => USUAL_SPEEDS_RPM.to_vec(),
        };
        let speeds = speeds_rpm.into_iter().filter_map(|rpm| AtSpeed::of(&design, rpm)).collect();
        Some(Self { solved: Solved::new(design)?, speeds })
    }

    pub fn show(&self, ui: &mut Ui, state: &mut State) {
        let (solved, style) = (&self.solved, state.style());
        egui::ScrollArea::vertical().auto_shrink(false).follow_focus(ui, |ui| {
            theme::card(ui).inner_margin(12).show(ui, |ui| {
                ui.columns_const(|[left, right]| {
                    left.vertical(|ui| {
                        results::verdict(ui, solved, style);
                        results::key_figures(ui, solved, style);
                    });
                    let (screen, _) = right.allocate_exact_size(
                        egui::vec2(right.available_width(), 220.0),
                        egui::Sense::hover(),
                    );
                    thumbnail(right, screen, &solved.solution, None);
                });
                cards::warnings(ui, &solved.solution, style);
                if !self.speeds.is_empty() {
                    ui.separator();
                    self.table(ui, style);
                }
                ui.add_space(6.0);
                if ui.add(theme::main_button(ui, "Open this drive")).clicked() {
                    state.run(Command::Begin { design: Box::new(solved.design.clone()), keeps_belt: true });
                }
            });
        });
    }

    /// What the drive can carry, and how it is tensioned.
    fn table(&self, ui: &mut Ui, style: Style) {
        egui::Grid::new("speeds").striped(true).spacing([16.0, 2.0]).show(ui, |ui| {
            for heading in [
                "Driver speed",
                "It can carry",
                "At the driver",
                "Service factor",
                "Run-in frequency",
                "New belt",
            ] {
                ui.label(RichText::new(heading).size(theme::SMALL).weak());
            }
            ui.end_row();
            self.speeds.iter().for_each(|speed| speed.show(ui, style));
        });
        theme::remark(
            ui,
            Ink::Muted,
            "The power already allows for the service factor. The frequencies are those of the minimum \
             and the maximum tension.",
        );
    }
}
