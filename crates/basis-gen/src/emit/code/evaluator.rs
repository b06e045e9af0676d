//! What the function of `--evaluator` does, in no language.
//!
//! It finds the piece, takes the parameter to [0, 1] if the columns ask for that, and reduces each
//! function's coefficients along one parameter after the other.

use std::cmp::Ordering;

use super::Language;
use super::array::Access;
use crate::table::Columns;
use crate::{Error, Table};

pub(super) struct Evaluator {
    pub(super) name: String,
    /// The parameters that come before the variables.
    pub(super) symbols: Vec<String>,
    pub(super) functions: usize,
    pub(super) transposed: bool,
    pub(super) matrix: Access,
    pub(super) axes: Vec<Axis>,
    pub(super) rule: Rule,
}

pub(super) enum Rule {
    Horner {
        ascending: bool,
    },
    /// A sum over the Bernstein polynomials, whose values come from de Casteljau's recurrence.
    Bernstein,
    /// Horner's rule written out, for columns with these powers.
    Monomials(Vec<[usize; 2]>),
}

/// One variable of the evaluator.
pub(super) struct Axis {
    pub(super) variable: String,
    /// What tells its names from those of the other axis: `t `, `u ` or nothing.
    pub(super) prefix: &'static str,
    /// How many coefficients lie along it.
    pub(super) width: usize,
    /// `None` if the matrix has no index for the piece.
    pub(super) pieces: Option<usize>,
    /// Only if the evaluator reads them.
    pub(super) breaks: Option<Access>,
    /// Whether the variable must be taken to [0, 1].
    pub(super) local: bool,
    /// The array of each piece's first point.
    pub(super) first: Option<String>,
    /// The array of each piece's degree, where they differ.
    pub(super) degrees: Option<String>,
}

pub(super) fn admit(table: &Table) -> Result<(), Error> {
    if matches!(table.columns, Columns::Weights | Columns::Nodes) {
        return Err(Error::new(
            "--evaluator evaluates polynomials, and this table holds none; leave it out, or use lagrange",
        ));
    }
    let mut spans = table.blocks.iter().flat_map(|block| &block.spans);
    if table.piecewise
        && spans.any(|span| (&span.interval[1] - &span.interval[0]).sign() == Some(Ordering::Less))
    {
        return Err(Error::new(
            "--evaluator finds a piece by its break points, which must increase; sort the nodes",
        ));
    }
    Ok(())
}

impl Axis {
    /// The name of one of the evaluator's variables for this axis.
    pub(super) fn own(&self, word: &str) -> String {
        format!("{}{word}", self.prefix.replace(' ', "_"))
    }

    /// The number of pieces, if there is a choice of them.
    pub(super) fn choice(&self) -> Option<usize> {
        self.pieces.filter(|&count| count > 1)
    }

    /// The index of the piece.
    pub(super) fn piece(&self) -> String {
        self.choice().map_or("0".into(), |_| self.own("piece"))
    }

    pub(super) fn break_at(&self, language: Language, index: &str) -> String {
        let breaks = self
            .breaks
            .as_ref()
            .expect("an axis that reads its breaks has them");
        breaks.at(language, &self.own("breaks"), &[index.to_owned()])
    }

    /// The ends of the piece as two new variables, and then the variable's place between them.
    pub(super) fn localised(&self, language: Language) -> ([(String, String); 2], String) {
        let next = self.choice().map_or("1".into(), |_| self.own("piece + 1"));
        let [start, end] = ["start", "end"].map(|word| self.own(word));
        let place = format!("({} - {start}) / ({end} - {start})", self.variable);
        let ends = [(start, self.piece()), (end, next)];
        (
            ends.map(|(name, index)| (name, self.break_at(language, &index))),
            place,
        )
    }

    /// One more than the piece's degree.
    pub(super) fn order(&self) -> String {
        let of_piece = |degrees| format!("{degrees}[{}] + 1", self.piece());
        self.degrees
            .as_ref()
            .map_or(self.width.to_string(), of_piece)
    }
}

impl Evaluator {
    /// `first` says how the function gives the first point's index, if there is one.
    pub(super) fn doc(&self, first: &str) -> String {
        let variables: Vec<String> = self
            .axes
            .iter()
            .map(|axis| format!("`{}`", axis.variable))
            .collect();
        let method = match self.rule {
            Rule::Bernstein => "from its Bernstein coefficients",
            _ => "by Horner's rule",
        };
        let mut doc = format!(
            "The value of each function at {}, {method}.",
            variables.join(" and ")
        );
        if !self.firsts().is_empty() {
            doc += &format!(" {first} the index of the point that the first one weights.");
        }
        if self.axes.iter().any(|axis| axis.choice().is_some()) {
            doc += " Outside the break points, the nearest piece goes on.";
        }
        doc
    }

    pub(super) fn parameters(&self) -> impl Iterator<Item = &String> {
        self.symbols
            .iter()
            .chain(self.axes.iter().map(|axis| &axis.variable))
    }

    /// The variable that a polynomial without it leaves unread.
    pub(super) fn unread(&self) -> Option<&str> {
        let idle = |axis: &&Axis| axis.width == 1 && axis.choice().is_none();
        let axis = self
            .axes
            .get(1)
            .filter(idle)
            .filter(|_| matches!(self.rule, Rule::Monomials(_)));
        axis.map(|axis| axis.variable.as_str())
    }

    /// Each local variable that holds the result of a call, with the function, its arguments and
    /// the result's shape.
    pub(super) fn calls(&self) -> Vec<(String, &str, String, &[usize])> {
        let breaks = self
            .axes
            .iter()
            .filter_map(|axis| Some((axis.own("breaks"), axis.breaks.as_ref()?)));
        let mut calls = Vec::new();
        for (local, access) in [("matrix".to_owned(), &self.matrix)]
            .into_iter()
            .chain(breaks)
        {
            if let Access::Call(function, arguments, shape) = access {
                calls.push((local, function.as_str(), arguments.join(", "), &shape[..]));
            }
        }
        calls
    }

    /// The index of the piece's first point, for each axis.
    pub(super) fn firsts(&self) -> Vec<String> {
        let first = |axis: &Axis| Some(format!("{}[{}]", axis.first.as_ref()?, axis.piece()));
        self.axes.iter().filter_map(first).collect()
    }

    /// A coefficient of the function `index`.
    fn coefficient(&self, language: Language, column: String) -> String {
        let mut place = ["index".to_owned(), column];
        if self.transposed {
            place.reverse();
        }
        let pieces = self
            .axes
            .iter()
            .filter(|axis| axis.pieces.is_some())
            .map(Axis::piece);
        self.matrix
            .at(language, "matrix", &pieces.chain(place).collect::<Vec<_>>())
    }

    /// The loops that reduce the coefficients, outermost first. There are none for monomials.
    pub(super) fn loops(&self, language: Language) -> Vec<Loop> {
        let column = match &self.axes[..] {
            [_, fast] if fast.width > 1 => format!("{} * j + k", fast.width),
            [_, _] => "j + k".to_owned(),
            _ => "j".to_owned(),
        };
        let names = [("total", "j"), ("inner", "k")];
        let of_axis =
            |(depth, (axis, (sum, index))): (usize, (&Axis, (&'static str, &'static str)))| {
                let step = match self.rule {
                    Rule::Monomials(_) => return None,
                    Rule::Horner { .. } => format!("{sum} * {} + ", axis.variable),
                    Rule::Bernstein => format!("{sum} + {}[{index}] * ", axis.own("basis")),
                };
                let innermost = depth + 1 == self.axes.len();
                let term = if innermost {
                    self.coefficient(language, column.clone())
                } else {
                    "inner".into()
                };
                let backwards = matches!(self.rule, Rule::Horner { ascending: true });
                Some(Loop {
                    sum,
                    index,
                    count: axis.width,
                    backwards,
                    step: step + &term,
                })
            };
        self.axes
            .iter()
            .zip(names)
            .enumerate()
            .filter_map(of_axis)
            .collect()
    }

    /// For monomials, the values that `total` takes one after the other, starting from zero.
    pub(super) fn unrolled(&self, language: Language) -> Vec<String> {
        let (Rule::Monomials(terms), [slow, fast]) = (&self.rule, &self.axes[..]) else {
            return Vec::new();
        };
        let step = |power: usize| {
            let mut inner: Option<String> = None;
            for other in (0..fast.width).rev() {
                let column = terms.iter().position(|term| *term == [power, other]);
                let term = column.map(|column| self.coefficient(language, column.to_string()));
                let shifted = inner.map(|sum| match sum.contains(" + ") {
                    true => format!("({sum}) * {}", fast.variable),
                    false => format!("{sum} * {}", fast.variable),
                });
                inner = shifted
                    .into_iter()
                    .chain(term)
                    .reduce(|a, b| format!("{a} + {b}"));
            }
            inner
                .into_iter()
                .fold(format!("total * {}", slow.variable), |a, b| {
                    format!("{a} + {b}")
                })
        };
        (0..slow.width).rev().map(step).collect()
    }
}

/// `sum` starts at zero, and becomes `step` for each `index` below `count`.
pub(super) struct Loop {
    pub(super) sum: &'static str,
    pub(super) index: &'static str,
    pub(super) count: usize,
    pub(super) backwards: bool,
    pub(super) step: String,
}
