//! `cargo xtask`: codegen, benchmarks, packaging, and the checks that need outside tools.

mod bench;
mod browser;
mod codegen;
mod consumer;
mod dist;
mod install;
mod languages;
mod latex;
mod mesh;
mod sympy;
mod tables;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

/// The exit status when a tool is missing, which `.ci/run` reports as a skip.
const TOOL_MISSING: u8 = 77;

/// Tasks for maintainers; docs/development.md says what each needs
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Regenerate the project's own generated files
    Codegen(codegen::Args),
    /// Build and test the example crate that consumes generated tables
    Consumer(consumer::Args),
    /// Compile or run the generated code of other languages, and compare its values
    Languages(languages::Args),
    /// Compile the generated LaTeX
    Latex(latex::Args),
    /// Open the HTML reports in headless Chromium
    Browser(browser::Args),
    /// Open the meshes with a mesh library, and look for cracks
    Mesh(mesh::Args),
    /// Compare random cases of every family with SymPy
    Sympy(sympy::Args),
    /// Audit a folder of tables against its expected verdicts
    Tables(tables::Args),
    /// Measure speed and memory beside the peers
    Bench(bench::Args),
    /// Build the release archive
    Dist(dist::Args),
    /// Test the archive, and installation from a git URL
    Install(install::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Codegen(args) => codegen::run(&args),
        Task::Consumer(args) => consumer::run(&args),
        Task::Languages(args) => languages::run(&args),
        Task::Latex(args) => latex::run(&args),
        Task::Browser(args) => browser::run(&args),
        Task::Mesh(args) => mesh::run(&args),
        Task::Sympy(args) => sympy::run(&args),
        Task::Tables(args) => tables::run(&args),
        Task::Bench(args) => bench::run(&args),
        Task::Dist(args) => dist::run(&args),
        Task::Install(args) => install::run(&args),
    };
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error:#}");
    ExitCode::from(if error.is::<workspace::Missing>() {
        TOOL_MISSING
    } else {
        1
    })
}
