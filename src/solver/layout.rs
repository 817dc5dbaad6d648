//! Which belt goes round the wheels, and where the take-up must stand for it.

use std::f64::consts::TAU;

use super::{Finding, Topic, Working};
use crate::catalog::Product;
use crate::design::{self, Design, Rotation, Wheel};
use crate::geometry::{Circle, Motion, Path, Point, Side, TakeUp, Vec2, norm, two_circle_length};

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
}
