//! Gauss, Lobatto and Chebyshev nodes. All are zeros of Gegenbauer polynomials.

use exact_poly::{Fault, Number, One, Polynomial, Rational, Scope, Zero};
use num_integer::Integer;

use crate::Error;
use crate::limits::{Cost, at_most};

/// Each of the n zeros takes several evaluations of n terms, with a multiple of n guard bits.
const MAX_COUNT: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Orthogonal {
    /// The zeros of Tₙ.
    Chebyshev,
    /// The zeros of Pₙ.
    Gauss,
    /// The extrema of Tₙ₋₁.
    Chebyshev2,
    /// The extrema of Pₙ₋₁.
    Lobatto,
}

impl Orthogonal {
    /// 2λ, for the Gegenbauer polynomial of index λ whose zeros are the inner nodes.
    fn twice_lambda(self) -> usize {
        match self {
            Self::Chebyshev => 0,
            Self::Gauss => 1,
            Self::Chebyshev2 => 2,
            Self::Lobatto => 3,
        }
    }

    /// Whether −1 and 1 are nodes.
    pub(super) fn has_ends(self) -> bool {
        matches!(self, Self::Chebyshev2 | Self::Lobatto)
    }

    /// The nodes on [−1, 1], ascending.
    pub(super) fn nodes(self, count: usize, scope: &mut Scope) -> Result<Vec<Number>, Error> {
        at_most(count, MAX_COUNT, "the number of nodes of this kind")?;
        if let Some(bits) = scope.precision() {
            let steps = (count * count) as f64 * f64::from(bits.ilog2());
            Cost::of_enclosures(bits + 3 * count as u64, steps).admit()?;
        }
        let degree = count - 2 * usize::from(self.has_ends());
        let polynomial = self.polynomial(degree);
        let mut positive = Vec::from_iter(self.has_ends().then(Number::one));
        for k in 1..=degree / 2 {
            // The k-th zero from the right is near the cosine of this part of π, and for the
            // Chebyshev kinds it is that cosine.
            let angle = (
                4 * k + self.twice_lambda() - 2,
                4 * degree + 2 * self.twice_lambda(),
            );
            positive.push(match self {
                Self::Chebyshev | Self::Chebyshev2
                    if scope.is_exact() || 3 * angle.0 == angle.1 =>
                {
                    cosine(angle, scope)?
                }
                Self::Gauss | Self::Lobatto if degree <= 3 => {
                    scope.sqrt(&(-polynomial.coefficient(degree - 2)).into())?
                }
                _ => scope.zero_near(
                    &polynomial,
                    (std::f64::consts::PI * angle.0 as f64 / angle.1 as f64).cos(),
                )?,
            });
        }
        let middle = degree.is_odd().then(Number::zero);
        Ok(positive
            .iter()
            .map(|x| -x)
            .chain(middle)
            .chain(positive.iter().rev().cloned())
            .collect())
    }

    /// The monic polynomial, by the ratio of coefficients that its differential equation gives.
    fn polynomial(self, degree: usize) -> Polynomial {
        let mut ascending = vec![Rational::zero(); degree + 1];
        ascending[degree] = Rational::one();
        for k in (2..=degree).rev().step_by(2) {
            let ratio = Rational::new(
                k * (k - 1),
                (degree + 2 - k) * (degree + k - 2 + self.twice_lambda()),
            );
            ascending[k - 2] = -(&ascending[k] * ratio);
        }
        Polynomial::new(ascending)
    }
}

/// cos(π·p/q) as a surd, by halving the angle down from a multiple of π, π/3 or π/5.
fn cosine((p, q): (usize, usize), scope: &mut Scope) -> Result<Number, Fault> {
    let (p, q) = (p / p.gcd(&q), q / p.gcd(&q));
    let fraction = |top, bottom| Number::from(Rational::new(top, bottom));
    match (p, q) {
        _ if 2 * p > q => Ok(-cosine((q - p, q), scope)?),
        (0, _) => Ok(Number::one()),
        (1, 3) => Ok(fraction(1, 2)),
        (_, 5) => Ok(
            (scope.sqrt(&5.into())? + Number::from(if p == 1 { 1 } else { -1 })) * fraction(1, 4),
        ),
        _ if q.is_even() => {
            let double = cosine((2 * p, q), scope)?;
            scope.sqrt(&((double + Number::one()) * fraction(1, 2)))
        }
        _ => Err(Fault::NotSurd),
    }
}
