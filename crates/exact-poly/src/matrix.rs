//! Dense matrices, and the plain solver.

use std::ops::Index;

use crate::field::operator;
use crate::{Field, Rational};

/// A rectangular matrix, indexed by `(row, column)` from 0.
///
/// `*` is the matrix product, and panics if the shapes do not fit.
///
/// ```
/// use exact_poly::{Matrix, Rational};
///
/// let hilbert = Matrix::from_fn(3, 3, |i, j| Rational::new(1, i + j + 1));
/// let inverse = hilbert.inverse()?;
/// assert_eq!(inverse[(1, 1)], Rational::from(192));
/// assert_eq!(hilbert * inverse, Matrix::identity(3));
/// # Ok::<(), exact_poly::Singular>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<F = Rational> {
    rows: Vec<Vec<F>>,
    width: usize,
}

/// A square system whose rows are linearly dependent.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the system is singular: rows {rows:?} are linearly dependent")]
pub struct Singular {
    rows: Vec<usize>,
}

impl Singular {
    /// Rows that depend on each other, ascending. No smaller part of them does.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }
}

impl<F> Matrix<F> {
    /// The matrix with these rows; `None` if their lengths differ.
    pub fn from_rows(rows: Vec<Vec<F>>) -> Option<Self> {
        let width = rows.first().map_or(0, Vec::len);
        rows.iter()
            .all(|row| row.len() == width)
            .then_some(Self { rows, width })
    }

    /// The matrix whose entry at `(row, column)` is given by a function.
    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> F) -> Self {
        Self {
            rows: (0..height)
                .map(|i| (0..width).map(|j| entry(i, j)).collect())
                .collect(),
            width,
        }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<F>] {
        &self.rows
    }

    /// The rows, without a copy.
    pub fn into_rows(self) -> Vec<Vec<F>> {
        self.rows
    }
}

impl<F: Field> Matrix<F> {
    /// The identity matrix.
    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| F::from(i64::from(i == j)))
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.height(), |i, j| self.rows[j][i].clone())
    }

    /// The Kronecker product, with the indices of `self` the slower.
    pub fn kronecker(&self, other: &Self) -> Self {
        let (height, width) = (other.height(), other.width);
        Self::from_fn(self.height() * height, self.width * width, |i, j| {
            self.rows[i / height][j / width].times(&other.rows[i % height][j % width])
        })
    }

    /// The inverse.
    ///
    /// # Panics
    ///
    /// If the matrix is not square.
    pub fn inverse(&self) -> Result<Self, Singular> {
        self.solve(&Self::identity(self.height()))
    }

    /// The X with `self * X = right`, by Gaussian elimination.
    ///
    /// # Panics
    ///
    /// If the matrix is not square, or `right` has another number of rows.
    pub fn solve(&self, right: &Self) -> Result<Self, Singular> {
        let size = self.height();
        assert!(
            size == self.width && size == right.height(),
            "the shapes do not fit"
        );
        let mut pivots = self.echelon(right).map_err(|_| {
            // Beside the identity, a row that vanishes shows the combination that made it vanish.
            let combination = self
                .echelon(&Self::identity(size))
                .err()
                .unwrap_or_default();
            let used = combination
                .iter()
                .enumerate()
                .filter(|(_, c)| c.inverse().is_some());
            Singular {
                rows: used.map(|(row, _)| row).collect(),
            }
        })?;
        let mut rows = vec![Vec::new(); size];
        while let Some((column, pivot)) = pivots.pop() {
            pivots
                .iter_mut()
                .for_each(|(_, row)| eliminate(row, column, &pivot));
            rows[column] = pivot[size..].to_vec();
        }
        Ok(Self {
            rows,
            width: right.width,
        })
    }

    /// Reduces each row of `[self | right]` by those before it, and scales its pivot to 1.
    /// Fails with the right part of the first row whose left part vanishes.
    fn echelon(&self, right: &Self) -> Result<Vec<(usize, Vec<F>)>, Vec<F>> {
        let mut pivots: Vec<(usize, Vec<F>)> = Vec::new();
        for (left, right) in self.rows.iter().zip(&right.rows) {
            let mut row = [&left[..], right].concat();
            pivots
                .iter()
                .for_each(|(column, pivot)| eliminate(&mut row, *column, pivot));
            let found = (0..self.width).find_map(|column| Some((column, row[column].inverse()?)));
            let Some((column, inverse)) = found else {
                return Err(row.split_off(self.width));
            };
            row.iter_mut()
                .for_each(|entry| *entry = entry.times(&inverse));
            row[column] = F::one();
            pivots.push((column, row));
        }
        Ok(pivots)
    }

    fn times(&self, other: &Self) -> Self {
        assert!(self.width == other.height(), "the shapes do not fit");
        Self::from_fn(self.height(), other.width, |i, j| {
            self.rows[i]
                .iter()
                .zip(&other.rows)
                .fold(F::zero(), |sum, (a, row)| sum + a.times(&row[j]))
        })
    }
}

/// Clears `row[column]` with a pivot row that is 1 there.
fn eliminate<F: Field>(row: &mut [F], column: usize, pivot: &[F]) {
    let factor = -row[column].clone();
    if factor.is_zero() {
        return;
    }
    for (entry, p) in row.iter_mut().zip(pivot).filter(|(_, p)| !p.is_zero()) {
        *entry = entry.plus(&factor.times(p));
    }
    // An enclosure minus itself is not an exact zero.
    row[column] = F::zero();
}

operator!([F: Field] Matrix<F>, Mul, mul, times);

impl<F> Index<(usize, usize)> for Matrix<F> {
    type Output = F;

    fn index(&self, (row, column): (usize, usize)) -> &F {
        &self.rows[row][column]
    }
}
