//! The command line. Not part of the library's API.

mod claims;
mod continuity;
mod table;

use std::path::PathBuf;
use std::process::ExitCode;

use basis_gen::Error;
use basis_gen::cli::{conclude, deliver};
use clap::{CommandFactory, Parser, Subcommand};

use crate::{Format, Report};

const EXAMPLES: &str = "\
Examples:
  basis-verify published thesis-3.1.11-eq3
  basis-verify continuity --method mixed --size 9x9

Exit status: 0 the claim holds; 1 refuted, or not identified; 2 bad input, or past a limit.";

/// Audits printed coefficient tables, and proves continuity at patch borders
#[derive(Parser)]
#[command(name = "basis-verify", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Published(claims::Published),
    Audit(claims::Audit),
    Table(table::Arguments),
    Continuity(continuity::Arguments),
}

// Where a report goes, and in which format. A doc comment would replace each command's own.
#[derive(clap::Args)]
struct Output {
    /// The format of the report [default: text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file; its extension decides the format
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    fn format(&self) -> Format {
        let named = || self.output.as_deref().and_then(Format::of_path);
        self.format.or_else(named).unwrap_or_default()
    }

    fn report(&self, report: &Report) -> Result<(), Error> {
        self.text(&report.render(self.format()))
    }

    /// A closed pipe is no error here, so that the verdict still decides the exit status.
    fn text(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Result<(), Error> {
        match deliver(self.output.as_deref(), |out| {
            Ok(out.write_all(text.as_ref())?)
        }) {
            Err(error) if error.io_kind() == Some(std::io::ErrorKind::BrokenPipe) => Ok(()),
            outcome => outcome,
        }
    }
}

/// The commands of `basis-verify`.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs `basis-verify`.
pub fn main() -> ExitCode {
    conclude(match Arguments::parse().command {
        Command::Published(arguments) => claims::published(arguments),
        Command::Audit(arguments) => claims::audit(arguments),
        Command::Table(arguments) => table::run(arguments),
        Command::Continuity(arguments) => continuity::run(arguments),
    })
}
