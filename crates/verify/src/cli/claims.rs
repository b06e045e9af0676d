//! `published` and `audit`.

use std::path::PathBuf;
use std::process::ExitCode;

use basis_gen::Error;
use basis_gen::input::read_text;

use super::Output;

/// Audit the formulas and examples of the thesis and its companion papers
///
/// Their errors are its findings, so the exit status is 0.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  basis-verify published thesis-3.1.11-eq3
  basis-verify published thesis-3.2 skala
  basis-verify published -o audit.html")]
pub(super) struct Published {
    /// Only these claims: an id, its leading part, or a paper
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    #[command(flatten)]
    output: Output,
}

/// Audit your own claims: matrices, functions and formulas, in a TOML file
///
/// The exit status is 1 unless every claim holds.
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  basis-verify audit claims.toml

where claims.toml holds
  [[claim]]
  id = "simpson"
  basis = "weights --nodes 0,1,2 --integral 0,2"
  scale = "1/3"
  row = [1, 4, 1]"#)]
pub(super) struct Audit {
    /// The claims file, or - for standard input
    #[arg(value_name = "CLAIMS.toml")]
    file: PathBuf,
    /// Only these claims: an id, or its leading part
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    #[command(flatten)]
    output: Output,
}

pub(super) fn published(arguments: Published) -> Result<ExitCode, Error> {
    let ids: Vec<_> = arguments.ids.iter().map(String::as_str).collect();
    write(&crate::Audit::published(&ids)?, &arguments.output)?;
    Ok(ExitCode::SUCCESS)
}

pub(super) fn audit(arguments: Audit) -> Result<ExitCode, Error> {
    let ids: Vec<_> = arguments.ids.iter().map(String::as_str).collect();
    let audit = crate::Audit::of(&read_text(&arguments.file)?, &ids)?;
    write(&audit, &arguments.output)?;
    Ok(ExitCode::from(u8::from(!audit.holds())))
}

fn write(audit: &crate::Audit, output: &Output) -> Result<(), Error> {
    output.text(&audit.render(output.format()))
}
