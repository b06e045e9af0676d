//! Times the release binaries beside FLINT, PARI/GP and SymPy, and prints Markdown tables.

mod commands;
mod job;
mod markdown;
mod rational;
mod rivals;
mod setup;

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use self::setup::Setup;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The folder with workloads.py, flint_basis.c and basis.gp
    peers: PathBuf,
    /// The sections to run [default: all]
    sections: Vec<Section>,
    /// Chooses the random nodes and points
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum Section {
    /// The workloads on one thread, beside FLINT and PARI/GP
    Peers,
    /// Two threads against one
    Cores,
    /// The largest table into a pipe: the floor, other formats, a slow reader
    Stream,
    /// Time for each byte, from 100 to 500 nodes
    Growth,
    /// Ten nodes, chord lengths, a stencil and B-splines, beside PARI/GP and SymPy
    Rivals,
    /// Certified digits, proofs, manifests and audits
    Commands,
    /// What the light library adds to a cold build
    Build,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let setup = Setup::new(&args.peers, args.seed)?;
    for peer in setup.missing() {
        println!("Not found: {peer}.");
    }
    let sections = if args.sections.is_empty() {
        Section::value_variants()
    } else {
        &args.sections
    };
    sections.iter().try_for_each(|section| match section {
        Section::Peers => rational::peers(&setup),
        Section::Cores => rational::cores(&setup),
        Section::Stream => rational::stream(&setup),
        Section::Growth => rational::growth(&setup),
        Section::Rivals => rivals::run(&setup),
        Section::Commands => commands::run(&setup),
        Section::Build => commands::cold_build(&setup),
    })
}
