//! A list of nodes: one on each line, or all in one row.

use super::cell::{Cell, Kind, filled, width};
use super::columns::Column;
use super::heading::{Body, NODE_KEYS, is_among};
use super::numerals::Notation;
use super::split::Shape;
use crate::limits::{MAX_NODES, at_most};
use crate::{Error, Source, Written};

pub(super) fn parse(source: &Source) -> Result<Vec<Written>, Error> {
    let body = Body::read(source, Shape::List, &["nodes", "knots"])?;
    let separator = body.separator;
    let names_a_column = |cell: &Cell| is_among(&cell.key(), NODE_KEYS);
    let cells = match &body.rows[..] {
        [row] if !body.header.iter().flatten().any(names_a_column) => {
            // `nodes: 0 1` and `t = 0, 1` have a label in front.
            let is_label = |at: usize| {
                let is_sign = |cell: &Cell| cell.text == "=";
                matches!(row[at].kind(), Kind::Empty | Kind::Text)
                    && !row[at].text.contains(char::is_numeric)
                    || row.get(at + 1).is_some_and(is_sign)
            };
            let start = (0..width(row) - 1).take_while(|&at| is_label(at)).count();
            row[start..width(row)].to_vec()
        }
        _ => column(source, body.columns()?)?,
    };
    at_most(cells.len(), MAX_NODES, "the number of nodes")?;
    let notation = Notation::of(source, separator, &cells)?;
    cells.iter().map(|cell| notation.read(cell)).collect()
}

/// The cells of the one column that holds the nodes.
fn column<'a>(source: &Source, mut columns: Vec<Column<'a>>) -> Result<Vec<Cell<'a>>, Error> {
    let mut prefer = |test: &dyn Fn(&Column) -> bool| {
        if columns.len() > 1 && columns.iter().any(test) {
            columns.retain(test);
        }
    };
    prefer(&|column| filled(&column.cells).next().is_some());
    prefer(&|column| is_among(&column.key, "node nodes knot knots"));
    prefer(&|column| !column.is_headed_as_labels());
    prefer(&|column| !column.has_only_names());
    prefer(&|column| !column.has_only_labels());
    prefer(&|column| column.key == "t");
    match &columns[..] {
        [_, second, ..] => Err(second.top().error(
            source,
            format!(
                "{} has {} columns of numbers, but nodes stand in one column or one row; \
                 head theirs `node`, or use `chord:` for a file of points",
                source.name(),
                columns.len()
            ),
        )),
        _ => Ok(columns
            .into_iter()
            .flat_map(|column| column.cells)
            .collect()),
    }
}
