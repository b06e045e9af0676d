//! Symbols for nodes that have no exact form, such as Gauss points.
//!
//! No enclosure proves an equality. An identity in symbols holds at any nodes, though, and an
//! enclosure does prove that a jump is not zero, so the two together settle such nodes.

use std::collections::BTreeSet;

use basis_gen::surface::{Direction, Options, Scheme};
use basis_gen::{Error, NodeSpec};
use exact_poly::{Decimal, Number, RationalFunction, Scope, Zero};

use crate::continuity::DIGITS;
use crate::judge::BITS;

/// The value that each symbol stands for, in the order of the nodes.
#[derive(Clone, Debug, Default)]
pub(super) struct StandIns(Vec<(String, Number)>);

impl StandIns {
    /// The scheme with a symbol for each irrational node or knot.
    pub(super) fn scheme(options: &Options, size: [usize; 2]) -> Result<(Scheme, Self), Error> {
        let scope = &mut Scope::enclosing(BITS).conclusive();
        // Symbols would hide nodes that are out of order.
        let real = options.scheme(size, scope)?;
        if Direction::BOTH.iter().all(|&d| real.spans(d).len() == 1) {
            return Ok((real, Self::default()));
        }
        let mut options = options.clone();
        let mut lists = Vec::new();
        let given = [
            (
                Direction::T,
                options.t_nodes.as_mut().or(options.t_knots.as_mut()),
            ),
            (
                Direction::U,
                options.u_nodes.as_mut().or(options.u_knots.as_mut()),
            ),
        ];
        for (direction, text) in given {
            if let Some(text) = text.filter(|text| text.trim() != "uniform") {
                let values = match real.nodes(direction) {
                    Some(nodes) => nodes.to_vec(),
                    None => NodeSpec::parse("--knots", text)?
                        .knots(scope)?
                        .values()
                        .to_vec(),
                };
                lists.push((direction, values, text));
            }
        }
        let values = lists.iter().flat_map(|(_, values, _)| values);
        let taken: BTreeSet<_> = values
            .filter_map(Number::as_symbolic)
            .flat_map(RationalFunction::symbols)
            .collect();
        let mut stand_ins = Self::default();
        for (direction, values, text) in lists {
            if !values.iter().all(Number::is_exact) {
                *text = stand_ins.adopt(&values, direction, &taken).join(",");
            }
        }
        Ok((options.scheme(size, &mut Scope::exact())?, stand_ins))
    }

    /// The values as text, with a new symbol for each enclosure. A repeated knot keeps its symbol.
    fn adopt(
        &mut self,
        values: &[Number],
        direction: Direction,
        taken: &BTreeSet<String>,
    ) -> Vec<String> {
        let mut texts = Vec::<String>::new();
        for (k, value) in values.iter().enumerate() {
            let text = match texts.last() {
                _ if value.is_exact() => value.to_string(),
                Some(last) if values[k - 1] == *value => last.clone(),
                _ => {
                    let mut name = format!("{direction}{k}");
                    while taken.contains(&name) {
                        name.insert_str(0, direction.name());
                    }
                    self.0.push((name.clone(), value.clone()));
                    name
                }
            };
            texts.push(text);
        }
        texts
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &Number)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Whether a value is proved not to be zero: at the nodes that symbols stand for, and as a
    /// function of any others.
    pub(super) fn is_nonzero(&self, value: &Number) -> bool {
        match self.enclosure(value) {
            Some(enclosure) => enclosure.sign().is_some_and(|sign| sign.is_ne()),
            None => !value.is_zero(),
        }
    }

    /// The leading digits of a value whose symbols all stand for nodes.
    pub(super) fn rounded(&self, value: &Number) -> Option<Decimal> {
        self.enclosure(value)?.to_digits(DIGITS)
    }

    fn enclosure(&self, value: &Number) -> Option<Number> {
        let function = value.as_symbolic()?;
        let value_of = |symbol: &str| {
            self.iter()
                .find(|(name, _)| *name == symbol)
                .map(|(_, value)| value)
        };
        if !function
            .symbols()
            .iter()
            .all(|symbol| value_of(symbol).is_some())
        {
            return None;
        }
        let enclosure =
            function.substitute(|symbol| value_of(symbol).cloned().unwrap_or_else(Number::zero));
        // A divisor that may be zero proves nothing, and neither does a zero.
        Some(enclosure.unwrap_or_else(Number::zero))
    }
}
