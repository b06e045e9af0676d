//! Regenerates the project's own generated files. `--check` differs only in what it does with them.

mod console;
mod shell;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use basis_gen::manifest::Manifest;

use crate::workspace::{Binaries, Profile, binaries, root};
use shell::Shell;

const EXAMPLE: &str = "examples/curve/basis-gen.toml";
const ERRATA: &str = "docs/errata.md";
/// A command on each line, which ends in `-o` and its picture.
const PICTURES: &str = "docs/images/commands.txt";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write nothing; print a diff and fail if a file is out of date
    #[arg(long)]
    check: bool,
    /// Only the files under these paths, from the root of the checkout
    only: Vec<PathBuf>,
}

/// What makes one file.
enum Recipe {
    Text(String),
    Errata,
    Picture(String),
    Page,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let binaries = binaries(Profile::Debug)?;
    let mut recipes = recipes()?;
    recipes.retain(|(path, _)| {
        args.only.is_empty() || args.only.iter().any(|only| path.starts_with(only))
    });
    if recipes.is_empty() {
        bail!("no generated file lies under these paths");
    }
    let texts: Vec<Result<String>> = std::thread::scope(|scope| {
        let binaries = &binaries;
        let threads: Vec<_> = recipes
            .iter()
            .map(|(path, recipe)| scope.spawn(move || make(path, recipe, binaries)))
            .collect();
        threads
            .into_iter()
            .map(|thread| thread.join().expect("a recipe does not panic"))
            .collect()
    });
    let mut faults = Vec::new();
    for ((path, _), text) in recipes.iter().zip(texts) {
        let settled = text.and_then(|text| settle(root(), path, &text, args.check));
        faults.extend(
            settled
                .err()
                .map(|error| format!("{}: {error:#}", path.display())),
        );
    }
    if !faults.is_empty() {
        bail!("{}", faults.join("\n"));
    }
    Ok(())
}

/// Every generated file, by its path from the root.
fn recipes() -> Result<Vec<(PathBuf, Recipe)>> {
    let mut recipes = vec![(ERRATA.into(), Recipe::Errata)];
    for (path, text) in Manifest::read(root().join(EXAMPLE))?.generate()?.contents() {
        recipes.push((
            path.strip_prefix(root())?.to_owned(),
            Recipe::Text(text.to_owned()),
        ));
    }
    for line in fs::read_to_string(root().join(PICTURES))?
        .lines()
        .filter(|line| line.starts_with("basis-"))
    {
        let (_, picture) = line
            .rsplit_once(" -o ")
            .with_context(|| format!("{PICTURES}: `{line}` has no -o"))?;
        recipes.push((picture.into(), Recipe::Picture(line.to_owned())));
    }
    let mut pages = Vec::new();
    for folder in ["", "docs"] {
        for entry in fs::read_dir(root().join(folder))? {
            pages.push(Path::new(folder).join(entry?.file_name()));
        }
    }
    pages.retain(|path| path.extension() == Some("md".as_ref()) && path != Path::new(ERRATA));
    pages.sort();
    recipes.extend(pages.into_iter().map(|page| (page, Recipe::Page)));
    Ok(recipes)
}

fn make(path: &Path, recipe: &Recipe, binaries: &Binaries) -> Result<String> {
    match recipe {
        Recipe::Text(text) => Ok(text.clone()),
        Recipe::Errata => Ok(verify::Audit::published(&[])?.errata()),
        Recipe::Picture(command) => {
            let shell = Shell::new(binaries)?;
            shell.run(command)?;
            shell.read(path)
        }
        Recipe::Page => {
            let shell = Shell::new(binaries)?;
            console::filled(&fs::read_to_string(root().join(path))?, |command| {
                shell.run(command)
            })
        }
    }
}

/// Brings a file up to date or, to check it, fails with a diff.
fn settle(folder: &Path, path: &Path, text: &str, check: bool) -> Result<()> {
    let file = folder.join(path);
    let found = fs::read_to_string(&file).unwrap_or_default();
    if found == text {
        return Ok(());
    }
    if check {
        let diff = similar::TextDiff::from_lines(found.as_str(), text);
        bail!(
            "out of date; run `cargo xtask codegen`\n{}",
            diff.unified_diff()
        );
    }
    basis_gen::output::write_file(&file, |out| Ok(out.write_all(text.as_bytes())?))?;
    println!("wrote {}", path.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_check_rejects_drift_and_leaves_it() -> Result<()> {
        let (folder, page) = (tempfile::tempdir()?, Path::new("page.md"));
        fs::write(folder.path().join(page), "old\n")?;
        let error = settle(folder.path(), page, "new\n", true).unwrap_err();
        assert!(error.to_string().ends_with("-old\n+new\n"));
        assert_eq!(fs::read_to_string(folder.path().join(page))?, "old\n");
        settle(folder.path(), page, "new\n", false)?;
        settle(folder.path(), page, "new\n", true)
    }
}
