//! The entries that printpdf writes wrongly, or has no setting for.

use lopdf::{Document, Object, StringFormat};

use super::points;
use crate::report::Section;

pub fn apply(file: &mut Document, sections: &[Section]) -> lopdf::Result<()> {
    // printpdf's id comes from a counter, so every program's first file would have the same.
    let id = Object::String(fastrand::u128(..).to_be_bytes().to_vec(), StringFormat::Hexadecimal);
    file.trailer.set("ID", vec![id.clone(), id]);

    // These are written empty, and the first would claim that the file is PDF/X.
    let info = file.get_dictionary_mut(file.trailer.get(b"Info")?.as_reference()?)?;
    for key in ["GTS_PDFXVersion", "Identifier", "Author", "Subject", "Keywords"] {
        info.remove(key.as_bytes());
    }

    // It is written as a string, where the standard asks for a name.
    file.catalog_mut()?.set("PageMode", Object::Name(b"UseOutlines".to_vec()));
    point_bookmarks_at(sections, file)
}

/// printpdf's bookmarks name only a page. Each gets its section's height too.
fn point_bookmarks_at(sections: &[Section], file: &mut Document) -> lopdf::Result<()> {
    /// A destination is `[page /XYZ left top zoom]`.
    const TOP: usize = 3;
    let outline = file.get_dictionary(file.catalog()?.get(b"Outlines")?.as_reference()?)?;
    let mut next = outline.get(b"First").and_then(Object::as_reference);
    for section in sections {
        let bookmark = file.get_dictionary_mut(next?)?;
        bookmark.get_mut(b"Dest")?.as_array_mut()?[TOP] = points(section.y_mm).0.into();
        next = bookmark.get(b"Next").and_then(Object::as_reference);
    }
    Ok(())
}
