//! The command line, and the parts of it that `basis-verify` shares. Not part of the library's API.

mod diagnostic;
mod generate;
mod help;
mod progress;
mod surface;
mod table;

use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{Args, Command, FromArgMatches};

use crate::Error;
pub use crate::error::unknown;
use crate::request::Family;
pub use diagnostic::{conclude, warn};

/// The commands of `basis-gen`.
pub fn command() -> Command {
    program()
        .subcommands(Family::ALL.map(|(family, _)| table::command(family)))
        .subcommand(surface::Arguments::augment_args(Command::new("surface")))
        .subcommand(generate::Arguments::augment_args(Command::new("generate")))
}

fn program() -> Command {
    Command::new("basis-gen")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Derives exact spline, interpolation, stencil and quadrature tables")
        .after_help(help::OVERVIEW)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// Runs `basis-gen`.
pub fn main() -> ExitCode {
    // Describing every command takes longer than deriving a small table.
    let first = std::env::args_os().nth(1).unwrap_or_default();
    let matches = match Family::ALL.iter().find(|(_, name)| first == *name) {
        Some(&(family, _)) => program().subcommand(table::command(family)).get_matches(),
        None => command().get_matches(),
    };
    let (name, arguments) = matches.subcommand().expect("a command is required");
    conclude(match name {
        "surface" => surface::run(
            FromArgMatches::from_arg_matches(arguments).unwrap_or_else(|error| error.exit()),
        ),
        "generate" => generate::run(
            FromArgMatches::from_arg_matches(arguments).unwrap_or_else(|error| error.exit()),
        ),
        family => table::run(family, arguments),
    })
}

/// Writes a result to the file of `-o`, atomically, or else to standard output.
pub fn deliver(
    path: Option<&Path>,
    write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Error>,
) -> Result<(), Error> {
    match path.filter(|path| *path != Path::new("-")) {
        Some(path) => crate::output::write_file(path, write),
        None => {
            let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout());
            write(&mut out)
                .and_then(|()| Ok(out.flush()?))
                .map_err(|error| match error.io_kind() {
                    Some(_) => error.clone().saying(format!(
                        "cannot write to standard output: {}",
                        error.message()
                    )),
                    None => error,
                })
        }
    }
}
