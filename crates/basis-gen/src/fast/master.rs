//! The master polynomial `M = ∏ (t − xⱼ)^mⱼ`, with the content of each column taken out.
//!
//! The `k`-th coefficient from the top, of `M` or of any divisor of `M`, is a sum of products of
//! `k` nodes. So a prime divides it at least as often as it divides the `k` nodes that it divides
//! least (the Newton polygon). With `sₖ` the product of the tracked primes, each to its `k`-th
//! least exponent among the nodes, the coefficient is an integer times `Hₖ = s₁⋯sₖ / Z`. Here `Z`
//! is the product of the denominators' rough parts, which is 1 unless one is too long to factor.

use exact_poly::{Rational, gcd};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::primes::{Powers, Primes};

/// Primes up to the width are always tracked, as they cancel somewhere in most rows; and so are
/// those up to this bound.
const LEAST_PRIME_BOUND: usize = 128;

/// A node `x = numer / denom = whole · unit`, where `unit` is not zero and has every tracked prime.
#[derive(Debug, Clone)]
pub(super) struct Node {
    pub(super) numer: BigInt,
    pub(super) denom: BigInt,
    /// The same two, if they are short.
    words: Option<[i64; 2]>,
    /// The number of conditions here.
    pub(super) multiplicity: usize,
    /// The rough part of `numer`, with its sign; 0 for the node 0.
    pub(super) whole: BigInt,
    /// The unit is `powers / rough_denom`.
    pub(super) powers: Powers,
    pub(super) rough_denom: BigUint,
}

impl Node {
    /// The smooth part of the unit over `step`.
    pub(super) fn unit_over(&self, step: &Powers) -> Powers {
        let mut ratio = Vec::with_capacity(self.powers.len() + step.len());
        ratio.extend_from_slice(&self.powers);
        for &(place, exponent) in step {
            match ratio.binary_search_by_key(&place, |&(place, _)| place) {
                Ok(index) => ratio[index].1 -= exponent,
                Err(index) => ratio.insert(index, (place, -exponent)),
            }
        }
        ratio
    }

    /// The numerator `p qⱼ − pⱼ q` of the difference from `other`.
    pub(super) fn cross(&self, other: &Self) -> BigInt {
        match self.words.zip(other.words) {
            Some(([p, q], [other_p, other_q])) => {
                (i128::from(p) * i128::from(other_q) - i128::from(other_p) * i128::from(q)).into()
            }
            None => &self.numer * &other.denom - &other.numer * &self.denom,
        }
    }
}

/// Consecutive columns with the same `sₖ`.
#[derive(Debug, Clone)]
pub(super) struct Run {
    pub(super) step: Powers,
    pub(super) columns: usize,
}

impl Run {
    pub(super) fn group(steps: &[Powers]) -> Vec<Self> {
        let run = |equal: &[Powers]| Self {
            step: equal[0].clone(),
            columns: equal.len(),
        };
        steps.chunk_by(|a, b| a == b).map(run).collect()
    }
}

/// Repeats each of `values` for the columns of its run.
pub(super) fn each_column<T: Clone>(
    runs: &[Run],
    values: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = T> {
    runs.iter()
        .zip(values)
        .flat_map(|(run, value)| std::iter::repeat_n(value, run.columns))
}

#[derive(Debug, Clone)]
pub(super) struct Master {
    pub(super) primes: Primes,
    pub(super) nodes: Vec<Node>,
    /// `Mₖ / Hₖ`, from the top. No row needs the constant term, so there is one for each column.
    pub(super) coefficients: Vec<BigInt>,
    /// The steps into columns 1, 2, ….
    pub(super) runs: Vec<Run>,
    /// Each prime's exponent in the product of all denominators.
    pub(super) denominators: Vec<i64>,
}

impl Master {
    pub(super) fn new(values: &[Rational], orders: &[usize]) -> Self {
        let width = values.len() + orders.iter().sum::<usize>();
        let primes = tracked_primes(values, width);
        let nodes = split_nodes(values, orders, &primes);
        let runs = runs(&nodes, primes.len(), width);
        let mut denominators = vec![0; primes.len()];
        for node in &nodes {
            for &(place, exponent) in &node.powers {
                denominators[place] -= exponent.min(0) * node.multiplicity as i64;
            }
        }

        let mut coefficients = integer_product(&nodes, width);
        let [mut content, _] = primes.fraction(denominators.iter().copied().enumerate());
        let steps = runs
            .iter()
            .map(|run| primes.fraction(run.step.iter().copied()));
        let steps = each_column(&runs, steps);
        let steps = std::iter::once(primes.fraction([])).chain(steps);
        for (coefficient, [up, down]) in coefficients.iter_mut().zip(steps) {
            content = content * up / down;
            *coefficient /= BigInt::from(content.clone());
        }
        Self {
            primes,
            nodes,
            coefficients,
            runs,
            denominators,
        }
    }

    pub(super) fn width(&self) -> usize {
        self.coefficients.len()
    }

    /// A bound on the bits of a coefficient of `∏ (qⱼt − pⱼ)^mⱼ`.
    pub(super) fn bits(&self) -> usize {
        let bits = |node: &Node| node.numer.bits().max(node.denom.bits()) as usize + 1;
        self.nodes
            .iter()
            .map(|node| bits(node) * node.multiplicity)
            .sum()
    }
}

/// The small primes, and those that would otherwise come in high powers: the denominators', and
/// those common to all numerators.
fn tracked_primes(values: &[Rational], width: usize) -> Primes {
    let mut primes = Primes::up_to(width.max(LEAST_PRIME_BOUND));
    let mut common = BigUint::zero();
    for value in values {
        primes.track_factors_of(value.denom().magnitude());
        common = gcd(&common, value.numer().magnitude());
    }
    if !common.is_zero() {
        primes.track_factors_of(&common);
    }
    primes
}

fn split_nodes(values: &[Rational], orders: &[usize], primes: &Primes) -> Vec<Node> {
    let mut highest = vec![0; primes.len()];
    let mut nodes = Vec::with_capacity(values.len());
    for (value, order) in values.iter().zip(orders) {
        let (numer, denom) = (value.numer().clone(), value.denom().clone());
        let mut powers = Powers::new();
        let mut whole = BigInt::zero();
        if !numer.is_zero() {
            let rough = primes.split(numer.magnitude(), |place, exponent| {
                powers.push((place, exponent));
                highest[place] = exponent.max(highest[place]);
            });
            whole = BigInt::from_biguint(numer.sign(), rough);
        }
        let rough_denom = primes.split(denom.magnitude(), |place, e| powers.push((place, -e)));
        powers.sort_unstable();
        let multiplicity = order + 1;
        let words = numer.to_i64().zip(denom.to_i64()).map(<[i64; 2]>::from);
        nodes.push(Node {
            numer,
            denom,
            words,
            multiplicity,
            whole,
            powers,
            rough_denom,
        });
    }
    // Zero is a multiple of anything. This unit puts it last for every prime, so that it does not
    // lower the content.
    if let Some(zero) = nodes.iter_mut().find(|node| node.numer.is_zero()) {
        zero.powers = highest
            .into_iter()
            .enumerate()
            .filter(|&(_, e)| e != 0)
            .collect();
    }
    nodes
}

fn runs(nodes: &[Node], prime_count: usize, width: usize) -> Vec<Run> {
    let mut exponents = vec![Vec::new(); prime_count];
    for node in nodes {
        for &(place, exponent) in &node.powers {
            exponents[place].extend(std::iter::repeat_n(exponent, node.multiplicity));
        }
    }
    let mut steps = vec![Powers::new(); width];
    for (place, mut sorted) in exponents.into_iter().enumerate() {
        sorted.sort_unstable();
        // The nodes without this prime belong between the negative exponents and the positive.
        let zeros = width - sorted.len();
        for (rank, exponent) in sorted.into_iter().enumerate() {
            steps[if exponent < 0 { rank } else { rank + zeros }].push((place, exponent));
        }
    }
    steps.pop();
    Run::group(&steps)
}

/// The top `width` coefficients of `∏ (qⱼt − pⱼ)^mⱼ`.
fn integer_product(nodes: &[Node], width: usize) -> Vec<BigInt> {
    let mut product = vec![BigInt::one()];
    let mut lower = BigInt::zero();
    for node in nodes {
        for _ in 0..node.multiplicity {
            product.push(BigInt::zero());
            for k in (1..product.len()).rev() {
                lower.clone_from(&product[k - 1]);
                lower *= &node.numer;
                product[k] *= &node.denom;
                product[k] -= &lower;
            }
            product[0] *= &node.denom;
        }
    }
    product.truncate(width);
    product
}
