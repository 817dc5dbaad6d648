//! The rows that say what is driven, by what, and for how long.

use serde::{Deserialize, Serialize};

use super::sheet::{Empty, Sheet, Typed};
use crate::app::field::{entry, list_button};
use crate::app::theme;
use crate::design::{LoadClass, PrimeMover, Service, limits};
use crate::drawing::Ink;
use crate::jobs::{Conditions, DrivenMachine};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ServiceRows {
    machine: String,
    /// For a machine that is not listed.
    class: Option<LoadClass>,
    is_irregular: bool,
    hours: Typed,
}

impl ServiceRows {
    pub fn names_a_flow_machine(&self) -> bool {
        DrivenMachine::named(&self.machine).is_some_and(|machine| machine.is_flow_machine)
    }

    /// With no machine named: `None` if one is `needed`, and else a medium load.
    pub fn show(&mut self, sheet: &mut Sheet, needed: bool) -> Option<Conditions> {
        let usual = Service::default();
        self.machine_field(sheet, if needed { "fan, pump, conveyor, hoist…" } else { "a medium load" });
        let mut named = None;
        sheet.aside(|ui| named = self.resolve(ui));
        if self.machine.trim().is_empty() && !needed {
            named = Some(("", usual.load));
        }
        sheet.gaps.missing.extend(named.is_none().then(|| "Driven machine".into()));
        let hours = sheet.number(
            "Hours a day",
            &mut self.hours,
            limits::HOURS,
            Empty::Means(&usual.hours_per_day.to_string()),
        );
        sheet.aside(|ui| {
            if hours.is_some_and(|hours| hours > 16.0) {
                let told = "The base factor already allows for these hours. The maker's manual has an extra \
                    allowance of 0.2, but its own example does not use it. You can add it in the Design \
                    tab.";
                theme::remark(ui, Ink::Muted, told);
            }
        });
        let movers = [(false, "Uniform: electric motor"), (true, "Irregular: hydraulic, or engine")];
        sheet.form().choice("Prime mover", &mut self.is_irregular, &movers);
        let prime_mover = if self.is_irregular { PrimeMover::Irregular } else { PrimeMover::Uniform };
        let (name, load) = named?;
        Some(Conditions { name, load, prime_mover, hours_per_day: hours.unwrap_or(usual.hours_per_day) })
    }

    fn machine_field(&mut self, sheet: &mut Sheet, hint: &str) {
        sheet.form().row("Driven machine", |ui| {
            let editor = egui::TextEdit::singleline(&mut self.machine).hint_text(hint).char_limit(60);
            let size = egui::vec2(ui.available_width() - 44.0, 22.0);
            if ui
                .add_sized(size, editor.align(egui::Align2::RIGHT_CENTER))
                .accessible_name("Driven machine")
                .changed()
            {
                self.class = None;
            }
            list_button(ui, "", "All machines", |ui| {
                let mut machines = DrivenMachine::search("");
                machines.sort_by_key(|machine| machine.name);
                for machine in machines {
                    if entry(ui, machine.name == self.machine, machine.name) {
                        self.machine = machine.name.into();
                    }
                }
            });
        });
    }

    /// The machine's name and class, or else the question that is left.
    fn resolve(&mut self, ui: &mut egui::Ui) -> Option<(&'static str, LoadClass)> {
        if self.machine.trim().is_empty() {
            return None;
        }
        if let Some(machine) = DrivenMachine::named(&self.machine) {
            theme::remark(ui, Ink::Muted, machine.class_words());
            return Some((machine.name, machine.load));
        }
        let found = DrivenMachine::search(&self.machine);
        if found.is_empty() {
            theme::remark(ui, Ink::Muted, "This machine is not listed. Which group is most similar?");
            for class in LoadClass::ALL {
                let words = egui::RichText::new(format!("{}: {}", class.words(), class.machines()))
                    .size(theme::SMALL);
                ui.radio_value(&mut self.class, Some(class), words);
            }
            return Some(("", self.class?));
        }
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            ui.weak("Which one?");
            for machine in found.into_iter().take(8) {
                if ui.button(machine.name).on_hover_text(machine.class_words()).clicked() {
                    self.machine = machine.name.into();
                }
            }
        });
        None
    }
}
