//! Compiles or runs generated code, and compares its entries and its evaluator's values with those
//! of the CSV and JSON output.

mod cases;
mod drivers;
mod expected;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::workspace::{Profile, binaries, output, require};
use cases::Case;
use drivers::Language;
use expected::Expected;

#[derive(clap::Args)]
pub(crate) struct Args {}

/// What `basis-gen` prints for some arguments.
type Generate<'a> = &'a (dyn Fn(&str) -> Result<String> + Sync);

pub(crate) fn run(_: &Args) -> Result<()> {
    require("a C compiler", &["cc", "--version"], "apt-get install gcc")?;
    require(
        "a C++ compiler",
        &["c++", "--version"],
        "apt-get install g++",
    )?;
    require(
        "Python",
        &["python3", "--version"],
        "apt-get install python3",
    )?;
    require(
        "Clippy",
        &["clippy-driver", "--version"],
        "rustup component add clippy rustfmt",
    )?;
    let mut languages = vec![Language::Rust, Language::C, Language::Python];
    match require(
        "Octave",
        &["octave-cli", "--version"],
        "apt-get install octave",
    ) {
        Ok(()) => languages.push(Language::Matlab),
        Err(missing) => println!("matlab: skipped, since {missing}"),
    }
    let program = binaries(Profile::Debug)?.basis_gen;
    let generate = |arguments: &str| {
        let arguments = shlex::split(arguments).context("a quote is never closed")?;
        output(
            Command::new(&program)
                .args(arguments)
                .current_dir(crate::workspace::root()),
        )
    };
    let cases = with_expectations(cases::all(), &generate)?;
    for language in languages {
        let folder = tempfile::tempdir()?;
        let count = compare(language, &cases, &generate, folder.path())?;
        if language == Language::Rust {
            drivers::lint(folder.path())?;
        }
        println!(
            "{}: {count} tables give the right values",
            language.format()
        );
    }
    Ok(())
}

fn with_expectations(cases: Vec<Case>, generate: Generate) -> Result<Vec<(Case, Expected)>> {
    let expect = |case: Case| {
        Expected::new(&case, generate)
            .with_context(|| case.arguments())
            .map(|expected| (case, expected))
    };
    cases.into_iter().map(expect).collect()
}

/// Returns how many cases the language takes. Their files stay in `folder`.
fn compare(
    language: Language,
    cases: &[(Case, Expected)],
    generate: Generate,
    folder: &Path,
) -> Result<usize> {
    let cases: Vec<_> = cases
        .iter()
        .filter(|(case, _)| case.suits(language))
        .collect();
    for (case, _) in &cases {
        let code = generate(&format!(
            "{} --name {} --format {}",
            case.arguments(),
            case.name,
            language.format()
        ))?;
        fs::write(folder.join(language.file(case)), code)?;
    }
    for printed in language.run(&cases, folder)? {
        let lines: Vec<&str> = printed.lines().collect();
        ensure!(
            lines.len() == 2 * cases.len(),
            "the {} program printed:\n{printed}",
            language.format()
        );
        for ((case, expected), lines) in cases.iter().zip(lines.chunks(2)) {
            let context = || {
                format!(
                    "basis-gen {} --format {}",
                    case.arguments(),
                    language.format()
                )
            };
            expected
                .check(case, language, lines[0], lines[1])
                .with_context(context)?;
        }
    }
    Ok(cases.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn generate(arguments: &str) -> Result<String> {
        Ok(arguments
            .parse::<basis_gen::Request>()?
            .relative_to(crate::workspace::root())
            .render()?)
    }

    fn compare_rust(cases: Vec<Case>, code: Generate) -> Result<usize> {
        compare(
            Language::Rust,
            &with_expectations(cases, &generate)?,
            code,
            tempfile::tempdir()?.path(),
        )
    }

    #[test]
    fn generated_rust_compiles_and_gives_the_right_values() -> Result<()> {
        let quick = cases::all()
            .into_iter()
            .filter(|case| !case.subject.starts_with("surface"))
            .step_by(3);
        assert!(compare_rust(quick.collect(), &generate)? > 40);
        Ok(())
    }

    #[test]
    fn a_wrong_entry_and_a_wrong_evaluator_are_caught() {
        for (right, wrong, finding) in [
            ("13.5", "13.500000000000002", "entry 4"),
            ("total * t", "total * -t", "value 0"),
        ] {
            let tampered = |arguments: &str| Ok(generate(arguments)?.replace(right, wrong));
            let error =
                compare_rust(cases::all().into_iter().take(1).collect(), &tampered).unwrap_err();
            assert!(format!("{error:#}").contains(finding), "{error:#}");
        }
    }
}
