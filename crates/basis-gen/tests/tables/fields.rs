//! The four fields agree with each other.

use basis_gen::exact_poly::Number;
use pretty_assertions::assert_eq;

use crate::{csv, entries, file, number, table};

/// Each family, on six nodes.
const COMMANDS: [&str; 9] = [
    "lagrange --nodes @",
    "lagrange --to bernstein --nodes @",
    "hermite --derivatives 1,0,0,2,0,0 --nodes @",
    "mixed --nodes @",
    "cardinal --nodes @",
    "bspline --degree 2 --local --knots @",
    "weights --derivative 2 --at nodes --nodes @",
    "weights --integral 0,1 --nodes @",
    "weights --barycentric --nodes @",
];

#[test]
fn substituting_into_the_symbolic_table_gives_the_rational_one() {
    let gaps = ["1/3", "2", "1/4", "5", "1/7"];
    let rational: Vec<String> = (0..6)
        .map(|count| format!("0+{}+0", gaps[..count].join("+")))
        .collect();
    let value = |name: &str| number(gaps[name[1..].parse::<usize>().unwrap()]);
    for command in COMMANDS {
        let substituted = |entry: Number| {
            entry
                .as_symbolic()
                .map_or(entry.clone(), |f| f.substitute(value).unwrap())
        };
        let general: Vec<Number> = entries(&command.replace('@', "gaps:6"))
            .into_iter()
            .map(substituted)
            .collect();
        assert_eq!(
            general,
            entries(&command.replace('@', &rational.join(","))),
            "{command}"
        );
    }
}

#[test]
fn rounding_the_exact_surds_gives_the_certified_digits() {
    let points = file("six.csv", "0,0\n1,1\n3,2\n3,5\n6,7\n6.5,9\n");
    for nodes in [
        format!("chord:{points} --interval -1,2"),
        "chebyshev:6".into(),
    ] {
        for command in COMMANDS.map(|command| command.replace('@', &nodes)) {
            let exact = entries(&command);
            let rounded = entries(&format!("{command} --numbers digits:40"));
            let digits = |entries: &[Number]| {
                entries
                    .iter()
                    .map(|entry| entry.to_digits(40).unwrap())
                    .collect::<Vec<_>>()
            };
            assert_eq!(digits(&rounded), digits(&exact), "{command}");
        }
    }
}

#[test]
fn exact_zeros_and_short_decimals_print_cleanly() {
    // The middle function of a symmetric set is even.
    let middle = csv("lagrange --nodes gauss:5 --numbers digits:6")
        .split("; ")
        .nth(2)
        .unwrap()
        .to_owned();
    assert_eq!(middle, "4.20000,0,-4.66667,0,1.00000");
    let diagonal = entries("weights --nodes lobatto:8 --derivative 1 --at nodes --numbers f32");
    assert_eq!(
        (1..7).map(|i| diagonal[9 * i].to_f32()).collect::<Vec<_>>(),
        [Some(0.0); 6]
    );
}

#[test]
fn a_tie_among_nested_roots_goes_to_even_and_a_near_tie_does_not() {
    let eighth = "sqrt(sqrt(2))^4/16";
    let nodes = format!("{eighth},3*{eighth},{eighth}+1e-1500,1e-1500*sqrt(3)+{eighth}-1/8");
    assert_eq!(
        csv(&format!("nodes --nodes {nodes} --numbers digits:2")),
        "0.12,0.38,0.13,1.7e-1500"
    );
}

#[test]
fn nodes_that_almost_coincide_are_told_apart() {
    let weights =
        csv("weights --nodes sqrt(sqrt(2)),sqrt(sqrt(2))+1e-2000 --barycentric --numbers digits:3");
    assert_eq!(weights, "-1.00e2000,1.00e2000");
}

#[test]
fn the_default_is_exact_only_for_surds_and_says_so_otherwise() {
    for (nodes, exact) in [
        ("gauss:3", true),
        ("lobatto:4", true),
        ("gauss:4", false),
        ("centripetal:examples/points.csv", false),
    ] {
        let table = table(&format!("nodes --nodes {nodes}"));
        assert_eq!(
            (table.rounding().is_none(), table.warnings().is_empty()),
            (exact, exact),
            "{nodes}"
        );
    }
}

#[test]
fn gauss_weights_of_many_nodes_sum_to_two() {
    let sum: Number = entries("weights --nodes gauss:61 --integral -1,1 --numbers digits:30")
        .into_iter()
        .sum();
    assert_eq!(sum.to_digits(25).unwrap().value(), 2.into());
}

#[test]
fn the_promised_sizes_are_served() {
    let rows = |command: &str| table(command).blocks()[0].row_labels().len();
    assert_eq!(rows("lagrange --nodes symbolic:12"), 12);
    assert_eq!(rows("hermite --nodes symbolic:6"), 12);
    let points = file(
        "nine-roots.csv",
        "0,0\n1,1\n3,2\n6,4\n10,5\n15,7\n21,8\n26,12\n33,14\n39,19\n",
    );
    let sum: Number = entries(&format!("weights --barycentric --nodes chord:{points}"))
        .into_iter()
        .sum();
    assert_eq!(sum, number("0"));
}
