//! The audit of claims files: the papers' findings, a user's own claims, and the reports.

mod command;
mod errors;
mod findings;
mod matrices;
mod own;
mod reports;

use basis_gen::{Error, Source};
use serde_json::Value;
use verify::{Audit, Format};

fn audit(claims: &str) -> Result<Audit, Error> {
    Audit::of(&Source::new("claims.toml", claims), &[])
}

/// The claims of the JSON report.
fn claims(audit: &Audit) -> Vec<Value> {
    let report: Value = serde_json::from_str(&audit.render(Format::Json)).unwrap();
    report["claims"].as_array().unwrap().clone()
}

/// A claim's wrong entries, each as `row,col: printed → exact (cause)`.
fn corrections(claim: &Value) -> Vec<String> {
    let line = |wrong: &Value| {
        let [printed, exact, cause] =
            ["printed", "exact", "cause"].map(|key| wrong[key].as_str().unwrap());
        format!(
            "{},{}: {printed} → {exact} ({cause})",
            wrong["row"], wrong["col"]
        )
    };
    claim["wrong"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

fn snapshot(subject: &str, name: &str, page: &str) {
    insta::with_settings!({
        snapshot_path => format!("../../../../snapshots/{subject}"),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(name, page);
    });
}
