//! An obstacle or the enclosure under the pointer: its handles, and a drag that moves it or changes its shape.

use super::drag::on_grid;
use crate::app::state::State;
use crate::design::{Barrier, Footprint};
use crate::drawing::{self, Drawing, Ink, Layer, Owner, Pen, Shape};
use crate::geometry::{Point, rotate};

const HANDLE_DOTS: f64 = 4.0;
/// More handles than these would hide the outline. Such a polygon's corners are typed.
const MOST_HANDLES: usize = 60;

pub struct BarrierDrag {
    barrier: Barrier,
    /// With none, the whole barrier moves.
    handle: Option<usize>,
    from: Point,
    shape: Footprint,
}

impl BarrierDrag {
    pub fn take(barrier: Barrier, handle: Option<usize>, from: Point, state: &mut State) -> Option<Self> {
        let shape = state.solved.design.footprint(barrier)?.clone();
        state.select_barrier(barrier);
        handle.is_none_or(|handle| handle < shape.handles().len()).then_some(Self {
            barrier,
            handle,
            from,
            shape,
        })
    }

    /// A corner does not go where the polygon would cross itself.
    pub fn follow(&self, pointer: Point, step_mm: f64, state: &mut State) {
        let shape = match self.handle {
            Some(handle) => self.shape.with_handle_at(handle, on_grid(pointer, step_mm)),
            None => self.shape.moved(on_grid((pointer - self.from).to_point(), step_mm).to_vec2()),
        };
        let is_sound = !matches!(&shape, Footprint::Polygon(polygon) if polygon.crossing().is_some());
        if is_sound && shape.corner_count() == self.shape.corner_count() {
            state.project.machine.set_footprint(self.barrier, Some(shape));
        }
    }
}

/// Marks the barrier that is selected.
pub fn draw_selection(state: &State, tilt: f64, drawing: &mut Drawing) {
    let Some(shape) = state.selected_barrier.and_then(|barrier| state.solved.design.footprint(barrier))
    else {
        return;
    };
    drawing::footprint(shape, tilt, None, Pen::new(Ink::Accent, 1.6), None, drawing);
    let handles = Some(shape.handles()).filter(|handles| handles.len() <= MOST_HANDLES);
    for (index, handle) in handles.into_iter().flatten().enumerate() {
        let dot = Shape::Circle {
            centre: rotate(handle.to_vec2(), tilt).to_point(),
            radius: HANDLE_DOTS * drawing.dot_mm,
        };
        drawing
            .fill(Layer::Shading, Ink::Paper, dot)
            .outlined(Pen::new(Ink::Accent, 1.4))
            .owned_by(Owner::BarrierHandle(index));
    }
}
