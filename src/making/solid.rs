//! A part as a solid: tiers that follow each other along the axis, and the faces round them.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::part::WheelPart;
use crate::catalog::Keyway;
use crate::geometry::{Bend, Corner, Outline, Point, Vec2};
use crate::solver::{Bore, Drum};

/// A flange's inner face leans back by this angle, which guides the belt in. The standards allow 8° to 25°.
const FLARE_DEG: f64 = 10.0;
/// Where the flare would leave less than this part of a flange's thickness, it is made flatter.
const LEAST_EDGE: f64 = 0.4;
/// The flare begins this far above the teeth.
const FLARE_GAP_MM: f64 = 0.2;
/// A hub that is about as large as the teeth is parted from them by a groove: so wide, and so far under their roots.
const RELIEF_MM: (f64, f64) = (0.5, 0.2);
/// Between an idler's two bearings, a shoulder stands in by this part of their outside diameter on each side.
const SHOULDER: f64 = 0.06;
/// Circles are parted in this direction and opposite it, where no set screw and no keyway is.
const SEAM: f64 = FRAC_PI_4;

/// A length of a wheel's outside or of its bore.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tier {
    pub from_mm: f64,
    pub to_mm: f64,
    /// At `from_mm` and at `to_mm`. They differ for a cone.
    pub radii_mm: [f64; 2],
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Round,
    /// Its radius is the outside one.
    Toothed,
    Keyed(Keyway),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facing {
    Up,
    Down,
}

/// An outline has the metal on its left, so one round the wheel runs counter-clockwise and one round a hole clockwise.
#[derive(Clone, Debug)]
pub enum Face {
    /// Between two outlines that have the same pieces.
    Wall { outlines: [Outline; 2], heights: [f64; 2], is_bore: bool },
    /// Level, within the first outline and outside the second.
    Lid { outlines: [Outline; 2], height: f64, facing: Facing },
}

/// A radial hole from the hub's outside into the bore.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScrewHole {
    /// The unit vector from the axis along it.
    pub way: Vec2,
    pub height: f64,
    pub radius: f64,
}

impl ScrewHole {
    /// Whether it goes through this piece of a wall's outline.
    pub fn pierces(self, from: Point, to: Point, heights: [f64; 2], is_bore: bool) -> bool {
        let sides = [from, to].map(|end| self.way.cross(end.to_vec2()) * if is_bore { -1.0 } else { 1.0 });
        (heights[0]..heights[1]).contains(&self.height) && sides[0] < 0.0 && sides[1] > 0.0
    }
}

impl Tier {
    fn of(drum: Drum) -> Self {
        Self {
            from_mm: drum.from_mm,
            to_mm: drum.to_mm,
            radii_mm: [drum.diameter_mm / 2.0; 2],
            form: Form::Round,
        }
    }
}

fn circle(radius: f64) -> Outline {
    Outline::circle_from(Point::ZERO, Vec2::from_angle(SEAM), radius)
}

/// A bore with its keyway at +y, counter-clockwise.
pub fn bore_outline(radius: f64, keyway: Option<Keyway>) -> Outline {
    let Some(Keyway { width_mm, top_mm, .. }) = keyway else { return circle(radius) };
    let half_angle = (width_mm / 2.0 / radius).asin();
    let angles = [FRAC_PI_2 + half_angle, SEAM + PI, SEAM + 2.0 * PI, FRAC_PI_2 - half_angle + 2.0 * PI];
    let on_bore = |angle: f64| (Vec2::from_angle(angle) * radius).to_point();
    let arcs = angles.windows(2).map(|ends| Corner {
        at: on_bore(ends[0]),
        bend: Some(Bend { centre: Point::ZERO, radius, sweep: ends[1] - ends[0] }),
    });
    let lines = [on_bore(angles[3]), Point::new(width_mm / 2.0, top_mm), Point::new(-width_mm / 2.0, top_mm)];
    Outline { corners: arcs.chain(lines.map(|at| Corner { at, bend: None })).collect(), is_closed: true }
}

impl WheelPart {
    /// From the near end to the far one.
    pub fn outer_tiers(&self) -> Vec<Tier> {
        let envelope = &self.blank.envelope;
        let form = if self.grooves.is_some() { Form::Toothed } else { Form::Round };
        let mut tiers = self.side_tiers(0);
        tiers.reverse();
        tiers.push(Tier { form, ..Tier::of(envelope.face()) });
        tiers.extend(self.side_tiers(1));
        tiers
    }

    /// Flange and hub on the near side (0) or the far one (1), from the face outwards.
    fn side_tiers(&self, side: usize) -> Vec<Tier> {
        let (envelope, face) = (&self.blank.envelope, self.blank.envelope.face());
        let (outside, root) = (face.diameter_mm / 2.0, self.blank.root_mm / 2.0);
        // Each step is its length, and its radii at its inner and its outer end.
        let mut steps: Vec<(f64, [f64; 2])> = Vec::new();
        if let Some(flange) = envelope.flanges[side] {
            let (foot, edge, thickness_mm) =
                (outside + FLARE_GAP_MM, flange.diameter_mm / 2.0, flange.length_mm());
            let flare_mm =
                ((edge - foot) * FLARE_DEG.to_radians().tan()).clamp(0.0, (1.0 - LEAST_EDGE) * thickness_mm);
            steps.extend([(flare_mm, [foot, edge]), (thickness_mm - flare_mm, [edge.max(foot); 2])]);
        }
        if let Some(hub) = envelope.hub_ends()[side] {
            let (radius, (width_mm, under_mm)) = (hub.diameter_mm / 2.0, RELIEF_MM);
            let meets_teeth = steps.is_empty()
                && self.grooves.is_some()
                && (root - under_mm..outside + under_mm).contains(&radius);
            let relief_mm = if meets_teeth { width_mm.min(hub.length_mm()) } else { 0.0 };
            steps.extend([(relief_mm, [root - under_mm; 2]), (hub.length_mm() - relief_mm, [radius; 2])]);
        }
        let mut at_mm = [face.from_mm, face.to_mm][side];
        let tier = |(length_mm, [inner, outer]): (f64, [f64; 2])| {
            let start_mm = at_mm;
            at_mm += [-length_mm, length_mm][side];
            match side {
                0 => Tier { from_mm: at_mm, to_mm: start_mm, radii_mm: [outer, inner], form: Form::Round },
                _ => Tier { from_mm: start_mm, to_mm: at_mm, radii_mm: [inner, outer], form: Form::Round },
            }
        };
        steps.into_iter().filter(|step| step.0 > 1e-4).map(tier).collect()
    }

    /// The bore, from the near end to the far one.
    pub fn inner_tiers(&self) -> Vec<Tier> {
        let outer = self.outer_tiers();
        let (from_mm, to_mm) = (outer[0].from_mm, outer[outer.len() - 1].to_mm);
        let round = |diameter_mm, from_mm, to_mm| Tier::of(Drum { diameter_mm, from_mm, to_mm });
        match self.blank.bore {
            Bore::Pilot { diameter_mm } => vec![round(diameter_mm, from_mm, to_mm)],
            Bore::Shaft { diameter_mm, keyway } => {
                vec![Tier {
                    form: keyway.map_or(Form::Round, Form::Keyed),
                    ..round(diameter_mm, from_mm, to_mm)
                }]
            }
            Bore::Taper { seat, .. } => {
                let (small_mm, large_mm) = (seat.tapered_mm(), seat.diameter_mm);
                let start_mm = if seat.from_mm - from_mm > 1e-3 { seat.from_mm } else { from_mm };
                let end_mm = if to_mm - seat.to_mm > 1e-3 { seat.to_mm } else { to_mm };
                let cone =
                    Tier { radii_mm: [small_mm / 2.0, large_mm / 2.0], ..round(0.0, start_mm, end_mm) };
                let tiers = [round(small_mm, from_mm, start_mm), cone, round(large_mm, end_mm, to_mm)];
                tiers.into_iter().filter(|tier| tier.to_mm > tier.from_mm).collect()
            }
            Bore::Bearings { outside_mm, width_mm, count: 2, .. }
                if to_mm - from_mm >= 2.0 * width_mm + 1.0 =>
            {
                let (near_mm, far_mm) = (from_mm + width_mm, to_mm - width_mm);
                let shoulder = round((outside_mm * (1.0 - 2.0 * SHOULDER)).round(), near_mm, far_mm);
                vec![round(outside_mm, from_mm, near_mm), shoulder, round(outside_mm, far_mm, to_mm)]
            }
            Bore::Bearings { outside_mm, .. } => vec![round(outside_mm, from_mm, to_mm)],
        }
    }

    pub fn screw_holes(&self) -> Vec<ScrewHole> {
        let Some((screws, boss)) = self.blank.set_screws.zip(self.blank.boss()) else { return Vec::new() };
        let hole = |angle_deg: f64| ScrewHole {
            way: Vec2::from_angle(angle_deg.to_radians()).round(),
            height: boss.from_mm.midpoint(boss.to_mm),
            radius: screws.drill_mm / 2.0,
        };
        screws.angles_deg().map(hole).collect()
    }

    /// A tier's outline at its near end (0) or its far one (1), counter-clockwise.
    fn outline(&self, tier: Tier, end: usize) -> Outline {
        match (tier.form, self.toothing()) {
            (Form::Toothed, Some(toothing)) => toothing.outline(),
            (Form::Keyed(keyway), _) => bore_outline(tier.radii_mm[end], Some(keyway)),
            _ => circle(tier.radii_mm[end]),
        }
    }

    /// Together they close the solid, but for the [screw holes](Self::screw_holes).
    pub fn faces(&self) -> Vec<Face> {
        let (outer, inner) = (self.outer_tiers(), self.inner_tiers());
        let mut faces = Vec::new();
        for (tiers, is_bore) in [(&outer, false), (&inner, true)] {
            faces.extend(tiers.iter().map(|&tier| {
                let outlines = [0, 1].map(|end| self.outline(tier, end));
                let outlines = if is_bore { outlines.map(|outline| outline.reversed()) } else { outlines };
                Face::Wall { outlines, heights: [tier.from_mm, tier.to_mm], is_bore }
            }));
            faces.extend(tiers.windows(2).filter_map(|pair| self.step(pair[0], pair[1], is_bore)));
        }
        let ends = [
            (outer[0], inner[0], Facing::Down),
            (outer[outer.len() - 1], inner[inner.len() - 1], Facing::Up),
        ];
        faces.extend(ends.into_iter().enumerate().map(|(end, (outside, bore, facing))| Face::Lid {
            outlines: [self.outline(outside, end), self.outline(bore, end).reversed()],
            height: [outside.from_mm, outside.to_mm][end],
            facing,
        }));
        faces
    }

    /// The ring between two tiers, unless they meet flush.
    fn step(&self, lower: Tier, upper: Tier, is_bore: bool) -> Option<Face> {
        let (below, above) = (self.outline(lower, 1), self.outline(upper, 0));
        let is_wider_below = lower.radii_mm[1] > upper.radii_mm[0];
        let (wide, narrow) = if is_wider_below { (below, above) } else { (above, below) };
        let facing = if is_wider_below != is_bore { Facing::Up } else { Facing::Down };
        (wide != narrow).then(|| Face::Lid {
            outlines: [wide, narrow.reversed()],
            height: lower.to_mm,
            facing,
        })
    }
}
