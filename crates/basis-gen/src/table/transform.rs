//! What any basis takes: `--differentiate`, `--to bernstein` and `--tensor`.

use exact_poly::{Matrix, Number, Polynomial, Zero};

use super::{Block, Columns, Rows, Table};
use crate::Error;
use crate::basis::{descending, from_descending};
use crate::family::bernstein_coefficients;
use crate::limits::{Cost, admit_entries};

impl Block {
    /// The labels of descending powers.
    pub(crate) fn power_labels(variable: &str, width: usize) -> Vec<String> {
        (0..width)
            .rev()
            .map(|power| Self::monomial_label([(variable, power)]))
            .collect()
    }

    /// Such as `t^2*u`, or `1`.
    pub(crate) fn monomial_label<const N: usize>(powers: [(&str, usize); N]) -> String {
        let factor = |(variable, power): (&str, usize)| match power {
            0 => None,
            1 => Some(variable.to_owned()),
            _ => Some(format!("{variable}^{power}")),
        };
        powers
            .into_iter()
            .filter_map(factor)
            .reduce(|a, b| format!("{a}*{b}"))
            .unwrap_or_else(|| "1".into())
    }

    fn map_functions(&mut self, each: impl Fn(Polynomial<Number>) -> Vec<Number> + Sync) {
        self.rows = Rows::Held(self.map_rows(|row| each(from_descending(row.to_vec()))));
    }
}

impl Table {
    /// Replaces each function by a derivative, and drops the columns that this empties.
    pub(crate) fn differentiate(&mut self, order: usize) -> Result<(), Error> {
        admit_entries(self.entries())?;
        for block in &mut self.blocks {
            let width = block.column_labels.len().saturating_sub(order).max(1);
            block.map_functions(|function| descending(&function.nth_derivative(order), width));
            block.column_labels = Block::power_labels(&self.variables[0], width);
        }
        self.differentiated = order;
        Ok(())
    }

    /// Writes each function in the Bernstein basis of `interval`, or else of its block's own.
    pub(crate) fn convert_to_bernstein(
        &mut self,
        interval: Option<&[Number; 2]>,
    ) -> Result<(), Error> {
        let width = self
            .blocks
            .iter()
            .map(|block| block.column_labels.len())
            .max()
            .unwrap_or(1);
        let rows = self.blocks.iter().map(|block| block.row_labels.len()).sum();
        let ends = interval.or(self.blocks[0].interval()).into_iter().flatten();
        let values: Vec<Number> = self
            .nodes()
            .iter()
            .take(2 * width)
            .chain(ends)
            .cloned()
            .collect();
        Cost::of(&values, width, [rows, width], width as f64 / 2.0).admit()?;
        let local = self.columns == Columns::LocalPowers;
        for block in &mut self.blocks {
            let own = if local {
                [0, 1].map(Number::from)
            } else {
                block.spans[0].interval.clone()
            };
            let ends = interval.filter(|_| !local).unwrap_or(&own);
            let degree = block.column_labels.len() - 1;
            if degree > 0 && ends[0] == ends[1] {
                return Err(Error::new(
                    "one point spans no interval for --to bernstein; give one with --interval A,B",
                ));
            }
            block.map_functions(|function| bernstein_coefficients(&function, degree, ends));
            block.column_labels = (0..=degree).map(|i| format!("b{i}")).collect();
            if !local {
                block.spans[0].interval = ends.clone();
            }
        }
        self.columns = Columns::Bernstein;
        Ok(())
    }

    /// Replaces the blocks by the Kronecker product of each pair.
    pub(crate) fn square(&mut self, max_output: f64) -> Result<(), Error> {
        admit_entries(self.entries().powi(2))?;
        let matrix =
            |block: &Block| Matrix::from_rows(block.rows()).expect("a block is rectangular");
        let matrices: Vec<Matrix<Number>> = self.blocks.iter().map(matrix).collect();
        let entries = matrices
            .iter()
            .flat_map(|matrix| matrix.rows().iter().flatten());
        let bytes: f64 = entries
            .filter(|x| !x.is_zero())
            .map(|x| x.size())
            .map(|x| x.terms * (8.0 + x.bits / 3.0))
            .sum();
        crate::limits::admit_output(2.0 * bytes * self.entries(), max_output)?;
        let mut patches = Vec::new();
        for (a, in_t) in self.blocks.iter().zip(&matrices) {
            for (b, in_u) in self.blocks.iter().zip(&matrices) {
                let column_labels = match self.columns {
                    Columns::Bernstein => pairs(&a.column_labels, &b.column_labels, |t, u| {
                        format!("{t},{u}")
                    }),
                    _ => {
                        let powers = Block::power_labels(&self.variables[1], b.column_labels.len());
                        pairs(&a.column_labels, &powers, |t, u| match (t, u) {
                            ("1", only) | (only, "1") => only.to_owned(),
                            _ => format!("{t}*{u}"),
                        })
                    }
                };
                patches.push(Block {
                    spans: [&a.spans[..], &b.spans].concat(),
                    row_labels: pairs(&a.row_labels, &b.row_labels, |t, u| format!("{t},{u}")),
                    column_labels,
                    rows: Rows::Held(in_t.kronecker(in_u).into_rows()),
                });
            }
        }
        self.title = self.title.replacen("basis", "tensor-product basis", 1);
        (self.blocks, self.tensor) = (patches, true);
        Ok(())
    }

    pub(crate) fn entries(&self) -> f64 {
        self.blocks
            .iter()
            .map(|block| block.row_labels.len() as f64 * block.column_labels.len() as f64)
            .sum()
    }
}

fn pairs(slow: &[String], fast: &[String], join: impl Fn(&str, &str) -> String) -> Vec<String> {
    slow.iter()
        .flat_map(|t| fast.iter().map(|u| join(t, u)))
        .collect()
}
