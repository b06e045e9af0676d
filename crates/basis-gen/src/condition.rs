//! Linear conditions on a polynomial, and their syntax.

use std::fmt;
use std::ops::Range;

use exact_poly::{Number, Polynomial, Scope};

use crate::limits::{MAX_DEGREE, at_most};
use crate::request::whole_number;
use crate::source::evaluate_all;
use crate::{Error, Source, Written};

/// A linear functional on polynomials: one datum that a curve is built from.
///
/// ```
/// use basis_gen::Condition;
/// use basis_gen::exact_poly::Polynomial;
///
/// let slope = Condition::Derivative { order: 1, at: 3.into() };
/// assert_eq!(slope.to_string(), "f'(3)");
/// assert_eq!(slope.apply(&Polynomial::monomial(2)), 6.into());
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Condition {
    /// A derivative at a point.
    Derivative {
        /// Its order; 0 is the value.
        order: usize,
        /// The point.
        at: Number,
    },
    /// The integral over an interval.
    Integral {
        /// The lower limit.
        from: Number,
        /// The upper limit.
        to: Number,
    },
}

impl Condition {
    /// The datum that a function has.
    pub fn apply(&self, function: &Polynomial<Number>) -> Number {
        match self {
            Self::Derivative { order, at } => function.nth_derivative(*order).evaluate(at),
            Self::Integral { from, to } => {
                let antiderivative = function.integral();
                antiderivative.evaluate(to) - antiderivative.evaluate(from)
            }
        }
    }

    /// The points that it names.
    pub(crate) fn points(&self) -> Vec<&Number> {
        match self {
            Self::Derivative { at, .. } => vec![at],
            Self::Integral { from, to } => vec![from, to],
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Derivative { order, at } => f.write_str(&derivative_label(*order, at)),
            Self::Integral { from, to } => write!(f, "int({from},{to})"),
        }
    }
}

/// `f(x)`, `f''(x)` or `f^(4)(x)`.
pub(crate) fn derivative_label(order: usize, at: impl fmt::Display) -> String {
    if order <= 3 {
        format!("f{}({at})", "'".repeat(order))
    } else {
        format!("f^({order})({at})")
    }
}

/// A condition as the user wrote it.
#[derive(Clone, Debug)]
pub(crate) struct WrittenCondition {
    /// `None` for an integral.
    order: Option<usize>,
    points: Vec<Written>,
}

impl WrittenCondition {
    /// Conditions one after another, with white space or commas between them.
    pub(crate) fn list(source: &Source) -> Result<Vec<Self>, Error> {
        let (text, mut at, mut conditions) = (source.text(), 0, Vec::new());
        while let Some(skipped) = text[at..].find(|c: char| !c.is_whitespace() && c != ',') {
            let (condition, end) = Self::parse(source, at + skipped)?;
            conditions.push(condition);
            at = end;
        }
        Ok(conditions)
    }

    fn parse(source: &Source, start: usize) -> Result<(Self, usize), Error> {
        let text = source.text();
        let word = start
            ..text[start..]
                .find(char::is_whitespace)
                .map_or(text.len(), |n| start + n);
        let malformed = || {
            let forms = "f(0), f'(0), f''(1/2), f^(4)(0) or int(0,1)";
            Error::new(format!("expected a condition such as {forms}")).at(source, word.clone())
        };
        let mut inside = bracketed(text, start).ok_or_else(malformed)?;
        let head = text[start..inside.start - 1].trim_end();
        let order = match head.strip_prefix('f') {
            Some("^") => {
                let order = whole_number(&text[inside.clone()]).map_err(|_| malformed())?;
                let adjacent = |next: &Range<usize>| next.start == inside.end + 2;
                inside = bracketed(text, inside.end + 1)
                    .filter(adjacent)
                    .ok_or_else(malformed)?;
                Some(order)
            }
            Some(primes) => {
                let marks = primes
                    .chars()
                    .map(|c| ["'′’", "\"″", "‴"].iter().position(|m| m.contains(c)));
                Some(
                    marks
                        .map(|mark| mark.map(|n| n + 1))
                        .sum::<Option<_>>()
                        .ok_or_else(malformed)?,
                )
            }
            None if head == "int" => None,
            None => return Err(malformed()),
        };
        at_most(order.unwrap_or(0), MAX_DEGREE, "the order")
            .map_err(|e| e.at(source, word.clone()))?;
        let points = Written::list(source, inside.clone())?;
        if points.len() != if order.is_some() { 1 } else { 2 } {
            return Err(malformed());
        }
        Ok((Self { order, points }, inside.end + 1))
    }

    pub(crate) fn evaluate(&self, scope: &mut Scope) -> Result<Condition, Error> {
        let mut points = evaluate_all(&self.points, scope)?;
        let first = points.remove(0);
        Ok(match self.order {
            Some(order) => Condition::Derivative { order, at: first },
            None => Condition::Integral {
                from: first,
                to: points.remove(0),
            },
        })
    }

    /// The condition with its points as they were spelled.
    pub(crate) fn label(&self) -> String {
        let points: Vec<String> = self
            .points
            .iter()
            .map(|point| point.expr().to_string())
            .collect();
        let points = points.join(",");
        self.order.map_or(format!("int({points})"), |order| {
            derivative_label(order, points)
        })
    }
}

/// The inside of the first pair of brackets from `start` on.
fn bracketed(text: &str, start: usize) -> Option<Range<usize>> {
    let open = start + text[start..].find('(')?;
    let mut depth = 0;
    let length = text[open..].bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })?;
    Some(open + 1..open + length)
}
