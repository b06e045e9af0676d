//! Brings each entry of a row to lowest terms.
//!
//! The entry is an integer `c` times a reduced fraction `N/D`, which changes from one column to
//! the next by a few small primes, and so is carried along. With `g` the gcd of `c` and `D`, which
//! is a word or two, the entry is `(c/g)·N` over `D/g`.

use exact_poly::gcd;
use num_bigint::{BigUint, Sign};
use num_traits::{One, Zero};

use super::candidates::Candidates;
use super::derive::{Scale, ScaledRow};
use super::limbs::to_biguint;
use super::master::{Master, Run, each_column};
use super::primes::{OddPrime, Powers, Primes};
use super::radix::{Natural, Radix, Words};

/// Calls `emit` with the sign, numerator and denominator of each entry in turn.
///
/// `runs` holds the steps of `N/D`, and `shared` is what the screen found. `quotient` is called
/// once for each column, with `c` and `g`, to set its last argument to what multiplies `N`.
pub(super) fn reduce<R: Radix>(
    master: &Master,
    runs: &[Run],
    row: ScaledRow,
    shared: Option<Vec<u64>>,
    radix: &R,
    mut quotient: impl FnMut(&[u64], &Words, &mut R::Natural),
    mut emit: impl FnMut(Sign, &R::Natural, &R::Natural),
) {
    let ScaledRow {
        sign,
        integers,
        mut scale,
        ..
    } = row;
    // Only a long factor common to many nodes defeats the screen. Each column then takes a gcd.
    let unscreened = shared
        .is_none()
        .then(|| std::mem::replace(&mut scale.rough_denom, One::one()));
    let large: Vec<_> = shared.into_iter().flatten().map(OddPrime::new).collect();
    let mut carried = Carried::new(&master.primes, &scale, &large, radix);
    let candidates = Candidates::new(master, &large, &carried.exponents);

    let (zero, one) = (
        radix.convert(BigUint::zero()),
        radix.convert(BigUint::one()),
    );
    let [mut integer, mut numer, mut denom] = [zero.clone(), zero.clone(), zero.clone()];
    let mut common = Words::default();
    let mut steps = each_column(runs, runs);
    for (entry_sign, mut limbs) in integers.iter() {
        common.clear();
        if entry_sign == Sign::NoSign {
            quotient(limbs, &common, &mut integer);
            emit(entry_sign, &zero, &one);
        } else {
            let divided;
            if let Some(rough) = &unscreened {
                let value = to_biguint(limbs);
                let shared = gcd(&value, rough);
                divided = (value / &shared).to_u64_digits();
                limbs = &divided;
                denom.set_product(&carried.denom, &radix.convert(rough / shared));
            } else {
                denom.clone_from(&carried.denom);
            }
            candidates.cancel(limbs, &carried.exponents, &mut common);
            common.iter().for_each(|word| denom.divide_exactly(word));
            quotient(limbs, &common, &mut integer);
            let numer = match carried.numer.as_word() {
                Some(1) => &integer,
                Some(word) => {
                    integer.multiply(word);
                    &integer
                }
                None => {
                    numer.set_product(&integer, &carried.numer);
                    &numer
                }
            };
            emit(sign * entry_sign, numer, &denom);
        }
        if let Some(run) = steps.next() {
            carried.advance(&master.primes, &run.step);
        }
    }
}

/// The fraction `N/D` of the current column.
struct Carried<N> {
    numer: N,
    denom: N,
    /// Those of the tracked primes, and then those of the row's own large primes.
    exponents: Vec<i64>,
    /// Room for what `N` and `D` gain and lose in one step.
    changes: [[Words; 2]; 2],
}

impl<N: Natural> Carried<N> {
    fn new(
        primes: &Primes,
        scale: &Scale,
        large: &[OddPrime],
        radix: &impl Radix<Natural = N>,
    ) -> Self {
        let [numer, denom] = primes.fraction(scale.exponents.iter().copied().enumerate());
        let limbs = scale.rough_denom.to_u64_digits();
        let exponent = |prime: &OddPrime| -prime.valuation(&limbs, i64::MAX);
        Self {
            numer: radix.convert(numer * &scale.rough_numer),
            denom: radix.convert(denom * &scale.rough_denom),
            exponents: scale
                .exponents
                .iter()
                .copied()
                .chain(large.iter().map(exponent))
                .collect(),
            changes: Default::default(),
        }
    }

    fn advance(&mut self, primes: &Primes, step: &Powers) {
        if step.is_empty() {
            return;
        }
        for &(place, change) in step {
            let (old, new) = (self.exponents[place], self.exponents[place] + change);
            self.exponents[place] = new;
            for ([gained, lost], side) in self.changes.iter_mut().zip([1, -1]) {
                let change = (side * new).max(0) - (side * old).max(0);
                let words = if change > 0 { gained } else { lost };
                words.push(primes.value(place), change.abs());
            }
        }
        for ([gained, lost], part) in self
            .changes
            .iter_mut()
            .zip([&mut self.numer, &mut self.denom])
        {
            lost.iter().for_each(|word| part.divide_exactly(word));
            gained.iter().for_each(|word| part.multiply(word));
            lost.clear();
            gained.clear();
        }
    }
}
