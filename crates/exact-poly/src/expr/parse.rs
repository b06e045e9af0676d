//! Text to [`Expr`], by recursive descent.

use std::str::FromStr;

use super::{Expr, ExprKind, Factor, Literal};
use crate::ExprError;

const MAX_DEPTH: usize = 64;
const MAX_EXPONENT: i64 = 10_000;
const MAX_LITERAL_DIGITS: usize = 100_000;

type Parsed = Result<Expr, ExprError>;

impl FromStr for Expr {
    type Err = ExprError;

    fn from_str(text: &str) -> Parsed {
        Parser {
            text,
            at: 0,
            depth: 0,
            limited: true,
        }
        .whole()
    }
}

impl Expr {
    /// Parses what this crate printed, whose numbers may be longer than input may be.
    pub(crate) fn parse_own(text: &str) -> Parsed {
        Parser {
            text,
            at: 0,
            depth: 0,
            limited: false,
        }
        .whole()
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    limited: bool,
}

impl<'a> Parser<'a> {
    fn whole(mut self) -> Parsed {
        let expr = self.sum()?;
        match self.peek() {
            None => Ok(expr),
            Some(')') => Err(self.here("this bracket closes nothing")),
            Some(_) => Err(self.stray()),
        }
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.signed(Self::product)?];
        while matches!(self.peek(), Some('+' | '-')) {
            terms.push(self.signed(Self::product)?);
        }
        let span = terms[0].span.start..terms[terms.len() - 1].span.end;
        Ok(if terms.len() == 1 {
            terms.remove(0)
        } else {
            Expr {
                kind: ExprKind::Sum(terms),
                span,
            }
        })
    }

    /// Any signs, and then an operand.
    fn signed(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed {
        self.peek();
        let (start, mut negative) = (self.at, false);
        while let Some(sign @ ('+' | '-')) = self.peek() {
            negative ^= sign == '-';
            self.advance();
        }
        let inner = operand(self)?;
        let span = start..inner.span.end;
        Ok(if negative {
            Expr {
                kind: ExprKind::Negative(Box::new(inner)),
                span,
            }
        } else {
            inner
        })
    }

    fn product(&mut self) -> Parsed {
        let first = self.power()?;
        if !matches!(self.peek(), Some('*' | '/')) {
            return Ok(first);
        }
        let mut span = first.span();
        let mut factors = vec![(Factor::Times, first)];
        while let Some(operator @ ('*' | '/')) = self.peek() {
            self.advance();
            let factor = self.signed(Self::power)?;
            span.end = factor.span.end;
            factors.push((
                if operator == '*' {
                    Factor::Times
                } else {
                    Factor::Over
                },
                factor,
            ));
        }
        Ok(Expr {
            kind: ExprKind::Product(factors),
            span,
        })
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        self.peek();
        let Some(operator) = ["^", "**"]
            .into_iter()
            .find(|op| self.rest().starts_with(op))
        else {
            return Ok(base);
        };
        self.at += operator.len();
        let exponent = self.nested(|parser| parser.signed(Self::power))?;
        let span = base.span.start..exponent.span.end;
        Ok(Expr {
            kind: ExprKind::Power(Box::new(base), Box::new(exponent)),
            span,
        })
    }

    fn atom(&mut self) -> Parsed {
        let next = self.peek();
        let start = self.at;
        let kind = match next {
            Some('(') => self.bracketed()?.kind,
            Some('0'..='9' | '.') => ExprKind::Literal(self.literal()?),
            Some(letter) if letter.is_alphabetic() || letter == '_' => self.name_or_root()?,
            Some(other) => {
                return Err(self.here(format!("expected a number, not {}", shown(other))));
            }
            None => return Err(self.here("expected a number here")),
        };
        Ok(Expr {
            kind,
            span: start..self.at,
        })
    }

    fn name_or_root(&mut self) -> Result<ExprKind, ExprError> {
        let start = self.at;
        let name = self.take(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        let span = start..self.at;
        match (name, self.rest().trim_start().starts_with('(')) {
            ("sqrt", true) => Ok(ExprKind::Sqrt(Box::new(self.bracketed()?))),
            ("sqrt", false) => Err(ExprError::syntax("sqrt needs brackets: sqrt(2)", span)),
            (_, true) => Err(ExprError::syntax(
                format!("unknown function `{name}`; the only one is sqrt, and a product needs `*`"),
                span,
            )),
            (_, false) => Ok(ExprKind::Name(name.to_owned())),
        }
    }

    fn bracketed(&mut self) -> Parsed {
        self.peek();
        let open = self.at;
        self.advance();
        let inner = self.nested(Self::sum)?;
        match self.peek() {
            Some(')') => self.advance(),
            Some(_) => return Err(self.stray()),
            None => {
                return Err(ExprError::syntax(
                    "this bracket is never closed",
                    open..open + 1,
                ));
            }
        }
        Ok(inner)
    }

    fn literal(&mut self) -> Result<Literal, ExprError> {
        let start = self.at;
        let significand = self.take(|c| c.is_ascii_digit() || c == '.');
        let mut exponent = Some(0);
        if let Some(signed) = self.rest().strip_prefix(['e', 'E']) {
            let digits = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
            if digits.starts_with(|c: char| c.is_ascii_digit()) {
                self.at = self.text.len() - digits.len();
                let sign = if signed.starts_with(['-', '−']) {
                    -1
                } else {
                    1
                };
                exponent = self
                    .take(|c| c.is_ascii_digit())
                    .parse::<i64>()
                    .ok()
                    .map(|e| sign * e);
            }
        }
        let refuse = |message: String| Err(ExprError::syntax(message, start..self.at));
        if significand == "." || significand.matches('.').count() > 1 {
            return refuse("a number has digits, and at most one decimal point".into());
        }
        if self.limited && significand.len() > MAX_LITERAL_DIGITS {
            return refuse(format!(
                "the number is past the limit of {MAX_LITERAL_DIGITS} digits"
            ));
        }
        match exponent.filter(|e| !self.limited || e.abs() <= MAX_EXPONENT) {
            Some(exponent) => Ok(Literal::new(
                &self.text[start..self.at].replace('−', "-"),
                exponent,
            )),
            None => refuse(format!(
                "the exponent is past the limit of {MAX_EXPONENT}; scale the input"
            )),
        }
    }

    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            let message =
                format!("the nesting is past the depth limit of {MAX_DEPTH}; use fewer brackets");
            return Err(self.here(message));
        }
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips white space, and gives the next character in its ASCII spelling.
    fn peek(&mut self) -> Option<char> {
        self.take(char::is_whitespace);
        self.rest().chars().next().map(|c| match c {
            '−' | '–' => '-',
            '·' | '⋅' | '×' => '*',
            other => other,
        })
    }

    fn advance(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn here(&self, message: impl Into<String>) -> ExprError {
        let width = self.rest().chars().next().map_or(0, char::len_utf8);
        ExprError::syntax(message, self.at..self.at + width)
    }

    /// The error for something that follows a complete expression.
    fn stray(&self) -> ExprError {
        match self.rest().chars().next() {
            Some(c) if !c.is_alphanumeric() && c != '(' => {
                self.here(format!("unexpected {}", shown(c)))
            }
            _ => self.here("expected an operator before this; a product needs `*`, as in 2*h"),
        }
    }
}

fn shown(c: char) -> String {
    if c.is_control() {
        format!("`{}`", c.escape_default())
    } else {
        format!("`{c}`")
    }
}
