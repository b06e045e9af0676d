use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Zero};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::seeded;
use crate::fast::conversion::PowerTable;
use crate::fast::decimal::{Decimal, WORD_LIMIT};
use crate::fast::digits::BASE;
use crate::fast::factor::prime_factors;
use crate::fast::limbs::{divide_exactly, to_biguint};
use crate::fast::modulus::{MODULUS_LIMIT, Moduli};
use crate::fast::primes::OddPrime;
use crate::fast::radix::{Natural, Radix};

fn decimal(value: &BigUint) -> Decimal {
    PowerTable::new(300).convert(value.clone())
}

fn text(value: &Decimal) -> String {
    let mut text = Vec::new();
    value.push_digits(&mut text);
    String::from_utf8(text).unwrap()
}

/// Numbers whose limbs, in either radix, are often empty or full.
fn natural() -> impl Strategy<Value = BigUint> {
    let in_base = |largest: u64| {
        vec(prop_oneof![Just(0), Just(largest), 0..=largest], 0..40).prop_map(move |limbs| {
            limbs.iter().fold(BigUint::zero(), |n, &limb| {
                n * (u128::from(largest) + 1) + limb
            })
        })
    };
    prop_oneof![in_base(u64::MAX), in_base(BASE - 1)]
}

fn word_below(limit: u64) -> impl Strategy<Value = u64> {
    let edges = [
        1,
        1844,
        1845,
        1 << 32,
        BASE - 1,
        BASE,
        BASE + 1,
        5u64.pow(25),
        limit / 2,
        limit - 1,
    ];
    prop_oneof![
        select(edges.to_vec()),
        (1..limit, 0..60u32).prop_map(|(w, shift): (u64, _)| (w >> shift).max(1))
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn decimal_arithmetic_equals_binary(a in natural(), b in natural()) {
        let mut result = Decimal::default();
        result.set_product(&decimal(&a), &decimal(&b));
        assert_eq!(text(&result), (&a * &b).to_string());

        result = decimal(&a);
        result.add(&decimal(&b));
        assert_eq!(text(&result), (&a + &b).to_string());

        result = decimal(&a);
        let sign = result.subtract(&decimal(&b));
        let difference = BigInt::from(a) - BigInt::from(b);
        assert_eq!((sign, text(&result)), (difference.sign(), difference.magnitude().to_string()));
    }

    #[test]
    fn dividing_by_a_word_undoes_multiplying(a in natural(), word in word_below(WORD_LIMIT)) {
        let mut value = decimal(&a);
        value.multiply(word);
        assert_eq!(text(&value), (&a * word).to_string());
        value.divide_exactly(word);
        assert_eq!(text(&value), a.to_string());

        let mut limbs = (&a * word).to_u64_digits();
        divide_exactly(&mut limbs, word);
        assert_eq!(limbs, a.to_u64_digits());
    }

    #[test]
    fn a_residue_is_the_remainder_up_to_a_power_of_two(a in natural(), word in word_below(MODULUS_LIMIT)) {
        let modulus = word | 1;
        let [residue] = Moduli::new([modulus]).residues(&a.to_u64_digits());
        let remainder = &a % modulus;
        assert!((0..64).any(|limbs| (BigUint::from(residue) << (64 * limbs)) % modulus == remainder));
    }

    #[test]
    fn valuations_go_past_a_word(
        a in natural(),
        prime in select(&[3u64, 65_537, (1 << 60) - 93]),
        exponent in 0..90u32,
        cap in 0..100i64,
    ) {
        let value = (a * prime + 1u8) * Pow::pow(BigUint::from(prime), exponent);
        assert_eq!(OddPrime::new(prime).valuation(&value.to_u64_digits(), cap), cap.min(exponent.into()));
    }

    #[test]
    fn the_prime_factors_are_those_of_trial_division(word in 1..1u64 << 28) {
        let (mut rest, mut expected) = (word, Vec::new());
        for divisor in 2..1 << 14 {
            if rest.is_multiple_of(divisor) {
                expected.push(divisor);
                rest /= rest.gcd(&divisor.pow(64 / (divisor.ilog2() + 1)));
            }
        }
        expected.extend((rest > 1).then_some(rest));
        assert_eq!(prime_factors([word]), expected);
    }
}

#[test]
fn strong_pseudoprimes_and_powers_are_factored() {
    assert_eq!(prime_factors([1_373_653]), [829, 1657]);
    assert_eq!(
        prime_factors([341_550_071_728_321]),
        [10_670_053, 32_010_157]
    );
    assert_eq!(
        prime_factors([1_073_741_789u64.pow(2), 41u64.pow(11)]),
        [41, 1_073_741_789]
    );
}

/// Full limbs make the largest sums that conversion can meet.
#[test]
fn the_longest_pieces_convert_without_overflow() {
    let value = to_biguint(&[u64::MAX; 600]);
    assert_eq!(
        text(&PowerTable::new(1 << 20).convert(value.clone())),
        value.to_string()
    );
}
