//! A rotary drive's load, and the load cases beside it.

use crate::app::field::Form;
use crate::app::reading::read_within;
use crate::app::state::State;
use crate::app::theme;
use crate::design::limits::{self, MAX_FURTHER_DUTIES};
use crate::design::{Duty, DutyKind, FurtherDuty, Role, Rotary, Start};
use crate::drawing::Ink;
use crate::report::wheel_title;
use crate::units::Quantity;

/// A power or a torque, or neither.
#[derive(Clone, Copy, Default, PartialEq)]
struct Effort {
    power_kw: Option<f64>,
    torque_nm: Option<f64>,
}

/// Both are shown. The one typed last is kept, and the other `follows` from it.
fn effort_fields(form: &mut Form, effort: &mut Effort, follows: Effort, if_none: Option<&str>) {
    let style = form.style;
    let hint = |quantity, typed: Option<f64>, value: Option<f64>| match value.filter(|_| typed.is_none()) {
        Some(value) => Some(format!("= {}", style.value(quantity, value))),
        None => if_none.map(String::from),
    };
    let power_hint = hint(Quantity::Power, effort.power_kw, follows.power_kw);
    if let Some(power_kw) = form.field("Power", effort.power_kw, limits::POWER, power_hint.as_deref(), None) {
        *effort = Effort { power_kw, torque_nm: effort.torque_nm.filter(|_| power_kw.is_none()) };
    }
    let torque_hint = hint(Quantity::Torque, effort.torque_nm, follows.torque_nm);
    if let Some(torque_nm) =
        form.field("or torque", effort.torque_nm, limits::TORQUE, torque_hint.as_deref(), None)
    {
        *effort = Effort { power_kw: effort.power_kw.filter(|_| torque_nm.is_none()), torque_nm };
    }
}

fn solved_effort(state: &State, duty: usize) -> Effort {
    let at_motor = state.solved.whole().drive.as_ref();
    let running = at_motor.and_then(|drive| drive.ratings.duties.get(duty)).map(|duty| duty.running);
    Effort {
        power_kw: running.and_then(|running| Some(running.load?.power_kw)),
        torque_nm: running.and_then(|running| running.torque_nm()),
    }
}

/// A power means nothing without a speed, so it waits outside the design until there is one.
pub fn rotary_fields(form: &mut Form, state: &mut State) {
    let (mut effort, mut speed_rpm) = match state.project.machine.duty {
        Duty::Linear(_) => return,
        Duty::Rotary(duty) => {
            (Effort { power_kw: duty.power_kw, torque_nm: duty.torque_nm }, Some(duty.speed_rpm))
        }
        Duty::Unknown => (Effort { power_kw: state.waiting_load.0, torque_nm: state.waiting_load.1 }, None),
    };
    effort_fields(form, &mut effort, solved_effort(state, 0), Some("not known"));
    form.optional("Driver speed", &mut speed_rpm, limits::RPM, "not known");
    let Effort { power_kw, torque_nm } = effort;
    state.project.machine.duty =
        speed_rpm.map_or(Duty::Unknown, |speed_rpm| Duty::Rotary(Rotary { power_kw, torque_nm, speed_rpm }));
    state.waiting_load = if speed_rpm.is_none() { (power_kw, torque_nm) } else { (None, None) };
    // Always one child, so that the ids of the rows below do not change.
    form.ui.push_id("load remark", |ui| {
        if state.waiting_load != (None, None) {
            theme::remark(
                ui,
                Ink::Caution,
                "Enter the speed too. Until then, the load is not used and not saved.",
            );
        } else if state.solved.design.has_several(Role::Driver) {
            theme::remark(
                ui,
                Ink::Muted,
                "Enter the total power and torques of all drivers, at the speed of the first driver.",
            );
        }
    });
    form.ui.add_space(-form.ui.spacing().item_spacing.y);
}

pub fn cases(form: &mut Form, state: &mut State) {
    let is_rotary = state.project.machine.duty.kind() == DutyKind::Rotary;
    let (design, style) = (&state.solved.whole().design, form.style);
    let service = &mut state.project.machine.service;
    if is_rotary {
        let ways =
            [(None, "Not known")].into_iter().chain(Start::ALL.map(|start| (Some(start), start.words())));
        if form.choice("Starting method", &mut service.start, &ways.collect::<Vec<_>>())
            && service.start.is_some()
        {
            service.starting_torque_nm = None;
        }
    }
    let assumed_nm = design.assumed_start().and(design.starting_torque_nm());
    let hint = assumed_nm.map_or("not given".into(), |nm| format!("≈ {}", style.value(Quantity::Torque, nm)));
    form.optional("Starting torque", &mut service.starting_torque_nm, limits::TORQUE, &hint);
    form.optional("Braking torque", &mut service.braking_torque_nm, limits::TORQUE, "not given");
    if service.braking_torque_nm.is_some() {
        braked_pulley(form, state);
    }
    form.ui.checkbox(&mut state.project.machine.service.frequent_starts, "It starts and stops often");
    if is_rotary {
        form.ui.checkbox(&mut state.project.machine.service.reversing, "It also runs backwards");
        further_duties(form, state);
    }
}

fn braked_pulley(form: &mut Form, state: &mut State) {
    let solved = state.solved.clone();
    if solved.other_stage().is_some() {
        let options = [(false, "The motor"), (true, "The output")];
        form.choice("Brake on", &mut state.project.machine.service.brake_on_driven, &options);
        return;
    }
    let design = &solved.design;
    let driven: Vec<usize> = design.with_role(Role::Driven).collect();
    let marked = driven
        .iter()
        .copied()
        .find(|&wheel| design.pulleys[wheel].has_brake)
        .or(driven.first().copied().filter(|_| driven.len() == 1));
    // The outer option tells the driver from a driven pulley, and the inner one says which, if it is known.
    let mut braked = (design.service.brake_on_driven || design.pulleys.iter().any(|pulley| pulley.has_brake))
        .then_some(marked);
    let titles: Vec<String> = driven.iter().map(|&wheel| wheel_title(design, wheel)).collect();
    let mut options = vec![(None, "The driver")];
    options.extend(driven.iter().zip(&titles).map(|(&wheel, title)| (Some(Some(wheel)), title.as_str())));
    options.extend((braked == Some(None)).then_some((braked, "The smallest driven pulley")));
    if form.choice("Brake on", &mut braked, &options) {
        state.project.machine.service.brake_on_driven = braked.is_some();
        for &wheel in &driven {
            state.edit_details(wheel, |details| details.has_brake = braked == Some(Some(wheel)));
        }
    }
}

fn further_duties(form: &mut Form, state: &mut State) {
    let (style, mut removed) = (form.style, None);
    for index in 0..state.project.machine.further_duties.len() {
        form.ui.separator();
        if form.ui.push_id(index, |ui| further_duty(&mut Form { ui, style }, index, state)).inner {
            removed = Some(index);
        }
    }
    if let Some(index) = removed {
        state.project.machine.further_duties.remove(index);
    }
    let machine = &mut state.project.machine;
    let first = match machine.duty {
        Duty::Rotary(duty) if duty.has_load() && machine.further_duties.len() < MAX_FURTHER_DUTIES => {
            Some(duty)
        }
        _ => None,
    };
    let button = form.ui.add_enabled(first.is_some(), egui::Button::new("Add a further duty"));
    let button = button.on_hover_text(
        "Add another steady load for the same drive, such as slow inching. It starts as a copy of the \
         first duty.",
    );
    if let Some(Rotary { power_kw, torque_nm, speed_rpm }) = first.filter(|_| button.clicked()) {
        machine.further_duties.push(FurtherDuty {
            name: String::new(),
            power_kw,
            torque_nm,
            speed_rpm,
            time_pct: None,
        });
    }
    button.on_disabled_hover_text(format!(
        "Enter a load for the first duty first. You can add up to {MAX_FURTHER_DUTIES} further duties."
    ));
}

/// True where it is to be removed.
fn further_duty(form: &mut Form, index: usize, state: &mut State) -> bool {
    let (follows, number) = (solved_effort(state, index + 1), index + 1);
    let duties = &mut state.project.machine.further_duties;
    let others = duties.iter().enumerate().filter(|(other, _)| *other != index);
    let left_pct = 100.0 - others.filter_map(|(_, duty)| duty.time_pct).sum::<f64>();
    let duty = &mut duties[index];
    let is_removed = form.row(&format!("Further duty {number}"), |ui| {
        let editor = egui::TextEdit::singleline(&mut duty.name)
            .hint_text("name")
            .char_limit(40)
            .margin(egui::vec2(4.0, 3.0));
        let name = ui
            .add(editor.desired_width(ui.available_width() - 44.0))
            .accessible_name(format!("Name of further duty {number}"));
        state.in_gesture |= name.has_focus();
        ui.button("✖")
            .on_hover_text("Remove this duty")
            .accessible_name(format!("Remove further duty {number}"))
            .clicked()
    });
    let mut effort = Effort { power_kw: duty.power_kw, torque_nm: duty.torque_nm };
    // With no first duty nothing follows, and a further one may never be left with neither figure.
    effort_fields(form, &mut effort, follows, (follows == Effort::default()).then_some(""));
    if effort != Effort::default() {
        (duty.power_kw, duty.torque_nm) = (effort.power_kw, effort.torque_nm);
    }
    form.number("Speed", &mut duty.speed_rpm, limits::RPM);
    let style = form.style;
    let read = |text: &str| match read_within(text, limits::TIME_SHARE, style)? {
        pct if pct > left_pct + 1e-9 => Err(format!(
            "The other duties leave {} of the time for this one.",
            style.brief(Quantity::Percent, left_pct.max(0.0))
        )),
        pct => Ok(pct),
    };
    let shown = duty.time_pct.map_or(String::new(), |pct| style.editable(Quantity::Percent, pct));
    duty.time_pct =
        form.text("Share of time", shown, limits::TIME_SHARE, "not given", read).unwrap_or(duty.time_pct);
    is_removed
}
