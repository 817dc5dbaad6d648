//! What a wheel's shaft load does to its motor and its bearings.

use super::rows::{Block, NONE};
use super::wheels::wheel_title;
use crate::catalog::Bearings;
use crate::design::{Design, StatedMotor};
use crate::solver::{BearingLoad, Drive, MotorLoad, Topic};
use crate::units::Quantity::Length;
use crate::units::Style;
use crate::words::life_value;

/// `None` for a wheel with no motor whose limit is known, and no bearing.
pub fn block(design: &Design, drive: &Drive, wheel: usize, style: Style) -> Option<Block> {
    let (bearings, limit) = (&design.pulleys[wheel].bearings, design.motor_limit(wheel));
    let subject = match (limit, bearings.is_empty()) {
        (None, true) => return None,
        (None, false) => "bearings",
        (Some(_), true) => "motor",
        (Some(_), false) => "motor and bearings",
    };
    let mut block = Block::new(format!("{}: {subject}", wheel_title(design, wheel)), style);
    if let Some((limit, motor)) = limit.zip(design.motor_under(wheel)) {
        block.result(
            Topic::MotorShaftLoad(wheel),
            MotorLoad::of(design, drive, wheel).map(|load| load.load_n),
        );
        block.result(Topic::MotorLimit(wheel), limit.0);
        block.notes.push(format!(
            "{}. Motor makers allow a radial load of {}. The lowest value is used. It applies to a \
             pulley close to the motor.",
            motor.words(style),
            limit.words(style)
        ));
    }
    add_bearings(&mut block, design, wheel, &BearingLoad::each(design, drive, wheel), style);
    Some(block)
}

pub(super) fn add_bearings(
    block: &mut Block,
    design: &Design,
    wheel: usize,
    loads: &[BearingLoad],
    style: Style,
) {
    let bearings = &design.pulleys[wheel].bearings;
    let from = if design.has_stages() { "From the first belt's middle" } else { "From the belt's middle" };
    for (index, bearing) in bearings.iter().enumerate() {
        let load = loads.get(index);
        block.words(format!("Bearing {}", index + 1), bearing.words(style));
        block.nominal(from, "", Length, bearing.at_mm);
        block.result(Topic::BearingRating(wheel, index), bearing.dynamic_n());
        block.result(Topic::BearingLoad(wheel, index), load.map(|load| load.load_n));
        block.result(Topic::BearingPeak(wheel, index), load.map(|load| load.peak_n));
        let life_h = load.and_then(|load| load.life_h);
        block.result(Topic::BearingLife(wheel, index), life_h.map(|_| 0.0)).value =
            life_h.map_or(NONE.into(), life_value);
    }
    if !bearings.is_empty() {
        block.notes.push(life_basis(design));
    }
}

fn life_basis(design: &Design) -> String {
    let duties = match &design.further_duties[..] {
        _ if design.axis().is_some() => {
            " It is calculated for the highest load of the move, at continuous full speed."
        }
        [] => "",
        all if all.iter().all(|duty| duty.time_pct.is_some()) => {
            " Each duty counts with its share of the time."
        }
        _ => " Time that no share covers is counted for the hardest duty that has no share.",
    };
    format!(
        "The life allows only for the belt's pull. Weights and the machine's own forces shorten it.{duties}"
    )
}

/// Of the motors' limits and the bearings' ratings, each once.
pub fn sources(design: &Design) -> Vec<String> {
    let mut lines = Vec::new();
    for (wheel, pulley) in design.pulleys.iter().enumerate() {
        lines.extend(design.motor_under(wheel).map(|motor| match motor {
            StatedMotor::Nema { .. } => format!("The motor's smallest pulley: {}.", motor.source()),
            _ => format!("The motor's radial limit: {}.", motor.source()),
        }));
        let listed = pulley.bearings.iter().filter_map(|bearing| bearing.listed());
        lines
            .extend(listed.map(|size| format!("Bearing ratings: {}.", Bearings::built_in().source_of(size))));
    }
    lines.sort();
    lines.dedup();
    lines
}
