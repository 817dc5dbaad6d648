//! The command `export`.

use super::arguments;
use crate::catalog::Catalog;
use crate::design::{Design, Stage};
use crate::export::part::{self, PartFormat};
use crate::export::{self, Export, Format};
use crate::report::Options;
use crate::solver::solve;

/// The file that is asked for, or why there is none.
pub(super) fn file(design: &Design, asked: &arguments::Export, options: &Options) -> Result<Export, String> {
    let (solution, path) = (solve(design, Catalog::built_in()), &asked.output);
    if asked.wheel.is_none() && !asked.teeth {
        let format = Format::of(path)
            .ok_or("the name must end in .pdf, .step, .svg, .dxf or .csv; an .stl needs --wheel")?;
        return Ok(export::drive(format, design, &solution, options));
    }
    let stage = solution.stage(asked.stage.unwrap_or(Stage::First)).ok_or(super::NO_SECOND_STAGE)?;
    let (design, drive) = (&stage.design, stage.drive.as_ref().ok_or("the design cannot be calculated")?);
    let (clearance_mm, count) = (asked.clearance.unwrap_or(0.0), drive.wheels.len());
    let export = match (asked.wheel, PartFormat::of(path)) {
        (Some(number), _) if !(1..=count).contains(&number) => {
            return Err(format!("--wheel is {number}, and the design has wheels 1 to {count}"));
        }
        (Some(number), Some(format)) => part::wheel(format, design, drive, number - 1, clearance_mm, options),
        (Some(_), None) => return Err("with --wheel, the name must end in .pdf, .step, .stl or .dxf".into()),
        (None, Some(PartFormat::Step)) => return part::assembly(&solution, clearance_mm, options.style),
        (None, _) => return Err("with --teeth, the name must end in .step".into()),
    };
    export.map_err(|refused| refused.words(design, options.style))
}
