//! The largest miss over every row and condition.
//!
//! All n² misses would take n³ long products. Floats bound each from above instead, and only those
//! that could be the largest are computed exactly.

use exact_poly::{Number, Rational, Zero};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::probe::{Line, Probe};

/// The relative error that is allowed for in a float sum. It covers a billion terms.
const SLACK: f64 = 1e-6;
/// The most products that are computed exactly.
const EXACT_PRODUCTS: usize = 20_000;
/// A fraction with a denominator up to this long is added exactly.
const SHORT_BITS: u64 = 256;

pub(super) struct Miss {
    /// Rounded up to two digits.
    pub(super) size: Rational,
    /// Whether some misses were left out.
    pub(super) partial: bool,
}

impl Default for Miss {
    fn default() -> Self {
        Self {
            size: Rational::zero(),
            partial: false,
        }
    }
}

/// Each figure as it is, and in the units of its row and condition.
pub(super) struct Largest {
    pub(super) miss: [Miss; 2],
    /// log₂ of the largest sum of the sizes of the terms that make up one condition.
    pub(super) terms: [f64; 2],
}

/// A miss that is not above its floor may be overlooked. `stored` gives an entry as it is written.
pub(super) fn largest(
    probe: &Probe,
    stored: &impl Fn(&Number) -> Option<Rational>,
    floors: [&Rational; 2],
) -> Option<Largest> {
    let round = |row: &Line| row.entries.iter().map(stored).collect();
    let rounded: Vec<Vec<Rational>> = probe.rows.iter().map(round).collect::<Option<_>>()?;
    let errors = probe
        .rows
        .iter()
        .zip(&rounded)
        .map(|(row, rounded)| Floats::new(row.entries.iter().zip(rounded)));
    let errors: Vec<Floats> = errors.collect::<Option<_>>()?;
    let zero = Rational::zero();
    let conditions = probe
        .conditions
        .iter()
        .map(|line| Floats::new(line.entries.iter().map(|entry| (entry, &zero))));
    let conditions: Vec<Floats> = conditions.collect::<Option<_>>()?;
    let pairs = (0..errors.len()).flat_map(|i| (0..conditions.len()).map(move |j| (i, j)));
    let bounds: Vec<(f64, usize, usize)> = pairs
        .map(|(i, j)| (errors[i].log_bound(&conditions[j]), i, j))
        .collect();

    let exact = |i: usize, j: usize| {
        let errors = probe.rows[i]
            .entries
            .iter()
            .zip(&rounded[i])
            .map(|(entry, rounded)| entry - Number::from(rounded.clone()));
        size_of_sum(
            errors
                .zip(&probe.conditions[j].entries)
                .map(|(error, factor)| error * factor),
        )
    };
    let logs = |lines: &[Line]| {
        lines
            .iter()
            .map(|line| log2(&line.unit))
            .collect::<Vec<_>>()
    };
    let (row_units, condition_units) = (logs(&probe.rows), logs(&probe.conditions));
    let search = |in_units: bool, floor: &Rational| {
        let scaled = |&(bound, i, j): &(f64, usize, usize)| {
            (
                bound
                    - if in_units {
                        row_units[i] + condition_units[j]
                    } else {
                        0.0
                    },
                i,
                j,
            )
        };
        let least = log2(floor);
        let mut candidates: Vec<_> = bounds
            .iter()
            .map(scaled)
            .filter(|candidate| candidate.0 > least)
            .collect();
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut miss = Miss::default();
        for (tried, (bound, i, j)) in candidates.into_iter().enumerate() {
            if bound + SLACK < log2(&miss.size) || in_units && miss.size > *floor {
                break;
            } else if tried * rounded[i].len() > EXACT_PRODUCTS {
                miss.partial = true;
                break;
            }
            let size = exact(i, j)?;
            let size = if in_units {
                size / (&probe.rows[i].unit * &probe.conditions[j].unit)
            } else {
                size
            };
            miss.size = rounded_up(&size).max(miss.size);
        }
        Some(miss)
    };
    let mut terms = [f64::NEG_INFINITY; 2];
    for (row, row_unit) in rounded.iter().zip(&row_units) {
        let sizes = Floats::around(
            &row.iter()
                .map(|x| [quotient(x.numer(), x.denom()); 2])
                .collect::<Vec<_>>(),
        )
        .unsigned();
        for (condition, unit) in conditions.iter().zip(&condition_units) {
            let sum = sizes.log_bound(condition);
            terms = [terms[0].max(sum), terms[1].max(sum - row_unit - unit)];
        }
    }
    Some(Largest {
        miss: [search(false, floors[0])?, search(true, floors[1])?],
        terms,
    })
}

/// An upper bound of |Σ terms|, which is exact if they are short fractions.
fn size_of_sum(terms: impl Iterator<Item = Number>) -> Option<Rational> {
    let (mut low, mut high) = (Rational::zero(), Rational::zero());
    for term in terms {
        let [down, up] = term.bounds(64)?;
        low += shortened(down, Integer::div_floor);
        high += shortened(up, Integer::div_ceil);
    }
    Some(low.abs().max(high.abs()))
}

/// A long fraction as a binary one on a given side of it, so that a sum stays short.
fn shortened(value: Rational, divide: fn(&BigInt, &BigInt) -> BigInt) -> Rational {
    if value.denom().bits() <= SHORT_BITS {
        return value;
    }
    let shift = (SHORT_BITS / 2 + value.denom().bits()).saturating_sub(value.numer().bits());
    Rational::new(
        divide(&(value.numer() << shift), value.denom()),
        BigInt::from(1) << shift,
    )
}

/// The least decimal of two digits that is not below a size.
fn rounded_up(size: &Rational) -> Rational {
    // A step of 0.9% cannot pass a whole unit of the second digit.
    let steps = std::iter::successors(Some(size.clone()), |trial| {
        Some(trial * Rational::new(1009, 1000))
    });
    let mut decimals = steps.map(|trial| trial.to_digits(2).value());
    decimals
        .find(|decimal| decimal >= size)
        .expect("the steps have no end")
}

/// A vector that lies within `radius` of `middle`, both times 2^exponent.
struct Floats {
    middle: Vec<f64>,
    radius: Vec<f64>,
    /// `None` if the vector is zero.
    exponent: Option<i64>,
}

impl Floats {
    /// The differences of some pairs.
    fn new<'a>(pairs: impl Iterator<Item = (&'a Number, &'a Rational)>) -> Option<Self> {
        // The fractions stay unreduced, since a gcd would cost more than all else here.
        let difference = |a: &Rational, b: &Rational| {
            quotient(
                &(a.numer() * b.denom() - b.numer() * a.denom()),
                &(a.denom() * b.denom()),
            )
        };
        let ends = |(a, b): (&Number, &Rational)| match a.as_rational() {
            Some(a) => Some([difference(a, b); 2]),
            None => Some(
                a.bounds(b.numer().bits() + 96)?
                    .map(|end| difference(&end, b)),
            ),
        };
        Some(Self::around(&pairs.map(ends).collect::<Option<Vec<_>>>()?))
    }

    /// The vector whose entries lie between these [quotients](quotient).
    fn around(ends: &[[(f64, i64); 2]]) -> Self {
        let exponent = ends
            .iter()
            .flatten()
            .filter(|end| end.0 != 0.0)
            .map(|end| end.1)
            .max();
        let float = |(fraction, power): (f64, i64)| {
            fraction * 2f64.powi((power - exponent.unwrap_or(0)).clamp(-1100, 0) as i32)
        };
        let ball = |ends: &[(f64, i64); 2]| {
            let [low, high] = ends.map(float);
            (
                f64::midpoint(low, high),
                (high - low).abs() + SLACK * low.abs().max(high.abs()),
            )
        };
        let (middle, radius) = ends.iter().map(ball).unzip();
        Self {
            middle,
            radius,
            exponent,
        }
    }

    /// The vector with either sign for each entry.
    fn unsigned(self) -> Self {
        let radius = self.middle.iter().map(|entry| entry.abs()).collect();
        Self {
            middle: vec![0.0; self.middle.len()],
            radius,
            ..self
        }
    }

    /// An upper bound of log₂ |self · other|.
    fn log_bound(&self, other: &Self) -> f64 {
        let (Some(left), Some(right)) = (self.exponent, other.exponent) else {
            return f64::NEG_INFINITY;
        };
        // What underflow may have dropped is far below this.
        let (mut sum, mut radius) = (0.0, 1e-290);
        for ((a, r), (b, s)) in self
            .middle
            .iter()
            .zip(&self.radius)
            .zip(other.middle.iter().zip(&other.radius))
        {
            sum += a * b;
            radius += a.abs() * s + r * (b.abs() + s);
        }
        (f64::abs(sum) + radius).log2() + (left + right) as f64
    }
}

/// top / bottom to about 50 bits, as a float of size near 1 and a power of two.
fn quotient(top: &BigInt, bottom: &BigInt) -> (f64, i64) {
    let leading = |n: &BigInt| {
        let dropped = n.bits().saturating_sub(62);
        (n >> dropped).to_f64().unwrap_or(0.0) / 2f64.powi((n.bits() - dropped) as i32)
    };
    (
        leading(top) / leading(bottom),
        top.bits() as i64 - bottom.bits() as i64,
    )
}

pub(super) fn log2(size: &Rational) -> f64 {
    let (fraction, power) = quotient(size.numer(), size.denom());
    fraction.log2() + power as f64
}
