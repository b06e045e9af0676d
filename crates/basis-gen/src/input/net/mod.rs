//! A net of points, with tangents and twists, from any of its layouts.

mod blocks;
mod nested;
mod rows;

use super::cell::Cell;
use super::heading::Body;
use super::json;
use super::numerals::Notation;
use super::split::{Separator, Shape, split};
use crate::{Error, Source, Written};

/// The most points that a net may have.
const MAX_POINTS: usize = 100_000;

/// Vectors indexed `[i][j]`, with `None` where the file gives none.
type Grid = Vec<Vec<Option<[Written; 3]>>>;

/// What a file gives of a net. The four grids have the same shape, of at least 1×1.
pub(crate) struct NetCells {
    pub(crate) points: Grid,
    pub(crate) t_tangents: Grid,
    pub(crate) u_tangents: Grid,
    pub(crate) twists: Grid,
}

/// The columns of the points, the t tangents, the u tangents and the twists.
const COLUMNS: [&str; 12] = [
    "x", "y", "z", "xt", "yt", "zt", "xu", "yu", "zu", "xe", "ye", "ze",
];

/// The place in [`COLUMNS`] of a column with this [key](Cell::key).
pub(super) fn component(key: &str) -> Option<usize> {
    let axis = key.find(['x', 'y', 'z'])?;
    let kind = match [&key[..axis], &key[axis + 1..]] {
        ["", ""] => 0,
        ["", "t"] | ["t", ""] | ["d", "dt" | "t"] => 1,
        ["", "u"] | ["u", ""] | ["d", "du" | "u"] => 2,
        ["", "e" | "tu" | "ut"] | ["e", ""] | ["d2", "dtdu" | "dudt"] => 3,
        _ => return None,
    };
    Some(3 * kind + usize::from(key.as_bytes()[axis] - b'x'))
}

/// One vector of a net, not yet read.
struct Entry<'a> {
    /// 0 for a point, 1 and 2 for a tangent along t and u, 3 for a twist.
    kind: usize,
    i: usize,
    j: usize,
    cells: [Cell<'a>; 3],
}

/// Which of the twelve components a file has, each as a `T`.
struct Components<T>([Option<T>; 12]);

impl<T> Components<T> {
    /// Takes each item under its name. Names must not repeat, and must come in threes.
    fn named<'c>(
        source: &Source,
        items: impl IntoIterator<Item = (&'c Cell<'c>, T)>,
    ) -> Result<Self, Error> {
        let mut slots = [const { None }; 12];
        let mut names = [None; 12];
        for (name, item) in items {
            let Some(index) = component(&name.key()) else {
                continue;
            };
            names[index] = Some(name);
            if slots[index].replace(item).is_some() {
                return Err(name.error(source, format!("`{}` is given twice", COLUMNS[index])));
            }
        }
        for index in (0..12).filter(|&index| names[index].is_none()) {
            let kin = if index < 3 {
                &names[..]
            } else {
                &names[index / 3 * 3..][..3]
            };
            if let Some(name) = kin.iter().flatten().next() {
                return Err(name.error(
                    source,
                    format!("the net has {} but no `{}`", name.quoted(), COLUMNS[index]),
                ));
            }
        }
        Ok(Self(slots))
    }

    /// Takes the items in the order of [`COLUMNS`].
    fn in_order(items: impl IntoIterator<Item = T>) -> Self {
        let mut items = items.into_iter();
        Self(std::array::from_fn(|_| items.next()))
    }

    /// The entries at (i, j), whose cells `cell` finds.
    fn entries<'a>(
        &self,
        (i, j): (usize, usize),
        cell: impl Fn(&T) -> Cell<'a>,
    ) -> impl Iterator<Item = Entry<'a>> {
        let triples = self.0.as_chunks::<3>().0.iter().enumerate();
        triples.filter_map(move |(kind, triple)| {
            let [Some(x), Some(y), Some(z)] = triple else {
                return None;
            };
            Some(Entry {
                kind,
                i,
                j,
                cells: [x, y, z].map(&cell),
            })
        })
    }
}

pub(super) fn parse(source: &Source) -> Result<NetCells, Error> {
    if let Some(value) = json::parse(source)? {
        return assemble(source, Separator::Comma, nested::entries(source, &value)?);
    }
    let sheet = split(source, Shape::Table)?;
    let separator = sheet.separator;
    let entries = match blocks::entries(&sheet)? {
        Some(entries) => entries,
        None => rows::entries(Body::of(sheet, "points")?)?,
    };
    assemble(source, separator, entries)
}

fn assemble(source: &Source, separator: Separator, entries: Vec<Entry>) -> Result<NetCells, Error> {
    let points = || entries.iter().filter(|entry| entry.kind == 0);
    let Some((rows, columns)) = points()
        .map(|e| e.i + 1)
        .max()
        .zip(points().map(|e| e.j + 1).max())
    else {
        return Err(Error::new(format!("{} has no points", source.name())));
    };
    if rows.saturating_mul(columns) > MAX_POINTS {
        return Err(Error::new(format!(
            "{} is a net of {rows}×{columns} points, past the limit of {MAX_POINTS}; cut it into smaller nets",
            source.name()
        )));
    }
    let notation = Notation::of(
        source,
        separator,
        entries.iter().flat_map(|entry| &entry.cells),
    )?;
    let mut grids: [Grid; 4] = std::array::from_fn(|_| vec![vec![None; columns]; rows]);
    for Entry { kind, i, j, cells } in &entries {
        if cells.iter().all(Cell::is_empty) {
            continue;
        }
        let [x, y, z] = cells;
        let Some(slot) = grids[*kind].get_mut(*i).and_then(|row| row.get_mut(*j)) else {
            return Err(x.error(
                source,
                format!("i = {i}, j = {j} is outside the net of {rows}×{columns} points"),
            ));
        };
        *slot = Some([notation.read(x)?, notation.read(y)?, notation.read(z)?]);
    }
    let [points, t_tangents, u_tangents, twists] = grids;
    Ok(NetCells {
        points,
        t_tangents,
        u_tangents,
        twists,
    })
}
