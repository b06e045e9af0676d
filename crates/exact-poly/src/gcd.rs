//! Lehmer's greatest common divisor, several times faster than `num-bigint`'s binary one.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The greatest common divisor, with `gcd(0, 0) = 0`.
///
/// ```
/// assert_eq!(exact_poly::gcd(&12u8.into(), &18u8.into()), 6u8.into());
/// ```
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (a, b) = if a < b { (b, a) } else { (a, b) };
    match b.to_u64() {
        Some(0) => a.clone(),
        Some(1) => b.clone(),
        Some(word) => word.gcd(&remainder(a, word)).into(),
        None => {
            let rest = a % b;
            if rest.is_zero() {
                b.clone()
            } else {
                lehmer(b.to_u64_digits(), rest.to_u64_digits())
            }
        }
    }
}

/// [`gcd`] of the magnitudes.
pub(crate) fn signed_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    gcd(a.magnitude(), b.magnitude()).into()
}

/// `a mod word`, without allocating.
pub(crate) fn remainder(a: &BigUint, word: u64) -> u64 {
    a.iter_u64_digits().rev().fold(0, |rest, limb| match rest {
        0 => limb % word,
        _ => ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(word)) as u64,
    })
}

/// The integer with these little-endian limbs.
pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    let length = limbs
        .iter()
        .rposition(|&limb| limb != 0)
        .map_or(0, |top| top + 1);
    match limbs[..length] {
        // `num-bigint` takes only 32-bit digits, which short numbers can do without.
        [word] => word.into(),
        [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
        ref limbs => {
            let halves = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
            BigUint::from_slice(limbs.iter().map(halves).collect::<Vec<_>>().as_flattened())
        }
    }
}

/// Knuth's Algorithm L (TAOCP 4.5.2), on little-endian limbs with `a ≥ b`.
fn lehmer(mut a: Vec<u64>, mut b: Vec<u64>) -> BigUint {
    while b.len() > 1 {
        b.resize(a.len(), 0);
        let steps = leading_steps(&a, &b);
        if steps[1] == 0 {
            let rest = from_limbs(&a) % from_limbs(&b);
            a = std::mem::replace(&mut b, rest.to_u64_digits());
        } else {
            let [p, q, r, s] = steps.map(i128::from);
            let (mut carry_a, mut carry_b) = (0, 0);
            for (x, y) in a.iter_mut().zip(&mut b) {
                carry_a += p * i128::from(*x) + q * i128::from(*y);
                carry_b += r * i128::from(*x) + s * i128::from(*y);
                (*x, *y) = (carry_a as u64, carry_b as u64);
                carry_a >>= 64;
                carry_b >>= 64;
            }
        }
        for limbs in [&mut a, &mut b] {
            limbs.truncate(
                limbs
                    .iter()
                    .rposition(|&limb| limb != 0)
                    .map_or(0, |top| top + 1),
            );
        }
    }
    gcd(&from_limbs(&a), &from_limbs(&b))
}

/// The product of the Euclidean steps that the leading 61 bits decide.
fn leading_steps(a: &[u64], b: &[u64]) -> [i64; 4] {
    let top = a.len() - 1;
    let shift = 67 - a[top].leading_zeros();
    let leading = |x: &[u64]| ((u128::from(x[top]) << 64 | u128::from(x[top - 1])) >> shift) as i64;
    let (mut x, mut y) = (leading(a), leading(b));
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r != 0 && y + s != 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    [p, q, r, s]
}
