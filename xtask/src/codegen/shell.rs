//! Runs the manual's commands in a copy of their inputs, so that none leaves a file in the checkout.
//!
//! A real shell would make what `| head` lets through depend on timing.

use std::fs;
use std::io::{Seek, Write};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;

use crate::workspace::{Binaries, root};

/// What a command may start with.
pub(super) const PROGRAMS: [&str; 4] = ["basis-gen", "basis-verify", "cat", "echo"];
/// The folders that commands may read.
const INPUTS: [&str; 2] = ["examples", "crates/verify/published"];
/// Ends a command that is meant to be refused.
const REFUSED: &str = "# exits 2";

pub(super) struct Shell<'a> {
    binaries: &'a Binaries,
    folder: TempDir,
}

impl<'a> Shell<'a> {
    pub(super) fn new(binaries: &'a Binaries) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        for input in INPUTS {
            copy(&root().join(input), &folder.path().join(input))?;
        }
        fs::create_dir_all(folder.path().join("docs/images"))?;
        Ok(Self { binaries, folder })
    }

    pub(super) fn read(&self, path: impl AsRef<Path>) -> Result<String> {
        let path = path.as_ref();
        fs::read_to_string(self.folder.path().join(path))
            .with_context(|| format!("cannot read {}", path.display()))
    }

    /// The standard output of a pipeline, then its standard error.
    pub(super) fn run(&self, line: &str) -> Result<String> {
        let words = shlex::split(line).context("a quote is never closed")?;
        let (mut output, mut errors, mut refused) = (String::new(), String::new(), false);
        for stage in words.split(|word| word == "|") {
            let stage: Vec<&str> = stage.iter().map(String::as_str).collect();
            let lines: Vec<&str> = output.split_inclusive('\n').collect();
            let count = |flag: &str| {
                flag.trim_start_matches('-')
                    .parse()
                    .map(|count: usize| count.min(lines.len()))
            };
            output = match stage[..] {
                ["head", flag] | ["head", "-n", flag] => lines[..count(flag)?].concat(),
                ["tail", flag] | ["tail", "-n", flag] => {
                    lines[lines.len() - count(flag)?..].concat()
                }
                ["cat", path] => self.read(path)?,
                ["echo", ref words @ ..] => words.join(" ") + "\n",
                [name @ ("basis-gen" | "basis-verify"), ref arguments @ ..] => {
                    let Binaries {
                        basis_gen,
                        basis_verify,
                    } = self.binaries;
                    let mut input = tempfile::tempfile()?;
                    input.write_all(output.as_bytes())?;
                    input.rewind()?;
                    let mut command = Command::new(if name == "basis-gen" {
                        basis_gen
                    } else {
                        basis_verify
                    });
                    let ran = command
                        .args(arguments)
                        .current_dir(self.folder.path())
                        .stdin(input)
                        .output()?;
                    errors += &String::from_utf8(ran.stderr)?;
                    ensure!(
                        matches!(ran.status.code(), Some(0..=2)),
                        "it failed ({}):\n{errors}",
                        ran.status
                    );
                    refused |= ran.status.code() == Some(2);
                    String::from_utf8(ran.stdout)?
                }
                _ => bail!(
                    "a pipeline holds only {}, head -N and tail -N",
                    PROGRAMS.join(", ")
                ),
            };
        }
        match (refused, line.trim_end().ends_with(REFUSED)) {
            (true, false) => {
                bail!("it was refused; if that is meant, end it with `{REFUSED}`\n{errors}")
            }
            (false, true) => bail!("it is marked `{REFUSED}`, but was not refused"),
            _ => Ok(output + &errors),
        }
    }
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        let (from, to) = (from.join(&name), to.join(&name));
        if from.is_file() {
            fs::copy(from, to)?;
        } else if name != "target" {
            copy(&from, &to)?;
        }
    }
    Ok(())
}
