//! Symbolic entries as straight-line code that computes each common sub-expression once.
//!
//! Every factor is put in Horner form, with the symbols in one fixed order, and equal operations
//! are merged. The 2ⁿ terms of a Lagrange row then shrink to about n² operations.

use std::collections::HashMap;

use exact_poly::{Expr, ExprKind, Factor, Number, Rounding};
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Language;
use super::names::Names;
use crate::Error;
use crate::limits::symbols;

/// A longer sub-expression gets a name of its own, which keeps lines short and nesting shallow.
const INLINE_WIDTH: usize = 40;

/// What a function of the symbols does before it gives its entries.
pub(super) struct Formula {
    pub(super) parameters: Vec<String>,
    /// A name and its value, in order.
    pub(super) steps: Vec<(String, String)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Symbol(usize),
    /// Never negative.
    Integer(BigInt),
    /// An operator, and the indices of two earlier nodes.
    Operation(char, usize, usize),
}

/// A node or its negative. With the sign kept apart, `a - b` also serves for `b - a`.
#[derive(Clone, Copy)]
struct Value {
    negative: bool,
    node: usize,
}

/// A coefficient, and a power of each symbol.
type Term = (BigInt, Vec<usize>);

struct Graph<'a> {
    names: &'a Names,
    nodes: Vec<Node>,
    known: HashMap<Node, usize>,
}

/// The steps, and the text of each entry.
pub(super) fn compile(
    entries: &[Number],
    names: &Names,
    language: Language,
    rounding: Option<Rounding>,
) -> Result<(Formula, Vec<String>), Error> {
    let mut graph = Graph {
        names,
        nodes: Vec::new(),
        known: HashMap::new(),
    };
    let mut roots = Vec::new();
    for entry in entries {
        let expr = entry
            .as_symbolic()
            .map(|value| value.to_string().parse::<Expr>())
            .transpose()?;
        roots.push(expr.map(|expr| graph.value(&expr)));
    }
    let mut uses = vec![0; graph.nodes.len()];
    roots.iter().flatten().for_each(|root| uses[root.node] += 1);
    for (index, node) in graph.nodes.iter().enumerate().rev() {
        if let (Node::Operation(_, left, right), 1..) = (node, uses[index]) {
            uses[*left] += 1;
            uses[*right] += 1;
        }
    }

    let (mut steps, mut texts) = (Vec::new(), Vec::<Text>::new());
    for (node, uses) in graph.nodes.iter().zip(uses) {
        let text = match node {
            Node::Symbol(index) => Text::atom(names.symbols[*index].1.clone()),
            Node::Integer(value) => Text::atom(language.operand(value, rounding)?),
            Node::Operation(operator, left, right) => {
                let text = Text::of(*operator, &texts[*left], &texts[*right]);
                if uses > 1 || uses == 1 && text.code.len() > INLINE_WIDTH {
                    let name = format!("{}{}", names.temporary, steps.len());
                    steps.push((name.clone(), text.code));
                    Text::atom(name)
                } else {
                    text
                }
            }
        };
        texts.push(text);
    }
    let cell = |(entry, root): (&Number, Option<Value>)| match root {
        Some(Value {
            negative: true,
            node,
        }) => Ok(format!("-{}", texts[node].within(Binding::Product))),
        Some(Value { node, .. }) => Ok(texts[node].code.clone()),
        None => language.real(entry, rounding),
    };
    let cells = entries
        .iter()
        .zip(roots)
        .map(cell)
        .collect::<Result<_, _>>()?;
    let used = symbols(entries);
    let parameters = names
        .symbols
        .iter()
        .filter(|(symbol, _)| used.contains(symbol));
    let parameters = parameters.map(|(_, name)| name.clone()).collect();
    Ok((Formula { parameters, steps }, cells))
}

impl Graph<'_> {
    fn node(&mut self, node: Node, negative: bool) -> Value {
        let node = *self.known.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        });
        Value { negative, node }
    }

    /// The operation, or the one with its operands exchanged if that is computed already.
    fn either_way(&mut self, operator: char, a: usize, b: usize, negative: bool) -> Value {
        match self.known.get(&Node::Operation(operator, b, a)) {
            Some(&node) => Value {
                negative: negative != (operator == '-'),
                node,
            },
            None => self.node(Node::Operation(operator, a, b), negative),
        }
    }

    fn integer(&mut self, value: &BigInt) -> Value {
        self.node(Node::Integer(value.abs()), value.is_negative())
    }

    fn plus(&mut self, a: Value, b: Value) -> Value {
        match (a.negative, b.negative) {
            (false, true) => self.either_way('-', a.node, b.node, false),
            (true, false) => self.either_way('-', b.node, a.node, false),
            (negative, _) => self.either_way('+', a.node, b.node, negative),
        }
    }

    fn times(&mut self, a: Value, b: Value) -> Value {
        let negative = a.negative != b.negative;
        match (&self.nodes[a.node], &self.nodes[b.node]) {
            (Node::Integer(n), _) if n.is_one() => Value { negative, ..b },
            (_, Node::Integer(n)) if n.is_one() => Value { negative, ..a },
            (_, Node::Integer(_)) => self.either_way('*', b.node, a.node, negative),
            _ => self.either_way('*', a.node, b.node, negative),
        }
    }

    fn power(&mut self, base: Value, exponent: usize) -> Value {
        if exponent == 0 {
            return self.integer(&BigInt::one());
        }
        let half = self.power(base, exponent / 2);
        let square = self.times(half, half);
        if exponent % 2 == 1 {
            self.times(square, base)
        } else {
            square
        }
    }

    /// `expr` is a rational function as exact-poly prints it: a quotient of products of powers of
    /// polynomials with integer coefficients.
    fn value(&mut self, expr: &Expr) -> Value {
        match expr.kind() {
            ExprKind::Negative(inner) => {
                let value = self.value(inner);
                Value {
                    negative: !value.negative,
                    ..value
                }
            }
            ExprKind::Product(factors) => {
                let one = self.integer(&BigInt::one());
                factors.iter().fold(one, |product, (role, factor)| {
                    let factor = self.value(factor);
                    match role {
                        Factor::Times => self.times(product, factor),
                        Factor::Over => self.node(
                            Node::Operation('/', product.node, factor.node),
                            product.negative != factor.negative,
                        ),
                    }
                })
            }
            ExprKind::Power(base, exponent) => {
                let base = self.value(base);
                self.power(base, whole(exponent))
            }
            ExprKind::Sum(terms) => {
                let terms = terms.iter().map(|term| self.term(term)).collect();
                self.horner(terms)
            }
            _ => self.horner(vec![self.term(expr)]),
        }
    }

    fn term(&self, expr: &Expr) -> Term {
        let mut term = (BigInt::one(), vec![0; self.names.symbols.len()]);
        let mut pending = vec![(expr, 1)];
        while let Some((expr, power)) = pending.pop() {
            match expr.kind() {
                ExprKind::Literal(literal) => term.0 *= literal.value().numer(),
                ExprKind::Name(name) => {
                    let index = self
                        .names
                        .symbols
                        .iter()
                        .position(|(symbol, _)| symbol == name);
                    term.1[index.expect("every symbol of the table has a name")] += power;
                }
                ExprKind::Power(base, exponent) => pending.push((base, whole(exponent))),
                ExprKind::Negative(inner) => {
                    term.0 = -term.0;
                    pending.push((inner, power));
                }
                _ => pending.extend(expr.operands().into_iter().map(|factor| (factor, power))),
            }
        }
        term
    }

    /// p = xᵏ q + r, for the first symbol x that occurs, where r is free of x.
    fn horner(&mut self, terms: Vec<Term>) -> Value {
        let occurs = |&symbol: &usize| terms.iter().any(|term| term.1[symbol] > 0);
        let Some(symbol) = (0..self.names.symbols.len()).find(occurs) else {
            return self.integer(&terms.iter().map(|term| &term.0).sum());
        };
        let mut by_power = std::collections::BTreeMap::<usize, Vec<Term>>::new();
        for mut term in terms {
            by_power
                .entry(std::mem::take(&mut term.1[symbol]))
                .or_default()
                .push(term);
        }
        let base = self.node(Node::Symbol(symbol), false);
        let mut sum: Option<Value> = None;
        while let Some((power, terms)) = by_power.pop_last() {
            let coefficient = self.horner(terms);
            let so_far = sum.map_or(coefficient, |sum| self.plus(sum, coefficient));
            let step = self.power(base, power - by_power.keys().next_back().unwrap_or(&0));
            sum = Some(self.times(step, so_far));
        }
        sum.expect("the symbol occurs in a term")
    }
}

fn whole(exponent: &Expr) -> usize {
    exponent
        .to_string()
        .parse()
        .expect("a printed exponent is a whole number")
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Atom,
}

/// An expression, which all five languages spell alike.
struct Text {
    code: String,
    binding: Binding,
}

impl Text {
    fn atom(code: String) -> Self {
        Self {
            code,
            binding: Binding::Atom,
        }
    }

    fn of(operator: char, left: &Self, right: &Self) -> Self {
        let (binding, on_the_right) = match operator {
            '+' => (Binding::Sum, Binding::Sum),
            '-' => (Binding::Sum, Binding::Product),
            '*' => (Binding::Product, Binding::Product),
            _ => (Binding::Product, Binding::Atom),
        };
        Self {
            code: format!(
                "{} {operator} {}",
                left.within(binding),
                right.within(on_the_right)
            ),
            binding,
        }
    }

    fn within(&self, needed: Binding) -> String {
        if self.binding < needed {
            format!("({})", self.code)
        } else {
            self.code.clone()
        }
    }
}
