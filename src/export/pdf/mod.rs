//! Pages as a vector PDF, written by printpdf.

mod content;
mod corrections;
mod fonts;

use fonts::Fonts;
use printpdf::{Mm, OffsetDateTime, PdfDocument, PdfPage, PdfSaveOptions, Pt};

use crate::report::Document;

pub fn write(document: &Document) -> Vec<u8> {
    let (mut pdf, mut fonts) = (PdfDocument::new(&document.title), Fonts::default());
    let (width, height) = document.paper.size_mm();
    for page in &document.pages {
        pdf.pages.push(PdfPage::new(Mm(width as f32), Mm(height as f32), content::of(page, &mut fonts)));
    }
    fonts.embed_in(&mut pdf);
    for section in &document.sections {
        pdf.add_bookmark(&section.title, section.page + 1);
    }
    let (info, now) = (&mut pdf.metadata.info, OffsetDateTime::now_utc());
    info.creator = "Pitchline".into();
    info.producer = concat!("Pitchline ", env!("CARGO_PKG_VERSION"), ", with printpdf").into();
    (info.creation_date, info.modification_date) = (now, now);

    let options = PdfSaveOptions { subset_fonts: false, ..PdfSaveOptions::default() };
    let mut file = pdf.to_lopdf_document(&options, &mut Vec::new());
    corrections::apply(&mut file, &document.sections).expect("printpdf writes a catalogue and the bookmarks");
    file.compress();
    let mut bytes = Vec::new();
    file.save_to(&mut bytes).expect("writing to memory cannot fail");
    bytes
}

/// Rounded to a hundredth of a point, which keeps the file small.
fn points(mm: f64) -> Pt {
    Pt(((mm * 72.0 / 25.4 * 100.0).round() / 100.0) as f32)
}
