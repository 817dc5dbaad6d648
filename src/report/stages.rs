//! What two stages have in common: the whole drive's figures, and the layshaft.

use super::rows::Block;
use super::shafts::add_bearings;
use crate::design::{Design, Stage};
use crate::solver::{Stages, Topic};
use crate::units::Quantity::{Frequency, Length, Number, Rpm, Torque};
use crate::units::Style;

pub fn whole(design: &Design, stages: &Stages, style: Style) -> Block {
    let (mut block, whole, last) =
        (Block::new("Both stages", style), stages.whole, stages.get(Stage::Second));
    for each in stages.both() {
        let symbol = if each.stage == Stage::First { "i_1" } else { "i_2" };
        block.value(&format!("Ratio of {}", each.stage.name().to_lowercase()), symbol, Number, each.ratio());
    }
    block.result(Topic::WholeRatio, whole.ratio);
    let output = last.drive.turning.get(last.end());
    block.value("Output speed", "", Rpm, output.map(|output| output.speed_rpm));
    block.value("Output torque, without losses", "", Torque, output.and_then(|output| output.torque_nm));
    block.value("From input to output", "", Length, whole.centre_mm);
    block
        .value("Distance between the belts", "", Length, stages.plane_mm)
        .mark(design.plane_mm().is_none(), "assumed");
    block.result(Topic::WholeWindUp, whole.wind_up_deg);
    if whole.frequency_hz.is_some() {
        block.value("Lowest natural frequency, at least", "", Frequency, whole.frequency_hz);
    }
    block.result(Topic::InertiaAtMotor, whole.inertia_kg_m2);
    let has_load_inertia = design.output().is_some_and(|output| output.inertia_kg_m2.is_some());
    block.notes.push(format!(
        "The inertia does not include the motor{}. The wind-up does not include the twist of the shafts.",
        if has_load_inertia { "" } else { " or the driven machine, whose inertia is not entered" }
    ));
    block.notes.extend(order_of_tensioning(stages));
    block
}

pub fn order_of_tensioning(stages: &Stages) -> Option<String> {
    let name = stages.tensioned_first?.name().to_lowercase();
    Some(format!("Tension {name} first, because that moves the layshaft."))
}

pub fn layshaft(design: &Design, stages: &Stages, style: Style) -> Block {
    let (mut block, first, layshaft) =
        (Block::new("Layshaft", style), stages.get(Stage::First), stages.layshaft.as_ref());
    let (wheel, at) = (first.layshaft(), first.centre(first.layshaft()));
    let turning = first.drive.turning.get(wheel);
    block.value("Position, x", "", Length, at.x);
    block.value("Position, y", "", Length, at.y);
    block.value("Speed", "", Rpm, turning.map(|turning| turning.speed_rpm));
    block.value("Torque", "", Torque, turning.and_then(|turning| turning.torque_nm));
    block.result(Topic::LayshaftLoad, layshaft.map(|layshaft| layshaft.load_n));
    block.result(Topic::LayshaftPeak, layshaft.map(|layshaft| layshaft.peak_n));
    block.notes.push(
        "The load is the vector sum of both belts' pulls. The shaft's own strength is not checked.".into(),
    );
    add_bearings(&mut block, design, wheel, layshaft.map_or(&[], |layshaft| &layshaft.bearings), style);
    block
}
