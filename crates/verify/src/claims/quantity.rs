//! Claims that a printed formula equals a quantity of a derivation.

use basis_gen::Error;
use exact_poly::{Number, Polynomial};

use super::claim::Claim;
use super::definitions::resolved;
use super::derived::blossom;
use super::{Outcome, functions};
use crate::judge::{Judgement, Terms};
use crate::report::{Block, Text};

pub(super) fn judge(claim: &mut Claim) -> Result<Outcome, Error> {
    let (keys, source) = (claim.keys, claim.source);
    let (Some(formula), Some(quantity)) = (&keys.printed, &keys.exact) else {
        return Err(claim.needs("exact = \"1/(t0 - t1)\""));
    };
    let blame = |error: Error| quantity.blame(source, error);
    let value = quantity.value(source, &mut claim.scope)?;
    let mut exact = resolved(&value, &mut claim.scope).map_err(blame)?;
    let variable = keys
        .variable
        .as_ref()
        .map(|name| name.name(source))
        .transpose()?;
    let terms = |exact: &Number| {
        let variable = variable.clone().unwrap_or_else(|| "t".to_owned());
        Terms::of_number(exact.clone(), &[variable]).map_err(|error| blame(error.into()))
    };

    let mut opening = Text::from("Claims to be ");
    if keys.blossom.is_some() {
        let terms = terms(&exact)?;
        let degree = terms.powers().last().map_or(0, |powers| powers[0]);
        let function = Polynomial::new((0..=degree).map(|k| terms.coefficient(&[k])).collect());
        exact = blossom(&function, &claim.blossom(degree)?).map_err(blame)?;
        opening = opening.then("the blossom of ");
    }
    opening = opening.math(quantity.text());
    if let Ok(derived) = claim.take_derived() {
        opening = opening.then(", of ").then(derived.describe());
    }

    let mut judgement = Judgement::default();
    let by_terms = variable.is_some() && keys.blossom.is_none();
    if formula.is_unread() {
        judgement.unread = 1;
    } else if by_terms {
        judgement = functions::compare(claim, formula, &terms(&exact)?, || exact.clone())?;
    } else {
        let printed = formula.printed(source, &mut claim.scope)?;
        if let Some(wrong) = judgement.add(&printed, &exact) {
            (wrong.row, wrong.col) = (Some(0), Some(0));
            wrong.name = Some(quantity.text().to_owned());
            wrong.diagnose(&printed, &exact, &mut claim.scope);
        }
    }
    let entries = if by_terms {
        ["coefficient", "coefficients"]
    } else {
        ["formula", "formulas"]
    };
    let mut outcome = Outcome::judged(claim.record.id(), opening.then("."), judgement, entries);
    if by_terms || outcome.verdict.holds() {
        outcome
            .blocks
            .push(Block::Formulas(vec![formula.text().into()]));
    }
    Ok(outcome)
}
