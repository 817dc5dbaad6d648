//! The form for a drive that exists.

use egui::Ui;
use serde::{Deserialize, Serialize};

use super::service::ServiceRows;
use super::sheet::{Empty, Sheet, Typed};
use crate::app::field::{Form, entry};
use crate::app::inputs::marking;
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Designation, Guess, Marking};
use crate::design::{Design, DutyKind, LoadError, Rotary, Suitability, limits};
use crate::drawing::Ink;
use crate::jobs::ExistingDrive;
use crate::units::Quantity::Power;
use crate::units::Style;
use crate::words::marking::reading_words;

/// Tells one of a marking's readings from the others, and outlasts a change of size unless that was guessed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Reading {
    product_id: String,
    guess_and_teeth: Option<(Guess, Option<u32>)>,
}

impl Reading {
    fn of(belt: &Designation) -> Self {
        Self {
            product_id: belt.product.id.clone(),
            guess_and_teeth: belt.guess.map(|guess| (guess, belt.teeth)),
        }
    }
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ExistingForm {
    marking: String,
    chosen: Option<Reading>,
    teeth: [Typed; 2],
    speed: Typed,
    power: Typed,
    service: ServiceRows,
}

impl ExistingForm {
    pub fn show(&mut self, sheet: &mut Sheet, state: &mut State) -> Option<Result<Design, LoadError>> {
        let style = sheet.style;
        sheet.heading("Belt");
        sheet.text("Marking", &mut self.marking, "as printed: 16 T5/455");
        let mut belt = None;
        sheet.aside(|ui| belt = self.belt(ui, state));
        sheet.gaps.missing.extend(belt.is_none().then(|| "the belt's profile, length and width".into()));
        sheet.heading("Pulleys");
        let [driver, driven] = &mut self.teeth;
        let teeth = [("Driver, teeth", driver), ("Driven, teeth", driven)]
            .map(|(name, typed)| sheet.number(name, typed, limits::PULLEY_TEETH, Empty::Lacks("")));
        sheet.heading("Duty, if it is known");
        let speed_rpm = sheet.number("Driver speed", &mut self.speed, limits::RPM, Empty::Means("not known"));
        let power_kw = sheet.number("Power", &mut self.power, limits::POWER, Empty::Means("not known"));
        sheet.aside(|ui| {
            if power_kw.is_some() && speed_rpm.is_none() {
                theme::remark(
                    ui,
                    Ink::Caution,
                    format!(
                        "{} is used only after you enter the speed.",
                        style.brief(Power, power_kw.unwrap_or_default())
                    ),
                );
            }
        });
        let conditions = self.service.show(sheet, false)?;
        let Designation { product, teeth: belt_teeth, width_mm, .. } = belt?;
        let duty = speed_rpm.map(|speed_rpm| Rotary { power_kw, torque_nm: None, speed_rpm });
        let pulley_teeth = [teeth[0]? as u32, teeth[1]? as u32];
        Some(
            ExistingDrive {
                product,
                belt_teeth: belt_teeth?,
                width_mm: width_mm?,
                pulley_teeth,
                duty,
                conditions,
            }
            .design(),
        )
    }

    /// The belt that the marking and the choice of grade name, with its length and width.
    fn belt(&mut self, ui: &mut Ui, state: &mut State) -> Option<Designation> {
        let style = state.style();
        if self.marking.trim().is_empty() {
            return None;
        }
        let mut found = match state.read_marking(&self.marking) {
            Marking::Fits(found) => found,
            Marking::Lacking(belt) => {
                return marking::offer_own_belt(ui, belt, false, state).then_some(None)?;
            }
            Marking::Unreadable(why) => {
                marking::explain_unreadable(ui, &self.marking, &why, false, state);
                return None;
            }
        };
        found.retain(|found| {
            found.teeth.is_some() && DutyKind::Rotary.suitability(&found.product) == Suitability::Made
        });
        if found.is_empty() {
            return refuse(
                ui,
                "This marking has no length of an endless belt. For an open-ended belt, lay out an axis.",
            );
        }
        let Some(chosen) = self.choose(ui, &found, style) else {
            marking::advise(ui, &found[0], &found);
            return None;
        };
        let belt = found[chosen].clone();
        theme::remark(ui, Ink::Muted, reading_words(&belt, style).unwrap_or_default());
        marking::advise(ui, &belt, &found);
        belt.product.caveat.iter().for_each(|caveat| _ = theme::remark(ui, Ink::Caution, caveat));
        if belt.width_mm.is_none() {
            return refuse(ui, "Add the belt's width to the marking.");
        }
        Some(belt)
    }

    /// The place of the chosen reading: the first until another is chosen, or none if they are guesses.
    fn choose(&mut self, ui: &mut Ui, found: &[Designation], style: Style) -> Option<usize> {
        let key = |belt| Some(Reading::of(belt));
        let is_sure = found.iter().all(|belt| belt.guess.is_none());
        let mut chosen = found.iter().position(|belt| key(belt) == self.chosen).or(is_sure.then_some(0));
        let current = chosen.map_or("Choose yours…", |index| &found[index].product.name);
        Form { ui, style }.menu("Make and grade", current, |ui| {
            let mut last_reading = None;
            for (index, belt) in found.iter().enumerate() {
                let reading = reading_words(belt, style).filter(|_| !is_sure);
                if let Some(words) = reading.as_ref().filter(|_| reading != last_reading) {
                    ui.label(theme::bold(words));
                }
                last_reading = reading;
                if entry(ui, Some(index) == chosen, &belt.product.name) {
                    (chosen, self.chosen) = (Some(index), key(belt));
                }
            }
        });
        chosen
    }
}

fn refuse(ui: &mut Ui, why: &str) -> Option<Designation> {
    theme::remark(ui, Ink::Caution, why);
    None
}
