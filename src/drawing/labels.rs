//! Places each label at the first of its possible places that is free.

use super::ink::Ink;
use super::list::{Drawing, Layer, Owner, Shape};
use super::scene::{Scene, View};
use crate::font::Weight;
use crate::geometry::{Path, Point, Rect, Vec2, norm};

pub const TEXT_DOTS: f64 = 12.0;
const LINE_DOTS: f64 = 15.0;

pub(super) struct Label {
    pub lines: Vec<(String, Ink, Weight)>,
    pub layer: Layer,
    pub owner: Option<Owner>,
}

impl Label {
    pub fn new(text: impl Into<String>, ink: Ink) -> Self {
        Self { lines: vec![(text.into(), ink, Weight::Regular)], layer: Layer::Notes, owner: None }
    }
}

/// What is in the way of a label.
pub(super) struct Labels {
    boxes: Vec<Rect>,
    discs: Vec<(Point, f64)>,
    /// With their half-width.
    lines: Vec<(Point, Point, f64)>,
    window: Option<Rect>,
    dot_mm: f64,
}

/// The ring that marks a selected wheel stands this far from it. No label is set within that.
pub const RING_DOTS: f64 = 6.0;

impl Labels {
    pub fn new(scene: &Scene) -> Self {
        let thickness = scene.drive.product.profile.tooth_side_mm();
        // An impossible belt is drawn too, dashed.
        let sketch = scene.sketch();
        let spans = scene.path.iter().chain(&sketch).flat_map(Path::straights);
        Self {
            discs: (0..scene.circles.len())
                .map(|i| (scene.circles[i].centre, scene.outer_radius(i) + scene.dots(RING_DOTS)))
                .collect(),
            lines: spans.map(|(_, span)| (span.start, span.end, thickness)).collect(),
            ..Self::within(&scene.view)
        }
    }

    /// With nothing in the way yet.
    pub fn within(view: &View) -> Self {
        Self {
            boxes: Vec::new(),
            discs: Vec::new(),
            lines: Vec::new(),
            window: view.window,
            dot_mm: view.dot_mm,
        }
    }

    pub fn avoid_box(&mut self, area: Rect) {
        self.boxes.push(area);
    }

    pub fn avoid_line(&mut self, start: Point, end: Point) {
        self.lines.push((start, end, 0.0));
    }

    pub fn avoid_disc(&mut self, centre: Point, radius: f64) {
        self.discs.push((centre, radius));
    }

    fn is_free(&self, area: Rect) -> bool {
        let nearest = |to: Point| Point::new(to.x.clamp(area.x0, area.x1), to.y.clamp(area.y0, area.y1));
        self.window.is_none_or(|window| window.contains_rect(area))
            && !self.boxes.iter().any(|other| other.overlaps(area))
            && self.discs.iter().all(|&(centre, radius)| norm(nearest(centre) - centre) > radius)
            && !self.lines.iter().any(|&(start, end, half)| cuts(start, end, area, half))
    }

    /// Each place is a point and the direction in which the label stands off from it. Gives the
    /// label's box, or `None` where no place is free and it is left out.
    pub fn place(
        &mut self,
        label: &Label,
        places: impl IntoIterator<Item = (Point, Vec2)>,
        drawing: &mut Drawing,
    ) -> Option<Rect> {
        let (size, leading) = (TEXT_DOTS * self.dot_mm, LINE_DOTS * self.dot_mm);
        let widths: Vec<f64> = label.lines.iter().map(|(text, _, weight)| weight.width(text, size)).collect();
        let width = widths.iter().copied().fold(0.0, f64::max) + 4.0 * self.dot_mm;
        let height = leading * widths.len() as f64;
        let boxes = places.into_iter().map(|(point, away)| {
            let stand_off = (away.x.abs() * width + away.y.abs() * height) / 2.0;
            Rect::from_center_size(point + away * stand_off, (width, height))
        });
        let area = boxes.into_iter().find(|&area| self.is_free(area))?;
        self.boxes.push(area);
        for (row, ((text, ink, weight), width)) in label.lines.iter().zip(widths).enumerate() {
            let at = Point::new(area.center().x - width / 2.0, area.y1 - leading * (row as f64 + 0.78));
            drawing
                .fill(label.layer, *ink, Shape::Text { at, text: text.clone(), size, weight: *weight })
                .owner = label.owner;
        }
        Some(area)
    }
}

/// Whether a line of half-width `half` meets a box, by separating axes.
fn cuts(start: Point, end: Point, area: Rect, half: f64) -> bool {
    let across = crate::geometry::unit(end - start).turn_90();
    let reach = (across.x.abs() * area.width() + across.y.abs() * area.height()) / 2.0 + half;
    Rect::from_points(start, end).inflate(half, half).overlaps(area)
        && (area.center() - start).dot(across).abs() < reach
}

/// Places on rings round a disc, the nearest to `preferred` first.
pub(super) fn around(
    centre: Point,
    radius: f64,
    preferred: Vec2,
    step: f64,
) -> impl Iterator<Item = (Point, Vec2)> {
    (0..3).flat_map(move |ring| {
        (0..24).map(move |i: i32| {
            let turn = f64::from((i + 1) / 2 * if i % 2 == 0 { -15 } else { 15 }).to_radians();
            let away = crate::geometry::rotate(preferred, turn);
            (centre + away * (radius + step * f64::from(ring)), away)
        })
    })
}

/// Places beside a line, from its middle outwards: first on the side of `side`, then on the other.
pub(super) fn beside(start: Point, end: Point, side: Vec2, gap: f64) -> impl Iterator<Item = (Point, Vec2)> {
    [side, -side].into_iter().flat_map(move |away| {
        [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map(|part| (start.lerp(end, part) + away * gap, away))
    })
}
