//! Rational functions as a person would write them.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::common_factor::split;
use super::sparse::Sparse;
use super::{Power, RationalFunction};
use crate::polynomial::{monomial, sum_led_by_a_plus};

/// A longer numerator is printed as it is.
const SPLIT_TERMS: usize = 16;

impl RationalFunction {
    /// The factors, with the short numerator of a fraction split as its denominator is.
    fn factors_to_print(&self) -> Vec<Power> {
        let is_fraction = self.factors.iter().any(|(_, exponent)| *exponent < 0);
        let mut powers: Vec<Power> = Vec::new();
        for (factor, exponent) in &self.factors {
            let parts = if is_fraction && *exponent > 0 && factor.len() <= SPLIT_TERMS {
                split(Sparse::clone(factor))
                    .into_iter()
                    .map(Arc::new)
                    .collect()
            } else {
                vec![Arc::clone(factor)]
            };
            for part in parts {
                match powers.iter_mut().find(|(other, _)| *other == part) {
                    Some((_, total)) => *total += exponent,
                    None => powers.push((part, *exponent)),
                }
            }
        }
        powers.retain(|(_, exponent)| *exponent != 0);
        powers
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = self.factors_to_print();
        let mut factors: Vec<&Power> = factors.iter().collect();
        factors.sort_by(|a, b| a.0.order(&b.0));
        if let [(only, 1)] = &factors[..]
            && self.scale.is_integer()
        {
            return f.pad(&sum(only, self.scale.numer()));
        }
        // A minus goes into a difference where there is one: t1 - t0 reads better than -(t0 - t1).
        let is_difference = |(factor, exponent): &&Power| {
            exponent % 2 != 0 && factor.len() == 2 && factor.terms().any(|(_, c)| c.is_negative())
        };
        let in_numerator = factors
            .iter()
            .position(|power| power.1 > 0 && is_difference(power));
        let flipped = in_numerator.filter(|_| self.scale.is_negative());
        let side = |number: &BigInt, side: i64| -> Vec<String> {
            let powers = factors
                .iter()
                .enumerate()
                .filter(|(_, (_, e))| e.signum() == side);
            let powers = powers.map(|(index, (factor, exponent))| {
                let text = sum(
                    factor,
                    &BigInt::from(if flipped == Some(index) { -1 } else { 1 }),
                );
                let base = if factor.len() > 1 {
                    format!("({text})")
                } else {
                    text
                };
                monomial([(base.as_str(), exponent.unsigned_abs() as usize)])
            });
            (!number.is_one())
                .then(|| number.to_string())
                .into_iter()
                .chain(powers)
                .collect()
        };
        let (top, bottom) = (
            side(&self.scale.numer().abs(), 1),
            side(self.scale.denom(), -1),
        );
        let sign = if self.scale.is_negative() && flipped.is_none() {
            "-"
        } else {
            ""
        };
        let top = if top.is_empty() {
            "1".into()
        } else {
            top.join("*")
        };
        f.pad(&match &bottom[..] {
            [] => format!("{sign}{top}"),
            [only] => format!("{sign}{top}/{only}"),
            _ => format!("{sign}{top}/({})", bottom.join("*")),
        })
    }
}

/// The polynomial times an integer, multiplied out.
fn sum(polynomial: &Sparse, scale: &BigInt) -> String {
    let terms = polynomial.terms().map(|(powers, c)| {
        let powers = polynomial
            .symbols()
            .iter()
            .zip(powers)
            .map(|(s, &k)| (&*s.0, k as usize));
        ((c * scale).to_string(), monomial(powers))
    });
    sum_led_by_a_plus(terms.collect())
}
