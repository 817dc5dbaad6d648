//! The wheels' sizes, and all about the one that is selected.

use super::bearings;
use super::duty::{driver_rpm, wanted_speed};
use super::share::share_field;
use crate::app::command::Command;
use crate::app::field::{Form, entry, fold};
use crate::app::solved::Solved;
use crate::app::state::State;
use crate::app::theme;
use crate::app::wheel_fields::{role_menu, take_up_place, wheel_size};
use crate::design::{Role, StatedMotor, Wheel, limits};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::geometry::{Point, Side};
use crate::project::Details;
use crate::report::wheel_title;
use crate::units::Quantity::{Force, Number, Percent, Power, Rpm};

pub fn show(form: &mut Form, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    for (wheel, pulley) in solved.design.pulleys.iter().enumerate() {
        let size = if pulley.wheel.teeth().is_some() { "teeth" } else { "diameter" };
        wheel_size(form, &format!("{} {}, {size}", wheel + 1, pulley.role.words()), wheel, true, state);
    }
    let (drive, driven) = (solved.drive(), solved.design.driven());
    if !solved.design.has_moving_motor()
        && let Some(Some(centre_mm)) = form.field(
            "Centre distance",
            drive.layout.centre_mm(),
            limits::SPAN,
            drive.layout.centre_mm().is_none().then_some("no path"),
            None,
        )
    {
        state.edit(Edit::Centres(centre_mm));
    }
    if solved.design.is_loaded(driven) {
        let (name, ratio) =
            (solved.design.wheel_name(driven), style.show(Number, drive.train.links[driven].ratio));
        let speed = drive
            .turning
            .get(driven)
            .map_or(String::new(), |wheel| format!(", {}", style.show(Rpm, wheel.speed_rpm)));
        theme::remark(form.ui, Ink::Muted, format!("To {name}: ratio {ratio}{speed}"));
    }
    let title = |wheel| wheel_title(&solved.design, wheel);
    form.menu("Details of", &state.selected.map_or("Choose a wheel…".into(), title), |ui| {
        for wheel in [None].into_iter().chain((0..solved.design.pulleys.len()).map(Some)) {
            if entry(ui, state.selected == wheel, wheel.map_or("No wheel".into(), title)) {
                state.selected = wheel;
            }
        }
    });
    form.ui.push_id("details", |ui| {
        if let Some(wheel) = state.selected {
            ui.push_id(wheel, |ui| details(&mut Form { ui, style }, wheel, state));
        }
    });
}

fn details(form: &mut Form, wheel: usize, state: &mut State) {
    let solved = state.solved.clone();
    let (drive, pulley) = (solved.drive(), &solved.design.pulleys[wheel]);
    form.ui.vertical_centered_justified(|ui| Command::MakeWheel.button(ui, state));
    form.row("Name", |ui| {
        state.in_gesture |= state.edit_details(wheel, |details| {
            let editor =
                egui::TextEdit::singleline(&mut details.name).char_limit(60).desired_width(f32::INFINITY);
            ui.add(editor.margin(egui::vec2(4.0, 3.0))).accessible_name("Name").has_focus()
        });
    });
    form.row("Role", |ui| role_menu(ui, "Role", wheel, ui.available_width(), state));
    let mut toothed = pulley.wheel.teeth().is_some();
    if pulley.role != Role::Driver && form.choice("Rim", &mut toothed, &[(true, "Toothed"), (false, "Flat")])
    {
        let result = &drive.wheels[wheel];
        let teeth = limits::PULLEY_TEETH
            .clamp((result.pitch_diameter_mm / drive.product.pitch_diameter_mm(1)).round());
        let flat = Wheel::Flat(limits::DIAMETER.clamp(result.part.outside_mm.round()));
        state.edit(Edit::Resize(wheel, if toothed { Wheel::Toothed(teeth as u32) } else { flat }));
    }
    let sides = [(Side::Inside, "Inside the belt"), (Side::Outside, "On the belt's back")];
    if solved.design.pulleys.len() > 2 && form.choice("Side", &mut { pulley.side }, &sides) {
        state.edit(Edit::FlipSide(wheel));
    }
    let Point { mut x, mut y } = pulley.position();
    if form.number("Position x", &mut x, limits::COORDINATE)
        | form.number("Position y", &mut y, limits::COORDINATE)
    {
        state.edit(Edit::Move(wheel, Point::new(x, y)));
    }
    if solved.design.wheel_that_follows_belt() == Some(wheel) {
        theme::remark(
            form.ui,
            Ink::Muted,
            "This wheel moves to fit the belt that you choose. Type a position to fix it.",
        );
    }
    if solved.design.moving_wheel() == Some(wheel) {
        take_up_place(form.ui, state);
    }
    direction(form, wheel, state);
    state.edit_details(wheel, |entered| shaft_fields(form, wheel, entered, &solved));
    form.ui.horizontal(|ui| {
        if ui.checkbox(&mut { pulley.locked }, "Locked").changed() {
            state.edit(Edit::ToggleLock(wheel));
        }
        Command::Delete.button(ui, state);
    });
}

/// A shaft that is no longer to turn against the driver goes to the driver's side of the belt.
fn direction(form: &mut Form, wheel: usize, state: &mut State) {
    let solved = state.solved.clone();
    let design = &solved.design;
    let rpm = design.wanted_rpm_of(wheel, &design.target).or(design.toothed_rpm(wheel));
    let Some(rpm) = rpm.filter(|_| design.pulleys[wheel].role == Role::Driven) else { return };
    let label = if design.is_on_layshaft() {
        "It must turn against the layshaft"
    } else {
        "It must turn against the motor"
    };
    let mut is_against = design.must_turn_against_driver(wheel);
    if form.ui.checkbox(&mut is_against, label).changed() {
        state.edit_details(wheel, |details| details.wanted_rpm = Some(if is_against { -rpm } else { rpm }));
        if !is_against && design.turns_against_driver(wheel) {
            state.edit(Edit::FlipSide(wheel));
        }
    }
}

/// What a wheel's shaft carries, and what it can bear.
fn shaft_fields(form: &mut Form, wheel: usize, entered: &mut Details, solved: &Solved) {
    let (drive, pulley) = (solved.drive(), &solved.design.pulleys[wheel]);
    if solved.design.has_share(wheel) {
        let style = form.style;
        let problem = form.row("Share or power", |ui| {
            share_field(ui, "Share or power", entered, style, ui.available_width())
        });
        let power_kw = drive.turning.get(wheel).and_then(|turning| turning.power_kw);
        let share = style.brief(Percent, 100.0 * drive.train.links[wheel].share);
        let (ink, remark) = match (problem, power_kw) {
            (Some(problem), _) => (Ink::Bad, format!("✖ {problem}")),
            (None, Some(kw)) => {
                (Ink::Muted, format!("It carries {}, which is {share} of the power.", style.show(Power, kw)))
            }
            (None, None) => (Ink::Muted, format!("It carries {share} of the power.")),
        };
        theme::remark(form.ui, ink, remark);
    }
    if pulley.role == Role::Driven
        && solved.design.is_loaded(wheel)
        && solved.design.has_several(Role::Driven)
    {
        wanted_speed(form, "Target speed", &mut entered.wanted_rpm, driver_rpm(&solved.design));
    }
    let of_other_stage = pulley.bore_mm.filter(|_| entered.bore_mm.is_none());
    let hint = of_other_stage.map_or("not checked".into(), |mm| {
        format!("other stage: {}", form.style.brief_value(crate::units::Quantity::Length, mm))
    });
    form.optional("Shaft diameter", &mut entered.bore_mm, limits::DIAMETER, &hint);
    if (entered.bore_mm.is_some() || entered.keyless) && pulley.wheel.teeth().is_some() {
        form.ui.checkbox(&mut entered.keyless, "The shaft has no key");
    }
    fold(form, "Bearings", !entered.bearings.is_empty(), |form| {
        bearings::show(form, wheel, &mut entered.bearings, solved)
    });
    let is_used = entered.max_load_n.or(entered.inertia_kg_m2).is_some();
    fold(form, "Limits and inertia", is_used, |form| {
        let motors = solved.design.motor_under(wheel).and_then(StatedMotor::radial_limit);
        let hint =
            motors.map_or("none".into(), |limit| format!("motor: {}", form.style.value(Force, limit.0)));
        form.optional("Load limit", &mut entered.max_load_n, limits::FORCE, &hint);
        if solved.is_layshaft(wheel) {
            form.optional("Inertia, with pulleys", &mut entered.inertia_kg_m2, limits::INERTIA, "estimated");
        } else if solved.design.axis().is_some() {
            form.optional("Inertia", &mut entered.inertia_kg_m2, limits::INERTIA, "estimated");
        } else if pulley.role == Role::Driven {
            form.optional("Inertia, with load", &mut entered.inertia_kg_m2, limits::INERTIA, "not given");
        } else if pulley.role == Role::Driver {
            form.optional("Inertia, with motor", &mut entered.inertia_kg_m2, limits::INERTIA, "not counted");
        }
    });
}
