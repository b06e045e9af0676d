//! The exact side of a claim: the table that its `basis` gives.

use std::path::Path;

use basis_gen::{Condition, Error, Request, Source, Table};
use exact_poly::{Expr, Fault, Number, Polynomial, RationalFunction, Scope, Zero};

use super::claim::Keys;
use super::definitions::resolved;
use super::formula::Formula;
use crate::report::Text;

/// The whole table is held, and no print comes near this size.
const MAX_OUTPUT: &str = "16M";

/// One block of a table, with a function in each row and descending powers.
pub(super) struct Derived {
    /// The arguments of `basis-gen` that give it.
    pub(super) command: String,
    pub(super) rows: Vec<Vec<Number>>,
    pub(super) row_labels: Vec<String>,
    pub(super) column_labels: Vec<String>,
    /// The variables of the columns' monomials; none if the columns are not monomials.
    pub(super) variables: Vec<String>,
    /// What each row is dual to, if the rows are a dual basis as they stand.
    pub(super) conditions: Vec<Condition>,
    pub(super) transposed: bool,
    ascending: bool,
    /// How the claim departs from the command, for the report.
    qualifier: Text,
}

impl Derived {
    pub(super) fn new(
        basis: &Formula,
        keys: &Keys,
        source: &Source,
        folder: &Path,
        scope: &mut Scope,
    ) -> Result<Self, Error> {
        let blame = |error: Error| match error.place() {
            // The fault lies in a file of nodes or points.
            Some((file, _)) if !file.name().starts_with("--") => error,
            _ => basis.blame(source, Error::new(error.to_string())),
        };
        let request: Request = basis.text().parse().map_err(blame)?;
        let table = derive(request.clone().relative_to(folder)).map_err(blame)?;
        let pieces = table.blocks().len();
        let block = match &keys.piece {
            None if pieces == 1 => table.blocks().first(),
            None => None,
            Some(piece) => table.blocks().get(*piece.get_ref()),
        };
        let block = block.ok_or_else(|| {
            let span = keys
                .piece
                .as_ref()
                .map_or(basis.span(), |piece| piece.span());
            Error::new(format!(
                "say which piece is meant, from piece = 0 to {}",
                pieces - 1
            ))
            .at(source, span)
        })?;

        let command = request.to_string();
        let column_labels = block.column_labels().to_vec();
        let variables = variables(&column_labels);
        let mut derived = Self {
            rows: block.rows(),
            row_labels: block.row_labels().to_vec(),
            conditions: table.conditions().to_vec(),
            transposed: table.is_transposed(),
            ascending: command.contains(" --powers ascending") && !variables.is_empty(),
            qualifier: keys
                .piece
                .as_ref()
                .map(|i| format!(", piece {i}").into())
                .unwrap_or_default(),
            command,
            column_labels,
            variables,
        };
        if let Some(variable) = &keys.variable {
            derived
                .rename(variable.name(source)?)
                .map_err(|error| variable.blame(source, error))?;
        }
        if let Some(argument) = &keys.argument {
            let variable = derived
                .variable()
                .map_err(|error| argument.blame(source, error))?;
            let inner = scope.polynomial(&argument.expr(source)?, variable);
            let inner = inner.map_err(|error| argument.locate(source, error))?;
            derived
                .compose(&inner)
                .map_err(|error| argument.blame(source, error))?;
            derived.qualifier = derived.qualifier.then(", at ").math(argument.text());
        }
        Ok(derived)
    }

    /// The same, with the symbols that `scope` defines replaced.
    pub(super) fn resolved(mut self, scope: &mut Scope) -> Result<Self, Error> {
        let points = self
            .conditions
            .iter_mut()
            .flat_map(|condition| match condition {
                Condition::Derivative { at, .. } => vec![at],
                Condition::Integral { from, to } => vec![from, to],
                _ => Vec::new(),
            });
        for value in self.rows.iter_mut().flatten().chain(points) {
            *value = resolved(value, scope)?;
        }
        Ok(self)
    }

    /// The one variable of a curve's basis.
    pub(super) fn variable(&self) -> Result<&str, Error> {
        match &self.variables[..] {
            [only] => Ok(only),
            _ => Err(Error::new(
                "this needs a basis whose columns are the powers of one variable",
            )),
        }
    }

    fn rename(&mut self, name: String) -> Result<(), Error> {
        let old = self.variable()?.to_owned();
        let holds_it = |f: &RationalFunction| f.symbols().contains(&name);
        if self
            .rows
            .iter()
            .flatten()
            .filter_map(Number::as_symbolic)
            .any(holds_it)
        {
            return Err(Error::new(format!(
                "`{name}` is a symbol of the basis already"
            )));
        }
        self.column_labels
            .iter_mut()
            .for_each(|label| *label = label.replacen(&old, &name, 1));
        self.variables = vec![name];
        Ok(())
    }

    fn compose(&mut self, inner: &Polynomial<Number>) -> Result<(), Error> {
        if inner.degree() != Some(1) {
            return Err(Error::new(format!(
                "the argument must be linear in {}",
                self.variable()?
            )));
        }
        for row in &mut self.rows {
            let composed = polynomial(row).compose(inner);
            let powers = (0..row.len()).rev();
            *row = powers
                .map(|k| composed.coefficient(k).defined())
                .collect::<Result<_, _>>()?;
        }
        self.conditions.clear();
        Ok(())
    }

    /// Turns a matrix from the default layout to the printed one.
    pub(super) fn arrange<T: Clone>(&self, rows: &[Vec<T>]) -> Vec<Vec<T>> {
        let (height, width) = self.shape();
        let entry = |i, j| {
            let (function, column) = self.origin(i, j);
            rows[function][column].clone()
        };
        (0..height)
            .map(|i| (0..width).map(|j| entry(i, j)).collect())
            .collect()
    }

    /// The height and the width in the printed layout.
    pub(super) fn shape(&self) -> (usize, usize) {
        let (height, width) = (self.rows.len(), self.column_labels.len());
        if self.transposed {
            (width, height)
        } else {
            (height, width)
        }
    }

    /// Where a printed cell lies in the default layout.
    pub(super) fn origin(&self, i: usize, j: usize) -> (usize, usize) {
        let (function, column) = if self.transposed { (j, i) } else { (i, j) };
        (
            function,
            if self.ascending {
                self.column_labels.len() - 1 - column
            } else {
                column
            },
        )
    }

    /// The labels of the printed rows and columns.
    pub(super) fn labels(&self) -> [Vec<String>; 2] {
        let (functions, mut columns) = (self.row_labels.clone(), self.column_labels.clone());
        if self.ascending {
            columns.reverse();
        }
        if self.transposed {
            [columns, functions]
        } else {
            [functions, columns]
        }
    }

    /// What multiplies each column: its monomial, or the blossom of that at `arguments`.
    pub(super) fn monomials(&self, arguments: &[String]) -> Result<Vec<Number>, Error> {
        if self.variables.is_empty() {
            return Err(Error::new(
                "the columns of this basis are not powers; claim its matrix",
            ));
        } else if arguments.is_empty() {
            return self
                .column_labels
                .iter()
                .map(|label| Ok(label.parse()?))
                .collect();
        }
        self.variable()?;
        let powers = (0..self.column_labels.len()).rev();
        powers
            .map(|power| blossom(&Polynomial::monomial(power), arguments))
            .collect()
    }

    /// `f2` is function 2, and `m2_0` is the entry in row 2 and column 0, as printed.
    /// Any other name is `None`.
    pub(super) fn quantity(&self, name: &str) -> Result<Option<Number>, Error> {
        let index = |digits: &str| digits.parse::<usize>().ok();
        let (height, width) = self.shape();
        let outside = || {
            Error::new(format!(
                "there is no {name}: the table is {height} by {width}, counted from 0"
            ))
        };
        if let Some(function) = name.strip_prefix('f').and_then(index) {
            let row = self.rows.get(function).ok_or_else(outside)?;
            return Ok(Some(combination(row, &self.monomials(&[])?).defined()?));
        }
        let place = name
            .strip_prefix('m')
            .and_then(|place| place.split_once('_'));
        match place.and_then(|(i, j)| index(i).zip(index(j))) {
            Some((i, j)) if i < height && j < width => {
                let (function, column) = self.origin(i, j);
                Ok(Some(self.rows[function][column].clone()))
            }
            Some(_) => Err(outside()),
            None => Ok(None),
        }
    }

    /// "`lagrange --nodes 0,1`, at 2t".
    pub(super) fn describe(&self) -> Text {
        Text::new().code(&self.command).then(self.qualifier.clone())
    }
}

/// The polynomial with these coefficients, from the highest power down.
pub(super) fn polynomial(descending: &[Number]) -> Polynomial<Number> {
    Polynomial::new(descending.iter().rev().cloned().collect())
}

pub(super) fn combination(row: &[Number], monomials: &[Number]) -> Number {
    row.iter()
        .zip(monomials)
        .fold(Number::zero(), |sum, (c, monomial)| sum + c * monomial)
}

pub(super) fn blossom(
    function: &Polynomial<Number>,
    arguments: &[String],
) -> Result<Number, Error> {
    let symbols: Vec<_> = arguments
        .iter()
        .map(|name| RationalFunction::symbol(name).into())
        .collect();
    let value = function.blossom(&symbols);
    Ok(value
        .ok_or_else(|| Error::new("the blossom has too few arguments"))?
        .defined()?)
}

/// The table exactly, or else to the 100 digits that a verdict needs and some more.
fn derive(request: Request) -> Result<Table, Error> {
    let request = request
        .with("format", "json")?
        .with("max-output", MAX_OUTPUT)?;
    match request.clone().with("numbers", "exact")?.table() {
        Err(error) if matches!(error.fault(), Some(Fault::NotSurd | Fault::TooManyRoots)) => {
            request.with("numbers", "digits:160")?.table()
        }
        table => table,
    }
}

/// Columns are monomials when the last one is the constant.
fn variables(labels: &[String]) -> Vec<String> {
    if labels.last().is_none_or(|last| last != "1") {
        return Vec::new();
    }
    let monomials: Vec<Expr> = labels
        .iter()
        .filter_map(|label| label.parse().ok())
        .collect();
    let names: std::collections::BTreeSet<_> = monomials.iter().flat_map(Expr::names).collect();
    match names.is_empty() {
        true => vec!["t".to_owned()],
        false => names.into_iter().map(str::to_owned).collect(),
    }
}
