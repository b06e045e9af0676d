//! A net in JSON.

use super::{Entry, blocks, component, rows};
use crate::input::cell::Cell;
use crate::input::json::{self, Content, Value};
use crate::{Error, Source};

/// The names of the points, the t tangents, the u tangents and the twists, as [keys](Cell::key).
const MEMBERS: [&[&str]; 4] = [
    &["points", "controlpoints", "net"],
    &["ttangents"],
    &["utangents"],
    &["twists"],
];

pub(super) fn entries<'a>(source: &'a Source, root: &Value<'a>) -> Result<Vec<Entry<'a>>, Error> {
    let points = root.member(MEMBERS[0]).unwrap_or(root);
    if let Content::Object(members) = &points.content {
        return from_grids(source, points, members);
    }
    let rows = points.list(source, "rows of points")?;
    if rows
        .first()
        .is_some_and(|row| matches!(row.content, Content::Object(_)))
    {
        return rows::entries(json::body(source, points, "points")?);
    }
    let mut entries = Vec::new();
    let others = MEMBERS[1..].iter().map(|names| root.member(names));
    for (kind, grid) in [Some(points)].into_iter().chain(others).enumerate() {
        let Some(grid) = grid.filter(|grid| !grid.is_null()) else {
            continue;
        };
        for (i, row) in grid.list(source, "rows")?.iter().enumerate() {
            for (j, vector) in row.list(source, "points")?.iter().enumerate() {
                entries.push(Entry {
                    kind,
                    i,
                    j,
                    cells: triple(source, vector)?,
                });
            }
        }
    }
    Ok(entries)
}

/// `[x, y, z]`, `{"x": …, "y": …, "z": …}` or `null`.
fn triple<'a>(source: &Source, vector: &Value<'a>) -> Result<[Cell<'a>; 3], Error> {
    let parts = match &vector.content {
        Content::Scalar if vector.is_null() => [Some(vector); 3],
        Content::List(items) if items.len() == 3 => [0, 1, 2].map(|axis| items.get(axis)),
        _ => ["x", "y", "z"].map(|axis| vector.member(&[axis])),
    };
    match parts {
        [Some(x), Some(y), Some(z)] => {
            Ok([x.scalar(source)?, y.scalar(source)?, z.scalar(source)?])
        }
        _ => Err(vector.cell.error(
            source,
            "expected [x, y, z]: a net is a list of rows, and a row is a list of points",
        )),
    }
}

/// `{"x": [[…], …], "y": …, "z": …}`
fn from_grids<'a>(
    source: &Source,
    object: &Value,
    members: &[(Cell<'a>, Value<'a>)],
) -> Result<Vec<Entry<'a>>, Error> {
    let mut grids = Vec::new();
    for (name, grid) in members
        .iter()
        .filter(|(name, _)| component(&name.key()).is_some())
    {
        let row = |row: &Value<'a>| {
            row.list(source, "numbers")?
                .iter()
                .map(|v| v.scalar(source))
                .collect()
        };
        grids.push((
            name,
            grid.list(source, "rows")?
                .iter()
                .map(row)
                .collect::<Result<_, _>>()?,
        ));
    }
    if grids.is_empty() {
        return Err(object.cell.error(
            source,
            "expected the member \"points\", or \"x\", \"y\" and \"z\"",
        ));
    }
    blocks::from_grids(source, grids)
}
