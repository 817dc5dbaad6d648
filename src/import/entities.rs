//! The entities of a drawing's model space as strokes, with its blocks expanded.

use std::collections::{BTreeMap, HashMap, HashSet};

use dxf::entities::{Entity, EntityType, Insert};
use dxf::{Block, Drawing, Vector};

use super::{ImportError, MAX_DEPTH, MAX_ENTITIES, MAX_STEPS};
use crate::design::{Stroke, Vertex};
use crate::geometry::{Affine, Point, Vec2};

/// An arc that a block stretches is followed within this part of its size.
const STRETCHED_TOLERANCE: f64 = 2e-4;

struct Expander<'a> {
    /// By their names in capitals.
    blocks: HashMap<String, &'a Block>,
    hidden_layers: HashSet<&'a str>,
    /// The blocks that are being expanded, the outermost first.
    within: Vec<&'a str>,
    steps: usize,
    strokes: Vec<Stroke>,
    left_out: BTreeMap<&'static str, usize>,
}

/// Also gives how many of each kind were left out.
pub fn strokes(drawing: &Drawing) -> Result<(Vec<Stroke>, BTreeMap<&'static str, usize>), ImportError> {
    let mut expander = Expander {
        blocks: drawing.blocks().map(|block| (block.name.to_uppercase(), block)).collect(),
        hidden_layers: drawing
            .layers()
            .filter(|layer| !layer.is_layer_on)
            .map(|layer| layer.name.as_str())
            .collect(),
        within: Vec::new(),
        steps: 0,
        strokes: Vec::new(),
        left_out: BTreeMap::new(),
    };
    for entity in drawing.entities().filter(|entity| !entity.common.is_in_paper_space) {
        expander.entity(entity, Affine::IDENTITY)?;
    }
    Ok((expander.strokes, expander.left_out))
}

/// From an entity's own coordinates to the drawing's. `None` where it does not lie parallel to the xy plane. A mirrored
/// entity faces down, and its x then runs the other way.
fn plane(normal: &Vector) -> Option<Affine> {
    let is_level = normal.x.hypot(normal.y) <= 1e-6 * normal.z.abs();
    is_level.then_some(if normal.z < 0.0 { Affine::FLIP_X } else { Affine::IDENTITY })
}

/// In two halves, so that a whole turn is no special case.
fn arc(centre: &dxf::Point, radius: f64, from_deg: f64, to_deg: f64) -> Stroke {
    let sweep_deg = 360.0 - (from_deg - to_deg).rem_euclid(360.0);
    let halves = if sweep_deg > 180.0 { 2 } else { 1 };
    let step = sweep_deg.to_radians() / f64::from(halves);
    let vertex = |index: u8| {
        let at = Vec2::from_angle(from_deg.to_radians() + step * f64::from(index)) * radius;
        (centre.x + at.x, centre.y + at.y, if index < halves { (step / 4.0).tan() } else { 0.0 })
    };
    Stroke::Open((0..=halves).map(vertex).collect())
}

fn polyline(vertices: Vec<Vertex>, is_closed: bool) -> Stroke {
    if is_closed { Stroke::Closed(vertices) } else { Stroke::Open(vertices) }
}

fn placed(stroke: Stroke, place: Affine) -> Stroke {
    let [a, b, c, d, ..] = place.as_coeffs();
    let (across, up) = (Vec2::new(a, b), Vec2::new(c, d));
    let keeps_circles =
        (across.hypot2() - up.hypot2()).abs() + across.dot(up).abs() <= 1e-9 * across.hypot2();
    let at = |x: f64, y: f64| place * Point::new(x, y);
    match stroke {
        Stroke::Line(x0, y0, x1, y1) => Stroke::Line(at(x0, y0).x, at(x0, y0).y, at(x1, y1).x, at(x1, y1).y),
        Stroke::Circle(x, y, diameter) if keeps_circles => {
            Stroke::Circle(at(x, y).x, at(x, y).y, diameter * across.hypot())
        }
        Stroke::Open(ref vertices) | Stroke::Closed(ref vertices) if keeps_circles => {
            let turn = place.determinant().signum();
            polyline(
                vertices.iter().map(|&(x, y, bulge)| (at(x, y).x, at(x, y).y, turn * bulge)).collect(),
                stroke.is_closed(),
            )
        }
        _ => {
            let outline = stroke.outline();
            let radius = outline
                .corners
                .iter()
                .filter_map(|corner| corner.bend)
                .map(|bend| bend.radius)
                .fold(1e-9, f64::max);
            let corners =
                outline.flattened(STRETCHED_TOLERANCE * radius).into_iter().map(|corner| place * corner);
            polyline(corners.map(|corner| (corner.x, corner.y, 0.0)).collect(), stroke.is_closed())
        }
    }
}

impl<'a> Expander<'a> {
    fn leave_out(&mut self, kind: &'static str) -> Result<(), ImportError> {
        *self.left_out.entry(kind).or_default() += 1;
        Ok(())
    }

    fn count(&mut self, steps: usize) -> Result<(), ImportError> {
        self.steps += steps;
        if self.steps > MAX_STEPS { Err(ImportError::TooManySteps) } else { Ok(()) }
    }

    fn entity(&mut self, entity: &'a Entity, place: Affine) -> Result<(), ImportError> {
        use EntityType as Kind;
        self.count(1)?;
        if !entity.common.is_visible || self.hidden_layers.contains(entity.common.layer.as_str()) {
            return self.leave_out("hidden entities");
        }
        let (stroke, own_plane) = match &entity.specific {
            Kind::Line(line) => {
                (Stroke::Line(line.p1.x, line.p1.y, line.p2.x, line.p2.y), Some(Affine::IDENTITY))
            }
            Kind::Circle(circle) => (
                Stroke::Circle(circle.center.x, circle.center.y, 2.0 * circle.radius.abs()),
                plane(&circle.normal),
            ),
            Kind::Arc(it) => (arc(&it.center, it.radius, it.start_angle, it.end_angle), plane(&it.normal)),
            Kind::LwPolyline(it) => {
                let vertices = it.vertices.iter().map(|vertex| (vertex.x, vertex.y, vertex.bulge));
                (polyline(vertices.collect(), it.is_closed()), plane(&it.extrusion_direction))
            }
            Kind::Polyline(it) if it.is_3d_polygon_mesh() || it.is_polyface_mesh() => {
                return self.leave_out("meshes");
            }
            Kind::Polyline(it) => {
                let on_curve = it.vertices().filter(|vertex| !vertex.is_spline_frame_control_point());
                let vertices = on_curve.map(|vertex| (vertex.location.x, vertex.location.y, vertex.bulge));
                (
                    polyline(vertices.collect(), it.is_closed()),
                    if it.is_3d_polyline() { Some(Affine::IDENTITY) } else { plane(&it.normal) },
                )
            }
            Kind::Insert(insert) => return self.insert(insert, place),
            Kind::Spline(_) => return self.leave_out("splines"),
            Kind::Ellipse(_) => return self.leave_out("ellipses"),
            Kind::Text(_) | Kind::MText(_) | Kind::Attribute(_) | Kind::AttributeDefinition(_) => {
                return self.leave_out("texts");
            }
            Kind::RotatedDimension(_)
            | Kind::RadialDimension(_)
            | Kind::DiameterDimension(_)
            | Kind::AngularThreePointDimension(_)
            | Kind::OrdinateDimension(_)
            | Kind::Leader(_) => return self.leave_out("dimensions"),
            Kind::ModelPoint(_) => return self.leave_out("points"),
            Kind::Seqend(_) => return Ok(()),
            _ => return self.leave_out("other entities"),
        };
        let Some(own_plane) = own_plane else {
            return self.leave_out("entities that are not in the xy plane");
        };
        if matches!(&stroke, Stroke::Open(vertices) | Stroke::Closed(vertices) if vertices.len() < 2) {
            return self.leave_out("points");
        }
        let stroke = placed(stroke, place * own_plane);
        if let Stroke::Open(vertices) | Stroke::Closed(vertices) = &stroke {
            self.count(vertices.len())?;
        }
        self.strokes.push(stroke);
        if self.strokes.len() > MAX_ENTITIES { Err(ImportError::TooManyEntities) } else { Ok(()) }
    }

    fn insert(&mut self, insert: &'a Insert, place: Affine) -> Result<(), ImportError> {
        let Some(&block) =
            self.blocks.get(&insert.name.to_uppercase()).filter(|block| block.xref_path_name.is_empty())
        else {
            return self.leave_out("blocks that are missing from the file");
        };
        let Some(own_plane) = plane(&insert.extrusion_direction) else {
            return self.leave_out("entities that are not in the xy plane");
        };
        if self.within.contains(&block.name.as_str()) {
            return Err(ImportError::ContainsItself(block.name.chars().take(60).collect()));
        } else if self.within.len() >= MAX_DEPTH {
            return Err(ImportError::TooDeep);
        }
        let turned = place
            * own_plane
            * Affine::translate((insert.location.x, insert.location.y))
            * Affine::rotate(insert.rotation.to_radians());
        let scaled = Affine::scale_non_uniform(insert.x_scale_factor, insert.y_scale_factor)
            * Affine::translate((-block.base_point.x, -block.base_point.y));
        self.within.push(&block.name);
        for row in 0..insert.row_count.max(1) {
            for column in 0..insert.column_count.max(1) {
                self.count(1)?;
                let cell = Affine::translate((
                    f64::from(column) * insert.column_spacing,
                    f64::from(row) * insert.row_spacing,
                ));
                block.entities.iter().try_for_each(|entity| self.entity(entity, turned * cell * scaled))?;
            }
        }
        self.within.pop();
        Ok(())
    }
}
