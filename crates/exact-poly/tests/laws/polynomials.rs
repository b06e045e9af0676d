use exact_poly::{Bivariate, Matrix, Polynomial, Rational, Zero};
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::{read, seeded};

fn rational() -> impl Strategy<Value = Rational> {
    (-9..10, 1..5).prop_map(|(p, q)| Rational::new(p, q))
}

fn polynomial() -> impl Strategy<Value = Polynomial> {
    prop::collection::vec(rational(), 0..6).prop_map(Polynomial::new)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn division_leaves_a_smaller_remainder(a in polynomial(), b in polynomial()) {
        assert_eq!(a.div_rem(&b).is_none(), b.is_zero());
        if let Some((quotient, rest)) = a.div_rem(&b) {
            assert!(rest.degree() < b.degree());
            assert_eq!(quotient * b + rest, a);
        }
    }

    #[test]
    fn the_gcd_holds_a_shared_factor(a in polynomial(), b in polynomial(), c in polynomial()) {
        assert_eq!((&a * &c).gcd(&(&b * &c)), a.gcd(&b) * c.gcd(&Polynomial::zero()));
    }

    #[test]
    fn calculus_holds(a in polynomial(), b in polynomial(), x in rational()) {
        assert_eq!(a.integral().derivative(), a);
        assert_eq!(a.nth_derivative(2), a.derivative().derivative());
        assert_eq!(a.compose(&b).evaluate(&x), a.evaluate(&b.evaluate(&x)));
        assert_eq!(a.compose(&b).derivative(), a.derivative().compose(&b) * b.derivative());
        assert_eq!(a.blossom(&vec![x.clone(); 6]), Some(a.evaluate(&x)));
    }

    #[test]
    fn what_is_printed_parses_back(a in polynomial(), b in polynomial()) {
        assert_eq!(read::<Polynomial>(&a.to_text("x")), a);
        let product = Bivariate::outer(&a, &b) + Bivariate::outer(&b, &a).transposed();
        let text = product.to_string();
        let parsed = exact_poly::Scope::exact().bivariate(&read(&text), ["t", "u"]).unwrap();
        assert_eq!(parsed.map(|c| c.as_rational().unwrap().clone()), Bivariate::outer(&a, &(&b + &b)));
    }

    #[test]
    fn a_solution_solves(entries in prop::collection::vec(rational(), 24)) {
        let left = Matrix::from_fn(4, 4, |i, j| entries[4 * i + j].clone());
        let right = Matrix::from_fn(4, 2, |i, j| entries[16 + 2 * i + j].clone());
        assert_eq!(&left * left.solve(&right).unwrap(), right);
    }
}

#[test]
fn a_singular_system_names_the_rows_that_depend() {
    let rows = [[1, 2, 3, 0], [0, 1, 0, 7], [5, 0, 1, 0], [7, 4, 7, 0]];
    let matrix = Matrix::from_fn(4, 4, |i, j| Rational::from(rows[i][j]));
    assert_eq!(matrix.inverse().unwrap_err().rows(), [0, 2, 3]);
}

#[test]
fn a_blossom_needs_as_many_arguments_as_the_degree() {
    assert_eq!(
        read::<Polynomial>("t^3").blossom(&[read("1"), read("2")]),
        None
    );
}
