//! Lines to rows of cells: which character parts the cells, and where it does so.

use std::ops::Range;

use super::cell::{Cell, Row, filled, gaps, trimmed, words};
use super::lines::{end_of_quote, lines};
use super::numerals::{is_doubtful, is_numeral};
use super::{MAX_CELLS, too_many_cells};
use crate::{Error, Source};

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Space,
    Comma,
    Tab,
    Bar,
    Semicolon,
}

/// What the reader expects of a file, which decides what `0,5` alone on a line is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// One column or one row.
    List,
    /// Several columns.
    Table,
}

/// A file, cut into cells. No row is empty.
pub(super) struct Sheet<'a> {
    pub(super) source: &'a Source,
    pub(super) rows: Vec<Row<'a>>,
    /// The comment above the rows, cut in the same way.
    pub(super) caption: Option<Row<'a>>,
    pub(super) separator: Separator,
    pub(super) shape: Shape,
}

pub(super) fn split(source: &Source, shape: Shape) -> Result<Sheet<'_>, Error> {
    let text = source.text();
    let lines = lines(source)?;
    let content: Vec<_> = lines
        .content
        .into_iter()
        .map(|line| unbracketed(text, line))
        .collect();
    let separator = match lines.declared {
        Some(',') => Separator::Comma,
        Some(';') => Separator::Semicolon,
        Some('\t') => Separator::Tab,
        Some('|') => Separator::Bar,
        _ => detect(source, &content, shape)?,
    };
    let mut room = MAX_CELLS;
    let mut cut = |line, separator| {
        let row: Row = cells(text, line, separator).take(room + 1).collect();
        room = room
            .checked_sub(row.len())
            .ok_or_else(|| too_many_cells(source.name()))?;
        Ok::<Row, Error>(row.into_boxed_slice().into_vec())
    };
    let mut rows = Vec::with_capacity(content.len());
    for line in content {
        let row = cut(line, separator)?;
        if filled(&row).next().is_some() {
            rows.push(row);
        }
    }
    let caption = lines.caption.map(|line| {
        cut(
            line.clone(),
            separator_of(&text[line]).unwrap_or(Separator::Space),
        )
    });
    if separator == Separator::Tab {
        close_up(&mut rows);
    }
    Ok(Sheet {
        source,
        rows,
        caption: caption.transpose()?,
        separator,
        shape,
    })
}

/// Lines that are looked at to find the separator.
const SAMPLE: usize = 1000;

fn detect(source: &Source, content: &[Range<usize>], shape: Shape) -> Result<Separator, Error> {
    let text = source.text();
    let line = |span: &Range<usize>| &text[span.clone()];
    // Titles have their own punctuation, so only the lines most like data have a say.
    let tests: [fn(&str) -> bool; 3] = [
        |line| line.contains(char::is_numeric) && words(line).next().is_none(),
        |line| line.contains(char::is_numeric),
        |_| true,
    ];
    let data = tests.iter().find_map(|test| {
        let data: Vec<_> = content
            .iter()
            .filter(|span| test(line(span)))
            .take(SAMPLE)
            .collect();
        (!data.is_empty()).then_some(data)
    });
    let Some(data) = data else {
        return Ok(Separator::Space);
    };
    let votes: Vec<_> = data
        .iter()
        .filter_map(|span| separator_of(line(span)))
        .collect();
    let count = |separator| votes.iter().filter(|&&vote| vote == separator).count();
    let all = [
        Separator::Space,
        Separator::Comma,
        Separator::Tab,
        Separator::Bar,
        Separator::Semicolon,
    ];
    let winner = all
        .into_iter()
        .filter(|&s| count(s) > 0)
        .max_by_key(|&s| count(s));
    let above = content.iter().take_while(|span| *span != data[0]).last();
    let header = above.and_then(|span| separator_of(line(span)).filter(|_| !is_prose(line(span))));
    match winner {
        Some(Separator::Tab) if count(Separator::Space) > 0 => Ok(Separator::Space),
        Some(Separator::Comma) if header != Some(Separator::Comma) => commas(source, &data, shape),
        Some(separator) => Ok(separator),
        None => Ok(header.unwrap_or(Separator::Space)),
    }
}

/// Whether the commas of `line` read as those of a sentence.
fn is_prose(line: &str) -> bool {
    line.contains(", ") && words(line).count() > line.split(',').count()
}

/// Decides whether the commas of lines without a header are separators or decimal marks.
fn commas(source: &Source, data: &[&Range<usize>], shape: Shape) -> Result<Separator, Error> {
    let lines = || {
        let texts = data.iter().map(|&span| &source.text()[span.clone()]);
        texts.map(|line| line.trim().trim_end_matches([';', '\t']))
    };
    let is_one_number = |line: &str| is_numeral(line) && line.matches(',').count() <= 1;
    if shape == Shape::List {
        let is_column = |line: &str| !line.contains(',') || is_one_number(line);
        if data.len() > 1 && lines().all(is_column) || lines().all(is_doubtful) {
            return Ok(Separator::Space);
        }
    }
    // `0,5, 1,5` is four whole numbers, or two with decimal commas.
    let spaced = |line: &str| {
        let mut parts = line.split(", ").map(str::trim);
        let count = parts.clone().count();
        let is_decimal = |part: &str| is_one_number(part) && !part.contains('.');
        (count > 1 && parts.all(is_decimal)).then_some(count)
    };
    let counts: Option<Vec<_>> = lines().map(spaced).collect();
    let tight = lines().position(|line| line.split(", ").any(|part| part.contains(',')));
    let padded = lines().position(|line| {
        shape == Shape::List
            && is_one_number(line)
            && line.contains(",0")
            && !line.ends_with(",0")
            && !line.contains('.')
    });
    let is_even = counts.is_some_and(|counts| counts.iter().all(|&n| n == counts[0]));
    match tight.filter(|_| is_even).or(padded) {
        Some(index) => Err(Error::new(
            "ambiguous commas: they may part numbers or be decimal marks; \
             write decimal points, or part the numbers with semicolons",
        )
        .at(source, trimmed(source.text(), data[index].clone()))),
        None => Ok(Separator::Comma),
    }
}

/// The separator that one line suggests, if it has more than one cell.
fn separator_of(line: &str) -> Option<Separator> {
    let line = line
        .trim_start()
        .trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c));
    let has = |mark: u8| exposed(line).any(|at| line.as_bytes()[at] == mark);
    if has(b';') {
        return Some(Separator::Semicolon);
    }
    if has(b'|') {
        return Some(Separator::Bar);
    }
    if has(b'\t') && !line.contains(",\t") {
        return Some(Separator::Tab);
    }
    let mut cells = cells(line, 0..line.len(), Separator::Space).peekable();
    let first = cells.next()?;
    let is_spaced = cells.peek().is_some();
    let is_whole = |cell: Cell| !cell.text.contains(',') || is_numeral(&cell.text);
    if is_spaced && (!has(b',') || is_whole(first) && cells.all(is_whole)) {
        return Some(Separator::Space);
    }
    has(b',').then_some(Separator::Comma)
}

/// The offsets of the bytes of `line` that are outside quotes and brackets.
fn exposed(line: &str) -> impl Iterator<Item = usize> {
    let (mut next, mut depth) = (0, 0_usize);
    // A bracket that is never closed, in a label, must not swallow the row.
    let last_close = line.rfind([')', ']', '}']).unwrap_or(0);
    std::iter::from_fn(move || {
        while let Some(&byte) = line.as_bytes().get(next) {
            let at = next;
            next = end_of_quote(line, at).unwrap_or(at + 1);
            match byte {
                b'(' | b'[' | b'{' if at < last_close => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                _ if depth == 0 => return Some(at),
                _ => {}
            }
        }
        None
    })
}

/// The inside of a line such as `(0, 1),` or `[0 1]`; any other line as it is.
fn unbracketed(text: &str, line: Range<usize>) -> Range<usize> {
    let span = trimmed(text, line.clone());
    let whole = text[span.clone()].trim_end_matches([',', ';']);
    let inner = [('(', ')'), ('[', ']'), ('{', '}')]
        .into_iter()
        .find_map(|(open, close)| whole.strip_prefix(open)?.strip_suffix(close));
    match inner {
        Some(inner) if exposed(whole).next().is_none() && separator_of(inner).is_some() => {
            span.start + 1..span.start + 1 + inner.len()
        }
        _ => line,
    }
}

fn cells(text: &str, line: Range<usize>, separator: Separator) -> impl Iterator<Item = Cell<'_>> {
    let mark = match separator {
        Separator::Space => None,
        Separator::Comma => Some(b','),
        Separator::Tab => Some(b'\t'),
        Separator::Bar => Some(b'|'),
        Separator::Semicolon => Some(b';'),
    };
    // A row may end with a mark that is not the separator, as in source code.
    let is_stray = |c: char| " \t,;".contains(c) && Some(c) != mark.map(char::from);
    let content = text[line.clone()].trim_end_matches(is_stray);
    let mut open = exposed(content).peekable();
    let mut spaces = gaps(content);
    let breaks = std::iter::from_fn(move || match mark {
        Some(mark) => open
            .find(|&at| content.as_bytes()[at] == mark)
            .map(|at| at..at + 1),
        None => spaces.find(|gap| {
            while open.next_if(|&at| at < gap.start).is_some() {}
            open.peek() == Some(&gap.start)
        }),
    });
    let mut start = 0;
    breaks
        .chain(std::iter::once(content.len()..content.len()))
        .map(move |gap| {
            let cell = Cell::new(text, line.start + start..line.start + gap.start);
            start = gap.end;
            cell
        })
}

/// Drops the empty cells of rows that were aligned by eye, with as many tabs as it took.
fn close_up(rows: &mut [Row]) {
    let differ = |count: fn(&Row) -> usize| rows.windows(2).any(|w| count(&w[0]) != count(&w[1]));
    if differ(|row| row.len()) && !differ(|row| filled(row).count()) {
        for row in rows {
            row.retain(|cell| !cell.is_empty());
        }
    }
}
