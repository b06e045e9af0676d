//! One type for the values of all four fields.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;

use num_traits::{One, Zero};

use crate::ball::Ball;
use crate::field::field_operators;
use crate::{Decimal, Expr, Fault, Field, Rational, RationalFunction, Rounding, Surd};

/// A sum that would multiply out to more terms than this is undefined, rather than endless.
const MAX_SUM_TERMS: f64 = 2e7;

/// A rational, a surd, a rational function, or an enclosure of a real number.
///
/// Use it where the input decides the field. An enclosure comes from [`Scope::enclosing`], is
/// proved to hold the true value, and rounds only when all its members round alike.
///
/// No operation panics. One that has no value (a division by zero, symbols with roots) gives an
/// undefined number, which spreads like a NaN and which [`defined`](Self::defined) reports.
///
/// ```
/// use exact_poly::{Fault, Number};
///
/// let root: Number = "sqrt(2)".parse()?;
/// assert_eq!(&root * &root, Number::from(2));
/// assert_eq!(root.to_f64(), Some(std::f64::consts::SQRT_2));
/// assert_eq!((root / Number::from(0)).defined(), Err(Fault::DivisionByZero));
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
///
/// [`Scope::enclosing`]: crate::Scope::enclosing
#[derive(Clone)]
pub struct Number(pub(crate) Value);

/// A value that is rational is always held as `Rational`.
#[derive(Clone)]
pub(crate) enum Value {
    Rational(Rational),
    Surd(Surd),
    Symbolic(RationalFunction),
    Enclosure(Ball),
    Undefined(Fault),
}

/// An estimate of how long a number is when multiplied out, for predicting the cost of work on it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Size {
    /// The number of terms.
    pub terms: f64,
    /// The length of a coefficient, numerator and denominator together.
    pub bits: f64,
    /// The total degree in the symbols.
    pub degree: f64,
}

impl Number {
    /// The number itself, or why it is undefined.
    pub fn defined(self) -> Result<Self, Fault> {
        self.fault().map_or(Ok(self), Err)
    }

    /// Why the number is undefined, if it is.
    pub fn fault(&self) -> Option<Fault> {
        match self.0 {
            Value::Undefined(fault) => Some(fault),
            _ => None,
        }
    }

    /// The value, if it is known to be rational.
    pub fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Value::Rational(value) => Some(value),
            _ => None,
        }
    }

    /// The value, if it depends on a symbol.
    pub fn as_symbolic(&self) -> Option<&RationalFunction> {
        match &self.0 {
            Value::Symbolic(value) => Some(value),
            _ => None,
        }
    }

    /// Whether the value is known exactly: it is neither an enclosure nor undefined.
    pub fn is_exact(&self) -> bool {
        !matches!(self.0, Value::Enclosure(_) | Value::Undefined(_))
    }

    /// How the number compares with zero; `None` for symbols, and for an enclosure that holds zero.
    pub fn sign(&self) -> Option<Ordering> {
        match &self.0 {
            Value::Rational(value) => Some(value.numer().cmp(&Zero::zero())),
            Value::Surd(value) => Some(value.sign()),
            Value::Enclosure(ball) => ball.sign(),
            Value::Symbolic(_) | Value::Undefined(_) => None,
        }
    }

    /// A lower and an upper bound; `None` for symbols. A rational is its own bounds, an enclosure
    /// gives its ends, and those of a surd agree to at least `bits` bits.
    pub fn bounds(&self, bits: u64) -> Option<[Rational; 2]> {
        match &self.0 {
            Value::Rational(value) => Some([value.clone(), value.clone()]),
            Value::Surd(value) => Some(value.bounds(bits)),
            Value::Enclosure(ball) => Some(ball.bounds()),
            Value::Symbolic(_) | Value::Undefined(_) => None,
        }
    }

    /// The nearest `f64`; `None` for symbols, and for an enclosure too wide to tell.
    pub fn to_f64(&self) -> Option<f64> {
        self.round_with(Rounding::F64, |value| value.to_f64().to_bits())
            .map(f64::from_bits)
    }

    /// The nearest `f32`; `None` for symbols, and for an enclosure too wide to tell.
    pub fn to_f32(&self) -> Option<f32> {
        self.round_with(Rounding::F32, |value| value.to_f32().to_bits())
            .map(f32::from_bits)
    }

    /// The nearest decimal with `count` significant digits; `None` for symbols, and for an
    /// enclosure too wide to tell.
    pub fn to_digits(&self, count: usize) -> Option<Decimal> {
        self.round_with(Rounding::Digits(count), |value| value.to_digits(count))
    }

    /// Rounding is monotone, so it is decided when both bounds round alike. A surd is irrational
    /// and never on a boundary, so its bounds come to agree.
    fn round_with<T: PartialEq>(&self, to: Rounding, round: impl Fn(&Rational) -> T) -> Option<T> {
        if let Some(value) = self.as_rational() {
            return Some(round(value));
        }
        let mut bits = to.bits() + 32;
        loop {
            let [low, high] = self.bounds(bits)?.each_ref().map(&round);
            if low == high {
                return Some(low);
            } else if !self.is_exact() {
                return None;
            }
            bits *= 2;
        }
    }

    /// The number as LaTeX mathematics.
    pub fn to_latex(&self) -> String {
        let text = self.to_string();
        Expr::parse_own(&text).map_or(text, |expr| expr.to_latex())
    }

    /// An estimate of the length, multiplied out.
    pub fn size(&self) -> Size {
        let (terms, bits) = match &self.0 {
            Value::Rational(value) => (1, value.bits()),
            Value::Surd(value) => value.terms_and_bits(),
            Value::Symbolic(value) => return value.size(),
            Value::Enclosure(ball) => (1, ball.precision().max(ball.magnitude().unsigned_abs())),
            Value::Undefined(_) => (0, 0),
        };
        Size {
            terms: terms as f64,
            bits: bits as f64,
            degree: 0.0,
        }
    }

    pub(crate) fn undefined(fault: Fault) -> Self {
        Self(Value::Undefined(fault))
    }

    pub(crate) fn enclosure(ball: Ball) -> Self {
        Self(Value::Enclosure(ball))
    }

    /// A ball around a real value.
    pub(crate) fn to_ball(&self, precision: u64) -> Option<Ball> {
        match &self.0 {
            Value::Rational(value) => Some(Ball::around(value, precision)),
            Value::Surd(value) => Some(value.to_ball(precision)),
            Value::Enclosure(ball) => Some(ball.clone()),
            Value::Symbolic(_) | Value::Undefined(_) => None,
        }
    }

    /// The sum, which is undefined if it would multiply out to more than `max_terms` terms.
    pub(crate) fn plus_within(&self, other: &Self, max_terms: f64) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let bounded_sum = |a: &RationalFunction, b: &RationalFunction| {
            a.sum_within(b, max_terms)
                .map_or(Self::undefined(Fault::TooManyTerms), Self::from)
        };
        self.combine(other, Rational::plus, Surd::plus, bounded_sum, Ball::plus)
    }

    /// Applies a commutative operation in the smallest field that holds both sides.
    fn combine(
        &self,
        other: &Self,
        rationals: fn(&Rational, &Rational) -> Rational,
        surds: fn(&Surd, &Surd) -> Surd,
        symbols: impl Fn(&RationalFunction, &RationalFunction) -> Self,
        balls: fn(&Ball, &Ball) -> Ball,
    ) -> Self {
        use Value::{Enclosure, Rational, Surd, Symbolic, Undefined};
        match (&self.0, &other.0) {
            (Rational(a), Rational(b)) => rationals(a, b).into(),
            (Undefined(fault), _) | (_, Undefined(fault)) => Self::undefined(*fault),
            (Surd(a), Surd(b)) => surds(a, b).into(),
            (Surd(a), Rational(b)) | (Rational(b), Surd(a)) => surds(a, &b.clone().into()).into(),
            (Symbolic(a), Symbolic(b)) => symbols(a, b),
            (Symbolic(a), Rational(b)) | (Rational(b), Symbolic(a)) => {
                symbols(a, &b.clone().into())
            }
            (Symbolic(_), _) | (_, Symbolic(_)) => Self::undefined(Fault::SymbolsWithRoots),
            (Enclosure(a), Enclosure(b)) => Self::enclosure(balls(a, b)),
            (Enclosure(a), Rational(b)) | (Rational(b), Enclosure(a)) => {
                Self::enclosure(balls(a, &Ball::around(b, a.precision())))
            }
            (Enclosure(a), Surd(b)) | (Surd(b), Enclosure(a)) => {
                Self::enclosure(balls(a, &b.to_ball(a.precision())))
            }
        }
    }

    fn over(&self, other: &Self) -> Self {
        self.times(
            &other
                .inverse()
                .unwrap_or(Self::undefined(Fault::DivisionByZero)),
        )
    }
}

impl Field for Number {
    fn plus(&self, other: &Self) -> Self {
        self.plus_within(other, MAX_SUM_TERMS)
    }

    fn times(&self, other: &Self) -> Self {
        // An exact zero stays exact, whatever enclosure it multiplies.
        if (self.is_zero() || other.is_zero()) && self.fault().or(other.fault()).is_none() {
            return Self::zero();
        }
        self.combine(
            other,
            Rational::times,
            Surd::times,
            |a, b| a.times(b).into(),
            Ball::times,
        )
    }

    fn inverse(&self) -> Option<Self> {
        match &self.0 {
            Value::Rational(value) => value.inverse().map(Self::from),
            Value::Surd(value) => value.inverse().map(Self::from),
            Value::Symbolic(value) => value.inverse().map(Self::from),
            Value::Enclosure(ball) => ball.inverse().map(Self::enclosure),
            Value::Undefined(_) => Some(self.clone()),
        }
    }
}

field_operators!(Number);

impl Zero for Number {
    fn zero() -> Self {
        Rational::zero().into()
    }

    /// Whether the number is exactly zero, which an enclosure never is.
    fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Zero::is_zero)
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self(match self.0 {
            Value::Rational(value) => Value::Rational(-value),
            Value::Surd(value) => Value::Surd(-value),
            Value::Symbolic(value) => Value::Symbolic(-value),
            Value::Enclosure(ball) => Value::Enclosure(ball.negated()),
            undefined @ Value::Undefined(_) => undefined,
        })
    }
}

/// Exact numbers are equal by value. An enclosure equals only a copy of itself, and an undefined
/// number equals nothing.
impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Value::Rational(a), Value::Rational(b)) => a == b,
            (Value::Surd(a), Value::Surd(b)) => a == b,
            (Value::Symbolic(a), Value::Symbolic(b)) => a == b,
            (Value::Enclosure(a), Value::Enclosure(b)) => a == b,
            _ => false,
        }
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        Self(Value::Rational(value))
    }
}

impl From<Surd> for Number {
    fn from(value: Surd) -> Self {
        value
            .to_rational()
            .map_or(Self(Value::Surd(value)), Self::from)
    }
}

impl From<RationalFunction> for Number {
    fn from(value: RationalFunction) -> Self {
        value
            .to_rational()
            .map_or(Self(Value::Symbolic(value)), Self::from)
    }
}

/// An exact number prints exactly. An enclosure prints as many digits as it decides, up to 17,
/// and as `0` if it decides none.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Rational(value) => value.fmt(f),
            Value::Surd(value) => value.fmt(f),
            Value::Symbolic(value) => value.fmt(f),
            Value::Enclosure(_) => match (1..=17).rev().find_map(|count| self.to_digits(count)) {
                Some(decimal) => decimal.fmt(f),
                None => f.pad("0"),
            },
            Value::Undefined(_) => f.pad("undefined"),
        }
    }
}
