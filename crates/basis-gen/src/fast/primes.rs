//! The primes whose exponents are tracked, and numbers split over them.
//!
//! A number's *smooth* part is made of tracked primes, and its *rough* part is the rest.

use num_bigint::BigUint;
use num_traits::{One, Pow, ToPrimitive};

use super::limbs::{divide_exactly, inverse, to_biguint};
use super::modulus::{MODULUS_LIMIT, Moduli};

/// A test for multiples of an odd `p`: they are the words `w` with `w·p⁻¹ mod 2⁶⁴ ≤ (2⁶⁴ − 1)/p`,
/// and that product is then the quotient.
#[derive(Debug, Clone, Copy)]
pub(super) struct Divisor {
    inverse: u64,
    largest_quotient: u64,
}

impl Divisor {
    #[inline]
    pub(super) fn divides(self, word: u64) -> bool {
        word.wrapping_mul(self.inverse) <= self.largest_quotient
    }

    /// Divides `word` for as long as that is exact, but at most `cap` times, and says how often.
    #[inline]
    pub(super) fn strip(self, word: &mut u64, cap: u32) -> u32 {
        let mut count = 0;
        while count < cap && self.divides(*word) {
            *word = word.wrapping_mul(self.inverse);
            count += 1;
        }
        count
    }
}

/// An odd prime below [`MODULUS_LIMIT`].
#[derive(Debug, Clone)]
pub(super) struct OddPrime {
    pub(super) value: u64,
    pub(super) divisor: Divisor,
    /// The highest power that is a modulus, and its exponent.
    power: Moduli<1>,
    depth: u32,
}

impl OddPrime {
    pub(super) fn new(value: u64) -> Self {
        let depth = (MODULUS_LIMIT - 1).ilog(value);
        Self {
            value,
            divisor: Divisor {
                inverse: inverse(value),
                largest_quotient: u64::MAX / value,
            },
            power: Moduli::new([value.pow(depth)]),
            depth,
        }
    }

    /// How often this divides the non-zero number with these `limbs`, or `cap` if that is less.
    #[inline]
    pub(super) fn valuation(&self, limbs: &[u64], cap: i64) -> i64 {
        let count = self.shallow_valuation(limbs);
        if count == self.depth && i64::from(count) < cap {
            return self.strip(&mut limbs.to_vec()).min(cap);
        }
        i64::from(count).min(cap)
    }

    /// Divides this out of a non-zero number, and says how often it went.
    fn strip(&self, limbs: &mut Vec<u64>) -> i64 {
        let mut total = 0;
        loop {
            let count = self.shallow_valuation(limbs);
            if count > 0 {
                divide_exactly(limbs, self.value.pow(count));
                total += i64::from(count);
            }
            if count < self.depth {
                return total;
            }
        }
    }

    /// The valuation, as far as `depth`.
    #[inline]
    fn shallow_valuation(&self, limbs: &[u64]) -> u32 {
        let [mut residue] = self.power.residues(limbs);
        self.divisor.strip(&mut residue, self.depth)
    }
}

/// A smooth rational: places in [`Primes`], ascending, with their exponents.
pub(super) type Powers = Vec<(usize, i64)>;

/// The tracked primes. Two has place 0, and the odd ones follow.
#[derive(Debug, Clone)]
pub(super) struct Primes {
    odd: Vec<OddPrime>,
}

impl Primes {
    /// Every prime up to `bound`.
    pub(super) fn up_to(bound: usize) -> Self {
        let mut composite = vec![false; bound + 1];
        let mut odd = Vec::new();
        for n in (3..=bound).step_by(2) {
            if !composite[n] {
                odd.push(OddPrime::new(n as u64));
                composite
                    .iter_mut()
                    .step_by(n)
                    .for_each(|mark| *mark = true);
            }
        }
        Self { odd }
    }

    /// Adds the prime factors of `value`, unless its rough part is too long to factor.
    pub(super) fn track_factors_of(&mut self, value: &BigUint) {
        let rough = self.split(value, |_, _| {});
        if let Some(word) = as_modulus(&rough) {
            let found = super::factor::prime_factors([word]);
            self.odd.extend(found.into_iter().map(OddPrime::new));
        }
    }

    pub(super) fn len(&self) -> usize {
        self.odd.len() + 1
    }

    pub(super) fn value(&self, place: usize) -> u64 {
        place.checked_sub(1).map_or(2, |i| self.odd[i].value)
    }

    /// The odd primes, with their places.
    pub(super) fn odd(&self) -> impl Iterator<Item = (usize, &OddPrime)> {
        (1..).zip(&self.odd)
    }

    /// Reports the place and exponent of each tracked prime in the non-zero `value`, and returns
    /// the rough part.
    pub(super) fn split(&self, value: &BigUint, mut found: impl FnMut(usize, i64)) -> BigUint {
        let twos = value.trailing_zeros().unwrap_or(0);
        let mut report = |place, count| {
            if count > 0 {
                found(place, count);
            }
        };
        report(0, twos as i64);
        if let Some(word) = value.to_u64() {
            let mut word = word >> twos;
            let mut untested = self.odd.iter();
            while word > 1
                && let Some(prime) = untested.find(|prime| prime.divisor.divides(word))
            {
                let count = prime.divisor.strip(&mut word, u32::MAX);
                report(self.odd.len() - untested.len(), count.into());
            }
            return word.into();
        }
        let mut limbs = (value >> twos).to_u64_digits();
        for (place, prime) in self.odd() {
            report(place, prime.strip(&mut limbs));
        }
        to_biguint(&limbs)
    }

    /// The numerator and denominator of a smooth rational.
    pub(super) fn fraction(&self, powers: impl IntoIterator<Item = (usize, i64)>) -> [BigUint; 2] {
        let mut parts = [BigUint::one(), BigUint::one()];
        for (place, exponent) in powers.into_iter().filter(|&(_, exponent)| exponent != 0) {
            let part = &mut parts[usize::from(exponent < 0)];
            let (prime, exponent) = (self.value(place), exponent.unsigned_abs());
            match exponent.try_into().ok().and_then(|e| prime.checked_pow(e)) {
                Some(word) => *part *= word,
                None => *part *= BigUint::from(prime).pow(exponent),
            }
        }
        parts
    }
}

/// `value` as a word, if it is below [`MODULUS_LIMIT`].
pub(super) fn as_modulus(value: &BigUint) -> Option<u64> {
    value.to_u64().filter(|&word| word < MODULUS_LIMIT)
}
