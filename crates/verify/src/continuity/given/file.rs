//! Patches from a file.

use std::fmt;
use std::path::Path;

use basis_gen::Error;
use basis_gen::input::{PatchCells, parse_patches, read_text};
use exact_poly::Scope;

use super::{Joins, Obstacle, Patch};
use crate::continuity::layout::{Flaw, MAX_SYMBOLIC_BREAKS};

/// The highest power of t or u, which is also the highest that `surface` writes.
const MAX_DEGREE: usize = 200;

pub(in crate::continuity) fn read(path: &Path) -> Result<Joins, Error> {
    let cells = parse_patches(&read_text(path)?)?;
    let scope = &mut Scope::exact();
    let patches = cells.iter().map(|cells| patch(cells, scope));
    let patches: Vec<_> = patches.collect::<Result<_, _>>()?;
    Joins::of(&patches).map_err(|obstacle| cells[obstacle.patch()].error(obstacle.to_string()))
}

fn patch(cells: &PatchCells, scope: &mut Scope) -> Result<Patch, Error> {
    let patch = Patch {
        domain: cells.intervals(scope)?,
        coordinates: cells.coordinates(scope)?,
    };
    let degree = patch
        .coordinates
        .iter()
        .flat_map(|p| p.degrees())
        .max()
        .unwrap_or(0);
    if degree > MAX_DEGREE {
        return Err(cells.error(format!(
            "this patch has degree {degree}, past the limit of {MAX_DEGREE} in t or in u"
        )));
    }
    let symbolic_ends = patch
        .domain
        .iter()
        .flatten()
        .filter_map(|end| end.as_symbolic());
    if symbolic_ends
        .flat_map(|end| end.symbols())
        .any(|symbol| symbol == "t" || symbol == "u")
    {
        return Err(cells.error("the ends of a patch cannot depend on t or u"));
    }
    Ok(patch)
}

impl Obstacle {
    /// The patch to point at.
    fn patch(&self) -> usize {
        match *self {
            Self::Layout(Flaw::Backward(patch, _) | Flaw::Overlap(_, patch))
            | Self::Arithmetic([_, patch], _) => patch,
            Self::Layout(_) => 0,
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arithmetic([a, b], fault) => {
                write!(f, "patches {a} and {b} cannot be compared: {fault}")
            }
            Self::Layout(Flaw::Backward(patch, direction)) => {
                write!(
                    f,
                    "the interval in {direction} of patch {patch} must start before it ends"
                )
            }
            Self::Layout(Flaw::Overlap(a, b)) => write!(
                f,
                "patches {a} and {b} overlap (counting from 0); each needs a rectangle of \
                 its own in one plane of t and u"
            ),
            Self::Layout(Flaw::Unordered(direction, ends)) => write!(
                f,
                "nothing says whether {} or {} comes first along {direction}; put numbers for \
                 the symbols in the intervals",
                ends[0], ends[1]
            ),
            Self::Layout(Flaw::Circular(direction)) => write!(
                f,
                "the intervals in {direction} cannot all start before they end"
            ),
            Self::Layout(Flaw::TooManySymbols(direction)) => write!(
                f,
                "the intervals in {direction} have more than the limit of {MAX_SYMBOLIC_BREAKS} \
                 symbolic ends; put numbers for the symbols"
            ),
        }
    }
}
