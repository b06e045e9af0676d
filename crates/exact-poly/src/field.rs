//! What polynomials and matrices ask of their entries.

use std::convert::Infallible;
use std::fmt::{Debug, Display};
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_traits::{One, Zero};

use crate::Rational;

/// A field that contains the rationals, and prints in the syntax of [`Expr`](crate::Expr).
///
/// The operators take their left side by value; [`plus`](Self::plus) and its kin borrow both
/// sides, which generic code cannot ask of operators without a bound at every use.
///
/// ```
/// use exact_poly::{Field, Rational};
///
/// fn mean<F: Field>(a: &F, b: &F) -> F {
///     a.plus(b) / F::from(2)
/// }
/// assert_eq!(mean(&Rational::from(1), &Rational::from(2)).to_string(), "3/2");
/// ```
pub trait Field:
    Clone
    + Debug
    + Display
    + PartialEq
    + Send
    + Sync
    + From<Rational>
    + From<i64>
    + Zero
    + One
    + Neg<Output = Self>
    + Sub<Output = Self>
    + Div<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
{
    /// `self + other`.
    fn plus(&self, other: &Self) -> Self;

    /// `self - other`.
    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other.clone())
    }

    /// `self * other`.
    fn times(&self, other: &Self) -> Self;

    /// `1 / self`, or `None` where `self` is not known to differ from zero.
    fn inverse(&self) -> Option<Self>;

    /// `self` to the power `exponent`, with 0⁰ = 1.
    fn pow(&self, exponent: usize) -> Self {
        power(self, exponent, Self::times)
    }
}

/// A power by repeated squaring, with a product that can refuse.
pub(crate) fn try_power<T: Clone + One, E>(
    base: &T,
    exponent: usize,
    mut times: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    let Some(top) = exponent.checked_ilog2() else {
        return Ok(T::one());
    };
    (0..top).rev().try_fold(base.clone(), |result, bit| {
        let square = times(&result, &result)?;
        if exponent >> bit & 1 == 1 {
            times(&square, base)
        } else {
            Ok(square)
        }
    })
}

pub(crate) fn power<T: Clone + One>(base: &T, exponent: usize, times: fn(&T, &T) -> T) -> T {
    let Ok(result) = try_power(base, exponent, |a, b| Ok::<_, Infallible>(times(a, b)));
    result
}

/// Implements a binary operator, owned and borrowed, by a method that borrows both sides.
macro_rules! operator {
    ([$($generics:tt)*] $type:ty, $trait:ident, $name:ident, $method:ident) => {
        $crate::field::operator!(@ [$($generics)*] $type, $type, $type, $trait, $name, $method);
        $crate::field::operator!(@ [$($generics)*] $type, $type, &$type, $trait, $name, $method);
        $crate::field::operator!(@ [$($generics)*] $type, &$type, $type, $trait, $name, $method);
        $crate::field::operator!(@ [$($generics)*] $type, &$type, &$type, $trait, $name, $method);
    };
    (@ [$($generics:tt)*] $type:ty, $left:ty, $right:ty, $trait:ident, $name:ident, $method:ident) => {
        impl<$($generics)*> std::ops::$trait<$right> for $left {
            type Output = $type;
            fn $name(self, other: $right) -> $type {
                <$type>::$method(&self, &other)
            }
        }
    };
}

/// Implements `+ - *`, their assignments, sums and products, by `plus`, `minus` and `times`.
macro_rules! ring_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::field::ring_operators!(@ [$($generics)*] $type, Add, add, AddAssign, add_assign, plus);
        $crate::field::ring_operators!(@ [$($generics)*] $type, Sub, sub, SubAssign, sub_assign, minus);
        $crate::field::ring_operators!(@ [$($generics)*] $type, Mul, mul, MulAssign, mul_assign, times);

        impl<$($generics)*> std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                -self.clone()
            }
        }

        impl<$($generics)*> std::iter::Sum for $type {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.reduce(|a, b| a + b).unwrap_or_else(Self::zero)
            }
        }

        impl<$($generics)*> std::iter::Product for $type {
            fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
                factors.reduce(|a, b| a * b).unwrap_or_else(Self::one)
            }
        }
    };
    (@ [$($generics:tt)*] $type:ty, $trait:ident, $name:ident, $assign:ident, $assign_name:ident, $method:ident) => {
        $crate::field::operator!([$($generics)*] $type, $trait, $name, $method);

        impl<$($generics)*> std::ops::$assign<&$type> for $type {
            fn $assign_name(&mut self, other: &$type) {
                *self = <$type>::$method(self, other);
            }
        }

        impl<$($generics)*> std::ops::$assign for $type {
            fn $assign_name(&mut self, other: $type) {
                *self = <$type>::$method(self, &other);
            }
        }
    };
}

/// Implements what all fields share. Division needs a method `over`.
macro_rules! field_operators {
    ($type:ty) => {
        $crate::field::ring_operators!([] $type);
        $crate::field::operator!([] $type, Div, div, over);

        impl From<i64> for $type {
            fn from(value: i64) -> Self {
                $crate::Rational::from(num_bigint::BigInt::from(value)).into()
            }
        }

        impl One for $type {
            fn one() -> Self {
                Self::from(1)
            }
        }

        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

pub(crate) use {field_operators, operator, ring_operators};
