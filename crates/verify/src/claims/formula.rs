//! A value of a claims file that is in the expression syntax, with its place.

use std::fmt;
use std::ops::Range;

use basis_gen::{Error, Source};
use exact_poly::{Expr, ExprError, ExprKind, Number, Scope};
use serde::{Deserialize, Deserializer, de};
use toml::Spanned;

use crate::judge::Printed;

/// A string or a number of the file, or a part of one.
#[derive(Clone, Debug)]
pub(super) struct Formula {
    text: String,
    /// The whole value, with its quotes.
    span: Range<usize>,
}

impl Formula {
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Whether it is the `?` that stands for what could not be read.
    pub(super) fn is_unread(&self) -> bool {
        self.text.trim() == "?"
    }

    /// The two sides of an `=`, if it has one.
    pub(super) fn sides(&self) -> Option<[Self; 2]> {
        let (left, right) = self.text.split_once('=')?;
        Some([left, right].map(|side| Self {
            text: side.trim().to_owned(),
            span: self.span(),
        }))
    }

    /// The error, pointing at the whole value.
    pub(super) fn blame(&self, source: &Source, error: impl Into<Error>) -> Error {
        error.into().at(source, self.span())
    }

    /// The error, pointing at the bytes that it names, unless escapes have moved them.
    pub(super) fn locate(&self, source: &Source, error: ExprError) -> Error {
        let within = error.span();
        match source.text()[self.span()].rfind(&self.text) {
            Some(offset) => {
                let start = self.span.start + offset;
                Error::from(error).at(source, start + within.start..start + within.end)
            }
            None => self.blame(source, error),
        }
    }

    pub(super) fn expr(&self, source: &Source) -> Result<Expr, Error> {
        self.text
            .parse()
            .map_err(|error| self.locate(source, error))
    }

    /// The formula as the name of a symbol.
    pub(super) fn name(&self, source: &Source) -> Result<String, Error> {
        match self.expr(source)?.kind() {
            ExprKind::Name(name) => Ok(name.clone()),
            _ => Err(self.blame(source, Error::new("expected a name, such as t"))),
        }
    }

    pub(super) fn printed(&self, source: &Source, scope: &mut Scope) -> Result<Printed, Error> {
        Printed::new(&self.text, scope).map_err(|error| self.locate(source, error))
    }

    pub(super) fn value(&self, source: &Source, scope: &mut Scope) -> Result<Number, Error> {
        Ok(self.printed(source, scope)?.value().clone())
    }

    /// A cell of a table, which may be unread.
    pub(super) fn cell(
        &self,
        source: &Source,
        scope: &mut Scope,
    ) -> Result<Option<Printed>, Error> {
        (!self.is_unread())
            .then(|| self.printed(source, scope))
            .transpose()
    }
}

impl<'de> Deserialize<'de> for Formula {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let spelling = Spanned::<Spelling>::deserialize(deserializer)?;
        Ok(Self {
            span: spelling.span(),
            text: spelling.into_inner().0,
        })
    }
}

/// A string or an integer. Decimals have become strings before they get here.
struct Spelling(String);

impl<'de> Deserialize<'de> for Spelling {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(String::new()))
    }
}

impl de::Visitor<'_> for Spelling {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a number, or a formula in quotes")
    }

    fn visit_str<E>(self, text: &str) -> Result<Self, E> {
        Ok(Self(text.to_owned()))
    }

    fn visit_i64<E>(self, integer: i64) -> Result<Self, E> {
        Ok(Self(integer.to_string()))
    }
}
