//! The defining properties, and the closed forms against the plain solver.

use basis_gen::exact_poly::{Number, One, Polynomial, Rational, Zero};
use basis_gen::{Basis, Condition, Grouping, Knots, Nodes, Piece};
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::number;

fn ascending(counts: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Number>> {
    let rational = (-40..40, 1..7).prop_map(|(p, q)| Rational::new(p, q));
    prop::collection::btree_set(rational, counts)
        .prop_map(|set| set.into_iter().map(Number::from).collect())
}

/// Distinct nodes in any order: rational, or moved into one of the other exact fields.
fn nodes(counts: std::ops::Range<usize>) -> impl Strategy<Value = Nodes> {
    let shifts = prop::sample::select(&["0", "0", "sqrt(2)", "sqrt(3) - sqrt(5)", "h"][..]);
    (ascending(counts).prop_shuffle(), shifts).prop_map(|(mut values, shift)| {
        values
            .iter_mut()
            .step_by(2)
            .for_each(|value| *value += number(shift));
        Nodes::new(values).unwrap()
    })
}

fn applied(condition: Condition, basis: &Basis) -> Vec<Number> {
    basis
        .functions()
        .iter()
        .map(|function| condition.apply(function))
        .collect()
}

/// The weight of each of `count` points in a derivative of the piece.
fn derivative(piece: &Piece, order: usize, at: &Number, count: usize) -> Vec<Number> {
    let mut weights = vec![Number::zero(); piece.first()];
    weights.extend(applied(
        Condition::Derivative {
            order,
            at: at.clone(),
        },
        piece.basis(),
    ));
    weights.resize(count, Number::zero());
    weights
}

fn joins(pieces: &[Piece], order: usize, count: usize) -> Vec<bool> {
    let joined = |pair: &[Piece]| {
        let [left, right] =
            [0, 1].map(|side| derivative(&pair[side], order, &pair[1].interval()[0], count));
        left == right
    };
    pieces.windows(2).map(joined).collect()
}

fn sums_to_one(functions: &[Polynomial<Number>]) -> bool {
    functions
        .iter()
        .cloned()
        .sum::<Polynomial<Number>>()
        .is_one()
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(2006), failure_persistence: None, ..Config::default() })]

    #[test]
    fn hermite_meets_its_conditions_and_equals_the_solver(nodes in nodes(1..4), orders in prop::array::uniform3(0..3usize)) {
        let orders = &orders[..nodes.values().len()];
        let at_node = |(at, &highest): (&Number, &usize)| (0..=highest).map(|order| Condition::Derivative { order, at: at.clone() }).collect::<Vec<_>>();
        let conditions: Vec<Condition> = nodes.values().iter().zip(orders).flat_map(at_node).collect();
        let basis = basis_gen::hermite(&nodes, orders, Grouping::Node).unwrap();
        for (row, condition) in conditions.iter().enumerate() {
            let unit: Vec<Number> = (0..conditions.len()).map(|k| i64::from(k == row).into()).collect();
            assert_eq!(applied(condition.clone(), &basis), unit);
        }
        assert_eq!(basis, basis_gen::dual_basis(&conditions).unwrap());
    }

    #[test]
    fn value_rows_sum_to_one(nodes in nodes(1..6)) {
        assert!(sums_to_one(basis_gen::lagrange(&nodes).unwrap().functions()));
        let hermite = basis_gen::hermite(&nodes, &[1], Grouping::Derivative).unwrap();
        assert!(sums_to_one(&hermite.functions()[..nodes.values().len()]));
    }

    #[test]
    fn weights_are_functionals_of_the_lagrange_basis(nodes in nodes(3..6), order in 0..3usize, ends in ascending(2..3)) {
        let basis = basis_gen::lagrange(&nodes).unwrap();
        let stencil = |at: &Number| applied(Condition::Derivative { order, at: at.clone() }, &basis);
        assert_eq!(basis_gen::stencil(&nodes, order, &ends[0]).unwrap(), stencil(&ends[0]));
        assert_eq!(basis_gen::differentiation_matrix(&nodes, order).unwrap(), nodes.values().iter().map(stencil).collect::<Vec<_>>());
        let integral = Condition::Integral { from: ends[0].clone(), to: ends[1].clone() };
        assert_eq!(basis_gen::quadrature(&nodes, &ends[0], &ends[1]).unwrap(), applied(integral, &basis));
        assert_eq!(basis_gen::barycentric(&nodes).unwrap(), basis.matrix().iter().map(|row| row[0].clone()).collect::<Vec<_>>());
    }

    #[test]
    fn mixed_pieces_interpolate_and_are_c1_but_not_c2(values in ascending(9..10)) {
        let pieces = basis_gen::mixed(&Nodes::new(values.clone()).unwrap()).unwrap();
        for (index, node) in values.iter().enumerate() {
            assert_eq!(derivative(&pieces[index / 3 * 2], 0, node, 9)[index], Number::one());
        }
        assert!(pieces.iter().all(|piece| sums_to_one(piece.basis().functions())));
        assert_eq!([0, 1, 2].map(|order| joins(&pieces, order, 9)), [[true; 4], [true; 4], [false; 4]]);
    }

    #[test]
    fn catmull_rom_interpolates_and_is_c1(values in ascending(6..7)) {
        let pieces = basis_gen::barry_goldman(&Nodes::new(values).unwrap()).unwrap();
        for piece in &pieces {
            assert_eq!(derivative(piece, 0, &piece.interval()[0], 6)[piece.first() + 1], Number::one());
            assert!(sums_to_one(piece.basis().functions()));
        }
        assert_eq!([0, 1].map(|order| joins(&pieces, order, 6)), [[true; 2]; 2]);
    }

    #[test]
    fn a_knot_lowers_continuity_by_its_multiplicity(breaks in ascending(3..4), degree in 1..6usize, repeats in 1..4usize) {
        let repeats = repeats.min(degree);
        let knots = breaks.iter().zip([degree + 1, repeats, degree + 1]).flat_map(|(knot, count)| vec![knot.clone(); count]);
        let pieces = basis_gen::bspline(degree, &Knots::new(knots.collect()).unwrap()).unwrap();
        assert!(pieces.iter().all(|piece| sums_to_one(piece.basis().functions())));
        for order in 0..=degree - repeats + 1 {
            assert_eq!(joins(&pieces, order, degree + 1 + repeats), [order <= degree - repeats]);
        }
    }

    #[test]
    fn a_scattered_cubic_passes_through_its_points(xs in ascending(10..11), ys in ascending(10..11).prop_shuffle()) {
        let points: Vec<[Number; 3]> = xs.into_iter().zip(ys).zip(0..).map(|((x, y), z)| [x, y, Number::from(z % 3)]).collect();
        let surface = basis_gen::scattered(&points, 3).unwrap();
        assert!(points.iter().all(|[x, y, z]| surface.evaluate(x, y) == *z));
        assert!(surface.terms().all(|([i, j], _)| i + j <= 3));
    }
}

#[test]
fn the_uniform_bspline_is_the_general_one_on_integer_knots() {
    for degree in 0..9 {
        let reach = degree as i64;
        let knots = Knots::new((-reach..=reach + 1).map(Number::from).collect()).unwrap();
        let general = basis_gen::bspline(degree, &knots).unwrap();
        assert_eq!(
            &basis_gen::uniform_bspline(degree).unwrap(),
            general[degree].basis()
        );
    }
}
