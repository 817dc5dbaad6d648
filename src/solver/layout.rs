//! Which belt goes round the wheels, and where the take-up must stand for it.

use std::f64::consts::TAU;

use super::working::RUBBER_MANUAL;
use super::{Allowance, Drive, Finding, Topic, WheelResult, Working};
use crate::catalog::Product;
use crate::design::{self, Design, Rotation, Wheel};
use crate::geometry::{Circle, Motion, Path, Point, Side, TakeUp, Vec2, norm, two_circle_length, unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// The take-up moves until the path equals the belt.
    TakenUp,
    /// Every wheel stays where it was entered, whatever the belt's length: the state during a drag.
    AsEntered,
}

#[derive(Clone, Debug)]
pub struct Layout {
    /// Where the wheels end up; as entered where there is no path.
    pub circles: Vec<Circle>,
    pub path: Option<Path>,
    pub belt_teeth: Option<u32>,
    pub take_up: Option<TakeUp>,
    /// The take-up's travel from the position entered.
    pub travel_mm: f64,
    /// From the driver to the first driven pulley, where there is a path.
    pub centre_mm: Option<f64>,
    /// The belt passes the wheels in the order of their list.
    pub runs_forward: bool,
}

/// The pitch line's circle round each wheel, at the position entered.
pub fn circles(design: &Design, product: &Product) -> Vec<Circle> {
    let circle = |pulley: &design::Pulley| {
        let radius = match (pulley.wheel, pulley.side) {
            (Wheel::Toothed(teeth), _) => product.pitch_diameter_mm(teeth) / 2.0,
            (Wheel::Flat(diameter), Side::Inside) => diameter / 2.0 + product.profile.tooth_side_mm(),
            (Wheel::Flat(diameter), Side::Outside) => diameter / 2.0 + product.profile.back_side_mm(),
        };
        Circle { centre: pulley.position(), radius, side: pulley.side }
    };
    design.pulleys.iter().map(circle).collect()
}

fn take_up(design: &Design, circles: &[Circle]) -> Option<TakeUp> {
    let circle = design.moving_wheel()?;
    let motion = match design.take_up {
        Some(design::TakeUp::Slide { angle_deg, .. }) => {
            // Quarter turns are made exact, so that a wheel on a square slide keeps its other coordinate.
            let along = Vec2::from_angle(angle_deg.to_radians());
            Motion::Slide(if angle_deg % 90.0 == 0.0 { along.round() } else { along })
        }
        Some(design::TakeUp::Pivot { x_mm, y_mm, .. }) => Motion::Pivot(Point::new(x_mm, y_mm)),
        _ => return Some(TakeUp::along_bisector(circles, circle)),
    };
    Some(TakeUp { circle, origin: circles[circle].centre, motion })
}

/// The length to choose a belt by, whether or not the circles make one. Two pulleys that overlap
/// count as standing at the least centre distance that the manuals recommend.
pub fn rough_length(circles: &[Circle]) -> f64 {
    if let [a, b] = circles
        && norm(a.centre - b.centre) <= a.radius + b.radius
    {
        return two_circle_length(a.radius, b.radius, a.radius + b.radius + 15.0);
    }
    let count = circles.len();
    let side = |i: usize| {
        norm(circles[i].centre - circles[(i + 1) % count].centre) + TAU * circles[i].radius / count as f64
    };
    Path::sketch(circles).map_or_else(|| (0..count).map(side).sum(), |path| path.length)
}

impl Layout {
    pub(super) fn new(
        design: &Design,
        product: &Product,
        placement: Placement,
        findings: &mut Vec<Finding>,
        work: &mut Working,
    ) -> Self {
        let circles = circles(design, product);
        let entered = Path::trace(&circles);
        let rough_mm = || entered.as_ref().map_or_else(|_| rough_length(&circles), |path| path.length);
        let belts = match design.belt.teeth {
            _ if product.open_ended => {
                entered.iter().map(|path| (path.length / product.pitch_mm() - 1e-9).ceil() as u32).collect()
            }
            Some(teeth) => vec![teeth],
            None => {
                let path_mm = rough_mm();
                let belts = product.nearest_belts(path_mm, 1);
                // Only beyond either end of the list is there no belt on both sides.
                if let Some(nearest_mm) = belts
                    .first()
                    .map(|&teeth| product.length_mm(teeth))
                    .filter(|mm| belts.len() == 1 && (mm / path_mm - 1.0).abs() > 0.02)
                {
                    findings.push(Finding::NoBeltNear { path_mm, nearest_mm });
                }
                belts
            }
        };
        let moves = placement == Placement::TakenUp && !product.open_ended;
        let take_up = take_up(design, &circles).filter(|_| !product.open_ended);
        let clockwise = design.rotation == Rotation::Clockwise;
        let mut layout = Self {
            runs_forward: clockwise == (circles[design.driver()].side == Side::Inside),
            circles,
            path: None,
            belt_teeth: belts.first().copied(),
            take_up,
            travel_mm: 0.0,
            centre_mm: None,
        };

        let fit = |take_up: &TakeUp, circles: &[Circle]| {
            belts.iter().find_map(|&teeth| Some((teeth, take_up.fit(circles, product.length_mm(teeth))?)))
        };
        let take_up = take_up.filter(|_| moves);
        let fitted = take_up.and_then(|take_up| match (&entered, layout.belt_teeth) {
            (Ok(path), Some(teeth)) if (path.length - product.length_mm(teeth)).abs() < 1e-9 => {
                Some((teeth, 0.0))
            }
            _ => fit(&take_up, &layout.circles),
        });
        // A far enough travel can make a belt of wheels that are only listed the wrong way round.
        let reversed = entered.is_err() && {
            let circles: Vec<Circle> = layout.circles.iter().rev().copied().collect();
            let nearer = |(take_up, (_, travel)): (TakeUp, (u32, f64))| {
                let circle = circles.len() - 1 - take_up.circle;
                let other = match design.take_up {
                    Some(_) => TakeUp { circle, ..take_up },
                    None => TakeUp::along_bisector(&circles, circle),
                };
                fit(&other, &circles).is_some_and(|found| found.1.abs() < travel.abs())
            };
            Path::trace(&circles).is_ok() && take_up.zip(fitted).is_none_or(nearer)
        };
        match (take_up, fitted, entered) {
            _ if reversed => findings.push(Finding::Reversed),
            (None, _, Ok(path)) => layout.path = Some(path),
            (_, Some((teeth, 0.0)), Ok(path)) => (layout.belt_teeth, layout.path) = (Some(teeth), Some(path)),
            (None, _, Err(fault)) => findings.push(Finding::NoPath(fault)),
            (Some(take_up), Some((teeth, travel)), _) => {
                layout.circles[take_up.circle].centre = take_up.position(travel);
                (layout.belt_teeth, layout.travel_mm) = (Some(teeth), travel);
                layout.path = Path::sketch(&layout.circles);
            }
            (Some(take_up), None, entered) => {
                let fault = entered.as_ref().err().map(|&fault| Finding::NoPath(fault));
                let count = layout.circles.len();
                let involved =
                    fault.as_ref().is_none_or(|fault| fault.wheels(count).contains(&take_up.circle));
                findings.extend(fault);
                if let Some(teeth) = layout.belt_teeth.filter(|_| involved) {
                    let (belt_mm, path_mm) = (product.length_mm(teeth), entered.ok().map(|path| path.length));
                    findings.push(Finding::CannotReach { wheel: take_up.circle, belt_mm, path_mm });
                }
            }
        }
        if let (Some(path), Some(teeth), None, true) = (&layout.path, layout.belt_teeth, take_up, moves) {
            let belt_mm = product.length_mm(teeth);
            let printed = product.profile.length_tolerance_mm(belt_mm);
            let (error_mm, tolerance_mm) = (path.length - belt_mm, printed.unwrap_or(0.0005 * belt_mm));
            findings.push(Finding::FixedCentres { error_mm, tolerance_mm, assumed: printed.is_none() });
        }
        let apart = layout.circles[design.driven()].centre - layout.circles[design.driver()].centre;
        layout.centre_mm = layout.path.as_ref().map(|_| norm(apart));
        if work.is_recorded() {
            layout.explain(design, product, work);
        }
        layout
    }

    fn explain(&self, design: &Design, product: &Product, work: &mut Working) {
        let t = product.pitch_mm();
        for (i, (pulley, circle)) in design.pulleys.iter().zip(&self.circles).enumerate() {
            let diameter = 2.0 * circle.radius;
            match pulley.wheel {
                Wheel::Toothed(z) => {
                    work.formula(Topic::Diameter(i), diameter, "{z} · {t} / π", &[z.into(), t])
                }
                Wheel::Flat(d) => {
                    work.formula(Topic::Diameter(i), diameter, "{d} + 2 · {e}", &[d, (diameter - d) / 2.0]);
                    work.cite("e reaches from the belt's running face to its pitch line.");
                    diameter
                }
            };
        }
        if let Some(teeth) = self.belt_teeth {
            work.formula(Topic::BeltLength, product.length_mm(teeth), "{z_R} · {t}", &[teeth.into(), t]);
            work.cite(if product.open_ended { "The path, rounded up to a whole tooth." } else { "" });
        }
        let (Some(path), Some(centre_mm)) = (&self.path, self.centre_mm) else { return };
        let apart = self.circles[design.driven()].centre - self.circles[design.driver()].centre;
        work.formula(Topic::Centre, centre_mm, "√({Δx}² + {Δy}²)", &[apart.x, apart.y]);
        work.cite(if self.take_up.is_some() {
            "The take-up is moved until the path equals the belt."
        } else {
            ""
        });
        for (i, span) in path.spans.iter().enumerate() {
            let (a, b) = (&self.circles[i], &self.circles[(i + 1) % self.circles.len()]);
            let template = if a.side == b.side {
                "√({e}² − ({r_1} − {r_2})²)"
            } else {
                "√({e}² − ({r_1} + {r_2})²)"
            };
            work.formula(
                Topic::SpanLength(i),
                span.length,
                template,
                &[norm(a.centre - b.centre), a.radius, b.radius],
            );
            work.cite("e is the distance between the two centres, r a pitch radius.");
            let (arriving, leaving) = path.spans_at(i);
            let (from, to) =
                (arriving.direction.atan2().to_degrees(), leaving.direction.atan2().to_degrees());
            let wrap = path.wraps[i].to_degrees();
            let values = if a.side == Side::Inside { [to + wrap, to] } else { [from + wrap, from] };
            work.formula(Topic::Wrap(i), wrap, "{φ_1} − {φ_2}", &values);
            work.cite("φ are the directions of the two tangents that meet this wheel.");
        }
        let straight: f64 = path.spans.iter().map(|span| span.length).sum();
        work.formula(Topic::PathLength, path.length, "{ΣL} + {Σ(r·β)}", &[straight, path.length - straight]);
    }

    pub(super) fn longest_span(&self) -> Option<usize> {
        let spans = &self.path.as_ref()?.spans;
        // Of equal spans the first, whatever the rounding.
        (0..spans.len()).reduce(|best, i| if spans[i].length > spans[best].length + 1e-6 { i } else { best })
    }

    /// x and y of the manuals, for two pulleys that move straight apart. For any other take-up, the
    /// travel that changes the path by twice as much.
    pub(super) fn allowance(
        &self,
        design: &Design,
        product: &Product,
        wheels: &[WheelResult],
        work: &mut Working,
    ) -> Allowance {
        let (Some(path), Some(a), false) = (&self.path, self.centre_mm, product.open_ended) else {
            return Allowance::default();
        };
        // With several driven pulleys no one centre distance stands for the belt's length.
        let is_pair = (0..wheels.len()).filter(|&i| design.is_loaded(i)).count() <= 2;
        let a = if is_pair { a } else { a.max(path.spans.iter().map(|span| span.length).sum::<f64>() / 2.0) };
        let x = work.formula(Topic::Tensioning, 0.004 * a, "0.004 · {a}", &[a]);
        work.cite(if is_pair {
            "For two pulleys that move straight apart."
        } else {
            "With several driven pulleys, a is half the spans' total."
        });
        let flanged = (0..wheels.len()).filter(|&i| design.is_loaded(i) && wheels[i].part.flanged).count();
        let fitting = product.profile.fitting;
        let y = match flanged {
            0 => UNFLANGED_FITTING.into_iter().find(|band| a <= band.0).map(|band| band.1),
            1 => fitting.map(|fitting| fitting.one_flanged_mm),
            _ => fitting.map(|fitting| fitting.both_flanged_mm),
        };
        let assumed = flanged > 0 && fitting.is_some_and(|fitting| fitting.assumed);
        if let Some(y) = y {
            let how = if assumed { "Assumed, from the next larger metric pitch. " } else { "" };
            work.lookup(
                Topic::Fitting,
                y,
                format_args!("{how}Pulleys with flanges: {flanged}; {RUBBER_MANUAL}, 2.3"),
            );
        }
        let mut allowance =
            Allowance { tensioning_mm: Some(x), fitting_mm: y, assumed, ..Allowance::default() };
        let Some(take_up) = &self.take_up else { return allowance };

        if let (Motion::Slide(direction), [a, b]) = (take_up.motion, &self.circles[..]) {
            let outwards =
                direction.dot(unit(b.centre - a.centre)) * if take_up.circle == 1 { 1.0 } else { -1.0 };
            if outwards.abs() > 1.0 - 1e-9 {
                allowance.tensioned_at = Some(self.travel_mm + outwards * x);
                allowance.fitting_at = y.map(|y| self.travel_mm - outwards * y);
                let clear = norm(b.centre - a.centre)
                    - wheels
                        .iter()
                        .map(|wheel| wheel.part.flange_mm().unwrap_or(wheel.part.outside_mm))
                        .sum::<f64>()
                        / 2.0;
                allowance.fitting_short_mm =
                    y.filter(|&y| y > clear).map(|y| (2.0 * y, 2.0 * clear.max(0.0)));
                return allowance;
            }
        }
        let mut travel = |topic, change: f64| {
            let at = take_up.follow(&self.circles, self.travel_mm, path.length + change)?;
            let source = format_args!(
                "The take-up's travel that changes the path by twice that, {:.2} mm.",
                change.abs()
            );
            Ok::<_, f64>((at, work.lookup(topic, (at - self.travel_mm).abs(), source)))
        };
        (allowance.tensioned_at, allowance.tensioning_mm) = travel(Topic::Tensioning, 2.0 * x).ok().unzip();
        allowance.tensioning_short = allowance.tensioned_at.is_none();
        if let Some(y) = y {
            let fitting = travel(Topic::Fitting, -2.0 * y);
            (allowance.fitting_at, allowance.fitting_mm) = fitting.ok().unzip();
            allowance.fitting_short_mm = fitting.err().map(|shortest| (2.0 * y, path.length - shortest));
        }
        allowance
    }
}

/// y for pulleys without flanges, by centre distance.
const UNFLANGED_FITTING: [(f64, f64); 5] =
    [(1000.0, 1.8), (1780.0, 2.8), (2540.0, 3.3), (3300.0, 4.1), (4600.0, 5.3)];

/// A belt that the take-up can reach and tension within its slot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SlotFit {
    pub teeth: u32,
    /// From the position entered.
    pub travel_mm: f64,
    /// The slot also reaches the position at which the belt slips over the flanges.
    pub room_to_fit: bool,
}

pub fn belts_in_slot(design: &Design, drive: &Drive) -> Vec<SlotFit> {
    let (Some((least, most)), product) = (design.slot_mm, &drive.product) else { return Vec::new() };
    let within =
        |travel: Option<f64>| travel.is_some_and(|travel| (least - 1e-9..=most + 1e-9).contains(&travel));
    let entered = circles(design, product);
    let entered_mm = rough_length(&entered);
    // The path changes by at most twice the travel.
    let reach_mm = 2.0 * least.abs().max(most.abs());
    let mut trial = design.clone();
    let mut belts = product.belts_around(entered_mm, 100);
    belts.retain(|&teeth| (product.length_mm(teeth) - entered_mm).abs() <= reach_mm);
    let fit = |teeth: u32| {
        trial.belt.teeth = Some(teeth);
        let layout =
            Layout::new(&trial, product, Placement::TakenUp, &mut Vec::new(), &mut Working::skipped());
        let allowance = layout.allowance(&trial, product, &drive.wheels, &mut Working::skipped());
        let room_to_fit = within(allowance.fitting_at) && allowance.fitting_short_mm.is_none();
        (within(Some(layout.travel_mm)) && within(allowance.tensioned_at)).then_some(SlotFit {
            teeth,
            travel_mm: layout.travel_mm,
            room_to_fit,
        })
    };
    belts.into_iter().filter_map(fit).collect()
}
