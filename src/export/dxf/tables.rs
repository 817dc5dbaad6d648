//! The tables and dictionaries that an R2000 file must have.

use super::tags::{Handle, Tags};
use crate::drawing::{Dash, Drawing, Layer, TEXT_DOTS};
use crate::export::LAYERS;
use crate::font::CAP_HEIGHT;
use crate::geometry::Point;
use crate::units::Quantity::Length;
use crate::units::{Decimal, Style, System};

pub const STYLE: &str = "Standard";

pub fn layer_name(layer: Layer) -> String {
    LAYERS
        .iter()
        .find(|named| named.0 == layer)
        .map_or("0".into(), |named| named.1.to_uppercase().replace('-', "_"))
}

pub fn line_type(dash: Dash) -> &'static str {
    match dash {
        Dash::Solid => "Continuous",
        Dash::Dashed => "DASHED",
        Dash::Chain => "CENTER",
    }
}

/// A table, with a record for each of the `items`. Gives the records' handles.
fn table<T>(
    tags: &mut Tags,
    (kind, class): (&str, &str),
    items: impl IntoIterator<Item = T>,
    mut record: impl FnMut(&mut Tags, T),
) -> Vec<Handle> {
    let (items, table, is_dimension_style) = (Vec::from_iter(items), tags.new_handle(), kind == "DIMSTYLE");
    tags.tag(0, "TABLE")
        .tag(2, kind)
        .tag(5, table)
        .tag(330, 0)
        .tag(100, "AcDbSymbolTable")
        .tag(70, items.len());
    if is_dimension_style {
        tags.tag(100, "AcDbDimStyleTable");
    }
    let mut handles = Vec::new();
    for item in items {
        let handle = *handles.push_mut(tags.new_handle());
        tags.tag(0, kind).tag(if is_dimension_style { 105 } else { 5 }, handle).tag(330, table);
        record(tags.tag(100, "AcDbSymbolTableRecord").tag(100, format_args!("AcDb{class}TableRecord")), item);
    }
    tags.tag(0, "ENDTAB");
    handles
}

/// Gives the handles of the `blocks`.
pub fn write(tags: &mut Tags, drawing: &Drawing, style: Style, blocks: &[String]) -> Vec<Handle> {
    let area = drawing.bounds();
    table(tags, ("VPORT", "Viewport"), ["*Active"], |tags, name| {
        tags.tag(2, name).tag(70, 0).flat_point(10, Point::ZERO).flat_point(11, Point::new(1.0, 1.0));
        tags.flat_point(12, area.center())
            .number(40, 1.1 * area.height().max(area.width() / 1.5))
            .number(41, 1.5);
    });
    let dashes = [Dash::Solid, Dash::Dashed, Dash::Chain].map(|dash| (line_type(dash), dash.pattern()));
    table(
        tags,
        ("LTYPE", "Linetype"),
        [("ByBlock", &[][..]), ("ByLayer", &[])].into_iter().chain(dashes),
        |tags, (name, pattern)| {
            tags.tag(2, name).tag(70, 0).tag(3, name).tag(72, 65).tag(73, pattern.len());
            tags.number(40, pattern.iter().sum::<f64>() * drawing.dot_mm);
            for (dots, sign) in pattern.iter().zip([1.0, -1.0].into_iter().cycle()) {
                tags.number(49, sign * dots * drawing.dot_mm).tag(74, 0);
            }
        },
    );
    table(
        tags,
        ("LAYER", "Layer"),
        [Layer::Shading]
            .into_iter()
            .chain(LAYERS.map(|named| named.0))
            .filter(|&layer| layer != Layer::Teeth),
        |tags, layer| {
            let colour = match layer {
                Layer::PitchLine => 1,
                Layer::PitchCircles | Layer::Centres => 4,
                Layer::Dimensions => 3,
                Layer::TakeUp => 8,
                _ => 7,
            };
            tags.tag(2, layer_name(layer))
                .tag(70, 0)
                .tag(62, colour)
                .tag(6, line_type(Dash::Solid))
                .tag(390, PLOT_STYLE);
        },
    );
    table(tags, ("STYLE", "TextStyle"), [STYLE], |tags, name| {
        tags.tag(2, name)
            .tag(70, 0)
            .number(40, 0.0)
            .number(41, 1.0)
            .number(50, 0.0)
            .tag(71, 0)
            .tag(3, "txt")
            .tag(4, "");
    });
    table(tags, ("VIEW", "View"), None::<()>, |_, ()| {});
    table(tags, ("UCS", "UCS"), None::<()>, |_, ()| {});
    table(tags, ("APPID", "RegApp"), ["ACAD"], |tags, name| _ = tags.tag(2, name).tag(70, 0));
    table(tags, ("DIMSTYLE", "DimStyle"), [STYLE], |tags, name| {
        tags.tag(2, name).tag(70, 0);
        dimension_style(drawing, style).iter().for_each(|(_, code, value)| _ = tags.tag(*code, value));
    });
    table(tags, ("BLOCK_RECORD", "Block"), blocks, |tags, name| _ = tags.tag(2, name))
}

/// Each setting's name in the header, its code in the table, and its value. Some programs read only the header's.
pub fn dimension_style(drawing: &Drawing, style: Style) -> [(&'static str, u16, String); 9] {
    let dots = |count: f64| format!("{:.6}", count * drawing.dot_mm);
    let mark = if style.decimal == Decimal::Comma { b',' } else { b'.' };
    [
        ("$DIMASZ", 41, dots(9.0)),
        ("$DIMEXO", 42, dots(8.0)),
        ("$DIMEXE", 44, dots(4.0)),
        ("$DIMTXT", 140, dots(TEXT_DOTS * CAP_HEIGHT)),
        ("$DIMLFAC", 144, format!("{:.12}", style.convert(Length, 1.0))),
        ("$DIMGAP", 147, dots(3.0)),
        ("$DIMTAD", 77, "1".into()),
        ("$DIMDEC", 271, if style.system == System::Imperial { "3" } else { "2" }.into()),
        ("$DIMDSEP", 278, mark.to_string()),
    ]
}

/// The dictionaries' handles, beyond any that a drawing takes.
const ROOT: Handle = Handle(0x1000_0000);
const GROUPS: Handle = Handle(ROOT.0 + 1);
const PLOT_STYLES: Handle = Handle(ROOT.0 + 2);
const PLOT_STYLE: Handle = Handle(ROOT.0 + 3);
pub const FIRST_FREE_HANDLE: Handle = Handle(ROOT.0 + 4);

pub fn dictionaries(tags: &mut Tags) {
    let mut dictionary = |kind, handle, owner, entries: &[(&str, Handle)]| {
        tags.tag(0, kind).tag(5, handle).tag(330, owner).tag(100, "AcDbDictionary").tag(281, 1);
        entries.iter().for_each(|(name, entry)| _ = tags.tag(3, name).tag(350, entry));
    };
    dictionary("DICTIONARY", ROOT, Handle(0), &[("ACAD_GROUP", GROUPS), ("ACAD_PLOTSTYLENAME", PLOT_STYLES)]);
    dictionary("DICTIONARY", GROUPS, ROOT, &[]);
    dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT, &[("Normal", PLOT_STYLE)]);
    tags.tag(100, "AcDbDictionaryWithDefault").tag(340, PLOT_STYLE);
    tags.tag(0, "ACDBPLACEHOLDER").tag(5, PLOT_STYLE).tag(330, PLOT_STYLES);
}
