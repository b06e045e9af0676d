//! `basis-verify continuity`.

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    output: super::Output,
}

pub(super) fn run(_: Arguments) -> Result<std::process::ExitCode, basis_gen::Error> {
    Err(basis_gen::Error::new("not available yet"))
}
