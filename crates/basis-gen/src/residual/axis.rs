//! Conditions along one parameter, applied to the powers or to the Bernstein polynomials.

use exact_poly::{Number, One, Rational, Zero};

use crate::table::Columns;
use crate::{Condition, Table};

/// The conditions along one parameter.
pub(super) struct Axis {
    bernstein: bool,
    interval: [Number; 2],
    pub(super) width: usize,
    conditions: Vec<Condition>,
}

impl Axis {
    pub(super) fn new(table: &Table, interval: &[Number; 2], width: usize, dual: bool) -> Self {
        let bernstein = table.columns == Columns::Bernstein;
        let local = table.columns == Columns::LocalPowers
            || bernstein && (!dual || interval[0] == interval[1]);
        let interval = if local {
            [0, 1].map(Number::from)
        } else {
            interval.clone()
        };
        let value = |k: usize| {
            let share = Number::from(Rational::new(k, (width - 1).max(1)));
            Condition::Derivative {
                order: 0,
                at: &interval[0] + (&interval[1] - &interval[0]) * share,
            }
        };
        let conditions = if dual {
            table.conditions.clone()
        } else {
            (0..width).map(value).collect()
        };
        Self {
            bernstein,
            interval,
            width,
            conditions,
        }
    }

    pub(super) fn unit(&self, condition: usize) -> Option<Rational> {
        let length = magnitude(&(&self.interval[1] - &self.interval[0]))?;
        unit(
            &self.conditions[condition],
            &if length.is_zero() {
                Rational::one()
            } else {
                length
            },
        )
    }

    /// A condition's value for each power, ascending, or for each Bernstein polynomial.
    pub(super) fn applied(&self, condition: usize) -> Vec<Number> {
        let count = |k: usize| Number::from(Rational::new(k, 1));
        let (degree, length) = (self.width - 1, &self.interval[1] - &self.interval[0]);
        let values = |degree: usize, at: &Number| match self.bernstein {
            true => bernstein_values(degree, &((at - &self.interval[0]) / &length)),
            false => powers(degree, at),
        };
        match &self.conditions[condition] {
            Condition::Derivative { order, .. } if *order > degree => {
                vec![Number::zero(); self.width]
            }
            // (tᵏ)′ = k tᵏ⁻¹, and Bₖⁿ′ = n (Bₖ₋₁ⁿ⁻¹ − Bₖⁿ⁻¹) / length.
            Condition::Derivative { order, at } => {
                (degree - order + 1..=degree).fold(values(degree - order, at), |lower, n| {
                    let of = |k: usize| lower.get(k).cloned().unwrap_or_else(Number::zero);
                    let derivative = |k: usize| match self.bernstein {
                        true => count(n) * (of(k.wrapping_sub(1)) - of(k)) / &length,
                        false => count(k) * of(k.wrapping_sub(1)),
                    };
                    (0..=n).map(derivative).collect()
                })
            }
            // ∫tᵏ = tᵏ⁺¹ / (k + 1), and ∫Bₖⁿ = length (Bₖ₊₁ⁿ⁺¹ + … + Bₙ₊₁ⁿ⁺¹) / (n + 1).
            Condition::Integral { from, to } => {
                let ends = values(degree + 1, to)
                    .into_iter()
                    .zip(values(degree + 1, from));
                let rise: Vec<Number> = ends.map(|(upper, lower)| upper - lower).collect();
                let integral = |k: usize| match self.bernstein {
                    true => {
                        rise[k + 1..].iter().cloned().sum::<Number>() * &length / count(degree + 1)
                    }
                    false => &rise[k + 1] / count(k + 1),
                };
                (0..=degree).map(integral).collect()
            }
        }
    }
}

fn powers(degree: usize, base: &Number) -> Vec<Number> {
    std::iter::successors(Some(Number::one()), |power| Some(power * base))
        .take(degree + 1)
        .collect()
}

fn bernstein_values(degree: usize, at: &Number) -> Vec<Number> {
    let binomials = num_integer::IterBinomial::new(num_bigint::BigInt::from(degree));
    let factors = powers(degree, at)
        .into_iter()
        .zip(powers(degree, &(Number::one() - at)).into_iter().rev());
    binomials
        .zip(factors)
        .map(|(binomial, (a, b))| a * b * Number::from(Rational::from(binomial)))
        .collect()
}

/// About the size of a condition's value, for a function of size 1 that varies over `length`.
pub(super) fn unit(condition: &Condition, length: &Rational) -> Option<Rational> {
    Some(match condition {
        Condition::Derivative { order, .. } => {
            (1..=*order).map(|k| Rational::new(k, 1) / length).product()
        }
        Condition::Integral { from, to } => {
            Some(magnitude(&(to - from))?).filter(|size| !size.is_zero())?
        }
    })
}

/// |value| to a few digits.
pub(super) fn magnitude(value: &Number) -> Option<Rational> {
    value
        .bounds(16)
        .map(|[low, high]| low.abs().max(high.abs()).to_digits(4).value())
}
