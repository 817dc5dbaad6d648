//! What fixed centres, warming and a spring make of the tension.

use super::rows::Block;
use crate::design::{Design, Frame, ROOM_TEMPERATURE_C, TensionChoice};
use crate::solver::{Drive, Topic, USUAL_CENTRE_TOLERANCE_MM};
use crate::units::Quantity::{Force, Frequency, Give, Length, Number, Temperature, TemperatureRise};
use crate::units::Style;

/// One block for each of the three that the design has.
pub fn blocks(design: &Design, drive: &Drive, style: Style) -> Vec<Block> {
    [fit(design, drive, style), spring(design, drive, style), warming(design, drive, style)]
        .into_iter()
        .flatten()
        .collect()
}

fn frequency_hz(design: &Design, drive: &Drive, force_n: f64) -> Option<f64> {
    Some(drive.frequency_hz(force_n, drive.measuring_length(design.measure_on_span)?.length_mm))
}

fn fit(design: &Design, drive: &Drive, style: Style) -> Option<Block> {
    let (fit, mut block) = (drive.tensioning.fit?, Block::new("Fixed centres", style));
    block.result(Topic::FitReference, fit.reference_n).mark(fit.reference_is_assumed, "assumed");
    block.result(Topic::FitNominal, fit.nominal_n());
    let (least_n, most_n) = fit.range_n();
    block.value("Loosest fit", "", Force, least_n).topic = Some(Topic::FitSpread);
    block.value("Tightest fit", "", Force, most_n).topic = Some(Topic::FitSpread);
    add_centre_tolerance(&mut block, design);
    if let Some((centre_mm, wanted_n)) = drive.bored_centre_mm(design).zip(drive.wanted_fit_n()) {
        block.value(&format!("Centre distance for {}", style.show(Force, wanted_n)), "a", Length, centre_mm);
    }
    block.notes.push(
        "These values depend on the belt's stiffness EA. The teeth and the frame also deflect, so the \
        real spread is smaller."
            .into(),
    );
    Some(block)
}

fn spring(design: &Design, drive: &Drive, style: Style) -> Option<Block> {
    let spring = drive.tensioning.spring?;
    let mut block = Block::new(format!("Spring on {}", design.wheel_name(spring.push.wheel)), style);
    block.value("Spring force, along the travel", "", Force, spring.force_n);
    if let Some(needed_n) = spring.needed_n {
        block.result(Topic::SpringNeeded, needed_n).value = style.value_at_least(Force, needed_n);
    }
    let travel_mm = spring.travel_mm(design, drive);
    block.result(Topic::SpringTravel, travel_mm);
    block.notes.push(match travel_mm {
        Some(_) => "The spring must give its force over this travel, so choose a long, soft one.".into(),
        None => "The travel is not calculated. It needs the belt's stiffness EA, and with warming also the \
            cord material."
            .into(),
    });
    Some(block)
}

fn warming(design: &Design, drive: &Drive, style: Style) -> Option<Block> {
    let (warming, mut block) = (design.warming?, Block::new("Warming", style));
    let frame = match warming.frame {
        Frame::Steel => "steel".into(),
        Frame::Aluminium => "aluminium".into(),
        Frame::Expansion(per_million_k) => format!("{} µm/(m·K)", style.brief(Number, per_million_k)),
    };
    block.words("Frame and pulleys", frame);
    block.words("Cord", drive.product.cord_material.map_or("not known", |cord| cord.words()));
    let (cold_n, hot_n) = drive.tensioning.band.and_then(|band| band.cold_and_hot_n).unzip();
    for (state, kelvin, topic, force_n) in [
        ("cold", warming.least_k, Topic::TensionCold, cold_n),
        ("hot", warming.most_k, Topic::TensionHot, hot_n),
    ] {
        block.nominal(&format!("Change of temperature, {state}"), "ΔT", TemperatureRise, kelvin);
        block.result(topic, force_n);
        let hz = force_n.and_then(|force_n| frequency_hz(design, drive, force_n));
        block.value(&format!("Frequency, {state}"), "f", Frequency, hz);
    }
    if matches!(design.tension, TensionChoice::Spring(_)) {
        block.notes.push("The spring compensates for the warming, so the tension does not change.".into());
    }
    if let Some(settable) = drive.tensioning.settable() {
        block.notes.push(settable.advice(style));
        block.notes.push("The teeth and the frame also deflect, so the real change is smaller.".into());
    }
    Some(block)
}

pub(super) fn add_centre_tolerance(block: &mut Block, design: &Design) {
    let typed_mm = design.centre_tolerance_mm;
    block
        .value("Tolerance of the centres, ±", "", Give, typed_mm.unwrap_or(USUAL_CENTRE_TOLERANCE_MM))
        .mark(typed_mm.is_none(), "assumed");
}

/// Adds the temperature that the fitter's figures hold at.
pub(super) fn add_temperature(block: &mut Block, design: &Design) {
    let typed_c = design.warming.and_then(|warming| warming.tensioned_at_c);
    block
        .nominal("Frame temperature", "", Temperature, typed_c.unwrap_or(ROOM_TEMPERATURE_C))
        .mark(typed_c.is_none(), "assumed");
}

/// Which tension the forces are for, where the belt has more than one.
pub(super) fn forces_note(drive: &Drive, style: Style) -> Option<String> {
    let band = drive.tensioning.band.filter(|band| band.is_wide())?;
    let [highest, lowest] = [band.highest, band.lowest].map(|end| style.show(Force, end.n));
    Some(format!(
        "Span forces and shaft loads are for the highest tension, {highest}. Slack is checked at the lowest, {lowest}."
    ))
}
