//! A linear axis: how it is built, its move, and its motor.

use crate::app::field::{Form, fold};
use crate::app::state::State;
use crate::app::theme;
use crate::design::{Arrangement, Duty, Linear, limits};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::font::capitalised;

pub fn fields(form: &mut Form, state: &mut State) {
    let mut motor_moves = state.solved.design.has_moving_motor();
    if form.choice("Arrangement", &mut motor_moves, &[(false, "Loop"), (true, "Moving motor")]) {
        state.edit(Edit::ToggleMovingMotor);
    }
    let spans: Vec<String> = (0..state.solved.design.pulleys.len())
        .map(|span| capitalised(&state.solved.design.span_name(span)))
        .collect();
    let mut carriage_span =
        state.solved.design.axis().and_then(|duty| duty.carriage_on_span).map(|number| number - 1);
    let Duty::Linear(duty) = &mut state.project.machine.duty else { return };
    let mut has_other_span = false;
    match &mut duty.arrangement {
        Arrangement::MovingMotor { clamp_distance_mm } => {
            form.number("Clamp distance", clamp_distance_mm, limits::SPAN);
        }
        Arrangement::Loop => {
            let each = spans.iter().enumerate().map(|(span, name)| (Some(span), name.as_str()));
            let choices: Vec<_> = [(None, "The longest span")].into_iter().chain(each).collect();
            has_other_span = form.choice("Carriage on", &mut carriage_span, &choices);
        }
    }
    movement(form, duty);
    if has_other_span {
        state.project.set_carriage_span(carriage_span);
    }
}

fn movement(form: &mut Form, duty: &mut Linear) {
    // Mass may be left out only where a torque takes its place.
    let no_mass = duty.torque_nm.map(|_| "not given");
    if let Some(mass) = form.field("Moving mass", duty.mass_kg, limits::MASS, no_mass, None) {
        duty.mass_kg = mass;
        duty.counterweight_kg = duty.counterweight_kg.filter(|_| mass.is_some());
        duty.acceleration_m_s2 = duty.acceleration_m_s2.or(mass.map(|_| 1.0));
    }
    if duty.clamp_distance_mm().is_some() {
        theme::remark(form.ui, Ink::Muted, "Include the motor, its gearbox and the wheels.");
    }
    let no_rate = duty.mass_kg.is_none().then_some("not given");
    if let Some(rate) =
        form.field("Acceleration", duty.acceleration_m_s2, limits::ACCELERATION, no_rate, None)
    {
        duty.acceleration_m_s2 = rate;
    }
    form.number("Carriage speed", &mut duty.speed_m_s, limits::VELOCITY);
    form.number("Friction µ", &mut duty.friction, limits::FRICTION);
    form.number("Incline", &mut duty.incline_deg, limits::INCLINE);
    form.ui.push_id("counterweight", |ui| {
        if duty.mass_kg.is_some() && (duty.incline_deg != 0.0 || duty.counterweight_kg.is_some()) {
            Form { ui, style: form.style }.optional(
                "Counterweight",
                &mut duty.counterweight_kg,
                limits::MASS,
                "none",
            );
        }
    });
    form.ui.add_space(-form.ui.spacing().item_spacing.y);
    form.optional("Travel", &mut duty.travel_mm, limits::SPAN, "not checked");
    form.optional("Carriage length", &mut duty.carriage_mm, limits::DISTANCE, "not counted");
    let is_used =
        duty.deceleration_m_s2.or(duty.process_force_n).is_some() || duty.switching_allowance != 0.0;
    fold(form, "Braking, process force, many cycles", is_used, |form| {
        form.optional("Deceleration", &mut duty.deceleration_m_s2, limits::ACCELERATION, "as acceleration");
        form.optional("Process force", &mut duty.process_force_n, limits::PROCESS_FORCE, "none");
        form.number("Cycle allowance", &mut duty.switching_allowance, limits::ALLOWANCE);
        theme::remark(
            form.ui,
            Ink::Muted,
            "This is added to the service factor. The maker's example uses 0.3 for about 300 cycles a day.",
        );
    });
}

pub fn motor(form: &mut Form, duty: &mut Linear) {
    form.optional("Gear ratio", &mut duty.gear_ratio, limits::GEAR_RATIO, "no gearbox");
    form.optional("Gear efficiency", &mut duty.gear_efficiency, limits::EFFICIENCY, "1, or e.g. 0.9");
    form.optional("Motor inertia", &mut duty.motor_inertia_kg_m2, limits::INERTIA, "not counted");
    form.optional("Dwell", &mut duty.dwell_s, limits::DWELL, "none");
    let no_torque = duty.mass_kg.map(|_| "not given");
    if let Some(torque) = form.field("Motor torque", duty.torque_nm, limits::TORQUE, no_torque, None) {
        duty.torque_nm = torque;
    }
    theme::remark(
        form.ui,
        Ink::Muted,
        "Enter the motor's rated torque, before the gearbox. Enter its peak torque as the starting \
         torque. Without a starting torque, this value is also used as the peak.",
    );
}
