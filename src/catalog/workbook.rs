//! Takes a rating table out of an .xlsx or .ods workbook, as the text that [`import`] reads.
//!
//! A workbook is a zip file, and a small one can unpack to gigabytes, so it is measured first.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::Path;

use calamine::{Data, DataRef, Ods, Reader, SheetVisible, Xlsx};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::import::{self, MAX_LINES};
use crate::files;

const MAX_PARTS: usize = 1000;
const MAX_SHEETS: usize = 50;
const MAX_UNPACKED_BYTES: u64 = 16 << 20;
const MAX_COLUMNS: usize = 600;
const MAX_CELL_CHARS: usize = 200;
const MAX_CELLS: usize = 100_000;
/// What calamine may hold of an .ods file once its repeated rows and cells are written out.
const MAX_EXPANDED_BYTES: f64 = 64e6;
/// About what calamine holds for a cell, beside its text.
const CELL_BYTES: f64 = 64.0;

#[derive(Debug, thiserror::Error)]
pub enum TableFileError {
    #[error("{0}")]
    File(#[from] io::Error),
    #[error("the workbook is too large for a rating table. Copy the table into a new workbook")]
    TooLarge,
    #[error("this is not a valid .xlsx or .ods workbook. Save it again from a spreadsheet, or as CSV")]
    Damaged,
    #[error("it is an old .xls workbook, or has a password. Save it as .xlsx, .ods or CSV, with no password")]
    OldOrLocked,
    #[error("the workbook's visible sheets are empty")]
    Empty,
}

fn damaged<E>(_: E) -> TableFileError {
    TableFileError::Damaged
}

/// The text of a table in a workbook or a text file, whatever the file is named.
pub fn table_text(path: &Path) -> Result<String, TableFileError> {
    text_of(&files::read_bytes(path)?)
}

pub fn text_of(bytes: &[u8]) -> Result<String, TableFileError> {
    match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => {
            // A fault in a library must not cost the designer their unsaved work.
            let sheets = std::panic::catch_unwind(|| sheets(bytes)).map_err(damaged)??;
            chosen_text(&sheets)
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Err(TableFileError::OldOrLocked),
        _ => Ok(files::decode(bytes)),
    }
}

/// A sheet's cells that hold something, by row and column.
struct Sheet {
    name: String,
    cells: BTreeMap<(usize, usize), String>,
}

impl Sheet {
    /// `room` counts down the cells that the whole workbook may still have.
    fn put(&mut self, at: (usize, usize), value: &Data, room: &mut usize) -> Result<(), TableFileError> {
        let text = match value {
            Data::Empty => return Ok(()),
            Data::Float(number) => import::exact(*number),
            // A spreadsheet turns a typed "1.5" into the first of May, whose serial number is no rating.
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => "a date".into(),
            Data::String(text) => plain(text),
            other => other.to_string(),
        };
        if at.0 >= MAX_LINES || at.1 >= MAX_COLUMNS {
            return Err(TableFileError::TooLarge);
        }
        *room = room.checked_sub(1).ok_or(TableFileError::TooLarge)?;
        self.cells.insert(at, text);
        Ok(())
    }

    /// A line for each row, its cells parted by tabs.
    fn text(&self) -> String {
        let (mut text, mut row, mut column) = (String::new(), 0, 0);
        for (&at, cell) in &self.cells {
            if at.0 > row {
                text += &"\n".repeat(at.0 - row);
                column = 0;
            }
            text += &"\t".repeat(at.1 - column);
            text += cell;
            (row, column) = at;
        }
        text
    }
}

/// Without what would part or quote cells.
fn plain(text: &str) -> String {
    text.chars().take(MAX_CELL_CHARS).map(|c| if c.is_control() || c == '"' { ' ' } else { c }).collect()
}

/// The first sheet that holds a table; else the fullest, so that the import can say what is wrong with it.
fn chosen_text(sheets: &[Sheet]) -> Result<String, TableFileError> {
    let tables: Vec<&Sheet> = sheets.iter().filter(|sheet| import::read_any(&sheet.text()).is_ok()).collect();
    let filled: Vec<&Sheet> = sheets.iter().filter(|sheet| !sheet.cells.is_empty()).collect();
    let sheet = tables.first().or(filled.iter().max_by_key(|sheet| sheet.cells.len()));
    let sheet = sheet.ok_or(TableFileError::Empty)?;
    let title = match tables.len() {
        _ if filled.len() == 1 => String::new(),
        0 | 1 => format!("Sheet “{}”\n", plain(&sheet.name)),
        count => format!("Sheet “{}”, the first of {count} that hold a table\n", plain(&sheet.name)),
    };
    Ok(title + &sheet.text())
}

fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, TableFileError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    let Ok(mut part) = archive.by_name("content.xml") else { return xlsx_sheets(bytes) };
    let mut content = String::new();
    part.read_to_string(&mut content).map_err(damaged)?;
    check_repeats(&content)?;
    ods_sheets(bytes)
}

/// Unpacks and counts, since the sizes that a zip file states may be false.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), TableFileError> {
    if archive.len() > MAX_PARTS {
        return Err(TableFileError::TooLarge);
    }
    let mut room = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let unpacked = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(unpacked).ok_or(TableFileError::TooLarge)?;
    }
    Ok(())
}

/// A hidden sheet is not the one that the designer looked at.
fn visible_names(sheets: &[calamine::Sheet]) -> Vec<String> {
    sheets
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible)
        .map(|sheet| sheet.name.clone())
        .collect()
}

/// Cell by cell, since a whole sheet would be laid out up to its farthest cell.
fn xlsx_sheets(bytes: &[u8]) -> Result<Vec<Sheet>, TableFileError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (names, mut sheets, mut room) = (visible_names(workbook.sheets_metadata()), Vec::new(), MAX_CELLS);
    if names.len() > MAX_SHEETS {
        return Err(TableFileError::TooLarge);
    }
    for name in names {
        // A chart has a sheet's name, and no cells.
        let Ok(mut cells) = workbook.worksheet_cells_reader(&name) else { continue };
        let mut sheet = Sheet { name, cells: BTreeMap::new() };
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let value = match cell.get_value() {
                DataRef::SharedString(text) => Data::String(plain(text)),
                other => other.clone().into(),
            };
            sheet.put((row as usize, column as usize), &value, &mut room)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn ods_sheets(bytes: &[u8]) -> Result<Vec<Sheet>, TableFileError> {
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut room) = (Vec::new(), MAX_CELLS);
    let visible = visible_names(workbook.sheets_metadata());
    for (name, range) in workbook.worksheets().into_iter().filter(|sheet| visible.contains(&sheet.0)) {
        let (top, left) = range.start().unwrap_or_default();
        let mut sheet = Sheet { name, cells: BTreeMap::new() };
        for (row, column, value) in range.used_cells() {
            sheet.put((top as usize + row, left as usize + column), value, &mut room)?;
        }
        sheets.push(sheet);
    }
    // calamine gives them by name.
    let names = workbook.sheet_names();
    sheets.sort_by_cached_key(|sheet| names.iter().position(|name| *name == sheet.name));
    Ok(sheets)
}

/// A count that an element states, or 1.
fn count(element: &BytesStart, attribute: &str) -> Result<f64, TableFileError> {
    let Some(stated) = element.try_get_attribute(attribute).map_err(damaged)? else { return Ok(1.0) };
    Ok(stated.value.parse::<u32>().map_err(damaged)?.into())
}

/// An .ods file says "this cell, a million times" in a few bytes, and calamine writes them all out.
fn check_repeats(content: &str) -> Result<(), TableFileError> {
    let mut reader = quick_xml::Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut expanded, mut sheets) = (0.0, 0);
    // The rows and columns so far, and the farthest of each that holds something.
    let (mut rows, mut columns, mut extent) = (0.0, 0.0, (0.0, 0.0));
    let (mut row_repeats, mut pending_blanks) = (1.0, 0.0);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Eof => return Ok(()),
            Event::Start(element) => match element.name().0 {
                "table:table" => {
                    expanded += extent.0 * extent.1 * CELL_BYTES;
                    (sheets, rows, extent) = (sheets + 1, 0.0, (0.0, 0.0));
                }
                "table:table-row" => {
                    row_repeats = count(&element, "table:number-rows-repeated")?;
                    (rows, columns, pending_blanks) = (rows + row_repeats, 0.0, 0.0);
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let repeats = count(&element, "table:number-columns-repeated")?;
                    columns += repeats;
                    // Blanks are written out only where another cell follows them.
                    expanded += std::mem::take(&mut pending_blanks) * CELL_BYTES;
                    match content_bytes(&mut reader, &element)? {
                        Some(bytes) => {
                            expanded += (CELL_BYTES + bytes) * repeats * row_repeats.max(1.0);
                            extent = (rows, columns.max(extent.1));
                        }
                        None => pending_blanks = repeats,
                    }
                }
                _ => {}
            },
            _ => {}
        }
        if sheets > MAX_SHEETS || expanded + extent.0 * extent.1 * CELL_BYTES > MAX_EXPANDED_BYTES {
            return Err(TableFileError::TooLarge);
        }
    }
}

/// Reads to the end of an .ods cell, and gives the most that its text can be; `None` for a blank.
fn content_bytes(
    reader: &mut quick_xml::Reader<&[u8]>,
    cell: &BytesStart,
) -> Result<Option<f64>, TableFileError> {
    let is_value =
        |key: &str| key.starts_with("office:") || ["calcext:value-type", "table:formula"].contains(&key);
    let has_value =
        cell.attributes().any(|attribute| attribute.is_err() || attribute.is_ok_and(|a| is_value(a.key.0)));
    let (start, mut spaces, mut depth) = (reader.buffer_position(), 0.0, 1);
    while depth > 0 {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => {
                depth += 1;
                spaces += count(&element, "text:c")?;
            }
            Event::End(_) => depth -= 1,
            Event::Eof => return Err(TableFileError::Damaged),
            _ => {}
        }
    }
    Ok(has_value.then(|| (reader.buffer_position() - start) as f64 + cell.len() as f64 + spaces))
}
