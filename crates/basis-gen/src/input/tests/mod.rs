//! Each case is a file and either its values or a part of the message that refuses it.

mod encodings;
mod nets;
mod nodes;
mod patches;
mod points;
#[cfg(feature = "spreadsheets")]
mod workbooks;

use std::path::Path;

use exact_poly::{Expr, Rational};

use crate::{Error, Written};

/// What `read` makes of a file with these bytes.
fn from_file<T>(bytes: impl AsRef<[u8]>, read: impl FnOnce(&Path) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data");
    std::fs::write(&path, bytes).unwrap();
    read(&path)
}

/// Values as text, in a form that is the same for every spelling of one decimal.
fn spelled(values: &[Written]) -> String {
    values
        .iter()
        .map(|value| canonical(value.expr()))
        .collect::<Vec<_>>()
        .join(" ")
}

/// The same form of `values`, which single spaces part.
fn expected(values: &str) -> String {
    values
        .split(' ')
        .map(|value| canonical(&value.parse().unwrap()))
        .collect::<Vec<_>>()
        .join(" ")
}

fn canonical(expr: &Expr) -> String {
    let text = expr.to_string();
    text.parse::<Rational>()
        .map_or(text, |value| value.to_string())
}

#[track_caller]
fn assert_refused(outcome: Result<String, Error>, file: &str, cause: &str) {
    match outcome {
        Ok(values) => panic!("{file:?} was read as {values}"),
        Err(error) => assert!(error.to_string().contains(cause), "{file:?}: {error}"),
    }
}
