use std::fmt::Debug;
use std::str::FromStr;

use exact_poly::{Fault, Field, Number, Rational, RationalFunction, Scope, Surd, Zero, gcd};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::{read, seeded};

fn obeys_the_field_laws<F: Field + FromStr<Err: Debug>>(texts: [String; 3]) {
    let [a, b, c] = texts.map(|text| read::<F>(&text));
    assert_eq!(a.plus(&b), b.plus(&a));
    assert_eq!(a.times(&b), b.times(&a));
    assert_eq!(a.plus(&b) + &c, b.plus(&c) + &a);
    assert_eq!(a.times(&b) * &c, b.times(&c) * &a);
    assert_eq!(a.plus(&b) * &c, a.times(&c) + b.times(&c));
    assert!(a.minus(&a).is_zero());
    assert_ne!(a.plus(&F::one()), a);
    let sum = a.times(&b) + &c;
    assert_eq!(read::<F>(&sum.to_string()), sum);
    match sum.inverse() {
        Some(inverse) => assert_eq!(inverse * sum, F::one()),
        None => assert!(sum.is_zero()),
    }
}

fn combination(of: &'static [&'static str]) -> impl Strategy<Value = String> {
    let term =
        (-9..10, 1..5, prop::sample::select(of)).prop_map(|(p, q, x)| format!("{p}*{x}/{q}"));
    prop::collection::vec(term, 1..4).prop_map(|terms| terms.join(" + "))
}

const ROOTS: &[&str] = &[
    "1",
    "sqrt(2)",
    "sqrt(6)",
    "sqrt(12)",
    "sqrt(5/3)",
    "sqrt(35)",
    "sqrt(7)",
];
const QUOTIENTS: &[&str] = &[
    "1",
    "a",
    "b^2",
    "1/a",
    "c/(a - b)",
    "1/(a^2 - b^2)",
    "a/(a*b + c)",
];

fn big() -> impl Strategy<Value = BigUint> {
    let limb = prop_oneof![any::<u32>(), Just(0), Just(u32::MAX)];
    prop::collection::vec(limb, 0..14).prop_map(BigUint::new)
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn surds_are_a_field(texts in prop::array::uniform3(combination(ROOTS))) {
        obeys_the_field_laws::<Surd>(texts);
    }

    #[test]
    fn rational_functions_are_a_field(texts in prop::array::uniform3(combination(QUOTIENTS))) {
        obeys_the_field_laws::<RationalFunction>(texts);
    }

    #[test]
    fn substitution_commutes_with_arithmetic(text in combination(QUOTIENTS)) {
        let numeric = text.replace('a', "(3/7)").replace('b', "(-2)").replace('c', "5");
        let value = |name: &str| read::<Rational>(["3/7", "-2", "5"]["abc".find(name).unwrap()]);
        assert_eq!(read::<RationalFunction>(&text).substitute(value), Some(read(&numeric)));
    }

    #[test]
    fn the_root_of_a_square_is_its_size(text in combination(ROOTS)) {
        let x: Surd = read(&text);
        assert_eq!((&x * &x).sqrt(), Some(x.clone().max(-x)));
    }

    #[test]
    fn an_enclosure_holds_the_exact_value(a in combination(ROOTS), b in combination(ROOTS), bits in 32..90u64) {
        let expr = read(&format!("({a})^3/(1 + ({b})^2) - sqrt(({a} + 1000)^2)*1e-9"));
        let exact: Surd = read(&Scope::exact().evaluate(&expr).unwrap().to_string());
        let [low, high] = Scope::enclosing(bits).evaluate(&expr).unwrap().bounds(0).unwrap();
        assert!(&high - &low < read("1"));
        assert!(Surd::from(low) <= exact && exact <= Surd::from(high));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn lehmer_agrees_with_the_binary_gcd(a in big(), b in big(), shared in big()) {
        let (a, b) = (a * &shared, b * &shared);
        assert_eq!(gcd(&a, &b), a.gcd(&b));
    }

    #[test]
    fn rationals_agree_with_num_rational(parts in prop::array::uniform4(big()), sign in -1..2) {
        let [p, q, r, s] = parts.map(BigInt::from);
        let (a, b) = (BigRational::new(p * sign, q + 1), BigRational::new(r, s + 1));
        let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
        assert_eq!((&x + &y).to_string(), (&a + &b).to_string());
        assert_eq!((&x - &x).to_string(), "0");
        assert_eq!((&x * &y).to_string(), (&a * &b).to_string());
        assert_eq!(x.cmp(&y), a.cmp(&b));
    }
}

#[test]
fn numbers_print_as_a_person_would_write_them() {
    for (text, printed) in [
        ("sqrt(8)", "2*sqrt(2)"),
        ("sqrt(6)*sqrt(10)", "2*sqrt(15)"),
        ("-sqrt(3/5)", "-sqrt(15)/5"),
        ("1/(1 - sqrt(3))", "-(1 + sqrt(3))/2"),
        ("sqrt(2 + sqrt(3))", "(sqrt(2) + sqrt(6))/2"),
        ("sqrt(1000003^2*5)", "1000003*sqrt(5)"),
        ("b + a", "a + b"),
        ("-2*s + 3", "3 - 2*s"),
        ("t10*t2", "t2*t10"),
        ("1/(d0^2 + d0*d1)", "1/(d0*(d0 + d1))"),
        ("(a^2 - b^2)/(a^2 + 2*a*b + b^2)", "(a - b)/(a + b)"),
        (
            "(a^3 - b^3)/(a^4 + a^2*b^2 + b^4)",
            "(a - b)/(a^2 - a*b + b^2)",
        ),
        (
            "1/(a^2*b - a^2*c - a*b^2 + a*c^2 + b^2*c - b*c^2)",
            "1/((a - b)*(a - c)*(b - c))",
        ),
        ("-(a - b)/(2*c)", "(b - a)/(2*c)"),
        ("(h + 1)/(2*h + 2)", "1/2"),
    ] {
        assert_eq!(read::<Number>(text).to_string(), printed);
    }
}

#[test]
fn radicands_too_large_to_factor_still_compare() {
    let (p, q, r) = ("(2^61 - 1)", "(2^89 - 1)", "(2^107 - 1)");
    let same = |a: String, b: String| read::<Surd>(&a) == read(&b);
    assert!(same(format!("sqrt({p}^2*{q})"), format!("{p}*sqrt({q})")));
    assert!(same(
        format!("sqrt({p}*{q})*sqrt({q}*{r})"),
        format!("{q}*sqrt({p}*{r})")
    ));
    assert!(!same(
        format!("sqrt({p}^2*{q} + 1)"),
        format!("{p}*sqrt({q})")
    ));
}

#[test]
fn a_sign_is_decided_however_close_to_zero() {
    let tiny: Surd = read("(sqrt(2) - 1)^400");
    assert!(tiny > Surd::zero() && tiny < read("1e-153") && tiny > read("1e-154"));
}

#[test]
fn an_undefined_number_spreads_and_equals_nothing() {
    let mixed = read::<Number>("h") + read::<Number>("sqrt(2)");
    assert_ne!(mixed, mixed.clone());
    assert_eq!(
        (mixed * Number::zero()).defined(),
        Err(Fault::SymbolsWithRoots)
    );
}

#[test]
fn only_a_conclusive_scope_takes_a_narrow_enclosure_for_zero() {
    let mut scope = Scope::enclosing(200);
    let zero = scope.evaluate(&read("sqrt(8) - 2*sqrt(2)")).unwrap();
    assert_eq!(
        (scope.sign(&zero), zero.to_f64()),
        (Err(Fault::Undecided), None)
    );
    assert_eq!(
        scope.conclusive().sign(&zero),
        Ok(Some(std::cmp::Ordering::Equal))
    );
}

#[test]
fn a_zero_without_a_change_of_sign_is_not_certified() {
    for polynomial in ["t^2 + 1", "(t^2 - 2)^2"] {
        assert_eq!(
            Scope::enclosing(64).zero_near(&read(polynomial), 1.4),
            Err(Fault::Undecided)
        );
    }
}
