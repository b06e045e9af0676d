//! `let`: names for the quantities of a derivation.

use std::collections::{BTreeMap, BTreeSet};

use basis_gen::{Error, Source};
use exact_poly::{Expr, ExprKind, Number, Scope};
use serde::Deserialize;

use super::formula::Formula;

/// Each name is a formula, or the solution of an equation that is linear in it.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(transparent)]
pub(super) struct Definitions(BTreeMap<String, Formula>);

impl Definitions {
    pub(super) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub(super) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.0.values()
    }

    /// Adds the names to `scope`, in the order of the file.
    pub(super) fn define(&self, source: &Source, scope: &mut Scope) -> Result<(), Error> {
        let mut ordered: Vec<_> = self.0.iter().collect();
        ordered.sort_by_key(|(_, formula)| formula.span().start);
        let mut later: BTreeSet<&str> = self.0.keys().map(String::as_str).collect();
        for (name, formula) in ordered {
            let refuse = |message: String| Err(formula.blame(source, Error::new(message)));
            if !name
                .parse()
                .is_ok_and(|e: Expr| *e.kind() == ExprKind::Name(name.clone()))
            {
                return refuse(format!(
                    "`{name}` cannot be used in a formula; take a name such as a1"
                ));
            }
            let sides = formula.sides();
            if sides.is_some() {
                later.remove(name.as_str());
            }
            for side in sides
                .as_ref()
                .map_or(std::slice::from_ref(formula), |sides| sides)
            {
                if let Some(early) = side.expr(source)?.names().intersection(&later).next() {
                    return refuse(format!("`{early}` is used before it is defined"));
                }
            }
            let value = match sides {
                Some(sides) => solve(name, &sides, source, scope)?,
                None => formula.value(source, scope)?,
            };
            later.remove(name.as_str());
            scope.define(name, value);
        }
        Ok(())
    }
}

fn solve(
    name: &str,
    sides: &[Formula; 2],
    source: &Source,
    scope: &mut Scope,
) -> Result<Number, Error> {
    let [left, right] = sides.each_ref().map(|side| {
        let polynomial = scope.polynomial(&side.expr(source)?, name);
        polynomial.map_err(|error| side.locate(source, error))
    });
    let solution = match (left? - right?).coefficients() {
        [constant, slope] => (-constant.clone() / slope).defined().map_err(Error::from),
        _ => Err(Error::new(format!(
            "the equation must be of the first degree in {name}"
        ))),
    };
    solution.map_err(|error| sides[0].blame(source, error))
}

/// `value`, with each of its symbols that `scope` defines replaced by that definition.
pub(super) fn resolved(value: &Number, scope: &mut Scope) -> Result<Number, Error> {
    let Some(function) = value.as_symbolic() else {
        return Ok(value.clone());
    };
    for symbol in function.symbols() {
        if scope.evaluate(&symbol.parse()?)?.to_string() != symbol {
            // Through the text, so that the scope holds the result to its limits.
            return Ok(scope.evaluate(&value.to_string().parse()?)?);
        }
    }
    Ok(value.clone())
}
