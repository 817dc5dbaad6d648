//! The belt and its wheels as solids, in the design's coordinates. The belt's middle lies at z = 0, and hubs point up.
//! A second stage lies in its own plane.

mod assembly;
mod entities;
mod part;
mod solid;

use assembly::Assembly;
use solid::Solid;

use super::{Export, caption};
use crate::design::Design;
use crate::geometry::{Outline, Point};
use crate::making::{Facing, WheelPart};
use crate::report::{part_name, wheel_title};
use crate::solver::{Drive, Drum, Envelope, Solution};
use crate::units::{Quantity, Style};

/// One wheel alone, with the `notes` as the file's description.
pub fn write_part(part: &WheelPart, name: &str, notes: &[String]) -> Export {
    let mut assembly = Assembly::new();
    assembly.add_part(name, "", |solid| part::model(solid, part));
    Export::plain(assembly.finish_alone(notes))
}

/// The wheels are envelopes, unless `parts` gives them all with their grooves, belt by belt.
pub fn write(design: &Design, solution: &Solution, parts: &[Vec<WheelPart>]) -> Export {
    let mut assembly = Assembly::new();
    for (stage, each, drive) in solution.each_belt() {
        let stages = solution.stages.as_ref();
        assembly.lift_mm = stages.map_or(0.0, |stages| stages.plane_of_mm(stage));
        let prefix = stages.map_or(String::new(), |_| format!("{}, ", stage.name()));
        add_drive(
            &mut assembly,
            &prefix,
            &each.design,
            drive,
            parts.get(stage as usize).map_or(&[], Vec::as_slice),
        );
    }
    let name = design.title.file_stem().unwrap_or("Belt drive".into());
    Export::plain(assembly.finish(&name, &caption(design, solution, Style::default())))
}

/// Each part's name begins with `prefix`.
fn add_drive(assembly: &mut Assembly, prefix: &str, design: &Design, drive: &Drive, parts: &[WheelPart]) {
    let style = Style::default();
    if let Some(outlines) = drive.belt_outlines() {
        let misfit = misfit_mm(drive).map(|mm| format!(" (drawn {} long)", style.show(Quantity::Length, mm)));
        let name = format!("{prefix}Belt: {}{}", drive.order_name(), misfit.unwrap_or_default());
        assembly.add_part(&name, "Its body, without teeth", |solid| belt(solid, &outlines, drive.width_mm));
    }
    for (index, circle) in drive.layout.circles.iter().enumerate() {
        let envelope = Envelope::of(design, drive, index);
        let schematic = if envelope.is_schematic && parts.is_empty() { " (schematic)" } else { "" };
        let name =
            format!("{prefix}{}: {}{schematic}", wheel_title(design, index), part_name(drive, index, style));
        match parts.get(index) {
            Some(part) => {
                let basis = part.grooves.as_ref().map(|(_, origin)| origin.sentences(style).join(" "));
                assembly.add_part(&name, &basis.unwrap_or_default(), |solid| {
                    solid.shift = circle.centre.to_vec2();
                    part::model(solid, part);
                });
            }
            None => assembly.add_part(&name, "An envelope with any bush, and not for machining", |solid| {
                wheel(solid, circle.centre, &envelope.steps(), envelope.held_bore_mm())
            }),
        }
    }
}

/// The path's length, where that is not the belt's.
fn misfit_mm(drive: &Drive) -> Option<f64> {
    let (path_mm, belt_mm) = (drive.layout.path()?.length, drive.length_mm()?);
    (!drive.product.open_ended && (path_mm - belt_mm).abs() > 0.5).then_some(path_mm)
}

fn belt(solid: &mut Solid, outlines: &[Outline], width_mm: f64) {
    let heights = [-width_mm / 2.0, width_mm / 2.0];
    outlines.iter().for_each(|outline| solid.wall(outline, heights));
    solid.lid(outlines, heights[0], Facing::Down);
    solid.lid(outlines, heights[1], Facing::Up);
}

fn wheel(solid: &mut Solid, centre: Point, steps: &[Drum], bore_mm: Option<f64>) {
    let Some((first, last)) = steps.first().zip(steps.last()) else { return };
    let round = |diameter_mm: f64| Outline::circle(centre, diameter_mm / 2.0);
    let ring = |outer_mm, inner_mm: Option<f64>| {
        [round(outer_mm)].into_iter().chain(inner_mm.map(|mm| round(mm).reversed())).collect::<Vec<_>>()
    };
    for step in steps {
        solid.wall(&round(step.diameter_mm), [step.from_mm, step.to_mm]);
    }
    for (lower, upper) in steps.iter().zip(&steps[1..]) {
        let (wide, narrow, facing) = if lower.diameter_mm > upper.diameter_mm {
            (lower, upper, Facing::Up)
        } else {
            (upper, lower, Facing::Down)
        };
        solid.lid(&ring(wide.diameter_mm, Some(narrow.diameter_mm)), lower.to_mm, facing);
    }
    solid.lid(&ring(first.diameter_mm, bore_mm), first.from_mm, Facing::Down);
    solid.lid(&ring(last.diameter_mm, bore_mm), last.to_mm, Facing::Up);
    if let Some(bore_mm) = bore_mm {
        solid.wall(&round(bore_mm).reversed(), [first.from_mm, last.to_mm]);
    }
}
