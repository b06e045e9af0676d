//! The terms of a product of surds, by √S · √T = ∏(S ∩ T) · √(S △ T).

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::{BigInt, Sign};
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
    let products: Vec<_> = (0..subsets).map(|s| tower.product(s as Subset)).collect();
    let shared = Magnitudes::new(products.iter().map(|product| &product.whole));
    let [mut long, mut short] =
        [a, b].map(|terms| (terms, Magnitudes::new(terms.iter().map(|(_, c)| c))));
    if long.1.longest < short.1.longest {
        std::mem::swap(&mut long, &mut short);
    }
    // One more limb holds the carries of up to 2⁶⁴ additions.
    let width = long.1.longest + short.1.longest + shared.longest + 1;
    let mut sums = vec![0; 2 * subsets * width];
    // Many terms meet √T in the same generators, so `y · ∏(S ∩ T)` is kept, with the T it is for.
    let mut factors = vec![0; subsets * width];
    let mut made_for = vec![None; subsets];
    for (j, (t, y)) in short.0.iter().enumerate() {
        let y_limbs = short.1.get(j);
        for (i, (s, x)) in long.0.iter().enumerate() {
            let both = (s & t) as usize;
            let shared = shared.get(both);
            let factor = &mut factors[both * width..][..y_limbs.len() + shared.len()];
            if made_for[both].replace(t) != Some(t) {
                factor.fill(0);
                add_product(factor, y_limbs, shared);
            }
            let slot = 2 * (s ^ t) as usize + usize::from(x.is_negative() != y.is_negative());
            add_product(&mut sums[slot * width..][..width], long.1.get(i), factor);
        }
    }
    let signed = |(subset, sum): (Subset, &mut [u64])| {
        let (plus, minus) = sum.split_at_mut(width);
        Some((subset, difference(plus, minus)?))
    };
    (0..)
        .zip(sums.chunks_mut(2 * width))
        .filter_map(signed)
        .collect()
}

/// The limbs of several integers, in one allocation.
struct Magnitudes {
    limbs: Vec<u64>,
    bounds: Vec<usize>,
    longest: usize,
}

impl Magnitudes {
    fn new<'a>(integers: impl Iterator<Item = &'a BigInt>) -> Self {
        let (mut limbs, mut bounds, mut longest) = (Vec::new(), vec![0], 0);
        for digits in integers.map(BigInt::iter_u64_digits) {
            longest = longest.max(digits.len());
            limbs.extend(digits);
            bounds.push(limbs.len());
        }
        Self {
            limbs,
            bounds,
            longest,
        }
    }

    fn get(&self, index: usize) -> &[u64] {
        &self.limbs[self.bounds[index]..self.bounds[index + 1]]
    }
}

/// `plus − minus`, which are equally long, or `None` for zero. The larger is overwritten.
fn difference(plus: &mut [u64], minus: &mut [u64]) -> Option<BigInt> {
    let (sign, larger, smaller) = match plus.iter().rev().cmp(minus.iter().rev()) {
        Ordering::Equal => return None,
        Ordering::Greater => (Sign::Plus, plus, minus),
        Ordering::Less => (Sign::Minus, minus, plus),
    };
    let mut borrow = false;
    for (limb, &term) in larger.iter_mut().zip(&*smaller) {
        (*limb, borrow) = limb.borrowing_sub(term, borrow);
    }
    Some(BigInt::from_biguint(sign, from_limbs(larger)))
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
