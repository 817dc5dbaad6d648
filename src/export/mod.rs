//! Writers of PDF, SVG, DXF, STEP, STL, CSV and JSON. They read the display list and the report's rows.

mod cell;
pub mod csv;
mod dxf;
pub mod json;
pub mod part;
pub mod pdf;
mod step;
mod stl;
mod svg;
#[cfg(test)]
mod tests;

use std::path::Path;

use crate::design::Design;
use crate::drawing::{self, Drawing, Ink, Layer, Shape, TEXT_DOTS, View};
use crate::font::Weight;
use crate::geometry::Point;
use crate::report::comparison::Preface;
use crate::report::{self, Options};
use crate::search::{Arrangement, Comparison};
use crate::solver::{Envelope, Solution, Verdict};
use crate::units::Style;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Pdf,
    Svg,
    Dxf,
    Step,
    Csv,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Pdf, Self::Step, Self::Dxf, Self::Svg, Self::Csv];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Svg => "svg",
            Self::Dxf => "dxf",
            Self::Step => "step",
            Self::Csv => "csv",
        }
    }

    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let named = Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()));
        named.or(extension.eq_ignore_ascii_case("stp").then_some(Self::Step))
    }
}

/// A file's content, and what the user must be told about it.
pub struct Export {
    pub bytes: Vec<u8>,
    pub caveat: Option<String>,
    /// What its file's name ends in, to tell it from the drive's own export.
    pub name_ending: String,
}

impl Export {
    fn plain(bytes: impl Into<Vec<u8>>) -> Self {
        Self { bytes: bytes.into(), caveat: None, name_ending: String::new() }
    }

    fn with_caveats(self, more: Vec<String>) -> Self {
        let caveat = more.into_iter().chain(self.caveat).reduce(|all, next| format!("{all} {next}"));
        Self { caveat, ..self }
    }

    fn of_pages(document: &report::Document) -> Self {
        Self { bytes: pdf::write(document), caveat: document.caveat(), name_ending: String::new() }
    }
}

/// The report, the layout or the parts list, by format.
pub fn drive(format: Format, design: &Design, solution: &Solution, options: &Options) -> Export {
    match format {
        Format::Pdf => Export::of_pages(&report::report(design, solution, options)),
        Format::Svg => Export::plain(svg::write(&full_size(design, solution, options.style))),
        Format::Dxf => {
            let mut polylines: Vec<_> =
                solution.each_belt().flat_map(|(_, _, drive)| dxf::belt_polylines(drive)).collect();
            polylines.extend(design.barriers().map(|(_, shape)| (Layer::Obstacles, shape.area().outline())));
            dxf::write(&full_size(design, solution, options.style), &polylines, options.style)
                .with_caveats(cad_caveats(solution))
        }
        Format::Step => step::write(design, solution, &[]).with_caveats(cad_caveats(solution)),
        Format::Csv => Export::plain(csv::parts(design, solution, options.style)),
    }
}

/// The `rows` of a comparison, as a table or as pages, which begin with the `preface`.
pub fn comparison(
    format: Format,
    found: &Comparison,
    arrangement: &Arrangement,
    rows: &[usize],
    preface: Preface,
    options: &Options,
) -> Option<Export> {
    let export = match format {
        Format::Pdf => {
            Some(Export::of_pages(&report::comparison::document(found, arrangement, rows, preface, options)))
        }
        Format::Csv => Some(Export::plain(csv::comparison(found, arrangement, rows, options.style))),
        Format::Svg | Format::Dxf | Format::Step => None,
    };
    export.map(|export| Export { name_ending: " comparison".into(), ..export })
}

pub fn alternatives_csv(all: &[report::alternatives::Contender], style: Style) -> Export {
    Export { name_ending: " alternatives".into(), ..Export::plain(csv::alternatives(all, style)) }
}

/// The layout in the design's own coordinates, lettered in proportion to its size.
fn full_size(design: &Design, solution: &Solution, style: Style) -> Drawing {
    let extent = drawing::whole_extent(solution, 0.0);
    let extent = drawing::barriers_extent(design, 0.0).map_or(extent, |barriers| extent.union(barriers));
    let dot_mm = (extent.width().max(extent.height()) / 1400.0).max(0.02);
    let mut drawing = drawing::draw(design, solution, View { is_exact: true, ..View::new(dot_mm, style) });
    write_below(&mut drawing, caption(design, solution, style));
    drawing
}

fn write_below(drawing: &mut Drawing, notes: Vec<String>) {
    let (area, size) = (drawing.bounds(), TEXT_DOTS * drawing.dot_mm);
    let lines = notes.into_iter().flat_map(|line| Weight::Regular.wrap(&line, 1.0, 80.0));
    for (row, text) in (2_u16..).zip(lines) {
        let at = Point::new(area.x0, area.y0 - 1.5 * size * f64::from(row));
        drawing.fill(Layer::Notes, Ink::Text, Shape::Text { at, text, size, weight: Weight::Regular });
    }
}

/// What the look of a CAD file does not tell.
fn cad_caveats(solution: &Solution) -> Vec<String> {
    let mut caveats = Vec::new();
    if solution.verdict() == Verdict::Fail {
        caveats.push("This drive fails.".to_owned());
    }
    for (stage, Solution { design, .. }, drive) in solution.each_belt() {
        let of = if solution.stages.is_some() {
            format!(" of {}", stage.name().to_lowercase())
        } else {
            String::new()
        };
        if drive.layout.path().is_none() {
            caveats.push(format!("The belt{of} has no valid path, so it is not in the file."));
        }
        for (wheel, pulley) in design.pulleys.iter().enumerate() {
            if Envelope::of(design, drive, wheel).held_bore_mm() != pulley.bore_mm {
                caveats.push(format!(
                    "The bore of {}{of} is too large for the wheel, so it is not in the file.",
                    design.wheel_name(wheel)
                ));
            }
        }
    }
    caveats
}

/// What a CAD file says of itself: its belt, its verdict and its project.
fn caption(design: &Design, solution: &Solution, style: Style) -> Vec<String> {
    let belt = solution.drive.as_ref().map(|_| format!("Belt: {}", solution.order_name()));
    // CAD fonts lack the verdict's sign.
    let verdict =
        report::verdict_line(solution, style).trim_start_matches(|c: char| !c.is_alphabetic()).to_owned();
    let title = &design.title;
    let fields = [("Project", &title.project), ("Drive", &title.drive), ("Drawing no.", &title.drawing)];
    let given = fields.into_iter().filter(|field| !field.1.trim().is_empty());
    let fields = given.map(|(label, text)| format!("{label}: {}", Weight::Regular.elide(text, 1.0, 70.0)));
    belt.into_iter().chain([verdict]).chain(fields).collect()
}

/// The layers of a CAD file, with their names.
const LAYERS: [(Layer, &str); 12] = [
    (Layer::Teeth, "teeth"),
    (Layer::Grooves, "grooves"),
    (Layer::Outlines, "outlines"),
    (Layer::Hubs, "hubs"),
    (Layer::Belt, "belt"),
    (Layer::PitchLine, "pitch-line"),
    (Layer::PitchCircles, "pitch-circles"),
    (Layer::Centres, "centres"),
    (Layer::TakeUp, "take-up"),
    (Layer::Obstacles, "obstacles"),
    (Layer::Dimensions, "dimensions"),
    (Layer::Notes, "notes"),
];
