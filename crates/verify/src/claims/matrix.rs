//! Claims that a printed matrix is that of a basis.

use basis_gen::Error;
use exact_poly::{Matrix, Number, One, Scope, Zero};

use super::Outcome;
use super::claim::Claim;
use super::conditions::{self, Function};
use super::derived::{Derived, polynomial};
use crate::judge::{Agreement, Judgement, Printed, compare};
use crate::report::{Block, Cell, MatrixView, Text};

pub(super) type Cells = Vec<Vec<Option<Printed>>>;

/// Judges `matrix`, `row` and `terms`.
pub(super) fn judge(claim: &mut Claim) -> Result<Outcome, Error> {
    let (keys, record) = (claim.keys, claim.record);
    let at_record = |error: Error| error.at(record.source(), record.span());
    let (derived, scale) = (claim.take_derived()?, claim.scale()?);
    let rows = keys
        .matrix
        .iter()
        .chain(&keys.terms)
        .flatten()
        .chain(&keys.row);
    let printed: Cells = rows.map(|row| claim.cells(row)).collect::<Result<_, _>>()?;

    let [mut row_labels, mut column_labels] = derived.labels();
    let (exact, opening) = if keys.terms.is_some() {
        let arguments = claim.blossom(derived.column_labels.len() - 1)?;
        let terms = terms(&derived, &arguments).map_err(at_record)?;
        let of = if arguments.is_empty() {
            "terms of"
        } else {
            "terms of the blossoms of"
        };
        (derived.arrange(&terms), of)
    } else if keys.inverse {
        std::mem::swap(&mut row_labels, &mut column_labels);
        (
            inverse(derived.arrange(&derived.rows)).map_err(at_record)?,
            "inverse of",
        )
    } else {
        (derived.arrange(&derived.rows), "table of")
    };
    let opening = Text::from(format!("Claims to be the {opening} "))
        .then(derived.describe())
        .then(".");
    if let Some(reason) = misfit(&printed, exact.len(), column_labels.len()) {
        return Ok(Outcome::unreadable(record.id(), opening, reason));
    }
    if let Some(scale) = &scale {
        let unscaled = exact.iter().flatten().map(|entry| entry / scale.value());
        unscaled
            .filter_map(|entry| entry.fault())
            .try_for_each(|fault| Err(at_record(fault.into())))?;
    }

    let mut judgement = Judgement::of_matrix(&printed, &exact, scale.as_ref().map(Printed::value));
    diagnose(
        &mut judgement,
        &printed,
        &exact,
        scale.as_ref(),
        &mut claim.scope,
    );
    let right_scale = judgement.factor.as_ref().map(|factor| {
        scale
            .as_ref()
            .map_or_else(Number::one, |scale| scale.value().clone())
            / factor
    });
    let mut remarks: Vec<Block> = Vec::new();
    if let Some(right) = right_scale {
        match scale.as_ref().map(|scale| compare(scale, &right)) {
            Some(Agreement::Rounded(sense)) => {
                judgement = Judgement {
                    wrong: Vec::new(),
                    rounded: vec![sense],
                    ..judgement
                };
                remarks.push(
                    Text::from("What is rounded is the scale, ")
                        .math(&right)
                        .then(".")
                        .into(),
                );
            }
            _ => remarks.push(
                Text::from("Every entry is right under the scale ")
                    .math(&right)
                    .then(".")
                    .into(),
            ),
        }
    }
    if keys.matrix.is_some() && !keys.inverse && judgement.rounded.is_empty() {
        let functions = functions(&derived, &printed, scale.as_ref(), &judgement);
        remarks.extend(conditions::apply(&derived.conditions, &functions)?);
    }

    let view = MatrixView {
        scale: scale.map(|scale| scale.text().to_owned()),
        row_labels,
        column_labels,
        rows: marked(&printed, &judgement),
    };
    let mut outcome = Outcome::judged(record.id(), opening, judgement, ["entry", "entries"]);
    outcome.blocks.push(Block::Matrix(view));
    outcome.blocks.extend(remarks);
    Ok(outcome)
}

/// Why the cells cannot be lined up with a matrix of this size.
pub(super) fn misfit(printed: &Cells, height: usize, width: usize) -> Option<String> {
    let size = format!("The exact table is {height} by {width}, but");
    if printed.len() != height {
        return Some(format!(
            "{size} the number of printed rows is {}.",
            printed.len()
        ));
    }
    let (index, row) = printed
        .iter()
        .enumerate()
        .find(|(_, row)| row.len() != width)?;
    Some(format!(
        "{size} the length of printed row {index} is {}.",
        row.len()
    ))
}

/// The printed cells, with the exact value beside each wrong one.
pub(super) fn marked(printed: &Cells, judgement: &Judgement) -> Vec<Vec<Cell>> {
    let unmarked = |cell: &Option<Printed>| match cell {
        Some(cell) => Cell::Right(cell.text().to_owned()),
        None => Cell::Unread,
    };
    let mut rows: Vec<Vec<_>> = printed
        .iter()
        .map(|row| row.iter().map(unmarked).collect())
        .collect();
    for wrong in &judgement.wrong {
        if let Some((i, j)) = wrong.row.zip(wrong.col) {
            rows[i][j] = Cell::Wrong {
                printed: wrong.printed.clone(),
                exact: wrong.exact.clone(),
            };
        }
    }
    rows
}

fn diagnose(
    judgement: &mut Judgement,
    printed: &Cells,
    exact: &[Vec<Number>],
    scale: Option<&Printed>,
    scope: &mut Scope,
) {
    for wrong in &mut judgement.wrong {
        if let Some((i, j)) = wrong.row.zip(wrong.col)
            && let Some(cell) = &printed[i][j]
        {
            let unscaled = scale.map_or_else(|| exact[i][j].clone(), |s| &exact[i][j] / s.value());
            wrong.diagnose(cell, &unscaled, scope);
        }
    }
}

/// Each entry times its column's monomial.
fn terms(derived: &Derived, arguments: &[String]) -> Result<Vec<Vec<Number>>, Error> {
    let monomials = derived.monomials(arguments)?;
    let row = |row: &Vec<Number>| {
        row.iter()
            .zip(&monomials)
            .map(|(c, monomial)| Ok((c * monomial).defined()?))
            .collect()
    };
    derived.rows.iter().map(row).collect()
}

fn inverse(rows: Vec<Vec<Number>>) -> Result<Vec<Vec<Number>>, Error> {
    /// Elimination is cubic, and on symbols far worse.
    const MOST_TERMS: f64 = 1_000.0;
    if rows
        .iter()
        .flatten()
        .map(|entry| entry.size().terms)
        .sum::<f64>()
        > MOST_TERMS
    {
        return Err(Error::new(format!(
            "an inverse is past the limit of {MOST_TERMS} terms; claim the matrix itself"
        )));
    }
    let square = Matrix::from_rows(rows).filter(|matrix| matrix.height() == matrix.width());
    let inverse = square.and_then(|matrix| matrix.inverse().ok());
    inverse
        .map(Matrix::into_rows)
        .ok_or_else(|| Error::new("this table has no inverse"))
}

/// The printed functions that were read whole.
fn functions(
    derived: &Derived,
    printed: &Cells,
    scale: Option<&Printed>,
    judgement: &Judgement,
) -> Vec<Function> {
    let zeros = vec![Number::zero(); derived.column_labels.len()];
    let mut rows = vec![Some(zeros); derived.rows.len()];
    for (i, row) in printed.iter().enumerate() {
        for (j, cell) in row.iter().enumerate() {
            let (function, column) = derived.origin(i, j);
            match (cell, &mut rows[function]) {
                (Some(cell), Some(row)) => row[column] = cell.value().clone(),
                (_, row) => *row = None,
            }
        }
    }
    let places = judgement
        .wrong
        .iter()
        .filter_map(|wrong| wrong.row.zip(wrong.col));
    let wrong: Vec<_> = places.map(|(i, j)| derived.origin(i, j).0).collect();
    let line = if derived.transposed { "column" } else { "row" };
    let function = |(index, row): (usize, Option<Vec<Number>>)| {
        let unscaled = polynomial(&row?);
        Some(Function {
            index,
            name: format!("{line} {index}"),
            polynomial: scale
                .map_or_else(|| unscaled.clone(), |scale| unscaled.scaled(scale.value())),
            is_right: !wrong.contains(&index),
        })
    };
    rows.into_iter().enumerate().filter_map(function).collect()
}
