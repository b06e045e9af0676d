//! Correct rounding: once, from the exact value, to nearest, ties to even.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::Rational;

/// A set of numbers to round to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// IEEE 754 binary64.
    F64,
    /// IEEE 754 binary32.
    F32,
    /// Decimals with this many significant digits.
    Digits(usize),
}

impl Rounding {
    /// Enough bits to tell neighbouring numbers of the set apart.
    pub fn bits(self) -> u64 {
        match self {
            Self::F64 => 53,
            Self::F32 => 24,
            Self::Digits(digits) => (digits as u64).saturating_mul(10) / 3 + 1,
        }
    }
}

/// A number rounded to some significant digits, all of which it prints.
///
/// ```
/// use exact_poly::Rational;
///
/// assert_eq!(Rational::new(1, 8).to_digits(2).to_string(), "0.12");
/// assert_eq!(Rational::new(1, 8).to_digits(4).to_string(), "0.1250");
/// assert_eq!(Rational::from(-12345).to_digits(3).to_string(), "-1.23e4");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    negative: bool,
    digits: BigUint,
    /// The power of ten that the last digit counts.
    last_place: i64,
}

impl Decimal {
    /// The fraction that the decimal spells.
    pub fn value(&self) -> Rational {
        let size = Rational::new(self.digits.clone(), 1) * Rational::power_of(10, self.last_place);
        if self.negative { -size } else { size }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.digits.to_string();
        let first_place = self.last_place + digits.len() as i64 - 1;
        let pointed = |after: usize| match digits.split_at(after) {
            (whole, "") => whole.to_owned(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        };
        let size = if self.last_place > 0 || first_place < -5 {
            format!("{}e{first_place}", pointed(1))
        } else if first_place < 0 {
            format!("0.{}{digits}", "0".repeat((-1 - first_place) as usize))
        } else {
            pointed(first_place as usize + 1)
        };
        f.pad_integral(!self.negative, "", &size)
    }
}

impl Rational {
    /// The nearest `f64`; infinite past its range.
    pub fn to_f64(&self) -> f64 {
        let size = f64::from_bits(self.float_bits(53, 11));
        if self.is_negative() { -size } else { size }
    }

    /// The nearest `f32`; infinite past its range.
    ///
    /// ```
    /// let x: exact_poly::Rational = "1 + 2^-24 + 2^-60".parse()?;
    /// assert_eq!(x.to_f32().to_bits(), 0x3f80_0001);
    /// # Ok::<(), exact_poly::ExprError>(())
    /// ```
    pub fn to_f32(&self) -> f32 {
        let size = f32::from_bits(self.float_bits(24, 8) as u32);
        if self.is_negative() { -size } else { size }
    }

    /// The nearest decimal with `count` significant digits, and at least one. Zero prints as `0`.
    pub fn to_digits(&self, count: usize) -> Decimal {
        if self.is_zero() {
            return Decimal {
                negative: false,
                digits: BigUint::zero(),
                last_place: 0,
            };
        }
        let count = count.max(1);
        let limit = num_traits::pow(BigUint::from(10u8), count);
        // Starting too low, the first place that gives no more than `count` digits is the right one.
        let first_place = (self.binary_exponent() as f64 * std::f64::consts::LOG10_2).floor() - 1.0;
        let mut last_place = first_place as i64 + 1 - count as i64;
        loop {
            let unit = Rational::power_of(10, last_place);
            let digits = nearest(
                self.numer().magnitude() * unit.denom().magnitude(),
                self.denom().magnitude() * unit.numer().magnitude(),
            );
            if digits < limit {
                return Decimal {
                    negative: self.is_negative(),
                    digits,
                    last_place,
                };
            }
            last_place += 1;
        }
    }

    /// The exact value of the nearest number of the set, or `None` past the range of a float.
    pub fn rounded(&self, rounding: Rounding) -> Option<Self> {
        match rounding {
            Rounding::F64 => Self::from_f64(self.to_f64()),
            Rounding::F32 => Self::from_f64(self.to_f32().into()),
            Rounding::Digits(count) => Some(self.to_digits(count).value()),
        }
    }

    /// ⌊log₂ |self|⌋, for a value that is not zero.
    fn binary_exponent(&self) -> i64 {
        let guess = self.numer().bits() as i64 - self.denom().bits() as i64;
        let (top, bottom) = self.in_units_of_two(guess);
        guess - i64::from(top < bottom)
    }

    /// |self| / 2^exponent, as an unreduced fraction.
    fn in_units_of_two(&self, exponent: i64) -> (BigUint, BigUint) {
        (
            self.numer().magnitude() << (-exponent).max(0),
            self.denom().magnitude() << exponent.max(0),
        )
    }

    /// The IEEE 754 encoding of the nearest float to |self|.
    fn float_bits(&self, precision: i64, exponent_bits: u32) -> u64 {
        if self.is_zero() {
            return 0;
        }
        let bias = (1 << (exponent_bits - 1)) - 1;
        let exponent = self.binary_exponent().max(1 - bias);
        if exponent > bias {
            return ((2 * bias + 1) << (precision - 1)) as u64;
        }
        let (top, bottom) = self.in_units_of_two(exponent + 1 - precision);
        let significand = nearest(top, bottom).to_u64().expect("at most 2^precision");
        // The hidden bit adds one to the exponent field. That also encodes subnormals, a carry
        // into the next binade, and a carry into infinity.
        (((exponent + bias - 1) as u64) << (precision - 1)) + significand
    }
}

/// The integer nearest to `top / bottom`, ties to even.
fn nearest(top: BigUint, bottom: BigUint) -> BigUint {
    let (quotient, rest) = top.div_rem(&bottom);
    let twice = rest << 1u8;
    let up = twice > bottom || twice == bottom && quotient.is_odd();
    quotient + u8::from(up)
}
