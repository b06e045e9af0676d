//! The prime factors of a word, by Miller and Rabin's test and Pollard's rho.

use num_integer::Integer;

use super::limbs::wide;
use super::modulus::Modulus;

/// No composite below 2⁶⁴ is a strong probable prime to all of these bases.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// The least composite that passes the first two.
const TWO_WITNESS_LIMIT: u64 = 1_373_653;
/// Steps of the rho walk that share one gcd.
const STRIDE: usize = 16;

/// The distinct prime factors of `words`, which are positive and below the limit of a [`Modulus`].
pub(super) fn prime_factors(words: impl IntoIterator<Item = u64>) -> Vec<u64> {
    let mut primes = Vec::new();
    for word in words {
        push_prime_factors(word, &mut primes);
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

fn push_prime_factors(word: u64, primes: &mut Vec<u64>) {
    if word == 1 {
        return;
    }
    let divisor = match WITNESSES.into_iter().find(|&p| word.is_multiple_of(p)) {
        Some(prime) if prime < word => prime,
        None if !is_prime(word) => proper_divisor(word),
        _ => return primes.push(word),
    };
    push_prime_factors(divisor, primes);
    push_prime_factors(word / divisor, primes);
}

/// For a `word` that no witness divides.
fn is_prime(word: u64) -> bool {
    let mul = |a, b| (wide(a, b) % u128::from(word)) as u64;
    let twos = (word - 1).trailing_zeros();
    let odd = (word - 1) >> twos;
    let passes = |&base: &u64| {
        let power = (0..=odd.ilog2()).rev().fold(1, |power, bit| {
            let square = mul(power, power);
            if odd >> bit & 1 == 1 {
                mul(square, base)
            } else {
                square
            }
        });
        let squares = std::iter::successors(Some(power), |&x| Some(mul(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == word - 1)
    };
    let needed = if word < TWO_WITNESS_LIMIT {
        2
    } else {
        WITNESSES.len()
    };
    WITNESSES[..needed].iter().all(passes)
}

/// A walk `x → x² + c` falls into a cycle modulo a prime factor long before it does modulo the
/// odd `composite`. If it closes modulo all factors at one step, the next `c` is tried.
fn proper_divisor(composite: u64) -> u64 {
    let modulus = Modulus::new(composite);
    let (mut shift, mut slow, mut fast) = (1, 2, 2);
    loop {
        let step = |x| modulus.mul(x, x) + shift;
        let gaps: [u64; STRIDE] = std::array::from_fn(|_| {
            (slow, fast) = (step(slow), step(step(fast)));
            slow.abs_diff(fast)
        });
        let product = gaps
            .iter()
            .fold(1, |product, &gap| modulus.mul(product, gap));
        if product.gcd(&composite) == 1 {
            continue;
        }
        let mut divisors = gaps.iter().map(|gap| gap.gcd(&composite));
        if let Some(divisor) = divisors.find(|&divisor| divisor != 1 && divisor != composite) {
            return divisor;
        }
        (shift, slow, fast) = (shift + 1, 2, 2);
    }
}
