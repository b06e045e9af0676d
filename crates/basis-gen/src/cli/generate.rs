//! `basis-gen generate`.

use std::process::ExitCode;

use crate::Error;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_: Arguments) -> Result<ExitCode, Error> {
    Err(Error::new("generate is not available yet"))
}
