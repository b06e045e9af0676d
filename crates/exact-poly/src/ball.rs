//! Interval arithmetic in midpoint-radius form.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use crate::Rational;

/// Bits of the midpoint that lie this far below the top of the radius are noise.
const RADIUS_BITS: u64 = 30;

/// The reals within `radius · 2^exponent` of `middle · 2^exponent`.
///
/// The result of an operation holds the result for every choice of reals from its operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ball {
    middle: BigInt,
    radius: BigUint,
    exponent: i64,
    /// How many bits of the midpoint a result keeps.
    precision: u64,
}

impl Ball {
    pub(crate) fn around(value: &Rational, precision: u64) -> Self {
        Self::quotient(value.numer(), value.denom(), precision)
    }

    /// A ball around `top / bottom`.
    pub(crate) fn quotient(top: &BigInt, bottom: &BigInt, precision: u64) -> Self {
        if bottom.is_one() {
            return Self::trimmed(top.clone(), BigUint::zero(), 0, precision);
        }
        let shift = (precision + bottom.bits()).saturating_sub(top.bits());
        Self::trimmed(
            (top << shift) / bottom,
            BigUint::one(),
            -(shift as i64),
            precision,
        )
    }

    fn trimmed(middle: BigInt, radius: BigUint, exponent: i64, precision: u64) -> Self {
        let excess = (middle.bits().saturating_sub(precision))
            .max(radius.bits().saturating_sub(RADIUS_BITS));
        let ball = Self {
            middle,
            radius,
            exponent,
            precision,
        };
        if excess == 0 {
            ball
        } else {
            ball.in_units(exponent + excess as i64)
        }
    }

    /// The same ball, or a slightly wider one, counted in units of 2^exponent.
    fn in_units(&self, exponent: i64) -> Self {
        let shift = exponent.abs_diff(self.exponent);
        let (middle, radius) = if exponent <= self.exponent {
            (&self.middle << shift, &self.radius << shift)
        } else {
            // Each of the two shifts drops less than one unit.
            (&self.middle >> shift, (&self.radius >> shift) + 2u8)
        };
        Self {
            middle,
            radius,
            exponent,
            precision: self.precision,
        }
    }

    pub(crate) fn precision(&self) -> u64 {
        self.precision
    }

    pub(crate) fn with_precision(self, precision: u64) -> Self {
        Self { precision, ..self }
    }

    /// How many leading bits of the midpoint the radius leaves alone.
    pub(crate) fn accuracy(&self) -> u64 {
        if self.radius.is_zero() {
            return u64::MAX;
        }
        self.middle.bits().saturating_sub(self.radius.bits() + 1)
    }

    /// A power of two that is about as large as the largest member.
    pub(crate) fn magnitude(&self) -> i64 {
        self.exponent + self.middle.bits().max(self.radius.bits()) as i64
    }

    /// The midpoint alone, as the start of a calculation at another precision.
    pub(crate) fn centre(&self, precision: u64) -> Self {
        Self {
            radius: BigUint::zero(),
            precision,
            ..self.clone()
        }
    }

    /// The ball with this midpoint and the radius 2^exponent, and balls at its two ends.
    pub(crate) fn widened(&self, exponent: i64) -> (Self, [Self; 2]) {
        let centre = self.in_units(exponent).centre(self.precision);
        let end = |step: i8| Self {
            middle: &centre.middle + step,
            ..centre.clone()
        };
        let ends = [end(-1), end(1)];
        (
            Self {
                radius: BigUint::one(),
                ..centre
            },
            ends,
        )
    }

    /// The sign that all members share.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        (self.middle.magnitude() > &self.radius).then(|| self.middle.cmp(&BigInt::zero()))
    }

    /// The least and the greatest member.
    pub(crate) fn bounds(&self) -> [Rational; 2] {
        let radius = BigInt::from(self.radius.clone());
        [&self.middle - &radius, &self.middle + radius].map(|end| {
            let Some(twos) = end.trailing_zeros() else {
                return Rational::zero();
            };
            let exponent = self.exponent + twos as i64;
            let bottom = BigInt::one() << (-exponent).max(0);
            Rational::from_reduced(end >> twos << exponent.max(0), bottom)
        })
    }

    pub(crate) fn negated(self) -> Self {
        Self {
            middle: -self.middle,
            ..self
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let precision = self.precision.max(other.precision);
        let lowest_useful = self.magnitude().max(other.magnitude()) - precision as i64;
        let exponent = self.exponent.min(other.exponent).max(lowest_useful);
        let (a, b) = (self.in_units(exponent), other.in_units(exponent));
        Self::trimmed(
            a.middle + b.middle,
            a.radius + b.radius,
            exponent,
            precision,
        )
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let radius = (self.middle.magnitude() + &self.radius) * &other.radius
            + other.middle.magnitude() * &self.radius;
        let precision = self.precision.max(other.precision);
        Self::trimmed(
            &self.middle * &other.middle,
            radius,
            self.exponent + other.exponent,
            precision,
        )
    }

    /// `None` if the ball holds zero. Uses |1/x − 1/m| ≤ r / (|m| (|m| − r)).
    pub(crate) fn inverse(&self) -> Option<Self> {
        self.sign()?;
        let size = self.middle.magnitude();
        let shift = self.precision + size.bits();
        let radius = (&self.radius << shift) / (size * (size - &self.radius)) + 2u8;
        let middle = (BigInt::one() << shift) / &self.middle;
        Some(Self::trimmed(
            middle,
            radius,
            -self.exponent - shift as i64,
            self.precision,
        ))
    }

    /// `None` unless all members are positive. Uses |√x − √m| ≤ r / √m.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        self.sign().filter(|_| self.middle.is_positive())?;
        let room = (2 * self.precision).saturating_sub(self.middle.bits()) as i64;
        let half = (self.exponent - room).div_euclid(2);
        let square = self.in_units(2 * half);
        let middle = square.middle.sqrt();
        let radius = square.radius / middle.magnitude() + 2u8;
        Some(Self::trimmed(middle, radius, half, self.precision))
    }
}
