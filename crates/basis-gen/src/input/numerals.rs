//! Cells to expressions: decimal commas, thousands, and what only looks like a number.
//!
//! `1,234` is read only when the rest of the file shows what its comma is.

use std::borrow::Cow;
use std::ops::Range;

use exact_poly::Expr;

use super::MAX_CELLS;
use super::cell::{Cell, is_name_part, is_thin_separator, line_of, plain};
use super::split::Separator;
use crate::{Error, Source, Written};

/// A point or a comma.
type Mark = char;

/// What a run of digits and marks says of the file's notation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Numeral {
    /// `12`
    Whole,
    /// `0,5` or `1.25`, with this decimal mark.
    Decimal(Mark),
    /// `1,234` or `1.234`: the mark may be decimal, or stand between thousands.
    Doubtful(Mark),
    /// `1,234.5` or `1,234,567`, with this mark between thousands.
    Grouped(Mark),
}

/// How one file writes its numbers.
pub(super) struct Notation<'a> {
    source: &'a Source,
    /// The decimal mark, where some cell or the separator settles it.
    decimal: Option<Mark>,
    /// Whether some cell surely has a mark between thousands.
    groups: bool,
}

impl<'a> Notation<'a> {
    /// The notation that all the `values` of a file share.
    pub(super) fn of<'c>(
        source: &'a Source,
        separator: Separator,
        values: impl IntoIterator<Item = &'c Cell<'c>>,
    ) -> Result<Self, Error> {
        let mut witness: Option<(Mark, &Cell)> = None;
        let (mut groups, mut has_doubtful_comma) = (false, false);
        let mut operators = 0;
        for cell in values {
            // An operator takes as much memory as a cell, once parsed.
            operators += cell
                .text
                .bytes()
                .skip(1)
                .filter(|b| b"+-*/^".contains(b))
                .count();
            if operators > MAX_CELLS {
                return Err(cell.error(
                    source,
                    format!(
                        "the file is past the limit of {MAX_CELLS} operations; simplify its values"
                    ),
                ));
            }
            for (_, numeral) in numerals(&cell.text) {
                groups |= matches!(numeral, Numeral::Grouped(_));
                has_doubtful_comma |= numeral == Numeral::Doubtful(',');
                let mark = match numeral {
                    Numeral::Decimal(mark) => mark,
                    Numeral::Grouped(mark) => other(mark),
                    Numeral::Whole | Numeral::Doubtful(_) => continue,
                };
                let (first_mark, first) = *witness.get_or_insert((mark, cell));
                if mark != first_mark {
                    return Err(cell.error(
                        source,
                        format!(
                            "ambiguous decimal mark: it is a {} in {}, but a {} in {} on line {}; \
                         use one throughout",
                            name(mark),
                            cell.quoted(),
                            name(first_mark),
                            first.quoted(),
                            line_of(source, first),
                        ),
                    ));
                }
            }
        }
        // Spreadsheets write semicolons exactly where the comma is the decimal mark.
        let by_custom = (separator == Separator::Semicolon && has_doubtful_comma).then_some(',');
        let decimal = witness.map(|(mark, _)| mark).or(by_custom);
        Ok(Self {
            source,
            decimal,
            groups,
        })
    }

    /// The expression in `cell`, with its place.
    pub(super) fn read(&self, cell: &Cell) -> Result<Written, Error> {
        if let Some(message) = objection(cell) {
            return Err(cell.error(self.source, message));
        }
        let text = self.respelled(cell)?;
        match text.parse::<Expr>() {
            Ok(expr) => Ok(Written::new(expr, self.source, cell.span.clone())),
            Err(cause) => {
                let message = format!("{} is not a number: {cause}", cell.quoted());
                Err(cell.error(self.source, message))
            }
        }
    }

    /// The text of `cell` in the expression syntax.
    fn respelled<'c>(&self, cell: &'c Cell) -> Result<Cow<'c, str>, Error> {
        let text = &*cell.text;
        if text
            .bytes()
            .all(|b| b.is_ascii_digit() || b == b'-' || b == b'/')
        {
            return Ok(Cow::Borrowed(text));
        }
        let mut spelled = String::with_capacity(text.len());
        let mut done = 0;
        for (span, numeral) in numerals(text) {
            let run = &text[span.clone()];
            let decimal = match numeral {
                Numeral::Whole => '.',
                Numeral::Decimal(mark) => mark,
                Numeral::Grouped(mark) => other(mark),
                Numeral::Doubtful(mark) if self.decimal.unwrap_or('.') == mark => mark,
                Numeral::Doubtful(mark) if self.groups => other(mark),
                Numeral::Doubtful(mark) => return Err(cell.error(self.source, doubt(run, mark))),
            };
            spelled.push_str(&text[done..span.start]);
            let kept = run.chars().filter(|&c| c.is_ascii_digit() || c == decimal);
            spelled.extend(kept.map(|c| if c == decimal { '.' } else { c }));
            done = span.end;
            // Fortran writes `1.5D+00`, and Mathematica `1.5*^3`.
            if let Some(marker) = exponent_marker(&text[done..]) {
                spelled.push('e');
                done += marker.len();
            }
        }
        spelled.push_str(&text[done..]);
        Ok(Cow::Owned(spelled))
    }
}

/// Why `cell` must not be read, although it may be a valid expression.
fn objection(cell: &Cell) -> Option<String> {
    let bracketed = cell
        .text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    if cell.is_empty() {
        Some("this cell is empty, but a number belongs here".to_owned())
    } else if cell.is_placeholder() {
        Some(format!("{} is not a number", cell.quoted()))
    } else if cell.is_date() {
        Some(format!(
            "{} is a date, not a number; if a spreadsheet made it of a fraction, \
             format the cell as text and type it again",
            cell.quoted()
        ))
    } else {
        let inner = bracketed.filter(|n| is_numeral(n) && !n.starts_with(['-', '+']))?;
        Some(format!(
            "ambiguous brackets: in accounts, {} is negative; write -{inner} or {inner}",
            cell.quoted()
        ))
    }
}

fn doubt(run: &str, mark: Mark) -> String {
    let (whole, decimal) = (run.replace(mark, ""), run.replace(mark, "."));
    if mark == ',' {
        format!(
            "`{run}` is ambiguous: the comma may be a decimal mark, stand between thousands, or \
             part two numbers; write {decimal}, {whole} or {}",
            run.replace(',', ", ")
        )
    } else {
        format!(
            "`{run}` is ambiguous: this file has decimal commas, so the point may stand between \
             thousands; write {} or {whole}",
            run.replace('.', ",")
        )
    }
}

fn other(mark: Mark) -> Mark {
    if mark == '.' { ',' } else { '.' }
}

fn name(mark: Mark) -> &'static str {
    if mark == '.' { "point" } else { "comma" }
}

/// Whether `text` is one number in some notation, with or without a sign and an exponent.
pub(super) fn is_numeral(text: &str) -> bool {
    sole_numeral(text).is_some()
}

/// Whether `text` is one number like `1,234`.
pub(super) fn is_doubtful(text: &str) -> bool {
    sole_numeral(text) == Some(Numeral::Doubtful(','))
}

fn sole_numeral(text: &str) -> Option<Numeral> {
    let text = plain(text);
    let text = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let (span, numeral) = numerals(text).next()?;
    let rest = &text[span.end..];
    let exponent = exponent_marker(rest).map_or(rest, |marker| &rest[marker.len() + 1..]);
    (span.start == 0 && exponent.bytes().all(|b| b.is_ascii_digit())).then_some(numeral)
}

/// The marker of the exponent that `rest` starts with, if it does.
fn exponent_marker(rest: &str) -> Option<&'static str> {
    let marker = ["e", "E", "d", "D", "*^"]
        .into_iter()
        .find(|m| rest.starts_with(m))?;
    let power = &rest[marker.len()..];
    let digits = power.strip_prefix(['+', '-']);
    // Without a sign, `2d0` is more likely a product with the gap `d0` that lacks its `*`.
    let digits = digits.or((!marker.eq_ignore_ascii_case("d")).then_some(power))?;
    digits
        .starts_with(|c: char| c.is_ascii_digit())
        .then_some(marker)
}

/// The well-formed runs of digits and marks in `text`, other than those in names.
fn numerals(text: &str) -> impl Iterator<Item = (Range<usize>, Numeral)> {
    let is_start = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let mut next = 0;
    std::iter::from_fn(move || {
        loop {
            let start = next + text[next..].find(is_start)?;
            let rest = text[start..].trim_start_matches(|c| is_start(c) || is_thin_separator(c));
            next = text.len() - rest.len();
            if text[..start].ends_with(is_name_part) {
                continue;
            }
            match classify(&text[start..next]) {
                Some(Numeral::Doubtful(mark)) if exponent_marker(rest).is_some() => {
                    return Some((start..next, Numeral::Decimal(mark)));
                }
                Some(numeral) => return Some((start..next, numeral)),
                None => {}
            }
        }
    })
}

fn classify(run: &str) -> Option<Numeral> {
    let is_digits = |part: &str| part.bytes().all(|b| b.is_ascii_digit());
    let is_grouped = |part: &str, is_mark: &dyn Fn(char) -> bool| {
        let mut groups = part.split(is_mark);
        let head = groups.next().unwrap_or_default();
        (1..=3).contains(&head.len())
            && is_digits(head)
            && !head.starts_with('0')
            && groups.all(|group| group.len() == 3 && is_digits(group))
    };
    let is_whole = |part: &str| is_digits(part) || is_grouped(part, &is_thin_separator);
    let Some(at) = run.rfind(['.', ',']) else {
        return is_whole(run).then_some(Numeral::Whole);
    };
    let (head, tail) = (&run[..at], &run[at + 1..]);
    let mark = char::from(run.as_bytes()[at]);
    if !is_digits(tail) || run == "." || mark == ',' && (head.is_empty() || tail.is_empty()) {
        None
    } else if is_grouped(run, &|c| c == mark) {
        Some(if is_digits(head) {
            Numeral::Doubtful(mark)
        } else {
            Numeral::Grouped(mark)
        })
    } else if is_whole(head) {
        Some(Numeral::Decimal(mark))
    } else {
        is_grouped(head, &|c| c == other(mark)).then_some(Numeral::Grouped(other(mark)))
    }
}
