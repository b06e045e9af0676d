//! One entry: its tokens respelled in the project's expression syntax, which then parses it.

use super::bindings::{Bindings, Target};
use super::names::{is_cast, is_root, is_word, last_segment};
use super::piece::{Piece, without_outer_brackets};
use super::token::{Bracket, Kind, Literal, Span};
use super::tree::{Node, span_of, trim};
use super::{Cell, Factor};
use crate::table::Language;
use crate::table::value;

/// How many signs, roots and powers may stand on one operand.
const MAX_STACKED: usize = 96;

/// What a cell's names and slashes mean.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) language: Language,
    pub(super) bindings: &'a Bindings,
}

impl Context<'_> {
    /// The cell that `nodes` spell, if they are one formula.
    pub(super) fn cell(self, nodes: &[Node]) -> Option<Cell> {
        let nodes = trim(nodes);
        let cell = Cell::unreadable(span_of(nodes)?);
        let mut speller = Speller {
            context: self,
            cell,
            depth: 0,
        };
        let Piece {
            meant,
            run,
            integer,
        } = speller.sum(nodes)?;
        let mut cell = speller.cell;
        cell.truncated = (run != meant).then_some(run);
        cell.formula = Some(without_outer_brackets(&meant).to_owned());
        cell.integer = integer;
        cell.sign = nodes[0].is_sign().then(|| nodes[0].span.clone());
        cell.both_signs = nodes[0].kind == Kind::PlusMinus;
        cell.unscaled = self.without_named_factor(nodes).map(Box::new);
        Some(cell)
    }

    /// Splits `-3.0 / q` into the number and the factor, where `q` has been given a value.
    fn without_named_factor(self, nodes: &[Node]) -> Option<(Cell, Factor)> {
        let (number, operator, name) = match nodes {
            [number @ .., operator, name] if name.name().is_some() => (number, operator, name),
            [name, operator, number @ ..] if operator.kind == Kind::Times => {
                (number, operator, name)
            }
            _ => return None,
        };
        let is_number = matches!(
            number,
            [
                ..,
                Node {
                    kind: Kind::Number(_),
                    ..
                }
            ]
        ) && number[..number.len() - 1].iter().all(Node::is_sign);
        let cell = self.bindings.get(name.name()?, name.span.start)?.clone();
        if !is_number || !matches!(operator.kind, Kind::Times | Kind::Divide) {
            return None;
        }
        Some((
            self.cell(number)?,
            Factor {
                cell,
                divides: operator.kind == Kind::Divide,
            },
        ))
    }
}

struct Speller<'a> {
    context: Context<'a>,
    /// Gathers the literals and symbols on the way.
    cell: Cell,
    depth: usize,
}

type Cursor<'a, 'n> = &'a mut &'n [Node];

fn peek<'n>(nodes: Cursor<'_, 'n>) -> Option<&'n Node> {
    *nodes = &nodes[nodes.iter().take_while(|node| node.is_blank()).count()..];
    nodes.first()
}

fn take<'n>(nodes: Cursor<'_, 'n>) -> Option<&'n Node> {
    peek(nodes)?;
    nodes.split_off_first()
}

impl Speller<'_> {
    fn sum(&mut self, mut nodes: &[Node]) -> Option<Piece> {
        if let Some(over) = nodes.iter().rposition(|node| node.kind == Kind::Over) {
            let numerator = self.terms(&mut &nodes[..over])?;
            return Some(numerator.over(self.terms(&mut &nodes[over + 1..])?));
        }
        self.terms(&mut nodes)
    }

    fn terms(&mut self, nodes: Cursor) -> Option<Piece> {
        let mut sum = self.product(nodes)?;
        while let Some(sign) = take(nodes) {
            let operator = match sign.kind {
                Kind::Plus => " + ",
                Kind::Minus => " - ",
                _ => return None,
            };
            self.cell.is_product = false;
            sum = sum.join(operator, &self.product(nodes)?);
        }
        Some(sum)
    }

    fn product(&mut self, nodes: Cursor) -> Option<Piece> {
        let mut product = self.operand(nodes)?;
        while let Some(next) = peek(nodes) {
            let operator = match next.kind {
                Kind::Times | Kind::Divide | Kind::FloorDivide => take(nodes)?.kind.clone(),
                Kind::Name(_) | Kind::Root | Kind::Fraction => Kind::Times,
                Kind::Open(Bracket::Round | Bracket::Curly) => Kind::Times,
                _ => break,
            };
            let right = self.operand(nodes)?;
            product = product.join(if operator == Kind::Times { "*" } else { "/" }, &right);
            let floors = operator == Kind::FloorDivide;
            let truncates = operator == Kind::Divide && self.context.language.divides_integers();
            if floors || truncates && product.integer {
                if let Some(quotient) = value::integer_quotient(&product.run, floors) {
                    product.run = quotient;
                }
            } else if operator == Kind::Divide {
                product.integer = false;
            }
        }
        Some(product)
    }

    fn operand(&mut self, nodes: Cursor) -> Option<Piece> {
        self.depth += 1;
        let operand = if self.depth > MAX_STACKED {
            None
        } else {
            self.signed(nodes)
        };
        self.depth -= 1;
        operand
    }

    fn signed(&mut self, nodes: Cursor) -> Option<Piece> {
        if peek(nodes)?.is_sign() {
            let negative = take(nodes)?.kind == Kind::Minus;
            let operand = self.operand(nodes)?;
            return Some(if negative {
                Piece::atom("", true).join("-", &operand)
            } else {
                operand
            });
        }
        let mut operand = self.primary(nodes)?;
        loop {
            let (rest, changed) = match *nodes {
                [power, rest @ ..] if power.kind == Kind::Power => {
                    *nodes = rest;
                    let exponent = self.operand(nodes)?.grouped();
                    (*nodes, operand.grouped().join("^", &exponent))
                }
                [dot, method, call, rest @ ..]
                    if dot.kind == Kind::Dot
                        && method.name() == Some("sqrt")
                        && call.is_round() =>
                {
                    (rest, self.root(operand))
                }
                [word, _, rest @ ..] if word.name() == Some("as") => (rest, operand.real()),
                _ => return Some(operand),
            };
            (*nodes, operand) = (rest, changed);
        }
    }

    fn root(&mut self, radicand: Piece) -> Piece {
        self.cell.is_product = false;
        radicand.wrap("sqrt(", ")").real()
    }

    fn primary(&mut self, nodes: Cursor) -> Option<Piece> {
        let node = take(nodes)?;
        match &node.kind {
            Kind::Number(literal) => Some(self.literal(literal)),
            Kind::Fraction => {
                let numerator = self.argument(nodes)?;
                Some(numerator.over(self.argument(nodes)?))
            }
            Kind::Root => self.argument(nodes).map(|radicand| self.root(radicand)),
            Kind::Open(Bracket::Round)
                if matches!(&node.children[..], [only] if only.name().is_some_and(is_cast))
                    && peek(nodes).is_some_and(|next| next.starts_operand() || next.is_sign()) =>
            {
                self.operand(nodes).map(Piece::real)
            }
            Kind::Open(Bracket::Round) => self.sum(&node.children).map(Piece::grouped),
            Kind::Open(Bracket::Curly) if self.is_typeset() => {
                self.sum(&node.children).map(Piece::grouped)
            }
            Kind::Name(name) => self.named(name, &node.span, nodes),
            _ => None,
        }
    }

    /// An argument of `\frac` or `\sqrt`.
    fn argument(&mut self, nodes: Cursor) -> Option<Piece> {
        let argument = take(nodes)?;
        match argument.bracket() {
            Some(Bracket::Curly | Bracket::Round) => self.sum(&argument.children),
            _ => self.sum(std::slice::from_ref(argument)),
        }
    }

    fn is_typeset(&self) -> bool {
        matches!(self.context.language, Language::Latex | Language::Markdown)
    }

    fn literal(&mut self, literal: &Literal) -> Piece {
        self.cell.literals.push(literal.clone());
        Piece::atom(&literal.text, literal.integer)
    }

    fn named(&mut self, name: &str, span: &Span, nodes: Cursor) -> Option<Piece> {
        if let [open, _, close, rest @ ..] = *nodes
            && name.ends_with("_cast")
            && (&open.kind, &close.kind) == (&Kind::Other, &Kind::Other)
        {
            *nodes = rest;
        }
        let called = nodes.first().filter(|next| match next.bracket() {
            Some(Bracket::Round) => !next.spaced || is_word(name) || is_root(name),
            Some(Bracket::Square) => !next.spaced,
            _ => false,
        });
        let Some(call) = called else {
            return self.symbol(name, span);
        };
        let (element, length) = Target::indexed(name, nodes);
        if let Some(bound) = self
            .context
            .bindings
            .get(&element.key(), span.start)
            .filter(|_| length > 0)
        {
            *nodes = &nodes[length..];
            return self.bound(bound);
        }
        let is_factor = !is_word(name) && call.is_round() && call.children.len() > 2;
        // `O(h^4)` is a remark.
        if is_factor && name != "O" && !is_root(name) && !is_cast(name) {
            return self.symbol(name, span);
        }
        take(nodes);
        let arguments: Vec<_> = call
            .children
            .split(|node| node.kind == Kind::Comma)
            .collect();
        let function = last_segment(name).to_ascii_lowercase();
        match (function.as_str(), &arguments[..]) {
            (_, [radicand]) if is_root(name) => self.sum(radicand).map(|piece| self.root(piece)),
            ("fraction" | "rational" | "frac" | "f" | "fr" | "r" | "q" | "mpq", [above, below])
                if last_segment(name) != "f" =>
            {
                Some(self.sum(above)?.over(self.sum(below)?))
            }
            ("pow" | "powf" | "power", [base, exponent]) => {
                self.cell.is_product = false;
                Some(
                    self.sum(base)?
                        .grouped()
                        .join("^", &self.sum(exponent)?.grouped())
                        .real(),
                )
            }
            ("real" | "n" | "vpa", [value, _]) | (_, [value]) if is_cast(name) || name == "F" => {
                Some(self.sum(value)?.grouped().real())
            }
            _ => None,
        }
    }

    fn symbol(&mut self, name: &str, span: &Span) -> Option<Piece> {
        if let Some(bound) = self.context.bindings.get(name, span.start) {
            return self.bound(bound);
        }
        let symbol = last_segment(name).trim_start_matches('_');
        let is_name = symbol.starts_with(|c: char| c.is_ascii_alphabetic())
            && symbol
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_name || is_root(symbol) {
            return None;
        }
        self.cell.symbols.push((symbol.to_owned(), span.clone()));
        Some(Piece::atom(symbol, false))
    }

    fn bound(&mut self, bound: &Cell) -> Option<Piece> {
        let meant = bound.formula.clone()?;
        let run = bound.truncated.clone().unwrap_or_else(|| meant.clone());
        self.cell.symbols.extend(bound.symbols.iter().cloned());
        self.cell
            .inherited
            .extend(bound.literals.iter().chain(&bound.inherited).cloned());
        self.cell.is_product &= bound.is_product;
        self.cell.is_derived = true;
        Some(
            Piece {
                meant,
                run,
                integer: false,
            }
            .grouped(),
        )
    }
}
