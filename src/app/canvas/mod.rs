//! The drawing that the designer works on.

mod barrier_drag;
mod batch;
mod camera;
mod drag;
mod guides;
mod held_bearing;
mod overlay;
mod paint;
mod side;
mod strip;
mod thumbnail;
mod tool;
mod toolbar;
mod underlay;

pub use camera::Camera;
use camera::MARGIN;
use drag::Grip;
use egui::{CursorIcon, Key, PointerButton, Response, Sense, Ui, vec2};
use held_bearing::HeldBearing;
pub use paint::paint;
use side::SideView;
pub use strip::Strip;
pub use thumbnail::{common_scale, labelled_picture, thumbnail};
pub use tool::{BarrierKind, Tool};
pub use toolbar::{barrier_menu, toolbar};
use underlay::UnderlayPicture;

use super::state::State;
use super::theme;
use crate::catalog::Catalog;
use crate::drawing::{self, Drawing, Ink, Layer, Owner, Pen, Shape, View};
use crate::editing::Edit;
use crate::geometry::{Affine, Point, Rect, Vec2, rotate};
use crate::project::Project;
use crate::solver::{Placement, solve_placed};
use crate::units::System;

struct Drag {
    grip: Grip,
    /// What Escape goes back to.
    before: Project,
    /// A linear drive's tilt must not change under the pointer.
    tilt: f64,
}

#[derive(Default)]
pub struct Canvas {
    pub camera: Option<Camera>,
    /// The designer has panned or zoomed, so the view is theirs.
    steered: bool,
    drag: Option<Drag>,
    /// The pointer, in the design's coordinates.
    pub pointer: Option<Point>,
    /// What was right-clicked, and where.
    clicked: Option<(Option<Owner>, Point)>,
    /// The field for the centre distance is open; true until it has the focus.
    typing_centres: Option<bool>,
    /// Of the last frame, which is what the pointer was aimed at.
    drawing: Option<Drawing>,
    side: Option<SideView>,
    held_bearing: Option<HeldBearing>,
    sketch: tool::Sketch,
    underlay: UnderlayPicture,
    /// What the next frame is to show besides the drive.
    wanted_area: Option<Rect>,
}

impl Canvas {
    pub fn fit(&mut self) {
        (self.camera, self.steered) = (None, false);
    }

    /// Fits the view to the drive and an area of the design.
    pub fn show_with_drive(&mut self, area: Rect) {
        self.wanted_area = Some(area);
    }

    #[cfg(feature = "bench")]
    pub fn shows_underlay(&self) -> bool {
        self.underlay.is_shown()
    }

    pub fn zoom(&mut self, factor: f64) {
        if let Some(camera) = &mut self.camera {
            camera.zoom(factor, camera.screen.center());
            self.steered = true;
        }
    }

    pub fn type_centres(&mut self) {
        self.typing_centres = Some(true);
    }

    /// Ends a drag where it is, because something else is about to change the design.
    pub fn let_go(&mut self) {
        (self.drag, self.held_bearing, self.drawing, self.clicked) = (None, None, None, None);
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn shows_guides(&self) -> bool {
        matches!(&self.drag, Some(Drag { grip: Grip::Wheel(wheel), .. }) if wheel.guides.is_some())
    }

    #[cfg(test)]
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let items = self.drawing.iter().flat_map(|drawing| &drawing.items);
        items.filter_map(
            |item| if let Shape::Text { text, .. } = &item.shape { Some(text.as_str()) } else { None },
        )
    }

    #[cfg(test)]
    pub fn side_camera(&self, state: &State) -> Option<Camera> {
        Some(self.side?.camera(self.camera.as_ref()?, state))
    }

    fn tilt(&self, state: &State) -> f64 {
        self.drag
            .as_ref()
            .map_or_else(|| drawing::tilt(&state.solved.design, state.solved.drive()), |drag| drag.tilt)
    }

    /// Until the designer steers it, the view follows the drive when that leaves it or grows small in
    /// it. It never does so during a drag.
    fn frame(&mut self, screen: egui::Rect, state: &State) -> Camera {
        let extent = drawing::dimensioned_extent(state.solved.whole(), self.tilt(state));
        if let Some(area) = self.wanted_area.take() {
            self.steered = true;
            let tilted = Affine::rotate(self.tilt(state)).transform_rect_bbox(area);
            return Camera::fitting(extent.union(tilted), screen, MARGIN);
        }
        let fitted = Camera::fitting(extent, screen, MARGIN);
        let keeps = |camera: &Camera| {
            let in_view = camera
                .window()
                .inflate(-16.0 * camera.dot_mm(), -44.0 * camera.dot_mm())
                .contains_rect(extent);
            self.steered
                || self.drag.is_some()
                || state.tool.is_some()
                || (camera.screen == screen && in_view && camera.scale > 0.45 * fitted.scale)
        };
        self.camera.filter(keeps).map_or(fitted, |camera| Camera { screen, ..camera })
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let (whole, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
        // The drawing must not shift under a drag.
        if self.drag.is_none() && self.held_bearing.is_none() {
            self.side =
                state.settings.side_view.then(|| SideView::within(whole, self.tilt(state), self.side, state));
        }
        let side = self.side;
        let screen = side.map_or(whole, |side| side.rest);
        let response = ui.interact(screen, crate::app::layout::canvas_id(), Sense::click_and_drag());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "Drawing"));
        let mut camera = self.frame(screen, state);
        self.steer(ui, &response, &mut camera, state);
        self.camera = Some(camera);
        let hovered = self.point(ui, &response, &camera, state);
        self.nudge(ui, &response, state);
        state.refresh();
        self.draw(ui, &camera, hovered, response.has_focus(), state);
        if state.tool.is_none() {
            overlay::context_menu(&response, self.clicked, camera.dot_mm(), state);
        }
        if let Some(side) = side {
            side.show(ui, &camera, self.tilt(state), &mut self.held_bearing, state);
        }
        overlay::centres_field(ui, &camera, self.drawing.as_ref(), &mut self.typing_centres, state);
    }

    fn steer(&mut self, ui: &Ui, response: &Response, camera: &mut Camera, state: &State) {
        let before = *camera;
        if let Some(pointer) = response.hover_pos() {
            let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
            let factor = f64::from(pinch * (scroll.y / 400.0).exp());
            if factor != 1.0 {
                camera.zoom(factor, pointer);
            }
            camera.pan(vec2(scroll.x, 0.0));
        }
        let holds_view = matches!(self.drag, Some(Drag { grip: Grip::View, .. }))
            || state.tool.as_ref().is_some_and(Tool::only_clicks);
        if response.dragged() && (holds_view || !response.dragged_by(PointerButton::Primary)) {
            camera.pan(response.drag_delta());
        }
        self.steered |= *camera != before;
    }

    /// Clicks and drags. Gives what lies under the pointer.
    fn point(&mut self, ui: &Ui, response: &Response, camera: &Camera, state: &mut State) -> Option<Owner> {
        let (tilt, ride) = (self.tilt(state), drawing::ride(state.solved.drive(), state.carriage));
        let in_design = |at| rotate(camera.unproject(at).to_vec2(), -tilt).to_point() - ride;
        let count = state.solved.design.pulleys.len();
        let exists = |owner: &Owner| !matches!(owner, Owner::Wheel(i) | Owner::Span(i) if *i >= count);
        let pick = |at| self.drawing.as_ref()?.pick(camera.unproject(at)).filter(exists);
        let (origin, unsnapped, escape) = ui.input(|input| {
            (input.pointer.press_origin(), input.modifiers.alt, input.key_pressed(Key::Escape))
        });
        let at = response.interact_pointer_pos().or(response.hover_pos());
        let (hovered, pressed_on) = (at.and_then(pick), origin.and_then(pick));
        self.pointer = at.map(in_design);
        // A moving motor's wheels ride along, and the barriers do not.
        let on_frame = |at| in_design(at) + ride;
        if state.tool.is_some() {
            self.sketch.follow(ui, response, [origin, at].map(|at| at.map(on_frame)), camera, state);
            return None;
        }

        if response.clicked() || response.secondary_clicked() {
            state.selected = if let Some(Owner::Wheel(wheel)) = hovered { Some(wheel) } else { None };
            match hovered {
                Some(Owner::Barrier(barrier)) => state.select_barrier(barrier),
                Some(Owner::BarrierHandle(_)) => {}
                _ => state.selected_barrier = None,
            }
            self.clicked = self.pointer.map(|point| (hovered, point));
        }
        if response.clicked() || response.drag_started() {
            response.request_focus();
        }
        if response.double_clicked() {
            match hovered {
                Some(Owner::CentreDimension) => self.type_centres(),
                None => self.fit(),
                Some(_) => {}
            }
        }
        if let (true, Some(from), Some(now)) =
            (response.drag_started_by(PointerButton::Primary), origin, self.pointer)
        {
            let before = state.project.clone();
            state.history.commit(&before);
            self.drag =
                Some(Drag { grip: Grip::take(pressed_on, in_design(from), now, state), before, tilt });
        }
        let Some(mut drag) = self.drag.take() else {
            let cursor = match hovered {
                Some(Owner::Span(_)) => CursorIcon::Crosshair,
                Some(_) => CursorIcon::Grab,
                None => return None,
            };
            ui.ctx().set_cursor_icon(cursor);
            return hovered;
        };
        if escape {
            state.project = drag.before;
            state.solve();
            return None;
        }
        if let Some(pointer) = self.pointer.filter(|_| response.dragged() || response.drag_stopped()) {
            drag.grip.follow(pointer, unsnapped, camera, state);
            state.refresh();
        }
        match &mut drag.grip {
            Grip::Wheel(wheel) if !response.dragged() => {
                if let Some(project) = wheel.at_rest(unsnapped, state) {
                    state.project = project;
                }
            }
            Grip::Wheel(wheel) if tilt == 0.0 && !state.solved.design.has_moving_motor() => {
                wheel.update_guides(ui.ctx(), camera, state)
            }
            _ => {}
        }
        if response.dragged() {
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            state.in_gesture = true;
            self.drag = Some(drag);
        }
        None
    }

    fn nudge(&self, ui: &Ui, response: &Response, state: &mut State) {
        let filter =
            egui::EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        if !response.has_focus() || self.drag.is_some() {
            return;
        }
        let (way, modifiers) = ui.input(|input| {
            let axis = |more, less| input.num_presses(more) as f64 - input.num_presses(less) as f64;
            (
                Vec2::new(axis(Key::ArrowRight, Key::ArrowLeft), axis(Key::ArrowUp, Key::ArrowDown)),
                input.modifiers,
            )
        });
        let step = if state.style().system == System::Imperial { 1.27 } else { 1.0 };
        let size = if modifiers.shift {
            10.0
        } else if modifiers.alt {
            0.1
        } else {
            1.0
        };
        if way == Vec2::ZERO || modifiers.ctrl || modifiers.command {
            return;
        }
        let solved = state.solved.clone();
        let (design, drive) = (&solved.design, solved.drive());
        if let Some(barrier) = state.selected_barrier {
            state.project.machine.set_footprint(
                barrier,
                design.footprint(barrier).map(|shape| shape.moved(way * step * size)),
            );
        } else if let Some(wheel) = state.selected.filter(|&wheel| !design.pulleys[wheel].locked) {
            let from =
                drive.layout.to_choose_belt_for(design, design, &drive.product).pulleys[wheel].position();
            state.edit(Edit::Move(wheel, from + way * step * size));
        }
    }

    fn draw(&mut self, ui: &Ui, camera: &Camera, hovered: Option<Owner>, focused: bool, state: &State) {
        let (painter, dark, dot_mm, style) =
            (ui.painter_at(camera.screen), ui.visuals().dark_mode, camera.dot_mm(), state.style());
        let (solved, tilt, window) = (&state.solved, self.tilt(state), camera.window());
        painter.rect_filled(camera.screen, 0.0, theme::colour(Ink::Paper, dark));
        if state.settings.grid {
            paint(&painter, &drawing::grid(window, dot_mm, style), camera, dark);
        }
        let underlay = if let Some(Tool::Crop(whole)) = &state.tool {
            Some(whole)
        } else {
            solved.design.underlay.as_ref()
        };
        self.underlay.paint(&painter, underlay, camera, tilt, dark);
        let dragged = self
            .drag
            .as_ref()
            .and_then(|drag| if let Grip::Wheel(wheel) = &drag.grip { Some(wheel) } else { None });
        let held = dragged
            .filter(|drag| drag.fits_itself(&solved.design) || solved.is_layshaft(drag.wheel))
            .map(|_| solve_placed(&solved.whole().design, Catalog::built_in(), Placement::AsEntered));
        let whole = held.as_ref().unwrap_or(solved.whole());
        let solution = whole.stage(solved.stage()).unwrap_or(&solved.solution);
        let other = whole.stages.as_ref().map(|stages| stages.get(solved.stage().other()));
        let view = View {
            // The scale bar lies along the bottom.
            window: Some(Rect { y0: window.y0 + 26.0 * dot_mm, ..window }),
            tilt,
            load_arrows: state.settings.load_arrows,
            on_screen: true,
            carriage: state.carriage,
            case: state.case,
            ..View::new(dot_mm, style)
        };
        let mut drawing = drawing::draw_beside(&solved.design, solution, other, view);
        let marked = [
            (state.selected, 2.0),
            (hovered.and_then(|owner| if let Owner::Wheel(wheel) = owner { Some(wheel) } else { None }), 1.0),
        ];
        let ride = rotate(drawing::ride(solved.drive(), state.carriage), tilt);
        let discs =
            solution.drive.iter().flat_map(|drive| drawing::wheel_discs(drive, tilt)).collect::<Vec<_>>();
        for (&(centre, radius), dots) in
            marked.into_iter().filter_map(|(wheel, dots)| Some((discs.get(wheel?)?, dots)))
        {
            drawing.stroke(
                Layer::Shading,
                Pen::new(Ink::Accent, dots),
                Shape::Circle { centre: centre + ride, radius: radius + drawing::RING_DOTS * dot_mm },
            );
        }
        if let Some(drag) = dragged
            && let Some(rest) = drag.at_rest(ui.input(|input| input.modifiers.alt), state)
        {
            let centre = rotate(rest.place(drag.wheel).point().to_vec2(), tilt).to_point();
            let circle = Shape::Circle { centre, radius: solved.drive().layout.circles[drag.wheel].radius };
            drawing.stroke(Layer::Dimensions, Pen::new(Ink::Accent, 1.2).with(drawing::Dash::Dashed), circle);
        }
        barrier_drag::draw_selection(state, tilt, &mut drawing);
        if state.tool.is_some() {
            self.sketch.draw(tilt, &mut drawing);
        }
        drawing.append(
            drawing::scale_bar(
                Point::new(window.x0 + 14.0 * dot_mm, window.y0 + 16.0 * dot_mm),
                dot_mm,
                style,
            ),
            1.0,
            Vec2::ZERO,
        );

        let (guides, belt) =
            (dragged.and_then(|wheel| wheel.guides.as_ref()), solved.drive().layout.belt_teeth());
        if let Some(guides) = guides {
            guides.paint(&painter, camera, belt, dark);
        }
        paint(&painter, &drawing, camera, dark);
        if let Some(guides) = guides {
            guides.label(&painter, camera, belt, &drawing, style, dark);
        } else if self.drag.is_none() {
            overlay::hint(&painter, camera.screen, hovered, focused, state, dark);
        }
        self.drawing = Some(drawing);
    }
}
