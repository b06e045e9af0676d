//! Exact tables, from `basis-gen`.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use basis_gen::{Block, Error, Request};
use exact_poly::{Fault, Matrix, Number};
use rayon::prelude::*;

use super::reading::Source;
use crate::table::value::approximate;

/// The judge compares 100 digits of a value that has no exact form.
const VERDICT_DIGITS: &str = "digits:120";

type Rows = Vec<Vec<Number>>;

/// An exact table as floats, row by row.
pub(super) struct Samples {
    pub(super) width: usize,
    pub(super) values: Vec<f64>,
}

impl Samples {
    fn of(rows: &Rows) -> Self {
        let width = rows.first().map_or(1, |row| row.len().max(1));
        Self {
            width,
            values: rows.iter().flatten().map(approximate).collect(),
        }
    }

    pub(super) fn rows(&self) -> usize {
        self.values.len() / self.width
    }
}

/// How closely a value with no exact form is wanted.
#[derive(Clone, Copy)]
enum Need {
    Search,
    Verdict,
}

fn blocks(arguments: &str, need: Need) -> Result<Vec<Rows>, Error> {
    let request: Request = arguments.parse()?;
    let mut table = match request.table() {
        Err(error) if error.fault() == Some(Fault::TooManyRoots) => {
            request.clone().with("numbers", "f64")?.table()?
        }
        table => table?,
    };
    if matches!(need, Need::Verdict) && table.rounding().is_some() {
        table = request.with("numbers", VERDICT_DIGITS)?.table()?;
    }
    Ok(table.blocks().iter().map(Block::rows).collect())
}

fn rows(source: &Source, need: Need) -> Result<Rows, Error> {
    let rows = blocks(&source.arguments, need)?
        .into_iter()
        .nth(source.piece);
    let invert = |rows: Rows| Some(Matrix::from_rows(rows)?.inverse().ok()?.into_rows());
    let rows = if source.inverted {
        rows.and_then(invert)
    } else {
        rows
    };
    rows.ok_or_else(|| Error::new(format!("`{}` gives no matrix", source.arguments)))
}

/// The table, exact or enclosed tightly enough for any verdict.
pub(crate) fn exact(source: &Source) -> Result<Rows, Error> {
    rows(source, Need::Verdict)
}

/// The nodes that a table of weights stands on.
pub(crate) fn nodes_of(source: &Source) -> Option<Vec<Number>> {
    let words = shlex::split(&source.arguments)?;
    let options = words
        .windows(2)
        .filter(|pair| pair[0] == "--nodes" || pair[0] == "--interval");
    let arguments = shlex::try_join(
        ["nodes"]
            .into_iter()
            .chain(options.flatten().map(String::as_str)),
    )
    .ok()?;
    blocks(&arguments, Need::Verdict).ok()?.pop()?.pop()
}

/// Each matrix that `arguments` give.
pub(super) fn pieces(arguments: &str) -> Result<Vec<Samples>, Error> {
    Ok(blocks(arguments, Need::Search)?
        .iter()
        .map(Samples::of)
        .collect())
}

/// The table, unless its parameters give none: recovered nodes may repeat.
pub(super) fn samples(source: &Source) -> Option<Samples> {
    rows(source, Need::Search)
        .ok()
        .map(|rows| Samples::of(&rows))
}

/// The tables of the catalogues, each derived once in a process. The catalogues are finite, and
/// so is the memory.
pub(super) fn remembered<'a>(
    sources: impl Iterator<Item = &'a Source>,
) -> Vec<Option<Arc<Samples>>> {
    type Memory = HashMap<(String, bool), Option<Arc<Samples>>>;
    static MEMORY: LazyLock<Mutex<Memory>> = LazyLock::new(Mutex::default);
    let memory = || MEMORY.lock().unwrap_or_else(PoisonError::into_inner);
    let recall = |source: &&Source| {
        let key = (source.arguments.clone(), source.inverted);
        let known = memory().get(&key).cloned();
        known.unwrap_or_else(|| {
            let derived = samples(source).map(Arc::new);
            memory().insert(key, derived.clone());
            derived
        })
    };
    sources.collect::<Vec<_>>().par_iter().map(recall).collect()
}
