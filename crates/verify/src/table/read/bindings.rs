//! Names that the text gives values to, and the targets of its assignments.

use std::collections::HashMap;

use super::Cell;
use super::token::{Bracket, Kind};
use super::tree::Node;

/// A longer value is not substituted, so that `b = a + a; c = b + b; …` cannot grow without bound.
const MAX_SUBSTITUTED: usize = 400;

/// Whether a name is that of a grid spacing. It stays a symbol, since `[1, -2, 1] / h^2` is right
/// whatever `h` is.
pub(super) fn is_spacing(name: &str) -> bool {
    let spacings = "h dx dy dz dt ds hx hy hz step spacing delta deltax deltat delta_x delta_t";
    spacings
        .split(' ')
        .any(|spacing| spacing.eq_ignore_ascii_case(name))
}

/// Each name's values, in the order of the text. `None` is a value that could not be read.
#[derive(Default)]
pub(super) struct Bindings(HashMap<String, Vec<(usize, Option<Cell>)>>);

impl Bindings {
    pub(super) fn set(&mut self, key: String, at: usize, value: Option<Cell>) {
        let is_short = |cell: &Cell| {
            cell.formula
                .as_ref()
                .is_some_and(|f| f.len() <= MAX_SUBSTITUTED)
        };
        let value = value.filter(|cell| is_short(cell) && !is_spacing(&key));
        self.0.entry(key).or_default().push((at, value));
    }

    /// The last value given to `key` before the offset `at`.
    pub(super) fn get(&self, key: &str, at: usize) -> Option<&Cell> {
        let values = self.0.get(key)?;
        values[..values.partition_point(|(given, _)| *given <= at)]
            .last()?
            .1
            .as_ref()
    }
}

/// What stands before `=`: `k`, `k(3)`, `m[1][2]`, `a(2, :)`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Target {
    pub(super) name: String,
    /// The indices that are numbers; a slice or a variable adds none.
    pub(super) indices: Vec<i64>,
    /// Whether a type stands before it, which makes the indices sizes.
    pub(super) declared: bool,
}

impl Target {
    /// The target that `nodes` end with, and the place of its name.
    pub(super) fn ending(nodes: &[Node]) -> Option<(Self, usize)> {
        // A type may follow the name: `const K: [f64; 3]`.
        if let Some(colon) = nodes.iter().position(|node| node.kind == Kind::Colon)
            && colon >= 2
            && matches!(
                nodes[colon - 2].name(),
                Some("const" | "let" | "static" | "mut" | "var" | "val")
            )
        {
            let name = nodes[colon - 1].name()?.to_owned();
            return Some((
                Self {
                    name,
                    indices: Vec::new(),
                    declared: true,
                },
                colon - 1,
            ));
        }
        // An array behind a pointer: `(*this)[0]`.
        if let [.., pointer, _] = nodes
            && let [star, name] = &pointer.children[..]
            && star.kind == Kind::Times
        {
            return Some((
                Self::indexed(name.name()?, &nodes[nodes.len() - 1..]).0,
                nodes.len() - 2,
            ));
        }
        let at = nodes.iter().rposition(|node| node.bracket().is_none())?;
        let (mut target, _) = Self::indexed(nodes[at].name()?, &nodes[at + 1..]);
        target.declared =
            at > 0 && (nodes[at - 1].name().is_some() || nodes[at - 1].kind == Kind::Other);
        Some((target, at))
    }

    /// `name` with the indices at the start of `nodes`, and how many nodes those take.
    pub(super) fn indexed(name: &str, nodes: &[Node]) -> (Self, usize) {
        let is_index =
            |node: &&Node| matches!(node.bracket(), Some(Bracket::Round | Bracket::Square));
        let groups: Vec<_> = nodes.iter().take_while(is_index).collect();
        let items = groups
            .iter()
            .flat_map(|group| group.children.split(|n| n.kind == Kind::Comma));
        let name = name
            .trim_end_matches(".row")
            .trim_end_matches(".col")
            .to_owned();
        (
            Self {
                name,
                indices: items.filter_map(index).collect(),
                declared: false,
            },
            groups.len(),
        )
    }

    pub(super) fn key(&self) -> String {
        match self.indices[..] {
            [] => self.name.clone(),
            _ => format!("{}{:?}", self.name, self.indices),
        }
    }
}

fn index(nodes: &[Node]) -> Option<i64> {
    match nodes {
        [
            Node {
                kind: Kind::Number(literal),
                ..
            },
        ] => literal.text.parse::<i32>().ok().map(i64::from),
        [sign, number] if sign.kind == Kind::Minus => {
            index(std::slice::from_ref(number)).map(|i| -i)
        }
        _ => None,
    }
}
