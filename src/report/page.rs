//! Sets rows, text, tables and drawings on pages. A page is a display list in mm, like any drawing.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::rows::Block;
use crate::design::{Design, Title};
use crate::drawing::{self, Detail, Drawing, Ink, Layer, PAPER_DOT_MM, Pen, Shape, View};
use crate::font::{self, Weight};
use crate::geometry::{Point, Rect};
use crate::solver::Solution;
use crate::units::{Style, System};

pub(super) const TEXT: f64 = 3.0;
pub(super) const SMALL: f64 = 2.6;
pub(super) const ROW: f64 = 3.9;
const NOTE: f64 = 3.3;
pub(super) const GUTTER: f64 = 8.0;
const MARGIN: f64 = 18.0;
const FOOT: f64 = 19.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

impl Paper {
    pub fn size_mm(self) -> (f64, f64) {
        match self {
            Self::A4 => (210.0, 297.0),
            Self::Letter => (215.9, 279.4),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub title: String,
    pub paper: Paper,
    pub pages: Vec<Drawing>,
    /// In the order of reading.
    pub sections: Vec<Section>,
    /// The characters of the user's text that cannot be printed properly.
    unprintable: BTreeSet<char>,
}

/// Where a section begins, for a PDF's bookmarks.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub title: String,
    /// Counted from 0.
    pub page: usize,
    /// The height of its upper edge over the foot of the page.
    pub y_mm: f64,
}

impl Document {
    /// What the user must be told about the text, if anything.
    pub fn caveat(&self) -> Option<String> {
        let codes: Vec<String> =
            self.unprintable.iter().take(6).map(|&c| format!("U+{:04X}", u32::from(c))).collect();
        (!codes.is_empty()).then(|| {
            let count = self.unprintable.len();
            format!(
                "The report cannot print {count} of your characters ({}). It shows {} for each of them.",
                codes.join(", "),
                font::MISSING
            )
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    Right,
}

/// Size, weight and ink.
#[derive(Clone, Copy, Debug)]
pub(super) struct Face(pub f64, pub Weight, pub Ink);

pub(super) const BODY: Face = Face(TEXT, Weight::Regular, Ink::Text);
pub(super) const STRONG: Face = Face(TEXT, Weight::Bold, Ink::Text);
pub(super) const FINE: Face = Face(SMALL, Weight::Regular, Ink::Muted);

/// A table column: its heading, its part of the page's width, and its alignment.
pub(super) type Column = (String, f64, Align);

pub(super) struct Setter {
    document: Document,
    /// What heads each new page: its title, and the calculation's labelled fields.
    heading: String,
    is_appendix: bool,
    fields: Vec<(&'static str, String)>,
    /// From the top of the page to the next free line.
    pub top: f64,
}

/// "1:2" or "5:1"
pub(super) fn scale_words(reduction: f64, style: Style) -> String {
    let number = |value: f64| style.significant(value, 3);
    if reduction < 1.0 {
        format!("{}:1", number(1.0 / reduction))
    } else {
        format!("1:{}", number(reduction))
    }
}

impl Setter {
    pub fn new(heading: &str, title: &Title, paper: Paper, date: &str) -> Self {
        let fields = [
            ("Calc. no.", title.calculation.as_str()),
            ("Date", date),
            ("Project", &title.project),
            ("Drawing no.", &title.drawing),
            ("Drive", &title.drive),
        ];
        let name = [heading, title.project.trim()]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(": ");
        let first = Section { title: heading.into(), page: 0, y_mm: paper.size_mm().1 };
        Self {
            document: Document {
                title: Weight::Regular.elide(&name, 1.0, 80.0),
                paper,
                pages: Vec::new(),
                sections: vec![first],
                unprintable: BTreeSet::new(),
            },
            heading: heading.into(),
            is_appendix: false,
            fields: fields.map(|(label, text)| (label, text.to_owned())).to_vec(),
            top: 0.0,
        }
    }

    pub fn width(&self) -> f64 {
        self.document.paper.size_mm().0 - 2.0 * MARGIN
    }

    pub fn room(&self) -> f64 {
        self.document.paper.size_mm().1 - FOOT - self.top
    }

    /// `x` counts from the left margin and `top` from the top of the page.
    fn point(&self, x: f64, top: f64) -> Point {
        Point::new(MARGIN + x, self.document.paper.size_mm().1 - top)
    }

    fn page(&mut self) -> &mut Drawing {
        self.document.pages.last_mut().expect("a page is begun before anything is set")
    }

    /// A page with only its title.
    pub fn bare_page(&mut self) {
        self.document.pages.push(Drawing::new(PAPER_DOT_MM));
        self.text(0.0, 19.0, &self.heading.clone(), Face(5.2, Weight::Bold, Ink::Text), Align::Left);
        self.text(self.width(), 19.0, "Pitchline", Face(3.6, Weight::Bold, Ink::Accent), Align::Right);
        self.rule(0.0, self.width(), 21.5, Pen::new(Ink::Text, 1.4));
        self.top = 23.0;
    }

    /// A page whose head repeats the calculation's fields, cut to one line each.
    pub fn new_page(&mut self) {
        self.bare_page();
        self.fields(true);
    }

    /// Begins a part that has pages and a heading of its own.
    pub fn appendix(&mut self, heading: &str) {
        (self.heading, self.is_appendix) = (heading.into(), true);
        let (page, y_mm) = (self.document.pages.len(), self.document.paper.size_mm().1);
        self.document.sections.push(Section { title: heading.into(), page, y_mm });
        self.new_page();
    }

    /// An appendix may repeat a title of the main part, so its sections carry its heading too.
    fn begin_section(&mut self, title: &str) {
        let title = if self.is_appendix { format!("{}: {title}", self.heading) } else { title.into() };
        let (page, y_mm) = (self.document.pages.len() - 1, self.point(0.0, self.top).y);
        self.document.sections.push(Section { title: Weight::Regular.elide(&title, 1.0, 50.0), page, y_mm });
    }

    pub fn fields(&mut self, brief: bool) {
        let parts = [0.14, 0.13, 0.33, 0.17, 0.23];
        let mut fields = self.fields.clone();
        if brief {
            for (field, part) in fields.iter_mut().zip(parts) {
                field.1 = Weight::Regular.elide(&field.1, TEXT, part * self.width() - 2.5);
            }
        }
        let columns: Vec<Column> =
            fields.iter().zip(parts).map(|(field, part)| (field.0.into(), part, Align::Left)).collect();
        self.table(&columns, &[fields.into_iter().map(|field| field.1).collect()], BODY);
    }

    /// Begins a new page unless `height` is left on this one.
    pub fn need(&mut self, height: f64) {
        if self.room() < height {
            self.new_page();
        }
    }

    /// One line, with its baseline at `top`. Gives its width.
    pub fn text(&mut self, x: f64, top: f64, text: &str, Face(size, weight, ink): Face, align: Align) -> f64 {
        let width = weight.width(text, size);
        let at = self.point(if align == Align::Right { x - width } else { x }, top);
        if !text.trim().is_empty() {
            self.page().fill(Layer::Notes, ink, Shape::Text { at, text: text.into(), size, weight });
        }
        width
    }

    /// Our own text, in which an underscore begins a subscript. Gives its width.
    pub fn formula(&mut self, x: f64, top: f64, text: &str, face: Face) -> f64 {
        font::subscripts(text).into_iter().fold(0.0, |gone, (run, lowered)| {
            let (drop, size) = if lowered { (0.18 * face.0, 0.75 * face.0) } else { (0.0, face.0) };
            gone + self.text(x + gone, top + drop, run, Face(size, face.1, face.2), Align::Left)
        })
    }

    pub fn rule(&mut self, from: f64, to: f64, top: f64, pen: Pen) {
        self.line([from, top], [to, top], pen);
    }

    /// Each end is `[x, top]`.
    pub fn line(&mut self, from: [f64; 2], to: [f64; 2], pen: Pen) {
        let line = Shape::Line(self.point(from[0], from[1]), self.point(to[0], to[1]));
        self.page().stroke(Layer::Notes, pen, line);
    }

    /// A title on a tinted band, kept on one page with the `follows` mm after it.
    pub fn title(&mut self, title: &str, follows: f64) {
        self.need(7.0 + follows);
        self.title_at(0.0, self.width(), title);
    }

    fn title_at(&mut self, x: f64, width: f64, title: &str) {
        self.begin_section(title);
        let lines = Weight::Bold.wrap(title, TEXT, width - 3.0);
        let height = 1.2 + ROW * lines.len() as f64;
        let band = Shape::rectangle(Rect::from_points(
            self.point(x, self.top),
            self.point(x + width, self.top + height),
        ));
        self.page().fill(Layer::Shading, Ink::Tint, band);
        for (row, line) in lines.iter().enumerate() {
            self.text(x + 1.5, self.top + 3.7 + ROW * row as f64, line, STRONG, Align::Left);
        }
        self.top += height + 0.4;
    }

    pub fn paragraph(&mut self, indent: f64, text: &str, face: Face) {
        for line in face.1.wrap(text, face.0, self.width() - indent - 1.5) {
            self.need(ROW);
            self.top += 1.3 * face.0;
            self.text(indent, self.top - 0.7, &line, face, Align::Left);
        }
    }

    /// Blocks side by side, kept on one page. A single one takes the whole width.
    pub fn blocks(&mut self, blocks: &[Block]) {
        let count = blocks.len() as f64;
        let width = (self.width() - GUTTER * (count - 1.0)) / count;
        let height = |block: &Block| {
            let notes: usize =
                block.notes.iter().map(|note| Weight::Regular.wrap(note, SMALL, width - 3.0).len()).sum();
            let rows = block.rows.len() + Weight::Bold.wrap(&block.title, TEXT, width - 3.0).len();
            ROW * rows as f64 + NOTE * notes as f64
        };
        self.need(2.0 + blocks.iter().map(height).fold(0.0, f64::max));
        let (start, mut end) = (self.top, self.top);
        for (index, block) in blocks.iter().enumerate() {
            self.top = start;
            self.block_at(index as f64 * (width + GUTTER), width, block);
            end = end.max(self.top);
        }
        self.top = end + 3.0;
    }

    fn block_at(&mut self, x: f64, width: f64, block: &Block) {
        self.title_at(x, width, &block.title);
        let wide = width > 120.0;
        let units =
            block.rows.iter().map(|row| Weight::Regular.width(row.unit, SMALL) + 1.5).fold(9.5, f64::max);
        let (symbols, values) = if wide {
            (x + 0.45 * width, x + 0.72 * width)
        } else {
            (x + width - units - 23.5, x + width - units)
        };
        for row in &block.rows {
            self.top += ROW;
            let base = self.top - 1.0;
            // A long label is set smaller, never cut: its end may say "assumed".
            let free = if row.symbol.is_empty() {
                values - Weight::Regular.width(&row.value, TEXT)
            } else {
                symbols
            } - x
                - 2.5;
            let size = TEXT * (free / Weight::Regular.width(&row.label, TEXT)).clamp(0.6, 1.0);
            self.text(x + 1.5, base, &row.label, Face(size, BODY.1, BODY.2), Align::Left);
            self.formula(symbols, base, row.symbol, Face(TEXT, Weight::Regular, Ink::Muted));
            self.text(values, base, &row.value, BODY, Align::Right);
            self.text(values + 1.0, base, row.unit, Face(SMALL, Weight::Regular, Ink::Text), Align::Left);
            self.rule(x, x + width, self.top + 0.1, Pen::new(Ink::Rule, 0.4));
        }
        for line in block.notes.iter().flat_map(|note| Weight::Regular.wrap(note, SMALL, width - 3.0)) {
            self.top += NOTE;
            self.text(x + 1.5, self.top, &line, FINE, Align::Left);
        }
    }

    /// Cells wrap, and the heading is repeated on each page that the table runs over.
    pub fn table(&mut self, columns: &[Column], rows: &[Vec<String>], face: Face) {
        let headings: Vec<String> = columns.iter().map(|column| column.0.clone()).collect();
        let fine = Face(SMALL.min(face.0), FINE.1, FINE.2);
        self.need(3.0 * ROW);
        self.table_row(columns, &headings, fine);
        for row in rows {
            if self.room() < 2.0 * ROW + 1.0 && rows.len() > 1 {
                self.new_page();
                self.table_row(columns, &headings, fine);
            }
            self.table_row(columns, row, face);
        }
        self.top += 3.0;
    }

    fn table_row(&mut self, columns: &[Column], cells: &[String], face: Face) {
        let width = self.width();
        let wrapped: Vec<Vec<String>> = cells
            .iter()
            .zip(columns)
            .map(|(cell, column)| face.1.wrap(cell, face.0, column.1 * width - 2.4))
            .collect();
        for line in 0..wrapped.iter().map(Vec::len).max().unwrap_or(0).max(1) {
            self.need(ROW);
            self.top += 1.25 * face.0;
            let mut x = 0.0;
            for (lines, (_, part, align)) in wrapped.iter().zip(columns) {
                let anchor = if *align == Align::Left { x + 1.5 } else { x + part * width - 0.9 };
                self.text(anchor, self.top - 0.3, lines.get(line).map_or("", String::as_str), face, *align);
                x += part * width;
            }
        }
        self.top += 0.9;
        self.rule(0.0, width, self.top, Pen::new(Ink::Rule, 0.4));
    }

    /// The layout at the largest standard scale that fits `height`, with the scale stated.
    pub fn figure(&mut self, design: &Design, solution: &Solution, mut view: View, height: f64) {
        let Some(drive) = &solution.drive else { return };
        self.need(height + 2.0);
        view.tilt = drawing::tilt(design, drive);
        let extent = drawing::dimensioned_extent(solution, view.tilt);
        // Labels and the centre dimension need this much paper round the wheels.
        let round = if design.has_moving_motor() { 42.0 } else { 24.0 };
        let least =
            (extent.width() / (self.width() - 34.0)).max(extent.height() / (height - round).max(12.0));
        let decade = 10_f64.powf(least.log10().floor());
        let reduction = decade
            * [1.0, 2.0, 2.5, 4.0, 5.0].into_iter().find(|step| step * decade >= least).unwrap_or(10.0);
        let height = height.min(extent.height() / reduction + round + 8.0);
        let frame = Rect::from_points(self.point(0.0, self.top), self.point(self.width(), self.top + height));
        view.dot_mm = PAPER_DOT_MM * reduction;
        view.window = Some(Rect::from_center_size(extent.center(), frame.size() * reduction));
        let offset = frame.center().to_vec2() - extent.center().to_vec2() / reduction;
        self.page().append(drawing::draw(design, solution, view), 1.0 / reduction, offset);
        let scale = scale_words(reduction, view.style);
        self.top += height + 2.5;
        let unit = if view.style.system == System::Imperial { "inches" } else { "mm" };
        self.text(self.width(), self.top, &format!("Scale {scale}, diameters in {unit}"), FINE, Align::Right);
        self.top += 2.0;
    }

    /// A drawing in the middle of the next lines, made smaller by `reduction`.
    pub fn place(&mut self, drawing: Drawing, reduction: f64) {
        let area = drawing.bounds();
        let height = area.height() / reduction + 4.0;
        let offset = self.point(self.width() / 2.0, self.top + height / 2.0).to_vec2()
            - area.center().to_vec2() / reduction;
        self.page().append(drawing, 1.0 / reduction, offset);
        self.top += height;
    }

    /// Bare drawings of those `shown`, in a row and at one scale for all `drives`, each `part` of the page wide,
    /// after `indent` of it.
    pub fn thumbnails<'a>(
        &mut self,
        drives: impl Iterator<Item = &'a Solution> + Clone,
        shown: std::ops::Range<usize>,
        indent: f64,
        part: f64,
        style: Style,
    ) {
        const HEIGHT: f64 = 30.0;
        let width = part * self.width();
        let extents = drives.clone().map(|solution| drawing::whole_extent(solution, 0.0));
        let reduction = extents
            .map(|extent| (extent.width() / (width - 4.0)).max(extent.height() / (HEIGHT - 4.0)))
            .fold(0.0, f64::max);
        for (index, solution) in drives.take(shown.end).skip(shown.start).enumerate() {
            let extent = drawing::whole_extent(solution, 0.0);
            let corner =
                self.point(indent * self.width() + width * index as f64 + 1.5, self.top + HEIGHT / 2.0);
            let offset = corner - Point::new(extent.x0 / reduction, extent.center().y / reduction);
            let view = View { detail: Detail::Bare, ..View::new(PAPER_DOT_MM * reduction, style) };
            self.page().append(drawing::draw(&solution.design, solution, view), 1.0 / reduction, offset);
        }
        self.top += HEIGHT;
    }

    pub fn finish(mut self) -> Document {
        let (count, foot) = (self.document.pages.len(), self.document.paper.size_mm().1 - 11.0);
        for (index, page) in std::mem::take(&mut self.document.pages).into_iter().enumerate() {
            self.document.pages.push(page);
            self.rule(0.0, self.width(), foot - 4.0, Pen::new(Ink::Rule, 0.7));
            let notice = "Pitchline is independent of all belt makers. Confirm a critical drive with the belt's maker.";
            self.text(0.0, foot, notice, FINE, Align::Left);
            self.text(self.width(), foot, &format!("Page {} of {count}", index + 1), FINE, Align::Right);
        }
        let Document { pages, unprintable, .. } = &mut self.document;
        for item in pages.iter_mut().flat_map(|page| &mut page.items) {
            if let Shape::Text { text, weight, .. } = &mut item.shape {
                // Right-to-left scripts have glyphs, but would come out backwards and unjoined.
                let prints = |c: char| {
                    weight.glyph(c).is_some() && !matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fefc}')
                };
                unprintable.extend(text.chars().filter(|&c| !prints(c)));
                *text = text.chars().map(|c| if prints(c) { c } else { font::MISSING }).collect();
            }
        }
        self.document
    }
}
