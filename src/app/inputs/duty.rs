//! What the drive must do, and under what conditions.

use super::axis;
use super::loads::rotary_fields;
use crate::app::field::{Form, entry};
use crate::app::reading::{read_centres, read_output_speed};
use crate::app::state::State;
use crate::app::theme;
use crate::design::{Design, Duty, DutyKind, LoadClass, PrimeMover, Rotation, Service, Target, limits};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::jobs::DrivenMachine;
use crate::search::usual_centre_tolerance_pct;
use crate::solver::{USUAL_LIFE_H, base_factor};
use crate::units::Quantity;

pub const ROTATIONS: [(Rotation, &str); 2] =
    [(Rotation::Clockwise, "↻ Clockwise"), (Rotation::CounterClockwise, "↺ Counter-clockwise")];

pub fn duty(form: &mut Form, state: &mut State) {
    form.row("Motion", |ui| {
        for (kind, label) in [(DutyKind::Rotary, "Rotary"), (DutyKind::Linear, "Linear")] {
            if ui.selectable_label(kind == state.project.machine.duty.kind(), label).clicked() {
                state.edit(Edit::SetMotion(kind));
            }
        }
    });
    if state.project.machine.duty.kind() == DutyKind::Linear {
        return axis::fields(form, state);
    }
    rotary_fields(form, state);
    form.choice("Driver turns", &mut state.project.machine.rotation, &ROTATIONS);
    if state.solved.design.is_on_layshaft() {
        theme::remark(
            form.ui,
            Ink::Muted,
            "These are the motor's figures. Stage 2 gets its load through stage 1.",
        );
    }
}

pub fn service(form: &mut Form, state: &mut State) {
    let (service, style) = (&mut state.project.machine.service, form.style);
    let with_c0 = |name: &str, machines: &str, service: Service| {
        format!("{name}: base factor {}\n{machines}", style.fixed(base_factor(&service), 1))
    };
    form.menu("Driven machine", service.load.words(), |ui| {
        for load in LoadClass::ALL {
            if entry(
                ui,
                load == service.load,
                with_c0(load.words(), load.machines(), Service { load, ..*service }),
            ) {
                service.load = load;
            }
        }
        ui.separator();
        let mut machines = DrivenMachine::search("");
        machines.sort_by_key(|machine| machine.name);
        for machine in machines {
            let assumed = if machine.is_assumed { " (assumed)" } else { "" };
            if entry(ui, false, format!("{}: {}{assumed}", machine.name, machine.load.words().to_lowercase()))
            {
                service.load = machine.load;
            }
        }
    });
    form.menu("Prime mover", service.prime_mover.words(), |ui| {
        for prime_mover in [PrimeMover::Uniform, PrimeMover::Irregular] {
            let text =
                with_c0(prime_mover.words(), prime_mover.machines(), Service { prime_mover, ..*service });
            if entry(ui, prime_mover == service.prime_mover, text) {
                service.prime_mover = prime_mover;
            }
        }
    });
    form.number("Hours a day", &mut service.hours_per_day, limits::HOURS);
    let c0 = state.solved.drive().governing().map_or(base_factor(service), |duty| duty.factors.c0);
    let (c0, machines) = (style.fixed(c0, 1), service.load.machines());
    let class = DrivenMachine::of(&state.solved.design)
        .map_or(format!("It applies to {machines}."), DrivenMachine::class_words);
    theme::remark(form.ui, Ink::Muted, format!("The base service factor is {c0}. {class}"));
}

pub fn conditions(form: &mut Form, state: &mut State) {
    let service = &mut state.project.machine.service;
    form.ui.checkbox(&mut service.occasional, "Only occasional use (−0.2)");
    form.ui.checkbox(&mut service.long_hours_allowance, "Extra for 16 to 24 h (+0.2)").on_hover_text(
        "The base factor already allows for these hours. The maker's worked example does not add this \
         allowance.",
    );
    form.optional("Service factor", &mut service.c2, limits::SERVICE_FACTOR, "from the tables");
    form.optional("Ambient", &mut service.ambient_c, limits::TEMPERATURE, "not checked");
    form.ui.checkbox(&mut service.oil, "The belt is exposed to oil");
    form.ui.checkbox(&mut service.antistatic, "The belt must be antistatic");
}

pub fn speed_targets(form: &mut Form, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    let design = solved.entered();
    if design.duty.kind() == DutyKind::Linear {
        return;
    }
    // Among several driven shafts each has its own wanted speed, and this field is the first one's.
    let (driven, driver_rpm) = (design.driven(), driver_rpm(design));
    let mut field = |wanted: &mut Option<f64>| wanted_speed(form, "Output speed", wanted, driver_rpm);
    let is_output = !solved.is_layshaft(driven);
    match design.pulleys[driven].wanted_rpm.filter(|_| is_output) {
        Some(_) => state.edit_details(driven, |details| field(&mut details.wanted_rpm)),
        None => state.edit_target(|target| field(&mut target.speed_rpm)),
    }
    let usual = style.editable(Quantity::Percent, Target::DEFAULT_TOLERANCE_PCT);
    state.edit_target(|target| {
        _ = form.optional("Tolerance ±", &mut target.tolerance_pct, limits::TOLERANCE, &usual)
    });
}

pub(super) fn driver_rpm(design: &Design) -> Option<f64> {
    if let Duty::Rotary(duty) = design.duty { Some(duty.speed_rpm) } else { None }
}

/// It also takes a ratio to the driver's speed.
pub(super) fn wanted_speed(form: &mut Form, label: &str, wanted: &mut Option<f64>, driver_rpm: Option<f64>) {
    let style = form.style;
    let shown = wanted.map_or(String::new(), |rpm| style.editable(Quantity::Rpm, rpm.abs()));
    // The sign is the direction, which has a control of its own.
    let sign = wanted.map_or(1.0, f64::signum);
    let read = |text: &str| read_output_speed(text, driver_rpm, style).map(|rpm| sign * rpm);
    *wanted = form.text(label, shown, limits::RPM, "current, or 2:1", read).unwrap_or(*wanted);
}

pub fn centre_targets(form: &mut Form, state: &mut State) {
    let (design, style) = (&state.solved.design, form.style);
    if design.duty.kind() == DutyKind::Linear {
        return;
    }
    let usual_pct = usual_centre_tolerance_pct(design);
    let hint = if usual_pct > 0.0 { format!("current ± {usual_pct} %") } else { "current".into() };
    state.edit_target(|target| {
        let (range, end) = (&mut target.centre_mm, |mm| style.editable(Quantity::Length, mm));
        let shown = range.map_or(String::new(), |(least, most)| {
            if most > 0.0 { format!("{} to {}", end(least), end(most)) } else { end(most) }
        });
        *range = form
            .text("Centre range", shown, limits::SPAN, &hint, |text| read_centres(text, style))
            .unwrap_or(*range);
    });
}

pub fn size_targets(form: &mut Form, state: &mut State) {
    state.edit_target(|target| {
        form.optional("Max. diameter", &mut target.max_diameter_mm, limits::SPAN, "any");
        form.optional("Max. belt width", &mut target.max_width_mm, limits::SPAN, "any");
        form.optional("Max. shaft load", &mut target.max_shaft_load_n, limits::FORCE, "none");
    });
}

pub fn stiffness_targets(form: &mut Form, state: &mut State) {
    state.edit_target(|target| {
        form.optional("Max. deflection", &mut target.max_deflection_mm, limits::GIVE, "any");
        form.optional("Min. frequency", &mut target.min_frequency_hz, limits::FREQUENCY, "any");
    });
}

/// It is shown once there is a bearing to hold it against.
pub fn bearing_target(form: &mut Form, state: &mut State) {
    let design = &state.solved.design;
    if design.target.min_bearing_life_h.is_some()
        || design.pulleys.iter().any(|pulley| !pulley.bearings.is_empty())
    {
        let usual = form.style.editable(Quantity::Hours, USUAL_LIFE_H);
        state.edit_target(|target| {
            _ = form.optional("Bearing life", &mut target.min_bearing_life_h, limits::LIFE, &usual)
        });
    }
}
