//! The steps from a DXF file to the design's underlay. The design changes only at the last of them.

use std::path::PathBuf;

use egui::Context;

use super::background::{Background, progress_bar};
use super::canvas::{Canvas, Tool};
use super::layout::{ask, buttons, dialog};
use super::state::State;
use crate::design::Underlay;
use crate::drawing::Ink;
use crate::import::{Frame, ImportError};
use crate::units::{MM_PER_INCH, Quantity};

const UNITS: [(&str, f64); 4] =
    [("Millimetres", 1.0), ("Inches", MM_PER_INCH), ("Centimetres", 10.0), ("Metres", 1000.0)];

pub enum FrameImport {
    Reading(Option<Background<Result<Frame, ImportError>>>),
    AskingUnit(Frame),
    /// With a title and a text.
    Telling(&'static str, String),
}

impl FrameImport {
    pub fn start(ctx: &Context, path: PathBuf) -> Self {
        Self::Reading(Some(Background::start(ctx, move |_| Frame::open(&path))))
    }

    /// Gives the next step, if there is one.
    pub fn show(self, ctx: &Context, canvas: &mut Canvas, state: &mut State) -> Option<Self> {
        match self {
            Self::Reading(mut work) => match Background::finish(&mut work) {
                Some(Ok(frame)) => match frame.likely_unit_mm() {
                    Some(unit_mm) => Self::take(&frame, unit_mm, canvas, state),
                    None => Some(Self::AskingUnit(frame)),
                },
                Some(Err(error)) => Some(Self::refusal(&error)),
                None => {
                    let mut is_cancelled = work.is_none();
                    let is_open = dialog(ctx, "Import the frame", 360.0, |ui| {
                        progress_bar(ui, Some(0.0), "Reading the file…");
                        is_cancelled |= buttons(ui, &["Cancel"]).is_some();
                    });
                    (is_open && !is_cancelled).then_some(Self::Reading(work))
                }
            },
            Self::AskingUnit(frame) => {
                let labels: Vec<&str> = UNITS.iter().map(|unit| unit.0).chain(["Cancel"]).collect();
                match ask(ctx, "Which unit is the drawing in?", &unit_question(&frame, state), &labels) {
                    Some(pressed) => Self::take(&frame, UNITS.get(pressed)?.1, canvas, state),
                    None => Some(Self::AskingUnit(frame)),
                }
            }
            Self::Telling(title, ref text) => ask(ctx, title, text, &["OK"]).is_none().then_some(self),
        }
    }

    fn refusal(error: &ImportError) -> Self {
        let cause = crate::font::capitalised(error.to_string().trim_end_matches(['.', ' ']));
        Self::Telling("The frame was not imported", format!("{cause}.\nThe design is unchanged."))
    }

    fn take(frame: &Frame, unit_mm: f64, canvas: &mut Canvas, state: &mut State) -> Option<Self> {
        let underlay = match frame.underlay(unit_mm) {
            Ok(underlay) => underlay,
            Err(error) => return Some(Self::refusal(&error)),
        };
        canvas.show_with_drive(underlay.bounds());
        let left_out = frame.left_out_words();
        if put_under(&underlay, state) {
            return left_out.map(|words| {
                Self::Telling(
                    "The frame is imported",
                    format!("Only lines, arcs, circles and polylines are read. {words}"),
                )
            });
        }
        state.tool = Some(Tool::Crop(underlay));
        let text = "The whole drawing is too large to save with the design. Drag a rectangle around the part \
            that you need.";
        Some(Self::Telling(
            "Choose a part of the drawing",
            format!("{text} {}", left_out.unwrap_or_default()),
        ))
    }
}

fn unit_question(frame: &Frame, state: &State) -> String {
    let (size, style) = (frame.bounds().size(), state.style());
    let [width, height] = [size.width, size.height].map(|units| style.significant(units, 4));
    let doubt = frame.stated_unit_mm.map_or("The file states no unit.".into(), |unit_mm| {
        format!(
            "In the file's own unit, that is {}. This size is unlikely.",
            style.brief(Quantity::Length, unit_mm * size.max_side())
        )
    });
    format!("The drawing is {width} wide and {height} high. {doubt}")
}

/// Makes it the design's underlay, unless the design's file could then not be opened.
pub fn put_under(underlay: &Underlay, state: &mut State) -> bool {
    let fits = underlay.fits_in(state.solved.design.bytes_for_underlay());
    if fits {
        (state.project.underlay, state.reveals_barrier) = (Some(underlay.clone()), true);
        state.tell_of_change((
            Ink::Good,
            "✓ Wheels snap to the frame's circles. Right-click a closed outline to make it an obstacle."
                .into(),
        ));
    }
    fits
}
