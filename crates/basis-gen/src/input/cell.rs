//! A cell of a file, and what its spelling alone says of it.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Error, Source};

/// A field of a row, without its quotes and with typographic characters made plain.
#[derive(Clone, Debug)]
pub(super) struct Cell<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) span: Range<usize>,
}

/// The cells of a line. There is at least one.
pub(super) type Row<'a> = Vec<Cell<'a>>;

/// What a cell looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Empty,
    /// A number, or a failed attempt at one: `1/3`, `sqrt(2)`, `1O`, `NaN`.
    Number,
    /// A name that is short enough to be a symbol: `h`, `d0`, `alpha`.
    Name,
    /// An expression in symbols: `h + 1`.
    Formula,
    /// A word, or prose.
    Text,
}

/// What programs write where they have no number.
const NOT_NUMBERS: [&str; 12] = [
    "nan", "inf", "infinity", "na", "n/a", "null", "none", "nil", "true", "false", "missing", "∞",
];

/// Names of three letters or more that are symbols or functions, not words.
const SYMBOLS: &str = "sqrt alpha beta gamma delta eps epsilon zeta eta theta iota kappa lambda \
                       rho sigma tau phi chi psi omega";

const UNITS: &str = "m mm cm dm km um µm μm nm in ft s ms px pt deg rad";

impl<'a> Cell<'a> {
    /// The cell at `span` of `text`, less the space and quotes round it.
    pub(super) fn new(text: &'a str, span: Range<usize>) -> Self {
        let mut span = trimmed(text, span);
        let quoted = |inner: &str, quote| {
            inner.len() >= 2 && inner.starts_with(quote) && inner.ends_with(quote)
        };
        if quoted(&text[span.clone()], '"') || quoted(&text[span.clone()], '\'') {
            span = trimmed(text, span.start + 1..span.end - 1);
        }
        let text = plain(&text[span.clone()]);
        Self { text, span }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(super) fn kind(&self) -> Kind {
        let text = &*self.text;
        if text.is_empty() {
            return Kind::Empty;
        }
        if self.is_placeholder()
            || text == "%"
            || text.starts_with("((") && words(text).next().is_none()
        {
            return Kind::Number;
        }
        let has_digit = text.contains(|c: char| c.is_numeric());
        let has_word = words(text).next().is_some();
        let starts_with_name = text.starts_with(char::is_alphabetic) && !text.starts_with("sqrt");
        if text.chars().all(is_name_part) && starts_with_name {
            return if has_word { Kind::Text } else { Kind::Name };
        }
        // `A;0;0` among commas is a faulty row, not a title.
        if has_digit
            && !has_word
            && (!starts_with_name || text.matches([';', ',', '\t']).count() > 1)
        {
            return if self.is_date() {
                Kind::Text
            } else {
                Kind::Number
            };
        }
        let is_formula = text
            .chars()
            .all(|c| is_name_part(c) || " +-*/^().".contains(c))
            && text.contains(['+', '-', '*', '/', '^', '('])
            && text.contains(char::is_alphabetic)
            && gaps(text).next().is_none()
            && (!has_word || has_digit || text.contains(['+', '*', '^', '(']));
        if is_formula {
            Kind::Formula
        } else {
            Kind::Text
        }
    }

    pub(super) fn has_symbols(&self) -> bool {
        let is_symbol = |name: &str| name.starts_with(char::is_alphabetic) && name != "sqrt";
        self.kind() != Kind::Text
            && !self.is_placeholder()
            && self.text.split(|c| !is_name_part(c)).any(is_symbol)
    }

    /// Whether this could be the name of a point: `A`, `P-1`, `north corner`.
    pub(super) fn is_label(&self) -> bool {
        match self.kind() {
            Kind::Empty | Kind::Name => true,
            // `5 inches` is a coordinate that must be refused, not skipped.
            Kind::Text => self
                .text
                .split_once(' ')
                .is_none_or(|(first, _)| first.parse::<f64>().is_err()),
            Kind::Formula => self.text.starts_with(char::is_alphabetic),
            Kind::Number => false,
        }
    }

    /// Whether a program wrote this for want of a number: `NaN`, `#DIV/0!`.
    pub(super) fn is_placeholder(&self) -> bool {
        let text = self.text.trim_start_matches(['+', '-']);
        is_spreadsheet_error(text) || NOT_NUMBERS.iter().any(|n| n.eq_ignore_ascii_case(text))
    }

    /// Whether this is a date, which would otherwise pass for a difference or a quotient:
    /// `2024-01-05`, `1/2/2024`, or the `2-Jan` that a spreadsheet makes of `1/2`.
    pub(super) fn is_date(&self) -> bool {
        const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";
        let is_month = |part: &str| MONTHS.split(' ').any(|m| m.eq_ignore_ascii_case(part));
        let digits = |part: &str| {
            part.bytes()
                .all(|b| b.is_ascii_digit())
                .then_some(part.len())
        };
        ['-', '/'].into_iter().any(|mark| {
            let mut parts = self.text.split(mark);
            match [(); 4].map(|()| parts.next()) {
                [Some(a), Some(b), Some(c), None] if !is_month(b) => matches!(
                    [a, b, c].map(digits),
                    [Some(4), Some(1 | 2), Some(1 | 2)] | [Some(1 | 2), Some(1 | 2), Some(4)]
                ),
                [Some(a), Some(b), _, None] => [(a, b), (b, a)]
                    .into_iter()
                    .any(|(day, month)| matches!(digits(day), Some(1..)) && is_month(month)),
                _ => false,
            }
        })
    }

    /// Whether this is a unit of measure, or the dash that stands for none.
    pub(super) fn is_unit(&self) -> bool {
        let text = &*self.text;
        let bracketed = text.starts_with(['(', '[']) && text.ends_with([')', ']']);
        text == "-" || is_unit(text) || bracketed && !text.contains(|c: char| c.is_numeric())
    }

    /// This cell as the name of a column: `X coord (mm)` is `x`, and `x_t` is `xt`.
    pub(super) fn key(&self) -> String {
        let lower = self.text.to_lowercase();
        let name = lower.split(['(', '[']).next().unwrap_or_default();
        if name.contains(['+', '*', '^']) || name.starts_with('-') {
            return lower;
        }
        let mut parts: Vec<&str> = name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|part| !part.is_empty())
            .collect();
        while parts.len() > 1 && parts.last().copied().is_some_and(is_unit) {
            parts.pop();
        }
        if name.contains(['/', '-']) && parts.iter().any(|p| p.starts_with(char::is_numeric)) {
            return lower;
        }
        let key = parts.concat();
        let fillers = [
            "coordinates",
            "coordinate",
            "coords",
            "coord",
            "position",
            "pos",
            "values",
            "value",
        ];
        let bare = fillers
            .iter()
            .find_map(|filler| key.strip_suffix(filler).or(key.strip_prefix(filler)));
        match bare {
            Some(bare) if (1..=2).contains(&bare.len()) && bare != "s" => bare.to_owned(),
            _ => key,
        }
    }

    /// An error that points at this cell.
    pub(super) fn error(&self, source: &Source, message: impl Into<String>) -> Error {
        Error::new(message.into()).at(source, self.span.clone())
    }

    /// The text in backquotes, cut to fit in a message.
    pub(super) fn quoted(&self) -> String {
        match self.text.char_indices().nth(40) {
            Some((end, _)) => format!("`{}…`", &self.text[..end]),
            None => format!("`{}`", self.text),
        }
    }
}

/// An error that points at a whole row.
pub(super) fn row_error(source: &Source, row: &[Cell], message: impl Into<String>) -> Error {
    let ends = row.first().zip(row.last());
    let span = ends.map_or(0..0, |(a, b)| {
        a.span.start.min(b.span.start)..a.span.end.max(b.span.end)
    });
    Error::new(message.into()).at(source, span)
}

pub(super) fn empty_at<'a>(offset: usize) -> Cell<'a> {
    Cell {
        text: "".into(),
        span: offset..offset,
    }
}

/// The length of a row, less the empty cells at its end.
pub(super) fn width(row: &[Cell]) -> usize {
    row.iter()
        .rposition(|cell| !cell.is_empty())
        .map_or(0, |last| last + 1)
}

/// The cells of a row that hold something.
pub(super) fn filled<'r, 'a>(row: &'r [Cell<'a>]) -> impl Iterator<Item = &'r Cell<'a>> + Clone {
    row.iter().filter(|cell| !cell.is_empty())
}

/// The number of the line that `cell` is on, from 1.
pub(super) fn line_of(source: &Source, cell: &Cell) -> usize {
    source.line_of(cell.span.start)
}

pub(super) fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let rest = text[span.clone()].trim_start();
    let start = span.end - rest.len();
    start..start + rest.trim_end().len()
}

pub(super) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether `text` starts with a spreadsheet's error value, whose `#` opens no comment.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else {
        return false;
    };
    let rest = rest.trim_start_matches(['¡', '¿']);
    let after = rest.trim_start_matches(|c: char| c.is_uppercase() || "/0".contains(c));
    let name = &rest[..rest.len() - after.len()];
    let known = ["N/A", "N/D", "NV"].contains(&name) && !after.starts_with(char::is_alphabetic);
    known || name.len() >= 3 && after.starts_with(['!', '?'])
}

fn is_unit(text: &str) -> bool {
    UNITS.split(' ').any(|unit| unit == text)
}

/// The runs of letters in `text` that read as words, not as symbols.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    // Three bytes are three Latin letters, two Cyrillic or one Chinese.
    text.split(|c: char| !c.is_alphabetic())
        .filter(|run| run.len() >= 3 && !SYMBOLS.split(' ').any(|symbol| symbol == *run))
}

/// Whether `c` may stand between thousands, and is never a decimal mark.
pub(super) fn is_thin_separator(c: char) -> bool {
    matches!(c, '\u{A0}' | '\u{202F}' | '\u{2009}' | '\'' | '’')
}

/// The runs of white space that part two values: those in `1 2` and `1 -2`, but not those in
/// `1 - 2`, `1 / 3` or `sqrt (2)`.
pub(super) fn gaps(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        loop {
            let start = next + text[next..].find(char::is_whitespace)?;
            next = text.len() - text[start..].trim_start().len();
            if parts_values(&text[..start], &text[start..next], &text[next..]) {
                return Some(start..next);
            }
        }
    })
}

fn parts_values(before: &str, space: &str, after: &str) -> bool {
    let is_sign = |c| matches!(c, '+' | '-' | '−' | '–');
    let is_operator = |c| is_sign(c) || "*/^×·".contains(c);
    let mut following = after.chars();
    let (Some(left), Some(right)) = (before.chars().next_back(), following.next()) else {
        return false;
    };
    if is_operator(left) || left == '(' || right == ')' || before.ends_with("sqrt") {
        return false;
    }
    if is_operator(right) {
        return is_sign(right) && following.next().is_some_and(|c| !c.is_whitespace());
    }
    let mut spaces = space.chars();
    let is_thin = spaces.next().is_some_and(is_thin_separator) && spaces.next().is_none();
    let mut head = before.bytes().rev().skip_while(u8::is_ascii_digit);
    let parts_thousands = is_thin
        && left.is_ascii_digit()
        && !matches!(head.next(), Some(b'.' | b','))
        && after.bytes().take_while(u8::is_ascii_digit).count() == 3;
    !parts_thousands
}

/// `text` with the ASCII character for each of its typographic and full-width forms.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let ascii = |c: char| match c {
        '−' | '–' | '‐' | '‑' | '‒' => Some('-'),
        '×' | '⋅' => Some('*'),
        '⁄' | '∕' => Some('/'),
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0),
        '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' => None,
        c => Some(c),
    };
    Cow::Owned(text.chars().filter_map(ascii).collect())
}
