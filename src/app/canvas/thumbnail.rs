//! A drive as a picture that cannot be worked on.

use egui::{Rect, Ui, Vec2, vec2};

use super::{Camera, paint};
use crate::app::theme;
use crate::drawing::{self, Detail, Ink, View};
use crate::solver::Solution;
use crate::units::Style;

fn fitted(solution: &Solution, screen: Rect) -> Camera {
    let drive = drawing::whole_extent(solution, 0.0);
    // An enclosure that is far larger than the drive would leave nothing to see of that.
    let enclosure = solution.design.enclosure.as_ref().map(|shape| shape.area().bounds().union(drive));
    let shown = enclosure.filter(|area| area.area() < 4.0 * drive.area()).unwrap_or(drive);
    Camera::fitting(shown, screen, vec2(6.0, 6.0))
}

/// The scale at which each of the drives fits a picture of `size`.
pub fn common_scale<'a>(drives: impl Iterator<Item = &'a Solution>, size: Vec2) -> f64 {
    drives
        .map(|drive| fitted(drive, Rect::from_min_size(egui::Pos2::ZERO, size)).scale)
        .fold(f64::MAX, f64::min)
}

/// With no lettering; at `scale`, or else as large as fits.
pub fn thumbnail(ui: &Ui, screen: Rect, solution: &Solution, scale: Option<f64>) {
    if solution.drive.is_none() || !ui.is_rect_visible(screen) {
        return;
    }
    let mut camera = fitted(solution, screen);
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
    if solution.drive.is_none() {
        return;
    }
    let camera = Camera::fitting(drawing::dimensioned_extent(solution, 0.0), screen, super::camera::MARGIN);
    let view = View { window: Some(camera.window()), on_screen: true, ..View::new(camera.dot_mm(), style) };
    on_paper(ui, solution, &camera, view);
}

fn on_paper(ui: &Ui, solution: &Solution, camera: &Camera, view: View) {
    let painter = ui.painter_at(camera.screen);
    painter.rect_filled(camera.screen, 4.0, theme::ink(ui, Ink::Paper));
    paint(&painter, &drawing::draw(&solution.design, solution, view), camera, ui.visuals().dark_mode);
}
