//! The one type between the families and the formats.

mod layout;
mod transform;

use std::io::Write;

use exact_poly::{Number, Polynomial, Rounding};
use rayon::prelude::*;

use crate::basis::from_descending;
use crate::certify::Figures;
use crate::emit::{self, Presentation};
use crate::fast::RationalBasis;
use crate::{Condition, Error};
pub(crate) use layout::Layout;

/// What a [`Request`](crate::Request) gives: labelled matrices, and how to write them.
///
/// ```
/// let table = "bspline --degree 1 --knots 0,0,1,3,3".parse::<basis_gen::Request>()?.table()?;
/// let piece = &table.blocks()[1];
/// assert_eq!(piece.interval(), Some(&[1.into(), 3.into()]));
/// assert_eq!(piece.rows()[1], ["1/2".parse()?, "-1/2".parse()?]);
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    /// Such as "Lagrange basis".
    pub(crate) title: String,
    pub(crate) columns: Columns,
    /// The parameters' names: the first for a curve, both for a patch.
    pub(crate) variables: [String; 2],
    /// The nodes or the knots, with the word for them.
    pub(crate) nodes: Option<(&'static str, Vec<Number>)>,
    /// For a dual basis, what each row is dual to, before any transform. For weights, what each
    /// row stands for. Otherwise empty.
    pub(crate) conditions: Vec<Condition>,
    /// The x and y of the points that a scattered fit passes through. Otherwise empty.
    pub(crate) samples: Vec<[Number; 2]>,
    /// How often the functions were differentiated.
    pub(crate) differentiated: usize,
    /// Whether each block is the Kronecker product of two of a curve's.
    pub(crate) tensor: bool,
    /// At least one.
    pub(crate) blocks: Vec<Block>,
    /// Whether the blocks are the pieces of one whole, even if there is only one.
    pub(crate) piecewise: bool,
    pub(crate) presentation: Presentation,
    pub(crate) notes: Vec<String>,
}

/// What the columns of a block are, in the default layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Columns {
    /// Descending powers of the parameter.
    Powers,
    /// Descending powers of a parameter that runs from 0 to 1 over the block's interval.
    LocalPowers,
    /// Bernstein coefficients on the block's interval.
    Bernstein,
    /// The terms of a polynomial in both variables, highest first; the labels are the monomials.
    Monomials,
    /// A weight for each node.
    Weights,
    /// The nodes themselves.
    Nodes,
}

/// One matrix of a [`Table`]: the whole of it, one piece, or one patch.
#[derive(Clone, Debug)]
pub struct Block {
    /// Where it holds: nothing for weights, one span for a curve, two for a patch.
    pub(crate) spans: Vec<Span>,
    pub(crate) row_labels: Vec<String>,
    pub(crate) column_labels: Vec<String>,
    pub(crate) rows: Rows,
}

/// An interval of one parameter.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) interval: [Number; 2],
    /// For a piece, the index of the first row's point.
    pub(crate) first: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Rows {
    Held(Vec<Vec<Number>>),
    /// Derived when asked for, so that a large table never has to be in memory.
    Lazy(RationalBasis),
}

/// With fewer entries than this, a block is done before threads would have started.
const PARALLEL_ENTRIES: usize = 1000;

impl Block {
    /// The interval of the parameter; `None` for weights and nodes.
    pub fn interval(&self) -> Option<&[Number; 2]> {
        self.spans.first().map(|span| &span.interval)
    }

    /// The index of the first row's point, which is 0 unless the block is a piece.
    pub fn first(&self) -> usize {
        self.spans.first().and_then(|span| span.first).unwrap_or(0)
    }

    /// What each of [`rows`](Self::rows) is, such as `f'(0)` or `P2`.
    pub fn row_labels(&self) -> &[String] {
        &self.row_labels
    }

    /// What each column of [`rows`](Self::rows) is, such as `t^2`.
    pub fn column_labels(&self) -> &[String] {
        &self.column_labels
    }

    /// The entries in the default layout, not yet rounded: a row is a function and powers
    /// descend. An entry is exact, or an enclosure that decides the rounding that was asked for.
    pub fn rows(&self) -> Vec<Vec<Number>> {
        self.map_rows(<[Number]>::to_vec)
    }

    /// Maps each row in order, on all threads if the block is large.
    pub(crate) fn map_rows<T: Send>(&self, each: impl Fn(&[Number]) -> T + Sync) -> Vec<T> {
        let row = |index: usize| match &self.rows {
            Rows::Held(rows) => each(&rows[index]),
            Rows::Lazy(basis) => each(
                &basis
                    .row(index)
                    .into_iter()
                    .map(Number::from)
                    .collect::<Vec<_>>(),
            ),
        };
        let terms = self.held().map(|entry| entry.size().terms as usize).sum();
        let indices = 0..self.row_labels.len();
        if (indices.len() * self.column_labels.len()).max(terms) < PARALLEL_ENTRIES {
            indices.map(row).collect()
        } else {
            indices.into_par_iter().map(row).collect()
        }
    }

    /// The entries that are in memory. Any others are rational.
    pub(crate) fn held(&self) -> impl Iterator<Item = &Number> {
        let rows = match &self.rows {
            Rows::Held(rows) => &rows[..],
            Rows::Lazy(_) => &[],
        };
        rows.iter().flatten()
    }
}

impl Table {
    /// A table of exact numbers in t, to be written as text.
    pub(crate) fn new(title: impl Into<String>, columns: Columns, blocks: Vec<Block>) -> Self {
        Self {
            title: title.into(),
            columns,
            variables: ["t".into(), "u".into()],
            nodes: None,
            conditions: Vec::new(),
            samples: Vec::new(),
            differentiated: 0,
            tensor: false,
            piecewise: blocks.len() > 1,
            blocks,
            presentation: Presentation::default(),
            notes: Vec::new(),
        }
    }

    /// The matrices: one, or one for each piece.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The nodes or the knots that the table was derived on; empty if it has none.
    pub fn nodes(&self) -> &[Number] {
        self.nodes.as_ref().map_or(&[], |(_, values)| values)
    }

    /// The entries of a block in the layout that was asked for; see [`Block::rows`].
    pub fn matrix(&self, block: &Block) -> Vec<Vec<Number>> {
        self.presentation.layout.arrange(block.rows())
    }

    /// Whether [`matrix`](Self::matrix) has a function in each column, and not in each row.
    pub fn is_transposed(&self) -> bool {
        self.presentation.layout.transposed
    }

    /// The functions of a block; `None` unless its columns are powers of one parameter.
    pub fn functions(&self, block: &Block) -> Option<Vec<Polynomial<Number>>> {
        let powers = matches!(self.columns, Columns::Powers | Columns::LocalPowers);
        (powers && !self.tensor).then(|| block.map_rows(|row| from_descending(row.to_vec())))
    }

    /// The conditions that the [functions](Self::functions) are dual to, if they are to any.
    pub fn conditions(&self) -> &[Condition] {
        let dual = self.columns == Columns::Powers && self.differentiated == 0 && !self.tensor;
        if dual { &self.conditions } else { &[] }
    }

    /// What the entries are rounded to when they are written; `None` if they are exact.
    pub fn rounding(&self) -> Option<Rounding> {
        self.presentation.rounding
    }

    /// What the user should be told beside the table, such as that it is useless in floats.
    pub fn warnings(&self) -> Vec<String> {
        self.notes
            .iter()
            .cloned()
            .chain(crate::residual::warning(self))
            .collect()
    }

    /// Writes the table in the format that was asked for.
    pub fn write(&self, out: &mut (dyn Write + Send)) -> Result<(), Error> {
        emit::write(self, out, &|| {})
    }

    /// Whether any entry holds a symbol.
    pub(crate) fn is_symbolic(&self) -> bool {
        self.blocks
            .iter()
            .flat_map(Block::held)
            .any(|entry| entry.as_symbolic().is_some())
    }
}

impl Figures for Table {
    fn figures(&mut self) -> Vec<&mut Number> {
        let mut figures: Vec<&mut Number> = self
            .nodes
            .iter_mut()
            .flat_map(|(_, values)| values)
            .collect();
        for block in &mut self.blocks {
            figures.extend(block.spans.iter_mut().flat_map(|span| &mut span.interval));
            if let Rows::Held(rows) = &mut block.rows {
                figures.extend(rows.iter_mut().flatten());
            }
        }
        figures
    }
}
