//! Quotients of polynomials in named symbols, kept factored.

mod common_factor;
mod print;
mod sparse;

use std::ops::Neg;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::field::field_operators;
use crate::gcd::signed_gcd;
use crate::{Field, Rational, Size};
use common_factor::{common_factor, split};
use sparse::{Sparse, Symbol};

/// A polynomial and its exponent, which is negative in the denominator.
type Power = (Arc<Sparse>, i64);

/// A quotient of polynomials in named symbols, with rational coefficients.
///
/// It stays factored and cancelled. Equality is that of functions, whatever the spelling.
/// Division by zero panics; [`Field::inverse`] does not.
///
/// ```
/// use exact_poly::RationalFunction;
///
/// let f: RationalFunction = "(1/d0 - 1/(d0 + d1))/d1".parse()?;
/// assert_eq!(f.to_string(), "1/(d0*(d0 + d1))");
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
#[derive(Clone)]
pub struct RationalFunction {
    scale: Rational,
    /// Distinct primitive polynomials that are not constant, with exponents that are not zero.
    /// Zero has none.
    factors: Vec<Power>,
}

impl RationalFunction {
    /// The symbol with this name.
    pub fn symbol(name: &str) -> Self {
        let factor = Sparse::symbol(Symbol(name.into()));
        Self {
            scale: Rational::one(),
            factors: vec![(Arc::new(factor), 1)],
        }
    }

    /// The symbols that occur, in the order `d0`, `d2`, `d10`, `h`.
    pub fn symbols(&self) -> Vec<String> {
        let symbols = Sparse::union(self.factors.iter().map(|(factor, _)| &**factor));
        symbols.iter().map(|symbol| symbol.0.to_string()).collect()
    }

    /// The value, if it is constant.
    pub fn to_rational(&self) -> Option<Rational> {
        self.factors.is_empty().then(|| self.scale.clone())
    }

    /// The value with one given for each symbol; `None` where the denominator vanishes.
    ///
    /// ```
    /// use exact_poly::{Rational, RationalFunction};
    ///
    /// let f: RationalFunction = "1/(h - 1)".parse()?;
    /// assert_eq!(f.substitute(|_| Rational::from(3)), Some(Rational::new(1, 2)));
    /// assert_eq!(f.substitute(|_| Rational::from(1)), None);
    /// # Ok::<(), exact_poly::ExprError>(())
    /// ```
    pub fn substitute<F: Field>(&self, value_of: impl Fn(&str) -> F) -> Option<F> {
        self.factors.iter().try_fold(
            F::from(self.scale.clone()),
            |product, (factor, exponent)| {
                let values: Vec<F> = factor
                    .symbols()
                    .iter()
                    .map(|symbol| value_of(&symbol.0))
                    .collect();
                let terms = factor.terms().map(|(powers, c)| {
                    let c = F::from(Rational::from(c.clone()));
                    values
                        .iter()
                        .zip(powers)
                        .fold(c, |term, (x, &k)| term * x.pow(k as usize))
                });
                let value = terms.fold(F::zero(), |sum, term| sum + term);
                let base = if *exponent < 0 {
                    value.inverse()?
                } else {
                    value
                };
                Some(product * base.pow(exponent.unsigned_abs() as usize))
            },
        )
    }

    /// The larger of the sizes of the numerator and of any one power in the denominator.
    pub(crate) fn size(&self) -> Size {
        let (top, bottom): (Vec<_>, Vec<_>) =
            self.factors.iter().cloned().partition(|(_, e)| *e > 0);
        let terms = bottom
            .chunks(1)
            .map(expanded_terms)
            .fold(expanded_terms(&top), f64::max);
        let total = |measure: fn(&Sparse) -> f64| -> f64 {
            self.factors
                .iter()
                .map(|(factor, e)| measure(factor) * e.abs() as f64)
                .sum()
        };
        let bits = total(|factor| factor.bits() as f64) + self.scale.bits() as f64;
        Size {
            terms,
            bits,
            degree: total(|factor| factor.degree().into()),
        }
    }

    /// The sum, unless it would multiply out to more than `max_terms` terms.
    pub(crate) fn sum_within(&self, other: &Self, max_terms: f64) -> Option<Self> {
        if self.is_zero() || other.is_zero() {
            return Some(if self.is_zero() { other } else { self }.clone());
        }
        // What both sides share, which includes the common denominator, stays factored.
        let (mut shared, mut left, mut right) = (Vec::new(), Vec::new(), Vec::new());
        let only_theirs = other
            .factors
            .iter()
            .filter(|(factor, _)| self.exponent_of(factor) == 0);
        for (factor, _) in self.factors.iter().chain(only_theirs) {
            let (ours, theirs) = (self.exponent_of(factor), other.exponent_of(factor));
            let least = ours.min(theirs);
            for (list, e) in [
                (&mut shared, least),
                (&mut left, ours - least),
                (&mut right, theirs - least),
            ] {
                list.extend((e != 0).then(|| (Arc::clone(factor), e)));
            }
        }
        if expanded_terms(&left) + expanded_terms(&right) > max_terms {
            return None;
        }
        let symbols = Sparse::union(left.iter().chain(&right).map(|(factor, _)| &**factor));
        let (a, b) = (&self.scale, &other.scale);
        let common = signed_gcd(a.denom(), b.denom());
        let (for_a, for_b) = (b.denom() / &common, a.denom() / &common);
        let mut sum = expanded(a.numer() * &for_a, &left, &symbols).plus(expanded(
            b.numer() * for_b,
            &right,
            &symbols,
        ));
        if sum.len() == 0 {
            return Some(Self::zero());
        }
        let monomial = sum.take_monomial();
        let (content, sum) = sum.primitive();
        let mut result = Self {
            scale: Rational::new(content, a.denom() * for_a),
            factors: Vec::new(),
        };
        shared.into_iter().for_each(|power| result.include(power));
        for (symbol, power) in monomial {
            result.include((Arc::new(Sparse::symbol(symbol)), power.into()));
        }
        result.include((Arc::new(sum), 1));
        Some(result)
    }

    fn exponent_of(&self, wanted: &Arc<Sparse>) -> i64 {
        self.factors
            .iter()
            .find(|(factor, _)| factor == wanted)
            .map_or(0, |(_, e)| *e)
    }

    /// Multiplies by a power of a primitive polynomial. A factor of the denominator is split
    /// until it is coprime to every other factor, which cancels the fraction.
    fn include(&mut self, power: Power) {
        let mut pending = vec![power];
        while let Some((new, exponent)) = pending.pop() {
            if exponent == 0 || new.is_constant() {
                continue;
            }
            if let Some(index) = self.factors.iter().position(|(factor, _)| *factor == new) {
                let (_, before) = self.factors.remove(index);
                let after = before + exponent;
                // Only a factor that enters the denominator has to be compared with the others.
                let list = if after == 0 || after < 0 && before > 0 {
                    &mut pending
                } else {
                    &mut self.factors
                };
                list.push((new, after));
                continue;
            }
            let mut rivals = self
                .factors
                .iter()
                .enumerate()
                .filter(|(_, (_, e))| exponent.min(*e) < 0);
            match rivals.find_map(|(index, (old, _))| Some((index, common_factor(old, &new)?))) {
                Some((index, parts)) => {
                    let (_, before) = self.factors.remove(index);
                    let exponents = [before + exponent, before, exponent];
                    pending.extend(parts.map(Arc::new).into_iter().zip(exponents));
                }
                None => self.factors.push((new, exponent)),
            }
        }
    }

    fn over(&self, other: &Self) -> Self {
        self.times(&other.inverse().expect("division by zero"))
    }
}

fn expanded(scale: BigInt, powers: &[Power], symbols: &Arc<[Symbol]>) -> Sparse {
    let mut powers: Vec<&Power> = powers.iter().collect();
    powers.sort_by_key(|(factor, _)| factor.len());
    powers.iter().fold(
        Sparse::constant(scale).over(symbols).into_owned(),
        |product, (factor, e)| {
            let factor = factor.over(symbols);
            (0..*e).fold(product, |product, _| product.times(&factor))
        },
    )
}

/// A bound on the terms of a product: no more than the ways to choose a term from each factor,
/// and no more than the monomials of its degree.
fn expanded_terms(powers: &[Power]) -> f64 {
    if let [(factor, 1 | -1)] = powers {
        return factor.len() as f64;
    }
    let multisets =
        |kinds: usize, picks: f64| (1..kinds).map(|k| 1.0 + picks / k as f64).product::<f64>();
    let choices = powers
        .iter()
        .map(|(factor, e)| multisets(factor.len(), e.abs() as f64))
        .product::<f64>();
    let degree = powers
        .iter()
        .map(|(factor, e)| f64::from(factor.degree()) * e.abs() as f64)
        .sum();
    let symbols = Sparse::union(powers.iter().map(|(factor, _)| &**factor)).len();
    let homogeneous = powers.iter().all(|(factor, _)| {
        let degree = factor.degree();
        factor
            .terms()
            .all(|(powers, _)| powers.iter().sum::<u32>() == degree)
    });
    choices.min(multisets(symbols + usize::from(!homogeneous), degree))
}

impl Field for RationalFunction {
    fn plus(&self, other: &Self) -> Self {
        self.sum_within(other, f64::INFINITY)
            .expect("no size is past infinity")
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        let mut product = Self {
            scale: &self.scale * &other.scale,
            factors: self.factors.clone(),
        };
        other
            .factors
            .iter()
            .for_each(|power| product.include(power.clone()));
        product
    }

    fn inverse(&self) -> Option<Self> {
        let mut inverse = Self::from(self.scale.inverse()?);
        for (factor, exponent) in &self.factors {
            if *exponent < 0 {
                inverse.include((Arc::clone(factor), -exponent));
            } else {
                let parts = split(Sparse::clone(factor));
                parts
                    .into_iter()
                    .for_each(|part| inverse.include((Arc::new(part), -exponent)));
            }
        }
        Some(inverse)
    }
}

field_operators!(RationalFunction);

impl Zero for RationalFunction {
    fn zero() -> Self {
        Rational::zero().into()
    }

    fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }
}

impl Neg for RationalFunction {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            scale: -self.scale,
            factors: self.factors,
        }
    }
}

/// The factors are primitive with positive first terms, so by Gauss's lemma the scale is unique.
impl PartialEq for RationalFunction {
    fn eq(&self, other: &Self) -> bool {
        let mut factors = self.factors.iter().chain(&other.factors);
        if self.scale != other.scale {
            false
        } else if factors
            .clone()
            .all(|(f, _)| self.exponent_of(f) == other.exponent_of(f))
        {
            true
        } else {
            // Linear factors are prime, so two different products of them differ.
            !factors.all(|(factor, _)| factor.is_linear()) && self.minus(other).is_zero()
        }
    }
}

impl Eq for RationalFunction {}

impl From<Rational> for RationalFunction {
    fn from(scale: Rational) -> Self {
        Self {
            scale,
            factors: Vec::new(),
        }
    }
}
