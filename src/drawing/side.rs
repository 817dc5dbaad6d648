//! The drive seen across its shafts, with each wheel cut open: widths, flanges, hubs, bushes and bearings.

use std::borrow::Cow;

use super::bearings::{self, Shaft};
use super::ink::{Dash, Ink, Pen};
use super::labels::{Label, Labels};
use super::list::{Drawing, Layer, Shape};
use super::moving_motor::ride_in;
use super::scene::{View, tilted};
use crate::design::{Bearing, Design, Stage};
use crate::font::Weight;
use crate::geometry::{Point, Rect, Vec2};
use crate::solver::{BearingLoad, Drive, Drum, Envelope, Solution, SolvedStage};
use crate::units::Quantity::Length;

/// Which of the drawing's coordinates the side view keeps. Hubs point away from the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
    /// It keeps x.
    FromBelow,
    /// It keeps y.
    FromTheRight,
}

impl Sight {
    /// A point's place along the view, and how near it is to the eye.
    fn split(self, point: Point) -> (f64, f64) {
        match self {
            Self::FromBelow => (point.x, -point.y),
            Self::FromTheRight => (point.y, point.x),
        }
    }

    pub(super) fn place(self, along_mm: f64, on_shaft_mm: f64) -> Point {
        match self {
            Self::FromBelow => Point::new(along_mm, -on_shaft_mm),
            Self::FromTheRight => Point::new(on_shaft_mm, along_mm),
        }
    }

    /// Where along its shaft a point of the view lies.
    pub fn on_shaft_mm(self, point: Point) -> f64 {
        match self {
            Self::FromBelow => -point.y,
            Self::FromTheRight => point.x,
        }
    }

    pub(super) fn area(self, along_mm: f64, drum: Drum) -> Rect {
        let radius = drum.diameter_mm / 2.0;
        Rect::from_points(
            self.place(along_mm - radius, drum.from_mm),
            self.place(along_mm + radius, drum.to_mm),
        )
    }
}

fn envelopes(design: &Design, drive: &Drive) -> impl Iterator<Item = Envelope> {
    (0..design.pulleys.len()).map(|wheel| Envelope::of(design, drive, wheel))
}

/// The belt that is worked on, with its middle at 0, and any other stage.
pub struct SideScene<'a> {
    /// With the layshaft's bearings, counted from this belt.
    design: Cow<'a, Design>,
    drive: &'a Drive,
    /// With the place of its belt's middle.
    other: Option<(SolvedStage<'a>, f64)>,
    layshaft: Option<(usize, &'a [BearingLoad])>,
}

impl<'a> SideScene<'a> {
    /// `None` for a design that is not valid.
    pub fn of(solution: &'a Solution, shown: Stage) -> Option<Self> {
        let Some(stages) = &solution.stages else {
            return Some(Self {
                design: Cow::Borrowed(&solution.design),
                drive: solution.drive.as_ref()?,
                other: None,
                layshaft: None,
            });
        };
        let (own, whole, plane_mm) = (stages.get(shown), &solution.design, stages.plane_of_mm(shown));
        let (mut design, bearings) = (own.design.clone(), whole.pulleys[whole.driven()].bearings.iter());
        design.pulleys[own.layshaft()].bearings =
            bearings.map(|bearing| Bearing { at_mm: bearing.at_mm - plane_mm, ..bearing.clone() }).collect();
        Some(Self {
            design: Cow::Owned(design),
            drive: own.drive,
            other: Some((stages.get(shown.other()), stages.plane_of_mm(shown.other()) - plane_mm)),
            layshaft: stages.layshaft.as_ref().map(|layshaft| (own.layshaft(), &layshaft.bearings[..])),
        })
    }

    /// From where to where the wheels and their bearings reach along their shafts.
    pub fn depth_mm(&self) -> (f64, f64) {
        let (design, drive) = (&*self.design, self.drive);
        let bearings = (0..design.pulleys.len()).flat_map(|wheel| bearings::shapes(design, drive, wheel));
        let others = self.other.into_iter().flat_map(|(other, by_mm)| {
            envelopes(other.design, other.drive)
                .map(move |wheel| (wheel.ends_mm().0 + by_mm, wheel.ends_mm().1 + by_mm))
        });
        envelopes(design, drive)
            .map(|wheel| wheel.ends_mm())
            .chain(bearings.map(|shape| (shape.outside.from_mm, shape.outside.to_mm)))
            .chain(others)
            .fold((0.0, 0.0), |(from, to), ends| (ends.0.min(from), ends.1.max(to)))
    }

    /// Whether more is shown than one belt's wheels, so that the view may need a smaller scale.
    pub fn is_deep(&self) -> bool {
        self.other.is_some() || self.design.pulleys.iter().any(|pulley| !pulley.bearings.is_empty())
    }

    pub fn draw(&self, view: View, sight: Sight) -> Drawing {
        let (design, drive) = (&*self.design, self.drive);
        let (mut drawing, mut labels) = (Drawing::new(view.dot_mm), Labels::within(&view));
        let other_band = self.other.and_then(|(other, by_mm)| {
            let (mut its, shift) = (Drawing::new(view.dot_mm), sight.place(0.0, by_mm).to_vec2());
            let band = bodies(
                other.drive,
                &placed_wheels(other.design, other.drive, &view, sight),
                &view,
                sight,
                &mut its,
                &mut Labels::within(&view),
            );
            its.items.iter().for_each(|item| labels.avoid_box(item.shape.bounds() + shift));
            drawing.append(its, 1.0, shift);
            let along_mm = sight.split(other.centre(other.layshaft())).0;
            let layshaft = Shape::Line(sight.place(along_mm, 0.0), sight.place(along_mm, by_mm));
            drawing.stroke(Layer::Centres, Pen::new(Ink::Edge, 0.9).with(Dash::Chain), layshaft);
            Some((band? + shift, other, by_mm))
        });
        let wheels = placed_wheels(design, drive, &view, sight);
        let band = bodies(drive, &wheels, &view, sight, &mut drawing, &mut labels);
        let shafts =
            wheels.iter().map(|&(wheel, along_mm, _)| Shaft { design, drive, wheel, along_mm, sight });
        shafts.clone().for_each(|shaft| shaft.draw(&mut drawing, &mut labels));
        for shaft in shafts {
            let of_layshaft =
                self.layshaft.filter(|(wheel, _)| *wheel == shaft.wheel).map(|(_, loads)| loads.to_vec());
            let loads = of_layshaft.unwrap_or_else(|| BearingLoad::each(design, drive, shaft.wheel));
            shaft.label(&loads, &view, &mut drawing, &mut labels);
        }
        let (away, gap_mm) = (sight.place(0.0, 1.0).to_vec2(), 5.0 * view.dot_mm);
        for (wheel, along_mm, envelope) in wheels.iter().rev() {
            let places = [
                (sight.place(*along_mm, envelope.ends_mm().1 + gap_mm), away),
                (sight.place(*along_mm, envelope.ends_mm().0 - gap_mm), -away),
            ];
            let _placed = wheel_words(drive, *wheel, envelope, &view, sight).into_iter().any(|lines| {
                let lines = lines.into_iter().map(|line| (line, Ink::Muted, Weight::Regular)).collect();
                labels
                    .place(&Label { lines, layer: Layer::Notes, owner: None }, places, &mut drawing)
                    .is_some()
            });
        }
        let own =
            band.map(|band| (band, drive, format!("belt {}", view.style.brief(Length, drive.width_mm))));
        let other = other_band.map(|(band, other, by_mm)| {
            (
                band,
                other.drive,
                format!("{}, {} away", other.stage.name(), view.style.brief(Length, by_mm.abs())),
            )
        });
        for (band, drive, words) in own.into_iter().chain(other) {
            let places = [-away, away]
                .map(|way: Vec2| (band.center() + way * (drive.width_mm / 2.0 + gap_mm / 2.0), way));
            let along = sight.place(1.0, 0.0).to_vec2();
            let reach_mm = band.size().to_vec2().dot(along).abs() / 2.0 + 3.0 * gap_mm;
            let beyond = [-along, along].map(|way| (band.center() + way * reach_mm, way));
            labels.place(&Label::new(words, Ink::Accent), places.into_iter().chain(beyond), &mut drawing);
        }
        drawing
    }
}

/// Each wheel's index, its place along the view and its envelope, the furthest from the eye first.
fn placed_wheels(design: &Design, drive: &Drive, view: &View, sight: Sight) -> Vec<(usize, f64, Envelope)> {
    let ride = ride_in(drive, view);
    let places =
        drive.layout.circles.iter().map(|circle| sight.split(tilted(circle.centre + ride, view.tilt)));
    let mut wheels: Vec<_> = places.zip(envelopes(design, drive)).enumerate().collect();
    wheels.sort_by(|(_, (a, _)), (_, (b, _))| a.1.total_cmp(&b.1));
    wheels.into_iter().map(|(wheel, ((along_mm, _), envelope))| (wheel, along_mm, envelope)).collect()
}

/// Draws the belt and the wheels, and gives the band that the belt covers.
fn bodies(
    drive: &Drive,
    wheels: &[(usize, f64, Envelope)],
    view: &View,
    sight: Sight,
    drawing: &mut Drawing,
    labels: &mut Labels,
) -> Option<Rect> {
    let band = belt(
        drive,
        view,
        sight,
        &wheels.iter().map(|&(wheel, along_mm, _)| (wheel, along_mm)).collect::<Vec<_>>(),
    );
    if let Some(band) = band {
        drawing.fill(Layer::Outlines, Ink::Belt, Shape::rectangle(band));
        labels.avoid_box(band);
    }
    wheels.iter().for_each(|(_, along_mm, envelope)| cut_wheel(envelope, *along_mm, sight, drawing, labels));
    band
}

/// The band that the belt covers, given each wheel's place along the view.
fn belt(drive: &Drive, view: &View, sight: Sight, wheels: &[(usize, f64)]) -> Option<Rect> {
    let back_mm = drive.product.profile.back_side_mm();
    let drum =
        |diameter_mm| Drum { diameter_mm, from_mm: -drive.width_mm / 2.0, to_mm: drive.width_mm / 2.0 };
    let round_wheels = wheels.iter().map(|&(wheel, along_mm)| {
        sight.area(along_mm, drum(2.0 * (drive.layout.circles[wheel].radius + back_mm)))
    });
    let clamps = drive.layout.path()?.clamps.into_iter().flatten();
    let to_clamps = clamps.map(|clamp| sight.area(sight.split(tilted(clamp, view.tilt)).0, drum(0.0)));
    round_wheels.chain(to_clamps).reduce(|a, b| a.union(b))
}

fn cut_wheel(envelope: &Envelope, along_mm: f64, sight: Sight, drawing: &mut Drawing, labels: &mut Labels) {
    let (from_mm, to_mm) = envelope.ends_mm();
    let edge = Pen::new(Ink::Edge, 0.9).with(if envelope.is_schematic { Dash::Dashed } else { Dash::Solid });
    let flanges = envelope.flanges.into_iter().flatten().map(|flange| (flange, Ink::Flange));
    let metal =
        envelope.hub_ends().into_iter().flatten().chain([envelope.rim]).map(|drum| (drum, Ink::Metal));
    let bush = envelope.bush.map(|bush| (bush, Ink::Faint));
    let bore = envelope.bore_mm.map(|diameter_mm| (Drum { diameter_mm, from_mm, to_mm }, Ink::Paper));
    for (drum, ink) in flanges.chain(metal).chain(bush).chain(bore) {
        let area = sight.area(along_mm, drum);
        drawing.fill(Layer::Outlines, ink, Shape::rectangle(area)).outlined(edge);
        labels.avoid_box(area);
    }
    let over_mm = 4.0 * drawing.dot_mm;
    let axis = Shape::Line(sight.place(along_mm, from_mm - over_mm), sight.place(along_mm, to_mm + over_mm));
    drawing.stroke(Layer::Centres, Pen::new(Ink::Edge, 0.7), axis);
}

/// What is said of a wheel, from the fullest form to the shortest.
fn wheel_words(
    drive: &Drive,
    wheel: usize,
    envelope: &Envelope,
    view: &View,
    sight: Sight,
) -> [Vec<String>; 3] {
    let (number, length) = (wheel + 1, |mm| view.style.brief_value(Length, mm));
    let is_ours = drive.wheels[wheel].part.is_made_to_order() || drive.wheels[wheel].teeth.is_none();
    let mut parts = vec![if is_ours {
        format!("{number}: made to order")
    } else if envelope.is_schematic {
        format!("{number}: schematic")
    } else {
        format!("{number}: {} wide", length(envelope.rim.length_mm()))
    }];
    parts.extend(envelope.hub.map(|hub| format!("{} overall", length(hub.length_mm()))));
    parts.extend(drive.wheels[wheel].part.bush.as_ref().map(|bush| format!("bush {}", bush.id)));
    let full = if sight == Sight::FromBelow { vec![parts.join(", ")] } else { parts.clone() };
    [full, parts[..1].to_vec(), vec![number.to_string()]]
}
