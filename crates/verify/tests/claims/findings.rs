//! What the audit finds in the papers.

use std::fs;
use std::path::Path;

use serde_json::Value;
use verify::{Audit, Format, Verdict};

use crate::{audit, claims, corrections, snapshot};

fn claim(id: &str) -> Value {
    let [claim] = claims(&Audit::published(&[id]).unwrap())
        .try_into()
        .unwrap();
    claim
}

#[test]
fn the_six_point_matrix_lost_two_signs() {
    assert_eq!(
        corrections(&claim("thesis-3.1.11-eq3")),
        [
            "3,1: 37500/60 → -625 (sign)",
            "3,3: 243750/1500 → -325/2 (sign)"
        ]
    );
}

#[test]
fn amer_has_five_ninths_for_two_ninths() {
    assert_eq!(
        corrections(&claim("amer-quadratic-rowreduce")),
        ["0,3: -5/9 → -2/9 (one digit)"]
    );
    assert_eq!(claim("amer-quadratic-linearsolve")["verdict"], "confirmed");
}

#[test]
fn a_value_rounded_twice_is_not_rounded() {
    assert_eq!(claim("amer-eq12")["verdict"], "rounded");
    assert_eq!(claim("amer-eq14")["wrong"][0]["cause"], "last digit");
}

#[test]
fn of_abdul_hossens_six_factors_only_a4_is_wrong() {
    for k in 1..=6 {
        let verdict = if k == 4 { "refuted" } else { "confirmed" };
        assert_eq!(claim(&format!("abdulhossen-a{k}"))["verdict"], verdict);
    }
    let exact = claim("abdulhossen-a4")["wrong"][0]["exact"]
        .as_str()
        .unwrap()
        .parse();
    assert_eq!(
        exact,
        "1/((u2 - um1)*(u1 - um1))".parse::<exact_poly::Number>()
    );
}

#[test]
fn skalas_inverse_is_the_transpose() {
    let corrections = corrections(&claim("skala-mh-is-b-inverse"));
    assert_eq!(corrections.len(), 8);
    assert!(
        corrections
            .iter()
            .all(|line| line.ends_with("(transposed)"))
    );
}

#[test]
fn the_general_matrices_are_decided_as_identities() {
    assert_eq!(claim("thesis-3.1.4-eq9")["verdict"], "confirmed");
    let corrections = corrections(&claim("thesis-3.1.5-eq5"));
    assert_eq!(corrections.len(), 8);
    assert!(corrections.iter().all(|line| line.ends_with("(sign)")));
}

#[test]
fn a_garbled_system_is_unreadable() {
    assert_eq!(claim("amer-cubic-system")["verdict"], "unreadable");
}

#[test]
fn every_formula_of_the_papers_has_its_verdict() {
    // The surfaces and their borders lie in a deeper folder, and have snapshots of their own.
    let published = Path::new(env!("CARGO_MANIFEST_DIR")).join("published");
    let folders = [published.join("thesis"), published];
    let entries = folders
        .iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap());
    let texts = entries.filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok());
    let line = |claim: Value| {
        let [id, verdict] = ["id", "verdict"].map(|key| claim[key].as_str().unwrap());
        format!("{id:32}  {verdict:10}  {:5}\n", corrections(&claim).len())
    };
    let mut lines: Vec<_> = texts
        .flat_map(|text| claims(&audit(&text).unwrap()))
        .map(line)
        .collect();
    lines.sort();
    assert_eq!(lines.len(), 326);
    snapshot(
        "audit",
        "verdicts",
        &format!(
            "{:32}  {:10}  Wrong\n{}",
            "Claim",
            "Verdict",
            lines.concat()
        ),
    );
}

#[test]
fn the_companion_papers_read_as_a_report() {
    let ids = [
        "abdulhossen-a4",
        "amer-quadratic-rowreduce",
        "amer-eq14",
        "skala-eq8",
        "skala-mh-is-b-inverse",
    ];
    snapshot(
        "audit",
        "companion-papers",
        &Audit::published(&ids).unwrap().render(Format::Text),
    );
}

#[test]
fn an_id_selects_itself_or_all_that_it_leads() {
    let ids = |wanted: &[&str]| {
        let audit = Audit::published(wanted).unwrap();
        audit
            .verdicts()
            .map(|(id, _): (_, Verdict)| id.to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(ids(&["thesis-3.1.6-eq1"]), ["thesis-3.1.6-eq1"]);
    assert_eq!(
        ids(&["thesis-3.1.14"]),
        ["thesis-3.1.14-eq4", "thesis-3.1.14.1-eq2"]
    );
    assert_eq!(
        ids(&["skala-eq10", "skala"]),
        ["skala-eq10", "skala-eq8", "skala-mh-is-b-inverse"]
    );

    let error = Audit::published(&["thesis-3.1.11-eq4"]).unwrap_err();
    assert!(
        error
            .message()
            .ends_with("the nearest is `thesis-3.1.11-eq3`"),
        "{error}"
    );
    assert!(Audit::published(&["thesis-3.1.1"]).is_err());
}
