//! The terms of a product of surds, by √S · √T = ∏(S ∩ T) · √(S △ T).

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Signed;

use super::Term;
use super::tower::{Subset, TABULATED, Tower};
use crate::gcd::from_limbs;

/// With fewer pairs of terms than this, setting up the limb arrays costs more than it saves.
const FEW_PAIRS: usize = 32;

/// The terms of `a · b`, in order. Some may be zero.
pub(super) fn product(tower: &Tower, a: &[Term], b: &[Term]) -> Vec<Term> {
    let count = tower.generators().len();
    let dense = count <= TABULATED && a.len() * b.len() >= FEW_PAIRS.max(1 << count >> 2);
    if dense {
        in_place(tower, a, b)
    } else {
        plain(tower, a, b)
    }
}

fn plain(tower: &Tower, a: &[Term], b: &[Term]) -> Vec<Term> {
    let mut sums = BTreeMap::<Subset, BigInt>::new();
    for (s, x) in a {
        for (t, y) in b {
            *sums.entry(s ^ t).or_default() += x * y * &tower.product(s & t).whole;
        }
    }
    sums.into_iter().collect()
}

/// Equals [`plain`], and allocates nothing for a pair of terms: each coefficient is summed in two
/// fixed arrays of limbs, one for each sign.
fn in_place(tower: &Tower, a: &[Term], b: &[Term]) -> Vec<Term> {
    let subsets = 1usize << tower.generators().len();
    let limbs = |terms: &[Term]| -> Vec<Vec<u64>> {
        terms
            .iter()
            .map(|(_, c)| c.magnitude().to_u64_digits())
            .collect()
    };
    let longest = |numbers: &[Vec<u64>]| numbers.iter().map(Vec::len).max().unwrap_or(0);
    let shared: Vec<Vec<u64>> = (0..subsets)
        .map(|s| tower.product(s as Subset).whole.magnitude().to_u64_digits())
        .collect();
    let (mut long, mut short) = ((a, limbs(a)), (b, limbs(b)));
    if longest(&long.1) < longest(&short.1) {
        std::mem::swap(&mut long, &mut short);
    }
    // One more limb holds the carries of up to 2⁶⁴ additions.
    let width = longest(&long.1) + longest(&short.1) + longest(&shared) + 1;
    let mut sums = vec![0; 2 * subsets * width];
    let mut factor = vec![0; longest(&short.1) + longest(&shared)];
    for ((t, y), y_limbs) in short.0.iter().zip(&short.1) {
        for ((s, x), x_limbs) in long.0.iter().zip(&long.1) {
            let shared = &shared[(s & t) as usize];
            let factor = &mut factor[..y_limbs.len() + shared.len()];
            factor.fill(0);
            add_product(factor, y_limbs, shared);
            let slot = 2 * (s ^ t) as usize + usize::from(x.is_negative() != y.is_negative());
            add_product(&mut sums[slot * width..][..width], x_limbs, factor);
        }
    }
    let used = (0..)
        .zip(sums.chunks(2 * width))
        .filter(|(_, sum)| sum.iter().any(|&limb| limb != 0));
    let signed = |sum: &[u64]| {
        BigInt::from(from_limbs(&sum[..width])) - BigInt::from(from_limbs(&sum[width..]))
    };
    used.map(|(subset, sum)| (subset, signed(sum))).collect()
}

/// `sum += a · b`, where the result fits.
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (shift, &factor) in b.iter().enumerate().filter(|(_, factor)| **factor != 0) {
        let (low, high) = sum[shift..].split_at_mut(a.len());
        let mut carry = 0;
        for (limb, &x) in low.iter_mut().zip(a) {
            (*limb, carry) = x.carrying_mul_add(factor, *limb, carry);
        }
        for limb in high {
            let overflow;
            (*limb, overflow) = limb.overflowing_add(carry);
            if !overflow {
                break;
            }
            carry = 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use num_traits::Zero;

    use super::*;

    #[test]
    fn the_product_in_place_is_the_plain_one_where_every_limb_carries() {
        let mut tower = Arc::default();
        for radicand in [2u128, 15, u128::from(u64::MAX), (1 << 127) - 1] {
            Tower::adjoin(&mut tower, &radicand.into());
        }
        let terms = |step: u64| -> Vec<Term> {
            let sign = |s: u64| if s.is_multiple_of(3) { -1 } else { 1 };
            (0..16)
                .map(|s| {
                    (
                        s,
                        ((BigInt::from(1) << (step * (s % 5) + 64)) - 1) * sign(s),
                    )
                })
                .collect()
        };
        for (a, b) in [(0, 0), (64, 1), (31, 128), (64, 64)] {
            let nonzero = |terms: Vec<Term>| terms.into_iter().filter(|(_, c)| !c.is_zero());
            let (a, b) = (terms(a), terms(b));
            assert!(nonzero(in_place(&tower, &a, &b)).eq(nonzero(plain(&tower, &a, &b))));
        }
    }
}
