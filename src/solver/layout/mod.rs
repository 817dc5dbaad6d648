//! Which belt goes round the wheels, and where the take-up must stand for it.

pub(super) mod allowance;
pub(super) mod cut;
pub(super) mod slot;

use std::f64::consts::TAU;

use cut::Cut;

use crate::catalog::Product;
use crate::design::{Design, Linear, Pulley, Rotation, Wheel, limits};
use crate::geometry::{Circle, Fault, Path, Point, Side, Track, norm, two_circle_length};
use crate::solver::findings::Finding;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// Where no length tolerance is printed, this part of the length is assumed.
const ASSUMED_TOLERANCE: f64 = 0.0005;
/// Beyond the ends of a list of lengths, a belt that is off the path by more than this part is pointed out.
const FAR_BELT: f64 = 0.02;
/// A belt that is off by more than this part makes another machine than the one entered. This is our own rule.
const ANOTHER_MACHINE: f64 = 0.25;
/// So many belts either side of the path are tried for a slot.
pub(super) const SLOT_BELTS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// The take-up moves until the path equals the belt.
    TakenUp,
    /// Every wheel stays where it was entered, whatever the belt's length: the state during a drag.
    AsEntered,
}

#[derive(Clone, Debug)]
pub struct Layout {
    /// Where the wheels end up; as entered where no belt fits.
    pub circles: Vec<Circle>,
    pub take_up: Option<Track>,
    /// The belt is endless and nothing takes it up, so its tension follows from its length.
    pub is_on_fixed_centres: bool,
    /// The belt passes the wheels in the order of their list.
    pub runs_forward: bool,
    pub fit: Result<Fit, NoFit>,
}

/// A belt on its path.
#[derive(Clone, Debug)]
pub struct Fit {
    pub path: Path,
    pub belt_teeth: u32,
    /// The take-up's travel from the position entered.
    pub travel_mm: f64,
    /// From the driver to the first driven pulley.
    pub centre_mm: f64,
}

/// The wheels make no belt.
#[derive(Clone, Debug)]
pub struct NoFit {
    /// The belt that the design names. None is chosen for wheels that make no belt.
    pub belt_teeth: Option<u32>,
    /// Each names its culprits.
    pub causes: Vec<Finding>,
}

/// How far a belt's length may stray.
#[derive(Clone, Copy, Debug)]
pub struct LengthTolerance {
    pub mm: f64,
    pub assumed: bool,
}

impl LengthTolerance {
    pub fn of(product: &Product, belt_mm: f64) -> Self {
        let printed = product.profile.length_tolerance_mm(belt_mm);
        Self { mm: printed.unwrap_or(ASSUMED_TOLERANCE * belt_mm), assumed: printed.is_none() }
    }
}

pub fn pitch_radius_mm(pulley: &Pulley, product: &Product) -> f64 {
    match (pulley.wheel, pulley.side) {
        (Wheel::Toothed(teeth), _) => product.pitch_diameter_mm(teeth) / 2.0,
        (Wheel::Flat(diameter), Side::Inside) => diameter / 2.0 + product.profile.tooth_side_mm(),
        (Wheel::Flat(diameter), Side::Outside) => diameter / 2.0 + product.profile.back_side_mm(),
    }
}

/// The pitch line's circle round each wheel, at the position entered.
pub fn circles(design: &Design, product: &Product) -> Vec<Circle> {
    let circle = |pulley: &Pulley| Circle {
        centre: pulley.position(),
        radius: pitch_radius_mm(pulley, product),
        side: pulley.side,
    };
    design.pulleys.iter().map(circle).collect()
}

/// The belt round `circles`: a loop, or the open belt of a moving motor.
pub fn trace(design: &Design, circles: &[Circle]) -> Result<Path, Fault> {
    match design.axis().and_then(Linear::clamp_distance_mm) {
        Some(clamp_distance_mm) => Path::trace_open(circles, clamp_distance_mm),
        None => Path::trace(circles),
    }
}

/// [`trace`], whether or not the tangents make a belt.
pub fn sketch(design: &Design, circles: &[Circle]) -> Option<Path> {
    match design.axis().and_then(Linear::clamp_distance_mm) {
        Some(clamp_distance_mm) => Path::sketch_open(circles, clamp_distance_mm).ok(),
        None => Path::sketch(circles),
    }
}

/// Whether the belt is cut to its path, so that no wheel takes it up.
fn is_cut(design: &Design, product: &Product) -> bool {
    product.open_ended || design.has_moving_motor()
}

pub(super) fn track(design: &Design, circles: &[Circle]) -> Option<Track> {
    let circle = design.moving_wheel()?;
    let Some(guide) = design.typed_guide() else { return Some(Track::along_bisector(circles, circle)) };
    Some(Track { circle, origin: circles[circle].centre, guide })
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

/// A belt, and the take-up's travel at which it fits.
#[derive(Clone, Copy)]
struct Seat {
    teeth: u32,
    travel_mm: f64,
}

/// The wheels as they were entered, and the belts to try on them.
struct Fitter<'a> {
    design: &'a Design,
    product: &'a Product,
    circles: &'a [Circle],
    entered: Result<Path, Fault>,
    /// The take-up, where it is to be moved.
    moving: Option<Track>,
}

impl Fitter<'_> {
    /// The belts to try, the best first.
    fn belts(&self) -> Vec<u32> {
        let product = self.product;
        if is_cut(self.design, product) {
            return self.entered.iter().map(|path| Cut::of(self.design, product, path).teeth).collect();
        }
        if let Some(teeth) = self.design.belt.teeth {
            return vec![teeth];
        }
        product.nearest_belts(self.path_mm(), 1)
    }

    fn path_mm(&self) -> f64 {
        self.entered.as_ref().map_or_else(|_| rough_length(self.circles), |path| path.length)
    }

    /// Where the solver chooses the length: whether the belt that it takes from `belts` is far from the path.
    fn no_belt_near(&self, belts: &[u32], seat: Option<Seat>, is_in_slot: bool) -> Option<Finding> {
        if self.design.belt.teeth.is_some() || is_cut(self.design, self.product) {
            return None;
        }
        let teeth = seat.map(|seat| seat.teeth).or(belts.first().copied())?;
        let (path_mm, nearest_mm) = (self.path_mm(), self.product.length_mm(teeth));
        let off = (nearest_mm / path_mm - 1.0).abs();
        // A slot says how far the take-up can really go.
        let is_far = off > ANOTHER_MACHINE && !is_in_slot;
        // Only beyond either end of the list is there no belt on both sides.
        (is_far || (belts.len() == 1 && off > FAR_BELT)).then_some(Finding::NoBeltNear {
            path_mm,
            nearest_mm,
            is_far,
        })
    }

    /// The first of `belts` that `track` can reach.
    fn reach(&self, track: &Track, circles: &[Circle], belts: &[u32]) -> Option<Seat> {
        let seat = |&teeth: &u32| {
            Some(Seat { teeth, travel_mm: track.fit(circles, self.product.length_mm(teeth))? })
        };
        belts.iter().find_map(seat)
    }

    /// Where the design leaves the length open: the belt nearest the path that the take-up reaches in its slot.
    fn seat_in_slot(&self) -> Option<Seat> {
        let (track, (least, most)) =
            self.moving.zip(self.design.slot_mm).filter(|_| self.design.belt.teeth.is_none())?;
        let path_mm = rough_length(self.circles);
        // The path changes by at most twice the travel.
        let is_in_reach = |teeth: &u32| {
            (self.product.length_mm(*teeth) - path_mm).abs() <= 2.0 * least.abs().max(most.abs())
        };
        let belts = self.product.nearest_belts(path_mm, SLOT_BELTS).into_iter().take_while(is_in_reach);
        let mut seats = belts.filter_map(|teeth| self.reach(&track, self.circles, &[teeth]));
        seats.find(|seat| (least - 1e-9..=most + 1e-9).contains(&seat.travel_mm))
    }

    fn seat(&self, belts: &[u32]) -> Option<Seat> {
        let &teeth = belts.first()?;
        let as_entered = Seat { teeth, travel_mm: 0.0 };
        let Some(track) = &self.moving else { return self.entered.is_ok().then_some(as_entered) };
        let fits_already = |path: &Path| (path.length - self.product.length_mm(teeth)).abs() < 1e-9;
        if self.entered.as_ref().is_ok_and(fits_already) {
            return Some(as_entered);
        }
        self.reach(track, self.circles, belts)
    }

    /// A far enough travel can make a belt of wheels that are only listed the wrong way round, so the
    /// other order is meant if it needs less.
    fn is_reversed(&self, belts: &[u32], seat: Option<Seat>) -> bool {
        if self.entered.is_ok() || self.design.has_moving_motor() {
            return false;
        }
        let circles: Vec<Circle> = self.circles.iter().rev().copied().collect();
        let needs_less_travel = |(track, seat): (Track, Seat)| {
            let circle = circles.len() - 1 - track.circle;
            let track = match self.design.take_up {
                Some(_) => Track { circle, ..track },
                None => Track::along_bisector(&circles, circle),
            };
            self.reach(&track, &circles, belts)
                .is_some_and(|other| other.travel_mm.abs() < seat.travel_mm.abs())
        };
        Path::trace(&circles).is_ok() && self.moving.zip(seat).is_none_or(needs_less_travel)
    }

    /// Why no belt has a seat.
    fn causes(&self, belt_teeth: Option<u32>) -> Vec<Finding> {
        let fault = self.entered.as_ref().err().map(|&fault| Finding::NoPath(fault));
        let names = |wheel: usize| {
            fault.as_ref().is_none_or(|fault| fault.wheels(self.circles.len()).contains(&wheel))
        };
        let unreached =
            self.moving.filter(|track| names(track.circle)).zip(belt_teeth).map(|(track, teeth)| {
                Finding::CannotReach {
                    wheel: track.circle,
                    belt_mm: self.product.length_mm(teeth),
                    path_mm: self.entered.as_ref().ok().map(|path| path.length),
                }
            });
        fault.into_iter().chain(unreached).collect()
    }

    fn choose(&self, findings: &mut Vec<Finding>) -> Result<Seat, NoFit> {
        let (belts, in_slot) = (self.belts(), self.seat_in_slot());
        let seat = in_slot.or_else(|| self.seat(&belts));
        findings.extend(self.no_belt_near(&belts, seat, in_slot.is_some()));
        let belt_teeth = self.design.belt.teeth.filter(|_| !is_cut(self.design, self.product));
        if self.is_reversed(&belts, seat) {
            return Err(NoFit { belt_teeth, causes: vec![Finding::Reversed] });
        }
        seat.ok_or_else(|| NoFit { belt_teeth, causes: self.causes(belts.first().copied()) })
    }
}

impl Layout {
    pub(super) fn new(
        design: &Design,
        product: &Product,
        placement: Placement,
        findings: &mut Vec<Finding>,
        work: &mut Working,
    ) -> Self {
        let mut circles = circles(design, product);
        let is_taken_up = placement == Placement::TakenUp && !is_cut(design, product);
        let take_up = track(design, &circles).filter(|_| !is_cut(design, product));
        let moving = take_up.filter(|_| is_taken_up);
        let fitter = Fitter { design, product, circles: &circles, entered: trace(design, &circles), moving };
        let (seat, entered) = (fitter.choose(findings), fitter.entered.ok());
        let fit = seat.map(|Seat { teeth, travel_mm }| {
            if let Some(track) = moving {
                circles[track.circle].centre = track.position(travel_mm);
            }
            let path = entered.filter(|_| travel_mm == 0.0).or_else(|| Path::sketch(&circles));
            let centre_mm = norm(circles[design.driven()].centre - circles[design.driver()].centre);
            Fit {
                path: path.expect("a seat is found only on a path"),
                belt_teeth: teeth,
                travel_mm,
                centre_mm,
            }
        });
        if let Err(no_fit) = &fit {
            findings.extend_from_slice(&no_fit.causes);
        }
        let is_clockwise = design.rotation == Rotation::Clockwise;
        let runs_forward = is_clockwise == (circles[design.driver()].side == Side::Inside);
        let layout = Self {
            circles,
            take_up,
            is_on_fixed_centres: is_taken_up && take_up.is_none(),
            runs_forward,
            fit,
        };
        if work.is_recorded() {
            layout.explain(design, product, work);
        }
        layout
    }

    pub fn path(&self) -> Option<&Path> {
        self.fit.as_ref().ok().map(|fit| &fit.path)
    }

    pub fn belt_teeth(&self) -> Option<u32> {
        self.fit.as_ref().map_or_else(|no_fit| no_fit.belt_teeth, |fit| Some(fit.belt_teeth))
    }

    pub fn centre_mm(&self) -> Option<f64> {
        self.fit.as_ref().ok().map(|fit| fit.centre_mm)
    }

    /// The take-up stays where it was entered if no belt fits.
    pub fn travel_mm(&self) -> f64 {
        self.fit.as_ref().map_or(0.0, |fit| fit.travel_mm)
    }

    /// Where a wheel ends up. The take-up has no such place where there is no path.
    pub fn position(&self, wheel: usize) -> Option<Point> {
        let moves = self.take_up.is_some_and(|take_up| take_up.circle == wheel);
        (self.fit.is_ok() || !moves).then(|| self.circles[wheel].centre)
    }

    /// Enters the take-up's solved position in the design. Its slot stays where it is in the machine.
    pub fn settle(&self, design: &mut Design) {
        let Some(take_up) = self.take_up else { return };
        design.pulleys[take_up.circle].move_to(self.circles[take_up.circle].centre);
        let moved = |mm: f64| limits::COORDINATE.clamp(mm - self.travel_mm());
        design.slot_mm = design.slot_mm.map(|(least, most)| (moved(least), moved(most)));
    }

    /// `changed`, with the places to choose its belt by. Those are the ones entered in `design`, of which this is the
    /// layout, unless a belt was chosen that takes a shaft well away from its own.
    pub fn to_choose_belt_for(&self, changed: &Design, design: &Design, product: &Product) -> Design {
        let mut places = changed.clone();
        let near = product.nearest_belts(rough_length(&circles(design, product)), 1);
        let is_far = self.fit.as_ref().is_ok_and(|fit| !near.contains(&fit.belt_teeth));
        if is_far && design.moving_shaft().is_some() && design.slot_mm.is_none() {
            self.settle(&mut places);
        }
        places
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
                    work.cite("e is the distance from the belt's running face to its pitch line.");
                    diameter
                }
            };
        }
        if let Some(teeth) = self.belt_teeth() {
            work.formula(Topic::BeltLength, product.length_mm(teeth), "{z_R} · {t}", &[teeth.into(), t]);
            let cut =
                self.path().filter(|_| is_cut(design, product)).map(|path| Cut::of(design, product, path));
            match cut.map(|cut| cut.beyond) {
                Some(Some(each)) => work.cite(format_args!(
                    "The path, rounded up to a whole tooth, and {each} teeth for each plate."
                )),
                Some(None) => work.cite("The path, rounded up to a whole tooth."),
                None => {}
            }
        }
        let Ok(Fit { path, centre_mm, .. }) = &self.fit else { return };
        let apart = self.circles[design.driven()].centre - self.circles[design.driver()].centre;
        work.formula(Topic::Centre, *centre_mm, "√({Δx}² + {Δy}²)", &[apart.x, apart.y]);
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
            if let Some([left, right]) = path.clamps.filter(|_| i + 1 == path.spans.len()) {
                let values = [right.x - left.x, a.centre.x - b.centre.x];
                work.formula(Topic::SpanLength(i), span.length, "{clamps} − {Δx}", &values);
                work.cite("Δx is the distance from the first wheel to the last.");
            } else {
                let values = [norm(a.centre - b.centre), a.radius, b.radius];
                work.formula(Topic::SpanLength(i), span.length, template, &values);
                work.cite("e is the distance between the two centres, r a pitch radius.");
            }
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
}

impl Fit {
    pub fn wrap_deg(&self, wheel: usize) -> f64 {
        self.path.wraps[wheel].max(0.0).to_degrees()
    }

    /// Of a wheel that has `teeth`.
    pub fn teeth_in_mesh(&self, wheel: usize, teeth: u32) -> u32 {
        (f64::from(teeth) * self.wrap_deg(wheel) / 360.0 + 1e-9).floor() as u32
    }

    /// Of equal spans the first, whatever the rounding.
    pub fn longest_span(&self) -> usize {
        let spans = &self.path.spans;
        (1..spans.len()).fold(0, |best, i| if spans[i].length > spans[best].length + 1e-6 { i } else { best })
    }
}
