//! The gap between a part of a drive and an area that it must keep out of, or stay within.

use super::{Corner, Outline, Point, Polygon, Rect, Vec2, norm, unit};

/// All within `radius` of a line: a span, a disc, or a disc that is swept along.
#[derive(Clone, Copy, Debug)]
pub struct Capsule {
    pub ends: [Point; 2],
    pub radius: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Area<'a> {
    Disc { centre: Point, radius: f64 },
    Rectangle(Rect),
    Polygon(&'a Polygon),
}

/// Where a capsule belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    Outside,
    Inside,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    /// Negative where the capsule is on the wrong side of the edge, in part or whole.
    pub mm: f64,
    /// On the capsule's surface, and on the area's edge. Where the two overlap, both are a point of the overlap.
    pub ends: [Point; 2],
}

impl Capsule {
    pub fn disc(centre: Point, radius: f64) -> Self {
        Self { ends: [centre; 2], radius }
    }

    /// From a point of its line to a point of an edge, with the line on the wrong side of that edge or not.
    fn gap_to(self, on_line: Point, on_edge: Point, is_across: bool) -> Gap {
        let apart = norm(on_edge - on_line);
        let mm = if is_across { -apart } else { apart } - self.radius;
        let ends = match mm > 0.0 {
            true => [on_line + unit(on_edge - on_line) * self.radius, on_edge],
            false => [if is_across { on_line } else { on_edge }; 2],
        };
        Gap { mm, ends }
    }
}

fn nearest_on([start, end]: [Point; 2], point: Point) -> Point {
    let way = end - start;
    start + way * ((point - start).dot(way) / way.hypot2().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

/// The point of each line that is nearest to the other.
pub(super) fn nearest_between(a: [Point; 2], b: [Point; 2]) -> [Point; 2] {
    let (along_a, along_b, offset) = (a[1] - a[0], b[1] - b[0], b[0] - a[0]);
    let slant = along_a.cross(along_b);
    let [on_a, on_b] = [along_b, along_a].map(|other| offset.cross(other) / slant);
    if (0.0..=1.0).contains(&on_a) && (0.0..=1.0).contains(&on_b) {
        return [a[0] + along_a * on_a; 2];
    }
    let apart = |pair: &[Point; 2]| pair[0].distance_squared(pair[1]);
    let others = [[a[1], nearest_on(b, a[1])], [nearest_on(a, b[0]), b[0]], [nearest_on(a, b[1]), b[1]]];
    others
        .into_iter()
        .fold([a[0], nearest_on(b, a[0])], |best, pair| if apart(&pair) < apart(&best) { pair } else { best })
}

fn sides(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    let closing = corners.last().zip(corners.first()).map(|(&last, &first)| [last, first]);
    corners.array_windows().copied().chain(closing)
}

/// Whether a ring of corners runs round a point.
pub fn encloses(corners: &[Point], point: Point) -> bool {
    let passes_to_the_right = |&[a, b]: &[Point; 2]| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    sides(corners).filter(passes_to_the_right).count() % 2 == 1
}

impl Area<'_> {
    pub fn bounds(self) -> Rect {
        match self {
            Self::Disc { centre, radius } => Rect::from_center_size(centre, (2.0 * radius, 2.0 * radius)),
            Self::Rectangle(area) => area,
            Self::Polygon(polygon) => polygon.bounds(),
        }
    }

    /// A disc has none.
    pub fn with_corners<T>(self, work: impl FnOnce(&[Point]) -> T) -> T {
        match self {
            Self::Disc { .. } => work(&[]),
            Self::Rectangle(Rect { x0, y0, x1, y1 }) => {
                work(&[(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from))
            }
            Self::Polygon(polygon) => work(polygon.corners()),
        }
    }

    pub fn outline(self) -> Outline {
        match self {
            Self::Disc { centre, radius } => Outline::circle(centre, radius),
            _ => self.with_corners(|corners| Outline {
                corners: corners.iter().map(|&at| Corner { at, bend: None }).collect(),
                is_closed: true,
            }),
        }
    }

    /// The gap to a capsule, if it is less than `under_mm`.
    pub fn gap(self, capsule: Capsule, keep: Keep, under_mm: f64) -> Option<Gap> {
        self.gap_towards(capsule, keep, under_mm, |_| true)
    }

    /// [`Self::gap`], where the capsule is solid only in the directions from its line that it `faces`.
    pub fn gap_towards(
        self,
        capsule: Capsule,
        keep: Keep,
        under_mm: f64,
        faces: impl Fn(Vec2) -> bool,
    ) -> Option<Gap> {
        let ([start, end], reach) = (capsule.ends, (capsule.radius + under_mm).max(0.0));
        let near = Rect::from_points(start, end).inflate(reach, reach);
        if keep == Keep::Outside && !near.overlaps(self.bounds()) {
            return None;
        }
        let gap = if let Self::Disc { centre, radius } = self {
            let on_line = match keep {
                Keep::Outside => nearest_on(capsule.ends, centre),
                Keep::Inside if start.distance_squared(centre) > end.distance_squared(centre) => start,
                Keep::Inside => end,
            };
            let (on_edge, is_in) =
                (centre + unit(on_line - centre) * radius, norm(on_line - centre) < radius);
            let is_across = is_in == (keep == Keep::Outside);
            (is_across || faces(on_edge - on_line)).then(|| capsule.gap_to(on_line, on_edge, is_across))
        } else {
            self.with_corners(|corners| {
                let is_in = self.bounds().contains(start) && encloses(corners, start);
                let is_across = is_in == (keep == Keep::Outside);
                let pairs = sides(corners)
                    .filter(|&[a, b]| is_across || near.overlaps(Rect::from_points(a, b)))
                    .map(|side| nearest_between(capsule.ends, side))
                    .filter(|&[on_line, on_edge]| is_across || faces(on_edge - on_line));
                let [on_line, on_edge] = pairs
                    .min_by(|a, b| a[0].distance_squared(a[1]).total_cmp(&b[0].distance_squared(b[1])))?;
                Some(capsule.gap_to(on_line, on_edge, is_across))
            })
        };
        gap.filter(|gap| gap.mm < under_mm)
    }
}
