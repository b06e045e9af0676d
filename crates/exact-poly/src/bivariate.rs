//! Polynomials in two variables.

use std::fmt;
use std::ops::Neg;

use num_traits::{One, Zero};

use crate::field::{power, ring_operators};
use crate::polynomial::{monomial, sum_led_by_a_plus};
use crate::{Field, Polynomial, Rational};

/// A polynomial in two variables, called t and u here.
///
/// It is held as Σ tⁱ·pᵢ(u), and the last pᵢ is never zero. The methods act on t;
/// [`transposed`](Self::transposed) turns them to u.
///
/// ```
/// use exact_poly::{Bivariate, Polynomial, Rational};
///
/// let (t, u): (Polynomial, Polynomial) = ("t^2".parse()?, "u + 1".parse()?);
/// let p = Bivariate::outer(&t, &u);
/// assert_eq!(p.to_string(), "t^2*u + t^2");
/// assert_eq!(p.derivative().at(&Rational::from(3)).to_text("u"), "6*u + 6");
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bivariate<F = Rational> {
    rows: Vec<Polynomial<F>>,
}

impl<F: Field> Bivariate<F> {
    /// Σ tⁱ·`rows[i]`(u).
    pub fn new(mut rows: Vec<Polynomial<F>>) -> Self {
        rows.truncate(
            rows.iter()
                .rposition(|row| !row.is_zero())
                .map_or(0, |top| top + 1),
        );
        Self { rows }
    }

    /// A constant.
    pub fn constant(value: F) -> Self {
        Self::new(vec![Polynomial::constant(value)])
    }

    /// The product of a polynomial in t and one in u.
    pub fn outer(in_t: &Polynomial<F>, in_u: &Polynomial<F>) -> Self {
        Self::new(in_t.coefficients().iter().map(|c| in_u.scaled(c)).collect())
    }

    /// The degrees in t and in u; `[0, 0]` for zero.
    pub fn degrees(&self) -> [usize; 2] {
        let in_u = self.rows.iter().filter_map(Polynomial::degree).max();
        [self.rows.len().saturating_sub(1), in_u.unwrap_or(0)]
    }

    /// The coefficient of tⁱuʲ.
    pub fn coefficient(&self, [i, j]: [usize; 2]) -> F {
        self.rows
            .get(i)
            .map_or_else(F::zero, |row| row.coefficient(j))
    }

    /// The powers and coefficients of the terms that are not zero, ascending, t the slower.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = ([usize; 2], &F)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(i, row)| {
            row.coefficients()
                .iter()
                .enumerate()
                .map(move |(j, c)| ([i, j], c))
        })
        .filter(|(_, c)| !c.is_zero())
    }

    /// The polynomial with t and u exchanged.
    pub fn transposed(&self) -> Self {
        let column = |j| Polynomial::new(self.rows.iter().map(|row| row.coefficient(j)).collect());
        Self::new((0..=self.degrees()[1]).map(column).collect())
    }

    /// The polynomial in u that is left at a given t.
    pub fn at(&self, t: &F) -> Polynomial<F> {
        self.rows
            .iter()
            .rev()
            .fold(Polynomial::zero(), |value, row| value.scaled(t) + row)
    }

    /// The value at a point.
    pub fn evaluate(&self, t: &F, u: &F) -> F {
        self.at(t).evaluate(u)
    }

    /// The partial derivative by t.
    pub fn derivative(&self) -> Self {
        Self::new(
            self.rows
                .iter()
                .zip(0..)
                .skip(1)
                .map(|(row, i)| row.scaled(&F::from(i)))
                .collect(),
        )
    }

    /// The polynomial times a constant.
    pub fn scaled(&self, factor: &F) -> Self {
        Self::new(self.rows.iter().map(|row| row.scaled(factor)).collect())
    }

    /// The polynomial to a power.
    pub fn pow(&self, exponent: usize) -> Self {
        power(self, exponent, Self::times)
    }

    /// The polynomial with each coefficient replaced, for instance by one of another field.
    pub fn map<G: Field>(&self, mut change: impl FnMut(&F) -> G) -> Bivariate<G> {
        let row =
            |p: &Polynomial<F>| Polynomial::new(p.coefficients().iter().map(&mut change).collect());
        Bivariate::new(self.rows.iter().map(row).collect())
    }

    /// The polynomial in the expression syntax, highest powers first.
    pub fn to_text(&self, [t, u]: [&str; 2]) -> String {
        let terms = self
            .terms()
            .rev()
            .map(|([i, j], c)| (c.to_string(), monomial([(t, i), (u, j)])));
        sum_led_by_a_plus(terms.collect())
    }

    fn plus(&self, other: &Self) -> Self {
        let (long, short) = if self.rows.len() < other.rows.len() {
            (other, self)
        } else {
            (self, other)
        };
        let mut rows = long.rows.clone();
        rows.iter_mut()
            .zip(&short.rows)
            .for_each(|(row, added)| *row += added);
        Self::new(rows)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        let mut rows = vec![Polynomial::zero(); self.rows.len() + other.rows.len()];
        for (i, a) in self.rows.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            rows[i..]
                .iter_mut()
                .zip(&other.rows)
                .for_each(|(row, b)| *row += a * b);
        }
        Self::new(rows)
    }
}

ring_operators!([F: Field] Bivariate<F>);

impl<F: Field> Zero for Bivariate<F> {
    fn zero() -> Self {
        Self { rows: Vec::new() }
    }

    fn is_zero(&self) -> bool {
        self.rows.is_empty()
    }
}

impl<F: Field> One for Bivariate<F> {
    fn one() -> Self {
        Self::constant(F::one())
    }
}

impl<F: Field> Neg for Bivariate<F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            rows: self.rows.into_iter().map(Neg::neg).collect(),
        }
    }
}

impl<F: Field> fmt::Display for Bivariate<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_text(["t", "u"]))
    }
}
