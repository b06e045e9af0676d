//! Audits a folder of tables from elsewhere, and holds the findings against its `expected.json`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use basis_gen::Request;
use exact_poly::{Number, Scope};
use serde_json::Value;
use verify::Format;
use verify::table::{Options, audit};

use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of tables, with its expected.json [default: ../shared/tables]
    folder: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let folder = args
        .folder
        .clone()
        .unwrap_or_else(|| workspace::root().join("../shared/tables"));
    let list = folder.join("expected.json");
    if !list.exists() {
        return Err(workspace::Missing(format!(
            "{} is not there; name a folder that has one",
            list.display()
        ))
        .into());
    }
    let list = std::fs::read_to_string(&list)
        .with_context(|| format!("cannot read {}", list.display()))?;
    let tables: Vec<Value> = serde_json::from_str(&list)?;
    let mut failures = 0;
    for expected in &tables {
        let file = expected["file"]
            .as_str()
            .context("an entry has no `file`")?;
        let outcome = check(&folder.join(file), expected);
        failures += usize::from(outcome.is_err());
        println!(
            "{file:36} {}",
            outcome.unwrap_or_else(|error| format!("FAILED: {error:#}"))
        );
    }
    println!(
        "{} of {} tables as expected",
        tables.len() - failures,
        tables.len()
    );
    ensure!(
        failures == 0 && !tables.is_empty(),
        "the findings differ from expected.json"
    );
    Ok(())
}

/// The verdict and the command, if all that is found is as `expected`.
fn check(path: &Path, expected: &Value) -> Result<String> {
    let text = std::fs::read_to_string(path)?;
    let mut options = Options::default().file_name(path.display().to_string());
    let mut claim = only_claim(&text, &options)?;

    // An ambiguous table must show both readings, and is judged as the one that is expected.
    if expected["note"]
        .as_str()
        .is_some_and(|note| note.starts_with("Ambiguous"))
    {
        ensure!(
            claim["alternatives"].is_array(),
            "only one reading is shown"
        );
        let family = expected["family"].as_str().context("no family")?;
        options = options.stated(format!(
            "{family} --degree {}",
            expected["parameters"]["degree"]
        ));
        claim = only_claim(&text, &options)?;
    }
    compare(&claim, expected)?;
    let identified = claim["identified"]
        .as_str()
        .context("nothing is identified")?;
    identified.parse::<Request>()?.table()?;
    let fixed = audit(&text, &options)?.fixed();
    ensure!(
        audit(&fixed, &options)?.verdict().holds(),
        "the fixed text does not hold:\n{fixed}"
    );
    Ok(format!(
        "{:9} {identified}",
        claim["verdict"].as_str().unwrap_or_default()
    ))
}

fn only_claim(text: &str, options: &Options) -> Result<Value> {
    let mut report: Value =
        serde_json::from_str(&audit(text, options)?.report().render(Format::Json))?;
    match report["claims"].as_array_mut().map(Vec::as_mut_slice) {
        Some([claim]) => Ok(claim.take()),
        _ => bail!("more than one table is found"),
    }
}

fn compare(claim: &Value, expected: &Value) -> Result<()> {
    ensure!(
        claim["verdict"] == expected["verdict"],
        "the verdict is {}",
        claim["verdict"]
    );
    for list in ["wrong", "missing"] {
        let (found, due) = (items(&claim[list]), items(&expected[list]));
        ensure!(
            found.len() == due.len(),
            "{} entries are {list}, not {}",
            found.len(),
            due.len()
        );
        for (found, due) in found.iter().zip(due) {
            let same = found["row"] == due["row"]
                && found["col"] == due["col"]
                && equal(&found["exact"], &due["exact"])?;
            ensure!(
                same && (due["kind"].is_null() || found["cause"] == due["kind"]),
                "{found} should be {due}"
            );
        }
    }
    let (found, due) = (&claim["wrong_scale"], &expected["wrong_scale"]);
    let same = found["row"] == due["row"]
        && equal(&found["printed"], &due["printed"])?
        && equal(&found["exact"], &due["exact"])?;
    ensure!(same, "the wrong factor is {found}, not {due}");
    // `scale` is the printed factor, of the table or of each rule.
    let rules = if expected["scale"].is_array() {
        items(&claim["rules"])
    } else {
        std::slice::from_ref(claim)
    };
    let scales = expected["scale"]
        .as_array()
        .map_or(std::slice::from_ref(&expected["scale"]), Vec::as_slice);
    ensure!(
        rules.len() == scales.len(),
        "{} rules are found",
        rules.len()
    );
    for (rule, due) in rules
        .iter()
        .zip(scales)
        .filter(|_| claim["up_to_factor"].is_null())
    {
        let printed = &rule["scale"];
        ensure!(equal(printed, due)?, "the factor is {printed}, not {due}");
    }
    ensure!(
        claim["up_to_factor"].is_null() || expected["scale"].is_null(),
        "the printed factor is not read"
    );
    if let Some(due) = expected["max_abs_error"].as_f64() {
        let found = claim["max_abs_error"].as_f64().unwrap_or(0.0);
        ensure!(
            (found - due).abs() <= 1e-6 * due,
            "the largest error is {found}, not {due}"
        );
    }
    Ok(())
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// Whether two formulas have one value, or both are absent. Nested roots agree to 1,000 bits.
fn equal(a: &Value, b: &Value) -> Result<bool> {
    let (Some(a), Some(b)) = (a.as_str(), b.as_str()) else {
        return Ok(a == b);
    };
    let difference: Number = Scope::enclosing(1000).evaluate(&format!("({a}) - ({b})").parse()?)?;
    Ok(difference.as_symbolic().is_none() && difference.sign().is_none_or(|sign| sign.is_eq()))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_finding_that_differs_is_rejected() {
        let claim = only_claim("b = [23, 16, 5] / 12", &Options::default()).unwrap();
        let expected = |col: usize, exact: &str, scale: &str| json!({ "verdict": "refuted", "scale": scale, "wrong": [{ "row": 0, "col": col, "exact": exact }] });
        assert!(compare(&claim, &expected(1, "-32/2", "1/12")).is_ok());
        for wrong in [
            expected(2, "-16", "1/12"),
            expected(1, "16", "1/12"),
            expected(1, "-16", "1/6"),
        ] {
            assert!(compare(&claim, &wrong).is_err(), "{wrong}");
        }
    }
}
