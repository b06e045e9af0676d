//! `basis-gen generate`.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::progress::showing;
use super::{deliver, warn};
use crate::Error;
use crate::manifest::{Files, Manifest};

const MANIFEST: &str = "basis-gen.toml";

const EXAMPLE: &str = "\
A table's keys are the names of its command's options, and paths are relative to the manifest:

  [[table]]
  family = \"hermite\"
  nodes = \"uniform:2\"
  name = \"HERMITE\"
  output = \"src/tables.rs\"

Example:
  basis-gen generate --check";

/// Write, or check, every table of a manifest
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Arguments {
    /// The manifest, or its folder
    #[arg(default_value = MANIFEST)]
    manifest: PathBuf,
    /// Write nothing; print a diff and exit 1 if a file is missing or out of date
    #[arg(long)]
    check: bool,
    /// Also replace files that basis-gen did not generate
    #[arg(long, conflicts_with = "check")]
    force: bool,
}

pub(super) fn run(
    Arguments {
        mut manifest,
        check,
        force,
    }: Arguments,
) -> Result<ExitCode, Error> {
    if manifest.is_dir() {
        manifest.push(MANIFEST);
    }
    let files = showing(None, |_| Manifest::read(&manifest)?.generate())?;
    files.warnings().iter().for_each(|warning| warn(warning));
    if files.contents().next().is_none() {
        warn(&format!("{} has no [[table]]", manifest.display()));
    }
    if check {
        return compare(&files);
    }
    let written = if force {
        files.overwrite()
    } else {
        files.write()
    }?;
    written.iter().for_each(|path| tell(path, "was written"));
    Ok(ExitCode::SUCCESS)
}

fn compare(files: &Files) -> Result<ExitCode, Error> {
    let drift = files.drift()?;
    let shown = deliver(None, |out| {
        drift.iter().try_for_each(|file| Ok(write!(out, "{file}")?))
    });
    // A closed pipe must not turn drift into success.
    shown.or_else(|error| {
        if error.io_kind() == Some(ErrorKind::BrokenPipe) {
            Ok(())
        } else {
            Err(error)
        }
    })?;
    for file in &drift {
        let state = if file.is_missing() {
            "missing"
        } else {
            "out of date"
        };
        tell(file.path(), &format!("is {state}; run basis-gen generate"));
    }
    Ok(ExitCode::from(u8::from(!drift.is_empty())))
}

fn tell(path: &Path, what: &str) {
    // The outcome does not depend on anyone listening.
    let _ = writeln!(std::io::stderr(), "{} {what}", path.display());
}
