//! The Bernstein basis, and coefficients in it.

use exact_poly::{Number, Polynomial, Rational, Zero};
use num_bigint::BigInt;
use num_integer::IterBinomial;

use crate::basis::localised;
use crate::limits::{MAX_DEGREE, at_most};
use crate::{Basis, Error};

/// `Bᵢ = C(n, i) tⁱ (1 − t)ⁿ⁻ⁱ`, the functions of a Bézier curve on [0, 1].
///
/// ```
/// assert_eq!(basis_gen::bernstein(2)?.to_string(), "t^2 - 2*t + 1\n2*t - 2*t^2\nt^2");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn bernstein(degree: usize) -> Result<Basis, Error> {
    at_most(degree, MAX_DEGREE / 2, "the degree")?;
    let function = |(i, outer): (usize, Number)| {
        let signed = binomials(degree - i).zip([1, -1].into_iter().cycle());
        let terms = signed.map(|(inner, sign)| inner * Number::from(sign) * &outer);
        Polynomial::new(
            std::iter::repeat_n(Number::zero(), i)
                .chain(terms)
                .collect(),
        )
    };
    Basis::new(binomials(degree).enumerate().map(function).collect())
}

/// The b₀ … bₙ with `function = Σ bᵢ Bᵢ` on an interval: `bᵢ = Σ C(i, k) cₖ / C(n, k)`.
pub(crate) fn bernstein_coefficients(
    function: &Polynomial<Number>,
    degree: usize,
    interval: &[Number; 2],
) -> Vec<Number> {
    let unit = *interval == [0, 1].map(Number::from);
    let local = if unit {
        function.clone()
    } else {
        localised(function, interval)
    };
    let mut sums: Vec<Number> = binomials(degree)
        .enumerate()
        .map(|(k, c)| local.coefficient(k) / c)
        .collect();
    // Pascal's triangle applies the C(i, k) with additions alone.
    for round in 1..=degree {
        (round..=degree)
            .rev()
            .for_each(|i| sums[i] = &sums[i] + &sums[i - 1]);
    }
    sums
}

fn binomials(n: usize) -> impl Iterator<Item = Number> {
    IterBinomial::new(BigInt::from(n)).map(|c| Rational::from(c).into())
}
