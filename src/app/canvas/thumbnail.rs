//! A drive as a picture that cannot be worked on.

use egui::{Rect, Ui, Vec2, vec2};

use super::{Camera, paint};
use crate::app::theme;
use crate::drawing::{self, Detail, Ink, View};
use crate::solver::{Drive, Solution};
use crate::units::Style;

fn fitted(drive: &Drive, screen: Rect) -> Camera {
    Camera::fitting(drawing::extent(drive, 0.0), screen, vec2(6.0, 6.0))
}

/// The scale at which each of the drives fits a picture of `size`.
pub fn common_scale<'a>(drives: impl Iterator<Item = &'a Drive>, size: Vec2) -> f64 {
    drives
        .map(|drive| fitted(drive, Rect::from_min_size(egui::Pos2::ZERO, size)).scale)
        .fold(f64::MAX, f64::min)
}

/// With no lettering; at `scale`, or else as large as fits.
pub fn thumbnail(ui: &Ui, screen: Rect, solution: &Solution, scale: Option<f64>) {
    let Some(drive) = solution.drive.as_ref().filter(|_| ui.is_rect_visible(screen)) else { return };
    let mut camera = fitted(drive, screen);
    camera.scale = scale.unwrap_or(camera.scale);
    on_paper(
        ui,
        solution,
        &camera,
        View {
            detail: Detail::Bare,
            window: Some(camera.window()),
            ..View::new(camera.dot_mm(), Style::default())
        },
    );
}

/// As large as fits, with its wheels named and its faults marked.
pub fn labelled_picture(ui: &Ui, screen: Rect, solution: &Solution, style: Style) {
    let Some(drive) = &solution.drive else { return };
    let camera = Camera::fitting(
        drawing::dimensioned_extent(&solution.design, drive, 0.0),
        screen,
        super::camera::MARGIN,
    );
    let view = View { window: Some(camera.window()), on_screen: true, ..View::new(camera.dot_mm(), style) };
    on_paper(ui, solution, &camera, view);
}

fn on_paper(ui: &Ui, solution: &Solution, camera: &Camera, view: View) {
    let painter = ui.painter_at(camera.screen);
    painter.rect_filled(camera.screen, 4.0, theme::ink(ui, Ink::Paper));
    paint(&painter, &drawing::draw(&solution.design, solution, view), camera, ui.visuals().dark_mode);
}
