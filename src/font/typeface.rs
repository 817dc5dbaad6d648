//! One font file, as far as measuring and embedding need it.

use std::sync::OnceLock;

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::{GlyphMetrics, Metrics};
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use subsetter::GlyphRemapper;

pub struct Typeface {
    pub bytes: &'static [u8],
    /// Its place in a file of several.
    pub index: u32,
    pub metrics: Metrics,
    font: FontRef<'static>,
    characters: Charmap<'static>,
    advances: GlyphMetrics<'static>,
    can_embed: OnceLock<bool>,
}

#[derive(Clone, Copy)]
pub struct Glyph {
    pub face: &'static Typeface,
    pub id: u16,
}

impl Typeface {
    pub fn new(bytes: &'static [u8], index: u32) -> Option<Self> {
        let font = FontRef::from_index(bytes, index).ok()?;
        Some(Self {
            bytes,
            index,
            metrics: font.metrics(Size::unscaled(), LocationRef::default()),
            characters: font.charmap(),
            advances: font.glyph_metrics(Size::unscaled(), LocationRef::default()),
            can_embed: OnceLock::new(),
            font,
        })
    }

    pub fn glyph(&'static self, c: char) -> Option<Glyph> {
        let id = u16::try_from(self.characters.map(c)?.to_u32()).ok()?;
        (id != 0).then_some(Glyph { face: self, id })
    }

    /// Its PostScript name.
    pub fn name(&self) -> String {
        let name = self.font.localized_strings(StringId::POSTSCRIPT_NAME).english_or_first();
        name.map_or("Font".into(), |name| name.chars().filter(char::is_ascii_graphic).take(60).collect())
    }

    /// A font of these glyphs alone.
    pub fn subset(&self, glyphs: &GlyphRemapper) -> Option<Vec<u8>> {
        subsetter::subset(self.bytes, self.index, glyphs).ok()
    }

    /// Variable PostScript outlines cannot be cut down.
    pub fn can_embed(&self) -> bool {
        *self.can_embed.get_or_init(|| self.subset(&GlyphRemapper::new()).is_some())
    }
}

impl Glyph {
    /// As a part of the font's size.
    pub fn advance(self) -> f64 {
        let units = self.face.advances.advance_width(GlyphId::new(self.id.into())).unwrap_or(0.0);
        f64::from(units) / f64::from(self.face.metrics.units_per_em)
    }
}
