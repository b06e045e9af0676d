//! `basis-gen surface`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::progress::showing;
use super::{deliver, warn};
use crate::Error;
use crate::emit::Format;
use crate::surface::Request;

const EXAMPLES: &str = "\
Examples:
  basis-gen surface examples/nets/half-cylinder-lagrange.csv --method lagrange --at 1/4,1/2 --measure
  basis-gen surface examples/nets/notes-ruled.csv --method hermite,lagrange --format json
  basis-gen surface examples/nets/m-4-spillway.csv --method mixed --t-nodes chord --format obj";

/// A surface from a net of points: its formulas, its area, a picture or a mesh
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    request: Request,
    /// Write to this file; its extension decides the format
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

pub(super) fn run(
    Arguments {
        mut request,
        output: path,
    }: Arguments,
) -> Result<ExitCode, Error> {
    let path = path.as_deref().filter(|path| *path != Path::new("-"));
    let by_extension = path
        .and_then(Format::of_path)
        .map(|format| format.name().into());
    request.format = request.format.or(by_extension);
    let output = showing(None, |_| request.output())?;
    let measures = output.measures()?;
    deliver(path, |out| output.write(out))?;
    for paragraph in measures {
        // On standard output they would spoil a mesh or a program that is written there too.
        match path {
            Some(_) => deliver(None, |out| Ok(writeln!(out, "{paragraph}")?))?,
            None => writeln!(std::io::stderr(), "{paragraph}")?,
        }
    }
    output.warnings().iter().for_each(|warning| warn(warning));
    Ok(ExitCode::SUCCESS)
}
