//! One row as integers and a scale in factors, by synthetic division of the master polynomial.
//!
//! At a node `x` with `m` conditions and unit `y`, the function of the `d`-th derivative is
//!
//! ```text
//! w / (d! yᵖ) · Σ γᵣ yᵖ⁻ʳ M / (t − x)ᵖ⁻ʳ⁺¹,    r = 0, …, p = m − 1 − d,
//! ```
//!
//! where `w = ∏ (x − xⱼ)^−mⱼ` and `Σ γᵣuʳ = ∏ (1 + uy / (x − xⱼ))^−mⱼ`, over the other nodes.
//! For Lagrange this is `w M / (t − x)`. The powers of `y` make each term's `k`-th coefficient an
//! integer times the column's content `Hₖ`.

use exact_poly::gcd;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Pow, ToPrimitive, Zero};

use super::limbs::Integers;
use super::master::{Master, Node, each_column};

/// The row whose `k`-th entry is `sign · integers[k] · scale · s₁⋯sₖ`.
#[derive(Debug)]
pub(super) struct ScaledRow {
    pub(super) sign: Sign,
    pub(super) integers: Integers,
    pub(super) scale: Scale,
    /// The node, if the row is a multiple of `M / (t − x)` and the denominator of `x` is smooth.
    pub(super) quotient_of: Option<usize>,
}

/// A positive rational: the tracked primes to their `exponents`, times a reduced rough fraction.
#[derive(Debug)]
pub(super) struct Scale {
    pub(super) exponents: Vec<i64>,
    pub(super) rough_numer: BigUint,
    pub(super) rough_denom: BigUint,
    /// Short numbers that hold, between them, every prime of `rough_denom`, each beside the node
    /// that it comes from.
    pub(super) rough_factors: Vec<(usize, BigUint)>,
}

/// Another node, and the numerator of the difference from it.
struct Difference<'a> {
    index: usize,
    other: &'a Node,
    cross: BigInt,
}

impl ScaledRow {
    pub(super) fn new(master: &Master, index: usize, derivative: usize) -> Self {
        let node = &master.nodes[index];
        let differences = differences(master, index);
        let flips = differences.iter().filter(|d| d.cross.sign() == Sign::Minus);
        let flips: usize = flips.map(|d| d.other.multiplicity).sum();
        let series = series(master, node, &differences, node.multiplicity - derivative);
        Self {
            sign: if flips.is_multiple_of(2) {
                Sign::Plus
            } else {
                Sign::Minus
            },
            integers: divide(master, node, &series),
            scale: scale(
                master,
                index,
                &differences,
                derivative,
                series[0].magnitude(),
            ),
            quotient_of: (series.len() == 1 && node.rough_denom.is_one()).then_some(index),
        }
    }
}

impl Scale {
    pub(super) fn of_highest_derivative(master: &Master, index: usize) -> Self {
        let derivative = master.nodes[index].multiplicity - 1;
        scale(
            master,
            index,
            &differences(master, index),
            derivative,
            &BigUint::one(),
        )
    }
}

fn differences(master: &Master, from: usize) -> Vec<Difference<'_>> {
    let others = master
        .nodes
        .iter()
        .enumerate()
        .filter(|&(index, _)| index != from);
    let difference = |(index, other)| Difference {
        index,
        other,
        cross: master.nodes[from].cross(other),
    };
    others.map(difference).collect()
}

/// Coprime integers in proportion to the first `terms` of `γ₀ = 1, γ₁, …`; the first is positive.
fn series(master: &Master, node: &Node, differences: &[Difference], terms: usize) -> Vec<BigInt> {
    let mut series = vec![BigInt::zero(); terms];
    series[0] = BigInt::one();
    if terms == 1 {
        return series;
    }
    // With Λ a multiple of every cross, the series in u/Λ has integer coefficients.
    let multiple = BigInt::from(differences.iter().fold(BigUint::one(), |lcm, d| {
        let cross = d.cross.magnitude();
        let missing = cross / gcd(&(&lcm % cross), cross);
        lcm * missing
    }));
    let [unit_numer, _] = master.primes.fraction(node.powers.iter().copied());
    let scaled = &multiple * BigInt::from(unit_numer);
    for Difference { other, cross, .. } in differences {
        let ratio = &scaled / cross * &other.denom;
        for _ in 0..other.multiplicity {
            for r in 1..terms {
                let lower = &series[r - 1] * &ratio;
                series[r] -= lower;
            }
        }
    }
    let mut power = BigInt::one();
    for term in series.iter_mut().rev().skip(1) {
        power *= &multiple;
        *term *= &power;
    }
    let content = series
        .iter()
        .fold(BigUint::zero(), |g, term| gcd(&g, term.magnitude()));
    let content = BigInt::from(content);
    series.into_iter().map(|term| term / &content).collect()
}

/// Horner's rule on the sum: `row ← (y·row + γᵣM) / (t − x)` for each term. In units of the
/// columns' contents that is `newₖ = γᵣMₖ + (oldₖ₋₁ + (x/y)·newₖ₋₁) · y/sₖ`.
/// All the divisions advance together, so that only the current column of each is kept.
fn divide(master: &Master, node: &Node, series: &[BigInt]) -> Integers {
    let ratios = unit_over_steps(master, node);
    let mut ratios = each_column(&master.runs, &ratios);
    let mut row = Integers::default();
    let mut column = vec![BigInt::zero(); series.len()];
    for coefficient in &master.coefficients {
        for (entry, term) in column.iter_mut().zip(series) {
            if term.is_one() {
                *entry += coefficient;
            } else {
                *entry += coefficient * term;
            }
        }
        row.push(&column[series.len() - 1]);
        let Some(ratio) = ratios.next() else { break };
        let mut older = column.as_mut_slice();
        while let [rest @ .., entry] = older {
            if let Some(old) = rest.last() {
                *entry *= &node.whole;
                *entry += old;
            }
            match ratio.down.to_u64() {
                Some(1) => {}
                Some(word) => *entry /= word,
                None => *entry /= &ratio.down,
            }
            *entry *= if rest.is_empty() {
                &ratio.whole_up
            } else {
                &ratio.up
            };
            older = rest;
        }
    }
    row
}

/// `y / sₖ = up / down`, in lowest terms.
struct Ratio {
    up: BigInt,
    down: BigInt,
    /// `up · x/y`
    whole_up: BigInt,
}

/// The ratio for each run.
fn unit_over_steps(master: &Master, node: &Node) -> Vec<Ratio> {
    let ratios = master.runs.iter().map(|run| {
        let [up, down] = master.primes.fraction(node.unit_over(&run.step));
        let (up, down) = (BigInt::from(up), (down * &node.rough_denom).into());
        Ratio {
            whole_up: &node.whole * &up,
            up,
            down,
        }
    });
    ratios.collect()
}

/// `|w| / (d! yᵖ Z · leading)`, where `|w| = ∏ (q qⱼ / |crossⱼ|)^mⱼ`.
fn scale(
    master: &Master,
    index: usize,
    differences: &[Difference],
    derivative: usize,
    leading: &BigUint,
) -> Scale {
    let node = &master.nodes[index];
    let others = master.width() - node.multiplicity;
    let extra_terms = node.multiplicity - 1 - derivative;
    let mut exponents = master.denominators.clone();
    for &(place, exponent) in &node.powers {
        exponents[place] -= exponent.min(0) * (others as i64 - node.multiplicity as i64);
        exponents[place] -= exponent * extra_terms as i64;
    }
    let mut divide_by = |value: &BigUint, times: usize| {
        master.primes.split(value, |place, exponent| {
            exponents[place] -= exponent * times as i64
        })
    };
    // The primes of d! are below the width, so they leave no rough part.
    for factor in 2..=derivative {
        divide_by(&factor.into(), 1);
    }
    let mut rough_denom = divide_by(leading, 1);
    let mut rough_factors = Vec::with_capacity(differences.len() + 1);
    let mut include = |source: usize, rough: BigUint, times: usize| {
        if !rough.is_one() {
            (0..times).for_each(|_| rough_denom *= &rough);
            rough_factors.push((source, rough));
        }
    };
    for Difference {
        index,
        other,
        cross,
    } in differences
    {
        include(
            *index,
            divide_by(cross.magnitude(), other.multiplicity),
            other.multiplicity,
        );
    }
    // Of Z, the other nodes' shares cancel against their qⱼ in w. This node's is set against the
    // powers of its q in w and y.
    let gained = others + extra_terms;
    if gained < node.multiplicity {
        include(index, node.rough_denom.clone(), node.multiplicity - gained);
    }
    let mut rough_numer = Pow::pow(&node.rough_denom, gained.saturating_sub(node.multiplicity));
    if !rough_numer.is_one() {
        let common = gcd(&rough_numer, &rough_denom);
        rough_numer /= &common;
        rough_denom /= &common;
    }
    Scale {
        exponents,
        rough_numer,
        rough_denom,
        rough_factors,
    }
}
