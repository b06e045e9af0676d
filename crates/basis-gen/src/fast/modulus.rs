//! Remainders of long numbers by words, without dividing.
//!
//! `Σ aⱼ 2⁶⁴ʲ ≡ Σ aⱼ (2⁶⁴ʲ mod m)`, so a remainder is a dot product with a short table. Results are
//! right only up to a power of two and a multiple of `m`. As `m` is odd, that leaves their common
//! factors with `m` unchanged, and nothing else is asked of them.

use std::array::from_fn;

use super::limbs::{LANES, dots, inverse, wide};

/// Every modulus is below this, so that a [`BLOCK`] of products and one more fit in 128 bits.
pub(super) const MODULUS_LIMIT: u64 = 1 << 60;
const BLOCK: usize = 15;

/// An odd word below [`MODULUS_LIMIT`].
#[derive(Debug, Clone, Copy)]
pub(super) struct Modulus {
    pub(super) value: u64,
    inverse: u64,
}

impl Modulus {
    pub(super) fn new(value: u64) -> Self {
        debug_assert!(value % 2 == 1 && value < MODULUS_LIMIT);
        Self {
            value,
            inverse: inverse(value),
        }
    }

    /// A word congruent to `a · b · 2⁻⁶⁴`; below the modulus if either factor is.
    #[inline]
    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(wide(a, b))
    }

    /// Montgomery's reduction: a word congruent to `sum · 2⁻⁶⁴`.
    #[inline]
    fn reduce(self, sum: u128) -> u64 {
        let multiple = wide((sum as u64).wrapping_mul(self.inverse), self.value);
        let (rest, borrowed) = ((sum >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        rest.wrapping_add(if borrowed { self.value } else { 0 })
    }
}

/// Moduli that share one pass over a number's limbs.
#[derive(Debug, Clone)]
pub(super) struct Moduli<const N: usize = LANES> {
    pub(super) lanes: [Modulus; N],
    /// Each is 2⁶⁴ times the one before, and the last is 1.
    powers: [[u64; N]; BLOCK],
}

impl<const N: usize> Moduli<N> {
    pub(super) fn new(values: [u64; N]) -> Self {
        let lanes = values.map(Modulus::new);
        let mut powers = [[1; N]; BLOCK];
        for j in (0..BLOCK - 1).rev() {
            powers[j] = from_fn(|lane| lanes[lane].reduce(powers[j + 1][lane].into()));
        }
        Self { lanes, powers }
    }

    /// For each modulus, a word congruent to the number times a power of two.
    #[inline]
    pub(super) fn residues(&self, limbs: &[u64]) -> [u64; N] {
        // From the low end, what came before must fall by a block's length against each new block.
        // Its reduction has taken one limb of that, and the weight `powers[0]` takes the rest.
        let mut residues = [0; N];
        for block in limbs.chunks(BLOCK) {
            let sums = dots(block, &self.powers);
            residues = from_fn(|lane| {
                let carried = wide(residues[lane], self.powers[0][lane]);
                self.lanes[lane].reduce(sums[lane] + carried)
            });
        }
        residues
    }
}

/// Multiplies odd `factors` up into few moduli, in order, and counts the factors in each.
/// Lanes left over hold the modulus 1.
pub(super) fn pack(factors: impl IntoIterator<Item = u64>) -> Vec<(Moduli, [usize; LANES])> {
    let mut products: Vec<(u64, usize)> = Vec::new();
    for factor in factors {
        match products.last_mut() {
            Some((product, count)) if wide(*product, factor) < u128::from(MODULUS_LIMIT) => {
                *product *= factor;
                *count += 1;
            }
            _ => products.push((factor, 1)),
        }
    }
    products.resize(products.len().next_multiple_of(LANES), (1, 0));
    let groups = products.as_chunks::<LANES>().0.iter();
    groups
        .map(|group| (Moduli::new(group.map(|(m, _)| m)), group.map(|(_, n)| n)))
        .collect()
}
