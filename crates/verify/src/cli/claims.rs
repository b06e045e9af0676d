//! `published` and `audit`.

#[derive(clap::Args)]
pub(super) struct Published {
    #[command(flatten)]
    output: super::Output,
}

pub(super) fn published(_: Published) -> Result<std::process::ExitCode, basis_gen::Error> {
    Err(basis_gen::Error::new("not available yet"))
}

#[derive(clap::Args)]
pub(super) struct Audit {
    #[command(flatten)]
    output: super::Output,
}

pub(super) fn audit(_: Audit) -> Result<std::process::ExitCode, basis_gen::Error> {
    Err(basis_gen::Error::new("not available yet"))
}
