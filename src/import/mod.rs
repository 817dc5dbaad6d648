//! Reads a frame's drawing from DXF, as strokes for an underlay.

mod crop;
mod entities;
mod join;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

pub use crop::cropped;
use dxf::enums::Units;

use crate::design::{Stroke, Underlay, Vertex};
use crate::geometry::{Rect, bounds_of};
use crate::units::MM_PER_INCH;

const MAX_BYTES: u64 = 20 * 1024 * 1024;
const MAX_ENTITIES: usize = 50_000;
/// Few entities can still have very many vertices, or be reached through very many empty blocks.
const MAX_STEPS: usize = 2_000_000;
const MAX_DEPTH: usize = 64;
/// A drawing of another size than this is unlikely to be in the unit that it states.
const USUAL_SIZE_MM: std::ops::RangeInclusive<f64> = 5.0..=30_000.0;

#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error("{0}")]
    Unreadable(#[from] std::io::Error),
    #[error("the file is over the limit of 20 MB")]
    TooLarge,
    #[error("this is a DWG file. Save it as DXF in your CAD program")]
    Dwg,
    #[error("this is not a DXF file, or it is damaged ({0})")]
    Damaged(String),
    #[error("the drawing has over 50,000 entities when its blocks are expanded")]
    TooManyEntities,
    #[error("the drawing has over 2,000,000 vertices and block references")]
    TooManySteps,
    #[error("the block “{0}” contains itself")]
    ContainsItself(String),
    #[error("the blocks are nested more than {MAX_DEPTH} deep")]
    TooDeep,
    #[error("the drawing has no lines, arcs, circles or polylines in its model space. {0}")]
    Empty(String),
    #[error(
        "a part of the drawing lies more than 2 km from the origin. Check the unit, or move the drawing to the origin"
    )]
    TooFar,
}

/// A drawing in its file's own unit.
#[derive(Clone, Debug)]
pub struct Frame {
    strokes: Vec<Stroke>,
    /// The length of that unit, if the file states it.
    pub stated_unit_mm: Option<f64>,
    /// How many of each kind of entity were left out.
    left_out: BTreeMap<&'static str, usize>,
}

impl Frame {
    pub fn open(path: &Path) -> Result<Self, ImportError> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
        Self::read(&bytes)
    }

    pub fn read(bytes: &[u8]) -> Result<Self, ImportError> {
        if bytes.len() as u64 > MAX_BYTES {
            return Err(ImportError::TooLarge);
        } else if bytes.starts_with(b"AC10") {
            return Err(ImportError::Dwg);
        }
        let (content, unknown) = if bytes.starts_with(b"AutoCAD Binary DXF") {
            (bytes.to_vec(), BTreeMap::new())
        } else {
            plain_text(bytes)
        };
        // The reader indexes without checking in places, and a damaged file must not end the program.
        let drawing = std::panic::catch_unwind(|| {
            dxf::Drawing::load(&mut &content[..]).map_err(|error| error.to_string())
        })
        .unwrap_or_else(|_| Err("its structure cannot be read".into()))
        .map_err(|cause| {
            ImportError::Damaged(cause.chars().filter(|c| !c.is_control()).take(120).collect())
        })?;
        let (strokes, mut left_out) = entities::strokes(&drawing)?;
        left_out.extend(unknown);
        let frame = Self { strokes, stated_unit_mm: unit_mm(drawing.header.default_drawing_units), left_out };
        if frame.strokes.is_empty() {
            Err(ImportError::Empty(frame.left_out_words().unwrap_or_default()))
        } else {
            Ok(frame)
        }
    }

    /// In the file's unit.
    pub fn bounds(&self) -> Rect {
        bounds_of(self.strokes.iter().flat_map(|stroke| stroke.outline().corners).map(|corner| corner.at))
    }

    /// The stated unit, unless that gives the drawing an unlikely size. Some programs state metres for every file.
    pub fn likely_unit_mm(&self) -> Option<f64> {
        self.stated_unit_mm
            .filter(|unit_mm| USUAL_SIZE_MM.contains(&(unit_mm * self.bounds().size().max_side())))
    }

    /// "Left out: splines (2), texts (14)."
    pub fn left_out_words(&self) -> Option<String> {
        let kinds: Vec<String> =
            self.left_out.iter().map(|(kind, count)| format!("{kind} ({count})")).collect();
        (!kinds.is_empty()).then(|| format!("Left out: {}.", kinds.join(", ")))
    }

    /// In millimetres, to a micrometre, and with the strokes joined that meet end to end.
    pub fn underlay(&self, unit_mm: f64) -> Result<Underlay, ImportError> {
        let mm = |value: f64| (value * unit_mm * 1e3).round() / 1e3 + 0.0;
        let vertices = |all: &[Vertex]| {
            all.iter().map(|&(x, y, bulge)| (mm(x), mm(y), (bulge * 1e7).round() / 1e7 + 0.0)).collect()
        };
        let scaled = self.strokes.iter().map(|stroke| match *stroke {
            Stroke::Line(x0, y0, x1, y1) => Stroke::Line(mm(x0), mm(y0), mm(x1), mm(y1)),
            Stroke::Circle(x, y, diameter) => Stroke::Circle(mm(x), mm(y), mm(diameter).max(1e-3)),
            Stroke::Open(ref all) => Stroke::Open(vertices(all)),
            Stroke::Closed(ref all) => Stroke::Closed(vertices(all)),
        });
        let strokes: Vec<Stroke> = scaled.collect();
        if strokes.iter().all(Stroke::is_sound) {
            Ok(Underlay::new(join::joined(strokes)))
        } else {
            Err(ImportError::TooFar)
        }
    }
}

fn unit_mm(units: Units) -> Option<f64> {
    Some(match units {
        Units::Microns => 1e-3,
        Units::Mils => MM_PER_INCH / 1e3,
        Units::Millimeters => 1.0,
        Units::Centimeters => 10.0,
        Units::Inches => MM_PER_INCH,
        Units::Decimeters => 100.0,
        Units::Feet => 12.0 * MM_PER_INCH,
        Units::Meters => 1e3,
        _ => return None,
    })
}

/// A text file as the reader takes it best: in ASCII, with no padding, no blank lines at either end and no sections
/// after the entities. Also counts the kinds of entity that the reader would pass over in silence.
fn plain_text(bytes: &[u8]) -> (Vec<u8>, BTreeMap<&'static str, usize>) {
    let (text, mut plain, mut unknown) = (crate::files::decode(bytes), String::new(), BTreeMap::new());
    let (mut lines, mut has_entities) = (text.trim().lines().map(str::trim), false);
    while let Some((code, value)) = lines.next().zip(lines.next()) {
        // A name only has to stay distinct.
        plain.extend(code.chars().chain(['\n']));
        value.chars().for_each(|c| {
            if c.is_ascii() { plain.push(c) } else { plain.extend(c.escape_unicode().skip(1)) }
        });
        plain.push('\n');
        let kind = match (code, value) {
            ("2", "ENTITIES") => {
                has_entities = true;
                continue;
            }
            ("0", "ENDSEC") if has_entities => break,
            ("0", "HATCH" | "MPOLYGON") => "hatches",
            ("0", "MULTILEADER" | "MLEADER") => "multileaders",
            ("0", "ACAD_TABLE") => "tables",
            ("0", "MESH" | "SURFACE" | "EXTRUDEDSURFACE" | "PLANESURFACE") => "surfaces",
            _ => continue,
        };
        *unknown.entry(kind).or_default() += 1;
    }
    (plain.into_bytes(), unknown)
}
