//! Tables as source code.
//!
//! A table becomes a [`Listing`] of named arrays and an evaluator, in which every decision is
//! made and whatever can be refused is refused. Each language then only prints it.

mod array;
mod brackets;
mod c;
mod clippy;
mod comment;
mod evaluator;
mod formula;
mod frame;
mod listing;
mod literal;
mod mathematica;
mod matlab;
mod names;
mod python;
mod rust;

use exact_poly::Number;

use super::{Format, Out};
use crate::table::Rows;
use crate::{Error, Table};
use listing::Listing;

/// The columns that a line of generated code stays within, where it can be broken.
const WIDTH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Language {
    Rust,
    C,
    Python,
    Matlab,
    Mathematica,
}

impl Language {
    fn of(table: &Table) -> Self {
        match table.presentation.format {
            Format::C => Self::C,
            Format::Python => Self::Python,
            Format::Matlab => Self::Matlab,
            Format::Mathematica => Self::Mathematica,
            _ => Self::Rust,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Rust => "Rust",
            Self::C => "C",
            Self::Python => "Python",
            Self::Matlab => "MATLAB",
            Self::Mathematica => "Mathematica",
        }
    }

    /// The index of an array's first element.
    fn origin(self) -> usize {
        usize::from(matches!(self, Self::Matlab | Self::Mathematica))
    }
}

/// Refuses what shows without deriving the whole table; [`write()`] refuses the rest.
pub(super) fn admit(table: &Table) -> Result<(), Error> {
    let names = names::Names::new(table)?;
    if table.presentation.evaluator {
        evaluator::admit(table)?;
    }
    if let Rows::Lazy(basis) = &table.blocks[0].rows {
        let row: Vec<Number> = basis.row(0).into_iter().map(Number::from).collect();
        array::reals(table, &names, "", &[row.len()], &row)?;
    }
    Ok(())
}

pub(super) fn write(table: &Table, out: Out) -> Result<(), Error> {
    let listing = Listing::new(table)?;
    let items = match listing.language {
        Language::Rust => rust::items(&listing),
        Language::C => c::items(&listing),
        Language::Python => python::items(&listing),
        Language::Matlab => matlab::items(&listing),
        Language::Mathematica => mathematica::items(&listing),
    };
    for line in comment::header(&listing) {
        writeln!(out, "{line}")?;
    }
    for item in items.iter().filter(|item| !item.is_empty()) {
        writeln!(out)?;
        item.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    Ok(())
}

#[cfg(feature = "manifest")]
impl Table {
    /// The names that the table's code declares; `None` if it must have a file to itself.
    pub(crate) fn declared_names(&self) -> Result<Option<Vec<String>>, Error> {
        let listing = Listing::new(self)?;
        let alone = listing.language == Language::Matlab && listing.is_symbolic();
        let evaluator = listing.evaluator.map(|evaluator| evaluator.name);
        let names = listing
            .arrays
            .into_iter()
            .map(|array| array.name)
            .chain(evaluator);
        Ok((!alone).then(|| names.collect()))
    }
}

/// The lines of one declaration. An empty line goes before each.
type Item = Vec<String>;

fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("    {line}"))
}

/// `[a][b]…`
fn subscripts<T: ToString>(indices: impl IntoIterator<Item = T>) -> String {
    indices
        .into_iter()
        .map(|index| format!("[{}]", index.to_string()))
        .collect()
}
