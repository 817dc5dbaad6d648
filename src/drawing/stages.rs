//! Two stages in one drawing.

use std::f64::consts::TAU;

use super::ink::{Dash, Ink, Pen};
use super::labels::{Label, Labels, RING_DOTS, around, beside};
use super::list::{Drawing, Layer, Shape};
use super::scene::{Detail, Scene, View, wheel_discs};
use super::{annotate, barriers, belt, take_up, wheel};
use crate::design::{Role, Stage};
use crate::font::Weight;
use crate::geometry::{Outline, Path, Rect, Vec2};
use crate::solver::{Drive, Solution, SolvedStage, Stages};

/// Labels keep off an outlined wheel's rim, which is taken as so many chords.
const RIM_CHORDS: u8 = 16;

/// The box round what `extent` gives for each belt.
pub fn over_belts(solution: &Solution, extent: impl Fn(&Solution, &Drive) -> Rect) -> Rect {
    solution
        .each_belt()
        .map(|(_, each, drive)| extent(each, drive))
        .reduce(|a, b| a.union(b))
        .unwrap_or_default()
}

/// The stage that is not worked on, as thin lines that hide nothing.
pub(super) fn outline(other: SolvedStage, drawing: &mut Drawing, labels: &mut Labels) {
    let (pen, layout, dot_mm) = (Pen::new(Ink::Muted, 0.9), &other.drive.layout, drawing.dot_mm);
    for (wheel, circle) in layout.circles.iter().enumerate() {
        let (centre, radius) = (circle.centre, circle.radius);
        drawing.stroke(Layer::PitchCircles, pen.with(Dash::Dashed), Shape::Circle { centre, radius });
        let on_rim =
            |corner: u8| centre + Vec2::from_angle(f64::from(corner) * TAU / f64::from(RIM_CHORDS)) * radius;
        (0..RIM_CHORDS).for_each(|corner| labels.avoid_line(on_rim(corner), on_rim(corner + 1)));
        let radius = other.design.pulleys[wheel].bore_mm.map_or(2.0 * dot_mm, |mm| mm / 2.0);
        drawing.stroke(Layer::Hubs, pen, Shape::Circle { centre, radius });
    }
    if let Some(line) = layout.path().and_then(|path| Outline::along(path, &layout.circles, 0.0)) {
        drawing.pieces(Layer::PitchLine, Pen::new(Ink::Muted, 2.0), &line, Vec2::ZERO);
    }
    avoid_spans(other.drive, labels);
}

fn avoid_spans(drive: &Drive, labels: &mut Labels) {
    drive
        .layout
        .path()
        .into_iter()
        .flat_map(Path::straights)
        .for_each(|(_, span)| labels.avoid_line(span.start, span.end));
}

/// Beside one of its spans.
pub(super) fn name(stage: SolvedStage, drawing: &mut Drawing, labels: &mut Labels) {
    let gap_mm = stage.drive.product.profile.belt_height_mm + 4.0 * drawing.dot_mm;
    let spans = stage.drive.layout.path().into_iter().flat_map(Path::straights);
    let places = spans.flat_map(|(_, span)| beside(span.start, span.end, span.outward(), gap_mm));
    labels.place(&Label::new(stage.stage.name(), Ink::Muted), places, drawing);
}

/// Both stages alike. Smaller wheels lie on larger ones, and the belts on all of them.
pub(super) fn draw_both(stages: &Stages, view: View) -> Drawing {
    let (mut drawing, both) = (Drawing::new(view.dot_mm), stages.both());
    let scenes = both.map(|each| Scene::new(each.design, each.solution, each.drive, view));
    let mut labels = Labels::new(&scenes[0]);
    wheel_discs(both[1].drive, 0.0)
        .for_each(|(centre, radius)| labels.avoid_disc(centre, radius + RING_DOTS * view.dot_mm));
    avoid_spans(both[1].drive, &mut labels);
    if view.detail != Detail::Bare || view.window.is_some() {
        let findings: Vec<_> = both.iter().flat_map(|each| each.solution.findings.clone()).collect();
        barriers::bodies(&scenes[0], &findings, &mut drawing, &mut labels);
    }
    let mut wheels: Vec<_> =
        scenes.iter().flat_map(|scene| (0..scene.circles.len()).map(move |wheel| (scene, wheel))).collect();
    wheels.sort_by(|(a, ours), (b, theirs)| b.circles[*theirs].radius.total_cmp(&a.circles[*ours].radius));
    wheels.iter().for_each(|&(scene, index)| wheel::body(scene, index, &mut drawing));
    scenes.iter().for_each(|scene| belt::draw(scene, &mut drawing));
    wheels.iter().for_each(|&(scene, index)| wheel::marks(scene, index, &mut drawing));
    if view.detail == Detail::Bare {
        return drawing;
    }
    let discs: Vec<_> = both.iter().flat_map(|each| wheel_discs(each.drive, 0.0)).collect();
    for scene in &scenes {
        annotate::centre_dimension(scene, &discs, &mut drawing, &mut labels);
        if view.is_exact {
            take_up::draw(scene, &mut drawing, &mut labels);
        }
    }
    shaft_labels(both, &mut drawing, &mut labels);
    both.into_iter().for_each(|each| name(each, &mut drawing, &mut labels));
    barriers::numbers(&scenes[0], &mut drawing, &mut labels);
    drawing
}

/// Each shaft's name, with the teeth of its pulleys.
fn shaft_labels(both @ [first, second]: [SolvedStage; 2], drawing: &mut Drawing, labels: &mut Labels) {
    let teeth = |each: SolvedStage, wheel: usize| {
        each.drive.wheels[wheel].teeth.map_or("flat".into(), |teeth| format!("{teeth} teeth"))
    };
    for each in both {
        for wheel in
            each.design.shafts().filter(|&wheel| each.stage == Stage::First || wheel != each.layshaft())
        {
            let (pulley, centre) = (&each.design.pulleys[wheel], each.centre(wheel));
            let name = match (pulley.name.trim(), pulley.role) {
                ("", Role::Driver) => "Input".into(),
                ("", _) => "Output".into(),
                (name, _) => Weight::Bold.elide(name, 1.0, 12.0),
            };
            let mut sizes = teeth(each, wheel);
            if wheel == first.layshaft() && each.stage == Stage::First {
                sizes = format!("{sizes} and {}", teeth(second, second.layshaft()));
            }
            let discs = both.into_iter().flat_map(|each| wheel_discs(each.drive, 0.0));
            let radius = discs
                .filter(|(at, radius)| at.distance(centre) < *radius)
                .map(|(_, radius)| radius)
                .fold(0.0, f64::max);
            let lines = vec![(name, Ink::Text, Weight::Bold), (sizes, Ink::Muted, Weight::Regular)];
            let places = around(
                centre,
                radius + (RING_DOTS + 2.0) * drawing.dot_mm,
                Vec2::new(0.0, 1.0),
                14.0 * drawing.dot_mm,
            );
            labels.place(&Label { lines, layer: Layer::Notes, owner: None }, places, drawing);
        }
    }
}
