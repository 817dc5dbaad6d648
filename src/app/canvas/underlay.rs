//! The frame's drawing as one picture, so that it costs a drag nothing however many lines it has.

use std::sync::atomic::{AtomicBool, Ordering};

use egui::{Color32, ColorImage, Painter, Pos2, TextureHandle, TextureOptions};

use super::Camera;
use super::paint::clip;
use crate::app::background::Background;
use crate::app::theme;
use crate::design::Underlay;
use crate::drawing::Ink;
use crate::geometry::{Affine, Point, Rect, bounds_of};

/// The picture reaches this part of the view beyond each edge, so that a short pan shows no gap.
const MARGIN: f64 = 0.15;

#[derive(Clone, PartialEq)]
struct Request {
    underlay: Underlay,
    camera: Camera,
    tilt: f64,
}

struct Picture {
    request: Request,
    area: Rect,
    texture: TextureHandle,
}

/// It is drawn anew on another thread when the view changes. Until then, the last one is moved and stretched.
#[derive(Default)]
pub struct UnderlayPicture {
    shown: Option<Picture>,
    work: Option<Background<Picture>>,
}

impl UnderlayPicture {
    pub fn paint(
        &mut self,
        painter: &Painter,
        underlay: Option<&Underlay>,
        camera: &Camera,
        tilt: f64,
        dark: bool,
    ) {
        let Some(underlay) = underlay else { return *self = Self::default() };
        let request = Request { underlay: underlay.clone(), camera: *camera, tilt };
        self.shown = Background::finish(&mut self.work).or(self.shown.take());
        if self.work.is_none() && self.shown.as_ref().is_none_or(|shown| shown.request != request) {
            let (ctx, request) = (painter.ctx().clone(), request.clone());
            self.work =
                Some(Background::start(painter.ctx(), move |cancel| Picture::new(&ctx, request, cancel)));
        }
        if let Some(Picture { area, texture, .. }) =
            self.shown.as_ref().filter(|shown| shown.request.underlay == *underlay)
        {
            let [top_left, bottom_right] =
                [(area.x0, area.y1), (area.x1, area.y0)].map(|corner| camera.project(corner.into()));
            let whole = egui::Rect::from_min_max(Pos2::ZERO, egui::pos2(1.0, 1.0));
            painter.image(
                texture.id(),
                egui::Rect::from_min_max(top_left, bottom_right),
                whole,
                theme::colour(Ink::Faint, dark),
            );
        }
    }

    #[cfg(feature = "bench")]
    pub fn is_shown(&self) -> bool {
        self.shown.is_some()
    }
}

impl Picture {
    fn new(ctx: &egui::Context, request: Request, cancel: &AtomicBool) -> Self {
        let (window, most_side) = (request.camera.window(), ctx.input(|input| input.max_texture_side) as f64);
        let area = window.inflate(MARGIN * window.width(), MARGIN * window.height());
        let pixel_mm = (request.camera.dot_mm() / f64::from(ctx.pixels_per_point()))
            .max(area.size().max_side() / most_side);
        let size = [area.width(), area.height()].map(|mm| ((mm / pixel_mm) as usize).max(1));
        let area = Rect::new(
            area.x0,
            area.y1 - size[1] as f64 * pixel_mm,
            area.x0 + size[0] as f64 * pixel_mm,
            area.y1,
        );
        let to_pixels = Affine::rotate(request.tilt)
            .then_translate((-area.x0, -area.y1).into())
            .then_scale_non_uniform(1.0 / pixel_mm, -1.0 / pixel_mm);
        let corners = [(area.x0, area.y0), (area.x1, area.y0), (area.x1, area.y1), (area.x0, area.y1)];
        let in_design = bounds_of(corners.map(|corner| Affine::rotate(-request.tilt) * Point::from(corner)));
        let mut raster = Raster { size, cover: vec![0; size[0] * size[1]] };
        for (_, stroke) in request.underlay.within(in_design).take_while(|_| !cancel.load(Ordering::Relaxed))
        {
            let mut points = stroke.outline().flattened(0.2 * pixel_mm);
            points.extend(points.first().copied().filter(|_| stroke.is_closed()));
            points.array_windows().for_each(|&[from, to]| raster.line(to_pixels * from, to_pixels * to));
        }
        let image = ColorImage::new(size, raster.cover.into_iter().map(Color32::from_white_alpha).collect());
        Self { texture: ctx.load_texture("underlay", image, TextureOptions::LINEAR), area, request }
    }
}

struct Raster {
    size: [usize; 2],
    /// Row by row from the top.
    cover: Vec<u8>,
}

impl Raster {
    /// Each step along the line's longer direction shares its ink between two pixels.
    fn line(&mut self, from: Point, to: Point) {
        let Some((first, last)) =
            clip(from, to, Rect::new(0.0, 0.0, self.size[0] as f64, self.size[1] as f64))
        else {
            return;
        };
        let is_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let swapped = |point: Point| if is_steep { Point::new(point.y, point.x) } else { point };
        let [start, end] = [first, last].map(|part| swapped(from.lerp(to, part)));
        let (least, most) = (start.x.min(end.x), start.x.max(end.x));
        let slope = if most > least { (end.y - start.y) / (end.x - start.x) } else { 0.0 };
        for along in least as usize..=most as usize {
            let across = start.y + slope * ((along as f64 + 0.5).clamp(least, most) - start.x) - 0.5;
            for (step, ink) in [(0.0, 1.0 - (across - across.floor())), (1.0, across - across.floor())] {
                let beside = (across.floor() + step) as usize;
                let (column, row) = if is_steep { (beside, along) } else { (along, beside) };
                if column < self.size[0] && row < self.size[1] {
                    let pixel = &mut self.cover[row * self.size[0] + column];
                    *pixel = (*pixel).max((330.0 * ink) as u8);
                }
            }
        }
    }
}
