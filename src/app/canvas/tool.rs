//! What the pointer does while a barrier is being drawn or picked, or an imported drawing is being cropped.

use egui::{CursorIcon, Key, PointerButton, Response, Ui};

use super::Camera;
use super::drag::{SNAP, grid_step_mm, on_grid};
use crate::app::command::Command;
use crate::app::frame_import::put_under;
use crate::app::state::State;
use crate::design::{Footprint, Underlay};
use crate::drawing::{self, Dash, Drawing, Ink, Layer, Pen, Shape};
use crate::geometry::{Point, Polygon, Rect, Vec2, rotate};
use crate::import::cropped;

/// A click with no drag gives a shape of this size, in points of the screen.
const CLICKED_SIZE: f64 = 50.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BarrierKind {
    Obstacle,
    Enclosure,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Tool {
    Circle(BarrierKind),
    Rectangle(BarrierKind),
    /// With its corners so far.
    Polygon(BarrierKind, Vec<Point>),
    /// A closed outline of the frame's drawing.
    Pick(BarrierKind),
    /// A circle of the frame's drawing, which is to lie on this point.
    Align(Point),
    /// The whole of a drawing that is too large for the design's file.
    Crop(Underlay),
}

/// What a tool shows while it is used.
#[derive(Default)]
pub struct Sketch {
    pressed_at: Option<Point>,
    shape: Option<Footprint>,
    line: Vec<Point>,
}

impl Tool {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Circle(_) => "Circle",
            Self::Rectangle(_) => "Rectangle",
            Self::Polygon(..) => "Polygon",
            Self::Pick(_) => "Outline from the frame",
            Self::Crop(_) => "Crop",
            Self::Align(_) => "Put a hole on the shaft",
        }
    }

    pub fn hint(&self) -> &'static str {
        match self {
            Self::Circle(_) => "Drag from the centre of the circle. Escape cancels.",
            Self::Rectangle(_) => "Drag from one corner to the other. Escape cancels.",
            Self::Polygon(..) => "Click each corner, then the first one again. Escape cancels.",
            Self::Pick(_) => "Click a closed outline of the frame. Escape cancels.",
            Self::Align(_) => "Click the hole of the frame that belongs to this shaft. Escape cancels.",
            Self::Crop(_) => {
                "Drag a rectangle around the part that you want to keep. Escape cancels the import."
            }
        }
    }

    /// Whether it leaves a drag free to move the view.
    pub fn only_clicks(&self) -> bool {
        matches!(self, Self::Polygon(..) | Self::Pick(_) | Self::Align(_))
    }
}

impl Sketch {
    /// Works the state's tool. `pressed_at` and `pointer` are in the design's coordinates.
    pub fn follow(
        &mut self,
        ui: &Ui,
        response: &Response,
        [pressed_at, pointer]: [Option<Point>; 2],
        camera: &Camera,
        state: &mut State,
    ) {
        let Some(mut tool) = state.tool.take() else { return };
        if ui.input(|input| input.key_pressed(Key::Escape)) {
            state.notice = None;
            return *self = Self::default();
        }
        if response.hovered() {
            ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
        }
        let (step_mm, reach_mm) = (grid_step_mm(camera, state), SNAP * camera.dot_mm());
        let snapped = |point: Point| {
            let centre =
                state.project.underlay.as_ref().and_then(|underlay| underlay.centre_near(point, reach_mm));
            centre.unwrap_or(on_grid(point, step_mm))
        };
        if response.drag_started_by(PointerButton::Primary) {
            self.pressed_at = pressed_at.map(snapped);
        }
        let (at, half) = (
            pointer.map(snapped),
            Vec2::new(0.5, 0.5) * on_grid(Point::new(CLICKED_SIZE * camera.dot_mm(), 0.0), 2.0 * step_mm).x,
        );
        let (dragged, clicked) = (self.pressed_at.zip(at), at.filter(|_| response.clicked()));
        let mut is_done = clicked.is_some() || (dragged.is_some() && response.drag_stopped());
        self.shape = match &mut tool {
            Tool::Circle(_) => dragged
                .or(clicked.map(|at| (at, at + Vec2::new(half.x, 0.0))))
                .map(|(centre, through)| Footprint::circle(centre, through)),
            Tool::Rectangle(_) | Tool::Crop(_) => {
                dragged.or(clicked.map(|at| (at - half, at + half))).map(|(a, b)| Footprint::rectangle(a, b))
            }
            Tool::Pick(_) | Tool::Align(_) => {
                is_done = clicked.is_some();
                state
                    .project
                    .underlay
                    .as_ref()
                    .zip(pointer)
                    .and_then(|(underlay, pointer)| underlay.outline_at(pointer, reach_mm)?.footprint())
            }
            Tool::Polygon(_, corners) => {
                let is_near = |corner: Option<&Point>| {
                    corner.zip(clicked).is_some_and(|(corner, at)| corner.distance(at) <= reach_mm)
                };
                let repeats = is_near(corners.first()) || is_near(corners.last());
                is_done = corners.len() >= 3 && (repeats || ui.input(|input| input.key_pressed(Key::Enter)));
                corners.extend(clicked.filter(|_| !repeats));
                self.line = corners.iter().copied().chain(at).collect();
                is_done.then(|| Footprint::Polygon(Polygon::new(corners.clone())))
            }
        };
        self.pressed_at.take_if(|_| response.drag_stopped());
        match self.shape.take_if(|_| is_done) {
            Some(shape) => {
                *self = Self::default();
                finish(tool, shape, state);
            }
            None => state.tool = Some(tool),
        }
    }

    pub fn draw(&self, tilt: f64, drawing: &mut Drawing) {
        let pen = Pen::new(Ink::Accent, 1.8);
        self.shape.iter().for_each(|shape| drawing::footprint(shape, tilt, None, pen, None, drawing));
        let line: Vec<Point> =
            self.line.iter().map(|corner| rotate(corner.to_vec2(), tilt).to_point()).collect();
        for &[from, to] in line.array_windows() {
            drawing.stroke(Layer::Shading, pen, Shape::Line(from, to));
        }
        if let [first, _, .., last] = line[..] {
            drawing.stroke(
                Layer::Shading,
                Pen::new(Ink::Accent, 1.0).with(Dash::Dashed),
                Shape::Line(last, first),
            );
        }
    }
}

fn finish(tool: Tool, shape: Footprint, state: &mut State) {
    match tool {
        Tool::Circle(kind) | Tool::Rectangle(kind) | Tool::Polygon(kind, _) | Tool::Pick(kind) => {
            state.add_barrier(kind, shape)
        }
        Tool::Align(shaft) => {
            let moved =
                state.project.underlay.as_ref().map(|underlay| underlay.moved(shaft - shape.centre()));
            let told = match moved.is_some_and(|moved| put_under(&moved, state)) {
                true => "The frame has moved. Obstacles that were made from it stay where they are.",
                false => "The frame was not moved, because the design's file would become too large.",
            };
            state.tell_of_change((Ink::Muted, told.into()));
            state.run(Command::Fit);
        }
        Tool::Crop(whole) => {
            let region: Rect = shape.area().bounds();
            let part = cropped(&whole, region);
            let problem = if part.strokes().is_empty() {
                "There is nothing in that rectangle. Drag another one."
            } else if put_under(&part, state) {
                return;
            } else {
                "That part is still too large. Drag a smaller rectangle."
            };
            (state.tool, state.notice) = (Some(Tool::Crop(whole)), Some((Ink::Caution, problem.into())));
        }
    }
}
