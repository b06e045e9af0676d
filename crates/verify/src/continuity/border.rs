//! Where two patches meet, and how smoothly.

use std::ops::Range;

use basis_gen::surface::Direction;
use exact_poly::Number;
use serde_json::{Map, Value, json};

use crate::report::{BorderMap, MapBorder, MapPatch, Math, Smoothness, Text};

/// A rectangle of the parameter plane, by the indices of its ends among the break points.
pub(super) type Rectangle = [Range<usize>; 2];

/// A stretch of a line t = a or u = a with one patch on each side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Border {
    /// The parameter that is constant on it.
    pub(crate) across: Direction,
    pub(super) at: usize,
    pub(super) along: Range<usize>,
    /// The patch before it, and the one after.
    pub(crate) patches: [usize; 2],
}

/// Patches that do not overlap, and their borders: those across t first, each kind ascending.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// The distinct ends of the patches, ascending.
    pub(super) breaks: [Vec<Number>; 2],
    pub(super) patches: Vec<Rectangle>,
    pub(crate) borders: Vec<Border>,
}

impl Layout {
    /// The value of the parameter that is constant on a border.
    pub(crate) fn at(&self, border: &Border) -> &Number {
        &self.breaks[border.across][border.at]
    }

    /// The ends of a border, in the other parameter.
    pub(crate) fn along(&self, border: &Border) -> [&Number; 2] {
        self.interval(border.across.other(), &border.along)
    }

    /// The intervals of a patch in t and in u.
    pub(crate) fn domain(&self, patch: usize) -> [[&Number; 2]; 2] {
        Direction::BOTH.map(|direction| self.interval(direction, &self.patches[patch][direction]))
    }

    fn interval(&self, direction: Direction, range: &Range<usize>) -> [&Number; 2] {
        [range.start, range.end].map(|index| &self.breaks[direction][index])
    }

    /// `t = 2/5`, and `u ∈ [0, 2/5]`.
    pub(crate) fn place(&self, border: &Border) -> [Text; 2] {
        let [from, to] = self.along(border);
        let line = Math::from(border.across.name()).equals(self.at(border));
        let stretch = Math::from(border.across.other().name()).infix("∈", Math::interval(from, to));
        [line, stretch].map(|formula| Text::new().math(formula))
    }

    /// The members that every border has in JSON.
    pub(crate) fn json(&self, border: &Border, order: Smoothness) -> Map<String, Value> {
        let members = [
            ("direction", json!(border.across.name())),
            ("at", json!(self.at(border).to_string())),
            ("along", json!(self.along(border).map(Number::to_string))),
            ("order", order_json(order)),
            ("patches", json!(border.patches)),
        ];
        let named = members.map(|(name, value)| (name.to_owned(), value));
        named.into_iter().collect()
    }

    /// The map, given the order of each border and the label of each patch.
    pub(crate) fn map(
        &self,
        orders: impl Iterator<Item = Smoothness>,
        label: impl Fn(usize) -> String,
    ) -> BorderMap {
        let [t, u] = Direction::BOTH.map(|direction| self.breaks[direction].iter().map(tick));
        let patches = self.patches.iter().cloned().enumerate();
        let borders = self.borders.iter().zip(orders).map(|(border, smoothness)| {
            let [t, u] = border
                .across
                .pair(border.at..border.at, border.along.clone());
            MapBorder { t, u, smoothness }
        });
        BorderMap {
            t: t.collect(),
            u: u.collect(),
            patches: patches
                .map(|(index, [t, u])| MapPatch {
                    t,
                    u,
                    label: label(index),
                })
                .collect(),
            borders: borders.collect(),
        }
    }
}

/// A break point as the map shows it. A long one would run into its neighbours.
fn tick(value: &Number) -> String {
    const ROOM: usize = 14;
    Some(value.to_string())
        .filter(|text| text.len() <= ROOM)
        .unwrap_or_else(|| "…".to_owned())
}

/// The smoothness of a join at which this derivative is the first to jump, or none does.
pub(super) fn below(first_jump: Option<usize>) -> Smoothness {
    match first_jump {
        None => Smoothness::Infinite,
        Some(0) => Smoothness::Gap,
        Some(order) => Smoothness::Order(order - 1),
    }
}

pub(super) fn order_json(order: Smoothness) -> Value {
    match order {
        Smoothness::Gap => json!(-1),
        Smoothness::Order(order) => json!(order),
        Smoothness::Infinite => json!("infinite"),
    }
}
