//! The limits, and the estimates that apply them before any work is done.

use std::collections::BTreeSet;

use exact_poly::{Fault, Number, Scope, Zero};
use rayon::prelude::*;

use crate::Error;

pub(crate) const MAX_NODES: usize = 10_000;
pub(crate) const MAX_DEGREE: usize = 2_000;
pub(crate) const MAX_DIGITS: usize = 10_000;
pub(crate) const MAX_SYMBOLS: usize = 200;
/// The default of `--max-output`, in bytes.
pub(crate) const MAX_OUTPUT: f64 = (1u64 << 30) as f64;
/// Entries of a table that is held in memory.
const MAX_ENTRIES: f64 = 5e6;
/// Terms in all the entries of a symbolic table.
const MAX_TERMS: f64 = 1e7;
/// Estimated nanoseconds.
const MAX_WORK: f64 = 120e9;
/// Less work than this is done before threads would have started.
const PARALLEL_WORK: f64 = 1e6;

/// Refuses a count above its limit.
pub(crate) fn at_most(count: usize, limit: usize, what: &str) -> Result<usize, Error> {
    if count > limit {
        return Err(Error::new(format!(
            "{what} is past the limit of {limit}; ask for less, or work in pieces"
        )));
    }
    Ok(count)
}

/// Refuses a table that would be longer than `limit` bytes.
pub(crate) fn admit_output(bytes: f64, limit: f64) -> Result<(), Error> {
    if bytes <= limit {
        return Ok(());
    }
    let shown = |bytes: f64| {
        let unit = (bytes.max(1.0).log2() / 10.0).floor().min(4.0);
        format!(
            "{:.1} {}",
            bytes / (10.0 * unit).exp2(),
            ["B", "KiB", "MiB", "GiB", "TiB"][unit as usize]
        )
    };
    Err(Error::new(format!(
        "the table would take about {}, past the output limit of {}; use fewer nodes, or raise it with --max-output",
        shown(bytes),
        shown(limit)
    )))
}

/// Refuses more entries than a table in memory may have.
pub(crate) fn admit_entries(entries: f64) -> Result<(), Error> {
    at_most(
        entries as usize,
        MAX_ENTRIES as usize,
        "the number of entries",
    )
    .map(drop)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Rational,
    Surd,
    Symbolic,
    Enclosure,
}

/// A rough forecast for a derivation, good to a small factor.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    kind: Kind,
    /// Of one entry; for symbols, of one row.
    terms: f64,
    bits: f64,
    rows: f64,
    columns: f64,
    /// Operations of the field.
    steps: f64,
}

impl Cost {
    /// A table whose entries are each built from about `factors` differences of the `values`,
    /// by about `steps` operations.
    pub(crate) fn of(
        values: &[Number],
        factors: usize,
        [rows, columns]: [usize; 2],
        steps: f64,
    ) -> Self {
        let (factors, rows, columns) = (factors as f64, rows as f64, columns as f64);
        let pivot = values
            .get(values.len() / 2)
            .cloned()
            .unwrap_or_else(Number::zero);
        let sample: Vec<&Number> = values.iter().step_by(values.len() / 64 + 1).collect();
        let symbols = symbols(values).len();
        let mean = |measure: &dyn Fn(&Number) -> f64| {
            // A difference of symbolic values would be multiplied out just to be measured.
            let larger = |&x: &&Number| match symbols {
                0 => measure(x).max(measure(&(x - &pivot))),
                _ => measure(x).max(measure(&pivot)),
            };
            (sample.iter().map(larger).sum::<f64>() / sample.len().max(1) as f64).max(1.0)
        };
        let bits = mean(&|x| x.size().bits);
        let (kind, terms, bits) = if symbols > 0 {
            let degree = factors * mean(&|x| x.size().degree);
            let monomials = (1..=symbols)
                .map(|k| 1.0 + degree / k as f64)
                .product::<f64>();
            let choices = mean(&|x| x.size().terms).max(2.0).powf(factors);
            (Kind::Symbolic, choices.min(monomials), bits * factors)
        } else if values.iter().any(|x| !x.is_exact()) {
            (Kind::Enclosure, 1.0, bits)
        } else if values.iter().any(|x| x.as_rational().is_none()) {
            // Different weights keep one value's roots from cancelling another's.
            let all: Number = values
                .iter()
                .zip(1..)
                .map(|(x, k)| x * Number::from(k * k))
                .sum();
            let terms = all.size().terms.min(Scope::MAX_ROOTS as f64).exp2();
            (Kind::Surd, terms, bits * (factors + terms / 4.0))
        } else {
            (Kind::Rational, 1.0, bits * factors)
        };
        Self {
            kind,
            terms,
            bits,
            rows,
            columns,
            steps: steps * rows * columns,
        }
    }

    /// Some operations on enclosures of a given precision.
    pub(crate) fn of_enclosures(bits: u64, steps: f64) -> Self {
        Self {
            kind: Kind::Enclosure,
            terms: 1.0,
            bits: bits as f64,
            rows: 1.0,
            columns: 1.0,
            steps,
        }
    }

    /// The length of the table, printed exactly.
    pub(crate) fn bytes(&self) -> f64 {
        let per_row = if self.kind == Kind::Symbolic {
            self.terms
        } else {
            self.terms * self.columns
        };
        self.rows * per_row * (2.0 + self.bits * std::f64::consts::LOG10_2)
    }

    /// Nanoseconds. Long products and gcds are quadratic in the number of words.
    fn work(&self) -> f64 {
        let words = self.bits / 64.0;
        let step = match self.kind {
            Kind::Rational => 200.0 + 50.0 * words + 2.0 * words * words,
            Kind::Enclosure => 200.0 + words * words.min(100.0),
            Kind::Surd => self.terms * (200.0 + (self.terms + words) * words / 4.0),
            Kind::Symbolic => 2000.0 + 1000.0 * self.terms / self.columns.max(1.0),
        };
        self.steps * step
    }

    /// Refuses a derivation that would not fit in memory, or would take minutes.
    pub(crate) fn admit(self) -> Result<Self, Error> {
        admit_entries(self.rows * self.columns)?;
        if self.kind == Kind::Symbolic && self.terms * self.rows > MAX_TERMS {
            return Err(Error::new(format!(
                "the table is past the limit of {MAX_TERMS} symbolic terms; use fewer nodes, or put numbers for some symbols"
            )));
        }
        if self.work() <= MAX_WORK {
            return Ok(self);
        }
        let way_round = match self.kind {
            Kind::Rational | Kind::Symbolic => "use fewer or simpler nodes, or a lower degree",
            Kind::Surd => "use --numbers f64 or digits:N",
            Kind::Enclosure => "use fewer nodes or fewer digits",
        };
        Err(Error::new(format!(
            "the derivation is past the work limit of about two minutes; {way_round}"
        )))
    }

    /// Maps each index in order, on all threads if the work repays starting them.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        each: impl Fn(usize) -> T + Send + Sync,
    ) -> Vec<T> {
        if self.work() < PARALLEL_WORK {
            (0..count).map(each).collect()
        } else {
            (0..count).into_par_iter().map(each).collect()
        }
    }
}

pub(crate) fn symbols<'a>(values: impl IntoIterator<Item = &'a Number>) -> BTreeSet<String> {
    values
        .into_iter()
        .filter_map(Number::as_symbolic)
        .flat_map(|value| value.symbols())
        .collect()
}

/// Refuses undefined numbers, so that none leaves a family.
pub(crate) fn defined<'a>(values: impl IntoIterator<Item = &'a Number>) -> Result<(), Fault> {
    values
        .into_iter()
        .find_map(Number::fault)
        .map_or(Ok(()), Err)
}
