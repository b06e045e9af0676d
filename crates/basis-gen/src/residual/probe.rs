//! The conditions of each kind of table, as vectors that apply to a row of entries.

use exact_poly::{Field, Number, One, Rational, Zero};

use crate::table::{Columns, Rows};
use crate::{Block, Condition, Table};

/// A larger table is judged by a sample of its pieces, rows and conditions, of about this many
/// entries. It lets 100 nodes be judged whole.
const ENTRIES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The functions are dual to conditions.
    Dual,
    /// They have none, and are held to their exact values at as many points as determine them.
    Values,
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
            _ if block.spans.is_empty() => None,
            _ => Self::of_functions(table, block, rows(), &chosen, sample),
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
            // Unlike blending functions, these may have any size.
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
                spaced(conditions.len(), 4)
                    .into_iter()
                    .filter_map(|at| value(row, at))
            });
            let size = values
                .max()
                .filter(|size| !size.is_zero())
                .unwrap_or_else(Rational::one);
            rows.iter_mut().for_each(|row| row.unit = size.clone());
        }
        Some(Self {
            kind: if dual { Kind::Dual } else { Kind::Values },
            rows,
            conditions,
        })
    }
}

/// The conditions along one parameter.
struct Axis {
    bernstein: bool,
    interval: [Number; 2],
    width: usize,
    conditions: Vec<Condition>,
}

impl Axis {
    fn new(table: &Table, interval: &[Number; 2], width: usize, dual: bool) -> Self {
        let bernstein = table.columns == Columns::Bernstein;
        let local = table.columns == Columns::LocalPowers
            || bernstein && (!dual || interval[0] == interval[1]);
        let interval = if local {
            [0, 1].map(Number::from)
        } else {
            interval.clone()
        };
        let value = |k: usize| {
            let share = Number::from(Rational::new(k, (width - 1).max(1)));
            Condition::Derivative {
                order: 0,
                at: &interval[0] + (&interval[1] - &interval[0]) * share,
            }
        };
        let conditions = if dual {
            table.conditions.clone()
        } else {
            (0..width).map(value).collect()
        };
        Self {
            bernstein,
            interval,
            width,
            conditions,
        }
    }

    fn unit(&self, condition: usize) -> Option<Rational> {
        let length = magnitude(&(&self.interval[1] - &self.interval[0]))?;
        unit(
            &self.conditions[condition],
            &if length.is_zero() {
                Rational::one()
            } else {
                length
            },
        )
    }

    /// A condition's value for each power, ascending, or for each Bernstein polynomial.
    fn applied(&self, condition: usize) -> Vec<Number> {
        let count = |k: usize| Number::from(Rational::new(k, 1));
        let (degree, length) = (self.width - 1, &self.interval[1] - &self.interval[0]);
        let values = |degree: usize, at: &Number| match self.bernstein {
            true => bernstein_values(degree, &((at - &self.interval[0]) / &length)),
            false => powers(degree, at),
        };
        match &self.conditions[condition] {
            Condition::Derivative { order, .. } if *order > degree => {
                vec![Number::zero(); self.width]
            }
            // (tᵏ)′ = k tᵏ⁻¹, and Bₖⁿ′ = n (Bₖ₋₁ⁿ⁻¹ − Bₖⁿ⁻¹) / length.
            Condition::Derivative { order, at } => {
                (degree - order + 1..=degree).fold(values(degree - order, at), |lower, n| {
                    let of = |k: usize| lower.get(k).cloned().unwrap_or_else(Number::zero);
                    let derivative = |k: usize| match self.bernstein {
                        true => count(n) * (of(k.wrapping_sub(1)) - of(k)) / &length,
                        false => count(k) * of(k.wrapping_sub(1)),
                    };
                    (0..=n).map(derivative).collect()
                })
            }
            // ∫tᵏ = tᵏ⁺¹ / (k + 1), and ∫Bₖⁿ = length (Bₖ₊₁ⁿ⁺¹ + … + Bₙ₊₁ⁿ⁺¹) / (n + 1).
            Condition::Integral { from, to } => {
                let ends = values(degree + 1, to)
                    .into_iter()
                    .zip(values(degree + 1, from));
                let rise: Vec<Number> = ends.map(|(upper, lower)| upper - lower).collect();
                let integral = |k: usize| match self.bernstein {
                    true => {
                        rise[k + 1..].iter().cloned().sum::<Number>() * &length / count(degree + 1)
                    }
                    false => &rise[k + 1] / count(k + 1),
                };
                (0..=degree).map(integral).collect()
            }
        }
    }
}

fn powers(degree: usize, base: &Number) -> Vec<Number> {
    std::iter::successors(Some(Number::one()), |power| Some(power * base))
        .take(degree + 1)
        .collect()
}

fn bernstein_values(degree: usize, at: &Number) -> Vec<Number> {
    let binomials = num_integer::IterBinomial::new(num_bigint::BigInt::from(degree));
    let factors = powers(degree, at)
        .into_iter()
        .zip(powers(degree, &(Number::one() - at)).into_iter().rev());
    binomials
        .zip(factors)
        .map(|(binomial, (a, b))| a * b * Number::from(Rational::from(binomial)))
        .collect()
}

/// About the size of a condition's value, for a function of size 1 that varies over `length`.
fn unit(condition: &Condition, length: &Rational) -> Option<Rational> {
    Some(match condition {
        Condition::Derivative { order, .. } => {
            (1..=*order).map(|k| Rational::new(k, 1) / length).product()
        }
        Condition::Integral { from, to } => {
            Some(magnitude(&(to - from))?).filter(|size| !size.is_zero())?
        }
    })
}

/// |value| to a few digits.
fn magnitude(value: &Number) -> Option<Rational> {
    value
        .bounds(16)
        .map(|[low, high]| low.abs().max(high.abs()).to_digits(4).value())
}
