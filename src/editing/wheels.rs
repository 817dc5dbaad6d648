//! Adding a wheel.

use super::belt::{drive_of, refit_belt, settle_wheel};
use super::outcome::Outcome;
use crate::catalog::Product;
use crate::design::{Design, Pulley, Role, Wheel, limits};
use crate::geometry::{Point, Side, Vec2, distance_to_segment, unit};
use crate::project::Project;
use crate::solver::{self, Drive, Placement};

/// A wheel that is taken to a span presses it by these parts of its radius, the first that makes a belt.
pub(super) const PRESSES: [f64; 2] = [0.8, 0.3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewWheel {
    InsideIdler,
    BackIdler,
    Driven,
}

impl NewWheel {
    /// A wheel of a size that the belt allows. An idler is no smaller than the smallest loaded pulley.
    pub fn pulley(self, design: &Design, drive: &Drive, at: Point) -> Pulley {
        let (product, driver) = (&drive.product, &drive.wheels[design.driver()]);
        let teeth = driver.teeth.unwrap_or(product.min_teeth);
        let smallest =
            design.loaded().filter_map(|wheel| design.pulleys[wheel].wheel.teeth()).fold(teeth, u32::min);
        let new = |role, wheel, side| Pulley { floating: true, ..Pulley::new(role, wheel, side, at) };
        match self {
            Self::Driven => new(Role::Driven, Wheel::Toothed(teeth), Side::Inside),
            Self::InsideIdler => {
                let least = product.min_teeth.max(smallest);
                let listed = product.pulley_teeth(drive.width_mm).into_iter().find(|&teeth| teeth >= least);
                new(Role::Idler, Wheel::Toothed(listed.unwrap_or(least)), Side::Inside)
            }
            Self::BackIdler if product.profile.double_sided => {
                Pulley { side: Side::Outside, ..Self::InsideIdler.pulley(design, drive, at) }
            }
            Self::BackIdler => new(Role::Idler, Wheel::roller(product, smallest), Side::Outside),
        }
    }
}

/// Adds a wheel at a point, or else in the slack span, and finds a belt for it.
pub(super) fn add_wheel(project: &mut Project, drive: &Drive, kind: NewWheel, at: Option<Point>) -> Outcome {
    let with_path =
        |design: &Design, placement| drive_of(design, placement).filter(|drive| drive.layout.fit.is_ok());
    let before = project.present_design();
    let entered = with_path(&before, Placement::AsEntered);
    let (span, pulley) = span_for(&before, entered.as_ref().unwrap_or(drive), kind, at);
    let wheel = project.insert_wheel(span, &pulley);
    refit_belt(project);
    let design = project.present_design();
    let relieved = before.moving_shaft().filter(|_| design.moving_shaft().is_none());
    let mut outcome =
        Outcome::Added { wheel, relieved: relieved.map(|shaft| shaft + usize::from(shaft >= wheel)) };
    if design.moving_wheel() == Some(wheel)
        && with_path(&design, Placement::TakenUp).is_none()
        && let Ok(path) = solver::trace(&design, &solver::circles(&design, &drive.product))
    {
        let teeth = limits::BELT_TEETH.clamp(drive.product.whole_teeth(path.length).into());
        (project.choice.belt.teeth, outcome) = (Some(teeth as u32), Outcome::AddedOffList { wheel });
    }
    settle_wheel(project, wheel);
    outcome
}

/// The span nearest `at` in which the new wheel makes a belt, and that wheel.
fn span_for(design: &Design, drive: &Drive, kind: NewWheel, at: Option<Point>) -> (usize, Pulley) {
    let circles = &drive.layout.circles;
    let ends = |span: usize| match drive.layout.path() {
        Some(path) => (path.spans[span].start, path.spans[span].end),
        None => (circles[span].centre, circles[(span + 1) % circles.len()].centre),
    };
    let slack = drive.slack_span(design);
    let middle = |span: usize| ends(span).0.midpoint(ends(span).1);
    let is_anywhere = at.is_none();
    let at = at.unwrap_or_else(|| middle(slack));
    let mut spans: Vec<usize> = (0..circles.len()).collect();
    let distance = |&span: &usize| distance_to_segment(at, ends(span).0, ends(span).1);
    spans.sort_by(|a, b| distance(a).total_cmp(&distance(b)));

    let inserted = |span: usize, at: Point| (span, kind.pulley(design, drive, at.round()));
    let mut trials: Vec<(usize, Pulley)> = spans.iter().map(|&span| inserted(span, at)).collect();
    // Where the wheel does not touch the belt at that point, it is pressed into the nearest span.
    let radius = solver::pitch_radius_mm(&trials[0].1, &drive.product);
    let pressed = |span: usize, at: Point| {
        let (start, end) = ends(span);
        let along = unit(end - start);
        let out: Vec2 = along.turn_90() * if kind == NewWheel::BackIdler { -1.0 } else { 1.0 };
        let foot = start + along * (at - start).dot(along);
        PRESSES.map(|depth| inserted(span, foot + out * (depth - 1.0) * radius))
    };
    let rank = if distance(&spans[0]) < radius / 2.0 { 0 } else { trials.len() };
    trials.splice(rank..rank, pressed(spans[0], at));
    if is_anywhere {
        // Where the slack span has no room, the next slackest may.
        let step_n = |&span: &usize| drive.steady_case().map_or(0.0, |case| case.step_n(span));
        spans.sort_by(|a, b| step_n(a).total_cmp(&step_n(b)));
        trials.extend(spans.iter().flat_map(|&span| pressed(span, middle(span))));
    }
    let is_belt = |(span, pulley): &(usize, Pulley)| {
        let mut trial = design.clone();
        trial.pulleys.insert(span + 1, pulley.clone());
        has_path(&trial, &drive.product)
    };
    trials.swap_remove(trials.iter().position(is_belt).unwrap_or(0))
}

/// Whether the wheels make a belt where they are entered.
pub(super) fn has_path(design: &Design, product: &Product) -> bool {
    solver::trace(design, &solver::circles(design, product)).is_ok()
}
