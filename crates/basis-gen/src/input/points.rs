//! Points in any dimension, one on each line.

use super::cell::line_of;
use super::columns::Column;
use super::heading::{Body, is_among};
use super::numerals::Notation;
use super::split::Shape;
use crate::{Error, Source, Written};

/// What the points are for, which decides what a column beside x and y may be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Curve,
    /// Samples of z(x, y): the third column may have any name, and may hold symbols.
    Samples,
}

pub(super) fn parse(source: &Source) -> Result<Vec<Vec<Written>>, Error> {
    points(source, Purpose::Curve)
}

pub(super) fn parse_samples(source: &Source) -> Result<Vec<[Written; 3]>, Error> {
    let sample = |point: Vec<Written>| {
        point.try_into().map_err(|point: Vec<Written>| {
            Error::new(format!(
                "the points of {} have {} coordinates, but need three: x, y and z",
                source.name(),
                point.len()
            ))
        })
    };
    points(source, Purpose::Samples)?
        .into_iter()
        .map(sample)
        .collect()
}

fn points(source: &Source, purpose: Purpose) -> Result<Vec<Vec<Written>>, Error> {
    let body = Body::read(source, Shape::Table, &["points"])?;
    let (count, separator) = (body.rows.len(), body.separator);
    let columns = coordinates(source, body.columns()?, purpose)?;
    let notation = Notation::of(source, separator, columns.iter().flat_map(|c| &c.cells))?;
    let point = |row: usize| {
        let cells = || columns.iter().map(|column| &column.cells[row]);
        let given = columns.len() - cells().rev().take_while(|cell| cell.is_empty()).count();
        if let Some(missing) = cells().nth(given) {
            return Err(missing.error(
                source,
                format!(
                    "rows of unequal length: line {} has {given} of the {} coordinates",
                    line_of(source, missing),
                    columns.len()
                ),
            ));
        }
        cells().map(|cell| notation.read(cell)).collect()
    };
    (0..count).map(point).collect()
}

/// The place of a coordinate that is named `x`, `y`, `z`, `w` or `x1`, `x2`, …
fn axis(key: &str) -> Option<usize> {
    let lettered = ["x", "y", "z", "w"].iter().position(|name| *name == key);
    lettered.or_else(|| {
        key.strip_prefix('x')?
            .parse::<u16>()
            .ok()
            .map(|n| 4 + usize::from(n))
    })
}

/// The columns that hold coordinates, in the order of their axes.
fn coordinates<'a>(
    source: &Source,
    columns: Vec<Column<'a>>,
    purpose: Purpose,
) -> Result<Vec<Column<'a>>, Error> {
    let (mut named, mut others): (Vec<_>, Vec<_>) =
        if columns.iter().filter(|c| axis(&c.key).is_some()).count() >= 2 {
            columns
                .into_iter()
                .partition(|column| axis(&column.key).is_some())
        } else {
            (Vec::new(), columns)
        };
    named.sort_by_key(|column| axis(&column.key));
    if let Some(pair) = named.windows(2).find(|pair| pair[0].key == pair[1].key) {
        let message = format!("two columns are named {}", pair[1].top().quoted());
        return Err(pair[1].top().error(source, message));
    }
    let needed = if purpose == Purpose::Samples { 3 } else { 1 };
    let tests: [fn(usize, &Column) -> bool; 3] = [
        |_, column| column.is_headed_as_labels(),
        |_, column| column.has_only_names(),
        |index, column| (index == 0 || column.header.is_some()) && column.has_only_labels(),
    ];
    for is_label in tests {
        let labels: Vec<bool> = others
            .iter()
            .enumerate()
            .map(|(i, c)| is_label(i, c))
            .collect();
        let left = named.len() + labels.iter().filter(|&&label| !label).count();
        if left >= needed {
            let mut labels = labels.into_iter();
            others.retain(|_| labels.next() == Some(false));
        }
    }
    let Some(extra) = others.first().filter(|_| !named.is_empty()) else {
        named.append(&mut others);
        return Ok(named);
    };
    let is_height = |column: &Column| {
        purpose == Purpose::Samples || is_among(&column.key, "height elevation altitude")
    };
    if named.len() == 2 && others.len() == 1 && is_height(extra) {
        named.append(&mut others);
    }
    // Beside x, y and z, `intensity` is something else, but `t` or `v` may be a coordinate.
    let is_complete = named.len() >= 3;
    let is_doubtful = |column: &&Column| {
        !is_complete || purpose == Purpose::Curve && column.key.chars().count() <= 2
    };
    match others.iter().find(is_doubtful) {
        Some(column) => Err(column.top().error(
            source,
            format!(
                "ambiguous column: {} may be a coordinate or not; \
             name a coordinate x, y, z, w or x1, x2, …, and any other column `id`",
                column.top().quoted()
            ),
        )),
        None => Ok(named),
    }
}
