//! A net as a row for each point: `i,j,x,y,z,…`.

use std::collections::HashMap;

use super::{Components, Entry, MAX_POINTS, component};
use crate::input::cell::{Cell, Kind, line_of};
use crate::input::columns::Column;
use crate::input::heading::{Body, is_among};
use crate::{Error, Source};

pub(super) fn entries(body: Body) -> Result<Vec<Entry>, Error> {
    let source = body.source;
    let mut columns = body.columns()?;
    let has_names = columns
        .iter()
        .any(|c| component(&c.key).is_some() || is_among(&c.key, "i j"));
    let (indices, components) = if has_names {
        let find = |keys: &str| {
            let mut found = keys
                .split(' ')
                .flat_map(|key| columns.iter().filter(move |c| c.key == key));
            match (found.next(), found.next()) {
                (Some(first), Some(second)) if first.key == second.key => {
                    Err(second.top().error(source, format!("`{}` is given twice", second.key)))
                }
                (Some(first), _) => Ok(first),
                (None, _) => Err(columns[0].top().error(source, format!(
                    "the net has no column `{}`; its header is i,j,x,y,z, with i along t and j along u",
                    &keys[..1]
                ))),
            }
        };
        let named = columns.iter().filter_map(|c| Some((c.header.as_ref()?, c)));
        let indices = [find("i row")?, find("j col column")?];
        find("x")?;
        (indices, Components::named(source, named)?)
    } else {
        let top = columns[0].top().clone();
        if columns[0].has_only_labels() {
            columns.remove(0);
        }
        if ![5, 11, 14].contains(&columns.len()) {
            columns.retain(|column| !column.has_only_names());
        }
        if ![5, 11, 14].contains(&columns.len()) {
            return Err(top.error(source, format!(
                "cannot tell what these {} columns are; add a header: i,j,x,y,z, then xt,yt,zt and \
                 xu,yu,zu for tangents; or head three blocks X, Y and Z",
                columns.len()
            )));
        }
        (
            [&columns[0], &columns[1]],
            Components::in_order(&columns[2..]),
        )
    };
    let mut places = Vec::new();
    for (i, j) in indices[0].cells.iter().zip(&indices[1].cells) {
        places.push((index(source, i)?, index(source, j)?));
    }
    let first = usize::from(places.iter().all(|&(i, j)| i > 0 && j > 0));
    let entries = places.iter().enumerate().flat_map(|(row, &(i, j))| {
        components.entries((i - first, j - first), move |column: &&Column| {
            column.cells[row].clone()
        })
    });
    let entries: Vec<_> = entries.collect();
    check_distinct(source, &entries, first)?;
    Ok(entries)
}

fn index(source: &Source, cell: &Cell) -> Result<usize, Error> {
    // NumPy writes an index as `2.000000000000000000e+00`, and a spreadsheet as `2,00`.
    let value = cell.text.replace(',', ".").parse::<f64>().ok();
    let is_whole = |value: &f64| *value >= 0.0 && (value.fract() == 0.0 || value.is_infinite());
    match value
        .filter(|value| is_whole(value) && cell.kind() == Kind::Number && !cell.is_placeholder())
    {
        Some(value) if value <= MAX_POINTS as f64 => Ok(value as usize),
        Some(_) => Err(cell.error(
            source,
            format!(
                "the index {} is past the limit of {MAX_POINTS} points in a net; \
             i and j count the rows and columns of the net: 0, 1, 2, …",
                cell.quoted()
            ),
        )),
        None if cell.is_empty() => {
            Err(cell.error(source, "this cell is empty, but an index belongs here"))
        }
        None => Err(cell.error(
            source,
            format!(
                "{} is not an index; i and j count the rows and columns of the net: 0, 1, 2, …",
                cell.quoted()
            ),
        )),
    }
}

/// Refuses a point that is given twice, naming it as the file does: counted from `first`.
fn check_distinct(source: &Source, entries: &[Entry], first: usize) -> Result<(), Error> {
    let mut seen = HashMap::new();
    for entry in entries.iter().filter(|entry| entry.kind == 0) {
        if let Some(earlier) = seen.insert((entry.i, entry.j), &entry.cells[0]) {
            return Err(entry.cells[0].error(
                source,
                format!(
                    "the point i = {}, j = {} is repeated: it is on lines {} and {}",
                    entry.i + first,
                    entry.j + first,
                    line_of(source, earlier),
                    line_of(source, &entry.cells[0])
                ),
            ));
        }
    }
    Ok(())
}
