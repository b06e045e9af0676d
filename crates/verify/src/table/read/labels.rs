//! Tells the headings and labels of a table in columns from its entries.

use std::collections::BTreeSet;

use super::bindings::is_spacing;
use super::cell::Context;
use super::{Cell, Factor, Pasted, Row};

const MAX_LABEL_COLUMNS: usize = 3;

/// A place in a line: blank, a formula, or words (a cell that is unreadable).
pub(super) type Field = Option<Cell>;

/// Whether most of a row or a column is not numbers, as in `t³ t² t 1`.
pub(super) fn is_heading(fields: &[Field]) -> bool {
    let numbers = fields
        .iter()
        .flatten()
        .filter(|cell| cell.is_numeric())
        .count();
    let others = fields.iter().flatten().count() - numbers;
    others > 0 && others >= numbers
}

/// Whether the numbers are the offsets over a stencil: -2, -1, 0, 1, 2.
pub(super) fn counts_up(fields: &[Field]) -> bool {
    let numbers = fields.iter().flatten().filter(|cell| cell.is_numeric());
    let offsets: Option<Vec<i32>> = numbers
        .map(|cell| cell.formula.as_ref()?.parse().ok())
        .collect();
    offsets.is_some_and(|offsets| {
        offsets.len() > 1
            && offsets
                .windows(2)
                .all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}

/// Whether offsets in the first row are a heading: its corner is words, or blank over labels.
fn is_titled(first: &[Field], body: &[Vec<Field>]) -> bool {
    first[0].is_some() || body.iter().all(|row| row[0].is_some()) && first.len() > 3
}

fn symbols<'a>(fields: impl IntoIterator<Item = &'a Field>) -> BTreeSet<&'a str> {
    let cells = fields.into_iter().flatten();
    cells
        .flat_map(|cell| &cell.symbols)
        .map(|(name, _)| name.as_str())
        .collect()
}

/// The table that is left when headings and labels are taken off.
pub(super) fn table(mut rows: Vec<Vec<Field>>, context: Context) -> Option<Pasted> {
    let is_words = |row: &Vec<Field>| row.iter().flatten().all(|cell| cell.formula.is_none());
    rows.retain(|row| !is_words(row));
    // A heading's symbols are its own: `-s 2-s s-2 s` is a row of the table.
    while let [first, body @ ..] = &rows[..]
        && !body.is_empty()
        && (is_heading(first)
            || counts_up(first)
                && !first[0].as_ref().is_some_and(Cell::is_numeric)
                && is_titled(first, body))
        && symbols(first.iter().skip(1))
            .is_disjoint(&symbols(body.iter().flat_map(|row| row.iter().skip(1))))
    {
        rows.remove(0);
    }
    let mut factors = vec![Vec::new(); rows.len()];
    for _ in 0..MAX_LABEL_COLUMNS {
        let first: Vec<_> = rows.iter().filter_map(|row| row.first().cloned()).collect();
        let own =
            symbols(&first).is_disjoint(&symbols(rows.iter().flat_map(|row| row.iter().skip(1))));
        let is_label = is_heading(&first) && own || first.iter().all(Option::is_none);
        if is_label && rows.iter().all(|row| row.len() > 1) {
            // A column such as h/3, 3h/8 holds the factors of the rows.
            let is_factor = |field: &Field| {
                field
                    .as_ref()
                    .and_then(|cell| cell.formula.as_ref())
                    .is_some_and(|f| f.contains('/'))
            };
            let are_factors =
                first.iter().all(is_factor) && symbols(&first).iter().all(|name| is_spacing(name));
            for (row, factors) in rows.iter_mut().zip(&mut factors) {
                factors.extend(row.remove(0).filter(|_| are_factors).map(|cell| Factor {
                    cell,
                    divides: false,
                }));
            }
        }
        let last: Vec<_> = rows.iter().filter_map(|row| row.last().cloned()).collect();
        let own = symbols(&last).is_disjoint(&symbols(
            rows.iter().flat_map(|row| row.iter().rev().skip(1)),
        ));
        let is_remark = own && !last.iter().flatten().any(Cell::is_numeric);
        if is_remark && rows.iter().all(|row| row.len() > 1) {
            rows.iter_mut().for_each(|row| drop(row.pop()));
        }
    }
    let rows = rows
        .into_iter()
        .zip(factors)
        .map(|(cells, factors)| Row { cells, factors });
    let mut table = Pasted::new(rows.collect(), context.language)?;
    table.in_columns = true;
    Some(table)
}
