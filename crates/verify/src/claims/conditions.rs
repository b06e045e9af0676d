//! The second route to a verdict: the conditions that define a basis, applied to the printed
//! functions themselves. It shares no code with the closed forms that derived the table.

use basis_gen::{Condition, Error};
use exact_poly::{Number, Polynomial, Rational};

use crate::judge::sample;
use crate::report::{Block, Text};

/// The work grows with the cube of the number of conditions.
const MOST_CONDITIONS: usize = 40;

/// How many failures the report spells out.
const SHOWN: usize = 3;

/// A printed function of which every coefficient was read, and none is rounded.
pub(super) struct Function {
    /// Which function of the basis it claims to be.
    pub(super) index: usize,
    /// What the report calls it.
    pub(super) name: String,
    pub(super) polynomial: Polynomial<Number>,
    /// Whether it was found equal to the derived one.
    pub(super) is_right: bool,
}

/// Says which conditions the wrong functions break. That a right one breaks any is an error:
/// the derivation itself would be at fault, and no verdict could be trusted.
pub(super) fn apply(
    conditions: &[Condition],
    functions: &[Function],
) -> Result<Option<Block>, Error> {
    // With numbers put for the symbols, a failure is still a proof, and costs next to nothing.
    let sampled: Option<Vec<_>> = conditions.iter().map(at_sample).collect();
    let Some(sampled) = sampled.filter(|sampled| sampled.len() <= MOST_CONDITIONS) else {
        return Ok(None);
    };
    let mut failures = Vec::new();
    for function in functions {
        let coefficients = function.polynomial.coefficients();
        let Some(numeric) = coefficients.iter().map(numeric_value).collect() else {
            continue;
        };
        let numeric = Polynomial::new(numeric);
        let failure = sampled.iter().enumerate().find_map(|(index, condition)| {
            let (found, wanted) = (
                condition.apply(&numeric),
                Number::from(i64::from(index == function.index)),
            );
            (found != wanted).then_some((index, found, wanted))
        });
        let Some((index, found, wanted)) = failure else {
            continue;
        };
        let (name, condition) = (&function.name, &conditions[index]);
        if function.is_right {
            let message =
                format!("a fault in basis-gen: {name} is as derived, yet fails {condition}");
            return Err(Error::new(message));
        }
        let is_numeric = sampled[index] == *condition && numeric == function.polynomial;
        failures.push(match is_numeric {
            true => Text::from(format!("{name} gives {condition} = "))
                .math(&found)
                .then(format!(", not {wanted}")),
            false => format!("{name} fails {condition} = {wanted}").into(),
        });
    }
    let more = match failures.len().saturating_sub(SHOWN) {
        0 => ".".to_owned(),
        1 => "; and one more fails.".to_owned(),
        more => format!("; and {more} more fail."),
    };
    let listed = failures
        .into_iter()
        .take(SHOWN)
        .reduce(|a, b| a.then("; ").then(b));
    Ok(listed.map(|listed| Text::from("As printed, ").then(listed).then(more).into()))
}

fn numeric_value(value: &Number) -> Option<Number> {
    match value.as_symbolic() {
        Some(function) => function.substitute::<Rational>(sample).map(Number::from),
        None => value.is_exact().then(|| value.clone()),
    }
}

fn at_sample(condition: &Condition) -> Option<Condition> {
    match condition {
        Condition::Derivative { order, at } => Some(Condition::Derivative {
            order: *order,
            at: numeric_value(at)?,
        }),
        Condition::Integral { from, to } => Some(Condition::Integral {
            from: numeric_value(from)?,
            to: numeric_value(to)?,
        }),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_derivation_is_caught() {
        let conditions = [0, 1].map(|at| Condition::Derivative {
            order: 0,
            at: at.into(),
        });
        let function = |slope: i64| Function {
            index: 1,
            name: "row 1".into(),
            polynomial: Polynomial::new(vec![0.into(), slope.into()]),
            is_right: true,
        };
        assert!(apply(&conditions, &[function(1)]).unwrap().is_none());
        assert!(
            apply(&conditions, &[function(2)])
                .unwrap_err()
                .message()
                .ends_with("fails f(1)")
        );
    }
}
