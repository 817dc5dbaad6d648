//! The strip that holds the side view, in line with the drawing and at its scale.

use egui::{Align2, Rect, Ui, vec2};

use super::camera::{Camera, MARGIN};
use super::paint;
use crate::app::state::State;
use crate::app::theme;
use crate::drawing::{self, Ink, Sight};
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

impl SideView {
    /// Below a wide drive and beside a tall one. It stays on the side it was `before` unless that is far worse.
    pub fn within(whole: Rect, tilt: f64, before: Option<Self>, state: &State) -> Self {
        let (design, drive) = (&state.solved.design, state.solved.drive());
        let extent = drawing::extent(drive, tilt);
        let threshold =
            if before.is_some_and(|before| before.sight == Sight::FromTheRight) { 1.0 } else { 1.4 };
        let sight =
            if extent.height() > threshold * extent.width() { Sight::FromTheRight } else { Sight::FromBelow };
        let (from_mm, to_mm) = drawing::depth_mm(design, drive);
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

    pub fn paint(self, ui: &Ui, main: &Camera, tilt: f64, state: &State) {
        let (design, drive, dark) = (&state.solved.design, state.solved.drive(), ui.visuals().dark_mode);
        let (from_mm, to_mm) = drawing::depth_mm(design, drive);
        let middle_mm = (from_mm + to_mm) / 2.0;
        let (centre, edge) = match self.sight {
            Sight::FromBelow => {
                (Point::new(main.centre.x, -middle_mm - 3.0 * main.dot_mm()), self.strip.right_top())
            }
            Sight::FromTheRight => {
                (Point::new(middle_mm + 36.0 * main.dot_mm(), main.centre.y), self.strip.left_bottom())
            }
        };
        let (camera, painter) = (Camera { screen: self.strip, centre, ..*main }, ui.painter_at(self.strip));
        painter.rect_filled(self.strip, 0.0, theme::colour(Ink::Paper, dark));
        let view = drawing::View {
            window: Some(camera.window()),
            tilt,
            carriage: state.carriage,
            ..drawing::View::new(camera.dot_mm(), state.style())
        };
        paint(&painter, &drawing::side_view(design, drive, view, self.sight), &camera, dark);
        painter.line_segment(
            [self.strip.left_top(), edge],
            egui::Stroke::new(2.0, theme::colour(Ink::Rule, dark)),
        );
        let (font, muted) = (theme::font(theme::SMALL, Weight::Regular), theme::colour(Ink::Muted, dark));
        let title = painter.text(
            self.strip.left_top() + vec2(8.0, 4.0),
            Align2::LEFT_TOP,
            "Side view, cut",
            font,
            muted,
        );
        ui.interact(title, egui::Id::unique("side view"), egui::Sense::hover()).on_hover_text(
            "Faces, hubs and the bushes' seats are as printed. The flanges' thickness, the bushes' outsides and \
             the side that a hub is on are schematic, and so is a wheel that no catalogue here lists.",
        );
    }
}
