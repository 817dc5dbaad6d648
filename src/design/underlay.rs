//! The design's own copy of the frame's drawing. It is only shown, and no result depends on it.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Design, Footprint, write_ron};
use crate::files::MAX_FILE_BYTES;
use crate::geometry::{Bend, Corner, Outline, Point, Polygon, Rect, Vec2, bounds_of, encloses, norm};

/// An arc that becomes part of an obstacle is followed as closely as this.
const ARC_TOLERANCE_MM: f64 = 0.05;
/// So much of a file is left for what is added to the design later.
const SPARE_BYTES: usize = 512 * 1024;
/// What a stroke's line in the file holds besides the stroke.
const LINE_BYTES: usize = 10;

/// `(x, y, bulge)`. The bulge is the tangent of a quarter of the arc to the next vertex, and is positive counter-clockwise.
pub type Vertex = (f64, f64, f64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stroke {
    /// x and y of one end, and of the other.
    Line(f64, f64, f64, f64),
    /// x, y and the diameter.
    Circle(f64, f64, f64),
    Open(Vec<Vertex>),
    Closed(Vec<Vertex>),
}

/// Cheap to copy, and to compare with a copy.
#[derive(Clone, Debug)]
pub struct Underlay(Arc<Content>);

#[derive(Debug)]
struct Content {
    strokes: Vec<Stroke>,
    /// The box round each stroke.
    boxes: Vec<Rect>,
    bounds: Rect,
}

impl Stroke {
    pub fn outline(&self) -> Outline {
        let straight = |x, y| Corner { at: Point::new(x, y), bend: None };
        match *self {
            Self::Line(x0, y0, x1, y1) => {
                Outline { corners: vec![straight(x0, y0), straight(x1, y1)], is_closed: false }
            }
            Self::Circle(x, y, diameter) => Outline::circle(Point::new(x, y), diameter / 2.0),
            Self::Open(ref vertices) | Self::Closed(ref vertices) => {
                let pairs = vertices.iter().zip(vertices.iter().cycle().skip(1));
                Outline {
                    corners: pairs.map(|(&from, &to)| corner(from, to)).collect(),
                    is_closed: self.is_closed(),
                }
            }
        }
    }

    pub fn is_closed(&self) -> bool {
        matches!(self, Self::Circle(..) | Self::Closed(_))
    }

    /// The area within a closed stroke.
    pub fn footprint(&self) -> Option<Footprint> {
        match *self {
            Self::Circle(x_mm, y_mm, diameter_mm) => Some(Footprint::Circle { x_mm, y_mm, diameter_mm }),
            Self::Closed(_) => {
                let corners = self.outline().flattened(ARC_TOLERANCE_MM);
                let rounded = |corner: Point| ((corner.to_vec2() * 1e3).round() / 1e3).to_point();
                Some(Footprint::Polygon(Polygon::new(corners.into_iter().map(rounded).collect())))
            }
            Self::Line(..) | Self::Open(_) => None,
        }
    }

    fn moved(&self, by: Vec2) -> Self {
        let rounded = |mm: f64| (mm * 1e4).round() / 1e4;
        let (x, y) = (|mm: f64| rounded(mm + by.x), |mm: f64| rounded(mm + by.y));
        let all = |vertices: &[Vertex]| {
            vertices.iter().map(|vertex| (x(vertex.0), y(vertex.1), vertex.2)).collect()
        };
        match *self {
            Self::Line(x0, y0, x1, y1) => Self::Line(x(x0), y(y0), x(x1), y(y1)),
            Self::Circle(x0, y0, diameter) => Self::Circle(x(x0), y(y0), diameter),
            Self::Open(ref vertices) => Self::Open(all(vertices)),
            Self::Closed(ref vertices) => Self::Closed(all(vertices)),
        }
    }

    /// Every number in it.
    pub(super) fn numbers(&self) -> Vec<f64> {
        match *self {
            Self::Line(x0, y0, x1, y1) => vec![x0, y0, x1, y1],
            Self::Circle(x, y, diameter) => vec![x, y, diameter],
            Self::Open(ref vertices) | Self::Closed(ref vertices) => {
                vertices.iter().flat_map(|&(x, y, bulge)| [x, y, bulge]).collect()
            }
        }
    }

    pub fn bounds(&self) -> Rect {
        match *self {
            Self::Circle(x, y, diameter) => Rect::from_center_size((x, y), (diameter, diameter)),
            Self::Open(ref vertices) | Self::Closed(ref vertices) if vertices.is_empty() => Rect::ZERO,
            _ => bounds_of(self.outline().flattened(ARC_TOLERANCE_MM)),
        }
    }
}

fn corner((x, y, bulge): Vertex, next: Vertex) -> Corner {
    let (at, chord) = (Point::new(x, y), Point::new(next.0, next.1) - Point::new(x, y));
    let bend = (bulge.abs() > 1e-9 && norm(chord) > 0.0).then(|| {
        let centre = at + chord / 2.0 + chord.turn_90() * (1.0 - bulge * bulge) / (4.0 * bulge);
        Bend { centre, radius: centre.distance(at), sweep: 4.0 * bulge.atan() }
    });
    Corner { at, bend }
}

impl Underlay {
    pub fn new(strokes: Vec<Stroke>) -> Self {
        let boxes: Vec<Rect> = strokes.iter().map(Stroke::bounds).collect();
        let bounds = boxes.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
        Self(Arc::new(Content { strokes, boxes, bounds }))
    }

    pub fn moved(&self, by: Vec2) -> Self {
        Self::new(self.0.strokes.iter().map(|stroke| stroke.moved(by)).collect())
    }

    pub fn strokes(&self) -> &[Stroke] {
        &self.0.strokes
    }

    pub fn bounds(&self) -> Rect {
        self.0.bounds
    }

    /// Whether it takes no more than this of a design's file.
    pub fn fits_in(&self, bytes: usize) -> bool {
        let sizes = self.0.strokes.iter().map(|stroke| write_ron(stroke, 0).len() + LINE_BYTES);
        sizes.into_iter().try_fold(bytes, usize::checked_sub).is_some()
    }

    /// The strokes that reach into a region, each with its index.
    pub fn within(&self, region: Rect) -> impl Iterator<Item = (usize, &Stroke)> {
        self.0.strokes.iter().enumerate().filter(move |&(index, _)| self.0.boxes[index].overlaps(region))
    }

    /// The centre of a circle that is nearest to a point, and no further than `reach_mm`.
    pub fn centre_near(&self, point: Point, reach_mm: f64) -> Option<Point> {
        let centres = self.0.strokes.iter().filter_map(|stroke| match *stroke {
            Stroke::Circle(x, y, _) => Some(Point::new(x, y)),
            _ => None,
        });
        let near = centres.filter(|centre| centre.distance_squared(point) <= reach_mm * reach_mm);
        near.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
    }

    /// The smallest closed stroke that runs round a point, or passes within `reach_mm` of it.
    pub fn outline_at(&self, point: Point, reach_mm: f64) -> Option<&Stroke> {
        let region = Rect::from_center_size(point, (2.0 * reach_mm, 2.0 * reach_mm));
        let mut closed: Vec<_> = self.within(region).filter(|(_, stroke)| stroke.is_closed()).collect();
        closed.sort_by(|a, b| self.0.boxes[a.0].area().total_cmp(&self.0.boxes[b.0].area()));
        let probes = [
            point,
            region.origin(),
            Point::new(region.x1, region.y0),
            Point::new(region.x1, region.y1),
            Point::new(region.x0, region.y1),
        ];
        closed.into_iter().map(|(_, stroke)| stroke).find(|stroke| {
            let ring = stroke.outline().flattened(reach_mm / 4.0);
            probes.iter().any(|&probe| encloses(&ring, probe))
        })
    }
}

impl Design {
    /// What an underlay may take of this design's file.
    pub(crate) fn bytes_for_underlay(&self) -> usize {
        let own = Self { underlay: None, ..self.clone() }.to_ron().len();
        (MAX_FILE_BYTES as usize).saturating_sub(own + SPARE_BYTES)
    }
}

impl PartialEq for Underlay {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.strokes == other.0.strokes
    }
}

impl Serialize for Underlay {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.strokes.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Underlay {
    /// It is checked here, and so only once.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let strokes = Vec::<Stroke>::deserialize(deserializer)?;
        match strokes.iter().position(|stroke| !stroke.is_sound()) {
            Some(index) => Err(serde::de::Error::custom(format_args!(
                "underlay: item {} needs at least two points, and numbers within ±{} mm",
                index + 1,
                super::limits::COORDINATE.max
            ))),
            None => Ok(Self::new(strokes)),
        }
    }
}

impl Stroke {
    pub fn is_sound(&self) -> bool {
        let has_a_size = match self {
            Self::Line(..) => true,
            Self::Circle(.., diameter) => *diameter > 0.0,
            Self::Open(vertices) | Self::Closed(vertices) => vertices.len() >= 2,
        };
        has_a_size && self.numbers().into_iter().all(|number| super::limits::COORDINATE.holds(number))
    }
}
