//! Polynomials in one variable.

use std::fmt;
use std::ops::Neg;

use num_traits::{One, Zero};

use crate::field::{power, ring_operators};
use crate::{Field, Rational, linear_combination};

/// A polynomial over a field. Its leading coefficient is never zero.
///
/// It parses in any one variable, and prints in `t`.
///
/// ```
/// use exact_poly::Polynomial;
///
/// let (a, b): (Polynomial, Polynomial) = ("t^3 - 1".parse()?, "2*t^2 - 2".parse()?);
/// assert_eq!(a.gcd(&b).to_string(), "t - 1");
/// assert_eq!((a - b).derivative().to_string(), "3*t^2 - 4*t");
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial<F = Rational> {
    ascending: Vec<F>,
}

impl<F: Field> Polynomial<F> {
    /// The polynomial with these coefficients, the constant first.
    pub fn new(mut ascending: Vec<F>) -> Self {
        ascending.truncate(
            ascending
                .iter()
                .rposition(|c| !c.is_zero())
                .map_or(0, |top| top + 1),
        );
        Self { ascending }
    }

    /// A constant.
    pub fn constant(value: F) -> Self {
        Self::new(vec![value])
    }

    /// `t^power`.
    pub fn monomial(power: usize) -> Self {
        let mut ascending = vec![F::zero(); power];
        ascending.push(F::one());
        Self { ascending }
    }

    /// `t - root`.
    pub fn vanishing_at(root: &F) -> Self {
        Self {
            ascending: vec![-root.clone(), F::one()],
        }
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.ascending.len().checked_sub(1)
    }

    /// The coefficients up to the degree, the constant first.
    pub fn coefficients(&self) -> &[F] {
        &self.ascending
    }

    /// The coefficient of `t^power`.
    pub fn coefficient(&self, power: usize) -> F {
        self.ascending.get(power).cloned().unwrap_or_else(F::zero)
    }

    /// The value at a point.
    pub fn evaluate(&self, at: &F) -> F {
        self.ascending
            .iter()
            .rev()
            .fold(F::zero(), |value, c| value * at + c)
    }

    /// The polynomial times a constant.
    pub fn scaled(&self, factor: &F) -> Self {
        Self::new(self.ascending.iter().map(|c| c.times(factor)).collect())
    }

    /// The polynomial to a power.
    pub fn pow(&self, exponent: usize) -> Self {
        power(self, exponent, Self::times)
    }

    /// The first derivative.
    pub fn derivative(&self) -> Self {
        self.nth_derivative(1)
    }

    /// The derivative of any order.
    pub fn nth_derivative(&self, order: usize) -> Self {
        let falling = |k: usize| {
            (k - order..k)
                .map(|i| Rational::new(i + 1, 1))
                .product::<Rational>()
        };
        let terms = self.ascending.iter().enumerate().skip(order);
        Self::new(terms.map(|(k, c)| F::from(falling(k)) * c).collect())
    }

    /// The antiderivative that is zero at 0.
    pub fn integral(&self) -> Self {
        let terms = self
            .ascending
            .iter()
            .zip(1..)
            .map(|(c, k)| F::from(Rational::new(1, k)) * c);
        Self::new(std::iter::once(F::zero()).chain(terms).collect())
    }

    /// `self(inner(t))`.
    pub fn compose(&self, inner: &Self) -> Self {
        let horner = |value: Self, c: &F| value * inner + Self::constant(c.clone());
        self.ascending.iter().rev().fold(Self::zero(), horner)
    }

    /// The quotient and the remainder; `None` if the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (leading, lower) = divisor.ascending.split_last()?;
        let inverse = leading.inverse()?;
        let mut work = self.ascending.clone();
        for top in (lower.len()..work.len()).rev() {
            let (below, rest) = work.split_at_mut(top);
            rest[0] = rest[0].times(&inverse);
            for (entry, c) in below.iter_mut().rev().zip(lower.iter().rev()) {
                *entry = entry.minus(&rest[0].times(c));
            }
        }
        let quotient = work.split_off(lower.len().min(work.len()));
        Some((Self::new(quotient), Self::new(work)))
    }

    /// The monic greatest common divisor, with `gcd(0, 0) = 0`.
    pub fn gcd(&self, other: &Self) -> Self {
        let monic = |p: &Self| match p.ascending.last().and_then(F::inverse) {
            Some(inverse) => p.scaled(&inverse),
            None => p.clone(),
        };
        let (mut a, mut b) = (monic(self), monic(other));
        while let Some((_, rest)) = a.div_rem(&b) {
            a = std::mem::replace(&mut b, monic(&rest));
        }
        a
    }

    /// The blossom (polar form): the one function of n arguments that is symmetric, affine in
    /// each, and equal to the polynomial where all are equal. `None` if the degree exceeds n.
    ///
    /// ```
    /// use exact_poly::{Polynomial, Rational};
    ///
    /// let square: Polynomial = "t^2".parse()?;
    /// assert_eq!(square.blossom(&[2.into(), 5.into()]), Some(Rational::from(10)));
    /// # Ok::<(), exact_poly::ExprError>(())
    /// ```
    pub fn blossom(&self, arguments: &[F]) -> Option<F> {
        let n = arguments.len();
        if self.ascending.len() > n + 1 {
            return None;
        }
        // The blossom of tᵏ is the k-th elementary symmetric function over C(n, k).
        let symmetric: Self = arguments
            .iter()
            .map(|x| Self::new(vec![F::one(), x.clone()]))
            .product();
        let (mut sum, mut share) = (F::zero(), Rational::one());
        for (k, c) in self.ascending.iter().enumerate() {
            if k > 0 {
                share *= Rational::new(k, n + 1 - k);
            }
            sum = sum + symmetric.coefficient(k) * F::from(share.clone()) * c;
        }
        Some(sum)
    }

    /// The polynomial in the expression syntax, highest power first, but `1 - t` for `-t + 1`.
    pub fn to_text(&self, variable: &str) -> String {
        let terms = self
            .ascending
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_zero());
        sum_led_by_a_plus(
            terms
                .map(|(k, c)| (c.to_string(), monomial([(variable, k)])))
                .collect(),
        )
    }

    fn plus(&self, other: &Self) -> Self {
        let length = self.ascending.len().max(other.ascending.len());
        let sum = |k: usize| match (self.ascending.get(k), other.ascending.get(k)) {
            (Some(a), Some(b)) => a.plus(b),
            (a, b) => a.or(b).cloned().unwrap_or_else(F::zero),
        };
        Self::new((0..length).map(sum).collect())
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = vec![F::zero(); self.ascending.len() + other.ascending.len()];
        for (i, a) in self
            .ascending
            .iter()
            .enumerate()
            .filter(|(_, a)| !a.is_zero())
        {
            for (entry, b) in product[i..].iter_mut().zip(&other.ascending) {
                *entry = entry.plus(&a.times(b));
            }
        }
        Self::new(product)
    }
}

/// A product of powers, such as `t^2*u`; `1` if there is none.
pub(crate) fn monomial<'a>(powers: impl IntoIterator<Item = (&'a str, usize)>) -> String {
    let factors = powers.into_iter().filter(|&(_, power)| power > 0);
    let factors: Vec<String> = factors
        .map(|(name, power)| {
            if power == 1 {
                name.to_owned()
            } else {
                format!("{name}^{power}")
            }
        })
        .collect();
    if factors.is_empty() {
        "1".into()
    } else {
        factors.join("*")
    }
}

/// [`linear_combination`], with two terms swapped where that saves a leading minus.
pub(crate) fn sum_led_by_a_plus(mut terms: Vec<(String, String)>) -> String {
    if matches!(&terms[..], [(a, _), (b, _)] if a.starts_with('-') && !b.starts_with('-')) {
        terms.reverse();
    }
    linear_combination(terms)
}

ring_operators!([F: Field] Polynomial<F>);

impl<F: Field> Zero for Polynomial<F> {
    fn zero() -> Self {
        Self {
            ascending: Vec::new(),
        }
    }

    fn is_zero(&self) -> bool {
        self.ascending.is_empty()
    }
}

impl<F: Field> One for Polynomial<F> {
    fn one() -> Self {
        Self::monomial(0)
    }
}

impl<F: Field> Neg for Polynomial<F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            ascending: self.ascending.into_iter().map(Neg::neg).collect(),
        }
    }
}

impl<F: Field> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_text("t"))
    }
}
