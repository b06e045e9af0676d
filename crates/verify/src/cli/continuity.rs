//! `basis-verify continuity`.

use std::path::PathBuf;
use std::process::ExitCode;

use basis_gen::Error;
use basis_gen::surface::Options;

use crate::continuity::{Continuity, NetSize};

const EXAMPLES: &str = "\
Examples:
  basis-verify continuity --method mixed --size 9x9
  basis-verify continuity --method mixed --size 6x6 --t-nodes symbolic:6 -o proof.tex
  basis-verify continuity --method bspline --size 7x7 --order 2
  basis-verify continuity --patches patches.json

Exit status: 0 every border has the order; 1 some border is below it; 2 bad input.";

/// Prove how smoothly patches join, for every net of a size or for given patches
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The number of points along t and along u, as in 9x6
    #[arg(long, value_name = "MxN", required_unless_present = "patches")]
    size: Option<NetSize>,
    #[command(flatten)]
    options: Options,
    /// Check these patches instead, in the JSON of `basis-gen surface`; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    patches: Option<PathBuf>,
    /// The order of continuity that every border must have
    #[arg(
        long,
        value_name = "K",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    order: usize,
    #[command(flatten)]
    output: super::Output,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Error> {
    let Arguments {
        size,
        options,
        patches,
        order,
        output,
    } = arguments;
    let proof = match (size, patches) {
        (Some(NetSize(size)), _) => Continuity::of_every_net(&options, size)?,
        (None, Some(path)) if options == Options::default() => Continuity::of_patches(&path)?,
        _ => {
            return Err(Error::new(format!(
                "--patches takes the patches as they are, so leave out {options}"
            )));
        }
    };
    output.text(&proof.render(order, output.format()))?;
    Ok(ExitCode::from(u8::from(!proof.holds(order))))
}
