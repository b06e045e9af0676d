//! One way to understand a printed table.

use exact_poly::{Number, One};

use super::evidence::{Fit, Sample, Scale, simplest};
use crate::table::sheet::Entry;

/// A place in the printed table.
#[derive(Clone, Copy)]
pub(crate) struct Slot<'a> {
    pub(crate) row: usize,
    pub(crate) col: usize,
    /// `None` where nothing is printed.
    pub(crate) entry: Option<&'a Entry>,
}

impl Slot<'_> {
    pub(super) fn sample(&self) -> Sample {
        self.entry.map_or(Sample::ZERO, |entry| entry.sample)
    }
}

/// A printed factor; `divides` marks a divisor.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier<'a> {
    pub(crate) entry: &'a Entry,
    pub(crate) divides: bool,
}

impl Multiplier<'_> {
    /// The exact product; 1 for no factors.
    pub(crate) fn product(factors: &[Self]) -> Number {
        let values = factors
            .iter()
            .filter_map(|factor| Some((factor.entry.value.as_ref().ok()?, factor.divides)));
        values.fold(Number::one(), |product, (value, divides)| {
            if divides {
                product / value
            } else {
                product * value
            }
        })
    }
}

pub(super) fn product(factors: &[Multiplier]) -> Option<Sample> {
    Sample::product(
        factors
            .iter()
            .map(|factor| (factor.entry.sample, factor.divides)),
    )
}

/// What an exact table is for, which decides what a wrong entry breaks.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Role {
    /// A row for each function, with its powers descending.
    Basis,
    /// Weights on the nodes that `--nodes` and `--interval` give, a row for each result.
    Weights,
    Nodes,
    Other,
}

/// An exact table, by the command that derives it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The arguments of `basis-gen`, without options of layout.
    pub(crate) arguments: String,
    /// Which of their matrices it is, where they give one for each span.
    pub(crate) piece: usize,
    /// Whether the table is the inverse of the one that they give.
    pub(crate) inverted: bool,
    /// What it is, in words.
    pub(crate) title: String,
    pub(crate) role: Role,
    /// How many bits it takes to name: few for a famous table.
    pub(super) cost: f64,
}

impl Source {
    pub(super) fn new(
        arguments: impl Into<String>,
        title: impl Into<String>,
        role: Role,
        cost: f64,
    ) -> Self {
        Self {
            arguments: arguments.into(),
            piece: 0,
            inverted: false,
            title: title.into(),
            role,
            cost,
        }
    }
}

/// Printed entries set against one exact table: a whole matrix, or one rule of several.
#[derive(Clone)]
pub(crate) struct Part<'a> {
    pub(crate) source: Source,
    /// The options that lay the exact table out as printed.
    pub(crate) options: String,
    /// The layout, in words.
    pub(crate) layout: Vec<String>,
    /// The printed row that this is, in a table of several rules.
    pub(crate) row: Option<usize>,
    /// Each place with its index in the exact table, row by row; `None` for padding with zeros.
    pub(crate) places: Vec<(Slot<'a>, Option<usize>)>,
    pub(crate) factors: Vec<Multiplier<'a>>,
    pub(crate) fit: Fit,
}

impl Part<'_> {
    /// Whether its places are a whole rectangle, row by row.
    pub(crate) fn is_matrix(&self) -> bool {
        let Some((last, _)) = self.places.last() else {
            return false;
        };
        last.row > 0 && last.col > 0 && (last.row + 1) * (last.col + 1) == self.places.len()
    }

    /// The fraction that a rounded factor, such as 0.16666667, stands for.
    pub(crate) fn unrounded_factor(&self) -> Option<(i64, i64)> {
        let stated = product(&self.factors).filter(|stated| stated.doubt() > 0.0)?;
        simplest(
            stated.value,
            stated.slack.max(4.0 * f64::EPSILON * stated.value.abs()),
        )
        .filter(|&(p, _)| p != 0)
    }

    /// The arguments of `basis-gen` that give the right table.
    pub(crate) fn identified(&self) -> String {
        format!("{}{}", self.source.arguments, self.options)
    }
}

#[derive(Clone)]
pub(crate) struct Reading<'a> {
    pub(crate) title: String,
    pub(crate) parts: Vec<Part<'a>>,
    /// Rows, or columns, that no part accounts for.
    pub(crate) unexplained: Vec<Vec<Slot<'a>>>,
    /// The evidence for it, less its costs.
    pub(super) bits: f64,
    /// Whether the evidence is enough to base a verdict on.
    pub(super) convincing: bool,
}

impl<'a> Reading<'a> {
    pub(super) fn of(part: Part<'a>, bits: f64, convincing: bool) -> Self {
        let title = part.source.title.clone();
        Self {
            title,
            parts: vec![part],
            unexplained: Vec::new(),
            bits,
            convincing,
        }
    }

    pub(crate) fn wrong(&self) -> usize {
        self.parts.iter().map(|part| part.fit.wrong).sum()
    }

    pub(crate) fn right(&self) -> usize {
        self.parts.iter().map(|part| part.fit.right).sum()
    }

    /// Whether it needs no factor but the printed one.
    pub(super) fn is_as_printed(&self) -> bool {
        self.parts
            .iter()
            .all(|part| part.fit.scale == Scale::Stated)
    }

    pub(super) fn is_matrix(&self) -> bool {
        matches!(&self.parts[..], [part] if part.is_matrix())
    }

    /// Whether it is past doubt even among the many short lists of a program.
    pub(crate) fn is_striking(&self) -> bool {
        self.bits >= 8.0
    }

    /// Whether it says nothing that `other` does not: it is the same family on another interval,
    /// or asks for the same entries.
    pub(super) fn repeats(&self, other: &Self) -> bool {
        let family = |reading: &Self| {
            reading
                .title
                .split([',', '['])
                .next()
                .unwrap_or_default()
                .to_owned()
        };
        let same_tally = (self.right(), self.wrong()) == (other.right(), other.wrong());
        let commands = |reading: &Self| reading.parts.last().map(Part::identified);
        commands(self) == commands(other)
            || same_tally
                && (family(self) == family(other)
                    || self.is_matrix() && self.is_as_printed() == other.is_as_printed()
                    || self.parts.len() > 1)
    }
}
