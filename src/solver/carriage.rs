//! Where a linear axis's carriage rides, and how it divides the belt.

use super::cases::Way;
use super::layout::{Fit, Layout};
use super::pluck::FreeLength;
use crate::design::Linear;
use crate::geometry::Vec2;

/// A metre of free belt gives a note that a meter reads well.
const USUAL_MEASURING_SPAN_MM: f64 = 1000.0;

/// "Ahead" is the way of the list of wheels: from the driver, the belt ahead ends at the carriage's clamp
/// that is nearer the start of its span.
#[derive(Clone, Copy, Debug)]
pub struct Carriage {
    pub span: usize,
    /// The way along its span that counts as +x, as a unit vector.
    pub along: Vec2,
    /// Uphill is towards the span's end.
    pub climbs_with_span: bool,
    /// What its travel is, or with none given what the span leaves it. It is centred in the span.
    pub travel_mm: f64,
    /// From the middle of the driver's wrap to each clamp, in the middle of the travel: ahead, and behind.
    middle_mm: [f64; 2],
    /// The free length beside it that the fitter plucks.
    pub measuring: FreeLength,
}

impl Carriage {
    pub(super) fn new(duty: &Linear, layout: &Layout, fit: &Fit, driver: usize) -> Self {
        let (span, path) = (fit.longest_span(), &fit.path);
        let line = path.spans[span];
        let free_mm = (line.length - duty.carriage_mm.unwrap_or(0.0)).max(0.0);
        let travel_mm = duty.travel_mm.unwrap_or(free_mm).min(free_mm);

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
            climbs_with_span: (lead > 0.0) == (duty.incline_deg >= 0.0),
            travel_mm,
            middle_mm: [ahead_mm, behind_mm],
            measuring: FreeLength {
                span: None,
                length_mm: duty.measuring_span_mm.unwrap_or(usual_mm.round().max(1.0)),
            },
        }
    }

    /// The place of one end of the travel: 0 towards the span's start, and 1 towards its end.
    pub fn place_of(&self, end: Way) -> f64 {
        if self.climbs_with_span == (end == Way::Up) { 1.0 } else { 0.0 }
    }

    /// L_a and L_b, ahead and behind, with the carriage at a place from 0 to 1.
    pub fn sides_mm(&self, place: f64) -> [f64; 2] {
        let shift_mm = (place - 0.5) * self.travel_mm;
        [self.middle_mm[0] + shift_mm, self.middle_mm[1] - shift_mm]
    }

    /// Whether the belt ahead is the side that pulls the carriage this way.
    pub(super) fn is_pulled_from_ahead(&self, way: Way) -> bool {
        self.climbs_with_span == (way == Way::Down)
    }
}
