//! Places a tensioner for fixed shafts: on a slack span, clear of the other wheels over all its travel.

use std::sync::Arc;

use super::length::Length;
use crate::catalog::{Catalog, Listing, Product};
use crate::design::{Design, Pulley, Role, TakeUp, Wheel};
use crate::geometry::{Fault, Guide, Point, Side, Span, Track, Vec2, distance_to_segment};
use crate::solver::{self, Clearance, Drive, Finding, Placement, Strand, Trial};

const NAME: &str = "Tensioner";
/// Where along a span it is tried, as parts of the span's length.
const ALONG: [f64; 3] = [0.5, 0.35, 0.65];
/// Among barriers, it is also tried there.
const ALONG_AMONG_BARRIERS: [f64; 2] = [0.2, 0.8];
/// A slot that has no room for all of the travel for fitting keeps one of these parts of it.
const SHORTER_SLOTS: [f64; 2] = [0.4, 0.1];
/// A span counts as slack up to this part of the way from the slackest span's force to the tightest's.
const SLACK_PART: f64 = 0.34;
/// The least gap to any other wheel, beyond the belt's own height. This is our own rule.
const CLEARANCE_MM: f64 = 5.0;
/// The slot goes on this far beyond the positions for fitting and tensioning.
const SLOT_MARGIN_MM: f64 = 1.0;
/// Where any length is made, a belt is taken that leaves this much more than fitting needs.
const SPARE_LENGTH: f64 = 1.1;
/// A tensioner first presses its span by this part of the span's length.
const FIRST_PRESS: f64 = 0.01;
/// It leads a span round a pulley in steps of that part, up to so many.
const MOST_PRESSES: u32 = 100;

/// The ways to put a tensioner on one set of pulleys, the best first.
pub struct Site {
    path_mm: f64,
    /// How much longer than the path a belt must be to slip over the flanges.
    fitting_mm: f64,
    places: Vec<Place>,
    shaft_count: usize,
    /// How often the solver ran to find them.
    pub runs: usize,
}

#[derive(Clone, Copy)]
struct Place {
    is_slackest: bool,
    mount: Mount,
}

#[derive(Clone, Copy)]
enum Mount {
    New(NewIdler),
    /// A proposed idler of the route slides in this direction.
    Present {
        idler: usize,
        angle_deg: f64,
    },
}

#[derive(Clone, Copy)]
struct NewIdler {
    span: usize,
    line: Span,
    along: f64,
    /// How far it presses the span at the least, as a part of the span's length.
    press: f64,
    wheel: Wheel,
    side: Side,
}

impl Mount {
    /// `shafts` with the tensioner, and its slide.
    fn put_into(self, shafts: &Design, product: &Product) -> (Design, Track) {
        match self {
            Self::New(idler) => idler.put_into(shafts, product),
            Self::Present { idler, angle_deg } => {
                let mut design = Design {
                    take_up: Some(TakeUp::Slide { pulley: idler + 1, angle_deg }),
                    ..shafts.clone()
                };
                design.pulleys[idler].name = NAME.into();
                let guide = Guide::Slide(Vec2::from_angle(angle_deg.to_radians()));
                (design, Track { circle: idler, origin: shafts.pulleys[idler].position(), guide })
            }
        }
    }
}

impl NewIdler {
    /// `shafts` with the tensioner here, on a slide square to the span, and that slide.
    fn put_into(self, shafts: &Design, product: &Product) -> (Design, Track) {
        let Self { span, line, along, press, wheel, side } = self;
        let idler =
            Pulley { placed: true, name: NAME.into(), ..Pulley::new(Role::Idler, wheel, side, Point::ZERO) };
        let mut design = shafts.clone();
        let index = span + 1;
        design.pulleys.insert(index, idler);
        let angle_deg = (line.outward() * side.sign()).atan2().to_degrees().round() + 0.0;
        design.take_up = Some(TakeUp::Slide { pulley: index + 1, angle_deg });
        let (push, radius) =
            (Vec2::from_angle(angle_deg.to_radians()), solver::circles(&design, product)[index].radius);
        let origin = line.start.lerp(line.end, along) + push * (press * line.length - radius);
        design.pulleys[index].move_to(origin);
        (design, Track { circle: index, origin, guide: Guide::Slide(push) })
    }
}

impl Site {
    /// `drive` is `design` as entered.
    pub fn new(design: &Design, drive: &Drive, catalog: &Catalog) -> Option<Self> {
        let product = &drive.product;
        let [toothed, on_back] =
            [Side::Inside, Side::Outside].map(|side| design.proposed_idler(product, side));
        design.can_add_pulley().then_some(())?;
        let Some(path) = drive.layout.path() else {
            return Self::round_a_pulley(design, drive, toothed, catalog);
        };
        let slackest = drive.slack_span(design);
        let case = drive.steady_case();
        let is_slack = |&span: &usize| {
            span != slackest && case.is_some_and(|case| case.step_n(span) <= SLACK_PART * case.force_n)
        };
        let is_slackest = |span: usize| case.is_none_or(|case| case.strand(span) == Strand::Slack);
        let present = |idler: usize| {
            let angle_deg = path.bisector(&drive.layout.circles, idler).atan2().to_degrees().round() + 0.0;
            Place { is_slackest: is_slackest(idler), mount: Mount::Present { idler, angle_deg } }
        };
        let mut places: Vec<Place> =
            (0..design.pulleys.len()).filter(|&wheel| design.pulleys[wheel].placed).map(present).collect();
        let needs_new = !places.iter().any(|place| place.is_slackest);
        let alongs =
            ALONG.into_iter().chain(ALONG_AMONG_BARRIERS.into_iter().filter(|_| design.has_barriers()));
        for span in [slackest].into_iter().chain((0..path.spans.len()).filter(is_slack)).filter(|_| needs_new)
        {
            for (wheel, side) in [(toothed, Side::Inside), (on_back, Side::Outside)] {
                let new =
                    |along| NewIdler { span, line: path.spans[span], along, press: FIRST_PRESS, wheel, side };
                places.extend(
                    alongs
                        .clone()
                        .map(|along| Place { is_slackest: is_slackest(span), mount: Mount::New(new(along)) }),
                );
            }
        }
        let fitting_mm = 2.0 * drive.allowance.fitting_mm.unwrap_or(0.0);
        Some(Self { path_mm: path.length, fitting_mm, places, shaft_count: drive.wheels.len(), runs: 0 })
    }

    /// Where a span runs through a pulley, as with shafts in a line, the tensioner must lead it clear.
    fn round_a_pulley(design: &Design, drive: &Drive, wheel: Wheel, catalog: &Catalog) -> Option<Self> {
        let (circles, product) = (&drive.layout.circles, &drive.product);
        let Err(Fault::Through { span, .. }) = solver::trace(design, circles) else { return None };
        let line = solver::sketch(design, circles)?.spans[span];
        let least_pressed = |along| {
            (1..=MOST_PRESSES).find_map(|steps| {
                let press = FIRST_PRESS * f64::from(steps);
                let place = NewIdler { span, line, along, press, wheel, side: Side::Inside };
                let (design, Track { circle: idler, origin, .. }) = place.put_into(design, product);
                let path = solver::trace(&design, &solver::circles(&design, product)).ok()?;
                let Trial { drive, findings } = solver::try_out(
                    &Design { take_up: Some(TakeUp::Fixed), ..design },
                    product,
                    catalog,
                    Placement::AsEntered,
                );
                let is_clear =
                    passes_the_wheels(&drive, idler, [origin; 2]) && !findings.iter().any(is_in_the_way);
                let is_slackest = drive.steady_case().is_none_or(|case| case.strand(idler) == Strand::Slack);
                let fitting_mm = 2.0 * drive.allowance.fitting_mm.unwrap_or(0.0);
                is_clear.then(|| Self {
                    path_mm: path.length,
                    fitting_mm,
                    places: vec![Place { is_slackest, mount: Mount::New(place) }],
                    shaft_count: circles.len(),
                    runs: steps as usize,
                })
            })
        };
        // The belts are chosen for the longest path, so that they suit every place.
        ALONG.into_iter().filter_map(least_pressed).reduce(|one, other| Self {
            path_mm: one.path_mm.max(other.path_mm),
            runs: one.runs + other.runs,
            places: [one.places, other.places].concat(),
            ..one
        })
    }

    /// The two shortest belts that can be slipped on and the longest that cannot, and the nearest two ex stock.
    pub fn lengths(&self, product: &Product) -> Vec<Length> {
        let is_any_made = product.listed().is_empty() || product.any_teeth().is_some();
        let least_mm = self.path_mm + self.fitting_mm * if is_any_made { SPARE_LENGTH } else { 1.0 };
        let mut belts = product.belts_around(least_mm, 2);
        let first_long = belts.partition_point(|&teeth| product.length_mm(teeth) < least_mm);
        belts.drain(..first_long.saturating_sub(1));
        let stock = product
            .listed()
            .iter()
            .map(|entry| entry.0)
            .filter(|&teeth| product.listing(teeth) == Listing::Stock);
        let is_long = |teeth: &u32| product.length_mm(*teeth) >= least_mm;
        belts.extend(
            stock.clone().find(is_long).into_iter().chain(stock.take_while(|teeth| !is_long(teeth)).last()),
        );
        belts.retain(|&teeth| product.length_mm(teeth) > self.path_mm);
        // An idler that is there already can also move back.
        if matches!(self.places.first(), Some(Place { mount: Mount::Present { .. }, .. })) {
            belts.extend(product.belts_around(self.path_mm, 1));
        }
        belts.sort_unstable();
        belts.dedup();
        belts.into_iter().map(|teeth| Length { teeth, centre_mm: None }).collect()
    }

    pub fn place_count(&self) -> usize {
        self.places.len()
    }

    pub fn is_slackest(&self, index: usize) -> bool {
        self.places[index].is_slackest
    }

    /// Whether a tensioner at this place gives a wheel more wrap, which it does from the back of a span beside it.
    pub fn wraps(&self, index: usize, wheel: usize) -> bool {
        match self.places[index].mount {
            Mount::New(idler) => idler.side == Side::Outside && self.is_beside(idler.span, wheel),
            Mount::Present { idler, .. } => self.is_beside(idler, wheel) || self.is_beside(wheel, idler),
        }
    }

    /// Whether it keeps the belt on a wheel that has no flanges, which a new toothed one beside that wheel may.
    pub fn guides(&self, index: usize, wheel: usize) -> bool {
        matches!(self.places[index].mount, Mount::New(idler) if idler.wheel.teeth().is_some() && self.is_beside(idler.span, wheel))
    }

    fn is_beside(&self, span: usize, wheel: usize) -> bool {
        wheel == span || wheel == (span + 1) % self.shaft_count
    }

    /// `shafts`, which names its belt, with a tensioner at one place and a slot for it; `None` if there is no room.
    pub fn tensioned(
        &self,
        index: usize,
        shafts: &Design,
        product: &Arc<Product>,
        catalog: &Catalog,
    ) -> Option<Design> {
        // It starts where it presses the span in a little, and slides on until the belt fits.
        let mount = self.places[index].mount;
        let (mut design, track) = mount.put_into(shafts, product);
        let (index, circles) = (track.circle, solver::circles(&design, product));
        solver::trace(&design, &circles).ok()?;
        let travel = track.follow(&circles, 0.0, product.length_mm(design.belt.teeth?)).ok()?;
        design.pulleys[index].move_to(track.position(travel).round());

        let drive = solver::try_out(&design, product, catalog, Placement::TakenUp).drive;
        let (allowance, track) = (&drive.allowance, drive.layout.take_up?);
        // Where it cannot free enough belt for fitting, it goes back as far as it still touches the belt.
        let is_new = matches!(mount, Mount::New(_));
        let slack_at = allowance.fitting_at.unwrap_or(if is_new { -travel } else { -self.fitting_mm });
        let tight_mm = (allowance.tensioned_at? + SLOT_MARGIN_MM).ceil();
        let shorter = SHORTER_SLOTS.into_iter().filter(|_| !is_new || design.has_barriers());
        let slots: Vec<_> = [1.0]
            .into_iter()
            .chain(shorter)
            .map(|part| ((part * slack_at - SLOT_MARGIN_MM).floor(), tight_mm))
            .collect();
        design.slot_mm = slots.into_iter().find(|&slot_mm| {
            let ends = [slot_mm.0, slot_mm.1].map(|travel| track.position(travel));
            design.slot_mm = Some(slot_mm);
            passes_the_wheels(&drive, index, ends)
                && Clearance::each_under(&design, &drive, design.required_clearance_mm()).is_empty()
                && leaves_spans_clear(&design, index, ends, product, catalog)
        });
        design.slot_mm.is_some().then_some(design)
    }
}

fn passes_the_wheels(drive: &Drive, idler: usize, [from, to]: [Point; 2]) -> bool {
    let reach_mm = |wheel: usize| drive.wheels[wheel].part.rim_mm() / 2.0;
    let gap_mm = |wheel: usize| {
        distance_to_segment(drive.layout.circles[wheel].centre, from, to) - reach_mm(wheel) - reach_mm(idler)
    };
    let least_mm = CLEARANCE_MM + drive.product.profile.belt_height_mm;
    (0..drive.wheels.len()).all(|wheel| wheel == idler || gap_mm(wheel) >= least_mm)
}

/// At the tight end of its slot there must be a belt, and at neither end may anything rub.
fn leaves_spans_clear(
    design: &Design,
    idler: usize,
    ends: [Point; 2],
    product: &Arc<Product>,
    catalog: &Catalog,
) -> bool {
    let mut moved = design.clone();
    ends.into_iter().enumerate().all(|(end, at)| {
        moved.pulleys[idler].move_to(at);
        let Trial { findings, .. } = solver::try_out(&moved, product, catalog, Placement::AsEntered);
        !findings.iter().any(|finding| match finding {
            Finding::NoPath(Fault::Misses(wheel)) => end == 1 || *wheel != idler,
            other => is_in_the_way(other),
        })
    })
}

fn is_in_the_way(finding: &Finding) -> bool {
    matches!(
        finding,
        Finding::NoPath(_)
            | Finding::Reversed
            | Finding::Rubs { .. }
            | Finding::Collision { .. }
            | Finding::FlangesMayTouch { .. }
    )
}
