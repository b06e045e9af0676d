//! Assignments: named constants, tables filled entry by entry, and factors applied later.

use std::collections::{BTreeMap, HashMap};

use super::bindings::{Bindings, Target};
use super::cell::Context;
use super::names::is_word;
use super::token::{Bracket, Kind};
use super::tree::{Node, trim};
use super::{Cell, Factor, Pasted, Row, Setting, factor};
use crate::table::Language;

/// A table filled by index may be this many times larger than the entries that are given.
const MAX_SPARSENESS: usize = 8;

/// `k /= 24`, `k = k / 24` and the like.
pub(super) struct Scaling {
    pub(super) target: Target,
    pub(super) at: usize,
    pub(super) factors: Vec<Factor>,
}

/// The entries of one array, up to the point where an index is assigned again.
struct Array {
    name: String,
    /// Whether the index is part of the name, as in `w0` and `k_1`.
    suffixed: bool,
    entries: BTreeMap<Vec<i64>, Cell>,
}

pub(super) struct Statements {
    language: Language,
    pub(super) bindings: Bindings,
    pub(super) scalings: Vec<Scaling>,
    arrays: Vec<Array>,
    /// The array that each name is filling now.
    filling: HashMap<String, usize>,
}

impl Statements {
    pub(super) fn read(nodes: &[Node], language: Language) -> Self {
        let mut statements = Self {
            language,
            bindings: Bindings::default(),
            scalings: Vec::new(),
            arrays: Vec::new(),
            filling: HashMap::new(),
        };
        statements.block(nodes);
        statements
    }

    pub(super) fn context(&self) -> Context<'_> {
        Context {
            language: self.language,
            bindings: &self.bindings,
        }
    }

    pub(super) fn tables(&self) -> impl Iterator<Item = Pasted> {
        self.arrays
            .iter()
            .filter_map(|array| array.table(self.language))
    }

    fn block(&mut self, nodes: &[Node]) {
        let mut start = 0;
        for end in 0..=nodes.len() {
            if end < nodes.len() && !self.ends_statement(nodes, end) {
                continue;
            }
            let statement = &nodes[start..end];
            self.statement(statement);
            let parameters = statement.first().and_then(Node::name) == Some("parameter");
            for node in statement {
                if matches!(
                    node.bracket(),
                    Some(Bracket::Curly | Bracket::Environment(_))
                ) || parameters
                {
                    self.block(&node.children);
                }
            }
            start = end + 1;
        }
    }

    fn ends_statement(&self, nodes: &[Node], at: usize) -> bool {
        let before = at.checked_sub(1).map(|before| &nodes[before].kind);
        let after = nodes.get(at + 1).map(|node| &node.kind);
        let at_assignment = before == Some(&Kind::Assign) || after == Some(&Kind::Assign);
        let is_operator = |kind| {
            matches!(
                kind,
                Some(&(Kind::Plus | Kind::Minus | Kind::Times | Kind::Divide))
            )
        };
        match nodes[at].kind {
            Kind::Semicolon | Kind::Comma | Kind::Row => true,
            Kind::Edge | Kind::Column => !at_assignment,
            Kind::Newline => {
                let runs_on = self.language.has_c_comments() && !self.language.is_prose();
                !(at_assignment || is_operator(before) || runs_on && is_operator(after))
            }
            _ => false,
        }
    }

    fn statement(&mut self, nodes: &[Node]) {
        let scales = |node: &Node| matches!(node.kind, Kind::TimesAssign | Kind::DivideAssign);
        if let Some(at) = nodes.iter().position(scales) {
            let Some((target, _)) = Target::ending(&nodes[..at]) else {
                return;
            };
            let divides = nodes[at].kind == Kind::DivideAssign;
            let factors = Vec::from_iter(factor::of(self.context(), &nodes[at + 1..], divides));
            return self.scale(target, nodes[at].span.start, factors);
        }
        // Each piece is a value, the next target, or both: `w0 = w3 = 1/8  w1 = 3/8`.
        let pieces: Vec<_> = nodes
            .split(|node| node.kind == Kind::Assign)
            .map(without_edges)
            .collect();
        let mut waiting = Vec::new();
        for (place, piece) in pieces.iter().enumerate() {
            let next = Target::ending(piece).filter(|_| place + 1 < pieces.len());
            let value = &piece[..next.as_ref().map_or(piece.len(), |(_, at)| *at)];
            if place > 0 && !value.is_empty() {
                for target in std::mem::take(&mut waiting) {
                    self.assign(target, value);
                }
            }
            waiting.extend(next.map(|(target, _)| target));
        }
    }

    fn scale(&mut self, target: Target, at: usize, factors: Vec<Factor>) {
        self.bindings.set(target.key(), at, None);
        self.scalings.push(Scaling {
            target,
            at,
            factors,
        });
    }

    fn assign(&mut self, target: Target, value: &[Node]) {
        let end = value[value.len() - 1].span.end;
        let itself = value
            .iter()
            .position(|node| node.name() == Some(&target.name));
        if let Some(at) = itself.filter(|_| target.indices.is_empty()) {
            let (_, indices) = Target::indexed(&target.name, &value[at + 1..]);
            let factors = factor::around(self.context(), &value[..at], &value[at + 1 + indices..]);
            return self.scale(target, end, factors);
        }
        let in_sentence = matches!(self.language, Language::Latex | Language::Markdown);
        let ends = |node: &Node| {
            self.language.is_prose() && node.kind == Kind::Dot
                || in_sentence && node.name().is_some_and(is_word)
        };
        let value = &value[..value.iter().position(ends).unwrap_or(value.len())];
        let cell = self.context().cell(value);
        self.bindings.set(target.key(), end, cell.clone());
        let Some(cell) = cell else { return };
        let stem = target.name.trim_end_matches(|c: char| c.is_ascii_digit());
        match target.name[stem.len()..].parse::<i32>() {
            _ if !target.indices.is_empty() => {
                self.enter(&target.name, target.indices, false, cell)
            }
            Ok(index) => self.enter(stem.trim_end_matches('_'), vec![index.into()], true, cell),
            Err(_) => {}
        }
    }

    fn enter(&mut self, name: &str, indices: Vec<i64>, suffixed: bool, cell: Cell) {
        let current = self.filling.get(name).copied().filter(|&array| {
            let entries = &self.arrays[array].entries;
            !entries.contains_key(&indices)
                && entries.keys().take(1).all(|key| key.len() == indices.len())
        });
        let array = current.unwrap_or_else(|| {
            self.arrays.push(Array {
                name: name.to_owned(),
                suffixed,
                entries: BTreeMap::new(),
            });
            self.filling.insert(name.to_owned(), self.arrays.len() - 1);
            self.arrays.len() - 1
        });
        self.arrays[array].entries.insert(indices, cell);
    }
}

fn without_edges(nodes: &[Node]) -> &[Node] {
    match trim(nodes) {
        [column, rest @ ..] | [rest @ .., column] if column.kind == Kind::Column => trim(rest),
        nodes => nodes,
    }
}

impl Array {
    fn table(&self, language: Language) -> Option<Pasted> {
        let (first, last) = (
            self.entries.keys().next()?,
            self.entries.keys().next_back()?,
        );
        // `m00 … m33` and `a_{11} … a_{44}` hold two indices.
        let paired =
            self.suffixed && last[0] < 100 && last[0] - first[0] >= self.entries.len() as i64;
        let place = |indices: &[i64]| match *indices {
            [both] if paired => Some((both / 10, both % 10)),
            [col] => Some((0, col)),
            [row, col] => Some((row, col)),
            _ => None,
        };
        let places: Vec<_> = self
            .entries
            .keys()
            .map(|key| place(key))
            .collect::<Option<_>>()?;
        let (top, bottom) = (places[0].0, places[places.len() - 1].0);
        let left = places.iter().map(|place| place.1).min()?;
        let width = (places.iter().map(|place| place.1).max()? - left + 1) as usize;
        let height = (bottom - top + 1) as usize;
        if places.len() < 2 || width.checked_mul(height)? > MAX_SPARSENESS * places.len() {
            return None;
        }
        let mut rows = vec![Row::from(vec![None; width]); height];
        for ((row, col), cell) in places.iter().zip(self.entries.values()) {
            rows[(row - top) as usize].cells[(col - left) as usize] = Some(cell.clone());
        }
        let mut table = Pasted::new(rows, language)?;
        table.name = Some(self.name.clone());
        table.setting = if self.suffixed {
            Setting::Code
        } else {
            Setting::Apart
        };
        Some(table)
    }
}
