//! The groove of a pulley, constructed from lines and arcs that are tangent to each other.

use std::f64::consts::TAU;

use crate::catalog::{GrooveForm, GrooveShape, GrooveWidth, Product, ToothFamily};
use crate::geometry::{Bend, Corner, Curve, Outline, Point, Vec2};

/// The tip rounding shrinks, in up to this many equal steps, until the land is at least this part of the pitch.
const TIP_STEPS: u32 = 20;
const LEAST_LAND: f64 = 0.02;
/// A shorter piece is left out, in mm.
const LEAST_PIECE_MM: f64 = 1e-6;

/// The grooves of one pulley.
#[derive(Clone, Debug)]
pub struct Toothing {
    pub teeth: u32,
    pub outside_mm: f64,
    /// The first groove's right half, from the middle of its floor to the outside circle.
    pub half: Outline,
}

/// What a groove is cut into.
#[derive(Clone, Copy)]
pub(super) struct Rim {
    pub teeth: u32,
    pub pitch_mm: f64,
    pub outside_radius: f64,
    pub pitch_offset_mm: f64,
}

impl Rim {
    /// The floor and the flank, from the groove's axis outwards. The metal is on their right.
    fn floor_and_flank(self, shape: GrooveShape, clearance_mm: f64) -> Option<Vec<Curve>> {
        let (outside, root) = (self.outside_radius, self.outside_radius - shape.depth_mm);
        let root_circle = Curve::Circle { centre: Point::ZERO, radius: -root };
        let leaning = |lean_deg: f64| Vec2::from_angle((90.0 - lean_deg).to_radians());
        let on_circle = |radius: f64, x: f64| Point::new(x, (radius * radius - x * x).sqrt());
        let with_corner = |floor: Curve, flank: Curve, radius: f64| {
            Some(vec![floor, floor.rounding(flank, radius, Point::new(self.pitch_mm / 4.0, root))?, flank])
        };
        match shape.form {
            GrooveForm::Round { half_floor_mm, radius_mm, lean_deg } => {
                let (centre, way) =
                    (Point::new(half_floor_mm + clearance_mm, root + radius_mm), leaning(lean_deg));
                Some(vec![
                    Curve::Line { through: Point::new(0.0, root), way: Vec2::new(1.0, 0.0) },
                    Curve::Circle { centre, radius: radius_mm },
                    Curve::Line { through: centre - way.turn_90() * radius_mm, way },
                ])
            }
            GrooveForm::Straight { width, lean_deg, corner_mm } => {
                let through = match width {
                    GrooveWidth::AtFloor(mm) => on_circle(root, mm / 2.0 + clearance_mm),
                    GrooveWidth::AtOutside(mm) => on_circle(outside, mm / 2.0 + clearance_mm),
                };
                with_corner(root_circle, Curve::Line { through, way: leaning(lean_deg) }, corner_mm)
            }
            GrooveForm::Arched { width_mm, flank_mm, corner_mm, floor_mm } => {
                let centre = on_circle(outside + self.pitch_offset_mm, clearance_mm - width_mm / 2.0);
                let bulging =
                    |radius: f64| Curve::Circle { centre: Point::new(0.0, root - radius), radius: -radius };
                with_corner(
                    floor_mm.map_or(root_circle, bulging),
                    Curve::Circle { centre, radius: flank_mm },
                    corner_mm,
                )
            }
            GrooveForm::TwoArcs { floor_mm, flank_mm, across_mm, is_widened } => {
                let play_mm = (self.pitch_mm / 60.0).max(0.45 * self.pitch_mm / f64::from(self.teeth));
                let wider_mm = clearance_mm + if is_widened { play_mm } else { 0.0 };
                let centre = Point::new(0.0, root + floor_mm + wider_mm);
                Some(vec![
                    Curve::Circle { centre, radius: floor_mm + wider_mm },
                    Curve::Circle {
                        centre: centre + on_circle(flank_mm - floor_mm, -across_mm).to_vec2(),
                        radius: flank_mm + wider_mm,
                    },
                ])
            }
        }
    }

    /// The groove's right half, with a tip rounding of `tip_mm`. `None` where the pieces do not join.
    fn half_groove(self, floor_and_flank: &[Curve], depth_mm: f64, tip_mm: f64) -> Option<Outline> {
        let land = Curve::Circle { centre: Point::ZERO, radius: -self.outside_radius };
        let tip = floor_and_flank.last()?.rounding(
            land,
            -tip_mm,
            Point::new(self.pitch_mm / 2.0, self.outside_radius),
        )?;
        let curves = [floor_and_flank, &[tip, land]].concat();
        let (mut at, mut corners) = (Point::new(0.0, self.outside_radius - depth_mm), Vec::new());
        for pair in curves.windows(2) {
            let joint = pair[0].joint(pair[1]);
            match pair[0].piece(at, joint) {
                (corner, LEAST_PIECE_MM..) => {
                    corners.push(corner);
                    at = joint;
                }
                (_, length) if length > -LEAST_PIECE_MM => {}
                _ => return None,
            }
        }
        corners.push(Corner { at, bend: None });
        Some(Outline { corners, is_closed: false })
    }

    /// With the largest tip rounding that leaves a land between the grooves.
    pub fn groove(self, shape: GrooveShape, clearance_mm: f64) -> Option<Outline> {
        let curves =
            self.floor_and_flank(shape, clearance_mm).filter(|_| shape.depth_mm < self.outside_radius)?;
        let tips = (1..=TIP_STEPS).rev().map(|steps| shape.tip_mm * f64::from(steps) / f64::from(TIP_STEPS));
        let halves = tips.filter_map(|tip_mm| {
            // Where the tip rounding takes all of a straight flank, it follows the arc below that.
            let without_flank = || {
                self.half_groove(&curves[..2], shape.depth_mm, tip_mm)
                    .filter(|_| matches!(shape.form, GrooveForm::Round { .. }))
            };
            self.half_groove(&curves, shape.depth_mm, tip_mm).or_else(without_flank)
        });
        halves
            .into_iter()
            .find(|half| self.outside_radius * land_angle(half, self.teeth) >= LEAST_LAND * self.pitch_mm)
    }
}

/// The angle of the outside circle that is left between two grooves.
fn land_angle(half: &Outline, teeth: u32) -> f64 {
    let end = half.corners[half.corners.len() - 1].at;
    TAU / f64::from(teeth) - 2.0 * end.x.atan2(end.y)
}

impl Toothing {
    /// `None` where the profile's groove is not known, or does not fit so small a pulley with this clearance.
    pub fn new(product: &Product, teeth: u32, outside_mm: f64, clearance_mm: f64) -> Option<Self> {
        let (profile, outside_radius) = (&product.profile, outside_mm / 2.0);
        let shape = ToothFamily::of(profile)?.groove_shape(teeth)?;
        let rim = Rim {
            teeth,
            pitch_mm: profile.pitch_mm,
            outside_radius,
            pitch_offset_mm: profile.pitch_offset_mm,
        };
        Some(Self { teeth, outside_mm, half: rim.groove(shape, clearance_mm)? })
    }

    pub fn root_mm(&self) -> f64 {
        2.0 * self.half.corners[0].at.y
    }

    /// The width of the outside circle that is left between two grooves.
    pub fn land_mm(&self) -> f64 {
        self.outside_mm / 2.0 * land_angle(&self.half, self.teeth)
    }

    /// The first groove and the land after it, counter-clockwise. It ends where the next groove begins.
    pub fn one_pitch(&self) -> Vec<Corner> {
        let mirrored = |corner: &Corner| Corner {
            at: Point::new(-corner.at.x, corner.at.y),
            bend: corner.bend.map(|bend| Bend {
                centre: Point::new(-bend.centre.x, bend.centre.y),
                sweep: -bend.sweep,
                ..bend
            }),
        };
        let (mut corners, mut left) = (self.half.reversed().corners, self.half.corners.iter().map(mirrored));
        // The two halves of the floor become one piece.
        corners.pop();
        left.next();
        if let Some(bend) = corners.last_mut().and_then(|floor| floor.bend.as_mut()) {
            bend.sweep *= 2.0;
        }
        corners.extend(left);
        let land = Bend {
            centre: Point::ZERO,
            radius: self.outside_mm / 2.0,
            sweep: land_angle(&self.half, self.teeth),
        };
        if let Some(end) = corners.last_mut() {
            end.bend = Some(land);
        }
        corners
    }

    /// The turn of each groove from the first, as a unit vector.
    pub fn turns(&self) -> impl Iterator<Item = Vec2> {
        (0..self.teeth).map(|groove| Vec2::from_angle(TAU * f64::from(groove) / f64::from(self.teeth)))
    }

    /// Round the whole pulley, counter-clockwise.
    pub fn outline(&self) -> Outline {
        let pitch = &self.one_pitch();
        let corners = self.turns().flat_map(|turn| pitch.iter().map(move |corner| corner.turned(turn)));
        Outline { corners: corners.collect(), is_closed: true }
    }
}
