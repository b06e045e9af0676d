//! Finds the few large primes that cancel anywhere in a row, without factoring its denominator.
//!
//! A prime divides one of the integers `cₖ` exactly if it divides their product. So for a factor
//! `u` of the denominator, the one gcd `(∏ cₖ mod u, u)` stands for a gcd in every column. It is
//! mostly 1, and otherwise small enough to factor.
//!
//! Modulo a factor of `xᵢ − xⱼ`, the quotients `M/(t − xᵢ)` and `M/(t − xⱼ)` are the same. So what
//! one of the two rows has found harmless, the other need not screen.

use std::sync::OnceLock;

use exact_poly::gcd;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::derive::ScaledRow;
use super::factor::prime_factors;
use super::limbs::{Integers, LANES, to_biguint};
use super::modulus::pack;
use super::primes::as_modulus;

/// Factors that are no words are multiplied up to this size, to spread `BigUint`'s overhead.
const GROUP_BITS: u64 = 2048;

/// What the quotient of each node has shown so far. It saves work and never changes a result.
#[derive(Debug, Clone)]
pub(super) struct Screen {
    findings: Vec<OnceLock<Finding>>,
}

#[derive(Debug, Clone)]
struct Finding {
    /// For each node: no large prime of the difference from it divides an integer of this row,
    harmless: Vec<bool>,
    /// except in these columns, where the integer is zero.
    zeros: Vec<usize>,
}

impl Screen {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            findings: vec![OnceLock::new(); nodes],
        }
    }

    /// The primes that divide both the rough denominator of `row` and one of its non-zero
    /// integers, and perhaps a few more; or `None` if they share too much to factor.
    pub(super) fn shared_primes(&self, row: &ScaledRow) -> Option<Vec<u64>> {
        let columns = row.integers.iter().enumerate();
        let zeros: Vec<_> = columns
            .filter(|(_, (_, c))| c.is_empty())
            .map(|(k, _)| k)
            .collect();
        let is_settled = |other: usize| {
            let pair = row.quotient_of.zip(self.findings[other].get());
            pair.is_some_and(|(node, found)| found.harmless[node] && found.zeros == zeros)
        };
        let (mut words, mut long) = (Vec::new(), Vec::new());
        for (other, factor) in &row.scale.rough_factors {
            match as_modulus(factor) {
                _ if is_settled(*other) => {}
                Some(word) => words.push((*other, word)),
                None => long.push((*other, factor)),
            }
        }

        let mut shared = screen_long(&row.integers, &long)?;
        shared.extend(screen_words(&row.integers, &words));
        shared.retain(|&(_, common)| common != 1);
        if let Some(node) = row.quotient_of {
            let mut harmless = vec![true; self.findings.len()];
            shared
                .iter()
                .for_each(|&(other, _)| harmless[other] = false);
            self.findings[node].get_or_init(|| Finding { harmless, zeros });
        }
        Some(prime_factors(shared.into_iter().map(|(_, common)| common)))
    }
}

/// The gcd of each odd factor with the product of the non-zero `integers`, beside its node.
fn screen_words(integers: &Integers, factors: &[(usize, u64)]) -> Vec<(usize, u64)> {
    let mut shared = Vec::new();
    let mut factors_left = factors.iter();
    for (moduli, counts) in pack(factors.iter().map(|&(_, factor)| factor)) {
        let mut products = [1; LANES];
        for limbs in non_zero(integers) {
            let residues = moduli.residues(limbs);
            products = std::array::from_fn(|j| moduli.lanes[j].mul(products[j], residues[j]));
        }
        for ((product, modulus), count) in products.into_iter().zip(moduli.lanes).zip(counts) {
            let common = product.gcd(&modulus.value);
            let with_common =
                |&(node, factor): &(usize, u64)| (node, common.gcd(&(factor % common)));
            shared.extend(factors_left.by_ref().take(count).map(with_common));
        }
    }
    shared
}

/// The same for factors that are no words, or `None` if a gcd is none either.
fn screen_long(integers: &Integers, factors: &[(usize, &BigUint)]) -> Option<Vec<(usize, u64)>> {
    let mut shared = Vec::new();
    let longest = factors
        .iter()
        .map(|(_, factor)| factor.bits())
        .max()
        .unwrap_or(1);
    for group in factors.chunks(GROUP_BITS.div_ceil(longest) as usize) {
        let modulus: BigUint = group.iter().map(|&(_, factor)| factor).product();
        let product = non_zero(integers).fold(BigUint::one(), |p, c| p * to_biguint(c) % &modulus);
        for &(node, factor) in group {
            shared.push((node, as_modulus(&gcd(&(&product % factor), factor))?));
        }
    }
    Some(shared)
}

fn non_zero(integers: &Integers) -> impl Iterator<Item = &[u64]> {
    integers
        .iter()
        .map(|(_, limbs)| limbs)
        .filter(|limbs| !limbs.is_empty())
}
