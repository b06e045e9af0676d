//! A user's own examples, areas and borders.

use serde_json::{Value, json};

use crate::{Run, list, refusals, run_with, snapshot};

fn audit(file: &str, flags: &str) -> Run {
    run_with(&format!("audit c.toml{flags}"), &[("c.toml", file)])
}

fn claims(file: &str) -> Vec<Value> {
    list(&audit(file, " --format json").json()["claims"]).to_vec()
}

/// A record of the bilinear patch z = t·u, with its corner's z and its printed z as given.
fn saddle(kind: &str, corner: &str, z: &str, more: &str) -> String {
    format!(
        r#"[[{kind}]]
id = "saddle"
method = "lagrange"
points = [["0, 0, {corner}", "0, 1, 0"], ["1, 0, 0", "1, 1, 1"]]
{more}
[[{kind}.patch]]
x = "t"
y = "u"
z = "{z}"
"#
    )
}

fn borders(order: usize, line: &str) -> String {
    format!(
        r#"[[borders]]
method = "mixed,lagrange"
size = "6x2"
order = {order}
[[borders.claim]]
name = "first"
{line}
patches = [{{ t = ["0", "2/5"], u = ["0", "1"] }}, {{ t = ["2/5", "3/5"], u = ["0", "1"] }}]
"#
    )
}

#[test]
fn a_changed_control_value_is_found() {
    assert_eq!(audit(&saddle("example", "0", "t*u", ""), "").status, 0);
    let z = &claims(&saddle("example", "2.5", "t*u", ""))[2];
    assert_eq!(
        (&z["id"], &z["verdict"]),
        (&json!("saddle:z"), &json!("refuted"))
    );
    let control = json!({ "of": "point", "point": [0, 0], "printed": "2.5", "fits": "0" });
    assert_eq!(
        z["explanation"],
        json!({ "controls": [control], "unexplained": 0 })
    );
}

#[test]
fn a_print_that_no_one_change_explains_gets_no_explanation() {
    let z = &claims(&saddle("example", "0", "t*u + t + 3*u", ""))[2];
    assert_eq!(
        (&z["verdict"], z.get("explanation")),
        (&json!("refuted"), None)
    );
}

#[test]
fn an_unread_value_excuses_only_what_it_could_cause() {
    let z = |print| claims(&saddle("example", "?", print, "")).remove(2);
    let fitting = z("t*u + 7*(1 - t)*(1 - u)");
    assert_eq!(
        [&fitting["verdict"], &fitting["inferred"]["fits"]],
        ["confirmed", "7"]
    );
    assert_eq!(z("t*u + t")["verdict"], "refuted");
}

#[test]
fn a_wrong_area_is_refuted() {
    // ∫∫ √(1 + t² + u²) over the unit square is √3/3 + 2·ln(2 + √3)/3 − π/18 = 1.280789…
    let verdict = |printed: &str| {
        let results =
            format!(r#"results = [{{ name = "A", formula = "area", printed = "{printed}" }}]"#);
        claims(&saddle("area", "0", "t*u", &results))[0]["verdict"].clone()
    };
    assert_eq!(["1.28079", "1.28077"].map(verdict), ["rounded", "refuted"]);
}

#[test]
fn the_area_of_a_net_with_an_unread_value_is_not_judged() {
    let results = r#"results = [{ name = "A", formula = "area", printed = "1.28079" }]"#;
    assert_eq!(
        claims(&saddle("area", "?", "t*u", results))[0]["verdict"],
        "unreadable"
    );
}

#[test]
fn a_border_that_is_rougher_or_is_not_there_is_refuted() {
    let verdict = |(order, line)| claims(&borders(order, line))[0]["verdict"].clone();
    let cases = [
        (1, r#"t = "2/5""#),
        (2, r#"t = "2/5""#),
        (1, r#"t = "3/5""#),
        (1, r#"u = "2/5""#),
    ];
    assert_eq!(
        cases.map(verdict),
        ["confirmed", "refuted", "refuted", "refuted"]
    );
}

#[test]
fn bad_records_are_shown_in_place() {
    let files = [
        saddle("example", "0, 0", "t*u", ""),
        saddle("example", "0", "t*u +", ""),
        saddle("example", "0", "t*u", "twist = []"),
        saddle("example", "0", "t*u", "") + r#"t = ["0", "2"]"#,
        saddle("example", "0", "t*u", "").replace("lagrange", "hermite"),
        saddle(
            "area",
            "0",
            "t*u",
            r#"results = [{ name = "A", formula = "pi*r", printed = "1" }]"#,
        ),
        borders(1, ""),
    ];
    snapshot(
        "worked",
        "bad-records",
        &refusals(files.map(|file| audit(&file, ""))),
    );
}
