//! The area of a surface, and the figures that are worked out from it.

use basis_gen::Error;
use exact_poly::{Number, Rational, Scope};
use serde::Deserialize;

use super::coordinate::NAMES;
use super::example::coordinates;
use super::record::{Fields, Worked, Written, at};
use crate::claims::{Outcome, Record};
use crate::judge::{Agreement, Printed, Verdict, Wrong, compare};
use crate::report::{Block, Text};

/// A printed figure, and the formula that it claims to be the value of.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Quantity {
    name: String,
    /// It may use `area`, `pi`, and the names of earlier quantities.
    formula: Written,
    pub(super) printed: Written,
}

/// The most digits that are shown of a quantity, which is as many as an area has.
const MAX_DIGITS: usize = 12;

/// Far more digits than an area has.
const PI: &str = "3.141592653589793238462643383279502884197";

/// One outcome, for the printed surface and all the figures together.
pub(super) fn audit(record: &Record) -> Result<Outcome, Error> {
    let fields: Fields = record.parse()?;
    if fields.results.is_empty() || fields.order.is_some() {
        return Err(at(record, &fields.method)(
            "an [[area]] needs `results`, and takes no `order`",
        ));
    }
    let worked = Worked::read(&fields, record)?;
    if worked.controls.values().flatten().any(Option::is_none) {
        let mut outcome = Outcome::new(record.id(), Verdict::Unreadable);
        outcome
            .blocks
            .push("The area is not known, since a control value could not be read.".into());
        return Ok(outcome);
    }
    let area = worked.surface.area().map_err(at(record, &fields.method))?;
    let mut outcome = Outcome::new(record.id().to_owned(), Verdict::Confirmed);
    outcome
        .details
        .insert("area".into(), area.to_string().into());
    outcome.blocks.push(
        Text::from("The area of the surface is ")
            .math(area.to_string())
            .then(", rounded.")
            .into(),
    );
    for (part, name) in coordinates(record.id(), &worked)
        .into_iter()
        .zip(NAMES.iter().cycle())
    {
        outcome.verdict = outcome.verdict.max(part.verdict);
        let named = |wrong| Wrong {
            name: Some((*name).to_owned()),
            ..wrong
        };
        outcome.wrong.extend(part.wrong.into_iter().map(named));
        outcome.blocks.extend(part.blocks);
    }

    // The area is known to within its error, so each figure is judged at both ends of that range.
    let ends = [area.value() - area.error(), area.value() + area.error()];
    let [low, high] = ends.map(|area| values(&fields, record, worked.scope.clone(), area));
    let mut rows = Vec::new();
    for (quantity, ends) in fields.results.iter().zip(low?.into_iter().zip(high?)) {
        let ends = <[Number; 2]>::from(ends);
        let printed = figure(quantity.printed.get_ref()).map_err(at(record, &quantity.printed))?;
        let shown = agreed_digits(&ends);
        let (verdict, finding) = match ends.each_ref().map(|end| compare(&printed, end)) {
            [Agreement::Exact, Agreement::Exact] => (Verdict::Confirmed, "exact"),
            [Agreement::Rounded(sense), other] if other.holds() => {
                (Verdict::Rounded, sense.describe())
            }
            _ if is_between(printed.value(), &ends) => {
                (Verdict::Rounded, "within the error of the area")
            }
            [Agreement::Wrong, Agreement::Wrong] => (Verdict::Refuted, "wrong"),
            _ => (Verdict::Unreadable, "too close to tell"),
        };
        outcome.verdict = outcome.verdict.max(verdict);
        if verdict == Verdict::Refuted {
            outcome.wrong.push(Wrong {
                name: Some(quantity.name.clone()),
                printed: quantity.printed.get_ref().clone(),
                exact: shown.clone(),
                approximate: true,
                ..Wrong::new(&printed, &ends[0])
            });
        }
        let cells = [
            &quantity.name,
            quantity.formula.get_ref(),
            quantity.printed.get_ref(),
            &shown,
        ];
        let cells = cells.map(|cell| Text::new().math(cell.as_str()));
        rows.push(cells.into_iter().chain([finding.into()]).collect());
    }
    outcome.blocks.push(Block::table(
        &["Figure", "Formula", "Printed", "Value, rounded", "Finding"],
        rows,
    ));
    Ok(outcome)
}

/// The value of each quantity, if the surface has this area.
fn values(
    fields: &Fields,
    record: &Record,
    mut scope: Scope,
    area: Rational,
) -> Result<Vec<Number>, Error> {
    scope.define("area", area.into());
    scope.define("pi", PI.parse().expect("a decimal"));
    let value_of = |quantity: &Quantity| {
        let formula = Printed::new(quantity.formula.get_ref(), &mut scope)
            .map_err(at(record, &quantity.formula))?;
        if let Some(symbolic) = formula.value().as_symbolic() {
            let unknown = symbolic.symbols().join("`, `");
            return Err(at(record, &quantity.formula)(format!(
                "nothing gives `{unknown}` a value; add it to `let`"
            )));
        }
        scope.define(&quantity.name, formula.value().clone());
        Ok(formula.value().clone())
    };
    fields.results.iter().map(value_of).collect()
}

/// A printed figure. It is a measurement, so a whole number is rounded at its units.
fn figure(text: &str) -> Result<Printed, exact_poly::ExprError> {
    let is_whole = text
        .trim_start_matches('-')
        .bytes()
        .all(|byte| byte.is_ascii_digit());
    let point = if is_whole { "." } else { "" };
    Printed::new(&format!("{text}{point}"), &mut Scope::exact())
}

fn is_between(value: &Number, [a, b]: &[Number; 2]) -> bool {
    ((value - a) * (value - b))
        .sign()
        .is_some_and(|sign| sign.is_le())
}

/// The most digits to which both ends round alike.
fn agreed_digits([low, high]: &[Number; 2]) -> String {
    let agreed = |digits| {
        low.to_digits(digits)
            .filter(|low| Some(low) == high.to_digits(digits).as_ref())
    };
    (1..=MAX_DIGITS)
        .rev()
        .find_map(agreed)
        .map_or_else(|| "0".to_owned(), |decimal| decimal.to_string())
}
