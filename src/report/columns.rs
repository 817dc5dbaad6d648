//! Blocks that have the same rows, set side by side as the columns of one table.

use super::page::{Align, BODY, FINE, Face, ROW, SMALL, Setter, TEXT};
use super::rows::{Block, NONE, Row};
use crate::drawing::{Ink, Pen};
use crate::font::Weight;

const MOST_COLUMNS: usize = 4;
/// Where the symbols, the units and the first column begin, in mm.
const SYMBOLS_MM: f64 = 51.0;
const UNITS_MM: f64 = 62.0;
const COLUMNS_MM: f64 = 70.0;
const WIDEST_COLUMN_MM: f64 = 45.0;
const FINE_LINE_MM: f64 = 3.1;

/// A row's label, and what stands in brackets after it.
fn split(row: &Row) -> (&str, &str) {
    row.label
        .split_once(" (")
        .map_or((&row.label, ""), |(label, rest)| (label, rest.strip_suffix(')').unwrap_or(rest)))
}

/// One row of each block that has it.
type Line<'a> = Vec<Option<&'a Row>>;

fn first<'a>(line: &Line<'a>) -> Option<&'a Row> {
    line.iter().flatten().next().copied()
}

/// A row that only some blocks have keeps its place among the others.
fn lines(blocks: &[Block]) -> Vec<Line<'_>> {
    let mut lines: Vec<Line> = Vec::new();
    for (column, block) in blocks.iter().enumerate() {
        let mut next = 0;
        for row in &block.rows {
            let is_same = |line: &Line| first(line).is_some_and(|other| split(other).0 == split(row).0);
            let at = lines.iter().position(is_same).unwrap_or_else(|| {
                lines.insert(next, vec![None; blocks.len()]);
                next
            });
            (lines[at][column], next) = (Some(row), at + 1);
        }
    }
    lines
}

/// Each block's title heads its column.
pub(super) fn set_columns(page: &mut Setter, title: &str, blocks: &[Block]) {
    let per_table = blocks.len().div_ceil(blocks.len().div_ceil(MOST_COLUMNS).max(1)).max(1);
    for blocks in blocks.chunks(per_table) {
        let (lines, width_mm) =
            (lines(blocks), ((page.width() - COLUMNS_MM) / per_table as f64).min(WIDEST_COLUMN_MM));
        page.title(title, ROW * (lines.len() + 7) as f64);
        let headings: Vec<&str> = blocks.iter().map(|block| block.title.as_str()).collect();
        set_wrapped(page, &headings, width_mm, Face(SMALL, Weight::Bold, Ink::Text));
        page.rule(0.0, page.width(), page.top + 0.1, Pen::new(Ink::Rule, 0.7));
        lines.iter().for_each(|line| set_line(page, line, width_mm));
        let notes: Vec<&String> = blocks.iter().flat_map(|block| &block.notes).collect();
        for (index, note) in notes.iter().enumerate() {
            if !notes[..index].contains(note) {
                page.paragraph(1.5, note, FINE);
            }
        }
        page.top += 3.0;
    }
}

fn right_edge_mm(column: usize, width_mm: f64) -> f64 {
    COLUMNS_MM + width_mm * (column + 1) as f64 - 1.0
}

/// A qualifier that all columns share stays in the label. Others stand under their values.
fn set_line(page: &mut Setter, line: &Line, width_mm: f64) {
    let Some(row) = first(line) else { return };
    let is_shared = line.iter().flatten().all(|other| other.label == row.label);
    let label = if is_shared { &row.label } else { split(row).0 };
    page.need(2.0 * ROW);
    page.top += ROW;
    let base = page.top - 1.0;
    let is_long = Weight::Regular.width(label, TEXT) * 0.8 > SYMBOLS_MM - 2.5;
    let label = if is_long { split(row).0 } else { label };
    let size = TEXT * ((SYMBOLS_MM - 2.5) / Weight::Regular.width(label, TEXT)).min(1.0);
    page.text(1.5, base, label, Face(size, BODY.1, BODY.2), Align::Left);
    page.formula(SYMBOLS_MM, base, row.symbol, Face(TEXT, Weight::Regular, Ink::Muted));
    let unit = line.iter().flatten().map(|row| row.unit).find(|unit| !unit.is_empty()).unwrap_or_default();
    page.text(UNITS_MM, base, unit, Face(SMALL, Weight::Regular, Ink::Text), Align::Left);
    for (column, row) in line.iter().enumerate() {
        page.text(
            right_edge_mm(column, width_mm),
            base,
            row.map_or(NONE, |row| &row.value),
            BODY,
            Align::Right,
        );
    }
    if !is_shared || is_long {
        let qualifiers: Vec<String> =
            line.iter().map(|row| row.map_or("", |row| split(row).1).replace(") (", ", ")).collect();
        set_wrapped(page, &qualifiers.iter().map(String::as_str).collect::<Vec<_>>(), width_mm, FINE);
    }
    page.rule(0.0, page.width(), page.top + 0.1, Pen::new(Ink::Rule, 0.4));
}

fn set_wrapped(page: &mut Setter, cells: &[&str], width_mm: f64, face: Face) {
    let mut bottom = page.top;
    for (column, cell) in cells.iter().enumerate() {
        for (line, text) in (1_u8..).zip(face.1.wrap(cell, face.0, width_mm - 2.0)) {
            let top = page.top + FINE_LINE_MM * f64::from(line);
            page.text(right_edge_mm(column, width_mm), top - 0.5, &text, face, Align::Right);
            bottom = bottom.max(top + 0.5);
        }
    }
    page.top = bottom;
}
