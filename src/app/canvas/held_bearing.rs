//! A bearing that is dragged along its shaft in the side view.

use egui::{CursorIcon, Key, Response, Ui};

use super::camera::Camera;
use crate::app::state::State;
use crate::design::limits::{self, LEAST_BEARING_GAP_MM};
use crate::drawing::{Drawing, Owner, Sight};
use crate::project::Project;
use crate::units::{MM_PER_INCH, System};

pub struct HeldBearing {
    wheel: usize,
    index: usize,
    /// From the pointer to the bearing's middle.
    offset_mm: f64,
    /// The view must not shift under the pointer.
    pub camera: Camera,
    /// What Escape goes back to.
    before: Project,
}

fn cursor(sight: Sight) -> CursorIcon {
    if sight == Sight::FromBelow { CursorIcon::ResizeVertical } else { CursorIcon::ResizeHorizontal }
}

impl HeldBearing {
    /// Where a drag begins on a bearing of `drawing`.
    pub fn take(
        ui: &Ui,
        response: &Response,
        drawing: &Drawing,
        camera: Camera,
        sight: Sight,
        state: &mut State,
    ) -> Option<Self> {
        let pressed_at = ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started());
        let point = camera.unproject(pressed_at.or(response.hover_pos())?);
        let Owner::Bearing(wheel, index) = drawing.pick(point)? else { return None };
        ui.ctx().set_cursor_icon(cursor(sight));
        pressed_at?;
        let before = state.project.clone();
        state.history.commit(&before);
        state.selected = Some(wheel);
        let offset_mm =
            state.solved.entered().pulleys[wheel].bearings[index].at_mm - sight.on_shaft_mm(point);
        Some(Self { wheel, index, offset_mm, camera, before })
    }

    /// Moves the bearing to the pointer, unless the other one is there. `None` once it is let go.
    pub fn follow(self, ui: &Ui, response: &Response, sight: Sight, state: &mut State) -> Option<Self> {
        let (is_fine, escape) = ui.input(|input| (input.modifiers.alt, input.key_pressed(Key::Escape)));
        if escape {
            state.project = self.before;
            state.solve();
            return None;
        }
        let coarse_mm = if state.style().system == System::Imperial { MM_PER_INCH / 20.0 } else { 1.0 };
        let step_mm = if is_fine { coarse_mm / 10.0 } else { coarse_mm };
        let pointer_mm = sight.on_shaft_mm(self.camera.unproject(response.interact_pointer_pos()?));
        let at_mm =
            limits::ALONG_SHAFT.clamp(((pointer_mm + self.offset_mm) / step_mm).round() * step_mm + 0.0);
        let bearings = &state.solved.entered().pulleys.get(self.wheel)?.bearings;
        let is_clear = bearings
            .get(1 - self.index)
            .is_none_or(|other| (other.at_mm - at_mm).abs() >= LEAST_BEARING_GAP_MM);
        if is_clear && self.index < bearings.len() {
            state.edit_details(self.wheel, |details| details.bearings[self.index].at_mm = at_mm);
            state.refresh();
        }
        ui.ctx().set_cursor_icon(cursor(sight));
        state.in_gesture |= response.dragged();
        response.dragged().then_some(self)
    }
}
