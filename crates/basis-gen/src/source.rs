//! The user's text, and expressions that remember their place in it.

use std::ops::Range;
use std::sync::Arc;

use exact_poly::{Expr, ExprError, Number, Scope};

use crate::Error;

/// A text with a name: a file, or the value of an option. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source(Arc<(String, String)>);

impl Source {
    /// A text, named by its path or by its option, such as `--nodes`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self(Arc::new((name.into(), text.into())))
    }

    /// The path or the option.
    pub fn name(&self) -> &str {
        &self.0.0
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.0.1
    }

    /// The line that holds a byte, counting from 1.
    pub fn line_of(&self, byte: usize) -> usize {
        1 + self
            .text()
            .bytes()
            .take(byte)
            .filter(|&byte| byte == b'\n')
            .count()
    }

    pub(crate) fn is_argument(&self) -> bool {
        self.name().starts_with("--")
    }
}

/// An expression, and where the user wrote it.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    expr: Expr,
    source: Source,
    span: Range<usize>,
}

impl Written {
    /// `expr` may have been parsed from a tidied copy of the bytes.
    pub(crate) fn new(expr: Expr, source: &Source, span: Range<usize>) -> Self {
        Self {
            expr,
            source: source.clone(),
            span,
        }
    }

    /// The expression that some bytes spell.
    pub(crate) fn parse(source: &Source, span: Range<usize>) -> Result<Self, Error> {
        let text = &source.text()[span.clone()];
        let start = span.end - text.trim_start().len();
        let span = start..start + text.trim().len();
        match text.trim().parse() {
            Ok(expr) => Ok(Self::new(expr, source, span)),
            Err(error) => Err(located(error, source, start)),
        }
    }

    /// The expressions that some bytes spell, with commas between them.
    pub(crate) fn list(source: &Source, span: Range<usize>) -> Result<Vec<Self>, Error> {
        let mut start = span.start;
        let item = |text: &str| {
            let span = start..start + text.len();
            start = span.end + 1;
            Self::parse(source, span)
        };
        source.text()[span.clone()].split(',').map(item).collect()
    }

    pub(crate) fn expr(&self) -> &Expr {
        &self.expr
    }

    pub(crate) fn evaluate(&self, scope: &mut Scope) -> Result<Number, Error> {
        scope.evaluate(&self.expr).map_err(|error| {
            if self.expr.span() == (0..self.span.len()) {
                located(error, &self.source, self.span.start)
            } else {
                self.blame(error.into())
            }
        })
    }

    /// The error, pointing here.
    pub(crate) fn blame(&self, error: Error) -> Error {
        error.at(&self.source, self.span.clone())
    }

    /// The line of the file; `None` for the value of an option.
    pub(crate) fn line(&self) -> Option<usize> {
        (!self.source.is_argument()).then(|| self.source.line_of(self.span.start))
    }
}

fn located(error: ExprError, source: &Source, offset: usize) -> Error {
    let span = error.span();
    Error::from(error).at(source, offset + span.start..offset + span.end)
}

pub(crate) fn evaluate_all(written: &[Written], scope: &mut Scope) -> Result<Vec<Number>, Error> {
    written.iter().map(|item| item.evaluate(scope)).collect()
}
