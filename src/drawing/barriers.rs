//! Obstacles and the enclosure, with the least clearance and every hit.

use super::ink::{Dash, Ink, Pen};
use super::labels::{Label, Labels, around};
use super::list::{Drawing, Layer, Owner, Shape};
use super::scene::{Detail, Scene, tilted};
use crate::design::{Barrier, Design, Footprint};
use crate::geometry::{Affine, Area, Point, Rect, Region, Vec2, bounds_of, norm, unit};
use crate::solver::{Clearance, Finding};
use crate::units::Quantity::Length;

const MARK_DOTS: f64 = 8.0;
const UP: Vec2 = Vec2::new(0.0, 1.0);

/// The box round all barriers, as they are drawn.
pub fn barriers_extent(design: &Design, tilt: f64) -> Option<Rect> {
    let of_one = |(_, shape): (Barrier, &Footprint)| match shape.area() {
        Area::Disc { centre, radius } => Area::Disc { centre: tilted(centre, tilt), radius }.bounds(),
        area => area.with_corners(|corners| bounds_of(corners.iter().map(|&corner| tilted(corner, tilt)))),
    };
    design.barriers().map(of_one).reduce(|a, b| a.union(b))
}

/// One footprint, turned by `tilt`. With an `owner` it can be picked: where it is filled, or else by its edge.
pub fn footprint(
    shape: &Footprint,
    tilt: f64,
    fill: Option<Ink>,
    pen: Pen,
    owner: Option<Owner>,
    drawing: &mut Drawing,
) {
    let first = drawing.items.len();
    match shape.area() {
        Area::Disc { centre, radius } => {
            let circle = Shape::Circle { centre: tilted(centre, tilt), radius };
            fill.into_iter().for_each(|ink| _ = drawing.fill(Layer::Shading, ink, circle.clone()));
            drawing.stroke(Layer::Obstacles, pen, circle);
        }
        area => {
            let ring: Vec<Point> =
                area.with_corners(|corners| corners.iter().map(|&corner| tilted(corner, tilt)).collect());
            if let Some(ink) = fill {
                let region = Region::new(vec![ring.clone()]);
                drawing.fill(Layer::Shading, ink, Shape::Region { region, placement: Affine::IDENTITY });
            }
            for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                drawing.stroke(Layer::Obstacles, pen, Shape::Line(from, to));
            }
        }
    }
    drawing.items[first..].iter_mut().for_each(|item| item.owner = owner);
}

fn hits(findings: &[Finding]) -> impl Iterator<Item = &Clearance> {
    findings.iter().filter_map(|finding| match finding {
        Finding::HitsObstacle { clearance, .. } => Some(&**clearance),
        _ => None,
    })
}

pub(super) fn bodies(scene: &Scene, findings: &[Finding], drawing: &mut Drawing, labels: &mut Labels) {
    for (barrier, shape) in scene.design.barriers() {
        let ink = if hits(findings).any(|hit| hit.barrier == barrier) { Ink::Bad } else { Ink::Barrier };
        let (fill, pen) = match barrier {
            Barrier::Obstacle(_) => (Some(Ink::BarrierFill), Pen::new(ink, 1.2)),
            Barrier::Enclosure => {
                (None, Pen::new(ink, 1.6).with(if scene.view.is_exact { Dash::Solid } else { Dash::Dashed }))
            }
        };
        footprint(shape, scene.view.tilt, fill, pen, Some(Owner::Barrier(barrier)), drawing);
        match shape.area() {
            Area::Disc { centre, radius } if fill.is_some() => labels.avoid_disc(scene.place(centre), radius),
            area @ Area::Rectangle(_) if fill.is_some() && scene.view.tilt == 0.0 => {
                labels.avoid_box(area.bounds())
            }
            // The many short sides of a curve would only slow the labels down.
            area => area.with_corners(|corners| {
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                for (&from, &to) in
                    sides.filter(|(from, to)| corners.len() <= 24 || from.distance(**to) > scene.dots(20.0))
                {
                    labels.avoid_line(scene.place(from), scene.place(to));
                }
            }),
        }
    }
}

/// A ring round each hit, and the least clearance with its size.
pub(super) fn clearances(scene: &Scene, findings: &[Finding], drawing: &mut Drawing, labels: &mut Labels) {
    let middle = |clearance: &Clearance| scene.place(clearance.gap.ends[0].midpoint(clearance.gap.ends[1]));
    let required_mm = scene.design.required_clearance_mm();
    for hit in hits(findings)
        .flat_map(|hit| hit.others_under(scene.design, scene.drive, required_mm).into_iter().chain([*hit]))
    {
        let ring = Shape::Circle { centre: middle(&hit), radius: scene.dots(MARK_DOTS) };
        drawing.stroke(Layer::Notes, Pen::new(Ink::Bad, 2.0), ring);
    }
    let Some(least) =
        Clearance::least(scene.design, scene.drive).filter(|_| scene.view.detail == Detail::Full)
    else {
        return;
    };
    let ink = if hits(findings).next().is_some() { Ink::Bad } else { Ink::Accent };
    let ([from, to], centre) = (least.gap.ends.map(|end| scene.place(end)), middle(&least));
    if least.gap.mm > 0.0 {
        let way = unit(to - from) * if norm(to - from) > scene.dots(22.0) { 1.0 } else { -1.0 };
        drawing.stroke(Layer::Dimensions, Pen::new(ink, 1.0), Shape::Line(from, to));
        drawing.arrowhead(Layer::Dimensions, ink, from, -way);
        drawing.arrowhead(Layer::Dimensions, ink, to, way);
        labels.avoid_line(from, to);
    }
    let text = match least.gap.mm > 0.0 {
        true => format!("clearance {}", scene.view.style.brief(Length, least.gap.mm)),
        false => "no clearance".into(),
    };
    let places = [14.0, 50.0, 90.0]
        .into_iter()
        .flat_map(|dots| around(centre, scene.dots(dots), unit(to - from).turn_90(), scene.dots(12.0)));
    if let Some(area) = labels.place(&Label::new(text, ink), places, drawing) {
        let edge = Point::new(centre.x.clamp(area.x0, area.x1), centre.y.clamp(area.y0, area.y1));
        drawing.stroke(Layer::Dimensions, Pen::new(ink, 0.6), Shape::Line(centre, edge));
        labels.avoid_line(centre, edge);
    }
}

/// Each obstacle's number: within it, or else beside it.
pub(super) fn numbers(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) {
    for (number, shape) in (1..).zip(&scene.design.obstacles) {
        let (centre, size) = (scene.place(shape.centre()), shape.area().bounds().size());
        let label = Label::new(format!("O{number}"), Ink::Barrier);
        if !matches!(shape, Footprint::Polygon(_))
            && size.width > scene.dots(30.0)
            && size.height > scene.dots(14.0)
        {
            Labels::within(&scene.view).place(&label, [(centre, Vec2::ZERO)], drawing);
        } else if size.max_side() > scene.dots(4.0) && scene.is_visible(centre, 0.0) {
            let beside = around(centre, size.min_side() / 2.0 + scene.dots(3.0), UP, scene.dots(5.0))
                .step_by(3)
                .take(16);
            labels.place(&label, [(centre, Vec2::ZERO)].into_iter().chain(beside), drawing);
        }
    }
}
