//! The edits that put a table right, and leave the rest of its text alone.

use exact_poly::{Expr, ExprKind, Number, One, Rational, Zero};
use num_bigint::BigInt;

use super::finding::{Fault, Finding, WrongScale};
use super::read::{Cell, Literal, Span};
use super::sheet::Entry;
use super::style::Style;
use super::value;
use crate::judge::{Cause, compare};

/// Text to put in the place of a span.
pub(super) type Edit = (Span, String);

/// `text` with the edits made. Of two that overlap, the first is taken.
pub(super) fn apply(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(span, _)| span.start);
    let (mut fixed, mut at) = (String::new(), 0);
    for (span, new) in edits {
        if span.start >= at {
            fixed.extend([&text[at..span.start], &new]);
            at = span.end;
        }
    }
    fixed + &text[at..]
}

impl Style<'_> {
    /// The edits that put right all that is found wrong.
    pub(super) fn edits(&self, finding: &Finding) -> Vec<Edit> {
        let mut edits = Vec::new();
        for Fault {
            slot, due, after, ..
        } in finding.faults()
        {
            match (slot.entry, after) {
                (Some(entry), _) => edits.extend(self.correct(entry, due)),
                (None, Some(before)) => edits.extend(self.insert(before, due)),
                (None, None) => {}
            }
        }
        let factors = finding
            .parts
            .iter()
            .filter_map(|part| part.wrong_scale.as_ref());
        edits.extend(factors.flat_map(|wrong| self.correct_factor(wrong)));
        // Entries that share their text, as in `w[0] = w[3] = …`, share an edit.
        edits.dedup();
        edits
    }

    /// The edit that puts a lost entry after `before`, if the list has plain separators.
    fn insert(&self, before: &Entry, exact: &Number) -> Option<Edit> {
        let end = before.cell.span.end;
        let next = self
            .sheet
            .entries()
            .map(|entry| entry.cell.span.start)
            .filter(|&start| start >= end)
            .min()?;
        let separator = &self.text[end..next];
        let is_plain = separator
            .chars()
            .all(|c| c.is_whitespace() || ",;&".contains(c));
        let width = self
            .sheet
            .rows
            .iter()
            .find(|row| {
                row.iter()
                    .flatten()
                    .any(|entry| std::ptr::eq(entry, before))
            })?
            .len();
        let is_row = !separator.contains('\n') || width == 1 || self.sheet.rows.len() == 1;
        (is_plain && is_row).then(|| {
            (
                end..end,
                format!("{separator}{}", self.anew(exact, &before.cell)),
            )
        })
    }

    fn correct_factor(
        &self,
        WrongScale {
            entry,
            divides,
            due,
            cause,
            ..
        }: &WrongScale,
    ) -> Vec<Edit> {
        let span = entry.cell.span.clone();
        if due.is_one() && *cause != Cause::IntegerDivision {
            let is_typeset = self.text[span.clone()].starts_with('\\')
                && !self.text[span.end..].trim_start().starts_with("\\cdot");
            let is_bare_minus =
                entry.cell.literals.is_empty() && entry.cell.is_numeric() && !entry.cell.is_derived;
            return vec![(
                span,
                if is_typeset || is_bare_minus {
                    String::new()
                } else {
                    self.anew(due, &entry.cell)
                },
            )];
        }
        let mut edits = self.correct(entry, due);
        if let [(_, new)] = &mut edits[..]
            && *divides
            && new.contains(['/', '*'])
            && !self.text[..span.start].trim_end().ends_with(['(', '='])
        {
            *new = format!("({new})");
        }
        edits
    }

    /// The edits that make `entry` equal to `exact`: the fewest that will do.
    fn correct(&self, entry: &Entry, exact: &Number) -> Vec<Edit> {
        let cell = &entry.cell;
        if let (Some(denominator), Some(exact)) = (&cell.denominator, exact.as_rational()) {
            return vec![
                (cell.span.clone(), exact.numer().to_string()),
                (denominator.clone(), exact.denom().to_string()),
            ];
        }
        let holds = |exact: &Number| {
            entry
                .printed()
                .is_some_and(|printed| compare(&printed, exact).holds())
        };
        let is_plain = cell.is_product && cell.is_numeric() && !cell.is_derived;
        let is_term = cell
            .formula
            .as_ref()
            .and_then(|formula| formula.parse::<Expr>().ok());
        let is_term = is_term.is_some_and(|expr| !matches!(expr.kind(), ExprKind::Sum(_)));
        let edits = if cell.is_repeated {
            Some(Vec::new())
        } else if cell.truncated.is_some() && cell.is_derived {
            None
        } else if holds(exact) {
            Some(self.made_real(cell))
        } else if is_term && holds(&-exact) {
            Some(
                self.signed(cell, !self.has_minus(cell))
                    .into_iter()
                    .chain(self.made_real(cell))
                    .collect(),
            )
        } else if is_plain && exact.as_symbolic().is_none() {
            let digits = exact
                .as_rational()
                .and_then(|exact| self.refill(cell, exact))
                .or_else(|| self.in_decimals(cell, exact));
            digits.map(|digits| {
                self.signed(cell, value::approximate(exact) < 0.0)
                    .into_iter()
                    .chain(digits)
                    .collect()
            })
        } else {
            None
        };
        edits.unwrap_or_else(|| vec![(cell.span.clone(), self.anew(exact, cell))])
    }

    fn in_decimals(&self, cell: &Cell, exact: &Number) -> Option<Vec<Edit>> {
        let [literal] = &cell.literals[..] else {
            return None;
        };
        let magnitude = if value::approximate(exact) < 0.0 {
            -exact
        } else {
            exact.clone()
        };
        Some(vec![(
            literal.span.clone(),
            self.decimal(literal, &magnitude)?,
        )])
    }

    /// Where the cell's sign is, or would go: before it, or inside `(-1.0/6.0)` and `T(-0.5)`.
    fn sign(&self, cell: &Cell) -> Span {
        let start = cell.span.start;
        let first = cell
            .literals
            .first()
            .filter(|_| cell.is_product && cell.is_numeric() && !cell.is_derived);
        let before = first.map_or("", |first| self.text[start..first.span.start].trim_end());
        let unsigned = before.trim_end_matches(['-', '−', '+']);
        match &cell.sign {
            Some(sign) => sign.clone(),
            None if unsigned.ends_with('(') || unsigned != before => {
                start + unsigned.len()..start + before.len()
            }
            None => start..start,
        }
    }

    fn has_minus(&self, cell: &Cell) -> bool {
        !cell.both_signs && !matches!(&self.text[self.sign(cell)], "" | "+")
    }

    /// The edit that gives the cell a minus, or takes it away.
    fn signed(&self, cell: &Cell, negative: bool) -> Option<Edit> {
        const PHANTOM: &str = "\\phantom{-}";
        let sign = self.sign(cell);
        if cell.both_signs || negative == self.has_minus(cell) {
            None
        } else if negative {
            let phantom = if self.text[..sign.start].ends_with(PHANTOM) {
                PHANTOM.len()
            } else {
                0
            };
            Some((sign.start - phantom..sign.end, self.minus.to_owned()))
        } else {
            let after = self.text[sign.end..].trim_start_matches(' ');
            let padded = self.text[self.sheet.span.clone()].contains(PHANTOM);
            Some((
                sign.start..self.text.len() - after.len(),
                if padded { PHANTOM } else { "" }.to_owned(),
            ))
        }
    }

    /// The edits that stop the integers of a quotient from being divided as integers.
    fn made_real(&self, cell: &Cell) -> Vec<Edit> {
        let written = &self.text[cell.span.clone()];
        if cell.truncated.is_none() {
            return Vec::new();
        }
        if let Some(at) = written.find("//") {
            return vec![(cell.span.start + at..cell.span.start + at + 2, "/".into())];
        }
        let is_exponent = |literal: &Literal| self.text[..literal.span.start].ends_with("**");
        let integers = cell
            .literals
            .iter()
            .filter(|literal| literal.integer && !is_exponent(literal));
        integers
            .map(|literal| {
                (
                    literal.span.end..literal.span.end,
                    self.real_ending().to_owned(),
                )
            })
            .collect()
    }

    /// Puts new numbers in the old ones' places: `190.0 / 720.0` keeps its denominator and its points.
    fn refill(&self, cell: &Cell, exact: &Rational) -> Option<Vec<Edit>> {
        let formula = cell.formula.as_ref()?;
        if formula.contains(['*', '^'])
            || formula.matches('-').count() > usize::from(self.has_minus(cell))
        {
            return None;
        }
        let numbers: Vec<BigInt> = match &cell.literals[..] {
            [_] if exact.is_integer() => vec![exact.numer().clone()],
            [above, below] => {
                let [above, below] = [above, below].map(|literal| {
                    literal
                        .text
                        .parse::<Rational>()
                        .ok()
                        .filter(Rational::is_integer)
                });
                let (above, below) = (above?, below.filter(|below| !below.is_zero())?);
                let numerator = exact * &below;
                // In `1/6` for `1/2` it is the denominator that is wrong.
                let keeps = numerator.is_integer()
                    && above.numer().magnitude() != exact.numer().magnitude();
                let (above, below) = if keeps {
                    (numerator.numer(), below.numer())
                } else {
                    (exact.numer(), exact.denom())
                };
                vec![above.clone(), below.clone()]
            }
            _ => return None,
        };
        let divides_integers =
            formula.contains('/') && cell.literals.iter().all(|literal| literal.integer);
        let edit = |(literal, number): (&Literal, BigInt)| {
            let (span, digits) = (
                whole_part(self.text, literal)?,
                number.magnitude().to_string(),
            );
            Some(
                match self.text[..span.start].ends_with(|c: char| c.is_ascii_alphanumeric()) {
                    // An argument of `\frac12` needs braces once it is longer.
                    true if digits.len() > 1 => (span, format!("{{{digits}}}")),
                    _ => (
                        span,
                        digits
                            + if divides_integers {
                                self.real_ending()
                            } else {
                                ""
                            },
                    ),
                },
            )
        };
        cell.literals.iter().zip(numbers).map(edit).collect()
    }
}

/// The digits before the point, of a literal that has only zeros after it.
fn whole_part(text: &str, literal: &Literal) -> Option<Span> {
    let written = &text[literal.span.clone()];
    let digits = written
        .find(|c: char| !c.is_ascii_digit() && c != '_')
        .unwrap_or(written.len());
    let is_whole = digits > 0 && !written[digits..].contains(|c| matches!(c, '1'..='9'));
    is_whole.then(|| literal.span.start..literal.span.start + digits)
}
