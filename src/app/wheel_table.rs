//! The table of every wheel's coordinates and results, and rows pasted into it.

use egui::Ui;

use super::command::Command;
use super::field::{Field, choice};
use super::inputs::share_field;
use super::scroll::FollowFocus;
use super::state::State;
use super::wheel_fields::{role_menu, take_up_place};
use super::{keys, rows, theme};
use crate::design::limits::{self, Limit};
use crate::design::{PastedWheel, Wheel, pasted_pulleys};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::geometry::{Point, Side};
use crate::report::NONE;
use crate::solver::{Drive, Topic};
use crate::units::Quantity::Length;

fn results(drive: &Drive, i: usize) -> [(&'static str, Topic, Option<f64>); 10] {
    let (wheel, span, load) = (drive.turning.get(i), drive.free_span(i), drive.shaft_loads.get(i));
    [
        ("Outside ⌀", Topic::OutsideDiameter(i), Some(drive.wheels[i].part.outside_mm)),
        ("Wrap", Topic::Wrap(i), drive.wrap_deg(i)),
        ("In mesh", Topic::TeethInMesh(i), drive.teeth_in_mesh(i).map(f64::from)),
        ("Speed", Topic::Speed(i), wheel.map(|wheel| wheel.speed_rpm)),
        ("Torque", Topic::Torque(i), wheel.and_then(|wheel| wheel.torque_nm)),
        ("Load, new", Topic::ShaftLoadNew(i), load.map(|load| load.new_n)),
        ("Load, peak", Topic::ShaftLoadPeak(i), load.map(|load| load.peak_n())),
        ("Span to next", Topic::SpanLength(i), span.map(|span| span.length_mm)),
        ("Span force", Topic::RunningForce(i), drive.steady_case().map(|case| case.span_pull_n(i))),
        (
            "Span f, new",
            Topic::FrequencyNew(Some(i)),
            span.and_then(|span| drive.pluck(span)).map(|pluck| pluck.frequency_new_hz),
        ),
    ]
}

/// The result columns' widths, with which the table fits a window of 1280 points.
const RESULT_WIDTHS: [f32; 10] = [58.0, 48.0, 46.0, 46.0, 48.0, 58.0, 62.0, 68.0, 62.0, 68.0];

fn to_the_right(ui: &mut Ui, width: f32, text: egui::RichText) -> egui::Response {
    let label = egui::Label::new(text).halign(egui::Align::RIGHT).extend();
    ui.allocate_ui_with_layout(
        egui::vec2(width, 20.0),
        egui::Layout::right_to_left(egui::Align::Center),
        |ui| {
            ui.set_min_width(width);
            ui.add(label)
        },
    )
    .inner
}

pub fn show(ui: &mut Ui, state: &mut State) {
    let (solved, style) = (state.solved.clone(), state.style());
    let mut problems = Vec::new();
    egui::Grid::new("wheels").striped(true).spacing([9.0, 3.0]).min_col_width(20.0).show(ui, |ui| {
        let mm = style.unit(Length);
        let inputs = [
            ("Wheel", ""),
            ("Role", ""),
            ("Side", ""),
            ("Teeth or ⌀", ""),
            ("x, entered", mm),
            ("y, entered", mm),
            ("Share", ""),
            ("Shaft", mm),
        ];
        let outputs = results(solved.drive(), 0).map(|(name, topic, _)| (name, style.unit(topic.names().2)));
        let heading = |(name, unit): (&str, &str)| {
            egui::RichText::new(format!("{name}\n{unit}")).size(theme::SMALL).weak()
        };
        inputs.into_iter().for_each(|input| _ = ui.label(heading(input)));
        for (output, width) in outputs.into_iter().zip(RESULT_WIDTHS) {
            to_the_right(ui, width, heading(output));
        }
        ui.end_row();
        for wheel in 0..solved.design.pulleys.len() {
            input_cells(ui, wheel, &mut problems, state);
            for ((_, topic, value), width) in results(solved.drive(), wheel).into_iter().zip(RESULT_WIDTHS) {
                let text: String = value.map_or(NONE.into(), |value| style.value(topic.names().2, value));
                rows::explain(to_the_right(ui, width, text.into()), Some(topic), &solved.solution, style);
            }
            ui.end_row();
        }
    });
    for problem in problems {
        theme::remark(ui, Ink::Bad, problem);
    }
    ui.horizontal(|ui| {
        Command::PasteRows.button(ui, state);
        take_up_place(ui, state);
    });
}

fn input_cells(ui: &mut Ui, wheel: usize, problems: &mut Vec<String>, state: &mut State) {
    let (pulley, style, number) = (state.solved.design.pulleys[wheel].clone(), state.style(), wheel + 1);
    let name = |what: &str| format!("{what} of wheel {number}");
    if ui
        .selectable_label(state.selected == Some(wheel), number.to_string())
        .accessible_name(format!("Select wheel {number}"))
        .clicked()
    {
        state.selected = Some(wheel);
    }
    role_menu(ui, &name("Role"), wheel, 76.0, state);
    if choice(
        ui,
        &name("Side"),
        &mut { pulley.side },
        &[(Side::Inside, "Inside"), (Side::Outside, "Back")],
        72.0,
    ) {
        state.edit(Edit::FlipSide(wheel));
    }
    let mut field =
        |ui: &mut Ui, what: &str, value: Option<f64>, limit: Limit, if_empty: Option<&str>, width: f32| {
            let outcome = Field { name: &name(what), limit, style, if_empty, width }.show(ui, value);
            problems.extend(outcome.problem.map(|problem| format!("✖ {}: {problem}", name(what))));
            outcome.entered
        };
    let size = ui.horizontal(|ui| match pulley.wheel {
        Wheel::Toothed(teeth) => field(ui, "Teeth", Some(teeth.into()), limits::PULLEY_TEETH, None, 48.0)
            .flatten()
            .map(|z| Wheel::Toothed(z as u32)),
        Wheel::Flat(diameter) => {
            (field(ui, "Diameter", Some(diameter), limits::DIAMETER, None, 48.0), ui.weak("⌀"))
                .0
                .flatten()
                .map(Wheel::Flat)
        }
    });
    if let Some(size) = size.inner {
        state.edit(Edit::Resize(wheel, size));
    }
    let [x, y] = [("x", pulley.x_mm), ("y", pulley.y_mm)]
        .map(|(axis, mm)| field(ui, axis, Some(mm), limits::COORDINATE, None, 68.0).flatten());
    if x.or(y).is_some() {
        state.edit(Edit::Move(wheel, Point::new(x.unwrap_or(pulley.x_mm), y.unwrap_or(pulley.y_mm))));
    }
    let has_share = state.solved.design.has_share(wheel);
    let share_problem = state.edit_details(wheel, |entered| {
        let problem = if has_share { share_field(ui, &name("Share"), entered, style, 56.0) } else { None };
        if !has_share {
            ui.label("");
        }
        entered.bore_mm =
            field(ui, "Shaft", pulley.bore_mm, limits::DIAMETER, Some(""), 52.0).unwrap_or(entered.bore_mm);
        problem
    });
    problems.extend(share_problem.map(|problem| format!("✖ {}: {problem}", name("Share"))));
}

/// Shows what the pasted rows would give. False once it is closed.
pub fn paste_dialog(ctx: &egui::Context, text: &mut String, state: &mut State) -> bool {
    let (style, design) = (state.style(), state.project.present_design());
    super::dialog(ctx, "Paste wheels", 520.0, |ui| {
        let unit = style.unit(Length);
        ui.label(format!(
            "Paste one row for each wheel, in clockwise order: x and y in {unit}, then the number of \
             teeth.\nFurther cells may give a name, or the words driver, driven, idler, inside, back or \
             flat. For a flat wheel, the size is its diameter.\nA row replaces the wheel with the same \
             name or position, or else the next wheel in order. Data that the row does not give is kept."
        ));
        egui::ScrollArea::vertical().id_salt("text").max_height(130.0).follow_focus(ui, |ui| {
            ui.add(
                egui::TextEdit::multiline(text)
                    .desired_width(f32::INFINITY)
                    .desired_rows(6)
                    .char_limit(20_000),
            )
            .accessible_name("Rows");
        });
        let pulleys = pasted_pulleys(text, &design.pulleys, style).and_then(|pulleys| {
            let mut trial = state.project.without_alternatives();
            trial.replace_wheels(&pulleys);
            trial
                .present_design()
                .validate()
                .map(|()| pulleys)
                .map_err(|problem| crate::font::capitalised(&problem.to_string()) + ".")
        });
        egui::ScrollArea::vertical().id_salt("preview").max_height(170.0).follow_focus(
            ui,
            |ui| match &pulleys {
                Err(problem) => {
                    _ = theme::remark(ui, if text.trim().is_empty() { Ink::Muted } else { Ink::Bad }, problem)
                }
                Ok(pulleys) => {
                    for (index, PastedWheel { pulley, was }) in pulleys.iter().enumerate() {
                        let size = match pulley.wheel {
                            Wheel::Toothed(teeth) => format!("{teeth} teeth"),
                            Wheel::Flat(diameter) => format!("flat ⌀{}", style.brief(Length, diameter)),
                        };
                        let (x, y) = (style.brief(Length, pulley.x_mm), style.brief(Length, pulley.y_mm));
                        let side = if pulley.side == Side::Inside { "inside" } else { "on the back" };
                        let was =
                            was.map_or("new".into(), |wheel| format!("was {}", design.wheel_name(wheel)));
                        ui.label(format!(
                            "{}  {}, {size}, {side}, at {x}, {y} ({was})  {}",
                            index + 1,
                            pulley.role.words(),
                            pulley.name
                        ));
                    }
                }
            },
        );
        ui.horizontal(|ui| {
            let shortcut = egui::KeyboardShortcut::new(egui::Modifiers::COMMAND, egui::Key::Enter);
            let button =
                egui::Button::new("Replace the wheels").shortcut_text(ui.ctx().format_shortcut(&shortcut));
            let button = ui.add_enabled(pulleys.is_ok(), button).accessible_name("Replace the wheels");
            if let Ok(pulleys) = pulleys
                && (button.clicked() || keys::take(ui.ctx(), shortcut))
            {
                state.edit(Edit::Pulleys(pulleys));
                ui.close();
            }
            if ui.button("Cancel").clicked() {
                ui.close();
            }
        });
    })
}
