//! A workbook to tab-separated text, with a line for each row of the sheet.

use std::io::{self, Cursor, Read};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Sheets};

use super::cell::{Cell, Kind};
use super::net::component;
use super::{MAX_BYTES, MAX_CELLS, too_large, too_many_cells};
use crate::{Error, Source};

/// XML spends some ten bytes of markup on each byte of a number.
const MAX_UNPACKED_BYTES: u64 = 4 * MAX_BYTES as u64;

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

/// A cell that is not empty, and its (row, column).
type Placed = ((u32, u32), Data);

/// The sheet called `wanted`; or else the sheets X, Y and Z; or else the only one with a table.
pub(super) fn read(name: &str, bytes: &[u8], wanted: Option<&str>) -> Result<Source, Error> {
    check_unpacked_size(name, bytes)?;
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| {
        Error::new(format!(
            "cannot read {name}: it is damaged, has a password, or is no workbook; save it again, as xlsx or CSV"
        ))
    })?;
    let all = book.sheets_metadata().to_vec();
    let titles = || all.iter().map(|sheet| sheet.name.as_str());
    let mut room = MAX_CELLS;
    let mut load = |title: &str| cells(&mut book, name, title, &mut room);
    let source = |title: &str, cells: &[Placed]| {
        let name = format!("{name}#{title}");
        Ok(Source::new(&name, text(&name, cells)?))
    };
    if let Some(wanted) = wanted {
        let Some(title) = titles().find(|title| title.to_lowercase() == wanted.to_lowercase())
        else {
            return Err(Error::new(format!(
                "{name} has no sheet `{wanted}`; it has {}",
                listed(titles())
            )));
        };
        return source(title, &load(title)?);
    }
    let mut sheets = Vec::new();
    for sheet in all
        .iter()
        .filter(|s| s.typ == SheetType::WorkSheet && s.visible == SheetVisible::Visible)
    {
        sheets.push((sheet.name.as_str(), load(&sheet.name)?));
    }
    sheets.retain(|(_, cells)| !cells.is_empty());
    if sheets.iter().any(|(_, cells)| is_table(cells)) {
        sheets.retain(|(_, cells)| is_table(cells));
    }
    let is_axis = |title: &str| component(&Cell::new(title, 0..title.len()).key()).is_some();
    match &sheets[..] {
        [] => Ok(Source::new(name, "")),
        [(title, cells)] => source(title, cells),
        _ if sheets.iter().all(|(title, _)| is_axis(title)) => {
            let block = |(title, cells): &(&str, Vec<Placed>)| {
                Ok(format!("{title}\n{}", text(name, cells)?))
            };
            Ok(Source::new(
                name,
                sheets
                    .iter()
                    .map(block)
                    .collect::<Result<String, Error>>()?,
            ))
        }
        [(first, _), ..] => Err(Error::new(format!(
            "{name} has several sheets that may be meant ({}); name one, as in \"{name}#{first}\"",
            listed(sheets.iter().map(|(title, _)| *title))
        ))),
    }
}

fn listed<'a>(titles: impl Iterator<Item = &'a str>) -> String {
    titles
        .map(|title| format!("`{title}`"))
        .collect::<Vec<_>>()
        .join(", ")
}

/// An archive's own account of its sizes may be false, so this unpacks it and counts.
fn check_unpacked_size(name: &str, bytes: &[u8]) -> Result<(), Error> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else {
        return Ok(());
    };
    let mut room = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        // What cannot be unpacked is for the workbook's reader to report, if it needs it.
        let Ok(entry) = archive.by_index(index) else {
            continue;
        };
        let mut entry = entry.take(room);
        io::copy(&mut entry, &mut io::sink()).ok();
        room = entry.limit();
        if room == 0 {
            return Err(Error::new(format!(
                "{name} unpacks to more than the limit of {} MiB; save the sheet that you need as CSV",
                MAX_UNPACKED_BYTES >> 20
            )));
        }
    }
    Ok(())
}

/// The cells of a sheet in reading order, if there is `room` for so many.
fn cells(book: &mut Book, name: &str, title: &str, room: &mut usize) -> Result<Vec<Placed>, Error> {
    let unreadable =
        |cause: &dyn std::fmt::Display| Error::new(format!("cannot read {name}#{title}: {cause}"));
    let mut cells = Vec::new();
    let mut keep = |place, value| {
        *room = room.checked_sub(1).ok_or_else(|| too_many_cells(name))?;
        cells.push((place, value));
        Ok::<(), Error>(())
    };
    // Cell by cell where the format allows: a range is dense, so two far corners fill the memory.
    if let Sheets::Xlsx(book) = book {
        let mut reader = book
            .worksheet_cells_reader(title)
            .map_err(|e| unreadable(&e))?;
        while let Some(cell) = reader
            .next_cell_with_formula_metadata()
            .map_err(|e| unreadable(&e))?
        {
            match cell.value {
                DataRef::Empty if cell.formula.is_none() => {}
                DataRef::Empty => {
                    return Err(unreadable(&format_args!(
                        "the formula in row {}, column {} has no stored value; \
                         open the workbook in a spreadsheet and save it",
                        u64::from(cell.pos.0) + 1,
                        u64::from(cell.pos.1) + 1
                    )));
                }
                value => keep(cell.pos, Data::from(value))?,
            }
        }
    } else {
        let range = book.worksheet_range(title).map_err(|e| unreadable(&e))?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            keep((top + row as u32, left + column as u32), value.clone())?;
        }
    }
    cells.sort_by_key(|(place, _)| *place);
    cells.dedup_by_key(|(place, _)| *place);
    Ok(cells)
}

/// Whether a sheet holds numbers in earnest, as one of notes does not.
fn is_table(cells: &[Placed]) -> bool {
    let is_number = |value: &Data| match value {
        Data::String(text) => Cell::new(text, 0..text.len()).kind() == Kind::Number,
        value => matches!(value, Data::Int(_) | Data::Float(_)),
    };
    let numbers = cells.iter().filter(|(_, value)| is_number(value)).count();
    numbers >= 2 && 4 * numbers > cells.len()
}

fn text(name: &str, cells: &[Placed]) -> Result<String, Error> {
    let columns = || cells.iter().map(|&((_, column), _)| column as usize);
    let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
    let mut text = String::new();
    let mut line = 0;
    for row in cells.chunk_by(|a, b| a.0.0 == b.0.0) {
        let blank_lines = row[0].0.0 as usize - line;
        if text.len() + blank_lines + (right - left) > MAX_BYTES {
            return Err(too_large(name));
        }
        text.push_str(&"\n".repeat(blank_lines));
        let mut at = left;
        for &((_, column), ref value) in row {
            text.push_str(&"\t".repeat(column as usize - at));
            text.push_str(&shown(value));
            at = column as usize;
        }
        // Rows of one length tell the reader that their empty cells are real.
        text.push_str(&"\t".repeat(right - at));
        text.push('\n');
        line += blank_lines + 1;
    }
    Ok(text)
}

/// A cell as the formula bar shows it.
fn shown(value: &Data) -> String {
    match value {
        Data::Float(value) => fifteen_digits(*value),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        value => value.to_string().replace(['\t', '\n', '\r'], " "),
    }
}

/// A spreadsheet shows 15 significant digits at most: `=1-0.9` shows 0.1, and means it.
fn fifteen_digits(value: f64) -> String {
    let rounded: f64 = format!("{value:.14e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-9..1e15).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}
