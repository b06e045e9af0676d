//! Common factors of sparse polynomials.
//!
//! Every factor returned is proved by division. The search may give up on very large polynomials;
//! a quotient then prints uncancelled, with the right value.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::sparse::Sparse;
use crate::gcd::{remainder, signed_gcd};

const PRIME: u64 = (1 << 31) - 1;

/// The heuristic gcd gives up when its integers would be longer than this.
const MAX_IMAGE_BITS: u64 = 1 << 19;

/// A common factor of two primitive polynomials that is not constant, and both cofactors.
pub(super) fn common_factor(a: &Sparse, b: &Sparse) -> Option<[Sparse; 3]> {
    // Of two linear polynomials, one can divide the other only if they have the same terms.
    if a.symbols() != b.symbols() && a.is_linear() && b.is_linear() {
        return None;
    }
    let mut shared = a
        .symbols()
        .iter()
        .enumerate()
        .filter_map(|(in_a, symbol)| Some((in_a, b.symbols().binary_search(symbol).ok()?)));
    let may_share = |(in_a, in_b)| !coprime_in(a, in_a, b, in_b);
    let factor =
        if let Some((line, other)) = [(a, b), (b, a)].into_iter().find(|(p, _)| p.is_linear()) {
            // A linear polynomial has no smaller factor, so any one of its symbols settles it.
            let within = line
                .symbols()
                .iter()
                .all(|s| other.symbols().binary_search(s).is_ok());
            (within && shared.next().is_some_and(may_share)).then(|| line.clone())?
        } else {
            shared.any(may_share).then_some(())?;
            let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
            if long.divided_by(short).is_some() {
                short.clone()
            } else {
                let symbols = Sparse::union([a, b]);
                heuristic_gcd(&a.over(&symbols), &b.over(&symbols), symbols.len())?
                    .primitive()
                    .1
            }
        };
    let cofactor = |p: &Sparse| Some(p.divided_by(&factor)?.primitive().1);
    let (rest_a, rest_b) = (cofactor(a)?, cofactor(b)?);
    (!factor.is_constant()).then_some([factor, rest_a, rest_b])
}

/// Splits a primitive polynomial into factors, repeated as often as they occur.
///
/// A factor that is repeated, or that lacks a symbol, also divides the derivative by that symbol.
/// That finds all the factors of a product of node differences.
pub(super) fn split(polynomial: Sparse) -> Vec<Sparse> {
    if polynomial.degree() > 1 {
        for symbol in 0..polynomial.symbols().len() {
            let derivative = polynomial.derivative(symbol).primitive().1;
            if let Some([factor, rest, _]) = common_factor(&polynomial, &derivative) {
                return [split(factor), split(rest)].concat();
            }
        }
    }
    vec![polynomial]
}

/// Whether no common factor can hold the given symbol, as shown by one image modulo a prime.
fn coprime_in(a: &Sparse, in_a: usize, b: &Sparse, in_b: usize) -> bool {
    let (Some(mut a), Some(mut b)) = (image(a, in_a), image(b, in_b)) else {
        return false;
    };
    while let Some(&lead) = b.last() {
        while a.len() >= b.len() {
            // a ← lead·a − top·b·xᵏ, which needs no inverse.
            let (top, shift) = (a[a.len() - 1], a.len() - b.len());
            for (k, entry) in a.iter_mut().enumerate() {
                let other = k.checked_sub(shift).map_or(0, |k| b[k]);
                *entry = (*entry * lead + (PRIME - top) * other) % PRIME;
            }
            a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        }
        std::mem::swap(&mut a, &mut b);
    }
    a.len() == 1
}

/// The polynomial in one symbol, modulo the prime, with arbitrary fixed numbers for the others.
/// `None` if that lowers its degree, since a common factor could then vanish.
fn image(polynomial: &Sparse, kept: usize) -> Option<Vec<u64>> {
    let powers_of = |(index, symbol): (usize, &super::sparse::Symbol)| -> Vec<u64> {
        let mix = |hash: u64, byte| ((hash + u64::from(byte)).pow(2) % PRIME * hash + 7) % PRIME;
        let point = if index == kept {
            1
        } else {
            symbol.0.bytes().fold(1_234_567, mix)
        };
        let powers = std::iter::successors(Some(1), |power| Some(power * point % PRIME));
        powers
            .take(polynomial.degree_in(index) as usize + 1)
            .collect()
    };
    let tables: Vec<Vec<u64>> = polynomial
        .symbols()
        .iter()
        .enumerate()
        .map(powers_of)
        .collect();
    let mut image = vec![0; tables[kept].len()];
    for (powers, coefficient) in polynomial.terms() {
        let size = remainder(coefficient.magnitude(), PRIME);
        let signed = if coefficient.is_negative() {
            PRIME - size
        } else {
            size
        };
        let term = tables
            .iter()
            .zip(powers)
            .fold(signed, |term, (table, &k)| term * table[k as usize] % PRIME);
        let entry = &mut image[powers[kept] as usize];
        *entry = (*entry + term) % PRIME;
    }
    (image.last() != Some(&0)).then_some(image)
}

/// GCDHEU (Char, Geddes and Gonnet, 1989), for polynomials that use only the first `count` of
/// their symbols: put a large integer for the last, and read the gcd from its digits in that base.
fn heuristic_gcd(a: &Sparse, b: &Sparse, count: usize) -> Option<Sparse> {
    let symbols = a.symbols();
    let content = a
        .terms()
        .chain(b.terms())
        .fold(BigInt::zero(), |all, (_, c)| signed_gcd(&all, c));
    let content = Sparse::constant(content).over(symbols).into_owned();
    let Some(last) = count.checked_sub(1) else {
        return Some(content);
    };
    let degree = u64::from(a.degree_in(last).max(b.degree_in(last)));
    let mut base: BigInt = (BigInt::from(1) << (a.bits().max(b.bits()) + 2)) + 29;
    for _ in 0..4 {
        if base.bits() * (degree + 1) > MAX_IMAGE_BITS {
            return None;
        }
        let image = heuristic_gcd(
            &substituted(a, last, &base),
            &substituted(b, last, &base),
            last,
        )?;
        let candidate = from_digits(&image, last, &base).primitive().1;
        if a.divided_by(&candidate).is_some() && b.divided_by(&candidate).is_some() {
            return Some(candidate.over(symbols).times(&content));
        }
        base = base * 73_794 / 27_011;
    }
    None
}

fn substituted(polynomial: &Sparse, symbol: usize, value: &BigInt) -> Sparse {
    let terms = polynomial.terms().map(|(powers, c)| {
        let mut powers = powers.to_vec();
        let power = std::mem::take(&mut powers[symbol]);
        (powers, c * value.pow(power))
    });
    Sparse::from_terms(polynomial.symbols(), terms)
}

/// Undoes [`substituted`], taking each coefficient's digits between −base/2 and base/2.
fn from_digits(image: &Sparse, symbol: usize, base: &BigInt) -> Sparse {
    let (half, mut terms) = (base / 2, Vec::new());
    for (powers, coefficient) in image.terms() {
        let (mut powers, mut rest) = (powers.to_vec(), coefficient.clone());
        while !rest.is_zero() {
            let shifted: BigInt = rest + &half;
            let (higher, digit) = shifted.div_mod_floor(base);
            terms.push((powers.clone(), digit - &half));
            powers[symbol] += 1;
            rest = higher;
        }
    }
    Sparse::from_terms(image.symbols(), terms)
}
