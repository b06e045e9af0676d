//! Fractions of big integers.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::Field;
use crate::field::field_operators;
use crate::gcd::signed_gcd;

/// A fraction in lowest terms, with a positive denominator.
///
/// It wraps [`BigRational`] to give it a faster gcd, decimals that parse as the fractions they
/// spell, and conversions to floats that round once. Division by zero panics, as for integers;
/// [`Field::inverse`] does not.
///
/// ```
/// use exact_poly::Rational;
///
/// let x: Rational = "0.1 + 1/15".parse()?;
/// assert_eq!(x.to_string(), "1/6");
/// assert_eq!(x.to_digits(3).to_string(), "0.167");
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
#[derive(Clone)]
pub struct Rational(BigRational);

impl Rational {
    /// `numerator / denominator`, reduced.
    ///
    /// # Panics
    ///
    /// If the denominator is zero.
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        assert!(!denominator.is_zero(), "division by zero");
        let common = signed_gcd(&numerator, &denominator) * denominator.signum();
        Self::from_reduced(divided(&numerator, &common), divided(&denominator, &common))
    }

    /// A fraction that the caller knows to be in lowest terms, with a positive denominator.
    /// Equality and printing are wrong for one that is not.
    pub fn from_reduced(numerator: BigInt, denominator: BigInt) -> Self {
        Self(BigRational::new_raw(numerator, denominator))
    }

    /// The exact value of a finite float.
    pub fn from_f64(value: f64) -> Option<Self> {
        BigRational::from_float(value).map(Self)
    }

    /// The numerator, which carries the sign.
    pub fn numer(&self) -> &BigInt {
        self.0.numer()
    }

    /// The denominator.
    pub fn denom(&self) -> &BigInt {
        self.0.denom()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.0.is_integer()
    }

    /// Whether the value is below zero.
    pub fn is_negative(&self) -> bool {
        self.numer().is_negative()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self::from_reduced(self.numer().abs(), self.denom().clone())
    }

    /// `base` to a power of either sign.
    pub(crate) fn power_of(base: u8, exponent: i64) -> Self {
        let power = num_traits::pow(BigInt::from(base), exponent.unsigned_abs() as usize);
        if exponent < 0 {
            Self::from_reduced(BigInt::one(), power)
        } else {
            power.into()
        }
    }

    /// The length of the numerator and the denominator together.
    pub(crate) fn bits(&self) -> u64 {
        self.numer().bits() + self.denom().bits() - 1
    }

    fn over(&self, other: &Self) -> Self {
        self.times(&other.inverse().expect("division by zero"))
    }
}

fn divided(value: &BigInt, divisor: &BigInt) -> BigInt {
    if divisor.is_one() {
        value.clone()
    } else {
        value / divisor
    }
}

/// Sums and products cancel before they multiply (TAOCP 4.5.1), which keeps the gcds short.
impl Field for Rational {
    fn plus(&self, other: &Self) -> Self {
        if self.is_integer() && other.is_integer() {
            return (self.numer() + other.numer()).into();
        }
        let shared = signed_gcd(self.denom(), other.denom());
        let (left, right) = (
            divided(self.denom(), &shared),
            divided(other.denom(), &shared),
        );
        let sum = self.numer() * right + other.numer() * &left;
        let common = signed_gcd(&sum, &shared);
        Self::from_reduced(
            divided(&sum, &common),
            left * divided(other.denom(), &common),
        )
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_integer() && other.is_integer() {
            return (self.numer() * other.numer()).into();
        }
        let down = signed_gcd(self.numer(), other.denom());
        let up = signed_gcd(other.numer(), self.denom());
        Self::from_reduced(
            divided(self.numer(), &down) * divided(other.numer(), &up),
            divided(self.denom(), &up) * divided(other.denom(), &down),
        )
    }

    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(self.0.recip()))
    }

    fn pow(&self, exponent: usize) -> Self {
        let power = |part: &BigInt| num_traits::pow(part.clone(), exponent);
        Self::from_reduced(power(self.numer()), power(self.denom()))
    }
}

field_operators!(Rational);

impl Zero for Rational {
    fn zero() -> Self {
        Self(BigRational::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl Neg for Rational {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.numer() == other.numer() && self.denom() == other.denom()
    }
}

impl Eq for Rational {}

/// `BigRational` compares by a recursion as deep as the continued fraction is long.
impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.numer() * other.denom()).cmp(&(other.numer() * self.denom()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::hash::Hash for Rational {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.numer(), self.denom()).hash(state);
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Self(value.into())
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        Self::new(numerator, denominator)
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        value.0
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
