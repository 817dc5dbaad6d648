//! Puts the parts of a drive's drawing together.

use super::labels::Labels;
use super::list::Drawing;
use super::scene::{Detail, Scene, View, wheel_discs};
use super::{annotate, barriers, belt, linear, loads, moving_motor, stages, take_up, tensioning, wheel};
use crate::design::Design;
use crate::solver::{Severity, Solution, SolvedStage};

/// Two stages are drawn alike.
pub fn draw(design: &Design, solution: &Solution, view: View) -> Drawing {
    match &solution.stages {
        Some(both) => stages::draw_both(both, view),
        None => draw_beside(design, solution, None, view),
    }
}

/// One belt in full, and the outline of the `other` stage if there is one.
pub fn draw_beside(design: &Design, solution: &Solution, other: Option<SolvedStage>, view: View) -> Drawing {
    let mut drawing = Drawing::new(view.dot_mm);
    let Some(drive) = &solution.drive else { return drawing };
    let scene = Scene::new(design, solution, drive, view);
    let errors = solution.findings.iter().filter(|finding| finding.severity() == Severity::Error);
    let mut labels = Labels::new(&scene);
    // A small picture on paper has no frame to cut them off.
    if view.detail != Detail::Bare || view.window.is_some() {
        barriers::bodies(&scene, &solution.findings, &mut drawing, &mut labels);
    }
    (0..scene.circles.len()).for_each(|index| wheel::body(&scene, index, &mut drawing));
    loads::bands(&scene, &mut drawing);
    belt::draw(&scene, &mut drawing);
    (0..scene.circles.len()).for_each(|index| wheel::marks(&scene, index, &mut drawing));
    other.into_iter().for_each(|other| stages::outline(other, &mut drawing, &mut labels));
    if design.has_moving_motor() {
        moving_motor::parts(&scene, &mut drawing, &mut labels);
    } else {
        linear::carriage(&scene, &mut drawing, &mut labels);
    }
    if view.detail == Detail::Bare {
        return drawing;
    }
    let captions = loads::load_arrows(&scene, &mut drawing, &mut labels);
    // An axis's dimensions lie along its spans, where a load case needs the room for its forces.
    let has_dimensions = drive.axis().is_none() || scene.case().is_none();
    if has_dimensions && design.has_moving_motor() {
        moving_motor::clamp_dimension(&scene, &mut drawing, &mut labels);
    } else if has_dimensions {
        let others: Vec<_> = other.iter().flat_map(|other| wheel_discs(other.drive, 0.0)).collect();
        annotate::centre_dimension(&scene, &others, &mut drawing, &mut labels);
    }
    annotate::measured_span(&scene, &mut drawing, &mut labels);
    if view.detail == Detail::Full {
        take_up::draw(&scene, &mut drawing, &mut labels);
    }
    // After the take-up, so that the spring's label keeps clear of its handle.
    tensioning::draw(&scene, &mut drawing, &mut labels);
    if view.detail == Detail::Full {
        if has_dimensions {
            linear::dimensions(&scene, &mut drawing, &mut labels);
        }
        if let Some((wheel, error)) =
            errors.clone().find_map(|error| Some((*error.wheels(scene.circles.len()).last()?, error)))
        {
            annotate::reason(&scene, wheel, &error.message(design, view.style), &mut drawing, &mut labels);
        }
    }
    barriers::clearances(&scene, &solution.findings, &mut drawing, &mut labels);
    annotate::wheel_labels(&scene, &captions, &mut drawing, &mut labels);
    if view.detail == Detail::Full {
        match scene.case() {
            Some(case) => loads::span_forces(&scene, case, &mut drawing, &mut labels),
            None => annotate::span_labels(&scene, &mut drawing, &mut labels),
        }
        take_up::label(&scene, &mut drawing, &mut labels);
        barriers::numbers(&scene, &mut drawing, &mut labels);
    }
    other.into_iter().for_each(|other| stages::name(other, &mut drawing, &mut labels));
    drawing
}
