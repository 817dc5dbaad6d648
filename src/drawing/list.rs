//! The display list: shapes, each with its pen, layer and owner.

use super::ink::{Ink, Pen};
use crate::design::Barrier;
use crate::font::Weight;
use crate::geometry::{
    Affine, Bend, Outline, Point, Rect, Region, Vec2, bounds_of, distance_to_segment, encloses, norm,
};

pub const PAPER_DOT_MM: f64 = 0.22;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Line(Point, Point),
    /// A positive `sweep` runs counter-clockwise.
    Arc {
        centre: Point,
        radius: f64,
        start: f64,
        sweep: f64,
    },
    Circle {
        centre: Point,
        radius: f64,
    },
    Convex(Vec<Point>),
    /// Many rings that do not overlap, such as a belt's teeth. Each has `each` of the corners, and can be seen whole
    /// from its first.
    Fans {
        corners: Vec<Point>,
        each: usize,
    },
    /// Any filled shape that is not convex, such as a toothed rim. One that only moves keeps its `region` and
    /// changes its `placement`, so that the screen need not cut it into triangles again.
    Region {
        region: Region,
        placement: Affine,
    },
    /// One level line; `at` is the left end of its baseline.
    Text {
        at: Point,
        text: String,
        size: f64,
        weight: Weight,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// Fills and highlights, which a CAD file has no use for.
    Shading,
    Outlines,
    /// The two faces of the belt's body.
    Belt,
    /// Tooth forms as polygons, which are not for machining.
    Teeth,
    /// The true outline of a part's grooves.
    Grooves,
    /// Hubs, bores and the seats of bushes.
    Hubs,
    PitchLine,
    PitchCircles,
    Centres,
    TakeUp,
    /// With the enclosure.
    Obstacles,
    Dimensions,
    Notes,
}

/// The part of the design that an item shows, and that picking it takes hold of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Span(usize),
    CentreDimension,
    Wheel(usize),
    Carriage,
    SlideHandle,
    PivotHandle,
    /// Of this wheel, with this index. Only the side view shows it.
    Bearing(usize, usize),
    Barrier(Barrier),
    /// A corner of the barrier that is selected, or the point that sizes its circle.
    BarrierHandle(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub shape: Shape,
    /// Text takes its colour from this.
    pub fill: Option<Ink>,
    pub pen: Option<Pen>,
    pub layer: Layer,
    pub owner: Option<Owner>,
}

impl Item {
    pub fn owned_by(&mut self, owner: Owner) -> &mut Self {
        self.owner = Some(owner);
        self
    }

    pub fn outlined(&mut self, pen: Pen) -> &mut Self {
        self.pen = Some(pen);
        self
    }
}

/// A distance that is marked, for a CAD program to measure again.
#[derive(Clone, Debug, PartialEq)]
pub struct Dimension {
    pub ends: [Point; 2],
    /// From the ends to the dimension's line.
    pub offset: Vec2,
    /// The word before the figure, if any.
    pub name: &'static str,
    /// The items that picture it.
    pub items: std::ops::Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// From the back to the front.
    pub items: Vec<Item>,
    pub dimensions: Vec<Dimension>,
    pub dot_mm: f64,
}

impl Drawing {
    pub fn new(dot_mm: f64) -> Self {
        Self { items: Vec::new(), dimensions: Vec::new(), dot_mm }
    }

    pub fn stroke(&mut self, layer: Layer, pen: Pen, shape: Shape) -> &mut Item {
        self.items.push_mut(Item { shape, fill: None, pen: Some(pen), layer, owner: None })
    }

    pub fn fill(&mut self, layer: Layer, ink: Ink, shape: Shape) -> &mut Item {
        self.items.push_mut(Item { shape, fill: Some(ink), pen: None, layer, owner: None })
    }

    /// A closed outline about `centre`: filled, and drawn as its true lines and arcs.
    pub(super) fn outline(&mut self, layer: Layer, (ink, pen): (Ink, Pen), outline: &Outline, centre: Point) {
        let (shift, region) = (centre.to_vec2(), Region::new(vec![outline.flattened(0.1 * self.dot_mm)]));
        self.fill(Layer::Shading, ink, Shape::Region { region, placement: Affine::translate(shift) });
        self.pieces(layer, pen, outline, shift);
    }

    /// An outline's lines and arcs, moved by `shift`.
    pub(super) fn pieces(&mut self, layer: Layer, pen: Pen, outline: &Outline, shift: Vec2) {
        for (from, to) in outline.pieces() {
            let shape = from.bend.map_or(
                Shape::Line(from.at + shift, to + shift),
                |Bend { centre, radius, sweep }| Shape::Arc {
                    centre: centre + shift,
                    radius,
                    start: (from.at - centre).atan2(),
                    sweep,
                },
            );
            self.stroke(layer, pen, shape);
        }
    }

    /// An arrowhead with its point at `tip`.
    pub(super) fn arrowhead(&mut self, layer: Layer, ink: Ink, tip: Point, direction: Vec2) -> &mut Item {
        let (base, side) = (tip - direction * 9.0 * self.dot_mm, direction.turn_90() * 3.0 * self.dot_mm);
        self.fill(layer, ink, Shape::Convex(vec![tip, base + side, base - side]))
    }

    /// Adds another drawing's items, scaled about its origin and then moved.
    pub fn append(&mut self, other: Self, scale: f64, offset: Vec2) {
        let place = |point: &mut Point| *point = (point.to_vec2() * scale + offset).to_point();
        for mut item in other.items {
            match &mut item.shape {
                Shape::Line(a, b) => [a, b].into_iter().for_each(place),
                Shape::Arc { centre: at, radius: size, .. }
                | Shape::Circle { centre: at, radius: size }
                | Shape::Text { at, size, .. } => {
                    place(at);
                    *size *= scale;
                }
                Shape::Convex(points) | Shape::Fans { corners: points, .. } => {
                    points.iter_mut().for_each(place)
                }
                Shape::Region { placement, .. } => {
                    *placement = placement.then_scale(scale).then_translate(offset)
                }
            }
            self.items.push(item);
        }
    }

    pub fn bounds(&self) -> Rect {
        self.items.iter().map(|item| item.shape.bounds()).reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    /// What lies under a point. Handles come before wheels, and wheels before lines.
    pub fn pick(&self, point: Point) -> Option<Owner> {
        let reach = 6.0 * self.dot_mm;
        let hits = self.items.iter().filter_map(|item| {
            let owner = item.owner?;
            let distance = match &item.shape {
                Shape::Line(a, b) => distance_to_segment(point, *a, *b),
                Shape::Circle { centre, radius } if owner == Owner::Barrier(Barrier::Enclosure) => {
                    (norm(point - *centre) - radius).abs()
                }
                Shape::Circle { centre, radius } => (norm(point - *centre) - radius).max(0.0),
                Shape::Region { region, placement } if matches!(owner, Owner::Barrier(_)) => region
                    .rings()
                    .iter()
                    .any(|ring| encloses(ring, placement.inverse() * point))
                    .then_some(reach)?,
                shape => {
                    if shape.bounds().contains(point) {
                        0.0
                    } else {
                        return None;
                    }
                }
            };
            let precedence = match owner {
                Owner::SlideHandle
                | Owner::PivotHandle
                | Owner::Carriage
                | Owner::Bearing(..)
                | Owner::BarrierHandle(_) => 0,
                Owner::Wheel(_) => 1,
                Owner::CentreDimension | Owner::Span(_) => 2,
                Owner::Barrier(_) => 3,
            };
            (distance <= reach).then_some((precedence, distance, owner))
        });
        hits.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))).map(|hit| hit.2)
    }
}

impl Shape {
    pub fn rectangle(area: Rect) -> Self {
        let corners = [(area.x0, area.y0), (area.x1, area.y0), (area.x1, area.y1), (area.x0, area.y1)];
        Self::Convex(corners.map(Point::from).to_vec())
    }

    /// The closed outlines of a shape that has corners, to be filled even-odd.
    pub fn rings(&self) -> Vec<Vec<Point>> {
        match self {
            Self::Convex(ring) => vec![ring.clone()],
            Self::Fans { corners, each } => corners.chunks(*each).map(<[Point]>::to_vec).collect(),
            Self::Region { region, placement } => {
                let placed = |ring: &Vec<Point>| ring.iter().map(|&corner| *placement * corner).collect();
                region.rings().iter().map(placed).collect()
            }
            Self::Line(..) | Self::Arc { .. } | Self::Circle { .. } | Self::Text { .. } => Vec::new(),
        }
    }

    /// An arc counts as its whole circle.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Line(a, b) => Rect::from_points(*a, *b),
            Self::Arc { centre, radius, .. } | Self::Circle { centre, radius } => {
                Rect::from_center_size(*centre, (2.0 * radius, 2.0 * radius))
            }
            Self::Convex(points) | Self::Fans { corners: points, .. } => bounds_of(points.iter().copied()),
            Self::Region { .. } => bounds_of(self.rings().concat()),
            Self::Text { at, text, size, weight } => {
                Rect::new(at.x, at.y - 0.22 * size, at.x + weight.width(text, *size), at.y + 0.8 * size)
            }
        }
    }
}
