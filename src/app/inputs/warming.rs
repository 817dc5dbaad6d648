//! The frame's material and its range of temperature.

use crate::app::field::Form;
use crate::app::state::State;
use crate::app::theme;
use crate::design::{Frame, ROOM_TEMPERATURE_C, Warming, limits};
use crate::drawing::Ink;
use crate::units::Quantity;

/// A new warming begins with this, for the designer to correct.
const USUAL_RISE_K: f64 = 20.0;

pub fn show(form: &mut Form, state: &mut State) {
    let warming = &mut state.project.machine.warming;
    let mut frame = warming.map(|warming| warming.frame);
    let other = Frame::Expansion(frame.unwrap_or(Frame::Steel).expansion());
    let frames = [
        (None, "Not checked"),
        (Some(Frame::Steel), "Steel"),
        (Some(Frame::Aluminium), "Aluminium"),
        (Some(other), "Other"),
    ];
    if form.choice("Frame", &mut frame, &frames) {
        *warming =
            frame.map(|frame| Warming { frame, ..warming.unwrap_or(Warming::new(frame, 0.0, USUAL_RISE_K)) });
    }
    let Some(warming) = warming else { return };
    if let Frame::Expansion(per_million_k) = &mut warming.frame {
        form.number("µm/(m·K)", per_million_k, limits::EXPANSION);
    }
    if form.number("Coldest", &mut warming.least_k, limits::TEMPERATURE_RISE) {
        warming.most_k = warming.most_k.max(warming.least_k);
    }
    if form.number("Hottest", &mut warming.most_k, limits::TEMPERATURE_RISE) {
        warming.least_k = warming.least_k.min(warming.most_k);
    }
    let usual = form.style.brief_value(Quantity::Temperature, ROOM_TEMPERATURE_C);
    form.optional("Tensioned at", &mut warming.tensioned_at_c, limits::TEMPERATURE, &usual);
    let tensioned_c = warming.tensioned_at_c.unwrap_or(ROOM_TEMPERATURE_C);
    let [cold, hot] = [warming.least_k, warming.most_k]
        .map(|kelvin| form.style.brief(Quantity::Temperature, tensioned_c + kelvin));
    let remark = format!(
        "Enter both as differences from the temperature at which the belt is tensioned. The frame is \
         then between {cold} and {hot}."
    );
    theme::remark(form.ui, Ink::Muted, remark);
}
