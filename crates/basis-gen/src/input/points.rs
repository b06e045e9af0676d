//! Points in any dimension, one on each line.

use super::cell::line_of;
use super::columns::Column;
use super::heading::{Body, is_among};
use super::numerals::{Notation, is_numeral};
use super::split::{Separator, Shape};
use crate::limits::{MAX_NODES, at_most};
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
    let count = at_most(body.rows.len(), MAX_NODES, "the number of points")?;
    let separator = body.separator;
    let columns = body.columns()?;
    check_label(source, &columns, separator)?;
    let columns = coordinates(source, columns, purpose)?;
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

/// Refuses rows such as `A 0,1`, in which a space follows the label but commas part the rest: the
/// first coordinate would pass for a part of the label, or of a decimal.
fn check_label(source: &Source, columns: &[Column], separator: Separator) -> Result<(), Error> {
    let [labels, rest @ ..] = columns else {
        return Ok(());
    };
    if labels.header.is_some() || !labels.has_only_labels() {
        return Ok(());
    }
    let stems = labels.cells.iter().map(|cell| {
        let (stem, last) = cell.text.rsplit_once([' ', ':', '='])?;
        is_numeral(last).then_some(stem)
    });
    // `Point 1` and `Point 2` share their stem, and are labels in full.
    let ends_in_number = stems
        .collect::<Option<Vec<_>>>()
        .is_some_and(|stems| stems.iter().any(|stem| *stem != stems[0]));
    let is_pair = matches!(rest, [only] if only.top().text.contains(','));
    match separator {
        Separator::Comma if ends_in_number => {}
        Separator::Space if is_pair => {}
        _ => return Ok(()),
    }
    Err(labels.top().error(source, "ambiguous label: a coordinate may be a part of it or not; put a comma after each label, or add a header"))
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
    mut columns: Vec<Column<'a>>,
    purpose: Purpose,
) -> Result<Vec<Column<'a>>, Error> {
    let needed = if purpose == Purpose::Samples { 3 } else { 1 };
    let axes = columns.iter().filter(|c| axis(&c.key).is_some()).count();
    // Under any name, 1, 2, 3, … in front of the coordinates numbers the points.
    if axes >= 2
        && columns.len() > needed
        && axis(&columns[0].key).is_none()
        && columns[0].counts_rows()
    {
        columns.remove(0);
    }
    let (mut named, mut others): (Vec<_>, Vec<_>) = if axes >= 2 {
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
