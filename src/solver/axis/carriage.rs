//! Where a linear axis's carriage rides, and how it divides the belt.

use crate::design::Linear;
use crate::geometry::Vec2;
use crate::solver::layout::{Fit, Layout};
use crate::solver::loads::cases::Way;

/// A span, or the free length beside a carriage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FreeLength {
    /// `None` for the length beside a carriage.
    pub span: Option<usize>,
    pub length_mm: f64,
}

/// A metre of free belt gives a note that a meter reads well.
const USUAL_MEASURING_SPAN_MM: f64 = 1000.0;

/// "Ahead" is the way of the list of wheels: from the driver, the belt ahead ends at the carriage's clamp
/// that is nearer the start of its span.
///
/// A moving motor is the same loop seen from its wheels: the frame is clamped into the last span, and moves
/// the other way.
#[derive(Clone, Copy, Debug)]
pub struct Carriage {
    pub span: usize,
    /// The way along its span that counts as +x, as a unit vector.
    pub along: Vec2,
    /// Uphill is towards the span's end.
    pub climbs_with_span: bool,
    /// The span's length, or the distance between a moving motor's clamps.
    pub room_mm: f64,
    /// What it takes of that room: its length, and for a moving motor at least from the first wheel to the last.
    pub body_mm: f64,
    /// The belt of its span that lies in no clamp.
    pub free_mm: f64,
    /// What its travel is, or with none given what the span leaves it. It is centred in the span.
    pub travel_mm: f64,
    /// From the middle of the driver's wrap to each clamp, in the middle of the travel: ahead, and behind.
    middle_mm: [f64; 2],
    /// The free length beside it that the fitter plucks.
    pub measuring: FreeLength,
}

impl Carriage {
    pub(in crate::solver) fn new(
        duty: &Linear,
        carriage_mm: f64,
        layout: &Layout,
        fit: &Fit,
        driver: usize,
    ) -> Self {
        let path = &fit.path;
        let span = match path.clamps {
            Some(_) => path.spans.len() - 1,
            None => duty.carriage_on_span.map_or_else(|| fit.longest_span(), |span| span - 1),
        };
        let line = path.spans[span];
        let (room_mm, body_mm, free_mm) = match duty.clamp_distance_mm() {
            Some(apart_mm) => (apart_mm, carriage_mm.max(apart_mm - line.length), line.length),
            None => (line.length, carriage_mm, (line.length - carriage_mm).max(0.0)),
        };
        let most_travel_mm = (room_mm - body_mm).max(0.0);
        let travel_mm = duty.travel_mm.unwrap_or(most_travel_mm).min(most_travel_mm);

        let count = path.spans.len();
        let arc_mm = |wheel: usize| layout.circles[wheel].radius * path.wraps[wheel];
        let before_carriage = (0..(span + count - driver) % count).map(|step| (driver + step) % count);
        let to_span_mm: f64 = before_carriage.map(|i| path.spans[i].length + arc_mm((i + 1) % count)).sum();
        let ahead_mm = arc_mm(driver) / 2.0 + to_span_mm + free_mm / 2.0;
        let behind_mm = path.length - (line.length - free_mm) - ahead_mm;

        // A span that was entered nearer upright than level has no +x to speak of, and +y takes its place.
        let lead = if line.direction.x.abs() >= line.direction.y.abs() {
            line.direction.x
        } else {
            line.direction.y
        };
        // The carriage can free only the lengths that its travel reaches.
        let usual_mm =
            USUAL_MEASURING_SPAN_MM.max((free_mm - travel_mm) / 2.0).min((free_mm + travel_mm) / 2.0);
        Self {
            span,
            along: line.direction * lead.signum(),
            climbs_with_span: ((lead > 0.0) == ((duty.incline_deg >= 0.0) != duty.is_overbalanced()))
                != path.clamps.is_some(),
            room_mm,
            body_mm,
            free_mm,
            travel_mm,
            middle_mm: [ahead_mm, behind_mm],
            measuring: FreeLength {
                span: None,
                length_mm: duty.measuring_span_mm.unwrap_or(usual_mm.round().max(1.0)),
            },
        }
    }

    /// The place of one end of the travel: 0 towards the span's start, and 1 towards its end.
    pub fn fraction_at(&self, end: Way) -> f64 {
        if self.climbs_with_span == (end == Way::Up) { 1.0 } else { 0.0 }
    }

    /// L_a and L_b, ahead and behind, with the carriage at a place from 0 to 1.
    pub fn sides_mm(&self, fraction: f64) -> [f64; 2] {
        let shift_mm = (fraction - 0.5) * self.travel_mm;
        [self.middle_mm[0] + shift_mm, self.middle_mm[1] - shift_mm]
    }

    /// The place of the travel that is nearest to where L_a equals L_b.
    pub(in crate::solver) fn fraction_with_equal_sides(&self) -> f64 {
        let [ahead_mm, behind_mm] = self.middle_mm;
        (0.5 + (behind_mm - ahead_mm) / 2.0 / self.travel_mm.max(1e-9)).clamp(0.0, 1.0)
    }

    /// Whether the belt ahead is the side that pulls the carriage this way.
    pub(in crate::solver) fn is_pulled_from_ahead(&self, way: Way) -> bool {
        self.climbs_with_span == (way == Way::Down)
    }
}
