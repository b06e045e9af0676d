//! The lines of a text that hold something: no comments, rules, code fences or blank lines.

use std::ops::Range;

use super::cell::{is_spreadsheet_error, trimmed};
use super::{MAX_CELLS, too_many_cells};
use crate::{Error, Source};

/// The most bytes in a line: room for a row of the most nodes, with 200 digits each.
const MAX_LINE: usize = 2 << 20;

/// Places in the text of a file.
#[derive(Default)]
pub(super) struct Lines {
    pub(super) content: Vec<Range<usize>>,
    /// The last comment above the content, where NumPy and gnuplot keep the header.
    pub(super) caption: Option<Range<usize>>,
    /// The separator that a line such as `sep=;` declares.
    pub(super) declared: Option<char>,
}

pub(super) fn lines(source: &Source) -> Result<Lines, Error> {
    let text = source.text();
    let mut lines = Lines::default();
    let mut start = 0;
    while start < text.len() {
        let (content, length) = next_line(&text[start..]);
        if content > MAX_LINE {
            let message = format!(
                "line {} of {} is longer than the limit of {} MiB; put a point or a node on each line",
                source.line_of(start),
                source.name(),
                MAX_LINE >> 20
            );
            return Err(Error::new(message));
        }
        let line = &text[start..start + content];
        let comment = start + content..start + length;
        if let Some(separator) = declaration(line).filter(|_| lines.content.is_empty()) {
            lines.declared = Some(separator);
        } else if !is_blank(line) {
            lines.content.push(start..start + content);
        } else if lines.content.is_empty() && text[comment.clone()].contains(char::is_alphabetic) {
            let words = text[comment.clone()].trim_start_matches(['#', '%', '/']);
            lines.caption = Some(trimmed(text, comment.end - words.len()..comment.end));
        }
        if lines.content.len() > MAX_CELLS {
            return Err(too_many_cells(source.name()));
        }
        start += length + 1;
    }
    Ok(lines)
}

/// The length of the first line of `text` without its comment, and with it.
fn next_line(text: &str) -> (usize, usize) {
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() && bytes[at] != b'\n' {
        if matches!(bytes[at], b'#' | b'%' | b'/') && opens_comment(text, at) {
            return (at, text[at..].find('\n').map_or(text.len(), |end| at + end));
        }
        at = end_of_quote(text, at).unwrap_or(at + 1);
    }
    (at, at)
}

fn opens_comment(line: &str, at: usize) -> bool {
    let (before, rest) = line.split_at(at);
    if rest.starts_with('/') {
        // `1//3` is Julia's fraction, and must not be cut to `1`.
        return rest.starts_with("//")
            && (before.is_empty() || before.ends_with([' ', '\t']))
            && !(before.trim_end().ends_with(char::is_numeric) && is_number(&rest[2..]));
    }
    if before.trim_end().is_empty() {
        // `#` may also head a column of row numbers: `#,x,y`.
        let heads_column = rest[1..].starts_with([',', ';', '\t']) && rest.starts_with('#');
        return !(is_spreadsheet_error(rest) || heads_column && names_columns(&rest[1..]));
    }
    // `50 %` is no 50 with an empty comment.
    let has_words = rest[1..]
        .trim_start_matches(' ')
        .starts_with(char::is_alphabetic);
    before.ends_with([' ', '\t'])
        && !is_spreadsheet_error(rest)
        && (rest.starts_with("# ") || has_words)
}

fn is_number(rest: &str) -> bool {
    rest.trim_start_matches(' ').starts_with(char::is_numeric)
}

/// Whether the rest of a line that starts with `#` is a list of names, so no row commented out.
fn names_columns(rest: &str) -> bool {
    let line = rest.split('\n').next().unwrap_or_default();
    line.contains(char::is_alphabetic) && !line.contains(char::is_numeric)
}

/// Where the quoted field that opens at `at` ends, if one does open there.
pub(super) fn end_of_quote(text: &str, at: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|b| b" \t\n,;|()[]{}".contains(b));
    if bytes[at] != b'"' || !is_edge(bytes[..at].last()) {
        return None;
    }
    let mut end = at + 1;
    loop {
        end += text[end..].find('"')? + 1;
        if bytes.get(end) != Some(&b'"') {
            return is_edge(bytes.get(end)).then_some(end);
        }
        end += 1;
    }
}

fn declaration(line: &str) -> Option<char> {
    let line = line.trim_matches('"');
    let mut rest = line
        .strip_prefix("sep=")
        .or(line.strip_prefix("SEP="))?
        .chars();
    rest.next().filter(|_| rest.as_str().trim().is_empty())
}

fn is_blank(line: &str) -> bool {
    let only = |marks: &str| line.chars().all(|c| c.is_whitespace() || marks.contains(c));
    let is_rule = only("-=:+|,;") && (line.contains("--") || line.contains("=="));
    only(",;|\"[]") || is_rule || line.trim_start().starts_with("```")
}
