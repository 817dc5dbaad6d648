//! What the drive must do, and under what conditions.

use super::axis;
use super::loads::rotary_fields;
use crate::app::field::{Form, entry};
use crate::app::state::State;
use crate::app::theme;
use crate::design::{DutyKind, LoadClass, PrimeMover, Rotation, Service, Target, limits};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::search::usual_centre_tolerance_pct;
use crate::solver::base_factor;
use crate::units::Quantity;

pub fn duty(form: &mut Form, state: &mut State) {
    form.row("Motion", |ui| {
        for (kind, label) in [(DutyKind::Rotary, "Rotary"), (DutyKind::Linear, "Linear")] {
            if ui.selectable_label(kind == state.design.duty.kind(), label).clicked() {
                state.edit(Edit::SetMotion(kind));
            }
        }
    });
    if state.design.duty.kind() == DutyKind::Linear {
        return axis::fields(form, state);
    }
    rotary_fields(form, state);
    let ways = [(Rotation::Clockwise, "↻ Clockwise"), (Rotation::CounterClockwise, "↺ Anticlockwise")];
    form.choice("Driver turns", &mut state.design.rotation, &ways);
}

pub fn service(form: &mut Form, state: &mut State) {
    let (service, style) = (&mut state.design.service, form.style);
    let with_c0 = |name: &str, machines: &str, service: Service| {
        format!("{name}, c₀ {}\n{machines}", style.fixed(base_factor(&service), 1))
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
    theme::remark(form.ui, Ink::Muted, format!("Base factor c₀ = {c0}, as for {machines}."));
}

pub fn conditions(form: &mut Form, state: &mut State) {
    let service = &mut state.design.service;
    form.ui.checkbox(&mut service.occasional, "Only occasional use (−0.2)");
    form.ui.checkbox(&mut service.long_hours_allowance, "Extra for 16 to 24 h (+0.2)").on_hover_text(
        "The base factor already counts these hours, and the maker's worked example adds nothing more.",
    );
    form.optional("Service factor c₂", &mut service.c2, limits::SERVICE_FACTOR, "by the tables");
    form.optional("Ambient", &mut service.ambient_c, limits::TEMPERATURE, "not checked");
    form.ui.checkbox(&mut service.oil, "The belt meets oil");
    form.ui.checkbox(&mut service.antistatic, "The belt must be antistatic");
}

pub fn speed_targets(form: &mut Form, state: &mut State) {
    if state.design.duty.kind() == DutyKind::Rotary {
        let usual = form.style.editable(Quantity::Percent, Target::DEFAULT_TOLERANCE_PCT);
        form.optional("Output speed", &mut state.design.target.speed_rpm, limits::RPM, "as now");
        form.optional("Tolerance ±", &mut state.design.target.tolerance_pct, limits::TOLERANCE, &usual);
    }
}

pub fn centre_targets(form: &mut Form, state: &mut State) {
    if state.design.duty.kind() == DutyKind::Rotary {
        let centre_mm = state.solved.drive().layout.centre_mm().unwrap_or(0.0);
        let usual_pct = usual_centre_tolerance_pct(&state.design);
        let hints = ["−", "+"]
            .map(|sign| if usual_pct > 0.0 { format!("{sign}{usual_pct} %") } else { "as now".into() });
        let partner = [-1.0, 1.0]
            .map(|sign| limits::DISTANCE.clamp((centre_mm * (1.0 + sign * usual_pct / 100.0)).round()));
        form.range(
            ["Centres from", "Centres to"],
            &mut state.design.target.centre_mm,
            limits::DISTANCE,
            [&hints[0], &hints[1]],
            partner.into(),
        );
    }
}

pub fn size_targets(form: &mut Form, state: &mut State) {
    let target = &mut state.design.target;
    form.optional("Largest diameter", &mut target.max_diameter_mm, limits::SPAN, "any");
    form.optional("Largest width", &mut target.max_width_mm, limits::SPAN, "any");
    form.optional("Shaft-load limit", &mut target.max_shaft_load_n, limits::FORCE, "none");
}

pub fn stiffness_targets(form: &mut Form, state: &mut State) {
    let target = &mut state.design.target;
    form.optional("Most deflection", &mut target.max_deflection_mm, limits::GIVE, "any");
    form.optional("Least frequency", &mut target.min_frequency_hz, limits::FREQUENCY, "any");
}
