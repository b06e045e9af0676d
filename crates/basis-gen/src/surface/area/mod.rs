//! The area ∬ |Sₜ × Sᵤ| dt du.

mod adaptive;
mod tangents;

use std::fmt;

use exact_poly::{Decimal, Field, Rational};
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::fixed::{FixedPatch, times_power_of_two};
use adaptive::{Sample, integrate};
use tangents::Tangents;

/// The line of constant u on which folds across t are looked for. No symmetry singles it out.
const PROBE: f64 = 0.236_067_977_499_79;

/// The area of a surface, found by quadrature. Where the surface folds, each layer counts.
///
/// It prints up to twelve digits: as many as all values within its [error](Self::error) share.
#[derive(Clone, Debug)]
pub struct Area {
    value: Rational,
    error: Rational,
}

impl Area {
    pub(super) const MAX_DIGITS: usize = 12;

    pub(super) fn of(patches: &[FixedPatch]) -> Self {
        let parts: Vec<Self> = patches.par_iter().map(Self::of_patch).collect();
        Self {
            value: parts.iter().map(|part| part.value.clone()).sum(),
            error: parts.into_iter().map(|part| part.error).sum(),
        }
    }

    fn of_patch(patch: &FixedPatch) -> Self {
        let tangents = Tangents::new(patch);
        let along_u = |&t: &f64| {
            let line = tangents.at(t);
            let integral = integrate(
                |abscissae| abscissae.iter().map(|&u| line.at(u)).collect(),
                |u| line.at(u).normal,
            );
            Sample {
                value: integral.value,
                error: integral.error,
                normal: line.at(PROBE).normal,
                least: Some(integral.least),
            }
        };
        let integral = integrate(
            |abscissae| abscissae.par_iter().map(along_u).collect(),
            |t| tangents.at(t).at(PROBE).normal,
        );
        let unit = times_power_of_two(One::one(), 2 * tangents.exponent);
        let [value, error] = [integral.value, integral.error]
            .map(|x| Rational::from_f64(x).expect("the tangents are scaled to about 1") * &unit);
        Self { value, error }
    }

    /// The result of the quadrature, whose last digits are noise.
    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// A cautious estimate of how far [`value`](Self::value) is from the true area.
    pub fn error(&self) -> &Rational {
        &self.error
    }

    /// The area to as many digits as are right, up to `most`; zero if none is.
    pub(super) fn to_digits(&self, most: usize) -> Decimal {
        let [low, high] = [self.value.minus(&self.error), self.value.plus(&self.error)];
        (1..=most.min(Self::MAX_DIGITS))
            .rev()
            .find_map(|count| Some(low.to_digits(count)).filter(|d| *d == high.to_digits(count)))
            .unwrap_or_else(|| Rational::zero().to_digits(1))
    }

    /// A bound of one digit on how far `printed` is from the true area.
    pub(super) fn error_of(&self, printed: &Decimal) -> Decimal {
        let bound = (printed.value() - &self.value).abs() + &self.error;
        // Rounding to one digit takes off less than a third.
        [
            bound.clone(),
            &bound * Rational::new(11, 10),
            &bound * Rational::new(5, 4),
        ]
        .iter()
        .map(|raised| raised.to_digits(1))
        .find(|rounded| rounded.value() >= bound)
        .unwrap_or_else(|| (&bound * Rational::new(3, 2)).to_digits(1))
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_digits(Self::MAX_DIGITS).fmt(f)
    }
}
