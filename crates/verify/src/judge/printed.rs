//! A value together with its spelling.

use std::ops::Range;

use exact_poly::{Expr, ExprError, ExprKind, Factor, Fault, Literal, Number, Scope};

use super::BITS;

/// An entry as it stands in print, in the expression syntax. Its digits matter as well as its
/// value: `0.33` is 1/3 rounded, and `0.330` is not.
#[derive(Clone, Debug)]
pub(crate) struct Printed {
    text: String,
    /// `None` for a value that was worked out, and has no spelling of its own.
    expr: Option<Expr>,
    value: Number,
}

impl Printed {
    /// Reads `text`. A value with no exact form, such as a nested root, becomes an enclosure.
    pub(crate) fn new(text: &str, scope: &mut Scope) -> Result<Self, ExprError> {
        let expr: Expr = text.parse()?;
        let value = match scope.evaluate(&expr) {
            Err(error) if matches!(error.fault(), Some(Fault::NotSurd | Fault::TooManyRoots)) => {
                let mut enclosing = Scope::enclosing(BITS).conclusive();
                for name in expr.names() {
                    enclosing.define(name, scope.evaluate(&name.parse()?)?);
                }
                enclosing.evaluate(&expr)
            }
            exact => exact,
        }?;
        Ok(Self {
            text: text.to_owned(),
            expr: Some(expr),
            value,
        })
    }

    /// A value that follows from the print, such as a coefficient of a printed product.
    pub(crate) fn worked_out(value: Number) -> Self {
        Self {
            text: value.to_string(),
            expr: None,
            value,
        }
    }

    pub(crate) fn text(&self) -> &str {
        self.text.trim()
    }

    pub(crate) fn value(&self) -> &Number {
        &self.value
    }

    /// The tree, and the text that its spans count.
    pub(super) fn syntax(&self) -> Option<(&Expr, &str)> {
        Some((self.expr.as_ref()?, &self.text))
    }

    /// The numbers that are factors of the whole: `37500` and `60` in `-37500/60`.
    pub(super) fn literals(&self) -> Vec<(Factor, &Literal)> {
        fn collect<'a>(expr: &'a Expr, role: Factor, found: &mut Vec<(Factor, &'a Literal)>) {
            match expr.kind() {
                ExprKind::Literal(literal) => found.push((role, literal)),
                ExprKind::Negative(inner) => collect(inner, role, found),
                ExprKind::Product(factors) => {
                    for (own, factor) in factors {
                        let role = if *own == role {
                            Factor::Times
                        } else {
                            Factor::Over
                        };
                        collect(factor, role, found);
                    }
                }
                _ => {}
            }
        }
        let mut found = Vec::new();
        self.expr
            .iter()
            .for_each(|expr| collect(expr, Factor::Times, &mut found));
        found
    }

    /// Whether the entry is one number, with or without a sign.
    pub(super) fn is_bare(&self) -> bool {
        let unsigned = self.expr.as_ref().map(|expr| match expr.kind() {
            ExprKind::Negative(inner) => inner.kind(),
            kind => kind,
        });
        matches!(unsigned, Some(ExprKind::Literal(_)))
    }

    /// The one decimal that may be rounded, and what it would have to be for the entry to be
    /// `exact`. Within a formula, a decimal as short as the `0.5` of `0.5*sqrt(2)` means itself.
    pub(super) fn rounded_decimal(&self, exact: &Number) -> Option<(&Literal, Number)> {
        fn long_decimals(expr: &Expr) -> Vec<(&Literal, Range<usize>)> {
            match expr.kind() {
                ExprKind::Literal(x) if x.significant_digits() > 2 && !x.value().is_integer() => {
                    vec![(x, expr.span())]
                }
                _ => expr
                    .operands()
                    .into_iter()
                    .flat_map(long_decimals)
                    .collect(),
            }
        }
        let (expr, text) = self.syntax()?;
        let factors = self.literals();
        if let [(role, literal)] = factors[..]
            && self.is_bare()
        {
            return literal
                .is_decimal()
                .then(|| (literal, self.needed(role, literal, exact)));
        }
        let [(literal, span)] = long_decimals(expr).try_into().ok()?;
        if let Some(&(role, _)) = factors.iter().find(|(_, factor)| *factor == literal) {
            return Some((literal, self.needed(role, literal, exact)));
        } else if !expr.names().is_empty() {
            return None;
        }
        let unknown = format!("{}x{}", &text[..span.start], &text[span.end..])
            .parse()
            .ok()?;
        match Scope::exact()
            .polynomial(&unknown, "x")
            .ok()?
            .coefficients()
        {
            [constant, slope] => Some((literal, (exact - constant) / slope)),
            _ => None,
        }
    }

    /// What one of the [`literals`](Self::literals) would have to be for the entry to be `exact`.
    pub(super) fn needed(&self, role: Factor, literal: &Literal, exact: &Number) -> Number {
        let own = Number::from(literal.value());
        match role {
            _ if self.is_bare()
                && matches!(
                    self.expr.as_ref().map(Expr::kind),
                    Some(ExprKind::Negative(_))
                ) =>
            {
                -exact.clone()
            }
            _ if self.is_bare() => exact.clone(),
            Factor::Times => own * exact / &self.value,
            Factor::Over => own * &self.value / exact,
        }
    }
}
