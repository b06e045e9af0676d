//! Expressions and sums as text.

use std::fmt;

use super::{Expr, ExprKind, Factor};

/// How tightly an operation binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Sum,
    Negative,
    Product,
    Power,
    Atom,
}

impl Expr {
    pub(super) fn binding(&self) -> Binding {
        match self.kind {
            ExprKind::Sum(_) => Binding::Sum,
            ExprKind::Negative(_) => Binding::Negative,
            ExprKind::Product(_) => Binding::Product,
            ExprKind::Power(..) => Binding::Power,
            ExprKind::Literal(_) | ExprKind::Name(_) | ExprKind::Sqrt(_) => Binding::Atom,
        }
    }

    /// The text, in brackets if it binds more loosely than `needed`.
    fn text_within(&self, needed: Binding) -> String {
        if self.binding() < needed {
            format!("({self})")
        } else {
            self.to_string()
        }
    }
}

/// Joins the terms of a sum, each spelled by `term`, with a minus before a negative one.
pub(super) fn signed_sum(terms: &[Expr], term: impl Fn(&Expr) -> String) -> String {
    joined(terms.iter().map(|expr| match &expr.kind {
        ExprKind::Negative(inner) => (true, term(inner)),
        _ => (false, term(expr)),
    }))
}

fn joined(terms: impl Iterator<Item = (bool, String)>) -> String {
    let mut sum = String::new();
    for (negative, term) in terms {
        sum += match (sum.is_empty(), negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        sum += &term;
    }
    if sum.is_empty() { "0".into() } else { sum }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ExprKind::Literal(literal) => write!(f, "{literal}"),
            ExprKind::Name(name) => f.write_str(name),
            ExprKind::Negative(inner) => write!(f, "-{}", inner.text_within(Binding::Product)),
            ExprKind::Sum(terms) => f.write_str(&signed_sum(terms, |term| {
                term.text_within(Binding::Product)
            })),
            ExprKind::Product(factors) => {
                factors
                    .iter()
                    .enumerate()
                    .try_for_each(|(index, (role, factor))| {
                        let operator = match (index, role) {
                            (0, _) => "",
                            (_, Factor::Times) => "*",
                            (_, Factor::Over) => "/",
                        };
                        write!(f, "{operator}{}", factor.text_within(Binding::Power))
                    })
            }
            ExprKind::Power(base, exponent) => {
                let [base, exponent] = [base, exponent].map(|part| part.text_within(Binding::Atom));
                write!(f, "{base}^{exponent}")
            }
            ExprKind::Sqrt(inner) => write!(f, "sqrt({inner})"),
        }
    }
}

/// A sum of coefficients times monomials, as a person would write it.
///
/// Both are text in the expression syntax, as this crate prints it. Terms whose coefficient is
/// `0` are left out, and the monomial of a constant is `1`.
///
/// ```
/// let terms = [("-3/2", "t^2"), ("0", "t"), ("1 + h", "u"), ("-1", "1")];
/// assert_eq!(exact_poly::linear_combination(terms), "-3*t^2/2 + (1 + h)*u - 1");
/// ```
pub fn linear_combination<C, M>(terms: impl IntoIterator<Item = (C, M)>) -> String
where
    C: AsRef<str>,
    M: AsRef<str>,
{
    let terms = terms
        .into_iter()
        .filter(|(coefficient, _)| coefficient.as_ref() != "0");
    joined(terms.map(|(coefficient, monomial)| {
        let (coefficient, monomial) = (coefficient.as_ref(), monomial.as_ref());
        let size = coefficient.strip_prefix('-').unwrap_or(coefficient);
        let negative = size.len() < coefficient.len();
        if monomial == "1" {
            // A minus before a sum belongs to its first term, before and after the join.
            return (negative, size.to_owned());
        }
        if outside_brackets(size, b' ').is_some() {
            return (false, format!("({coefficient})*{monomial}"));
        }
        match size.split_at(outside_brackets(size, b'/').unwrap_or(size.len())) {
            ("1", divisor) => (negative, format!("{monomial}{divisor}")),
            (top, divisor) => (negative, format!("{top}*{monomial}{divisor}")),
        }
    }))
}

/// Where `wanted` first stands outside all brackets.
fn outside_brackets(text: &str, wanted: u8) -> Option<usize> {
    let mut depth = 0;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0 && byte == wanted
    })
}
