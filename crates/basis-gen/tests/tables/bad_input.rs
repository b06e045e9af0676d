//! Each refusal names its cause, and points at the place.

use crate::{file, request};

fn refused(command: &str, cause: &str, place: Option<&str>) {
    let Err(error) = request(command).and_then(|request| request.render()) else {
        panic!("`{command}` was accepted");
    };
    assert!(error.message().contains(cause), "{command}: {error}");
    if let Some(expected) = place {
        assert_eq!(
            error.place().map(|(source, span)| &source.text()[span]),
            Some(expected),
            "{command}"
        );
    }
}

#[test]
fn bad_nodes_are_shown_in_place() {
    for (nodes, cause, place) in [
        ("0,1/2,1,0.5", "nodes 2 and 4 are both 1/2", "0.5"),
        ("sqrt(8),1,2*sqrt(2)", "nodes 1 and 3", "2*sqrt(2)"),
        (
            "sqrt(8),1,2*sqrt(2) --numbers f64",
            "nodes 1 and 3",
            "2*sqrt(2)",
        ),
        (
            "sqrt(sqrt(32)),2*sqrt(sqrt(2))",
            "nodes 1 and 2",
            "2*sqrt(sqrt(2))",
        ),
        ("a+b,b+a", "both a + b", "b+a"),
        ("''", "there are no nodes", ""),
        ("0,,1", "expected a number", ""),
        ("uniform:0", "at least 1 node", "uniform:0"),
        ("uniform:-3", "at least 1 node", "uniform:-3"),
        ("lobatto:1", "at least 2 nodes", "lobatto:1"),
        ("0,1/0", "division by zero", "0"),
        (
            "0,1/(sqrt(8)-2*sqrt(2)) --numbers f64",
            "division by zero",
            "(sqrt(8)-2*sqrt(2))",
        ),
        ("0,sqrt(-2)", "negative", "sqrt(-2)"),
        ("h,sqrt(2)", "symbols cannot be mixed", "h,sqrt(2)"),
        ("unifrom:4", "did you mean `uniform`", "unifrom:4"),
        ("uniform", "uniform:4", "uniform"),
        ("banana", "unknown node set", "banana"),
        ("nodes.txt", "@nodes.txt", "nodes.txt"),
        ("gauss:4 --numbers exact", "--numbers f64", "gauss:4"),
        ("uniform:3 --interval 1,1.0", "interval is empty", "1.0"),
        ("0,1 --interval 2,3", "generated node set", "2,3"),
        ("uniform:3 --interval lengths", "chord:FILE", "lengths"),
        ("0,1 --format jsno", "did you mean `json`", "jsno"),
        ("0,1 --numbers digits:0", "digits:20", "digits:0"),
        ("0,1 --name 2x", "no identifier", "2x"),
    ] {
        refused(&format!("lagrange --nodes {nodes}"), cause, Some(place));
    }
}

#[test]
fn impossible_requests_name_their_cause() {
    for (command, cause) in [
        (
            "hermite --nodes 0,1,2 --derivatives 1,2",
            "2 derivative orders for 3 nodes",
        ),
        (
            r#"conditions "f(-1)" "f'(0)" "f(1)""#,
            "f(-1), f'(0) and f(1) depend on each other",
        ),
        (
            r#"conditions "f(0)" "f(2)" "f(0.0)""#,
            "f(0) and f(0.0) depend",
        ),
        (r#"conditions "f(0)" "f''(0)""#, "f''(0) is always zero"),
        (
            r#"conditions "f(-sqrt(sqrt(2)))" "f'(0)" "f(sqrt(sqrt(2)))""#,
            "depend on each other",
        ),
        ("conditions g(0)", "expected a condition"),
        ("bspline --degree 1 --knots 0,2,1", "knot 3 is 1, after 2"),
        ("bspline --degree 1 --knots 0,h,0", "must not decrease"),
        ("bspline --degree 3 --knots 0,1,2,3", "at least 5"),
        (
            "bspline --degree 1 --knots 1,1,1",
            "all the knots are equal",
        ),
        ("bspline --degree 1 --knots 0,0,1,2 --span 2", "0 to 1"),
        ("bspline --degree 3 --span 0", "needs --knots"),
        ("cardinal --nodes 0,1,2", "at least 4"),
        ("cardinal --nodes 0,2,1,3", "ascending"),
        ("cardinal --nodes 0,1,2,3 --slope 1", "cannot go with"),
        ("mixed --nodes uniform:7", "no multiple of 3"),
        (
            "weights --nodes 0,1,2 --derivative 3 --at 0",
            "the highest is 2",
        ),
        (
            "weights --nodes 0,1 --barycentric --integral 0,1",
            "exactly one of",
        ),
        (
            "weights --nodes gauss:2 --derivative 1 --at h",
            "symbols cannot be mixed",
        ),
        ("lagrange --nodes 5 --degree 2", "an option of bernstein"),
        ("hermite --nodes 5 --to bernstein", "--interval"),
        (
            "lagrange --nodes gaps:3 --numbers digits:5",
            "--numbers exact",
        ),
        ("lagrange --nodes gaps:3 --format svg", "cannot be plotted"),
        (
            "lagrange --nodes 0,1e-400 --numbers f64",
            "outside the range of f64",
        ),
        (
            "lagrange --nodes 0,1e50 --numbers f32 --format json",
            "outside the range of f32",
        ),
        (
            "scattered examples/scattered.csv --degree 3",
            "needs exactly 10 points, not 6; these fit degree 2",
        ),
    ] {
        refused(command, cause, None);
    }
}

#[test]
fn bad_points_name_their_lines() {
    let repeated = file("repeated.csv", "0,0\n1,1\n2/2,1.0\n3,5\n");
    refused(
        &format!("lagrange --nodes chord:{repeated}"),
        "lines 2 and 3",
        None,
    );
    let circle = file(
        "circle.csv",
        "5,0,1\n0,5,2\n3,4,3\n-4,3,4\n-5,0,5\n3,-4,6\n",
    );
    refused(
        &format!("scattered {circle} --degree 2"),
        "lie on a conic",
        None,
    );
}

#[test]
fn limits_refuse_before_the_work() {
    let parabola: String = (0..40).map(|i| format!("{i},{}\n", i * i)).collect();
    refused(
        &format!("lagrange --nodes chord:{}", file("parabola.csv", &parabola)),
        "--numbers f64 or digits:N",
        None,
    );
    refused("lagrange --nodes uniform:2000", "--max-output", None);
    refused(
        "lagrange --nodes uniform:50 --max-output 1k",
        "--max-output",
        None,
    );
    for command in [
        "lagrange --nodes uniform:1000000000",
        "lagrange --nodes uniform:99999999999999999999999",
        "lagrange --nodes 0,1e999999999",
        "lagrange --nodes 0,9^9^9^9",
        &format!("lagrange --nodes {}", "(".repeat(100_000)),
        "lagrange --nodes symbolic:40",
        "hermite --nodes gaps:12",
        "lagrange --nodes 0,(a+b+c+d)^500",
        "lagrange --nodes 0,1 --numbers digits:1000000000",
        "lagrange --nodes gauss:100000",
        "lagrange --nodes uniform:100 --tensor",
        "hermite --nodes 0,1 --derivatives 1000000",
        "bernstein --degree 1000000",
        "bspline --degree 1000000",
        "bspline --degree 12 --knots symbolic:40",
        "conditions f^(4000000000)(0)",
        "weights --nodes 0,1 --derivative 99999999999999999999 --at 0",
        "bspline --degree 1 --knots 0,1,2 --span 99999999999999999999",
    ] {
        refused(command, "limit", None);
    }
    assert!(
        basis_gen::bernstein(usize::MAX).is_err()
            && basis_gen::uniform_bspline(usize::MAX).is_err()
    );
    assert!(basis_gen::lagrange(&"symbolic:40".parse().unwrap()).is_err());
}
