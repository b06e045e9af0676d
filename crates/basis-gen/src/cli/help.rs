//! The texts of `--help`.

use crate::request::{Family, Key};

pub(super) const OVERVIEW: &str = "\
Examples:
  basis-gen lagrange --nodes uniform:4
  basis-gen hermite --nodes 0,1 --name HERMITE --format rust
  basis-gen weights --nodes gauss:5 --integral -1,1 --numbers digits:30

Exit status: 0 done; 1 out of date; 2 bad input, or past a limit.";

const NODE_SETS: &str = "\
Node sets:
  0,1/3,0.5,sqrt(2)             these nodes, in this order; symbols too, as in 0,h,2*h
  @FILE                         the same, from a file
  uniform:N                     equally spaced on [0, 1]
  symbolic:N, gaps:N            t0,t1,t2,...; 0,d0,d0+d1,...
  chord:FILE, centripetal:FILE  from a file of points, scaled to [0, 1]
  gauss:N, lobatto:N            ascending, on [-1, 1]
  chebyshev:N, chebyshev2:N     the zeros; the extrema";

/// What the command gives, and the text that follows its options.
pub(super) fn family(family: Family) -> (&'static str, String) {
    let (about, examples): (_, &[&str]) = match family {
        Family::Lagrange => (
            "The Lagrange matrix",
            &["--nodes uniform:4", "--nodes gaps:3 --format latex"],
        ),
        Family::Hermite => (
            "The Hermite matrix, with any derivatives at each node",
            &[
                "--nodes 0,1",
                "--nodes 0,1 --derivatives 2 --group node",
                "--nodes 0,1 --to bernstein",
            ],
        ),
        Family::Conditions => (
            "The basis that is dual to any values, derivatives and integrals",
            &[r#""f(0)" "f'(0)" "f''(1/2)" "int(0,1)""#],
        ),
        Family::Bernstein => ("The Bézier matrix", &["--degree 3"]),
        Family::Bspline => (
            "The uniform B-spline matrix, or the pieces on any knots",
            &["--degree 3", "--degree 3 --knots 0,0,0,0,1,2,3,4 --span 0"],
        ),
        Family::Cardinal => (
            "Catmull-Rom and its kin, uniform or on any nodes",
            &["--slope s", "--nodes 0,1,3,4"],
        ),
        Family::Mixed => (
            "Quadratics joined by cubic bridges: C1 pieces on 3k nodes",
            &["--nodes uniform:6"],
        ),
        Family::Weights => (
            "Stencils, differentiation matrices, quadrature and barycentric weights",
            &[
                "--nodes -2,-1,0,1,2 --derivative 2 --at 0",
                "--nodes lobatto:4 --derivative 1 --at nodes",
                "--nodes gauss:3 --integral -1,1",
            ],
        ),
        Family::Nodes => (
            "The nodes themselves",
            &["--nodes gauss:7 --numbers digits:30"],
        ),
        Family::Scattered => (
            "The polynomial z(x, y) through scattered points",
            &["examples/scattered.csv --degree 2"],
        ),
    };
    let lines: Vec<String> = examples
        .iter()
        .map(|example| format!("  basis-gen {} {example}", family.name()))
        .collect();
    let examples = format!("Examples:\n{}", lines.join("\n"));
    (
        about,
        if family.keys().contains(&Key::Nodes) {
            format!("{NODE_SETS}\n\n{examples}")
        } else {
            examples
        },
    )
}

/// The name of the option's value, and what the option does.
pub(super) fn option(key: Key) -> (&'static str, &'static str) {
    match key {
        Key::Conditions => (
            "CONDITION",
            "f(X), f'(X), f''(X), f^(K)(X) or int(A,B); a row for each, in order",
        ),
        Key::Points => ("POINTS", "A file with x, y, z on each line"),
        Key::Nodes => ("NODES", "A list, a file or a named set; see below"),
        Key::Degree => ("D", "The degree"),
        Key::Knots => (
            "KNOTS",
            "Knots that do not decrease: a list, @FILE or symbolic:N",
        ),
        Key::Span => ("I", "Only the I-th non-empty interval, counting from 0"),
        Key::Local => ("", "Let t run from 0 to 1 on each piece"),
        Key::Slope => (
            "S",
            "The tangent at a point is S * (next - previous) [default: 1/2]",
        ),
        Key::Derivatives => (
            "K",
            "The highest derivative: one for all nodes, or K0,K1,... [default: 1]",
        ),
        Key::Group => (
            "ORDER",
            "Order the rows by `derivative` or by `node` [default: derivative]",
        ),
        Key::Derivative => ("K", "A stencil for the K-th derivative"),
        Key::At => (
            "X",
            "The point of the stencil, or `nodes` for a row at each node",
        ),
        Key::Integral => ("A,B", "Quadrature weights for the integral from A to B"),
        Key::Barycentric => ("", "Barycentric weights"),
        Key::Interval => (
            "A,B",
            "Move a generated node set there; `lengths` keeps chord lengths unscaled",
        ),
        Key::Differentiate => ("K", "The K-th derivatives of the functions"),
        Key::To => (
            "BASIS",
            "`bernstein` for Bernstein coefficients on the basis's interval, or on --interval",
        ),
        Key::Tensor => (
            "",
            "The Kronecker product of the matrix with itself, for a patch",
        ),
        Key::Format => (
            "FORMAT",
            "text, latex, rust, json, csv, c, python, matlab, mathematica or svg [default: text]",
        ),
        Key::Numbers => (
            "NUMBERS",
            "exact, f64, f32 or digits:N [default: f64 for rust and c, else exact]",
        ),
        Key::Rows => (
            "ROWS",
            "What a row is: `functions`, or `powers` for the transpose [default: functions]",
        ),
        Key::Powers => ("ORDER", "descending or ascending [default: descending]"),
        Key::Name => ("NAME", "The name of the matrix [default: M]"),
        Key::Evaluator => (
            "",
            "In code, also write a function that evaluates the table",
        ),
        Key::MaxOutput => (
            "SIZE",
            "The limit on the table's estimated size [default: 1G]",
        ),
    }
}
