//! Tangents, wraps, and whether they make a belt.

use std::f64::consts::{PI, TAU};

use super::{Circle, Point, Vec2, norm, rotate};

const TOLERANCE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: Point,
    pub end: Point,
    pub direction: Vec2,
    pub length: f64,
}

impl Span {
    fn between(from: &Circle, to: &Circle) -> Option<Self> {
        let (near, far) = (from.radius * from.side.sign(), to.radius * to.side.sign());
        let (offset, step) = (to.centre - from.centre, near - far);
        let squared = offset.hypot2() - step * step;
        if squared <= TOLERANCE {
            return None;
        }
        let length = squared.sqrt();
        let direction = (offset * length - offset.turn_90() * step) / offset.hypot2();
        let outward = direction.turn_90();
        Some(Self { start: from.centre + outward * near, end: to.centre + outward * far, direction, length })
    }

    /// At right angles to the span, out of the loop.
    pub fn outward(&self) -> Vec2 {
        self.direction.turn_90()
    }

    pub fn nearest(&self, point: Point) -> Point {
        self.start + self.direction * (point - self.start).dot(self.direction).clamp(0.0, self.length)
    }

    pub fn crosses(&self, other: &Self) -> bool {
        let straddles = |a: &Self, b: &Self| {
            a.direction.cross(b.start - a.start) * a.direction.cross(b.end - a.start) < -TOLERANCE
        };
        straddles(self, other) && straddles(other, self)
    }
}

/// Why circles make no belt. Numbers are indices of circles or spans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Overlap(usize, usize),
    /// The belt passes this circle without touching it.
    Misses(usize),
    SpansCross(usize, usize),
    Through {
        span: usize,
        circle: usize,
    },
    /// The loop does not close clockwise round the inside circles, or an open belt winds right round.
    InsideOut,
    /// An open belt's last circle is not to the right of its first.
    RightToLeft,
    /// An open belt's clamps are no further apart than its first and last circles.
    ClampsTooNear,
}

/// The tangents and arcs round a list of circles. It is a belt only if [`Self::fault`] finds nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    pub spans: Vec<Span>,
    /// The angle of contact on each circle; negative where the belt misses it, which keeps the
    /// length continuous as an idler lifts off.
    pub wraps: Vec<f64>,
    pub length: f64,
    /// The left and right ends of an open belt. Its last span runs along +x from the last circle to the right
    /// end, and goes on from the left end to the first circle.
    pub clamps: Option<[Point; 2]>,
}

impl Path {
    /// The belt round `circles`.
    pub fn trace(circles: &[Circle]) -> Result<Self, Fault> {
        let path = Self::sketch(circles).ok_or_else(|| overlap(circles).unwrap_or(Fault::Overlap(0, 1)))?;
        path.fault(circles).map_or(Ok(path), Err)
    }

    /// Tangents and arcs wherever they exist, whether or not they make a belt.
    pub fn sketch(circles: &[Circle]) -> Option<Self> {
        let mut path = Self::default();
        path.redraw(circles).then_some(path)
    }

    /// The open belt over `circles`, which stand midway between its two ends.
    pub fn trace_open(circles: &[Circle], clamp_distance: f64) -> Result<Self, Fault> {
        let path = Self::sketch_open(circles, clamp_distance)?;
        path.fault(circles).map_or(Ok(path), Err)
    }

    /// [`Self::sketch`] for an open belt.
    pub fn sketch_open(circles: &[Circle], clamp_distance: f64) -> Result<Self, Fault> {
        let direction = Vec2::new(1.0, 0.0);
        let touch =
            |circle: &Circle| circle.centre + direction.turn_90() * circle.radius * circle.side.sign();
        let (end, start) = (touch(&circles[0]), touch(&circles[circles.len() - 1]));
        let length = clamp_distance - (start.x - end.x);
        if start.x <= end.x {
            return Err(Fault::RightToLeft);
        } else if length <= TOLERANCE {
            return Err(Fault::ClampsTooNear);
        }
        let spans: Option<Vec<Span>> =
            circles.windows(2).map(|pair| Span::between(&pair[0], &pair[1])).collect();
        let mut spans = spans.ok_or_else(|| overlap(circles).unwrap_or(Fault::Overlap(0, 1)))?;
        spans.push(Span { start, end, direction, length });
        let clamps = Some([end - direction * length / 2.0, start + direction * length / 2.0]);
        let mut path = Self { spans, clamps, ..Self::default() };
        path.wrap(circles);
        Ok(path)
    }

    /// Each straight piece of belt, with the index of its span. An open belt's last span is two pieces.
    pub fn straights(&self) -> impl Iterator<Item = (usize, Span)> + Clone {
        let last = self.spans.len() - 1;
        let rail = self.spans[last];
        let piece = move |start, end: Point| (last, Span { start, end, length: norm(end - start), ..rail });
        let ends = self.clamps.map(|[left, right]| [piece(rail.start, right), piece(left, rail.end)]);
        let whole = &self.spans[..self.spans.len() - usize::from(ends.is_some())];
        whole.iter().copied().enumerate().chain(ends.into_iter().flatten())
    }

    /// The path with its circles moved by `shift` while any clamps stay, and then turned about the origin.
    pub fn posed(&self, shift: Vec2, angle: f64) -> Self {
        let turned = |point: Point| rotate(point.to_vec2(), angle).to_point();
        let posed = |span: &Span| Span {
            start: turned(span.start + shift),
            end: turned(span.end + shift),
            direction: rotate(span.direction, angle),
            length: span.length,
        };
        let (spans, clamps) =
            (self.spans.iter().map(posed).collect(), self.clamps.map(|ends| ends.map(turned)));
        Self { spans, clamps, ..self.clone() }
    }

    /// [`Self::sketch`] in place, for loops that try many positions.
    pub(super) fn redraw(&mut self, circles: &[Circle]) -> bool {
        self.spans.clear();
        for (i, from) in circles.iter().enumerate() {
            let Some(span) = Span::between(from, &circles[(i + 1) % circles.len()]) else { return false };
            self.spans.push(span);
        }
        self.wrap(circles);
        true
    }

    /// Joins the spans by arcs.
    fn wrap(&mut self, circles: &[Circle]) {
        self.wraps.clear();
        self.length = 0.0;
        for (i, circle) in circles.iter().enumerate() {
            let (arriving, leaving) = self.spans_at(i);
            let sin = leaving.direction.cross(arriving.direction) * circle.side.sign();
            let cos = leaving.direction.dot(arriving.direction);
            let mut wrap = sin.atan2(cos);
            // A turn the wrong way is a wrap beyond 180°, unless the two spans would then cross:
            // their lines meet r·tan(wrap/2) from the circle.
            if wrap < 0.0 && circle.radius * (1.0 - cos) >= -sin * arriving.length.min(leaving.length) {
                wrap += if wrap < -TOLERANCE { TAU } else { 0.0 };
            }
            self.length += leaving.length + circle.radius * wrap;
            self.wraps.push(wrap);
        }
    }

    /// The span that arrives at circle `i`, and the one that leaves it.
    pub fn spans_at(&self, i: usize) -> (Span, Span) {
        (self.spans[(i + self.spans.len() - 1) % self.spans.len()], self.spans[i])
    }

    /// From the centre of circle `i` to the middle of its wrap. Moving it this way lengthens the path.
    pub fn bisector(&self, circles: &[Circle], i: usize) -> Vec2 {
        let sign = circles[i].side.sign();
        let towards = rotate(self.spans[i].outward() * sign, sign * self.wraps[i] / 2.0);
        // Rounding must not push a pulley off the axis that it was entered on.
        let clean = |part: f64| if part.abs() < 1e-12 { 0.0 } else { part };
        Vec2::new(clean(towards.x), clean(towards.y))
    }

    pub fn fault(&self, circles: &[Circle]) -> Option<Fault> {
        if let Some(fault) = overlap(circles) {
            return Some(fault);
        }
        let count = circles.len();
        let turn: f64 = circles.iter().zip(&self.wraps).map(|(circle, wrap)| circle.side.sign() * wrap).sum();
        let closes = (turn - if self.clamps.is_some() { 0.0 } else { TAU }).abs() < 1e-6;
        let missed = (0..count).filter(|&i| self.wraps[i] < -TOLERANCE);
        if let Some(i) = missed.min_by(|&a, &b| self.wraps[a].total_cmp(&self.wraps[b])).filter(|_| closes) {
            return Some(Fault::Misses(i));
        }
        for (i, span) in self.straights() {
            for (k, circle) in circles.iter().enumerate() {
                let cuts = || norm(span.nearest(circle.centre) - circle.centre) < circle.radius - TOLERANCE;
                if k != i && k != (i + 1) % count && cuts() {
                    return Some(Fault::Through { span: i, circle: k });
                }
            }
        }
        for (i, span) in self.straights() {
            if let Some((k, _)) = self.straights().find(|(k, other)| *k > i && span.crosses(other)) {
                return Some(Fault::SpansCross(i, k));
            }
        }
        (!closes).then_some(Fault::InsideOut)
    }
}

fn overlap(circles: &[Circle]) -> Option<Fault> {
    circles.iter().enumerate().find_map(|(i, a)| {
        let touches = |b: &Circle| (a.centre - b.centre).hypot2() <= (a.radius + b.radius).powi(2);
        (i + 1..circles.len()).find(|&k| touches(&circles[k])).map(|k| Fault::Overlap(i, k))
    })
}

pub fn distance_to_segment(point: Point, start: Point, end: Point) -> f64 {
    let (length, direction) = (norm(end - start), super::unit(end - start));
    norm(Span { start, end, direction, length }.nearest(point) - point)
}

/// The path round two inside circles that do not overlap.
pub fn two_circle_length(radius_a: f64, radius_b: f64, centres: f64) -> f64 {
    let step = (radius_a - radius_b).abs();
    2.0 * (centres * centres - step * step).sqrt()
        + PI * (radius_a + radius_b)
        + 2.0 * step * (step / centres).asin()
}

/// The distance at which two inside circles have a path of `length`, unless they would overlap.
///
/// The search uses it to hand the solver a layout that needs no further take-up.
pub fn two_circle_centres(radius_a: f64, radius_b: f64, length: f64) -> Option<f64> {
    let (sum, step) = (radius_a + radius_b, (radius_a - radius_b).abs());
    // The path grows convexly with the distance, so Newton's steps from above never overshoot.
    let mut centres = (length - PI * sum) / 2.0;
    for _ in 0..60 {
        if centres <= sum {
            return None;
        }
        let span = (centres * centres - step * step).sqrt();
        let excess = two_circle_length(radius_a, radius_b, centres) - length;
        if excess < 1e-14 * length {
            break;
        }
        centres -= excess * centres / (2.0 * span);
    }
    Some(centres)
}
