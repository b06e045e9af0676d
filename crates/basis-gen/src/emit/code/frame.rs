//! The blocks of a table as one rectangular array, with the break points that index it.

use exact_poly::{Number, Zero};

use crate::table::{Columns, Span};
use crate::{Block, Error, Table};

/// One parameter of a table.
pub(super) struct Direction {
    /// The ends of the pieces, in order; empty if the table holds everywhere.
    pub(super) breaks: Vec<Number>,
    /// For each piece, the index of its first function's point; empty if there are no points.
    pub(super) first: Vec<usize>,
    /// For each piece, how many functions it has.
    pub(super) counts: Vec<usize>,
    pub(super) degrees: Vec<usize>,
}

impl Direction {
    pub(super) fn count(&self) -> usize {
        self.counts.iter().copied().max().unwrap_or(1)
    }

    pub(super) fn width(&self) -> usize {
        self.degrees.iter().max().map_or(1, |degree| degree + 1)
    }
}

/// Pieces of unequal size are filled with zeros to the size of the largest.
pub(super) struct Frame<'a> {
    table: &'a Table,
    pub(super) directions: Vec<Direction>,
    /// The blocks, with the first parameter's piece the slower.
    pub(super) blocks: Vec<&'a Block>,
    /// What each column holds, in the default layout; see [`Table::terms`].
    pub(super) terms: Vec<[usize; 2]>,
    pub(super) functions: usize,
}

impl Table {
    /// For each column, its power of each parameter, or its Bernstein index in each.
    pub(crate) fn terms(&self, block: &Block) -> Vec<[usize; 2]> {
        let term = |(column, label): (usize, &String)| {
            let mut term = [0; 2];
            match self.columns {
                Columns::Weights | Columns::Nodes => term[0] = column,
                Columns::Bernstein => {
                    for (index, part) in term.iter_mut().zip(label.split(',')) {
                        *index = part.trim_start_matches('b').parse().unwrap_or(0);
                    }
                }
                _ => {
                    for factor in label.split('*') {
                        let (name, power) = factor.split_once('^').unwrap_or((factor, "1"));
                        if let Some(axis) = self.variables.iter().position(|v| v == name) {
                            term[axis] = power.parse().unwrap_or(0);
                        }
                    }
                }
            }
            term
        };
        block.column_labels.iter().enumerate().map(term).collect()
    }

    /// How many parameters the functions have.
    pub(crate) fn dimension(&self) -> usize {
        let two = self.columns == Columns::Monomials || self.blocks[0].spans.len() == 2;
        1 + usize::from(two)
    }
}

impl<'a> Frame<'a> {
    pub(super) fn new(table: &'a Table) -> Result<Self, Error> {
        let mut blocks: Vec<&Block> = table.blocks.iter().collect();
        let same = |a: &Block, b: &Block, axis: usize| {
            let interval = |block: &Block| block.spans.get(axis).map(|span| span.interval.clone());
            interval(a) == interval(b)
        };
        let run = |blocks: &[&Block], axis| {
            blocks
                .iter()
                .take_while(|block| same(block, blocks[0], axis))
                .count()
        };
        let mut across = 1;
        if table.dimension() == 2 {
            let down = run(&blocks, 1);
            if down > 1 {
                // The first parameter runs the faster.
                blocks = (0..down)
                    .flat_map(|i| table.blocks[i..].iter().step_by(down))
                    .collect();
            }
            across = run(&blocks, 0);
        }
        let lines = [
            blocks.iter().copied().step_by(across).collect(),
            blocks[..across].to_vec(),
        ];
        let directions = (0..table.dimension())
            .map(|axis| direction(table, &lines[axis], axis))
            .collect::<Result<Vec<_>, _>>()?;

        let mut terms = table.terms(blocks[0]);
        if blocks
            .iter()
            .any(|block| block.column_labels != blocks[0].column_labels)
        {
            let [slow, fast] = [0, 1].map(|axis| directions.get(axis).map_or(1, Direction::width));
            terms = (0..slow)
                .flat_map(|i| (0..fast).map(move |j| [i, j]))
                .collect();
            if table.columns.are_powers() {
                terms.reverse();
            }
        }
        let functions = blocks
            .iter()
            .map(|block| block.row_labels.len())
            .max()
            .unwrap_or(0);
        Ok(Self {
            table,
            directions,
            blocks,
            terms,
            functions,
        })
    }

    /// The number of pieces in each direction; empty for a single matrix.
    pub(super) fn pieces(&self) -> Vec<usize> {
        let pieces = self
            .directions
            .iter()
            .map(|direction| direction.degrees.len());
        pieces.filter(|_| self.table.piecewise).collect()
    }

    pub(super) fn shape(&self) -> Vec<usize> {
        let mut matrix = [self.functions, self.terms.len()];
        if self.table.is_transposed() {
            matrix.reverse();
        }
        [&self.pieces()[..], &matrix].concat()
    }

    pub(super) fn is_padded(&self) -> bool {
        let size = |block: &Block| [block.row_labels.len(), block.column_labels.len()];
        self.blocks
            .iter()
            .any(|block| size(block) != [self.functions, self.terms.len()])
    }

    /// Every entry, in the table's layout, with the last index of [`Self::shape`] the fastest.
    pub(super) fn entries(&self) -> Vec<Number> {
        let column_of: std::collections::HashMap<[usize; 2], usize> =
            self.terms.iter().copied().zip(0..).collect();
        let matrix = |(index, block): (usize, &&Block)| {
            let (own, stride) = match &self.directions[..] {
                [_, u] if self.table.tensor => (u.counts[index % u.counts.len()], u.count()),
                _ => (1, 1),
            };
            let terms = self.table.terms(block);
            let mut matrix = vec![vec![Number::zero(); self.terms.len()]; self.functions];
            for (function, row) in block.rows().into_iter().enumerate() {
                let padded = &mut matrix[function / own * stride + function % own];
                for (term, entry) in terms.iter().zip(row) {
                    padded[column_of[term]] = entry;
                }
            }
            self.table.presentation.layout.arrange(matrix)
        };
        self.blocks
            .iter()
            .enumerate()
            .flat_map(matrix)
            .flatten()
            .collect()
    }
}

/// `line` has a block for each piece of the direction.
fn direction(table: &Table, line: &[&Block], axis: usize) -> Result<Direction, Error> {
    let spans: Vec<&Span> = line
        .iter()
        .filter_map(|block| block.spans.get(axis))
        .collect();
    if spans
        .windows(2)
        .any(|pair| pair[0].interval == pair[1].interval)
    {
        return Err(Error::new(
            "with --interval the pieces lose their break points, which code needs; leave it out, or choose one --span",
        ));
    }
    let starts = spans.iter().map(|span| &span.interval[0]);
    // A patch of a tensor product has the functions of its two pieces, and the first is a square.
    let others = if table.tensor {
        line[0].row_labels.len().isqrt()
    } else {
        1
    };
    let degree = |block: &&Block| table.terms(block).iter().map(|term| term[axis]).max();
    Ok(Direction {
        breaks: starts
            .chain(spans.last().map(|span| &span.interval[1]))
            .cloned()
            .collect(),
        first: spans.iter().filter_map(|span| span.first).collect(),
        counts: line
            .iter()
            .map(|block| block.row_labels.len() / others)
            .collect(),
        degrees: line.iter().filter_map(degree).collect(),
    })
}
