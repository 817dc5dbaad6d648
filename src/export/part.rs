//! The files that a wheel is made from.

use std::path::Path;

use super::{Export, Format, cad_caveats, dxf, step, stl, write_below};
use crate::design::Design;
use crate::drawing::{self, Layer};
use crate::font::capitalised;
use crate::making::{Refusal, WheelPart, bore_outline};
use crate::report::workshop::{self, part_notes};
use crate::report::{Options, part_name, wheel_title};
use crate::solver::{Bore, Drive, Solution};
use crate::units::{Quantity, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartFormat {
    Pdf,
    Step,
    Stl,
    Dxf,
}

impl PartFormat {
    pub const ALL: [Self; 4] = [Self::Pdf, Self::Step, Self::Stl, Self::Dxf];

    pub fn of(path: &Path) -> Option<Self> {
        match Format::of(path) {
            Some(Format::Pdf) => Some(Self::Pdf),
            Some(Format::Step) => Some(Self::Step),
            Some(Format::Dxf) => Some(Self::Dxf),
            _ => path.extension()?.eq_ignore_ascii_case("stl").then_some(Self::Stl),
        }
    }
}

/// A wheel for which no file is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Refused {
    pub wheel: usize,
    pub why: Refusal,
}

impl Refused {
    pub fn words(&self, design: &Design, style: Style) -> String {
        format!("{} cannot be made. {}", capitalised(&design.wheel_name(self.wheel)), self.why.words(style))
    }
}

fn part_of(design: &Design, drive: &Drive, wheel: usize, clearance_mm: f64) -> Result<WheelPart, Refused> {
    WheelPart::of(design, drive, wheel, clearance_mm).map_err(|why| Refused { wheel, why })
}

/// One wheel alone, about its own axis at the origin.
pub fn wheel(
    format: PartFormat,
    design: &Design,
    drive: &Drive,
    wheel: usize,
    clearance_mm: f64,
    options: &Options,
) -> Result<Export, Refused> {
    let (part, style) = (part_of(design, drive, wheel, clearance_mm)?, options.style);
    let name = format!("{}: {}", wheel_title(design, wheel), part_name(drive, wheel, style));
    let notes = part_notes(drive, &part, style);
    let export = match format {
        PartFormat::Pdf => Export::of_pages(&workshop::document(design, drive, &part, options)),
        PartFormat::Step => step::write_part(&part, &name, &notes).with_caveats(solid_caveats(&part)),
        PartFormat::Stl => {
            Export::plain(stl::write(&part, &stl_title(drive, &part))).with_caveats(solid_caveats(&part))
        }
        PartFormat::Dxf => {
            let mut face = drawing::part::bare_face(&part, part.blank.envelope.rim.diameter_mm / 500.0);
            face.items.retain(|item| {
                item.layer != Layer::Hubs || !matches!(part.blank.bore, Bore::Shaft { keyway: Some(_), .. })
            });
            write_below(&mut face, [vec![name], notes].concat());
            let mut polylines: Vec<_> =
                part.toothing().map(|toothing| (Layer::Grooves, toothing.outline())).into_iter().collect();
            if let Bore::Shaft { diameter_mm, keyway: keyway @ Some(_) } = part.blank.bore {
                polylines.push((Layer::Hubs, bore_outline(diameter_mm / 2.0, keyway)));
            }
            dxf::write(&face, &polylines, style)
        }
    };
    Ok(Export { name_ending: format!(" {}", design.wheel_name(wheel)), ..export })
}

/// The belt and every wheel as STEP, with real grooves.
pub fn assembly(solution: &Solution, clearance_mm: f64, style: Style) -> Result<Export, String> {
    let (design, mut parts) = (&solution.design, Vec::new());
    for (stage, Solution { design, .. }, drive) in solution.each_belt() {
        let each: Result<Vec<_>, _> =
            (0..drive.wheels.len()).map(|wheel| part_of(design, drive, wheel, clearance_mm)).collect();
        let within = solution.stages.as_ref().map_or(String::new(), |_| format!("{}: ", stage.name()));
        parts.push(each.map_err(|refused| within + &refused.words(design, style))?);
    }
    let export = step::write(design, solution, &parts).with_caveats(cad_caveats(solution));
    Ok(Export { name_ending: " with grooves".into(), ..export })
}

fn solid_caveats(part: &WheelPart) -> Vec<String> {
    let words = "The solid does not have the half holes for the taper bush's screws. The workshop drawing shows \
         them.";
    matches!(part.blank.bore, Bore::Taper { .. }).then(|| words.into()).into_iter().collect()
}

/// It must not begin with "solid", which marks an STL of text.
fn stl_title(drive: &Drive, part: &WheelPart) -> String {
    part.grooves.as_ref().map_or("Pitchline, mm: a flat wheel".into(), |(toothing, origin)| {
        let clearance = Style::default().brief_value(Quantity::Give, origin.clearance_mm);
        format!(
            "Groove basis: {}; clearance {clearance} mm; {} z{}",
            origin.basis.words(),
            drive.product.pulleys.id,
            toothing.teeth
        )
    })
}
