//! The `basis-verify` binary.

fn main() -> std::process::ExitCode {
    verify::cli::main()
}
