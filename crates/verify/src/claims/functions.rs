//! Claims that printed polynomials are the functions of a basis.

use basis_gen::Error;
use exact_poly::{Fault, Number, Scope};

use super::Outcome;
use super::claim::Claim;
use super::conditions::{self, Function};
use super::derived::{Derived, combination};
use super::formula::Formula;
use crate::judge::{Judgement, Printed, Terms, Verdict};
use crate::report::{Block, Math, Text, count};

pub(super) fn judge(claim: &mut Claim) -> Result<Outcome, Error> {
    let (keys, record, source) = (claim.keys, claim.record, claim.source);
    let (derived, scale) = (claim.take_derived()?, claim.scale()?);
    let arguments = claim.blossom(derived.column_labels.len() - 1)?;
    let listed = keys.functions.as_deref().unwrap_or_default();
    let kind = if arguments.is_empty() {
        "functions"
    } else {
        "the blossoms"
    };
    let opening = Text::from(format!("Claims to be {kind} of "))
        .then(derived.describe())
        .then(".");
    let Some(rows) = derived
        .rows
        .get(keys.first..)
        .filter(|rows| rows.len() >= listed.len())
    else {
        let reason = format!(
            "The basis has {}, too few for {} from number {} on.",
            count(derived.rows.len(), "function", "functions"),
            listed.len(),
            keys.first
        );
        return Ok(Outcome::unreadable(record.id(), opening, reason));
    };
    let at_record = |error: Error| error.at(source, record.span());
    let monomials = derived.monomials(&arguments).map_err(at_record)?;

    let (mut judgement, mut lines, mut functions) = (Judgement::default(), Vec::new(), Vec::new());
    for (position, (entry, row)) in listed.iter().zip(rows).enumerate() {
        let index = keys.first + position;
        let (name, formula) = match entry.sides() {
            Some([name, formula]) => (name.text().to_owned(), formula),
            None => (format!("f{index}"), entry.clone()),
        };
        if formula.is_unread() {
            judgement.unread += row.len();
            continue;
        }
        let unscaled = |c: &Number| {
            scale
                .as_ref()
                .map_or(c.clone(), |s| c / s.value())
                .defined()
        };
        let row: Result<Vec<_>, _> = row.iter().map(unscaled).collect();
        let row = row.map_err(|fault| at_record(fault.into()))?;
        let exact = exact_terms(&derived, &row, &monomials, &arguments).map_err(at_record)?;
        let mut found = compare(claim, &formula, &exact, || combination(&row, &monomials))?;
        for wrong in &mut found.wrong {
            let column = derived
                .column_labels
                .iter()
                .position(|label| Some(label) == wrong.term.as_ref());
            (wrong.row, wrong.col) = (Some(position), column.filter(|_| arguments.is_empty()));
            wrong.name = Some(name.clone());
        }
        if !derived.conditions.is_empty() && arguments.is_empty() && found.rounded.is_empty() {
            let is_right = found.wrong.is_empty();
            let read = whole(claim, &formula, &derived, scale.as_ref())?;
            functions.extend(read.map(|polynomial| Function {
                index,
                name: name.clone(),
                polynomial,
                is_right,
            }));
        }
        let line = Math::from(name).equals(formula.text());
        lines.push(match &scale {
            Some(scale) => line.then(Math::Words(", times ".into())).then(scale.text()),
            None => line,
        });
        judgement.merge(found);
    }

    let mut outcome = Outcome::judged(
        record.id(),
        opening,
        judgement,
        ["coefficient", "coefficients"],
    );
    outcome.blocks.push(Block::Formulas(lines));
    outcome
        .blocks
        .extend(conditions::apply(&derived.conditions, &functions)?);
    Ok(outcome)
}

/// Compares coefficient by coefficient; but as a whole where that says more.
pub(super) fn compare(
    claim: &mut Claim,
    formula: &Formula,
    exact: &Terms,
    value: impl Fn() -> Number,
) -> Result<Judgement, Error> {
    let (source, scope) = (claim.source, &mut claim.scope);
    let expr = formula.expr(source)?;
    let names = expr.names();
    let shows_variable = exact
        .variables()
        .iter()
        .any(|name| names.contains(name.as_str()));
    let as_a_whole = |scope: &mut Scope| -> Result<Judgement, Error> {
        let (printed, value) = (formula.printed(source, scope)?, value().defined());
        let value = value.map_err(|fault| formula.blame(source, fault))?;
        let mut judgement = Judgement::default();
        if let Some(wrong) = judgement.add(&printed, &value) {
            wrong.diagnose(&printed, &value, scope);
        }
        Ok(judgement)
    };
    match Judgement::of_polynomial(formula.text(), exact, scope) {
        // The coefficients would be in terms that the print does not use.
        Ok(found) if !found.wrong.is_empty() && !shows_variable && !names.is_empty() => {
            Ok(as_a_whole(scope).unwrap_or(found))
        }
        // One rounded factor in front, as in 0.1667*(1 - t)^3, moves every coefficient.
        Ok(found) if !found.wrong.is_empty() && formula.text().contains('.') => {
            let whole = as_a_whole(scope).ok();
            Ok(whole
                .filter(|whole| whole.verdict() == Verdict::Rounded)
                .unwrap_or(found))
        }
        Ok(found) => Ok(found),
        Err(error) if error.fault() == Some(Fault::NotPolynomial) => as_a_whole(scope),
        Err(error) => Err(formula.locate(source, error)),
    }
}

fn exact_terms(
    derived: &Derived,
    row: &[Number],
    monomials: &[Number],
    arguments: &[String],
) -> Result<Terms, Error> {
    let variables = if arguments.is_empty() {
        &derived.variables
    } else {
        arguments
    };
    let mut terms = Vec::new();
    // Coefficients stay apart from the variables, since they may hold roots.
    for (coefficient, monomial) in row.iter().zip(monomials) {
        let parts = Terms::of_number(monomial.clone(), variables)?;
        terms.extend(
            parts
                .powers()
                .map(|k| (k.to_vec(), coefficient * &parts.coefficient(k))),
        );
    }
    Ok(Terms::new(variables, terms))
}

/// The printed function with its scale, if it is written out in the variable.
fn whole(
    claim: &mut Claim,
    formula: &Formula,
    derived: &Derived,
    scale: Option<&Printed>,
) -> Result<Option<exact_poly::Polynomial<Number>>, Error> {
    let variable = derived.variable()?;
    let read = claim
        .scope
        .polynomial(&formula.expr(claim.source)?, variable)
        .ok();
    let hides_variable = |c: &Number| {
        c.as_symbolic()
            .is_some_and(|f| f.symbols().iter().any(|s| s == variable))
    };
    let read = read.filter(|read| !read.coefficients().iter().any(hides_variable));
    Ok(read.map(|read| scale.map_or_else(|| read.clone(), |scale| read.scaled(scale.value()))))
}
