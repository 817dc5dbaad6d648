//! Between a drawing's millimetres and the screen's points, in f64.

use egui::Pos2;

use crate::geometry::{Point, Rect, Vec2};

/// Points of the screen for one mm.
const SCALE_LIMITS: (f64, f64) = (5e-5, 80.0);

/// Room for labels round a fitted drawing.
pub const MARGIN: egui::Vec2 = egui::vec2(64.0, 68.0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub screen: egui::Rect,
    /// What the middle of `screen` shows.
    pub centre: Point,
    pub scale: f64,
}

impl Camera {
    /// Shows all of `area`, with `margin` points to spare on each side.
    pub fn fitting(area: Rect, screen: egui::Rect, margin: egui::Vec2) -> Self {
        let room = (screen.size() - 2.0 * margin).max(screen.size() * 0.4);
        let scale =
            (f64::from(room.x) / area.width().max(1e-3)).min(f64::from(room.y) / area.height().max(1e-3));
        Self { screen, centre: area.center(), scale: scale.clamp(SCALE_LIMITS.0, SCALE_LIMITS.1) }
    }

    pub fn dot_mm(&self) -> f64 {
        1.0 / self.scale
    }

    pub fn project(&self, point: Point) -> Pos2 {
        let offset = (point - self.centre) * self.scale;
        self.screen.center() + egui::vec2(offset.x as f32, -offset.y as f32)
    }

    pub fn unproject(&self, at: Pos2) -> Point {
        self.centre + self.offset(at - self.screen.center())
    }

    fn offset(&self, by: egui::Vec2) -> Vec2 {
        Vec2::new(by.x.into(), (-by.y).into()) / self.scale
    }

    pub fn window(&self) -> Rect {
        Rect::from_points(self.unproject(self.screen.min), self.unproject(self.screen.max))
    }

    pub fn pan(&mut self, by: egui::Vec2) {
        self.centre -= self.offset(by);
    }

    /// What lies under `about` stays there.
    pub fn zoom(&mut self, factor: f64, about: Pos2) {
        let held = self.unproject(about);
        self.scale = (self.scale * factor).clamp(SCALE_LIMITS.0, SCALE_LIMITS.1);
        self.centre += held - self.unproject(about);
    }
}
