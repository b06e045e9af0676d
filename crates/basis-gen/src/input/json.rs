//! JSON, and the nested lists of Python, Mathematica and their kin.
//!
//! `serde_json` does not say where a value stood, which our errors need, and refuses what people
//! type: comments, a last comma, `1/3` without quotes.

use std::borrow::Cow;

use super::cell::{Cell, Row, empty_at, plain};
use super::heading::Body;
use super::split::Separator;
use super::{MAX_CELLS, too_many_cells};
use crate::{Error, Source};

const MAX_DEPTH: usize = 64;

/// A value, with a cell for errors to point at: the value itself, or its opening bracket.
pub(super) struct Value<'a> {
    pub(super) cell: Cell<'a>,
    pub(super) content: Content<'a>,
}

pub(super) enum Content<'a> {
    /// A number or a string. `null` is an empty cell.
    Scalar,
    List(Vec<Value<'a>>),
    Object(Vec<(Cell<'a>, Value<'a>)>),
}

impl<'a> Value<'a> {
    /// The member of an object whose [key](Cell::key) is the first of `keys` to occur.
    pub(super) fn member(&self, keys: &[&str]) -> Option<&Self> {
        let Content::Object(members) = &self.content else {
            return None;
        };
        let find = |key: &&str| members.iter().find(|(name, _)| name.key() == *key);
        keys.iter().find_map(find).map(|(_, value)| value)
    }

    pub(super) fn is_null(&self) -> bool {
        matches!(self.content, Content::Scalar) && self.cell.is_empty()
    }

    /// The items of a list, which should be `what`.
    pub(super) fn list(&self, source: &Source, what: &str) -> Result<&[Self], Error> {
        match &self.content {
            Content::List(items) => Ok(items),
            _ => Err(self
                .cell
                .error(source, format!("expected a list of {what}"))),
        }
    }

    pub(super) fn scalar(&self, source: &Source) -> Result<Cell<'a>, Error> {
        match self.content {
            Content::Scalar => Ok(self.cell.clone()),
            _ => Err(self
                .cell
                .error(source, "expected a number, not a list or an object")),
        }
    }
}

/// The value that a file holds, or `None` if the file is lines of cells.
pub(super) fn parse(source: &Source) -> Result<Option<Value<'_>>, Error> {
    let mut parser = Parser {
        source,
        at: 0,
        room: MAX_CELLS,
    };
    parser.skip_blanks();
    let rest = parser.rest();
    let Some(inside) = rest.strip_prefix(['[', '{']) else {
        return Ok(None);
    };
    // `[0 1]`, or `[mm]` as a title, is a line like any other.
    let stop = inside.find(['\n', '[', '{', '(', ':', ']', '}']);
    if stop.is_some_and(|at| inside[at..].starts_with([']', '}'])) {
        return Ok(None);
    }
    let value = parser.value(0)?;
    parser.skip_blanks();
    match parser.rest().trim_start_matches(';').trim() {
        "" => match value.member(&["version"]).map(|version| &version.cell) {
            Some(version) if version.text.parse().is_ok_and(|number: u64| number > 1) => {
                let message = format!(
                    "this file has version {}, but this basis-gen reads version 1; update basis-gen",
                    version.quoted()
                );
                Err(version.error(source, message))
            }
            _ => Ok(Some(value)),
        },
        _ if !rest[..rest.len() - parser.rest().len()]
            .trim_end()
            .contains('\n') =>
        {
            Ok(None)
        }
        _ => Err(parser.error("the file goes on after its closing bracket")),
    }
}

/// A list of numbers, of lists or of records, as rows.
pub(super) fn body<'a>(
    source: &'a Source,
    value: &Value<'a>,
    what: &str,
) -> Result<Body<'a>, Error> {
    let scalars = |items: &[Value<'a>]| -> Result<Row<'a>, Error> {
        items.iter().map(|item| item.scalar(source)).collect()
    };
    let Content::List(items) = &value.content else {
        let message = format!("expected a list of {what}, or an object with the member \"{what}\"");
        return Err(value.cell.error(source, message));
    };
    let Some(first) = items.first() else {
        return Err(value
            .cell
            .error(source, format!("the list of {what} is empty")));
    };
    let header: Option<Row> = match &first.content {
        Content::Object(members) => Some(members.iter().map(|(name, _)| name.clone()).collect()),
        _ => None,
    };
    let row = |item: &Value<'a>| {
        let row = match (&item.content, &header) {
            (Content::Scalar, None) => vec![item.cell.clone()],
            (Content::List(items), None) => scalars(items)?,
            (Content::Object(members), Some(header)) => record(source, members, header)?,
            _ => {
                return Err(item
                    .cell
                    .error(source, "this item is not of the same form as the first"));
            }
        };
        if row.iter().all(Cell::is_empty) {
            return Err(item.cell.error(source, "this item holds no number"));
        }
        Ok(row)
    };
    if items.len() * header.as_ref().map_or(1, Vec::len) > MAX_CELLS {
        return Err(too_many_cells(source.name()));
    }
    let rows = items.iter().map(row).collect::<Result<_, _>>()?;
    Ok(Body {
        source,
        header,
        rows,
        separator: Separator::Comma,
    })
}

/// The members of a record, in the order of `header`.
fn record<'a>(
    source: &Source,
    members: &[(Cell<'a>, Value<'a>)],
    header: &[Cell],
) -> Result<Row<'a>, Error> {
    let start = members.first().map_or(0, |(name, _)| name.span.start);
    let mut row = vec![empty_at(start); header.len()];
    for (name, value) in members {
        let Some(column) = header.iter().position(|known| known.text == name.text) else {
            let message = format!("the first record has no member {}", name.quoted());
            return Err(name.error(source, message));
        };
        row[column] = value.scalar(source)?;
    }
    Ok(row)
}

/// An object is searched member by member, so its size is kept to that of a record.
const MAX_MEMBERS: usize = 64;

struct Parser<'a> {
    source: &'a Source,
    at: usize,
    /// How many more values may come.
    room: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text()[self.at..]
    }

    fn error(&self, message: &str) -> Error {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Error::new(message).at(self.source, self.at..self.at + length)
    }

    /// Skips space, comments and code fences.
    fn skip_blanks(&mut self) {
        loop {
            let rest = self.rest().trim_start();
            let end = if ["//", "#", "```"].iter().any(|mark| rest.starts_with(mark)) {
                rest.find('\n').unwrap_or(rest.len())
            } else if rest.starts_with("/*") {
                rest.find("*/").map_or(0, |at| at + 2)
            } else {
                0
            };
            self.at = self.source.text().len() - rest.len() + end;
            if end == 0 {
                return;
            }
        }
    }

    fn eat(&mut self, mark: char) -> bool {
        self.skip_blanks();
        let found = self.rest().starts_with(mark);
        self.at += usize::from(found);
        found
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>, Error> {
        self.skip_blanks();
        self.room = self
            .room
            .checked_sub(1)
            .ok_or_else(|| too_many_cells(self.source.name()))?;
        let close = match self.rest().chars().next() {
            Some('[') => ']',
            Some('{') => '}',
            Some('(') if self.opens_tuple() => ')',
            _ => {
                return Ok(Value {
                    cell: self.scalar()?,
                    content: Content::Scalar,
                });
            }
        };
        if depth == MAX_DEPTH {
            return Err(self.error(&format!(
                "brackets are nested past the limit of {MAX_DEPTH}"
            )));
        }
        let cell = Cell::new(self.source.text(), self.at..self.at + 1);
        self.at += 1;
        let (mut items, mut members) = (Vec::new(), Vec::<(Cell, Value)>::new());
        while !self.eat(close) {
            if self.rest().is_empty() {
                return Err(cell.error(self.source, "this bracket is never closed"));
            }
            let item = self.value(depth + 1)?;
            if close == '}' && items.is_empty() && self.eat(':') {
                let name = item.scalar(self.source)?;
                if members.iter().any(|(known, _)| known.text == name.text) {
                    return Err(
                        name.error(self.source, format!("{} is given twice", name.quoted()))
                    );
                }
                if members.len() == MAX_MEMBERS {
                    return Err(name.error(
                        self.source,
                        format!("an object has more than the limit of {MAX_MEMBERS} members"),
                    ));
                }
                members.push((name, self.value(depth + 1)?));
            } else if members.is_empty() {
                items.push(item);
            } else {
                return Err(self.error("expected `:`"));
            }
            if !self.eat(',') && !self.rest().starts_with(close) && !self.rest().is_empty() {
                return Err(self.error(&format!("expected `,` or `{close}`")));
            }
        }
        items.shrink_to_fit();
        members.shrink_to_fit();
        let content = if members.is_empty() {
            Content::List(items)
        } else {
            Content::Object(members)
        };
        Ok(Value { cell, content })
    }

    /// Whether the `(` here opens `(0, 1)` rather than `(1 + h)/2`.
    fn opens_tuple(&self) -> bool {
        let inside = &self.rest()[1..];
        inside[end_of_bare(inside, ",")..].starts_with(',')
    }

    fn scalar(&mut self) -> Result<Cell<'a>, Error> {
        let (start, rest) = (self.at, self.rest());
        let Some(quote) = rest.chars().next().filter(|c| ['"', '\''].contains(c)) else {
            let length = end_of_bare(rest, ",:[]{}\n#");
            let bare = &rest[..length];
            let length = bare.find(" //").or(bare.find("/*")).unwrap_or(length);
            let mut cell = Cell::new(self.source.text(), start..start + length);
            if cell.is_empty() {
                return Err(self.error("expected a value"));
            }
            self.at += length;
            if ["null", "None"].contains(&&*cell.text) {
                cell.text = Cow::Borrowed("");
            }
            return Ok(cell);
        };
        let mut escaped = false;
        let end = rest[1..].find(|c| {
            let is_end = c == quote && !escaped;
            escaped = c == '\\' && !escaped;
            is_end
        });
        let literal = &rest[..2 + end.ok_or_else(|| self.error("this quote is never closed"))?];
        self.at += literal.len();
        let mut cell = Cell::new(self.source.text(), start..self.at);
        if literal.contains('\\')
            && let Ok(text) = serde_json::from_str::<String>(literal)
        {
            cell.text = Cow::Owned(plain(text.trim()).into_owned());
        }
        Ok(cell)
    }
}

/// The length of the expression that `text` starts with: up to one of `stops` or an unmatched `)`.
fn end_of_bare(text: &str, stops: &str) -> usize {
    let mut depth = 0_usize;
    let end = text.find(|c| {
        let is_end = depth == 0 && (c == ')' || stops.contains(c)) || "[]{}\n".contains(c);
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_end
    });
    end.unwrap_or(text.len())
}
