//! Rows of data to columns, and which of those are labels.

use super::cell::{Cell, Kind, Row, empty_at, filled, line_of, row_error, width};
use super::heading::{Body, LABEL_KEYS, is_among};
use crate::{Error, Source};

/// A column of data.
pub(super) struct Column<'a> {
    pub(super) header: Option<Cell<'a>>,
    /// The [key](Cell::key) of the header; empty without one.
    pub(super) key: String,
    /// A cell for each row.
    pub(super) cells: Vec<Cell<'a>>,
}

impl<'a> Column<'a> {
    /// The header, or else the first cell: where an error about the column points.
    pub(super) fn top(&self) -> &Cell<'a> {
        self.header.as_ref().unwrap_or(&self.cells[0])
    }

    /// Whether the header says that this column numbers or names the rows.
    pub(super) fn is_headed_as_labels(&self) -> bool {
        self.header.is_some() && (self.key.is_empty() || is_among(&self.key, LABEL_KEYS))
    }

    /// Whether the cells are 0, 1, 2, … or 1, 2, 3, …
    pub(super) fn counts_rows(&self) -> bool {
        let counts_from = |first: usize| {
            self.cells
                .iter()
                .zip(first..)
                .all(|(cell, n)| cell.text.parse() == Ok(n))
        };
        counts_from(0) || counts_from(1)
    }

    /// Whether no cell is a number.
    pub(super) fn has_only_labels(&self) -> bool {
        self.cells.iter().all(Cell::is_label)
    }

    /// Whether the cells are labels that are unlike symbols: `north`, `A`, `P1`, but not `z1`.
    pub(super) fn has_only_names(&self) -> bool {
        let is_unlike_symbol = |cell: &Cell| {
            matches!(cell.kind(), Kind::Text | Kind::Empty)
                || cell.text.starts_with(char::is_uppercase)
        };
        self.has_only_labels() && self.cells.iter().any(is_unlike_symbol)
    }
}

impl<'a> Body<'a> {
    /// The columns that hold anything or have a name. A row may stop short of the last columns
    /// only if there is a header to say which those are.
    pub(super) fn columns(self) -> Result<Vec<Column<'a>>, Error> {
        let Self {
            source,
            header,
            rows,
            ..
        } = self;
        let widest = rows.iter().map(|row| width(row)).max().unwrap_or(0);
        let mut header = header.unwrap_or_default();
        // R leaves the name of the label column out.
        if width(&header) + 1 == widest
            && !header.is_empty()
            && rows
                .iter()
                .all(|row| row[0].is_label() && !row[0].is_empty())
        {
            header.insert(0, empty_at(header[0].span.start));
        }
        let count = widest.max(width(&header));
        if count.saturating_mul(rows.len()) > 2 * super::MAX_CELLS {
            check_lengths(source, &rows, &header)?;
            return Err(super::too_many_cells(source.name()));
        }
        let is_remark = |row: &Row| {
            row.iter()
                .skip(header.len())
                .all(|c| matches!(c.kind(), Kind::Empty | Kind::Text))
        };
        if header.is_empty() || !rows.iter().all(is_remark) {
            check_lengths(source, &rows, &header)?;
        }
        let mut names = header.into_iter();
        let mut columns: Vec<_> = (0..count)
            .map(|_| {
                let header = names.next();
                let key = header.as_ref().map(Cell::key).unwrap_or_default();
                Column {
                    header,
                    key,
                    cells: Vec::with_capacity(rows.len()),
                }
            })
            .collect();
        for row in rows {
            let end = row.last().map_or(0, |cell| cell.span.end);
            let padded = row.into_iter().chain(std::iter::repeat(empty_at(end)));
            for (column, cell) in columns.iter_mut().zip(padded) {
                column.cells.push(cell);
            }
        }
        columns.retain(|column| !column.key.is_empty() || filled(&column.cells).next().is_some());
        Ok(columns)
    }
}

/// Refuses rows that differ in length from the header, or else from the first row, unless all
/// that they have over is a remark.
fn check_lengths(source: &Source, rows: &[Row], header: &[Cell]) -> Result<(), Error> {
    let length = |row: &[Cell]| {
        let is_value = |cell: &Cell| !matches!(cell.kind(), Kind::Empty | Kind::Text);
        row.iter().rposition(is_value).map_or(0, |last| last + 1)
    };
    let (model, expected) = match header {
        [] => (&rows[0][..], length(&rows[0])),
        _ => (header, width(header)),
    };
    let differs = |row: &&Row| {
        length(row) > expected.max(width(model)) || header.is_empty() && width(row) < expected
    };
    match rows.iter().find(differs) {
        Some(row) => Err(unequal(source, row, model)),
        None => Ok(()),
    }
}

pub(super) fn unequal(source: &Source, row: &[Cell], model: &[Cell]) -> Error {
    let message = format!(
        "rows of unequal length: line {} has {}, but line {} has {}",
        line_of(source, &row[0]),
        match width(row) {
            1 => "1 value".to_owned(),
            n => format!("{n} values"),
        },
        line_of(source, &model[0]),
        width(model),
    );
    row_error(source, row, message)
}
