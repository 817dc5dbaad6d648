//! The form for several shafts that cannot move.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::motor::MotorRows;
use super::room::RoomRows;
use super::service::ServiceRows;
use super::sheet::{Empty, Sheet, Slot, Typed};
use super::sizing::tolerance_row;
use crate::app::inputs::ROTATIONS;
use crate::app::reading::read_output_speed;
use crate::app::theme;
use crate::design::{Design, LoadError, Rotation, Target, limits};
use crate::drawing::Ink;
use crate::geometry::Point;
use crate::jobs::{DrivenShaft, ShaftsJob};
use crate::units::Quantity::{self, Length, Power, Rpm};

const MOST_SHAFTS: usize = 8;
const NAME_WIDTH: f32 = 38.0;
const BUTTON_WIDTH: f32 = 24.0;
const COLUMNS: [(&str, Quantity); 5] =
    [("x", Length), ("y", Length), ("Speed", Rpm), ("Power", Power), ("Shaft", Length)];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ShaftsForm {
    motor: MotorRows,
    motor_at: [Typed; 2],
    rotation: Rotation,
    /// By [`COLUMNS`].
    shafts: Vec<[Typed; 5]>,
    /// The rows whose shafts turn against the motor.
    reversed: BTreeSet<usize>,
    tolerance: Typed,
    service: ServiceRows,
    room: RoomRows,
}

impl Default for ShaftsForm {
    fn default() -> Self {
        let (motor, motor_at, rotation, tolerance, service, room) = Default::default();
        Self {
            motor,
            motor_at,
            rotation,
            shafts: vec![Default::default(); 2],
            reversed: BTreeSet::new(),
            tolerance,
            service,
            room,
        }
    }
}

fn letter(row: usize) -> char {
    ('A'..).nth(row).unwrap_or('?')
}

impl ShaftsForm {
    pub fn show(&mut self, sheet: &mut Sheet) -> Option<Result<Design, LoadError>> {
        sheet.heading("Motor");
        let motor = self.motor.show(sheet, Empty::Lacks(""));
        sheet.form().choice("Direction", &mut self.rotation, &ROTATIONS);
        sheet.heading("Shafts, with y upwards");
        let (motor_at, shafts) = self.table(sheet, motor.map_or(1000.0, |motor| motor.duty.speed_rpm));
        let tolerance_pct = tolerance_row(sheet, &mut self.tolerance, Target::DEFAULT_TOLERANCE_PCT);
        let room = self.room.show(sheet, "any");
        sheet.heading("Service");
        let conditions = self.service.show(sheet, false)?;
        Some(
            ShaftsJob {
                motor: motor?,
                motor_at,
                rotation: self.rotation,
                conditions,
                tolerance_pct,
                shafts: shafts?,
                room,
            }
            .design(),
        )
    }

    fn table(&mut self, sheet: &mut Sheet, motor_rpm: f64) -> (Point, Option<Vec<DrivenShaft>>) {
        let (style, gap) = (sheet.style, 4.0);
        let width =
            ((sheet.ui.available_width() - NAME_WIDTH - 2.0 * BUTTON_WIDTH - 7.0 * gap) / 5.0).floor();
        let line = |sheet: &mut Sheet, name: &str, cells: &mut dyn FnMut(&mut Sheet)| {
            let gaps = &mut *sheet.gaps;
            sheet.ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = gap;
                ui.add_sized([NAME_WIDTH, 22.0], egui::Label::new(name));
                cells(&mut Sheet { ui, style, gaps });
            });
            sheet.problems();
        };
        line(sheet, "", &mut |sheet| {
            for (name, quantity) in COLUMNS {
                let heading = egui::RichText::new(format!("{name}\n{}", style.unit(quantity)))
                    .size(theme::SMALL)
                    .weak();
                sheet.ui.add_sized([width, 28.0], egui::Label::new(heading));
            }
        });
        let mut motor_at = [0.0; 2];
        line(sheet, "Motor", &mut |sheet| {
            for ((name, typed), mm) in
                ["Motor, x", "Motor, y"].into_iter().zip(&mut self.motor_at).zip(&mut motor_at)
            {
                *mm = sheet
                    .number_cell(name, typed, limits::COORDINATE, Empty::Means("0"), width)
                    .unwrap_or(0.0);
            }
        });
        let (mut shafts, mut removed, count) = (Vec::new(), None, self.shafts.len());
        for (row, cells) in self.shafts.iter_mut().enumerate() {
            line(sheet, &letter(row).to_string(), &mut |sheet| {
                let name = format!("Shaft {}", letter(row));
                let button = egui::Button::new("✖").small();
                let shaft = shaft_cells(sheet, &name, cells, width, motor_rpm);
                let is_reversed = self.reversed.contains(&row);
                shafts.push(shaft.map(|shaft| DrivenShaft { is_reversed, ..shaft }));
                let (sign, words) = match (self.rotation == Rotation::Clockwise) != is_reversed {
                    true => ("↻", "It turns clockwise. Click to reverse it."),
                    false => ("↺", "It turns counter-clockwise. Click to reverse it."),
                };
                let direction =
                    sheet.ui.add(egui::Button::new(sign).selected(is_reversed)).on_hover_text(words);
                if direction.accessible_name(format!("Reverse {name}")).clicked()
                    && !self.reversed.remove(&row)
                {
                    self.reversed.insert(row);
                }
                if sheet.ui.add_enabled(count > 1, button).accessible_name(format!("Remove {name}")).clicked()
                {
                    removed = Some(row);
                }
            });
        }
        if let Some(gone) = removed {
            self.shafts.remove(gone);
            self.reversed = self
                .reversed
                .iter()
                .filter(|&&row| row != gone)
                .map(|&row| row - usize::from(row > gone))
                .collect();
        }
        if sheet.ui.add_enabled(count < MOST_SHAFTS, egui::Button::new("Add a shaft")).clicked() {
            self.shafts.push(Default::default());
        }
        theme::remark(
            sheet.ui,
            Ink::Muted,
            "Enter the shafts in any order. Click a shaft's arrow to reverse it. Shafts without a power \
             share the remaining motor power equally. You can add obstacles later, in the Design tab.",
        );
        (Point::new(motor_at[0], motor_at[1]), shafts.into_iter().collect())
    }
}

fn shaft_cells(
    sheet: &mut Sheet,
    name: &str,
    cells: &mut [Typed; 5],
    width: f32,
    motor_rpm: f64,
) -> Option<DrivenShaft> {
    let (style, [x, y, speed, power, shaft]) = (sheet.style, cells);
    let of = |what: &str| format!("{name}, {what}");
    let x = sheet.number_cell(&of("x"), x, limits::COORDINATE, Empty::Lacks(""), width);
    let y = sheet.number_cell(&of("y"), y, limits::COORDINATE, Empty::Lacks(""), width);
    let slot = Slot { name: &of("speed"), typed: speed, quantity: Rpm, empty: Empty::Lacks("") };
    let speed_rpm = sheet.cell(slot, width, |text| read_output_speed(text, Some(motor_rpm), style));
    let power_kw = sheet.number_cell(&of("power"), power, limits::POWER, Empty::Means("rest"), width);
    let shaft_mm = sheet.number_cell(&of("diameter"), shaft, limits::DIAMETER, Empty::Means("any"), width);
    Some(DrivenShaft {
        name: name.into(),
        at: Point::new(x?, y?),
        speed_rpm: speed_rpm?,
        is_reversed: false,
        power_kw,
        shaft_mm,
    })
}
