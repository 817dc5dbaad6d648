//! The panel of inputs.

mod axis;
mod barriers;
mod bearings;
mod belt;
mod duty;
mod loads;
pub mod marking;
pub mod motor;
mod picker;
mod pulleys;
mod share;
mod stages;
mod take_up;
mod warming;

pub use duty::ROTATIONS;
use egui::Ui;
pub use loads::rotary_fields;
pub use picker::BeltPicker;
pub use share::share_field;

use super::field::{Form, opened_section, section};
use super::stage_switch::stage_switch;
use super::state::State;
use crate::design::Duty;

/// The target's fields, in groups.
pub const TARGETS: [fn(&mut Form, &mut State); 4] =
    [duty::speed_targets, duty::centre_targets, duty::size_targets, duty::stiffness_targets];

pub fn show(ui: &mut Ui, picker: &mut BeltPicker, state: &mut State) {
    let style = state.style();
    ui.push_id("stage", |ui| stage_switch(ui, state));
    section(ui, "Duty", true, |ui| duty::duty(&mut Form { ui, style }, state));
    let has_motor = state.solved.design.pulleys.iter().any(|pulley| pulley.motor().is_some());
    if let Duty::Linear(duty) = state.project.machine.duty {
        let is_used = has_motor || duty.gear_ratio.or(duty.motor_inertia_kg_m2).or(duty.torque_nm).is_some();
        section(ui, "Motor and gearbox", is_used, |ui| {
            motor::show(&mut Form { ui, style }, state);
            if let Duty::Linear(duty) = &mut state.project.machine.duty {
                axis::motor(&mut Form { ui, style }, duty);
            }
        });
    } else if !state.solved.design.is_on_layshaft() {
        section(ui, "Motor", has_motor, |ui| motor::show(&mut Form { ui, style }, state));
    }
    section(ui, "Belt", true, |ui| picker.show(&mut Form { ui, style }, state));
    section(ui, "Pulleys", true, |ui| pulleys::show(&mut Form { ui, style }, state));
    section(ui, "Service", true, |ui| duty::service(&mut Form { ui, style }, state));
    section(ui, "Starting, braking, further duties", false, |ui| {
        loads::cases(&mut Form { ui, style }, state)
    });
    section(ui, "Allowances and environment", false, |ui| duty::conditions(&mut Form { ui, style }, state));
    if !state.solved.design.has_moving_motor() {
        section(ui, "Take-up", false, |ui| take_up::show(&mut Form { ui, style }, state));
    }
    if state.project.shown_stage().is_some() || state.solved.design.can_add_stage() {
        section(ui, "Second stage", false, |ui| stages::show(&mut Form { ui, style }, state));
    }
    let warms = state.project.machine.warming.is_some();
    section(ui, "Warming", warms, |ui| warming::show(&mut Form { ui, style }, state));
    let has_barriers = state.solved.design.has_barriers() || state.project.underlay.is_some();
    opened_section(ui, "Obstacles and frame", has_barriers, state.reveals_barrier, |ui| {
        barriers::show(&mut Form { ui, style }, state)
    });
    section(ui, "Target", false, |ui| {
        TARGETS.iter().for_each(|fields| fields(&mut Form { ui, style }, state));
        duty::bearing_target(&mut Form { ui, style }, state);
    });
}
