//! The two tangents of a patch as Chebyshev series, whose terms hardly cancel.

use std::array::from_fn;

use num_bigint::BigInt;
use num_traits::Zero;

use super::adaptive::Sample;
use crate::surface::fixed::{Coefficients, FixedPatch, times_power_of_two};
use crate::surface::vector::{cross, length};

/// x, y and z of the tangent along t, and then of the one along u.
type Pair = [f64; 6];

/// The tangents on [-1, 1]², scaled so that their largest coefficient is about 1.
pub(super) struct Tangents {
    /// The coefficient of Tᵢ(t)·Tⱼ(u) is at `[j][i]`.
    series: Vec<Vec<Pair>>,
    /// How far rounding may move a value.
    noise: Pair,
    /// The unit of length is 2 to this power.
    pub(super) exponent: i64,
}

/// The tangents along a line of constant t.
pub(super) struct Line {
    series: Vec<Pair>,
    noise: Pair,
}

impl Tangents {
    pub(super) fn new(patch: &FixedPatch) -> Self {
        let exact: [Coefficients; 6] = from_fn(|k| {
            let in_u = converted(&patch.coordinates[k % 3], k >= 3);
            converted(&transposed(&in_u), k < 3)
        });
        let bits = exact
            .iter()
            .flatten()
            .flatten()
            .map(BigInt::bits)
            .max()
            .unwrap_or(0) as i64;
        let pair = |j: usize, i: usize| -> Pair {
            from_fn(|k| times_power_of_two(exact[k][j][i].clone(), -bits).to_f64())
        };
        let [columns, rows] = [exact[0].len(), exact[0][0].len()];
        let series: Vec<Vec<Pair>> = (0..columns)
            .map(|j| (0..rows).map(|i| pair(j, i)).collect())
            .collect();
        let fixed_point =
            times_power_of_two(BigInt::from(rows * columns).pow(3) * 4, -bits).to_f64();
        let noise = from_fn(|k| {
            // Clenshaw's recurrence loses a little more on each higher term.
            let term = |j: usize, i: usize| series[j][i][k].abs() * (1.0 + (i + j) as f64 / 4.0);
            let terms = (0..columns).flat_map(|j| (0..rows).map(move |i| term(j, i)));
            terms.sum::<f64>() * f64::EPSILON + fixed_point
        });
        Self {
            series,
            noise,
            exponent: patch.exponent + bits,
        }
    }

    pub(super) fn at(&self, t: f64) -> Line {
        Line {
            series: self.series.iter().map(|in_t| clenshaw(in_t, t)).collect(),
            noise: self.noise,
        }
    }
}

impl Line {
    /// The area element |Sₜ × Sᵤ|.
    pub(super) fn at(&self, u: f64) -> Sample {
        let [a, b, c, d, e, f] = clenshaw(&self.series, u);
        let normal = cross(&[a, b, c], &[d, e, f]);
        let value = length(&normal);
        // Each component of one tangent multiplies the two other components of the other.
        let [a, b, c, d, e, f] = [a.abs(), b.abs(), c.abs(), d.abs(), e.abs(), f.abs()];
        let n = &self.noise;
        let error = n[0] * (e + f)
            + n[1] * (d + f)
            + n[2] * (d + e)
            + n[3] * (b + c)
            + n[4] * (a + c)
            + n[5] * (a + b);
        Sample {
            value,
            error,
            normal,
            least: None,
        }
    }
}

fn clenshaw(series: &[Pair], x: f64) -> Pair {
    let (mut last, mut before) = ([0.0; 6], [0.0; 6]);
    for term in series.iter().rev() {
        let mut next = *term;
        for k in 0..6 {
            next[k] += 2.0 * x * last[k] - before[k];
        }
        (before, last) = (last, next);
    }
    from_fn(|k| last[k] - x * before[k])
}

fn transposed(rows: &Coefficients) -> Coefficients {
    (0..rows[0].len())
        .map(|j| rows.iter().map(|row| row[j].clone()).collect())
        .collect()
}

/// Each row, or its derivative, from monomials to Chebyshev polynomials.
fn converted(rows: &Coefficients, differentiate: bool) -> Coefficients {
    let convert = |row: &Vec<BigInt>| {
        let mut series = vec![BigInt::zero(); row.len()];
        for (power, c) in row.iter().enumerate().skip(differentiate.into()).rev() {
            series = times_x(&series);
            series[0] += c * if differentiate { power } else { 1 };
        }
        series
    };
    rows.iter().map(convert).collect()
}

/// x·Tₖ = (Tₖ₊₁ + T₍ₖ₋₁₎)/2, with T₋₁ = T₁. The last term must be zero.
fn times_x(series: &[BigInt]) -> Vec<BigInt> {
    let mut twice = vec![BigInt::zero(); series.len()];
    for (k, c) in series[..series.len() - 1].iter().enumerate() {
        twice[k + 1] += c;
        twice[k.abs_diff(1)] += c;
    }
    twice.into_iter().map(|c| c / 2u8).collect()
}
