//! The grids of points from which meshes and pictures are made.

use rayon::prelude::*;

use super::fixed::FixedPatch;
use crate::Error;

/// The most cells in a mesh. As STL, they take about 500 MB.
const MAX_CELLS: usize = 1_000_000;
/// Unless asked otherwise, a patch has at least this many cells a side, to show that it is curved.
const LEAST_CELLS: usize = 4;

/// Points of one patch at equal steps of t and u, indexed `[i][j]`.
pub(super) struct Sheet(Vec<Vec<[f64; 3]>>);

/// How finely to sample a surface: the number of cells along each side of the whole.
#[derive(Clone, Copy)]
pub(super) enum Resolution {
    Asked(usize),
    Usual(usize),
}

impl Resolution {
    /// The cells along t and u of each patch. All patches have the same, so neighbours meet in
    /// the same points.
    pub(super) fn cells(self, spans: [usize; 2]) -> Result<[usize; 2], Error> {
        let patches = spans[0] * spans[1];
        let (side, least) = match self {
            Self::Asked(0) => return Err(Error::new("--resolution must be at least 1")),
            Self::Asked(side) => (side, 1),
            Self::Usual(side) => (
                side,
                (MAX_CELLS / 10 / patches).isqrt().clamp(1, LEAST_CELLS),
            ),
        };
        let cells = spans.map(|count| side.div_ceil(count).max(least));
        if cells[0].saturating_mul(cells[1]).saturating_mul(patches) > MAX_CELLS {
            let fits = |side: &usize| {
                spans
                    .map(|n| side.next_multiple_of(n))
                    .iter()
                    .product::<usize>()
                    <= MAX_CELLS
            };
            return Err(Error::new(format!(
                "--resolution {side} is past the limit of {MAX_CELLS} cells in a mesh; \
                 give {} or less",
                (1..=MAX_CELLS.isqrt()).rfind(fits).unwrap_or(1)
            )));
        }
        Ok(cells)
    }
}

impl Sheet {
    pub(super) fn all(patches: &[FixedPatch], cells: [usize; 2]) -> Result<Vec<Self>, Error> {
        let sheets: Vec<Self> = patches
            .par_iter()
            .map(|patch| Self(patch.grid(cells)))
            .collect();
        sheets
            .iter()
            .flat_map(Self::points)
            .try_for_each(within_range)?;
        Ok(sheets)
    }

    pub(super) fn points(&self) -> impl Iterator<Item = &[f64; 3]> {
        self.0.iter().flatten()
    }

    /// The corners of each cell, anticlockwise in the plane of t and u.
    pub(super) fn cells(&self) -> impl Iterator<Item = [[f64; 3]; 4]> {
        self.0.windows(2).flat_map(|rows| {
            let (this, next) = (&rows[0], &rows[1]);
            (1..this.len()).map(|j| [this[j - 1], next[j - 1], next[j], this[j]])
        })
    }

    /// The four edges of the patch.
    pub(super) fn borders(&self) -> [Vec<[f64; 3]>; 4] {
        let rows = &self.0;
        let column = |j: usize| rows.iter().map(|row| row[j]).collect();
        [
            rows[0].clone(),
            rows[rows.len() - 1].clone(),
            column(0),
            column(rows[0].len() - 1),
        ]
    }
}

/// Refuses a point so far out that differences of floats would overflow.
pub(super) fn within_range(point: &[f64; 3]) -> Result<(), Error> {
    if point.iter().all(|x| x.abs() < 1e300) {
        return Ok(());
    }
    Err(Error::new(
        "a coordinate is past the limit of 1e300 for a mesh or a picture; scale the net",
    ))
}
