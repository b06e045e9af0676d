//! What a family gives: a list of polynomials, or pieces of such lists.

use std::fmt;

use exact_poly::{Number, Polynomial};

use crate::Error;
use crate::limits::defined;

/// Blending functions: a curve is the sum of each function times its datum.
///
/// It prints a function on each line.
#[derive(Clone, Debug, PartialEq)]
pub struct Basis {
    functions: Vec<Polynomial<Number>>,
}

impl Basis {
    pub(crate) fn new(functions: Vec<Polynomial<Number>>) -> Result<Self, Error> {
        defined(functions.iter().flat_map(Polynomial::coefficients))?;
        Ok(Self { functions })
    }

    pub(crate) fn from_matrix(rows: Vec<Vec<Number>>) -> Result<Self, Error> {
        Self::new(rows.into_iter().map(from_descending).collect())
    }

    /// The functions, in order.
    pub fn functions(&self) -> &[Polynomial<Number>] {
        &self.functions
    }

    /// A row for each function, with the coefficients of descending powers.
    pub fn matrix(&self) -> Vec<Vec<Number>> {
        let degree = self
            .functions
            .iter()
            .filter_map(Polynomial::degree)
            .max()
            .unwrap_or(0);
        self.functions
            .iter()
            .map(|function| descending(function, degree + 1))
            .collect()
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.functions.iter().map(ToString::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

/// The functions of a piecewise basis that are alive on one interval, in the global parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    interval: [Number; 2],
    first: usize,
    basis: Basis,
}

impl Piece {
    pub(crate) fn new(interval: [&Number; 2], first: usize, basis: Basis) -> Self {
        Self {
            interval: interval.map(Number::clone),
            first,
            basis,
        }
    }

    /// Where the piece starts and ends.
    pub fn interval(&self) -> &[Number; 2] {
        &self.interval
    }

    /// The index of the point that the first function weights; the others follow in order.
    pub fn first(&self) -> usize {
        self.first
    }

    /// The functions.
    pub fn basis(&self) -> &Basis {
        &self.basis
    }
}

pub(crate) fn descending(function: &Polynomial<Number>, width: usize) -> Vec<Number> {
    (0..width)
        .rev()
        .map(|power| function.coefficient(power))
        .collect()
}

pub(crate) fn from_descending(mut row: Vec<Number>) -> Polynomial<Number> {
    row.reverse();
    Polynomial::new(row)
}

/// The function of s in [0, 1] that a function of t in `[start, end]` becomes.
pub(crate) fn localised(
    function: &Polynomial<Number>,
    [start, end]: &[Number; 2],
) -> Polynomial<Number> {
    function.compose(&Polynomial::new(vec![start.clone(), end - start]))
}
