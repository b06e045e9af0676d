//! The conditions of each kind of table, as vectors that apply to a row of entries.

use exact_poly::{Field, Number, One, Rational, Zero};

use super::axis::{Axis, magnitude, unit};
use crate::table::{Columns, Rows};
use crate::{Block, Table};

/// A larger table is judged by a sample of its pieces, rows and conditions, of about this many
/// entries. It lets 100 nodes be judged whole.
const ENTRIES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The functions are dual to conditions.
    Dual,
    /// They have none, and are held to their exact values at as many points as determine them.
    Values,
    /// A polynomial passes through points.
    Points,
    /// Weights, which must be exact for every polynomial that the nodes determine.
    Rule,
    /// The same with no natural unit, since the barycentric formula divides by their sum.
    Barycentric,
}

/// The part of a table that is judged.
pub(super) struct Sample {
    pub(super) blocks: Vec<usize>,
    /// The most rows of a block, and the most conditions.
    lines: usize,
    pub(super) is_partial: bool,
}

impl Sample {
    pub(super) fn of(table: &Table) -> Self {
        let most =
            |size: fn(&Block) -> usize| table.blocks.iter().map(size).max().unwrap_or(1).max(1);
        let (rows, columns) = (
            most(|block| block.row_labels.len()),
            most(|block| block.column_labels.len()),
        );
        let lines = (ENTRIES / columns).max(3);
        let blocks = spaced(
            table.blocks.len(),
            (ENTRIES / (rows.max(columns) * columns)).max(2),
        );
        Self {
            is_partial: blocks.len() < table.blocks.len() || lines < rows.max(columns),
            blocks,
            lines,
        }
    }
}

/// At most `most` indices below `count`, evenly spaced, with the first and the last.
fn spaced(count: usize, most: usize) -> Vec<usize> {
    if count <= most {
        (0..count).collect()
    } else {
        (0..most).map(|k| k * (count - 1) / (most - 1)).collect()
    }
}

/// A row of entries or a condition, and the size of one unit of it. In units, a miss does not
/// depend on the length of the interval.
pub(super) struct Line {
    pub(super) entries: Vec<Number>,
    pub(super) unit: Rational,
}

pub(super) struct Probe {
    pub(super) kind: Kind,
    pub(super) rows: Vec<Line>,
    pub(super) conditions: Vec<Line>,
}

impl Probe {
    pub(super) fn new(table: &Table, block: &Block, sample: &Sample) -> Option<Self> {
        let chosen = spaced(block.row_labels.len(), sample.lines);
        let row = |&index: &usize| Line {
            entries: match &block.rows {
                Rows::Held(rows) => rows[index].clone(),
                Rows::Lazy(basis) => basis.row(index).into_iter().map(Number::from).collect(),
            },
            unit: Rational::one(),
        };
        let rows = || chosen.iter().map(row).collect();
        match table.columns {
            Columns::Nodes => None,
            Columns::Weights => Self::of_weights(table, rows(), &chosen, sample),
            _ if block.spans.is_empty() => Some(Self::of_points(table, block, rows(), sample)),
            _ => Self::of_functions(table, block, rows(), &chosen, sample),
        }
    }

    fn of_points(table: &Table, block: &Block, mut rows: Vec<Line>, sample: &Sample) -> Self {
        let terms = table.terms(block);
        let value = |index: usize| {
            let [x, y] = &table.samples[index];
            Line {
                entries: terms.iter().map(|&[i, j]| x.pow(i) * y.pow(j)).collect(),
                unit: Rational::one(),
            }
        };
        let conditions: Vec<Line> = spaced(table.samples.len(), sample.lines)
            .into_iter()
            .map(value)
            .collect();
        measure_by_values(&mut rows, &conditions);
        Self {
            kind: Kind::Points,
            rows,
            conditions,
        }
    }

    fn of_weights(
        table: &Table,
        mut rows: Vec<Line>,
        chosen: &[usize],
        sample: &Sample,
    ) -> Option<Self> {
        let [least, greatest] = crate::nodes::extent(table.nodes());
        let (length, twice_the_centre) = (&greatest - &least, greatest + least);
        let length = if table.nodes().len() == 1 {
            Number::one()
        } else {
            length
        };
        let scaled: Vec<Number> = table
            .nodes()
            .iter()
            .map(|node| (node + node - &twice_the_centre) / &length)
            .collect();
        let power = |degree| Line {
            entries: scaled.iter().map(|node| node.pow(degree)).collect(),
            unit: Rational::one(),
        };
        let radius = magnitude(&length)? / Rational::from(2);
        for (row, &index) in rows.iter_mut().zip(chosen) {
            if let Some(condition) = table.conditions.get(index) {
                row.unit = unit(condition, &radius)?;
            }
        }
        let kind = if table.conditions.is_empty() {
            Kind::Barycentric
        } else {
            Kind::Rule
        };
        Some(Self {
            kind,
            rows,
            conditions: spaced(scaled.len(), sample.lines)
                .into_iter()
                .map(power)
                .collect(),
        })
    }

    fn of_functions(
        table: &Table,
        block: &Block,
        mut rows: Vec<Line>,
        chosen: &[usize],
        sample: &Sample,
    ) -> Option<Self> {
        let terms = table.terms(block);
        let dual = !table.conditions.is_empty() && table.differentiated == 0;
        let axes: Vec<Axis> = block
            .spans
            .iter()
            .enumerate()
            .map(|(axis, span)| {
                let width = 1 + terms.iter().map(|term| term[axis]).max().unwrap_or(0);
                Axis::new(table, &span.interval, width, dual)
            })
            .collect();
        // An index of a patch's conditions, as one for each axis.
        let split = |index: usize| match &axes[..] {
            [_, fast] => vec![index / fast.width, index % fast.width],
            _ => vec![index],
        };
        let unit_of = |index: usize| -> Option<Rational> {
            axes.iter()
                .zip(split(index))
                .map(|(axis, k)| axis.unit(k))
                .product()
        };
        let condition = |index: usize| {
            let factors: Vec<Vec<Number>> = axes
                .iter()
                .zip(split(index))
                .map(|(axis, k)| axis.applied(k))
                .collect();
            let entry = |term: &[usize; 2]| {
                factors
                    .iter()
                    .zip(term)
                    .map(|(factor, &k)| factor[k].clone())
                    .product()
            };
            Some(Line {
                entries: terms.iter().map(entry).collect(),
                unit: unit_of(index)?,
            })
        };
        let count = axes.iter().map(|axis| axis.width).product();
        let conditions: Vec<Line> = spaced(count, sample.lines)
            .into_iter()
            .map(condition)
            .collect::<Option<_>>()?;
        if dual {
            for (row, &index) in rows.iter_mut().zip(chosen) {
                row.unit = Rational::one() / unit_of(index)?;
            }
        } else if table.differentiated > 0 || table.columns == Columns::Monomials {
            measure_by_values(&mut rows, &conditions);
        }
        Some(Self {
            kind: if dual { Kind::Dual } else { Kind::Values },
            rows,
            conditions,
        })
    }
}

/// Takes the functions' own size as their unit, since unlike blending functions they may have any.
fn measure_by_values(rows: &mut [Line], conditions: &[Line]) {
    let value = |row: &Line, at: usize| {
        magnitude(
            &row.entries
                .iter()
                .zip(&conditions[at].entries)
                .map(|(a, b)| a * b)
                .sum(),
        )
    };
    let values = rows.iter().flat_map(|row| {
        spaced(conditions.len(), 6)
            .into_iter()
            .filter_map(|at| value(row, at))
    });
    let size = values
        .max()
        .filter(|size| !size.is_zero())
        .unwrap_or_else(Rational::one);
    rows.iter_mut().for_each(|row| row.unit = size.clone());
}
