//! `str::parse` for each kind of value.

use std::str::FromStr;

use super::Scope;
use crate::number::Value;
use crate::{Expr, ExprError, Fault, Number, Polynomial, Rational, RationalFunction, Surd};

fn expected(what: &'static str, text: &str) -> ExprError {
    ExprError::of(Fault::Expected(what), 0..text.len())
}

impl FromStr for Number {
    type Err = ExprError;

    fn from_str(text: &str) -> Result<Self, ExprError> {
        Scope::exact().evaluate(&text.parse()?)
    }
}

impl FromStr for Rational {
    type Err = ExprError;

    fn from_str(text: &str) -> Result<Self, ExprError> {
        match text.parse::<Number>()?.0 {
            Value::Rational(value) => Ok(value),
            _ => Err(expected("a rational number", text)),
        }
    }
}

impl FromStr for Surd {
    type Err = ExprError;

    fn from_str(text: &str) -> Result<Self, ExprError> {
        match text.parse::<Number>()?.0 {
            Value::Rational(value) => Ok(value.into()),
            Value::Surd(value) => Ok(value),
            _ => Err(expected("a number without symbols", text)),
        }
    }
}

impl FromStr for RationalFunction {
    type Err = ExprError;

    fn from_str(text: &str) -> Result<Self, ExprError> {
        match text.parse::<Number>()?.0 {
            Value::Rational(value) => Ok(value.into()),
            Value::Symbolic(value) => Ok(value),
            _ => Err(expected("an expression without roots", text)),
        }
    }
}

impl FromStr for Polynomial<Rational> {
    type Err = ExprError;

    fn from_str(text: &str) -> Result<Self, ExprError> {
        let expr: Expr = text.parse()?;
        let polynomial = Scope::exact().polynomial(&expr, expr.names().first().unwrap_or(&"t"))?;
        let rational = polynomial
            .coefficients()
            .iter()
            .map(|c| c.as_rational().cloned())
            .collect();
        Option::map(rational, Self::new)
            .ok_or_else(|| expected("one variable and rational coefficients", text))
    }
}
