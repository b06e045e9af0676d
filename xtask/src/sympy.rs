//! Compares random cases of every family with SymPy. The cases and the comparison are in `oracle/`.

use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::workspace::{Profile, binaries, require, root};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Another seed gives other cases
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Cases for each family and field
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Only this family
    family: Option<String>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    require(
        "SymPy",
        &["python3", "-c", "import sympy"],
        "pip install sympy",
    )?;
    let status = Command::new("python3")
        .arg("-B")
        .arg(root().join("xtask/oracle/compare.py"))
        .arg(binaries(Profile::Debug)?.basis_gen)
        .args([args.seed.to_string(), args.rounds.to_string()])
        .args(&args.family)
        .status()
        .context("cannot run python3")?;
    ensure!(status.success(), "the comparison with SymPy failed");
    Ok(())
}
