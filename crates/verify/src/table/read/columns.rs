//! Tables set out in columns: LaTeX bodies, Markdown, CSV, and text copied from a page.

use super::cell::Context;
use super::labels::{Field, counts_up, is_heading, table};
use super::names::is_word;
use super::token::{Bracket, Kind, Span};
use super::tree::{Node, has, span_of, trim};
use super::{Cell, Factor, Pasted, Setting, factor};

/// The table in the body of a LaTeX environment.
pub(super) fn environment(body: &[Node], context: Context) -> Option<Pasted> {
    let lines = body
        .split(|node| node.kind == Kind::Row)
        .map(trim)
        .filter(|line| !line.is_empty());
    table(
        lines
            .map(|line| ruled(line, &Kind::Column, context))
            .collect(),
        context,
    )
}

/// The tables among the lines of `nodes`, outside the spans that are `taken`.
pub(super) fn tables(text: &str, nodes: &[Node], taken: &[Span], context: Context) -> Vec<Pasted> {
    let mut tables = Vec::new();
    let mut block = Block::default();
    for line in nodes.split(|node| node.kind == Kind::Newline) {
        let line = match trim(line) {
            [line @ .., end] if matches!(end.kind, Kind::Row | Kind::Dot) => trim(line),
            line => line,
        };
        let is_rule = |node: &Node| {
            matches!(
                node.kind,
                Kind::Minus | Kind::Column | Kind::Colon | Kind::Plus
            )
        };
        let is_separator = |node: &Node| matches!(node.kind, Kind::Comma | Kind::Semicolon);
        let Some(span) = span_of(line).filter(|_| !line.iter().all(is_separator)) else {
            block.after_gap = true;
            continue;
        };
        if line.iter().all(is_rule) {
            block.drop_heading();
            continue;
        }
        let next_taken = taken.partition_point(|taken| taken.end <= span.start);
        let is_free = taken
            .get(next_taken)
            .is_none_or(|taken| taken.start >= span.end);
        match is_free.then(|| fields(text, line, context)).flatten() {
            Some(line) => {
                if !block.accepts(&line) {
                    tables.extend(std::mem::take(&mut block).finish(context));
                }
                block.push(line);
            }
            None => tables.extend(std::mem::take(&mut block).finish(context)),
        }
        for node in line
            .iter()
            .filter(|node| matches!(node.bracket(), Some(Bracket::Environment(_))))
        {
            tables.extend(self::tables(text, &node.children, taken, context));
        }
    }
    tables.extend(block.finish(context));
    tables
}

/// A line of values.
struct Line {
    fields: Vec<Field>,
    /// A factor on this line, as in `M = 1/6 × …` or `… / 6`.
    factors: Vec<Factor>,
    /// Whether words stood before the values.
    labelled: bool,
    /// The last of those words, in case it is an entry that cannot be read.
    word: Field,
    /// Whether it is more a sentence than a row.
    wordy: bool,
}

/// Consecutive lines of values.
#[derive(Default)]
struct Block {
    lines: Vec<Line>,
    after_gap: bool,
    /// Whether every line so far has had a blank one before it, as some programs save them.
    double_spaced: bool,
}

impl Block {
    /// A blank line ends a table, unless the table is a square that is not yet full.
    fn accepts(&self, line: &Line) -> bool {
        let Some(last) = self.lines.last().filter(|_| self.after_gap) else {
            return true;
        };
        let values = line
            .fields
            .iter()
            .flatten()
            .filter(|cell| cell.is_numeric())
            .count();
        let rows = self
            .lines
            .iter()
            .filter(|line| !is_heading(&line.fields))
            .count();
        last.fields.len() == line.fields.len() && (rows < values || self.double_spaced)
            || rows == 0
            || last.fields.is_empty()
    }

    fn push(&mut self, line: Line) {
        self.double_spaced = self.after_gap && (self.double_spaced || self.lines.len() == 1);
        self.after_gap = false;
        self.lines.push(line);
    }

    /// A rule under the first line makes it a heading, if it is words or offsets.
    fn drop_heading(&mut self) {
        if matches!(&self.lines[..], [only] if is_heading(&only.fields) || counts_up(&only.fields))
        {
            self.lines.clear();
        }
    }

    fn finish(mut self, context: Context) -> Option<Pasted> {
        if self.lines.len() > 1 && self.lines[0].labelled && counts_up(&self.lines[0].fields) {
            self.lines.remove(0);
        }
        // A word that starts only one row, and leaves it short, stands in an entry's place.
        let width = self.lines.iter().map(|line| line.fields.len()).max()?;
        if let [odd] = &mut self
            .lines
            .iter_mut()
            .filter(|line| line.word.is_some() || line.fields.len() != width)
            .collect::<Vec<_>>()[..]
            && odd.fields.len() + 1 == width
            && odd.word.is_some()
        {
            odd.fields.insert(0, odd.word.take());
        }
        let wordy = self.lines.iter().all(|line| line.wordy);
        let mut factors: Vec<_> = self
            .lines
            .iter()
            .flat_map(|line| line.factors.clone())
            .collect();
        let mut rows: Vec<_> = self
            .lines
            .into_iter()
            .map(|line| line.fields)
            .filter(|row| !row.is_empty())
            .collect();
        // A factor copied from a page lands on a line of its own, or on two.
        let lone = rows.iter().take_while(|row| row.len() == 1).count();
        let body = &rows[lone..];
        if (1..=2).contains(&lone)
            && body.len() > 2
            && body.iter().all(|row| row.len() == body.len())
        {
            let cells = rows
                .drain(..lone)
                .flatten()
                .flatten()
                .filter(Cell::is_numeric);
            factors.extend(cells.enumerate().map(|(line, cell)| Factor {
                cell,
                divides: line == 1,
            }));
        }
        let mut table = table(rows, context)?;
        table.factors = factors;
        table.setting = if wordy {
            Setting::Sentence
        } else {
            Setting::Apart
        };
        Some(table)
    }
}

/// The fields of a line, if it holds values.
fn fields(text: &str, line: &[Node], context: Context) -> Option<Line> {
    // `M = 1/6 * | 3 -6 3 0 |`: the bars are the matrix's brackets.
    if let Some(bar) = line.iter().position(|node| &text[node.span.clone()] == "|")
        && has(&line[..bar], &Kind::Assign)
        && line.iter().filter(|node| node.kind == Kind::Column).count() == 2
    {
        let factors = factor::around(context, &line[..bar], &[]);
        return Some(Line {
            factors,
            ..fields(text, &line[bar..], context)?
        });
    }
    let separator = [Kind::Column, Kind::Semicolon]
        .into_iter()
        .find(|kind| has(&line[..line.len() - 1], kind));
    if let Some(separator) = separator {
        let is_border = |node: &Node| &text[node.span.clone()] == "|";
        let inner = &line[usize::from(is_border(&line[0]))
            ..line.len() - usize::from(is_border(&line[line.len() - 1]))];
        let fields = ruled(inner, &separator, context);
        let has_values = fields.iter().flatten().any(|cell| cell.formula.is_some());
        return has_values.then_some(Line {
            fields,
            factors: Vec::new(),
            labelled: false,
            word: None,
            wordy: false,
        });
    }
    let label = line
        .iter()
        .rposition(|node| matches!(node.kind, Kind::Assign | Kind::Colon));
    let mut values = &line[label.map_or(0, |at| at + 1)..];
    let mut factors = Vec::new();
    if let Some(times) = values
        .iter()
        .position(|node| node.kind == Kind::Times && node.spaced)
        && values.get(times + 1).is_none_or(|next| next.spaced)
        && let Some(factor) = factor::of(context, &values[..times], false)
        && context.cell(values).is_none()
        && !has(values, &Kind::Comma)
    {
        factors.push(factor);
        values = &values[times + 1..];
    }
    let mut fields: Vec<Field> = match has(values, &Kind::Comma) {
        true => values
            .split(|node| node.kind == Kind::Comma)
            .flat_map(|item| spaced(item, context, true))
            .collect(),
        false if values.is_empty() => Vec::new(),
        false => spaced(values, context, false),
    };
    let is_words = |field: &Field| field.as_ref().is_some_and(|cell| cell.formula.is_none());
    let words = fields.iter().filter(|field| is_words(field)).count();
    let leading = fields.iter().take_while(|field| is_words(field)).count();
    let word = fields.drain(..leading).next_back().flatten();
    while fields
        .last()
        .is_some_and(|field| field.is_none() || is_words(field))
    {
        fields.pop();
    }
    let numbers = fields
        .iter()
        .flatten()
        .filter(|cell| cell.is_numeric())
        .count();
    let inner_words = fields.iter().filter(|field| is_words(field)).count();
    let wordy = words > numbers || words > 2 && has(values, &Kind::Comma);
    let is_row = match fields.len() {
        0 => !factors.is_empty(),
        1 => label.is_none() && words == 0,
        _ => inner_words * 3 <= numbers && (!wordy || numbers >= 3),
    };
    is_row.then_some(Line {
        fields,
        factors,
        labelled: label.is_some() || leading > 0,
        word,
        wordy,
    })
}

/// The fields between the separators of a line. A field may hold a list of its own.
fn ruled(line: &[Node], separator: &Kind, context: Context) -> Vec<Field> {
    let field = |nodes: &[Node]| {
        let nodes = match trim(nodes) {
            [only] if has(&only.children, &Kind::Comma) => &only.children[..],
            nodes => nodes,
        };
        let items = nodes.split(|node| node.kind == Kind::Comma);
        let fields: Vec<_> = items.flat_map(|item| spaced(item, context, true)).collect();
        match fields.iter().flatten().all(|cell| cell.formula.is_some()) {
            true => fields,
            false => vec![span_of(nodes).map(Cell::unreadable)],
        }
    };
    line.split(|node| node.kind == *separator)
        .flat_map(field)
        .collect()
}

/// The fields of a stretch without separators. With `whole`, it is one formula if it can be.
fn spaced(nodes: &[Node], context: Context, whole: bool) -> Vec<Field> {
    let formula = |nodes: &[Node]| {
        let is_wordy = |cell: &Cell| {
            cell.symbols
                .iter()
                .any(|(name, _)| is_word(name) && name != "tension")
        };
        // In a spreadsheet `(0.5)` may be negative.
        let is_accounting = matches!(nodes, [only] if only.is_round() && matches!(&only.children[..], [Node { kind: Kind::Number(_), .. }]));
        context
            .cell(nodes)
            .filter(|cell| !is_wordy(cell) && !is_accounting)
    };
    let nodes = trim(nodes);
    // A dash stands for no entry.
    if nodes.iter().all(|node| node.kind == Kind::Minus) {
        return vec![None];
    }
    // `\frac{1}{3} = 0.333…` is judged by its first form.
    let first_form = nodes
        .split(|node| node.kind == Kind::Assign)
        .next()
        .filter(|_| whole);
    if let Some(cell) = first_form
        .and_then(formula)
        .filter(|cell| cell.is_numeric() || !has(nodes, &Kind::Assign))
    {
        return vec![Some(cell)];
    }
    let only_numbers = !nodes
        .iter()
        .any(|node| node.name().is_some() || node.kind == Kind::Root);
    let parts = split_at_spaces(nodes, only_numbers).into_iter();
    parts
        .map(|part| formula(part).or_else(|| span_of(part).map(Cell::unreadable)))
        .collect()
}

/// Parts entries as MATLAB does: `1 -2` is two, and `1 - 2` one. With `at_every_sign` a sign
/// always starts an entry, since text from a PDF has its spaces anywhere.
pub(super) fn split_at_spaces(nodes: &[Node], at_every_sign: bool) -> Vec<&[Node]> {
    let mut parts = Vec::new();
    let mut start = 0;
    for at in 1..nodes.len() {
        let (previous, node) = (&nodes[at - 1], &nodes[at]);
        let is_argument = at >= 2 && nodes[at - 2].kind == Kind::Fraction;
        let ends = previous.ends_operand() && !is_argument
            || matches!(previous.kind, Kind::Edge | Kind::Other | Kind::Dot);
        let starts = match node.is_sign() {
            true => {
                at_every_sign || node.spaced && nodes.get(at + 1).is_some_and(|next| !next.spaced)
            }
            false => {
                node.spaced
                    && (node.starts_operand() || matches!(node.kind, Kind::Edge | Kind::Other))
            }
        };
        if ends && starts && !trim(&nodes[start..at]).is_empty() {
            parts.push(&nodes[start..at]);
            start = at;
        }
    }
    parts.push(&nodes[start..]);
    parts
}
