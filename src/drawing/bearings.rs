//! A shaft with its bearings, cut open, for the side view.

use super::ink::{Dash, Ink, Pen};
use super::labels::{Label, Labels};
use super::list::{Drawing, Layer, Owner, Shape};
use super::scene::View;
use super::side::Sight;
use crate::design::Design;
use crate::solver::{BearingLoad, Drive, Drum, Envelope, USUAL_LIFE_H};
use crate::words::life_value;

/// A bearing whose outside is not listed is drawn so many times its bore across, and this part of its bore wide.
const SCHEMATIC_OUTSIDE: f64 = 2.0;
const SCHEMATIC_WIDTH: f64 = 0.5;

pub(super) struct BearingShape {
    pub outside: Drum,
    bore_mm: f64,
    is_schematic: bool,
}

pub(super) fn shapes(design: &Design, drive: &Drive, wheel: usize) -> impl Iterator<Item = BearingShape> {
    let pulley = &design.pulleys[wheel];
    pulley.bearings.iter().map(move |bearing| {
        let listed = bearing.listed();
        let bore_mm = listed
            .map(|size| size.bore_mm)
            .or(pulley.bore_mm)
            .unwrap_or(drive.wheels[wheel].part.root_mm / 4.0);
        let ring = listed.and_then(|size| size.ring);
        let (diameter_mm, width_mm) = ring
            .map_or((SCHEMATIC_OUTSIDE * bore_mm, SCHEMATIC_WIDTH * bore_mm), |ring| {
                (ring.outside_mm, ring.width_mm)
            });
        let outside = Drum {
            diameter_mm,
            from_mm: bearing.at_mm - width_mm / 2.0,
            to_mm: bearing.at_mm + width_mm / 2.0,
        };
        BearingShape { outside, bore_mm, is_schematic: ring.is_none() }
    })
}

/// One wheel's shaft, at its place along the view.
pub(super) struct Shaft<'a> {
    pub design: &'a Design,
    pub drive: &'a Drive,
    pub wheel: usize,
    pub along_mm: f64,
    pub sight: Sight,
}

impl Shaft<'_> {
    /// A wheel with no bearings has no shaft to show.
    pub fn draw(&self, drawing: &mut Drawing, labels: &mut Labels) {
        let &Self { design, drive, wheel, along_mm, sight } = self;
        let shapes: Vec<BearingShape> = shapes(design, drive, wheel).collect();
        let Some(thinnest_mm) = shapes.iter().map(|shape| shape.bore_mm).reduce(f64::min) else { return };
        let bore_mm = design.pulleys[wheel].bore_mm;
        let (from_mm, to_mm) =
            shapes.iter().fold(Envelope::of(design, drive, wheel).ends_mm(), |(from, to), shape| {
                (shape.outside.from_mm.min(from), shape.outside.to_mm.max(to))
            });
        for (index, shape) in shapes.iter().enumerate() {
            let edge =
                Pen::new(Ink::Accent, 1.1).with(if shape.is_schematic { Dash::Dashed } else { Dash::Solid });
            let area = sight.area(along_mm, shape.outside);
            let rings = drawing.fill(Layer::Outlines, Ink::Flange, Shape::rectangle(area));
            rings.outlined(edge).owned_by(Owner::Bearing(wheel, index));
            labels.avoid_box(area);
            let ring_mm = (shape.outside.diameter_mm - shape.bore_mm) / 2.0;
            for side in [-1.0, 1.0] {
                let at_mm = (shape.outside.from_mm + shape.outside.to_mm) / 2.0;
                let centre = sight.place(along_mm + side * (shape.bore_mm + ring_mm) / 2.0, at_mm);
                let radius = 0.35 * ring_mm.min(shape.outside.length_mm());
                drawing.fill(Layer::Outlines, Ink::Accent, Shape::Circle { centre, radius });
            }
        }
        let area = sight.area(
            along_mm,
            Drum { diameter_mm: bore_mm.unwrap_or(thinnest_mm).min(thinnest_mm), from_mm, to_mm },
        );
        drawing.fill(Layer::Outlines, Ink::Faint, Shape::rectangle(area)).outlined(Pen::new(Ink::Edge, 0.9));
        labels.avoid_box(area);
    }

    /// Each bearing's size and life, beside it.
    pub fn label(&self, loads: &[BearingLoad], view: &View, drawing: &mut Drawing, labels: &mut Labels) {
        let &Self { design, drive, wheel, along_mm, sight } = self;
        let least_h = design.target.min_bearing_life_h.unwrap_or(USUAL_LIFE_H);
        for (index, shape) in shapes(design, drive, wheel).enumerate() {
            let bearing = &design.pulleys[wheel].bearings[index];
            let life_h = loads.get(index).and_then(|load| load.life_h);
            let life = life_h.map_or(String::new(), |life_h| format!(", {} h", life_value(life_h)));
            let ink = if life_h.is_some_and(|life_h| life_h < least_h) { Ink::Caution } else { Ink::Text };
            let clear_of_wheel_mm = drive.wheels[wheel].part.rim_mm().max(shape.outside.diameter_mm);
            let places = [shape.outside.diameter_mm, clear_of_wheel_mm].into_iter().flat_map(|across_mm| {
                [1.0, -1.0].map(|side| {
                    let off_mm = side * (across_mm / 2.0 + 5.0 * view.dot_mm);
                    (sight.place(along_mm + off_mm, bearing.at_mm), sight.place(side, 0.0).to_vec2())
                })
            });
            labels.place(&Label::new(bearing.words(view.style) + &life, ink), places, drawing);
        }
    }
}
