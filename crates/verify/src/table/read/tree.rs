//! Tokens, nested by their brackets.

use basis_gen::{Error, Source};

use super::token::{Bracket, Kind, Span, Token};
use crate::table::Language;

/// How deep brackets may nest. Everything that walks the tree recurses this far.
const MAX_DEPTH: usize = 64;

/// A token; for an opening bracket, with everything up to its partner.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) span: Span,
    pub(super) spaced: bool,
    pub(super) children: Vec<Node>,
}

impl Node {
    pub(super) fn bracket(&self) -> Option<&Bracket> {
        match &self.kind {
            Kind::Open(bracket) => Some(bracket),
            _ => None,
        }
    }

    pub(super) fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    pub(super) fn is_round(&self) -> bool {
        self.bracket() == Some(&Bracket::Round)
    }

    pub(super) fn is_sign(&self) -> bool {
        matches!(self.kind, Kind::Plus | Kind::Minus | Kind::PlusMinus)
    }

    /// Whether it marks only the end of a line or the edge of a formula.
    pub(super) fn is_blank(&self) -> bool {
        matches!(self.kind, Kind::Newline | Kind::Edge)
    }

    pub(super) fn starts_operand(&self) -> bool {
        use Kind::*;
        matches!(self.kind, Number(_) | Name(_) | Open(_) | Fraction | Root)
    }

    pub(super) fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Name(_) | Kind::Open(_))
    }
}

pub(super) fn has(nodes: &[Node], kind: &Kind) -> bool {
    nodes.iter().any(|node| node.kind == *kind)
}

/// The nodes without the blanks at either end.
pub(super) fn trim(nodes: &[Node]) -> &[Node] {
    let start = nodes.iter().take_while(|node| node.is_blank()).count();
    let end = nodes
        .iter()
        .rposition(|node| !node.is_blank())
        .map_or(start, |last| last + 1);
    &nodes[start..end]
}

pub(super) fn span_of(nodes: &[Node]) -> Option<Span> {
    Some(nodes.first()?.span.start..nodes.last()?.span.end)
}

pub(super) fn nest(
    source: &Source,
    tokens: Vec<Token>,
    language: Language,
) -> Result<Vec<Node>, Error> {
    let text = source.text();
    let fault = |message: String, span: &Span| Error::new(message).at(source, span.clone());
    let mut tree = Tree {
        top: Vec::new(),
        open: Vec::new(),
    };
    for Token { kind, span, spaced } in tokens {
        if matches!(
            kind,
            Kind::Semicolon | Kind::Close(_) | Kind::Open(Bracket::Stream)
        ) {
            tree.end_stream();
        }
        let node = Node {
            kind,
            span,
            spaced,
            children: Vec::new(),
        };
        match &node.kind {
            Kind::Open(_) if tree.open.len() == MAX_DEPTH => {
                let message = format!(
                    "brackets nest deeper than the limit of {MAX_DEPTH}; paste the table alone"
                );
                return Err(fault(message, &node.span));
            }
            Kind::Open(_) => tree.open.push(node),
            Kind::Close(bracket) => match tree.open.last() {
                Some(open) if closes(bracket, open, language) => tree.close(node.span.end),
                _ if language.is_prose()
                    && *bracket == Bracket::Round
                    && tree.numbers_an_item() => {}
                Some(open) => {
                    let line = source.line_of(node.span.start);
                    let (opener, closer) = (&text[open.span.clone()], &text[node.span]);
                    let message = format!(
                        "unbalanced bracket: this `{opener}` is still open at the `{closer}` on line {line}"
                    );
                    return Err(fault(message, &open.span));
                }
                None => {
                    let closer = &text[node.span.clone()];
                    let message = format!("unbalanced bracket: this `{closer}` closes nothing");
                    return Err(fault(message, &node.span));
                }
            },
            _ => tree.siblings().push(node),
        }
    }
    tree.end_stream();
    match tree.open.last() {
        Some(open) => {
            let opener = &text[open.span.clone()];
            Err(fault(
                format!("unbalanced bracket: this `{opener}` is never closed"),
                &open.span,
            ))
        }
        None => Ok(tree.top),
    }
}

fn closes(closer: &Bracket, open: &Node, language: Language) -> bool {
    use Bracket::*;
    match (open.bracket(), closer) {
        (Some(opener), _) if opener == closer => true,
        (Some(Invisible), Round | Square | Curly) | (Some(Round | Square | Curly), Invisible) => {
            true
        }
        // The half-open interval `[0, 1)` of a sentence.
        (Some(Round | Square), Round | Square) => {
            let commas = open
                .children
                .iter()
                .filter(|node| node.kind == Kind::Comma)
                .count();
            language.is_prose() && commas == 1 && !has(&open.children, &Kind::Newline)
        }
        _ => false,
    }
}

struct Tree {
    top: Vec<Node>,
    open: Vec<Node>,
}

impl Tree {
    fn siblings(&mut self) -> &mut Vec<Node> {
        self.open
            .last_mut()
            .map_or(&mut self.top, |open| &mut open.children)
    }

    fn close(&mut self, end: usize) {
        if let Some(mut group) = self.open.pop() {
            group.span.end = end;
            self.siblings().push(group);
        }
    }

    fn end_stream(&mut self) {
        if let Some(open) = self
            .open
            .last()
            .filter(|open| open.bracket() == Some(&Bracket::Stream))
        {
            self.close(open.children.last().unwrap_or(open).span.end);
        }
    }

    /// Whether a `)` here would end the label of a list item, as in `a)`.
    fn numbers_an_item(&self) -> bool {
        match &self.open.last().map_or(&self.top, |open| &open.children)[..] {
            [.., before, label] => {
                before.kind == Kind::Newline && label.span.len() <= 3
                    || label.name().is_some() && label.span.len() == 1 && label.spaced
            }
            [label] => label.span.len() <= 3,
            [] => false,
        }
    }
}
