//! Tables between brackets: nested lists, constructors, MATLAB rows, and LaTeX environments.

use super::bindings::Target;
use super::cell::Context;
use super::rows::{Found, join};
use super::token::{Bracket, Kind};
use super::tree::{Node, has, span_of, trim};
use super::{Cell, Factor, Pasted, Row, Setting, columns, factor};
use crate::table::Language;

/// How far before a list its name may stand, in tokens.
const NAME_REACH: usize = 24;

/// How far from a matrix its row of powers may stand, in tokens.
const POWERS_REACH: usize = 6;

/// The most entries that one Fortran repeat count, `4*0.0`, may stand for.
const MAX_REPEAT: usize = 256;

/// What one pair of brackets holds.
struct List {
    rows: Vec<Row>,
    factors: Vec<Factor>,
    /// Whether the brackets are those of a call that may have nothing to do with tables.
    arguments: bool,
}

pub(super) fn tables(text: &str, nodes: &[Node], context: Context) -> Vec<Pasted> {
    let mut found = Vec::new();
    search(nodes, context, &mut found);
    join(text, found)
}

fn search(nodes: &[Node], context: Context, found: &mut Vec<Found>) {
    for (at, node) in nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| node.bracket().is_some())
    {
        let (before, after) = (&nodes[at.saturating_sub(NAME_REACH)..at], &nodes[at + 1..]);
        let table = match typeset(node) {
            Some(body) => columns::environment(body, context),
            None if is_subscript(before, node, after)
                || context.cell(std::slice::from_ref(node)).is_some()
                    && !has_spaced_numbers(node) =>
            {
                None
            }
            None => list(node, before.last().and_then(Node::name), context).and_then(|list| {
                let mut table = Pasted::new(list.rows, context.language)?;
                table.factors = list.factors;
                table.setting = if list.arguments {
                    Setting::Code
                } else {
                    Setting::Apart
                };
                Some(table)
            }),
        };
        let Some(mut table) = table else {
            let first = found.len();
            search(&node.children, context, found);
            // The matrices of an array of matrices go by its name.
            let name = target(before, node)
                .map(|target| target.name)
                .filter(|_| !has(&node.children, &Kind::Semicolon));
            for inner in &mut found[first..] {
                inner.table.name = inner.table.name.take().or_else(|| name.clone());
            }
            continue;
        };
        // On a page, a number well apart from the bracket labels the row.
        let is_apart = |last: &Node| last.ends_operand() && node.span.start > last.span.end + 1;
        let labelled = context.language == Language::Text && before.last().is_some_and(is_apart);
        table.factors.extend(factor::around(
            context,
            if labelled { &[] } else { &nodes[..at] },
            after,
        ));
        table.ascending = before
            .iter()
            .rev()
            .take(POWERS_REACH)
            .chain(after.iter().take(POWERS_REACH))
            .find_map(|node| powers(node, context));
        let target = target(before, node);
        table.name = target.as_ref().map(|target| target.name.clone());
        found.push(Found {
            table,
            target,
            brackets: node.span.clone(),
        });
    }
}

/// Whether the powers ascend, if the node is a typeset vector such as `1 & t & t^2`.
fn powers(node: &Node, context: Context) -> Option<bool> {
    let body = typeset(node).filter(|body| body.len() < 64)?;
    let items = body.split(|node| matches!(node.kind, Kind::Column | Kind::Row));
    let formulas: Vec<_> = items
        .filter_map(|item| context.cell(item)?.formula)
        .collect();
    match &formulas[..] {
        [one, t, square, ..] if one == "1" && *square == format!("{t}^2") => Some(true),
        [.., square, t, one] if one == "1" && *square == format!("{t}^2") => Some(false),
        _ => None,
    }
}

/// The body of a LaTeX matrix or table, through the delimiters around it.
fn typeset(node: &Node) -> Option<&[Node]> {
    let is_table = match node.bracket()? {
        Bracket::Environment(name) => {
            let name = name.to_ascii_lowercase();
            ["matrix", "array", "tabular", "longtable", "tblr"]
                .iter()
                .any(|kind| name.contains(kind))
                && !name.starts_with("eqn")
        }
        Bracket::Curly => has(&node.children, &Kind::Row),
        _ => false,
    };
    match trim(&node.children) {
        [only] if only.bracket().is_some() => typeset(only),
        _ => is_table.then_some(&node.children),
    }
}

/// Whether the brackets index or size something: `k(1, 2) = …`, `a[0, 1]`, `[f64; 4] = …`.
fn is_subscript(before: &[Node], node: &Node, after: &[Node]) -> bool {
    let assigned = after.first().is_some_and(|next| next.kind == Kind::Assign);
    let named = before.last().and_then(Node::name).is_some() && !node.spaced;
    let commas = node
        .children
        .iter()
        .filter(|node| node.kind == Kind::Comma)
        .count();
    (assigned || named && !node.is_round()) && commas < 2 && node.children.len() < 5
}

/// Whether the brackets hold a row such as `(1 -2 1)` or `(1 -2 -1)`, which may also read as a sum.
fn has_spaced_numbers(node: &Node) -> bool {
    columns::split_at_spaces(&node.children, false).len() > 2
}

/// What the list `node` is assigned to, or the key that it stands under.
fn target(before: &[Node], node: &Node) -> Option<Target> {
    let assigns = |node: &Node| matches!(node.kind, Kind::Assign | Kind::Colon);
    let ends = |node: &Node| matches!(node.kind, Kind::Semicolon | Kind::Comma | Kind::Edge);
    let at = match before.iter().rposition(|node| assigns(node) || ends(node)) {
        _ if node.bracket() == Some(&Bracket::Stream) => before.len(),
        Some(at) if assigns(&before[at]) => {
            let ends_line = |pair: &[Node]| pair[0].ends_operand() && pair[1].kind == Kind::Newline;
            let runs_on = !before[at..].windows(2).any(ends_line);
            if !runs_on && typeset(node).is_none() {
                return None;
            }
            at
        }
        // `double k[3] {…}`
        _ if node.bracket() == Some(&Bracket::Curly) && !before.last()?.is_round() => before.len(),
        _ => return None,
    };
    let line = before[..at]
        .iter()
        .rposition(|node| matches!(node.kind, Kind::Newline | Kind::Semicolon));
    Target::ending(&before[line.map_or(0, |at| at + 1)..at]).map(|(target, _)| target)
}

fn list(node: &Node, constructor: Option<&str>, context: Context) -> Option<List> {
    let constructor = constructor
        .filter(|_| !node.spaced || node.is_round())
        .map(str::to_ascii_lowercase);
    let is_any = |words: &[&str]| {
        constructor
            .as_ref()
            .is_some_and(|name| words.iter().any(|word| name.contains(word)))
    };
    // A block of statements is no list.
    if has(&node.children, &Kind::Semicolon) && node.bracket() != Some(&Bracket::Square) {
        return None;
    }
    let separates = |node: &Node| matches!(node.kind, Kind::Comma | Kind::Semicolon);
    let items: Vec<_> = node
        .children
        .split(separates)
        .map(trim)
        .filter(|item| !item.is_empty())
        .collect();
    let shapes = is_any(&["reshape", "partition", "arrayreshape"]);
    let mut inner = Vec::new();
    let mut scalars = 0;
    for item in &items[..if shapes {
        items.len().min(1)
    } else {
        items.len()
    }] {
        let lists = lists_in(item, context);
        scalars += usize::from(lists.is_empty());
        inner.extend(lists);
    }
    // A call around one list, such as `np.array(…, dtype=float)`, or a second pair of braces.
    if inner.len() == 1 && (scalars == 0 || node.is_round() || is_any(&[""])) {
        return inner.pop();
    }
    if inner.is_empty() {
        let arguments = node.is_round()
            && constructor.as_deref().is_some_and(|name| name != "c")
            && !is_any(&["mat", "array", "list", "float", "double"]);
        return Some(List {
            rows: rows(node, context)?,
            factors: Vec::new(),
            arguments,
        });
    }
    if scalars > 0 || inner.iter().any(|list| list.rows.len() > 1) {
        return None;
    }
    let rows = inner.into_iter().flat_map(|List { rows, factors, .. }| {
        rows.into_iter().map(move |row| Row {
            factors: [row.factors, factors.clone()].concat(),
            ..row
        })
    });
    Some(List {
        rows: rows.collect(),
        factors: Vec::new(),
        arguments: false,
    })
}

/// The lists that make up an item: one, with its key, constructor and factor, or, as NumPy
/// prints them, several with no commas between.
fn lists_in(item: &[Node], context: Context) -> Vec<List> {
    let key = item
        .iter()
        .position(|node| matches!(node.kind, Kind::Colon | Kind::Assign));
    let item = &item[key.map_or(0, |at| at + 1)..];
    let is_list = |node: &Node| match node.bracket() {
        Some(Bracket::Round) => {
            has(&node.children, &Kind::Comma)
                || node
                    .children
                    .iter()
                    .any(|n| n.bracket().is_some_and(|b| *b != Bracket::Round))
        }
        Some(_) => !node.children.is_empty(),
        None => false,
    };
    // A constructor's size, `vec4[4](…)`, is no list; nor is the shape in `.reshape(4, 4)`.
    let stands_alone = |at: usize| {
        item.get(at + 1)
            .is_none_or(|next| next.spaced || !next.is_round())
            && (at < 2 || item[at - 2].kind != Kind::Dot)
    };
    let places: Vec<_> = (0..item.len())
        .filter(|&at| is_list(&item[at]) && stands_alone(at))
        .collect();
    let is_statement = key.is_some() && has(item, &Kind::Newline) && places.len() > 1;
    // In `1 + [a, b]` the list is not the whole, and a factor outside is not its own.
    let is_term = item
        .windows(2)
        .any(|pair| pair[0].ends_operand() && pair[1].is_sign());
    if places.is_empty()
        || is_statement
        || is_term
        || context.cell(item).is_some()
        || is_spaced_row(item, context)
    {
        return Vec::new();
    }
    let read = |&at: &usize| {
        let constructor = at.checked_sub(1).and_then(|before| item[before].name());
        let mut list = list(&item[at], constructor, context)?;
        list.factors
            .extend(factor::around(context, &item[..at], &item[at + 1..]));
        Some(list)
    };
    places
        .iter()
        .map(read)
        .collect::<Option<_>>()
        .unwrap_or_default()
}

/// Whether the item is several formulas with spaces between, such as `sym(1, 2) Sqrt[3]`.
fn is_spaced_row(item: &[Node], context: Context) -> bool {
    columns::split_at_spaces(item, false)
        .iter()
        .all(|part| context.cell(part).is_some())
}

/// The rows of a list that holds no other lists.
fn rows(node: &Node, context: Context) -> Option<Vec<Row>> {
    use Language::*;
    let nodes = &node.children[..];
    let square = node.bracket() == Some(&Bracket::Square);
    let commas = has(nodes, &Kind::Comma);
    let by_space = square && context.language.parts_by_space()
        || !commas
            && context.language.is_prose()
            && (square || node.is_round() && has(nodes, &Kind::Newline))
        || !commas && square && context.language == Python;
    if has(nodes, &Kind::Semicolon) && !by_space && !commas || has(nodes, &Kind::Assign) {
        return None;
    }
    let is_comma = |at: Option<usize>| {
        at.and_then(|at| nodes.get(at))
            .is_some_and(|n| n.kind == Kind::Comma)
    };
    let ends_row = |at: usize| match nodes[at].kind {
        Kind::Semicolon => true,
        Kind::Newline if context.language == Matlab => square,
        Kind::Newline if by_space || square && context.language.is_prose() => {
            let previous = nodes[..at]
                .iter()
                .rposition(|node| node.kind != Kind::Newline);
            !is_comma(previous) && !is_comma(Some(at + 1))
        }
        _ => false,
    };
    let mut rows = Vec::new();
    let mut start = 0;
    for end in (0..nodes.len())
        .filter(|&at| ends_row(at))
        .chain([nodes.len()])
    {
        let items = nodes[start..end]
            .split(|node| node.kind == Kind::Comma)
            .map(trim);
        let mut cells = Vec::new();
        for item in items.filter(|item| !item.is_empty()) {
            // A dictionary's keys are labels.
            let key = item
                .iter()
                .position(|node| node.kind == Kind::Colon)
                .filter(|_| !square && !node.is_round());
            let item = &item[key.map_or(0, |at| at + 1)..];
            let whole = context.cell(item).filter(|_| !by_space);
            match whole {
                _ if matches!(node.bracket(), Some(Bracket::Environment(_))) => {
                    cells.extend(repeated(item, context)?);
                }
                None if by_space || square && context.language == Text => {
                    let parts = columns::split_at_spaces(item, false);
                    cells.extend(
                        parts
                            .into_iter()
                            .map(|part| cell_or_unreadable(part, context)),
                    );
                }
                _ => cells.push(whole.or_else(|| span_of(item).map(Cell::unreadable))),
            }
        }
        rows.extend((!cells.is_empty()).then(|| Row::from(cells)));
        start = end + 1;
    }
    let readable = rows
        .iter()
        .flat_map(Row::filled)
        .any(|cell| cell.formula.is_some());
    readable.then_some(rows)
}

fn cell_or_unreadable(nodes: &[Node], context: Context) -> Option<Cell> {
    context
        .cell(nodes)
        .or_else(|| span_of(nodes).map(Cell::unreadable))
}

/// The entries of an item of a `data` statement, where `3*0.0` is three zeros.
fn repeated(item: &[Node], context: Context) -> Option<Vec<Option<Cell>>> {
    match item {
        [
            Node {
                kind: Kind::Number(count),
                ..
            },
            times,
            value @ ..,
        ] if times.kind == Kind::Times => {
            let count = count
                .text
                .parse()
                .ok()
                .filter(|&count| count <= MAX_REPEAT)?;
            let cell = Cell {
                is_repeated: count > 1,
                ..context.cell(value)?
            };
            Some(vec![Some(cell); count])
        }
        _ => Some(vec![Some(context.cell(item)?)]),
    }
}
