//! Word-by-word kernels on natural numbers held as 64-bit limbs, least first.

use num_bigint::{BigInt, BigUint, Sign};

/// How many dot products [`dots`] forms at once: as many as the registers hold.
pub(super) const LANES: usize = 4;

/// A list of integers in one allocation.
#[derive(Debug, Default)]
pub(super) struct Integers {
    limbs: Vec<u64>,
    shapes: Vec<(Sign, usize)>,
}

impl Integers {
    pub(super) fn push(&mut self, value: &BigInt) {
        let limbs = value.iter_u64_digits();
        self.shapes.push((value.sign(), limbs.len()));
        self.limbs.extend(limbs);
    }

    /// Each integer's sign and limbs. Zero has none.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Sign, &[u64])> {
        self.shapes.iter().scan(0, |end, &(sign, len)| {
            *end += len;
            Some((sign, &self.limbs[*end - len..*end]))
        })
    }
}

pub(super) fn to_biguint(limbs: &[u64]) -> BigUint {
    let halves = limbs
        .iter()
        .flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
    BigUint::new(halves.collect())
}

/// Divides by a `word` that leaves no remainder. From the low end, each limb of the quotient is
/// a product with the inverse modulo 2⁶⁴ (Hensel), so nothing is estimated.
pub(super) fn divide_exactly(limbs: &mut Vec<u64>, word: u64) {
    let twos = word.trailing_zeros();
    let (odd, inverse) = (word >> twos, inverse(word >> twos));
    let mut borrow = 0;
    for j in 0..limbs.len() {
        let above = limbs.get(j + 1).copied().unwrap_or(0);
        let shifted = ((u128::from(above) << 64 | u128::from(limbs[j])) >> (twos % 64)) as u64;
        let (rest, borrowed) = shifted.overflowing_sub(borrow);
        limbs[j] = rest.wrapping_mul(inverse);
        borrow = (wide(limbs[j], odd) >> 64) as u64 + u64::from(borrowed);
    }
    debug_assert_eq!(borrow, 0, "the division is not exact");
    limbs.pop_if(|limb| *limb == 0);
}

/// The inverse of an odd word modulo 2⁶⁴. Each Newton step doubles the right bits, from five.
pub(super) fn inverse(odd: u64) -> u64 {
    let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, step)
}

#[inline]
pub(super) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// `Σ limbs[j] · rows[j][lane]` for each lane. The caller knows that the sums fit.
#[inline]
pub(super) fn dots<'a, const N: usize>(
    limbs: &[u64],
    rows: impl IntoIterator<Item = &'a [u64; N]>,
) -> [u128; N] {
    let mut sums = [0; N];
    for (&limb, row) in limbs.iter().zip(rows) {
        for (sum, &factor) in sums.iter_mut().zip(row) {
            *sum += wide(limb, factor);
        }
    }
    sums
}
