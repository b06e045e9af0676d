//! What is no known table gets no verdict, and what is two gets both.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use verify::Verdict;
use verify::table::{Options, audit};

use crate::{audit_of, claims, digest, digests, pasted};

#[test]
fn well_known_tables_of_other_kinds_are_unknown() {
    let audit = audit_of("strangers.py", &pasted("strangers.py"));
    let named = claims(&audit)
        .iter()
        .map(|claim| format!("{} {}", claim["name"], digest(claim)))
        .collect::<Vec<_>>();
    assert_eq!(named.len(), 13);
    assert!(
        named.iter().all(|line| line.ends_with(" unknown")),
        "{named:#?}"
    );
    assert_eq!(audit.fixed(), pasted("strangers.py"));
}

#[test]
fn an_unknown_table_has_its_shape_and_sums() {
    let claim = &claims(&audit_of("m.txt", "3 1 4\n1 5 9/2\n"))[0];
    assert_eq!(claim["shape"], serde_json::json!([2, 3]));
    assert_eq!(claim["row_sums"], serde_json::json!(["8", "21/2"]));
    assert_eq!(claim["column_sums"], serde_json::json!(["4", "6", "17/2"]));
}

#[test]
fn a_slip_that_makes_another_table_shows_both() {
    let text = "[1 1 0; -2 2 0; 1 -2 1]";
    let claim = &claims(&audit_of("m.m", text))[0];
    assert_eq!(
        digest(claim),
        "refuted bernstein --degree 2 --rows powers --powers ascending; (0, 1) is 0"
    );
    assert_eq!(
        digest(&claim["alternatives"][0]),
        "confirmed bspline --degree 2 --rows powers --powers ascending; times 1/2"
    );
    // A printed factor settles it.
    let claim = &claims(&audit_of("m.m", &format!("{text} / 2")))[0];
    assert_eq!(
        digest(claim),
        "confirmed bspline --degree 2 --rows powers --powers ascending"
    );
    assert!(claim.get("alternatives").is_none());
}

#[test]
fn a_factor_is_named_if_it_is_left_out_and_refuted_if_it_is_wrong() {
    let matrix = "[-1 3 -3 1; 2 -5 4 -1; -1 0 1 0; 0 2 0 0]";
    let with = |factor: &str| digests(&audit_of("m.m", &format!("M = {factor}{matrix}")));
    assert_eq!(with(""), ["confirmed cardinal --rows powers; times 1/2"]);
    assert_eq!(with("0.5 * "), ["confirmed cardinal --rows powers"]);
    assert_eq!(
        with("1/6 * "),
        ["refuted cardinal --rows powers; the factor is 1/2"]
    );
    assert_eq!(
        with("-0.5 * "),
        ["refuted cardinal --rows powers; the factor is 1/2"]
    );
    assert_eq!(
        audit_of("w.m", "[7/45 32/45 12/45 32/45 7/45]").verdict(),
        Verdict::Confirmed
    );
    assert_eq!(
        audit_of("w.m", "[7/80 32/80 12/80 32/80 7/80]").verdict(),
        Verdict::Refuted
    );
}

#[test]
fn a_table_is_never_confirmed_in_part() {
    let unread = audit_of("m.m", "[-1 3 -3 1; 3 -6 3 0; -3 3 1/0 0; 1 0 0 0]");
    assert_eq!(unread.verdict(), Verdict::Unreadable);
    let blank = audit_of("m.csv", "-1,3,-3,1\nnone,-6,3,0\n-3,3,0,0\n1,0,0,0\n");
    assert_eq!(blank.verdict(), Verdict::Unreadable);
    let stray_row = "[[23/12, -16/12, 5/12], [55/24, -59/24, 37/24, -9/24], [8, 1, 7]]";
    assert_eq!(audit_of("m.py", stray_row).verdict(), Verdict::Unknown);
}

#[test]
fn the_stated_family_overrules_the_search() {
    let stated = |arguments: &str, text: &str| {
        digests(&audit(text, &Options::default().stated(arguments)).unwrap())
    };
    assert_eq!(
        stated("bspline --degree 2", "[1 1 0; -2 2 0; 1 -2 1]"),
        ["confirmed bspline --degree 2 --rows powers --powers ascending; times 1/2"]
    );
    assert_eq!(
        stated(
            "hermite --nodes 0,1",
            "[2 1 1 -2; -3 -2 -1 3; 0 1 0 0; 1 0 0 5]"
        ),
        [r#"refuted conditions "f(0)" "f'(0)" "f'(1)" "f(1)" --rows powers; (3, 3) is 0"#]
    );
    assert_eq!(
        stated("bernstein --degree 3", "[1 -2 1; -2 2 0; 1 0 0]"),
        ["refuted bernstein --degree 3"]
    );
}

#[test]
fn a_heading_is_a_hint_and_opens_no_file() {
    let weights = "w = [-4/3, 3/2, -1/6]";
    let hinted = format!(
        "# basis-gen weights --nodes 0,1,3 --derivative 1 --at 0 --format python\n{weights}"
    );
    assert_eq!(audit_of("w.py", weights).verdict(), Verdict::Unknown);
    assert_eq!(audit_of("w.py", &hinted).verdict(), Verdict::Confirmed);
    let folder = tempfile::tempdir().unwrap();
    let nodes = folder.path().join("nodes.txt");
    std::fs::write(&nodes, "0\n1\n3\n").unwrap();
    let with_file = hinted.replace("0,1,3", &format!("@{}", nodes.display()));
    assert_eq!(audit_of("w.py", &with_file).verdict(), Verdict::Unknown);
}

fn random_table() -> impl Strategy<Value = String> {
    let shape = prop_oneof![
        (3..=6_usize).prop_map(|n| (n, n)),
        (5..=9_usize).prop_map(|n| (1, n)),
        Just((3, 5))
    ];
    (
        shape,
        prop::sample::select(vec![3, 9, 50]),
        prop::sample::select(vec!["", "/6", "/10", "e-2"]),
    )
        .prop_flat_map(|((rows, columns), reach, ending)| {
            let entry = (-reach..=reach).prop_map(move |n: i32| format!("{n}{ending}"));
            let row = prop::collection::vec(entry, columns).prop_map(|row| row.join(" "));
            prop::collection::vec(row, rows).prop_map(|rows| format!("[{}]", rows.join("; ")))
        })
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_random_table_is_unknown(text in random_table()) {
        prop_assert_eq!(digests(&audit_of("m.m", &text)), ["unknown"]);
    }
}
