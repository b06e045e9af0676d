//! The one expression syntax: integers, decimals, names, `+ - * / ^`, brackets and `sqrt(…)`.

mod latex;
mod literal;
mod parse;
mod print;

use std::collections::BTreeSet;
use std::ops::Range;

pub use literal::Literal;
pub use print::linear_combination;

/// An expression as it was written, each part with its place in the text.
///
/// `^` (or `**`) binds tightest and groups to the right, so `-2^2` is −4. A Unicode minus is a
/// minus. A product needs its `*`. Nesting is at most 64 deep, so a walk may recurse.
///
/// ```
/// let expr: exact_poly::Expr = "-(t1+t2)/(2*h^2)".parse()?;
/// assert_eq!(expr.to_string(), "-(t1 + t2)/(2*h^2)");
/// assert_eq!(expr.to_latex(), r"-\frac{t_{1} + t_{2}}{2 h^{2}}");
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr {
    kind: ExprKind,
    span: Range<usize>,
}

/// The outermost operation of an [`Expr`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExprKind {
    /// An integer or a decimal, without a sign.
    Literal(Literal),
    /// A symbol, or a name that a [`Scope`](crate::Scope) defines.
    Name(String),
    /// `-a`. A leading minus covers the whole product that follows it.
    Negative(Box<Expr>),
    /// Two or more terms; `a - b` is the sum of `a` and the negative of `b`.
    Sum(Vec<Expr>),
    /// Two or more factors, taken from the left. The first is never a divisor.
    Product(Vec<(Factor, Expr)>),
    /// A base and an exponent.
    Power(Box<Expr>, Box<Expr>),
    /// `sqrt(a)`.
    Sqrt(Box<Expr>),
}

/// How a factor enters a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    /// It multiplies.
    Times,
    /// It divides.
    Over,
}

impl Expr {
    /// The outermost operation.
    pub fn kind(&self) -> &ExprKind {
        &self.kind
    }

    /// The bytes of the text that spell this expression, with its brackets.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The expressions that the outermost operation applies to, in order.
    pub fn operands(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Literal(_) | ExprKind::Name(_) => Vec::new(),
            ExprKind::Negative(inner) | ExprKind::Sqrt(inner) => vec![inner],
            ExprKind::Sum(terms) => terms.iter().collect(),
            ExprKind::Product(factors) => factors.iter().map(|(_, factor)| factor).collect(),
            ExprKind::Power(base, exponent) => vec![base, exponent],
        }
    }

    /// The names that occur.
    pub fn names(&self) -> BTreeSet<&str> {
        match &self.kind {
            ExprKind::Name(name) => BTreeSet::from([name.as_str()]),
            _ => self.operands().into_iter().flat_map(Self::names).collect(),
        }
    }
}
