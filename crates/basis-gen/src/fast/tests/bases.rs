use exact_poly::{Matrix, Rational, gcd};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Zero};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::seeded;
use crate::fast::{RationalBasis, Spelling};

const CSV: Spelling = Spelling {
    row_open: "",
    separator: ",",
    row_close: "\n",
    between_rows: "",
    quote: "",
    fraction: ["", "/", ""],
};

fn conditions(orders: &[usize]) -> Vec<(usize, usize)> {
    let at_node = |(node, &order)| (0..=order).map(move |derivative| (node, derivative));
    orders.iter().enumerate().flat_map(at_node).collect()
}

fn written(basis: &RationalBasis, spelling: &Spelling) -> String {
    let mut text = Vec::new();
    basis.write(spelling, &mut text, &|| {}).unwrap();
    String::from_utf8(text).unwrap()
}

fn csv(rows: &[Vec<Rational>]) -> String {
    let line = |row: &Vec<_>| {
        row.iter()
            .map(Rational::to_string)
            .collect::<Vec<_>>()
            .join(",")
    };
    rows.iter().map(|row| line(row) + "\n").collect()
}

/// The rows, once the text has been found to spell the same.
fn fast_rows(nodes: &[Rational], orders: &[usize]) -> Vec<Vec<Rational>> {
    let conditions = conditions(orders);
    let basis = || RationalBasis::new(nodes, orders, conditions.clone());
    // Rows learn from those before them, so the two ways go in opposite orders.
    let backwards = basis();
    let mut rows: Vec<_> = (0..conditions.len())
        .rev()
        .map(|i| backwards.row(i))
        .collect();
    rows.reverse();
    assert!(written(&basis(), &CSV) == csv(&rows), "on {nodes:?}");
    rows
}

fn falling_factorial(power: usize, derivative: usize) -> BigInt {
    (0..derivative).map(|j| BigInt::from(power) - j).product()
}

fn assert_equals_elimination(nodes: &[Rational], orders: &[usize]) {
    let conditions = conditions(orders);
    let width = conditions.len();
    let applied = Matrix::from_fn(width, width, |column, condition| {
        let ((node, derivative), power) = (conditions[condition], width - 1 - column);
        let (x, left) = (&nodes[node], power.saturating_sub(derivative));
        let numer = falling_factorial(power, derivative) * Pow::pow(x.numer(), left);
        Rational::new(numer, Pow::pow(x.denom(), left))
    });
    assert_eq!(
        csv(&fast_rows(nodes, orders)),
        csv(applied.inverse().unwrap().rows())
    );
}

/// For sizes past elimination: every entry is in lowest terms, and the rows meet their defining
/// conditions modulo a prime that is too large to do so by chance.
fn assert_reduced_and_dual(nodes: &[Rational], orders: &[usize]) {
    const PRIME: u128 = (1 << 61) - 1;
    let prime = BigInt::from(PRIME);
    let residue = |n: &BigInt| u128::try_from(n.mod_floor(&prime)).unwrap();
    let image =
        |x: &Rational| residue(x.numer()) * residue(&x.denom().modinv(&prime).unwrap()) % PRIME;
    let points: Vec<_> = nodes.iter().map(image).collect();
    for (row, own) in fast_rows(nodes, orders).iter().zip(conditions(orders)) {
        for entry in row {
            assert!(gcd(entry.numer().magnitude(), entry.denom().magnitude()).is_one());
        }
        let mut coefficients: Vec<_> = row.iter().map(image).collect();
        for derivative in 0..=*orders.iter().max().unwrap() {
            for node in (0..nodes.len()).filter(|&node| orders[node] >= derivative) {
                let value = coefficients
                    .iter()
                    .fold(0, |sum, c| (sum * points[node] + c) % PRIME);
                assert_eq!(value, u128::from((node, derivative) == own));
            }
            coefficients.pop();
            for (c, power) in coefficients.iter_mut().rev().zip(1..) {
                *c = *c * power % PRIME;
            }
        }
    }
}

fn distinct(nodes: impl IntoIterator<Item = Rational>) -> Vec<Rational> {
    let mut kept = Vec::new();
    for node in nodes {
        if !kept.contains(&node) {
            kept.push(node);
        }
    }
    kept
}

/// Small, next to the end of a word or of a modulus, rich in large primes, or long.
fn integer() -> impl Strategy<Value = BigInt> {
    let edge = (select(&[16u32, 31, 32, 53, 60, 62, 63, 64, 128]), -3..=3)
        .prop_map(|(bits, offset)| (BigInt::one() << bits) + offset);
    let primes = [
        2u64,
        3,
        10,
        131,
        137,
        65_537,
        4_294_967_291,
        (1 << 60) - 93,
        u64::MAX - 58,
    ];
    let product = vec(select(primes.to_vec()), 1..5).prop_map(|p| p.into_iter().product());
    let magnitude = prop_oneof![
        3 => (0..12).prop_map(BigInt::from),
        1 => (0..100_000).prop_map(BigInt::from),
        2 => edge,
        2 => product,
        1 => any::<u128>().prop_map(BigInt::from),
    ];
    (magnitude, any::<bool>()).prop_map(|(n, negative): (BigInt, _)| if negative { -n } else { n })
}

fn rational() -> impl Strategy<Value = Rational> {
    (integer(), integer())
        .prop_map(|(p, q)| Rational::new(p, if q.is_zero() { One::one() } else { q }))
}

/// Orders for up to 40 nodes: all 0, all 1, or mixed.
fn orders(highest: usize) -> impl Strategy<Value = Vec<usize>> {
    prop_oneof![Just(vec![0; 40]), Just(vec![1; 40]), vec(0..=highest, 40)]
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn unrelated_nodes_equal_elimination(nodes in vec(rational(), 1..5), orders in orders(2)) {
        let nodes = distinct(nodes);
        assert_equals_elimination(&nodes, &orders[..nodes.len()]);
    }

    #[test]
    fn nodes_on_a_grid_equal_elimination(
        origin in prop_oneof![Just(Rational::zero()), rational()],
        step in rational(),
        places in vec(-6..=6, 1..5),
        orders in orders(2),
    ) {
        let nodes = distinct(places.into_iter().map(|k| &origin + &(&step * &Rational::new(k, 1))));
        assert_equals_elimination(&nodes, &orders[..nodes.len()]);
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    /// At these sizes, large primes cancel by chance.
    #[test]
    fn many_nodes_give_the_reduced_dual(
        numerators in vec(-3000..3000, 20..30),
        denominators in prop_oneof![
            select(&[1, 499, 512, 1000]).prop_map(|q| vec![q; 30]),
            vec(1..300, 30),
        ],
        orders in orders(2),
    ) {
        let nodes = distinct(numerators.into_iter().zip(denominators).map(|(p, q)| Rational::new(p, q)));
        assert_reduced_and_dual(&nodes, &orders[..nodes.len()]);
    }
}

#[test]
fn uniform_nodes_give_the_reduced_dual() {
    for (count, order) in [(65, 0), (54, 0), (31, 1), (2, 30), (7, 5)] {
        let nodes: Vec<_> = (0..count).map(|k| Rational::new(k, count - 1)).collect();
        assert_reduced_and_dual(&nodes, &vec![order; count]);
    }
}

/// Here one row has zeros in the columns where another's integers are multiples of their
/// difference, so the second cannot rely on the screening of the first.
#[test]
fn a_zero_in_one_row_does_not_hide_a_factor_in_another() {
    assert_equals_elimination(&[1, 132, -132].map(|x| Rational::new(x, 1)), &[0; 3]);
}

#[test]
fn spells_quotes_and_fractions_and_keeps_the_order_of_rows() {
    let spelling = Spelling {
        row_open: "[",
        separator: ", ",
        row_close: "]",
        between_rows: ";\n",
        quote: "'",
        fraction: ["\\frac{", "}{", "}"],
    };
    let nodes = [0, 2].map(|x| Rational::new(x, 1));
    let basis = RationalBasis::new(&nodes, &[0, 0], vec![(1, 0), (0, 0)]);
    assert_eq!(
        written(&basis, &spelling),
        "['\\frac{1}{2}', '0'];\n['-\\frac{1}{2}', '1']"
    );
}
