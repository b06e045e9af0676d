//! A number as it was spelled.

use std::fmt;

use num_bigint::BigInt;

use crate::Rational;

/// An unsigned integer or decimal, such as `12`, `0.50` or `1.5e-3`, with its spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    text: String,
    /// The power of ten after the `e`.
    exponent: i64,
}

impl Literal {
    pub(super) fn new(text: &str, exponent: i64) -> Self {
        Self {
            text: text.to_owned(),
            exponent,
        }
    }

    /// The exact fraction that it spells.
    pub fn value(&self) -> Rational {
        let digits: Vec<u8> = self.digits().collect();
        let whole = Rational::from(integer(&digits));
        match self.last_place() {
            0 => whole,
            place => whole * Rational::power_of(10, place),
        }
    }

    /// Whether it has a decimal point or an exponent.
    pub fn is_decimal(&self) -> bool {
        self.text.contains(['.', 'e', 'E'])
    }

    /// The power of ten that its last digit counts: −2 for `0.50`.
    pub fn last_place(&self) -> i64 {
        self.exponent
            - self
                .significand()
                .split_once('.')
                .map_or(0, |(_, tail)| tail.len() as i64)
    }

    /// How many digits it has after any leading zeros: 2 for `0.050`.
    pub fn significant_digits(&self) -> usize {
        self.digits().skip_while(|&digit| digit == 0).count()
    }

    /// The part before the exponent.
    pub(super) fn significand(&self) -> &str {
        self.text.split(['e', 'E']).next().unwrap_or_default()
    }

    pub(super) fn exponent(&self) -> i64 {
        self.exponent
    }

    fn digits(&self) -> impl Iterator<Item = u8> {
        self.significand()
            .bytes()
            .filter(u8::is_ascii_digit)
            .map(|digit| digit - b'0')
    }
}

fn integer(digits: &[u8]) -> BigInt {
    BigInt::from_radix_be(num_bigint::Sign::Plus, digits, 10).expect("decimal digits")
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
