//! The fonts of a PDF, each cut down to the glyphs in use.
//!
//! printpdf can cut a font down only with its layout engine, which is large. So it is given fonts that are cut
//! already, and text as glyph numbers.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use printpdf::font::{FontMetrics, FontType, PdfFontMetricsStub};
use printpdf::{Codepoint, FontId, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, Pt, TextItem};
use subsetter::GlyphRemapper;

use crate::font::{Glyph, Typeface, Weight};

/// A PDF measures glyphs in thousandths of the font's size.
const UNITS_PER_EM: u16 = 1000;

#[derive(Default)]
pub struct Fonts(Vec<Subset>);

struct Subset {
    face: &'static Typeface,
    numbers: GlyphRemapper,
    /// By the glyph's number in the subset, in [`UNITS_PER_EM`].
    advances: BTreeMap<u16, u16>,
}

/// printpdf keeps F1 to F14 for the standard fonts.
fn id_of(index: usize) -> FontId {
    FontId(format!("Font{index}"))
}

impl Fonts {
    /// The index of the font that has a glyph, and the glyph as that font numbers it.
    fn take(&mut self, glyph: Glyph, c: char) -> (usize, Codepoint) {
        let known = self.0.iter().position(|subset| std::ptr::eq(subset.face, glyph.face));
        let index = known.unwrap_or_else(|| {
            self.0.push(Subset {
                face: glyph.face,
                numbers: GlyphRemapper::new(),
                advances: BTreeMap::new(),
            });
            self.0.len() - 1
        });
        let subset = &mut self.0[index];
        let number = subset.numbers.remap(glyph.id);
        subset
            .advances
            .entry(number)
            .or_insert_with(|| (glyph.advance() * f64::from(UNITS_PER_EM)).round() as u16);
        (index, Codepoint::with_cid(number, 0.0, c.into()))
    }

    /// The operations that show one line of text.
    pub fn show(&mut self, text: &str, weight: Weight, size: Pt) -> Vec<Op> {
        let glyphs: Vec<(usize, Codepoint)> =
            text.chars().filter_map(|c| Some(self.take(weight.glyph(c)?, c))).collect();
        let in_one_font = |run: &[(usize, Codepoint)]| {
            let items = vec![TextItem::GlyphIds(run.iter().map(|glyph| glyph.1.clone()).collect())];
            [Op::SetFont { font: PdfFontHandle::External(id_of(run[0].0)), size }, Op::ShowText { items }]
        };
        glyphs.chunk_by(|a, b| a.0 == b.0).flat_map(in_one_font).collect()
    }

    pub fn embed_in(self, pdf: &mut PdfDocument) {
        for (index, subset) in self.0.into_iter().enumerate() {
            pdf.resources.fonts.map.insert(id_of(index), PdfFont::new(subset.into_font()));
        }
    }
}

impl Subset {
    /// "ABCDEF+Name". The tag differs from subset to subset, so that merged files do not mix them up.
    fn tagged_name(&self) -> String {
        let mut hasher = DefaultHasher::new();
        (self.face.name(), self.numbers.remapped_gids().collect::<Vec<_>>()).hash(&mut hasher);
        let tag: String = Hasher::finish(&hasher).to_le_bytes()[..6]
            .iter()
            .map(|byte| char::from(b'A' + byte % 26))
            .collect();
        format!("{tag}+{}", self.face.name())
    }

    fn into_font(self) -> ParsedFont {
        let metrics = &self.face.metrics;
        let scaled =
            |units: f32| (f32::from(UNITS_PER_EM) * units / f32::from(metrics.units_per_em)).round() as i16;
        let bounds = metrics.bounds.unwrap_or_default();
        ParsedFont {
            // A system font that is damaged at one of these glyphs is named, and left for the reader to find.
            original_bytes: self.face.subset(&self.numbers).unwrap_or_default(),
            font_index: 0,
            font_name: Some(self.tagged_name()),
            codepoint_to_glyph: BTreeMap::new(),
            glyph_widths: self.advances,
            units_per_em: UNITS_PER_EM,
            font_metrics: FontMetrics { ascent: scaled(metrics.ascent), descent: scaled(metrics.descent) },
            // printpdf tells PostScript outlines from the bytes, whatever this says.
            font_type: FontType::TrueType,
            pdf_font_metrics: PdfFontMetricsStub {
                units_per_em: UNITS_PER_EM,
                x_min: scaled(bounds.x_min),
                y_min: scaled(bounds.y_min),
                x_max: scaled(bounds.x_max),
                y_max: scaled(bounds.y_max),
                ..PdfFontMetricsStub::default()
            },
        }
    }
}
