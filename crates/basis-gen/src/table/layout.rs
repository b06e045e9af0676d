//! `--rows` and `--powers`, and the sentence that states them.

use super::{Block, Columns, Table};

/// How a matrix is turned. The default has a function in each row, and powers that descend.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) transposed: bool,
    pub(crate) ascending: bool,
}

impl Columns {
    /// Whether `--powers` has a meaning.
    pub(crate) fn are_powers(self) -> bool {
        matches!(self, Self::Powers | Self::LocalPowers | Self::Monomials)
    }
}

impl Layout {
    /// Turns a matrix from the default layout to this one.
    pub(crate) fn arrange<T>(self, mut rows: Vec<Vec<T>>) -> Vec<Vec<T>> {
        if self.ascending {
            rows.iter_mut().for_each(|row| row.reverse());
        }
        if !self.transposed {
            return rows;
        }
        let mut columns: Vec<Vec<T>> = rows
            .first()
            .into_iter()
            .flatten()
            .map(|_| Vec::new())
            .collect();
        rows.into_iter().for_each(|row| {
            columns
                .iter_mut()
                .zip(row)
                .for_each(|(column, entry)| column.push(entry))
        });
        columns
    }

    /// The labels of the rows and of the columns, as they are written.
    pub(crate) fn labels(self, block: &Block) -> [Vec<String>; 2] {
        let (functions, mut powers) = (block.row_labels.clone(), block.column_labels.clone());
        if self.ascending {
            powers.reverse();
        }
        if self.transposed {
            [powers, functions]
        } else {
            [functions, powers]
        }
    }
}

impl Table {
    /// What the rows and the columns are, as a sentence.
    pub(crate) fn convention(&self) -> String {
        let Layout {
            transposed,
            ascending,
        } = self.presentation.layout;
        let [row, column] = if transposed {
            ["column", "row"]
        } else {
            ["row", "column"]
        };
        let direction = if ascending { "ascending" } else { "descending" };
        let [t, u] = &self.variables;
        let parameters = if self.tensor {
            format!("{t} and {u}")
        } else {
            t.clone()
        };
        let function = match self.differentiated {
            0 => "a function".to_owned(),
            order => format!("derivative {order} of a function"),
        };
        let (rows, columns) = match self.columns {
            Columns::Powers => (function, format!("{direction} powers of {parameters}")),
            Columns::LocalPowers => (
                function,
                format!("{direction} powers of {parameters}, from 0 to 1 on each piece"),
            ),
            Columns::Bernstein => (function, "Bernstein coefficients".to_owned()),
            Columns::Monomials => (
                "a polynomial".to_owned(),
                format!("its terms in {t} and {u}, {direction}"),
            ),
            Columns::Weights => (
                "a rule".to_owned(),
                "the weights of the values at the nodes".to_owned(),
            ),
            Columns::Nodes => return format!("The {row} holds the nodes, in order."),
        };
        let slower = if self.tensor {
            format!(" The index of {t} is the slower.")
        } else {
            String::new()
        };
        format!("Each {row} is {rows}; the {column}s are {columns}.{slower}")
    }
}
