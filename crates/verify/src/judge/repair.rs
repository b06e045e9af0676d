//! The one small change that makes a wrong formula right.
//!
//! With numbers put for the symbols, a walk down the tree gives each part the value that it
//! would need for the whole to be right. A part that needs its own negative, or the value of
//! another symbol, is a suspect. Floats only pick the suspects: each change is proved exactly.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use exact_poly::{Expr, ExprKind, Factor, Number, Rational, Scope};

use super::{Cause, Printed};

/// A longer formula is not searched, since the walk is quadratic in its depth and width.
const LONGEST: usize = 2_000;

/// The cause, and a remark that says what to change.
pub(super) fn find(
    printed: &Printed,
    exact: &Number,
    scope: &mut Scope,
) -> Option<(Cause, String)> {
    let (expr, text) = printed.syntax().filter(|(_, text)| text.len() <= LONGEST)?;
    let mut names: BTreeSet<String> = expr.names().into_iter().map(str::to_owned).collect();
    if names.is_empty() {
        return None;
    }
    names.extend(exact.as_symbolic().map(|f| f.symbols()).unwrap_or_default());
    // A wrong subscript may have put out the only mention of the right name.
    let stems: BTreeSet<_> = names
        .iter()
        .map(|n| n.trim_end_matches(char::is_numeric))
        .collect();
    let siblings = stems
        .iter()
        .flat_map(|stem| (0..10).map(move |k| format!("{stem}{k}")));
    let siblings: Vec<_> = siblings.collect();
    names.extend(siblings);

    let mut value_of = |name: &str| approximate(&scope.evaluate(&name.parse().ok()?).ok()?);
    let values = names
        .into_iter()
        .filter_map(|name| Some((name.clone(), value_of(&name)?)));
    let mut search = Search {
        text,
        values: values.collect(),
        edits: Vec::new(),
    };
    search.visit(expr, approximate(exact)?);
    search.edits.extend(missing_brackets(expr, text));
    search.edits.sort_by_key(|edit| edit.span.len());
    search.edits.into_iter().take(4).find_map(|edit| {
        let mended = format!(
            "{}{}{}",
            &text[..edit.span.start],
            edit.new,
            &text[edit.span.end..]
        );
        let value = scope.evaluate(&mended.parse().ok()?).ok()?;
        (value == *exact).then_some((edit.cause, edit.remark))
    })
}

/// A fixed value for a symbol, with no simple relation to that of any other.
pub(crate) fn sample(symbol: &str) -> Rational {
    let mix = |hash: i64, byte: u8| (hash + i64::from(byte)).pow(3) % 10_007;
    Rational::new(symbol.bytes().fold(7, mix) + 2_000, 4_096)
}

fn approximate(number: &Number) -> Option<f64> {
    match number.as_symbolic() {
        Some(function) => Some(function.substitute(sample)?.to_f64()),
        None => number.to_f64(),
    }
}

struct Edit {
    span: Range<usize>,
    new: String,
    cause: Cause,
    remark: String,
}

/// `a + b/c` for `(a + b)/c`.
fn missing_brackets(expr: &Expr, text: &str) -> Option<Edit> {
    let ExprKind::Sum(terms) = expr.kind() else {
        return None;
    };
    let last = match terms.last()?.kind() {
        ExprKind::Negative(inner) => inner.kind(),
        kind => kind,
    };
    let ExprKind::Product(factors) = last else {
        return None;
    };
    let divisor = factors.iter().position(|(role, _)| *role == Factor::Over)?;
    let span = expr.span().start..factors[divisor - 1].1.span().end;
    Some(Edit {
        new: format!("({})", &text[span.clone()]),
        span,
        cause: Cause::Brackets,
        remark: "the divisor belongs under the whole sum".to_owned(),
    })
}

struct Search<'a> {
    text: &'a str,
    values: BTreeMap<String, f64>,
    edits: Vec<Edit>,
}

impl Search<'_> {
    fn value(&self, expr: &Expr) -> f64 {
        match expr.kind() {
            ExprKind::Literal(literal) => literal.value().to_f64(),
            ExprKind::Name(name) => self.values.get(name).copied().unwrap_or(f64::NAN),
            ExprKind::Negative(inner) => -self.value(inner),
            ExprKind::Sum(terms) => terms.iter().map(|term| self.value(term)).sum(),
            ExprKind::Product(factors) => factors
                .iter()
                .map(|(role, factor)| raised(self.value(factor), *role))
                .product(),
            ExprKind::Power(base, exponent) => self.value(base).powf(self.value(exponent)),
            ExprKind::Sqrt(inner) => self.value(inner).sqrt(),
            _ => f64::NAN,
        }
    }

    fn suspect(&mut self, expr: &Expr, new: String, cause: Cause, remark: String) {
        let new = format!("({new})");
        // A subtracted term's span starts at its minus, which is the sum's operator too.
        let subtracted = self.text[expr.span()].starts_with(['-', '−']);
        let new = if subtracted { format!("+{new}") } else { new };
        self.edits.push(Edit {
            span: expr.span(),
            new,
            cause,
            remark,
        });
    }

    fn replace(&mut self, expr: &Expr, new: String, cause: Cause) {
        let remark = format!("{expr} for {new}");
        self.suspect(expr, new, cause, remark);
    }

    fn visit(&mut self, expr: &Expr, needed: f64) {
        let value = self.value(expr);
        match expr.kind() {
            ExprKind::Literal(_) if close(needed, needed.round()) && needed.abs() < 1e6 => {
                let cause = if close(needed, -value) {
                    Cause::Sign
                } else {
                    Cause::Factor
                };
                self.replace(expr, needed.round().to_string(), cause);
            }
            ExprKind::Name(_) => {
                if let Some(name) = self.name_of(needed) {
                    self.replace(expr, name, Cause::Symbol);
                }
                self.exponent(expr, expr, needed);
            }
            ExprKind::Negative(inner) => self.visit(inner, -needed),
            ExprKind::Sum(terms) => {
                for term in terms {
                    let own = self.value(term);
                    self.term(term, own, needed - (value - own));
                }
            }
            ExprKind::Product(factors) => {
                for (role, factor) in factors {
                    let needed = self.value(factor) * raised(needed / value, *role);
                    if close(needed, 1.0) {
                        self.suspect(
                            factor,
                            "1".into(),
                            Cause::Factor,
                            format!("an extra {factor}"),
                        );
                    }
                    self.visit(factor, needed);
                }
                if let [(_, a), (Factor::Times, b)] = &factors[..] {
                    for (sign, operator) in [(1.0, '+'), (-1.0, '-')] {
                        if close(needed, self.value(a) + sign * self.value(b)) {
                            self.replace(expr, format!("{a} {operator} {b}"), Cause::Operator);
                        }
                    }
                }
            }
            ExprKind::Power(base, exponent) => {
                self.exponent(expr, base, needed);
                let root = needed.abs().powf(self.value(exponent).recip());
                self.visit(base, root.copysign(self.value(base)));
            }
            _ => {}
        }
    }

    fn term(&mut self, term: &Expr, own: f64, needed: f64) {
        if close(needed, -own) {
            self.suspect(
                term,
                format!("-({term})"),
                Cause::Sign,
                format!("of the term {term}"),
            );
        } else if close(needed + own, own) {
            self.suspect(term, "0".into(), Cause::ExtraTerm, term.to_string());
        } else {
            self.visit(term, needed);
        }
    }

    /// Suspects `whole` if another power of `base` has the needed value.
    fn exponent(&mut self, whole: &Expr, base: &Expr, needed: f64) {
        let value = self.value(base);
        if let Some(power) = (1..=9).find(|&power| close(value.powi(power), needed)) {
            let base = &self.text[base.span()];
            let new = if power == 1 {
                base.to_owned()
            } else {
                format!("{base}^{power}")
            };
            self.replace(whole, new, Cause::Exponent);
        }
    }

    fn name_of(&self, needed: f64) -> Option<String> {
        let (name, _) = self
            .values
            .iter()
            .find(|(_, value)| close(**value, needed))?;
        Some(name.clone())
    }
}

fn raised(value: f64, role: Factor) -> f64 {
    if role == Factor::Times {
        value
    } else {
        value.recip()
    }
}

fn close(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-8 * b.abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn repair(printed: &str, exact: &str) -> Option<String> {
        let scope = &mut Scope::exact();
        let found = find(
            &Printed::new(printed, scope).unwrap(),
            &exact.parse().unwrap(),
            scope,
        );
        found.map(|(cause, remark)| format!("{cause}: {remark}"))
    }

    #[test]
    fn one_slip_is_found() {
        for (printed, exact, expected) in [
            ("a*t1 + b0*t0^2", "a*t1 + b1*t0^2", "symbol: b0 for b1"),
            (
                "1/((a - b)*(c - b))",
                "1/((a - b)*(c - d))",
                "symbol: b for d",
            ),
            ("a - 2*b*c + d", "a + 2*b*c + d", "sign: of the term -2*b*c"),
            ("(a - b)/h^2", "(a - b)/h^3", "exponent: h^2 for h^3"),
            ("c*(1*b) + a", "c*(1 - b) + a", "operator: 1*b for 1 - b"),
            ("a*b*c + d", "a*b + d", "factor: an extra c"),
            ("a + b + c*d", "a + b", "extra term: c*d"),
            (
                "a - 2*b/(c*d)",
                "(a - 2*b)/(c*d)",
                "brackets: the divisor belongs under the whole sum",
            ),
        ] {
            assert_eq!(repair(printed, exact).as_deref(), Some(expected));
        }
    }

    #[test]
    fn two_slips_are_not_explained_by_one() {
        assert_eq!(repair("a*b + c*d", "a*e - c*d"), None);
    }
}
