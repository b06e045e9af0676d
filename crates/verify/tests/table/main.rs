//! `basis-verify table`, on tables as people write them.

mod bad_input;
mod command;
mod damage;
mod doubt;
mod fixes;
mod languages;
mod reports;

use serde_json::Value;
use verify::Format;
use verify::table::{Audit, Options, audit};

/// A file of `tests/table/pasted`.
fn pasted(name: &str) -> String {
    let path = format!("{}/tests/table/pasted/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

/// The audit of `text`, in the language of the file's name.
fn audit_of(name: &str, text: &str) -> Audit {
    audit(text, &Options::default().file_name(name))
        .unwrap_or_else(|error| panic!("{name}: {error}\n{text}"))
}

/// The JSON of each table.
fn claims(audit: &Audit) -> Vec<Value> {
    let json: Value = serde_json::from_str(&audit.report().render(Format::Json)).unwrap();
    json["claims"].as_array().unwrap().clone()
}

/// A claim in one line: the verdict, the command, and what belongs where something is wrong.
fn digest(claim: &Value) -> String {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let mut line = format!("{} {}", text(&claim["verdict"]), text(&claim["identified"]))
        .trim()
        .to_owned();
    for entry in ["wrong", "missing"]
        .iter()
        .filter_map(|key| claim[key].as_array())
        .flatten()
    {
        line += &format!(
            "; ({}, {}) is {}",
            entry["row"],
            entry["col"],
            text(&entry["exact"])
        );
    }
    if let Some(scale) = claim.get("wrong_scale") {
        line += &format!("; the factor is {}", text(&scale["exact"]));
    }
    if claim["up_to_factor"] == true {
        line += &format!("; times {}", claim["scale"].as_str().unwrap_or("various"));
    }
    line
}

fn digests(audit: &Audit) -> Vec<String> {
    claims(audit).iter().map(digest).collect()
}
