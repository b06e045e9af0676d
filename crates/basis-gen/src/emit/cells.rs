//! Entries as text, and the sentences that every format's heading shares.

use exact_poly::{Number, One, Rational, Rounding, Zero, linear_combination};
use num_bigint::BigInt;
use num_integer::Integer;

use super::{Out, Progress};
use crate::error::counted;
use crate::fast::{RationalBasis, Spelling};
use crate::table::{Columns, Layout, Rows};
use crate::{Block, Error, Table};

/// A common factor is looked for only in a matrix that a person could read.
const FACTORED_ENTRIES: usize = 400;
/// Nodes are listed in a heading only up to this length.
const HEADING_WIDTH: usize = 600;

/// A number in the expression syntax: exact, or correctly rounded. A float has its shortest
/// spelling, and one that would overflow or vanish is refused.
pub(crate) fn spell(number: &Number, rounding: Option<Rounding>) -> Result<String, Error> {
    let (text, float) = match rounding {
        None => return Ok(number.to_string()),
        Some(Rounding::Digits(count)) => (number.to_digits(count).map(|x| x.to_string()), None),
        Some(Rounding::F32) => number
            .to_f32()
            .map(|x| (format!("{x:?}"), ("f32", f64::from(x))))
            .unzip(),
        Some(_) => number
            .to_f64()
            .map(|x| (format!("{x:?}"), ("f64", x)))
            .unzip(),
    };
    match float {
        Some((kind, float)) if float.is_infinite() || float == 0.0 && !number.is_zero() => {
            let about = number
                .bounds(8)
                .map(|[low, _]| low.to_digits(2).to_string())
                .unwrap_or_default();
            Err(Error::new(format!(
                "an entry of about {about} is outside the range of {kind}; use --numbers digits:17 or exact, or rescale the nodes"
            )))
        }
        _ => text.ok_or_else(|| Error::new("this value cannot be rounded; use --numbers exact")),
    }
}

/// The entries of a block in the table's layout: as text, or still to be derived.
pub(super) enum Cells<'a> {
    Spelled(Vec<Vec<String>>),
    Streamed(&'a RationalBasis),
}

impl Cells<'_> {
    /// Writes the rows. [`Spelling::fraction`] applies only to those that stream.
    pub(super) fn write(
        &self,
        spelling: &Spelling,
        out: Out,
        progress: Progress,
    ) -> Result<(), Error> {
        let rows = match self {
            Self::Streamed(basis) => return Ok(basis.write(spelling, out, progress)?),
            Self::Spelled(rows) => rows,
        };
        let Spelling {
            row_open,
            separator,
            row_close,
            between_rows,
            quote,
            ..
        } = spelling;
        for (i, row) in rows.iter().enumerate() {
            write!(out, "{}{row_open}", if i == 0 { "" } else { between_rows })?;
            for (j, cell) in row.iter().enumerate() {
                write!(
                    out,
                    "{}{quote}{cell}{quote}",
                    if j == 0 { "" } else { separator }
                )?;
            }
            out.write_all(row_close.as_bytes())?;
        }
        Ok(())
    }
}

impl Table {
    /// The rows of a block, if they can be written as they are derived.
    pub(super) fn streamed<'a>(&self, block: &'a Block) -> Option<Cells<'a>> {
        let plain = self.rounding().is_none() && self.presentation.layout == Layout::default();
        match &block.rows {
            Rows::Lazy(basis) if plain => Some(Cells::Streamed(basis)),
            _ => None,
        }
    }

    /// The cells of every block. Whatever can be refused is refused here, before any is written.
    pub(super) fn cells(&self, progress: Progress) -> Result<Vec<Cells<'_>>, Error> {
        let cells = |block| match self.streamed(block) {
            Some(cells) => Ok(cells),
            None => self.spelled(block, None, progress).map(Cells::Spelled),
        };
        self.blocks.iter().map(cells).collect()
    }

    /// The entries of a block as text, in the table's layout, with a factor taken out.
    pub(super) fn spelled(
        &self,
        block: &Block,
        factor: Option<&Rational>,
        progress: Progress,
    ) -> Result<Vec<Vec<String>>, Error> {
        let cell = |entry: &Number| match factor {
            Some(factor) => spell(&(entry / Number::from(factor.clone())), None),
            None => spell(entry, self.rounding()),
        };
        let rows = block.map_rows(|row| {
            progress();
            row.iter().map(cell).collect()
        });
        Ok(self
            .presentation
            .layout
            .arrange(rows.into_iter().collect::<Result<_, _>>()?))
    }

    /// 1/d, where most entries are fractions and the matrix is shorter as integers over d.
    pub(super) fn common_factor(&self, block: &Block) -> Option<Rational> {
        let size = block.row_labels.len() * block.column_labels.len();
        if self.rounding().is_some()
            || size > FACTORED_ENTRIES
            || matches!(self.columns, Columns::Nodes | Columns::Monomials)
        {
            return None;
        }
        let rows = block.rows();
        let entries = rows.iter().flatten().filter(|entry| !entry.is_zero());
        let entries: Vec<&Rational> = entries.map(Number::as_rational).collect::<Option<_>>()?;
        let fractions = entries.iter().filter(|entry| !entry.is_integer()).count();
        let denominator = Rational::from(
            entries
                .iter()
                .fold(BigInt::one(), |all, entry| all.lcm(entry.denom())),
        );
        let length = |scale: &Rational| {
            entries
                .iter()
                .map(|&entry| (entry * scale).to_string().len())
                .sum::<usize>()
        };
        let better = fractions > 2
            && 10 * fractions >= 7 * entries.len()
            && length(&denominator) < length(&Rational::one());
        better.then(|| Rational::one() / denominator)
    }

    /// A node or an end of an interval: exact if it can be, so that it names the point itself.
    pub(crate) fn spell_point(&self, point: &Number) -> String {
        let rounding = self
            .rounding()
            .filter(|_| point.as_rational().is_none() && point.as_symbolic().is_none());
        spell(point, rounding).unwrap_or_else(|_| point.to_string())
    }

    /// What the table is, how it is laid out and how exact it is: a sentence each.
    pub(crate) fn heading(&self) -> [String; 3] {
        let mut title = self.title.clone();
        if let Some((word, values)) = self
            .nodes
            .as_ref()
            .filter(|_| self.columns != Columns::Nodes)
        {
            let mut length = 0;
            let short = values
                .iter()
                .map(|value| self.spell_point(value))
                .map(|text| {
                    length += text.len() + 2;
                    (length < HEADING_WIDTH).then_some(text)
                });
            title += &match short.collect::<Option<Vec<_>>>() {
                Some(texts) if values.len() > 1 => format!(" on the {word} {}", texts.join(", ")),
                Some(texts) => format!(" on the node {}", texts.concat()),
                None => format!(" on {}", counted(values.len(), word.trim_end_matches('s'))),
            };
        }
        let exactness = match self.rounding() {
            None => "Entries are exact.".to_owned(),
            Some(Rounding::Digits(count)) => format!(
                "Entries are correctly rounded to {}.",
                counted(count, "significant digit")
            ),
            Some(Rounding::F32) => "Entries are correctly rounded to f32.".to_owned(),
            Some(_) => "Entries are correctly rounded to f64.".to_owned(),
        };
        [title + ".", self.convention(), exactness]
    }

    /// Where a block holds, such as `t in [0, 1/2]`, if the heading does not imply it.
    pub(crate) fn domain(&self, block: &Block) -> Option<String> {
        let stated = self.piecewise
            || self.columns == Columns::Bernstein
            || block.spans.iter().any(|span| span.first.is_some());
        let spans = block
            .spans
            .iter()
            .zip(&self.variables)
            .map(|(span, variable)| {
                let [start, end] = span.interval.each_ref().map(|end| self.spell_point(end));
                match self.columns {
                    Columns::LocalPowers => format!("[{start}, {end}]"),
                    _ => format!("{variable} in [{start}, {end}]"),
                }
            });
        stated.then(|| spans.collect::<Vec<_>>().join(" and "))
    }

    /// The sum of the terms, lowest first, if the table is one polynomial in two variables.
    pub(super) fn polynomial(&self) -> Result<Option<String>, Error> {
        let ([block], Columns::Monomials) = (&self.blocks[..], self.columns) else {
            return Ok(None);
        };
        let [row] = &block.rows()[..] else {
            return Ok(None);
        };
        let terms = row
            .iter()
            .zip(&block.column_labels)
            .rev()
            .filter(|(entry, _)| !entry.is_zero());
        let terms = terms.map(|(entry, monomial)| Ok((spell(entry, self.rounding())?, monomial)));
        Ok(Some(linear_combination(
            terms.collect::<Result<Vec<_>, Error>>()?,
        )))
    }
}
