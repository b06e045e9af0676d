//! Builds, tests and lints `examples/curve`, a crate outside the workspace that depends on ours.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{cargo, output, root, target};

const EXAMPLE: &str = "examples/curve";

/// Crates for the command line, spreadsheets, progress and manifests, which a `build.rs` must not get.
const HEAVY: [&str; 10] = [
    "annotate-snippets",
    "calamine",
    "chardetng",
    "clap",
    "encoding_rs",
    "indicatif",
    "signal-hook",
    "similar",
    "toml",
    "zip",
];

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Args) -> Result<()> {
    // With our versions of the dependencies, the example builds as reproducibly as we do.
    fs::copy(
        root().join("Cargo.lock"),
        root().join(EXAMPLE).join("Cargo.lock"),
    )?;
    let tree = output(
        in_example(&["tree", "--edges", "normal,build", "--prefix", "none"]).arg("--quiet"),
    )?;
    let crates = light_crates(&tree)?;
    output(&mut in_example(&["fmt", "--check"]))?;
    output(&mut in_example(&["test"]))?;
    output(&mut in_example(&[
        "clippy",
        "--all-targets",
        "--",
        "-D",
        "warnings",
    ]))?;
    println!(
        "{EXAMPLE} is formatted, passes its tests and is clean; it depends on {} crates",
        crates - 1
    );
    Ok(())
}

fn in_example(arguments: &[&str]) -> Command {
    let mut command = cargo();
    command
        .args(arguments)
        .current_dir(root().join(EXAMPLE))
        .env("CARGO_TARGET_DIR", target());
    command
}

/// How many crates the output of `cargo tree` names, provided that none is heavy.
fn light_crates(tree: &str) -> Result<usize> {
    let mut names: Vec<&str> = tree
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    names.sort_unstable();
    names.dedup();
    ensure!(
        names.contains(&"basis-gen"),
        "the example does not depend on basis-gen"
    );
    let heavy: Vec<&str> = HEAVY
        .into_iter()
        .filter(|name| names.contains(name))
        .collect();
    ensure!(
        heavy.is_empty(),
        "without default features, basis-gen pulls in {}",
        heavy.join(", ")
    );
    Ok(names.len())
}

#[cfg(test)]
mod tests {
    use super::light_crates;

    #[test]
    fn a_command_line_crate_is_not_light() {
        let tree = "curve v0.1.0\nbasis-gen v0.1.0\nrayon v1.11.0\nrayon v1.11.0 (*)\n";
        assert_eq!(light_crates(tree).unwrap(), 3);
        let error = light_crates(&format!("{tree}clap v4.6.0\n")).unwrap_err();
        assert!(error.to_string().ends_with("pulls in clap"));
    }
}
