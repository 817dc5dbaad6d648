//! The form for a V-belt or a chain that is to be replaced.

use serde::{Deserialize, Serialize};

use super::motor::MotorRows;
use super::room::RoomRows;
use super::service::ServiceRows;
use super::sheet::{Empty, Sheet, Slot, Typed};
use super::sizing::tolerance_row;
use crate::app::reading::read_centres_near;
use crate::app::theme;
use crate::catalog::{OldDrive, OldDrives};
use crate::design::{Target, limits};
use crate::drawing::Ink;
use crate::font::capitalised;
use crate::jobs::{FLOW_TOLERANCE_PCT, Motor, OldWheels, Replacement};
use crate::units::Quantity::{Length, Number, Rpm};
use crate::units::Style;

/// Assumed, where the designer gives none.
const USUAL_DAYS: f64 = 250.0;
/// A measured speed that is further than this part from the wheels' own is more likely a mistake than slip.
const MOST_SLIP: f64 = 0.1;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReplacingForm {
    pub marking: String,
    /// The pulleys are given by their datum diameters, and not as measured over their rims.
    by_datum: bool,
    diameters: [Typed; 2],
    teeth: [Typed; 2],
    centres: Typed,
    measured: Typed,
    shaft: Typed,
    tolerance: Typed,
    motor: MotorRows,
    service: ServiceRows,
    room: RoomRows,
    days: Typed,
    energy: Typed,
    efficiency: Typed,
}

impl ReplacingForm {
    pub fn show(&mut self, sheet: &mut Sheet) -> Option<Replacement> {
        let style = sheet.style;
        sheet.heading("The old drive");
        sheet.text("Section or chain", &mut self.marking, "SPA 1250, B, 08B-1, ANSI 40");
        let old = OldDrive::read_expected(&self.marking);
        sheet.aside(|ui| self.reading(ui, old));
        sheet.gaps.missing.extend(old.is_none().then(|| "Section or chain".into()));
        let mut wheels = None;
        sheet.part(|sheet| wheels = self.wheel_rows(sheet, old));
        let centre_mm = self.centres_row(sheet, old, wheels);
        let measured_rpm = sheet.number(
            "Measured speed",
            &mut self.measured,
            limits::RPM,
            Empty::Means("of the driven shaft"),
        );
        let driven_shaft_mm =
            sheet.number("Driven shaft", &mut self.shaft, limits::DIAMETER, Empty::Means("not checked"));
        let usual_pct = if self.service.names_a_flow_machine() {
            FLOW_TOLERANCE_PCT
        } else {
            Target::DEFAULT_TOLERANCE_PCT
        };
        let tolerance_pct = tolerance_row(sheet, &mut self.tolerance, usual_pct);
        let largest = wheels.map_or("as in the old drive".into(), |wheels| {
            style.editable(Length, wheels.largest_mm().ceil())
        });
        let room = self.room.show(sheet, &largest);
        sheet.heading("Motor");
        let motor = self.motor.show(sheet, Empty::Lacks(""));
        sheet.aside(|ui| {
            if let Some(((wheels, motor), measured_rpm)) = wheels.zip(motor).zip(measured_rpm) {
                doubt_the_speed(ui, wheels.output_rpm(motor.duty.speed_rpm), measured_rpm, style);
            }
        });
        sheet.heading("Service");
        let conditions = self.service.show(sheet, true);
        let hours = conditions.map(|conditions| conditions.hours_per_day);
        let (energy_kwh, efficiency) = self.energy_rows(sheet, old, motor, hours);
        Some(Replacement {
            old: old?,
            wheels: wheels?,
            motor: motor?,
            conditions: conditions?,
            centre_mm: centre_mm?,
            measured_rpm,
            driven_shaft_mm,
            tolerance_pct,
            room,
            energy_kwh: energy_kwh?,
            efficiency,
        })
    }

    fn reading(&self, ui: &mut egui::Ui, old: Option<OldDrive>) {
        let all = OldDrives::built_in();
        match old {
            Some(old) => {
                let source =
                    if matches!(old, OldDrive::Chain(_)) { &all.chains_source } else { &all.v_belts_source };
                theme::remark(ui, Ink::Muted, format!("{}.", capitalised(&old.words())))
                    .on_hover_text(source);
            }
            None if self.marking.trim().is_empty() => {}
            None => {
                let sections: Vec<&str> =
                    all.v_belts.iter().map(|section| section.names[0].as_str()).collect();
                let chains: Vec<&str> = all.chains.iter().map(|chain| chain.name.as_str()).collect();
                let words = format!(
                    "The known V-belts are {}. The known chains are {}.",
                    sections.join(", "),
                    chains.join(", ")
                );
                theme::remark(ui, Ink::Caution, words);
            }
        }
    }

    /// A chain's sprockets, and until the kind is known a V-belt's pulleys.
    fn wheel_rows(&mut self, sheet: &mut Sheet, old: Option<OldDrive>) -> Option<OldWheels> {
        let pair = |sheet: &mut Sheet, names: [&str; 2], [driver, driven]: &mut [Typed; 2], limit| {
            let driver = sheet.number(names[0], driver, limit, Empty::Lacks(""));
            driver.zip(sheet.number(names[1], driven, limit, Empty::Lacks(""))).map(<[f64; 2]>::from)
        };
        if let Some(OldDrive::Chain(chain)) = old {
            let teeth =
                pair(sheet, ["Driver, teeth", "Driven, teeth"], &mut self.teeth, limits::PULLEY_TEETH)?;
            return Some(OldWheels::sprockets(teeth, chain.pitch_mm));
        }
        let ways = [(false, "Outside, as measured"), (true, "Datum, as marked")];
        sheet.form().choice("Diameters", &mut self.by_datum, &ways);
        let typed_mm = pair(sheet, ["Motor pulley", "Driven pulley"], &mut self.diameters, limits::V_PULLEY)?;
        let Some(OldDrive::VBelt { section, .. }) = old else { return None };
        let less_mm = if self.by_datum { 0.0 } else { section.over_datum_mm };
        Some(OldWheels::pulleys(typed_mm.map(|mm| mm - less_mm), section.over_datum_mm))
    }

    /// A V-belt's length gives the centres, where they are not typed.
    fn centres_row(
        &mut self,
        sheet: &mut Sheet,
        old: Option<OldDrive>,
        wheels: Option<OldWheels>,
    ) -> Option<(f64, f64)> {
        let style = sheet.style;
        let by_belt_mm = match old {
            Some(OldDrive::VBelt { datum_length_mm: Some(mm), .. }) => {
                wheels.and_then(|wheels| wheels.centres_for(mm))
            }
            _ => None,
        };
        let hint = by_belt_mm.map(|mm| format!("{} from the belt, ± 5 %", style.value(Length, mm)));
        let empty = hint.as_deref().map_or(Empty::Lacks("current, or a range"), Empty::Means);
        let slot = Slot { name: "Centre distance", typed: &mut self.centres, quantity: Length, empty };
        sheet
            .row(slot, |text| read_centres_near(text, Replacement::near, style))
            .or(by_belt_mm.map(Replacement::near))
    }

    /// The energy of a year, and the old drive's efficiency.
    fn energy_rows(
        &mut self,
        sheet: &mut Sheet,
        old: Option<OldDrive>,
        motor: Option<Motor>,
        hours_per_day: Option<f64>,
    ) -> (Option<f64>, Option<f64>) {
        let (style, all) = (sheet.style, OldDrives::built_in());
        let usual = matches!(old, Some(OldDrive::VBelt { .. })).then_some(all.v_belt_efficiency);
        sheet.heading("Energy");
        let days =
            sheet.number("Days a year", &mut self.days, limits::DAYS, Empty::Means(&USUAL_DAYS.to_string()));
        let at_full_power_kwh = motor
            .and_then(|motor| motor.duty.kw())
            .zip(hours_per_day)
            .map(|(kw, hours)| kw * hours * days.unwrap_or(USUAL_DAYS));
        let hint = at_full_power_kwh
            .map_or("at full power".into(), |kwh| format!("{} at full power", style.fixed(kwh, 0)));
        let energy_kwh = sheet.number("kWh a year", &mut self.energy, limits::ENERGY, Empty::Means(&hint));
        let hint = usual.map_or("not known".into(), |usual| style.editable(Number, usual));
        let efficiency =
            sheet.number("Old efficiency", &mut self.efficiency, limits::EFFICIENCY, Empty::Means(&hint));
        let [old, new] =
            [all.v_belt_efficiency, all.timing_belt_efficiency].map(|part| style.editable(Number, part));
        let words = format!(
            "The efficiency is assumed to be {old} for a V-belt and {new} for a timing belt. No value is \
             known for a chain. Enter one to see the saving."
        );
        theme::remark(sheet.ui, Ink::Muted, words).on_hover_text(&all.efficiencies_source);
        (energy_kwh.or(at_full_power_kwh), efficiency.or(usual))
    }
}

fn doubt_the_speed(ui: &mut egui::Ui, by_wheels_rpm: f64, measured_rpm: f64, style: Style) {
    if (measured_rpm / by_wheels_rpm - 1.0).abs() > MOST_SLIP {
        let words = format!(
            "The old wheels would give {}. Slip cannot explain the measured speed of {}. Check the sizes \
             and both speeds.",
            style.show(Rpm, by_wheels_rpm),
            style.brief(Rpm, measured_rpm)
        );
        theme::remark(ui, Ink::Caution, words);
    }
}
