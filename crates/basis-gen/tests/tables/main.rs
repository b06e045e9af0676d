//! The families, the fields and the formats, as users reach them.

mod bad_input;
mod binary;
mod fields;
mod formats;
mod properties;
mod values;

use std::path::{Path, PathBuf};

use basis_gen::exact_poly::Number;
use basis_gen::{Error, Request, Table};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn request(command: &str) -> Result<Request, Error> {
    Ok(command.parse::<Request>()?.relative_to(root()))
}

fn table(command: &str) -> Table {
    request(command)
        .and_then(|request| request.table())
        .unwrap_or_else(|error| panic!("{command}: {error}"))
}

fn printed(command: &str) -> String {
    request(command)
        .and_then(|request| request.render())
        .unwrap_or_else(|error| panic!("{command}: {error}"))
}

/// The rows as CSV, joined by `; `, and pieces by ` | `.
fn csv(command: &str) -> String {
    printed(&format!("{command} --format csv"))
        .trim_end()
        .replace("\n\n", " | ")
        .replace('\n', "; ")
}

fn entries(command: &str) -> Vec<Number> {
    table(command)
        .blocks()
        .iter()
        .flat_map(|block| block.rows().concat())
        .collect()
}

/// Writes a file of this test run, and gives its path, quoted for a command.
fn file(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    format!("'{}'", path.display())
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}
