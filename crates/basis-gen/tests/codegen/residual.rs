//! The miss that a header states, against the conditions applied to the printed floats.

use basis_gen::Condition;
use basis_gen::exact_poly::{Field, Number, One, Polynomial, Rational, Zero};

use crate::{printed, request};

fn stated(command: &str) -> f64 {
    let header = printed(&format!("{command} --format rust")).replace("\n// ", " ");
    let figure = header
        .split_once("by up to ")
        .unwrap_or_else(|| panic!("{header}"))
        .1;
    figure
        .split([' ', '\n', ','])
        .next()
        .unwrap()
        .trim_end_matches('.')
        .parse()
        .unwrap()
}

fn floats(command: &str) -> Vec<Vec<Number>> {
    let float = |cell: &str| Rational::from_f64(cell.parse().unwrap()).unwrap().into();
    let csv = printed(&format!("{command} --format csv --numbers f64"));
    csv.lines()
        .filter(|line| !line.is_empty())
        .map(|line| line.split(',').map(float).collect())
        .collect()
}

fn descending(row: &[Number]) -> Polynomial<Number> {
    Polynomial::new(row.iter().rev().cloned().collect())
}

/// The stated miss is the largest, rounded up to two digits.
fn assert_states(command: &str, misses: impl Iterator<Item = Number>) {
    let largest = misses
        .map(|miss| miss.to_f64().unwrap().abs())
        .fold(0.0, f64::max);
    let stated = stated(command);
    assert!(
        largest <= stated && stated < 1.1 * largest,
        "{command}: {stated:e} for {largest:e}"
    );
}

fn misses_of_duals(
    functions: Vec<Polynomial<Number>>,
    conditions: &[Condition],
) -> impl Iterator<Item = Number> {
    functions
        .into_iter()
        .enumerate()
        .flat_map(move |(i, function)| {
            conditions.iter().enumerate().map(move |(j, condition)| {
                condition.apply(&function) - Number::from(i64::from(i == j))
            })
        })
}

const DUALS: [&str; 4] = [
    "lagrange --nodes uniform:30",
    "hermite --nodes 0,1/7,3 --derivatives 2",
    "conditions \"f(0)\" \"f'(1/3)\" \"int(0,1/7)\" \"f(3)\"",
    "lagrange --nodes 0,sqrt(2),sqrt(3),3",
];

#[test]
fn a_dual_basis_states_its_largest_miss() {
    for command in DUALS {
        let functions = floats(command).iter().map(|row| descending(row)).collect();
        assert_states(
            command,
            misses_of_duals(functions, request(command).table().unwrap().conditions()),
        );
    }
}

#[test]
fn bernstein_columns_are_held_to_the_same_conditions() {
    for command in &DUALS[1..] {
        let (plain, command) = (
            request(command).table().unwrap(),
            format!("{command} --to bernstein"),
        );
        let rows = floats(&command);
        let local = Polynomial::monomial(1).scaled(&"1/3".parse().unwrap());
        let basis = basis_gen::bernstein(rows.len() - 1).unwrap();
        let function = |row: &Vec<Number>| {
            let terms = basis
                .functions()
                .iter()
                .zip(row)
                .map(|(b, c)| b.compose(&local).scaled(c));
            terms.fold(Polynomial::zero(), |sum, term| sum + term)
        };
        assert_states(
            &command,
            misses_of_duals(rows.iter().map(function).collect(), plain.conditions()),
        );
    }
}

#[test]
fn a_spline_is_held_to_its_exact_values() {
    let command = "bspline --degree 2 --knots 10,10,10,73/7,11,11,11";
    let (table, mut rows, mut misses) = (
        request(command).table().unwrap(),
        floats(command).into_iter(),
        Vec::new(),
    );
    for block in table.blocks() {
        let [start, end] = block.interval().unwrap();
        for (exact, row) in table.functions(block).unwrap().iter().zip(&mut rows) {
            let points = [start.clone(), (start + end) / Number::from(2), end.clone()];
            misses.extend(points.map(|t| descending(&row).evaluate(&t) - exact.evaluate(&t)));
        }
    }
    assert_states(command, misses.into_iter());
}

#[test]
fn a_rule_is_held_to_the_integrals_of_powers() {
    let command = "weights --nodes uniform:9 --interval -1,1 --integral -1,1";
    let (table, weights) = (request(command).table().unwrap(), floats(command).remove(0));
    let integral = Condition::Integral {
        from: -Number::one(),
        to: Number::one(),
    };
    let miss = |power| {
        let sum: Number = table
            .nodes()
            .iter()
            .zip(&weights)
            .map(|(node, weight)| node.pow(power) * weight)
            .sum();
        sum - integral.apply(&Polynomial::monomial(power))
    };
    assert_states(command, (0..9).map(miss));
}

#[test]
fn a_scattered_polynomial_is_held_to_its_points() {
    let command = "scattered examples/scattered.csv --degree 2";
    let row = floats(command).remove(0);
    let miss = |[x, y, z]: [i64; 3]| {
        let terms = [y * y, x * y, x * x, y, x, 1].map(Number::from);
        row.iter()
            .zip(terms)
            .map(|(entry, term)| entry * term)
            .sum::<Number>()
            - Number::from(z)
    };
    let points = [
        [0, 0, 3],
        [4, 1, 5],
        [-2, 2, 2],
        [1, 4, 6],
        [3, 6, 3],
        [6, 3, 1],
    ];
    assert_states(command, points.into_iter().map(miss));
}

fn warnings(command: &str) -> String {
    request(&format!("{command} --format rust"))
        .table()
        .unwrap()
        .warnings()
        .concat()
}

#[test]
fn a_useless_table_names_what_helps() {
    let cases = [
        (
            "lagrange --nodes uniform:30",
            "--to bernstein, weights --barycentric or an interval",
        ),
        // Every entry is a float, so only the cancellation shows.
        (
            "lagrange --nodes 1000,1000.00001,1000.00002",
            "terms cancel",
        ),
        ("lagrange --nodes uniform:12 --numbers f32", "--numbers f64"),
        (
            "lagrange --nodes uniform:30 --numbers digits:60",
            "--to bernstein",
        ),
        (
            "bspline --degree 3 --knots 1e4,10001,10002,10003,10004,10005,10006,10007",
            "--local",
        ),
        ("weights --nodes uniform:60 --integral 0,1", "fewer nodes"),
        ("lagrange --nodes uniform:120", "in a sample"),
    ];
    for (command, advice) in cases {
        assert!(
            warnings(command).contains(advice),
            "{command}: {}",
            warnings(command)
        );
    }
}

#[test]
fn a_sound_table_has_no_warning_on_any_scale() {
    let commands = [
        "lagrange --nodes uniform:10",
        "lagrange --nodes 1000,1000.00001,1000.00002 --to bernstein",
        "lagrange --nodes uniform:4 --numbers f32",
        "hermite --nodes 0,3e-9 --derivatives 2",
        "hermite --nodes 0,3e9 --tensor",
        "lagrange --nodes 0,1e-9,3e-9,7e-9 --differentiate 2",
        "weights --nodes uniform:7 --interval 1000,1000.001 --derivative 4 --at nodes",
        "weights --nodes uniform:60 --barycentric",
        "bspline --degree 3 --knots 1e4,10001,10002,10003,10004,10005,10006,10007 --local",
    ];
    for command in commands {
        assert_eq!(warnings(command), "", "{command}");
    }
}
