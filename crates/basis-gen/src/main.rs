//! The `basis-gen` binary.

fn main() -> std::process::ExitCode {
    basis_gen::cli::main()
}
