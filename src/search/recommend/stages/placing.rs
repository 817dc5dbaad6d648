//! Where the layshaft stands, and how each stage is tensioned so that it does not undo the other.

use std::f64::consts::FRAC_PI_2;

use super::job::{Ends, StagedJob};
use crate::design::{Design, Pulley, Stage, TakeUp};
use crate::geometry::{Point, Vec2, norm, rotate, unit};

/// With a sharper or a flatter angle between the stages, a layshaft that swings hardly changes the first belt's length.
const LEAST_SWING_DEG: f64 = 25.0;
/// Places are rounded to so many parts of a mm, and angles to so many parts of a degree.
const PARTS: f64 = 1000.0;

/// The three shafts, and the take-up of each stage. The first stage needs a tensioner where it has none.
#[derive(Clone, Copy)]
pub struct Placing {
    ends: [Point; 2],
    layshaft: Point,
    take_ups: [Option<TakeUp>; 2],
    slots_mm: [Option<(f64, f64)>; 2],
    /// It uses a slide, a pivot or a slot that was entered.
    pub is_guided: bool,
}

fn rounded(value: f64) -> f64 {
    (value * PARTS).round() / PARTS + 0.0
}

fn rounded_point(at: Point) -> Point {
    Point::new(rounded(at.x), rounded(at.y))
}

/// The points that are `centres_mm` from the two ends, the upper one first.
fn corners([input, output]: [Point; 2], [c1, c2]: [f64; 2]) -> Vec<Point> {
    let (way, apart_mm) = (unit(output - input), input.distance(output));
    let along_mm = (c1 * c1 - c2 * c2 + apart_mm * apart_mm) / (2.0 * apart_mm);
    let up = if way.x < 0.0 { -way.turn_90() } else { way.turn_90() };
    let aside_mm = Some(c1 * c1 - along_mm * along_mm)
        .filter(|square| *square > -0.01 * c1)
        .map(|square| square.max(0.0).sqrt());
    aside_mm
        .into_iter()
        .flat_map(|mm| [mm, -mm])
        .map(|mm| rounded_point(input + way * along_mm + up * mm))
        .collect()
}

/// `pulley` counts from 1.
fn slide(pulley: usize, way: Vec2) -> Option<TakeUp> {
    Some(TakeUp::Slide { pulley, angle_deg: rounded(way.atan2().to_degrees()) })
}

impl Placing {
    /// Each way to place stages that have these centres, first those that keep an entered guide. None where they
    /// cannot reach from the input to the output.
    pub fn all(job: &StagedJob, centres_mm @ [c1, c2]: [f64; 2]) -> Vec<Self> {
        let mut ends = Stage::BOTH.map(|stage| job.place(stage));
        let layshafts: Vec<Point> = match job.ends {
            Ends::OnOneAxis => (0..4)
                .map(|quarter| {
                    rounded_point(ends[1] + rotate(Vec2::new(c2, 0.0), f64::from(quarter) * FRAC_PI_2))
                })
                .collect(),
            Ends::Fixed => corners(ends, centres_mm),
            Ends::Sliding { stage, range: (least, most) } => {
                let (fixed, way) = (job.place(stage.other()), job.place(stage) - job.place(stage.other()));
                let way = if norm(way) > 0.0 { unit(way) } else { Vec2::new(-1.0, 0.0) };
                let apart_mm = if c1 + c2 <= most {
                    c1 + c2
                } else {
                    ((least + most) / 2.0).max((c1 - c2).abs()).min(most)
                };
                ends[stage as usize] = rounded_point(fixed + way * apart_mm);
                corners(ends, centres_mm)
            }
        };
        let free = layshafts.into_iter().map(|layshaft| Self::new(job.ends, ends, layshaft));
        free.clone().filter_map(|placing| placing.on_guides(job)).chain(free).collect()
    }

    fn new(kind: Ends, ends @ [input, output]: [Point; 2], layshaft: Point) -> Self {
        let (from_input, from_output) = (layshaft - input, layshaft - output);
        let swings = unit(from_input).cross(unit(from_output)).abs() >= LEAST_SWING_DEG.to_radians().sin();
        let take_ups = match kind {
            Ends::Sliding { stage: Stage::First, .. } => [slide(1, -from_input), slide(1, from_output)],
            Ends::Sliding { .. } => [slide(2, from_input), slide(2, -from_output)],
            _ => [
                swings.then_some(TakeUp::Pivot { pulley: 2, x_mm: output.x, y_mm: output.y }),
                slide(1, from_output),
            ],
        };
        Self { ends, layshaft, take_ups, slots_mm: [None; 2], is_guided: false }
    }

    /// Each stage whose input or output has a guide is tensioned on that, and any other by sliding the layshaft.
    fn on_guides(self, job: &StagedJob) -> Option<Self> {
        job.guides.iter().flatten().next()?;
        let of_layshaft = [slide(2, self.layshaft - self.ends[0]), slide(1, self.layshaft - self.ends[1])];
        let take_ups =
            [0, 1].map(|stage| job.guides[stage].map(|guide| guide.take_up).or(of_layshaft[stage]));
        Some(Self { take_ups, slots_mm: job.guides.map(|guide| guide?.slot_mm), is_guided: true, ..self })
    }

    pub fn needs_tensioner(&self) -> bool {
        self.take_ups[0].is_none()
    }

    /// A stage's pair of pulleys, in its place.
    pub fn put(&self, stage: Stage, job: &StagedJob, pair: &Design) -> Design {
        let mut design = Design {
            take_up: self.take_ups[stage as usize].or(Some(TakeUp::Fixed)),
            slot_mm: self.slots_mm[stage as usize],
            ..pair.clone()
        };
        let (end, layshaft) = (stage.end_in(pair), stage.layshaft_in(pair));
        let floating = matches!(job.ends, Ends::Sliding { stage: sliding, .. } if sliding == stage);
        let at = self.ends[stage as usize];
        design.pulleys[end] = Pulley {
            wheel: pair.pulleys[end].wheel,
            floating,
            ..job.pair.pulleys[stage as usize].clone().at(at.x, at.y)
        };
        let on_layshaft = job.layshaft[stage as usize].clone().at(self.layshaft.x, self.layshaft.y);
        design.pulleys[layshaft] =
            Pulley { wheel: pair.pulleys[layshaft].wheel, floating: true, ..on_layshaft };
        design
    }
}
