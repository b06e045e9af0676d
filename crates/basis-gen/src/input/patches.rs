//! Polynomial patches, in the JSON that `surface` writes.

use std::ops::Range;

use exact_poly::{Bivariate, Number, Scope};

use super::cell::Cell;
use super::json::{self, Value};
use super::numerals::Notation;
use super::split::Separator;
use crate::{Error, Source, Written};

/// A patch as a file gives it, not yet evaluated.
#[derive(Clone, Debug)]
pub struct PatchCells {
    /// The ends in t, then in u.
    ends: [[Written; 2]; 2],
    coordinates: [Written; 3],
    source: Source,
    span: Range<usize>,
}

impl PatchCells {
    /// The intervals of t and of u, with their ends in the order written.
    pub fn intervals(&self, scope: &mut Scope) -> Result<[[Number; 2]; 2], Error> {
        let [[a, b], [c, d]] = self
            .ends
            .each_ref()
            .map(|ends| ends.each_ref().map(|end| end.evaluate(scope)));
        Ok([[a?, b?], [c?, d?]])
    }

    /// x, y and z, as polynomials in t and u.
    pub fn coordinates(&self, scope: &mut Scope) -> Result<[Bivariate<Number>; 3], Error> {
        let [x, y, z] = self.coordinates.each_ref().map(|written| {
            scope
                .bivariate(written.expr(), ["t", "u"])
                .map_err(|error| written.blame(error.into()))
        });
        Ok([x?, y?, z?])
    }

    /// An error that points at this patch.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(message).at(&self.source, self.span.clone())
    }
}

/// The patches of `{"patches": [{"t": [a, b], "u": [c, d], "x": …, "y": …, "z": …}, …]}`, or of
/// the bare list. There is at least one.
pub fn parse_patches(source: &Source) -> Result<Vec<PatchCells>, Error> {
    let Some(root) = json::parse(source)? else {
        return Err(Error::new(format!(
            "{} holds no patches; it should be JSON, as `basis-gen surface --format json` writes it",
            source.name()
        )));
    };
    let list = root.member(&["patches"]).unwrap_or(&root);
    let patches = list.list(source, "patches, or an object with the member \"patches\"")?;
    if patches.is_empty() {
        return Err(list.cell.error(source, "the list of patches is empty"));
    }
    let cells = patches
        .iter()
        .map(|patch| cells(source, patch))
        .collect::<Result<Vec<_>, _>>()?;
    let notation = Notation::of(source, Separator::Comma, cells.iter().flatten())?;
    let read = |(patch, cells): (&Value, &[Cell; 7])| {
        let [a, b, c, d, x, y, z] = cells.each_ref().map(|cell| notation.read(cell));
        Ok(PatchCells {
            ends: [[a?, b?], [c?, d?]],
            coordinates: [x?, y?, z?],
            source: source.clone(),
            span: patch.cell.span.clone(),
        })
    };
    patches.iter().zip(&cells).map(read).collect()
}

/// The four ends of a patch, then its three coordinates.
fn cells<'a>(source: &Source, patch: &Value<'a>) -> Result<[Cell<'a>; 7], Error> {
    let member = |name: &str| {
        let missing = || {
            patch.cell.error(
                source,
                format!("this patch has no \"{name}\"; it needs t, u, x, y and z"),
            )
        };
        patch.member(&[name]).ok_or_else(missing)
    };
    let ends = |name: &str| match member(name)?.list(source, "two ends")? {
        [start, end] => Ok([start.scalar(source)?, end.scalar(source)?]),
        _ => Err(member(name)?
            .cell
            .error(source, "an interval has two ends, as in [0, 1]")),
    };
    let ([a, b], [c, d]) = (ends("t")?, ends("u")?);
    let [x, y, z] = ["x", "y", "z"].map(|name| member(name)?.scalar(source));
    Ok([a, b, c, d, x?, y?, z?])
}
