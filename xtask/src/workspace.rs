//! The checkout, its binaries, and the outside tools that tasks run.

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// The root of the checkout.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask lies inside the workspace")
}

/// Cargo's build folder.
pub(crate) fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// The cargo that runs this task, at the root of the checkout.
pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(root());
    cargo
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Profile {
    Debug,
    Release,
}

/// The product's two programs.
pub(crate) struct Binaries {
    pub(crate) basis_gen: PathBuf,
    pub(crate) basis_verify: PathBuf,
}

/// Builds both programs.
pub(crate) fn binaries(profile: Profile) -> Result<Binaries> {
    let (name, folder) = if profile == Profile::Release {
        ("release", "release")
    } else {
        ("dev", "debug")
    };
    // With the whole workspace selected, a debug build shares everything with this task's own.
    let selection: &[&str] = match profile {
        Profile::Debug => &["--workspace"],
        Profile::Release => &["--package", "basis-gen", "--package", "verify"],
    };
    output(
        cargo()
            .args(["build", "--quiet", "--profile", name])
            .args(selection),
    )?;
    let path = |name: &str| {
        target()
            .join(folder)
            .join(format!("{name}{}", std::env::consts::EXE_SUFFIX))
    };
    Ok(Binaries {
        basis_gen: path("basis-gen"),
        basis_verify: path("basis-verify"),
    })
}

/// The standard output of a command that must succeed.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let ran = command
        .output()
        .with_context(|| format!("cannot start {command:?}"))?;
    let [stdout, stderr] = [&ran.stdout, &ran.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure!(
        ran.status.success(),
        "{command:?} failed ({}):\n{stdout}{stderr}",
        ran.status
    );
    Ok(stdout.into_owned())
}

/// A tool or a folder that a task needs and does not find, with the way to get it.
#[derive(Debug)]
pub(crate) struct Missing(pub(crate) String);

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Missing {}

/// Fails with [`Missing`] unless `probe`, a program and its arguments, succeeds.
pub(crate) fn require(tool: &str, probe: &[&str], install: &str) -> Result<()> {
    let found = Command::new(probe[0])
        .args(&probe[1..])
        .stdin(Stdio::null())
        .output();
    if found.is_ok_and(|ran| ran.status.success()) {
        return Ok(());
    }
    Err(Missing(format!("{tool} is missing; install it with `{install}`")).into())
}
