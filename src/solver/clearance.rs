//! How near a drive comes to the obstacles and to the enclosure.

use super::drive::Drive;
use crate::design::{Barrier, Design, Footprint};
use crate::geometry::{Capsule, Circle, Gap, Guide, Path, Point, Side, Track, Vec2, norm};

/// A pivot's arc is followed in so many chords.
const CHORDS: u8 = 16;

/// A part of a drive that can come near a barrier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrivePart {
    Span(usize),
    /// With its flanges and the belt on it.
    Wheel(usize),
    /// A wheel on its way: the take-up, or a moving motor's.
    Travel(usize),
    /// The belt, with the take-up at the end of its travel for tensioning.
    TensionedBelt,
}

impl DrivePart {
    fn is_at_rest(self) -> bool {
        matches!(self, Self::Span(_) | Self::Wheel(_))
    }
}

/// The place where a drive is nearest to one barrier.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clearance {
    pub barrier: Barrier,
    pub part: DrivePart,
    pub gap: Gap,
}

/// One capsule of a drive's outline.
struct Body {
    part: DrivePart,
    capsule: Capsule,
    /// For the belt on a wheel: the middle of its wrap, and the cosine of half that wrap.
    sector: Option<(Vec2, f64)>,
}

impl Clearance {
    /// For each barrier that the drive comes nearer to than `under_mm`.
    pub fn each_under(design: &Design, drive: &Drive, under_mm: f64) -> Vec<Self> {
        if !design.has_barriers() {
            return Vec::new();
        }
        let bodies = bodies(design, drive);
        let nearest = |(barrier, shape)| {
            let least = Self::to(barrier, shape, &bodies, under_mm)?;
            // What is hit already is named before what is hit more deeply as the take-up moves.
            let standing = &bodies[..bodies.partition_point(|body| body.part.is_at_rest())];
            Some(
                Self::to(barrier, shape, standing, 0.0).filter(|_| !least.part.is_at_rest()).unwrap_or(least),
            )
        };
        design.barriers().filter_map(nearest).collect()
    }

    /// Every other span that comes nearer to this one's barrier than `under_mm`.
    pub fn others_under(&self, design: &Design, drive: &Drive, under_mm: f64) -> Vec<Self> {
        let (Some(shape), mut bodies) = (design.footprint(self.barrier), bodies(design, drive)) else {
            return Vec::new();
        };
        bodies.retain(|body| matches!(body.part, DrivePart::Span(_)) && body.part != self.part);
        bodies.chunks(1).filter_map(|span| Self::to(self.barrier, shape, span, under_mm)).collect()
    }

    /// `None` with no barrier, or no path.
    pub fn least(design: &Design, drive: &Drive) -> Option<Self> {
        drive.layout.path().filter(|_| design.has_barriers())?;
        let bodies = bodies(design, drive);
        design.barriers().fold(None, |least: Option<Self>, (barrier, shape)| {
            Self::to(barrier, shape, &bodies, least.map_or(f64::INFINITY, |least| least.gap.mm)).or(least)
        })
    }

    /// To something that is none of the design's barriers, if that is nearer than `under_mm`.
    pub(super) fn to_shape(shape: &Footprint, design: &Design, drive: &Drive, under_mm: f64) -> Option<Self> {
        Self::to(Barrier::Obstacle(0), shape, &bodies(design, drive), under_mm)
    }

    /// Of equal gaps the first counts, so that a wheel is named before its travel.
    fn to(barrier: Barrier, shape: &Footprint, bodies: &[Body], under_mm: f64) -> Option<Self> {
        let area = shape.area();
        bodies.iter().fold(None, |least: Option<Self>, &Body { part, capsule, sector }| {
            let faces =
                |way: Vec2| sector.is_none_or(|(middle, cosine)| way.dot(middle) >= cosine * norm(way));
            let under_mm = least.map_or(under_mm, |least| least.gap.mm - 1e-9);
            area.gap_towards(capsule, barrier.keep(), under_mm, faces)
                .map(|gap| Self { barrier, part, gap })
                .or(least)
        })
    }
}

impl Drive {
    /// The diameter of a wheel's flanges, if it has any. Those of unknown size count as they would be made.
    pub fn flange_as_built_mm(&self, wheel: usize) -> Option<f64> {
        let part = &self.wheels[wheel].part;
        part.is_flanged().then(|| part.flange_or_made_mm(&self.product))
    }

    pub(super) fn rim_radius_mm(&self, wheel: usize) -> f64 {
        self.flange_as_built_mm(wheel).unwrap_or(self.wheels[wheel].part.outside_mm) / 2.0
    }
}

/// Those at rest come first.
fn bodies(design: &Design, drive: &Drive) -> Vec<Body> {
    let (layout, mut bodies) = (&drive.layout, Vec::new());
    for wheel in 0..drive.wheels.len() {
        let capsule = layout.position(wheel).map(|centre| Capsule::disc(centre, drive.rim_radius_mm(wheel)));
        bodies.extend(capsule.map(|capsule| Body { part: DrivePart::Wheel(wheel), capsule, sector: None }));
    }
    let Some(path) = layout.path() else { return bodies };
    bodies.extend(belt(drive, &layout.circles, path));
    if let Some(carriage) = drive.carriage().filter(|_| path.clamps.is_some()) {
        // The wheels carry their part of the belt along.
        let half = carriage.along * carriage.travel_mm / 2.0;
        for (wheel, circle) in layout.circles.iter().enumerate() {
            let radius = drive.rim_radius_mm(wheel).max(over_belt_mm(drive, circle));
            let capsule = Capsule { ends: [circle.centre - half, circle.centre + half], radius };
            bodies.push(Body { part: DrivePart::Travel(wheel), capsule, sector: None });
        }
    }
    let Some(track) = layout.take_up else { return bodies };
    let allowance = &drive.allowance;
    let (slot_from, slot_to) = design.slot_mm.unzip();
    let stops = [
        slot_from,
        slot_to,
        allowance.fitting_at.filter(|_| design.slot_mm.is_none()),
        allowance.tensioned_at,
    ];
    let (from, to) = stops
        .into_iter()
        .flatten()
        .fold((layout.travel_mm(), layout.travel_mm()), |(from, to), at| (from.min(at), to.max(at)));
    bodies.extend(swept(track, from, to, drive.rim_radius_mm(track.circle)));
    if let Some(travel) = allowance.tensioned_at {
        let mut circles = layout.circles.clone();
        circles[track.circle].centre = track.position(travel);
        if let Some(path) = Path::sketch(&circles) {
            bodies.extend(
                belt(drive, &circles, &path).map(|body| Body { part: DrivePart::TensionedBelt, ..body }),
            );
        }
    }
    bodies
}

/// From a wheel's centre to the outside of the belt on it.
fn over_belt_mm(drive: &Drive, circle: &Circle) -> f64 {
    let profile = &drive.product.profile;
    circle.radius + if circle.side == Side::Inside { profile.back_side_mm() } else { profile.tooth_side_mm() }
}

fn belt(drive: &Drive, circles: &[Circle], path: &Path) -> impl Iterator<Item = Body> {
    let (back_mm, teeth_mm) = (drive.product.profile.back_side_mm(), drive.product.profile.tooth_side_mm());
    let arcs = circles.iter().enumerate().map(move |(wheel, circle)| Body {
        part: DrivePart::Wheel(wheel),
        capsule: Capsule::disc(circle.centre, over_belt_mm(drive, circle)),
        sector: Some((path.bisector(circles, wheel), (path.wraps[wheel] / 2.0).cos())),
    });
    arcs.chain(path.straights().map(move |(index, span)| {
        let ends = [span.start, span.end].map(|end| end + span.outward() * (back_mm - teeth_mm) / 2.0);
        Body {
            part: DrivePart::Span(index),
            capsule: Capsule { ends, radius: (back_mm + teeth_mm) / 2.0 },
            sector: None,
        }
    }))
}

/// The take-up's wheel, from one travel to another.
fn swept(track: Track, from: f64, to: f64, radius: f64) -> impl Iterator<Item = Body> {
    let count = if matches!(track.guide, Guide::Pivot(_)) { CHORDS } else { 1 };
    let at = move |chords: f64| track.position(from + (to - from) * chords / f64::from(count));
    (0..count).map(f64::from).map(move |chord| {
        let ends: [Point; 2] = [at(chord), at(chord + 1.0)];
        let bulge_mm = at(chord + 0.5).distance(ends[0].midpoint(ends[1]));
        Body {
            part: DrivePart::Travel(track.circle),
            capsule: Capsule { ends, radius: radius + bulge_mm },
            sector: None,
        }
    })
}
