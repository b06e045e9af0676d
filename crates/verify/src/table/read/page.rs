//! What stands around a matrix on a page of plain text, such as `basis-gen` prints.

use super::cell::Context;
use super::token::Kind;
use super::tree::Node;
use super::{Pasted, Row, Setting, factor};

/// Takes headings and sentences out of `tables`, which are in order, and puts in the factors that
/// stand above them and the matrices that are listed an entry to a line.
pub(super) fn tidy(text: &str, nodes: &[Node], context: Context, tables: &mut Vec<Pasted>) {
    let lines: Vec<_> = nodes.split(|node| node.kind == Kind::Newline).collect();
    for table in listed(&lines, context) {
        tables.retain(|other| !table.span().contains(&other.span().start));
        tables.insert(
            tables.partition_point(|other| other.span().start < table.span().start),
            table,
        );
    }
    if tables.iter().any(Pasted::is_certain) {
        tables.retain(|table| table.setting != Setting::Sentence);
    }
    let breaks = |from: usize, to: usize| {
        text.get(from..to)
            .map(|between| between.matches('\n').take(3).count())
    };
    // The labels of the columns may be numbers: the nodes, over their weights.
    for at in (1..tables.len()).rev() {
        let (above, below) = (&tables[at - 1], &tables[at]);
        let is_bracketed = !below.in_columns && below.name.is_none() && below.is_certain();
        if above.in_columns
            && above.rows.len() == 1
            && is_bracketed
            && breaks(above.span().end, below.span().start) == Some(1)
        {
            tables.remove(at - 1);
        }
    }
    // `M = 1/6 *`, then the labels of the columns, then the rows.
    for line in lines {
        let [before @ .., times] = line else { continue };
        let Some(assign) = before
            .iter()
            .rposition(|node| node.kind == Kind::Assign)
            .filter(|_| times.kind == Kind::Times)
        else {
            continue;
        };
        let next = tables.partition_point(|table| table.span().start < times.span.end);
        let below = tables[next..].iter_mut().find(|table| table.is_certain());
        if let Some(table) =
            below.filter(|table| breaks(times.span.end, table.span().start) == Some(2))
        {
            table.factors = Vec::from_iter(factor::of(context, &before[assign + 1..], false));
        }
    }
}

/// Matrices whose entries are too long for columns: `L0:` starts a row, and `t^2: …` is an entry.
fn listed(lines: &[&[Node]], context: Context) -> Vec<Pasted> {
    let mut tables = Vec::new();
    let mut rows: Vec<Row> = Vec::new();
    for line in lines.iter().chain([&&[][..]]) {
        let value = line
            .iter()
            .rposition(|node| node.kind == Kind::Colon)
            .map(|colon| &line[colon + 1..]);
        let is_indented = line.first().is_some_and(|first| first.spaced);
        match (value, rows.last_mut()) {
            (Some([]), _) => {
                rows.retain(|row| !row.cells.is_empty());
                rows.push(Row::from(Vec::new()));
            }
            (Some(value), Some(row)) if is_indented => row.cells.push(context.cell(value)),
            _ => {
                let rows = std::mem::take(&mut rows);
                let is_whole = rows.iter().all(|row| {
                    row.cells.len() == rows[0].cells.len() && row.cells.iter().all(Option::is_some)
                });
                tables.extend(
                    is_whole
                        .then(|| Pasted::new(rows, context.language))
                        .flatten(),
                );
            }
        }
    }
    tables
}
