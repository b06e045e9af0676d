//! Which arrays a table becomes, and what each is said to hold.

use exact_poly::{Number, Rounding};

use super::Language;
use super::array::{self, Access, Array};
use super::evaluator::{Axis, Evaluator, Rule};
use super::frame::{Direction, Frame};
use super::names::Names;
use crate::table::Columns;
use crate::{Error, Table};

pub(super) struct Listing<'a> {
    pub(super) table: &'a Table,
    pub(super) language: Language,
    pub(super) names: Names,
    pub(super) frame: Frame<'a>,
    /// The matrices, then whatever indexes them.
    pub(super) arrays: Vec<Array>,
    pub(super) evaluator: Option<Evaluator>,
}

impl<'a> Listing<'a> {
    pub(super) fn new(table: &'a Table) -> Result<Self, Error> {
        let (names, frame) = (Names::new(table)?, Frame::new(table)?);
        let (mut arrays, matrix) =
            array::reals(table, &names, "", &frame.shape(), &frame.entries())?;
        describe(
            &mut arrays,
            &format!("{}. {}", title(table), table.convention()),
        );
        for array in arrays.iter_mut().filter(|_| table.piecewise) {
            array.captions = frame
                .blocks
                .iter()
                .filter_map(|block| table.domain(block))
                .collect();
        }
        let mut axes = Vec::new();
        for (axis, direction) in frame.directions.iter().enumerate() {
            axes.push(companions(table, &names, axis, direction, &mut arrays)?);
        }
        let evaluator = table
            .presentation
            .evaluator
            .then(|| evaluator(table, &names, &frame, matrix, axes));
        let (language, evaluator) = (Language::of(table), evaluator.transpose()?);
        Ok(Self {
            table,
            language,
            names,
            frame,
            arrays,
            evaluator,
        })
    }

    pub(super) fn is_single_precision(&self) -> bool {
        self.table.rounding() == Some(Rounding::F32)
    }

    pub(super) fn is_symbolic(&self) -> bool {
        self.arrays.iter().any(|array| array.formula.is_some())
    }
}

/// The table's title as far as it is plain words, since documentation is markup.
fn title(table: &Table) -> &str {
    let title = table.title.split(" with ").next().unwrap_or_default();
    let plain = |word: &str| {
        word.chars()
            .skip(1)
            .all(|c| matches!(c, 'a'..='z' | 'é' | '0'..='9' | ','))
    };
    if title.split([' ', '-']).all(plain) {
        title
    } else {
        "The table"
    }
}

fn describe(arrays: &mut [Array], doc: &str) {
    match arrays {
        [numerators, denominators] => {
            numerators.doc = format!("{doc} These are the numerators.");
            denominators.doc = format!(
                "The denominators of `{}`, which are positive.",
                numerators.name
            );
        }
        _ => arrays[0].doc = doc.to_owned(),
    }
}

/// Adds the arrays that say where each piece of one direction holds, and what it weights.
fn companions(
    table: &Table,
    names: &Names,
    axis: usize,
    direction: &Direction,
    arrays: &mut Vec<Array>,
) -> Result<Axis, Error> {
    let (variable, origin) = (&table.variables[axis], Language::of(table).origin());
    let prefix = if table.dimension() == 2 {
        ["t ", "u "][axis]
    } else {
        ""
    };
    let along = if prefix.is_empty() {
        String::new()
    } else {
        format!(" in {variable}")
    };
    let bernstein = table.columns == Columns::Bernstein;
    let local = direction.width() > 1
        && (bernstein || table.piecewise && table.columns == Columns::LocalPowers)
        && direction.breaks != [0, 1].map(Number::from);

    let mut breaks = None;
    if table.piecewise || local && table.presentation.evaluator {
        let (part, shape) = (format!("{prefix}breaks"), [direction.breaks.len()]);
        let (mut own, access) = array::reals(table, names, &part, &shape, &direction.breaks)?;
        let doc = if table.piecewise {
            format!("The break points{along}: piece k runs from entry k to entry k + 1.")
        } else {
            format!("The ends of the interval{along}.")
        };
        describe(&mut own, &doc);
        arrays.extend(own);
        breaks = Some(access).filter(|_| local || direction.degrees.len() > 1);
    }
    let mut indices = |wanted: bool, part: &str, what: &str, values: &[usize]| {
        if !wanted {
            return Ok(None);
        }
        let name = names.constant(&format!("{prefix}{part}"))?;
        arrays.push(Array::indices(
            name.clone(),
            format!("For each piece{along}, {what}."),
            values,
        ));
        Ok::<_, Error>(Some(name))
    };
    let varies = |values: &[usize]| values.iter().any(|value| *value != values[0]);
    let points: Vec<usize> = direction.first.iter().map(|first| first + origin).collect();
    let first = indices(
        table.piecewise && !points.is_empty() && table.columns != Columns::Monomials,
        "first",
        &format!("the index of the point that its first function weights, counting from {origin}"),
        &points,
    )?;
    let counts = &direction.counts;
    indices(
        varies(counts),
        "count",
        "how many functions it has; any after them are zero",
        counts,
    )?;
    let degrees = indices(
        bernstein && varies(&direction.degrees),
        "degree",
        "its degree; any coefficients after its own are zero",
        &direction.degrees,
    )?;
    Ok(Axis {
        variable: variable.clone(),
        prefix,
        width: direction.width(),
        pieces: table.piecewise.then_some(direction.degrees.len()),
        breaks,
        local,
        first,
        degrees,
    })
}

fn evaluator(
    table: &Table,
    names: &Names,
    frame: &Frame,
    matrix: Access,
    axes: Vec<Axis>,
) -> Result<Evaluator, Error> {
    let layout = table.presentation.layout;
    let mut terms = frame.terms.clone();
    if layout.ascending {
        terms.reverse();
    }
    let rule = match table.columns {
        Columns::Monomials => Rule::Monomials(terms),
        Columns::Bernstein if terms.len() > 1 => Rule::Bernstein,
        _ => Rule::Horner {
            ascending: layout.ascending,
        },
    };
    let calls = || axes.iter().flat_map(|axis| &axis.breaks).chain([&matrix]);
    let needed = |name: &&String| {
        calls().any(|access| matches!(access, Access::Call(_, used, _) if used.contains(name)))
    };
    Ok(Evaluator {
        name: names.function("eval")?,
        symbols: names
            .symbols
            .iter()
            .map(|(_, name)| name)
            .filter(needed)
            .cloned()
            .collect(),
        functions: frame.functions,
        transposed: layout.transposed,
        matrix,
        axes,
        rule,
    })
}
