//! A decimal limb as text.

use super::limbs::wide;

pub(super) const DIGITS: usize = 16;
pub(super) const BASE: u64 = 10u64.pow(DIGITS as u32);
/// `2¹¹⁷ / BASE`, rounded down: the reciprocal to 64 bits.
pub(super) const RECIPROCAL: u64 = ((1 << 117) / BASE as u128) as u64;

pub(super) static POWERS_OF_TEN: [u64; DIGITS] = {
    let mut powers = [1; DIGITS];
    let mut exponent = 1;
    while exponent < DIGITS {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// The three digits of each number below 1000, in a word. Four would crowd the cache.
static TRIPLES: [[u8; 4]; 1000] = {
    let mut triples = [[0; 4]; 1000];
    let mut n = 0;
    while n < triples.len() {
        let [hundreds, tens, ones] = [(n / 100) as u8, (n / 10 % 10) as u8, (n % 10) as u8];
        triples[n] = [b'0' + hundreds, b'0' + tens, b'0' + ones, 0];
        n += 1;
    }
    triples
};

/// Writes `limb` with its leading zeros.
///
/// Any 64-bit fraction from `limb / BASE` up to the next limb's, 1844 units on, starts with the
/// limb's digits. Multiplying it by 1000 moves three of them into the high word.
#[inline]
pub(super) fn spell(limb: u64, place: &mut [u8; DIGITS]) {
    // The product is short of `limb / BASE` by less than four units.
    let mut fraction = (wide(limb << 10, RECIPROCAL) >> 64) as u64 * 2 + 8;
    let mut next = |scale| {
        let product = wide(fraction, scale);
        fraction = product as u64;
        (product >> 64) as usize
    };
    for start in (0..DIGITS - 1).step_by(3) {
        place[start..start + 4].copy_from_slice(&TRIPLES[next(1000)]);
    }
    place[DIGITS - 1] = b'0' + next(10) as u8;
}
