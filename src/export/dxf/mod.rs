//! A drawing as DXF R2000, at 1:1 in mm.

mod tables;
mod tags;

use tables::{STYLE, layer_name, line_type};
use tags::{Handle, Tags, escaped, has_code};

use super::{Export, LAYERS};
use crate::drawing::{Dash, Dimension, Drawing, Item, Layer, Shape, TEXT_DOTS};
use crate::font::CAP_HEIGHT;
use crate::geometry::{Corner, Outline, Point, norm, unit};
use crate::solver::Drive;
use crate::units::Quantity::Length;
use crate::units::Style;

const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];
const MILLIMETRES: u8 = 4;
/// An aligned dimension, whose block serves it alone.
const ALIGNED: u8 = 1 + 32;

/// The `polylines` keep their arcs, and stand for all that the drawing has on their layers.
pub fn write(drawing: &Drawing, polylines: &[(Layer, Outline)], style: Style) -> Export {
    let (mut tags, mut handles) = (Tags::default(), Vec::new());
    let pictures = (1..=drawing.dimensions.len()).map(|number| format!("*D{number}"));
    let blocks: Vec<String> = SPACES.map(String::from).into_iter().chain(pictures).collect();
    tags.section("HEADER", |tags| header(tags, drawing, style));
    tags.section("CLASSES", |_| {});
    tags.section("TABLES", |tags| handles = tables::write(tags, drawing, style, &blocks));
    tags.section("BLOCKS", |tags| {
        let pictures = drawing.dimensions.iter().map(|dimension| &drawing.items[dimension.items.clone()]);
        for ((name, &owner), items) in
            blocks.iter().zip(&handles).zip([&[][..]; 2].into_iter().chain(pictures))
        {
            Space { tags, owner }.block(name, items);
        }
    });
    tags.section("ENTITIES", |tags| {
        let mut model = Space { tags, owner: handles[0] };
        polylines.iter().for_each(|(layer, outline)| model.polyline(outline, *layer, Dash::Solid));
        loose_items(drawing).for_each(|item| model.item(item));
        for (dimension, block) in drawing.dimensions.iter().zip(&blocks[SPACES.len()..]) {
            model.dimension(dimension, block, drawing.dot_mm, style);
        }
    });
    tags.section("OBJECTS", tables::dictionaries);
    tags.tag(0, "EOF");
    let is_spoilt =
        |item: &Item| matches!(&item.shape, Shape::Text { text, .. } if !text.chars().all(has_code));
    let caveat = drawing
        .items
        .iter()
        .any(is_spoilt)
        .then(|| "DXF R2000 cannot hold some characters of your text; they stand as “?”.".to_owned());
    Export { caveat, ..Export::plain(tags.text) }
}

/// The belt's pitch line and its faces.
pub fn belt_polylines(drive: &Drive) -> Vec<(Layer, Outline)> {
    let pitch_line = drive.layout.path().and_then(|path| Outline::along(path, &drive.layout.circles, 0.0));
    let faces = drive.belt_outlines().into_iter().flatten().map(|face| (Layer::Belt, face));
    pitch_line.map(|line| (Layer::PitchLine, line)).into_iter().chain(faces).collect()
}

fn header(tags: &mut Tags, drawing: &Drawing, style: Style) {
    let area = drawing.bounds();
    tags.tag(9, "$ACADVER").tag(1, "AC1015").tag(9, "$DWGCODEPAGE").tag(3, "ANSI_1252");
    tags.tag(9, "$INSUNITS").tag(70, MILLIMETRES).tag(9, "$MEASUREMENT").tag(70, 1);
    tags.tag(9, "$EXTMIN").point(10, area.origin()).tag(9, "$EXTMAX").point(10, Point::new(area.x1, area.y1));
    for (name, _, value) in tables::dimension_style(drawing, style) {
        tags.tag(9, name).tag(if value.contains('.') { 40 } else { 70 }, value);
    }
    tags.tag(9, "$HANDSEED").tag(5, tables::FIRST_FREE_HANDLE);
}

/// The items that are neither a polyline's, nor faceted teeth, nor a dimension's, layer by layer.
fn loose_items(drawing: &Drawing) -> impl Iterator<Item = &Item> {
    let layers = LAYERS.into_iter().map(|named| named.0).filter(|layer| {
        !matches!(layer, Layer::Belt | Layer::PitchLine | Layer::Grooves | Layer::Teeth | Layer::Obstacles)
    });
    let is_loose =
        |index: &usize| !drawing.dimensions.iter().any(|dimension| dimension.items.contains(index));
    let items = (0..drawing.items.len()).filter(is_loose).map(|index| &drawing.items[index]);
    layers.flat_map(move |layer| items.clone().filter(move |item| item.layer == layer))
}

/// The model, or one block.
struct Space<'a> {
    tags: &'a mut Tags,
    owner: Handle,
}

impl Space<'_> {
    fn begin(&mut self, (kind, class): (&str, &str), layer: Layer, dash: Dash) -> &mut Tags {
        let handle = self.tags.new_handle();
        self.tags
            .tag(0, kind)
            .tag(5, handle)
            .tag(330, self.owner)
            .tag(100, "AcDbEntity")
            .tag(8, layer_name(layer));
        self.tags.tag(6, line_type(dash)).tag(100, class)
    }

    fn block(&mut self, name: &str, items: &[Item]) {
        let is_anonymous = u8::from(!SPACES.contains(&name));
        let tags = self.begin(("BLOCK", "AcDbBlockBegin"), Layer::Shading, Dash::Solid);
        tags.tag(2, name).tag(70, is_anonymous).point(10, Point::ZERO).tag(3, name).tag(1, "");
        items.iter().for_each(|item| self.item(item));
        self.begin(("ENDBLK", "AcDbBlockEnd"), Layer::Shading, Dash::Solid);
    }

    fn polyline(&mut self, outline: &Outline, layer: Layer, dash: Dash) {
        let tags = self.begin(("LWPOLYLINE", "AcDbPolyline"), layer, dash);
        tags.tag(90, outline.corners.len()).tag(70, u8::from(outline.is_closed));
        for Corner { at, bend } in &outline.corners {
            tags.flat_point(10, *at);
            bend.iter().for_each(|bend| _ = tags.tag(42, format_args!("{:.15}", (bend.sweep / 4.0).tan())));
        }
    }

    /// CAD puts the distance that it measures in the place of "<>".
    fn dimension(
        &mut self,
        Dimension { ends: [from, to], offset, name, .. }: &Dimension,
        block: &str,
        dot_mm: f64,
        style: Style,
    ) {
        let beside = unit(*offset) * 0.8 * TEXT_DOTS * dot_mm;
        let tags = self.begin(("DIMENSION", "AcDbDimension"), Layer::Dimensions, Dash::Solid);
        tags.tag(2, block)
            .point(10, *to + *offset)
            .point(11, from.midpoint(*to) + *offset + beside)
            .tag(70, ALIGNED)
            .tag(71, 5);
        tags.number(42, norm(*to - *from))
            .tag(1, format!("{name} <> {}", style.unit(Length)).trim_start())
            .tag(3, STYLE);
        tags.tag(100, "AcDbAlignedDimension").point(13, *from).point(14, *to);
    }

    fn item(&mut self, item: &Item) {
        let (layer, dash) = (item.layer, item.pen.map_or(Dash::Solid, |pen| pen.dash));
        let ring = |ring: &[Point]| Outline {
            corners: ring.iter().map(|&at| Corner { at, bend: None }).collect(),
            is_closed: true,
        };
        match &item.shape {
            Shape::Line(from, to) => {
                _ = self.begin(("LINE", "AcDbLine"), layer, dash).point(10, *from).point(11, *to)
            }
            Shape::Circle { centre, radius } => {
                self.begin(("CIRCLE", "AcDbCircle"), layer, dash).point(10, *centre).number(40, *radius);
            }
            &Shape::Arc { centre, radius, start, sweep } => {
                // A DXF arc always runs counter-clockwise.
                let [from, to] = [start + sweep.min(0.0), start + sweep.max(0.0)]
                    .map(|angle| angle.to_degrees().rem_euclid(360.0));
                let tags =
                    self.begin(("ARC", "AcDbCircle"), layer, dash).point(10, centre).number(40, radius);
                tags.tag(100, "AcDbArc").number(50, from).number(51, to);
            }
            Shape::Text { at, text, size, .. } => {
                let tags = self
                    .begin(("TEXT", "AcDbText"), layer, dash)
                    .point(10, *at)
                    .number(40, size * CAP_HEIGHT);
                tags.tag(1, escaped(text)).number(41, 0.8).tag(7, STYLE).tag(100, "AcDbText");
            }
            cornered @ (Shape::Convex(_) | Shape::Fans { .. } | Shape::Region { .. }) => {
                cornered.rings().iter().for_each(|corners| self.polyline(&ring(corners), layer, dash))
            }
        }
    }
}
