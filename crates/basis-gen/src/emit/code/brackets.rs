//! Lays out an array: an aligned matrix where it fits, and else a few lines for each row.

use super::array::{Array, Cell};
use super::{Language, WIDTH, indented};

/// The room for a row, after the deepest indent that arrays usually have.
const ROOM: usize = WIDTH - 8;

impl Language {
    fn brackets(self) -> [&'static str; 2] {
        match self {
            Self::C | Self::Mathematica => ["{", "}"],
            _ => ["[", "]"],
        }
    }

    /// What follows an element.
    fn comma(self, last: bool) -> &'static str {
        if last && matches!(self, Self::Mathematica | Self::Matlab) {
            ""
        } else {
            ","
        }
    }

    fn remarked(self, code: String, remark: Option<&str>) -> String {
        let gap = if self == Self::Python { "  " } else { " " };
        match remark {
            Some(remark) => format!("{code}{gap}{}", self.comment(remark)),
            None => code,
        }
    }
}

/// The whole array between `before` and `after`.
pub(super) fn nested(language: Language, array: &Array, before: &str, after: &str) -> Vec<String> {
    let [open, close] = language.brackets();
    if let [_] = array.shape[..] {
        let line = format!("{before}{open}{}{close}{after}", joined(&array.cells, &[]));
        let line = language.remarked(line, remark(&array.cells).as_deref());
        if line.len() <= WIDTH && is_remarked_whole(&array.cells) {
            return vec![line];
        }
    }
    let inside = elements(language, &array.shape, &array.cells, &array.captions);
    let lines = [format!("{before}{open}")]
        .into_iter()
        .chain(indented(inside));
    lines.chain([format!("{close}{after}")]).collect()
}

/// What stands between the brackets of an array.
fn elements(
    language: Language,
    shape: &[usize],
    cells: &[Cell],
    captions: &[String],
) -> Vec<String> {
    let (count, inner) = match *shape {
        [] | [_] => return spread(language, cells, ""),
        [_, width] => return matrix(language, cells, width),
        [count, ..] => (count, &shape[1..]),
    };
    let ([open, close], mut lines) = (language.brackets(), Vec::new());
    for (index, part) in cells.chunks(cells.len() / count).enumerate() {
        let captions =
            &captions[index * captions.len() / count..(index + 1) * captions.len() / count];
        if let ([caption], [_, _]) = (captions, inner) {
            lines.extend(language.paragraph(caption));
        }
        lines.push(open.to_owned());
        lines.extend(indented(elements(language, inner, part, captions)));
        lines.push(format!("{close}{}", language.comma(index + 1 == count)));
    }
    lines
}

/// The rows of a matrix, without the brackets around them all.
pub(super) fn matrix(language: Language, cells: &[Cell], width: usize) -> Vec<String> {
    let rows: Vec<&[Cell]> = cells.chunks(width).collect();
    let ends = |index: usize| match (language, language.brackets()) {
        (Language::Matlab, _) => ("", ";".to_owned()),
        (_, [open, close]) => (
            open,
            format!("{close}{}", language.comma(index + 1 == rows.len())),
        ),
    };
    let longest = |column: usize| {
        rows.iter()
            .map(|row| row[column].text.len())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..width).map(longest).collect();
    let on_a_line = |index: usize, widths: &[usize]| {
        let ((open, close), row) = (ends(index), rows[index]);
        let code = format!("{open}{}{close}", joined(row, widths));
        let remark = remark(row);
        let beside = language.remarked(code.clone(), remark.as_deref());
        let above = remark.map(|remark| language.comment(&remark));
        let choices = [vec![beside], above.into_iter().chain([code]).collect()];
        choices.map(|lines| {
            (is_remarked_whole(row) && lines.iter().all(|line| line.len() <= ROOM)).then_some(lines)
        })
    };
    for style in [0, 1] {
        let aligned = (0..rows.len()).map(|index| on_a_line(index, &widths)[style].take());
        if let Some(lines) = aligned.collect::<Option<Vec<_>>>() {
            return lines.concat();
        }
    }
    let row = |index: usize| {
        let ((open, close), [beside, above]) = (ends(index), on_a_line(index, &[]));
        beside.or(above).unwrap_or_else(|| match language {
            Language::Matlab => spread(language, rows[index], &close),
            _ => [open.to_owned()]
                .into_iter()
                .chain(indented(spread(language, rows[index], "")))
                .chain([close])
                .collect(),
        })
    };
    (0..rows.len()).flat_map(row).collect()
}

/// One row on several lines: filled, or an entry on each if there are fractions to show.
fn spread(language: Language, cells: &[Cell], end: &str) -> Vec<String> {
    let one_each = cells.iter().any(|cell| fraction(cell).is_some());
    let mut lines: Vec<(String, Option<&str>)> = Vec::new();
    for (index, cell) in cells.iter().enumerate() {
        let text = format!("{}{}", cell.text, language.comma(index + 1 == cells.len()));
        match lines.last_mut() {
            Some((line, _)) if !one_each && line.len() + text.len() < ROOM - 4 => {
                *line += &format!(" {text}")
            }
            _ => lines.push((text, fraction(cell))),
        }
    }
    let count = lines.len();
    let finish = |(index, (line, remark)): (usize, (String, Option<&str>))| {
        let continued = if language == Language::Matlab {
            " ..."
        } else {
            ""
        };
        language.remarked(
            line + if index + 1 == count { end } else { continued },
            remark,
        )
    };
    lines.into_iter().enumerate().map(finish).collect()
}

fn joined(cells: &[Cell], widths: &[usize]) -> String {
    let padded = |(column, cell): (usize, &Cell)| {
        let width = widths.get(column).map_or(0, |&width| width.min(WIDTH));
        format!("{:>width$}", cell.text)
    };
    cells
        .iter()
        .enumerate()
        .map(padded)
        .collect::<Vec<_>>()
        .join(", ")
}

fn fraction(cell: &Cell) -> Option<&str> {
    cell.exact.as_deref().filter(|exact| exact.contains('/'))
}

/// The exact values of a row, if it has a fraction to show.
fn remark(row: &[Cell]) -> Option<String> {
    let exact: Vec<&str> = row
        .iter()
        .map(|cell| cell.exact.as_deref())
        .collect::<Option<_>>()?;
    row.iter()
        .any(|cell| fraction(cell).is_some())
        .then(|| exact.join(", "))
}

/// Whether one remark can show all the short fractions of a row, each in its place.
fn is_remarked_whole(row: &[Cell]) -> bool {
    row.iter().all(|cell| cell.exact.is_some()) || row.iter().all(|cell| fraction(cell).is_none())
}
