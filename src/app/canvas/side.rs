//! The strip that holds the side view, in line with the drawing and at its scale where that leaves room for the bearings.

use egui::{Align2, Rect, Ui, vec2};

use super::camera::{Camera, MARGIN};
use super::held_bearing::HeldBearing;
use super::paint;
use crate::app::state::State;
use crate::app::theme;
use crate::drawing::{self, Drawing, Ink, SideScene, Sight};
use crate::font::Weight;
use crate::geometry::Point;

/// Room for the lettering, in points, when seen from above and from the side.
const LETTERING: [f32; 2] = [62.0, 120.0];
/// Its size changes in steps, so that the drawing seldom has to be fitted anew.
const STEP: f32 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SideView {
    sight: Sight,
    strip: Rect,
    /// What is left for the drawing.
    pub rest: Rect,
}

fn scene(state: &State) -> SideScene<'_> {
    SideScene::of(state.solved.whole(), state.solved.stage()).expect("only valid designs are kept")
}

impl SideView {
    /// Below a wide drive and beside a tall one. It stays on the side it was `before` unless that is far worse.
    pub fn within(whole: Rect, tilt: f64, before: Option<Self>, state: &State) -> Self {
        let extent = drawing::whole_extent(state.solved.whole(), tilt);
        let threshold =
            if before.is_some_and(|before| before.sight == Sight::FromTheRight) { 1.0 } else { 1.4 };
        let sight =
            if extent.height() > threshold * extent.width() { Sight::FromTheRight } else { Sight::FromBelow };
        let (from_mm, to_mm) = scene(state).depth_mm();
        let depth = ((to_mm - from_mm) * Camera::fitting(extent, whole, MARGIN).scale) as f32;
        let size = |lettering: f32, room: f32| (((depth + lettering) / STEP).ceil() * STEP).min(0.36 * room);
        let (rest, strip) = match sight {
            Sight::FromBelow => {
                whole.split_top_bottom_at_y(whole.bottom() - size(LETTERING[0], whole.height()))
            }
            Sight::FromTheRight => {
                whole.split_left_right_at_x(whole.right() - size(LETTERING[1], whole.width()))
            }
        };
        Self { sight, strip, rest }
    }

    pub fn camera(self, main: &Camera, state: &State) -> Camera {
        let scene = scene(state);
        let (from_mm, to_mm) = scene.depth_mm();
        let room = match self.sight {
            Sight::FromBelow => self.strip.height() - LETTERING[0],
            Sight::FromTheRight => self.strip.width() - LETTERING[1],
        };
        let fitting = f64::from(room.max(STEP)) / (to_mm - from_mm);
        let scale = if scene.is_deep() { main.scale.min(fitting) } else { main.scale };
        let middle_mm = (from_mm + to_mm) / 2.0;
        let centre = match self.sight {
            Sight::FromBelow => Point::new(main.centre.x, -middle_mm - 3.0 / scale),
            Sight::FromTheRight => Point::new(middle_mm + 36.0 / scale, main.centre.y),
        };
        Camera { screen: self.strip, centre, scale }
    }

    fn drawing(self, camera: &Camera, tilt: f64, state: &State) -> Drawing {
        let view = drawing::View {
            // The title lies along the top.
            window: Some(crate::geometry::Rect {
                y1: camera.window().y1 - 16.0 * camera.dot_mm(),
                ..camera.window()
            }),
            tilt,
            carriage: state.carriage,
            ..drawing::View::new(camera.dot_mm(), state.style())
        };
        scene(state).draw(view, self.sight)
    }

    /// Paints it, and lets the designer drag a bearing along its shaft.
    pub fn show(self, ui: &Ui, main: &Camera, tilt: f64, held: &mut Option<HeldBearing>, state: &mut State) {
        let camera = held.as_ref().map_or_else(|| self.camera(main, state), |held| held.camera);
        let response = ui.interact(self.strip, egui::Id::unique("bearings"), egui::Sense::drag());
        *held = held.take().and_then(|held| held.follow(ui, &response, self.sight, state));
        let drawing = self.drawing(&camera, tilt, state);
        if held.is_none() {
            *held = HeldBearing::take(ui, &response, &drawing, camera, self.sight, state);
        }
        self.paint(ui, &drawing, &camera, camera.scale < main.scale);
    }

    fn paint(self, ui: &Ui, drawing: &Drawing, camera: &Camera, is_reduced: bool) {
        let (painter, dark) = (ui.painter_at(self.strip), ui.visuals().dark_mode);
        let edge = match self.sight {
            Sight::FromBelow => self.strip.right_top(),
            Sight::FromTheRight => self.strip.left_bottom(),
        };
        painter.rect_filled(self.strip, 0.0, theme::colour(Ink::Paper, dark));
        paint(&painter, drawing, camera, dark);
        painter.line_segment(
            [self.strip.left_top(), edge],
            egui::Stroke::new(2.0, theme::colour(Ink::Rule, dark)),
        );
        let (font, muted) = (theme::font(theme::SMALL, Weight::Regular), theme::colour(Ink::Muted, dark));
        let title = painter.text(
            self.strip.left_top() + vec2(8.0, 4.0),
            Align2::LEFT_TOP,
            if is_reduced { "Side view (section), at a smaller scale" } else { "Side view (section)" },
            font,
            muted,
        );
        ui.interact(title, egui::Id::unique("side view"), egui::Sense::hover()).on_hover_text(
            "Face widths, hubs and bush seats are from the catalogue. The flange thickness, the outside \
             of a bush and the side of the hub are schematic. A dashed wheel is not in the catalogue, \
             and is schematic too.",
        );
    }
}
