//! Factors written before or after a table.

use super::Factor;
use super::cell::Context;
use super::names::is_word;
use super::token::{Bracket, Kind};
use super::tree::{Node, has, trim};
use crate::table::Language;

/// How many tokens from a table its factor may lie.
const REACH: usize = 64;

/// The factors of the table between `before` and `after`. If one cannot be read there are none,
/// since a part of a factor would be judged wrong.
pub(super) fn around(context: Context, before: &[Node], after: &[Node]) -> Vec<Factor> {
    let before = leading(context, &before[before.len().saturating_sub(REACH)..]);
    let after = trailing(context, &after[..after.len().min(REACH)]);
    before
        .zip(after)
        .map(|(before, after)| [before, after].concat())
        .unwrap_or_default()
}

pub(super) fn of(context: Context, nodes: &[Node], divides: bool) -> Option<Factor> {
    let nodes = match trim(nodes) {
        [only] if only.is_round() => &only.children,
        nodes => nodes,
    };
    // A named factor is shown, and fixed, where it gets its value.
    let named = match trim(nodes) {
        [only] => only
            .name()
            .and_then(|name| context.bindings.get(name, only.span.start)),
        _ => None,
    };
    Some(Factor {
        cell: named.cloned().or_else(|| context.cell(nodes))?,
        divides,
    })
}

/// Whether the node is a vector or a matrix, such as the row of powers in `½ [t² t 1] M`.
fn is_array(node: &Node) -> bool {
    match node.bracket() {
        Some(Bracket::Environment(_) | Bracket::Square) => true,
        Some(_) => has(&node.children, &Kind::Comma) || node.children.iter().any(is_array),
        None => false,
    }
}

fn has_names(node: &Node) -> bool {
    node.name().is_some() || node.children.iter().any(has_names)
}

fn is_sentence_word(context: Context, node: &Node) -> bool {
    let in_sentence = matches!(context.language, Language::Latex | Language::Markdown);
    node.name()
        .is_some_and(|name| name == "return" || in_sentence && is_word(name))
}

/// `nodes` without the constructor that they end with: `mat4`, `new double[]`, `&`, `vec!`.
fn without_constructor(nodes: &[Node]) -> &[Node] {
    let is_constructor = |node: &Node| match node.kind {
        Kind::Name(_) | Kind::Other | Kind::Column => true,
        Kind::Open(Bracket::Square) => node.children.is_empty(),
        _ => false,
    };
    &nodes[..nodes
        .iter()
        .rposition(|node| !is_constructor(node))
        .map_or(0, |last| last + 1)]
}

fn leading(context: Context, nodes: &[Node]) -> Option<Vec<Factor>> {
    use Language::*;
    let typeset = matches!(context.language, Latex | Markdown);
    let ends_with_times =
        |nodes: &[Node]| trim(nodes).last().is_some_and(|n| n.kind == Kind::Times);
    let explicit = ends_with_times(without_constructor(nodes));
    let nodes = if explicit {
        without_constructor(nodes)
    } else {
        nodes
    };
    let is_boundary = |at: &usize| match nodes[*at].kind {
        Kind::Newline => {
            let blank_line = *at > 0 && nodes[at - 1].kind == Kind::Newline;
            blank_line || !typeset && !ends_with_times(&nodes[..*at])
        }
        Kind::Plus | Kind::Minus => *at > 0 && nodes[at - 1].ends_operand(),
        Kind::Open(_) => is_array(&nodes[*at]) && !has_names(&nodes[*at]),
        Kind::Name(_) => is_sentence_word(context, &nodes[*at]),
        Kind::Dot => context.language != Mathematica,
        Kind::Number(_)
        | Kind::Times
        | Kind::Divide
        | Kind::Power
        | Kind::Fraction
        | Kind::Root => false,
        _ => true,
    };
    let boundary = (0..nodes.len()).rev().find(is_boundary);
    let chain = trim(&nodes[boundary.map_or(0, |at| at + 1)..]);
    if let [minus] = chain
        && minus.kind == Kind::Minus
        && boundary.is_some_and(|at| nodes[at].kind == Kind::Assign)
    {
        return Some(vec![Factor::negation(minus.span.clone())]);
    }
    // A whole number before a bracket may be a label; after `=` or in a formula it is a factor.
    let in_formula = boundary.is_some_and(|at| matches!(nodes[at].kind, Kind::Assign | Kind::Edge));
    let implicit = matches!(
        context.language,
        Latex | Markdown | Mathematica | Julia | Text
    ) && (in_formula
        || has(chain, &Kind::Fraction)
        || has(chain, &Kind::Divide)
        || typeset && chain.iter().any(|n| n.bracket().is_some()));
    if !explicit && !implicit {
        return Some(Vec::new());
    }
    let mut factors = Vec::new();
    for piece in chain.split_inclusive(is_array) {
        let piece = match piece {
            [constructor @ .., array] if is_array(array) && array.is_round() && !typeset => {
                without_constructor(constructor)
            }
            [piece @ .., array] if is_array(array) => piece,
            _ => piece,
        };
        let is_filler =
            |node: &Node| node.is_blank() || matches!(node.kind, Kind::Times | Kind::Dot);
        let start = piece.iter().take_while(|node| is_filler(node)).count();
        if let Some(last) = piece.iter().rposition(|node| !is_filler(node)) {
            factors.push(of(context, &piece[start..=last], false)?);
        }
    }
    Some(factors)
}

fn trailing(context: Context, mut nodes: &[Node]) -> Option<Vec<Factor>> {
    let mut factors = Vec::new();
    loop {
        if context.language == Language::Latex {
            nodes = &nodes[nodes
                .iter()
                .take_while(|node| node.kind == Kind::Newline)
                .count()..];
        }
        nodes = match nodes {
            // `.T`, `.finished()`, `.reshape(4, 4)`, `^T`
            [dot, _, call, rest @ ..] if dot.kind == Kind::Dot && call.is_round() => rest,
            [mark, _, rest @ ..] if matches!(mark.kind, Kind::Dot | Kind::Power) => rest,
            [fraction, _, _, rest @ ..] if fraction.kind == Kind::Fraction => {
                factors.push(of(context, &nodes[..3], false)?);
                rest
            }
            [operator, rest @ ..] if matches!(operator.kind, Kind::Times | Kind::Divide) => {
                let rest = &rest[rest
                    .iter()
                    .take_while(|node| node.kind == Kind::Newline)
                    .count()..];
                let continues = |(at, node): &(usize, &Node)| {
                    (node.starts_operand()
                        || node.kind == Kind::Power
                        || *at == 0 && node.is_sign())
                        && !is_sentence_word(context, node)
                        && !(is_array(node) && (context.language.is_prose() || !node.is_round()))
                };
                let (operand, rest) =
                    rest.split_at(rest.iter().enumerate().take_while(continues).count());
                let divides = operator.kind == Kind::Divide;
                match of(context, operand, divides) {
                    Some(factor) => factors.push(factor),
                    None if divides => return None,
                    None => return Some(factors),
                }
                rest
            }
            _ => return Some(factors),
        };
    }
}
