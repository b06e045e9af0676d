//! Builds the archive of a release.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::ValueEnum;
use clap_complete::Shell;
use serde_json::Value;

use crate::workspace::{cargo, output, require, root};

/// The packages that have a binary.
pub(crate) const PACKAGES: [&str; 2] = ["basis-gen", "verify"];

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Args) -> Result<()> {
    let archive = archive(root(), &cargo)?;
    println!("{}", archive.display());
    Ok(())
}

/// Builds the checkout at `root` with `cargo`, and packs it under `dist/` in its target folder.
pub(crate) fn archive(root: &Path, cargo: &dyn Fn() -> Command) -> Result<PathBuf> {
    require("tar", &["tar", "--version"], "apt install tar")?;
    let cargo = |arguments: &[&str]| output(cargo().current_dir(root).args(arguments));
    let packages = PACKAGES.map(|name| ["--package", name]).concat();
    let version = cargo(&["--version", "--verbose"])?;
    let host = version
        .lines()
        .find_map(|line| line.strip_prefix("host: "))
        .context("cargo names no host")?;
    cargo(&[&["build", "--release", "--locked"], &packages[..]].concat())?;
    let metadata: Value = serde_json::from_str(&cargo(&[
        "metadata",
        "--format-version=1",
        "--filter-platform",
        host,
    ])?)?;
    let target = Path::new(
        metadata["target_directory"]
            .as_str()
            .context("cargo names no target folder")?,
    );

    let name = format!("basis-gen-{}-{host}", env!("CARGO_PKG_VERSION"));
    let dist = target.join("dist");
    fs::create_dir_all(&dist)?;
    let staging = tempfile::tempdir_in(&dist)?;
    let top = staging.path().join(&name);
    for folder in ["bin", "completions", "share/man/man1"] {
        fs::create_dir_all(top.join(folder))?;
    }
    for mut command in [basis_gen::cli::command(), verify::cli::command()] {
        let binary = command.get_name().to_owned();
        let file = format!("{binary}{}", std::env::consts::EXE_SUFFIX);
        copy(
            &target.join("release").join(&file),
            &top.join("bin").join(&file),
        )?;
        clap_mangen::generate_to(command.clone(), top.join("share/man/man1"))?;
        for &shell in Shell::value_variants() {
            clap_complete::generate_to(shell, &mut command, &binary, top.join("completions"))?;
        }
    }
    for item in [
        "README.md",
        "LICENSE-MIT",
        "LICENSE-APACHE",
        "docs",
        "examples",
    ] {
        copy(&root.join(item), &top.join(item))?;
    }
    let linked = cargo(
        &[
            &["tree", "--edges=normal,no-proc-macro", "--prefix=none"],
            &packages[..],
        ]
        .concat(),
    )?;
    fs::write(
        top.join("LICENSE-THIRD-PARTY"),
        notices(&metadata, &linked)?,
    )?;

    let file = format!("{name}.tar.gz");
    output(
        Command::new("tar")
            .current_dir(staging.path())
            .args(["-czf", &file, &name]),
    )?;
    fs::rename(staging.path().join(&file), dist.join(&file))?;
    Ok(dist.join(file))
}

/// The licences of the crates in `linked`, which ask to go wherever their code goes.
fn notices(metadata: &Value, linked: &str) -> Result<String> {
    let mut text = String::from("The binaries contain these crates, under these licences.\n");
    for package in metadata["packages"]
        .as_array()
        .context("cargo lists no packages")?
    {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        let title = format!("{} v{}", field("name"), field("version"));
        let is_linked = linked
            .lines()
            .any(|line| line.split(" (").next() == Some(&title));
        if !is_linked || package["source"].is_null() {
            continue;
        }
        text += &format!("\n===== {title} ({}) =====\n", field("license"));
        let folder = Path::new(field("manifest_path")).with_file_name("");
        let mut files = fs::read_dir(folder)?
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>>>()?;
        files.sort();
        for file in files.iter().filter(|file| file.is_file()) {
            let name = file
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .to_uppercase();
            if ["LICEN", "COPY", "NOTICE"]
                .iter()
                .any(|start| name.starts_with(start))
            {
                text += &format!("\n{}", String::from_utf8_lossy(&fs::read(file)?));
            }
        }
    }
    Ok(text)
}

/// Copies a file, or a folder less any crate in it: that would need the checkout to build.
fn copy(from: &Path, to: &Path) -> Result<()> {
    if !from.is_dir() {
        fs::copy(from, to).with_context(|| format!("cannot copy {}", from.display()))?;
    } else if !from.join("Cargo.toml").exists() {
        fs::create_dir_all(to)?;
        for entry in fs::read_dir(from)? {
            let entry = entry?;
            copy(&entry.path(), &to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
