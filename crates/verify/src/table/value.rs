//! The values of formulas: exact, and as floats for the search.

use exact_poly::{Expr, ExprError, ExprKind, Number, Rational, Scope};
use num_integer::Integer;

use crate::judge::Printed;

/// The value of a formula in the expression syntax; an enclosure if it is a nested root.
pub(super) fn evaluate(formula: &str) -> Result<Number, ExprError> {
    Printed::new(formula, &mut Scope::exact()).map(|printed| printed.value().clone())
}

/// The quotient that `formula` spells, cut to an integer, unless it is one already.
pub(super) fn integer_quotient(formula: &str, floor: bool) -> Option<String> {
    let value: Rational = formula
        .parse()
        .ok()
        .filter(|value: &Rational| !value.is_integer())?;
    let (numer, denom) = (value.numer(), value.denom());
    Some(
        if floor {
            numer.div_floor(denom)
        } else {
            numer / denom
        }
        .to_string(),
    )
}

/// A float near the value, with an arbitrary but fixed number for each symbol.
pub(super) fn approximate(value: &Number) -> f64 {
    let arbitrary = |name: &str| {
        let hash = name.bytes().fold(7, |hash, byte| {
            (hash * 7919 + i64::from(byte) * 104_729) % 1_000_003
        });
        Rational::new(hash + 300_007, 1_000_003)
    };
    let value = match value.as_symbolic() {
        Some(function) => function.substitute(arbitrary),
        // An enclosure of zero is zero: the middle weight of an odd stencil, say.
        None if !value.is_exact() && value.sign().is_none() && value.fault().is_none() => {
            return 0.0;
        }
        None => value.bounds(64).map(|[low, _]| low),
    };
    value.map_or(f64::NAN, |value| value.to_f64())
}

/// The value with 1 for each symbol that `is_spacing`.
pub(super) fn at_unit_spacing(value: &Number, is_spacing: impl Fn(&str) -> bool) -> Option<Number> {
    let Some(function) = value.as_symbolic() else {
        return Some(value.clone());
    };
    let symbol = |name: &str| Number::from(exact_poly::RationalFunction::symbol(name));
    function.substitute(|name| {
        if is_spacing(name) {
            Number::from(1)
        } else {
            symbol(name)
        }
    })
}

/// The digits of a literal, with their place and count.
pub(super) fn digits(literal: &super::read::Literal) -> Option<exact_poly::Literal> {
    match literal.text.parse::<Expr>().ok()?.kind() {
        ExprKind::Literal(digits) => Some(digits.clone()),
        _ => None,
    }
}

/// The value exactly, or to the digits of an `f64` if it has no exact form.
pub(super) fn spelled(value: &Number) -> String {
    if value.is_exact() {
        value.to_string()
    } else {
        format!("{:?}", value.to_f64().unwrap_or(0.0))
    }
}

/// The value for a sentence: exactly if that is short, and else to `digits` digits.
pub(super) fn brief(value: &Number, digits: usize) -> String {
    let exact = value.to_string();
    let rounded = value
        .to_digits(digits)
        .filter(|_| !value.is_exact() || exact.len() > 12);
    rounded.map_or(exact, |rounded| rounded.to_string())
}

/// Whether the value is known not to be zero.
pub(super) fn is_nonzero(value: &Number) -> bool {
    value.as_symbolic().is_some() || value.sign().is_some_and(|sign| sign.is_ne())
}
