//! The proof for every net of a size.

use serde_json::{Value, json};

use crate::{list, orders, refusals, run, snapshot};

fn prove(arguments: &str) -> (Value, i32) {
    let run = run(&format!("continuity {arguments} --format json"));
    (run.json(), run.status)
}

fn count(report: &Value, order: i32) -> usize {
    orders(report)
        .iter()
        .filter(|&found| *found == order)
        .count()
}

#[test]
fn mixed_borders_are_c1_and_never_c2() {
    for (size, borders) in [("6x6", 12), ("9x6", 22), ("9x9", 40), ("30x30", 684)] {
        let (report, status) = prove(&format!("--method mixed --size {size}"));
        assert_eq!((orders(&report), status), (vec![json!(1); borders], 0));
    }
    assert_eq!(prove("--method mixed --size 6x6 --order 2").1, 1);
}

#[test]
fn the_spacing_does_not_matter() {
    for nodes in [
        "--t-nodes -1,0,0.1,2,7/3,5 --u-nodes 0,1,2,4,8,16",
        "--t-nodes symbolic:6 --u-nodes symbolic:6",
        "--t-nodes gaps:6",
        "--t-nodes 0,1,sqrt(2),sqrt(3),2,sqrt(5)",
        "--t-nodes gauss:6 --u-nodes chebyshev:6",
        "--t-nodes 0,1,sqrt(2),sqrt(3),2,sqrt(5) --u-nodes 0,t2,2*t2,3*t2,4*t2,5*t2",
    ] {
        let (report, _) = prove(&format!("--method mixed --size 6x6 {nodes}"));
        assert_eq!(orders(&report), vec![json!(1); 12], "{nodes}");
    }
}

#[test]
fn zero_twists_break_c1_round_each_double_bridge() {
    for (size, lost, kept) in [("6x6", 4, 8), ("9x6", 8, 14), ("9x9", 16, 24)] {
        let (report, status) = prove(&format!("--method mixed --size {size} --twists zero"));
        assert_eq!(
            (count(&report, 0), count(&report, 1), status),
            (lost, kept, 1)
        );
    }
    assert_eq!(
        prove("--method mixed --size 6x6 --twists zero --order 0").1,
        0
    );
}

#[test]
fn a_knot_of_multiplicity_m_leaves_degree_minus_m() {
    let knots = "0,0,0,0,1,2,2,3,3,3,4,4,4,4,5,5,5,5";
    let (report, status) = prove(&format!(
        "--method bspline,bezier --size 14x2 --t-knots {knots}"
    ));
    assert_eq!(
        (orders(&report), status),
        ([2, 1, 0, -1].map(Value::from).to_vec(), 1)
    );
    assert_eq!(
        count(
            &prove("--method lagrange,bspline --size 3x8 --u-degree 5").0,
            4
        ),
        2
    );
}

#[test]
fn a_rounded_jump_is_that_of_the_exact_nodes() {
    // Beside a nested root, even these surds are given symbols.
    let witness = |other: &str| {
        let nodes = "--t-nodes 0,1,sqrt(2),sqrt(3),2,sqrt(5)";
        let (report, _) = prove(&format!("--method mixed --size 6x6 {nodes} {other}"));
        (
            report["borders"][0]["witness"].clone(),
            report["joints"][0].clone(),
        )
    };
    let (rounded, _) = witness("--u-nodes 0,1,2,3,4,5+sqrt(1+sqrt(2))");
    let (_, joint) = witness("");
    let mut scope = exact_poly::Scope::exact();
    for point in 0..6 {
        scope.define(
            &format!("P{point}"),
            i64::from(rounded["point"][0] == point).into(),
        );
    }
    let mut side = |k: usize| scope.evaluate(&joint["sides"][k].as_str().unwrap().parse().unwrap());
    let exact = side(1).unwrap() - side(0).unwrap();
    assert_eq!(
        rounded["approximate"],
        exact.to_digits(4).unwrap().to_string()
    );
}

#[test]
fn one_patch_has_no_border() {
    for method in [
        "lagrange --t-nodes gauss:4",
        "hermite",
        "bezier",
        "coons",
        "bspline",
    ] {
        let (report, status) = prove(&format!("--method {method} --size 4x4 --order 9"));
        assert_eq!((list(&report["borders"]).len(), status), (0, 0));
    }
}

#[test]
fn proofs_read_well() {
    for (name, arguments) in [
        ("mixed-6x6", "mixed --size 6x6"),
        ("mixed-9x6", "mixed --size 9x6"),
        ("mixed-9x9", "mixed --size 9x9"),
        (
            "mixed-non-uniform",
            "mixed --size 6x6 --t-nodes 0,1,3,4,7,8 --u-nodes 0,2,3,5,6,9",
        ),
        (
            "mixed-every-spacing",
            "mixed,lagrange --size 6x2 --t-nodes gaps:6",
        ),
        ("mixed-gauss", "mixed,lagrange --size 6x2 --t-nodes gauss:6"),
        ("zero-twists-6x6", "mixed --size 6x6 --twists zero"),
        ("zero-twists-9x6", "mixed --size 9x6 --twists zero"),
        ("zero-twists-9x9", "mixed --size 9x9 --twists zero"),
        (
            "bspline-uniform",
            "bspline --size 6x5 --t-knots 0,1,2,3,4,5,6,7,8,9 --u-knots 0,1,2,3,4,5,6,7,8 --order 2",
        ),
        (
            "bspline-double-knot",
            "bspline --size 7x5 --t-knots 0,0,0,0,1,1,2,3,3,3,3 --order 2",
        ),
        ("latex", "mixed --size 6x6 --format latex"),
        ("json", "mixed,lagrange --size 6x2 --format json"),
    ] {
        snapshot(
            "continuity",
            name,
            &run(&format!("continuity --method {arguments}")).page(),
        );
    }
}

#[test]
fn bad_requests_name_their_cause() {
    let runs = [
        "--method mixed --size 7x6",
        "--method mixed --size 6",
        "--size 6x6",
        "--method mixed --size 6x6 --t-nodes uniform:5",
        "--method mixed --size 6x6 --t-nodes chord",
        "--method mixed --size 6x6 --t-nodes 0,1,2,sqrt(1+sqrt(2)),4,5",
        "--method bspline --size 6x6 --twists zero",
        "--method mixed --size 3000000000x3000000000",
        "--method bspline --size 900x4 --t-degree 100",
        "--method mixed --size 6x6 --u-nodes 0,1,2,3,4,t",
        "--method mixed --patches p.json",
    ];
    let pages = refusals(runs.map(|arguments| run(&format!("continuity {arguments}"))));
    snapshot("continuity", "bad-requests", &pages);
}
