//! The two forms that a reduced entry can take: binary to compute with, and decimal to print.

use num_bigint::BigUint;

use super::conversion::PowerTable;
use super::decimal::{Decimal, WORD_LIMIT};
use super::limbs::{divide_exactly, to_biguint, wide};

/// The arithmetic that reducing needs. Words are positive and below [`WORD_LIMIT`].
pub(super) trait Natural: Clone + Default {
    /// The value, if it is short enough to multiply by.
    fn as_word(&self) -> Option<u64>;
    fn multiply(&mut self, word: u64);
    fn divide_exactly(&mut self, word: u64);
    fn set_product(&mut self, a: &Self, b: &Self);
}

/// A way from `BigUint` to a kind of [`Natural`].
pub(super) trait Radix {
    type Natural: Natural;

    /// Sets `target` to the number with these binary `limbs`.
    fn assign(&self, target: &mut Self::Natural, limbs: &[u64]);

    /// A function that sets its last argument to the exact quotient of the other two.
    fn quotients(&self) -> impl FnMut(&[u64], &Words, &mut Self::Natural) {
        let mut quotient = Vec::new();
        move |limbs, divisor, target| {
            limbs.clone_into(&mut quotient);
            divisor
                .iter()
                .for_each(|word| divide_exactly(&mut quotient, word));
            self.assign(target, &quotient);
        }
    }

    fn convert(&self, value: BigUint) -> Self::Natural {
        let mut target = Self::Natural::default();
        self.assign(&mut target, &value.to_u64_digits());
        target
    }
}

pub(super) struct Binary;

impl Radix for Binary {
    type Natural = BigUint;

    fn assign(&self, target: &mut BigUint, limbs: &[u64]) {
        *target = to_biguint(limbs);
    }
}

impl Natural for BigUint {
    fn as_word(&self) -> Option<u64> {
        self.try_into().ok()
    }

    fn multiply(&mut self, word: u64) {
        *self *= word;
    }

    fn divide_exactly(&mut self, word: u64) {
        *self /= word;
    }

    fn set_product(&mut self, a: &Self, b: &Self) {
        *self = a * b;
    }
}

impl Radix for PowerTable {
    type Natural = Decimal;

    fn assign(&self, target: &mut Decimal, limbs: &[u64]) {
        self.to_decimal(limbs, target);
    }
}

/// A product of small factors, held as a few words below [`WORD_LIMIT`].
pub(super) struct Words {
    full: Vec<u64>,
    last: u64,
}

impl Default for Words {
    fn default() -> Self {
        Self {
            full: Vec::new(),
            last: 1,
        }
    }
}

impl Words {
    /// Multiplies by `factor` to the `exponent`, if that is positive.
    #[inline]
    pub(super) fn push(&mut self, factor: u64, exponent: i64) {
        let mut last = self.last;
        for _ in 0..exponent {
            if wide(last, factor) >= u128::from(WORD_LIMIT) {
                self.full.push(std::mem::replace(&mut last, 1));
            }
            last *= factor;
        }
        self.last = last;
    }

    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = u64> {
        self.full
            .iter()
            .copied()
            .chain((self.last != 1).then_some(self.last))
    }

    pub(super) fn clear(&mut self) {
        self.full.clear();
        self.last = 1;
    }
}
