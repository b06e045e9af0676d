//! The binary among real files, pipes and faults.

#![cfg(all(unix, feature = "cli"))]

mod faults;
mod replacing;

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

/// The matrix that most of the tests write.
const LINEAR: &str = "-1,1\n1,0\n";

/// A folder that holds `old.csv`.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.csv"), "old").unwrap();
    folder
}

/// A shell in `folder`, in which `$BIN` is the binary and `$LINEAR` prints [`LINEAR`].
fn shell(folder: &TempDir, script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", script])
        .current_dir(folder)
        .env("BIN", env!("CARGO_BIN_EXE_basis-gen"))
        .env("LINEAR", "lagrange --nodes 0,1 --format csv");
    shell
}

fn run(folder: &TempDir, script: &str) -> Output {
    shell(folder, script).output().unwrap()
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

fn names(folder: &TempDir) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}
