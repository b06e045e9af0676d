//! The joins of patches from a file.

use serde_json::{Value, json};

use crate::{Run, list, orders, refusals, run_with, snapshot};

const LEAN_TO: &str = include_str!("../../../../examples/patches/lean-to.json");

/// A file of graphs z(t, u), each given by its ends in t, its ends in u, and z.
fn graphs(patches: &[[&str; 5]]) -> String {
    let line = |[a, b, c, d, z]: &[&str; 5]| {
        json!({ "t": [a, b], "u": [c, d], "x": "t", "y": "u", "z": z }).to_string()
    };
    format!(
        "{{\"patches\": [\n{}\n]}}\n",
        patches.iter().map(line).collect::<Vec<_>>().join(",\n")
    )
}

fn check(file: &str, flags: &str) -> Run {
    run_with(
        &format!("continuity --patches p.json{flags}"),
        &[("p.json", file)],
    )
}

/// The one border of two graphs that meet at t = `at`.
fn border(at: &str, before: &str, after: &str) -> Value {
    let file = graphs(&[[at, "9", "0", "1", after], ["-9", at, "0", "1", before]]);
    check(&file, " --format json").json()["borders"][0].clone()
}

#[test]
fn one_patch_meets_two() {
    let report = check(LEAN_TO, " --format json").json();
    let along: Vec<_> = list(&report["borders"])
        .iter()
        .map(|b| b["along"].clone())
        .collect();
    assert_eq!(
        along,
        [json!(["0", "1"]), json!(["1", "2"]), json!(["1", "2"])]
    );
    assert_eq!(orders(&report), [1, -1, 0]);
    // 0.01·(u − 1)(2 − u) is greatest at u = 3/2.
    assert_eq!(report["borders"][1]["jump"]["size"], "0.002500");
    snapshot("continuity", "patches", &check(LEAN_TO, "").page());
}

#[test]
fn the_order_is_one_less_than_the_power_of_the_distance() {
    for power in 0..6 {
        assert_eq!(
            border("1/3", "t*u", &format!("t*u + u*(3*t - 1)^{power}"))["order"],
            power - 1
        );
    }
    assert_eq!(
        border("1", "(t + u)^2", "t^2 + 2*t*u + u^2")["order"],
        "infinite"
    );
}

#[test]
fn decimals_surds_and_symbols_are_exact() {
    assert_eq!(border("1", "0.1*t + 0.2*t", "0.3")["order"], 0);
    assert_eq!(
        border("1", "t/3", "0.3333333333333333")["jump"]["size"],
        "3.333e-17"
    );
    assert_eq!(border("sqrt(2)", "t^2", "sqrt(8)*t - 2")["order"], 1);
    let symbolic = border("h", "t^2*u", "(2*h*t - h^2)*u + k*(t - h)^2");
    assert_eq!(
        symbolic["jump"],
        json!({ "derivative": 2, "difference": ["0", "0", "2*k - 2*u"], "size": null })
    );
}

#[test]
fn the_exit_status_follows_the_required_order() {
    let ridge = graphs(&[["-1", "0", "0", "1", "t"], ["0", "1", "0", "1", "-t"]]);
    assert_eq!(
        [" --order 0", ""].map(|flags| check(&ridge, flags).status),
        [0, 1]
    );
    assert_eq!(check(LEAN_TO, " --order 0").status, 1);
}

#[test]
fn patches_that_touch_at_a_corner_or_not_at_all_are_named() {
    let apart = graphs(&[
        ["0", "1", "0", "1", "0"],
        ["1", "2", "1", "2", "0"],
        ["2.001", "3", "1", "2", "0"],
    ]);
    let report = check(&apart, " --format json").json();
    assert_eq!(
        (&report["borders"], &report["isolated"]),
        (&json!([]), &json!([0, 1, 2]))
    );
    snapshot("continuity", "patches-apart", &check(&apart, "").page());
}

#[test]
fn bad_patches_are_shown_in_place() {
    let unit = ["0", "1", "0", "1", "0"];
    let files = [
        graphs(&[unit, ["1/2", "2", "1/2", "2", "0"]]),
        graphs(&[unit, ["2", "1", "0", "1", "0"]]),
        graphs(&[unit, ["1", "2", "0", "1", "1/t"]]),
        graphs(&[unit, ["1", "2", "0", "1", "t^201"]]),
        graphs(&[unit, ["1", "2", "0", "t", "0"]]),
        graphs(&[unit, ["a", "b", "0", "1", "0"]]),
        graphs(&[["0", "1", "0", "1", "sqrt(2)*t"], ["1", "2", "0", "1", "h"]]),
    ];
    snapshot(
        "continuity",
        "bad-patches",
        &refusals(files.map(|file| check(&file, ""))),
    );
}
