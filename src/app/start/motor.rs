//! The motor's rows, which a usual motor fills in.

use serde::{Deserialize, Serialize};

use super::sheet::{Empty, Sheet, Typed};
use super::starting::StartingRows;
use crate::app::field::{Form, entry};
use crate::app::inputs::motor::{flange_entries, limit_remark};
use crate::app::reading::read_within;
use crate::app::theme;
use crate::catalog::{FlangeMotor, IecMotor, MotorSeries, MotorSize, MotorStandard, Motors};
use crate::design::{Rotary, StatedMotor, limits};
use crate::drawing::Ink;
use crate::jobs::Motor;
use crate::units::{KW_PER_HP, Quantity, Style};

const TYPED: &str = "Other (enter the data)";

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct MotorRows {
    /// The standard and the poles of the chosen series.
    series: Option<(MotorStandard, u32)>,
    /// In place of a series.
    flange: Option<FlangeMotor>,
    power: Typed,
    torque: Typed,
    peak_torque: Typed,
    starting: StartingRows,
    speed: Typed,
    shaft: Typed,
    /// The shaft as it was filled in. It follows the power until the designer changes it.
    usual_shaft: String,
    /// The same for the speed.
    usual_speed: String,
}

fn series_name(series: &MotorSeries, style: Style) -> String {
    let standard = if series.standard == MotorStandard::Nema { "NEMA" } else { "IEC" };
    format!("{standard}, {} poles, about {}", series.poles, style.brief(Quantity::Rpm, series.rpm))
}

impl MotorRows {
    /// `no_load` says what holds where neither power nor torque is typed.
    pub fn show(&mut self, sheet: &mut Sheet, no_load: Empty) -> Option<Motor> {
        let style = sheet.style;
        self.series_menu(sheet);
        let (mut power_kw, mut torque_nm, mut peak_nm, mut start) = (None, None, None, None);
        sheet.part(|sheet| match self.flange {
            Some(_) => {
                torque_nm = sheet.number("Rated torque", &mut self.torque, limits::TORQUE, no_load);
                peak_nm = peak_torque_row(sheet, &mut self.peak_torque, torque_nm);
            }
            None => (power_kw, torque_nm) = self.load_rows(sheet, no_load),
        });
        self.follow_size(style);
        let speed_rpm = sheet.number("Motor speed", &mut self.speed, limits::RPM, Empty::Lacks(""));
        let shaft_mm =
            sheet.number("Motor shaft", &mut self.shaft, limits::DIAMETER, Empty::Means("not checked"));
        let stated = self.stated(power_kw, style);
        sheet.aside(|ui| self.remark(ui, stated, shaft_mm, style));
        sheet.part(|sheet| {
            if self.flange.is_none() {
                (start, peak_nm) = self.starting.show(sheet);
            }
        });
        let duty = Rotary { power_kw, torque_nm, speed_rpm: speed_rpm? };
        Some(Motor { duty, shaft_mm, stated, start, starting_torque_nm: peak_nm })
    }

    /// The power or the torque.
    fn load_rows(&mut self, sheet: &mut Sheet, no_load: Empty) -> (Option<f64>, Option<f64>) {
        let style = sheet.style;
        sheet.aside(|ui| self.size_menu(Form { ui, style }));
        let no_power = if self.torque.is_empty() { no_load } else { Empty::Means("from the torque") };
        let power_kw = sheet.number("Power", &mut self.power, limits::POWER, no_power);
        let torque_nm = sheet.number("or torque", &mut self.torque, limits::TORQUE, Empty::Means(""));
        sheet.refuse(
            "Power or torque",
            power_kw.and(torque_nm).map(|_| "Enter either the power or the torque.".into()),
        );
        (power_kw, torque_nm)
    }

    fn stated(&self, power_kw: Option<f64>, style: Style) -> Option<StatedMotor> {
        let Some(series) = self.series() else { return self.flange.map(StatedMotor::Flange) };
        Some(match series.standard {
            MotorStandard::Iec => StatedMotor::Iec(IecMotor::new(self.size(style)?.power, series.poles)),
            MotorStandard::Nema => StatedMotor::Nema {
                hp: limits::HORSEPOWER.clamp((1e4 * power_kw? / KW_PER_HP).round() / 1e4),
            },
        })
    }

    /// Shaft and speed follow the size until the designer changes them.
    fn follow_size(&mut self, style: Style) {
        let Some(series) = self.series() else { return };
        if self.shaft.text == self.usual_shaft {
            self.fill_shaft(self.size(style).and_then(|size| series.as_printed(size, style).1), style);
        }
        if self.speed.text == self.usual_speed && !self.speed.is_empty() {
            self.fill_speed(series, style);
        }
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
        let (power, shaft) = series.as_printed(size, style);
        (self.power, self.torque) = (Typed::new(power, style), Typed::default());
        self.fill_shaft(shaft, style);
    }

    fn fill_speed(&mut self, series: &MotorSeries, style: Style) {
        let rpm = self.size(style).map_or(series.rpm, |size| series.rated_rpm(size));
        self.usual_speed = style.editable(Quantity::Rpm, rpm);
        self.speed = Typed::new(self.usual_speed.clone(), style);
    }

    /// A nameplate's speed stays, if it can be that of such a motor.
    fn take_series(&mut self, series: &MotorSeries, style: Style) {
        (self.series, self.flange) = (Some((series.standard, series.poles)), None);
        let typed = read_within(&self.speed.text, limits::RPM, style);
        if !typed.is_ok_and(|rpm| (rpm / series.rpm - 1.0).abs() < 0.08) {
            self.fill_speed(series, style);
        }
    }

    /// The shaft and the speed that another kind of motor filled in go.
    fn take_flange(&mut self, motor: FlangeMotor) {
        (self.series, self.flange) = (None, Some(motor));
        for (typed, usual) in [(&mut self.shaft, &self.usual_shaft), (&mut self.speed, &self.usual_speed)] {
            if typed.text == *usual {
                *typed = Typed::default();
            }
        }
    }

    fn fill_shaft(&mut self, shaft: Option<String>, style: Style) {
        self.usual_shaft = shaft.unwrap_or_default();
        self.shaft = Typed::new(self.usual_shaft.clone(), style);
    }

    fn series_menu(&mut self, sheet: &mut Sheet) {
        let style = sheet.style;
        let flange = self.flange.map(|motor| StatedMotor::Flange(motor).words(style));
        let kind = self.series().map(|series| series_name(series, style)).or(flange);
        sheet.form().menu("Motor type", kind.as_deref().unwrap_or(TYPED), |ui| {
            if entry(ui, kind.is_none(), TYPED) {
                (self.series, self.flange) = (None, None);
            }
            for series in &Motors::built_in().series {
                if entry(ui, self.series() == Some(series), series_name(series, style)) {
                    self.take_series(series, style);
                }
            }
            flange_entries(ui, self.flange, style).into_iter().for_each(|motor| self.take_flange(motor));
        });
    }

    fn size_menu(&mut self, mut form: Form) {
        let (Some(series), style) = (self.series(), form.style) else { return };
        let present = self.size(style);
        form.menu("Size", &present.map_or("Choose…".into(), |size| series.size_words(size, style)), |ui| {
            for size in &series.sizes {
                if entry(ui, present == Some(size), series.size_words(size, style)) {
                    self.take_size(series, size, style);
                }
            }
        });
    }

    fn remark(&self, ui: &mut egui::Ui, stated: Option<StatedMotor>, shaft_mm: Option<f64>, style: Style) {
        stated.into_iter().for_each(|motor| limit_remark(ui, motor, style));
        let Some(series) = self.series() else { return };
        if stated.is_none() && !self.power.is_empty() {
            theme::remark(
                ui,
                Ink::Caution,
                "No standard motor has this power, so no motor is selected. Choose a size.",
            );
        }
        let usual = self
            .size(style)
            .and_then(|size| Some((series.shaft_mm(size)?, series.as_printed(size, style).1?)));
        if let Some((usual_mm, printed)) =
            usual.filter(|usual| shaft_mm.is_none_or(|mm| (mm - usual.0).abs() > 0.05))
        {
            let unit = style.unit(Quantity::Length);
            let converted = if printed.ends_with(unit) {
                String::new()
            } else {
                format!(" ({})", style.brief(Quantity::Length, usual_mm))
            };
            theme::remark(
                ui,
                Ink::Caution,
                format!("The standard shaft of this motor size is {printed}{converted}."),
            );
        }
        let speeds = if series.standard == MotorStandard::Iec {
            &Motors::built_in().iec_speeds_source[..]
        } else {
            ""
        };
        theme::remark(ui, Ink::Muted, "The speed and the shaft are typical values. Check the nameplate.")
            .on_hover_text(format!("{}\n{speeds}", series.source).trim_end());
    }
}

/// A servo's or a stepper's greatest torque.
pub fn peak_torque_row(sheet: &mut Sheet, typed: &mut Typed, rated_nm: Option<f64>) -> Option<f64> {
    let peak_nm = sheet.number("Peak torque", typed, limits::TORQUE, Empty::Means("not checked"));
    let is_too_low = peak_nm.zip(rated_nm).is_some_and(|(peak_nm, rated_nm)| peak_nm < rated_nm);
    sheet.refuse(
        "Peak torque",
        is_too_low.then(|| "The peak torque cannot be less than the rated torque.".into()),
    );
    peak_nm
}
