//! The order in which a belt passes a job's shafts.

use crate::design::{Pulley, Rotation};
use crate::geometry::{Vec2, distance_to_segment};

/// Shafts that are no further off a line than this stand in it.
const OFF_LINE_MM: f64 = 1.0;

/// Clockwise from the motor, which is the first and gives `power_kw`.
pub fn in_belt_order(mut pulleys: Vec<Pulley>, rotation: Rotation, power_kw: f64) -> Vec<Pulley> {
    let Some(line) = line_through(&pulleys) else { return round_their_middle(pulleys) };
    let typed_kw: f64 = pulleys[1..].iter().filter_map(|pulley| pulley.power_kw).sum();
    let untyped = pulleys[1..].iter().filter(|pulley| pulley.power_kw.is_none()).count();
    let share_kw = |pulley: &Pulley| pulley.power_kw.unwrap_or((power_kw - typed_kw) / untyped as f64);
    let motor_at = pulleys[0].position();
    let ahead_mm = |pulley: &Pulley, way: Vec2| (pulley.position() - motor_at).dot(way);
    let kw_ahead =
        |way| pulleys.iter().filter(|pulley| ahead_mm(pulley, way) > 0.0).map(share_kw).sum::<f64>();
    // One strand passes every shaft, and the other comes back in one span, where the tensioner must go. Each shaft
    // between the motor and that span tightens it, so the belt runs off towards the lesser power.
    let running = if kw_ahead(line) <= kw_ahead(-line) { line } else { -line };
    let way = if rotation == Rotation::Clockwise { running } else { -running };
    pulleys[1..].sort_by(|a, b| ahead_mm(a, way).total_cmp(&ahead_mm(b, way)));
    let behind = pulleys[1..].iter().filter(|pulley| ahead_mm(pulley, way) < 0.0).count();
    pulleys[1..].rotate_left(behind);
    pulleys
}

/// From one end of the shafts to the other, if they stand in a line.
fn line_through(pulleys: &[Pulley]) -> Option<Vec2> {
    let places = || pulleys.iter().map(Pulley::position);
    let pairs = places().flat_map(|from| places().map(move |to| (from, to)));
    let (from, to) = pairs.max_by(|a, b| a.0.distance(a.1).total_cmp(&b.0.distance(b.1)))?;
    places().all(|place| distance_to_segment(place, from, to) <= OFF_LINE_MM).then_some(to - from)
}

fn round_their_middle(mut pulleys: Vec<Pulley>) -> Vec<Pulley> {
    let sum = pulleys.iter().fold(Vec2::ZERO, |sum, pulley| sum + pulley.position().to_vec2());
    let middle = (sum / pulleys.len() as f64).to_point();
    let angle = |pulley: &Pulley| (pulley.position() - middle).atan2();
    let first = angle(&pulleys[0]);
    let turned = |pulley: &Pulley| (first - angle(pulley)).rem_euclid(std::f64::consts::TAU);
    pulleys[1..].sort_by(|a, b| turned(a).total_cmp(&turned(b)));
    pulleys
}
