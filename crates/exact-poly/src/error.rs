//! Why a text or a calculation has no value.

use std::ops::Range;

use crate::scope::{MAX_BITS, MAX_DEGREE, MAX_TERMS, Scope};

/// Why a calculation has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// A divisor is zero, or is an enclosure that holds zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The square root of a negative number.
    #[error("the square root of a negative number is not real")]
    NegativeRoot,
    /// Symbols and irrational numbers lie in no common field here.
    #[error("symbols cannot be mixed with square roots; give the root a symbol of its own")]
    SymbolsWithRoots,
    /// The value is real, but only a [`Scope::enclosing`] can hold it.
    #[error("the value is not a sum of square roots of rationals")]
    NotSurd,
    /// More independent roots than an exact [`Scope`] allows.
    #[error("more than the limit of {} independent square roots", Scope::MAX_ROOTS)]
    TooManyRoots,
    /// An enclosure is too wide to tell; a higher precision may.
    #[error("the precision is too low to decide")]
    Undecided,
    /// An exponent that is no multiple of 1/2.
    #[error("an exponent must be a whole number or a half")]
    Exponent,
    /// A number with too many digits.
    #[error("the number is past the size limit of {MAX_BITS} bits; scale the input")]
    TooManyDigits,
    /// A polynomial of too high a degree.
    #[error("the degree is past the limit of {MAX_DEGREE}")]
    DegreeTooHigh,
    /// A polynomial with too many terms.
    #[error(
        "multiplied out, this is past the limit of {MAX_TERMS} terms; put numbers for some symbols"
    )]
    TooManyTerms,
    /// A variable in a divisor, a root or an exponent, where a polynomial is wanted.
    #[error("not a polynomial: the variable stands in a divisor, a root or an exponent")]
    NotPolynomial,
    /// The value lies outside the type that was asked for.
    #[error("expected {0}")]
    Expected(&'static str),
}

/// An expression that cannot be read or evaluated, and the place in its text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ExprError {
    message: String,
    fault: Option<Fault>,
    span: Range<usize>,
}

impl ExprError {
    pub(crate) fn syntax(message: impl Into<String>, span: Range<usize>) -> Self {
        Self {
            message: message.into(),
            fault: None,
            span,
        }
    }

    pub(crate) fn of(fault: Fault, span: Range<usize>) -> Self {
        Self {
            message: fault.to_string(),
            fault: Some(fault),
            span,
        }
    }

    /// The bytes of the text that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Why the evaluation failed; `None` for an error of syntax.
    pub fn fault(&self) -> Option<Fault> {
        self.fault
    }
}
