//! Proofs of continuity, and the audit of worked surfaces, as a user runs them.

mod agreement;
mod claimed;
mod every_net;
mod patches;
mod published;

use std::process::Command;

use serde_json::Value;

/// What a run of `basis-verify` gave.
struct Run {
    command: String,
    status: i32,
    out: String,
    err: String,
}

/// Runs `basis-verify` in a folder that holds only `files`.
fn run_with(arguments: &str, files: &[(&str, &str)]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_basis-verify"))
        .args(arguments.split_whitespace())
        .current_dir(&folder)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        command: format!("$ basis-verify {arguments}"),
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(arguments: &str) -> Run {
    run_with(arguments, &[])
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}", self.page()))
    }

    fn page(&self) -> String {
        format!(
            "{}\n{}{}[exit {}]\n",
            self.command, self.out, self.err, self.status
        )
    }
}

fn snapshot(subject: &str, name: &str, page: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(format!("../../../../snapshots/{subject}"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, page));
}

/// The pages of some runs, each of which must be refused as bad input.
fn refusals(runs: impl IntoIterator<Item = Run>) -> String {
    let page = |run: Run| {
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{}", run.page());
        run.page()
    };
    runs.into_iter().map(page).collect::<Vec<_>>().join("\n")
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// The order of each border of a report.
fn orders(report: &Value) -> Vec<Value> {
    list(&report["borders"])
        .iter()
        .map(|border| border["order"].clone())
        .collect()
}
