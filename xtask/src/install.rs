//! Installs the last commit both ways, removes the sources, and uses what was installed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::dist::{self, PACKAGES};
use crate::workspace::{cargo, output, require, root};

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Args) -> Result<()> {
    require("git", &["git", "--version"], "apt install git")?;
    let kept = tempfile::tempdir()?;
    let (installed, unpacked) = (kept.path().join("installed"), kept.path().join("unpacked"));

    let sources = tempfile::tempdir()?;
    let checkout = sources.path().join("checkout");
    output(
        Command::new("git")
            .args(["clone", "--quiet"])
            .arg(root())
            .arg(&checkout),
    )?;
    let home = cargo_home(sources.path())?;
    let cargo = || {
        let mut cargo = cargo();
        cargo
            .current_dir(sources.path())
            .env("CARGO_HOME", &home)
            .env("CARGO_TARGET_DIR", sources.path().join("target"));
        cargo
    };
    let url = format!("file://{}", checkout.display());
    output(
        cargo()
            .args(["install", "--git", &url])
            .args(PACKAGES)
            .arg("--root")
            .arg(&installed),
    )?;
    let archive = dist::archive(&checkout, &cargo)?;
    fs::create_dir(&unpacked)?;
    output(
        Command::new("tar")
            .arg("-xzf")
            .arg(archive)
            .arg("--strip-components=1")
            .current_dir(&unpacked),
    )?;
    sources.close()?;

    check_binaries(&installed).context("after `cargo install`")?;
    println!("cargo install: both binaries work");
    check_binaries(&unpacked)
        .and_then(|()| check_contents(&unpacked))
        .context("in the archive")?;
    println!("archive: both binaries work, with completions, man pages and examples");
    Ok(())
}

/// A home for cargo inside `folder`, so that the checkout which cargo makes goes away with it.
/// It shares the user's settings and downloads.
fn cargo_home(folder: &Path) -> Result<PathBuf> {
    let usual = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let usual = usual
        .or(std::env::home_dir().map(|home| home.join(".cargo")))
        .context("cargo has no home")?;
    let home = folder.join("cargo");
    fs::create_dir(&home)?;
    if usual.join("config.toml").exists() {
        fs::copy(usual.join("config.toml"), home.join("config.toml"))?;
    }
    #[cfg(unix)]
    if usual.join("registry").exists() {
        std::os::unix::fs::symlink(usual.join("registry"), home.join("registry"))?;
    }
    Ok(home)
}

/// Derives a table, and audits it and a paper's, in an empty folder.
fn check_binaries(prefix: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let run = |binary: &str, arguments: &str| {
        output(
            Command::new(prefix.join("bin").join(binary))
                .args(arguments.split(' '))
                .current_dir(&folder),
        )
    };
    run("basis-gen", "lagrange --nodes uniform:3 -o table.csv")?;
    let table = fs::read_to_string(folder.path().join("table.csv"))?;
    ensure!(table == "2,-3,1\n-4,4,0\n2,-1,0\n", "wrong table:\n{table}");
    let audit = run("basis-verify", "table table.csv --format json")?;
    ensure!(audit.contains("\"confirmed\""), "wrong audit:\n{audit}");
    let audit = run("basis-verify", "published thesis-3.1.11-eq3 --format json")?;
    ensure!(
        audit.contains("\"refuted\"") && audit.contains("\"-625\""),
        "wrong audit:\n{audit}"
    );
    Ok(())
}

fn check_contents(top: &Path) -> Result<()> {
    for (file, words) in [
        ("completions/basis-gen.bash", "--nodes"),
        ("completions/_basis-gen", "--nodes"),
        ("completions/basis-verify.fish", "continuity"),
        ("share/man/man1/basis-gen.1", "lagrange"),
        ("share/man/man1/basis-gen-hermite.1", "derivatives"),
        ("share/man/man1/basis-verify.1", "published"),
        ("LICENSE-MIT", "Permission"),
        ("LICENSE-APACHE", "Apache"),
        ("LICENSE-THIRD-PARTY", "num-bigint"),
    ] {
        let text = fs::read_to_string(top.join(file)).with_context(|| format!("no {file}"))?;
        ensure!(text.contains(words), "{file} does not mention {words}");
    }
    let net = top.join("examples/nets/notes-bezier.csv");
    output(
        Command::new(top.join("bin/basis-gen"))
            .arg("surface")
            .arg(net)
            .args(["--method", "bezier"]),
    )?;
    Ok(())
}
