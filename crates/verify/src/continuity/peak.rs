//! The greatest length of a polynomial vector on an interval: the size of a gap or a jump.
//!
//! The squared length is a polynomial. It lies below its greatest Bernstein coefficient and takes
//! the first and the last, so halving the interval closes in on its maximum from both sides.

use std::collections::BinaryHeap;

use exact_poly::{Decimal, Number, One, Polynomial, Rational, Zero};
use num_bigint::BigInt;
use num_integer::{Integer, binomial};

/// The significant digits of a size.
pub(crate) const DIGITS: usize = 4;

/// The bounds close in with the square of the width. Bounds that round apart after this many
/// halvings enclose a tie, where either rounding is right.
const MAX_HALVINGS: usize = 40;

/// The precision to which an irrational coefficient is taken.
const BITS: u64 = 256;

/// The maximum of `|vector|` on an interval, rounded; `None` if it depends on a symbol.
pub(super) fn peak(vector: &[Polynomial<Number>], [from, to]: [&Number; 2]) -> Option<Decimal> {
    let onto_interval = Polynomial::new(vec![from.clone(), to - from]);
    let mut square = Polynomial::<Rational>::zero();
    for component in vector {
        if component
            .coefficients()
            .iter()
            .any(|c| c.as_symbolic().is_some())
        {
            return None;
        }
        let local = component.compose(&onto_interval);
        let rational = |c: &Number| c.bounds(BITS).map(|[low, _]| low);
        let coefficients: Option<_> = local.coefficients().iter().map(rational).collect();
        square += Polynomial::new(coefficients?).pow(2);
    }
    let (whole, unit) = bernstein(&square);
    let rounded_root =
        |value: &BigInt| Rational::new((value * &unit).sqrt(), unit.clone()).to_digits(DIGITS);

    let greatest = |part: &[BigInt]| part.iter().max().cloned().unwrap_or_default();
    let mut reached = whole[0].clone().max(whole[whole.len() - 1].clone());
    let mut parts = BinaryHeap::from([(greatest(&whole), 0, whole)]);
    while let Some((bound, halvings, part)) = parts.pop() {
        if bound <= reached
            || halvings == MAX_HALVINGS
            || rounded_root(&bound) == rounded_root(&reached)
        {
            break;
        }
        let [left, right] = halves(part);
        reached = reached.max(right[0].clone());
        parts.extend([left, right].map(|half| (greatest(&half), halvings + 1, half)));
    }
    Some(rounded_root(&reached))
}

/// The Bernstein coefficients on [0, 1] as integers over one denominator, with enough factors of
/// two that every halving is exact and an integer root has digits to spare.
fn bernstein(polynomial: &Polynomial<Rational>) -> (Vec<BigInt>, BigInt) {
    let degree = polynomial.degree().unwrap_or(0);
    let ways = |k: usize| Rational::from(binomial(BigInt::from(degree), BigInt::from(k)));
    let scaled: Vec<_> = (0..=degree)
        .map(|k| polynomial.coefficient(k) / ways(k))
        .collect();
    let denominator = scaled
        .iter()
        .fold(BigInt::one(), |all, c| all.lcm(c.denom()));
    let unit = denominator << (degree * MAX_HALVINGS + BITS as usize);
    let mut row: Vec<_> = scaled
        .iter()
        .map(|c| c.numer() * (&unit / c.denom()))
        .collect();
    // bₖ = Σ C(k, i)·scaledᵢ, by Pascal's rule.
    for start in 1..=degree {
        for k in (start..=degree).rev() {
            row[k] = &row[k] + &row[k - 1];
        }
    }
    (row, unit)
}

/// De Casteljau's algorithm at the midpoint.
fn halves(mut right: Vec<BigInt>) -> [Vec<BigInt>; 2] {
    let mut left = Vec::with_capacity(right.len());
    for end in (0..right.len()).rev() {
        left.push(right[0].clone());
        for k in 0..end {
            right[k] = (&right[k] + &right[k + 1]) >> 1;
        }
    }
    [left, right]
}

#[cfg(test)]
mod tests {
    use exact_poly::Scope;

    use super::*;

    fn size(vector: &[&str], interval: [&str; 2]) -> Option<String> {
        let read = |text: &&str| {
            Scope::exact()
                .polynomial(&text.parse().unwrap(), "u")
                .unwrap()
        };
        let vector: Vec<_> = vector.iter().map(read).collect();
        let ends = interval.map(|end| end.parse::<Number>().unwrap());
        peak(&vector, ends.each_ref()).map(|size| size.to_string())
    }

    #[test]
    fn maxima_known_from_calculus_are_found() {
        let cases: [(&[&str], _, _); 7] = [
            (&["3", "-4"], ["a", "b"], "5.000"),
            // 2/(3√3), at 1/√3.
            (&["u - u^3"], ["0", "1"], "0.3849"),
            (&["u - u^3"], ["-2", "1"], "6.000"),
            (&["u*(1 - u)", "u*(1 - u)"], ["0", "1"], "0.3536"),
            (&["sqrt(2)*u"], ["0", "sqrt(3)"], "2.449"),
            (&["1e-400*u*(3 - u)"], ["1", "3"], "2.250e-400"),
            // Chebyshev's T₅ reaches 1 four times inside, never at a midpoint.
            (&["16*u^5 - 20*u^3 + 5*u"], ["-0.9", "0.95"], "1.000"),
        ];
        for (vector, interval, expected) in cases {
            assert_eq!(size(vector, interval).unwrap(), expected, "{vector:?}");
        }
    }

    #[test]
    fn a_maximum_beside_a_tie_rounds_to_its_own_side() {
        let top = |height: &str| size(&[&format!("{height} - (u - 1/3)^2")], ["0", "1"]).unwrap();
        assert_eq!(top("1.2345 + 1e-15"), "1.235");
        assert_eq!(top("1.2345 - 1e-15"), "1.234");
        assert!(["1.234", "1.235"].contains(&top("1.2345").as_str()));
    }

    #[test]
    fn a_size_that_depends_on_a_symbol_is_not_given() {
        assert_eq!(size(&["h*u"], ["0", "1"]), None);
        assert_eq!(size(&["u"], ["0", "h"]), None);
    }
}
