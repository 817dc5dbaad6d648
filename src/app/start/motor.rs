//! The motor's rows, which a usual IEC or NEMA motor fills in.

use serde::{Deserialize, Serialize};

use super::sheet::{Empty, Sheet, Typed};
use crate::app::field::{Form, entry};
use crate::app::reading::read_within;
use crate::app::theme;
use crate::catalog::{MotorSeries, MotorSize, MotorStandard, Motors};
use crate::design::limits;
use crate::drawing::Ink;
use crate::jobs::Motor;
use crate::units::{KW_PER_HP, Quantity, Style};

const TYPED: &str = "Any: as typed below";

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct MotorRows {
    /// The standard and the poles of the chosen series.
    series: Option<(MotorStandard, u32)>,
    power: Typed,
    speed: Typed,
    shaft: Typed,
    /// The shaft as it was filled in. It follows the power until the designer changes it.
    usual_shaft: String,
}

fn series_name(series: &MotorSeries, style: Style) -> String {
    let standard = if series.standard == MotorStandard::Nema { "NEMA" } else { "IEC" };
    format!("{standard}, {} poles, {}", series.poles, style.brief(Quantity::Rpm, series.rpm))
}

/// A size's power and shaft, in the units of its standard.
fn as_printed(series: &MotorSeries, size: &MotorSize, style: Style) -> (String, Option<String>) {
    let (power, length) = if series.standard == MotorStandard::Nema { ("hp", "in") } else { ("kW", "mm") };
    let number = |value, unit| format!("{} {unit}", style.editable(Quantity::Number, value));
    (number(size.power, power), size.shaft.map(|shaft| number(shaft, length)))
}

fn size_name(series: &MotorSeries, size: &MotorSize, style: Style) -> String {
    let frame = size.frame.as_ref().map_or(String::new(), |frame| format!(", frame {frame}"));
    as_printed(series, size, style).0 + &frame
}

impl MotorRows {
    pub fn show(&mut self, sheet: &mut Sheet) -> Option<Motor> {
        let style = sheet.style;
        self.series_menu(sheet);
        sheet.aside(|ui| self.size_menu(Form { ui, style }));
        let power_kw = sheet.number("Power", &mut self.power, limits::POWER, Empty::Lacks(""));
        if let Some(series) = self.series().filter(|_| self.shaft.text == self.usual_shaft) {
            self.fill_shaft(self.size(style).and_then(|size| as_printed(series, size, style).1), style);
        }
        let speed_rpm = sheet.number("Motor speed", &mut self.speed, limits::RPM, Empty::Lacks(""));
        let shaft_mm =
            sheet.number("Motor shaft", &mut self.shaft, limits::DIAMETER, Empty::Means("not checked"));
        sheet.aside(|ui| self.remark(ui, shaft_mm, style));
        let is_nema = self.series().is_some_and(|series| series.standard == MotorStandard::Nema);
        let nema_hp =
            is_nema.then_some(limits::HORSEPOWER.clamp((1e4 * power_kw? / KW_PER_HP).round() / 1e4));
        Some(Motor { power_kw: power_kw?, speed_rpm: speed_rpm?, shaft_mm, nema_hp })
    }

    fn series(&self) -> Option<&'static MotorSeries> {
        Motors::built_in().series.iter().find(|series| self.series == Some((series.standard, series.poles)))
    }

    /// The size of the chosen series that has the power typed.
    fn size(&self, style: Style) -> Option<&'static MotorSize> {
        let (series, power_kw) = (self.series()?, read_within(&self.power.text, limits::POWER, style).ok()?);
        series.sizes.iter().find(|size| (series.power_kw(size) / power_kw - 1.0).abs() < 0.01)
    }

    fn take_size(&mut self, series: &MotorSeries, size: &MotorSize, style: Style) {
        let (power, shaft) = as_printed(series, size, style);
        self.power = Typed::new(power, style);
        self.fill_shaft(shaft, style);
    }

    /// A nameplate's speed stays, if it can be that of such a motor.
    fn fill_speed(&mut self, series: &MotorSeries, style: Style) {
        let typed = read_within(&self.speed.text, limits::RPM, style);
        if !typed.is_ok_and(|rpm| (rpm / series.rpm - 1.0).abs() < 0.08) {
            self.speed = Typed::new(style.editable(Quantity::Rpm, series.rpm), style);
        }
    }

    fn fill_shaft(&mut self, shaft: Option<String>, style: Style) {
        self.usual_shaft = shaft.unwrap_or_default();
        self.shaft = Typed::new(self.usual_shaft.clone(), style);
    }

    fn series_menu(&mut self, sheet: &mut Sheet) {
        let style = sheet.style;
        sheet.form().menu(
            "Kind of motor",
            &self.series().map_or(TYPED.into(), |series| series_name(series, style)),
            |ui| {
                if entry(ui, self.series.is_none(), TYPED) {
                    self.series = None;
                }
                for series in &Motors::built_in().series {
                    if entry(ui, self.series() == Some(series), series_name(series, style)) {
                        self.series = Some((series.standard, series.poles));
                        self.fill_speed(series, style);
                    }
                }
            },
        );
    }

    fn size_menu(&mut self, mut form: Form) {
        let (Some(series), style) = (self.series(), form.style) else { return };
        let present = self.size(style);
        form.menu("Size", &present.map_or("Choose…".into(), |size| size_name(series, size, style)), |ui| {
            for size in &series.sizes {
                if entry(ui, present == Some(size), size_name(series, size, style)) {
                    self.take_size(series, size, style);
                }
            }
        });
    }

    fn remark(&self, ui: &mut egui::Ui, shaft_mm: Option<f64>, style: Style) {
        let Some(series) = self.series() else { return };
        let usual = self
            .size(style)
            .and_then(|size| Some((series.shaft_mm(size)?, as_printed(series, size, style).1?)));
        if let Some((usual_mm, printed)) =
            usual.filter(|usual| shaft_mm.is_none_or(|mm| (mm - usual.0).abs() > 0.05))
        {
            let unit = style.unit(Quantity::Length);
            let converted = if printed.ends_with(unit) {
                String::new()
            } else {
                format!(" ({})", style.brief(Quantity::Length, usual_mm))
            };
            theme::remark(ui, Ink::Caution, format!("This size's usual shaft is {printed}{converted}."));
        }
        let (checked, source) = match series.standard {
            MotorStandard::Nema => {
                (" NEMA's smallest pulley is checked.", Motors::built_in().smallest_pulleys.source.as_str())
            }
            MotorStandard::Iec => ("", ""),
        };
        theme::remark(
            ui,
            Ink::Muted,
            format!(
                "Speed and shaft are usual ones: see the nameplate.{checked} Point here for the sources."
            ),
        )
        .on_hover_text(format!("{}\n{source}", series.source).trim_end());
    }
}
