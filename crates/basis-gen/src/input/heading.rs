//! Which rows are titles, which is the header, and which are data.
//!
//! Cells may be symbols, so a name in the first row can be a header or a value. A row is dropped
//! only when it cannot be data: a faulty first number must be reported, not taken for a title.

use super::cell::{Cell, Kind, Row, filled, is_name_part, row_error, width, words};
use super::json;
use super::split::{Separator, Shape, Sheet, split};
use crate::{Error, Source};

/// Names of a column that holds nodes.
pub(super) const NODE_KEYS: &str =
    "node nodes knot knots t x u value values time parameter abscissa ti xi";

/// Names of a column that numbers or names the rows.
pub(super) const LABEL_KEYS: &str = "i j k n no nr num number id idx index label name point points pt row \
                                     station vertex pointid pointno unnamed0";

/// Titles are looked for in this many rows.
const MAX_TITLES: usize = 100;

pub(super) fn is_among(key: &str, keys: &str) -> bool {
    keys.split(' ').any(|known| known == key)
}

/// The rows of data, and the header above them.
pub(super) struct Body<'a> {
    pub(super) source: &'a Source,
    pub(super) header: Option<Row<'a>>,
    /// At least one.
    pub(super) rows: Vec<Row<'a>>,
    pub(super) separator: Separator,
}

impl<'a> Body<'a> {
    /// The data of a text or JSON file. `names` are what the data may be called, the usual first.
    pub(super) fn read(source: &'a Source, shape: Shape, names: &[&str]) -> Result<Self, Error> {
        match json::parse(source)? {
            Some(value) => json::body(source, value.member(names).unwrap_or(&value), names[0]),
            None => Self::of(split(source, shape)?, names[0]),
        }
    }

    /// Sets apart what stands above the data. `what` names the data, for messages.
    pub(super) fn of(sheet: Sheet<'a>, what: &str) -> Result<Self, Error> {
        let Sheet {
            source,
            mut rows,
            caption,
            separator,
            shape,
        } = sheet;
        // In a list, a lone row of names is symbols.
        let may_have_header = shape == Shape::Table || rows.len() > 1;
        let (header, start) = match named_header(&rows).filter(|_| may_have_header) {
            Some(index) => {
                let is_units =
                    |row: &&Row| filled(row).all(|c| c.is_unit() || c.kind() == Kind::Text);
                let units = rows[index + 1..].iter().take(1).filter(is_units).count();
                (Some(index), index + 1 + units)
            }
            None => {
                let mut start = 0;
                while start < rows.len().min(MAX_TITLES)
                    && is_heading(source, &rows[start], &rows[start + 1..], separator)?
                {
                    start += 1;
                }
                let fits = |&index: &usize| {
                    let has_numbers = rows[index].iter().any(|cell| cell.kind() == Kind::Number);
                    !has_numbers
                        && rows
                            .get(start)
                            .is_some_and(|row| width(row) == width(&rows[index]))
                };
                (start.checked_sub(1).filter(fits), start)
            }
        };
        let data = rows.split_off(start);
        let Some(first) = data.first() else {
            let message = format!("{} has no {what}", source.name());
            return Err(match rows.last() {
                Some(row) => row_error(source, row, message + ": this line holds no number"),
                None => Error::new(message + ": it is empty"),
            });
        };
        if let Some(label) = total(&data) {
            let message = format!(
                "{} sums up the rows above; delete its row, or put `#` before it",
                label.quoted()
            );
            return Err(label.error(source, message));
        }
        let mut header = header.map(|index| rows.swap_remove(index));
        if separator == Separator::Space {
            header = header.map(without_units);
        }
        let caption = caption.map(without_units).filter(|row| {
            let is_key = |cell: &Cell| is_known(&cell.key()) || cell.kind() == Kind::Name;
            width(row) == width(first) && names_columns(row) && filled(row).all(is_key)
        });
        Ok(Self {
            source,
            header: header.or(caption),
            rows: data,
            separator,
        })
    }
}

/// The label of a last row that a spreadsheet's user has added to the data.
fn total<'r, 'a>(rows: &'r [Row<'a>]) -> Option<&'r Cell<'a>> {
    let last = rows[1..].last().filter(|row| filled(row).count() > 1)?;
    last.iter()
        .find(|cell| is_among(&cell.key(), "total totals grandtotal sum mean average"))
}

/// A header that spaces part, less the pieces that belong to the name before them.
fn without_units(mut header: Row) -> Row {
    let is_suffix = |cell: &Cell| {
        cell.is_unit() && cell.text.starts_with(['(', '[']) || cell.key().starts_with("coord")
    };
    header.retain(|cell| !is_suffix(cell));
    header
}

fn is_known(key: &str) -> bool {
    is_among(key, NODE_KEYS) || is_among(key, LABEL_KEYS) || is_among(key, "y z")
}

/// Whether `row` has no number, and gives two columns names that we know.
fn names_columns(row: &[Cell]) -> bool {
    let known = filled(row).filter(|cell| is_known(&cell.key())).count();
    known >= 2 && row.iter().all(|cell| cell.kind() != Kind::Number)
}

/// The index of a header with names that we know. Anything may stand above it but full rows.
fn named_header(rows: &[Row]) -> Option<usize> {
    let top = &rows[..rows.len().min(MAX_TITLES)];
    let numbers = |row: &Row| {
        row.iter()
            .filter(|cell| cell.kind() == Kind::Number)
            .count()
    };
    let is_data =
        |row: &Row| numbers(row) >= 2 && filled(row).all(|cell| cell.kind() != Kind::Text);
    let end = top.iter().position(is_data).unwrap_or(top.len());
    top[..end].iter().rposition(|row| names_columns(row))
}

/// Whether `row` is a title or a header, given the rows `below` it.
fn is_heading(
    source: &Source,
    row: &Row,
    below: &[Row],
    separator: Separator,
) -> Result<bool, Error> {
    let count = |row: &Row, kind| row.iter().filter(|cell| cell.kind() == kind).count();
    let last = below.last();
    if count(row, Kind::Number) > 0 {
        // `Gauss nodes for n = 5` or `Points,4`, but neither `about 0` nor `origin,0`.
        return Ok(last.is_some_and(|last| {
            let is_prose = separator == Separator::Space
                && count(row, Kind::Text) >= count(last, Kind::Text) + 2;
            let is_setting = row[0].kind() == Kind::Text
                && !last[0].is_label()
                && width(row) < width(last)
                && count(row, Kind::Number) < count(last, Kind::Number);
            let is_sentence = words(&row[0].text).count() >= 3 && last[0].kind() != Kind::Text;
            let is_full = count(row, Kind::Number) >= count(last, Kind::Number).max(2);
            (is_prose || is_setting || is_sentence) && !is_full
        }));
    }
    let cells: Vec<_> = filled(row).collect();
    let names_below = || {
        let texts = below
            .iter()
            .take(MAX_TITLES)
            .flatten()
            .map(|cell| &*cell.text);
        texts.flat_map(|text| text.split(|c| !is_name_part(c)))
    };
    let [cell] = cells[..] else {
        let has_word = cells
            .iter()
            .any(|cell| cell.kind() == Kind::Text || words(&cell.text).next().is_some());
        return Ok(
            last.is_some_and(|last| has_word || count(last, Kind::Number) > 0)
                || names_columns(row) && has_word,
        );
    };
    let is_known = is_known(&cell.key()) || cell.is_unit();
    let is_used = names_below().any(|name| name == cell.text);
    match cell.kind() {
        Kind::Text => Ok(!is_used || below.iter().all(|row| width(row) > 1)),
        _ if last.is_some_and(|last| filled(last).count() > 1) => Ok(true),
        Kind::Name if !is_used && (last.is_some() || is_known) => {
            let has_symbols = below
                .iter()
                .take(MAX_TITLES)
                .flatten()
                .any(Cell::has_symbols);
            if is_known == has_symbols {
                return Err(cell.error(
                    source,
                    format!(
                        "{} is ambiguous: it may be a header or a symbol; \
                         put `#` before a header, or write the symbol as `1*{}`",
                        cell.quoted(),
                        cell.text
                    ),
                ));
            }
            Ok(is_known)
        }
        Kind::Formula => Ok(is_known && !cell.text.contains(char::is_numeric)),
        _ => Ok(false),
    }
}
