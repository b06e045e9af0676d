//! `basis-gen surface`.

use std::process::ExitCode;

use crate::Error;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_: Arguments) -> Result<ExitCode, Error> {
    Err(Error::new("surface is not available yet"))
}
