//! The points to draw. Functions are sampled in long fixed point, since monomial coefficients
//! can cancel more digits than a float has.

use exact_poly::{Number, Polynomial, Rational, Zero};
use num_bigint::BigInt;

use crate::basis::{from_descending, localised};
use crate::table::Columns;
use crate::{Block, Condition, Error, Table, bernstein};

/// One function or one rule.
pub(super) struct Series {
    pub(super) label: String,
    /// A line for each piece of a function, or a stem for each weight.
    pub(super) strokes: Vec<Vec<[f64; 2]>>,
}

pub(super) struct Plot {
    pub(super) series: Vec<Series>,
    pub(super) nodes: Vec<f64>,
    /// Whether each stroke ends in a dot.
    pub(super) marked: bool,
}

impl Plot {
    pub(super) fn of(table: &Table) -> Result<Self, Error> {
        let named = table
            .conditions
            .iter()
            .flat_map(Condition::points)
            .filter(|_| table.nodes.is_none());
        let mut nodes: Vec<f64> = table
            .nodes()
            .iter()
            .chain(named)
            .map(approximately)
            .collect();
        let marked = matches!(table.columns, Columns::Weights | Columns::Nodes);
        let mut series: Vec<Series> = Vec::new();
        for block in &table.blocks {
            let strokes = if marked {
                stems(table, block, &nodes)
            } else {
                curves(table, block)?
            };
            for (offset, (label, strokes)) in block.row_labels.iter().zip(strokes).enumerate() {
                // The pieces of one function weight the same point.
                match series.get_mut(block.first() - table.blocks[0].first() + offset) {
                    Some(earlier) => earlier.strokes.extend(strokes),
                    None => series.push(Series {
                        label: label.clone(),
                        strokes,
                    }),
                }
            }
        }
        if let ([block], false) = (&table.blocks[..], marked) {
            // Knots far from the one piece that is shown would squeeze it.
            let [start, end] = block.spans[0].interval.each_ref().map(approximately);
            nodes.retain(|&node| block.spans[0].first.is_none() || (start..=end).contains(&node));
        }
        nodes.dedup();
        Ok(Self {
            series,
            nodes,
            marked,
        })
    }
}

type Strokes = Vec<Vec<[f64; 2]>>;

fn stems(table: &Table, block: &Block, nodes: &[f64]) -> Vec<Strokes> {
    let height = |entry: &Number| {
        if table.columns == Columns::Nodes {
            1.0
        } else {
            approximately(entry)
        }
    };
    block.map_rows(|row| {
        nodes
            .iter()
            .zip(row)
            .map(|(&t, entry)| vec![[t, 0.0], [t, height(entry)]])
            .collect()
    })
}

fn curves(table: &Table, block: &Block) -> Result<Vec<Strokes>, Error> {
    let (mut interval, width) = (block.spans[0].interval.clone(), block.column_labels.len());
    if interval[0] == interval[1] {
        interval = [-1, 1].map(|side| &interval[0] + Number::from(side));
    }
    let bezier = (table.columns == Columns::Bernstein)
        .then(|| bernstein(width - 1))
        .transpose()?;
    let [start, end] = interval.each_ref().map(approximately);
    let steps = (16 * width).max(160).div_ceil(table.blocks.len()).max(8);
    let curve = |row: &[Number]| {
        let local = match (&bezier, table.columns) {
            (Some(basis), _) => basis
                .functions()
                .iter()
                .zip(row)
                .map(|(f, b)| f.scaled(b))
                .sum(),
            (None, Columns::LocalPowers) => from_descending(row.to_vec()),
            (None, _) => localised(&from_descending(row.to_vec()), &interval),
        };
        let place =
            |(k, value): (usize, f64)| [start + (end - start) * k as f64 / steps as f64, value];
        Ok(vec![
            sampled(&local, steps)?
                .into_iter()
                .enumerate()
                .map(place)
                .collect(),
        ])
    };
    block.map_rows(curve).into_iter().collect()
}

/// The values at 0, 1/steps, …, 1.
fn sampled(function: &Polynomial<Number>, steps: usize) -> Result<Vec<f64>, Error> {
    // On [0, 1] a polynomial of degree n reaches at least 6⁻ⁿ of its largest coefficient.
    let bits = 64 + 3 * function.coefficients().len() as u64;
    let bounds: Vec<[Rational; 2]> = function
        .coefficients()
        .iter()
        .filter_map(|c| c.bounds(bits))
        .collect();
    let Some(largest) = bounds
        .iter()
        .flatten()
        .map(Rational::abs)
        .max()
        .filter(|x| !x.is_zero())
    else {
        return Ok(vec![0.0; steps + 1]);
    };
    let unit = largest / Rational::from(BigInt::from(1) << bits);
    let fixed = |value: &Rational| value.numer() * unit.denom() / (value.denom() * unit.numer());
    let too_wide = |[low, high]: &[Rational; 2]| {
        (fixed(high) - fixed(low)).bits() > 40 && (high - low).to_f64() > 1e-100
    };
    if bounds.iter().any(too_wide) {
        return Err(Error::new(
            "these nodes are too close together to plot; move or rescale them",
        ));
    }
    let descending: Vec<BigInt> = bounds.iter().rev().map(|[low, _]| fixed(low)).collect();
    let value = |k: usize| {
        descending
            .iter()
            .fold(BigInt::zero(), |value, c| value * k / steps + c)
    };
    Ok((0..=steps)
        .map(|k| (Rational::from(value(k)) * &unit).to_f64())
        .collect())
}

fn approximately(number: &Number) -> f64 {
    number.bounds(64).map_or(0.0, |[low, _]| low.to_f64())
}
