//! Changes that touch several parts of a design at once, and choose what the designer left open.

use std::sync::Arc;

use super::state::State;
use crate::catalog::{Catalog, Product};
use crate::design::{Design, Duty, Pulley, Role, TakeUp, Wheel, examples, limits};
use crate::drawing::Ink;
use crate::geometry::{Path, Point, Side, Vec2, distance_to_segment, unit};
use crate::solver::{self, Drive, Strand};
use crate::units::Quantity;

pub enum Edit {
    Replace(Box<Design>),
    /// With the length and width of a designation, where it gave them.
    Product(Arc<Product>, Option<u32>, Option<f64>),
    BeltTeeth(u32),
    Move(usize, Point),
    Centres(f64),
    Resize(usize, Wheel),
    Role(usize, Role),
    FlipSide(usize),
    ToggleLock(usize),
    Remove(usize),
    /// At a point, or else in the slack span.
    Add(NewWheel, Option<Point>),
    Pulleys(Vec<Pulley>),
    Linear(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewWheel {
    InsideIdler,
    BackIdler,
    Driven,
}

impl NewWheel {
    /// A wheel of a size that the belt allows and that suits the driver.
    pub fn pulley(self, design: &Design, drive: &Drive, at: Point) -> Pulley {
        let (product, driver) = (&drive.product, &drive.wheels[design.driver()]);
        let teeth = driver.teeth.unwrap_or(product.min_teeth);
        match self {
            Self::Driven => Pulley::new(Role::Driven, Wheel::Toothed(teeth), Side::Inside, at),
            Self::InsideIdler => {
                let least = product.min_teeth.max(teeth * 3 / 4);
                let listed = product.pulley_teeth(drive.width_mm).into_iter().find(|&teeth| teeth >= least);
                Pulley::new(Role::Idler, Wheel::Toothed(listed.unwrap_or(least)), Side::Inside, at)
            }
            Self::BackIdler if product.profile.double_sided => {
                Pulley { side: Side::Outside, ..Self::InsideIdler.pulley(design, drive, at) }
            }
            Self::BackIdler => {
                let diameter =
                    (product.min_back_idler_mm.max(0.7 * driver.pitch_diameter_mm) / 5.0).ceil() * 5.0;
                Pulley::new(Role::Idler, Wheel::Flat(limits::DIAMETER.clamp(diameter)), Side::Outside, at)
            }
        }
    }
}

/// Gives a design that names its belt's length the listed one nearest its path.
fn refit_belt(design: &mut Design) {
    if let Some(before) = design.belt.teeth.take() {
        let drive = solver::solve(design, Catalog::built_in()).drive;
        let fitted = drive
            .as_ref()
            .filter(|drive| drive.layout.path.is_some())
            .and_then(|drive| drive.layout.belt_teeth);
        design.belt.teeth =
            Some(fitted.filter(|&teeth| limits::BELT_TEETH.holds(teeth.into())).unwrap_or(before));
    }
}

/// [`Drive::settle_if_free`] for a design that is not yet solved.
pub fn settle(design: &mut Design) {
    if let Some(drive) = solver::solve(design, Catalog::built_in()).drive {
        drive.settle_if_free(design);
    }
}

impl Edit {
    pub fn apply(self, state: &mut State) {
        let solved = state.solved.clone();
        let (design, drive) = (&mut state.design, solved.drive());
        let count = design.pulleys.len();
        match self {
            Self::Move(wheel, _) | Self::Resize(wheel, _) | Self::Role(wheel, _) | Self::FlipSide(wheel)
                if wheel >= count => {}
            Self::Replace(other) => *design = *other,
            Self::Product(product, teeth, width_mm) => {
                change_product(design, drive, &product, teeth, width_mm);
                // A belt that is named by its marking is one that the designer has.
                if teeth.is_some() && !product.open_ended && !std::mem::replace(&mut state.keep_belt, true) {
                    state.notice =
                        Some((Ink::Muted, "Keep belt is now ticked, so this length stays.".into()));
                }
            }
            Self::BeltTeeth(teeth) => {
                design.belt.teeth = Some(teeth);
                settle(design);
            }
            Self::Move(wheel, to) => {
                design.pulleys[wheel].move_to(to);
                if !state.keep_belt {
                    refit_belt(design);
                }
                state.refresh();
                let layout = &state.solved.drive().layout;
                let is_moved = layout.take_up.is_some_and(|take_up| take_up.circle == wheel)
                    && layout.travel_mm.abs() > 0.005;
                state.notice = is_moved.then(|| {
                    let (name, by) = (
                        state.design.wheel_name(wheel),
                        state.style().show(Quantity::Length, layout.travel_mm.abs()),
                    );
                    (
                        Ink::Caution,
                        format!(
                            "To fit the belt, {name} stands {by} from the place entered. Page Up and Page \
                             Down change the belt."
                        ),
                    )
                });
            }
            Self::Centres(centre_mm) => {
                drive.settle(design);
                let Some((moved, fixed)) = centre_ends(design) else { return };
                let from = design.pulleys[fixed].position();
                let to = from + unit(design.pulleys[moved].position() - from) * centre_mm;
                Self::Move(moved, to).apply(state);
            }
            Self::Resize(wheel, size) => {
                design.pulleys[wheel].wheel = size;
                if !state.keep_belt {
                    refit_belt(design);
                }
                if let Some(teeth) = design.belt.teeth.filter(|_| design.belt != solved.design.belt) {
                    let length = state.style().brief(Quantity::Length, drive.product.length_mm(teeth));
                    let told =
                        format!("The belt is now {length}, to keep the centres. Keep belt prevents that.");
                    state.notice = Some((Ink::Muted, told));
                }
            }
            Self::Role(wheel, role) if design.can_take_role(wheel, role) => {
                drive.settle(design);
                design.set_role(wheel, role);
            }
            Self::FlipSide(wheel) if design.pulleys[wheel].locked => {
                state.notice =
                    Some((Ink::Caution, "That wheel is locked, and flipping would move it.".into()));
            }
            Self::FlipSide(wheel) if count > 2 => {
                drive.settle(design);
                flip(design, drive, wheel);
                refit_belt(design);
                settle(design);
            }
            Self::ToggleLock(wheel) if wheel < count => {
                drive.settle(design);
                if !design.pulleys[wheel].locked && design.moving_wheel() == Some(wheel) {
                    (design.take_up, design.slot_mm) = (None, None);
                }
                design.pulleys[wheel].locked ^= true;
            }
            Self::Remove(wheel) if design.can_remove_pulley(wheel) => {
                drive.settle(design);
                design.remove_pulley(wheel);
                state.selected = None;
                refit_belt(design);
            }
            Self::Add(kind, at) if design.can_add_pulley() => {
                drive.settle(design);
                state.selected = Some(add(design, drive, kind, at));
                refit_belt(design);
                settle(design);
            }
            Self::Pulleys(pulleys) => {
                design.replace_pulleys(pulleys);
                refit_belt(design);
            }
            Self::Linear(linear) if linear != design.linear().is_some() => change_duty(state, linear),
            _ => {}
        }
    }
}

/// Of the two pulleys that the centre distance joins, the one to move and the one that stays.
pub fn centre_ends(design: &Design) -> Option<(usize, usize)> {
    let (driver, driven) = (design.driver(), design.driven());
    [(driven, driver), (driver, driven)].into_iter().find(|ends| !design.pulleys[ends.0].locked)
}

/// The teeth and the shafts stay; the belt is the new product's nearest in length and width.
fn change_product(
    design: &mut Design,
    drive: &Drive,
    product: &Product,
    teeth: Option<u32>,
    width_mm: Option<f64>,
) {
    drive.settle(design);
    design.set_product(product);
    let nearest = |was: f64| product.widths_mm().min_by(|a, b| (a - was).abs().total_cmp(&(b - was).abs()));
    design.belt.width_mm = width_mm.or(design.belt.width_mm.and_then(nearest));
    match teeth {
        _ if product.open_ended => design.belt.teeth = None,
        Some(teeth) => design.belt.teeth = Some(teeth),
        None => refit_belt(design),
    }
    if teeth.is_some() {
        settle(design);
    }
}

fn change_duty(state: &mut State, linear: bool) {
    let drive = state.solved.drive().clone();
    let design = &mut state.design;
    let left = state.other_motion.replace(design.clone()).filter(|left| left.linear().is_some() == linear);
    design.duty = examples::TEMPLATES[if linear { 5 } else { 0 }].design().duty;
    if let Duty::Linear(duty) = &mut design.duty {
        let free_mm = drive.longest_span().map(|span| drive.spans[span].length_mm);
        (duty.travel_mm, duty.carriage_mm) =
            (free_mm.map(|mm| limits::SPAN.clamp((0.06 * mm).round() * 10.0)), None);
        design.target.speed_rpm = None;
    } else {
        // A rotary drive needs toothed pulleys to take its power.
        let (driven, teeth) = (design.driven(), drive.wheels[design.driver()].teeth.unwrap_or(20));
        design.pulleys[driven].role = Role::Driven;
        for pulley in design.pulleys.iter_mut().filter(|pulley| pulley.role == Role::Driven) {
            pulley.wheel = Wheel::Toothed(pulley.wheel.teeth().unwrap_or(teeth));
        }
    }
    if let Some(left) = left {
        (design.duty, design.belt, design.own_product) = (left.duty, left.belt, left.own_product);
        design.target.speed_rpm = left.target.speed_rpm;
        // The belt stays as it was, unless the wheels have been changed meanwhile.
        let fits = |drive: Drive| drive.layout.path.is_some() && drive.layout.travel_mm.abs() < 0.01;
        if design.pulleys != left.pulleys
            && !solver::solve(design, Catalog::built_in()).drive.is_some_and(fits)
        {
            refit_belt(design);
        }
        return;
    }
    let suits = |product: &&Arc<Product>| if linear { product.is_linear() } else { !product.open_ended };
    if !suits(&&drive.product) {
        let unlike = |product: &&Arc<Product>| {
            (
                product.pulleys.id != drive.product.pulleys.id,
                product.open_ended != linear,
                ((product.pitch_mm() - drive.product.pitch_mm()).abs() * 100.0) as u32,
            )
        };
        if let Some(product) = state.catalog.products.iter().filter(suits).min_by_key(unlike) {
            change_product(design, &drive, product, None, None);
        }
    }
}

/// The wheel goes to the belt's other face, mirrored in the line that the belt would take without it.
fn flip(design: &mut Design, drive: &Drive, wheel: usize) {
    let mut others = drive.layout.circles.clone();
    let centre = others.remove(wheel).centre;
    let pulley = &mut design.pulleys[wheel];
    pulley.side = if pulley.side == Side::Inside { Side::Outside } else { Side::Inside };
    if pulley.side == Side::Outside && pulley.role == Role::Idler && !drive.product.profile.double_sided {
        let diameter = drive.wheels[wheel].part.outside_mm.max(drive.product.min_back_idler_mm).ceil();
        pulley.wheel = Wheel::Flat(limits::DIAMETER.clamp(diameter));
    }
    if let Some(span) =
        Path::sketch(&others).map(|path| path.spans[(wheel + others.len() - 1) % others.len()])
    {
        pulley.move_to(centre - span.outward() * 2.0 * (centre - span.start).dot(span.outward()));
    }
}

/// Puts a wheel into the span nearest `at` that then makes a belt, and gives its index.
fn add(design: &mut Design, drive: &Drive, kind: NewWheel, at: Option<Point>) -> usize {
    let circles = &drive.layout.circles;
    let ends = |span: usize| match &drive.layout.path {
        Some(path) => (path.spans[span].start, path.spans[span].end),
        None => (circles[span].centre, circles[(span + 1) % circles.len()].centre),
    };
    let slack = drive.spans.iter().position(|span| span.strand == Some(Strand::Slack)).unwrap_or(0);
    let at = at.unwrap_or_else(|| ends(slack).0.midpoint(ends(slack).1));
    let mut spans: Vec<usize> = (0..circles.len()).collect();
    let distance = |&span: &usize| distance_to_segment(at, ends(span).0, ends(span).1);
    spans.sort_by(|a, b| distance(a).total_cmp(&distance(b)));

    let inserted = |span: usize, at: Point| {
        let mut trial = design.clone();
        let index = trial.insert_pulley(span, kind.pulley(design, drive, at.round()));
        (trial, index)
    };
    let mut trials: Vec<(Design, usize)> = spans.iter().map(|&span| inserted(span, at)).collect();
    // Where the wheel does not touch the belt at that point, it is pressed into the nearest span.
    let (start, end) = ends(spans[0]);
    let (along, radius) =
        (unit(end - start), solver::circles(&trials[0].0, &drive.product)[trials[0].1].radius);
    let out: Vec2 = along.turn_90() * if kind == NewWheel::BackIdler { -1.0 } else { 1.0 };
    let pressed = |depth: f64| {
        inserted(spans[0], start + along * (at - start).dot(along) + out * (depth - 1.0) * radius)
    };
    let place = if distance(&spans[0]) < radius / 2.0 { 0 } else { trials.len() };
    trials.splice(place..place, [0.8, 0.3].map(pressed));
    let is_belt = |trial: &(Design, usize)| Path::trace(&solver::circles(&trial.0, &drive.product)).is_ok();
    let (chosen, index) = trials.swap_remove(trials.iter().position(is_belt).unwrap_or(0));
    *design = chosen;
    index
}

/// The take-up of this kind for a wheel, set along the way that tensions the belt best.
pub fn take_up_for(drive: &Drive, wheel: usize, pivots: bool) -> TakeUp {
    let circle = drive.layout.circles[wheel];
    let along =
        crate::geometry::TakeUp::along_bisector(&drive.layout.circles, wheel).position(1.0) - circle.centre;
    if pivots {
        let pivot = (circle.centre + (along.turn_90() * 2.2 - along * 1.2) * circle.radius).round();
        TakeUp::Pivot {
            pulley: wheel + 1,
            x_mm: limits::COORDINATE.clamp(pivot.x),
            y_mm: limits::COORDINATE.clamp(pivot.y),
        }
    } else {
        TakeUp::Slide { pulley: wheel + 1, angle_deg: along.atan2().to_degrees().round() + 0.0 }
    }
}
