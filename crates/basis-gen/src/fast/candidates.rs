//! The common factor of an integer and a denominator whose primes are known.
//!
//! It is `∏ ℓ^min(v(c), v(D))`. One remainder of `c` serves for several primes, and a test of it
//! takes one multiplication.

use super::limbs::LANES;
use super::master::Master;
use super::modulus::{Moduli, pack};
use super::primes::{Divisor, OddPrime};
use super::radix::Words;

/// A prime enters the remainders to its first power above this, so that its valuation is mostly
/// settled without a remainder of its own.
const SETTLING_POWER: u64 = 300;

/// The odd primes that are in a row's denominator in some column.
pub(super) struct Candidates<'a> {
    primes: Vec<Candidate<'a>>,
    /// Their powers, packed in order, with the number in each modulus.
    moduli: Vec<(Moduli, [usize; LANES])>,
}

struct Candidate<'a> {
    divisor: Divisor,
    /// The exponent that it has in its modulus.
    depth: u32,
    place: usize,
    prime: &'a OddPrime,
}

impl<'a> Candidates<'a> {
    /// `exponents` are those of the first column: of the tracked primes, then of the `large` ones.
    pub(super) fn new(master: &'a Master, large: &'a [OddPrime], exponents: &[i64]) -> Self {
        let candidate = |(place, prime): (usize, &'a OddPrime)| {
            // The steps lower an exponent by no more than its prime's share of the denominators.
            let most = master.denominators.get(place).unwrap_or(&0) - exponents[place];
            let depth = most.min(i64::from(SETTLING_POWER.ilog(prime.value)) + 1);
            let divisor = prime.divisor;
            (depth > 0).then_some(Candidate {
                divisor,
                depth: depth as u32,
                place,
                prime,
            })
        };
        let all = master
            .primes
            .odd()
            .chain((master.primes.len()..).zip(large));
        let primes: Vec<_> = all.filter_map(candidate).collect();
        let moduli = pack(primes.iter().map(|c| c.prime.value.pow(c.depth)));
        Self { primes, moduli }
    }

    /// Multiplies `common` by the gcd of the non-zero number with these `limbs` and the
    /// denominator of the fraction with these `exponents`.
    pub(super) fn cancel(&self, limbs: &[u64], exponents: &[i64], common: &mut Words) {
        let zero_limbs = limbs.iter().take_while(|&&limb| limb == 0).count();
        let twos = 64 * zero_limbs as i64 + i64::from(limbs[zero_limbs].trailing_zeros());
        common.push(2, twos.min(-exponents[0]));
        let mut untested = self.primes.as_slice();
        for (moduli, counts) in &self.moduli {
            for (residue, &count) in moduli.residues(limbs).into_iter().zip(counts) {
                let (primes, rest) = untested.split_at(count);
                untested = rest;
                for candidate in primes.iter().filter(|c| c.divisor.divides(residue)) {
                    let available = -exponents[candidate.place];
                    common.push(
                        candidate.prime.value,
                        candidate.valuation(residue, limbs, available),
                    );
                }
            }
        }
    }
}

impl Candidate<'_> {
    /// How often this divides the number, or `cap` if that is less.
    #[inline]
    fn valuation(&self, mut residue: u64, limbs: &[u64], cap: i64) -> i64 {
        let count = self.divisor.strip(&mut residue, self.depth);
        if count == self.depth && i64::from(count) < cap {
            return self.prime.valuation(limbs, cap);
        }
        i64::from(count).min(cap)
    }
}
